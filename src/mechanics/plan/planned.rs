//! A plan: passes that the judge has accepted, with all that is said about them.

use super::passes::Passes;
use super::timing::gear_changes;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::drawing::Drawing;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::extent;
use crate::mechanics::pass::finding::{Dial, Finding, Kind, Verdict, sort_gravest_first};
use crate::mechanics::pass::judge::part::{Overrun, worst_overrun};
use crate::mechanics::pass::judge::{judge, least_chatter_margin};
use crate::mechanics::pass::profile::SectionForm;
use crate::mechanics::pass::run::{Run, replay};
use crate::mechanics::physics::mark::Outline;

/// A plan is also run with the force this much lower and higher.
const FORCE_DOUBT: f64 = 0.2;
/// Rougher than this is rough turning, which the user may not have meant, µm.
pub(crate) const COARSE_RA: f64 = 12.5;
/// Nearer than this to the middle of its band, a diameter is on size, mm.
const ON_SIZE: f64 = 0.003;

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub strategy: Strategy,
    /// Never empty; the last one finishes every section.
    pub runs: Vec<Run>,
    /// The last run with every section dialled onto size. It is that run itself where the sizes are
    /// held.
    pub centred: Run,
    /// With the changes of gear, the returns between passes and the stops for rests.
    pub time: f64,
    pub gear_changes: usize,
    /// The worst anywhere in the reserve.
    pub form_error_in_reserve: f64,
    pub chatter_margin: f64,
    /// The form errors with the force 20 % off.
    pub form_error_low_force: f64,
    pub form_error_high_force: f64,
    /// The gravest first. None is an error.
    pub findings: Vec<Finding>,
}

impl Plan {
    pub(super) fn new(
        turning: &Turning,
        strategy: Strategy,
        Passes { runs, time }: Passes,
    ) -> Self {
        let Turning {
            system,
            drawing,
            goal,
            ..
        } = turning;
        let finishing = &runs[runs.len() - 1];
        let centred = finishing.dialled(|section| {
            let size = drawing.size(section)?;
            (!size.is_held(goal) && strategy != Strategy::Compensation).then(|| size.aim())
        });
        let with_force = |times: f64| replay(&runs, &system.with_force(times)).profile;
        let doubted = [1.0 - FORCE_DOUBT, 1.0 + FORCE_DOUBT].map(with_force);
        let [low, high] = &doubted;
        let in_reserve = goal
            .reserve_factors()
            .into_iter()
            .flatten()
            .map(|times| with_force(times).form_error());

        let mut findings = judge(&runs, drawing, goal);
        if let Some(Overrun { error, allowed }) = worst_overrun(&doubted, drawing) {
            findings.push(
                Kind::Fragile {
                    percent: 100.0 * FORCE_DOUBT,
                    error,
                    allowed,
                }
                .overall(),
            );
        }
        findings.extend(off_size(turning, finishing, &centred));
        findings.extend(coarse_feed(turning, finishing));
        findings.extend(turning.cut.is_outdated.then(|| Kind::PartChanged.overall()));
        sort_gravest_first(&mut findings);
        Self {
            strategy,
            time,
            gear_changes: runs
                .iter()
                .map(|run| {
                    gear_changes(&system.lathe, run.moves.iter().map(|motion| motion.gears()))
                })
                .sum(),
            form_error_in_reserve: in_reserve.fold(finishing.profile.form_error(), f64::max),
            chatter_margin: least_chatter_margin(&runs, drawing, goal),
            form_error_low_force: low.form_error(),
            form_error_high_force: high.form_error(),
            findings,
            centred,
            runs,
        }
    }

    pub fn finishing(&self) -> &Run {
        &self.runs[self.runs.len() - 1]
    }

    /// Whether the lathe would do just the same for both.
    pub fn has_the_moves_of(&self, other: &Self) -> bool {
        let own = self.runs.iter().map(|run| &run.moves);
        own.eq(other.runs.iter().map(|run| &run.moves))
    }

    pub fn verdict(&self) -> Verdict {
        Verdict::of(&self.findings)
    }

    pub fn cutting_time(&self) -> f64 {
        self.runs.iter().map(Run::cutting_time).sum()
    }

    pub fn form_error(&self) -> f64 {
        self.finishing().profile.form_error()
    }

    /// The least tolerance left over in any section, mm.
    pub fn margin(&self, drawing: &Drawing) -> f64 {
        let left_over =
            |form: &SectionForm| Some(drawing.tolerance(form.section)?.width - form.error());
        extent(
            self.finishing()
                .profile
                .sections
                .iter()
                .filter_map(left_over),
        )
        .0
    }
}

/// The section that lies furthest from its size, where a plan holds the form only.
fn off_size(turning: &Turning, finishing: &Run, centred: &Run) -> Option<Finding> {
    let Turning {
        drawing,
        goal,
        allowance,
        ..
    } = turning;
    let offsets = finishing
        .profile
        .sections
        .iter()
        .zip(centred.by_section())
        .filter_map(|(form, when_centred)| {
            let size = drawing
                .size(form.section)
                .filter(|size| !size.is_held(goal))?;
            Some((form.middle() - size.aim(), when_centred))
        });
    let (by, (moves, form)) = offsets.max_by(|(a, _), (b, _)| a.abs().total_cmp(&b.abs()))?;
    if by.abs() <= ON_SIZE {
        return None;
    }
    let can_be_centred = !judge(std::slice::from_ref(centred), drawing, goal)
        .iter()
        .any(Finding::is_error);
    let dial = can_be_centred.then(|| Dial {
        diameter: centred.set_diameter(&moves[0]),
        form_error: form.error(),
    });
    let stock = allowance.stock[form.section];
    Some(Kind::OffSize { by, dial }.over(stock.start, stock.end))
}

/// On a section with no limit on Ra: rough turning, or marks as high as the whole tolerance.
fn coarse_feed(turning: &Turning, finishing: &Run) -> Option<Finding> {
    let outline = Outline::of(&turning.system.tool);
    finishing.moves.iter().find_map(|step| {
        let size = turning
            .drawing
            .size(step.section)
            .filter(|size| size.max_ra.is_none())?;
        let limit = coarsest_ra(size.tolerance.map(|tolerance| tolerance.width));
        let ra = outline.mark(step.feed).ra;
        (ra > limit).then(|| Kind::CoarseFeed { ra, limit }.overall())
    })
}

/// The Ra of the coarsest feed mark that suits a band of this width. A mark is about four times as
/// high as its Ra.
fn coarsest_ra(width: Option<f64>) -> f64 {
    width.map_or(COARSE_RA, |width| COARSE_RA.min(1000.0 * width / 4.0))
}
