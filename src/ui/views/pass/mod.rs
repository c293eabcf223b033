//! The Pass view: the verdict, the lathe, the four plots and the details.

mod details;
mod selectors;
mod summary;

pub(in crate::ui) use details::Detail;
use eframe::egui::{self, Align, Layout, Sense, Ui, vec2};

use super::marks::{Card, Unfolded, not_asked};
use super::offer::Offering;
use super::player::{Look, Player};
use super::workbench::{room, workbench_with_verdict};
use super::{lesson, slide};
use crate::figures::card::concerns_the_turner;
use crate::figures::palette::Role;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::Verdict;
use crate::mechanics::plan::offer::Offer;
use crate::mechanics::studies::what_if::Input;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::panels::{self, Goal};
use crate::ui::state::lesson::LessonStep;
use crate::ui::state::results::{PassResult, Results};
use crate::ui::theme::SMALL;
use crate::ui::views::verdict::{signed, signed_for};
use crate::ui::widgets::plot::{charts_without_legends, shared_legend};
use crate::ui::widgets::{choice_of_width, styled, tabs, word_button};

/// With less height than this under the lathe, the four plots and the details take turns.
const ROOM_FOR_BOTH: f32 = 370.0;
/// The tabs of the details need this much to stay on one line.
const WIDTH_FOR_TABS: f32 = 860.0;
const LOWEST_PLOTS: f32 = 190.0;
const PLOTS_SHARE: f32 = 0.62;
const LIST_WIDTH: f32 = 150.0;

/// What lies under the lathe.
#[derive(Clone, Copy, Default, PartialEq)]
enum Pane {
    /// A lesson's own plots; or the four plots, with a detail under them if there is room.
    #[default]
    Usual,
    FourPlots,
    Detail,
}

#[derive(Default)]
pub(in crate::ui) struct PassView {
    pub detail: Detail,
    pane: Pane,
    what_if: Input,
    unfolded: Option<Unfolded>,
}

impl PassView {
    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing, player: &mut Player) {
        workbench_with_verdict(
            ui,
            editing,
            selectors::show,
            |context, editing| {
                editing
                    .results
                    .pass(context, editing.job, editing.form.text)
            },
            inputs,
            |ui, editing, result| {
                player.advance(ui, &result.analysis);
                match LessonStep::of(editing.job) {
                    Some(step) => self.lesson(ui, editing, result, player, step),
                    None => self.outputs(ui, editing, result, player),
                }
            },
        );
    }

    fn outputs(
        &mut self,
        ui: &mut Ui,
        editing: &mut Editing,
        result: &PassResult,
        player: &mut Player,
    ) {
        let (analysis, text) = (&*result.analysis, editing.form.text);
        let lathe_height = (0.2 * ui.available_height()).max(summary::HEIGHT);
        let card = card(ui, editing, analysis);
        let z = card.show(ui, editing, &mut self.unfolded);
        player.go_to(analysis, z);
        ui.horizontal_top(|ui| {
            let size = vec2(
                (ui.available_width() - summary::WIDTH).max(200.0),
                lathe_height,
            );
            ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
                ui.set_min_size(size);
                lathe(ui, editing, result, player);
            });
            let z = player.z(analysis);
            ui.vertical(|ui| {
                summary::show(
                    ui,
                    &mut editing.form,
                    result,
                    z,
                    card.offer != Offering::Nothing,
                )
            });
        });

        let has_room_for_both =
            ui.available_height() >= ROOM_FOR_BOTH && ui.available_width() >= WIDTH_FOR_TABS;
        if !has_room_for_both {
            ui.horizontal(|ui| {
                self.pane_list(ui, false, text);
                self.legend(ui, editing.results, result, text);
            });
            return self.one_pane(ui, editing, result, player);
        }
        if self.pane != Pane::Detail {
            ui.horizontal(|ui| self.legend(ui, editing.results, result, text));
            four_plots(
                ui,
                editing,
                result,
                player,
                PLOTS_SHARE * ui.available_height(),
            );
        }
        ui.horizontal(|ui| self.detail_tabs(ui, text));
        self.detail(ui, editing, result, player);
    }

    /// The lesson's words and plots take the place of the verdict, the settings and the card.
    fn lesson(
        &mut self,
        ui: &mut Ui,
        editing: &mut Editing,
        result: &PassResult,
        player: &mut Player,
        step: LessonStep,
    ) {
        let (analysis, text) = (&*result.analysis, editing.form.text);
        let font_size = (ui.available_height() / 36.0)
            .min(ui.available_width() / 42.0)
            .max(14.0)
            .round();
        ui.horizontal(|ui| lesson::buttons(ui, editing, step));
        lesson::words(ui, editing, step, analysis, font_size);
        let height = 0.8 * slide::lathes_share(step.plots()) * ui.available_height();
        slide::lathe(ui, editing, player, result, height, font_size);
        ui.horizontal(|ui| {
            self.pane_list(ui, true, text);
            player.buttons(ui, analysis, text);
            pin_button(ui, editing.results, result, text);
        });
        if self.pane == Pane::Usual {
            let height = room(ui, 150.0);
            return slide::plots(ui, editing, player, result, step.plots(), height, font_size);
        }
        if self.pane == Pane::FourPlots {
            ui.horizontal(|ui| shared_legend(ui, &result.main.each_ref()));
        }
        self.one_pane(ui, editing, result, player);
    }

    fn one_pane(
        &mut self,
        ui: &mut Ui,
        editing: &mut Editing,
        result: &PassResult,
        player: &mut Player,
    ) {
        if self.pane == Pane::Detail {
            self.detail(ui, editing, result, player);
        } else {
            four_plots(ui, editing, result, player, room(ui, LOWEST_PLOTS));
        }
    }

    fn detail(
        &mut self,
        ui: &mut Ui,
        editing: &mut Editing,
        result: &PassResult,
        player: &mut Player,
    ) {
        let z = player.z(&result.analysis);
        let moved = details::show(ui, editing, self.detail, &mut self.what_if, result, z);
        player.go_to(&result.analysis, moved);
    }

    /// That of the four plots, and the figures of the pinned result.
    fn legend(&self, ui: &mut Ui, results: &Results, result: &PassResult, text: Text) {
        if self.pane != Pane::Detail {
            shared_legend(ui, &result.main.each_ref());
        }
        if let Some(pinned) = &results.pinned {
            let time = text.quantity(pinned.time(), Unit::Minute);
            let values = [("form", &*text.form_error(pinned)), ("time", &time)];
            let words = styled(
                ui,
                &text.with("pin-figures", &values),
                SMALL,
                false,
                Role::Pinned,
            );
            ui.add(egui::Label::new(words).truncate());
        }
    }

    fn pane_list(&mut self, ui: &mut Ui, is_in_a_lesson: bool, text: Text) {
        let words = |pane: Pane, detail: Detail| match pane {
            Pane::Usual if is_in_a_lesson => text.get("lesson-own-plot"),
            Pane::Usual | Pane::FourPlots => text.get("detail-four-plots"),
            // A list has no subscripts.
            Pane::Detail => text.variant("detail", detail).replace('_', ""),
        };
        let mut options = vec![(Pane::Usual, self.detail)];
        options.extend(is_in_a_lesson.then_some((Pane::FourPlots, self.detail)));
        options.extend(Detail::ALL.map(|detail| (Pane::Detail, detail)));
        let options = options
            .into_iter()
            .map(|(pane, detail)| ((pane, detail), words(pane, detail)));
        let shown = words(self.pane, self.detail);
        if let Some(picked) =
            choice_of_width(ui, &text.get("detail-list"), shown, options, LIST_WIDTH)
        {
            (self.pane, self.detail) = picked;
        }
    }

    fn detail_tabs(&mut self, ui: &mut Ui, text: Text) {
        let options = Detail::ALL.map(|detail| (detail, text.variant("detail", detail)));
        tabs(ui, &mut self.detail, options);
        let (word, meaning, other) = match self.pane {
            Pane::Detail => ("detail-shrink-word", "detail-shrink", Pane::Usual),
            _ => ("detail-enlarge-word", "detail-enlarge", Pane::Detail),
        };
        if word_button(ui, &text.get(word), &text.get(meaning)) {
            self.pane = other;
        }
    }
}

fn inputs(ui: &mut Ui, editing: &mut Editing, good: Option<&PassResult>) {
    let goal = if editing.job.by_plan.is_some() {
        Goal::Shown
    } else {
        Goal::Hidden
    };
    // A job with no plan has no result, but is no less valid.
    let checked = Turning::new(editing.job).ok();
    let turning = checked
        .as_ref()
        .or(good.map(|good| good.analysis.whole().0));
    panels::turning(ui, editing, turning, goal);
}

fn card(ui: &Ui, editing: &mut Editing, analysis: &Analysis) -> Card {
    let text = editing.form.text;
    let (headline, role) = signed_for(analysis, &text.verdict(analysis));
    let (turning, _) = analysis.whole();
    let mut card = Card {
        headline,
        role,
        offer: Offering::Nothing,
        notes: text.notices(
            analysis
                .findings
                .iter()
                .filter(|finding| concerns_the_turner(finding)),
        ),
        notices: text.notices(&analysis.findings),
        unchecked: not_asked(&turning.drawing),
    };
    if editing.job.by_plan.is_some() || !editing.is_current {
        return card;
    }
    // The advice and the offer follow the verdict from other threads.
    let advised = editing.results.advised(ui.ctx(), editing.job);
    if let Some(advised) = advised.current() {
        card.notices = text.notices(&advised.findings);
    }
    let mut failure = advised.failure().cloned();
    if turning.drawing.narrowest().is_some() {
        let planning = editing.results.offered_planning(ui.ctx(), editing.job);
        card.offer = match planning.current() {
            Some(planning) => {
                Offer::new(analysis, planning).map_or(Offering::Nothing, Offering::Made)
            }
            None if planning.busy => Offering::Awaited,
            None => Offering::Nothing,
        };
        failure = failure.or(planning.failure().cloned());
    }
    if let Some(failure) = failure {
        (card.headline, card.role) = signed(Verdict::Bad, &text.fault(&failure));
    }
    card
}

/// The drawing, over its buttons.
fn lathe(ui: &mut Ui, editing: &mut Editing, result: &PassResult, player: &mut Player) {
    let text = editing.form.text;
    let buttons = ui.spacing().interact_size.y + ui.spacing().item_spacing.y;
    let look = Look {
        size: ui.available_size() - vec2(0.0, buttons),
        lettering: SMALL + 0.5,
        sense: Sense::click_and_drag(),
        is_for_a_class: false,
    };
    player.drawing(ui, editing, &result.analysis, look);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        player.buttons(ui, &result.analysis, text);
        pin_button(ui, editing.results, result, text);
    });
}

fn four_plots(
    ui: &mut Ui,
    editing: &mut Editing,
    result: &PassResult,
    player: &mut Player,
    height: f32,
) {
    let cursor = Some(player.z(&result.analysis));
    let moved = charts_without_legends(
        ui,
        &mut editing.form,
        &result.main.each_ref(),
        height,
        cursor,
    );
    player.go_to(&result.analysis, moved);
}

fn pin_button(ui: &mut Ui, results: &mut Results, result: &PassResult, text: Text) {
    let key = if results.pinned.is_some() {
        "pin-remove"
    } else {
        "pin-add"
    };
    let button = egui::Button::new(text.get(key)).small().truncate();
    if ui.add(button).on_hover_text(text.get("pin-tip")).clicked() {
        results.toggle_pin(&result.analysis);
    }
}
