//! Draws a chart in the window.

use eframe::egui::{self, Align, Layout, Rangef, Rect, Ui, UiBuilder, Vec2, vec2};
use egui_plot::{
    FilledArea, GridMark, HoverPosition, Line, LineStyle, Plot, PlotUi, Points, VLine,
};

use super::actions::command_button;
use super::controls::name;
use super::form::Form;
use super::labels::styled;
use crate::figures::chart::{AREA_OPACITY, BAND_OPACITY, Chart, Scale, Series, Style};
use crate::figures::palette::{Palette, Role};
use crate::files::export::Format;
use crate::text::{Text, subscript_runs};
use crate::ui::state::command::Command;
use crate::ui::theme::{self, BODY, SMALL, colour};

/// The share of its usual room that a flat chart keeps beside one that is not flat.
const FLAT_SHARE: f32 = 0.6;
const COLUMN_GAP: f32 = 16.0;
/// Of the y axis's figures, in lines of text.
const Y_AXIS_WIDTH: f32 = 4.2;

/// What is drawn around a chart's plot.
#[derive(Clone, Copy)]
struct Trimmings {
    has_legend: bool,
    has_x_axis: bool,
}

/// Lays charts out in rows of `columns`, filling `height`. Those along Z show the cursor, and a
/// click or a drag in them gives the Z to move it to.
pub(in crate::ui) fn charts(
    ui: &mut Ui,
    form: &mut Form,
    all: &[&Chart],
    columns: usize,
    height: f32,
    cursor: Option<f64>,
) -> Option<f64> {
    grid(ui, form, all, columns, height, cursor, true)
}

/// The same in two columns, for charts whose curves are named once, by [`shared_legend`].
pub(in crate::ui) fn charts_without_legends(
    ui: &mut Ui,
    form: &mut Form,
    all: &[&Chart],
    height: f32,
    cursor: Option<f64>,
) -> Option<f64> {
    grid(ui, form, all, all.len().clamp(1, 2), height, cursor, false)
}

/// Each curve and band of these charts, once.
pub(in crate::ui) fn shared_legend(ui: &mut Ui, all: &[&Chart]) {
    let mut entries = Vec::new();
    for entry in all.iter().flat_map(|chart| chart.legend(&chart.scales().1)) {
        if !entries.contains(&entry) {
            entries.push(entry);
        }
    }
    legend(ui, entries);
}

fn legend(ui: &mut Ui, entries: Vec<(String, Role)>) {
    let size = SMALL * line_height(ui) / BODY;
    for (entry, role) in entries {
        ui.add(egui::Label::new(styled(ui, &entry, size, false, role)).extend());
    }
}

fn grid(
    ui: &mut Ui,
    form: &mut Form,
    all: &[&Chart],
    columns: usize,
    height: f32,
    cursor: Option<f64>,
    has_legends: bool,
) -> Option<f64> {
    let size = vec2(ui.available_width(), height.max(80.0));
    let (area, _) = ui.allocate_exact_size(size, egui::Sense::empty());
    let mut moved = None;
    for (i, one) in all.iter().enumerate() {
        let builder = UiBuilder::new()
            .id_salt((i, &one.title))
            .max_rect(cell_of(area, all, columns, i))
            .layout(Layout::top_down(Align::Min));
        let mut cell = ui.new_child(builder);
        // Charts that share the Z axis have it once, at the bottom.
        let shares_axis = one.along.is_some()
            && all
                .get(i + columns)
                .is_some_and(|below| below.along == one.along);
        let trimmings = Trimmings {
            has_legend: has_legends,
            has_x_axis: !shares_axis,
        };
        let own_cursor = if one.along.is_some() { cursor } else { None };
        moved = chart(&mut cell, form, one, trimmings, own_cursor).or(moved);
    }
    moved
}

/// The place of the chart at `index`. A flat chart gives some of its height to the others in its
/// column, or in a single row some of its width.
fn cell_of(area: Rect, all: &[&Chart], columns: usize, index: usize) -> Rect {
    let weight = |chart: &&Chart| if chart.is_flat() { FLAT_SHARE } else { 1.0 };
    let rows = all.len().div_ceil(columns);
    let (column, row) = (index % columns, index / columns);
    let mut widths = vec![1.0; columns];
    let mut heights = vec![1.0; rows];
    if rows == 1 {
        widths.splice(..all.len(), all.iter().map(weight));
    } else {
        let in_column = all[column..].iter().step_by(columns);
        heights
            .iter_mut()
            .zip(in_column)
            .for_each(|(height, chart)| *height = weight(chart));
    }
    let across = share_of(area.x_range(), &widths, column);
    let down = share_of(area.y_range(), &heights, row);
    let gap = if column + 1 == columns {
        COLUMN_GAP / 2.0
    } else {
        COLUMN_GAP
    };
    Rect::from_x_y_ranges(across.min..=across.max - gap, down.min..=down.max - 2.0)
}

/// One of the parts that a range is divided into by these weights.
fn share_of(range: Rangef, weights: &[f32], index: usize) -> Rangef {
    let per_weight = range.span() / weights.iter().sum::<f32>();
    let start = range.min + per_weight * weights[..index].iter().sum::<f32>();
    Rangef::new(start, start + per_weight * weights[index])
}

/// The size of the body text, which grows on a slide.
fn line_height(ui: &Ui) -> f32 {
    ui.style().text_styles[&egui::TextStyle::Body].size
}

/// In the top right corner. Gives its width.
fn save_menu(ui: &mut Ui, form: &mut Form, chart: &Chart) -> f32 {
    let corner = UiBuilder::new()
        .max_rect(ui.max_rect())
        .layout(Layout::right_to_left(Align::Min));
    let mut corner = ui.new_child(corner);
    egui::containers::menu::menu_style(corner.style_mut());
    let word = styled(
        ui,
        &form.text.get("button-save"),
        SMALL - 1.0,
        false,
        Role::Faint,
    );
    let menu = corner.menu_button(word, |ui| {
        for format in [Format::Svg, Format::Png] {
            if command_button(
                ui,
                form,
                Command::ExportChart(Box::new(chart.clone()), format),
            ) {
                ui.close();
            }
        }
    });
    let width = menu.response.rect.width();
    let meaning = form.text.with("chart-save", &[("title", &chart.title)]);
    name(&menu.response.on_hover_text(&meaning), &meaning);
    width
}

fn title(ui: &mut Ui, form: &mut Form, chart: &Chart, entries: Vec<(String, Role)>) {
    let line = line_height(ui);
    let zoom = line / BODY;
    // A slide is for looking at.
    let is_on_a_slide = zoom > 1.0;
    let taken = if is_on_a_slide {
        0.0
    } else {
        save_menu(ui, form, chart)
    };
    let size = vec2(
        ui.available_width() - taken,
        ui.spacing().interact_size.y.max(line),
    );
    ui.allocate_ui(size, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let words = styled(ui, &chart.title, (BODY - 0.5) * zoom, true, Role::Ink);
            ui.add(egui::Label::new(words).truncate());
            legend(ui, entries);
        });
    });
}

fn chart(
    ui: &mut Ui,
    form: &mut Form,
    chart: &Chart,
    trimmings: Trimmings,
    cursor: Option<f64>,
) -> Option<f64> {
    let (x, y) = chart.scales();
    ui.spacing_mut().item_spacing.y = 1.0;
    let entries = if trimmings.has_legend {
        chart.legend(&y)
    } else {
        Vec::new()
    };
    title(ui, form, chart, entries);
    let line = line_height(ui);
    let zoom = line / BODY;
    // "Z, mm" is short enough for the corner under the y axis. Another name needs a line.
    let has_name_line = trimmings.has_x_axis && chart.along.is_none();
    let name_height = if has_name_line { line + 3.0 } else { 0.0 };
    let height = (ui.available_height() - name_height).max(30.0);
    let size = vec2(ui.available_width(), height);
    let pen = Pen {
        x,
        y,
        zoom,
        palette: theme::palette_of(ui.visuals()),
    };
    let corner = ui.cursor().min + vec2(0.0, height);
    let plot = empty_plot(ui, size, chart, x, y, form.text).show_axes([trimmings.has_x_axis, true]);
    let shown = plot.show(ui, |plot| {
        pen.draw(plot, chart);
        let z = cursor?;
        pen.upright(plot, z, Role::Ink);
        pressed_x(plot).map(|place| x.metric_value(place))
    });
    shown
        .response
        .widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, &chart.title));
    let axis_name = styled(ui, &chart.x_label, SMALL * zoom, false, Role::Faint);
    if has_name_line {
        ui.vertical_centered(|ui| ui.label(axis_name));
    } else if trimmings.has_x_axis {
        let galley = ui.painter().layout_job(axis_name);
        let at = corner - vec2(0.0, galley.size().y);
        ui.painter().galley(at, galley, colour(ui, Role::Faint));
    }
    shown.inner
}

/// Axes, grid and hover label, with zooming and panning turned off.
fn empty_plot<'a>(
    ui: &Ui,
    size: Vec2,
    chart: &'a Chart,
    x: Scale,
    y: Scale,
    text: Text,
) -> Plot<'a> {
    let line = line_height(ui);
    let x_ticks = size.x / line / 6.0;
    // With fewer, a narrow range of diameters could have one figure only.
    let y_ticks = (size.y / line / 1.6).max(4.0);
    // A label any higher would run into the title.
    let topmost = y.high - (y.high - y.low) * f64::from(0.3 * line / size.y);
    Plot::new("plot")
        .width(size.x)
        .height(size.y)
        .min_size(Vec2::splat(20.0))
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_drag(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .allow_double_click_reset(false)
        .sense(egui::Sense::CLICK | egui::Sense::DRAG)
        .show_crosshair(false)
        .show_background(false)
        .x_grid_spacer(move |_| grid_marks(x, x_ticks))
        .y_grid_spacer(move |_| grid_marks(y, y_ticks))
        .grid_color(colour(ui, Role::Grid))
        .x_axis_formatter(move |mark, _| x.tick_label(mark.value, text))
        .y_axis_formatter(move |mark, _| {
            if mark.value > topmost {
                String::new()
            } else {
                y.tick_label(mark.value, text)
            }
        })
        .y_axis_min_width(Y_AXIS_WIDTH * line)
        .label_formatter(move |hover| hover_label(hover, chart, x, y, text))
}

/// Every tick is a main one, so that egui_plot labels them all.
fn grid_marks(scale: Scale, count: f32) -> Vec<GridMark> {
    let step_size = 10.0 * (scale.high - scale.low);
    scale
        .ticks(count.into())
        .into_iter()
        .map(|value| GridMark { value, step_size })
        .collect()
}

/// The curve's name, and each value after the name and the unit of its axis.
fn hover_label(
    hover: &HoverPosition,
    chart: &Chart,
    x: Scale,
    y: Scale,
    text: Text,
) -> Option<String> {
    let HoverPosition::NearDataPoint {
        plot_name,
        position,
        ..
    } = hover
    else {
        return None;
    };
    let plain = |name: &str| {
        subscript_runs(name)
            .iter()
            .map(|(run, _)| *run)
            .collect::<String>()
    };
    let up = format!(
        "{}: {}",
        plain(&chart.title),
        text.significant(y.value(position.y), 5)
    );
    let across = format!(
        "{}: {}",
        plain(&chart.x_label),
        text.significant(x.value(position.x), 4)
    );
    Some(
        format!("{}\n{up}\n{across}", plain(plot_name))
            .trim_start()
            .into(),
    )
}

fn pressed_x(plot: &PlotUi) -> Option<f64> {
    let pressed = plot.response().clicked() || plot.response().dragged();
    if !pressed {
        return None;
    }
    plot.pointer_coordinate().map(|point| point.x)
}

/// Puts a chart's values into a plot.
struct Pen {
    x: Scale,
    y: Scale,
    zoom: f32,
    palette: Palette,
}

impl Pen {
    fn draw(&self, plot: &mut PlotUi, chart: &Chart) {
        plot.set_plot_bounds_x(self.x.low..=self.x.high);
        plot.set_plot_bounds_y(self.y.low..=self.y.high);
        for (band, low, high) in chart.visible_bands(&self.y) {
            let fill = theme::rgb(self.palette, band.role).gamma_multiply(BAND_OPACITY as f32);
            plot.add(
                FilledArea::new("", &[self.x.low, self.x.high], &[low; 2], &[high; 2])
                    .fill_color(fill),
            );
        }
        for series in &chart.series {
            self.series(plot, series);
        }
        for &(at, role) in &chart.marks {
            self.upright(plot, at, role);
        }
    }

    fn series(&self, plot: &mut PlotUi, series: &Series) {
        let ink = theme::rgb(self.palette, series.role);
        let placed: Vec<[f64; 2]> = series
            .points
            .iter()
            .map(|&(x, y)| [self.x.place(x), self.y.place(y)])
            .collect();
        match &series.style {
            // egui_plot would fatten a step into a wedge, taking it for dense data.
            Style::Line => plot.line(
                Line::new(&series.name, placed)
                    .color(ink)
                    .width(2.0 * self.zoom)
                    .allow_band(false),
            ),
            Style::Dashed => {
                let dashes = LineStyle::Dashed { length: 7.0 };
                plot.line(
                    Line::new(&series.name, placed)
                        .color(ink)
                        .width(1.8 * self.zoom)
                        .style(dashes),
                );
            }
            Style::Dots => plot.points(
                Points::new(&series.name, placed)
                    .color(ink)
                    .radius(3.0 * self.zoom),
            ),
            Style::Area(floor) => {
                let xs: Vec<f64> = placed.iter().map(|&[x, _]| x).collect();
                let tops: Vec<f64> = placed.iter().map(|&[_, y]| y).collect();
                let floor: Vec<f64> = floor.iter().map(|low| self.y.place(*low)).collect();
                let fill = ink.gamma_multiply(AREA_OPACITY as f32);
                plot.add(FilledArea::new(&series.name, &xs, &floor, &tops).fill_color(fill));
            }
        }
    }

    fn upright(&self, plot: &mut PlotUi, at: f64, role: Role) {
        let ink = theme::rgb(self.palette, role);
        plot.vline(VLine::new("", self.x.place(at)).color(ink).width(self.zoom));
    }
}
