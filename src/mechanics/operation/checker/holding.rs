//! Puts the part in the lathe, and checks the jaws and the centres.

use super::grip::{LEAST_GRIP, has_a_grip, too_wide_for_the_spindle};
use super::state::Checker;
use crate::mechanics::operation::checked::{CheckedSetUp, Clamping};
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::Remark;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::lathe::Drive;
use crate::mechanics::shop::tool::Tool;

/// Begins a set-up, with the workpiece as it now lies.
pub(in crate::mechanics::operation) fn clamp(
    checker: &mut Checker,
    scheme: Scheme,
    held_to: f64,
    spindle: Drive,
    finishes: bool,
) {
    let is_finishing = finishes || checker.set_ups.last().is_some_and(|last| last.is_finishing);
    let workpiece = &mut checker.workpiece;
    workpiece.split_at(held_to);
    let is_bar_outermost =
        checker.is_on_the_bar && checker.blank.bar_end() != Some(workpiece.headstock);
    checker.is_held = !is_bar_outermost && held_to > workpiece.pieces[0].start;
    let clamping = Clamping {
        headstock: workpiece.headstock,
        scheme,
        held_to,
        length: workpiece.length,
    };
    // The errors that earlier cuts left were kept against the last set-up's Z.
    if let Some(before) = checker.set_ups.last().map(|last| last.clamping) {
        let new_z = |z: f64| {
            clamping.on_drawing(before.on_drawing(z + before.origin())) - clamping.origin()
        };
        for piece in &mut workpiece.pieces {
            piece.surfaces = piece.surfaces.moved(new_z);
        }
    }
    checker.set_ups.push(CheckedSetUp {
        clamping,
        spindle,
        is_finishing,
        finds: workpiece.outline(),
        lines: Vec::new(),
        cuts: Vec::new(),
        remarks: Vec::new(),
    });
    if checker.is_held {
        checker.set_up_mut().remarks = remarks_on_the_holding(checker);
    }
}

fn remarks_on_the_holding(checker: &Checker) -> Vec<Remark> {
    let clamping = checker.clamping();
    let on_centres = [
        (!clamping.scheme.has_chuck()).then_some(clamping.headstock),
        clamping
            .scheme
            .has_tailstock()
            .then_some(clamping.headstock.other()),
    ];
    let without_a_hole = on_centres
        .into_iter()
        .flatten()
        .find(|end| !checker.centred.contains(end));
    let faults = [
        without_a_hole.map(|end| Fault::NoCentreHole { end }),
        (!has_a_grip(checker, clamping.held_to)).then_some(Fault::PoorGrip { least: LEAST_GRIP }),
        too_wide_for_the_spindle(checker, clamping.held_to)
            .filter(|_| clamping.scheme.has_chuck())
            .map(|diameter| Fault::WiderThanSpindle { diameter }),
    ];
    let mut remarks: Vec<Remark> = faults.into_iter().flatten().map(Remark::Fault).collect();
    let gripped = checker.workpiece.piece_at(clamping.held_to);
    remarks.extend(
        checker
            .finished_fit(gripped)
            .map(|step| Remark::GripsFit { step }),
    );
    remarks.extend(checker.rear_overhang().map(|length| Remark::BehindSpindle {
        length: (length / 10.0).ceil() * 10.0,
    }));
    remarks
}

/// The fault of a tool whose tip comes to this position, if that is too near the jaws or the driver.
pub(super) fn into_the_holding(checker: &Checker, position: f64, tool: &Tool) -> Option<Fault> {
    let (clamping, needed) = (checker.clamping(), tool.room_ahead());
    let furthest = clamping.on_drawing(clamping.held_to + needed);
    (position - clamping.held_to < needed - 1e-9).then_some(Fault::IntoHolding { furthest, needed })
}
