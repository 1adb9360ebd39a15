//! What Montes' algorithm knows of one irreducible factor.

use finite_rings::Poly;
use okutsu_types::Fraction;
use okutsu_types::internals::{Chain, Digits, Height, Key, RingInDigits, Value};
use padic_core::Result;
use padic_core::local::{Primitive, Truncation};

use super::context::Stem;
use super::lineage::Lineage;
use crate::inexact::Stability;
use crate::lifting::{Newton, Start};

/// An f-complete optimal type. Values are in the units of its chain.
#[derive(Clone, Debug)]
pub struct Leaf {
    pub(crate) chain: Chain,
    /// The value of G/F at a root of the factor F, where G is the polynomial of the leaf's node.
    pub(crate) inner_value: Value,
    /// A representative that is known to be good.
    pub(crate) known: Option<Key>,
    pub(crate) lineage: Lineage,
}

impl Leaf {
    /// The leaf of a simple factor mod π, which is the ψ_0 of `chain`.
    pub(crate) fn simple(chain: Chain, approximation: Option<Key>) -> Self {
        let lineage = Lineage::of_block(0, chain.psi().low_zeros() > 0, Stability::UNKNOWN);
        Self { chain, inner_value: Value::ZERO, known: approximation, lineage }
    }

    /// The type.
    #[inline]
    pub fn chain(&self) -> &Chain {
        &self.chain
    }

    /// The choices on the way to it. They tell it from the other leaves of its trunk, and order them.
    pub fn path(&self) -> &[u32] {
        &self.lineage.turns
    }

    /// A Montes approximation (Definition 4.1).
    pub fn approximation(&self) -> Key {
        self.known.clone().unwrap_or_else(|| self.chain.representative())
    }

    /// The digits of the factor that every Montes approximation has.
    #[inline]
    pub fn known_digits(&self) -> Digits {
        self.chain.grading().content(self.chain.key_value() + Height::ONE)
    }

    /// α, the value of f/F at a root of F.
    #[inline]
    pub fn cofactor_value(&self) -> Value {
        self.inner_value + self.lineage.outer_value
    }

    /// The digits beyond N of f that N digits of F depend on.
    pub fn precision_loss(&self) -> Digits {
        self.chain.grading().floor(self.cofactor_value() + self.chain.mu())
    }

    /// The same for the polynomial of its node.
    #[inline]
    pub fn precision_loss_in_node(&self) -> Digits {
        self.chain.grading().floor(self.inner_value + self.chain.mu())
    }

    /// Starts to lift F against `f`, of which it reads at most `precision` digits to do so.
    pub fn start_lift(&self, f: &Primitive, precision: Digits, start: Start) -> Result<Newton> {
        let (phi, f) = (self.approximation().poly, |ring: &_| f.at(ring));
        Newton::of_type(&self.chain, phi, self.cofactor_value(), f, precision, start)
    }

    /// Starts to lift F against the polynomial of its node, which is `f` over `ring`.
    #[inline]
    pub fn start_lift_in_node(&self, f: &Poly, ring: &Truncation) -> Result<Newton> {
        let (phi, f) = (self.approximation().poly, |coarse: &Truncation| coarse.reduce(f));
        Newton::of_type(&self.chain, phi, self.inner_value, f, ring.digits(), Start::Measured)
    }

    /// The value of a root of F, which divides `f`; `None` if that root is 0.
    pub fn root_value(&self, f: &Primitive) -> Option<Value> {
        // Only a linear factor can be singled out while the key is still x.
        let from_constant_term = || {
            let constant = f.constant_valuation(self.chain.completion())?;
            Some(self.chain.grading().value(Digits::new(constant)) - self.cofactor_value())
        };
        self.lineage.root_value.or_else(from_constant_term)
    }

    /// The valuation of the roots of the input that it stands for, unless they may be 0.
    pub fn slope(&self, stem: &Stem) -> Option<Fraction> {
        let value = self.root_value(&stem.poly)?;
        // Only a linear factor is decided while its root can move by as much as its own size.
        let is_fixed = stem.ball.as_ref().filter(|_| self.chain.degree() == 1).is_none_or(|ball| {
            ball.noise(Some(value), self.chain.grading()) - self.cofactor_value() > value
        });
        is_fixed.then(|| stem.slope(value, self.chain.ramification()))
    }

    /// If f is inexact, some digits of the monic F that are the same for every member of the ball.
    pub fn stable_digits(&self) -> Digits {
        self.lineage.stability.digits
    }

    /// With H = f/F, a change ε of f moves F by ε/H mod F over 1 + δH/H. Given the least value and the
    /// least content of ε/H mod F within the ball, this is a number of digits of F that do not move.
    pub fn stable_digits_given(&self, value: Value, content: Digits) -> Digits {
        let Stability { margin, cofactor_content, .. } = self.lineage.stability;
        // The division adds a term of a higher value, and keeps the content if δH/H is integral.
        let by_value = self.chain.grading().content(value + margin.max(Height::ONE));
        content.min(by_value.max(content + cofactor_content.min(Digits::ZERO)))
    }
}
