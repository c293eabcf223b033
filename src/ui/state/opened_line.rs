//! A line of a route that is open as the job's pass, so that an edit of the pass goes back into it.

use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::typed_route::{LinePlace, SetUp};
use crate::mechanics::numeric::round_to;

#[derive(Clone, Debug)]
pub(in crate::ui) struct OpenedLine {
    /// The job as the opening leaves it.
    pub job: Job,
    /// The route that was on screen, which may be the planner's.
    pub route: Vec<SetUp>,
    pub place: LinePlace,
}

impl OpenedLine {
    /// Gives the line the feed or the speed that the edit from `before` gave the pass, if the pass is still
    /// that line's cut. Returns the line's number if it did.
    pub fn carry_back(&self, job: &mut Job, before: &Job) -> Option<usize> {
        let (now, earlier) = (job.cut?, before.cut?);
        let has_new_feed = now.feed != earlier.feed;
        let has_new_speed = (now.speed, now.rpm) != (earlier.speed, earlier.rpm);
        if !(has_new_feed || has_new_speed) || self.place_in(before).is_none() {
            return None;
        }
        let place = self.place_in(job)?;
        let Turning {
            system,
            allowance,
            cut,
            ..
        } = Turning::new(job).ok()?;
        let diameter = allowance.stock[allowance.cut_sections().next()?].diameter;
        let wanted = cut.spindle.rpm(diameter);
        let rpm = system.lathe.spindle.nearest(round_to(wanted, 0));
        let feed = round_to(system.lathe.feed_for(cut.feed, rpm), 4);
        if job.route.is_empty() {
            job.store_route(self.route.clone());
        }
        // A value that was left out is fixed too, or the line would not be the cut on screen.
        let line = &mut job.route[place.set_up].cuts[place.index];
        if has_new_feed || line.feed.is_none() {
            line.set_feed(Some(feed));
        }
        if has_new_speed || line.rpm.is_none() {
            line.set_rpm(Some(rpm));
        }
        Some(place.number_in(&job.route))
    }

    /// Where the line is now, if the job's pass is still its cut. It may have been moved.
    fn place_in(&self, job: &Job) -> Option<LinePlace> {
        let opened = &self.job;
        let is_the_same_work = (&job.shaft, &job.part) == (&opened.shaft, &opened.part)
            && (&job.machine, &job.tooling) == (&opened.machine, &opened.tooling);
        if !is_the_same_work {
            return None;
        }
        if job.route.is_empty() {
            return (opened.route.is_empty() && job.locks == opened.locks).then_some(self.place);
        }
        let what = |place: LinePlace, route: &[SetUp]| {
            let line = place.line_in(route)?;
            let end = route[place.set_up].headstock_end;
            Some((end, line.kind, line.step, line.from, line.to, line.diameter))
        };
        let mut places = std::iter::once(self.place).chain(LinePlace::all_in(&job.route));
        places.find(|&place| what(place, &job.route) == what(self.place, &self.route))
    }
}
