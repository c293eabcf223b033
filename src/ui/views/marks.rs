//! The verdict's card: a sentence, what to do next, and a mark for each topic. It always has the same
//! height, and what does not fit unfolds over the view.

use eframe::egui::text::LayoutJob;
use eframe::egui::{self, Align, Layout, Rect, Ui, UiBuilder, vec2};

use super::apply::{self, notice_with_button};
use super::offer::{self, Offering};
use crate::figures::font;
use crate::figures::palette::Role;
use crate::mechanics::job::drawing::Drawing;
use crate::mechanics::pass::finding::{Severity, Topic, Verdict};
use crate::text::Text;
use crate::text::findings::Notice;
use crate::ui::panels::editing::Editing;
use crate::ui::theme::{BODY, HEADLINE};
use crate::ui::widgets::{
    BANNER_MARGIN, banner, height_of, label_of_rows, name, notice_words, paragraph, styled,
    word_button,
};

/// Two lines, so that the buttons under the headline stay in place however long it is.
const HEADLINE_HEIGHT: f32 = 33.0;
/// For one piece of advice of two lines, and in a tall window for two of one line each.
const ADVICE_HEIGHT: f32 = 35.0;
const TALL_ADVICE_HEIGHT: f32 = 48.0;
const TALL_WINDOW: f32 = 700.0;
const MARKS_HEIGHT: f32 = 20.0;
const GAP: f32 = 3.0;
const HEADLINE_ROWS: usize = 2;
const TALLEST_UNFOLDED: f32 = 280.0;

pub(super) struct Card {
    /// With its sign.
    pub headline: String,
    pub role: Role,
    pub offer: Offering,
    /// The gravest first.
    pub notices: Vec<Notice>,
    /// The notes that a turner should read, for when nothing is more pressing.
    pub notes: Vec<Notice>,
    /// What nothing is known or asked of, and so gets no tick.
    pub unchecked: Vec<Topic>,
}

/// The findings that lie open under the card.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unfolded {
    Topic(Topic),
    /// All that are pressing.
    Pressing,
}

/// Of the whole card. It depends on the window alone.
pub(super) fn height(ui: &Ui) -> f32 {
    let is_tall = ui.ctx().content_rect().height() >= TALL_WINDOW;
    let advice = if is_tall {
        TALL_ADVICE_HEIGHT
    } else {
        ADVICE_HEIGHT
    };
    HEADLINE_HEIGHT + advice + MARKS_HEIGHT + 2.0 * BANNER_MARGIN
}

/// The topics that this drawing sets no limit on.
pub(super) fn not_asked(drawing: &Drawing) -> Vec<Topic> {
    let mut topics = Vec::new();
    if drawing.narrowest().is_none() {
        topics.push(Topic::Size);
    }
    if drawing.sizes().all(|size| size.max_ra.is_none()) {
        topics.push(Topic::Finish);
    }
    topics
}

/// The headline has already said that there is no plan or no route.
fn says_dead_end(notice: &Notice) -> bool {
    matches!(notice.code, "no-plan" | "no-route")
}

fn is_way_round(notice: &Notice) -> bool {
    !notice.is_a_risk()
        && (notice.advice.is_some() || matches!(notice.code, "nothing-helps" | "no-remedy"))
}

/// The rows that a line may take in the height that is left. It is cut short only if it is the first,
/// and otherwise gets `None`.
fn rows_for(ui: &Ui, words: LayoutJob, button: Option<String>, is_first: bool) -> Option<usize> {
    let (button_width, least_height) = match button {
        Some(button) => {
            let padding = 2.0 * ui.spacing().button_padding.x + ui.spacing().item_spacing.x + 2.0;
            let width = font::width(&button, BODY.into(), false) as f32 + padding;
            (width, ui.spacing().interact_size.y)
        }
        None => (0.0, 0.0),
    };
    let height = height_of(ui, words, ui.available_width() - button_width).max(least_height);
    let room = ui.max_rect().bottom() - ui.cursor().top();
    let row_height = height_of(ui, styled(ui, "x", BODY, false, Role::Ink), f32::INFINITY);
    (is_first || height <= room).then_some((room / row_height).max(1.0) as usize)
}

impl Card {
    /// Gives the Z of a finding that was clicked.
    pub fn show(
        &self,
        ui: &mut Ui,
        editing: &mut Editing,
        unfolded: &mut Option<Unfolded>,
    ) -> Option<f64> {
        let text = editing.form.text;
        let before = *unfolded;
        let (z, card) = banner(ui, self.role, |ui| {
            let size = vec2(ui.available_width(), height(ui) - 2.0 * BANNER_MARGIN);
            let (area, _) = ui.allocate_exact_size(size, egui::Sense::empty());
            let (words, marks) = area.split_top_bottom_at_y(area.bottom() - MARKS_HEIGHT);
            let mut words = ui.new_child(UiBuilder::new().id_salt("words").max_rect(words));
            let (z, is_all_shown) = self.words(&mut words, editing);
            let row = Layout::left_to_right(Align::Center);
            let mut marks = ui.new_child(
                UiBuilder::new()
                    .id_salt("marks")
                    .max_rect(marks)
                    .layout(row),
            );
            self.marks(&mut marks, unfolded, is_all_shown, text);
            (z, area)
        });
        let Some(open) = *unfolded else { return z };
        let shown = self.unfolded(ui, editing, open, card);
        let is_dismissed = shown.response.clicked_elsewhere()
            || ui.input(|input| input.key_pressed(egui::Key::Escape));
        if is_dismissed && before == *unfolded {
            *unfolded = None;
        }
        shown.inner.or(z)
    }

    /// Where nothing can be run, the ways round are all that there is to read, and go under the card.
    pub fn list_ways_round(&self, ui: &mut Ui, editing: &mut Editing) {
        for notice in self.notices.iter().filter(|notice| is_way_round(notice)) {
            notice_with_button(ui, editing, notice, usize::MAX);
        }
    }

    /// The headline, the offer, and as many pressing findings as fit. Gives the Z of one that was
    /// clicked, and whether all did fit.
    fn words(&self, ui: &mut Ui, editing: &mut Editing) -> (Option<f64>, bool) {
        let text = editing.form.text;
        ui.spacing_mut().item_spacing.y = GAP;
        ui.scope(|ui| {
            ui.set_min_height(HEADLINE_HEIGHT);
            self.headline(ui);
        });
        match self.offer {
            Offering::Nothing => {}
            // It holds the offer's row, so that the offer's button never lands on another.
            Offering::Awaited => {
                ui.horizontal(|ui| paragraph(ui, &text.get("verdict-comparing"), Role::Faint));
            }
            Offering::Made(offer) => {
                let button = Some(offer::button_words(text));
                let rows = rows_for(ui, offer::words(ui, offer, text), button, true);
                offer::show(ui, editing, offer, rows.unwrap_or(1));
            }
        }
        let mut z = None;
        for (index, notice) in self.pressing().into_iter().enumerate() {
            let is_first = index == 0 && self.offer == Offering::Nothing;
            let button = apply::button_words(notice, text);
            let Some(rows) = rows_for(ui, notice_words(ui, notice), button, is_first) else {
                return (z, false);
            };
            z = notice_with_button(ui, editing, notice, rows).or(z);
        }
        (z, true)
    }

    /// In smaller type if it would not fit its rows.
    fn headline(&self, ui: &mut Ui) {
        let words = |size: f32| styled(ui, &self.headline, size, true, self.role);
        let one_row = height_of(ui, words(HEADLINE), f32::INFINITY);
        let height = height_of(ui, words(HEADLINE), ui.available_width());
        let fits = height < (HEADLINE_ROWS as f32 + 0.5) * one_row;
        let size = if fits { HEADLINE } else { BODY - 0.5 };
        let label = label_of_rows(ui, words(size), HEADLINE_ROWS);
        ui.add(label);
    }

    fn marks(&self, ui: &mut Ui, unfolded: &mut Option<Unfolded>, is_all_shown: bool, text: Text) {
        let before = *unfolded;
        let mut toggle =
            |clicked: Unfolded| *unfolded = (before != Some(clicked)).then_some(clicked);
        for topic in Topic::ALL {
            if self.mark(ui, topic, before == Some(Unfolded::Topic(topic)), text) {
                toggle(Unfolded::Topic(topic));
            }
        }
        if !is_all_shown && word_button(ui, &text.get("form-more"), &text.get("verdict-more")) {
            toggle(Unfolded::Pressing);
        }
    }

    /// The open findings, over whatever lies under the card.
    fn unfolded(
        &self,
        ui: &Ui,
        editing: &mut Editing,
        open: Unfolded,
        card: Rect,
    ) -> egui::InnerResponse<Option<f64>> {
        let (notices, when_empty) = match open {
            Unfolded::Topic(topic) if self.unchecked.contains(&topic) => {
                (self.about(topic).collect(), "topic-unchecked")
            }
            Unfolded::Topic(topic) => (self.about(topic).collect(), "topic-clear"),
            Unfolded::Pressing => (self.pressing(), "topic-clear"),
        };
        let list = |ui: &mut Ui| {
            if notices.is_empty() {
                paragraph(ui, &editing.form.text.get(when_empty), Role::Faint);
            }
            let mut z = None;
            for notice in notices {
                z = notice_with_button(ui, editing, notice, usize::MAX).or(z);
            }
            z
        };
        let opacity = ui.opacity();
        egui::Area::new(egui::Id::unique("unfolded findings"))
            .fixed_pos(card.left_bottom() + vec2(0.0, GAP))
            .fade_in(false)
            .show(ui.ctx(), |ui| {
                let frame = egui::Frame::popup(ui.style());
                let width = card.width() - frame.total_margin().sum().x;
                let shown = frame.show(ui, |ui| {
                    ui.set_width(width);
                    ui.set_max_height(TALLEST_UNFOLDED);
                    ui.multiply_opacity(opacity);
                    egui::ScrollArea::vertical().show(ui, list).inner
                });
                shown.inner
            })
    }

    fn about(&self, topic: Topic) -> impl Iterator<Item = &Notice> {
        self.notices
            .iter()
            .filter(move |notice| notice.topic == Some(topic))
    }

    /// Every risk, and the changes that are known to get round them. What can be done about the
    /// gravest comes first, as the headline has named it already.
    fn pressing(&self) -> Vec<&Notice> {
        let risks = self.notices.iter().filter(|notice| notice.is_a_risk());
        let mut pressing: Vec<&Notice> = risks.filter(|notice| !says_dead_end(notice)).collect();
        if self.notices.iter().any(says_dead_end) {
            return pressing;
        }
        let Some(gravest) = pressing.first() else {
            return self.notes.iter().collect();
        };
        let has_own_advice = gravest.advice.is_some();
        let place = usize::from(has_own_advice);
        let ways_round = self.notices.iter().filter(|notice| is_way_round(notice));
        pressing.splice(place..place, ways_round);
        pressing
    }

    /// True if clicked.
    fn mark(&self, ui: &mut Ui, topic: Topic, is_open: bool, text: Text) -> bool {
        let gravest = self.about(topic).map(|notice| notice.severity).min();
        let (sign, role, state) = match gravest {
            Some(Severity::Error) => (Verdict::Bad.sign(), Role::Bad, "verdict-Bad"),
            Some(Severity::Warning) => (Verdict::Risky.sign(), Role::Warning, "verdict-Risky"),
            _ if self.unchecked.contains(&topic) => ("–", Role::Faint, "verdict-unchecked"),
            _ => (Verdict::Good.sign(), Role::Good, "verdict-Good"),
        };
        let topic_name = text.variant("topic", topic);
        let label = styled(ui, &format!("{sign} {topic_name}"), BODY, false, role);
        // Wide enough for any sign, so that the marks stay in their places.
        let width = font::width(&topic_name, BODY.into(), false) as f32 + 34.0;
        let button = egui::Button::new(label)
            .selected(is_open)
            .corner_radius(10)
            .min_size(vec2(width, 0.0))
            .wrap_mode(egui::TextWrapMode::Extend);
        let meaning = format!("{topic_name}: {}", text.get(state));
        let response = ui.add(button).on_hover_text(&meaning);
        name(&response, &meaning);
        response.clicked()
    }
}
