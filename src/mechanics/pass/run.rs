//! A pass as it will really be run: its moves, and the surface that they leave.

use super::moves::{self, Move};
use super::profile::{Profile, SectionForm};
use super::simulation::{Pass, PassStock, Surface};
use crate::mechanics::job::forces::RadialForces;
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::shop::range::Range;
use std::sync::Arc;

/// What the micrometer should show a little way into the cut.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FirstReading {
    pub z: f64,
    pub diameter: f64,
}

impl FirstReading {
    /// How far into the cut the turner stops to measure, mm.
    pub const INTO_THE_CUT: f64 = 5.0;
}

#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub pass: Arc<Pass>,
    /// In the order cut.
    pub moves: Vec<Move>,
    /// The stations of one move after those of another.
    pub profile: Profile,
    /// How many stations each move has.
    counts: Vec<usize>,
}

impl Run {
    pub fn new(pass: &Arc<Pass>, moves: Vec<Move>) -> Self {
        let cuts: Vec<Vec<Station>> = moves.iter().map(|motion| pass.cut(motion)).collect();
        Self {
            pass: pass.clone(),
            moves,
            counts: cuts.iter().map(Vec::len).collect(),
            profile: Profile::new(cuts.concat()),
        }
    }

    /// Each move with its stations.
    pub fn by_move(&self) -> impl Iterator<Item = (&Move, &[Station])> {
        let mut rest = &self.profile.stations[..];
        self.moves
            .iter()
            .zip(&self.counts)
            .map(move |(motion, count)| {
                let (own, later) = rest.split_at(*count);
                rest = later;
                (motion, own)
            })
    }

    /// Each cut section's moves with its form.
    pub fn by_section(&self) -> impl Iterator<Item = (&[Move], &SectionForm)> {
        moves::by_section(&self.moves).zip(&self.profile.sections)
    }

    pub fn nominal(&self, section: usize) -> f64 {
        self.pass.allowance().turned[section].diameter
    }

    /// The diameter that the tool is set to at the start of a move.
    pub fn set_diameter(&self, motion: &Move) -> f64 {
        self.nominal(motion.section) + motion.shift_from
    }

    /// The least and the greatest diameter that a section comes out with.
    pub fn diameters(&self, form: &SectionForm) -> Range {
        let nominal = self.nominal(form.section);
        Range {
            min: nominal + form.least,
            max: nominal + form.greatest,
        }
    }

    pub fn first_reading(&self, section: usize) -> FirstReading {
        let stock = self.pass.allowance().stock[section];
        let z = stock.end - FirstReading::INTO_THE_CUT.min(stock.length() / 2.0);
        FirstReading {
            z,
            diameter: self.nominal(section) + self.profile.error_at(section, z),
        }
    }

    pub fn cutting_time(&self) -> f64 {
        self.moves.iter().map(Move::minutes).sum()
    }

    /// The roughest that is expected on metal, µm.
    pub fn ra(&self) -> f64 {
        let ra = |motion: &Move| {
            self.pass
                .system
                .ra(motion.feed, self.pass.speed(motion.section, motion.rpm))
        };
        extent(self.moves.iter().map(ra)).1
    }

    /// Where the shaft gives most, at the nominal depth.
    pub fn radial_by_each_law(&self) -> RadialForces {
        let stations = self.profile.stations.iter();
        let most_bent = stations
            .max_by(|a, b| a.deflection.abs().total_cmp(&b.deflection.abs()))
            .expect("a run has stations");
        let depth = self.pass.allowance().depth(most_bent.section);
        self.pass
            .system
            .forces
            .radial_by_each_law(depth, most_bent.feed, most_bent.speed)
    }

    /// The same run with the dial of each section that has an aim turned until the middle of its
    /// error lies there.
    /// The run must have the tool at the nominal diameter on those sections.
    pub fn dialled(&self, aim: impl Fn(usize) -> Option<f64>) -> Self {
        let mut dialled = Vec::new();
        for (moves, form) in self.by_section() {
            match aim(form.section) {
                Some(aim) => {
                    let shift = self.shift_for(moves, form.middle(), aim);
                    dialled.extend(moves.iter().map(|motion| motion.shifted(shift)));
                }
                None => dialled.extend(moves),
            }
        }
        if dialled == self.moves {
            self.clone()
        } else {
            Self::new(&self.pass, dialled)
        }
    }

    /// In whole µm, by the secant method. The cut may grow by its own depth and by what the aim
    /// asks: a shaft that needs more cannot be dialled onto size.
    fn shift_for(&self, moves: &[Move], mut middle: f64, aim: f64) -> f64 {
        let depth = self.pass.allowance().depth(moves[0].section);
        let (mut shift, mut slope) = (0.0, 1.0);
        for _ in 0..8 {
            let wanted = shift + (aim - middle) / slope;
            let next = round_to(wanted.clamp(aim.min(0.0) - 2.0 * depth, depth), 3);
            if next == shift {
                break;
            }
            let stations: Vec<Station> = moves
                .iter()
                .flat_map(|motion| self.pass.cut(&motion.shifted(next)))
                .collect();
            let moved = SectionForm::new(&stations).middle();
            slope = ((moved - middle) / (next - shift)).clamp(0.1, 10.0);
            shift = next;
            middle = moved;
        }
        shift
    }

    /// The stock of the next pass.
    pub fn leaves(&self) -> PassStock {
        let outline = Outline::of(&self.pass.system.tool);
        let mut surfaces = self.pass.surfaces.clone();
        for ((moves, form), stations) in self.by_section().zip(self.profile.by_section()) {
            surfaces[form.section] = Some(Arc::new(Surface {
                errors: stations
                    .iter()
                    .rev()
                    .map(|station| (station.z, station.diameter_error))
                    .collect(),
                marks: outline.mark(coarsest_feed(moves)).height / 1000.0,
                unevenness: form.error() / 2.0,
            }));
        }
        PassStock {
            shape: self.pass.allowance().turned.clone(),
            surfaces,
        }
    }
}

fn coarsest_feed(moves: &[Move]) -> f64 {
    extent(moves.iter().map(|motion| motion.feed)).1
}

/// The speeds that the spindle has over all these runs.
pub(crate) fn spindle_speeds(runs: &[Run]) -> Range {
    Range::of(
        runs.iter()
            .flat_map(|run| &run.moves)
            .map(|motion| motion.rpm),
    )
}

/// The last of these runs, when all are made again with the same moves in another machining system.
pub(crate) fn replay(runs: &[Run], system: &MachiningSystem) -> Run {
    let again = |run: &Run, stock| {
        Run::new(
            &Pass::new(system, stock, run.pass.allowance().depths()),
            run.moves.clone(),
        )
    };
    let mut last = again(&runs[0], PassStock::uncut(&runs[0].pass.allowance().stock));
    for run in &runs[1..] {
        last = again(run, last.leaves());
    }
    last
}
