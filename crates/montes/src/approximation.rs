//! The result of Montes' algorithm for one factor.

use std::fmt;
use std::sync::Arc;

use okutsu_types::internals::{Chain, Key, wrap_chain};
use okutsu_types::{Invariants, Type};
use padic_core::Polynomial;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Primitive;

use crate::tree::{FactorTree, Leaf, Stem, Trunk};

/// One irreducible factor F of a polynomial f, singled out by an f-complete optimal type.
///
/// It remembers f, so `sfl_lift::Lift` needs nothing else to compute F to any precision.
#[derive(Clone)]
pub struct Approximation {
    pub(crate) owned: OwnedLeaf,
}

/// A leaf with all that it needs apart from its tree.
#[derive(Clone, Debug)]
pub struct OwnedLeaf {
    stem: Arc<Stem<'static>>,
    leaf: Leaf,
    zero: Polynomial,
}

impl OwnedLeaf {
    /// The inside of `approximation`.
    pub fn of(approximation: &Approximation) -> &Self {
        &approximation.owned
    }

    /// The factor of an exact `f` that reduces to a simple factor of it mod π, given as a type of
    /// order 0 and a representative. `zero` has the local ring of that type.
    pub fn simple(f: Primitive<'static>, chain: Chain, phi: Key, zero: Polynomial) -> Self {
        let stem = Arc::new(Stem::new(chain.completion(), f, false, 1, None));
        Self { stem, leaf: Leaf::simple(chain, Some(phi)), zero }
    }

    /// The leaves of one trunk of a tree, in an order that depends on the polynomial alone.
    pub fn of_trunk(tree: &FactorTree, trunk: &Trunk) -> Vec<Self> {
        let stem = Arc::new(trunk.stem.clone().into_owned());
        let zero = tree.input().with_coefficients(Vec::new());
        let own = |leaf| Self { stem: stem.clone(), leaf, zero: zero.clone() };
        trunk.leaves(tree.completion()).into_iter().map(own).collect()
    }

    /// The polynomial that it singles out a factor of.
    #[inline]
    pub fn stem(&self) -> &Stem<'static> {
        &self.stem
    }

    /// The leaf.
    #[inline]
    pub fn leaf(&self) -> &Leaf {
        &self.leaf
    }

    /// The zero polynomial, which carries the field and the name of the variable.
    #[inline]
    pub fn zero(&self) -> &Polynomial {
        &self.zero
    }
}

impl Approximation {
    /// The f-complete optimal type.
    pub fn okutsu_type(&self) -> Type {
        wrap_chain(&self.owned.leaf.chain, &self.owned.zero)
    }

    /// A Montes approximation: an irreducible polynomial of the degree of F that is closer to F than
    /// to any other factor.
    pub fn poly(&self) -> Polynomial {
        let OwnedLeaf { leaf, zero, .. } = &self.owned;
        let key = leaf.approximation();
        let digits = leaf.chain.grading().past(leaf.chain.key_value()).max(key.precision);
        zero.with_coefficients(key.export(zero.completion(), digits))
    }

    /// The Okutsu invariants of F.
    pub fn invariants(&self) -> Invariants {
        self.owned.leaf.chain.invariants()
    }
}

impl fmt::Debug for Approximation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Approximation({} of type {})", self.poly(), self.okutsu_type())
    }
}
