//! The presentation: the lathe fills the screen, and the keyboard drives it.

use super::pass::lesson;
use super::player::Player;
use super::verdict::signed_for;
use crate::figures::charts::pass::PassCharts;
use crate::figures::lathe;
use crate::figures::palette::Role;
use crate::mechanics::job::typed::{Mode, Model};
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::units::Unit;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::theme;
use crate::ui::widgets::plot::charts;
use crate::ui::widgets::{paint, styled};
use eframe::egui::{self, Key, Modifiers, Sense, TextStyle, Ui};

#[derive(Default)]
pub(super) struct Presentation {
    hides_loads: bool,
}

fn next<T: PartialEq + Copy>(all: &[T], now: T) -> T {
    all[all
        .iter()
        .position(|one| *one == now)
        .map_or(0, |i| (i + 1) % all.len())]
}

impl Presentation {
    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing, player: &mut Player) {
        let (text, context) = (editing.form.text, ui.ctx().clone());
        let pressed = |key: Key| context.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if pressed(Key::Escape) {
            editing.form.commands.push(Command::Present);
        }
        if pressed(Key::M) {
            editing.job.mode = Some(next(
                &[Mode::Constant, Mode::FeedLoop, Mode::SpeedLoop],
                editing.job.mode.unwrap_or_default(),
            ));
        }
        if pressed(Key::R) {
            editing.job.model = next(&[Model::UnderTool, Model::MidspanLoad], editing.job.model);
        }
        if let Some(holding) = editing.job.holding.as_mut().filter(|_| pressed(Key::H)) {
            holding.scheme = next(
                &[Scheme::Centres, Scheme::ChuckAndCentre, Scheme::Chuck],
                holding.scheme,
            );
        }
        self.hides_loads ^= pressed(Key::Q);
        player.change_speed(i32::from(pressed(Key::ArrowUp)) - i32::from(pressed(Key::ArrowDown)));
        let latest = editing.results.pass(&context, editing.job, text);
        egui::CentralPanel::default_margins().show(ui, |ui| {
            let size = (ui.available_height() / 32.0)
                .min(ui.available_width() / 42.0)
                .round();
            let line = |ui: &mut Ui, words: &str, scale: f32, bold, role| {
                drop(ui.add(egui::Label::new(styled(ui, words, scale * size, bold, role)).wrap()))
            };
            egui::Panel::bottom("keys")
                .frame(egui::Frame::NONE)
                .show_separator_line(false)
                .show(ui, |ui| {
                    line(
                        ui,
                        &text.with("present-keys", &[("speed", &player.speed_label(text))]),
                        0.6,
                        false,
                        Role::Faint,
                    );
                });
            latest.error.iter().for_each(|error| {
                line(
                    ui,
                    &format!("✘ {}", text.input_error(error)),
                    1.0,
                    true,
                    Role::Bad,
                )
            });
            let Some(analysis) = latest
                .good
                .as_ref()
                .filter(|_| latest.error.is_none())
                .map(|result| &result.analysis)
            else {
                return;
            };
            if pressed(Key::Space) {
                player.toggle(analysis);
            }
            if pressed(Key::P) {
                editing.results.toggle_pin(analysis);
            }
            player.go_to(
                analysis,
                pressed(Key::Home)
                    .then(|| analysis.turning.length())
                    .or(pressed(Key::End).then_some(0.0)),
            );
            player.arrow_keys(ui, analysis);
            player.advance(ui, analysis);
            let (turning, z) = (&analysis.turning, player.z(analysis));
            let (verdict, role) = signed_for(analysis, &text.verdict(analysis));
            match lesson(editing.job, text) {
                Some([question, _]) => line(ui, &question, 1.1, true, Role::Ink),
                None => line(ui, &verdict, 1.0, true, role),
            }
            let station = analysis.station_at(z);
            let state = [
                text.variant("scheme", turning.setup.holding.scheme),
                text.variant("mode", turning.cut.mode),
                text.variant("model", turning.cut.model),
                format!("S\u{a0}{}", text.quantity(station.feed, Unit::Feed)),
                format!("V\u{a0}{}", text.quantity(station.speed, Unit::Speed)),
                format!("ΔD\u{a0}{}", text.mm(analysis.wanted.form_error())),
            ];
            line(ui, &state.join("  |  "), 0.8, false, Role::Ink);
            let pinned = editing.results.pinned.clone();
            let pinned = pinned.as_ref().map(|pinned| &*pinned.0);
            let room =
                ui.available_size() * egui::vec2(1.0, if self.hides_loads { 1.0 } else { 0.64 });
            let (scene, layout) = lathe::cutting(
                analysis,
                pinned,
                z,
                (room.x.into(), room.y.max(100.0).into()),
                size.into(),
                text,
            );
            let drawing = paint::drawing(
                ui,
                &scene,
                &text.get("player-tool"),
                Sense::CLICK | Sense::DRAG,
            );
            player.follow(ui, &drawing, &layout, analysis, text);
            if !self.hides_loads {
                ui.style_mut()
                    .text_styles
                    .insert(TextStyle::Body, theme::font((0.8 * size).round(), false));
                let loads = PassCharts {
                    analysis,
                    pinned,
                    text,
                }
                .loads(&station);
                let moved = charts(
                    ui,
                    &mut editing.form,
                    &loads.each_ref(),
                    2,
                    ui.available_height(),
                    Some(z),
                );
                player.go_to(analysis, moved);
            }
        });
    }
}
