//! What Montes' algorithm knows of one irreducible factor.

use okutsu_types::internals::{Chain, Key};

/// An f-complete optimal type. Values are in the units of its chain.
#[derive(Clone, Debug)]
pub struct Leaf {
    /// The type.
    pub chain: Chain,
    /// w(f) − V: the value of f/F at a root of the factor F.
    pub cofactor_value: i64,
    /// The largest value of F at the root of another factor, or the V of the strongly optimal type
    /// if that is larger.
    pub separation: i64,
    /// A representative that is known to be good.
    pub(crate) known: Option<Key>,
}

impl Leaf {
    /// The leaf of a simple factor mod π, which is the ψ_0 of `chain`.
    pub fn simple(chain: Chain, approximation: Option<Key>) -> Self {
        Self { chain, cofactor_value: 0, separation: 0, known: approximation }
    }

    /// A Montes approximation.
    pub fn approximation(&self) -> Key {
        self.known.clone().unwrap_or_else(|| self.chain.representative(0))
    }

    /// The digits of f beyond N that N digits of the factor depend on.
    pub fn precision_loss(&self) -> u64 {
        ((self.cofactor_value + self.chain.mu()) / self.chain.ramification()) as u64
    }
}
