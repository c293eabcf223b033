//! Turns what a view shows into a report, a card or a program.

use super::purpose::Purpose;
use super::state::App;
use crate::figures::report::{self, Block};
use crate::figures::{card, charts, operation};
use crate::files::export::{self, Format};
use crate::files::gcode;
use crate::ui::state::command::Command;
use crate::ui::state::view::View;

impl App {
    /// The blocks of the view's report, if its result is that of the job as it now stands.
    fn view_report(&mut self, format: Format) -> Option<Vec<Block>> {
        let (context, job, text, results) = (
            &self.context,
            &self.document.job,
            self.text,
            &mut self.results,
        );
        Some(match self.views.current {
            View::Pass => report::pass(
                &results.pass_with_advice(context, job, text)?,
                self.views.player.z,
                text,
            ),
            View::Plan => {
                let planning = results.planning(context, job).current()?.clone();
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

    fn prepare_export(&mut self, command: Command) -> Option<Purpose> {
        let (text, title) = (self.text, self.document.job.title.clone());
        let document = |blocks| Box::new(export::Document::new(&title, blocks, text));
        let card = |blocks| Purpose::Export(Box::new(document(blocks).in_grey()), Format::Pdf);
        Some(match command {
            Command::ExportChart(..) if !self.views.is_current => return None,
            Command::ExportChart(chart, format) => {
                Purpose::Export(document(vec![Block::Chart(*chart)]), format)
            }
            Command::Export(format) => Purpose::Export(document(self.view_report(format)?), format),
            Command::ExportCard | Command::ExportProgram(_) if self.view() == View::Part => {
                let result = self
                    .results
                    .part(&self.context, &self.document.job, text)
                    .current()?
                    .clone();
                let Command::ExportProgram(dialect) = command else {
                    return Some(card(operation::card::card(&title, &result.operation, text)));
                };
                let route = result.operation.route.as_ref().ok()?;
                let index = self.views.part.set_up_in(route);
                Purpose::Program(
                    gcode::set_up_program(&title, &result.operation, route, index, dialect),
                    dialect,
                )
            }
            Command::ExportCard if self.view() != View::Plan => card(card::of_pass(
                &*self
                    .results
                    .pass_with_advice(&self.context, &self.document.job, text)?,
                text,
            )),
            _ => {
                let planning = self
                    .results
                    .planning(&self.context, &self.document.job)
                    .current()?
                    .clone();
                let strategy = self.views.plan.strategy_in(&planning);
                match command {
                    Command::ExportProgram(dialect) => Purpose::Program(
                        gcode::program(
                            &title,
                            &planning.turning,
                            planning.plan(strategy).ok()?,
                            dialect,
                        ),
                        dialect,
                    ),
                    _ => card(card::of_plan(
                        &planning,
                        planning.plan(strategy).ok()?,
                        text,
                    )),
                }
            }
        })
    }

    /// Only a result of the job as it now stands may leave the screen.
    pub(in crate::ui) fn export(&mut self, command: Command) {
        if self.refuses_unread_text() {
            return;
        }
        match self.prepare_export(command) {
            Some(purpose) => self.ask_for_path(purpose),
            None => self.tell(self.text.get("export-no-result")),
        }
    }
}
