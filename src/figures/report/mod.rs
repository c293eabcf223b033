//! Each result as a row of blocks. The terminal prints them, a PDF lays them out, a spreadsheet
//! takes the tables and a picture takes the charts.

mod block;
mod measured;
mod pass;
mod plan;
mod roughness;
mod system;
mod vibration;

pub(crate) use block::{Block, PAGE_WIDTH, TYPE_SIZE, findings};
pub(crate) use measured::{calibration, calibration_words, force_fit};
pub(crate) use pass::{pass, pass_results};
pub(crate) use plan::plan;
pub(crate) use roughness::{roughness, roughness_words};
pub(crate) use system::set_up;
pub(crate) use vibration::{torsion, torsion_headline, vibration, vibration_words};
