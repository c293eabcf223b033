//! A scene as SVG, PNG or the pages of a PDF.

use super::error::FileError;
use crate::figures::font::{self, SUBSCRIPT_SIZE};
use crate::figures::palette::{Palette, Role};
use crate::figures::scene::{Anchor, Label, Point, Scene, Shape};
use crate::text::{brief, subscript_runs};
use krilla::Document;
use krilla::geom::Size;
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::{tiny_skia, usvg};

/// Text as text: markup is escaped, and what XML cannot hold becomes a space.
fn escaped(text: &str) -> String {
    let text = text.replace(
        |c: char| c.is_control() || ['\u{fffe}', '\u{ffff}'].contains(&c),
        " ",
    );
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

fn listed<'a>(points: impl Iterator<Item = &'a Point>) -> String {
    points
        .map(|(x, y)| format!("{x:.2},{y:.2}"))
        .collect::<Vec<_>>()
        .join(" ")
}

fn hex_colour(palette: Palette, role: Role) -> String {
    let [red, green, blue] = palette.rgb(role);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn text_content(label: &Label) -> String {
    if label.verbatim {
        return escaped(&label.text);
    }
    let shift = -0.2 * label.size;
    let small = SUBSCRIPT_SIZE * label.size;
    let mut content = String::new();
    for (run, is_subscript) in subscript_runs(&label.text) {
        let words = escaped(run);
        if is_subscript {
            content.push_str(&format!(
                r#"<tspan baseline-shift="{shift:.2}" font-size="{small:.2}">{words}</tspan>"#
            ));
        } else {
            content.push_str(&words);
        }
    }
    content
}

fn text_element(label: &Label, colour: &str) -> String {
    let (x, middle) = label.at;
    let size = label.size;
    let y = middle + 0.35 * size;
    let anchor = match label.anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let weight = if label.bold {
        r#" font-weight="bold""#
    } else {
        ""
    };
    let words = text_content(label);
    format!(
        r#"<text x="{x:.2}" y="{y:.2}" font-size="{size:.2}" text-anchor="{anchor}" fill="{colour}"{weight}>{words}</text>"#
    )
}

fn element(shape: &Shape, palette: Palette) -> String {
    match shape {
        Shape::Line {
            points,
            width,
            role,
            dashed,
        } => {
            let points = listed(points.iter());
            let colour = hex_colour(palette, *role);
            let dashes = if *dashed {
                format!(
                    r#" stroke-dasharray="{:.1} {:.1}""#,
                    3.0 + 2.0 * width,
                    2.0 + width
                )
            } else {
                String::new()
            };
            format!(
                r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="{width:.2}"{dashes}/>"#
            )
        }
        Shape::Strip {
            sides: [there, back],
            role,
            opacity,
        } => {
            let points = listed(there.iter().chain(back.iter().rev()));
            let colour = hex_colour(palette, *role);
            format!(r#"<polygon points="{points}" fill="{colour}" fill-opacity="{opacity}"/>"#)
        }
        Shape::Dot {
            at: (x, y),
            radius,
            role,
        } => {
            let colour = hex_colour(palette, *role);
            format!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" fill="{colour}"/>"#)
        }
        Shape::Label(label) => text_element(label, &hex_colour(palette, label.role)),
    }
}

pub(super) fn svg(scene: &Scene, palette: Palette) -> String {
    let Scene { width, height, .. } = scene;
    let body: Vec<String> = scene
        .shapes
        .iter()
        .map(|shape| element(shape, palette))
        .collect();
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
    let tree =
        usvg::Tree::from_str(&svg(scene, Palette::Light), &options()).map_err(FileError::render)?;
    let pixels = tiny_skia::Pixmap::new(2 * scene.width as u32, 2 * scene.height as u32);
    let mut pixels = pixels.ok_or_else(|| FileError::render((scene.width, scene.height)))?;
    resvg::render(
        &tree,
        tiny_skia::Transform::from_scale(2.0, 2.0),
        &mut pixels.as_mut(),
    );
    pixels.encode_png().map_err(FileError::render)
}

pub(super) fn pdf(title: &str, pages: &[Scene], palette: Palette) -> Result<Vec<u8>, FileError> {
    let options = options();
    let mut document = Document::new();
    document.set_metadata(
        Metadata::new()
            .title(brief(title))
            .creator("Shaftline".into()),
    );
    for scene in pages {
        let tree =
            usvg::Tree::from_str(&svg(scene, palette), &options).map_err(FileError::render)?;
        let size = Size::from_wh(scene.width as f32, scene.height as f32)
            .ok_or_else(|| FileError::render(scene.width))?;
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        surface.draw_svg(&tree, size, SvgSettings::default());
        surface.finish();
        page.finish();
    }
    document.finish().map_err(FileError::render)
}

/// The program's icon as RGBA pixels, `side` to a row.
pub(crate) fn icon(side: u32) -> Option<Vec<u8>> {
    let tree = usvg::Tree::from_str(
        include_str!("../../assets/icon.svg"),
        &usvg::Options::default(),
    )
    .ok()?;
    let mut pixels = tiny_skia::Pixmap::new(side, side)?;
    let scale = side as f32 / tree.size().width();
    resvg::render(
        &tree,
        tiny_skia::Transform::from_scale(scale, scale),
        &mut pixels.as_mut(),
    );
    Some(pixels.take_demultiplied())
}
