//! The pictures of a part: as drawn, as a set-up leaves it, and as one line cuts it.

mod canvas;

use self::canvas::{Sketch, diameter_at};
use crate::figures::callouts::Callout;
use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::scene::{Point, Scene};
use crate::mechanics::job::end::End;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::checked::{CheckedCut, CheckedSetUp, Clamping};
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::operation::workpiece::{Stretch, finished_outline};
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;
use crate::text::Text;

fn span_of(outline: &[Stretch]) -> Range {
    Range {
        min: outline[0].start,
        max: outline[outline.len() - 1].end,
    }
}

fn ra_words(ra: Option<f64>, text: Text) -> Option<String> {
    ra.map(|ra| format!("Ra {}", text.typed(ra, Unit::Micron)))
}

/// The part with its sizes, inside its bar.
pub(crate) fn drawing(part: &Part, room: Point, size: f64, text: Text) -> Scene {
    let (outline, whole) = (finished_outline(part), Range::of([0.0, part.length()]));
    let mut sketch = Sketch::new(whole, part.bar, room, size);
    let bar = Stretch {
        start: 0.0,
        end: part.length(),
        start_diameter: part.bar,
        end_diameter: part.bar,
        is_done: false,
    };
    sketch.chips(&[bar], Role::Stock, 0.35);
    sketch.metal(&outline, part.bore);

    let (mut lengths, mut callouts) = (Vec::new(), Vec::new());
    for (index, step) in part.steps.iter().enumerate() {
        let span = Range::of([step.start, step.end]);
        lengths.push((span, text.length(round_to(step.length(), 6))));
        let chamfer = part.chamfers.iter().find(|chamfer| chamfer.step == index);
        let mut lines = vec![format!("{}: {}", index + 1, text.sizes(&step.drawn))];
        lines.extend(ra_words(step.drawn.ra, text));
        lines.extend(chamfer.map(|chamfer| format!("{}×45°", text.length(chamfer.size))));
        callouts.push(Callout {
            points_at: sketch.point(span.middle(), diameter_at(&outline, span.middle()), -1.0),
            lines,
            short: (index + 1).to_string(),
        });
    }
    sketch.dimensions(0.0, lengths);
    sketch.callouts(callouts);
    let bar = text.with(
        "route-of-bar",
        &[
            ("length", &text.length(part.length())),
            ("bar", &text.length(part.bar)),
        ],
    );
    let fits = font::width(&bar, size, false) < part.length() * sketch.per_mm;
    let words = if fits {
        bar
    } else {
        text.length(part.length())
    };
    sketch.dimension(whole, 1.0, &words);
    sketch.scene
}

/// The part as a set-up leaves it, with the surfaces that it finishes in bold.
pub(crate) fn set_up(
    operation: &Operation,
    set_up: &CheckedSetUp,
    room: Point,
    size: f64,
    text: Text,
) -> Scene {
    let (part, clamping) = (&operation.part, &set_up.clamping);
    let outline = set_up.before(set_up.cuts.len());
    let mut sketch = Sketch::new(span_of(&set_up.finds), part.bar, room, size);
    sketch.chips(&set_up.finds, Role::Stock, 0.3);
    sketch.metal(outline, part.bore);
    sketch.holding(clamping, &set_up.finds);
    for cuts in set_up.cuts.chunk_by(|a, b| a.steady_rest == b.steady_rest) {
        if let Some(place) = cuts[0].steady_rest {
            sketch.rest(place, diameter_at(&cuts[0].leaves, place), &[-1.0, 1.0]);
        }
    }

    let mut finished: Vec<&CheckedCut> = Vec::new();
    for cut in &set_up.cuts {
        let is_last = cut.result.is_some()
            || matches!(
                cut.kind,
                CutKind::Face | CutKind::Centre | CutKind::Chamfer | CutKind::PartOff
            );
        if is_last {
            sketch.surfaces(cut, Role::Ink);
        }
        if cut.result.is_some() {
            finished.push(cut);
        }
        if let Some(rest) = cut.follower_rest().filter(|_| cut.result.is_some()) {
            let place = cut.span().min + rest.offset;
            sketch.rest(place, diameter_at(outline, place), &[-1.0]);
        }
    }
    size_the_steps(&mut sketch, operation, clamping, &mut finished, text);
    if finished.is_empty() && span_of(outline) == Range::of([0.0, part.length()]) {
        sketch.dimension(span_of(outline), 0.0, &text.length(part.length()));
    }
    let free = Range {
        min: clamping.held_to,
        max: span_of(&set_up.finds).max,
    };
    sketch.dimension(free, 1.0, &text.position(free.max - free.min));
    sketch.scene
}

/// A dimension line and a callout for each step that these cuts finish. Sorts them from the left.
fn size_the_steps(
    sketch: &mut Sketch,
    operation: &Operation,
    clamping: &Clamping,
    finished: &mut [&CheckedCut],
    text: Text,
) {
    let part = &operation.part;
    // A finishing cut may run on over a neck, or past the part's end.
    let own_span = |cut: &CheckedCut| {
        let drawn = cut.step.map_or(cut.span(), |step| {
            Range::of(End::BOTH.map(|end| clamping.on_drawing(part.steps[step].position_of(end))))
        });
        Range {
            min: cut.span().min.max(drawn.min),
            max: cut.span().max.min(drawn.max),
        }
    };
    finished.sort_by(|a, b| own_span(a).min.total_cmp(&own_span(b).min));
    let (mut lengths, mut callouts) = (Vec::new(), Vec::new());
    for cuts in finished.chunk_by(|a, b| a.step == b.step) {
        let span = Range {
            min: own_span(cuts[0]).min,
            max: own_span(cuts[cuts.len() - 1]).max,
        };
        lengths.push((span, text.position(span.max - span.min)));
        let first_read = cuts
            .iter()
            .rfind(|cut| cut.kind == CutKind::Finish)
            .unwrap_or(&cuts[0]);
        callouts.extend(surface_callout(
            sketch,
            operation,
            first_read,
            own_span(first_read).middle(),
            clamping,
            text,
        ));
    }
    sketch.dimensions(0.0, lengths);
    sketch.callouts(callouts);
}

fn surface_callout(
    sketch: &Sketch,
    operation: &Operation,
    cut: &CheckedCut,
    middle: f64,
    clamping: &Clamping,
    text: Text,
) -> Option<Callout> {
    let step = cut.step?;
    let spec = operation.part.steps[step].turned.as_ref()?;
    let mut lines = vec![format!("{}: {}", step + 1, text.sizes(spec))];
    lines.extend(ra_words(spec.ra, text));
    lines.extend(cut.first_reading(clamping).map(|reading| {
        text.with(
            "route-reading",
            &[("diameter", &text.reading(reading.diameter))],
        )
    }));
    Some(Callout {
        points_at: sketch.point(middle, diameter_at(&cut.leaves, middle), -1.0),
        lines,
        short: (step + 1).to_string(),
    })
}

/// The position on the drawing that lies at `x` in the picture of the part, or in that of a line of
/// this set-up.
pub(crate) fn position_at(
    part: &Part,
    set_up: Option<&CheckedSetUp>,
    room: Point,
    size: f64,
    x: f64,
) -> f64 {
    let span = set_up.map_or(Range::of([0.0, part.length()]), |set_up| {
        span_of(&set_up.finds)
    });
    let position = Sketch::new(span, part.bar, room, size).position_at(x);
    set_up.map_or(position, |set_up| set_up.clamping.on_drawing(position))
}

/// One line of a set-up, by its number: the metal that it takes, and the tool where it ends.
pub(crate) fn line(
    operation: &Operation,
    set_up: &CheckedSetUp,
    number: usize,
    room: Point,
    size: f64,
    text: Text,
) -> Scene {
    let (indices, clamping) = (set_up.cut_indices(number), &set_up.clamping);
    let mut sketch = Sketch::new(span_of(&set_up.finds), operation.part.bar, room, size);
    sketch.chips(set_up.before(indices.start), Role::Machine, 0.45);
    sketch.metal(set_up.before(indices.end), operation.part.bore);
    sketch.holding(clamping, &set_up.finds);
    let Some(cut) = set_up.cuts[indices].last() else {
        return sketch.scene;
    };
    let span = cut.span();
    if let Some(place) = cut.steady_rest {
        sketch.rest(place, diameter_at(&cut.leaves, place), &[-1.0, 1.0]);
    }
    if let Some(rest) = cut.follower_rest() {
        let place = span.min + rest.offset;
        sketch.rest(place, diameter_at(&cut.leaves, place), &[-1.0]);
    }
    sketch.surfaces(cut, Role::Wanted);
    sketch.tool(operation, cut);
    if cut.result.is_some() {
        let callout = surface_callout(&sketch, operation, cut, span.middle(), clamping, text);
        sketch.callouts(callout.into_iter().collect());
    }
    if span.min < span.max {
        sketch.dimension(
            Range {
                max: clamping.length,
                ..span
            },
            0.0,
            &text.position(clamping.off_the_far_end(span.min)),
        );
    }
    sketch.scene
}
