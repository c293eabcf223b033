//! Lays blocks out on A4 pages.

use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::report::{Block, PAGE_WIDTH, TYPE_SIZE};
use crate::figures::scene::{Anchor, Scene, rectangle};
use crate::figures::table::Table;
use crate::text::Text;

const A4: (f64, f64) = (595.28, 841.89);
const MARGIN: f64 = (A4.0 - PAGE_WIDTH) / 2.0;
const CHART_HEIGHT: f64 = 150.0;
const MOST_ROWS: usize = 402;
const PADDING: f64 = 3.0;

struct Pages {
    done: Vec<Scene>,
    page: Scene,
    y: f64,
}

impl Pages {
    /// Starts a new page unless `height` fits on this one. True if it did.
    fn make_room(&mut self, height: f64) -> bool {
        let full = self.y + height > A4.1 - MARGIN && self.y > MARGIN;
        if full {
            self.done.push(std::mem::replace(&mut self.page, Scene::new(A4.0, A4.1)));
            self.y = MARGIN;
        }
        full
    }

    fn put(&mut self, scene: Scene) {
        self.make_room(scene.height);
        let height = scene.height;
        self.page.place(scene, (MARGIN, self.y));
        self.y += height;
    }

    fn words(&mut self, words: &str, size: f64, bold: bool, verbatim: bool) {
        let indent = if words.starts_with(' ') { 2.0 * size } else { 0.0 };
        for line in font::wrap(words, size, bold, PAGE_WIDTH - indent) {
            let mut scene = Scene::new(PAGE_WIDTH, 1.35 * size);
            let label = scene.label((indent, 0.7 * size), line, size, Anchor::Start, Role::Ink);
            (label.bold, label.verbatim) = (bold, verbatim);
            self.put(scene);
        }
        self.y += 2.0;
    }

    fn heading(&mut self, words: &str, size: f64) {
        self.y += 4.0;
        self.make_room(7.0 * size);
        self.words(words, size, true, false);
    }

    fn table(&mut self, table: &Table, text: Text) {
        let size = if table.headers.len() > 8 { 0.8 * TYPE_SIZE } else { TYPE_SIZE };

        let rows: Vec<Vec<(String, bool)>> = table
            .all_rows()
            .map(|row| row.iter().map(|cell| (cell.shown(text), cell.number().is_some())).collect())
            .collect();
        let heads_numbers = |column: usize| rows.iter().any(|row| row[column].1);
        let header: Vec<(String, bool)> =
            table.headers.iter().enumerate().map(|(i, words)| (words.clone(), heads_numbers(i))).collect();
        // A column gets its longest word at least, and a share of the rest by how long its cells are.
        let widths = |column: usize| {
            let cells = || rows.iter().chain([&header]).map(|row| &row[column].0);
            let widest = |all: &mut dyn Iterator<Item = &str>| {
                all.map(|w| font::width(w, size, false)).fold(0.0, f64::max) + 2.0 * PADDING + 0.5
            };
            (widest(&mut cells().flat_map(|cell| cell.split(' '))), widest(&mut cells().map(String::as_str)))
        };
        let (least, wanted): (Vec<f64>, Vec<f64>) = (0..header.len()).map(widths).unzip();
        let (all_least, all_wanted) = (least.iter().sum::<f64>(), wanted.iter().sum::<f64>());
        let width = |(least, wanted): (&f64, &f64)| match () {
            () if all_wanted <= PAGE_WIDTH => wanted * PAGE_WIDTH / all_wanted,
            () if all_least >= PAGE_WIDTH => least * PAGE_WIDTH / all_least,
            () => least + (wanted - least) * (PAGE_WIDTH - all_least) / (all_wanted - all_least),
        };
        let widths: Vec<f64> = least.iter().zip(&wanted).map(width).collect();
        self.heading(&table.title, TYPE_SIZE);
        self.put(table_row(&header, &widths, size, true));
        for row in rows.iter().map(|row| table_row(row, &widths, size, false)) {
            if self.make_room(row.height) {
                self.put(table_row(&header, &widths, size, true));
            }
            self.put(row);
        }
        self.y += 6.0;
    }
}

fn table_row(cells: &[(String, bool)], widths: &[f64], size: f64, is_header: bool) -> Scene {
    let lines: Vec<Vec<String>> =
        cells.iter().zip(widths).map(|(cell, width)| font::wrap(&cell.0, size, false, width - 2.0 * PADDING)).collect();
    let height = 1.2 * size * lines.iter().map(Vec::len).max().unwrap_or(1) as f64 + 0.5 * size;
    let (mut scene, mut x) = (Scene::new(PAGE_WIDTH, height), 0.0);
    if is_header {
        scene.fill(rectangle((0.0, 0.0), (PAGE_WIDTH, height)), Role::Grid, 0.6);
    }
    for ((lines, (_, is_number)), width) in lines.into_iter().zip(cells).zip(widths) {
        let (at, anchor) = if *is_number { (x + width - PADDING, Anchor::End) } else { (x + PADDING, Anchor::Start) };
        for (i, line) in lines.into_iter().enumerate().filter(|(_, line)| !line.is_empty()) {
            scene.label((at, (0.85 + 1.2 * i as f64) * size), line, size, anchor, Role::Ink);
        }
        scene.line([(x, 0.0), (x + width, 0.0), (x + width, height), (x, height), (x, 0.0)], 0.4, Role::Faint);
        x += width;
    }
    scene
}

pub(super) fn lay_out(blocks: &[Block], text: Text) -> Vec<Scene> {
    let mut pages = Pages { done: Vec::new(), page: Scene::new(A4.0, A4.1), y: MARGIN };
    for run in
        blocks.chunk_by(|a, b| matches!((a, b), (Block::Chart(_), Block::Chart(_)))).flat_map(|run| run.chunks(2))
    {
        match &run[0] {
            Block::Title(words) => pages.words(&crate::text::brief(words), 14.0, true, true),
            Block::Heading(words) => pages.heading(words, 10.0),
            Block::Paragraph(words) => pages.words(words, TYPE_SIZE, false, false),
            Block::Table(table) => pages.table(&table.clone().thinned(MOST_ROWS, text), text),
            Block::Drawing(scene) => pages.put(Scene { height: scene.height + 3.0, ..scene.clone() }),
            Block::Chart(_) => {
                let mut row = Scene::new(PAGE_WIDTH, CHART_HEIGHT + 6.0);
                for (i, block) in run.iter().enumerate() {
                    if let Block::Chart(chart) = block {
                        row.place(
                            chart.scene(PAGE_WIDTH / 2.0 - 4.0, CHART_HEIGHT, 0.85 * TYPE_SIZE, text),
                            (i as f64 * PAGE_WIDTH / 2.0, 4.0),
                        );
                    }
                }
                pages.put(row);
            }
        }
    }
    pages.done.push(pages.page);
    let count = pages.done.len();
    for (page, number) in pages.done.iter_mut().zip(1..) {
        let footer = format!("Shaftline {} · {number}/{count}", env!("CARGO_PKG_VERSION"));
        page.label((A4.0 - MARGIN, A4.1 - MARGIN / 2.0), footer, 7.0, Anchor::End, Role::Faint);
    }
    pages.done
}
