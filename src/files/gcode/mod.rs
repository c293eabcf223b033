//! Whole turning programs for three controls.

pub(crate) mod path;

use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::pass::checks::rests_in_the_way;
use crate::mechanics::pass::finding::Finding;
use crate::mechanics::plan::{Obstacle, Plan, Planning, Strategy};
use crate::mechanics::shop::holding::Scheme;
use crate::text::Text;
use path::Motion;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    #[default]
    LinuxCnc,
    Fanuc,
    Sinumerik,
}

impl Dialect {
    pub const ALL: [Self; 3] = [Self::LinuxCnc, Self::Fanuc, Self::Sinumerik];

    /// The fixed name on the command line.
    pub fn name(self) -> &'static str {
        ["linuxcnc", "fanuc", "sinumerik"][self as usize]
    }

    fn comment(self, words: &str) -> String {
        if self == Self::Sinumerik { format!("; {words}") } else { format!("({words})") }
    }

    /// Fanuc takes only whole spindle speeds.
    fn rpm(self, rpm: f64) -> f64 {
        round_to(rpm, if self == Self::Fanuc { 0 } else { 2 })
    }

    fn preamble(self, cap: f64) -> Vec<String> {
        let cap = cap.ceil();
        match self {
            // Without Q0, G64 merges nearly straight moves and would erase a correction of a few µm.
            Self::LinuxCnc => {
                ["G18 G21 G7 G90 G40 G80", "G64 P0.001 Q0", "T1 M6 G43", "G97", "G95"].map(String::from).into()
            }
            Self::Fanuc => vec!["G18 G21 G40 G99".into(), format!("G50 S{cap}"), "T0101".into()],
            Self::Sinumerik => {
                vec!["G18 G710 G90 G40".into(), "DIAMON".into(), "T1 D1".into(), format!("LIMS={cap}"), "G95".into()]
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Refusal {
    NoPlan(Obstacle),
    RestInTheWay(Finding),
}

impl Refusal {
    pub fn describe(&self, text: Text) -> String {
        let reason = match self {
            Self::NoPlan(obstacle) => text.obstacle(*obstacle),
            Self::RestInTheWay(finding) => text.finding(finding),
        };
        text.with("gcode-refused", &[("reason", &reason)])
    }
}

/// The plan, if a program may be written for it.
pub(crate) fn runnable(planning: &Planning, strategy: Option<Strategy>) -> Result<&Plan, Refusal> {
    match rests_in_the_way(&planning.turning).next() {
        Some(finding) => Err(Refusal::RestInTheWay(finding)),
        None => planning.plan(strategy).map_err(Refusal::NoPlan),
    }
}

/// A user's text in upper-case ASCII, with nothing that could end a comment or start a command.
pub(crate) fn plain(words: &str) -> String {
    const CYRILLIC: &str = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯӘҒҚҢӨҰҮҺІØ";
    const LATIN: &str = "A,B,V,G,D,E,E,ZH,Z,I,Y,K,L,M,N,O,P,R,S,T,U,F,KH,TS,CH,SH,SHCH,,Y,,E,YU,YA,A,G,Q,N,O,U,U,H,I,D";
    let letter = |c: char| match CYRILLIC.chars().zip(LATIN.split(',')).find(|pair| pair.0 == c) {
        Some((_, latin)) => latin.into(),
        None if c.is_ascii_alphanumeric() || ".-".contains(c) => c.to_string(),
        None => " ".into(),
    };
    let all: String = words.chars().take(200).flat_map(char::to_uppercase).map(letter).collect();
    all.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(56).collect()
}

/// Always with a point: on Fanuc `Z50` is 0.05 mm.
fn number(value: f64, decimals: usize) -> String {
    format!("{:.decimals$}", round_to(value, decimals as i32) + 0.0)
}

fn header(title: &str, turning: &Turning, plan: &Plan, cap: f64) -> Vec<String> {
    let (length, tool) = (turning.length(), &turning.setup.tool);
    let z = |z: f64| number(z - length, 3);
    let mut lines = vec![
        format!("JOB {}", plain(title)).trim_end().into(),
        format!("SHAFTLINE {} PLAN FOR {}", plain(plan.strategy.name()), plain(&turning.setup.lathe.name)),
        "ZERO - Z0 AT THE FAR END OF THE SHAFT - X IS A DIAMETER - MM".into(),
        format!("STOCK {}", plain(&turning.setup.metal.material.name)),
    ];
    lines.extend(
        turning
            .allowance
            .stock
            .iter()
            .rev()
            .map(|s| format!("STOCK DIA {} FROM Z {} TO {}", number(s.diameter, 3), z(s.end), z(s.start))),
    );
    lines.push(format!(
        "TOOL 1 - {} - APPROACH {} DEG - NOSE RADIUS {}",
        tool.grade.name,
        number(tool.approach, 1),
        number(tool.nose_radius, 2)
    ));
    for form in &plan.finishing().result.sections {
        let stock = turning.allowance.turned[form.section];
        let [least, greatest] = [form.least, form.greatest].map(|error| number(stock.diameter + error, 3));
        lines.push(format!("EXPECT DIA {least} TO {greatest} FROM Z {} TO {}", z(stock.end), z(stock.start)));
    }
    lines.push(format!("SPINDLE CAP {} RPM - CUTTING TIME {} MIN", cap.ceil(), number(plan.cutting_time, 2)));
    lines.push("START WITH THE TOOL CLEAR OF THE WORK AND THE TAILSTOCK".into());
    if turning.allowance.depth(0) > 0.0 {
        let part = if turning.setup.holding.scheme == Scheme::Centres { "DRIVER" } else { "JAWS" };
        lines.push(format!("THE CUT RUNS TO Z {} - CHECK THAT THE TOOL CLEARS THE {part}", z(0.0)));
    }
    if turning
        .allowance
        .turned
        .windows(2)
        .enumerate()
        .any(|(i, pair)| turning.allowance.is_cut(i) && pair[0].diameter < pair[1].diameter)
    {
        lines.push("THE TOOL FEEDS STRAIGHT IN BEHIND A SHOULDER - CHECK ITS CLEARANCE".into());
    }
    lines
}

pub(crate) fn program(title: &str, turning: &Turning, plan: &Plan, dialect: Dialect) -> String {
    let cap = extent(plan.passes.iter().flat_map(|pass| &pass.moves).map(|step| step.rpm)).1;
    let mut lines: Vec<String> = if dialect == Dialect::Fanuc { vec!["%".into(), "O0001".into()] } else { Vec::new() };
    lines.extend(header(title, turning, plan, cap).iter().map(|line| dialect.comment(line)));
    lines.extend(dialect.preamble(cap));
    for motion in path::motions(turning, plan) {
        match motion {
            Motion::Pass(index) => lines.push(dialect.comment(&format!("PASS {} OF {}", index + 1, plan.passes.len()))),
            Motion::Spindle(rpm) => lines.push(format!("G97 S{} M3", dialect.rpm(rpm))),
            Motion::Rapid { x, z } => lines.push(format!("G0 X{} Z{}", number(x, 3), number(z, 3))),
            Motion::Cut { x, z, feed } => {
                lines.push(format!("G1 X{} Z{} F{}", number(x, 3), number(z, 3), number(feed, 4)))
            }
            Motion::OpenRest => {
                lines.extend(["M5".into(), dialect.comment("MOVE THE STEADY REST OUT OF THE WAY"), "M0".into()])
            }
            Motion::CloseRest => lines.extend([dialect.comment("SET THE STEADY REST BACK IN PLACE"), "M0".into()]),
        }
    }
    lines.extend(["M5".into(), "M30".into()]);
    lines.extend((dialect == Dialect::Fanuc).then(|| "%".into()));
    lines.join("\n") + "\n"
}
