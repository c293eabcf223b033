//! Draws a scene in the window.

use super::controls::name;
use super::labels::rich;
use crate::figures::scene::{Anchor, Point, Scene, Shape};
use crate::ui::theme::{self, colour};
use eframe::egui::{self, Pos2, Response, Sense, Stroke, Ui, vec2};

pub(in crate::ui) fn paint(ui: &Ui, origin: Pos2, scene: &Scene) {
    let at = |point: &Point| origin + vec2(point.0 as f32, point.1 as f32);
    let painter = ui.painter();
    for shape in &scene.shapes {
        match shape {
            Shape::Line { points, width, role, dashed } => {
                let (mut points, stroke): (Vec<Pos2>, _) =
                    (points.iter().map(at).collect(), Stroke::new(*width as f32, colour(ui, *role)));
                points.dedup();
                match dashed {
                    true => painter.extend(egui::Shape::dashed_line(
                        &points,
                        stroke,
                        3.0 + 2.0 * stroke.width,
                        2.0 + stroke.width,
                    )),
                    false => {
                        painter.line(points, stroke);
                    }
                }
            }
            Shape::Strip { sides: [first, second], role, opacity } => {
                let (mut mesh, fill) = (egui::Mesh::default(), colour(ui, *role).gamma_multiply(*opacity as f32));
                for (pair, i) in first.iter().zip(second).zip((0..).step_by(2)) {
                    mesh.colored_vertex(at(pair.0), fill);
                    mesh.colored_vertex(at(pair.1), fill);
                    if i > 0 {
                        mesh.add_triangle(i - 2, i - 1, i);
                        mesh.add_triangle(i - 1, i, i + 1);
                    }
                }
                painter.add(mesh);
            }
            Shape::Dot { at: centre, radius, role } => {
                painter.circle_filled(at(centre), *radius as f32, colour(ui, *role));
            }
            Shape::Label(label) => {
                let ink = colour(ui, label.role);
                let galley = painter.layout_job(rich(&label.text, theme::font(label.size as f32, label.bold), ink));
                let share = match label.anchor {
                    Anchor::Start => 0.0,
                    Anchor::Middle => 0.5,
                    Anchor::End => 1.0,
                };
                painter.galley(at(&label.at) - galley.size() * vec2(share, 0.5), galley, ink);
            }
        }
    }
}

pub(in crate::ui) fn drawing(ui: &mut Ui, scene: &Scene, meaning: &str, sense: Sense) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(scene.width as f32, scene.height as f32), sense);
    if ui.is_rect_visible(rect) {
        paint(ui, rect.min, scene);
    }
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, meaning));
    name(&response, meaning);
    response
}
