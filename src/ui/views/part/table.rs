//! The route as a dense table: the card on screen.

use eframe::egui::{self, Align, Key, Rect, Sense, Ui, vec2};

use super::cells::{self, Cells};
use super::route::{Chosen, ShownRoute};
use crate::figures::operation::rows::RouteRow;
use crate::figures::operation::words::what;
use crate::figures::palette::Role;
use crate::mechanics::job::route_edits::Direction;
use crate::mechanics::job::typed_route::LinePlace;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::theme::{self, BODY, SMALL};
use crate::ui::widgets::form::Form;
use crate::ui::widgets::{name, styled};

pub(super) const ROW_HEIGHT: f32 = 19.0;
/// With less than this left for the words, the length and the cutting speed are not shown.
const LEAST_WORDS: f32 = 190.0;

/// The cells of one row.
struct Columns {
    number: Rect,
    what: Rect,
    tool: Rect,
    diameter: Rect,
    length: Option<Rect>,
    depth: Rect,
    passes: Rect,
    feed: Rect,
    rpm: Rect,
    speed: Option<Rect>,
    time: Rect,
    size: Rect,
    sign: Rect,
}

impl Columns {
    /// Figures in inches have more digits.
    fn of(row: Rect, inches: bool) -> Self {
        let extra_width = if inches { 12.0 } else { 0.0 };
        let roomy = Self::laid_out(row, extra_width, true);
        if roomy.what.width() >= LEAST_WORDS {
            roomy
        } else {
            Self::laid_out(row, extra_width, false)
        }
    }

    /// From the right, so that the words take what is left.
    fn laid_out(row: Rect, extra_width: f32, has_all: bool) -> Self {
        let mut right = row.right();
        let mut next = |width: f32| {
            right -= width;
            Rect::from_x_y_ranges(right..=right + width, row.y_range())
        };
        let sign = next(20.0);
        let size = next(62.0);
        let time = next(44.0);
        let speed = has_all.then(|| next(38.0 + extra_width / 2.0));
        let rpm = next(54.0);
        let feed = next(58.0 + extra_width);
        let passes = next(22.0);
        let depth = next(48.0 + extra_width);
        let length = has_all.then(|| next(46.0 + extra_width));
        let diameter = next(58.0 + extra_width / 2.0);
        let tool = next(48.0);
        let number = row.with_max_x(row.left() + 30.0);
        let what = row.with_min_x(number.right()).with_max_x(tool.left());
        Self {
            number,
            what,
            tool,
            diameter,
            length,
            depth,
            passes,
            feed,
            rpm,
            speed,
            time,
            size,
            sign,
        }
    }
}

#[derive(Default)]
pub(super) struct RouteTable {
    pub chosen: Chosen,
    /// The table is to bring what is chosen into sight.
    pub must_scroll: bool,
}

impl RouteTable {
    pub fn choose(&mut self, chosen: Chosen) {
        self.chosen = chosen;
        self.must_scroll = true;
    }

    pub fn show(&mut self, ui: &mut Ui, form: &mut Form, route: &mut ShownRoute, height: f32) {
        let mut rows = Vec::new();
        for (set_up, typed) in route.set_ups.iter().enumerate() {
            rows.push(Chosen::SetUp(set_up));
            rows.extend(
                (0..typed.cuts.len()).map(|index| Chosen::Line(LinePlace { set_up, index })),
            );
        }
        self.follow_the_arrows(ui, &rows);
        ui.spacing_mut().item_spacing.y = 0.0;
        // The scroll bar floats over the last column's edge.
        let width = ui.available_width() - 10.0;
        headings(ui, width, form.text);
        let height = height - ROW_HEIGHT;
        let area = egui::ScrollArea::vertical()
            .id_salt("route")
            .auto_shrink(false);
        area.max_height(height)
            .min_scrolled_height(height)
            .show(ui, |ui| {
                let (all, _) = ui.allocate_exact_size(
                    vec2(width, rows.len() as f32 * ROW_HEIGHT),
                    Sense::empty(),
                );
                for (index, &row) in rows.iter().enumerate() {
                    let rect = Rect::from_min_size(
                        all.min + vec2(0.0, index as f32 * ROW_HEIGHT),
                        vec2(width, ROW_HEIGHT),
                    );
                    if self.must_scroll && self.is_marked(row, route) {
                        self.must_scroll = false;
                        ui.scroll_to_rect(rect, None);
                    }
                    // A chosen row may hold the keyboard's focus, which it would lose if it were not drawn.
                    if ui.is_rect_visible(rect) || self.chosen == row {
                        self.row(ui, form, route, row, rect);
                    }
                }
            });
        self.must_scroll &= matches!(self.chosen, Chosen::Line(_) | Chosen::SetUp(_));
    }

    fn follow_the_arrows(&mut self, ui: &Ui, rows: &[Chosen]) {
        if ui.memory(|memory| memory.focused().is_some()) {
            return;
        }
        for (key, direction) in [
            (Key::ArrowUp, Direction::Earlier),
            (Key::ArrowDown, Direction::Later),
        ] {
            if ui.input(|input| input.key_pressed(key)) {
                let next = match rows.iter().position(|row| *row == self.chosen) {
                    Some(index) => direction.beside(index, rows.len()).unwrap_or(index),
                    None => 0,
                };
                self.choose(rows.get(next).copied().unwrap_or_default());
            }
        }
    }

    fn is_marked(&self, row: Chosen, route: &ShownRoute) -> bool {
        match (self.chosen, row) {
            (Chosen::Step(step), Chosen::Line(place)) => route
                .row(place)
                .is_some_and(|row| row.steps.contains(&step)),
            (chosen, _) => chosen == row,
        }
    }

    fn row(
        &mut self,
        ui: &mut Ui,
        form: &mut Form,
        route: &mut ShownRoute,
        row: Chosen,
        rect: Rect,
    ) {
        let text = form.text;
        let response = ui.interact(rect, ui.scope_id().with(("row", row)), Sense::CLICK);
        let tint = match row {
            _ if self.is_marked(row, route) => theme::colour(ui, Role::Wanted).gamma_multiply(0.16),
            Chosen::SetUp(_) => theme::colour(ui, Role::Grid).gamma_multiply(0.6),
            _ if response.hovered() => theme::colour(ui, Role::Grid).gamma_multiply(0.4),
            _ => egui::Color32::TRANSPARENT,
        };
        ui.painter().rect_filled(rect, 0.0, tint);
        ui.painter().hline(
            rect.x_range(),
            rect.bottom(),
            (0.5, theme::colour(ui, Role::Grid)),
        );
        let mut is_cell_clicked = false;
        match row {
            Chosen::SetUp(index) => {
                let number = (index + 1).to_string();
                name(
                    &response,
                    &text.with("part-row-of-set-up", &[("number", &number)]),
                );
                set_up_heading(ui, route, index, rect, text);
            }
            Chosen::Line(place) => {
                let number = place.number_in(&route.set_ups);
                name(
                    &response,
                    &text.with("row-line", &[("number", &number.to_string())]),
                );
                is_cell_clicked =
                    self.line(ui, form, route, place, &Columns::of(rect, text.inches));
            }
            Chosen::Nothing | Chosen::Step(_) => {}
        }
        if response.clicked() && self.chosen == row {
            self.chosen = Chosen::Nothing;
        } else if response.clicked() || is_cell_clicked {
            self.chosen = row;
        }
    }

    /// True if one of its cells was clicked.
    fn line(
        &self,
        ui: &mut Ui,
        form: &mut Form,
        route: &mut ShownRoute,
        place: LinePlace,
        columns: &Columns,
    ) -> bool {
        let (text, number, row) = (form.text, place.number_in(&route.set_ups), route.row(place));
        let line = &mut route.set_ups[place.set_up].cuts[place.index];
        cells::words(
            ui,
            columns.number,
            Align::Max,
            styled(ui, &number.to_string(), BODY, false, Role::Faint),
        );

        let steps = &route.result.operation.part.steps;
        let mut words = vec![what(line, text)];
        let figures = row.and_then(|row| row.figures.as_ref());
        match (line.step_index().and_then(|step| steps.get(step)), figures) {
            (Some(step), _) => words.push(text.sizes(step.turned.as_ref().unwrap_or(&step.drawn))),
            (None, Some(figures)) if !line.kind.is_at_an_end() => {
                words.push(format!(
                    "{} → {}",
                    text.position(figures.from),
                    text.position(figures.to)
                ));
            }
            _ => {}
        }
        words.extend((!line.stairs.is_empty()).then(|| text.get("part-in-stairs")));
        words.extend(
            line.steady_rest
                .map(|at| text.with("part-with-steady", &[("at", &text.position(at))])),
        );
        words.extend(line.follower_rest.then(|| text.get("part-with-follower")));
        cells::words(
            ui,
            columns.what,
            Align::Min,
            styled(ui, &words.join(" · "), BODY, false, Role::Ink),
        );

        let mut editable = Cells {
            form,
            line,
            place,
            number,
            figures,
            shop: &route.result.operation.shop,
            is_chosen: self.chosen == Chosen::Line(place),
            was_clicked: false,
        };
        editable.tool(ui, columns.tool);
        editable.diameter(ui, columns.diameter);
        editable.depth(ui, columns.depth);
        editable.feed_and_rpm(ui, columns.feed, columns.rpm);
        if let Some(row) = row {
            results(ui, row, columns, text);
        }
        editable.was_clicked
    }
}

fn headings(ui: &mut Ui, width: f32, text: Text) {
    let (rect, _) = ui.allocate_exact_size(vec2(width, ROW_HEIGHT), Sense::empty());
    let columns = Columns::of(rect, text.inches);
    let heading = |ui: &Ui, words: &str| styled(ui, words, SMALL, true, Role::Faint);
    cells::words(ui, columns.number, Align::Max, heading(ui, "№"));
    cells::words(
        ui,
        columns.what,
        Align::Min,
        heading(ui, &text.get("gost-content")),
    );
    for (rect, symbol, key, unit) in [
        (
            Some(columns.tool),
            text.get("gost-tool"),
            "field-LINE_TOOL",
            Unit::None,
        ),
        (
            Some(columns.diameter),
            "D".into(),
            "field-LINE_DIAMETER",
            Unit::Mm,
        ),
        (columns.length, "L".into(), "part-column-length", Unit::Mm),
        (Some(columns.depth), "t".into(), "field-DEPTH", Unit::Mm),
        (
            Some(columns.passes),
            "i".into(),
            "column-passes",
            Unit::None,
        ),
        (
            Some(columns.feed),
            "S".into(),
            "field-LINE_FEED",
            Unit::Feed,
        ),
        (Some(columns.rpm), "n".into(), "field-LINE_RPM", Unit::Rpm),
        (columns.speed, "V".into(), "field-SPEED", Unit::Speed),
        (
            Some(columns.time),
            text.get("part-column-time"),
            "time-cutting",
            Unit::Minute,
        ),
        (
            Some(columns.size),
            text.get("part-column-size"),
            "part-column-size-tip",
            Unit::None,
        ),
    ] {
        let Some(rect) = rect else { continue };
        let meaning = text.heading(&text.get(key), unit);
        cells::words(ui, rect, Align::Max, heading(ui, &symbol)).on_hover_text(meaning);
    }
    ui.painter().hline(
        rect.x_range(),
        rect.bottom(),
        (1.0, theme::colour(ui, Role::Faint)),
    );
}

fn set_up_heading(ui: &mut Ui, route: &ShownRoute, index: usize, rect: Rect, text: Text) {
    let number = (index + 1).to_string();
    let scheme = text.variant("scheme", route.set_ups[index].scheme);
    let mut heading = text.with("route-set-up", &[("number", &number), ("scheme", &scheme)]);
    let words = route
        .checked_set_up(index)
        .and(route.result.words.get(index));
    if let Some(operation) = words.and_then(|words| words.begins.as_ref()) {
        heading = format!("{operation}. {heading}");
    }
    let heading = cells::words(
        ui,
        rect,
        Align::Min,
        styled(ui, &heading, BODY, true, Role::Ink),
    );
    if let Some(words) = words {
        let beside = rect.with_min_x(heading.rect.right() + 6.0);
        cells::words(
            ui,
            beside,
            Align::Min,
            styled(ui, &words.order, SMALL, false, Role::Faint),
        );
    }
}

/// The cells that follow from the line, and its own verdict.
fn results(ui: &mut Ui, row: &RouteRow, columns: &Columns, text: Text) {
    if let Some(figures) = &row.figures {
        if let Some((length, speed)) = columns.length.zip(columns.speed) {
            cells::figure(ui, length, &text.position(figures.length));
            cells::figure(
                ui,
                speed,
                &text.fixed(text.converted(figures.speed, Unit::Speed), 0),
            );
        }
        cells::figure(ui, columns.passes, &figures.passes.to_string());
        cells::figure(ui, columns.time, &text.fixed(figures.minutes, 2));
        cells::size(ui, columns.size, figures.size, text);
    }
    if let Some(gravest) = row.risks.first() {
        let sign = styled(
            ui,
            gravest.severity.sign(),
            BODY,
            true,
            theme::role_of(gravest.severity),
        );
        let messages: Vec<String> = row.risks.iter().map(|risk| risk.with_sign()).collect();
        cells::words(ui, columns.sign.expand2(vec2(3.0, 0.0)), Align::Max, sign)
            .on_hover_text(messages.join("\n"));
    }
}
