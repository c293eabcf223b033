//! Draws a chart in the window.

use super::actions::command_button;
use super::controls::name;
use super::form::Form;
use super::labels::styled;
use crate::figures::chart::{AREA_OPACITY, BAND_OPACITY, Chart, Scale, Series, Style};
use crate::figures::palette::Role;
use crate::files::export::Format;
use crate::ui::state::command::Command;
use crate::ui::theme::{BODY, SMALL, colour};
use eframe::egui::{self, Align, Layout, Rect, Ui, UiBuilder, Vec2, vec2};
use egui_plot::{FilledArea, GridInput, GridMark, HoverPosition, Line, LineStyle, Plot, Points, VLine};

/// Lays charts out in rows of `columns`, filling `height`. Those along Z show the cursor, and a click or a drag in
/// them gives the Z to move it to.
pub(in crate::ui) fn charts(
    ui: &mut Ui,
    form: &mut Form,
    all: &[&Chart],
    columns: usize,
    height: f32,
    cursor: Option<f64>,
) -> Option<f64> {
    let (area, _) = ui.allocate_exact_size(vec2(ui.available_width(), height.max(80.0)), egui::Sense::empty());
    let rows = all.len().div_ceil(columns).max(1);
    let size = area.size() / vec2(columns as f32, rows as f32);
    let mut moved = None;
    for (i, one) in all.iter().enumerate() {
        let rect = Rect::from_min_size(
            area.min + size * vec2((i % columns) as f32, (i / columns) as f32),
            size - vec2(if (i + 1) % columns == 0 { 8.0 } else { 16.0 }, 2.0),
        );
        let mut cell =
            ui.new_child(UiBuilder::new().id_salt((i, &one.title)).max_rect(rect).layout(Layout::top_down(Align::Min)));
        // Charts that share the Z axis name it once, at the bottom.
        let shares_axis = one.along.is_some() && all.get(i + columns).is_some_and(|below| below.along == one.along);
        moved = chart(&mut cell, form, one, !shares_axis, cursor.filter(|_| one.along.is_some())).or(moved);
    }
    moved
}

fn title(ui: &mut Ui, form: &mut Form, chart: &Chart, y: &Scale) {
    let size = ui.spacing().interact_size.y.max(ui.style().text_styles[&egui::TextStyle::Body].size);
    let zoom = ui.style().text_styles[&egui::TextStyle::Body].size / BODY;
    let corner = UiBuilder::new().max_rect(ui.max_rect()).layout(Layout::right_to_left(Align::Min));
    let menu = ui.new_child(corner).menu_button("↓", |ui| {
        for format in [Format::Svg, Format::Png] {
            if command_button(ui, form, Command::ExportChart(Box::new(chart.clone()), format)) {
                ui.close();
            }
        }
    });
    let meaning = form.text.with("chart-save", &[("title", &chart.title)]);
    name(&menu.response.on_hover_text(&meaning), &meaning);
    ui.allocate_ui(vec2(ui.available_width() - 30.0 * zoom, size), |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.add(egui::Label::new(styled(ui, &chart.title, (BODY - 0.5) * zoom, true, Role::Ink)).truncate());
            for (entry, role) in chart.legend(y) {
                ui.add(egui::Label::new(styled(ui, &entry, SMALL * zoom, false, role)).extend());
            }
        });
    });
}

fn chart(ui: &mut Ui, form: &mut Form, chart: &Chart, names_axis: bool, cursor: Option<f64>) -> Option<f64> {
    let ((x, y), text) = (chart.scales(), form.text);
    ui.spacing_mut().item_spacing.y = 1.0;
    title(ui, form, chart, &y);
    let line = ui.style().text_styles[&egui::TextStyle::Body].size;
    let zoom = line / BODY;
    let (width, height) =
        (ui.available_width(), (ui.available_height() - if names_axis { line + 3.0 } else { 0.0 }).max(30.0));
    // Every tick is a main one, so that egui_plot labels them all.
    let marks = |scale: Scale, count: f32| {
        move |_: GridInput| {
            scale
                .ticks(count.into())
                .into_iter()
                .map(|value| GridMark { value, step_size: 10.0 * (scale.high - scale.low) })
                .collect()
        }
    };
    let hover = |position: &HoverPosition| {
        let HoverPosition::NearDataPoint { position, .. } = position else { return None };
        Some(format!("{}; {}", text.significant(x.value(position.x), 4), text.significant(y.value(position.y), 5)))
    };
    // A label any higher would run into the title.
    let topmost = y.high - (y.high - y.low) * f64::from(0.3 * line / height);
    let plot = Plot::new("plot").width(width).height(height).min_size(Vec2::splat(20.0));
    let plot = plot
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_drag(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false);
    let plot = plot.allow_double_click_reset(false).sense(egui::Sense::CLICK | egui::Sense::DRAG).show_crosshair(false);
    let plot = plot
        .x_grid_spacer(marks(x, width / line / 6.0))
        .y_grid_spacer(marks(y, height / line / 1.6))
        .grid_color(colour(ui, Role::Grid));
    let plot = plot.x_axis_formatter(|mark, _| x.tick_label(mark.value, text)).y_axis_formatter(move |mark, _| {
        if mark.value > topmost { String::new() } else { y.tick_label(mark.value, text) }
    });
    let paint = |role| colour(ui, role);
    let bands: Vec<_> = chart.visible_bands(&y).map(|(band, low, high)| (paint(band.role), low, high)).collect();
    let series: Vec<_> = chart.series.iter().map(|series| (series, paint(series.role))).collect();
    let upright: Vec<_> = chart
        .marks
        .iter()
        .copied()
        .chain(cursor.map(|z| (z, Role::Ink)))
        .map(|(at, role)| (x.place(at), paint(role)))
        .collect();
    let shown = plot.y_axis_min_width(4.2 * line).label_formatter(hover).show(ui, |plot| {
        plot.set_plot_bounds_x(x.low..=x.high);
        plot.set_plot_bounds_y(y.low..=y.high);
        for (fill, low, high) in bands {
            plot.add(
                FilledArea::new("", &[x.low, x.high], &[low; 2], &[high; 2])
                    .fill_color(fill.gamma_multiply(BAND_OPACITY as f32)),
            );
        }
        for (Series { style, points, .. }, ink) in series {
            let placed: Vec<[f64; 2]> = points.iter().map(|p| [x.place(p.0), y.place(p.1)]).collect();
            match style {
                // egui_plot would fatten a step into a wedge, taking it for dense data.
                Style::Line => plot.line(Line::new("", placed).color(ink).width(2.0 * zoom).allow_band(false)),
                Style::Dashed => plot
                    .line(Line::new("", placed).color(ink).width(1.8 * zoom).style(LineStyle::Dashed { length: 7.0 })),
                Style::Dots => plot.points(Points::new("", placed).color(ink).radius(3.0 * zoom)),
                Style::Area(floor) => {
                    let (xs, tops): (Vec<f64>, Vec<f64>) = placed.iter().map(|p| (p[0], p[1])).unzip();
                    let floor: Vec<f64> = floor.iter().map(|low| y.place(*low)).collect();
                    plot.add(
                        FilledArea::new("", &xs, &floor, &tops).fill_color(ink.gamma_multiply(AREA_OPACITY as f32)),
                    );
                }
            }
        }
        upright.into_iter().for_each(|(at, ink)| plot.vline(VLine::new("", at).color(ink).width(zoom)));
        let pressed = plot.response().clicked() || plot.response().dragged();
        plot.pointer_coordinate().filter(|_| pressed && cursor.is_some()).map(|point| point.x)
    });
    shown.response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, &chart.title));
    if names_axis {
        ui.vertical_centered(|ui| ui.label(styled(ui, &chart.x_label, SMALL * zoom, false, Role::Faint)));
    }
    shown.inner
}
