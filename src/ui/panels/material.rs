//! The list of materials, which is searched as one types, and the bar's hardness and skin.

use eframe::egui::{self, PopupCloseBehavior, Sense, Ui};

use super::picker::{NAME_WIDTH, variant_picker};
use crate::figures::palette::Role;
use crate::files::library::Library;
use crate::mechanics::job::field;
use crate::mechanics::job::look_up::material_of;
use crate::mechanics::job::typed::Shaft;
use crate::mechanics::shop::everyday_names::everyday_names;
use crate::mechanics::shop::hardness::brinell_of;
use crate::mechanics::shop::material::{MATERIALS, Material, Skin};
use crate::mechanics::shop::names::{Named, is_part_of, same_name};
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::theme::SMALL;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::{name, styled};

/// A material as a job names it, with the copy that it keeps of the user's own.
pub(super) struct Picked {
    pub name: String,
    pub own: Option<Material>,
}

/// A line of the list.
#[derive(Clone, Copy)]
struct Listed<'a> {
    material: &'a Material,
    /// It is from the user's library, not from the handbook.
    is_own: bool,
    how_well: Match,
}

/// How well a material answers to what was typed, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Whole,
    Part,
    NearEquivalent,
}

fn matched(material: &Material, typed: &str) -> Option<Match> {
    let mut names = std::iter::once(&material.name)
        .chain(&material.aliases)
        .map(String::as_str)
        .chain(everyday_names(material).iter().copied());
    if material.is_called(typed) {
        Some(Match::Whole)
    } else if names.any(|name| is_part_of(typed, name)) {
        Some(Match::Part)
    } else {
        material
            .near
            .iter()
            .any(|name| is_part_of(typed, name))
            .then_some(Match::NearEquivalent)
    }
}

fn name_of(material: &Material, text: Text) -> String {
    text.name(&material.name, &material.aliases)
}

/// The name and the list, in a row that the caller opens. Gives the material that was picked,
/// unless it is the one in use.
pub(super) fn list(ui: &mut Ui, form: &Form, shaft: &Shaft, library: &Library) -> Option<Picked> {
    let text = form.text;
    let label = text.get("form-material");
    form.caption(ui, &label, NAME_WIDTH, Sense::empty());
    let in_use = material_of(shaft).ok();
    let shown = in_use.map_or(shaft.material.clone(), |material| name_of(material, text));
    let list = egui::ComboBox::from_id_salt(&label)
        .selected_text(shown)
        .width(200.0)
        .height(400.0)
        .truncate()
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    let id = egui::Id::unique("typed material");
    let list = list.show_ui(ui, |ui| {
        let mut typed: String = ui.data(|data| data.get_temp(id)).unwrap_or_default();
        let picked = search(ui, &mut typed, library, text);
        ui.data_mut(|data| data.insert_temp(id, typed));
        picked
    });
    name(&list.response, &label);
    if list.inner.is_none() {
        ui.data_mut(|data| data.remove::<String>(id));
    }
    let Listed {
        material, is_own, ..
    } = list
        .inner
        .flatten()
        .filter(|listed| in_use != Some(listed.material))?;
    // With no copy, the job would open with the library's material of that name.
    let has_namesake = library
        .materials
        .iter()
        .any(|own| same_name(&own.name, &material.name));
    Some(Picked {
        name: material.name.clone(),
        own: (is_own || has_namesake).then(|| material.clone()),
    })
}

/// The materials that answer to what was typed, the best first.
fn matching<'a>(typed: &str, library: &'a Library) -> Vec<Listed<'a>> {
    let own = library.materials.iter().map(|material| (material, true));
    let all = own.chain(MATERIALS.iter().map(|material| (material, false)));
    let mut found = Vec::new();
    for (material, is_own) in all {
        if let Some(how_well) = matched(material, typed) {
            found.push(Listed {
                material,
                is_own,
                how_well,
            });
        }
    }
    found.sort_by_key(|listed| listed.how_well);
    found
}

/// The open list: a box to type in, and the materials that match. Gives the one that was picked.
fn search<'a>(
    ui: &mut Ui,
    typed: &mut String,
    library: &'a Library,
    text: Text,
) -> Option<Listed<'a>> {
    ui.set_min_width(420.0);
    let hint = text.get("form-find-material");
    let edit = ui.add(
        egui::TextEdit::singleline(typed)
            .hint_text(&hint)
            .char_limit(40)
            .desired_width(410.0),
    );
    name(&edit, &hint);
    let is_entered = edit.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
    if ui.memory(|memory| memory.focused().is_none()) && !is_entered {
        edit.request_focus();
    }
    let found = matching(typed, library);
    // Enter takes the best match, but a near equivalent is never taken unseen.
    let mut picked = found
        .first()
        .copied()
        .filter(|best| is_entered && !typed.is_empty() && best.how_well != Match::NearEquivalent);
    for &listed in &found {
        if row(ui, listed.material, listed.how_well, text) {
            picked = Some(listed);
        }
    }
    if found.is_empty() {
        ui.label(text.get("form-no-material"));
    }
    if picked.is_some() {
        ui.close();
    }
    picked
}

/// True if clicked.
fn row(ui: &mut Ui, material: &Material, how_well: Match, text: Text) -> bool {
    let mark = if material.is_unconfirmed() {
        Origin::Unconfirmed.mark()
    } else {
        ""
    };
    let mut details = format!(
        "{}, {}\u{a0}HB{mark}",
        text.quantity(material.strength, Unit::Mpa),
        text.exact(material.hardness)
    );
    if !material.near.is_empty() {
        details += &format!(
            "; {}",
            text.with("form-near", &[("list", &material.near.join(", "))])
        );
    }
    let role = if how_well == Match::NearEquivalent {
        Role::Warning
    } else {
        Role::Faint
    };
    let row = ui.horizontal(|ui| {
        let is_clicked = ui
            .selectable_label(false, name_of(material, text))
            .clicked();
        ui.add(egui::Label::new(styled(ui, &details, SMALL, false, role)).extend());
        is_clicked
    });
    row.inner
}

/// In HB or in HRC: typing one empties the other.
pub(super) fn hardness(
    ui: &mut Ui,
    form: &mut Form,
    part: &'static str,
    [brinell, rockwell]: [&mut Option<f64>; 2],
    listed: Option<&Material>,
) {
    let usual = match *rockwell {
        Some(typed) => Fallback::of(brinell_of(typed)),
        None => listed
            .and_then(|material| Fallback::with_origin(material.hardness, origin_of(material))),
    };
    form.either(
        ui,
        (field::BAR_HARDNESS.under(part), brinell, usual),
        rockwell,
    );
    form.either(ui, (field::ROCKWELL.under(part), rockwell, None), brinell);
    let typed = brinell
        .or(rockwell.map(brinell_of))
        .filter(|hardness| field::BAR_HARDNESS.allows(*hardness));
    if let Some((material, hardness)) = listed.zip(typed) {
        let [listed, derived] = [material.strength, material.with_hardness(hardness).strength]
            .map(|strength| form.text.quantity(strength, Unit::Mpa));
        let words = form.text.with(
            "form-derived-strength",
            &[("derived", &derived), ("listed", &listed)],
        );
        form.small_print(ui, &words);
    }
}

pub(super) fn skin(ui: &mut Ui, form: &mut Form, skin: &mut Skin) {
    let all = [Skin::Clean, Skin::Rolled, Skin::Forged, Skin::Cast];
    variant_picker(ui, form, "form-skin", "skin", &all, skin);
}

pub(super) fn origin_of(material: &Material) -> Origin {
    if material.is_unconfirmed() {
        Origin::Unconfirmed
    } else if material.source.is_empty() {
        Origin::Own
    } else {
        Origin::Confirmed
    }
}
