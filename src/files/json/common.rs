//! What the JSON of every command shares.

use crate::mechanics::pass::finding::Severity;
use crate::text::Text;
use crate::text::findings::{Notice, Worded};
use serde_json::{Value, json};

/// Leaves out what is unknown, so that no number is ever null.
pub(super) fn without_nulls(mut value: Value) -> Value {
    match &mut value {
        Value::Object(fields) => {
            fields.retain(|_, field| !field.is_null());
            fields
                .values_mut()
                .for_each(|field| *field = without_nulls(field.take()));
        }
        Value::Array(items) => items
            .iter_mut()
            .for_each(|item| *item = without_nulls(item.take())),
        _ => {}
    }
    value
}

pub(super) fn findings<F: Worded>(findings: &[F], text: Text) -> Value {
    let finding = |notice: Notice| {
        let severity = match notice.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        };
        json!({
            "code": notice.code,
            "severity": severity,
            "message": notice.message,
            "from": notice.stretch.map(|stretch| stretch.min),
            "to": notice.stretch.map(|stretch| stretch.max),
            "advice": notice.advice,
        })
    };
    without_nulls(text.notices(findings).into_iter().map(finding).collect())
}
