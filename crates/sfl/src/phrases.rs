//! Pieces of text for people, which answers, explanations and scripts share.

use std::fmt::Display;

use sfl_lift::{Invariants, LocalField};

/// Such as `no roots`, `1 root` or `2 roots`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// Such as `[1, 2]`.
pub(crate) fn list(items: impl IntoIterator<Item: Display>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

/// The text, in parentheses unless it can be raised to a power as it is.
pub(crate) fn operand(text: impl Display) -> String {
    let text = text.to_string();
    if text.chars().all(char::is_alphanumeric) { text } else { format!("({text})") }
}

pub(crate) fn okutsu_invariants(invariants: &Invariants) -> String {
    format!(
        "depth {}, width {}, index {}, exponent {}",
        invariants.depth(),
        list(invariants.width()),
        invariants.index(),
        invariants.exponent()
    )
}

/// Such as `mod 5^20`.
pub(crate) fn modulus(field: &LocalField, precision: impl Display) -> String {
    format!("mod {}^{precision}", operand(field.uniformizer()))
}

/// The heading, and the precision that it names because all the items have it.
pub(crate) fn heading(
    what: String,
    field: &LocalField,
    mut precisions: impl Iterator<Item = u64>,
) -> (String, Option<u64>) {
    match precisions.next() {
        None => (what, None),
        Some(first) if precisions.all(|other| other == first) => {
            (format!("{what}, {}:", modulus(field, first)), Some(first))
        }
        Some(_) => (what + ":", None),
    }
}
