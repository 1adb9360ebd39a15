//! The field of a script, in terms that every system can build it from.

use sfl_lift::{FieldOptions, LocalField, Natural, Options, Polynomial, Result};

use crate::cli::args::FieldArgs;

/// The coefficients of a monic polynomial, the constant term first.
pub(super) struct Modulus(pub(super) Vec<String>);

impl Modulus {
    fn read(text: &str, over: &LocalField, options: &Options) -> Result<Self> {
        let poly = over.parse_with(text, options.limits())?;
        Ok(Self((0..=poly.degree()).map(|i| poly.coefficient(i).to_string()).collect()))
    }

    pub(super) fn degree(&self) -> usize {
        self.0.len() - 1
    }

    /// The root, if the degree is 1: some systems refuse such an extension.
    pub(super) fn linear_root(&self) -> Option<String> {
        (self.degree() == 1).then(|| format!("-({})", self.0[0]))
    }

    /// The coefficients with commas between them.
    pub(super) fn entries(&self) -> String {
        self.0.join(", ")
    }
}

/// A completion of F_q(t) is written as Laurent series in π, named `u` unless it is `t`.
pub(super) enum Uniformizer {
    Prime,
    Eisenstein(Modulus),
    T,
    Infinity,
    /// The series have coefficients in the residue field, where `z` is a root of the place, and `t`
    /// is the series z + … at which the place has the value `u`.
    Place(Modulus),
}

pub(super) struct Setting {
    pub(super) prime: Natural,
    pub(super) unramified: Option<Modulus>,
    pub(super) uniformizer: Uniformizer,
    pub(super) variable: String,
    /// A relative precision at which the system loses no digit of the answer.
    pub(super) digits: u64,
}

impl Setting {
    pub(super) fn new(
        input: &Polynomial,
        args: &FieldArgs,
        digits: u64,
        options: &Options,
    ) -> Result<Self> {
        let prime = input.field().prime().clone();
        let padic = |field| LocalField::new_with(prime.clone(), &field, options);
        let unramified = args.unramified.as_deref();
        let (base, constants) = (
            padic(FieldOptions::new())?,
            padic(unramified.into_iter().fold(FieldOptions::new(), FieldOptions::with_unramified))?,
        );
        let uniformizer = match (&args.eisenstein, &*input.field().uniformizer().to_string()) {
            (Some(text), _) => Uniformizer::Eisenstein(Modulus::read(text, &constants, options)?),
            _ if args.place.is_none() => Uniformizer::Prime,
            (_, "t") => Uniformizer::T,
            (_, "1/t") => Uniformizer::Infinity,
            (_, place) => Uniformizer::Place(Modulus::read(place, &constants, options)?),
        };
        Ok(Self {
            unramified: unramified.map(|text| Modulus::read(text, &base, options)).transpose()?,
            variable: safe_variable(input.variable()).into(),
            prime,
            uniformizer,
            digits,
        })
    }

    /// How many steps of Newton's method find the series t at a place. Reversing a series instead
    /// fails in GP and Sage when the characteristic is small.
    pub(super) fn newton_steps(&self) -> u32 {
        self.digits.ilog2() + 1
    }

    /// The name of π in a field of series.
    pub(super) fn series_variable(&self) -> Option<&'static str> {
        match self.uniformizer {
            Uniformizer::Prime | Uniformizer::Eisenstein(_) => None,
            Uniformizer::T => Some("t"),
            Uniformizer::Infinity | Uniformizer::Place(_) => Some("u"),
        }
    }
}

/// The user's variable if it is a letter, perhaps with a number, that neither the systems nor the
/// scripts use. A word such as `theta` or `quit` may mean something there.
fn safe_variable(name: &str) -> &str {
    let letter = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let is_letter = letter.len() == 1 && letter.bytes().all(|byte| byte.is_ascii_alphabetic());
    if is_letter && !["I", "O", "K", "R", "k", "u", "z"].contains(&name) { name } else { "x" }
}
