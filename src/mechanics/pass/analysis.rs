//! The typed cut: as asked for, as the lathe gives it, and as the judge finds it.

use super::finding::{Finding, Kind, Verdict, sort_gravest_first};
use super::judge::judge;
use super::judge::part::{Overrun, worst_overrun};
use super::judge::worst::Worst;
use super::limits::speed_outside_law;
use super::profile::{Profile, SectionForm};
use super::run::{Run, replay};
use super::schedule::{LoopTarget, Schedule};
use super::simulation::Pass;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::drawing::Size;
use crate::mechanics::job::turning::{Cut, Turning};
use crate::mechanics::job::typed::{Mode, Model};
use crate::mechanics::numeric::extent;
use crate::mechanics::physics::cutting::{Cutting, Station};
use crate::mechanics::shop::life::LifeLaw;

#[derive(Clone, Debug)]
pub(crate) struct Analysis {
    pub turning: Turning,
    /// In the model that the job chose, with the rests where they were typed; so are the next two.
    pub cutting: Cutting,
    pub wanted: Profile,
    pub on_machine: Profile,
    pub targets: Vec<LoopTarget>,
    /// The lathe's settings in the real model, between the stations too, with the tool at the
    /// nominal diameter.
    pub undialled: Profile,
    /// The same with each section dialled onto size: what is judged.
    pub run: Run,
    /// The gravest first. They have no advice until [`super::adviser`] has tried some.
    pub findings: Vec<Finding>,
    /// Where the pass is one of a plan's. All its profiles are then the run's, and the findings are
    /// the whole plan's.
    pub of_plan: Option<OfPlan>,
}

/// The plan that an analysed pass belongs to.
#[derive(Clone, Debug)]
pub(crate) struct OfPlan {
    /// With the allowance of all the passes.
    pub turning: Turning,
    pub strategy: Strategy,
    pub runs: Vec<Run>,
    /// The analysed one's place among them.
    pub shown: usize,
    pub time: f64,
}

impl Analysis {
    pub fn new(turning: Turning) -> Self {
        let mut analysis = Self::unjudged(turning);
        let Turning {
            cut, drawing, goal, ..
        } = &analysis.turning;
        let findings = &mut analysis.findings;
        findings.extend(cut.is_outdated.then(|| Kind::PartChanged.overall()));
        findings.extend(judge(std::slice::from_ref(&analysis.run), drawing, goal));
        analysis.findings.extend(analysis.loop_outside_law());
        analysis.findings.extend(analysis.lacks_the_reserve());
        analysis.findings.extend(analysis.what_the_stations_hide());
        sort_gravest_first(&mut analysis.findings);
        analysis
    }

    /// With all its profiles, but with no findings other than the settings that the lathe lacks.
    pub fn unjudged(turning: Turning) -> Self {
        let cutting = turning.cutting();
        let schedule = Schedule::new(&turning, &cutting);
        let undialled = Run::new(
            &Pass::whole(&turning.system, &turning.allowance),
            schedule.moves(),
        );
        let run = undialled.dialled(|section| turning.drawing.size(section).map(Size::aim));
        let findings = schedule.findings(&turning.system.lathe);
        let Schedule {
            wanted,
            on_machine,
            targets,
            ..
        } = schedule;
        Self {
            turning,
            cutting,
            wanted,
            on_machine,
            targets,
            undialled: undialled.profile,
            run,
            findings,
            of_plan: None,
        }
    }

    /// Loop II may want speeds far past the force law, although the lathe stays inside it.
    fn loop_outside_law(&self) -> Vec<Finding> {
        let said = self
            .findings
            .iter()
            .any(|finding| matches!(finding.kind, Kind::SpeedOutsideLaw { .. }));
        if self.turning.cut.mode != Mode::SpeedLoop || said {
            return Vec::new();
        }
        let mut worst = Worst::default();
        for station in &self.wanted.stations {
            if let Some(breach) = speed_outside_law(&self.turning.system, station.speed) {
                worst.add(breach, station.z, station.z);
            }
        }
        worst.findings()
    }

    /// A typed cut is judged at the expected force, but the user should know how little that
    /// leaves.
    fn lacks_the_reserve(&self) -> Option<Finding> {
        let Turning {
            system,
            drawing,
            goal,
            ..
        } = &self.turning;
        if self.verdict() == Verdict::Bad || drawing.narrowest().is_none() {
            return None;
        }
        let with_force =
            |times| replay(std::slice::from_ref(&self.run), &system.with_force(times)).profile;
        let Overrun { error, allowed } =
            worst_overrun(&goal.reserve_factors()?.map(with_force), drawing)?;
        Some(
            Kind::Fragile {
                percent: goal.reserve,
                error,
                allowed,
            }
            .overall(),
        )
    }

    /// Why the stations show another form error than the verdict does.
    fn what_the_stations_hide(&self) -> Option<Finding> {
        let at_stations = self.on_machine.form_error();
        if self.turning.cut.model == Model::MidspanLoad {
            return Some(
                Kind::PublishedModel {
                    published: at_stations,
                    real: self.run.profile.form_error(),
                }
                .overall(),
            );
        }
        let rests_stay = self.run.pass.keeps_its_rests();
        let between = self.undialled.form_error();
        (rests_stay && between > 1.05 * at_stations + 0.002).then(|| {
            Kind::CoarseStep {
                at_stations,
                between,
            }
            .overall()
        })
    }

    /// The whole job and the runs that make the part: the plan's, or the one typed cut.
    pub fn whole(&self) -> (&Turning, &[Run]) {
        match &self.of_plan {
            Some(plan) => (&plan.turning, &plan.runs),
            None => (&self.turning, std::slice::from_ref(&self.run)),
        }
    }

    /// For a loop: the typed feed and speed all along, to show what the loop gains.
    pub fn without_loop(&self) -> Option<Profile> {
        let turning = &self.turning;
        if turning.cut.mode == Mode::Constant {
            return None;
        }
        let cut = Cut {
            mode: Mode::Constant,
            step: turning.cut.step.max(turning.length() / 80.0),
            ..turning.cut
        };
        Some(
            Schedule::new(
                &Turning {
                    cut,
                    ..turning.clone()
                },
                &self.cutting,
            )
            .wanted,
        )
    }

    /// The form error of the finished part: the figure that the verdict gives.
    pub fn form_error(&self) -> f64 {
        self.deciding_section().error()
    }

    /// The form by the published formula at the lathe's settings, if the job asks for that model.
    pub fn published_form(&self) -> Option<&SectionForm> {
        (self.turning.cut.model == Model::MidspanLoad).then(|| self.on_machine.worst())
    }

    /// The minutes that the lathe takes: for all the passes of a plan, or for the typed cut.
    pub fn time(&self) -> f64 {
        self.of_plan
            .as_ref()
            .map_or(self.on_machine.time, |plan| plan.time)
    }

    pub fn verdict(&self) -> Verdict {
        Verdict::of(&self.findings)
    }

    /// The shortest life of an edge anywhere in the run, minutes, and the law that gave it.
    pub fn tool_life(&self) -> Option<(f64, LifeLaw)> {
        let law = self.turning.system.life()?;
        let lives = self.run.by_move().map(|(step, stations)| {
            let deepest = extent(stations.iter().map(|station| station.depth)).1;
            law.minutes(deepest, step.feed, stations[0].speed)
        });
        Some((extent(lives).0, law))
    }

    /// The wanted pass at any Z, for a tool that glides between stations. Off the cut, the nearest
    /// station.
    pub fn station_at(&self, z: f64) -> Station {
        let index = self.wanted.nearest_index(z);
        let nearest = self.wanted.stations[index];
        // A plan's depth carries the dial and the last pass's error, which only its stations have.
        if self.of_plan.is_some() {
            return nearest;
        }
        let beyond = if z > nearest.z {
            index.checked_sub(1)
        } else {
            Some(index + 1)
        };
        let other = beyond.and_then(|index| self.wanted.stations.get(index));
        let Some(other) = other.filter(|other| other.section == nearest.section && z != nearest.z)
        else {
            return nearest;
        };
        let share = (z - nearest.z) / (other.z - nearest.z);
        let between = |a: f64, b: f64| a * (b / a).powf(share);
        let regime = self.cutting.regime(
            between(nearest.feed, other.feed),
            between(nearest.speed, other.speed),
        );
        self.cutting
            .cut(&self.cutting.place(nearest.section, z), &regime, 0.0)
    }

    /// The finished section that comes nearest to its tolerance, or else has the largest error.
    pub fn deciding_section(&self) -> SectionForm {
        let (turning, runs) = self.whole();
        let finished = &runs[runs.len() - 1].profile;
        let used = |form: &SectionForm| {
            Some(form.error() / turning.drawing.tolerance(form.section)?.width)
        };
        let with_tolerance = finished
            .sections
            .iter()
            .filter_map(|form| Some((form, used(form)?)));
        *with_tolerance
            .max_by(|(_, a), (_, b)| a.total_cmp(b))
            .map_or(finished.worst(), |(form, _)| form)
    }
}
