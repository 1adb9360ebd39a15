//! The integral generator η = π^k·θ, and the passage between polynomials in θ and in η.
//!
//! Everything else in the crate works in η, whose polynomial is monic and integral.

use finite_rings::Watch;
use okutsu_types::internals::Scaled;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Completion;
use padic_core::{Element, Error, Options, Polynomial, Result};

/// The least scaling of θ that is integral.
#[derive(Debug)]
pub(crate) struct Model {
    /// The monic polynomial of η.
    pub(crate) monic: Polynomial,
    /// k.
    scale: u64,
    /// The valuation of the leading coefficient of the primitive part of f.
    lead_valuation: u64,
}

impl Model {
    /// The model of an exact polynomial of positive degree.
    pub(crate) fn new(f: &Polynomial, options: &Options) -> Result<Self> {
        if f.is_monic_integral() {
            return Ok(Self { monic: f.clone(), scale: 0, lead_valuation: 0 });
        }
        let (completion, n) = (f.completion(), f.degree());
        let valuation = |elements| completion.exact_valuation(elements).unwrap_or(0);
        let lead = valuation(&f.numerator()[n..]);
        let ring = completion.checked_at(lead + 1, n, options.limits())?;
        let image = ring.import(f.numerator());
        let needed = |i: usize| {
            let pole = lead - ring.valuation(&image.coefficient(i))?;
            Some(pole.div_ceil((n - i) as u64))
        };
        let scale = (0..n).filter_map(needed).max().unwrap_or(0);
        let numerator = graded(completion, f.numerator().iter().rev(), scale, options)?;
        Ok(Self {
            monic: f.with_fraction(reversed(numerator), f.numerator()[n].clone()),
            scale,
            lead_valuation: lead - valuation(f.numerator()),
        })
    }

    pub(crate) fn completion(&self) -> &Completion {
        self.monic.completion()
    }

    /// The index of the order of f, given that of O\[η\]. Their discriminants differ by the power
    /// of π that scaling the roots and making f monic bring in.
    pub(crate) fn index_of_input(&self, index: u64) -> u64 {
        let n = self.monic.degree() as u64;
        index + (n - 1) * self.lead_valuation - self.scale * (n * (n - 1) / 2)
    }

    /// The numerator and denominator of a user's element, as a polynomial in η.
    pub(crate) fn import(
        &self,
        element: &Polynomial,
        options: &Options,
    ) -> Result<(Vec<Element>, Element)> {
        self.monic.check_same_field(element)?;
        if !element.is_exact() {
            return Err(Error::invalid("the element must be exact; remove the O(…)"));
        }
        options.checkpoint()?;
        let (completion, global) = (self.completion(), self.completion().global());
        let numerator = graded(completion, element.numerator().iter().rev(), self.scale, options)?;
        let power = global.pow(&global.uniformizer(), self.scale * element.degree() as u64);
        Ok((reversed(numerator), global.mul(element.denominator(), &power)))
    }

    /// numerator(η)/π^pole, as a polynomial in θ.
    pub(crate) fn export(
        &self,
        mut numerator: Vec<Element>,
        pole: u64,
        options: &Options,
    ) -> Result<Polynomial> {
        let (completion, global) = (self.completion(), self.completion().global());
        if self.scale > 0 {
            numerator = graded(completion, numerator.iter(), self.scale, options)?;
        }
        Ok(self.monic.with_fraction(numerator, global.pow(&global.uniformizer(), pole)))
    }

    /// The least representative mod π^digits of an element whose shift is not positive.
    pub(crate) fn export_reduced(
        &self,
        element: &Scaled,
        digits: u64,
        options: &Options,
    ) -> Result<Polynomial> {
        let pole = element.shift.unsigned_abs();
        let content = self.completion().valuation(&element.poly, pole + 1).unwrap_or(pole);
        let ring = self.completion().at(pole - content + digits);
        let numerator = ring.export(&ring.shift(&element.poly, -(content as i64)));
        self.export(numerator, pole - content, options)
    }
}

/// The coefficients times 1, π^step, π^(2·step), ….
fn graded<'a>(
    completion: &Completion,
    coefficients: impl ExactSizeIterator<Item = &'a Element>,
    step: u64,
    options: &Options,
) -> Result<Vec<Element>> {
    let degree = coefficients.len().saturating_sub(1);
    completion.check_size(step.saturating_mul(degree as u64), degree, options.limits())?;
    if step == 0 {
        return Ok(coefficients.cloned().collect());
    }
    let global = completion.global();
    let ratio = global.pow(&global.uniformizer(), step);
    let powers =
        std::iter::successors(Some(global.integer(1)), |power| Some(global.mul(power, &ratio)));
    coefficients
        .zip(powers)
        .map(|(coefficient, power)| options.checkpoint().map(|()| global.mul(coefficient, &power)))
        .collect()
}

fn reversed(mut coefficients: Vec<Element>) -> Vec<Element> {
    coefficients.reverse();
    coefficients
}
