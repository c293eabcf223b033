//! What can be said only once every line has been run: whether the part is made, and each finding
//! once.

use super::order::{finished_too_early, many_tools, no_grinding_centre, run_out};
use super::removal::undersize;
use super::state::Checker;
use crate::mechanics::job::end::End;
use crate::mechanics::job::step::Step;
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::operation::blank::Blank;
use crate::mechanics::operation::checked::{CheckedRoute, CheckedSetUp, Expected};
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::{Remark, RouteFinding};
use crate::mechanics::operation::workpiece::Piece;
use crate::mechanics::pass::judge::says_as_much;
use crate::mechanics::pass::limits::roughness;
use crate::mechanics::pass::moves::SAME_PLACE;
use crate::mechanics::shop::range::Range;

pub(in crate::mechanics::operation) fn summary(checker: Checker) -> CheckedRoute {
    let mut findings = Vec::new();
    let overall = [
        run_out(&checker),
        no_grinding_centre(&checker),
        (checker.blank == Blank::Centred).then_some(Remark::CentredBeforehand),
    ];
    findings.extend(overall.into_iter().flatten().map(RouteFinding::overall));
    if let Some((remark, line)) = finished_too_early(&checker) {
        findings.push(at_line(&checker, remark, Some(line)));
    }
    for (index, set_up) in checker.set_ups.iter().enumerate() {
        findings.extend(of_set_up(&checker, set_up, index));
    }
    for step in 0..checker.part.steps.len() {
        findings.extend(of_step(&checker, step));
    }
    findings.extend(
        of_the_ends(&checker)
            .map(Remark::Fault)
            .map(RouteFinding::overall),
    );
    for chamfer in &checker.chamfers_left {
        findings.push(RouteFinding::overall(Remark::ChamferLeft {
            step: chamfer.step,
        }));
    }
    CheckedRoute {
        blank: checker.blank,
        blank_length: checker.blank.length(checker.part, checker.shop.lathe()),
        cutting: checker.cutting_time(),
        handling: checker.handling_time(),
        expected: (0..checker.part.steps.len())
            .map(|step| expected(&checker, step))
            .collect(),
        findings: each_once(findings),
        set_ups: checker.set_ups,
    }
}

/// A finding about the holding stands at the set-up's first line.
fn of_set_up(checker: &Checker, set_up: &CheckedSetUp, index: usize) -> Vec<RouteFinding> {
    let at = |remark: &Remark, line: Option<usize>| RouteFinding {
        remark: *remark,
        set_up: Some(index),
        lines: line.into_iter().collect(),
    };
    let Some(first) = set_up.lines.first() else {
        return vec![at(&Remark::Fault(Fault::EmptySetUp), None)];
    };
    let mut findings: Vec<_> = set_up
        .remarks
        .iter()
        .chain(&many_tools(checker, set_up))
        .map(|remark| at(remark, Some(first.number)))
        .collect();
    for line in &set_up.lines {
        findings.extend(
            set_up
                .remarks_on(line)
                .map(|remark| at(remark, Some(line.number))),
        );
    }
    findings
}

fn pieces_of<'a>(checker: &'a Checker, step: usize) -> impl Iterator<Item = &'a Piece> {
    let pieces = checker.workpiece.pieces.iter();
    pieces.filter(move |piece| checker.drawn_step(piece) == Some(step))
}

fn at_line(checker: &Checker, remark: Remark, line: Option<usize>) -> RouteFinding {
    let has_it = |set_up: &CheckedSetUp| set_up.lines.iter().any(|own| Some(own.number) == line);
    RouteFinding {
        remark,
        set_up: checker.set_ups.iter().position(has_it),
        lines: line.into_iter().collect(),
    }
}

fn of_step(checker: &Checker, step: usize) -> Vec<RouteFinding> {
    let at_line = |remark: Remark, line: Option<usize>| at_line(checker, remark, line);
    let mut findings = Vec::new();
    if let Some((fault, line)) = unmade(checker, step) {
        findings.push(at_line(Remark::Fault(fault), line));
    }

    for piece in pieces_of(checker, step).filter(|piece| checker.is_made(piece)) {
        let remarks = of_an_unjudged_size(checker, step, piece);
        findings.extend(
            remarks
                .into_iter()
                .map(|remark| at_line(remark, last_line(piece))),
        );
    }

    let Step { drawn, turned, .. } = &checker.part.steps[step];
    if turned.as_ref().is_some_and(|turned| turned.ra.is_none())
        && let Some((ra, general)) = expected(checker, step).ra.zip(drawn.ra)
        && ra > general
    {
        findings.push(RouteFinding::overall(Remark::RoughGroove { step, ra }));
    }

    let mut finishing = checker.cuts().filter(|cut| {
        cut.step == Some(step) && cut.result.is_some() && cut.kind == CutKind::Finish
    });
    if let Some(second) = finishing.nth(1) {
        findings.push(at_line(Remark::Joint { step }, Some(second.line)));
    }
    findings
}

fn last_line(piece: &Piece) -> Option<usize> {
    piece.last_cut.map(|cut| cut.line)
}

/// The fault of a step that has metal left, in the unbroken stretch that has the most. It stands at the
/// line that should have made the size, or else at the last that cut there.
fn unmade(checker: &Checker, step: usize) -> Option<(Fault, Option<usize>)> {
    let pieces: Vec<&Piece> = pieces_of(checker, step).collect();
    let excess = |piece: &Piece| piece.diameter - piece.target;
    let stretches = pieces.chunk_by(|a, b| checker.is_made(a) == checker.is_made(b));
    let (left, worst) = stretches
        .filter(|stretch| !checker.is_made(stretch[0]))
        .flat_map(|stretch| stretch.iter().map(move |piece| (stretch, *piece)))
        .max_by(|(_, a), (_, b)| excess(a).total_cmp(&excess(b)))?;
    let ends = left.iter().flat_map(|piece| [piece.start, piece.end]);
    let fault = Fault::Unmade {
        step,
        diameter: extent(left.iter().map(|piece| piece.comes_out().max)).1,
        stretch: Range::of(ends.map(|end| {
            checker
                .workpiece
                .headstock
                .distance_to(end, checker.part.length())
        })),
    };
    let missed_it = worst.last_cut.filter(|cut| cut.kind.makes_a_size());
    let finishing = checker
        .cuts()
        .filter(|cut| cut.step == Some(step) && cut.kind.makes_a_size());
    let last_over = |pieces: &[&Piece]| pieces.iter().filter_map(|piece| last_line(piece)).max();
    let line = missed_it
        .map(|cut| cut.line)
        .or(finishing.map(|cut| cut.line).max())
        .or(last_over(left))
        .or(last_over(&pieces));
    Some((fault, line))
}

/// What is wrong with the size or the finish of a piece whose last cut was not judged against its band:
/// a roughing cut, or one for another step.
fn of_an_unjudged_size(checker: &Checker, step: usize, piece: &Piece) -> Vec<Remark> {
    let cut = piece.last_cut.filter(|cut| !cut.is_to_size);
    let (Some(cut), Some(spec)) = (cut, &checker.part.steps[step].turned) else {
        return Vec::new();
    };
    let too_small = undersize(checker, piece, piece.comes_out().min, piece.target);
    let room = spec.size.limits().max - piece.diameter;
    let of_the_size = too_small
        .map(Remark::Fault)
        .or_else(|| checker.lacks_reserve(cut.result.errors.max, room));
    let mut remarks = Vec::from_iter(of_the_size);
    let too_rough = spec
        .ra
        .and_then(|allowed| roughness(cut.result.ra, allowed));
    remarks.extend(too_rough.map(|breach| Remark::OfACut(breach.kind.overall())));
    remarks
}

/// Metal that is left past either end of the part.
fn of_the_ends(checker: &Checker) -> impl Iterator<Item = Fault> {
    let workpiece = &checker.workpiece;
    let ends = [
        (workpiece.headstock, -workpiece.pieces[0].start),
        (
            workpiece.headstock.other(),
            workpiece.far_end().end - workpiece.length,
        ),
    ];
    let fault = |(end, _): (End, f64)| {
        if checker.is_on_the_bar && checker.blank.bar_end() == Some(end) {
            Fault::NotPartedOff
        } else {
            Fault::EndNotFaced { end }
        }
    };
    ends.into_iter()
        .filter(|(_, surplus)| *surplus > SAME_PLACE)
        .map(fault)
}

fn expected(checker: &Checker, step: usize) -> Expected {
    let aim = checker.part.steps[step].aim_at(End::Left);
    let diameters = pieces_of(checker, step).flat_map(|piece| {
        let Range { min, max } = piece.comes_out();
        [min, max].map(|diameter| round_to(aim + diameter - piece.target, 12))
    });
    let roughnesses = pieces_of(checker, step).filter_map(|piece| Some(piece.last_cut?.result.ra));
    Expected {
        diameters: Range::of(diameters),
        ra: roughnesses.reduce(f64::max),
    }
}

/// Each line keeps its own errors. Of the warnings and the notes of one kind, the gravest stands for
/// all, and lists the other lines after its own.
fn each_once(all: Vec<RouteFinding>) -> Vec<RouteFinding> {
    let covers = |known: &RouteFinding, new: &RouteFinding| {
        let is_as_grave = match (&known.remark, &new.remark) {
            (Remark::OfACut(known), Remark::OfACut(new)) => says_as_much(known, new),
            (Remark::Fault(known @ Fault::EndNotFaced { .. }), Remark::Fault(new)) => known == new,
            (known, new) => {
                known.code() == new.code()
                    && known.step() == new.step()
                    && known.severity() <= new.severity()
            }
        };
        is_as_grave
            && (!known.remark.is_error()
                || (known.set_up, known.line()) == (new.set_up, new.line()))
    };
    let mut once: Vec<RouteFinding> = Vec::new();
    for mut finding in all {
        if let Some(known) = once.iter_mut().find(|known| covers(known, &finding)) {
            known.add_lines(&finding.lines);
            continue;
        }
        while let Some(index) = once.iter().position(|known| {
            covers(&finding, known) && !known.remark.is_error() && !finding.remark.is_error()
        }) {
            finding.add_lines(&once.remove(index).lines);
        }
        once.push(finding);
    }
    once
}
