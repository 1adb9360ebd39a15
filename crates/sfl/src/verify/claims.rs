//! What an answer claims, whether `sfl` wrote it as JSON or GP, Sage or Magma printed it.

use std::collections::HashMap;

use finite_rings::Watch;
use finite_rings::internals::check_limit;
use malachite::base::num::logic::traits::SignificantBits;
use padic_core::internals::reading::{Entry, Form, Listing, parse_listing};
use serde_json::{Map, Value};
use sfl_lift::{Error, ErrorKind, Options, Polynomial, Result};

/// The keys of a row of a JSON answer that are facts about its factor.
pub(super) const ROW_FACTS: [&str; 9] =
    ["multiplicity", "degree", "slope", "e", "f", "depth", "width", "index", "exponent"];

/// The keys of a JSON answer that claim nothing about the polynomial.
const REMARKS: [&str; 2] = ["id", "seconds"];

/// The keys of a JSON answer that hold a constant of the field.
const CONSTANTS: [&str; 3] = ["content", "uniformizer", "unramified"];

/// What an answer says.
#[derive(Clone, Default)]
pub(super) struct Claims {
    pub(super) rows: Vec<Claim>,
    pub(super) are_roots: bool,
    /// Whether the rows were multiplied, so that one factor may stand in several.
    is_product: bool,
    /// The values of the [`CONSTANTS`] that a JSON answer has.
    pub(super) constants: Vec<(&'static str, Polynomial)>,
    pub(super) index: Option<Value>,
}

/// A factor, a root, or a constant among factors.
#[derive(Clone)]
pub(super) struct Claim {
    pub(super) poly: Polynomial,
    pub(super) precision: Option<u64>,
    /// Those of the [`ROW_FACTS`] that are claimed.
    pub(super) facts: Vec<(&'static str, Value)>,
}

impl Claim {
    pub(super) fn multiplicity(&self) -> Option<u64> {
        self.facts.iter().find(|(key, _)| *key == "multiplicity")?.1.as_u64()
    }
}

impl From<Entry<Polynomial>> for Claim {
    fn from(Entry { poly, count }: Entry<Polynomial>) -> Self {
        let facts = count.map(|count| ("multiplicity", count.into())).into_iter().collect();
        Self { poly, precision: None, facts }
    }
}

fn unreadable(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Parse, message)
}

impl Claims {
    /// Reads an answer for `f`.
    pub(super) fn read(text: &str, f: &Polynomial, options: &Options) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}').trim();
        let after = |open| text.strip_prefix(open).map(str::trim_start);
        if after('{').is_some_and(|rest| rest.starts_with('"'))
            || after('[').is_some_and(|rest| rest.starts_with(['"', '{']))
        {
            let json = serde_json::from_str(text);
            let json = json.map_err(|e| unreadable(format!("it is not one JSON value: {e}")))?;
            return JsonReader { f, options, held_bits: 0 }.answer(json);
        }
        let is_for_people = || text.lines().next().is_some_and(|line| line.ends_with(':'));
        let Listing { form, entries } = match parse_listing(f.field(), text, options.limits()) {
            Err(error) if error.kind() == ErrorKind::Parse && is_for_people() => {
                return Err(unreadable("this is the text for people; give the output of --json"));
            }
            listing => listing?,
        };
        let rows: Vec<_> = entries.into_iter().map(Claim::from).collect();
        let are_roots = match form {
            Form::Matrix if rows.is_empty() => false,
            Form::Product if rows.iter().any(|row| row.multiplicity().is_some()) => false,
            // GP prints roots as a column, so its constants are no factors.
            Form::Column if rows.iter().any(|row| row.poly.degree() == 0) => true,
            _ => look_like_roots(&rows, f),
        };
        Ok(Self { rows, are_roots, is_product: form == Form::Product, ..Self::default() })
    }

    /// The product with the exponents of equal factors added, if it has any such.
    pub(super) fn with_powers_gathered(&self) -> Option<Self> {
        let (mut entries, mut places) = (Vec::<Entry<Polynomial>>::new(), HashMap::new());
        for row in self.rows.iter().filter(|_| self.is_product && !self.are_roots) {
            let count = row.multiplicity().unwrap_or(1);
            let place = *places.entry(row.poly.to_string()).or_insert(entries.len());
            match entries.get_mut(place) {
                Some(entry) => entry.count = Some(entry.count?.checked_add(count)?),
                None => entries.push(Entry { poly: row.poly.clone(), count: Some(count) }),
            }
        }
        (1..self.rows.len()).contains(&entries.len()).then(|| Self {
            rows: entries.into_iter().map(Claim::from).collect(),
            ..Self::default()
        })
    }
}

fn look_like_roots(rows: &[Claim], f: &Polynomial) -> bool {
    f.degree() > 0 && rows.iter().all(|row| row.poly.degree() == 0)
}

struct JsonReader<'a> {
    f: &'a Polynomial,
    options: &'a Options,
    /// The size of the polynomials so far, which are all held at once.
    held_bits: u64,
}

impl JsonReader<'_> {
    fn answer(mut self, json: Value) -> Result<Claims> {
        let (rows, are_roots, mut keys) = match self.at_own_prime(json)? {
            Value::Object(mut keys) => match (keys.remove("factors"), keys.remove("roots")) {
                (Some(rows), None) => (rows, Some(false), keys),
                (None, Some(rows)) => (rows, Some(true), keys),
                _ => {
                    return Err(Error::invalid(
                        "it must have either the key \"factors\" or \"roots\"",
                    ));
                }
            },
            rows => (rows, None, Map::new()),
        };
        let Value::Array(rows) = rows else {
            return Err(unreadable("expected an array of factors"));
        };
        let are_roots =
            are_roots.or(rows.iter().any(|row| row.get("root").is_some()).then_some(true));
        let rows = rows.into_iter().map(|row| self.row(row, are_roots == Some(true)));
        let rows = rows.collect::<Result<Vec<_>>>()?;

        if keys.remove("undecided").is_some_and(|rest| rest != Value::Array(Vec::new())) {
            return Err(Error::invalid("a partial answer cannot be verified"));
        }
        let mut constants = Vec::new();
        for key in CONSTANTS {
            if let Some(value) = keys.remove(key) {
                constants.push((key, self.polynomial(value, key)?));
            }
        }
        let index = keys.remove("index");
        keys.retain(|key, _| !REMARKS.contains(&key.as_str()));
        check_none_left(&keys, &[&CONSTANTS[..], &REMARKS, &["index"]].concat())?;
        let are_roots = are_roots.unwrap_or_else(|| look_like_roots(&rows, self.f));
        Ok(Claims { rows, are_roots, is_product: false, constants, index })
    }

    /// Of the answers at a list of primes, that at the prime of `f`, without its key `prime`.
    fn at_own_prime(&self, mut json: Value) -> Result<Value> {
        let mut answers = match &mut json {
            Value::Object(keys) if keys.contains_key("prime") => vec![json],
            Value::Object(keys) if keys.contains_key("answers") => {
                let answers = keys.remove("answers");
                keys.retain(|key, _| !REMARKS.contains(&key.as_str()));
                check_none_left(keys, &REMARKS)?;
                let Some(Value::Array(answers)) = answers else {
                    return Err(unreadable("expected an array of answers"));
                };
                answers
            }
            _ => return Ok(json),
        };
        let prime = self.f.field().prime().to_string();
        answers.retain_mut(|answer| {
            let claimed = answer.as_object_mut().and_then(|keys| keys.remove("prime"));
            claimed.is_some_and(|claimed| claimed.to_string().trim_matches('"') == prime)
        });
        answers.dedup();
        let only = answers.pop().filter(|_| answers.is_empty());
        only.ok_or_else(|| {
            Error::invalid(format!("it must have one answer at the prime {prime:.40}"))
        })
    }

    fn row(&mut self, row: Value, is_root: bool) -> Result<Claim> {
        let mut keys = match row {
            Value::Object(keys) => keys,
            text => Map::from_iter([("poly".into(), text)]),
        };
        let key = if is_root && keys.contains_key("root") { "root" } else { "poly" };
        let value = keys.remove(key);
        let value = value
            .ok_or_else(|| unreadable("each factor needs a \"poly\", and each root a \"root\""))?;
        for key in ["multiplicity", "precision"] {
            match keys.get(key) {
                Some(Value::Null) => drop(keys.remove(key)),
                Some(count) if count.as_u64().is_none_or(|n| n == 0) => {
                    return Err(unreadable(format!("\"{key}\" must be a positive integer")));
                }
                _ => {}
            }
        }
        let precision = keys.remove("precision").and_then(|digits| digits.as_u64());
        let facts = ROW_FACTS.iter().filter_map(|&key| Some((key, keys.remove(key)?))).collect();
        check_none_left(&keys, ROW_FACTS.iter().chain(&["precision"]))?;
        Ok(Claim { poly: self.polynomial(value, key)?, precision, facts })
    }

    fn polynomial(&mut self, value: Value, key: &str) -> Result<Polynomial> {
        self.options.checkpoint()?;
        let text = match value {
            Value::String(text) => text,
            Value::Number(n) if !n.is_f64() => n.to_string(),
            _ => {
                return Err(unreadable(format!(
                    "\"{key}\" must be text in quotes, or a small integer"
                )));
            }
        };
        let limits = self.options.limits();
        let poly = self.f.field().parse_with(&text, limits);
        let poly =
            poly.map_err(|error| error.in_context(&format!("{:?}", format!("{text:.30}"))))?;
        let coordinates = poly.numerator().iter().flat_map(|c| c.coordinates());
        self.held_bits += coordinates.map(SignificantBits::significant_bits).sum::<u64>();
        self.held_bits += (poly.degree() as u64 + 1) * u64::from(u64::BITS);
        let (what, most) = ("the size of the answer in bits", limits.max_expression_bits);
        check_limit(what, self.held_bits, most, "max_expression_bits").map(|()| poly)
    }
}

/// Refuses a key that nothing would check, since a misspelt one must not pass for right.
fn check_none_left<'a>(
    keys: &Map<String, Value>,
    known: impl IntoIterator<Item = &'a &'a str>,
) -> Result<()> {
    let Some(key) = keys.keys().next() else { return Ok(()) };
    let known: Vec<_> = known.into_iter().copied().collect();
    let (key, known) = (format!("{key:.40}"), known.join(", "));
    Err(Error::invalid(format!("the key {key:?} cannot be checked; the keys here are {known}")))
}
