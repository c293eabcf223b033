//! The operation card: its lines, on ruled sheets and as tables.

use std::f64::consts::PI;

use super::form::{BOTTOM, CAPTION, Entry, Form, LETTERING, LINE, WIDTH, points, wrapped};
use super::regime::{Regime, figure_or_range};
use super::report::{beside_the_headline, report};
use super::words::{CutWords, blank, route_words};
use super::{sketch, tables};
use crate::figures::card::concerns_the_turner;
use crate::figures::report::Block;
use crate::figures::table::{Cell, Table};
use crate::mechanics::numeric::{round_significant, round_to};
use crate::mechanics::operation::billet::{Stretch, finished_outline};
use crate::mechanics::operation::finding::Remark;
use crate::mechanics::operation::planning::Operation;
use crate::mechanics::operation::route::Route;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;
use crate::text::{Text, brief};

const MARK: f64 = 13.0;
const WORDS: f64 = 109.2;
/// The widths of the columns of a cut's figures.
const COLUMNS: [f64; 8] = [18.2, 28.6, 23.4, 13.0, 15.6, 26.0, 18.2, 20.8];
const LINES_ON_THE_FIRST: usize = 13;
const LINES_ON_THE_NEXT: usize = 17;
const SKETCH: f64 = 70.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mark {
    Order,
    Tooling,
    Regime,
    Note,
}

struct Line {
    mark: Mark,
    words: String,
    /// One for each of the columns, on a regime's line.
    figures: Vec<Cell>,
    bold: bool,
}

impl Line {
    fn of(mark: Mark, words: String) -> Self {
        Self {
            mark,
            words,
            figures: Vec::new(),
            bold: false,
        }
    }
}

/// With no route, it is the report of why there is none.
pub(crate) fn card(title: &str, operation: &Operation, text: Text) -> Vec<Block> {
    let Ok(route) = &operation.route else {
        let mut blocks = vec![Block::Title(text.get("card-no-route"))];
        blocks.extend(report(operation, text));
        return blocks;
    };
    let card = Card {
        title: brief(title),
        operation,
        route,
        text,
    };
    card.sheets()
        .into_iter()
        .map(|form| Block::Sheet(form.scene))
        .collect()
}

/// The same for a spreadsheet.
pub(crate) fn card_tables(operation: &Operation, text: Text) -> Vec<Block> {
    let Ok(route) = &operation.route else {
        return card("", operation, text);
    };
    let card = Card {
        title: String::new(),
        operation,
        route,
        text,
    };
    let row = |line: Line| {
        let mut cells = vec![Cell::Text(card.mark(line.mark)), Cell::Text(line.words)];
        cells.extend(line.figures);
        cells.resize(2 + COLUMNS.len(), Cell::EMPTY);
        cells
    };
    let mut headers = vec![String::new(), text.get("gost-content")];
    headers.extend(card.column_names());
    let head = card
        .head()
        .into_iter()
        .flatten()
        .map(|(_, key, value)| vec![Cell::Text(text.get(key)), value]);
    vec![
        Block::Heading(text.operation_headline(operation)),
        Block::Table(
            Table::new(
                text.get("gost-title"),
                headers,
                card.lines().into_iter().map(row).collect(),
            )
            .main(),
        ),
        Block::Table(Table::new(
            text.get("gost-operation"),
            vec![text.get("column-quantity"), text.get("column-value")],
            head.collect(),
        )),
        Block::Table(tables::sizes(operation, text)),
        Block::Table(tables::times(operation, route, text)),
        Block::Paragraph(text.get("gost-not-certified")),
    ]
}

/// The lines that go on a sheet, and those left over. A cut stays with its figures, and a set-up's
/// heading with its first cut.
fn fill_a_sheet(lines: &[Line], room: usize) -> (&[Line], &[Line]) {
    if lines.len() <= room {
        return (lines, &[]);
    }
    let starts_afresh = |index: &usize| lines[*index].mark == Mark::Order && !lines[index - 1].bold;
    lines.split_at((room / 2..=room).rfind(starts_afresh).unwrap_or(room))
}

struct Card<'a> {
    title: String,
    operation: &'a Operation,
    route: &'a Route,
    text: Text,
}

impl Card<'_> {
    fn mark(&self, mark: Mark) -> String {
        if mark == Mark::Note {
            String::new()
        } else {
            self.text.variant("mark", mark)
        }
    }

    fn column_names(&self) -> Vec<String> {
        let mut names = vec![self.text.get("gost-tool"), self.text.get("gost-diameter")];
        // The form takes metric units for granted.
        let named = |symbol: &str, unit: Unit| {
            if self.text.inches {
                self.text.heading(symbol, unit)
            } else {
                symbol.into()
            }
        };
        names.extend([
            named("L", Unit::Mm),
            named("t", Unit::Mm),
            "i".into(),
            named("S", Unit::Feed),
            "n".into(),
            named("V", Unit::Speed),
        ]);
        names
    }

    fn lines(&self) -> Vec<Line> {
        let text = self.text;
        let mut lines = Vec::new();
        for (set_up, words) in
            self.route
                .set_ups
                .iter()
                .zip(route_words(self.operation, self.route, text))
        {
            lines.push(Line {
                bold: true,
                ..Line::of(Mark::Order, format!("{}. {}", words.heading, words.order))
            });
            let mut in_use = None;
            for (cut, words) in set_up.cuts.iter().zip(words.cuts) {
                lines.extend(self.lines_of_cut(
                    words,
                    cut.cutter,
                    in_use.replace(cut.cutter) != Some(cut.cutter),
                ));
            }
        }
        let for_the_shop = beside_the_headline(self.operation).filter(|remark| match remark {
            Remark::OfACut(finding) => concerns_the_turner(finding),
            _ => true,
        });
        lines.extend(
            text.notices(for_the_shop)
                .iter()
                .map(|notice| Line::of(Mark::Note, notice.with_sign())),
        );
        lines.push(Line::of(
            Mark::Note,
            format!(
                "{} {}",
                text.get("route-measured-from"),
                text.get("gost-caution")
            ),
        ));
        lines
    }

    fn lines_of_cut(&self, words: CutWords, cutter: usize, is_another_tool: bool) -> Vec<Line> {
        let text = self.text;
        let order =
            std::iter::once(format!("{}. {}", words.number, words.order)).chain(words.notes);
        let mut lines = vec![Line::of(Mark::Order, order.collect::<Vec<_>>().join(" "))];
        if is_another_tool {
            lines.push(Line::of(Mark::Tooling, words.tool));
        }
        let one_or_range = |range: Range, unit: Unit| {
            if range.min == range.max {
                Cell::Number(range.min).in_unit(unit, text)
            } else {
                Cell::Text(figure_or_range(range, unit, text))
            }
        };
        let length = |mm: f64, decimals: i32| {
            Cell::Number(round_to(
                text.converted(mm, Unit::Mm),
                decimals + if text.inches { 2 } else { 0 },
            ))
        };
        let line = |regime: &Regime| Line {
            figures: vec![
                Cell::Number((cutter + 1) as f64),
                length(regime.diameter, 2),
                length(regime.length, 1),
                length(regime.depth, 2),
                Cell::Number(regime.passes as f64),
                one_or_range(regime.feeds, Unit::Feed),
                one_or_range(regime.rpms, Unit::Rpm),
                Cell::Number(text.converted(regime.speed, Unit::Speed).round()),
            ],
            ..Line::of(
                Mark::Regime,
                if words.regimes.len() > 1 {
                    text.with(
                        "route-between",
                        &[
                            ("from", &text.position(regime.span.min)),
                            ("to", &text.position(regime.span.max)),
                        ],
                    )
                } else {
                    String::new()
                },
            )
        };
        lines.extend(words.regimes.iter().map(line));
        lines
    }

    /// Two rows of boxes: the width, the caption and the value of each.
    fn head(&self) -> [Vec<(f64, &'static str, Cell)>; 2] {
        let (text, Operation { part, shop, .. }) = (self.text, self.operation);
        let metal = &shop.setup().metal;
        let kilograms = |length: f64, first: f64, last: f64| {
            let mean_square = (first * first + first * last + last * last) / 3.0;
            1e-9 * metal.density * PI / 4.0 * (mean_square - part.bore.powi(2)) * length
        };
        let of_stretch = |stretch: &Stretch| {
            kilograms(
                stretch.end - stretch.start,
                stretch.start_diameter,
                stretch.end_diameter,
            )
        };
        let mass = |kilograms: f64| {
            Cell::Number(round_significant(text.converted(kilograms, Unit::Kg), 3))
        };
        let minutes = |minutes: f64| Cell::Fixed(minutes, 2);
        let words = |key: &str| Cell::Text(text.get(key));
        let numbers = shop.program_numbers(self.route.set_ups.len());
        let programs = if shop.lathe().cnc {
            Cell::Text(format!(
                "O{:04}…O{:04}",
                numbers[0],
                numbers[numbers.len() - 1]
            ))
        } else {
            Cell::EMPTY
        };
        [
            vec![
                (
                    78.0,
                    "gost-operation",
                    words(if shop.lathe().cnc {
                        "gost-turning-cnc"
                    } else {
                        "gost-turning"
                    }),
                ),
                (
                    65.0,
                    "gost-material",
                    Cell::Text(brief(
                        &text.name(&metal.material.name, &metal.material.aliases),
                    )),
                ),
                (
                    28.6,
                    "gost-hardness",
                    Cell::Text(format!("{} HB", text.exact(metal.material.hardness))),
                ),
                (10.4, "gost-unit", Cell::Text(text.unit(Unit::Kg))),
                (
                    18.2,
                    "gost-part-mass",
                    mass(finished_outline(part).iter().map(of_stretch).sum()),
                ),
                (54.6, "gost-blank", Cell::Text(blank(self.operation, text))),
                (
                    18.2,
                    "gost-blank-mass",
                    mass(part.mass_of_bar(self.route.blank, metal.density)),
                ),
                (13.0, "gost-at-once", Cell::Number(1.0)),
            ],
            vec![
                (
                    78.0,
                    "gost-lathe",
                    Cell::Text(brief(&text.lathe(&shop.lathe().name))),
                ),
                (65.0, "gost-program", programs),
                (18.2, "gost-cutting", minutes(self.route.cutting)),
                (20.8, "gost-handling", minutes(self.route.handling)),
                (18.2, "gost-preparation", minutes(shop.handling.preparation)),
                (20.8, "gost-piece", minutes(self.route.piece_time())),
                (65.0, "gost-coolant", Cell::EMPTY),
            ],
        ]
    }

    /// A line whose words are too long goes on over the next, which has no mark.
    fn ruled_lines(&self) -> Vec<Line> {
        let mut ruled = Vec::new();
        for line in self.lines() {
            if line.mark == Mark::Regime {
                ruled.push(line);
                continue;
            }
            // Bold letters are wider.
            let room = (WIDTH - MARK) * if line.bold { 0.85 } else { 1.0 };
            for (index, words) in wrapped(&line.words, room).into_iter().enumerate() {
                ruled.push(Line {
                    bold: line.bold,
                    ..Line::of(if index == 0 { line.mark } else { Mark::Note }, words)
                });
            }
        }
        ruled
    }

    fn sheets(&self) -> Vec<Form> {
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
        let count = 1 + further.len() + set_ups.len().div_ceil(2);

        let mut form = self.sheet(1, count);
        self.signatures(&mut form);
        for row in self.head() {
            form.row(
                CAPTION,
                row.iter()
                    .map(|(width, key, _)| Entry::centred(*width, text.get(key))),
            );
            form.row(
                LINE,
                row.iter()
                    .map(|(width, _, value)| Entry::centred(*width, value.shown(text))),
            );
        }
        self.rule(&mut form, first, LINES_ON_THE_FIRST);
        let mut sheets = vec![form];
        for lines in further {
            let mut form = self.sheet(sheets.len() + 1, count);
            self.rule(&mut form, lines, LINES_ON_THE_NEXT);
            sheets.push(form);
        }
        for pair in set_ups.chunks(2) {
            let mut form = self.sheet(sheets.len() + 1, count);
            for (set_up, words) in pair {
                form.row(
                    LINE,
                    [Entry::flush(
                        WIDTH,
                        format!("{}. {}", words.heading, words.why),
                    )],
                );
                form.sketch(
                    sketch::set_up(
                        self.operation,
                        set_up,
                        (points(WIDTH), points(SKETCH)),
                        LETTERING,
                        text,
                    ),
                    SKETCH,
                );
            }
            sheets.push(form);
        }
        sheets
    }

    /// With what every sheet has at its head and its foot.
    fn sheet(&self, number: usize, count: usize) -> Form {
        let text = self.text;
        let mut form = Form::new();
        let top = std::mem::replace(&mut form.y, BOTTOM - CAPTION);
        form.row(
            CAPTION,
            [
                Entry::centred(MARK, text.get("gost-short")),
                Entry::flush(WIDTH - MARK, text.get("gost-not-certified")),
            ],
        );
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
        for words in [
            text.operation_headline(self.operation),
            batch.unwrap_or_default(),
        ] {
            form.boxes(104.0, LINE, [Entry::flush(WIDTH - 104.0, words)]);
            form.y += LINE;
        }
        form.y = bottom;
    }

    /// The captions of the columns, and so many lines, filled or not.
    fn rule(&self, form: &mut Form, lines: &[Line], count: usize) {
        let text = self.text;
        let in_columns = |cells: Vec<String>| {
            COLUMNS
                .into_iter()
                .zip(cells)
                .map(|(width, words)| Entry::centred(width, words))
        };
        form.row(
            CAPTION,
            [
                Entry::centred(MARK, self.mark(Mark::Regime)),
                Entry::centred(WORDS, ""),
            ]
            .into_iter()
            .chain(in_columns(self.column_names())),
        );
        let empty = Line::of(Mark::Note, String::new());
        for (index, line) in lines
            .iter()
            .chain(std::iter::repeat(&empty))
            .take(count)
            .enumerate()
        {
            let mut entries = vec![Entry::centred(
                MARK,
                format!("{} {:02}", self.mark(line.mark), index + 1),
            )];
            let width = if line.mark == Mark::Regime {
                WORDS
            } else {
                WIDTH - MARK
            };
            entries.push(Entry::flush(width, &line.words).bold(line.bold));
            entries.extend(in_columns(
                line.figures.iter().map(|cell| cell.shown(text)).collect(),
            ));
            form.row(LINE, entries);
        }
    }
}
