//! The shape of a shaft, and the metal that is taken off it.

use crate::mechanics::numeric::{extent, round_to};
use std::f64::consts::PI;
use std::ops::{Deref, Range};

/// A stretch of a shaft with one diameter and one bore.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Section {
    /// The end nearer to the headstock.
    pub start: f64,
    pub end: f64,
    pub diameter: f64,
    pub bore: f64,
}

impl Section {
    pub fn length(&self) -> f64 {
        self.end - self.start
    }

    pub fn contains(&self, z: f64) -> bool {
        (self.start..=self.end).contains(&z)
    }

    pub fn area(&self) -> f64 {
        PI * (self.diameter.powi(2) - self.bore.powi(2)) / 4.0
    }

    pub fn second_moment(&self) -> f64 {
        PI * (self.diameter.powi(4) - self.bore.powi(4)) / 64.0
    }
}

/// Sections that follow each other from the headstock. There is at least one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Shape(Vec<Section>);

impl Deref for Shape {
    type Target = [Section];

    fn deref(&self) -> &[Section] {
        &self.0
    }
}

impl Shape {
    pub fn new(sections: Vec<Section>) -> Self {
        assert!(!sections.is_empty(), "a shaft has a section");
        Self(sections)
    }

    pub fn far_end(&self) -> &Section {
        &self[self.len() - 1]
    }

    pub fn length(&self) -> f64 {
        self.far_end().end
    }

    /// On a shoulder, that of the section nearer the headstock.
    pub fn diameter_at(&self, z: f64) -> f64 {
        let section = self.iter().find(|section| z <= section.end);
        section.unwrap_or(self.far_end()).diameter
    }

    pub fn widest(&self) -> f64 {
        extent(self.iter().map(|section| section.diameter)).1
    }

    /// The stations of one section in the order cut: `step` apart from the far end, and both its
    /// own ends.
    pub fn stations(&self, section: usize, step: f64) -> impl Iterator<Item = f64> {
        let Section { start, end, .. } = self[section];
        let inner = self
            .inner_steps(section, step)
            .map(move |count| round_to(self.length() - count as f64 * step, 9));
        std::iter::once(end).chain(inner).chain([start])
    }

    /// The counts of steps from the far end that land strictly inside a section.
    fn inner_steps(&self, section: usize, step: f64) -> Range<usize> {
        let Section { start, end, .. } = self[section];
        let steps_to = |z: f64| (self.length() - z) / step;
        let first = (steps_to(end) + 1e-6).floor() as usize + 1;
        let past_last = (steps_to(start) - 1e-6).ceil().max(0.0) as usize;
        first..past_last
    }
}

/// The metal between two shapes: what one pass takes off, or a whole job.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Allowance {
    pub stock: Shape,
    /// The nominal shape that is left, which is the stock of the next pass.
    pub turned: Shape,
    depths: Vec<f64>,
}

impl Allowance {
    /// One depth for each section; 0 leaves it uncut.
    pub fn new(stock: Shape, depths: Vec<f64>) -> Self {
        assert_eq!(stock.len(), depths.len());
        let turned = stock.iter().zip(&depths).map(|(section, depth)| Section {
            diameter: round_to(section.diameter - 2.0 * depth, 9),
            ..*section
        });
        Self {
            turned: Shape::new(turned.collect()),
            stock,
            depths,
        }
    }

    pub fn none(stock: Shape) -> Self {
        let depths = vec![0.0; stock.len()];
        Self::new(stock, depths)
    }

    pub fn depth(&self, section: usize) -> f64 {
        self.depths[section]
    }

    pub fn depths(&self) -> &[f64] {
        &self.depths
    }

    pub fn is_cut(&self, section: usize) -> bool {
        self.depths[section] > 0.0
    }

    pub fn deepest(&self) -> f64 {
        extent(self.depths.iter().copied()).1
    }

    /// The sections that are cut, in the order that the tool meets them.
    pub fn cut_sections(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (0..self.depths.len())
            .rev()
            .filter(|&section| self.is_cut(section))
    }

    pub fn cut_length(&self) -> f64 {
        self.cut_sections()
            .map(|section| self.stock[section].length())
            .sum()
    }

    /// The cut section that holds `z`; on a shoulder, the one met first.
    pub fn section_at(&self, z: f64) -> Option<usize> {
        self.cut_sections()
            .find(|&section| self.stock[section].contains(z))
    }

    pub fn station_count(&self, step: f64) -> usize {
        self.cut_sections()
            .map(|section| self.stock.inner_steps(section, step).len() + 2)
            .sum()
    }
}
