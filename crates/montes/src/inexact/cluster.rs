//! The undecided leaves of the tree.

use finite_rings::Poly;
use okutsu_types::Fraction;
use okutsu_types::internals::{Chain, Digits, Key, RingInDigits, Slope, Term, Value};
use padic_core::local::Truncation;
use padic_core::{Options, Result};

use crate::lifting::Newton;
use crate::tree::Stem;

/// A vertex of a polygon, with a slope strictly between those of its two sides.
#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    abscissa: usize,
    term: Term,
    between: Slope,
}

impl Vertex {
    /// `next` is at least as steep as the side after the vertex, and flatter than the one before.
    pub(crate) fn new(abscissa: usize, term: Term, next: Slope) -> Self {
        // The side before has a denominator of at most the abscissa, so it is steeper than this.
        let finer = abscissa as i64 + 1;
        Self {
            abscissa,
            term,
            between: Slope::new(next.value * finer + Value::ONE, next.e * finer),
        }
    }
}

/// Roots that every member of a ball has in number, but whose factors differ among the members.
#[derive(Clone, Debug)]
pub struct Cluster {
    pub(crate) chain: Chain,
    pub(crate) phi: Key,
    pub(crate) degree: usize,
    pub(crate) flattest: Slope,
    pub(crate) steepest: Option<Slope>,
    pub(crate) root_value: Option<Value>,
    pub(crate) may_hold_root: bool,
    pub(crate) digits: Digits,
    /// The ends of its stretch of the polygon; the left one unless that is at 0.
    pub(crate) left: Option<Vertex>,
    pub(crate) right: Vertex,
}

impl Cluster {
    /// The type that the roots share, and its representative φ.
    #[inline]
    pub fn key(&self) -> (&Chain, &Key) {
        (&self.chain, &self.phi)
    }

    /// The number of roots.
    #[inline]
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The least value of φ at a root, and the greatest if it is bounded.
    #[inline]
    pub fn slopes(&self) -> (Slope, Option<Slope>) {
        (self.flattest, self.steepest)
    }

    /// The value of the roots, unless φ is x and the slopes give it.
    #[inline]
    pub fn root_value(&self) -> Option<Value> {
        self.root_value
    }

    /// The valuation of the roots of the input that it stands for, if they all have one.
    pub fn slope(&self, stem: &Stem) -> Option<Fraction> {
        match self.root_value {
            Some(value) => Some(stem.slope(value, self.chain.ramification())),
            None => (self.steepest == Some(self.flattest))
                .then(|| stem.slope(self.flattest.value, self.flattest.e)),
        }
    }

    /// Whether some member has a root here in the base field.
    #[inline]
    pub fn may_hold_root(&self) -> bool {
        self.may_hold_root
    }

    /// The digits of the monic factor with these roots that the ball determines.
    #[inline]
    pub fn digits(&self) -> Digits {
        self.digits
    }

    /// The digits beyond N of the polynomial of the node that N digits of the factor depend on.
    pub fn precision_loss(&self) -> Digits {
        let at = |Vertex { abscissa, term, between }: &Vertex| {
            let grading = self.chain.grading_above(*between, *abscissa as i64);
            grading.past(term.value * between.e + grading.mu + between.value)
        };
        self.left.iter().map(at).fold(at(&self.right), Digits::max)
    }

    /// The monic factor of the centre with these roots, over `target`. `f` is the polynomial of the
    /// node over `ring`, which has [`precision_loss`](Self::precision_loss) more digits.
    pub fn factor(
        &self,
        f: &Poly,
        ring: &Truncation,
        target: &Truncation,
        options: &Options,
    ) -> Result<Poly> {
        let left_of = |Vertex { abscissa, term, between }: &Vertex| {
            let mut newton = Newton::at_vertex(&self.chain, &self.phi, *abscissa, term, *between);
            newton.run(f, ring, target.digits(), options).map(|()| target.reduce(newton.phi()))
        };
        let product = left_of(&self.right)?;
        match &self.left {
            Some(left) => Ok(target.quotient(&product, &left_of(left)?)),
            None => Ok(product),
        }
    }
}
