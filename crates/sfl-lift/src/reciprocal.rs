//! The reciprocal of a cofactor modulo a factor, accurate enough to show its content.

use finite_rings::Poly;
use okutsu_types::internals::{Digits, Division, Height, RingInDigits, Value};
use padic_core::Result;
use padic_core::local::Truncation;

use crate::local_factor::LocalFactor;

/// The shape of π^shift/a mod F, for a factor F and an a of a known value.
pub(crate) struct Reciprocal<'a> {
    factor: &'a LocalFactor,
    /// The least exponent that surely makes it integral.
    pub(crate) shift: Digits,
    /// An error this far above a value changes no content, and leaves a multiple of π beside 1.
    accuracy: Height,
}

impl<'a> Reciprocal<'a> {
    pub(crate) fn new(factor: &'a LocalFactor, value: Value) -> Self {
        let chain = factor.chain();
        let accuracy = (chain.mu() + chain.grading().value(Digits::ONE)).above(Value::ZERO);
        Self { factor, shift: chain.grading().ceil(value + chain.mu()), accuracy }
    }

    /// The digits to which F and a must be known.
    pub(crate) fn precision(&self) -> Digits {
        let grading = self.factor.chain().grading();
        grading.past(grading.value(self.shift).max(self.factor.chain().key_value()) + self.accuracy)
    }

    /// π^shift/`a` mod `phi`, which is F over `ring`.
    pub(crate) fn of(&self, a: &Poly, phi: &Poly, ring: &Truncation) -> Result<Poly> {
        let division = Division {
            dividend: &ring.times_pi(&ring.one(), self.shift),
            floor: self.factor.grading().value(self.shift),
            divisor: &ring.rem(a, phi),
            phi,
            accuracy: self.accuracy,
        };
        self.factor.divide(division, ring)
    }
}
