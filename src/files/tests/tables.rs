//! Small tables in every encoding and dialect, and those that are refused.

use super::{encodings, english};
use crate::files::error::FileError;
use crate::files::table::{self, Import, Kind, Survey};
use crate::mechanics::job::measured::{Reading, Sample};
use crate::text::{Language, Text};

fn readings(bytes: &[u8], headless: bool) -> Result<Import<Reading>, FileError> {
    Ok(Survey::new(bytes, Kind::Readings, headless)?.readings(None)?)
}

fn samples(bytes: &[u8], headless: bool) -> Result<Import<Sample>, FileError> {
    Ok(Survey::new(bytes, Kind::Samples, headless)?.samples()?)
}

fn roughness(bytes: &[u8]) -> Result<Import<f64>, FileError> {
    Ok(Survey::new(bytes, Kind::Roughness, true)?.roughness(0.2)?)
}

fn expected() -> Vec<Reading> {
    [(0.0, 39.626, 0.2), (1050.0, 36.1, 2.0)]
        .map(|(z, d, t)| Reading {
            z,
            diameter: Some(d),
            depth: Some(t),
            ..Reading::default()
        })
        .into()
}

#[track_caller]
fn assert_read(bytes: &[u8]) {
    let rows = readings(bytes, false)
        .unwrap_or_else(|e| {
            panic!(
                "{}: {}",
                String::from_utf8_lossy(bytes),
                e.describe(english())
            )
        })
        .rows;
    let rounded =
        |r: &Reading| [r.z, r.diameter.unwrap(), r.depth.unwrap()].map(|v| (v * 1e9).round());
    assert_eq!(
        rows.iter().map(rounded).collect::<Vec<_>>(),
        expected().iter().map(rounded).collect::<Vec<_>>()
    );
}

#[test]
fn an_ordinary_file_gives_what_a_clean_one_does() {
    let files = [
        "z,diameter,depth\n0,39.626,0.2\n1050,36.1,2\n",
        "Z, мм;Диаметр, мм;Глубина, мм\n0;39,626;0,2\n1 050;36,1;2",
        "Пробный проход, вал 12\n\nГЛУБИНА РЕЗАНИЯ t, мм\tДиаметр D (мм)\tZ [мм]\n\n0,2\t39,626\t0\n\t\t\n2\t36,1\t1050\n\n",
        "\"Z, мм\",\"Диаметр, мм\",\"Глубина, мм\"\n0,\"39,626\",\"0,2\"\n1050,\"36,1\",2\n",
        "sep=;\n;№;Орны, мм;Диаметрі, мм;Кесу тереңдігі, мм;Ескертпе;\n;1;0;39,626;0,2;жақсы;\n;2;1050;36,1;2;;\n",
        "Z (m), Diameter (mm), Depth (um)\n0, 39.626, 200\n# again\n1.05, 36.1, 2000\n",
        "z;d;t\nсм;мм;мм\n0;39.626;0,2\n105;36,1;2\n",
        "z  diameter  depth\n0  39,626  0,2\n1050  36,1  2\n",
        "z_mm,diameter_mm,depth_mm\n0,39.626,0.2\n1050,36.1,2\n",
    ];
    files
        .iter()
        .flat_map(|file| encodings(file))
        .for_each(|bytes| assert_read(&bytes));
}

#[test]
fn a_workbook_is_read_from_whichever_sheet_has_the_table() {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write(0, 0, "Отчёт").unwrap();
    let sheet = book
        .add_worksheet()
        .write(0, 1, "Замеры")
        .unwrap()
        .write_row(2, 1, ["Z, мм", "Диаметр, мм", "Глубина, мм"])
        .unwrap();
    sheet
        .write_row(3, 1, [0.0, 39.626, 0.2])
        .unwrap()
        .write_row(5, 1, ["1050", "36,1", "2"])
        .unwrap();
    assert_read(&book.save_to_buffer().unwrap());
    let date = rust_xlsxwriter::Format::new().set_num_format("dd.mmm");
    book.worksheet_from_index(1)
        .unwrap()
        .write_with_format(3, 1, 45_778, &date)
        .unwrap();
    assert!(
        readings(&book.save_to_buffer().unwrap(), false)
            .unwrap_err()
            .describe(english())
            .contains("Row 4")
    );
}

#[test]
fn what_is_passed_over_is_listed() {
    let import = readings(
        "Title\nz;d;who\n0;36;me\n\n# note\n5;36;me\n".as_bytes(),
        false,
    )
    .unwrap();
    assert_eq!(
        (import.numbers, import.skipped_rows, import.skipped_columns),
        (vec![3, 6], vec![1, 5], vec!["who".to_owned()])
    );
}

#[test]
fn a_doubtful_file_is_refused_with_its_row_and_cause() {
    let files: [(&str, &[&str]); 13] = [
        ("z,diameter\n0,36.1\n50,36,124\n", &["Row 3", "more cells"]),
        (
            "z;diameter\n0;36,1\n\n\n;36,2\n",
            &["Row 5", "“Position\u{a0}Z” is empty"],
        ),
        (
            "z;diameter;depth\n0;36,1;2\n50;36,2;\n",
            &["Row 3", "“Depth of cut\u{a0}t” is empty"],
        ),
        ("z;diameter\n0;36,1\nКонец;36,1\n", &["Row 3", "Конец"]),
        ("z;diameter\n0;36,1O\n", &["Row 2", "36,1O"]),
        ("z;diameter\n0;NaN\n", &["Row 2", "NaN"]),
        ("z;diameter\n0;-36\n", &["Row 2", "0.1 to 3000"]),
        (
            "z\tdiameter\n500\t36.1\n1,050\t36.2\n",
            &["Row 3", "thousands"],
        ),
        ("z;d;diameter\n0;36;39\n", &["Row 2", "B (d); C (diameter)"]),
        (
            "z;diameter;feed, mm/min\n0;36;80\n",
            &["Row 1", "feed, mm/min"],
        ),
        ("0;36\nz;diameter\n50;36\n", &["Row 1", "above the header"]),
        (
            "0;36\n50;36\n",
            &["Position\u{a0}Z, Measured diameter\u{a0}D"],
        ),
        ("z;diameter\n", &["no rows"]),
    ];
    for (file, expected) in files {
        let message = readings(file.as_bytes(), false)
            .unwrap_err()
            .describe(english());
        assert!(
            expected.iter().all(|words| message.contains(words)),
            "{message}"
        );
    }
    assert!(readings(b"PK\x03\x04 not a zip", false).is_err());
    assert!(
        readings(&vec![b' '; (20 << 20) + 1], false)
            .unwrap_err()
            .describe(english())
            .contains("20 MiB")
    );
}

#[test]
fn pasted_cells_need_no_header() {
    assert_eq!(
        readings(b"0\t39,626\t0,2\r\n1050\t36,1\t2\r\n", true)
            .unwrap()
            .rows,
        expected()
    );
    assert_eq!(roughness(b"1,710\n1,634\n").unwrap().rows, [1.71, 1.634]);
    assert_eq!(
        roughness("Ra, мкм\n1,710\n1,634\n".as_bytes())
            .unwrap()
            .rows,
        [1.71, 1.634]
    );
    assert_eq!(
        roughness(b"Ra\n1,710\n1,634\n").unwrap().rows,
        [1.71, 1.634]
    );
}

#[test]
fn forces_come_in_newtons() {
    let rows = samples(
        "t, мм;S, мм/об;V, м/с;Сила Py, кгс;Pz, кН;P_x\n1;0,2;2;10;0,5;\n".as_bytes(),
        false,
    )
    .unwrap()
    .rows;
    assert_eq!(
        (rows[0].speed, rows[0].forces()),
        (Some(120.0), [Some(98.0665), Some(500.0), None].into())
    );
}

#[test]
fn the_name_that_a_refusal_gives_a_column_is_read_as_its_header() {
    use table::Column::{Depth, Diameter, Feed, ForceY, Rpm, Speed, Z};
    for text in Language::ALL.map(Text::new) {
        let header = |columns: &[table::Column]| {
            columns
                .iter()
                .map(|column| column.name(text))
                .collect::<Vec<_>>()
                .join(";")
        };
        let cells = header(&[Z, Diameter, Depth, Feed, Rpm]) + "\n0;36;2;0,2;400";
        let readings = readings(cells.as_bytes(), false).unwrap();
        assert_eq!(
            (readings.rows[0].rpm, readings.skipped_columns.len()),
            (Some(400.0), 0),
            "{cells}"
        );
        let cells = header(&[Depth, Feed, Speed, ForceY]) + "\n2;0,2;100;300";
        assert_eq!(
            samples(cells.as_bytes(), false).unwrap().rows[0].force_y,
            Some(300.0),
            "{cells}"
        );
    }
}

#[test]
fn a_column_of_row_numbers_is_not_taken_for_the_rpm() {
    let rpm = |cells: &str| readings(cells.as_bytes(), false).unwrap().rows[0].rpm;
    assert_eq!(rpm("N;z;d\n1;0;36"), None);
    assert_eq!(rpm("N п/п;z;d;n, об/мин\n1;0;36;400"), Some(400.0));
}

#[test]
fn too_many_blocks_are_refused_by_their_limit() {
    let of_blocks = |count: usize| readings("z;d\n0;36\n".repeat(count).as_bytes(), false);
    assert_eq!(of_blocks(300).unwrap().rows.len(), 300);
    let refusal = of_blocks(301).unwrap_err().describe(english());
    assert!(refusal.contains("more than 300 tables"), "{refusal}");
}
