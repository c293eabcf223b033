//! What another value of one input would do to the pass.

use super::PassCharts;
use crate::figures::chart::{Band, Chart, Style};
use crate::figures::charts::titled;
use crate::figures::palette::Role;
use crate::mechanics::studies::what_if::{Sweep, SweepPoint};
use crate::mechanics::units::Unit;

impl PassCharts<'_> {
    /// The form error and the time against one input.
    pub fn what_if(&self, sweep: &Sweep) -> [Chart; 2] {
        let mut form = self.sweep_chart(sweep, "column-form", Unit::Mm, |point| point.form_error);
        let section = self.analysis.deciding_section().section;
        if let Some(tolerance) = self.analysis.turning.drawing.tolerance(section) {
            form.bands.push(Band {
                name: self.text.get("band-tolerance"),
                role: Role::Good,
                low: 0.0,
                high: tolerance.width,
            });
        }
        let time = self.sweep_chart(sweep, "column-time", Unit::Minute, |point| point.time);
        [form, time]
    }

    fn sweep_chart(
        &self,
        sweep: &Sweep,
        key: &str,
        unit: Unit,
        value: fn(&SweepPoint) -> f64,
    ) -> Chart {
        let text = self.text;
        let field = sweep.input.field();
        let x_name = format!("{} {}", text.label(&field), field.symbol);
        let mut chart = Chart {
            from_zero: true,
            marks: vec![(sweep.now, Role::Ink)],
            ..titled(text, key, unit, &x_name, field.unit)
        };
        let curve = sweep.points.iter().map(|point| (point.input, value(point)));
        chart.add("", Role::Wanted, Style::Line, curve);
        if let Some(pinned) = self.pinned
            && let Some(input) = sweep.input.value(&pinned.turning)
        {
            let point = SweepPoint {
                input,
                form_error: pinned.wanted.form_error(),
                time: pinned.wanted.time,
            };
            let dot = [(input, value(&point))];
            chart.add(&text.get("curve-pinned"), Role::Pinned, Style::Dots, dot);
        }
        chart
    }
}
