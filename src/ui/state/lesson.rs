//! The built-in lessons: each is an example job, and a few steps that experiment on it.

use crate::files::examples::Example;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Mode, TypedSection};
use crate::mechanics::numeric::extent;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::shop::holding::{Scheme, SteadyRest};
use crate::mechanics::studies::what_if::Input;
use crate::text::Text;

/// With it a bend that is a hundred times smaller is drawn about a third as high.
const BOLDNESS_EXPONENT: f64 = 0.23;

/// A chart that a slide can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ui) enum Plot {
    Speed,
    Feed,
    Force,
    Deflection,
    Form,
    Diameter,
    Shear,
    Moment,
    Parts,
    ForceLaw,
    WhatIf(Input),
}

pub(in crate::ui) const FOUR_PLOTS: &[Plot] =
    &[Plot::Speed, Plot::Feed, Plot::Force, Plot::Deflection];

/// A number that a lesson's question asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ui) enum Quantity {
    FormError,
    Force,
    /// These three are of the pass as wanted, whether or not the lathe can run it.
    Time,
    LeastFeed,
    GreatestRpm,
}

struct Lesson {
    name: &'static str,
    quantities: &'static [Quantity],
    steps: &'static [Step],
}

struct Step {
    /// Changes the job of the step before. The result before it is pinned.
    experiment: Option<fn(&mut Job) -> Option<()>>,
    plots: &'static [Plot],
    /// Where the bend shows best, as a share of the length from the headstock.
    tool_at: f64,
}

const fn observation(plots: &'static [Plot], tool_at: f64) -> Step {
    Step {
        experiment: None,
        plots,
        tool_at,
    }
}

const fn experiment(
    change: fn(&mut Job) -> Option<()>,
    plots: &'static [Plot],
    tool_at: f64,
) -> Step {
    Step {
        experiment: Some(change),
        plots,
        tool_at,
    }
}

const FORM: &[Plot] = &[Plot::Form];
const FEED_LOOP: &[Plot] = &[Plot::Feed, Plot::Deflection];
const SPEED_LOOP: &[Plot] = &[Plot::Speed, Plot::Deflection];
const FORCE_AND_FORM: &[Plot] = &[Plot::Force, Plot::Form];

const SYLLABUS: [Lesson; 8] = [
    Lesson {
        name: "barrel",
        quantities: &[Quantity::FormError],
        steps: &[
            observation(FORM, 0.5),
            observation(&[Plot::Deflection, Plot::Form], 0.5),
            experiment(double_the_length, FORM, 0.5),
        ],
    },
    Lesson {
        name: "saddle",
        quantities: &[Quantity::FormError],
        steps: &[
            observation(FORM, 0.1),
            observation(&[Plot::Parts], 0.5),
            experiment(make_it_slender, FORM, 0.5),
        ],
    },
    Lesson {
        name: "holding",
        quantities: &[Quantity::FormError],
        steps: &[
            observation(FORM, 0.9),
            experiment(|job| hold(job, Scheme::Centres), FORM, 0.5),
            experiment(|job| hold(job, Scheme::ChuckAndCentre), FORM, 0.6),
            experiment(add_a_rigid_rest, FORM, 0.75),
        ],
    },
    Lesson {
        name: "feed",
        quantities: &[Quantity::Time, Quantity::LeastFeed],
        steps: &[
            observation(FEED_LOOP, 0.5),
            observation(FOUR_PLOTS, 0.5),
            experiment(switch_the_loop_off, FEED_LOOP, 0.5),
        ],
    },
    Lesson {
        name: "speed",
        quantities: &[Quantity::GreatestRpm],
        steps: &[
            observation(SPEED_LOOP, 0.5),
            observation(&[Plot::ForceLaw], 0.5),
            experiment(switch_the_loop_off, SPEED_LOOP, 0.5),
        ],
    },
    Lesson {
        name: "approach",
        quantities: &[Quantity::Force, Quantity::FormError],
        steps: &[
            observation(FORCE_AND_FORM, 0.5),
            experiment(take_a_square_tool, FORCE_AND_FORM, 0.5),
            observation(&[Plot::WhatIf(Input::Approach)], 0.5),
        ],
    },
    Lesson {
        name: "rest",
        quantities: &[Quantity::FormError],
        steps: &[
            observation(&[Plot::WhatIf(Input::RestPosition)], 0.65),
            experiment(move_the_rest_to_mid_span, FORM, 0.8),
        ],
    },
    Lesson {
        name: "order",
        quantities: &[Quantity::FormError],
        steps: &[
            observation(FORM, 0.95),
            experiment(finish_the_last_length, FORM, 0.5),
            experiment(rough_it_all_first, FORM, 0.95),
        ],
    },
];

fn sections(job: &mut Job) -> Option<&mut Vec<TypedSection>> {
    Some(&mut job.shaft.as_mut()?.sections)
}

fn double_the_length(job: &mut Job) -> Option<()> {
    sections(job)?[0].length *= 2.0;
    Some(())
}

fn make_it_slender(job: &mut Job) -> Option<()> {
    sections(job)?[0].diameter = 35.0;
    Some(())
}

fn hold(job: &mut Job, scheme: Scheme) -> Option<()> {
    job.holding.as_mut()?.scheme = scheme;
    Some(())
}

fn add_a_rigid_rest(job: &mut Job) -> Option<()> {
    let z = sections(job)?[0].length / 2.0;
    let rest = SteadyRest { z, compliance: 0.0 };
    job.holding.as_mut()?.steady_rests.push(rest);
    hold(job, Scheme::Centres)
}

fn switch_the_loop_off(job: &mut Job) -> Option<()> {
    job.mode = Some(Mode::Constant);
    Some(())
}

fn take_a_square_tool(job: &mut Job) -> Option<()> {
    job.tool.as_mut()?.approach = Some(90.0);
    Some(())
}

fn move_the_rest_to_mid_span(job: &mut Job) -> Option<()> {
    job.holding.as_mut()?.steady_rests[0].z = 270.0;
    Some(())
}

/// The pin's other two lengths are finished, and the bar is roughed down for the third.
fn finish_the_last_length(job: &mut Job) -> Option<()> {
    let sections = sections(job)?;
    let length = sections[1].length;
    sections[0].length -= 2.0 * length;
    sections.push(TypedSection {
        length: 2.0 * length,
        diameter: sections[1].finished?,
        depth: Some(0.0),
        ..TypedSection::default()
    });
    Some(())
}

fn rough_it_all_first(job: &mut Job) -> Option<()> {
    let sections = sections(job)?;
    sections[1].length += sections.pop()?.length;
    Some(())
}

/// One step of one lesson, by their places in the lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ui) struct LessonStep {
    lesson: usize,
    step: usize,
}

impl LessonStep {
    pub const FIRST: Self = Self { lesson: 0, step: 0 };

    /// `None` also for a lesson that this program does not know.
    pub fn of(job: &Job) -> Option<Self> {
        let name = job.shown_lesson()?;
        let lesson = SYLLABUS.iter().position(|lesson| lesson.name == name)?;
        let step = job.lesson_step.min(SYLLABUS[lesson].steps.len() - 1);
        Some(Self { lesson, step })
    }

    /// Every step of every lesson, in order.
    pub fn all() -> impl Iterator<Item = Self> {
        SYLLABUS.iter().enumerate().flat_map(|(lesson, listed)| {
            (0..listed.steps.len()).map(move |step| Self { lesson, step })
        })
    }

    pub fn next(self) -> Option<Self> {
        Self::all().skip_while(|other| *other != self).nth(1)
    }

    pub fn previous(self) -> Option<Self> {
        Self::all().take_while(|other| *other != self).last()
    }

    pub fn starts_a_lesson(self) -> bool {
        self.step == 0
    }

    fn listed(self) -> &'static Lesson {
        &SYLLABUS[self.lesson]
    }

    fn example(self) -> Example {
        Example::named(&format!("lesson-{}", self.listed().name))
    }

    fn steps_taken(self) -> &'static [Step] {
        &self.listed().steps[..=self.step]
    }

    /// The lesson's example, after every experiment so far.
    pub fn job(self, text: Text) -> Job {
        let mut job = self.example().job(text);
        for experiment in self.steps_taken().iter().filter_map(|step| step.experiment) {
            experiment(&mut job).expect("the tests take every step");
        }
        job.lesson_step = self.step;
        job
    }

    pub fn analysis(self, text: Text) -> Analysis {
        Analysis::new(Turning::new(&self.job(text)).expect("the tests take every step"))
    }

    /// The share of the drawing's room that this step's bend takes. A lesson's bends differ up to a
    /// hundredfold, so each has its own scale; but the smaller always looks the smaller.
    pub fn boldness(self, text: Text) -> f64 {
        let deflection = |step: Self| {
            let analysis = step.analysis(text);
            analysis
                .station_at(step.tool_at() * analysis.turning.length())
                .deflection
        };
        let of_lesson = Self::all().filter(|other| other.lesson == self.lesson);
        let (_, greatest) = extent(of_lesson.map(deflection));
        (deflection(self) / greatest).powf(BOLDNESS_EXPONENT)
    }

    /// The step before the latest experiment, whose result is pinned.
    pub fn compared_with(self) -> Option<Self> {
        let mut steps = self.steps_taken().iter();
        let latest = steps.rposition(|step| step.experiment.is_some())?;
        Self {
            step: latest,
            ..self
        }
        .previous()
    }

    pub fn plots(self) -> &'static [Plot] {
        self.listed().steps[self.step].plots
    }

    pub fn tool_at(self) -> f64 {
        self.listed().steps[self.step].tool_at
    }

    pub fn quantities(self) -> &'static [Quantity] {
        self.listed().quantities
    }

    /// "Lesson 1. Why a barrel · 2 of 3".
    pub fn heading(self, text: Text) -> String {
        text.with(
            "lesson-heading",
            &[
                ("title", &self.example().title(text)),
                ("number", &(self.step + 1).to_string()),
                ("count", &self.listed().steps.len().to_string()),
            ],
        )
    }

    pub fn question(self, text: Text) -> String {
        text.get(&format!("lesson-{}-question", self.listed().name))
    }

    /// What was done in this step, and what to see in it.
    pub fn caption(self, text: Text) -> String {
        text.get(&format!("lesson-{}-{}", self.listed().name, self.step + 1))
    }
}
