//! A turning tool as the user typed it.

use crate::mechanics::shop::tool::Tool;
use crate::mechanics::stored::stored;

stored! {
    #[derive(Default)]
    struct TypedTool as "Tool" {} optional {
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
