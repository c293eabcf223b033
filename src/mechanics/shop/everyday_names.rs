//! Materials by the words that people use for them, and the nearest to a name that is not known.

use super::material::{MATERIALS, Material};
use super::names::{likeness, same_name};

/// How many are offered for a name that is not known.
const OFFERED: usize = 3;

/// A grade, and the words for a whole kind of metal that it stands in for. They are no aliases: a
/// user's own material may bear one of them.
#[rustfmt::skip]
const EVERYDAY: [(&str, &[&str]); 12] = [
    ("LS59-1", &["brass", "латунь", "жез"]),
    ("BrAZh9-4", &["bronze", "бронза", "қола"]),
    ("steel-20", &["ст20", "ст.20", "mild steel", "low-carbon steel", "мягкая сталь", "низкоуглеродистая сталь", "жұмсақ болат"]),
    ("steel-45", &["ст45", "ст.45", "carbon steel", "углеродистая сталь", "көміртекті болат"]),
    ("A12", &["free-cutting steel", "автоматная сталь"]),
    ("U8", &["tool steel", "silver steel", "серебрянка"]),
    ("AISI 304", &["stainless", "stainless steel", "тот баспайтын болат"]),
    ("12Kh18N10T", &["нержавейка", "нержавеющая сталь"]),
    ("SCh20", &["cast iron", "grey iron", "gray iron", "чугун", "серый чугун", "шойын"]),
    ("D16T", &["duralumin", "dural", "дюраль", "дюралюминий"]),
    ("6061", &["aluminium", "aluminum", "алюминий"]),
    ("VT6", &["titanium", "титан"]),
];

/// The words that a built-in material stands in for.
pub(crate) fn everyday_names(material: &Material) -> &'static [&'static str] {
    let row = EVERYDAY.iter().find(|(grade, _)| *grade == material.name);
    row.map_or(&[], |(_, words)| words)
}

pub(crate) fn by_everyday_name(typed: &str) -> Option<&'static Material> {
    MATERIALS.iter().find(|material| {
        let words = everyday_names(material);
        words.iter().any(|word| same_name(word, typed))
    })
}

/// The built-in materials whose names, or those of their near equivalents, are most like this one.
pub(crate) fn nearest_materials(typed: &str) -> Vec<&'static Material> {
    let best_likeness = |material: &Material| {
        let names = std::iter::once(&material.name)
            .chain(&material.aliases)
            .chain(&material.near)
            .map(String::as_str)
            .chain(everyday_names(material).iter().copied());
        names.map(|name| likeness(typed, name)).fold(0.0, f64::max)
    };
    let mut all: Vec<(f64, &Material)> = MATERIALS
        .iter()
        .map(|material| (best_likeness(material), material))
        .collect();
    all.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    let nearest = all.into_iter().take(OFFERED);
    nearest.map(|(_, material)| material).collect()
}
