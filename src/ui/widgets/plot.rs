//! Draws a chart in the window.

use eframe::egui::{self, Align, Layout, Rect, Ui, UiBuilder, Vec2, vec2};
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
    let (area, _) = ui.allocate_exact_size(
        vec2(ui.available_width(), height.max(80.0)),
        egui::Sense::empty(),
    );
    let rows = all.len().div_ceil(columns).max(1);
    let size = area.size() / vec2(columns as f32, rows as f32);
    let mut moved = None;
    for (i, one) in all.iter().enumerate() {
        let column = i % columns;
        let row = i / columns;
        let gap = if column + 1 == columns { 8.0 } else { 16.0 };
        let corner = area.min + size * vec2(column as f32, row as f32);
        let rect = Rect::from_min_size(corner, size - vec2(gap, 2.0));
        let builder = UiBuilder::new()
            .id_salt((i, &one.title))
            .max_rect(rect)
            .layout(Layout::top_down(Align::Min));
        let mut cell = ui.new_child(builder);
        // Charts that share the Z axis name it once, at the bottom.
        let shares_axis = one.along.is_some()
            && all
                .get(i + columns)
                .is_some_and(|below| below.along == one.along);
        let own_cursor = if one.along.is_some() { cursor } else { None };
        if let Some(z) = chart(&mut cell, form, one, !shares_axis, own_cursor) {
            moved = Some(z);
        }
    }
    moved
}

/// The size of the body text, which grows in a presentation.
fn line_height(ui: &Ui) -> f32 {
    ui.style().text_styles[&egui::TextStyle::Body].size
}

fn save_menu(ui: &mut Ui, form: &mut Form, chart: &Chart) {
    let corner = UiBuilder::new()
        .max_rect(ui.max_rect())
        .layout(Layout::right_to_left(Align::Min));
    let mut corner = ui.new_child(corner);
    egui::containers::menu::menu_style(corner.style_mut());
    let menu = corner.menu_button("↓", |ui| {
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
    let meaning = form.text.with("chart-save", &[("title", &chart.title)]);
    name(&menu.response.on_hover_text(&meaning), &meaning);
}

fn title(ui: &mut Ui, form: &mut Form, chart: &Chart, y: &Scale) {
    let line = line_height(ui);
    let size = ui.spacing().interact_size.y.max(line);
    let zoom = line / BODY;
    save_menu(ui, form, chart);
    ui.allocate_ui(vec2(ui.available_width() - 30.0 * zoom, size), |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.add(
                egui::Label::new(styled(
                    ui,
                    &chart.title,
                    (BODY - 0.5) * zoom,
                    true,
                    Role::Ink,
                ))
                .truncate(),
            );
            for (entry, role) in chart.legend(y) {
                ui.add(egui::Label::new(styled(ui, &entry, SMALL * zoom, false, role)).extend());
            }
        });
    });
}

fn chart(
    ui: &mut Ui,
    form: &mut Form,
    chart: &Chart,
    names_axis: bool,
    cursor: Option<f64>,
) -> Option<f64> {
    let (x, y) = chart.scales();
    ui.spacing_mut().item_spacing.y = 1.0;
    title(ui, form, chart, &y);
    let line = line_height(ui);
    let zoom = line / BODY;
    let axis_name_height = if names_axis { line + 3.0 } else { 0.0 };
    let height = (ui.available_height() - axis_name_height).max(30.0);
    let size = vec2(ui.available_width(), height);
    let pen = Pen {
        x,
        y,
        zoom,
        palette: theme::palette_of(ui.visuals()),
    };
    let shown = empty_plot(ui, size, chart, x, y, form.text).show(ui, |plot| {
        pen.draw(plot, chart);
        let z = cursor?;
        pen.upright(plot, z, Role::Ink);
        pressed_x(plot).map(|place| x.metric_value(place))
    });
    shown
        .response
        .widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, &chart.title));
    if names_axis {
        ui.vertical_centered(|ui| {
            ui.label(styled(ui, &chart.x_label, SMALL * zoom, false, Role::Faint))
        });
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
        .y_axis_min_width(4.2 * line)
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
