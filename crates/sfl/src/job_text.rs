//! Reading the text of one job: a JSON object, or a bare polynomial.

use std::borrow::Cow;
use std::fmt;

use memchr::memchr;
use padic_core::parse_integer;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use sfl_lift::{Error, ErrorKind, Limits, Result};

use crate::brackets;
use crate::job::Job;
use crate::keys::{ALL_KEYS, FAULT_KEY, Given, KEYS, Key, Kind, POLY, PRIME, Slot, nearest_key};
use crate::reader::{UNCLOSED_ARRAY, is_object, max_job_bytes};

/// Reads a job, with what it leaves out taken from `defaults`. The id is JSON text, and is given
/// even if the rest is at fault.
pub(crate) fn read<'a>(
    bytes: &'a [u8],
    defaults: &Job,
    limits: &Limits,
) -> (Option<&'a str>, Result<Job>) {
    let (text, decoded) = match std::str::from_utf8(bytes) {
        Ok(text) => (text, true),
        Err(_) => (bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()), false),
    };
    let mut members = Members::default();
    let syntax = is_object(bytes).then(|| members.read(text));
    let job = if bytes.len() > max_job_bytes(limits) {
        Err(too_long(limits))
    } else if !decoded {
        let position = text.chars().count() + 1;
        Err(unreadable(format!(
            "character {position} is neither UTF-8 nor UTF-16; save the file as UTF-8"
        )))
    } else if let Some(syntax) = syntax {
        syntax.and_then(|()| members.job(defaults, limits))
    } else {
        bare_polynomial(text, limits)
            .map(|poly| Job { poly, ..defaults.as_defaults_for(defaults.task) })
    };
    let job = job.and_then(|job| match job.prime.is_empty() && job.needs(PRIME.name) {
        true => Err(Error::invalid("the job has no prime; give the key \"prime\", or -p")),
        false => Ok(job),
    });
    (members.values[0], job)
}

pub(crate) fn too_long(limits: &Limits) -> Error {
    let limit = max_job_bytes(limits);
    let message = format!(
        "the text is past the limit of {limit} bytes; raise max_expression_bits to allow it"
    );
    Error::new(ErrorKind::Limit, message)
}

fn unreadable(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Parse, message)
}

/// The members of a job object, as JSON text in the order of [`KEYS`].
#[derive(Default)]
struct Members<'a> {
    values: [Option<&'a str>; KEYS.len()],
    /// The first key that is unknown or repeated.
    fault: Option<Error>,
}

impl<'a> Visitor<'a> for &mut Members<'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a job")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> std::result::Result<(), M::Error> {
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            if let Err(fault) = self.insert(key.get(), value.get()) {
                self.fault.get_or_insert(fault);
            }
        }
        Ok(())
    }
}

impl<'a> Members<'a> {
    fn read(&mut self, text: &'a str) -> Result<()> {
        if self.read_plain(text).is_some() {
            return Ok(());
        }
        *self = Self::default();
        let mut json = serde_json::Deserializer::from_str(text);
        if let Err(error) = json.deserialize_map(&mut *self).and_then(|()| json.end()) {
            // A comma before the closing brace is harmless, and every member has been seen by then.
            let inside = text.trim_end().strip_suffix('}').map(str::trim_end);
            let members = inside.and_then(|inside| inside.strip_suffix(','));
            let without_comma = members.map(|members| format!("{members}}}"));
            if without_comma.is_none_or(|job| serde_json::from_str::<&RawValue>(&job).is_err()) {
                return Err(not_json(error));
            }
        }
        self.fault.take().map_or(Ok(()), Err)
    }

    /// Reads the usual job several times faster: known keys, and as values natural numbers and
    /// strings without escapes. `None` for anything else, which is left to the JSON library.
    fn read_plain(&mut self, text: &'a str) -> Option<()> {
        let is_special = |byte: u8| (byte < b' ') | (byte == b'\\');
        if text.bytes().fold(false, |found, byte| found | is_special(byte)) {
            return None;
        }
        let string = |text: &'a str| {
            let inside = text.strip_prefix('"')?;
            Some(text.split_at(memchr(b'"', inside.as_bytes())? + 2))
        };
        let number = |text: &'a str| {
            let digits = text.bytes().take_while(u8::is_ascii_digit).count();
            (digits > 0 && !text.starts_with('0')).then(|| text.split_at(digits))
        };
        let mut rest = text.strip_prefix('{')?;
        loop {
            let (key, after) = string(rest.trim_ascii_start())?;
            let after = after.strip_prefix(':')?.trim_ascii_start();
            let (value, after) = string(after).or_else(|| number(after))?;
            let slot = KEYS.iter().position(|known| *known == &key[1..key.len() - 1])?;
            if self.values[slot].replace(value).is_some() {
                return None;
            }
            match after.strip_prefix(',') {
                Some(more) => rest = more,
                None => return (after == "}").then_some(()),
            }
        }
    }

    fn insert(&mut self, key: &str, value: &'a str) -> Result<()> {
        let key = unquoted(key)?;
        if key == FAULT_KEY {
            return Err(unreadable(unquoted(value)?));
        }
        let slot = KEYS.iter().position(|known| *known == key).ok_or_else(|| unknown_key(&key))?;
        if self.values[slot].is_some() {
            return Err(unreadable(format!("the key \"{key}\" is given twice; keep one")));
        }
        self.values[slot] = Some(value);
        Ok(())
    }

    fn job(&self, defaults: &Job, limits: &Limits) -> Result<Job> {
        let [_id, task, values @ ..] = &self.values;
        let task = match task.filter(|task| !is_empty(task)) {
            Some(task) => scalar(task).and_then(|t| t.parse()).map_err(|e| e.in_context("task"))?,
            None => defaults.task,
        };
        let (mut job, mut has_poly, mut has_prime) = (defaults.as_defaults_for(task), false, false);
        for (key, json) in ALL_KEYS.iter().zip(values) {
            let Some(json) = *json else { continue };
            // An empty polynomial is left for the parser to refuse.
            let is_poly = key.name == POLY.name && json != "null";
            if is_poly || !is_empty(json) {
                key.set(&mut job, value(key, json, limits).map_err(|e| e.in_context(key.name))?);
                has_poly |= is_poly;
                has_prime |= matches!(key.slot, Slot::Prime);
                // The default prime is meant for other jobs. A job's own was set before this key.
                if !has_prime && key.replaces == Some(PRIME.name) && job.has(key) {
                    job.prime.clear();
                }
            }
        }
        match has_poly || !job.needs(POLY.name) {
            true => Ok(job),
            false => Err(Error::invalid("the job has no key \"poly\"")),
        }
    }
}

/// Tables that were turned into JSON have null or "" for an empty cell.
fn is_empty(json: &str) -> bool {
    json == "null" || json == "\"\""
}

fn value(key: &Key, json: &str, limits: &Limits) -> Result<Given> {
    Ok(match key.kind {
        Kind::Switch { .. } => Given::Truth(truth(json)?),
        Kind::Count => Given::Count(precision(without_point(&scalar(json)?), limits)?),
        Kind::Text if key.name == PRIME.name && json.starts_with('[') => Given::Text(primes(json)?),
        Kind::Text => Given::Text(without_point(&scalar(json)?).into()),
        Kind::Polynomial => Given::Text(polynomial(json, limits)?),
        Kind::Polynomials => Given::Texts(match key.slot {
            Slot::Field(_) => tower(json, limits)?,
            _ => polynomials(json, limits)?,
        }),
        // It is its JSON as it stands, or the text that another system printed.
        Kind::Document if json.starts_with('"') => Given::Text(unquoted(json)?.into_owned()),
        Kind::Document => Given::Text(json.into()),
    })
}

fn unknown_key(key: &str) -> Error {
    let nearest = nearest_key(key);
    unreadable(format!("unknown key \"{key:.40}\"; the nearest valid key is \"{nearest}\""))
}

fn not_json(error: serde_json::Error) -> Error {
    let (text, column) = (error.to_string(), error.column());
    let cause = match text.split(" at line ").next().unwrap_or(&text) {
        _ if error.is_eof() => "it ends too early; close its quotes and brackets",
        "key must be a string" => "write each key in straight double quotes",
        "expected value" | "expected ident" => "expected a number, or text in double quotes",
        cause => cause,
    };
    unreadable(match error.line() {
        0 | 1 => format!("the job is not valid JSON at column {column}: {cause}"),
        line => format!("the job is not valid JSON in its line {line}, column {column}: {cause}"),
    })
}

/// The contents of a JSON string.
fn unquoted(json: &str) -> Result<Cow<'_, str>> {
    match json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(plain) if !plain.contains('\\') => Ok(plain.into()),
        _ => serde_json::from_str::<String>(json).map(Cow::from).map_err(not_json),
    }
}

/// The text of a string, or of a number with all its digits.
fn scalar(json: &str) -> Result<Cow<'_, str>> {
    match json.as_bytes() {
        [b'"', ..] => unquoted(json),
        [b'-' | b'0'..=b'9', ..] => Ok(without_point(json).into()),
        _ => Err(unreadable(format!("expected a string or a number, not {json:.40}"))),
    }
}

/// `5` for `5.0`, unless there are so many digits that floating point may have rounded them.
fn without_point(number: &str) -> &str {
    const EXACT_DIGITS: usize = 15;
    let is_small_integer = |text: &str| text.len() <= EXACT_DIGITS && text.parse::<i64>().is_ok();
    match number.split_once('.') {
        Some((whole, zeros)) if is_small_integer(whole) && zeros.bytes().all(|b| b == b'0') => {
            whole
        }
        _ => number,
    }
}

/// The text of an expression, or of an array of coefficients.
fn polynomial(json: &str, limits: &Limits) -> Result<String> {
    if !json.starts_with('[') {
        return scalar(json).map(Cow::into_owned);
    }
    let (degree, limit) = (json.bytes().filter(|byte| *byte == b',').count(), limits.max_degree);
    if degree > limit {
        let message = format!(
            "the degree is {degree}, past the limit of {limit}; raise max_degree to allow it"
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    if json[1..].bytes().all(|byte| byte.is_ascii_digit() || b"-, ]".contains(&byte)) {
        return Ok(json.into());
    }
    let mut list = String::from("[");
    for entry in serde_json::from_str::<Vec<&RawValue>>(json).map_err(not_json)? {
        let coefficient = scalar(entry.get())?;
        if coefficient.contains(',') || coefficient.trim().is_empty() {
            return Err(unreadable(format!("{:.40} is not one coefficient", entry.get())));
        }
        list.extend([if list.len() > 1 { ", " } else { "" }, &coefficient]);
    }
    Ok(list + "]")
}

/// The text of an array of primes.
fn primes(json: &str) -> Result<String> {
    let entries = serde_json::from_str::<Vec<&RawValue>>(json).map_err(not_json)?;
    let entries = entries.iter().map(|entry| scalar(entry.get()));
    Ok(format!("[{}]", entries.collect::<Result<Vec<_>>>()?.join(", ")))
}

/// One polynomial, or a list of them.
fn polynomials(json: &str, limits: &Limits) -> Result<Vec<String>> {
    if json.starts_with('[') {
        let entries = serde_json::from_str::<Vec<&RawValue>>(json).map_err(not_json)?;
        return entries.iter().map(|entry| polynomial(entry.get(), limits)).collect();
    }
    // A cell of a table holds the list as text.
    let text = scalar(json)?;
    let unquoted = |entry: &str| entry.trim_matches(['"', '\'']).to_owned();
    Ok(match brackets::inside(text.trim(), '[', ']') {
        Some(list) => brackets::split(list, ',').into_iter().map(unquoted).collect(),
        None => vec![text.into()],
    })
}

/// The steps of an extension. A number is no step, so a list with one in it is the coefficients of
/// one polynomial.
fn tower(json: &str, limits: &Limits) -> Result<Vec<String>> {
    let is_step = |text: &String| text.starts_with('[') || text.contains(char::is_alphabetic);
    let steps = polynomials(json, limits)?;
    if steps.iter().all(is_step) { Ok(steps) } else { Ok(vec![polynomial(json, limits)?]) }
}

/// Reads a precision, which may be an expression such as `10^5`.
pub(crate) fn precision(text: &str, limits: &Limits) -> Result<u64> {
    let too_large = || Error::new(ErrorKind::Limit, "it is past the limit of 2^64");
    match parse_integer(text, limits) {
        Ok(number) if number < 0 => Err(Error::invalid("it must be at least 1")),
        Ok(number) => u64::try_from(&number).map_err(|_| too_large()),
        Err(error) if error.kind() == ErrorKind::Limit => Err(too_large()),
        Err(error) => Err(error),
    }
}

fn truth(json: &str) -> Result<bool> {
    match &*json.trim_matches('"').to_ascii_lowercase() {
        "true" | "1" | "yes" => Ok(true),
        "false" | "0" | "no" => Ok(false),
        _ => Err(unreadable(format!("expected true or false, not {json:.40}"))),
    }
}

/// The polynomial on a line that is not an object, without a comment or a spreadsheet's quotes and
/// empty cells.
fn bare_polynomial(line: &str, limits: &Limits) -> Result<String> {
    if line == UNCLOSED_ARRAY {
        return Err(unreadable("the list that opens here is never closed; is the file cut short?"));
    }
    let text = line.split_once('#').map_or(line, |(text, _)| text);
    let text = text.trim_end_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
    let json = text.starts_with(['"', '[']).then(|| serde_json::from_str::<&RawValue>(text));
    let text = match json {
        Some(Ok(json)) => polynomial(json.get(), limits)?,
        _ => ['"', '\'']
            .into_iter()
            .find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
            .unwrap_or(text)
            .into(),
    };
    check_one_cell(&text)?;
    Ok(text)
}

/// Refuses the parts of a table that the expression parser would take for a polynomial: a heading
/// as a variable, and neighbouring cells as a product.
fn check_one_cell(text: &str) -> Result<()> {
    // Most polynomials are passed here: they have a power, and no tab or other separator.
    if text.contains('^') && text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return Ok(());
    }
    let in_word = |c: char| c.is_alphabetic() || c == '_';
    let is_monomial = text.chars().all(|c| "abtxyzXYZ".contains(c));
    if text.chars().count() > 1 && text.chars().all(in_word) && !is_monomial {
        return Err(unreadable(format!(
            "\"{text:.40}\" looks like a heading; remove it, or put # before it"
        )));
    }
    let is_heading = |cell: &str| {
        let cell = cell.trim_matches(['"', ' ']);
        cell.starts_with(in_word) && cell.chars().all(|c| in_word(c) || c.is_numeric() || c == ' ')
    };
    let mut headings = text.split([',', ';', '\t']);
    if headings.next().is_some_and(is_heading) && headings.next().is_some_and(is_heading) {
        return Err(unreadable(
            "this looks like the header of a table; name its column of polynomials with --column",
        ));
    }
    let separators = ['\t', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];
    let mut cells = text.split(separators).map(str::trim).filter(|cell| !cell.is_empty());
    let mut left = cells.next().unwrap_or_default();
    for right in cells {
        if !continues(left, right) {
            return Err(unreadable(
                "the line has several columns; put a header above them, with poly over the polynomials",
            ));
        }
        left = right;
    }
    Ok(())
}

/// Whether two pieces of text are plainly parts of one expression. `-x` may start a new one, and
/// `- x` does not.
pub(crate) fn continues(left: &str, right: &str) -> bool {
    left.ends_with(['+', '-', '−', '*', '·', '/', '^', '(', '[', '{', ',', '=', '\\', '$'])
        || right.starts_with(['+', '*', '·', '/', '^', ')', ']', '}', ',', '=', ';', '&', '$'])
        || right
            .strip_prefix(['-', '−'])
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
}
