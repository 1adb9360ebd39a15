//! Writing an answer as one line of JSON.
//!
//! It is written by hand into one string: for a small job, a serializer costs as much as the answer.

use finite_rings::Watch;
use local_extensions::Fraction;
use padic_core::internals::PolynomialInternals;
use serde::Serialize;
use sfl_lift::{Error, Integer, Options, Polynomial, Result};

use crate::hints::with_flags;
use crate::outcome::Outcome;
use crate::record::{Members, Record, Value, Visitor};
use crate::series;
use crate::tasks::Answer;

/// Room for the answer to a typical small job.
const FIRST_CAPACITY: usize = 1024;

impl Answer {
    /// The JSON object that `sfl batch` prints for this answer, without the keys that describe the
    /// field.
    pub fn to_json(&self) -> String {
        object(self)
    }
}

pub(crate) fn object(record: &impl Record) -> String {
    let options = Options::new();
    let mut json = Writer::new(None, &options);
    record.members(&mut json).expect("only a deadline stops printing");
    json.finish()
}

/// The line for a job that succeeded. Printing heeds the deadline and cancellation of `options`.
pub(crate) fn answer_line(
    id: Option<&str>,
    outcome: &Outcome,
    timings: bool,
    options: &Options,
) -> Result<String> {
    let mut json = Writer { has_series: outcome.has_series, ..Writer::new(id, options) };
    outcome.members(&mut json)?;
    if timings {
        json.key("seconds").serialized(outcome.time().as_secs_f64());
    }
    Ok(json.finish())
}

/// The line for a job that failed; `line` is where it starts in its file.
pub(crate) fn error_line(id: Option<&str>, error: &Error, line: Option<u64>) -> String {
    #[derive(Serialize)]
    struct Row {
        kind: &'static str,
        message: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        line: Option<u64>,
    }
    let message = line.map_or(String::new(), |line| format!("line {line}: ")) + &with_flags(error);
    let options = Options::new();
    let mut json = Writer::new(id, &options);
    json.key("error").serialized(Row { kind: error.kind().name(), message, line });
    json.finish()
}

/// A JSON object under construction.
struct Writer<'a> {
    text: String,
    options: &'a Options,
    has_series: bool,
}

impl<'a> Writer<'a> {
    /// `id` is JSON already. A line break in it can only be layout, as strings escape theirs.
    fn new(id: Option<&str>, options: &'a Options) -> Self {
        let mut json =
            Self { text: String::with_capacity(FIRST_CAPACITY), options, has_series: false };
        json.text.push('{');
        if let Some(id) = id {
            match memchr::memchr2(b'\r', b'\n', id.as_bytes()) {
                None => json.key("id").text.push_str(id),
                Some(_) => json.key("id").text.extend(id.split(['\r', '\n'])),
            }
        }
        json
    }

    fn finish(mut self) -> String {
        self.text.push('}');
        self.text
    }

    #[inline(always)]
    fn key(&mut self, key: &str) -> &mut Self {
        if self.text.as_bytes().last() != Some(&b'{') {
            self.text.push(',');
        }
        self.text.push('"');
        self.text.push_str(key);
        self.text.push_str("\":");
        self
    }

    fn serialized(&mut self, value: impl Serialize) {
        self.text += &serde_json::to_string(&value).expect("the keys are strings");
    }

    #[inline]
    fn literal(&mut self, text: &str) -> Result<()> {
        self.text.push_str(text);
        Ok(())
    }
}

impl Members for Writer<'_> {
    type Error = Error;

    #[inline(always)]
    fn put(&mut self, key: &'static str, value: impl Value) -> Result<()> {
        value.visit(self.key(key))
    }

    fn absent(&mut self, _: &'static str) -> Result<()> {
        Ok(())
    }
}

/// Numbers that a reader of JSON might round are strings.
impl Visitor for Writer<'_> {
    type Output = ();
    type Error = Error;

    fn null(&mut self) -> Result<()> {
        self.literal("null")
    }

    fn infinity(&mut self) -> Result<()> {
        self.null()
    }

    fn truth(&mut self, value: bool) -> Result<()> {
        self.literal(if value { "true" } else { "false" })
    }

    fn integer(&mut self, value: i64) -> Result<()> {
        self.literal(itoa::Buffer::new().format(value))
    }

    #[inline]
    fn count(&mut self, value: u64) -> Result<()> {
        self.literal(itoa::Buffer::new().format(value))
    }

    fn long_integer(&mut self, value: &Integer) -> Result<()> {
        self.literal(&format!("\"{value}\""))
    }

    fn fraction(&mut self, value: Fraction) -> Result<()> {
        self.text.push('"');
        self.integer(value.numerator())?;
        if value.denominator() > 1 {
            self.text.push('/');
            self.count(value.denominator())?;
        }
        self.literal("\"")
    }

    fn text(&mut self, value: &str) -> Result<()> {
        self.serialized(value);
        Ok(())
    }

    /// A printed polynomial has nothing to escape: its names are letters, digits and `_`.
    fn polynomial(&mut self, value: &Polynomial, precision: Option<u64>) -> Result<()> {
        self.options.checkpoint()?;
        if let Some(precision) = precision.filter(|_| self.has_series) {
            return self.text(&series::written(value, value.degree(), precision, self.options)?);
        }
        self.text.push('"');
        value.print_into(&mut self.text, self.options)?;
        self.literal("\"")
    }

    fn constant(&mut self, value: &Polynomial, precision: Option<u64>) -> Result<()> {
        match precision.filter(|_| self.has_series) {
            Some(precision) => self.text(&series::written(value, 1, precision, self.options)?),
            None => self.polynomial(value, None),
        }
    }

    fn list(&mut self, items: impl Iterator<Item: Value>) -> Result<()> {
        self.text.push('[');
        for (position, item) in items.enumerate() {
            if position > 0 {
                self.text.push(',');
            }
            item.visit(self)?;
        }
        self.literal("]")
    }

    fn record(&mut self, value: &impl Record) -> Result<()> {
        self.text.push('{');
        value.members(self)?;
        self.literal("}")
    }

    fn data(&mut self, value: &serde_json::Value) -> Result<()> {
        self.serialized(value);
        Ok(())
    }
}
