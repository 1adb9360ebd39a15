//! Taking apart an answer as `sfl`, GP, Sage or Magma printed it. The polynomials stay text.

use serde_json::{Map, Value};
use sfl_lift::{Error, ErrorKind, Result};

use crate::brackets::{inside, split, top_level};

/// What an answer says.
#[derive(Debug, Default)]
pub(super) struct Claims {
    pub(super) items: Vec<Claim>,
    /// Whether the items are roots, if the answer says.
    pub(super) are_roots: Option<bool>,
    /// The other keys of a JSON answer.
    pub(super) facts: Map<String, Value>,
}

/// A factor, a root, or the constant of a product.
#[derive(Debug, Default)]
pub(super) struct Claim {
    pub(super) text: String,
    pub(super) multiplicity: Option<u64>,
    pub(super) precision: Option<u64>,
    /// The other keys of a row of a JSON answer.
    pub(super) facts: Map<String, Value>,
}

impl Claim {
    fn new(text: &str, multiplicity: Option<u64>) -> Self {
        Self { text: text.into(), multiplicity, ..Self::default() }
    }
}

fn unreadable(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Parse, message)
}

pub(super) fn read(text: &str) -> Result<Claims> {
    let text = text.trim_start_matches('\u{feff}').trim();
    let starts_json = |open| text.strip_prefix(open).map(str::trim_start);
    if starts_json('{').is_some_and(|rest| rest.starts_with('"'))
        || starts_json('[').is_some_and(|rest| rest.starts_with(['"', '{']))
    {
        let json = serde_json::from_str(text);
        return from_json(json.map_err(|e| unreadable(format!("it is not one JSON value: {e}")))?);
    }
    if text.lines().next().is_some_and(|line| line.contains(" over ") || line.contains(" in ")) {
        return Err(unreadable("this is the text for people; give the output of --json instead"));
    }
    Ok(Claims { items: from_session(text)?, ..Claims::default() })
}

fn from_json(json: Value) -> Result<Claims> {
    let (rows, are_roots, facts) = match json {
        Value::Object(mut facts) => match (facts.remove("factors"), facts.remove("roots")) {
            (Some(rows), None) => (rows, Some(false), facts),
            (None, Some(rows)) => (rows, Some(true), facts),
            _ => {
                return Err(Error::invalid("it must have either the key \"factors\" or \"roots\""));
            }
        },
        rows => (rows, None, Map::new()),
    };
    let Value::Array(rows) = rows else { return Err(unreadable("expected an array of factors")) };
    Ok(Claims { items: rows.into_iter().map(from_row).collect::<Result<_>>()?, are_roots, facts })
}

fn from_row(row: Value) -> Result<Claim> {
    let mut facts = match row {
        Value::Object(facts) => facts,
        text => Map::from_iter([("poly".into(), text)]),
    };
    let Some(Value::String(text)) = facts.remove("poly").or_else(|| facts.remove("root")) else {
        return Err(unreadable(
            "each factor needs a \"poly\", and each root a \"root\", in quotes",
        ));
    };
    let mut count = |key| {
        let fault = || unreadable(format!("\"{key}\" must be a positive integer"));
        let value = facts.remove(key).filter(|value| !value.is_null());
        value.map(|value| value.as_u64().filter(|n| *n > 0).ok_or_else(fault)).transpose()
    };
    Ok(Claim { text, multiplicity: count("multiplicity")?, precision: count("precision")?, facts })
}

/// What a session of GP, Sage or Magma shows.
fn from_session(text: &str) -> Result<Vec<Claim>> {
    let named = top_level(text).find(|&(_, c)| c == '=');
    let text = named.map_or(text, |(at, _)| &text[at + 1..]).trim().trim_end_matches([';', '~']);
    let text = text.strip_prefix("Mat").and_then(|rest| inside(rest, '(', ')')).unwrap_or(text);
    if text.starts_with("matrix(0") {
        return Ok(Vec::new());
    }
    if let Some(list) = inside(text, '[', ']') {
        return from_list(list);
    }
    let lines = split(text, '\n');
    let rows: Option<Vec<_>> = lines.iter().map(|line| inside(line, '[', ']')).collect();
    match rows {
        _ if lines.is_empty() => Err(unreadable("it is empty; write [] for no factors or roots")),
        Some(rows) => rows.into_iter().map(shown_row).collect(),
        None if lines.iter().any(|line| line.ends_with(['+', '-', '*', '\\']))
            || lines.iter().any(|line| line.starts_with(['+', '*']) || line.starts_with("- ")) =>
        {
            Ok(from_product(text))
        }
        None => Ok(lines.into_iter().flat_map(from_product).collect()),
    }
}

/// The inside of `[f, 1; g, 2]`, `[(f, 1), (g, 2)]`, `[<f, 1>, <g, 2>]`, `[f, g]` or `[f 1]`.
fn from_list(list: &str) -> Result<Vec<Claim>> {
    if top_level(list).any(|(_, c)| c == ';') {
        return split(list, ';').into_iter().map(pair).collect();
    }
    let entries = split(list, ',');
    match entries[..] {
        [only] if shown_row(only).is_ok() => return Ok(vec![shown_row(only)?]),
        [first, _] if first.contains(|c: char| c.is_alphabetic() && c != 'O') => {
            if let Ok(claim) = pair(list) {
                return Ok(vec![claim]);
            }
        }
        _ => {}
    }
    let entry = |entry: &str| {
        let brackets = [('(', ')'), ('<', '>'), ('[', ']')].into_iter();
        let tuple = brackets.filter_map(|(open, close)| inside(entry, open, close)).next();
        match tuple.filter(|tuple| split(tuple, ',').len() > 1) {
            Some(tuple) => pair(tuple),
            None => Ok(Claim::new(entry, None)),
        }
    };
    entries.into_iter().map(entry).collect()
}

/// `f, 2`.
fn pair(text: &str) -> Result<Claim> {
    match split(text, ',')[..] {
        [value, count] if count.parse::<u64>().is_ok() => Ok(Claim::new(value, count.parse().ok())),
        _ => Err(unreadable(format!("expected a factor and its multiplicity in \"{text:.60}\""))),
    }
}

/// `f 2`, a row of a matrix as GP shows it.
fn shown_row(row: &str) -> Result<Claim> {
    let parts = row.rsplit_once(char::is_whitespace).map(|(value, n)| (value.trim(), n.parse()));
    match parts {
        Some((value, Ok(count))) if !value.ends_with(['+', '-', '*', '/', '^', '\\']) => {
            Ok(Claim::new(value, Some(count)))
        }
        _ => pair(row),
    }
}

/// `c * (f) * (g)^2` as Sage shows it, or a single factor.
fn from_product(text: &str) -> Vec<Claim> {
    if top_level(text).any(|(at, c)| at > 0 && matches!(c, '+' | '-') && !text[..at].ends_with('^'))
    {
        return vec![Claim::new(text, Some(1))];
    }
    let power = |piece: &str| {
        let caret = top_level(piece).filter(|&(_, c)| c == '^').last();
        match caret.map(|(at, _)| (&piece[..at], piece[at + 1..].trim().parse())) {
            Some((base, Ok(exponent))) => Claim::new(base, Some(exponent)),
            _ => Claim::new(piece, Some(1)),
        }
    };
    split(text, '*').into_iter().map(power).collect()
}
