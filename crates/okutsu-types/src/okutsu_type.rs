//! Types as users hold them, and what can be read off one.

use std::fmt;

use finite_fields::internals::{Raw, wrap_field};
use finite_fields::{FieldPolynomial, FiniteField};
use padic_core::internals::PolynomialInternals;
use padic_core::{LocalField, Polynomial};

use crate::chain::Chain;
use crate::fraction::{Fraction, fraction};
use crate::invariants::Invariants;
use crate::level::Level;

/// A type of order r: an irreducible ψ_0 over the residue field, and r levels (φ_i, λ_i, ψ_i).
///
/// It prints as that chain. Cloning is cheap.
#[derive(Clone)]
pub struct Type {
    pub(crate) chain: Chain,
    /// Carries the field and the name of the variable.
    pub(crate) zero: Polynomial,
}

/// The public form of a chain, whose polynomials print in the variable of `like`.
pub fn wrap_chain(chain: &Chain, like: &Polynomial) -> Type {
    Type { chain: chain.clone(), zero: like.with_coefficients(Vec::new()) }
}

/// The chain of a type.
pub fn chain_of(okutsu_type: &Type) -> &Chain {
    &okutsu_type.chain
}

impl Type {
    /// The base field.
    pub fn field(&self) -> &LocalField {
        self.zero.field()
    }

    /// r.
    pub fn order(&self) -> usize {
        self.chain.truncations().count() - 1
    }

    /// ψ_0.
    pub fn psi0(&self) -> FieldPolynomial {
        let bottom = self.chain.truncations().last().unwrap_or(&self.chain);
        FieldPolynomial::from_raw(&self.chain.completion().residue_field(), bottom.psi().clone())
    }

    /// The levels 1 to r.
    pub fn levels(&self) -> Vec<Level<'_>> {
        let level = |chain| Some(Level { chain, top: Chain::top(chain)?, zero: &self.zero });
        let mut levels: Vec<_> = self.chain.truncations().filter_map(level).collect();
        levels.reverse();
        levels
    }

    /// F_(r+1), the residue field of the extension that a representative defines.
    pub fn residue_field(&self) -> FiniteField {
        wrap_field(self.chain.field())
    }

    /// The type without its levels above `order`.
    #[must_use]
    pub fn truncate(&self, order: usize) -> Self {
        let chain = self.chain.truncations().nth(self.order().saturating_sub(order));
        wrap_chain(chain.unwrap_or(&self.chain), &self.zero)
    }

    /// Whether e_i·f_i > 1 for every i < r.
    pub fn is_optimal(&self) -> bool {
        self.truncate(self.order().saturating_sub(1)).is_strongly_optimal()
    }

    /// Whether e_i·f_i > 1 for every i ≤ r.
    pub fn is_strongly_optimal(&self) -> bool {
        self.levels().iter().all(|level| level.e() * level.f() > 1)
    }

    /// A monic polynomial of the least degree with R_r ~ ψ_r. It is irreducible.
    pub fn representative(&self) -> Polynomial {
        let key = self.chain.representative();
        self.zero.with_coefficients(key.export(self.chain.completion(), key.precision))
    }

    /// The strongly optimal type with the same Okutsu frame.
    pub(crate) fn frame_type(&self) -> Self {
        wrap_chain(self.chain.strongly_optimal(), &self.zero)
    }

    /// An Okutsu frame of the representatives.
    pub fn frame(&self) -> Vec<Polynomial> {
        self.frame_type().levels().iter().map(Level::phi).collect()
    }

    /// The Okutsu invariants of the representatives.
    pub fn invariants(&self) -> Invariants {
        self.chain.invariants()
    }

    /// ν_0 = Σ h_i/(e_1⋯e_i).
    pub fn nu0(&self) -> Fraction {
        fraction((self.chain.key_value() - self.chain.mu()).0, self.chain.ramification())
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}", self.psi0().to_string_in("y"))?;
        self.levels().iter().try_for_each(|level| write!(f, "; {level}"))?;
        f.write_str(")")
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Type{self}")
    }
}
