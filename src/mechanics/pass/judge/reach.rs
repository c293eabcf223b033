//! Whether a tool that has a shape can get to each cut: past shoulders, the jaws and the tailstock
//! centre.

use crate::mechanics::numeric::round_to;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::limits::{BELOW_THE_MARKS, DEEPEST_PLUNGE};
use crate::mechanics::pass::simulation::Pass;
use crate::mechanics::physics::shape::Section;
use crate::mechanics::physics::shape::Shape;
use crate::mechanics::shop::holding::centre_mouth;
use crate::mechanics::shop::tool::HEEL;

// Rules of thumb, mm.
/// A lower step is not worth a word.
const LEAST_STEP: f64 = 0.05;
/// The nearest to the shaft's end that the tool is brought down.
pub(crate) const LEAST_LEAD_IN: f64 = 0.5;
/// What is left between the tool and the centre.
const CENTRE_GAP: f64 = 0.25;

pub(super) fn findings(pass: &Pass) -> Vec<Finding> {
    let mut findings = Vec::new();
    for section in pass.allowance().cut_sections() {
        findings.extend(entry(pass, section));
        findings.extend(shoulder_ahead(pass, section));
        findings.extend(below_the_marks(pass, section));
    }
    findings.extend(at_the_headstock(pass));
    findings.extend(at_the_centre(pass));
    findings
}

/// How far the shaft behind the tool stands above its trailing edge, as it enters a section.
fn entry(pass: &Pass, section: usize) -> Option<Finding> {
    if pass.system.tool.is_blade {
        return None;
    }
    let turned = &pass.allowance().turned;
    let own = turned[section];
    let under_the_heel = turned[section + 1..]
        .iter()
        .take_while(|behind| behind.start - own.end < HEEL);
    let above_the_edge = |behind: &Section| {
        (behind.diameter - own.diameter) / 2.0 - pass.system.tool.rise_at(behind.start - own.end)
    };
    let drop = round_to(under_the_heel.map(above_the_edge).reduce(f64::max)?, 6);
    if drop > DEEPEST_PLUNGE {
        return Some(
            Kind::BehindShoulder {
                drop,
                allowed: DEEPEST_PLUNGE,
            }
            .over(own.end, own.end),
        );
    }
    (drop > LEAST_STEP).then(|| Kind::FeedsIn { drop }.over(own.end, own.end))
}

/// The height of the tallest section of `ahead` that the main edge meets at the end of a cut.
fn met_by_the_edge(pass: &Pass, section: usize, ahead: &Shape) -> Option<f64> {
    let (tool, own) = (&pass.system.tool, pass.allowance().turned[section]);
    let heights = ahead[..section].iter().filter_map(|other| {
        let height = round_to((other.diameter - own.diameter) / 2.0, 6);
        let reach = tool.lead_at(height.min(tool.max_depth));
        (own.start - other.end < reach).then_some(height)
    });
    heights.reduce(f64::max)
}

fn shoulder_ahead(pass: &Pass, section: usize) -> Option<Finding> {
    let (tool, turned) = (&pass.system.tool, &pass.allowance().turned);
    let height = met_by_the_edge(pass, section, turned).filter(|height| *height > LEAST_STEP)?;
    let kind = if height > tool.max_depth {
        Kind::Shoulder {
            height,
            greatest: tool.max_depth,
        }
    } else {
        Kind::Cone {
            height,
            length: tool.lead_at(height),
        }
    };
    Some(kind.over(turned[section].start, turned[section].start))
}

/// Shoulders that are low once the pass is done, but still tall when the tool comes to them.
pub(super) fn shoulders_of_the_stock(pass: &Pass) -> Vec<Finding> {
    let (allowance, greatest) = (pass.allowance(), pass.system.tool.max_depth);
    let mut findings = Vec::new();
    for section in allowance.cut_sections() {
        let said = shoulder_ahead(pass, section).is_some_and(|finding| finding.is_error());
        let height = met_by_the_edge(pass, section, &allowance.stock).unwrap_or(0.0);
        if !said && height > greatest.max(allowance.depth(section) + LEAST_STEP) {
            let z = allowance.stock[section].start;
            findings.push(Kind::Shoulder { height, greatest }.over(z, z));
        }
    }
    findings
}

fn below_the_marks(pass: &Pass, section: usize) -> Option<Finding> {
    let surface = pass.surfaces[section].as_ref()?;
    let (depth, stock) = (
        pass.allowance().depth(section),
        pass.allowance().stock[section],
    );
    let needed = BELOW_THE_MARKS * (surface.marks + surface.unevenness);
    (depth < needed).then(|| Kind::ShallowPass { depth, needed }.over(stock.start, stock.end))
}

fn at_the_headstock(pass: &Pass) -> Option<Finding> {
    let (_, gap) = pass.ends();
    let needed = pass.system.tool.room_ahead();
    if gap >= needed {
        return None;
    }
    let kind = if pass.system.holding.scheme.has_chuck() {
        Kind::JawFace { gap, needed }
    } else {
        Kind::FaceDriver
    };
    Some(kind.over(gap, gap))
}

/// The diameter that the tool must stay outside of, at a distance past the shaft's end.
fn around_the_centre(pass: &Pass, distance: f64) -> f64 {
    let end = pass.allowance().stock.far_end();
    centre_mouth(end.diameter, end.bore) + 2.0 * (distance * 30f64.to_radians().tan() + CENTRE_GAP)
}

/// Whether the whole tool is clear of the centre with its tip at this diameter, `lead_in` past the
/// shaft's end.
pub(crate) fn clears_the_centre(pass: &Pass, diameter: f64, lead_in: f64) -> bool {
    let clears = |behind: f64| {
        diameter + 2.0 * pass.system.tool.rise_at(behind)
            >= around_the_centre(pass, lead_in + behind)
    };
    !pass.system.holding.scheme.has_tailstock() || (clears(0.0) && clears(HEEL))
}

fn at_the_centre(pass: &Pass) -> Option<Finding> {
    let allowance = pass.allowance();
    let Section { diameter, end, .. } = *allowance.turned.far_end();
    if !allowance.is_cut(allowance.stock.len() - 1)
        || clears_the_centre(pass, diameter, LEAST_LEAD_IN)
    {
        return None;
    }
    let least = around_the_centre(pass, LEAST_LEAD_IN);
    let kind = if diameter < least {
        Kind::CentreInTheWay { diameter, least }
    } else {
        Kind::CentreClose
    };
    Some(kind.over(end, end))
}
