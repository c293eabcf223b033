//! What a panel or a view works with.

use crate::files::library::Library;
use crate::mechanics::job::typed::Job;
use crate::ui::state::results::Results;
use crate::ui::widgets::form::Form;

/// The job being edited, with the form that draws its fields and the results computed from it.
pub(in crate::ui) struct Editing<'a> {
    pub form: Form<'a>,
    pub job: &'a mut Job,
    pub results: &'a mut Results,
    pub library: &'a Library,
    /// The result being drawn is that of the job as it now stands, so it may be acted on.
    pub is_current: bool,
}
