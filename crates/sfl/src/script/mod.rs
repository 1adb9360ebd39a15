//! Answers as scripts for GP, Sage and Magma, with the `O(π^N)` of every coefficient.
//!
//! The code in a script was printed from parsed values. The user's own text stands only in strings.

mod dialect;
mod gp;
pub(crate) mod gp_text;
pub(crate) mod gp_value;
mod magma;
mod names;
mod sage;
mod setting;
mod sums;
mod writer;

use sfl_lift::{Error, Factor, Options, Polynomial, Result, Root};

use crate::outcome::{Listing, Outcome};
use dialect::Dialect;
use setting::{Form, Setting};
use writer::{Writer, digits_for};

#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum System {
    Gp,
    Sage,
    Magma,
}

/// A factor or a root, with its multiplicity.
#[derive(Clone, Copy)]
struct Entry<'a> {
    value: &'a Polynomial,
    multiplicity: usize,
    precision: u64,
}

fn of_factors(factors: &[Factor]) -> (&'static str, Vec<Entry<'_>>) {
    let entry = |g| Entry {
        value: Factor::poly(g),
        multiplicity: g.multiplicity(),
        precision: g.precision(),
    };
    ("factors", factors.iter().map(entry).collect())
}

fn of_roots(roots: &[Root]) -> (&'static str, Vec<Entry<'_>>) {
    let entry = |r| Entry {
        value: Root::root(r),
        multiplicity: r.multiplicity(),
        precision: r.precision(),
    };
    ("roots", roots.iter().map(entry).collect())
}

/// What `--format` prints. `input` is the job's polynomial over its local field.
///
/// GP's `extern` evaluates the first line alone, and `read` all of them. So that line is the answer
/// as an expression that sets no variable, and a script that names things follows if there is one.
pub(crate) fn write(
    system: System,
    input: Option<&Polynomial>,
    outcome: &Outcome,
    options: &Options,
) -> Result<String> {
    let Some((input, listing)) = input.zip(outcome.listing()) else {
        return match system {
            System::Gp => Ok(gp_value::answer(None, outcome, false, options)? + "\n"),
            _ => Err(Error::invalid("this answer has no script but for GP; leave out --format")),
        };
    };
    let script = script(system, input, listing, outcome);
    let value = match (system, outcome.answer().undecided()) {
        (System::Sage | System::Magma, _) => return Ok(script),
        // The matrix alone would pass for the whole answer.
        (System::Gp, Some(_)) => gp_value::answer(None, outcome, false, options)?,
        (System::Gp, None) => gp_value::matrix(&entries(listing).1, options)?,
    };
    Ok(format!("{value};\n{script}"))
}

fn entries(listing: Listing<'_>) -> (&'static str, Vec<Entry<'_>>) {
    match listing {
        Listing::Factors(factors, _) => of_factors(factors),
        Listing::Roots(roots) => of_roots(roots),
    }
}

fn script(system: System, input: &Polynomial, listing: Listing, outcome: &Outcome) -> String {
    let dialect: &dyn Dialect = match system {
        System::Gp => &gp::Gp,
        System::Sage => &sage::Sage,
        System::Magma => &magma::Magma,
    };
    let content = if let Listing::Factors(_, content) = listing { content } else { None };
    let undecided = outcome.answer().undecided().map(|parts| {
        let entries = parts.iter().map(|g| Entry {
            value: g.poly(),
            multiplicity: 1,
            precision: g.precision(),
        });
        ("undecided", entries.collect())
    });
    // The main list is last, so that GP's `read` returns it.
    let lists: Vec<(_, Vec<_>)> = undecided.into_iter().chain([entries(listing)]).collect();
    let values =
        lists.iter().flat_map(|(_, list)| list).map(|entry| (entry.value, entry.precision));
    let values = values.chain(content.map(|content| (content, 1)));
    let writer = Writer { dialect, setting: Setting::new(input, Some(digits_for(values))) };

    let mut lines = dialect.preamble(&writer.setting);
    let is_global = matches!(writer.setting.form, Form::Global(_));
    if is_global {
        let field = input.field();
        lines.push(dialect.assign("uniformizer", &writer.value(&field.uniformizer(), None)));
        lines.extend(field.at().map(|at| dialect.assign("at", &writer.value(&at, None))));
    }
    if let Some(content) = content {
        let unit = writer.value(content, None);
        lines.push(dialect.assign("unit", &unit));
    }
    for (name, entries) in &lists {
        if is_global {
            let precisions = crate::phrases::list(entries.iter().map(|entry| entry.precision));
            lines.push(dialect.assign(&format!("{name}_precision"), &precisions));
        }
        let pairs = entries
            .iter()
            .map(|entry| (writer.value(entry.value, Some(entry.precision)), entry.multiplicity));
        lines.push(dialect.assign_pairs(name, &pairs.collect::<Vec<_>>()));
    }
    writer.setting.names.shown(&lines.join("\n")) + "\n"
}
