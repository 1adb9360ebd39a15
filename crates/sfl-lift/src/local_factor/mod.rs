//! An irreducible factor that lifts on demand. Tasks that go on asking after the tree has grown hold
//! the leaves in this form.
//!
//! Here F is the factor, θ a root of it, and η the integral generator of its field: θ where that is
//! integral, and else 1/θ. Types and digits are those of the minimal polynomial of η, and only this
//! module turns questions about θ into questions about η. Values are in units of 1/e.

mod determined;
mod elements;
mod lifting;
mod planting;
mod values;

use std::sync::Arc;

use finite_rings::{Poly, Watch};
use montes::internals::{Leaf, Newton, OwnedLeaf, Start, Stem};
use okutsu_types::internals::{Chain, CompletionInDigits, Digits, Grading, Value};
use padic_core::local::{Completion, Truncation};
use padic_core::{Options, Polynomial, Result};

use crate::factorization::{Factor, Reduced};
use crate::reading::check_job;
pub(crate) use determined::{Bounds, no_digit};
use lifting::{Kept, Siblings};
pub use values::undetermined;

/// An irreducible factor F of a polynomial f over the local field, with the best lift made so far.
///
/// If f is inexact, the digits are those of the factor of its centre. The functions that take several
/// factors want them from one polynomial, and read f once for all of them.
#[derive(Clone, Debug)]
pub struct LocalFactor {
    owned: OwnedLeaf,
    start: Start,
    /// Its own lift against all of f.
    newton: Kept<Option<Newton>>,
    /// The factors that it can be lifted with, and its place among them. Without them every digit
    /// comes from the paper's algorithm, as a [`Lift`](crate::Lift) promises.
    siblings: Option<(Arc<Siblings>, usize)>,
}

impl LocalFactor {
    /// A factor that knows no other.
    pub(crate) fn alone(owned: OwnedLeaf, start: Start) -> Self {
        Self { owned, start, newton: Kept::default(), siblings: None }
    }

    /// The squarefree part of f that F divides, as a polynomial in η.
    pub(crate) fn stem(&self) -> &Stem<'static> {
        self.owned.stem()
    }

    pub(crate) fn leaf(&self) -> &Leaf {
        self.owned.leaf()
    }

    /// The type of the minimal polynomial of η.
    pub fn chain(&self) -> &Chain {
        self.leaf().chain()
    }

    /// How its values and digits convert.
    pub fn grading(&self) -> Grading {
        self.chain().grading()
    }

    /// The local ring.
    pub fn completion(&self) -> &Completion {
        self.chain().completion()
    }

    /// The zero polynomial, which carries the field and the name of the variable.
    pub fn zero(&self) -> &Polynomial {
        self.owned.zero()
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.chain().degree()
    }

    /// The ramification index.
    pub fn e(&self) -> usize {
        self.chain().ramification() as usize
    }

    /// The residue degree.
    pub fn f(&self) -> usize {
        self.chain().residue_degree()
    }

    /// How often F divides f.
    pub fn multiplicity(&self) -> usize {
        self.stem().multiplicity()
    }

    /// Whether the residue characteristic divides e.
    pub fn is_wild(&self) -> bool {
        usize::try_from(self.zero().field().prime()).is_ok_and(|p| self.e().is_multiple_of(p))
    }

    /// Whether θ is integral.
    pub fn is_integral(&self) -> bool {
        !self.stem().is_reversed()
    }

    /// The value of θ; `None` if it is 0.
    pub fn root_value(&self) -> Option<Value> {
        self.generator_value().map(|value| if self.stem().is_reversed() { -value } else { value })
    }

    /// The value of η; `None` if it is 0.
    fn generator_value(&self) -> Option<Value> {
        self.leaf().root_value(self.stem().poly())
    }

    /// The order of the pole of θ: 0 if θ is integral, and else the value of η.
    pub(crate) fn pole(&self) -> Value {
        self.stem().is_reversed().then(|| self.generator_value()).flatten().unwrap_or_default()
    }

    /// The value at η of the [`cofactor`](Self::cofactor).
    pub fn cofactor_value(&self) -> Value {
        self.leaf().cofactor_value()
    }

    /// The least k ≥ 0 for which π^k has at least this value.
    pub fn digits_for(&self, value: Value) -> Digits {
        self.grading().ceil(value).max(Digits::ZERO)
    }

    /// O/π^digits, unless f or a polynomial of this degree would be too large there.
    pub fn ring(&self, digits: Digits, degree: usize, options: &Options) -> Result<Truncation> {
        options.checkpoint()?;
        self.completion().checked_ring(digits, degree.max(self.stem().poly().degree()), options)
    }

    /// F as [`factor`](crate::factor()) gives it: to `precision` digits, or to all that inexact input
    /// determines.
    pub fn to_precision(&self, precision: u64, options: &Options) -> Result<Factor> {
        check_job(&self.zero().field().uniformizer(), precision, options)?;
        let digits = Self::determined_digits(&[self], Digits::new(precision), options)?[0];
        self.of_centre(digits, options)?.ok_or_else(|| no_digit(self.degree(), digits))
    }

    /// The factor of the centre of f to `digits`, if those are positive.
    pub(crate) fn of_centre(&self, digits: Digits, options: &Options) -> Result<Option<Factor>> {
        let ring = self.ring(digits.max(Digits::ONE) + self.lead_valuation(), 0, options)?;
        Ok(self.printed(&self.monic(&ring, options)?, &ring, digits))
    }

    /// At most `digits` of F, from the minimal polynomial of η over `ring`.
    pub(crate) fn printed(
        &self,
        monic: &Poly,
        ring: &Truncation,
        digits: Digits,
    ) -> Option<Factor> {
        let reduced = Reduced::new(self.zero(), ring, monic, self.stem().is_reversed(), digits)?;
        let slope = self.leaf().slope(self.stem());
        Some(Factor::new(reduced, Some(self.chain()), slope, self.multiplicity()))
    }

    /// The valuation of the leading coefficient of the primitive F. So many digits of the minimal
    /// polynomial of η are lost on the way to F.
    pub fn lead_valuation(&self) -> Digits {
        self.grading().floor(self.pole() * self.degree() as i64)
    }

    /// Tells the trunks of one tree apart.
    fn trunk(&self) -> impl Ord + use<> {
        (self.multiplicity(), self.stem().radii().is_some(), self.stem().is_reversed())
    }

    /// Runs `work` on the factors of each trunk, which all divide one polynomial in η, and puts its
    /// results back in the order of `factors`.
    pub(crate) fn by_trunk<'a, T>(
        factors: impl IntoIterator<Item = &'a Self>,
        mut work: impl FnMut(&[&'a Self]) -> Result<Vec<T>>,
    ) -> Result<Vec<T>> {
        let mut numbered: Vec<_> = factors.into_iter().enumerate().collect();
        numbered.sort_by_key(|(_, factor)| factor.trunk());
        let mut results = Vec::with_capacity(numbered.len());
        for run in numbered.chunk_by(|a, b| a.1.trunk() == b.1.trunk()) {
            let (places, group): (Vec<usize>, Vec<_>) = run.iter().copied().unzip();
            results.extend(places.into_iter().zip(work(&group)?));
        }
        results.sort_by_key(|(place, _)| *place);
        Ok(results.into_iter().map(|(_, result)| result).collect())
    }
}
