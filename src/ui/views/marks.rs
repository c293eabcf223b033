//! The verdict's card: a sentence, a mark for each topic, and the findings behind the marks.

use eframe::egui::{self, Ui};

use super::apply::notice_with_button;
use crate::figures::palette::Role;
use crate::mechanics::job::drawing::Drawing;
use crate::mechanics::pass::finding::{Severity, Topic, Verdict};
use crate::text::Text;
use crate::text::findings::Notice;
use crate::ui::panels::editing::Editing;
use crate::ui::theme::BODY;
use crate::ui::widgets::{banner, headline, name, paragraph, styled};

/// The others are behind their topic's mark.
const MOST_WAYS_ROUND: usize = 3;

pub(super) struct Card {
    /// With its sign.
    pub headline: String,
    pub role: Role,
    /// The gravest first.
    pub notices: Vec<Notice>,
    /// What nothing is known or asked of, and so gets no tick.
    pub unchecked: Vec<Topic>,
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

impl Card {
    /// `open` is the topic whose findings are shown. Gives the Z of one that was clicked.
    pub fn show(
        &self,
        ui: &mut Ui,
        editing: &mut Editing,
        open: &mut Option<Topic>,
    ) -> Option<f64> {
        let text = editing.form.text;
        banner(ui, self.role, |ui| {
            headline(ui, &self.headline, self.role);
            ui.horizontal_wrapped(|ui| {
                for topic in Topic::ALL {
                    if self.mark(ui, topic, *open == Some(topic), text) {
                        *open = (*open != Some(topic)).then_some(topic);
                    }
                }
            });
            let shown = match *open {
                Some(topic) => self.about(topic).collect(),
                None => self.most_pressing(),
            };
            if let Some(topic) = *open
                && shown.is_empty()
            {
                let key = if self.unchecked.contains(&topic) {
                    "topic-unchecked"
                } else {
                    "topic-clear"
                };
                paragraph(ui, &text.get(key), Role::Faint);
            }
            let mut z = None;
            for notice in shown {
                z = notice_with_button(ui, editing, notice).or(z);
            }
            z
        })
    }

    fn about(&self, topic: Topic) -> impl Iterator<Item = &Notice> {
        self.notices
            .iter()
            .filter(move |notice| notice.topic == Some(topic))
    }

    /// With no mark open: the gravest finding, and the first changes that are known to get round it.
    fn most_pressing(&self) -> Vec<&Notice> {
        let is_risk = |notice: &&Notice| notice.severity != Severity::Note;
        // The headline has already said that there is no plan or no route.
        let is_news = |notice: &&Notice| !matches!(notice.code, "no-plan" | "no-route");
        let mut shown: Vec<&Notice> = self
            .notices
            .iter()
            .filter(is_news)
            .find(is_risk)
            .into_iter()
            .collect();
        if self.notices.iter().any(|notice| is_risk(&notice)) {
            let is_way_round = |notice: &&Notice| {
                notice.advice.is_some()
                    || notice.remedy.is_some()
                    || matches!(notice.code, "nothing-helps" | "no-remedy")
            };
            // Where nothing can be run, the ways round are all that there is to read.
            let is_dead_end = !self.notices.iter().all(|notice| is_news(&notice));
            let most = if is_dead_end {
                self.notices.len()
            } else {
                MOST_WAYS_ROUND
            };
            shown.extend(
                self.notices
                    .iter()
                    .filter(|notice| !is_risk(notice))
                    .filter(is_way_round)
                    .take(most),
            );
        }
        shown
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
        let count = match self.about(topic).count() {
            0 => String::new(),
            count => format!(" · {count}"),
        };
        let label = styled(
            ui,
            &format!("{sign} {topic_name}{count}"),
            BODY,
            false,
            role,
        );
        let button = egui::Button::new(label)
            .selected(is_open)
            .corner_radius(10)
            .wrap_mode(egui::TextWrapMode::Extend);
        let meaning = format!("{topic_name}: {}", text.get(state));
        let response = ui.add(button).on_hover_text(&meaning);
        name(&response, &meaning);
        response.clicked()
    }
}
