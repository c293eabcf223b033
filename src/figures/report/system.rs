//! The set-up in words, for the head of a report or a card.

use crate::mechanics::job::turning::Turning;
use crate::mechanics::shop::holding::Holding;
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::shop::tool::Tool;
use crate::mechanics::units::Unit;
use crate::text::{Text, brief, with_codes};

/// The lathe with its holding, the material and the tool, a line each.
pub(crate) fn set_up(turning: &Turning, text: Text) -> [String; 3] {
    let system = &turning.system;
    let lathe = brief(&text.lathe(&system.lathe.name));
    let holding = holding_words(&system.holding, text);
    let material = &system.metal.material;
    let mark = if material.is_unconfirmed() {
        Origin::Unconfirmed.mark()
    } else {
        ""
    };
    let material_name = format!(
        "{}, {}\u{a0}HB{mark}",
        brief(&text.name(&material.name, &material.aliases)),
        text.exact(material.hardness)
    );
    let tool = with_codes(system, tool_words(&system.tool, text));
    [
        text.with("setup-lathe", &[("lathe", &lathe), ("holding", &holding)]),
        text.with("setup-material", &[("material", &material_name)]),
        text.with("setup-tool", &[("tool", &tool)]),
    ]
}

fn holding_words(holding: &Holding, text: Text) -> String {
    let mut parts = vec![text.variant("scheme", holding.scheme)];
    for rest in &holding.steady_rests {
        parts.push(text.with("setup-steady-rest", &[("z", &text.length(rest.z))]));
    }
    if let Some(rest) = &holding.follower_rest {
        let offset = text.length(rest.offset);
        parts.push(text.with("setup-follower-rest", &[("offset", &offset)]));
    }
    if let Some(length) = holding.rear_overhang
        && length > 0.0
    {
        parts.push(text.with("setup-rear-overhang", &[("length", &text.length(length))]));
    }
    parts.join("; ")
}

fn tool_words(tool: &Tool, text: Text) -> String {
    let grade = text.name(&tool.grade.name, &tool.grade.aliases);
    let approach = text.exact(tool.approach);
    let trailing = text.exact(tool.trailing);
    let rake = text.exact(tool.rake);
    let inclination = text.exact(tool.inclination);
    let radius = text.with_unit(text.length(tool.nose_radius), Unit::Mm);
    format!("{grade}; φ {approach}°; φ_1 {trailing}°; γ {rake}°; λ {inclination}°; r {radius}")
}
