//! What the nodes of a trunk share.

use finite_rings::Poly;
use okutsu_types::Fraction;
use okutsu_types::internals::{Branch, Digits, Grading, Value, fraction};
use padic_core::local::{Completion, Primitive};
use padic_core::{Options, Result};

use super::budget::Budget;
use crate::inexact::Radii;
use crate::tuning::Crossovers;

/// Which part of a tree is to exist.
#[derive(Clone, Debug)]
pub struct Plan {
    /// Factors of a higher degree are left out.
    pub(crate) max_degree: usize,
    /// Whether the roots of negative valuation are left out.
    pub(crate) integral_only: bool,
    /// If given, the only ψ_0 of interest.
    pub(crate) only_block: Option<Poly>,
    /// Whether each side of the polygon in x is one leaf, so that no residual polynomial is factored.
    pub(crate) stops_at_sides: bool,
    /// Whether an exact root 0 of an inexact polynomial is parted from the ball as a factor of its own.
    pub(crate) parts_zero: bool,
    /// Whether each node keeps its polygons, with all their points.
    pub(crate) keeps_visits: bool,
    /// Where the tree changes its method.
    pub(crate) crossovers: Crossovers,
}

impl Default for Plan {
    /// The whole tree.
    #[inline]
    fn default() -> Self {
        Self {
            max_degree: usize::MAX,
            integral_only: false,
            only_block: None,
            stops_at_sides: false,
            parts_zero: true,
            keeps_visits: false,
            crossovers: Crossovers::current(),
        }
    }
}

impl Plan {
    /// The same with only the linear factors.
    #[must_use]
    pub fn linear(self) -> Self {
        Self { max_degree: 1, ..self }
    }

    /// The same with only the integral roots.
    #[must_use]
    pub fn integral(self) -> Self {
        Self { integral_only: true, ..self }
    }

    /// The same with only the roots that reduce to those of the irreducible `psi`.
    #[must_use]
    pub fn in_block(self, psi: Poly) -> Self {
        Self { only_block: Some(psi), ..self }
    }

    /// The same with one block, which is a leaf: a factor `psi` mod π that is prime to its cofactor,
    /// and need not be irreducible.
    #[must_use]
    pub fn in_coprime_block(self, psi: Poly) -> Self {
        Self { parts_zero: false, ..self.in_block(psi) }
    }

    /// The same with one leaf, which need not be irreducible, for each side of the polygon of each trunk.
    /// A side whose residual polynomial a ball leaves open is a cluster.
    #[must_use]
    pub fn by_sides(self) -> Self {
        Self { stops_at_sides: true, ..self }
    }

    /// The same with no split, so that every polygon is one of f itself.
    #[must_use]
    pub fn unsplit(self) -> Self {
        let inseparable_jump_refinements = self.crossovers.inseparable_jump_refinements;
        Self {
            crossovers: Crossovers { inseparable_jump_refinements, ..Crossovers::NEVER },
            ..self
        }
    }
}

/// The polynomial at the foot of a trunk. Only its integral roots belong to the trunk.
///
/// Reversing keeps the invariants of the other roots small, where rescaling x would inflate them.
#[derive(Clone, Debug)]
pub struct Stem<'a> {
    pub(crate) poly: Primitive<'a>,
    pub(crate) reversed: bool,
    pub(crate) multiplicity: usize,
    pub(crate) ball: Option<Radii>,
    pub(crate) reversal_loss: Digits,
    pub(crate) max_digits: Digits,
}

impl<'a> Stem<'a> {
    #[inline]
    pub(crate) fn new(
        completion: &Completion,
        poly: Primitive<'a>,
        reversed: bool,
        multiplicity: usize,
        ball: Option<Radii>,
    ) -> Self {
        // No integral root has a greater valuation than the constant term.
        let constant = || poly.constant_valuation(completion).map(Digits::new);
        let reversal_loss = reversed.then(constant).flatten().unwrap_or_default();
        let most = |ball: &Radii| {
            Grading::GAUSS.floor(
                ball.noise(constant().map(|digits| Grading::GAUSS.value(digits)), Grading::GAUSS),
            )
        };
        let max_digits = ball.as_ref().map_or(Digits::UNBOUNDED, most).max(Digits::ONE);
        Self { poly, reversed, multiplicity, ball, reversal_loss, max_digits }
    }

    pub(crate) fn into_owned(self) -> Stem<'static> {
        Stem { poly: self.poly.into_owned(), ..self }
    }

    /// A squarefree part of the input, or its reverse; of inexact input, the centre.
    #[inline]
    pub fn poly(&self) -> &Primitive<'a> {
        &self.poly
    }

    /// Whether it is the reverse.
    #[inline]
    pub fn is_reversed(&self) -> bool {
        self.reversed
    }

    /// How often it divides the input.
    #[inline]
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Its radii, if it is inexact.
    #[inline]
    pub fn radii(&self) -> Option<&Radii> {
        self.ball.as_ref()
    }

    /// The valuation of the constant term, unless that may be 0.
    pub(crate) fn constant_digits(&self, completion: &Completion) -> Option<Digits> {
        let digits = Digits::new(self.poly.constant_valuation(completion)?);
        let radius = self.ball.as_ref().and_then(|ball| ball.all().first());
        radius.is_none_or(|&(i, radius)| i > 0 || digits < radius).then_some(digits)
    }

    /// The valuation of a root of the input, if that of the stem's is `value`/e.
    pub(crate) fn slope(&self, value: Value, e: i64) -> Fraction {
        fraction(if self.reversed { -value.0 } else { value.0 }, e)
    }

    /// The most digits that a monic factor loses when it is reversed back and made primitive.
    #[inline]
    pub fn reversal_loss(&self) -> Digits {
        self.reversal_loss
    }

    /// The most digits that the ball can determine of a factor.
    #[inline]
    pub fn max_digits(&self) -> Digits {
        self.max_digits
    }
}

/// Whether a branch is to be explored now. One that is not stays in the tree for later.
pub(crate) type Follow<'a> = &'a (dyn Fn(&Stem, &Branch) -> Result<bool> + Sync);

/// All that a search needs beside its polynomial.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) completion: &'a Completion,
    pub(crate) stem: &'a Stem<'a>,
    pub(crate) plan: &'a Plan,
    pub(crate) budget: &'a Budget,
    pub(crate) follow: Follow<'a>,
    /// Whether the types are the answer, and so must not depend on where the tree splits.
    pub(crate) shows_types: bool,
    pub(crate) options: &'a Options,
}
