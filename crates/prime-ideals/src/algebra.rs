//! K\[x\]/(f) as the product of its completions above π.

use finite_rings::Watch;
use okutsu_types::internals::{CompletionInDigits, Digits, Value};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Completion;
use padic_core::{Error, Options, Polynomial, Result};
use sfl_lift::internals::{LocalFactor, undetermined};

use crate::order::sort_primes;
use crate::scaling::least_scaling;

/// What the primes of one decomposition share.
#[derive(Debug)]
pub(crate) struct Algebra {
    pub(crate) f: Polynomial,
    /// One for each prime, in their public order.
    pub(crate) factors: Vec<LocalFactor>,
    /// The index of the order of f.
    pub(crate) index: u64,
    /// The least k that makes π^k·θ integral at every prime.
    pub(crate) scale: Digits,
    /// The least [`movement`](LocalFactor::movement) of a root; `None` if none can move.
    movement: Option<Value>,
}

impl Algebra {
    pub(crate) fn new(f: &Polynomial, options: &Options) -> Result<Self> {
        if f.degree() == 0 {
            return Err(Error::invalid("the polynomial must be of positive degree"));
        }
        let (mut factors, index) = LocalFactor::of_squarefree(f, options)?;
        let (scale, movement) =
            (least_scaling(&factors), factors.iter().filter_map(LocalFactor::movement).min());
        sort_primes(&mut factors, scale);
        Ok(Self { f: f.clone(), factors, index, scale, movement })
    }

    pub(crate) fn completion(&self) -> &Completion {
        self.f.completion()
    }

    /// Whether θ fails to be integral at some prime.
    pub(crate) fn has_poles(&self) -> bool {
        self.scale > Digits::ZERO
    }

    /// Refuses an element that is inexact or over another field.
    pub(crate) fn check_element(&self, element: &Polynomial, options: &Options) -> Result<()> {
        self.f.check_same_field(element)?;
        if !element.is_exact() {
            return Err(Error::invalid("the element must be exact; remove the O(…)"));
        }
        options.checkpoint()
    }

    /// Refuses `what`, unless every polynomial that f could be gives `element` the same terms below a
    /// `bound` at each of some primes. No bound is above `most`.
    pub(crate) fn check_stable<'a>(
        &self,
        what: &str,
        element: &Polynomial,
        factors: impl IntoIterator<Item = &'a LocalFactor>,
        (bound, most): (impl Fn(&LocalFactor) -> Value, Value),
        options: &Options,
    ) -> Result<()> {
        let Some(movement) = self.movement else { return Ok(()) };
        // An integral polynomial in an integral θ moves no more than F does, so no prime needs a look.
        let pole = self.completion().exact_content(std::slice::from_ref(element.denominator()));
        let is_safe = !self.has_poles() && pole == Some(Digits::ZERO) && most <= movement;
        let is_stable = is_safe || LocalFactor::are_stable(factors, element, bound, options)?;
        is_stable.then_some(()).ok_or_else(|| undetermined(what))
    }

    /// The valuation of the discriminant of the maximal order; `None` if f is inseparable.
    pub(crate) fn discriminant_valuation(&self, options: &Options) -> Result<Option<u64>> {
        let (wild, tame): (Vec<_>, Vec<_>) =
            self.factors.iter().partition(|factor| factor.is_wild());
        let derivatives = LocalFactor::derivative_values(wild.iter().copied(), options)?;
        // disc F is the norm of the derivative, and exceeds the answer by twice the index.
        let of_wild = wild.iter().zip(derivatives).map(|(factor, derivative)| {
            Some(factor.f() as u64 * derivative?.0 as u64 - 2 * factor.chain().invariants().index())
        });
        let of_tame = tame.iter().map(|factor| Some((factor.degree() - factor.f()) as u64));
        Ok(of_wild.chain(of_tame).sum())
    }
}
