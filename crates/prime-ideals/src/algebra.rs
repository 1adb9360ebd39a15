//! K\[x\]/(f) as the product of its completions above π.

use std::sync::Arc;

use finite_rings::Watch;
use montes::internals::{FactorTree, Parts, Plan, check_input};
use okutsu_types::internals::{CompletionInDigits, Digits, Value};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Completion;
use padic_core::{Element, Error, Options, Polynomial, Result};

use crate::local_factor::{LocalFactor, undetermined};
use crate::order::sort_primes;

/// What the primes of one decomposition share.
#[derive(Debug)]
pub(crate) struct Algebra {
    pub(crate) f: Polynomial,
    /// One for each prime, in their public order.
    pub(crate) factors: Vec<LocalFactor>,
    /// The index of the order of f. That is the product of the orders of its two halves, the one with
    /// the integral roots and the reverse of the other.
    pub(crate) index: u64,
}

impl Algebra {
    pub(crate) fn new(f: &Polynomial, options: &Options) -> Result<Self> {
        if f.degree() == 0 {
            return Err(Error::invalid("the polynomial must be of positive degree"));
        }
        check_input(f, 1, options)?;
        let repeated =
            || Error::invalid("the polynomial has a repeated factor; it must be squarefree");
        let is_zero = |i: usize| {
            f.numerator().get(i).is_none_or(Element::is_zero)
                && f.coefficient_precision(i).is_none()
        };
        if is_zero(0) && is_zero(1) {
            return Err(repeated());
        }
        let mut tree =
            FactorTree::separated(f, Plan { parts_zero: false, ..Plan::default() }, options)?;
        tree.index().ok_or_else(repeated)?;
        tree.grow(None, options)?;
        tree.check_decided(|_| true)?;

        let forward: Arc<[Element]> = f.numerator().into();
        let reverse = || {
            forward
                .iter()
                .skip_while(|c| c.is_zero())
                .collect::<Vec<_>>()
                .into_iter()
                .rev()
                .cloned()
                .collect()
        };
        let (mut reversed, mut factors) = (None, Vec::new());
        for parts in Parts::of_tree(&tree) {
            let exact: &Arc<_> =
                if parts.reversed { reversed.get_or_insert_with(reverse) } else { &forward };
            factors.push(LocalFactor::new(parts, exact.clone()));
        }
        sort_primes(&mut factors);
        Ok(Self { f: f.clone(), factors, index: tree.index().ok_or_else(repeated)? })
    }

    pub(crate) fn completion(&self) -> &Completion {
        self.f.completion()
    }

    /// Whether θ fails to be integral at some prime.
    pub(crate) fn has_poles(&self) -> bool {
        self.factors.iter().any(|factor| factor.parts.reversed)
    }

    /// Refuses an element that is inexact or over another field.
    pub(crate) fn check_element(&self, element: &Polynomial, options: &Options) -> Result<()> {
        self.f.check_same_field(element)?;
        if !element.is_exact() {
            return Err(Error::invalid("the element must be exact; remove the O(…)"));
        }
        options.checkpoint()
    }

    /// An element as a polynomial in η, and the value of what that is to be divided by.
    fn oriented(factor: &LocalFactor, element: &Polynomial) -> (Vec<Element>, Value) {
        let (g, power) = factor.oriented(element.numerator());
        let pole = factor.completion().exact_content(std::slice::from_ref(element.denominator()));
        (g, power + factor.grading().value(pole.unwrap_or_default()))
    }

    /// The valuation of an element at the prime of `factor`; `None` if it is 0 there.
    pub(crate) fn value(
        &self,
        factor: &LocalFactor,
        element: &Polynomial,
        options: &Options,
    ) -> Result<Option<Value>> {
        let (g, below) = Self::oriented(factor, element);
        let value = factor.value(&g, options)?;
        if !factor.is_stable(&g, value.map(|value| value + Value::ONE), options)? {
            return Err(undetermined("the valuation"));
        }
        Ok(value.map(|value| value - below))
    }

    /// Refuses `what`, unless every member of the ball of f gives `element` the same terms below the
    /// value `bound` at the prime of `factor`.
    pub(crate) fn check_stable(
        &self,
        what: &str,
        factor: &LocalFactor,
        element: &Polynomial,
        bound: Value,
        options: &Options,
    ) -> Result<()> {
        if self.f.is_exact() {
            return Ok(());
        }
        let (g, below) = Self::oriented(factor, element);
        factor
            .is_stable(&g, Some(bound + below), options)?
            .then_some(())
            .ok_or_else(|| undetermined(what))
    }

    /// The valuation of the discriminant of the completion at one prime; `None` if that is
    /// inseparable.
    pub(crate) fn local_discriminant(
        &self,
        factor: &LocalFactor,
        options: &Options,
    ) -> Result<Option<u64>> {
        let (e, f) = (factor.e() as u64, factor.chain().residue_degree() as u64);
        let is_wild = u64::try_from(self.f.field().prime()).is_ok_and(|p| e % p == 0);
        if !is_wild {
            return Ok(Some(f * (e - 1)));
        }
        // disc F is the norm of F'(η) = f'(η)/(f/F)(η), and exceeds the answer by twice the index.
        let (completion, grading) = (factor.completion(), factor.grading());
        let content = grading.value(completion.exact_content(&factor.exact).unwrap_or_default());
        let derivative = completion.global().derivative(&factor.exact);
        let value = factor.value(&derivative, options)?;
        let noise_of = |&(i, radius): &(usize, Digits)| {
            let digits = radius + completion.exact_content(&[completion.global().integer(i)])?;
            Some(
                content
                    + grading.value(digits)
                    + factor.root_value().unwrap_or_default() * (i as i64 - 1),
            )
        };
        let noise =
            factor.parts.ball.iter().flat_map(|ball| ball.radii()).filter_map(noise_of).min();
        if noise.is_some_and(|noise| value.is_none_or(|value| noise <= value))
            || !factor.is_stable(&derivative, value.map(|value| value + Value::ONE), options)?
        {
            return Err(undetermined("the discriminant"));
        }
        let of_factor = |value: Value| f * (value - factor.cofactor_value() - content).0 as u64;
        Ok(value.map(|value| of_factor(value) - 2 * factor.chain().invariants().index()))
    }
}
