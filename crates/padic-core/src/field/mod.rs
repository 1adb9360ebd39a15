//! Local fields: naming one, and making polynomials over it.

mod choice;
mod classical;
mod definition;
mod description;
mod extension;
mod options;
pub mod reading;

pub use description::{Generator, Place};
pub use extension::{
    FindRoots, coordinates_over, field_with_extensions, field_with_root, raised_to,
};
use finite_rings::{Error, Limits, Options, Result};
use global_rings::Element;
use global_rings::internals::trimmed;
use malachite::Integer;
pub use options::{FieldOptions, number_field_texts, without_extension};

use crate::local::{Completion, RingAtPrime};
use crate::local_field::LocalField;
use crate::polynomial::Polynomial;
use crate::text;

impl LocalField {
    /// Q_p.
    ///
    /// # Errors
    /// `Invalid` if p is not a prime.
    pub fn padic(p: impl Into<Integer>) -> Result<Self> {
        Self::new(p, &FieldOptions::new())
    }

    /// The field of residue characteristic p that `field` describes.
    ///
    /// # Errors
    /// `Parse` or `Invalid` if p or a defining polynomial is not what [`FieldOptions`] asks for.
    /// `Invalid` for an `extension` too: `local_extensions::base_field` takes every option.
    pub fn new(p: impl Into<Integer>, field: &FieldOptions) -> Result<Self> {
        Self::new_with(p, field, &Options::new())
    }

    /// [`new`](Self::new) under the given limits and cancellation.
    pub fn new_with(
        p: impl Into<Integer>,
        field: &FieldOptions,
        options: &Options,
    ) -> Result<Self> {
        if !field.extension.is_empty() {
            return Err(Error::invalid(
                "an extension takes factoring to complete; make the field with local_extensions::base_field",
            ));
        }
        if field.at.is_some() {
            return Err(Error::invalid(
                "at chooses a prime of an extension; give that too, or leave at out",
            ));
        }
        Ok(Self { completion: classical::complete(p.into(), field, options)? })
    }

    /// Q_p, or F_p((t)) in characteristic p.
    pub(crate) fn ground(&self) -> Self {
        let completion = match self.is_function_field() {
            true => classical::laurent_series(self.prime()),
            false => Completion::new(RingAtPrime::integers(self.prime().clone())),
        };
        Self { completion }
    }

    /// π, as a constant polynomial.
    pub fn uniformizer(&self) -> Polynomial {
        Polynomial::new(self.clone(), vec![self.completion.global().uniformizer()], Element::one())
    }

    /// The polynomial in x with these integer coefficients, the constant term first.
    pub fn polynomial(&self, coefficients: impl IntoIterator<Item: Into<Integer>>) -> Polynomial {
        let global = self.completion.global();
        let numerator = coefficients.into_iter().map(|n| global.integer(n)).collect();
        Polynomial::new(self.clone(), trimmed(numerator), Element::one())
    }

    /// Reads an expression in one variable of any name, or a list `[c0, c1, …]` of coefficients.
    ///
    /// It takes the spellings of GP, Sage, Magma, Python and LaTeX, the field's generators,
    /// division by constants, and `O(π^k)` for an inexact coefficient.
    ///
    /// # Errors
    /// `Parse` with the position and the cause, or `Limit`.
    pub fn parse(&self, text: &str) -> Result<Polynomial> {
        self.parse_with(text, &Limits::default())
    }

    /// [`parse`](Self::parse) under the given limits.
    pub fn parse_with(&self, text: &str, limits: &Limits) -> Result<Polynomial> {
        parse_for_precision(self, text, 0, limits)
    }
}

/// [`LocalField::parse_with`], which also refuses, before expanding it, a polynomial that would be
/// too large at `precision`.
pub fn parse_for_precision(
    field: &LocalField,
    text: &str,
    precision: u64,
    limits: &Limits,
) -> Result<Polynomial> {
    let parsed =
        text::reader(field.completion.global(), Some((&field.completion, precision)), limits)
            .polynomial(text)?;
    Ok(Polynomial::from_parsed(field.clone(), parsed))
}
