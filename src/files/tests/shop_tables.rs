//! Tables laid out as shops keep them. Those of a trial cut hold readings that were simulated with
//! the force × 1.3 and a taper of 8; those of forces, the handbook's laws for steel; and those of Ra,
//! the twelve readings of Shayakhmetov et al., 2023.

use std::path::{Path, PathBuf};

use super::english;
use crate::files::job_file;
use crate::files::table::{Import, Kind, Survey};
use crate::mechanics::job::input_error::Problem;
use crate::mechanics::job::measured::Reading;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::shop::components::Component;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::force_fit::ForceFit;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults/tables")
}

fn names(start: &str) -> Vec<String> {
    let all = std::fs::read_dir(folder())
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    all.filter(|name| name.starts_with(start)).collect()
}

fn survey(name: &str, kind: Kind) -> Survey {
    Survey::new(&std::fs::read(folder().join(name)).unwrap(), kind, false).unwrap()
}

fn of_text(cells: &str, kind: Kind) -> Survey {
    Survey::new(cells.as_bytes(), kind, false).unwrap()
}

fn turning() -> Turning {
    Turning::new(&job_file::parse(include_bytes!("../../../tests/cases/trial-cut.ron")).unwrap())
        .unwrap()
}

fn remarks<T>(import: &Import<T>) -> String {
    import.remarks(english()).join("\n")
}

fn codes(fit: &ForceFit) -> Vec<&str> {
    fit.findings.iter().map(|finding| finding.code()).collect()
}

#[test]
fn every_trial_table_gives_the_simulated_lathe() {
    let (turning, names) = (turning(), names("trial"));
    assert_eq!(names.len(), 21);
    for name in names {
        let mut survey = survey(&name, Kind::Readings);
        match name.as_str() {
            "trial-z-neg.csv" => {
                assert!(
                    survey
                        .readings(Some(&turning))
                        .unwrap_err()
                        .describe(english())
                        .contains("column A is negative")
                );
                survey.assign("A=z_from_end").unwrap();
            }
            "trial-inch-nounit.csv" => {
                let refusal =
                    Calibration::new(&turning, &survey.readings(None).unwrap().rows).unwrap_err();
                assert!(
                    english()
                        .problem(&refusal.problem)
                        .contains("look like inches")
                );
                survey.assign("diameter=diameter:in").unwrap();
            }
            _ => {}
        }
        let import = survey
            .readings(Some(&turning))
            .unwrap_or_else(|error| panic!("{name}: {error:?}"));
        let fit = Calibration::new(&turning, &import.rows).unwrap();
        assert_eq!(import.rows.len(), 18, "{name}");
        assert!(
            (fit.force_scale.value - 1.3).abs() < 0.02 && (fit.taper.value - 8.2).abs() < 0.3,
            "{name}"
        );
    }
}

#[test]
fn every_force_table_gives_the_handbooks_laws() {
    let laws = [
        (Component::Radial, [243.0, 0.9, 0.6, -0.3]),
        (Component::Tangential, [300.0, 1.0, 0.75, -0.15]),
        (Component::Axial, [339.0, 1.0, 0.5, -0.4]),
    ];
    let names = names("forces");
    assert_eq!(names.len(), 11);
    for name in names
        .iter()
        .filter(|name| !name.contains("barely") && !name.contains("no-speed"))
    {
        let mut survey = survey(name, Kind::Samples);
        if name.contains("other-axes") {
            assert_eq!(
                codes(&ForceFit::new(&survey.samples().unwrap().rows).unwrap()),
                ["unlikely-order"]
            );
            survey.assign("Fx=force_y,Fy=force_z,Fz=force_x").unwrap();
        }
        let rows = survey
            .samples()
            .unwrap_or_else(|error| panic!("{name}: {error:?}"))
            .rows;
        let fit = ForceFit::new(&rows).unwrap();
        assert!(rows.len() == 12 && fit.findings.is_empty(), "{name}");
        for (component, [c, x, y, n]) in
            laws.into_iter()
                .take(if name.contains("So") { 1 } else { 3 })
        {
            let law = fit.laws[component].as_ref().unwrap().law;
            let misses = [law.c / c - 1.0, law.x - x, law.y - y, law.n - n];
            assert!(
                misses.iter().all(|miss| miss.abs() < 0.02),
                "{name}: {law:?}"
            );
        }
    }
}

#[test]
fn a_force_fit_says_what_it_cannot_tell_or_does_not_believe() {
    let fit = |survey: Survey| ForceFit::new(&survey.samples().unwrap().rows).unwrap();
    let barely = fit(survey("forces-feed-barely-varies.csv", Kind::Samples));
    assert!(
        codes(&barely).contains(&"feed-not-varied")
            && barely.laws.radial.unwrap().fitted == [true, false, false]
    );
    let no_speed = fit(survey("forces-no-speed.csv", Kind::Samples));
    assert_eq!(codes(&no_speed), ["speed-not-given"]);
    assert!((no_speed.laws.radial.unwrap().law.y - 0.6).abs() < 0.01);
    let slip = fit(of_text(
        "t;S;V;Pz\n1;0,1;50;30\n2;0,1;50;60\n1;0,3;50;68\n2;0,3;50;38\n3;0,3;50;207",
        Kind::Samples,
    ));
    assert!(codes(&slip).contains(&"poor-force-fit") && codes(&slip).contains(&"unlikely-force"));
}

#[test]
fn every_table_of_ra_gives_the_twelve_readings() {
    let names = names("ra-");
    assert_eq!(names.len(), 7);
    for name in names {
        let rows = survey(&name, Kind::Roughness)
            .roughness(0.1)
            .unwrap_or_else(|error| panic!("{name}: {error:?}"))
            .rows;
        assert!(
            rows.len() == 12 && (rows.iter().sum::<f64>() / 12.0 - 1.606).abs() < 0.004,
            "{name}: {rows:?}"
        );
    }
}

#[test]
fn no_number_is_dropped_without_being_listed() {
    let listed = |name: &str| remarks(&survey(name, Kind::Readings).readings(None).unwrap());
    assert!(listed("trial-hidden-rows.xlsx").contains("20…28"));
    assert!(listed("trial-stock-and-after.csv").contains("not used: D, мм"));
    assert!(listed("trial-two-readings-mean.csv").contains("B (d1); C (d2)"));
    assert!(
        remarks(
            &survey("ra-footer.csv", Kind::Roughness)
                .roughness(0.1)
                .unwrap()
        )
        .contains("14; 15")
    );
}

#[test]
fn other_layouts_of_a_trial_give_the_same_readings() {
    let layouts = [
        "Z, мм;0;200;400\nt=0,2;39,62;39,66;39,67\nt=2;36,09;36,31;36,22",
        "z;d;t;;z;d;t\n0;39,62;0,2;;0;36,09;2\n200;39,66;0,2;;200;36,31;2\n400;39,67;0,2;;400;36,22;2",
        "№;Z;Диаметр, мм;\n;;t = 0,2 мм;t = 2 мм\n1;2;3;4\n1;0;39,62;36,09\n2;200;39,66;36,31\n3;400;39,67;36,22\n;;39,65;36,21",
        "Вал;12\nГлубина резания, мм;0,2\nz;d\n0;39,62\n200;39,66\n400;39,67\nГлубина резания: 2 мм\n0;36,09\n200;36,31\n400;36,22\nДата;12.03.2026",
        "Сечение;z;D заготовки;Dном;Dфакт;Откл., мкм;t\n1;0;40,01;39,6;39,62;20;0,2\n2;200;40;39,6;39,66;60;\n3;400;40,02;39,6;39,67;70;\n1;0;40;36;36,09;90;2\n2;200;40,01;36;36,31;310;\n3;400;40;36;36,22;220;",
        "Distance from tailstock (mm),Actual (mm),Depth of cut,\"T, °C\"\n400,39.62,0.2,20\n200,39.66,0.2,20\n0,39.67,0.2,21\n400,36.09,2,21\n200,36.31,2,22\n0,36.22,2,22\nMean,37.9,,",
    ];
    let expected = [
        (0.0, 39.62, 0.2),
        (200.0, 39.66, 0.2),
        (400.0, 39.67, 0.2),
        (0.0, 36.09, 2.0),
        (200.0, 36.31, 2.0),
        (400.0, 36.22, 2.0),
    ];
    let expected = expected.map(|(z, diameter, depth)| Reading {
        z,
        diameter: Some(diameter),
        depth: Some(depth),
        ..Reading::default()
    });
    for cells in layouts {
        let mut rows = of_text(cells, Kind::Readings)
            .readings(Some(&turning()))
            .unwrap_or_else(|error| panic!("{cells}: {error:?}"))
            .rows;
        rows.sort_by(|a, b| (a.depth, a.z).partial_cmp(&(b.depth, b.z)).unwrap());
        assert_eq!(rows, expected, "{cells}");
    }
}

#[test]
fn the_drawings_own_diameters_calibrate_nothing() {
    let turning = turning();
    let rows = |cells: &str| of_text(cells, Kind::Readings).readings(None).unwrap().rows;
    let refusal =
        Calibration::new(&turning, &rows("z;d\n0;36\n100;36\n200;36\n400;36")).unwrap_err();
    assert_eq!(refusal.problem, Problem::AllNominal);
    let nearly = rows("z;d\n0;36,001\n100;36\n150;36,001\n200;36,002\n300;36,001\n400;36");
    assert!(
        Calibration::new(&turning, &nearly)
            .unwrap()
            .check_credible()
            .is_err()
    );
}

#[test]
fn readings_of_ra_at_other_feeds_are_not_pooled() {
    for cells in [
        "S, мм/об;Ra\n0,1;1,6\n0,2;3,1\n0,1;1,7\n0,2;3,3",
        "Ra (S=0,1);Ra (S=0,2)\n1,6;3,1\n1,7;3,3",
    ] {
        let survey = of_text(cells, Kind::Roughness);
        let import = survey.roughness(0.1).unwrap();
        assert!(import.rows == [1.6, 1.7] && remarks(&import).contains("other feeds"));
        assert!(survey.roughness(0.15).is_err());
    }
}

#[test]
fn a_refusal_names_only_what_is_missing() {
    let refusal = of_text("t;V;Py\n1;50;100", Kind::Samples)
        .samples()
        .unwrap_err()
        .describe(english());
    assert_eq!(refusal, "No column was found for: Feed\u{a0}S.");
    let mut unnamed = of_text("где;сколько\n0;36,1\n50;36,2", Kind::Readings);
    assert!(
        unnamed.assign("C=z").is_err()
            && unnamed.assign("A=zed").is_err()
            && unnamed.assign("A=z:kgf").is_err()
    );
    unnamed.assign("где=z,2=diameter:t=2").unwrap();
    assert_eq!(unnamed.readings(None).unwrap().rows[1].depth, Some(2.0));
}

#[test]
fn z_is_counted_from_the_end_that_is_named_or_is_asked_about() {
    let z = |above: &str| {
        of_text(&format!("{above};d\n100;36,2"), Kind::Readings)
            .readings(Some(&turning()))
            .map(|import| import.rows[0].z)
    };
    for near in [
        "Distance from headstock to tailstock",
        "Расстояние от передней бабки к задней",
        "Смещение задней бабки\nz",
    ] {
        assert_eq!(z(near), Ok(100.0), "{near}");
    }
    for far in [
        "Расстояние от правого торца",
        "Distance from right end",
        "Отсчёт Z от задней бабки\nz",
    ] {
        assert_eq!(z(far), Ok(300.0), "{far}");
    }
    assert!(
        z("Расстояние от торца")
            .unwrap_err()
            .describe(english())
            .contains("which end")
    );
}

#[test]
fn a_radius_is_doubled_and_a_doubtful_unit_is_asked_about() {
    let read = |cells: &str| {
        of_text(cells, Kind::Readings)
            .readings(Some(&turning()))
            .map(|import| import.rows[0])
    };
    let reading = read("z;Отклонение радиуса, мкм;Припуск на диаметр, мм\n100;50;4").unwrap();
    assert_eq!((reading.diameter, reading.depth), (Some(36.1), Some(2.0)));
    assert_eq!(
        read("n = 1 250, подача 0,1 мм/об\nz;d\n100;36,2")
            .map(|reading| (reading.rpm, reading.feed)),
        Ok((Some(1250.0), Some(0.1)))
    );
    for cells in [
        "z;Отклонение, 0,01 мм\n100;2",
        "z;d, in\n4;1,42",
        "All sizes in inches, f = 0.012\nz;d\n4;1.42",
    ] {
        assert!(read(cells).is_err(), "{cells}");
    }
}

#[test]
fn only_like_forces_are_averaged_and_only_a_stated_unit_is_taken() {
    let force = |cells: &str| {
        of_text(cells, Kind::Samples)
            .samples()
            .map(|import| import.rows[0].force_z)
    };
    for cells in [
        "t;S;Pz;lg Pz\n1;0,2;600;2,78",
        "t;S;Pz модель;Pz опыт\n1;0,2;700;600",
        "Динамометр УДМ-600, предел 600 кгс\nt;S;Pz\n1;0,2;600",
        "t;S;Pz\n1;0,2;0,6\nСилы даны в кН",
        "DOC (mm);IPR;Cutting force (N)\n1;0,008;600",
    ] {
        assert_eq!(force(cells), Ok(Some(600.0)), "{cells}");
    }
    assert!(force("t;S;Pz;Pz\n1;0,2;30;600").is_err() && force("t;S;Pz, 10 Н\n1;0,2;60").is_err());
}

#[test]
fn figures_under_the_readings_of_ra_are_no_readings() {
    for cells in [
        "Part;Ra\nA;1,6\nB;1,7\nMean;1,65\nSpread;0,1\nCpk;1,33",
        "№;Ra\n1;1,6\n2;1,7\nДопуск;3,2",
        "Подача 0,1 мм/об\nRa\n1,6\n1,7\nПодача 0,3 мм/об\n3,1\n3,3",
    ] {
        assert_eq!(
            of_text(cells, Kind::Roughness).roughness(0.1).unwrap().rows,
            [1.6, 1.7],
            "{cells}"
        );
    }
}

#[test]
fn a_title_holds_until_the_next_and_a_doubtful_remark_is_asked_about() {
    let forces = |[top, between, bottom]: [&str; 3]| {
        let cells = format!("{top}\nt;S;Pz\n1;0,2;100\n{between}\nt;S;Pz\n2;0,2;100\n{bottom}");
        let rows = of_text(&cells, Kind::Samples).samples().ok()?.rows;
        Some([0, 1].map(|row| rows[row].force_z.unwrap().round()))
    };
    let (kgf, newtons) = ("Forces in kgf", "Силы в Н");
    assert_eq!(forces([kgf, newtons, ""]), Some([981.0, 100.0]));
    assert_eq!(forces([newtons, kgf, ""]), Some([100.0, 981.0]));
    assert_eq!(forces([kgf, "", ""]), Some([981.0, 981.0]));
    assert_eq!(forces(["", kgf, kgf]), Some([981.0, 981.0]));
    assert_eq!(forces(["", kgf, ""]), None);
    assert_eq!(forces(["", kgf, newtons]), None);

    let places = |[top, between]: [&str; 2]| {
        let cells = format!("{top}\nz;d\n100;36,2\n{between}\nz;d\n100;36,1");
        let import = of_text(&cells, Kind::Readings).readings(Some(&turning()));
        import
            .ok()
            .map(|import| [0, 1].map(|row| import.rows[row].z))
    };
    let (near, far) = ("Z от передней бабки", "Z от задней бабки");
    assert_eq!(places([near, far]), Some([100.0, 300.0]));
    assert_eq!(places([far, near]), Some([300.0, 100.0]));
    assert_eq!(places(["", far]), None);

    let cells = "Отклонения в мкм\nz;Откл.\n100;50\nОтклонения в мм\nz;Откл.\n100;0,05";
    let import = of_text(cells, Kind::Readings).readings(Some(&turning()));
    let rows = import.unwrap().rows;
    assert_eq!([rows[0].diameter, rows[1].diameter], [Some(36.05); 2]);
}

#[test]
fn a_setting_that_is_taken_from_an_earlier_title_is_listed() {
    let with_second_title = |title: &str| {
        let cells = format!("t = 0,3 мм, S = 0,1 мм/об\nz;d\n0;39,4\n{title}\nz;d\n0;37,1");
        remarks(&of_text(&cells, Kind::Readings).readings(None).unwrap())
    };
    assert!(with_second_title("t = 1,5 мм").contains("nearest title above"));
    assert!(!with_second_title("t = 1,5 мм, S = 0,2 мм/об").contains("nearest title above"));
}
