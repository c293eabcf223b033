//! A scene as SVG, PNG or the pages of a PDF.

use super::error::FileError;
use crate::figures::font::{self, SUBSCRIPT_SIZE};
use crate::figures::palette::Palette;
use crate::figures::scene::{Anchor, Label, Point, Scene, Shape};
use crate::text::subscript_runs;
use krilla::Document;
use krilla::geom::Size;
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::{tiny_skia, usvg};

/// Text as text: markup is escaped, and what XML cannot hold becomes a space.
fn escaped(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || ['\u{fffe}', '\u{ffff}'].contains(&c), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn listed<'a>(points: impl Iterator<Item = &'a Point>) -> String {
    points.map(|(x, y)| format!("{x:.2},{y:.2}")).collect::<Vec<_>>().join(" ")
}

fn text_element(label: &Label, colour: &str) -> String {
    let Label { at: (x, y), size, .. } = *label;
    let runs = if label.verbatim { vec![(&label.text[..], false)] } else { subscript_runs(&label.text) };
    let run = |(words, low): (&str, bool)| match low {
        true => format!(
            r#"<tspan baseline-shift="{:.2}" font-size="{:.2}">{}</tspan>"#,
            -0.2 * size,
            SUBSCRIPT_SIZE * size,
            escaped(words)
        ),
        false => escaped(words),
    };
    let anchor = match label.anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let weight = if label.bold { r#" font-weight="bold""# } else { "" };
    let words: String = runs.into_iter().map(run).collect();
    format!(
        r#"<text x="{x:.2}" y="{:.2}" font-size="{size:.2}" text-anchor="{anchor}" fill="{colour}"{weight}>{words}</text>"#,
        y + 0.35 * size
    )
}

pub(super) fn svg(scene: &Scene, palette: Palette) -> String {
    let colour = |role| palette.rgb(role).iter().fold("#".to_owned(), |hex, byte| format!("{hex}{byte:02x}"));
    let element = |shape: &Shape| match shape {
        Shape::Line { points, width, role, dashed } => {
            let dashes = if *dashed {
                format!(r#" stroke-dasharray="{:.1} {:.1}""#, 3.0 + 2.0 * width, 2.0 + width)
            } else {
                String::new()
            };
            format!(
                r#"<polyline points="{}" fill="none" stroke="{}" stroke-width="{width:.2}"{dashes}/>"#,
                listed(points.iter()),
                colour(*role)
            )
        }
        Shape::Strip { sides: [a, b], role, opacity } => {
            format!(
                r#"<polygon points="{}" fill="{}" fill-opacity="{opacity}"/>"#,
                listed(a.iter().chain(b.iter().rev())),
                colour(*role)
            )
        }
        Shape::Dot { at: (x, y), radius, role } => {
            format!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" fill="{}"/>"#, colour(*role))
        }
        Shape::Label(label) => text_element(label, &colour(label.role)),
    };
    let Scene { width, height, .. } = scene;
    let body: Vec<String> = scene.shapes.iter().map(element).collect();
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="DejaVu Sans, Verdana, sans-serif" stroke-linejoin="round">
<rect width="{width}" height="{height}" fill="white"/>
{}
</svg>
"#,
        body.join("\n")
    )
}

fn options() -> usvg::Options<'static> {
    let mut options = usvg::Options::default();
    for data in [font::REGULAR, font::BOLD] {
        options.fontdb_mut().load_font_data(data.to_vec());
    }
    options
}

/// At twice the scene's size, for print.
pub(super) fn png(scene: &Scene) -> Result<Vec<u8>, FileError> {
    let tree = usvg::Tree::from_str(&svg(scene, Palette::Light), &options()).map_err(FileError::render)?;
    let pixels = tiny_skia::Pixmap::new(2 * scene.width as u32, 2 * scene.height as u32);
    let mut pixels = pixels.ok_or_else(|| FileError::render((scene.width, scene.height)))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(2.0, 2.0), &mut pixels.as_mut());
    pixels.encode_png().map_err(FileError::render)
}

pub(super) fn pdf(title: &str, pages: &[Scene], palette: Palette) -> Result<Vec<u8>, FileError> {
    let (mut document, options) = (Document::new(), options());
    document.set_metadata(Metadata::new().title(crate::text::brief(title)).creator("Shaftline".into()));
    for scene in pages {
        let tree = usvg::Tree::from_str(&svg(scene, palette), &options).map_err(FileError::render)?;
        let size =
            Size::from_wh(scene.width as f32, scene.height as f32).ok_or_else(|| FileError::render(scene.width))?;
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        surface.draw_svg(&tree, size, SvgSettings::default());
        surface.finish();
        page.finish();
    }
    document.finish().map_err(FileError::render)
}
