//! The result of Montes' algorithm for one factor.

use std::fmt;
use std::sync::Arc;

use okutsu_types::internals::wrap_chain;
use okutsu_types::{Invariants, Type};
use padic_core::Polynomial;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Primitive;

use crate::leaf::Leaf;

/// One irreducible factor F of a polynomial f, singled out by an f-complete optimal type.
///
/// It remembers f, so `sfl_lift::Lift` needs nothing else to compute F to any precision.
#[derive(Clone)]
pub struct Approximation {
    parts: Parts,
}

/// The inside of an [`Approximation`].
#[derive(Clone, Debug)]
pub struct Parts {
    /// f, or its reverse.
    pub source: Arc<Primitive<'static>>,
    /// Whether `source` is the reverse, and the leaf describes the reverse of F.
    pub reversed: bool,
    /// The type.
    pub leaf: Leaf,
    /// Carries the field and the name of the variable.
    pub zero: Polynomial,
}

impl Parts {
    /// The inside of `approximation`.
    pub fn of(approximation: &Approximation) -> &Self {
        &approximation.parts
    }

    pub(crate) fn wrap(self) -> Approximation {
        Approximation { parts: self }
    }
}

impl Approximation {
    /// The f-complete optimal type.
    pub fn okutsu_type(&self) -> Type {
        wrap_chain(&self.parts.leaf.chain, &self.parts.zero)
    }

    /// A Montes approximation: an irreducible polynomial of the degree of F that is closer to F than
    /// to any other factor.
    pub fn poly(&self) -> Polynomial {
        let Parts { leaf, zero, .. } = &self.parts;
        zero.with_coefficients(leaf.approximation().export(zero.completion()))
    }

    /// The Okutsu invariants of F.
    pub fn invariants(&self) -> Invariants {
        self.parts.leaf.chain.invariants()
    }
}

impl fmt::Debug for Approximation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Approximation({} of type {})", self.poly(), self.okutsu_type())
    }
}
