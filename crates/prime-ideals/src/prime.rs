//! One prime ideal, as users hold it.

use std::fmt;
use std::sync::Arc;

use finite_fields::internals::{Raw, wrap_field};
use finite_fields::{FieldElement, FiniteField};
use finite_rings::Watch;
use okutsu_types::internals::{CompletionInDigits, Digits, Scaled, Term, Value};
use padic_core::internals::PolynomialInternals;
use padic_core::{Error, Options, Polynomial, Result};
use sfl_lift::internals::LocalFactor;

use crate::algebra::Algebra;
use crate::interpolation::{Condition, sum};
use crate::proximity::reduction;

/// A prime ideal P above π in the maximal order of K\[x\]/(f).
///
/// It lifts its factor of f as far as a question needs, and keeps the lift for the next one. Once
/// several primes have asked, all are lifted together. Cloning is cheap, and clones share the lift.
#[derive(Clone)]
pub struct PrimeIdeal {
    pub(crate) algebra: Arc<Algebra>,
    pub(crate) position: usize,
}

impl PrimeIdeal {
    pub(crate) fn factor(&self) -> &LocalFactor {
        &self.algebra.factors[self.position]
    }

    /// The ramification index over π.
    pub fn e(&self) -> usize {
        self.factor().e()
    }

    /// The degree of the residue field over that of π.
    pub fn f(&self) -> usize {
        self.factor().f()
    }

    /// An integral element α with P = (π, α). It has valuation 0 at the other primes above π.
    ///
    /// ```
    /// let f = prime_ideals::LocalField::padic(5)?.parse("x^2 + 1")?;
    /// assert_eq!(prime_ideals::decompose(&f)?.primes()[0].generator()?.to_string(), "x + 2");
    /// # Ok::<(), prime_ideals::Error>(())
    /// ```
    ///
    /// # Errors
    /// Here and in the other methods, `Limit` past the default [`Limits`](crate::Limits).
    pub fn generator(&self) -> Result<Polynomial> {
        self.generator_with(&Options::new())
    }

    /// [`generator`](Self::generator) under the given options.
    pub fn generator_with(&self, options: &Options) -> Result<Polynomial> {
        options.checkpoint()?;
        let (generator, exponent) =
            (self.generator_for_centre(options)?, self.generator_exponent());
        self.check_stable("a generator", &generator, exponent, Value::ONE, options)?;
        Ok(generator)
    }

    /// The value up to which a generator is prescribed at P: if P is unramified, π supplies the rest.
    fn generator_exponent(&self) -> Value {
        Value(self.e().min(2) as i64)
    }

    fn generator_for_centre(&self, options: &Options) -> Result<Polynomial> {
        let (factor, algebra) = (self.factor(), &self.algebra);
        let (chain, completion) = (factor.chain(), factor.completion());
        let ring = completion.at(1);
        let whole = |poly| Scaled { poly, shift: Digits::ZERO };
        if algebra.factors.len() == 1 && self.e() == 1 {
            return Ok(algebra.f.with_coefficients(vec![completion.global().uniformizer()]));
        }
        // Dedekind's generator ψ_0(θ) serves when θ is integral, no other prime lies over ψ_0, and P is
        // unramified or O[θ] is maximal there.
        let is_alone = !algebra.has_poles() && factor.cofactor_value() == Value::ZERO;
        if is_alone && (self.e() == 1 || chain.invariants().index() == 0) {
            return Ok(algebra.export_reduced(&whole(ring.lift(reduction(chain))), Digits::ONE));
        }
        let mut target = vec![whole(ring.neg(&ring.one()))];
        if self.e() > 1 {
            target.push(chain.section(&Term { value: Value::ONE, residue: chain.field().one() }));
        }
        let (target, exponent) = (sum(completion, &target, Digits::ONE), self.generator_exponent());
        algebra.interpolate(1, vec![Condition { factor, target, exponent }], Digits::ONE, options)
    }

    /// Refuses `what`, unless the ball of f determines `element` below one value `here` at P, and below
    /// another `elsewhere` above π.
    fn check_stable(
        &self,
        what: &str,
        element: &Polynomial,
        here: Value,
        elsewhere: Value,
        options: &Options,
    ) -> Result<()> {
        let bound = |factor: &_| if std::ptr::eq(factor, self.factor()) { here } else { elsewhere };
        let algebra = &self.algebra;
        algebra.check_stable(what, element, &algebra.factors, (bound, here.max(elsewhere)), options)
    }

    /// An element with valuation exactly 1 at P and 0 at the other primes above π.
    pub fn uniformizer(&self) -> Result<Polynomial> {
        self.uniformizer_with(&Options::new())
    }

    /// [`uniformizer`](Self::uniformizer) under the given options.
    pub fn uniformizer_with(&self, options: &Options) -> Result<Polynomial> {
        let generator = self.generator_with(options)?;
        if self.e() > 1 || self.valuation_with(&generator, options)? == Some(1) {
            return Ok(generator);
        }
        generator.try_add(&generator.field().uniformizer())
    }

    /// The valuation of `element` at P, normalized to be onto Z. `None` is infinity: the element is
    /// 0, or for a reducible f it is 0 in the field that P belongs to.
    ///
    /// ```
    /// let q2 = prime_ideals::LocalField::padic(2)?;
    /// let above = prime_ideals::decompose(&q2.parse("x^2 + 1")?)?;
    /// let prime = &above.primes()[0];
    /// assert_eq!(prime.valuation(&q2.parse("(x + 1)/4")?)?, Some(-3));
    /// assert_eq!(prime.valuation(&q2.parse("x^4 - 1")?)?, None);
    /// # Ok::<(), prime_ideals::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` if the element is inexact or over another field.
    pub fn valuation(&self, element: &Polynomial) -> Result<Option<i64>> {
        self.valuation_with(element, &Options::new())
    }

    /// [`valuation`](Self::valuation) under the given options.
    pub fn valuation_with(&self, element: &Polynomial, options: &Options) -> Result<Option<i64>> {
        self.algebra.check_element(element, options)?;
        Ok(self.factor().value(element, options)?.map(|value| value.0))
    }

    /// The residue field of P, as a tower over that of π.
    pub fn residue_field(&self) -> FiniteField {
        wrap_field(self.factor().chain().field())
    }

    /// The image of `element` in the [`residue_field`](Self::residue_field).
    ///
    /// # Errors
    /// `Invalid` if the element has a negative valuation at P, is inexact or is over another field.
    pub fn residue(&self, element: &Polynomial) -> Result<FieldElement> {
        self.residue_with(element, &Options::new())
    }

    /// [`residue`](Self::residue) under the given options.
    pub fn residue_with(&self, element: &Polynomial, options: &Options) -> Result<FieldElement> {
        self.algebra.check_element(element, options)?;
        let (factor, chain) = (self.factor(), self.factor().chain());
        self.algebra.check_stable(
            "the residue",
            element,
            [factor],
            (|_: &_| Value::ONE, Value::ONE),
            options,
        )?;
        let Scaled { poly, shift } = factor.localize(element, Digits::ONE, options)?;
        let unit_value = factor.grading().value(-shift);
        let residue = match chain.leading_term(&poly, Digits::ONE - shift) {
            Some(term) if term.value < unit_value => {
                return Err(Error::invalid(
                    "the element has a negative valuation at the prime, so it has no residue",
                ));
            }
            Some(term) if term.value == unit_value => term.residue,
            _ => chain.field().zero(),
        };
        Ok(FieldElement::from_raw(chain.field(), residue))
    }

    /// An integral element with the given [`residue`](Self::residue).
    ///
    /// # Errors
    /// `Invalid` if `residue` does not lie in the [`residue_field`](Self::residue_field).
    pub fn lift_residue(&self, residue: &FieldElement) -> Result<Polynomial> {
        self.lift_residue_with(residue, &Options::new())
    }

    /// [`lift_residue`](Self::lift_residue) under the given options.
    pub fn lift_residue_with(
        &self,
        residue: &FieldElement,
        options: &Options,
    ) -> Result<Polynomial> {
        options.checkpoint()?;
        let residue = self.residue_field().embed(residue)?.raw().clone();
        let (factor, algebra) = (self.factor(), &self.algebra);
        if residue.is_zero() {
            return Ok(algebra.f.with_coefficients(Vec::new()));
        }
        let target = factor.chain().section(&Term { value: Value::ZERO, residue });
        // A denominator that cancels at P need not cancel at the other primes.
        if !algebra.has_poles()
            && factor.completion().content_below(&target.poly, -target.shift).is_none()
        {
            return Ok(algebra.export_reduced(&target, Digits::ONE));
        }
        let condition = Condition { factor, target, exponent: Value::ONE };
        let element = algebra.interpolate(0, vec![condition], Digits::ONE, options)?;
        self.check_stable(
            "an element with that residue",
            &element,
            Value::ONE,
            Value::ZERO,
            options,
        )?;
        Ok(element)
    }
}

impl fmt::Debug for PrimeIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PrimeIdeal(number {}, e = {}, f = {})", self.position, self.e(), self.f())
    }
}
