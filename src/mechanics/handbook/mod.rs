//! The built-in materials, tools, lathes and tolerances, embedded from `assets/handbook`.

pub(crate) mod forces;
pub(crate) mod life;
pub(crate) mod tolerance;

use super::field;
use super::force::Coefficients;
use super::input_error::{InputError, Problem};
use super::job::stored;
use super::lathe::{Lathe, Limits};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::sync::LazyLock;

/// Where a value came from, from the most to the least trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub(crate) enum Origin {
    Typed,
    /// From the user's own material or lathe.
    Own,
    Confirmed,
    Unconfirmed,
    Estimated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Group {
    Steel,
    Stainless,
    GreyIron,
    MalleableIron,
    Copper,
    Aluminium,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum ToolClass {
    Carbide,
    Hss,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Skin {
    #[default]
    Clean,
    Rolled,
    Forged,
    Cast,
}

stored! {
    /// The depths, feeds and speeds that a measured law was fitted on.
    #[derive(Copy)]
    struct FittedRange {
        depth: Limits,
        feed: Limits,
        speed: Limits,
    } optional {}
}

stored! {
    struct Material {
        name: String,
        group: Group,
        modulus: f64,
        density: f64,
        strength: f64,
        hardness: f64,
    } optional {
        /// Other spellings; a built-in material's first is the Russian one.
        aliases: Vec<String>,
        /// K_m where the group has no formula for it.
        k_m: Option<f64>,
        radial: Option<Coefficients>,
        tangential: Option<Coefficients>,
        axial: Option<Coefficients>,
        fitted_range: Option<FittedRange>,
        source: String,
        unconfirmed: Vec<String>,
    }
}

impl Material {
    pub fn laws(&self) -> [Option<Coefficients>; 3] {
        [self.radial, self.tangential, self.axial]
    }

    pub fn check(&self) -> Result<(), InputError> {
        const PART: &str = "shaft.own_material";
        field::MODULUS.under(PART).check(self.modulus)?;
        field::DENSITY.under(PART).check(self.density)?;
        field::STRENGTH.check(self.strength)?;
        field::HARDNESS.check(self.hardness)?;
        field::K_M.under(PART).check_some(self.k_m)?;
        for (law, part) in self.laws().into_iter().zip(field::OWN_LAW_PARTS) {
            law.map(|law| law.check(part)).transpose()?;
        }
        if let Some(range) = self.fitted_range {
            for (field, limits) in [(field::DEPTH, range.depth), (field::FEED, range.feed), (field::SPEED, range.speed)]
            {
                let field = field.under("shaft.own_material.fitted_range");
                field.within(field.check(limits.min)?, f64::INFINITY).check(limits.max)?;
            }
        }
        Ok(())
    }
}

#[derive(Debug, Deserialize)]
pub(crate) struct Grade {
    pub name: String,
    pub aliases: Vec<String>,
    pub class: ToolClass,
}

/// The tool with every value filled in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cutter {
    pub grade: &'static Grade,
    pub approach: f64,
    pub trailing: f64,
    pub rake: f64,
    pub inclination: f64,
    pub nose_radius: f64,
    pub wear: f64,
}

impl Cutter {
    /// The tool that the material's handbook laws were measured with, in the grade that is usual for it.
    pub fn new(typed: &super::job::Tool, group: Group) -> Result<Self, InputError> {
        let usual = match group {
            Group::Steel => "T15K6",
            Group::Stainless => "VK8",
            Group::GreyIron | Group::MalleableIron => "VK6",
            Group::Copper | Group::Aluminium => "HSS",
        };
        let name = typed.grade.as_deref().unwrap_or(usual);
        let grade = find(&GRADES, name, "tool.grade", |g| (&g.name, &g.aliases))?;
        let hss = grade.class == ToolClass::Hss;
        let approach = field::APPROACH.check_or(typed.approach, 45.0)?;
        Ok(Self {
            grade,
            approach,
            trailing: field::TRAILING.within(0.0, 175.0 - approach).check_or(typed.trailing, 15.0)?,
            rake: field::RAKE.check_or(typed.rake, if hss { 20.0 } else { 10.0 })?,
            inclination: field::INCLINATION.check_or(typed.inclination, 0.0)?,
            nose_radius: field::NOSE_RADIUS.check_or(typed.nose_radius, if hss { 2.0 } else { 0.8 })?,
            wear: field::WEAR.check_or(typed.wear, 0.0)?,
        })
    }
}

pub(crate) fn ron_options() -> ron::Options {
    ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
}

fn embedded<T: DeserializeOwned>(text: &str) -> T {
    ron_options().from_str(text).expect("the tests read every embedded table")
}

pub(crate) static MATERIALS: LazyLock<Vec<Material>> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/materials.ron")));
pub(crate) static LATHES: LazyLock<Vec<Lathe>> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/lathes.ron")));
pub(crate) static GRADES: LazyLock<Vec<Grade>> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/grades.ron")));

pub(crate) fn material(name: &str) -> Result<&'static Material, InputError> {
    find(&MATERIALS, name, "shaft.material", |m| (&m.name, &m.aliases))
}

pub(crate) fn lathe(name: &str) -> Result<&'static Lathe, InputError> {
    find(&LATHES, name, "machine.name", |l| (&l.name, &[]))
}

fn find<T>(
    all: &'static [T],
    name: &str,
    path: &str,
    names: impl Fn(&'static T) -> (&'static String, &'static [String]),
) -> Result<&'static T, InputError> {
    let matches = |item: &&'static T| {
        let (own, aliases) = names(item);
        std::iter::once(own).chain(aliases).any(|known| same_name(known, name))
    };
    all.iter().find(matches).ok_or_else(|| {
        let known = all.iter().map(|item| names(item).0.clone()).collect();
        InputError::new(path, Problem::UnknownName { name: name.into(), known })
    })
}

/// Whether two names are one, whatever the case, spacing and alphabet. A Cyrillic letter matches the Latin one that
/// sounds like it (ВК8, VK8) and the one that looks like it (BK8).
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    const BY_SOUND: (&str, &str) = ("абвгдезиклмнопрстуфх", "abvgdeziklmnoprstufh");
    const BY_LOOK: (&str, &str) = ("авекмнорстухф", "abekmhopctyxf");
    fn fold(name: &str, (from, to): (&'static str, &'static str)) -> impl Iterator<Item = char> {
        let letters = name.chars().filter(|c| !c.is_whitespace() && !"-_".contains(*c)).flat_map(char::to_lowercase);
        letters.map(move |c| match c.is_ascii() {
            true => c,
            false => from.chars().zip(to.chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1),
        })
    }
    [BY_SOUND, BY_LOOK].into_iter().any(|table| fold(a, table).eq(fold(b, table)))
}
