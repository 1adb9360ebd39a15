//! Any answer as one GP expression on one line, which reads and sets no variable of the user's.
//!
//! A record is a `Map`. Values over Q_p stand in place. Any other field needs a preamble, so its
//! values are gathered into one vector behind that, and the answer refers to them by position.

use std::fmt::{Display, Write};

use finite_rings::Watch;
use local_extensions::Fraction;
use padic_core::internals::PolynomialInternals;
use sfl_lift::{Error, Integer, Options, Polynomial, Result};

use super::Entry;
use super::gp::{Gp, scoped};
use super::gp_text::{NULL, expression, matrix_brackets, of_json, string};
use super::names::renamed;
use super::setting::Setting;
use super::writer::{Writer, digits_for};
use crate::outcome::Outcome;
use crate::record::{Members, Record, Value, Visitor};

/// The `Map` with the keys of the JSON answer. `id` is JSON.
pub(crate) fn answer(
    id: Option<&str>,
    outcome: &Outcome,
    timings: bool,
    options: &Options,
) -> Result<String> {
    let mut walker = Walker::new(options);
    walker.map(|walker| {
        id.iter().try_for_each(|id| walker.row("\"id\"").literal(of_json(id)))?;
        outcome.members(walker)?;
        let mut seconds = timings.then(|| outcome.time().as_secs_f64()).into_iter();
        seconds.try_for_each(|seconds| walker.row("\"seconds\"").literal(seconds))
    })?;
    walker.finish()
}

/// The matrix of values and multiplicities.
pub(super) fn matrix(entries: &[Entry], options: &Options) -> Result<String> {
    let mut walker = Walker::new(options);
    walker.rows(|walker| {
        entries.iter().try_for_each(|entry| {
            walker.next_row().polynomial(entry.value, Some(entry.precision))?;
            walker.literal(format_args!(", {}", entry.multiplicity))
        })
    })?;
    walker.finish()
}

/// Values over one field and in one variable, each with its precision.
type Group = Vec<(Polynomial, Option<u64>)>;

struct Walker<'a> {
    text: String,
    /// How many rows the matrix has that is being written.
    rows: usize,
    groups: Vec<Group>,
    /// What wrote the last value over Q_p, with its variable and that as GP quotes it.
    in_place: Option<(Writer<'static>, String, String)>,
    options: &'a Options,
}

impl<'a> Walker<'a> {
    fn new(options: &'a Options) -> Self {
        Self { text: String::new(), rows: 0, groups: Vec::new(), in_place: None, options }
    }

    fn finish(self) -> Result<String> {
        if self.groups.is_empty() {
            return Ok(self.text);
        }
        let groups = self.groups.iter().map(|group| self.vector(group));
        let groups = groups.collect::<Result<Vec<_>>>()?.join(", ");
        Ok(format!("if(1, my(values = [{groups}]); {})", self.text))
    }

    fn vector(&self, group: &Group) -> Result<String> {
        let own = |value: &Polynomial| value.precisions().map(|(_, k)| k.unsigned_abs()).max();
        let precisions = group.iter().map(|(value, given)| (value, given.or_else(|| own(value))));
        let is_inexact = precisions.clone().any(|(_, precision)| precision.is_some());
        let digits = is_inexact.then(|| digits_for(precisions.map(|(f, k)| (f, k.unwrap_or(1)))));
        let writer = Writer { dialect: &Gp, setting: Setting::new(&group[0].0, digits) };
        let values = group.iter().map(|(value, precision)| {
            self.options.checkpoint().map(|()| writer.value(value, *precision))
        });
        Ok(scoped(&writer.setting, &values.collect::<Result<Vec<_>>>()?))
    }

    fn over_q_p(&mut self, value: &Polynomial, precision: Option<u64>) -> Result<()> {
        let known = self.in_place.take().filter(|(writer, variable, _)| {
            writer.setting.prime == *value.field().prime() && variable == value.variable()
        });
        let (writer, variable, quoted) = known.unwrap_or_else(|| {
            let setting = Setting::new(value, None);
            let quoted = setting.names.shown("'x");
            (Writer { dialect: &Gp, setting }, value.variable().into(), quoted)
        });
        self.text +=
            &renamed(&writer.value(value, precision), |name| (name == "x").then_some(&quoted));
        self.in_place = Some((writer, variable, quoted));
        Ok(())
    }

    fn literal(&mut self, text: impl Display) -> Result<()> {
        write!(self.text, "{text}").expect("a string takes any text");
        Ok(())
    }

    /// A matrix of two columns, of which `fill` starts each row with [`next_row`](Self::next_row).
    fn rows(&mut self, fill: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let (start, outer) = (self.text.len(), std::mem::take(&mut self.rows));
        fill(self)?;
        let (open, close) = matrix_brackets(std::mem::replace(&mut self.rows, outer));
        self.text.insert_str(start, open);
        self.literal(close)
    }

    fn next_row(&mut self) -> &mut Self {
        self.text += if self.rows > 0 { "; " } else { "" };
        self.rows += 1;
        self
    }

    fn row(&mut self, key: &str) -> &mut Self {
        self.next_row().text.extend([key, ", "]);
        self
    }

    fn map(&mut self, fill: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.literal("Map(")?;
        self.rows(fill)?;
        self.literal(")")
    }
}

impl Members for Walker<'_> {
    type Error = Error;

    fn put(&mut self, key: &'static str, value: impl Value) -> Result<()> {
        value.visit(self.row(&string(key)))
    }

    fn absent(&mut self, _: &'static str) -> Result<()> {
        Ok(())
    }
}

impl Visitor for Walker<'_> {
    type Output = ();
    type Error = Error;

    fn null(&mut self) -> Result<()> {
        self.literal(NULL)
    }

    fn infinity(&mut self) -> Result<()> {
        self.literal("+oo")
    }

    fn truth(&mut self, value: bool) -> Result<()> {
        self.literal(u8::from(value))
    }

    fn integer(&mut self, value: i64) -> Result<()> {
        self.literal(value)
    }

    fn count(&mut self, value: u64) -> Result<()> {
        self.literal(value)
    }

    fn long_integer(&mut self, value: &Integer) -> Result<()> {
        self.literal(value)
    }

    fn fraction(&mut self, value: Fraction) -> Result<()> {
        self.literal(value)
    }

    fn text(&mut self, value: &str) -> Result<()> {
        self.literal(string(value))
    }

    fn expression(&mut self, value: &str) -> Result<()> {
        self.literal(expression(value))
    }

    fn polynomial(&mut self, value: &Polynomial, precision: Option<u64>) -> Result<()> {
        self.options.checkpoint()?;
        if value.field().is_q_p() {
            return self.over_q_p(value, precision);
        }
        let fits = |group: &Group| {
            group[0].0.field() == value.field() && group[0].0.variable() == value.variable()
        };
        let group = self.groups.iter().rposition(fits).unwrap_or_else(|| {
            self.groups.push(Vec::new());
            self.groups.len() - 1
        });
        self.groups[group].push((value.clone(), precision));
        let position = self.groups[group].len();
        self.literal(format_args!("values[{}][{position}]", group + 1))
    }

    fn constant(&mut self, value: &Polynomial, precision: Option<u64>) -> Result<()> {
        self.polynomial(value, precision)
    }

    fn list(&mut self, items: impl Iterator<Item: Value>) -> Result<()> {
        self.literal('[')?;
        for (position, item) in items.enumerate() {
            self.text += if position > 0 { ", " } else { "" };
            item.visit(self)?;
        }
        self.literal(']')
    }

    fn record(&mut self, value: &impl Record) -> Result<()> {
        self.map(|walker| value.members(walker))
    }

    fn data(&mut self, value: &serde_json::Value) -> Result<()> {
        self.literal(of_json(&value.to_string()))
    }
}
