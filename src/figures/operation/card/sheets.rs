//! The card laid out on its ruled sheets. Sizes are in mm.

use super::head;
use super::lines::{self, CardRow, Mark};
use crate::figures::operation::form::{
    BOTTOM, CAPTION, Entry, Form, LETTERING, LINE, WIDTH, points, wrapped,
};
use crate::figures::operation::sketch;
use crate::figures::operation::words::route_words;
use crate::mechanics::operation::checked::CheckedRoute;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// The box with a line's letter and number.
const MARK_WIDTH: f64 = 13.0;
/// The box before a cut's figures.
const WORDS_WIDTH: f64 = 109.2;
/// One for each of `lines::column_names`.
const FIGURE_WIDTHS: [f64; 8] = [18.2, 28.6, 23.4, 13.0, 15.6, 26.0, 18.2, 20.8];
/// The four columns of the signatures together.
const SIGNATURES_WIDTH: f64 = 104.0;
const LINES_ON_THE_FIRST: usize = 13;
const LINES_ON_THE_NEXT: usize = 17;
const SKETCH_HEIGHT: f64 = 70.0;
const SKETCHES_ON_A_SHEET: usize = 2;

pub(super) struct Card<'a> {
    pub title: String,
    pub operation: &'a Operation,
    pub route: &'a CheckedRoute,
    pub text: Text,
}

impl Card<'_> {
    /// A line whose words are too long goes on over the next, which has no mark.
    fn ruled_lines(&self) -> Vec<CardRow> {
        let mut ruled = Vec::new();
        for line in lines::of_route(self.operation, self.route, self.text) {
            if line.mark == Mark::Regime {
                ruled.push(line);
                continue;
            }
            // Bold letters are wider.
            let room = (WIDTH - MARK_WIDTH) * if line.bold { 0.85 } else { 1.0 };
            for (index, words) in wrapped(&line.words, room).into_iter().enumerate() {
                ruled.push(CardRow {
                    bold: line.bold,
                    ..CardRow::of(if index == 0 { line.mark } else { Mark::Note }, words)
                });
            }
        }
        ruled
    }

    /// The first sheet, those that its lines run on to, and then the sketches of the set-ups.
    pub fn sheets(&self) -> Vec<Form> {
        let (text, lines) = (self.text, self.ruled_lines());
        let (first, mut rest) = fill_a_sheet(&lines, LINES_ON_THE_FIRST);
        let mut further = Vec::new();
        while !rest.is_empty() {
            let (own, later) = fill_a_sheet(rest, LINES_ON_THE_NEXT);
            further.push(own);
            rest = later;
        }
        let set_ups: Vec<_> = self
            .route
            .set_ups
            .iter()
            .zip(route_words(self.operation, self.route, text))
            .collect();
        let count = 1 + further.len() + set_ups.len().div_ceil(SKETCHES_ON_A_SHEET);

        let mut form = self.sheet(1, count);
        self.signatures(&mut form);
        for row in head::rows(self.operation, self.route, text) {
            form.row(
                CAPTION,
                row.iter()
                    .map(|item| Entry::centred(item.width, text.get(item.caption))),
            );
            form.row(
                LINE,
                row.iter()
                    .map(|item| Entry::centred(item.width, item.value.shown(text))),
            );
        }
        self.rule(&mut form, first, LINES_ON_THE_FIRST);
        let mut sheets = vec![form];
        for lines in further {
            let mut form = self.sheet(sheets.len() + 1, count);
            self.rule(&mut form, lines, LINES_ON_THE_NEXT);
            sheets.push(form);
        }
        for on_one_sheet in set_ups.chunks(SKETCHES_ON_A_SHEET) {
            let mut form = self.sheet(sheets.len() + 1, count);
            for (set_up, words) in on_one_sheet {
                form.row(
                    LINE,
                    [Entry::flush(
                        WIDTH,
                        words.with_why(&format!("{}.", words.heading)),
                    )],
                );
                form.sketch(
                    sketch::set_up(
                        self.operation,
                        set_up,
                        (points(WIDTH), points(SKETCH_HEIGHT)),
                        LETTERING,
                        text,
                    ),
                    SKETCH_HEIGHT,
                );
            }
            sheets.push(form);
        }
        sheets
    }

    /// A new sheet, with what every sheet has at its head and its foot.
    fn sheet(&self, number: usize, count: usize) -> Form {
        let text = self.text;
        let mut form = Form::new();
        let top = std::mem::replace(&mut form.y, BOTTOM - CAPTION);
        form.row(
            CAPTION,
            [
                Entry::centred(MARK_WIDTH, text.get("gost-short")),
                Entry::flush(WIDTH - MARK_WIDTH, text.get("gost-not-certified")),
            ],
        );
        if self.operation.sound_route().is_none() {
            form.y = top - LINE;
            form.row(
                LINE,
                [Entry::centred(WIDTH, text.get("gost-bad-route")).bold(true)],
            );
        }
        form.y = top;
        let sheet = text.with(
            "gost-sheet",
            &[
                ("number", &number.to_string()),
                ("count", &count.to_string()),
            ],
        );
        form.row(
            3.0 * CAPTION,
            [
                Entry::centred(78.0, text.get("gost-title")).bold(true),
                Entry::centred(169.0, &self.title).bold(true),
                Entry::centred(39.0, sheet),
            ],
        );
        form
    }

    /// The boxes to sign in, with the headline and the time of the batch beside them.
    fn signatures(&self, form: &mut Form) {
        let text = self.text;
        let top = form.y;
        let row = |first: String, names: [String; 3]| {
            std::iter::once(Entry::flush(23.4, first)).chain(
                [39.0, 23.4, 18.2]
                    .into_iter()
                    .zip(names)
                    .map(|(width, name)| Entry::centred(width, name)),
            )
        };
        form.row(
            CAPTION,
            row(
                String::new(),
                ["gost-name", "gost-signature", "gost-date"].map(|key| text.get(key)),
            ),
        );
        for key in ["gost-author", "gost-checker", "gost-standards"] {
            form.row(CAPTION, row(text.get(key), Default::default()));
        }
        let bottom = std::mem::replace(&mut form.y, top);
        let batch = self
            .operation
            .part
            .batch
            .zip(self.operation.batch_time())
            .map(|(count, minutes)| {
                text.with(
                    "gost-batch",
                    &[
                        ("count", &text.exact(count)),
                        ("time", &text.quantity(minutes, Unit::Minute)),
                    ],
                )
            });
        let beside_the_time =
            Vec::from_iter(text.not_timed(self.operation).into_iter().chain(batch));
        for words in [
            text.time_and_verdict(self.operation),
            beside_the_time.join(" "),
        ] {
            let entry = Entry::flush(WIDTH - SIGNATURES_WIDTH, words);
            form.boxes(SIGNATURES_WIDTH, LINE, [entry]);
            form.y += LINE;
        }
        form.y = bottom;
    }

    /// The captions of the columns, and so many lines, filled or not.
    fn rule(&self, form: &mut Form, lines: &[CardRow], count: usize) {
        let text = self.text;
        let in_columns = |cells: Vec<String>| {
            FIGURE_WIDTHS
                .into_iter()
                .zip(cells)
                .map(|(width, words)| Entry::centred(width, words))
        };
        form.row(
            CAPTION,
            [
                Entry::centred(MARK_WIDTH, Mark::Regime.letter(text)),
                Entry::centred(WORDS_WIDTH, ""),
            ]
            .into_iter()
            .chain(in_columns(lines::column_names(text))),
        );
        let empty = CardRow::of(Mark::Note, String::new());
        for (index, line) in lines
            .iter()
            .chain(std::iter::repeat(&empty))
            .take(count)
            .enumerate()
        {
            let mut entries = vec![Entry::centred(
                MARK_WIDTH,
                format!("{} {:02}", line.mark.letter(text), index + 1),
            )];
            let width = if line.mark == Mark::Regime {
                WORDS_WIDTH
            } else {
                WIDTH - MARK_WIDTH
            };
            entries.push(Entry::flush(width, &line.words).bold(line.bold));
            entries.extend(in_columns(
                line.figures.iter().map(|cell| cell.shown(text)).collect(),
            ));
            form.row(LINE, entries);
        }
    }
}

/// The lines that go on a sheet, and those left over. A cut stays with its figures, and a set-up's
/// heading with its first cut.
fn fill_a_sheet(lines: &[CardRow], room: usize) -> (&[CardRow], &[CardRow]) {
    if lines.len() <= room {
        return (lines, &[]);
    }
    let starts_afresh = |index: &usize| lines[*index].mark == Mark::Order && !lines[index - 1].bold;
    lines.split_at((room / 2..=room).rfind(starts_afresh).unwrap_or(room))
}
