//! Rules a search's guesses out, by the judge's own limits, before any run is made of them.

use super::obstacle::Obstacle;
use super::probe::{Guess, Probe};
use super::task::{Aim, SectionTask, Spot, Task};
use super::window::Window;
use crate::mechanics::job::goal::USUAL_LIFE;
use crate::mechanics::pass::limits::{Breach, Limits, Load, SLOWEST_FOR_QUIET, Setting};
use crate::mechanics::pass::simulation::ForceLevel;
use crate::mechanics::shop::lathe::SAME_STEP;

/// Far-apart spots rule a setting out soonest, and are enough to say why.
const SPARSE: usize = 16;

/// A feed and a spindle speed; no speed means the typed one, which differs from section to section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Choice {
    pub feed: f64,
    pub rpm: Option<f64>,
}

impl Choice {
    pub fn rpm_on(self, task: &Task, section: usize) -> f64 {
        self.rpm.unwrap_or_else(|| task.typed_rpm(section))
    }
}

/// What a search keeps in hand, after the judge has found more between its spots than it saw at
/// them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Margins {
    /// As a share of the tolerance.
    pub tolerance: f64,
    /// As a share of the forces and the depth.
    pub load: f64,
    /// Every setting must be one at which an edge would last the whole pass.
    pub wear: bool,
}

impl Margins {
    pub const LEAST: Self = Self {
        tolerance: 1e-7,
        load: 0.0,
        wear: false,
    };
}

/// Where a choice failed: on this one of the sections, these two spots had no band in common.
#[derive(Clone, Copy)]
struct Snag<'a> {
    cut: usize,
    force: ForceLevel,
    spots: [&'a Spot; 2],
}

pub(super) struct Screen<'a> {
    task: &'a Task<'a>,
    limits: Limits<'a>,
    probe: Probe<'a>,
    margins: Margins,
}

impl<'a> Screen<'a> {
    /// `compensated`: the tool's path will cancel the error.
    pub fn new(task: &'a Task<'a>, margins: Margins, compensated: bool) -> Self {
        Self {
            task,
            limits: Limits::new(&task.pass, &task.turning.drawing, &task.turning.goal),
            probe: Probe::new(task, 1.0 - margins.tolerance, compensated),
            margins,
        }
    }

    /// A choice on one section, unless it is ruled out wherever the tool stands.
    pub fn admit(&self, choice: Choice, cut: &SectionTask) -> Option<Guess<'_>> {
        let mut allowed = true;
        let setting = self.check_setting(choice, cut, |_| allowed = false);
        allowed.then(|| self.probe.guess(setting, cut))
    }

    /// Where the band may lie at this force. The loads are checked with the force that decides: its
    /// window is empty if the setting is ruled out at this spot.
    #[inline]
    pub fn window(&self, guess: &Guess, force: ForceLevel, spot: &Spot) -> Window {
        if force != self.task.forces()[0] {
            return guess.window(force, spot);
        }
        if self.chatters(guess, spot) {
            return Window::NONE;
        }
        let mut allowed = true;
        let window = self.check_cut(guess, spot, |_| allowed = false);
        if allowed { window } else { Window::NONE }
    }

    /// The first of these choices that does for all these sections.
    pub fn first_allowed(
        &self,
        choices: impl IntoIterator<Item = Choice>,
        cuts: &[SectionTask],
    ) -> Option<Choice> {
        // The next choice mostly fails where the last one did, so that place is tried first.
        let mut last_snag: Option<Snag> = None;
        for choice in choices {
            if last_snag.is_some_and(|snag| self.fails_at(snag, choice, cuts)) {
                continue;
            }
            let guesses: Option<Vec<Guess>> =
                cuts.iter().map(|cut| self.admit(choice, cut)).collect();
            let Some(guesses) = guesses else {
                continue;
            };
            last_snag = self
                .snag(&guesses, cuts, SPARSE)
                .or_else(|| self.snag(&guesses, cuts, 1));
            if last_snag.is_none() {
                return Some(choice);
            }
        }
        None
    }

    fn fails_at(&self, snag: Snag, choice: Choice, cuts: &[SectionTask]) -> bool {
        self.admit(choice, &cuts[snag.cut]).is_none_or(|guess| {
            let [one, other] = snag.spots.map(|spot| self.window(&guess, snag.force, spot));
            one.and(other).is_empty()
        })
    }

    /// The worst that every so many spots show, on the first section where a choice fails.
    fn snag<'c>(
        &self,
        guesses: &[Guess],
        cuts: &'c [SectionTask],
        stride: usize,
    ) -> Option<Snag<'c>> {
        for &force in self.task.forces() {
            for (cut, guess) in guesses.iter().enumerate() {
                let all = &cuts[cut].spots;
                let mut shared = Window::ANY;
                let mut spots = [&all[0]; 2];
                for spot in all.iter().step_by(stride).chain(all.last()) {
                    let window = self.window(guess, force, spot);
                    if window.is_empty() {
                        return Some(Snag {
                            cut,
                            force,
                            spots: [spot; 2],
                        });
                    }
                    if window.low > shared.low {
                        (shared.low, spots[0]) = (window.low, spot);
                    }
                    if window.high < shared.high {
                        (shared.high, spots[1]) = (window.high, spot);
                    }
                }
                if shared.is_empty() {
                    return Some(Snag { cut, force, spots });
                }
            }
        }
        None
    }

    /// All that stands in the way of one choice for these sections.
    pub fn obstacles(&self, choice: Choice, cuts: &[SectionTask]) -> Vec<Obstacle> {
        let mut obstacles = Vec::new();
        let mut note = |obstacle: Obstacle| {
            if !obstacles.contains(&obstacle) {
                obstacles.push(obstacle);
            }
        };
        for cut in cuts {
            let setting = self.check_setting(choice, cut, &mut note);
            let guess = self.probe.guess(setting, cut);
            let mut shared = Window::ANY;
            for spot in cut.spots.iter().step_by(SPARSE / 2).chain(cut.spots.last()) {
                shared = shared.and(self.check_cut(&guess, spot, &mut note));
                if self.chatters(&guess, spot) {
                    note(Obstacle::Chatter);
                }
            }
            if shared.is_empty() {
                note(Self::too_uneven(cut));
            }
        }
        obstacles
    }

    /// What it is called when no band holds a section's error.
    pub fn too_uneven(cut: &SectionTask) -> Obstacle {
        match cut.aim {
            Aim::Rough { .. } => Obstacle::ShallowPass,
            Aim::Form { .. } | Aim::Size { .. } => Obstacle::Tolerance,
        }
    }

    fn check_setting(
        &self,
        choice: Choice,
        cut: &SectionTask,
        mut found: impl FnMut(Obstacle),
    ) -> Setting {
        let Task { turning, pass, .. } = self.task;
        let (feed, rpm) = (choice.feed, choice.rpm_on(self.task, cut.section));
        let setting = self.limits.setting(
            cut.section,
            feed,
            rpm,
            cut.deepest * (1.0 + self.margins.load),
        );
        if turning
            .goal
            .max_feed
            .is_some_and(|greatest| feed > greatest * (1.0 + SAME_STEP))
        {
            found(Obstacle::MaxFeed);
        }
        for breach in self.limits.broken_by_setting(&setting) {
            if let Some(obstacle) = self.obstacle_of(breach) {
                found(obstacle);
            }
        }
        let crawls =
            setting.regime.speed < SLOWEST_FOR_QUIET && rpm < self.task.typed_rpm(cut.section);
        if crawls && turning.goal.least_chatter_margin() > 0.0 {
            found(Obstacle::Chatter);
        }
        let chosen_freely = !turning.goal.keep_speed && turning.goal.tool_life.is_none();
        match setting.life {
            Some(life) if chosen_freely && life < USUAL_LIFE => found(Obstacle::ToolLife),
            Some(life)
                if self.margins.wear && life < pass.allowance().cut_length() / (feed * rpm) =>
            {
                found(Obstacle::EdgeWearsOut)
            }
            // With no law of tool life, nothing shows that more than the typed speed is safe.
            None if rpm > self.task.typed_rpm(cut.section) => found(Obstacle::ToolLife),
            _ => {}
        }
        setting
    }

    #[inline]
    fn obstacle_of(&self, breach: Breach) -> Option<Obstacle> {
        Obstacle::of(breach.kind, self.task.turning)
    }

    #[inline]
    fn chatters(&self, guess: &Guess, spot: &Spot) -> bool {
        if self.task.turning.goal.least_chatter_margin() == 0.0 {
            return false;
        }
        let margin = guess.setting.dynamics.margin(&spot.bearing.troughs);
        let breach = self.limits.chatter(margin / (1.0 + self.margins.load));
        breach.and_then(|breach| self.obstacle_of(breach)).is_some()
    }

    /// Checks the loads, and gives the window of the force that decides.
    #[inline]
    fn check_cut(&self, guess: &Guess, spot: &Spot, mut found: impl FnMut(Obstacle)) -> Window {
        let Some((load, window)) = guess.at(self.task.forces()[0], spot) else {
            found(Obstacle::Deflection);
            return Window::ANY;
        };
        let doubt = self.margins.load;
        let scales: &[f64] = if doubt == 0.0 {
            &[1.0]
        } else {
            &[1.0 + doubt, 1.0 - doubt]
        };
        for &times in scales {
            self.limits.broken_by_load(
                &guess.setting,
                &spot.bearing,
                &scaled(&load, times),
                |breach| {
                    if let Some(obstacle) = self.obstacle_of(breach) {
                        found(obstacle);
                    }
                },
            );
        }
        window
    }
}

#[inline]
fn scaled(load: &Load, times: f64) -> Load {
    Load {
        forces: load.forces.map(|force| force * times),
        depth: load.depth * times,
        deflection: load.deflection * times,
    }
}
