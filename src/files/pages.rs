//! Lays blocks out on A4 pages.

use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::report::{Block, PAGE_WIDTH, TYPE_SIZE};
use crate::figures::scene::{Anchor, Scene, rectangle};
use crate::figures::table::Table;
use crate::text::{Text, brief};

const A4_WIDTH: f64 = 595.28;
const A4_HEIGHT: f64 = 841.89;
const MARGIN: f64 = (A4_WIDTH - PAGE_WIDTH) / 2.0;
const CHART_HEIGHT: f64 = 150.0;
const MOST_ROWS: usize = 402;
const PADDING: f64 = 3.0;

struct Pages {
    done: Vec<Scene>,
    page: Scene,
    y: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Lettering {
    /// The user's own words, in which an underscore is only an underscore.
    Title,
    Heading,
    Paragraph,
}

impl Pages {
    fn new() -> Self {
        Self {
            done: Vec::new(),
            page: blank_page(),
            y: MARGIN,
        }
    }

    /// Starts a new page unless `height` fits on this one. True if it did.
    fn make_room(&mut self, height: f64) -> bool {
        let full = self.y + height > A4_HEIGHT - MARGIN && self.y > MARGIN;
        if full {
            let finished = std::mem::replace(&mut self.page, blank_page());
            self.done.push(finished);
            self.y = MARGIN;
        }
        full
    }

    fn put(&mut self, scene: Scene) {
        let height = scene.height;
        self.make_room(height);
        self.page.place(scene, (MARGIN, self.y));
        self.y += height;
    }

    fn words(&mut self, words: &str, size: f64, lettering: Lettering) {
        let bold = lettering != Lettering::Paragraph;
        let indent = if words.starts_with(' ') {
            2.0 * size
        } else {
            0.0
        };
        for line in font::wrap(words, size, bold, PAGE_WIDTH - indent) {
            let mut scene = Scene::new(PAGE_WIDTH, 1.35 * size);
            let label = scene.label((indent, 0.7 * size), line, size, Anchor::Start, Role::Ink);
            label.bold = bold;
            label.verbatim = lettering == Lettering::Title;
            self.put(scene);
        }
        self.y += 2.0;
    }

    fn heading(&mut self, words: &str, size: f64) {
        self.y += 4.0;
        self.make_room(7.0 * size);
        self.words(words, size, Lettering::Heading);
    }

    fn table(&mut self, table: &Table, text: Text) {
        let size = if table.headers.len() > 8 {
            0.8 * TYPE_SIZE
        } else {
            TYPE_SIZE
        };
        let rows = shown_rows(table, text);
        let header = shown_header(table, &rows);
        let widths = column_widths(&header, &rows, size);

        self.heading(&table.title, TYPE_SIZE);
        self.put(table_row(&header, &widths, size, true));
        for cells in &rows {
            let row = table_row(cells, &widths, size, false);
            let on_new_page = self.make_room(row.height);
            if on_new_page {
                self.put(table_row(&header, &widths, size, true));
            }
            self.put(row);
        }
        self.y += 6.0;
    }

    /// Every page, numbered.
    fn finish(self) -> Vec<Scene> {
        let mut pages = self.done;
        pages.push(self.page);
        let count = pages.len();
        for (page, number) in pages.iter_mut().zip(1..) {
            let footer = format!("Shaftline {} · {number}/{count}", env!("CARGO_PKG_VERSION"));
            page.label(
                (A4_WIDTH - MARGIN, A4_HEIGHT - MARGIN / 2.0),
                footer,
                7.0,
                Anchor::End,
                Role::Faint,
            );
        }
        pages
    }
}

fn blank_page() -> Scene {
    Scene::new(A4_WIDTH, A4_HEIGHT)
}

struct ShownCell {
    words: String,
    /// For a number, and for the header above one.
    flush_right: bool,
}

fn shown_rows(table: &Table, text: Text) -> Vec<Vec<ShownCell>> {
    let mut rows = Vec::new();
    for cells in table.all_rows() {
        let mut row = Vec::new();
        for cell in &cells {
            row.push(ShownCell {
                words: cell.shown(text),
                flush_right: cell.number().is_some(),
            });
        }
        rows.push(row);
    }
    rows
}

fn shown_header(table: &Table, rows: &[Vec<ShownCell>]) -> Vec<ShownCell> {
    let mut header = Vec::new();
    for (column, words) in table.headers.iter().enumerate() {
        let flush_right = rows.iter().any(|row| row[column].flush_right);
        header.push(ShownCell {
            words: words.clone(),
            flush_right,
        });
    }
    header
}

/// The widths that a column asks for, with its padding.
struct Demand {
    /// Enough for its longest word.
    least: f64,
    /// Enough for its longest cell on one line.
    wanted: f64,
}

impl Demand {
    fn of(cells: &[&str], size: f64) -> Self {
        let mut widest_word: f64 = 0.0;
        let mut widest_cell: f64 = 0.0;
        for cell in cells {
            widest_cell = widest_cell.max(font::width(cell, size, false));
            for word in cell.split(' ') {
                widest_word = widest_word.max(font::width(word, size, false));
            }
        }
        Self {
            least: widest_word + 2.0 * PADDING + 0.5,
            wanted: widest_cell + 2.0 * PADDING + 0.5,
        }
    }
}

/// A column gets its longest word at least, and a share of the rest by how long its cells are.
fn column_widths(header: &[ShownCell], rows: &[Vec<ShownCell>], size: f64) -> Vec<f64> {
    let mut demands = Vec::new();
    for (column, head) in header.iter().enumerate() {
        let mut cells: Vec<&str> = rows.iter().map(|row| row[column].words.as_str()).collect();
        cells.push(head.words.as_str());
        demands.push(Demand::of(&cells, size));
    }
    let all_least: f64 = demands.iter().map(|demand| demand.least).sum();
    let all_wanted: f64 = demands.iter().map(|demand| demand.wanted).sum();

    let mut widths = Vec::new();
    for Demand { least, wanted } in demands {
        let width = if all_wanted <= PAGE_WIDTH {
            wanted * PAGE_WIDTH / all_wanted
        } else if all_least >= PAGE_WIDTH {
            least * PAGE_WIDTH / all_least
        } else {
            least + (wanted - least) * (PAGE_WIDTH - all_least) / (all_wanted - all_least)
        };
        widths.push(width);
    }
    widths
}

fn table_row(cells: &[ShownCell], widths: &[f64], size: f64, is_header: bool) -> Scene {
    let mut wrapped: Vec<Vec<String>> = Vec::new();
    for (cell, &width) in cells.iter().zip(widths) {
        wrapped.push(font::wrap(&cell.words, size, false, width - 2.0 * PADDING));
    }
    let most_lines = wrapped.iter().map(Vec::len).max().unwrap_or(1);
    let height = 1.2 * size * most_lines as f64 + 0.5 * size;

    let mut scene = Scene::new(PAGE_WIDTH, height);
    if is_header {
        scene.fill(rectangle((0.0, 0.0), (PAGE_WIDTH, height)), Role::Grid, 0.6);
    }
    let mut left: f64 = 0.0;
    for (column, lines) in wrapped.into_iter().enumerate() {
        let right = left + widths[column];
        let (x, anchor) = if cells[column].flush_right {
            (right - PADDING, Anchor::End)
        } else {
            (left + PADDING, Anchor::Start)
        };
        for (i, line) in lines.into_iter().enumerate() {
            if !line.is_empty() {
                let y = (0.85 + 1.2 * i as f64) * size;
                scene.label((x, y), line, size, anchor, Role::Ink);
            }
        }
        scene.line(
            [
                (left, 0.0),
                (right, 0.0),
                (right, height),
                (left, height),
                (left, 0.0),
            ],
            0.4,
            Role::Faint,
        );
        left = right;
    }
    scene
}

/// One chart, or two side by side.
fn chart_row(blocks: &[Block], text: Text) -> Scene {
    let mut row = Scene::new(PAGE_WIDTH, CHART_HEIGHT + 6.0);
    for (i, block) in blocks.iter().enumerate() {
        if let Block::Chart(chart) = block {
            let scene = chart.scene(PAGE_WIDTH / 2.0 - 4.0, CHART_HEIGHT, 0.85 * TYPE_SIZE, text);
            row.place(scene, (i as f64 * PAGE_WIDTH / 2.0, 4.0));
        }
    }
    row
}

/// Ready sheets are the whole document, where there are any.
pub(super) fn lay_out(blocks: &[Block], text: Text) -> Vec<Scene> {
    let sheets: Vec<Scene> = blocks
        .iter()
        .filter_map(|block| match block {
            Block::Sheet(sheet) => Some(sheet.clone()),
            _ => None,
        })
        .collect();
    if !sheets.is_empty() {
        return sheets;
    }
    let mut pages = Pages::new();
    // Charts that follow each other go two to a row. Any other block is a run by itself.
    let runs = blocks.chunk_by(|a, b| matches!((a, b), (Block::Chart(_), Block::Chart(_))));
    for row in runs.flat_map(|run| run.chunks(2)) {
        match &row[0] {
            Block::Title(words) => pages.words(&brief(words), 14.0, Lettering::Title),
            Block::Heading(words) => pages.heading(words, 10.0),
            Block::Paragraph(words) => pages.words(words, TYPE_SIZE, Lettering::Paragraph),
            Block::Table(table) => pages.table(&table.clone().thinned(MOST_ROWS, text), text),
            Block::Drawing(scene) => pages.put(Scene {
                height: scene.height + 3.0,
                ..scene.clone()
            }),
            Block::Chart(_) => pages.put(chart_row(row, text)),
            Block::Sheet(_) => {}
        }
    }
    pages.finish()
}
