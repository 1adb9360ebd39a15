//! The reciprocal of a cofactor modulo a factor, accurate enough to show its content.

use finite_rings::Poly;
use okutsu_types::internals::{Chain, Digits, Division, Height, Inverse, RingInDigits, Value};
use padic_core::local::Truncation;
use padic_core::{Error, ErrorKind, Result};

/// The shape of π^shift/a mod F, for a representative F of a chain and an a of a known value.
pub(crate) struct Reciprocal<'a> {
    chain: &'a Chain,
    value: Value,
    /// The least exponent that surely makes it integral.
    pub(crate) shift: Digits,
    /// An error this far above a value changes no content, and leaves a multiple of π beside 1.
    accuracy: Height,
}

impl<'a> Reciprocal<'a> {
    pub(crate) fn new(chain: &'a Chain, value: Value) -> Self {
        let accuracy = (chain.mu() + chain.grading().value(Digits::ONE)).above(Value::ZERO);
        Self { chain, value, shift: chain.grading().ceil(value + chain.mu()), accuracy }
    }

    /// The digits to which F and a must be known.
    pub(crate) fn precision(&self) -> Digits {
        let grading = self.chain.grading();
        grading.past(grading.value(self.shift).max(self.chain.key_value()) + self.accuracy)
    }

    /// π^shift/`a` mod `factor`, over `ring`.
    pub(crate) fn of(&self, a: &Poly, factor: &Poly, ring: &Truncation) -> Result<Poly> {
        let a = ring.rem(a, factor);
        let term =
            self.chain.leading_term(&a, ring.digits()).filter(|term| term.value == self.value);
        let term =
            term.ok_or_else(|| Error::new(ErrorKind::Internal, "a cofactor has lost its value"))?;
        let division = Division {
            dividend: &ring.times_pi(&ring.one(), self.shift),
            floor: self.chain.grading().value(self.shift),
            divisor: &a,
            phi: factor,
            accuracy: self.accuracy,
        };
        Ok(Inverse::new(self.chain, &term).divide(division, ring, true))
    }
}
