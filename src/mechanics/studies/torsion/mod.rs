//! Drills and taps in torsion (Akhmedova and Guseynov, 2017), and the true stiffness of their
//! fluted sections.

pub(crate) mod discs;
pub(crate) mod saint_venant;
pub(crate) mod section;

use crate::mechanics::job::axial_tool::{AxialTool, Kind};
use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem, refuse_if, required};
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::{Cancel, floor_significant, interpolate, round_to, spaced};
use crate::mechanics::physics::beam::POISSON;
use crate::mechanics::physics::modes::ratio_of_decrement;
use crate::mechanics::studies::finding::StudyFinding;
use crate::mechanics::studies::roughness::bar::{STEEL_DENSITY, STEEL_MODULUS};
use discs::Discs;
use rayon::prelude::*;
use section::Contour;

pub(crate) const USUAL_DECREMENT: f64 = 0.1;
/// Within this share of a natural frequency, the flutes excite it.
const NEAR: f64 = 0.15;
/// Cells across the section, for its torsion constant.
pub(crate) const GRID: usize = 160;
/// Coarser, for the curves.
const SWEEP_GRID: usize = 80;
/// A curve has one point more than this.
const SWEEP_INTERVALS: usize = 12;
/// The paper's table 1: the relief angle, and the % of polar moment lost with three and with four
/// flutes.
pub(crate) const RELIEF_TABLE: [(f64, [f64; 2]); 10] = [
    (0.0, [0.0, 0.0]),
    (2.0, [4.08, 2.85]),
    (3.0, [6.04, 4.24]),
    (4.0, [7.94, 5.80]),
    (5.0, [9.80, 6.94]),
    (6.0, [11.63, 8.26]),
    (7.0, [13.36, 9.56]),
    (8.0, [15.07, 10.83]),
    (10.0, [18.35, 13.31]),
    (12.0, [21.44, 15.71]),
];

impl AxialTool {
    /// The diameter of the metal that carries the torque: a tap's thread does not.
    pub fn body(&self) -> f64 {
        self.minor_diameter.unwrap_or(self.diameter)
    }

    /// The thinnest and the thickest web that is allowed, mm.
    fn web_range(&self) -> (f64, f64) {
        let (least, most) = if self.kind == Kind::Drill {
            (0.05, 0.9)
        } else {
            (0.25, 0.75)
        };
        (
            round_to(least * self.body(), 6),
            round_to(most * self.body(), 6),
        )
    }

    pub fn check(&self) -> Result<(), InputError> {
        const PART: &str = "axial_tool";
        field::DIAMETER.under(PART).check(self.diameter)?;
        if self.kind == Kind::Drill {
            refuse_if(
                self.minor_diameter.is_some(),
                "axial_tool.minor_diameter",
                Problem::Conflicts("kind: Drill"),
            )?;
            refuse_if(
                self.relief != 0.0,
                "axial_tool.relief",
                Problem::Conflicts("kind: Drill"),
            )?;
        } else {
            let minor = *required(&self.minor_diameter, "axial_tool.minor_diameter")?;
            field::MINOR_DIAMETER
                .within(self.diameter / 2.0, self.diameter)
                .check(minor)?;
        }
        let (thinnest, thickest) = self.web_range();
        field::WEB.within(thinnest, thickest).check(self.web)?;
        field::WORKING_LENGTH.check(self.working_length)?;
        field::SHANK_DIAMETER.check(self.shank_diameter)?;
        field::SHANK_LENGTH.check(self.shank_length)?;
        field::RELIEF.check(self.relief)?;
        let optional = [
            (field::MODULUS, self.modulus),
            (field::DENSITY, self.density),
            (field::FREQUENCY, self.measured_frequency),
            (field::DECREMENT, self.decrement),
            (field::CUTTING_TORQUE, self.torque),
            (field::RPM, self.rpm),
        ];
        optional
            .into_iter()
            .try_for_each(|(field, value)| field.under(PART).check_some(value).map(drop))
    }

    pub fn contour(&self) -> Contour {
        match self.kind {
            Kind::Drill => section::drill(self.diameter, self.web),
            tap => section::tap(tap.flutes(), self.body(), self.web, self.relief),
        }
    }

    /// The paper's F(α): the polar moment that the relief takes away, %.
    pub fn relief_loss(&self) -> f64 {
        interpolate(
            &RELIEF_TABLE
                .map(|(angle, loss)| (angle, loss[usize::from(self.kind == Kind::FourFluteTap)])),
            self.relief,
        )
    }

    /// The paper's rules of thumb, mm⁴.
    fn polar_moment_by_rule(&self) -> f64 {
        let whole = match self.kind {
            Kind::Drill if self.diameter <= 12.0 => 0.0368 * self.diameter.powi(4),
            Kind::Drill => 0.0342 * self.diameter.powi(4),
            Kind::ThreeFluteTap => 0.019 * self.body().powi(4),
            Kind::FourFluteTap => 0.021 * self.diameter.powi(4),
        };
        whole * (1.0 - self.relief_loss() / 100.0)
    }

    fn discs(&self, polar_moment: f64, torsion_constant: f64) -> Discs {
        // Turns a polar moment times a length, in mm, into a moment of mass in kg·m².
        let per_mm5 = self.density.unwrap_or(STEEL_DENSITY) * 1e-15;
        let shear_modulus = self.modulus.unwrap_or(STEEL_MODULUS) / (2.0 * (1.0 + POISSON));
        Discs {
            working: per_mm5 * polar_moment * self.working_length,
            shank: per_mm5 * std::f64::consts::PI * self.shank_diameter.powi(4) / 32.0
                * self.shank_length,
            stiffness: shear_modulus * torsion_constant / self.working_length / 1000.0,
            damping: ratio_of_decrement(self.decrement.unwrap_or(USUAL_DECREMENT)),
        }
    }

    /// The discs of the tool that `with` makes of each value from `from` to `to`.
    fn sweep(
        &self,
        from: f64,
        to: f64,
        cancel: &Cancel,
        with: impl Fn(f64) -> Self + Sync,
    ) -> Vec<(f64, Discs)> {
        let point = |value: f64| {
            let contour = with(value).contour();
            let constant = saint_venant::torsion_constant(&contour, SWEEP_GRID);
            let (_, polar_moment) = section::area_and_polar_moment(&contour);
            (value, self.discs(polar_moment, constant))
        };
        spaced(from, to, SWEEP_INTERVALS)
            .collect::<Vec<_>>()
            .into_par_iter()
            .filter(|_| !cancel.stopped())
            .map(point)
            .collect()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Torsion {
    pub input: AxialTool,
    pub contour: Contour,
    pub area: f64,
    pub polar_moment: f64,
    pub polar_moment_by_rule: f64,
    pub torsion_constant: f64,
    /// With the stiffness from the measured frequency if there is one, else `computed`.
    pub discs: Discs,
    pub computed: Discs,
    /// With the polar moment taken for the torsion constant, as the paper does.
    pub by_polar_moment: Discs,
    pub against_web: Vec<(f64, Discs)>,
    /// Empty for a drill.
    pub against_relief: Vec<(f64, Discs)>,
    pub findings: Vec<StudyFinding>,
}

impl Torsion {
    pub fn new(job: &Job, cancel: &Cancel) -> Result<Self, InputError> {
        let input = *required(&job.axial_tool, "axial_tool")?;
        input.check()?;
        let contour = input.contour();
        let (area, polar_moment) = section::area_and_polar_moment(&contour);
        let torsion_constant = saint_venant::torsion_constant(&contour, GRID);
        let computed = input.discs(polar_moment, torsion_constant);
        let discs = input
            .measured_frequency
            .map_or(computed, |hertz| computed.tuned_to(hertz));
        let (thinnest, thickest) = input.web_range();
        let thickest = thickest.min(input.web.max(0.6 * input.body()));
        Ok(Self {
            contour,
            area,
            polar_moment,
            polar_moment_by_rule: input.polar_moment_by_rule(),
            torsion_constant,
            discs,
            computed,
            by_polar_moment: input.discs(polar_moment, polar_moment),
            against_web: input.sweep(thinnest, thickest, cancel, |web| AxialTool { web, ..input }),
            against_relief: match input.kind {
                Kind::Drill => Vec::new(),
                _ => input.sweep(0.0, field::RELIEF.max, cancel, |relief| AxialTool {
                    relief,
                    ..input
                }),
            },
            findings: findings(&input, &discs),
            input,
        })
    }
}

fn findings(input: &AxialTool, discs: &Discs) -> Vec<StudyFinding> {
    let flutes = input.kind.flutes() as f64;
    let passing = input.rpm.map_or(0.0, |rpm| flutes * rpm / 60.0);
    let near = discs
        .frequencies()
        .into_iter()
        .filter(|natural| (passing / natural - 1.0).abs() < NEAR);
    let resonance = |natural: f64| StudyFinding::FluteResonance {
        passing,
        natural,
        safe_rpm: floor_significant((1.0 - NEAR) * 60.0 * natural / flutes - 1e-3, 3),
    };
    let mut findings: Vec<StudyFinding> = near.map(resonance).collect();
    if input.kind != Kind::Drill {
        findings.push(StudyFinding::AssumedSection {
            land_percent: 100.0 * section::LAND_SHARE,
        });
    }
    // Between these angles the loss is read from the table's doubtful row at 4°.
    if input.kind == Kind::FourFluteTap && 3.0 < input.relief && input.relief < 5.0 {
        findings.push(StudyFinding::ReliefMisprint);
    }
    findings
}
