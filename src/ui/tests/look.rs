//! The drawing's scale, and the least screens.

use eframe::egui::epaint::ColorMode;
use eframe::egui::{Pos2, Shape};
use egui_kittest::kittest::Queryable;

use super::{INPUTS_EDGE, Window};
use crate::figures::palette::{Palette, Role};
use crate::files::examples::EXAMPLES;
use crate::mechanics::numeric::extent;
use crate::text::Language;
use crate::ui::app::start::LEAST_SIZE;
use crate::ui::theme;

fn colour(window: &Window, role: Role) -> eframe::egui::Color32 {
    let is_dark = window.harness.ctx.theme() == eframe::egui::Theme::Dark;
    theme::rgb(
        if is_dark {
            Palette::Dark
        } else {
            Palette::Light
        },
        role,
    )
}

/// The corners of each body of this colour, in pairs across it.
fn bodies(window: &Window, role: Role) -> Vec<Vec<Pos2>> {
    let meshes = window
        .shapes()
        .into_iter()
        .filter_map(|(shape, _)| match shape {
            Shape::Mesh(mesh) if mesh.vertices.first()?.color == colour(window, role) => {
                Some(mesh.vertices.iter().map(|vertex| vertex.pos).collect())
            }
            _ => None,
        });
    meshes.collect()
}

/// How far the bent axis is drawn from the lathe's own, dashed one, in points.
pub(super) fn drawn_bend(window: &Window) -> f32 {
    let lathe = window.harness.state().text.get("player-tool");
    let drawing = window.harness.get_by_label(&lathe).rect();
    let (mut straight, mut bent) = (None, Vec::new());
    for (shape, _) in window.shapes() {
        if !drawing.contains(shape.visual_bounding_rect().center()) {
            continue;
        }
        match shape {
            Shape::Path(path)
                if path.stroke.color == ColorMode::Solid(colour(window, Role::Wanted)) =>
            {
                bent = path.points
            }
            Shape::LineSegment { points, stroke }
                if stroke.color == colour(window, Role::Faint) =>
            {
                straight = Some(points[0].y)
            }
            _ => {}
        }
    }
    let offsets = bent.iter().map(|point| (point.y - straight.unwrap()).abs());
    offsets.fold(0.0, f32::max)
}

/// The least and the greatest width of a body.
fn across(body: &[Pos2]) -> (f64, f64) {
    extent(
        body.chunks(2)
            .map(|pair| f64::from(pair[0].distance(pair[1]))),
    )
}

#[test]
fn steps_are_drawn_to_one_scale_and_a_thinner_one_never_looks_thicker() {
    let mut window = Window::english();
    window.type_in("Diameter 1", "49");
    window.click("+ Section");
    window.type_in("Diameter 2", "34");
    window.app().views.player.z = Some(0.0);
    window.settle();
    let mut turned = bodies(&window, Role::Turned);
    turned.sort_by(|a, b| a[0].x.total_cmp(&b[0].x));
    let [thick, thin] = &turned[..] else {
        panic!("two steps are turned")
    };
    let per_mm = f64::from(thick[thick.len() - 1].x - thick[0].x) / 400.0;
    let ((thick_least, thick_greatest), (_, thin_greatest)) = (across(thick), across(thin));
    assert!(
        (thick_greatest / per_mm - 45.0).abs() < 0.3 && (thin_greatest / per_mm - 30.0).abs() < 0.3
    );
    assert!(thick_least > thin_greatest);
}

#[test]
fn the_tool_is_drawn_with_its_approach_angle() {
    let mut window = Window::english();
    for angle in [45.0, 90.0] {
        window.type_in("Approach angle", &angle.to_string());
        let insert = &bodies(&window, Role::Insert)[0];
        let main_edge = insert[2] - insert[0];
        assert!((main_edge.y.atan2(-main_edge.x).to_degrees() - angle).abs() < 0.1);
    }
}

#[test]
fn a_longer_shaft_looks_more_bent() {
    let mut window = Window::english();
    window.example("lesson-barrel");
    window.click("Close the lesson");
    window.click("Fit the magnification to this pass");
    let bow = |window: &Window| {
        let turned = &bodies(window, Role::Turned)[0];
        let (high, low) = extent(
            turned
                .chunks(2)
                .map(|pair| f64::from(pair[0].y + pair[1].y) / 2.0),
        );
        low - high
    };
    let before = bow(&window);
    window.type_slowly("Length 1", "800");
    assert!(before > 3.0 && bow(&window) > 2.0 * before);
}

#[test]
fn no_text_runs_off_the_side_of_the_least_screens() {
    // 1920 × 1080 at 200 %, less a task bar and a title bar.
    const { assert!(LEAST_SIZE[0] <= 960.0 && LEAST_SIZE[1] <= 540.0 - 48.0 - 32.0) };
    for (size, language) in [
        ([1024.0, 600.0], Language::Russian),
        (LEAST_SIZE, Language::Kazakh),
    ] {
        let mut window = Window::first_screen(language);
        window.resize(size);
        for example in EXAMPLES {
            window.example(example.name);
            // A wide table scrolls sideways, and its cells are short.
            let sentences = window
                .painted()
                .into_iter()
                .filter(|text| text.words.chars().count() > 45);
            for text in sentences {
                assert!(
                    text.rect.right() <= text.clip.right() + 1.0,
                    "{}: {}",
                    example.name,
                    text.words
                );
            }
            for field in window
                .harness
                .query_all_by_role(eframe::egui::accesskit::Role::TextInput)
            {
                assert!(field.rect().right() <= INPUTS_EDGE, "{}", example.name);
            }
        }
        let text = window.app().text;
        window.click(&text.get("menu-examples"));
        for key in ["example-tap", "example-lesson-order"] {
            assert!(window.has_in_sight(&text.get(key)), "{key}");
        }
    }
}
