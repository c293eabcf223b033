//! The tool's place along Z: dragged, stepped or played.

use eframe::egui::{self, EventFilter, Key, Response, Ui};

use crate::figures::lathe::{self, Magnification, Placement, Viewpoint};
use crate::mechanics::pass::analysis::Analysis;
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::widgets::{name, paint, sign_button};

/// Seconds for a whole pass at normal speed.
const PASS_SECONDS: f64 = 10.0;

/// How the lathe is drawn.
#[derive(Clone, Copy)]
pub(in crate::ui) struct Look {
    pub size: egui::Vec2,
    pub lettering: f32,
    pub sense: egui::Sense,
    /// The bend is then magnified as far as the drawing allows.
    pub is_for_a_class: bool,
}

#[derive(Default)]
pub(in crate::ui) struct Player {
    /// `None` until it is moved.
    pub z: Option<f64>,
    pub playing: bool,
    /// The speed is 2 to this power.
    doublings: i32,
    /// Chosen for the first result, and then held, so that a change to the job shows in the drawing.
    magnification: Option<Magnification>,
    /// The share of its room that a lesson's step gives the bend.
    boldness: Option<f64>,
}

impl Player {
    pub fn for_a_lesson(z: Option<f64>, boldness: f64) -> Self {
        Self {
            z,
            boldness: Some(boldness),
            ..Self::default()
        }
    }

    pub fn z(&self, analysis: &Analysis) -> f64 {
        let stations = &analysis.wanted.stations;
        // A plan's first setting is the one that goes with the first reading.
        let at_first = || match analysis.of_plan {
            Some(_) => stations[0].z,
            None => analysis.wanted.nearest(analysis.turning.length() / 2.0).z,
        };
        self.z
            .unwrap_or_else(at_first)
            .clamp(stations[stations.len() - 1].z, stations[0].z)
    }

    /// The lathe with the tool at its place, which the user can drag.
    pub fn drawing(&mut self, ui: &mut Ui, editing: &Editing, analysis: &Analysis, look: Look) {
        let text = editing.form.text;
        let room = (f64::from(look.size.x), f64::from(look.size.y));
        let lettering = f64::from(look.lettering);
        let z = self.z(analysis);
        let mut pinned = editing.results.pinned.as_deref();
        if look.is_for_a_class {
            pinned = pinned.filter(|pinned| Magnification::suits_both(analysis, pinned));
        }
        let magnification = *self.magnification.get_or_insert_with(|| {
            if look.is_for_a_class {
                Magnification::to_fill(analysis, z, self.boldness.unwrap_or(1.0), room, lettering)
            } else {
                Magnification::to_show(analysis)
            }
        });
        let viewpoint = Viewpoint {
            z,
            pinned,
            magnification,
        };
        let (scene, layout) = lathe::cutting(analysis, viewpoint, room, lettering, text);
        let drawing = paint::drawing(ui, &scene, &text.get("player-tool"), look.sense);
        self.follow(ui, &drawing, &layout, analysis, text);
    }

    pub fn magnify_afresh(&mut self) {
        self.magnification = None;
    }

    /// To the station nearest to `z`.
    pub fn go_to(&mut self, analysis: &Analysis, z: Option<f64>) {
        if let Some(z) = z {
            self.z = Some(analysis.wanted.nearest(z).z);
            self.playing = false;
        }
    }

    /// One station on, or a hundredth of the shaft where stations are closer than that.
    pub fn step(&mut self, analysis: &Analysis, onward: bool) {
        let z = self.z(analysis);
        let stations = &analysis.wanted.stations;
        let least = if stations.len() > 400 {
            analysis.turning.length() / 100.0
        } else {
            1e-9
        };
        let next = if onward {
            stations
                .iter()
                .find(|station| station.z <= z - least)
                .or(stations.last())
        } else {
            stations
                .iter()
                .rfind(|station| station.z >= z + least)
                .or(stations.first())
        };
        self.go_to(analysis, next.map(|station| station.z));
    }

    pub fn toggle(&mut self, analysis: &Analysis) {
        self.playing = !self.playing;
        let stations = &analysis.wanted.stations;
        if self.playing && self.z.is_none_or(|z| z <= stations[stations.len() - 1].z) {
            self.z = Some(stations[0].z);
        }
    }

    pub fn change_speed(&mut self, by: i32) {
        self.doublings = (self.doublings + by).clamp(-2, 2);
    }

    pub fn speed_label(&self, text: Text) -> String {
        format!("×{}", text.exact(2f64.powi(self.doublings)))
    }

    /// Moves the tool for one frame. Frames are asked for only while it plays.
    pub fn advance(&mut self, ui: &Ui, analysis: &Analysis) {
        if !self.playing {
            return;
        }
        let seconds = f64::from(ui.input(|input| input.stable_dt).min(0.25));
        let travel = seconds * 2f64.powi(self.doublings) * analysis.turning.length() / PASS_SECONDS;
        let z = self.z(analysis) - travel;
        self.z = Some(z);
        // Past the last station, the place that is read back is clamped.
        self.playing = self.z(analysis) == z;
        ui.ctx().request_repaint();
    }

    pub fn buttons(&mut self, ui: &mut Ui, analysis: &Analysis, text: Text) {
        if sign_button(ui, "←", &text.get("player-onward")) {
            self.step(analysis, true);
        }
        let sign = if self.playing { "❚❚" } else { "▶" };
        let key = if self.playing {
            "player-pause"
        } else {
            "player-play"
        };
        if sign_button(ui, sign, &text.get(key)) {
            self.toggle(analysis);
        }
        if sign_button(ui, "→", &text.get("player-back")) {
            self.step(analysis, false);
        }
        if sign_button(ui, self.speed_label(text), &text.get("player-speed")) {
            self.change_speed(if self.doublings == 2 { -4 } else { 1 });
        }
        if sign_button(ui, text.get("player-fit"), &text.get("player-magnify")) {
            self.magnify_afresh();
        }
    }

    /// Lets a drawing of the lathe move the tool, by the pointer or by the arrow keys.
    pub fn follow(
        &mut self,
        ui: &Ui,
        drawing: &Response,
        layout: &Placement,
        analysis: &Analysis,
        text: Text,
    ) {
        let drawing = drawing
            .clone()
            .on_hover_cursor(egui::CursorIcon::ResizeHorizontal);
        drawing.widget_info(|| {
            egui::WidgetInfo::slider(true, self.z(analysis), text.get("player-tool"))
        });
        name(&drawing, &text.get("player-tool"));
        if let Some(pointer) = drawing.interact_pointer_pos() {
            let z = layout.z(f64::from(pointer.x - drawing.rect.left()));
            self.go_to(analysis, Some(z));
        }
        if drawing.has_focus() {
            let filter = EventFilter {
                horizontal_arrows: true,
                ..Default::default()
            };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(drawing.id, filter));
            ui.painter().rect_stroke(
                drawing.rect,
                3.0,
                ui.visuals().selection.stroke,
                egui::StrokeKind::Inside,
            );
            self.arrow_keys(ui, analysis);
        }
    }

    pub fn arrow_keys(&mut self, ui: &Ui, analysis: &Analysis) {
        for (key, onward) in [(Key::ArrowLeft, true), (Key::ArrowRight, false)] {
            if ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, key)) {
                self.step(analysis, onward);
            }
        }
    }
}
