//! Rules a search's guesses out, by the judge's own limits, before any run is made of them.

use super::compensation::STRAY;
use super::obstacle::Obstacle;
use super::task::{Aim, Force, SectionTask, Spot, Task};
use super::window::Window;
use crate::mechanics::job::goal::USUAL_LIFE;
use crate::mechanics::pass::limits::SLOWEST_FOR_QUIET;
use crate::mechanics::pass::limits::{BELOW_THE_MARKS, Limits, Load, Setting};
use crate::mechanics::physics::cutting::Place;
use crate::mechanics::physics::force::Forces;
use crate::mechanics::shop::lathe::SAME_STEP;

/// A dial is set in whole micrometres, so this much is kept clear of each edge of a band, mm.
const DIAL_ROUNDING: f64 = 0.0006;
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

pub(super) struct Screen<'a> {
    task: &'a Task<'a>,
    limits: Limits<'a>,
    margins: Margins,
    /// The tool's path will cancel the error, so only the load counts.
    compensated: bool,
}

impl<'a> Screen<'a> {
    pub fn new(task: &'a Task<'a>, margins: Margins, compensated: bool) -> Self {
        let limits = Limits::new(&task.pass, &task.turning.drawing, &task.turning.goal);
        Self {
            task,
            limits,
            margins,
            compensated,
        }
    }

    /// A choice on one section, unless it is ruled out wherever the tool stands.
    pub fn admit(&self, choice: Choice, cut: &SectionTask) -> Option<Setting> {
        let mut allowed = true;
        let setting = self.check_setting(choice, cut, |_| allowed = false);
        allowed.then_some(setting)
    }

    /// That of the force which decides. Empty if the setting is ruled out at this spot.
    pub fn window(&self, setting: &Setting, cut: &SectionTask, spot: &Spot) -> Window {
        let mut allowed = true;
        let window = self.check_spot(setting, cut, spot, |_| allowed = false);
        if allowed { window } else { Window::NONE }
    }

    /// Where the band may lie at one force, whatever the loads.
    pub fn window_at(
        &self,
        force: Force,
        setting: &Setting,
        cut: &SectionTask,
        spot: &Spot,
    ) -> Window {
        let (end, factors) = match (force, self.task.turning.goal.reserve_factors()) {
            (Force::High, Some(factors)) => (0, factors),
            (Force::Low, Some(factors)) => (1, factors),
            _ => {
                return self
                    .cut_at(setting, cut, spot)
                    .map_or(Window::NONE, |(window, _)| window);
            }
        };
        let place = Place {
            stock_error: spot.stock_errors_in_reserve[end],
            ..spot.place
        };
        let in_reserve = setting.with_force(factors[end]);
        let window = if self.compensated {
            self.on_the_path(setting, spot, cut.aim)
                .map(|(shift, width)| {
                    let error = self
                        .task
                        .pass
                        .cutting
                        .cut(&place, &in_reserve.regime, shift)
                        .diameter_error;
                    Window {
                        low: error - width,
                        high: error,
                    }
                })
        } else {
            // The size is left to the first reading, so the band finds its own place here too.
            self.cut_at(&in_reserve, cut, &Spot { place, ..*spot })
                .map(|(window, _)| window)
        };
        window.unwrap_or(Window::NONE)
    }

    /// The shift of a compensated path at a spot, and what its straight moves leave of the
    /// tolerance.
    fn on_the_path(&self, setting: &Setting, spot: &Spot, aim: Aim) -> Option<(f64, f64)> {
        let (middle, width) = match aim {
            Aim::Size { band } => (band.middle(), band.max - band.min),
            Aim::Form { width } => (0.0, width),
            Aim::Rough { .. } => (0.0, f64::INFINITY),
        };
        let (shift, _) = self
            .task
            .pass
            .cutting
            .shift_for(&spot.place, &setting.regime, middle)?;
        Some((
            shift,
            (width - STRAY).max(width / 2.0) * (1.0 - self.margins.tolerance),
        ))
    }

    /// Whether one choice does for a whole section.
    pub fn allows(&self, choice: Choice, cut: &SectionTask) -> bool {
        let Some(setting) = self.admit(choice, cut) else {
            return false;
        };
        let holds = |window_of: &dyn Fn(&Spot) -> Window| {
            let mut shared = Window::ANY;
            cut.spots
                .iter()
                .step_by(SPARSE)
                .chain(&cut.spots)
                .all(|spot| {
                    shared = shared.and(window_of(spot));
                    !shared.is_empty()
                })
        };
        let mut further = self.task.forces()[1..].iter();
        holds(&|spot| self.window(&setting, cut, spot))
            && further.all(|&force| holds(&|spot| self.window_at(force, &setting, cut, spot)))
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
            let mut shared = Window::ANY;
            for spot in cut.spots.iter().step_by(SPARSE / 2).chain(cut.spots.last()) {
                shared = shared.and(self.check_spot(&setting, cut, spot, &mut note));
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
            if let Some(obstacle) = Obstacle::of(breach.kind, turning) {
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

    fn check_spot(
        &self,
        setting: &Setting,
        cut: &SectionTask,
        spot: &Spot,
        mut found: impl FnMut(Obstacle),
    ) -> Window {
        let Some((window, load)) = self.cut_at(setting, cut, spot) else {
            found(Obstacle::Deflection);
            return Window::ANY;
        };
        let mut check = |load: &Load| {
            self.limits.broken_by_load(setting, load, |breach| {
                if let Some(obstacle) = Obstacle::of(breach.kind, self.task.turning) {
                    found(obstacle);
                }
            });
        };
        if self.margins.load == 0.0 {
            check(&load);
        } else {
            check(&scaled(&load, 1.0 + self.margins.load));
            check(&scaled(&load, 1.0 - self.margins.load));
        }
        match self.task.forces()[0] {
            Force::Expected => window,
            deciding => self.window_at(deciding, setting, cut, spot),
        }
    }

    /// `None` when the shaft gives so much that no dial setting reaches the band.
    fn cut_at(&self, setting: &Setting, cut: &SectionTask, spot: &Spot) -> Option<(Window, Load)> {
        let narrowed = 1.0 - self.margins.tolerance;
        match cut.aim {
            Aim::Rough { next_depth } => {
                let unevenness = next_depth / BELOW_THE_MARKS - setting.mark.height / 1000.0;
                Some(self.at_nominal(setting, spot, 2.0 * unevenness * narrowed))
            }
            Aim::Form { .. } if self.compensated => self
                .inside(setting, spot, 0.0, 0.0)
                .map(|(_, load)| (Window::ANY, load)),
            Aim::Size { band } if self.compensated => self
                .inside(setting, spot, band.middle(), 0.0)
                .map(|(_, load)| (Window::ANY, load)),
            Aim::Form { width } => Some(self.at_nominal(setting, spot, width * narrowed)),
            Aim::Size { band } => self.inside(
                setting,
                spot,
                band.middle(),
                (band.max - band.min) / 2.0 * narrowed - DIAL_ROUNDING,
            ),
        }
    }

    /// With the tool at the nominal diameter: where the lower edge of a band of this width may lie.
    fn at_nominal(&self, setting: &Setting, spot: &Spot, width: f64) -> (Window, Load) {
        let station = self
            .task
            .pass
            .cutting
            .cut(&spot.place, &setting.regime, 0.0);
        let window = Window {
            low: station.diameter_error - width,
            high: station.diameter_error,
        };
        (window, Load::at(setting, &spot.bearing, &station))
    }

    /// The shifts that leave an error within `reach` of `middle`, and the load in the middle of
    /// them.
    fn inside(
        &self,
        setting: &Setting,
        spot: &Spot,
        middle: f64,
        reach: f64,
    ) -> Option<(Window, Load)> {
        let (cutting, place) = (&self.task.pass.cutting, &spot.place);
        let nominal_depth = cutting.allowance.depth(place.section);
        let least = middle - reach;
        // A band that reaches past the stock ends where the tool still cuts.
        let greatest = (middle + reach).min(1.8 * nominal_depth + place.stock_error);
        let (low, deep) = cutting.shift_for(place, &setting.regime, least)?;
        let (high, shallow) = if greatest == least {
            (low, deep)
        } else {
            cutting.shift_for(place, &setting.regime, greatest)?
        };
        let forces = Forces::from_fn(|component| (deep[component] + shallow[component]) / 2.0);
        let depth = nominal_depth + (place.stock_error - (least + greatest) / 2.0) / 2.0;
        let load = Load::new(
            setting,
            &spot.bearing,
            forces,
            depth,
            cutting.displacement(place, forces).away,
        );
        Some((Window { low, high }, load))
    }
}

fn scaled(load: &Load, times: f64) -> Load {
    Load {
        forces: load.forces.map(|force| force * times),
        depth: load.depth * times,
        deflection: load.deflection * times,
        chatter_margin: load.chatter_margin / times,
        ..*load
    }
}
