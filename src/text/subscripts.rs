//! Finds the subscripts of symbols such as `P_y`.

/// Splits text into runs, each marked as a subscript or not. The `_y` of `P_y` is a subscript; an
/// underscore inside a longer name, as in `form_tolerance`, is not.
pub(crate) fn subscript_runs(text: &str) -> Vec<(&str, bool)> {
    let (mut runs, mut start) = (Vec::new(), 0);
    for (at, _) in text.match_indices('_') {
        let mut before = text[..at].chars().rev();
        let follows_lone_letter = before.next().is_some_and(char::is_alphabetic)
            && before
                .next()
                .is_none_or(|c| !c.is_alphabetic() && !"._".contains(c));
        let end = text[at + 1..]
            .find(|c: char| !c.is_alphanumeric())
            .map_or(text.len(), |length| at + 1 + length);
        if follows_lone_letter && at > start && end > at + 1 {
            runs.extend([(&text[start..at], false), (&text[at + 1..end], true)]);
            start = end;
        }
    }
    runs.push((&text[start..], false));
    runs
}
