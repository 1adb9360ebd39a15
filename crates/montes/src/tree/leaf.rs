//! What Montes' algorithm knows of one irreducible factor.

use okutsu_types::internals::{Chain, Digits, Height, Key, Value};
use padic_core::local::Primitive;

use super::lineage::Lineage;
use crate::inexact::Stability;

/// An f-complete optimal type. Values are in the units of its chain.
#[derive(Clone, Debug)]
pub struct Leaf {
    /// The type.
    pub chain: Chain,
    /// The value of G/F at a root of the factor F, where G is the polynomial of the leaf's node.
    pub inner_value: Value,
    /// A representative that is known to be good.
    pub(crate) known: Option<Key>,
    pub(crate) lineage: Lineage,
}

impl Leaf {
    /// The leaf of a simple factor mod π, which is the ψ_0 of `chain`.
    pub fn simple(chain: Chain, approximation: Option<Key>) -> Self {
        let lineage = Lineage::of_block(0, chain.psi().low_zeros() > 0, Stability::UNKNOWN);
        Self { chain, inner_value: Value::ZERO, known: approximation, lineage }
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

    /// The digits beyond N of a multiple of F that N digits of F depend on, given the value of the
    /// cofactor in that multiple.
    #[inline]
    pub fn precision_loss(&self, cofactor_value: Value) -> Digits {
        self.chain.grading().floor(cofactor_value + self.chain.mu())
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

    /// How far F and its cofactor move within the ball, if f has one.
    pub fn stability(&self) -> Stability {
        self.lineage.stability
    }
}
