//! The presentation: the lathe fills the screen, and the keyboard drives it.

use eframe::egui::{self, Key, Modifiers, Sense, TextStyle, Ui};

use super::lesson::Lesson;
use super::player::Player;
use super::verdict::signed_for;
use crate::figures::charts::pass::PassCharts;
use crate::figures::lathe;
use crate::figures::palette::Role;
use crate::mechanics::job::typed::{Job, Mode, Model};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::text::findings::Worded;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::theme;
use crate::ui::widgets::plot::charts;
use crate::ui::widgets::{paint, styled};

#[derive(Default)]
pub(super) struct Presentation {
    hides_loads: bool,
}

impl Presentation {
    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing, player: &mut Player) {
        let text = editing.form.text;
        if pressed(ui, Key::Escape) {
            editing.form.commands.push(Command::Present);
        }
        job_keys(ui, editing.job);
        if pressed(ui, Key::F) {
            player.magnify_afresh();
        }
        if pressed(ui, Key::Q) {
            self.hides_loads = !self.hides_loads;
        }
        let faster = i32::from(pressed(ui, Key::ArrowUp));
        let slower = i32::from(pressed(ui, Key::ArrowDown));
        player.change_speed(faster - slower);

        let latest = editing.results.pass(ui.ctx(), editing.job, text);
        editing.is_current = latest.current().is_some();
        egui::CentralPanel::default_margins().show(ui, |ui| {
            let font_size = (ui.available_height() / 32.0)
                .min(ui.available_width() / 42.0)
                .round();
            key_guide(ui, player, font_size, text);
            if let Some(error) = &latest.error {
                let words = format!("✘ {}", text.fault(error));
                line(ui, &words, font_size, true, Role::Bad);
                ui.multiply_opacity(0.35);
            }
            if let Some(result) = &latest.good {
                if pressed(ui, Key::P) {
                    editing.results.toggle_pin(&result.analysis);
                }
                drive_player(ui, player, &result.analysis);
                self.slide(ui, editing, player, &result.analysis, font_size);
            }
        });
    }

    /// Two lines of words, the lathe, and the loads under it.
    fn slide(
        &self,
        ui: &mut Ui,
        editing: &mut Editing,
        player: &mut Player,
        analysis: &Analysis,
        font_size: f32,
    ) {
        let text = editing.form.text;
        let z = player.z(analysis);
        let station = analysis.station_at(z);
        let (verdict, role) = signed_for(analysis, &text.verdict(analysis));
        if let Some(lesson) = Lesson::of(editing.job, text) {
            line(ui, &lesson.question, 1.1 * font_size, true, Role::Ink);
            // The verdict would give the answer away, but what no lathe can run must not pass for a result.
            if let Some(error) = analysis.findings.iter().find(|finding| finding.is_error()) {
                line(
                    ui,
                    &error.notice(text).with_sign(),
                    0.7 * font_size,
                    false,
                    role,
                );
            }
        } else {
            line(ui, &verdict, font_size, true, role);
        }
        let state = state_words(analysis, &station, text);
        line(ui, &state, 0.8 * font_size, false, Role::Ink);

        let pinned = editing.results.pinned.clone();
        let pinned = pinned.as_deref();
        let height_share = if self.hides_loads { 1.0 } else { 0.64 };
        let room = ui.available_size() * egui::vec2(1.0, height_share);
        let size = (f64::from(room.x), f64::from(room.y.max(100.0)));
        let (scene, layout) = lathe::cutting(
            analysis,
            player.viewpoint(analysis, pinned),
            size,
            font_size.into(),
            text,
        );
        let name = text.get("player-tool");
        let drawing = paint::drawing(ui, &scene, &name, Sense::CLICK | Sense::DRAG);
        player.follow(ui, &drawing, &layout, analysis, text);
        if self.hides_loads {
            return;
        }

        let font = theme::font((0.8 * font_size).round(), false);
        ui.style_mut().text_styles.insert(TextStyle::Body, font);
        let figures = PassCharts {
            analysis,
            pinned,
            text,
        };
        let loads = figures.loads(&station);
        let height = ui.available_height();
        let moved = charts(ui, &mut editing.form, &loads.each_ref(), 2, height, Some(z));
        player.go_to(analysis, moved);
    }
}

/// Takes the key press, so that nothing else acts on it.
fn pressed(ui: &Ui, key: Key) -> bool {
    ui.ctx()
        .input_mut(|input| input.consume_key(Modifiers::NONE, key))
}

/// The one after `now`, going round.
fn next<T: PartialEq + Copy>(all: &[T], now: T) -> T {
    match all.iter().position(|one| *one == now) {
        Some(index) => all[(index + 1) % all.len()],
        None => all[0],
    }
}

/// The keys that change the mode, the model and the holding. The published model covers only a
/// plain shaft between centres, and gives way to the real one on any other.
fn job_keys(ui: &Ui, job: &mut Job) {
    let before = (job.model, job.holding.clone());
    if pressed(ui, Key::M) {
        let modes = [Mode::Constant, Mode::FeedLoop, Mode::SpeedLoop];
        let mode = job.mode.unwrap_or_default();
        job.mode = Some(if job.by_plan.take().is_some() {
            mode
        } else {
            next(&modes, mode)
        });
    }
    if pressed(ui, Key::R) && job.by_plan.is_none() {
        job.model = next(&[Model::UnderTool, Model::MidspanLoad], job.model);
    }
    if let Some(holding) = &mut job.holding
        && pressed(ui, Key::H)
    {
        let schemes = [Scheme::Centres, Scheme::ChuckAndCentre, Scheme::Chuck];
        holding.scheme = next(&schemes, holding.scheme);
        // Nothing stands out behind the spindle between centres.
        if holding.scheme == Scheme::Centres
            && holding.rear_overhang.is_some_and(|length| length > 0.0)
        {
            holding.scheme = next(&schemes, holding.scheme);
        }
    }
    if before != (job.model, job.holding.clone()) {
        job.leave_published_model_if_needed();
    }
}

/// Moves the tool, by the keys and by the clock.
fn drive_player(ui: &mut Ui, player: &mut Player, analysis: &Analysis) {
    if pressed(ui, Key::Space) {
        player.toggle(analysis);
    }
    let start = pressed(ui, Key::Home).then(|| analysis.turning.length());
    let end = pressed(ui, Key::End).then_some(0.0);
    player.go_to(analysis, start.or(end));
    player.arrow_keys(ui, analysis);
    player.advance(ui, analysis);
}

fn line(ui: &mut Ui, words: &str, size: f32, bold: bool, role: Role) {
    ui.add(egui::Label::new(styled(ui, words, size, bold, role)).wrap());
}

fn key_guide(ui: &mut Ui, player: &Player, font_size: f32, text: Text) {
    let words = text.with("present-keys", &[("speed", &player.speed_label(text))]);
    egui::Panel::bottom("keys")
        .frame(egui::Frame::NONE)
        .show_separator_line(false)
        .show(ui, |ui| {
            line(ui, &words, 0.6 * font_size, false, Role::Faint)
        });
}

fn state_words(analysis: &Analysis, station: &Station, text: Text) -> String {
    let turning = &analysis.turning;
    let state = [
        text.variant("scheme", turning.setup.holding.scheme),
        text.mode(analysis),
        if turning.is_plain() {
            text.variant("model", turning.cut.model)
        } else {
            text.get("present-real-only")
        },
        format!("S\u{a0}{}", text.quantity(station.feed, Unit::Feed)),
        format!("V\u{a0}{}", text.quantity(station.speed, Unit::Speed)),
        format!("ΔD\u{a0}{}", text.mm(analysis.quoted_form_error())),
    ];
    state.join("  |  ")
}
