//! Turning tools.

use super::names::Named;
use crate::mechanics::stored::embedded;
use serde::Deserialize;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum ToolClass {
    Carbide,
    Hss,
}

#[derive(Debug, Deserialize)]
pub(crate) struct Grade {
    pub name: String,
    pub aliases: Vec<String>,
    pub class: ToolClass,
}

impl Named for Grade {
    fn name(&self) -> &str {
        &self.name
    }

    fn aliases(&self) -> &[String] {
        &self.aliases
    }
}

pub(crate) static GRADES: LazyLock<Vec<Grade>> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/grades.ron")));

/// The tool with every value filled in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tool {
    pub grade: &'static Grade,
    pub approach: f64,
    pub trailing: f64,
    pub rake: f64,
    pub inclination: f64,
    pub nose_radius: f64,
    pub wear: f64,
}
