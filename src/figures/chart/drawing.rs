//! A chart drawn as a scene, for the exports. The window has a plot of its own.

use super::{AREA_OPACITY, BAND_OPACITY, Chart, Scale, Series, Style};
use crate::figures::font;
use crate::figures::palette::Role;
use crate::figures::scene::{Anchor, Point, Scene, Shape, rectangle};
use crate::text::Text;

impl Chart {
    /// `size` is that of the lettering.
    pub fn scene(&self, width: f64, height: f64, size: f64, text: Text) -> Scene {
        let mut scene = Scene::new(width, height);
        let (x, y) = self.scales();
        let title = scene.label(
            (0.0, 0.8 * size),
            &self.title,
            size,
            Anchor::Start,
            Role::Ink,
        );
        title.bold = true;
        let last_legend_line = self.draw_legend(&mut scene, &y, size);
        let frame = Frame {
            x,
            y,
            left: 5.0 * size,
            right: width - 1.5 * size,
            top: last_legend_line + size,
            bottom: height - 3.0 * size,
            size,
        };
        for (band, low, high) in self.visible_bands(&y) {
            let area = rectangle((frame.left, frame.up(low)), (frame.right, frame.up(high)));
            scene.fill(area, band.role, BAND_OPACITY);
        }
        frame.draw_grid(&mut scene, text);
        frame.draw_axes(&mut scene, &self.x_label);
        for &(value, role) in &self.marks {
            frame.draw_mark(&mut scene, value, role);
        }
        for series in &self.series {
            frame.draw_series(&mut scene, series);
        }
        scene
    }

    /// Returns the y of its last line.
    fn draw_legend(&self, scene: &mut Scene, y_scale: &Scale, size: f64) -> f64 {
        let mut x = 0.0;
        let mut y = 2.2 * size;
        for (entry, role) in self.legend(y_scale) {
            let room = font::width(&entry, 0.9 * size, false) + size;
            if x > 0.0 && x + room > scene.width {
                x = 0.0;
                y += 1.2 * size;
            }
            scene.label((x, y), entry, 0.9 * size, Anchor::Start, role);
            x += room;
        }
        y
    }
}

/// The part of a scene that lies between the axes.
struct Frame {
    x: Scale,
    y: Scale,
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
    /// The size of the lettering; lines follow it.
    size: f64,
}

impl Frame {
    /// The scene's x for a plot coordinate.
    fn across(&self, place: f64) -> f64 {
        self.left + (place - self.x.low) / (self.x.high - self.x.low) * (self.right - self.left)
    }

    /// The scene's y for a plot coordinate.
    fn up(&self, place: f64) -> f64 {
        self.bottom - (place - self.y.low) / (self.y.high - self.y.low) * (self.bottom - self.top)
    }

    /// Where a pair of values is drawn.
    fn point(&self, x: f64, y: f64) -> Point {
        (self.across(self.x.place(x)), self.up(self.y.place(y)))
    }

    fn draw_grid(&self, scene: &mut Scene, text: Text) {
        let size = self.size;
        for tick in self.x.ticks((self.right - self.left) / size / 5.0) {
            let x = self.across(tick);
            let words = self.x.tick_label(tick, text);
            scene.line([(x, self.top), (x, self.bottom)], 0.5, Role::Grid);
            scene.label(
                (x, self.bottom + 0.9 * size),
                words,
                0.9 * size,
                Anchor::Middle,
                Role::Ink,
            );
        }
        for tick in self.y.ticks((self.bottom - self.top) / size / 1.8) {
            let y = self.up(tick);
            let words = self.y.tick_label(tick, text);
            scene.line([(self.left, y), (self.right, y)], 0.5, Role::Grid);
            scene.label(
                (self.left - 0.4 * size, y),
                words,
                0.9 * size,
                Anchor::End,
                Role::Ink,
            );
        }
    }

    fn draw_axes(&self, scene: &mut Scene, x_label: &str) {
        scene.line(
            [
                (self.left, self.top),
                (self.left, self.bottom),
                (self.right, self.bottom),
            ],
            0.7,
            Role::Ink,
        );
        let middle = (self.left + self.right) / 2.0;
        scene.label(
            (middle, self.bottom + 2.2 * self.size),
            x_label,
            0.9 * self.size,
            Anchor::Middle,
            Role::Ink,
        );
    }

    fn draw_mark(&self, scene: &mut Scene, value: f64, role: Role) {
        let place = self.x.place(value);
        if self.x.low < place && place < self.x.high {
            let x = self.across(place);
            scene.dashed([(x, self.top), (x, self.bottom)], 0.7, role);
        }
    }

    fn draw_series(&self, scene: &mut Scene, series: &Series) {
        let role = series.role;
        let points: Vec<Point> = series
            .points
            .iter()
            .map(|&(x, y)| self.point(x, y))
            .collect();
        match &series.style {
            Style::Line => scene.line(points, self.size / 6.0, role),
            Style::Dashed => scene.dashed(points, self.size / 7.0, role),
            Style::Dots => {
                for at in points {
                    scene.shapes.push(Shape::Dot {
                        at,
                        radius: self.size / 4.0,
                        role,
                    });
                }
            }
            Style::Area(floor) => {
                let below = series
                    .points
                    .iter()
                    .zip(floor)
                    .map(|(&(x, _), &low)| self.point(x, low));
                scene.fill([points, below.collect()], role, AREA_OPACITY);
            }
        }
    }
}
