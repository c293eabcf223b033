//! Materials, hardness, inserts and the general lathes.

use super::{analyse, close, job};
use crate::files::library::Library;
use crate::mechanics::job::input_error::InputError;
use crate::mechanics::job::look_up::built_in_material;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::shop::edge_tables::EdgeConstants;
use crate::mechanics::shop::material::{Group, MATERIALS, Material};
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::shop::tool::Tool;
use crate::mechanics::studies::roughness::of_job::Finishing;

const SHAFT: &str = r#"(version: 2, shaft: (material: "steel-45", sections: [(length: 200, diameter: 40)]), holding: (scheme: Centres),
    machine: (name: "16K20"), tool: (), cut: (depth: 1, feed: 0.2, rpm: 630, step: 10), goal: (grade: "h10", max_ra: 6.3))"#;

fn tool(typed: &str) -> Result<Tool, InputError> {
    Turning::new(&job(SHAFT, &[("tool: ()", &format!("tool: ({typed})"))]))
        .map(|turning| turning.system.tool)
}

fn of_material(material: &str) -> Job {
    job(SHAFT, &[("\"steel-45\"", material)])
}

#[test]
fn every_grade_is_found_by_its_own_name_and_by_no_others() {
    let names = "Ст3 35 45 40Х 40ХН 18ХГТ 30ХГСА 38Х2МЮА 65Г ШХ15 А12 20Х13 14Х17Н2 ВЧ50 АМг6 БрАЖ9-4 ВТ6 \
        1018 1045 12L14 4140 4340 H13 303 304 316 416 6061 7075 C45 42CrMo4";
    for name in names.split_whitespace() {
        assert!(built_in_material(name).is_ok(), "{name}");
    }
    assert!(MATERIALS.len() >= 50);
    for material in MATERIALS.iter() {
        for name in material.aliases.iter().chain([&material.name]) {
            assert_eq!(built_in_material(name).unwrap().name, material.name);
        }
    }
    // A near equivalent is another steel, and no name of this one.
    assert!(built_in_material("5140").is_err());
    let old = built_in_material("40Х").unwrap();
    assert_eq!(
        (old.strength, old.hardness, old.is_unconfirmed()),
        (980.0, 217.0, false)
    );
}

/// ISO 18265 puts a steel's strength at about 3.3 times its HB.
#[test]
fn each_recalled_steel_has_the_strength_and_the_hardness_of_one_state() {
    let steels = MATERIALS
        .iter()
        .filter(|material| material.is_unconfirmed() && material.group == Group::Steel);
    for steel in steels {
        assert!(
            (2.6..3.6).contains(&(steel.strength / steel.hardness)),
            "{}",
            steel.name
        );
    }
}

#[test]
fn a_harder_bar_takes_more_force_and_wears_the_edge_sooner() {
    for name in ["4140", "304", "VCh50", "6061", "VT6", "12L14"] {
        let harder = 1.3 * built_in_material(name).unwrap().hardness;
        let [listed, typed] = [format!("{name:?}"), format!("{name:?}, hardness: {harder}")]
            .map(|material| analyse(&of_material(&material)));
        assert!(
            typed.wanted.stations[0].force_z > 1.05 * listed.wanted.stations[0].force_z,
            "{name}"
        );
        assert!(
            name == "6061" || typed.tool_life().unwrap().0 < listed.tool_life().unwrap().0,
            "{name}"
        );
    }
    // ASTM E140: 40 HRC is 371 HB and 182 ksi.
    let material = Turning::new(&of_material("\"4140\", hardness_hrc: 40"))
        .unwrap()
        .system
        .metal
        .material;
    assert_eq!(material.hardness, 371.0);
    close(material.strength, 182.0 * 6.895, 0.02);
}

#[test]
fn hardened_steel_needs_cbn() {
    let life = |grade: &str| {
        let edits = [
            ("\"steel-45\"", "\"ShKh15\", hardness_hrc: 60"),
            ("tool: ()", grade),
            ("depth: 1, feed: 0.2", "depth: 0.2, feed: 0.1"),
        ];
        analyse(&job(SHAFT, &edits)).tool_life().unwrap()
    };
    let ((with_cbn, law), (with_carbide, _)) = (life("tool: (grade: \"CBN\")"), life("tool: ()"));
    assert!(with_cbn > 30.0 && with_carbide < 3.0 && law.origin == Origin::Estimated);
}

#[test]
fn the_users_own_material_keeps_a_name_that_has_since_been_built_in() {
    let own = Material {
        name: "C45".into(),
        modulus: 123_456.0,
        ..MATERIALS[0].clone()
    };
    let library = Library {
        materials: vec![own],
        ..Library::default()
    };
    for (name, modulus) in [("\"C45\"", 123_456.0), ("\"AISI 4140\"", 205_000.0)] {
        let mut job = of_material(name);
        library.attach(&mut job);
        assert_eq!(Turning::new(&job).unwrap().system.metal.modulus, modulus);
    }
}

/// The holders' angles are those that their makers print.
#[test]
fn an_insert_in_its_holder_gives_the_angles_and_the_nose() {
    for (insert, holder, expected) in [
        ("CNMG 120408", "PCLNR 2525M12", [95.0, 5.0, 0.8]),
        ("cnmg120412-PM", "PCBNR", [75.0, 5.0, 1.2]),
        ("DCGT070202", "SDJCR", [93.0, 32.0, 0.2]),
        ("ССМТ 09Т304", "SCLCR", [95.0, 5.0, 0.4]),
        ("SNMG 120408", "PSSNR", [45.0, 45.0, 0.8]),
        ("TNMG 160404", "PTGNR", [90.0, 30.0, 0.4]),
        ("VBMT 160404", "SVVBN", [72.5, 72.5, 0.4]),
        ("CNMG 432", "MCLNR", [95.0, 5.0, 0.8]),
        ("CCMT 32.51", "SCLCR", [95.0, 5.0, 0.4]),
    ] {
        let tool = tool(&format!("insert: {insert:?}, holder: {holder:?}")).unwrap();
        assert_eq!(
            [tool.approach, tool.trailing, tool.nose_radius],
            expected,
            "{insert}"
        );
    }
    let usual = tool("insert: \"CNMG 120408\"").unwrap();
    assert_eq!(
        (usual.approach, usual.max_depth, usual.grade.name.as_str()),
        (95.0, 5.5, "Coated")
    );
    assert_eq!(
        tool("insert: \"CNMG 120408\", rake: -6").unwrap().rake,
        -6.0
    );
}

#[test]
fn a_code_that_is_not_understood_is_refused() {
    for insert in [
        "",
        "CNMG",
        "CNMG 1204",
        "CNMG 1204088",
        "RCMT 1204M0",
        "CNMG 12O408",
        "CNMG 120499",
        "ЖЖЖЖ 120408",
    ] {
        assert_eq!(
            tool(&format!("insert: {insert:?}")).unwrap_err().path,
            "tool.insert",
            "{insert}"
        );
    }
    for holder in ["PDJNR", "SCLCR", "PCLNL", "PCKNR", "PC"] {
        assert_eq!(
            tool(&format!("insert: \"CNMG 120408\", holder: {holder:?}"))
                .unwrap_err()
                .path,
            "tool.holder",
            "{holder}"
        );
    }
}

#[test]
fn each_general_lathe_has_a_plan_and_the_bench_lathe_takes_longest() {
    let time = |name: &str| {
        let job = job(SHAFT, &[("16K20", name), ("depth: 1,", "depth: 3,")]);
        Planning::new(&job, &Cancel::default())
            .unwrap()
            .plan(None)
            .unwrap()
            .time
    };
    let [bench, toolroom, cnc] = ["Generic bench", "Generic toolroom", "Generic CNC"].map(time);
    assert!(bench > toolroom && toolroom > cnc);
}

#[test]
fn hard_turning_is_light_and_a_brittle_grade_is_kept_to_its_metals() {
    let with = |material: &str, grade: &str| {
        job(
            SHAFT,
            &[
                ("\"steel-45\"", material),
                ("tool: ()", &format!("tool: (grade: {grade:?})")),
            ],
        )
    };
    let tool = Turning::new(&with("\"ShKh15 hardened\"", "CBN"))
        .unwrap()
        .system
        .tool;
    assert!(tool.max_depth <= 0.5 && tool.max_feed <= 0.15);
    assert!(
        analyse(&with("\"1018\"", "CBN"))
            .findings
            .iter()
            .any(|finding| finding.kind.code() == "unsuited-grade")
    );
    assert!(Turning::new(&with("\"6061\", hardness_hrc: 60", "VK6")).is_err());
    // The speed for an hour's life has no cliff where the laws meet.
    let [softer, harder] = [449, 450].map(|hardness| {
        let law = Turning::new(&with(&format!("\"4140\", hardness: {hardness}"), "T15K6"))
            .unwrap()
            .system
            .life()
            .unwrap();
        (1..500)
            .find(|speed| law.minutes(0.5, 0.15, f64::from(*speed)) < 60.0)
            .unwrap()
    });
    close(f64::from(softer), f64::from(harder), 0.2);
}

#[test]
fn a_free_cutting_steel_is_no_easier_to_cut_once_it_is_hardened() {
    let [free_cutting, bearing] = ["12L14", "ShKh15"].map(|name| {
        let hardened = built_in_material(name).unwrap().with_hardness(650.0);
        EdgeConstants::listed(&hardened).k_c.value
    });
    // Walter's figure for 60 HRC.
    assert_eq!([free_cutting, bearing], [4300.0; 2]);
}

#[test]
fn an_approach_angle_that_leaves_an_insert_no_corner_is_refused() {
    let error = tool(r#"insert: "SNMG 120408", approach: 135"#).unwrap_err();
    assert_eq!(error.path, "tool.trailing");
}

#[test]
fn a_study_of_roughness_takes_the_speed_that_the_gearbox_gives() {
    // 112 m/min on Ø50 is 713 rpm, and the nearest step is 630.
    let edits = [("diameter: 40", "diameter: 50"), ("rpm: 630", "speed: 112")];
    let finishing = Finishing::typed(&Turning::new(&job(SHAFT, &edits)).unwrap());
    close(finishing.speed, std::f64::consts::PI * 50.0 * 0.63, 1e-9);
}
