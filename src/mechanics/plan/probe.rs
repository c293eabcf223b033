//! One setting's cut at one spot, as far as a search needs it: its load, and where the band may lie.

use std::cell::Cell;

use super::compensation::STRAY;
use super::task::{Aim, SectionTask, Spot, Task};
use super::window::Window;
use crate::mechanics::pass::limits::{BELOW_THE_MARKS, Load, Setting};
use crate::mechanics::pass::simulation::ForceLevel;
use crate::mechanics::physics::cutting::{Cutting, Place};
use crate::mechanics::physics::force::{Chip, Forces, Regime};
use crate::mechanics::shop::range::Range;

/// A dial is set in whole micrometres, so this much is kept clear of each edge of a band, mm.
const DIAL_ROUNDING: f64 = 0.0006;
/// A band that reaches past the stock ends where this share of the depth is still cut.
const STILL_CUT: f64 = 0.1;

/// How the diameter is held on one section.
#[derive(Clone, Copy)]
enum Hold {
    /// The tool is at the nominal diameter, and the error must stay within a band of this width.
    Even { width: f64 },
    /// The tool is dialled so that the error lies between these.
    Dialled { errors: Range },
    /// The tool follows a path that leaves this error, and `width` is left for a wrong force.
    OnAPath { error: f64, width: f64 },
}

/// The chips that leave the least and the greatest error allowed.
#[derive(Clone, Copy, Default)]
struct Chips {
    feed: f64,
    deep: Chip,
    shallow: Chip,
}

pub(super) struct Probe<'a> {
    task: &'a Task<'a>,
    /// The share of each tolerance that may be used.
    narrowed: f64,
    /// The tool's path will cancel the error.
    compensated: bool,
    /// Those of the last feed that was tried, for each stock number and each force.
    chips: Vec<[Cell<Chips>; 3]>,
}

/// A setting on one section, ready to be tried at its spots.
pub(super) struct Guess<'a> {
    pub setting: Setting,
    cutting: &'a Cutting,
    hold: Hold,
    /// At the high and the low end of the reserve.
    in_reserve: [Regime; 2],
    chips: &'a [[Cell<Chips>; 3]],
}

impl<'a> Probe<'a> {
    pub fn new(task: &'a Task<'a>, narrowed: f64, compensated: bool) -> Self {
        Self {
            task,
            narrowed,
            compensated,
            chips: vec![Default::default(); task.stocks],
        }
    }

    pub fn guess(&self, setting: Setting, cut: &SectionTask) -> Guess<'_> {
        let factors = self.task.turning.goal.reserve_factors().unwrap_or([1.0; 2]);
        Guess {
            cutting: &self.task.pass.cutting,
            hold: self.hold(&setting, cut.aim),
            in_reserve: factors.map(|times| setting.regime.scaled(times)),
            chips: &self.chips,
            setting,
        }
    }

    fn hold(&self, setting: &Setting, aim: Aim) -> Hold {
        // The path's straight moves take some of the tolerance.
        let on_a_path = |error: f64, width: f64| Hold::OnAPath {
            error,
            width: (width - STRAY).max(width / 2.0) * self.narrowed,
        };
        match aim {
            Aim::Rough { next_depth } => {
                let unevenness = next_depth / BELOW_THE_MARKS - setting.mark.height / 1000.0;
                Hold::Even {
                    width: 2.0 * unevenness * self.narrowed,
                }
            }
            Aim::Form { width } if self.compensated => on_a_path(0.0, width),
            Aim::Size { band } if self.compensated => on_a_path(band.middle(), band.max - band.min),
            Aim::Form { width } => Hold::Even {
                width: width * self.narrowed,
            },
            Aim::Size { band } => {
                let reach = (band.max - band.min) / 2.0 * self.narrowed - DIAL_ROUNDING;
                let errors = Range {
                    min: band.middle() - reach,
                    max: band.middle() + reach,
                };
                Hold::Dialled { errors }
            }
        }
    }
}

impl Guess<'_> {
    /// The load at the expected force, and the window at `force`. `None` when the shaft gives so much
    /// that no dial setting reaches the band.
    #[inline]
    pub fn at(&self, force: ForceLevel, spot: &Spot) -> Option<(Load, Window)> {
        let place = &spot.place;
        let errors = match self.hold {
            Hold::Even { width } => {
                let station = self.cutting.cut(place, &self.setting.regime, 0.0);
                let window = match force {
                    ForceLevel::Expected => Window::below(station.diameter_error, width),
                    _ => self.window(force, spot),
                };
                return Some((Load::at(&station), window));
            }
            Hold::Dialled { errors } => self.within_the_stock(errors, place),
            Hold::OnAPath { error, .. } => self.within_the_stock(
                Range {
                    min: error,
                    max: error,
                },
                place,
            ),
        };
        let [deep, shallow] = self.forces(ForceLevel::Expected, spot, place, errors);
        let window = match (force, self.hold) {
            (ForceLevel::Expected, Hold::Dialled { .. }) => {
                self.shifts(place, [deep, shallow], errors)?
            }
            (ForceLevel::Expected, _) => self
                .shifts(place, [deep, shallow], errors)
                .and(Some(Window::ANY))?,
            _ => self.window(force, spot),
        };
        // The dial will be in the middle of its window.
        let forces = Forces::from_fn(|component| (deep[component] + shallow[component]) / 2.0);
        let load = Load {
            forces,
            depth: self.cutting.depth_to_leave(place, errors.middle()),
            deflection: self.cutting.displacement(place, forces).away,
        };
        Some((load, window))
    }

    /// Where the band may lie at one force, whatever the loads. In the reserve the size is left to
    /// the first reading, so the band finds its own place at each force.
    #[inline]
    pub fn window(&self, force: ForceLevel, spot: &Spot) -> Window {
        let place = &spot.place_at(force);
        let regime = self.regime(force);
        match self.hold {
            Hold::Even { width } => {
                Window::below(self.cutting.cut(place, regime, 0.0).diameter_error, width)
            }
            Hold::Dialled { errors } => {
                let errors = self.within_the_stock(errors, place);
                let forces = self.forces(force, spot, place, errors);
                self.shifts(place, forces, errors).unwrap_or(Window::NONE)
            }
            Hold::OnAPath { .. } if force == ForceLevel::Expected => Window::ANY,
            Hold::OnAPath { error, width } => {
                match self
                    .cutting
                    .shift_for(&spot.place, &self.setting.regime, error)
                {
                    Some(shift) => {
                        Window::below(self.cutting.cut(place, regime, shift).diameter_error, width)
                    }
                    None => Window::NONE,
                }
            }
        }
    }

    #[inline]
    fn regime(&self, force: ForceLevel) -> &Regime {
        match force {
            ForceLevel::Expected => &self.setting.regime,
            ForceLevel::High => &self.in_reserve[0],
            ForceLevel::Low => &self.in_reserve[1],
        }
    }

    #[inline]
    fn within_the_stock(&self, errors: Range, place: &Place) -> Range {
        let depth = self.cutting.allowance.depth(place.section);
        let greatest = 2.0 * (1.0 - STILL_CUT) * depth + place.stock_error;
        Range {
            max: errors.max.min(greatest),
            ..errors
        }
    }

    /// Those of the cuts that leave the least and the greatest of these errors.
    #[inline]
    fn forces(&self, force: ForceLevel, spot: &Spot, place: &Place, errors: Range) -> [Forces; 2] {
        let regime = self.regime(force);
        let kept = &self.chips[spot.stock_number][force as usize];
        if kept.get().feed != regime.feed {
            kept.set(Chips {
                feed: regime.feed,
                deep: self.cutting.chip_to_leave(place, regime.feed, errors.min),
                shallow: self.cutting.chip_to_leave(place, regime.feed, errors.max),
            });
        }
        let Chips { deep, shallow, .. } = kept.get();
        [regime.forces_on(&deep), regime.forces_on(&shallow)]
    }

    /// The shifts that leave an error in this range.
    #[inline]
    fn shifts(&self, place: &Place, [deep, shallow]: [Forces; 2], errors: Range) -> Option<Window> {
        Some(Window {
            low: self.cutting.shift_under(place, deep, errors.min)?,
            high: self.cutting.shift_under(place, shallow, errors.max)?,
        })
    }
}
