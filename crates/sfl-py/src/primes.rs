//! Questions to the primes of a decomposition.

use std::sync::Arc;

use padic_core::internals::reading::parse_quotient;
use padic_core::{FieldElement, compute_with};
use prime_ideals::{Decomposition, PrimeIdeal};
use pyo3::prelude::*;
use sfl::{Error, Options, Polynomial, Result};

use crate::bounds::Bounds;
use crate::objects::Object;
use crate::residues::Residue;
use crate::values::Values;

pub(crate) struct Above {
    pub(crate) poly: Polynomial,
    pub(crate) decomposition: Decomposition,
}

/// Each prime is named by its position.
#[pyclass(frozen)]
pub(crate) struct Primes(pub(crate) Arc<Above>, pub(crate) Bounds);

#[pymethods]
impl Primes {
    fn polynomial<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.element(py, |above, _| Ok(above.poly.clone()))
    }

    /// `None` is infinity.
    fn valuation(&self, py: Python<'_>, position: usize, element: String) -> PyResult<Option<i64>> {
        self.ask(py, move |above, options| {
            let (prime, (numerator, denominator)) =
                (above.prime(position)?, above.quotient(&element, options)?);
            let below = denominator.map_or(Ok(0), |it| finite_valuation(prime, &it, options))?;
            Ok(prime.valuation_with(&numerator, options)?.map(|valuation| valuation - below))
        })
    }

    fn valuations(&self, py: Python<'_>, element: String) -> PyResult<Vec<Option<i64>>> {
        self.ask(py, move |above, options| {
            let (numerator, denominator) = above.quotient(&element, options)?;
            let all = above.decomposition.valuations_with(&numerator, options)?;
            let Some(denominator) = denominator else { return Ok(all) };
            let below = above.decomposition.valuations_with(&denominator, options)?;
            let difference = |(valuation, below): (Option<i64>, Option<i64>)| {
                let below = below.ok_or_else(zero_denominator)?;
                Ok(valuation.map(|valuation| valuation - below))
            };
            all.into_iter().zip(below).map(difference).collect()
        })
    }

    fn residue(&self, py: Python<'_>, position: usize, element: String) -> PyResult<Residue> {
        self.ask(py, move |above, options| above.residue(position, &element, options)).map(Residue)
    }

    fn lift<'py>(&self, py: Python<'py>, position: usize, residue: &Residue) -> Object<'py> {
        let residue = residue.0.clone();
        self.element(py, move |above, options| {
            above.prime(position)?.lift_residue_with(&residue, options)
        })
    }

    fn uniformizer<'py>(&self, py: Python<'py>, position: usize) -> Object<'py> {
        self.element(py, move |above, options| above.prime(position)?.uniformizer_with(options))
    }

    fn chinese_remainder<'py>(
        &self,
        py: Python<'py>,
        conditions: Vec<(usize, String, u64)>,
    ) -> Object<'py> {
        self.element(py, move |above, options| {
            let read = |(position, element, exponent): &(usize, String, u64)| {
                let (target, None) = above.quotient(element, options)? else {
                    return Err(Error::invalid("write each remainder as a polynomial"));
                };
                Ok((above.prime(*position)?, target, *exponent))
            };
            let read = conditions.iter().map(read).collect::<Result<Vec<_>>>()?;
            let borrowed: Vec<_> = read.iter().map(|(prime, a, k)| (*prime, a, *k)).collect();
            above.decomposition.chinese_remainder_with(&borrowed, options)
        })
    }
}

impl Primes {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl Fn(&Above, &Options) -> Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let above = self.0.clone();
        self.1.run(py, move |options| question(&above, options))
    }

    fn element<'py>(
        &self,
        py: Python<'py>,
        question: impl Fn(&Above, &Options) -> Result<Polynomial> + Send + Sync + 'static,
    ) -> Object<'py> {
        let found = self.ask(py, question)?;
        Values::new(py).over(found.field())?.polynomial(&found, None)
    }
}

impl Above {
    fn prime(&self, position: usize) -> Result<&PrimeIdeal> {
        let prime = self.decomposition.primes().get(position);
        prime.ok_or_else(|| Error::invalid("the stored prime is damaged"))
    }

    fn quotient(&self, text: &str, options: &Options) -> Result<(Polynomial, Option<Polynomial>)> {
        let (numerator, denominator) = parse_quotient(self.poly.field(), text, options.limits())?;
        // An x may stand for any variable, as it does in a list of coefficients.
        let (own, read) = (self.poly.variable(), denominator.as_ref().unwrap_or(&numerator));
        if read.degree() > 0 && ![own, "x"].contains(&read.variable()) {
            let message = format!("{} is no generator, and the variable is {own}", read.variable());
            return Err(Error::invalid(message));
        }
        Ok((numerator, denominator))
    }

    fn residue(&self, position: usize, text: &str, options: &Options) -> Result<FieldElement> {
        let (prime, (numerator, denominator)) =
            (self.prime(position)?, self.quotient(text, options)?);
        let Some(denominator) = denominator else { return prime.residue_with(&numerator, options) };
        let scale =
            self.of_valuation(prime, -finite_valuation(prime, &denominator, options)?, options)?;
        let scaled = |part: &Polynomial| {
            prime.residue_with(&compute_with(options, || part.try_mul(&scale))?, options)
        };
        scaled(&numerator)?.try_div(&scaled(&denominator)?)
    }

    /// A power of π times a power below e of the prime's uniformizer.
    fn of_valuation(&self, prime: &PrimeIdeal, v: i64, options: &Options) -> Result<Polynomial> {
        let (field, e) = (self.poly.field(), prime.e() as i64);
        let (whole, rest) = (v.div_euclid(e), v.rem_euclid(e));
        let uniformizer = (rest > 0).then(|| prime.uniformizer_with(options)).transpose()?;
        compute_with(options, || {
            let reduced = |g: Polynomial| if self.poly.is_exact() { &g % &self.poly } else { g };
            let mut power = field.polynomial([1]);
            if let Some(uniformizer) = &uniformizer {
                for bit in (0..=rest.ilog2()).rev() {
                    power = reduced(&power * &power);
                    if rest >> bit & 1 == 1 {
                        power = reduced(&power * uniformizer);
                    }
                }
            }
            Ok(power * field.uniformizer().coefficients()?[0].pow(whole)?)
        })
    }
}

fn finite_valuation(
    prime: &PrimeIdeal,
    denominator: &Polynomial,
    options: &Options,
) -> Result<i64> {
    prime.valuation_with(denominator, options)?.ok_or_else(zero_denominator)
}

fn zero_denominator() -> Error {
    Error::invalid("the denominator is 0 at a root of the polynomial")
}
