//! Turns what a view shows into a report, a card or a program.

use super::purpose::Purpose;
use super::state::App;
use crate::figures::chart::Chart;
use crate::figures::report::{self, Block};
use crate::figures::{card, charts, operation};
use crate::files::export::{self, Format};
use crate::files::gcode::{self, Dialect};
use crate::ui::state::view::View;
use crate::ui::state::worker::guarded;

impl App {
    /// The blocks of the view's report, if its result is that of the job as it now stands.
    fn view_report(&mut self, format: Format) -> Option<Vec<Block>> {
        let (context, job, text) = (&self.context, &self.document.job, self.text);
        let results = &mut self.results;
        Some(match self.views.current {
            View::Pass => report::pass(
                &results.pass_with_advice(context, job)?,
                self.views.player.z,
                text,
            ),
            View::Plan => {
                let planning = results.planning_with_advice(context, job)?;
                report::plan(&planning, self.views.plan.strategy_in(&planning), text)
            }
            View::Part => export::operation_blocks(
                &results.part(context, job, text).current()?.operation,
                format,
                text,
            ),
            View::Trial if self.views.trial.dynamometer => {
                let fit = results.force_fit(context, job).current()?.clone();
                report::force_fit(&fit, text)
                    .into_iter()
                    .chain([Block::Chart(charts::measured::forces(&fit, text))])
                    .collect()
            }
            View::Trial => {
                let fit = results.calibration(context, job).current()?.clone();
                report::calibration(&fit, text)
                    .into_iter()
                    .chain(
                        charts::measured::trial_cuts(&fit, text)
                            .into_iter()
                            .map(Block::Chart),
                    )
                    .collect()
            }
            View::Vibration => report::vibration(results.stability(context, job).current()?, text),
            View::Roughness => report::roughness(results.roughness(context, job).current()?, text),
            View::Torsion => report::torsion(results.torsion(context, job).current()?, text),
        })
    }

    /// The blocks of the card: the part's or the plan's in their views, and elsewhere the pass's.
    fn view_card(&mut self) -> Option<Vec<Block>> {
        let (context, job, text) = (&self.context, &self.document.job, self.text);
        let results = &mut self.results;
        Some(match self.views.current {
            View::Part => {
                let result = results.part(context, job, text).current()?.clone();
                operation::card::card(&text.job_name(job), &result.operation, text)
            }
            View::Plan => {
                let planning = results.planning(context, job).current()?.clone();
                let strategy = self.views.plan.strategy_in(&planning);
                card::of_plan(&planning, planning.plan(strategy).ok()?, text)
            }
            // A plan's advice is not on its card, which so need not wait for it.
            _ if job.by_plan.is_some() => {
                card::of_pass(&results.pass(context, job, text).current()?.analysis, text)
            }
            _ => {
                let analysis = results.pass_with_advice(context, job)?;
                card::of_pass_with_offer(job, &analysis, text)
            }
        })
    }

    /// The program of the chosen set-up in the Part view, and elsewhere that of the chosen plan.
    fn view_program(&mut self, dialect: Dialect) -> Option<String> {
        let (context, job, text) = (&self.context, &self.document.job, self.text);
        let results = &mut self.results;
        Some(if self.views.current == View::Part {
            let result = results.part(context, job, text).current()?.clone();
            let route = result.operation.sound_route()?;
            let index = self.views.part.set_up_in(route);
            gcode::set_up_program(&job.title, &result.operation, route, index, dialect)
        } else {
            let planning = results.planning(context, job).current()?.clone();
            let strategy = self.views.plan.strategy_in(&planning);
            let plan = planning.plan(strategy).ok()?;
            gcode::program(&job.title, &planning.turning, plan, dialect)
        })
    }

    fn under_job_title(&self, blocks: Vec<Block>) -> export::Document {
        export::Document::new(&self.document.job.title, blocks, self.text)
    }

    pub(super) fn export_report(&mut self, format: Format) {
        self.export(|app| {
            let blocks = app.view_report(format)?;
            let report = app.under_job_title(blocks);
            Some(Purpose::Export(Box::new(report), format))
        });
    }

    pub(super) fn export_card(&mut self) {
        self.export(|app| {
            let blocks = app.view_card()?;
            let name = match app.views.current {
                View::Part => app.text.job_name(&app.document.job),
                _ => app.text.pass_name(&app.document.job),
            };
            let card = export::Document::new(&name, blocks, app.text).in_grey();
            Some(Purpose::Card(Box::new(card)))
        });
    }

    pub(super) fn export_chart(&mut self, chart: Chart, format: Format) {
        self.export(|app| {
            if !app.views.is_current {
                return None;
            }
            let page = app.under_job_title(vec![Block::Chart(chart)]);
            Some(Purpose::Export(Box::new(page), format))
        });
    }

    pub(super) fn export_program(&mut self, dialect: Dialect) {
        self.export(|app| Some(Purpose::Program(app.view_program(dialect)?, dialect)));
    }

    /// Asks where to save what `prepare` gives. Only a result of the job as it now stands may leave
    /// the screen, so with any other it gives `None`.
    fn export(&mut self, prepare: impl FnOnce(&mut Self) -> Option<Purpose>) {
        if self.refuses_unread_text() {
            return;
        }
        match guarded(|| prepare(self)) {
            Ok(Some(purpose)) => self.ask_for_path(purpose),
            Ok(None) => self.tell(self.text.get("export-no-result")),
            Err(failure) => self.tell(self.text.fault(&failure)),
        }
    }
}
