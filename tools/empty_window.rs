//! An empty eframe window: what `tools/measure.py` compares the start of Shaftline with.

use eframe::egui;

struct Empty;

impl eframe::App for Empty {
    fn ui(&mut self, _: &mut egui::Ui, _: &mut eframe::Frame) {}
}

fn main() -> eframe::Result {
    let viewport = egui::ViewportBuilder::default().with_inner_size([1366.0, 768.0]);
    eframe::run_native(
        "Shaftline",
        eframe::NativeOptions {
            viewport,
            ..Default::default()
        },
        Box::new(|_| Ok(Box::new(Empty))),
    )
}
