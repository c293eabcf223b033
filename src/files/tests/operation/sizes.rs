//! Sizes as drawings give them, drawings that are refused, and steps that are pasted.

use super::{GEARBOX, Planned, english, number};
use crate::files::table;
use crate::mechanics::job::input_error::Problem;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::shop::drawn_size::DrawnSize;
use crate::mechanics::tests::{job, seeded};
use crate::text::{Language, Text};
use proptest::prelude::*;

fn micrometres(typed: &str) -> (i32, i32) {
    let deviations = DrawnSize::parse(typed)
        .unwrap_or_else(|| panic!("{typed}"))
        .deviations;
    (
        (1000.0 * deviations.max).round() as i32,
        (1000.0 * deviations.min).round() as i32,
    )
}

/// From the `isofits` package on PyPI, version 1.0.
#[test]
fn fits_have_the_limits_of_iso_286() {
    #[rustfmt::skip]
    let fits = [
        ("6a12", -270, -390), ("30a12", -300, -510), ("80a12", -360, -660), ("180a12", -580, -980),
        ("400a12", -1350, -1920), ("6d6", -30, -38), ("30d6", -65, -78), ("80d6", -100, -119),
        ("180d6", -145, -170), ("400d6", -210, -246), ("6e13", -20, -200), ("30e13", -40, -370),
        ("80e13", -60, -520), ("180e13", -85, -715), ("400e13", -125, -1015), ("6f7", -10, -22),
        ("30f7", -20, -41), ("80f7", -30, -60), ("180f7", -43, -83), ("400f7", -62, -119),
        ("6g6", -4, -12), ("30g6", -7, -20), ("80g6", -10, -29), ("180g6", -14, -39),
        ("400g6", -18, -54), ("6h4", 0, -4), ("30h4", 0, -6), ("80h4", 0, -8), ("180h4", 0, -12),
        ("400h4", 0, -18), ("6h9", 0, -30), ("30h9", 0, -52), ("80h9", 0, -74), ("180h9", 0, -100),
        ("400h9", 0, -140), ("6j6", 6, -2), ("30j6", 9, -4), ("80j6", 12, -7), ("180j6", 14, -11),
        ("400j6", 18, -18), ("6j7", 8, -4), ("30j7", 13, -8), ("80j7", 18, -12), ("180j7", 22, -18),
        ("400j7", 29, -28), ("6k6", 9, 1), ("30k6", 15, 2), ("80k6", 21, 2), ("180k6", 28, 3),
        ("400k6", 40, 4), ("6m6", 12, 4), ("30m6", 21, 8), ("80m6", 30, 11), ("180m6", 40, 15),
        ("400m6", 57, 21), ("6n7", 20, 8), ("30n7", 36, 15), ("80n7", 50, 20), ("180n7", 67, 27),
        ("400n7", 94, 37), ("6p6", 20, 12), ("30p6", 35, 22), ("80p6", 51, 32), ("180p6", 68, 43),
        ("400p6", 98, 62), ("6r6", 23, 15), ("30r6", 41, 28), ("80r6", 62, 43), ("180r6", 93, 68),
        ("400r6", 150, 114),
    ];
    for (fit, upper, lower) in fits {
        assert_eq!(micrometres(fit), (upper, lower), "{fit}");
    }
}

#[test]
fn a_size_is_read_as_it_is_written_in_either_alphabet() {
    #[rustfmt::skip]
    let sizes = [
        ("30k6", 15, 2), ("35к6", 18, 2), ("10d6", -40, -49), ("Ø65 f6", -30, -49), ("⌀28h9", 0, -52),
        ("45", 0, -620), ("22±0,1", 100, -100), ("35 +0.018 +0.002", 18, 2), ("35+0,002/+0,018", 18, 2),
        ("25 −0,033", 0, -33), ("25 0 -0.033", 0, -33), ("25h8 (−0,033)", 0, -33), ("10е8", -25, -47),
        ("Tr30x6", 0, -375),
    ];
    for (size, upper, lower) in sizes {
        assert_eq!(micrometres(size), (upper, lower), "{size}");
    }
    for typed in [
        "",
        "30H7",
        "30X7",
        "30К6",
        "30q6",
        "30k",
        "30h19",
        "501h9",
        "20t6",
        "35 +18 +2",
        "30 0.1",
        "30 +0.1 +0.1",
        "30h8 -0.1",
        "M21",
        "M20x",
        "1,2,3",
        "-30",
        "NaN",
        "1e9x",
    ] {
        assert_eq!(DrawnSize::parse(typed), None, "{typed}");
    }
}

/// The major diameters of class 6g in ISO 965-2, mm.
#[test]
fn a_threads_blank_has_the_limits_of_its_crest() {
    for (thread, least, greatest) in [
        ("M20x1.5", 19.732, 19.968),
        ("М10", 9.732, 9.968),
        ("М12х1,75-6g", 11.701, 11.966),
        ("M24 LH", 23.577, 23.952),
        ("M6", 5.794, 5.974),
    ] {
        let limits = DrawnSize::parse(thread).unwrap().limits();
        assert_eq!((limits.min, limits.max), (least, greatest), "{thread}");
    }
}

proptest! {
    #![proptest_config(seeded(2000))]
    #[test]
    fn any_text_is_refused_or_is_a_band(typed in "[ØMTr]{0,2}[0-9]{1,3}[ ,.xк±+−(-]{0,2}[a-z0-9]{0,3}[ ,.+-]{0,2}[0-9]{0,2}") {
        if let Some(size) = DrawnSize::parse(&typed) {
            prop_assert!(0.0 < size.limits().min && size.limits().min < size.limits().max && size.limits().max < 600.0);
        }
    }
}

#[test]
fn a_fine_step_is_left_for_grinding_unless_the_user_says_otherwise() {
    let steps = &Planned::of(GEARBOX, &[]).json["steps"];
    let of = |step: usize| {
        ["least", "greatest", "turned_least", "turned_greatest"]
            .map(|name| number(&steps[step][name]))
    };
    assert_eq!(
        [of(0), of(3), of(4)],
        [
            [30.002, 30.015, 30.2, 30.3],
            [35.002, 35.018, 35.3, 35.4],
            [29.967, 30.0, 29.967, 30.0]
        ]
    );
    assert_eq!(
        [0, 1, 2, 3, 4].map(|step| steps[step]["ground"] == true),
        [true, false, false, true, false]
    );
    let turned = Planned::of(
        GEARBOX,
        &[("ra: 0.8, chamfer", "ra: 1.6, grind: false, chamfer")],
    );
    assert_eq!(turned.json["steps"][0]["turned_greatest"], 30.015);
    assert_eq!(
        Planned::of(GEARBOX, &[("stock: (diameter: 50),", "")]).json["stock"]["diameter"],
        50.0
    );
}

#[test]
fn a_drawing_that_makes_no_sense_is_refused_by_name() {
    let many = r#"(length: 2, size: "40"),"#.repeat(196) + "(length: 60";
    for (from, to, path) in [
        ("35h11", "35H11", "part.steps[1].size"),
        ("\"45\"", "\"52\"", "part.steps[2].size"),
        ("\"45\"", "\"45\", size_to: \"51\"", "part.steps[2].size_to"),
        ("batch", "bore: 30, batch", "part.bore"),
        ("length: 60", "length: 1.5", "part.steps[0].chamfer"),
        ("(length: 60", &many, "part.steps"),
        ("\"45\"", "\"37\", chamfer: 3", "part.steps[2].chamfer"),
        ("length: 40", "length: 0", "part.steps[1].length"),
        ("40Kh", "cheese", "part.material"),
        (
            "machine:",
            "locks: (rough_feed: 0.33), machine:",
            "locks.rough_feed",
        ),
        (
            "machine:",
            "tooling: (tools: [(), (approach: 1)]), machine:",
            "tooling.tools[1].approach",
        ),
        (
            "machine:",
            "tooling: (grade: \"x\"), machine:",
            "tooling.grade",
        ),
    ] {
        let error = Operation::new(&job(GEARBOX, &[(from, to)]), &Cancel::default()).unwrap_err();
        assert_eq!(error.path, path);
        assert_ne!(error.problem, Problem::Missing);
        assert!(
            Language::ALL
                .iter()
                .all(|language| Text::new(*language).input_error(&error).starts_with(path))
        );
    }
}

#[test]
fn steps_are_pasted_as_a_spreadsheet_has_them() {
    let wanted = &job(GEARBOX, &[]).part.unwrap().steps[..2];
    for pasted in [
        "60\t30k6\t0,8\t1,5\r\n40\t35h11\t\t\r\n",
        "1\t30k6\t60\tRa 0,8\t1,5×45°\n2\t35h11\t40\t—\n",
        "Вал\n№;Диаметр, мм;Фаска;Длина, мм;Ra, мкм\n1;30k6;1,5х45;60;0,8\n2;35h11;;40;\n",
        "length,size,ra,chamfer\n60,30k6,0.8,1.5\n40,35h11,,\n",
    ] {
        assert_eq!(
            table::steps(pasted.as_bytes()).unwrap().rows,
            wanted,
            "{pasted}"
        );
    }
    for (pasted, says) in [
        ("60\t30\n40\t35\n", "Put a header"),
        ("length\tsize\n60\t30H7\n", "Row 2, “Size”: “30H7”"),
        ("length, in\tsize\n2\t30k6\n", "unit"),
        ("length\tsize\n60\t30k6\t5\n", "more cells"),
    ] {
        let refusal = table::steps(pasted.as_bytes())
            .unwrap_err()
            .describe(english());
        assert!(refusal.contains(says), "{refusal}");
    }
}

#[test]
fn a_size_with_blanks_in_it_stays_whole_among_columns_parted_by_blanks() {
    let pasted =
        "60 30k6\n40 35 +0.018 +0.002\n20 22 ±0,1 3,2\n10 25 h8 (−0,033) 1,6 1\n15 M20x1.5";
    let rows = table::steps(pasted.as_bytes()).unwrap().rows;
    let read: Vec<_> = rows
        .iter()
        .map(|step| (step.size.as_str(), step.ra, step.chamfer))
        .collect();
    let wanted = [
        ("30k6", None, None),
        ("35 +0.018 +0.002", None, None),
        ("22 ±0,1", Some(3.2), None),
        ("25 h8 (−0,033)", Some(1.6), Some(1.0)),
        ("M20x1.5", None, None),
    ];
    assert_eq!(read, wanted);
    // In columns of their own, deviations are no Ra and no chamfer.
    assert!(table::steps(b"60\t30k6\n40\t35\t+0.018\t+0.002").is_err());
}

#[test]
fn steps_in_another_unit_are_refused_and_not_taken_for_millimetres() {
    for header in [
        "Длина в дюймах",
        "Length (″)",
        "Length, ft",
        "Length, thou",
        "Длина, см",
    ] {
        let pasted = format!("{header};Размер\n2;30k6\n");
        let refusal = table::steps(pasted.as_bytes())
            .unwrap_err()
            .describe(english());
        assert!(refusal.contains(header), "{refusal}");
    }
    assert!(table::steps("Length;Size;Ra, uin\n20;30k6;32\n".as_bytes()).is_err());
    let steps = table::steps("Длина, мм;Размер, мм;Ra, мкм\n20;30k6;0,8\n".as_bytes());
    assert_eq!(steps.unwrap().rows[0].length, 20.0);
}

#[test]
fn a_hidden_step_is_passed_over_with_a_remark() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    let rows = [
        ["Length", "Size"],
        ["60", "30k6"],
        ["40", "35"],
        ["80", "40"],
    ];
    sheet.write_row_matrix(0, 0, rows).unwrap();
    sheet.set_row_hidden(2).unwrap();
    let import = table::steps(&book.save_to_buffer().unwrap()).unwrap();
    assert_eq!(import.rows.len(), 2);
    assert_eq!(import.remarks(english()), ["Hidden rows, passed over: 3"]);
}

#[test]
fn a_thread_with_no_pitch_has_the_coarse_one_of_iso_261() {
    for (plain, full) in [("M7", "M7x1"), ("M52", "M52x5"), ("M60", "M60x5.5")] {
        let [plain, full] = [plain, full].map(|size| DrawnSize::parse(size).unwrap());
        assert_eq!(plain.deviations, full.deviations);
    }
}
