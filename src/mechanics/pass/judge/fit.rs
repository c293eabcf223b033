//! Whether the shaft fits the lathe: its bed, its swing, its spindle, and the mass that it carries.

use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::simulation::Pass;
use crate::mechanics::physics::shape::{Section, Shape};
use crate::mechanics::shop::holding::Scheme;

pub(super) fn findings(pass: &Pass) -> Vec<Finding> {
    let (system, stock) = (&pass.system, &pass.allowance().stock);
    let mut findings = fit(stock, system, system.holding.scheme);
    findings.extend(beyond_the_travel(pass));
    if let Some(bore) = system.lathe.spindle_bore
        && system.holding.rear_overhang > Some(0.0)
        && !system.lathe.passes_bar(stock[0].diameter)
    {
        let diameter = stock[0].diameter;
        findings.push(Kind::WiderThanBore { diameter, bore }.overall());
    }
    findings
}

/// What no cut can change.
pub(crate) fn fit(stock: &Shape, system: &MachiningSystem, scheme: Scheme) -> Vec<Finding> {
    let (lathe, length) = (&system.lathe, stock.length());
    let longest = lathe.centres[lathe.centres.len() - 1];
    let beds = lathe.centres.iter();
    let bed = beds
        .take_while(|bed| length > lathe.travel_on(**bed))
        .count()
        .min(lathe.centres.len() - 1);
    let mut kinds = Vec::new();
    if length > longest {
        kinds.push(Kind::TooLong { length, longest });
    } else if bed > 0 {
        let bed = lathe.centres[bed];
        kinds.push(Kind::LongBed { length, bed });
    }
    let (diameter, swing) = (stock.widest(), lathe.swing);
    if diameter > swing {
        kinds.push(Kind::TooWide { diameter, swing });
    }

    let volume = |section: &Section| section.area() * section.length();
    let mass = 1e-9 * system.metal.density * stock.iter().map(volume).sum::<f64>();
    let greatest = if scheme.has_tailstock() {
        let masses = &lathe.centres_mass;
        masses.get(bed).or(masses.last()).copied()
    } else {
        lathe.chuck_mass
    };
    if let Some(greatest) = greatest.filter(|greatest| mass > *greatest) {
        kinds.push(Kind::TooHeavy { mass, greatest });
    }
    kinds.into_iter().map(Kind::overall).collect()
}

/// The carriage covers less than lies between the centres, and is taken to start from the far end.
fn beyond_the_travel(pass: &Pass) -> Option<Finding> {
    let (lathe, length) = (&pass.system.lathe, pass.allowance().stock.length());
    let travel = lathe.travel.filter(|travel| length > *travel)?;
    let kind = Kind::BeyondTravel {
        length,
        travel,
        is_out_of_reach: length - pass.ends().1 > travel,
    };
    (length <= lathe.centres[lathe.centres.len() - 1]).then(|| kind.overall())
}
