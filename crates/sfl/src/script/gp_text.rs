//! Text as GP reads it: strings, printed values, and JSON. None of it can become a command.

use std::collections::BTreeMap;
use std::fmt::Write;

use serde_json::value::RawValue;
use sfl_lift::Error;

use super::names::{is_safe, renamed};
use super::sums::shallow;

/// JSON that is nested deeper, as only an id can be, is left as a string.
const MAX_DEPTH: usize = 32;

/// GP has no null, and its own functions give this for "none".
pub(super) const NULL: &str = "[]";

/// A GP expression for this string, on one line. NUL, which GP cannot hold, becomes U+FFFD.
pub fn string(text: &str) -> String {
    let (mut quoted, mut is_one_literal) = (String::from('"'), true);
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            '\0' => quoted.push(char::REPLACEMENT_CHARACTER),
            // GP has no escape for these, and a terminal would obey them.
            _ if c.is_control() => {
                is_one_literal = false;
                let bytes = c.to_string().into_bytes();
                write!(quoted, "\", Strchr({bytes:?}), \"").expect("a string takes any text");
            }
            _ => quoted.push(c),
        }
    }
    if is_one_literal { quoted + "\"" } else { format!("Str({quoted}\")") }
}

/// A GP expression that raises this error.
pub fn raise(error: &Error) -> String {
    format!("error({})", string(&format!("sfl: {}: {error}", error.kind().name())))
}

/// A printed exact value, in GP's variables whatever the user has assigned to their names.
pub(super) fn expression(text: &str) -> String {
    let in_name = |c: char| c.is_alphanumeric() || c == '_';
    let is_arithmetic = text.chars().all(|c| in_name(c) || "+-*/^() ".contains(c));
    let is_call = |(at, _)| text[..at].trim_end().ends_with(in_name);
    if text.is_empty() || !is_arithmetic || text.match_indices('(').any(is_call) {
        return string(text);
    }
    renamed(&shallow(text, None), |name| {
        // A name such as `theta` belongs to a function, and cannot be quoted.
        Some(if is_safe(name) { format!("'{name}") } else { format!("varlower(\"{name}\", 'x)") })
    })
}

/// Encloses the rows, which have `;` between them, as a matrix of two columns.
pub(super) fn matrix_brackets(rows: usize) -> (&'static str, &'static str) {
    match rows {
        0 => ("matrix(0, 2", ")"),
        1 => ("Mat([", "])"),
        _ => ("[", "]"),
    }
}

/// Valid JSON as a GP value, with a `Map` for an object.
pub(crate) fn of_json(json: &str) -> String {
    nested(json.trim(), 0).unwrap_or_else(|| string(json))
}

fn nested(json: &str, depth: usize) -> Option<String> {
    let inner =
        |json: &RawValue| nested(json.get(), depth + 1).unwrap_or_else(|| string(json.get()));
    Some(match json.as_bytes().first()? {
        b'[' | b'{' if depth == MAX_DEPTH => return None,
        b'[' => {
            let items: Vec<&RawValue> = serde_json::from_str(json).ok()?;
            format!("[{}]", items.into_iter().map(inner).collect::<Vec<_>>().join(", "))
        }
        b'{' => {
            let members: BTreeMap<String, &RawValue> = serde_json::from_str(json).ok()?;
            let rows =
                members.iter().map(|(key, value)| format!("{}, {}", string(key), inner(value)));
            let (open, close) = matrix_brackets(members.len());
            format!("Map({open}{}{close})", rows.collect::<Vec<_>>().join("; "))
        }
        b'"' => string(&serde_json::from_str::<String>(json).ok()?),
        b't' => "1".into(),
        b'f' => "0".into(),
        b'n' => NULL.into(),
        // GP stops at an exponent that is too large for it.
        _ if json.contains(['e', 'E']) && !json.parse().is_ok_and(f64::is_normal) => return None,
        _ => json.into(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_arithmetic_is_left_for_gp_to_evaluate() {
        assert_eq!(expression("x^2 - (t + 1)/3*th2"), "'x^2 - ('t + 1)/3*varlower(\"th2\", 'x)");
        assert_eq!(expression("quit (1)"), "\"quit (1)\"");
        assert_eq!(expression("x = 1"), "\"x = 1\"");
    }

    #[test]
    fn json_that_gp_could_not_hold_is_a_string() {
        assert_eq!(
            of_json("[1.5, 1e999, null, \"\\ud800\"]"),
            r#"[1.5, "1e999", [], "\"\\ud800\""]"#
        );
        let deep = "[".repeat(10_000) + &"]".repeat(10_000);
        assert!(of_json(&deep).starts_with(&("[".repeat(MAX_DEPTH) + "\"[")));
    }
}
