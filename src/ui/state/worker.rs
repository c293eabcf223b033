//! Keeps a result up to date with its input, off the window's thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use eframe::egui::{self, Context};

use crate::mechanics::job::input_error::{InputError, Problem};
use crate::mechanics::numeric::Cancel;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::ui) enum Pace {
    /// So quick that it is done within the frame.
    Inline,
    /// A short run may finish before the next starts, so that the view follows a drag.
    Live,
    /// Any edit cancels the run.
    Latest,
    /// The same, but the work waits for a pause in the edits, so that it takes nothing from a drag.
    AfterAPause,
}

const LIVE_RUN: Duration = Duration::from_millis(200);
/// The tests wait for every result, and would only stand idle.
const PAUSE: Duration = Duration::from_millis(if cfg!(test) { 0 } else { 120 });

struct Run<I, O> {
    input: Box<I>,
    since: Instant,
    cancel: Cancel,
    result: Receiver<Result<O, InputError>>,
}

impl<I, O> Drop for Run<I, O> {
    fn drop(&mut self) {
        self.cancel.stop();
    }
}

pub(in crate::ui) struct Worker<I, O> {
    /// The input of `good` or of `error`, whichever is newer. A job is large, and on Windows the
    /// window's stack is small, so inputs are boxed.
    done: Option<Box<I>>,
    good: Option<Arc<O>>,
    error: Option<InputError>,
    run: Option<Run<I, O>>,
    /// The last good result that is not of a half-typed number. It is what stays under an error.
    whole: Option<Arc<O>>,
    /// The field that has the focus, and whether the input has changed since it got it.
    field: Option<egui::Id>,
    is_typed_in: bool,
    #[cfg(test)]
    pub must_panic: bool,
}

impl<I, O> Default for Worker<I, O> {
    fn default() -> Self {
        Self {
            done: None,
            good: None,
            error: None,
            run: None,
            whole: None,
            field: None,
            is_typed_in: false,
            #[cfg(test)]
            must_panic: false,
        }
    }
}

/// A worker's state in one frame.
pub(in crate::ui) struct Latest<O> {
    /// The last good result, which may be of an earlier input.
    pub good: Option<Arc<O>>,
    pub error: Option<InputError>,
    pub busy: bool,
}

impl<O> Latest<O> {
    /// The error, if it is a fault of the program's and not of the job's.
    pub fn failure(&self) -> Option<&InputError> {
        let is_failure =
            |error: &&InputError| matches!(error.problem, Problem::ComputationFailed(_));
        self.error.as_ref().filter(is_failure)
    }

    /// The result of the present input.
    pub fn current(&self) -> Option<&Arc<O>> {
        if self.busy || self.error.is_some() {
            None
        } else {
            self.good.as_ref()
        }
    }
}

impl<I: Clone + PartialEq + Send + 'static, O: Send + 'static> Worker<I, O> {
    fn finish(&mut self, input: Box<I>, result: Result<O, InputError>) {
        self.done = Some(input);
        self.run = None;
        match result {
            Ok(good) => {
                self.good = Some(Arc::new(good));
                self.error = None;
            }
            Err(error) => {
                self.error = Some(error);
                self.good = self.whole.clone();
            }
        }
    }

    /// The state to show while this worker waits for its input from another.
    pub fn waiting_for<T>(&self, other: Latest<T>) -> Latest<O> {
        let good = if other.error.is_some() {
            &self.whole
        } else {
            &self.good
        };
        Latest {
            good: good.clone(),
            error: other.error,
            busy: other.busy,
        }
    }

    /// Also for a view that is no longer on screen to ask. A result that no frame has seen yet still
    /// counts as running, since that frame may start another run.
    #[cfg(any(test, feature = "workloads"))]
    pub fn is_running(&mut self) -> bool {
        let was_started = self.is_started();
        self.collect_result();
        was_started
    }

    pub fn is_started(&self) -> bool {
        self.run.is_some()
    }

    /// Frees the processor of a run whose input is out of date.
    pub fn stop(&mut self) {
        self.run = None;
    }

    /// `pace` is asked only when there is something to compute.
    pub fn update(
        &mut self,
        context: &Context,
        input: &I,
        pace: impl FnOnce() -> Pace,
        compute: fn(&I, &Cancel) -> Result<O, InputError>,
    ) -> Latest<O> {
        #[cfg(test)]
        let compute = if self.must_panic {
            |_: &I, _: &Cancel| panic!("a fault for a test")
        } else {
            compute
        };
        self.collect_result();
        let field = focused_field(context);
        if field != self.field {
            self.field = field;
            self.is_typed_in = false;
        }
        if !self.is_typed_in {
            self.whole = self.good.clone();
        }
        if self.done.as_deref() == Some(input) {
            self.run = None;
        } else if self.run.as_ref().is_none_or(|run| *run.input != *input) {
            self.is_typed_in = field.is_some();
            match pace() {
                Pace::Inline => {
                    let outcome = guarded(|| compute(input, &Cancel::default()));
                    self.finish(Box::new(input.clone()), outcome.flatten())
                }
                Pace::Live
                    if self
                        .run
                        .as_ref()
                        .is_some_and(|run| run.since.elapsed() < LIVE_RUN) =>
                {
                    context.request_repaint_after(LIVE_RUN)
                }
                Pace::Live | Pace::Latest => self.start(context, input, Duration::ZERO, compute),
                Pace::AfterAPause => self.start(context, input, PAUSE, compute),
            }
        }
        let busy = self.run.is_some();
        let error = if busy { None } else { self.error.clone() };
        Latest {
            good: self.good.clone(),
            error,
            busy,
        }
    }

    fn collect_result(&mut self) {
        let Some(run) = &self.run else { return };
        if let Ok(result) = run.result.try_recv() {
            let input = run.input.clone();
            self.finish(input, result);
        }
    }

    /// Replaces any run in progress, which cancels it.
    fn start(
        &mut self,
        context: &Context,
        input: &I,
        delay: Duration,
        compute: fn(&I, &Cancel) -> Result<O, InputError>,
    ) {
        let (sender, result) = channel();
        let cancel = Cancel::default();
        self.run = Some(Run {
            input: Box::new(input.clone()),
            since: Instant::now(),
            cancel: cancel.clone(),
            result,
        });
        let input = input.clone();
        let context = context.clone();
        std::thread::spawn(move || {
            std::thread::sleep(delay);
            if cancel.stopped() {
                return;
            }
            let outcome = guarded(|| compute(&input, &cancel)).flatten();
            if sender.send(outcome).is_ok() {
                context.request_repaint();
            }
        });
    }
}

/// Turns a panic into an error to show. The work must only read the job, so that none is left
/// half changed.
pub(in crate::ui) fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, InputError> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let cause = match panic.downcast::<String>() {
            Ok(message) => *message,
            Err(other) => other.downcast_ref::<&str>().copied().unwrap_or("?").into(),
        };
        InputError::new("", Problem::ComputationFailed(cause))
    })
}

/// The text field that has the keyboard.
pub(in crate::ui) fn focused_field(context: &Context) -> Option<egui::Id> {
    let focused = context.memory(|memory| memory.focused());
    focused.filter(|_| context.text_edit_focused())
}
