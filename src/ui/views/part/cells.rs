//! The cells of one line of the route's table.

use eframe::egui::{self, Align, Layout, Rect, Response, Sense, Ui, UiBuilder, pos2, vec2};

use crate::figures::operation::regime::figure_or_range;
use crate::figures::operation::rows::{RowFigures, RowSize};
use crate::figures::palette::Role;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::typed_route::{Line, LinePlace};
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::checker::choices::suits;
use crate::mechanics::shop::lathe::Drive;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::theme::{self, BODY, SMALL};
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::{name, styled};

const TALLEST_LIST: f32 = 340.0;
/// A band's picture leaves this share of its cell on either side for what lies outside the band.
const BESIDE_THE_BAND: f32 = 0.15;

/// A child whose widgets stay inside one cell.
fn in_cell(ui: &mut Ui, rect: Rect, layout: Layout) -> Ui {
    let salt = (rect.left() as i32, rect.top() as i32);
    let mut cell = ui.new_child(UiBuilder::new().id_salt(salt).max_rect(rect).layout(layout));
    cell.spacing_mut().button_padding = vec2(3.0, 0.0);
    cell.spacing_mut().interact_size.y = rect.height();
    cell
}

/// Words that cannot be edited, and that let a click through to their row.
pub(super) fn words(
    ui: &mut Ui,
    rect: Rect,
    align: Align,
    words: egui::text::LayoutJob,
) -> Response {
    let layout = match align {
        Align::Min => Layout::left_to_right(Align::Center),
        _ => Layout::right_to_left(Align::Center),
    };
    let label = egui::Label::new(words).selectable(false).truncate();
    in_cell(ui, rect.shrink2(vec2(3.0, 0.0)), layout).add(label)
}

pub(super) fn figure(ui: &mut Ui, rect: Rect, figure: &str) {
    words(
        ui,
        rect,
        Align::Max,
        styled(ui, figure, BODY, false, Role::Ink),
    );
}

/// The cells of a line that can be edited. A typed value is bold and coloured, and a chosen one plain.
pub(super) struct Cells<'a, 'f> {
    pub form: &'a mut Form<'f>,
    pub line: &'a mut Line,
    pub place: LinePlace,
    pub number: usize,
    pub figures: Option<&'a RowFigures>,
    pub shop: &'a Workshop,
    /// Only the chosen line has text boxes.
    pub is_chosen: bool,
    pub was_clicked: bool,
}

impl Cells<'_, '_> {
    fn field(&self, field: Field) -> Field {
        field.of_line(self.place).at(self.number - 1)
    }

    fn button(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        field: Field,
        shown: &str,
        is_typed: bool,
    ) -> Response {
        let role = if is_typed { Role::Wanted } else { Role::Ink };
        // A range needs smaller type to fit.
        let size = if shown.chars().count() > 7 {
            SMALL - 2.0
        } else {
            BODY
        };
        let button = egui::Button::new(styled(ui, shown, size, is_typed, role))
            .frame_when_inactive(false)
            .wrap_mode(egui::TextWrapMode::Extend)
            .min_size(vec2(18.0, 0.0));
        let mut cell = in_cell(ui, rect, Layout::right_to_left(Align::Center));
        let text = self.form.text;
        let response = cell.add(button).on_hover_ui(|ui| {
            let state = text.get(if is_typed {
                "part-is-typed"
            } else {
                "part-is-chosen"
            });
            ui.label(format!("{}. {state}", text.label(&field)));
        });
        name(&response, &self.form.accessible_name(&field));
        self.was_clicked |= response.clicked();
        response
    }

    /// A list under a cell. Gives what was picked: a value, or `None` to have it chosen.
    fn list<T>(
        &self,
        button: &Response,
        options: impl Iterator<Item = (T, String, bool)>,
    ) -> Option<Option<T>> {
        let text = self.form.text;
        let list = |ui: &mut Ui| {
            let mut picked = ui.button(text.get("lock-free")).clicked().then_some(None);
            egui::ScrollArea::vertical()
                .max_height(TALLEST_LIST)
                .show(ui, |ui| {
                    for (value, words, is_in_use) in options {
                        let option = ui.selectable_label(
                            is_in_use,
                            styled(ui, &words, BODY, false, Role::Ink),
                        );
                        if is_in_use && button.clicked() {
                            option.scroll_to_me(Some(Align::Center));
                        }
                        if option.clicked() {
                            picked = Some(Some(value));
                        }
                    }
                });
            picked
        };
        egui::Popup::menu(button).show(list)?.inner
    }

    /// A figure that is typed into a box. `chosen` is what the line runs at when it is left out.
    fn typed_in(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        field: Field,
        mut value: Option<f64>,
        chosen: Option<Range>,
    ) -> Option<f64> {
        if self.is_chosen {
            let (field, width) = (self.field(field), rect.width() - 2.0);
            let mut cell = in_cell(ui, rect, Layout::left_to_right(Align::Center));
            let usual = chosen.filter(|range| range.min == range.max);
            let usual = usual.and_then(|range| Fallback::of(range.min));
            self.form
                .optional_cell(&mut cell, field, &mut value, usual, width);
        } else {
            let words = shown(value, chosen, field.unit, self.form.text);
            self.closed_box(ui, rect, field, &words, value.is_some());
        }
        value
    }

    /// A figure whose box opens at a click.
    fn closed_box(&mut self, ui: &mut Ui, rect: Rect, field: Field, words: &str, is_typed: bool) {
        let field = self.field(field);
        if self.button(ui, rect, field, words, is_typed).clicked() {
            self.form.reveal(&field.path());
        }
    }

    /// From the gearbox's steps, or typed where the drive is stepless.
    fn of_drive(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        field: Field,
        drive: &Drive,
        value: Option<f64>,
        run: Option<Range>,
    ) -> Option<f64> {
        let text = self.form.text;
        let Some(steps) = drive.steps() else {
            return self.typed_in(ui, rect, field, value, run);
        };
        // Zones run at more than the first value.
        let words = shown(
            value.filter(|_| self.line.zones.is_empty()),
            run,
            field.unit,
            text,
        );
        let button = self.button(ui, rect, self.field(field), &words, value.is_some());
        let in_use = value.or(run.map(|range| range.min));
        let options = steps
            .iter()
            .map(|&step| (step, text.typed(step, field.unit), Some(step) == in_use));
        self.list(&button, options).unwrap_or(value)
    }

    pub fn tool(&mut self, ui: &mut Ui, rect: Rect) {
        let (text, kind) = (self.form.text, self.line.kind);
        let in_use = self
            .line
            .tool_index()
            .or(self.figures.map(|figures| figures.cutter));
        let words = in_use.map_or("–".into(), |index| format!("T{}", index + 1));
        let button = self.button(
            ui,
            rect,
            self.field(field::LINE_TOOL),
            &words,
            self.line.tool.is_some(),
        );
        let suited = self
            .shop
            .cutters
            .iter()
            .enumerate()
            .filter(|(_, cutter)| suits(cutter, kind));
        let options = suited.map(|(index, cutter)| {
            (
                index + 1,
                format!("T{}: {}", index + 1, text.cutter(cutter)),
                Some(index) == in_use,
            )
        });
        self.line.tool = self.list(&button, options).unwrap_or(self.line.tool);
    }

    pub fn diameter(&mut self, ui: &mut Ui, rect: Rect) {
        let chosen = self.figures.map(|figures| Range::of([figures.diameter]));
        let as_cut = shown(None, chosen, Unit::Mm, self.form.text);
        if !self.line.kind.takes_a_diameter() {
            figure(ui, rect, &as_cut);
        } else if !self.line.stairs.is_empty() && !self.is_chosen {
            // The typed diameter is the first stair's, and an earlier line may have cut that stair.
            let is_typed = self.line.diameter.is_some();
            self.closed_box(ui, rect, field::LINE_DIAMETER, &as_cut, is_typed);
        } else {
            self.line.diameter =
                self.typed_in(ui, rect, field::LINE_DIAMETER, self.line.diameter, chosen);
        }
    }

    pub fn depth(&mut self, ui: &mut Ui, rect: Rect) {
        let chosen = self
            .figures
            .map(|figures| Range::of([round_to(figures.depth, 2)]));
        if self.line.kind.is_turning() {
            self.line.depth = self.typed_in(ui, rect, field::LINE_DEPTH, self.line.depth, chosen);
        } else {
            figure(ui, rect, &shown(None, chosen, Unit::Mm, self.form.text));
        }
    }

    pub fn feed_and_rpm(&mut self, ui: &mut Ui, feed_rect: Rect, rpm_rect: Rect) {
        let (lathe, before) = (self.shop.lathe(), (self.line.feed, self.line.rpm));
        let (feeds, rpms) = self
            .figures
            .map(|figures| (figures.feeds, figures.rpms))
            .unzip();
        let feed = self.of_drive(
            ui,
            feed_rect,
            field::LINE_FEED,
            &self.shop.feeds_for(self.line.kind),
            before.0,
            feeds,
        );
        let rpm = self.of_drive(
            ui,
            rpm_rect,
            field::LINE_RPM,
            &lathe.spindle,
            before.1,
            rpms,
        );
        if feed != before.0 {
            self.line.set_feed(feed);
        }
        if rpm != before.1 {
            self.line.set_rpm(rpm);
        }
    }
}

fn shown(typed: Option<f64>, chosen: Option<Range>, unit: Unit, text: Text) -> String {
    match (typed, chosen) {
        (Some(value), _) => text.typed(value, unit),
        (None, Some(range)) if range.min == range.max => {
            text.figure(range.min, unit, if unit == Unit::Mm { 5 } else { 4 })
        }
        (None, Some(range)) => figure_or_range(range, unit, text),
        (None, None) => "–".into(),
    }
}

/// The expected size inside its band, or how far above its diameter a roughing cut comes out.
pub(super) fn size(ui: &mut Ui, rect: Rect, size: RowSize, text: Text) {
    let (band, expected) = match size {
        RowSize::NotComputed => return,
        RowSize::Oversize(mm) => {
            let figure = format!(
                "{}{}",
                if mm > 0.0 { "+" } else { "" },
                text.rounded(mm, Unit::Mm, 3)
            );
            words(
                ui,
                rect,
                Align::Max,
                styled(ui, &figure, SMALL, false, Role::Faint),
            );
            return;
        }
        RowSize::InBand { band, expected } => (band, expected),
    };
    let room = rect.shrink2(vec2(2.0, 5.0));
    let inside = room.shrink2(vec2(BESIDE_THE_BAND * room.width(), 0.0));
    let x = |diameter: f64| {
        let share = ((diameter - band.min) / (band.max - band.min).max(1e-6)) as f32;
        (inside.left() + share * inside.width()).clamp(room.left(), room.right())
    };
    let is_inside = band.contains(expected.min) && band.contains(expected.max);
    let role = if is_inside { Role::Good } else { Role::Bad };
    let bar = Rect::from_min_max(
        pos2(x(expected.min) - 1.0, room.top() + 2.0),
        pos2(x(expected.max) + 1.0, room.bottom() - 2.0),
    );
    ui.painter().rect_stroke(
        inside,
        0.0,
        (1.0, theme::colour(ui, Role::Faint)),
        egui::StrokeKind::Inside,
    );
    ui.painter().rect_filled(bar, 0.0, theme::colour(ui, role));
    let sizes = |range: Range| {
        [range.min, range.max]
            .map(|mm| text.rounded(mm, Unit::Mm, 3))
            .join("…")
    };
    let id = ui.scope_id().with(("band", rect.top() as i32));
    ui.interact(rect, id, Sense::hover()).on_hover_ui(|ui| {
        ui.label(text.with(
            "part-band",
            &[("expected", &sizes(expected)), ("band", &sizes(band))],
        ));
    });
}
