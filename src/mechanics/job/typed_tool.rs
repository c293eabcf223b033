//! A turning tool as the user typed it.

use super::input_error::{InputError, Problem, refuse_if};
use crate::mechanics::shop::insert::{Geometry, Insert};
use crate::mechanics::shop::tool::Tool;
use crate::mechanics::stored::stored;

stored! {
    #[derive(Default)]
    struct TypedTool as "Tool" {} optional {
        /// The codes that the angles, the nose and the depth follow from, where those are not typed.
        insert: Option<String>,
        holder: Option<String>,
        grade: Option<String>,
        approach: Option<f64>,
        trailing: Option<f64>,
        rake: Option<f64>,
        inclination: Option<f64>,
        nose_radius: Option<f64>,
        wear: Option<f64>,
        max_depth: Option<f64>,
        max_feed: Option<f64>,
    }
}

impl From<Tool> for TypedTool {
    fn from(tool: Tool) -> Self {
        Self {
            insert: None,
            holder: None,
            grade: Some(tool.grade.name.clone()),
            approach: Some(tool.approach),
            trailing: Some(tool.trailing),
            rake: Some(tool.rake),
            inclination: Some(tool.inclination),
            nose_radius: Some(tool.nose_radius),
            wear: Some(tool.wear),
            max_depth: Some(tool.max_depth),
            max_feed: Some(tool.max_feed),
        }
    }
}

impl TypedTool {
    pub fn geometry(&self) -> Result<Option<Geometry>, InputError> {
        let Some(code) = &self.insert else {
            refuse_if(self.holder.is_some(), "tool.insert", Problem::Missing)?;
            return Ok(None);
        };
        let insert = Insert::parse(code)
            .ok_or_else(|| InputError::new("tool.insert", Problem::BadInsert(code.clone())))?;
        let holder = self.holder.clone().unwrap_or(insert.usual_holder());
        let refused = || {
            InputError::new(
                "tool.holder",
                Problem::BadHolder {
                    typed: holder.clone(),
                    usual: insert.usual_holder(),
                },
            )
        };
        insert.in_holder(&holder).map(Some).ok_or_else(refused)
    }

    pub fn usual_holder(&self) -> Option<String> {
        Some(Insert::parse(self.insert.as_ref()?)?.usual_holder())
    }

    /// The insert and its holder, to be printed.
    pub fn codes(&self) -> Option<String> {
        Some(format!(
            "{}, {}",
            self.insert.as_ref()?,
            self.holder.clone().or(self.usual_holder())?
        ))
    }
}
