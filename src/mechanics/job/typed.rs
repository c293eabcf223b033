//! A job as the user typed it. Nothing here is checked yet: [`super::turning::Turning`] does that
//! for a pass, and [`super::part::Part`] and [`super::workshop::Workshop`] for a whole part.

use serde::{Deserialize, Serialize};

use super::axial_tool::AxialTool;
use super::by_plan::ByPlan;
use super::measured::{Reading, Sample};
use super::roughness::RoughnessInput;
use super::rules::TypedRules;
use super::spindle::Spindle;
use super::typed_part::{TypedHandling, TypedLocks, TypedPart, TypedTooling};
use super::typed_route::SetUp;
use crate::mechanics::numeric::round_significant;
use crate::mechanics::physics::beam::Effects;
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::force_tables::{SourcedLaw, Term, ToolFactor};
use crate::mechanics::shop::holding::Holding;
use crate::mechanics::shop::lathe::Lathe;
use crate::mechanics::shop::material::{Material, Skin};
use crate::mechanics::stored::{is_default, stored};

pub(crate) use super::typed_goal::TypedGoal;
pub(crate) use super::typed_tool::TypedTool;

stored! {
    #[derive(Default)]
    struct Job {
        version: u32,
    } optional {
        title: String,
        part: Option<TypedPart>,
        tooling: TypedTooling,
        locks: TypedLocks,
        handling: TypedHandling,
        rules: TypedRules,
        shaft: Option<Shaft>,
        holding: Option<Holding>,
        machine: Option<Machine>,
        tool: Option<TypedTool>,
        forces: TypedForces,
        cut: Option<TypedCut>,
        mode: Option<Mode>,
        by_plan: Option<ByPlan>,
        /// The part as it was when the pass was copied from its route.
        cut_from: Option<TypedPart>,
        model: Model,
        effects: Effects,
        goal: Option<TypedGoal>,
        program: Program,
        vibration: Damping,
        trial: Vec<Reading>,
        dynamometer: Vec<Sample>,
        roughness: Option<RoughnessInput>,
        axial_tool: Option<AxialTool>,
        /// The built-in lesson whose question is shown with the job.
        lesson: Option<String>,
        /// How many of the lesson's steps have been taken.
        lesson_step: usize,
        /// Empty: the planner chooses all of it.
        route: Vec<SetUp>,
    }
}

impl Job {
    /// The part's own goal, or else the one that it shares with the pass.
    pub fn part_goal(&self) -> TypedGoal {
        let own = self.part.as_ref().and_then(|part| part.goal.as_ref());
        own.or(self.goal.as_ref()).cloned().unwrap_or_default()
    }

    /// Gives the part, if it has no goal of its own, a copy of the one that it has in `shared`, so
    /// that no edit of the pass changes the part.
    pub fn separate_goals(&mut self, shared: &Self) {
        let goal = shared.part_goal();
        let of_the_cut = shared
            .cut
            .filter(|_| goal.keep_speed)
            .and_then(|cut| cut.rpm.map(Spindle::Rpm).or(cut.speed.map(Spindle::Speed)));
        for part in self.part.iter_mut().chain(&mut self.cut_from) {
            part.goal.get_or_insert_with(|| goal.clone());
            part.kept_speed = part.kept_speed.or(of_the_cut);
        }
    }

    /// Edits the part's goal, and leaves the pass's alone.
    pub fn edit_part_goal(&mut self, edit: impl FnOnce(&mut TypedGoal)) {
        let mut goal = self.part_goal();
        edit(&mut goal);
        if goal != self.part_goal() {
            self.separate_goals(&self.clone());
            if let Some(part) = &mut self.part {
                part.goal = Some(goal);
            }
        }
    }

    /// Whether the first section was added for the jaws, and is still only more of the bar that the
    /// second is cut from.
    pub fn has_jaw_room(&self) -> bool {
        let sections = self.shaft.as_ref().map(|shaft| &shaft.sections[..]);
        let Some([room, next, ..]) = sections else {
            return false;
        };
        room.jaw_room
            && room.depth == Some(0.0)
            && (room.diameter, room.bore) == (next.diameter, next.bore)
    }

    /// The lesson to show in place of the verdict. A job that was typed over a lesson and has been
    /// given a tolerance is a real part, and shows none.
    pub fn shown_lesson(&self) -> Option<&str> {
        let mut sections = self.shaft.iter().flat_map(|shaft| &shaft.sections);
        let has_tolerance = self
            .goal
            .iter()
            .any(|goal| goal.form_tolerance.is_some() || goal.grade.is_some())
            || sections.any(|section| section.form_tolerance.is_some() || section.grade.is_some());
        self.lesson.as_deref().filter(|_| !has_tolerance)
    }
}

stored! {
    struct Shaft {
        material: String,
        sections: Vec<TypedSection>,
    } optional {
        modulus: Option<f64>,
        density: Option<f64>,
        skin: Skin,
        /// The bar's, in HB or else in HRC, where it is not the listed one.
        hardness: Option<f64>,
        hardness_hrc: Option<f64>,
        /// A copy of the user's own material, so that the job opens anywhere.
        own_material: Option<Material>,
    }
}

stored! {
    #[derive(Default)]
    struct TypedSection as "Section" {
        length: f64,
        diameter: f64,
    } optional {
        bore: f64,
        /// It is no step of the part, but bar that keeps the tool off the jaws.
        jaw_room: bool,
        depth: Option<f64>,
        /// The finished diameter, in place of `depth`.
        finished: Option<f64>,
        /// These three stand in for the goal's, on this section.
        form_tolerance: Option<f64>,
        grade: Option<String>,
        max_ra: Option<f64>,
    }
}

impl TypedSection {
    pub fn set_depth(&mut self, depth: f64) {
        self.depth = Some(depth);
        self.finished = None;
    }
}

impl Shaft {
    /// The typed modulus, density and hardness were the old material's, so they go.
    pub fn set_material(&mut self, name: &str, own: Option<Material>) {
        self.material = name.into();
        self.own_material = own;
        self.modulus = None;
        self.density = None;
        self.hardness = None;
        self.hardness_hrc = None;
    }
}

impl TypedPart {
    /// A shaft of the part's metal, with no sections yet.
    pub fn as_shaft(&self) -> Shaft {
        Shaft {
            material: self.material.clone(),
            sections: Vec::new(),
            modulus: None,
            density: None,
            skin: self.stock.skin(),
            hardness: self.hardness,
            hardness_hrc: self.hardness_hrc,
            own_material: self.own_material.clone(),
        }
    }
}

stored! {
    struct Machine {
        name: String,
    } optional {
        compliance: TypedCompliance,
        taper: Option<f64>,
        /// A copy of the user's own lathe, so that the job opens anywhere.
        own_lathe: Option<Lathe>,
    }
}

impl Machine {
    pub fn named(name: &str, own_lathe: Option<Lathe>) -> Self {
        Self {
            name: name.into(),
            compliance: TypedCompliance::default(),
            taper: None,
            own_lathe,
        }
    }
}

stored! {
    #[derive(Copy, Default)]
    struct TypedCompliance {} optional {
        headstock: Option<f64>,
        tailstock: Option<f64>,
        carriage: Option<f64>,
        chuck_tilt: Option<f64>,
    }
}

stored! {
    #[derive(Copy, Default)]
    struct TypedForces as "Forces" {} optional {
        law: Option<Law>,
        edge: TypedEdge,
        radial: TypedLaw,
        tangential: TypedLaw,
        axial: TypedLaw,
        /// Multiplies all three forces; a trial cut measures it.
        scale: Option<f64>,
    }
}

stored! {
    #[derive(Copy, Default)]
    struct TypedLaw {} optional {
        c: Option<f64>,
        x: Option<f64>,
        y: Option<f64>,
        n: Option<f64>,
        k_m: Option<f64>,
        k_phi: Option<f64>,
        k_gamma: Option<f64>,
        k_lambda: Option<f64>,
        k_r: Option<f64>,
        k_wear: Option<f64>,
        k_p: Option<f64>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Law {
    Edge,
    Handbook,
}

stored! {
    #[derive(Copy, Default)]
    struct TypedEdge {} optional {
        k_c: Option<f64>,
        m_c: Option<f64>,
        q: Option<f64>,
        ratios: TypedRatios,
    }
}

stored! {
    /// C_py and the four factors as typed, each over the edge law's own. As ratios they keep their
    /// meaning on another tool or metal. They change P_y alone.
    #[derive(Copy, Default)]
    struct TypedRatios {} optional {
        c: Option<f64>,
        k_phi: Option<f64>,
        k_gamma: Option<f64>,
        k_lambda: Option<f64>,
        k_r: Option<f64>,
    }
}

impl TypedEdge {
    pub fn has_constants(&self) -> bool {
        self.k_c.or(self.m_c).or(self.q).is_some()
    }
}

impl TypedRatios {
    /// In the order of [`Term::MAIN`].
    pub fn each_mut(&mut self) -> [&mut Option<f64>; 5] {
        [
            &mut self.c,
            &mut self.k_phi,
            &mut self.k_gamma,
            &mut self.k_lambda,
            &mut self.k_r,
        ]
    }
}

impl TypedLaw {
    /// Replaces a K_p that is typed whole by the K_m that gives the same product, so that the tool's
    /// factors act again.
    pub fn split_k_p(&mut self, listed: &SourcedLaw) {
        let Some(k_p) = self.k_p else { return };
        let of_tool: f64 = ToolFactor::ALL
            .map(Term::Tool)
            .into_iter()
            .map(|term| self.term_mut(term).unwrap_or(listed.term(term).value))
            .product();
        if of_tool > 0.0 {
            self.k_m = Some(round_significant(k_p / of_tool, 6));
            self.k_p = None;
        }
    }

    pub fn term_mut(&mut self, term: Term) -> &mut Option<f64> {
        match term {
            Term::C => &mut self.c,
            Term::X => &mut self.x,
            Term::Y => &mut self.y,
            Term::N => &mut self.n,
            Term::Material => &mut self.k_m,
            Term::Tool(ToolFactor::Approach) => &mut self.k_phi,
            Term::Tool(ToolFactor::Rake) => &mut self.k_gamma,
            Term::Tool(ToolFactor::Inclination) => &mut self.k_lambda,
            Term::Tool(ToolFactor::Radius) => &mut self.k_r,
            Term::Tool(ToolFactor::Wear) => &mut self.k_wear,
        }
    }
}

impl TypedForces {
    /// The law that is named. With none, the handbook's if the job or its material has figures for
    /// that one.
    pub fn law_for(&self, material: Option<&Material>) -> Law {
        let has_own_laws =
            material.is_some_and(|material| material.laws().iter().any(Option::is_some));
        let usual = if self.has_handbook_figures() || has_own_laws {
            Law::Handbook
        } else {
            Law::Edge
        };
        self.law.unwrap_or(usual)
    }

    pub fn has_handbook_figures(&self) -> bool {
        ![self.radial, self.tangential, self.axial]
            .iter()
            .all(is_default)
    }

    pub fn law_mut(&mut self, component: Component) -> &mut TypedLaw {
        match component {
            Component::Radial => &mut self.radial,
            Component::Tangential => &mut self.tangential,
            Component::Axial => &mut self.axial,
        }
    }
}

stored! {
    #[derive(Copy, Default)]
    struct TypedCut as "Cut" {
        feed: f64,
        step: f64,
    } optional {
        depth: Option<f64>,
        speed: Option<f64>,
        /// The spindle speed, in place of `speed`.
        rpm: Option<f64>,
        target_deflection: Option<f64>,
        start_force: Option<f64>,
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Mode {
    #[default]
    Constant,
    FeedLoop,
    SpeedLoop,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Model {
    #[default]
    UnderTool,
    MidspanLoad,
}

stored! {
    #[derive(Copy, Default)]
    struct Damping {} optional {
        damping: Option<f64>,
        tap_test: Option<TapTest>,
    }
}

stored! {
    /// Two peaks of a free vibration, in any one unit, and the cycles between them.
    #[derive(Copy)]
    struct TapTest {
        first: f64,
        later: f64,
        cycles: f64,
    } optional {}
}

stored! {
    #[derive(Copy, Default)]
    struct Program {} optional {
        /// Fanuc's O number.
        number: Option<f64>,
    }
}
