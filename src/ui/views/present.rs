//! The presentation: the lathe and its plots fill the screen, and the keyboard drives it.

use eframe::egui::{self, Key, Modifiers, Ui};

use super::lesson;
use super::player::Player;
use super::slide::{self, line};
use super::verdict::signed_for;
use crate::figures::palette::Role;
use crate::mechanics::job::typed::{Job, Mode, Model};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::state::lesson::{FOUR_PLOTS, LessonStep, Plot};
use crate::ui::state::results::PassResult;
use crate::ui::widgets::{height_of, styled};

/// What the key Q goes through, after a lesson's own plots.
const PAGES: [&[Plot]; 4] = [
    FOUR_PLOTS,
    &[Plot::Diameter],
    &[Plot::Shear, Plot::Moment],
    &[],
];

#[derive(Default)]
pub(super) struct Presentation {
    /// How often Q has been pressed.
    pages_turned: usize,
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
            self.pages_turned += 1;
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
            key_guide(ui, editing.job, player, font_size, text);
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
                self.slide(ui, editing, player, result, font_size);
            }
        });
    }

    /// A lesson's words or else the verdict, the lathe, and the plots under it.
    fn slide(
        &self,
        ui: &mut Ui,
        editing: &mut Editing,
        player: &mut Player,
        result: &PassResult,
        font_size: f32,
    ) {
        let (analysis, text) = (&*result.analysis, editing.form.text);
        let step = LessonStep::of(editing.job);
        if let Some(step) = step {
            lesson::words(ui, editing, step, analysis, font_size);
        } else {
            let (verdict, role) = signed_for(analysis, &text.verdict(analysis));
            line(ui, &verdict, font_size, true, role);
            let state = state_words(analysis, &analysis.station_at(player.z(analysis)), text);
            line(ui, &state, 0.8 * font_size, false, Role::Ink);
        }
        let mut pages: Vec<&[Plot]> = step
            .map(LessonStep::plots)
            .into_iter()
            .chain(PAGES)
            .collect();
        pages.dedup();
        let plots = pages[self.pages_turned % pages.len()];
        let height = slide::lathes_share(plots) * ui.available_height();
        slide::lathe(ui, editing, player, result, height, font_size);
        slide::plots(
            ui,
            editing,
            player,
            result,
            plots,
            ui.available_height(),
            font_size,
        );
    }
}

/// Takes the key press, so that nothing else acts on it; but an open question has the keys.
fn pressed(ui: &Ui, key: Key) -> bool {
    ui.memory(|memory| memory.top_modal_layer().is_none())
        && ui.input_mut(|input| input.consume_key(Modifiers::NONE, key))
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
    if let Some(holding) = &job.holding
        && pressed(ui, Key::H)
    {
        let schemes = [Scheme::Centres, Scheme::ChuckAndCentre, Scheme::Chuck];
        let mut scheme = next(&schemes, holding.scheme);
        // Nothing stands out behind the spindle between centres.
        if scheme == Scheme::Centres && holding.rear_overhang.is_some_and(|length| length > 0.0) {
            scheme = next(&schemes, scheme);
        }
        job.set_scheme(scheme);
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

fn key_guide(ui: &mut Ui, job: &Job, player: &Player, font_size: f32, text: Text) {
    let words = match LessonStep::of(job) {
        Some(step) if step.next().is_none() => text.get("present-last-keys"),
        Some(_) => text.get("present-lesson-keys"),
        None => text.with("present-keys", &[("speed", &player.speed_label(text))]),
    };
    let words = styled(ui, &words, 0.6 * font_size, false, Role::Faint);
    egui::Panel::bottom("keys")
        .frame(egui::Frame::NONE)
        .show_separator_line(false)
        .exact_size(height_of(ui, words.clone(), ui.available_width()))
        .show(ui, |ui| ui.add(egui::Label::new(words).wrap()));
}

fn state_words(analysis: &Analysis, station: &Station, text: Text) -> String {
    let turning = &analysis.turning;
    let state = [
        text.variant("scheme", turning.system.holding.scheme),
        text.mode(analysis),
        if turning.is_plain() {
            text.variant("model", turning.cut.model)
        } else {
            text.get("present-real-only")
        },
        format!("S\u{a0}{}", text.quantity(station.feed, Unit::Feed)),
        format!("V\u{a0}{}", text.quantity(station.speed, Unit::Speed)),
    ];
    state.join("  |  ")
}
