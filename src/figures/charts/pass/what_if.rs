//! What another value of one input would do to the pass.

use super::PassCharts;
use crate::figures::chart::{Band, Chart, Style};
use crate::figures::charts::titled;
use crate::figures::palette::Role;
use crate::mechanics::job::typed::Model;
use crate::mechanics::studies::what_if::{Sweep, SweepPoint};
use crate::mechanics::units::Unit;

impl PassCharts<'_> {
    /// The form error and the time against one input.
    pub fn what_if(&self, sweep: &Sweep) -> [Chart; 2] {
        let mut form = self.sweep_chart(sweep, "column-form", Unit::Mm, |point| point.form_error);
        if self.analysis.published_form().is_some() {
            form.series[0].name = self.text.variant("model", Model::UnderTool);
            let points = sweep.points.iter();
            let curve = points.filter_map(|point| Some((point.input, point.published_form_error?)));
            form.add(
                &self.text.get("curve-published"),
                Role::Machine,
                Style::Dashed,
                curve,
            );
        }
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
            let dot = [(input, value(&SweepPoint::of(pinned, input)))];
            chart.add(&text.get("curve-pinned"), Role::Pinned, Style::Dots, dot);
        }
        chart
    }
}
