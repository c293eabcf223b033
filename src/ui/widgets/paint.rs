//! Draws a scene in the window.

use super::controls::name;
use super::labels::rich;
use crate::figures::scene::{Anchor, Label, Point, Scene, Shape};
use crate::ui::theme::{self, colour};
use eframe::egui::{self, Color32, Painter, Pos2, Response, Sense, Stroke, Ui, vec2};

pub(in crate::ui) fn paint(ui: &Ui, origin: Pos2, scene: &Scene) {
    let canvas = Canvas {
        painter: ui.painter(),
        origin,
    };
    for shape in &scene.shapes {
        match shape {
            Shape::Line {
                points,
                width,
                role,
                dashed,
            } => {
                let stroke = Stroke::new(*width as f32, colour(ui, *role));
                canvas.line(points, stroke, *dashed);
            }
            Shape::Strip {
                sides: [first, second],
                role,
                opacity,
            } => {
                let fill = colour(ui, *role).gamma_multiply(*opacity as f32);
                canvas.strip(first, second, fill);
            }
            Shape::Dot { at, radius, role } => {
                canvas
                    .painter
                    .circle_filled(canvas.place(*at), *radius as f32, colour(ui, *role));
            }
            Shape::Label(label) => canvas.label(label, colour(ui, label.role)),
        }
    }
}

struct Canvas<'a> {
    painter: &'a Painter,
    /// Where the scene's top left corner is on screen.
    origin: Pos2,
}

impl Canvas<'_> {
    fn place(&self, (x, y): Point) -> Pos2 {
        self.origin + vec2(x as f32, y as f32)
    }

    fn line(&self, points: &[Point], stroke: Stroke, dashed: bool) {
        let mut placed: Vec<Pos2> = points.iter().map(|point| self.place(*point)).collect();
        placed.dedup();
        if dashed {
            let dash = 3.0 + 2.0 * stroke.width;
            let gap = 2.0 + stroke.width;
            self.painter
                .extend(egui::Shape::dashed_line(&placed, stroke, dash, gap));
        } else {
            self.painter.line(placed, stroke);
        }
    }

    fn strip(&self, first: &[Point], second: &[Point], fill: Color32) {
        let mut mesh = egui::Mesh::default();
        for (on_first, on_second) in first.iter().zip(second) {
            let vertex = mesh.vertices.len() as u32;
            mesh.colored_vertex(self.place(*on_first), fill);
            mesh.colored_vertex(self.place(*on_second), fill);
            if vertex > 0 {
                mesh.add_triangle(vertex - 2, vertex - 1, vertex);
                mesh.add_triangle(vertex - 1, vertex, vertex + 1);
            }
        }
        self.painter.add(mesh);
    }

    fn label(&self, label: &Label, ink: Color32) {
        let font = theme::font(label.size as f32, label.bold);
        let galley = self.painter.layout_job(rich(&label.text, font, ink));
        let share = match label.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => 0.5,
            Anchor::End => 1.0,
        };
        let corner = self.place(label.at) - galley.size() * vec2(share, 0.5);
        self.painter.galley(corner, galley, ink);
    }
}

pub(in crate::ui) fn drawing(ui: &mut Ui, scene: &Scene, meaning: &str, sense: Sense) -> Response {
    let (rect, response) =
        ui.allocate_exact_size(vec2(scene.width as f32, scene.height as f32), sense);
    if ui.is_rect_visible(rect) {
        paint(ui, rect.min, scene);
    }
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, meaning));
    name(&response, meaning);
    response
}
