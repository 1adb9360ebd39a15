//! One level of a type, as users read it.

use std::fmt;

use finite_fields::internals::Raw;
use finite_fields::{FieldElement, FieldPolynomial};
use padic_core::Polynomial;
use padic_core::internals::PolynomialInternals;

use crate::chain::{Augmentation, Chain};
use crate::fraction::{Fraction, fraction};

/// The data of a level i ≥ 1 of a [`Type`](crate::Type), in the paper's notation.
#[derive(Clone, Copy)]
pub struct Level<'a> {
    pub(crate) chain: &'a Chain,
    pub(crate) top: &'a Augmentation,
    pub(crate) zero: &'a Polynomial,
}

impl Level<'_> {
    /// The key polynomial φ_i.
    pub fn phi(&self) -> Polynomial {
        let digits = self.chain.grading().past(self.top.slope.value);
        self.zero.with_coefficients(self.top.phi.export(self.chain.completion(), digits))
    }

    /// m_i = deg φ_i.
    pub fn m(&self) -> usize {
        self.top.below.degree()
    }

    /// λ_i = −h_i/e_i.
    pub fn slope(&self) -> Fraction {
        fraction(-self.top.h().0, self.top.slope.e)
    }

    /// h_i.
    pub fn h(&self) -> u64 {
        self.top.h().0.unsigned_abs()
    }

    /// e_i.
    pub fn e(&self) -> usize {
        self.top.slope.e as usize
    }

    /// f_i = deg ψ_i.
    pub fn f(&self) -> usize {
        self.chain.psi().degree()
    }

    /// V_i = v_i(φ_i).
    pub fn key_value(&self) -> u64 {
        self.top.below.key_value().0.unsigned_abs()
    }

    /// v(φ_i(θ)) for a root θ of a representative, with v(π) = 1.
    pub fn value_at_root(&self) -> Fraction {
        fraction(self.top.slope.value.0, self.chain.ramification())
    }

    /// ψ_i, over F_i.
    pub fn psi(&self) -> FieldPolynomial {
        FieldPolynomial::from_raw(self.top.below.field(), self.chain.psi().clone())
    }

    /// z_i, the root of ψ_i in F_(i+1).
    pub fn z(&self) -> FieldElement {
        FieldElement::from_raw(self.chain.field(), self.chain.root())
    }
}

/// `(φ, λ, ψ)`.
impl fmt::Display for Level<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {})", self.phi(), self.slope(), self.psi().to_string_in("y"))
    }
}

impl fmt::Debug for Level<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Level{self}")
    }
}
