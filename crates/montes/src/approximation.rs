//! The result of Montes' algorithm for one factor.

use std::fmt;
use std::sync::Arc;

use okutsu_types::internals::wrap_chain;
use okutsu_types::{Invariants, Type};
use padic_core::Polynomial;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Primitive;

use crate::inexact::Ball;
use crate::tree::{FactorTree, Leaf, Stem};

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
    /// How often F divides f.
    pub multiplicity: usize,
    /// The radii of `source`, if it is inexact.
    pub ball: Option<Arc<Ball>>,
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

    /// Each of some leaves of one trunk of the tree of `f`, apart from that tree.
    pub fn of_leaves(
        f: &Polynomial,
        stem: &Stem,
        leaves: impl IntoIterator<Item = Leaf>,
    ) -> impl Iterator<Item = Self> {
        let (source, ball) =
            (Arc::new(stem.poly.clone().into_owned()), stem.ball.clone().map(Arc::new));
        let (zero, reversed, multiplicity) =
            (f.with_coefficients(Vec::new()), stem.reversed, stem.multiplicity);
        leaves.into_iter().map(move |leaf| Self {
            source: source.clone(),
            reversed,
            multiplicity,
            ball: ball.clone(),
            leaf,
            zero: zero.clone(),
        })
    }

    /// Every leaf of a tree, in an order that depends on the polynomial alone.
    pub fn of_tree(tree: &FactorTree) -> Vec<Self> {
        let trunks = tree.trunks().iter();
        trunks
            .flat_map(|trunk| {
                Self::of_leaves(tree.input(), &trunk.stem, trunk.leaves(tree.completion()))
            })
            .collect()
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
        let key = leaf.approximation();
        let digits = leaf.chain.grading().past(leaf.chain.key_value()).max(key.precision);
        zero.with_coefficients(key.export(zero.completion(), digits))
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
