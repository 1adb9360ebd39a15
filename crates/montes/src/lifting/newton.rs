//! The iteration Φ ← Φ + a_0/a_1 mod Φ of Theorem 5.1. It is the only Newton step for factors: the
//! paper's three lifting algorithms and every split of the tree differ in how they start it.
//!
//! Φ has the value V + h at the roots, and a step at most doubles h. With α the value of a_1, a step
//! to h reads f up to the value α + V + h, and Φ then agrees with the factor to V + h − μ.

use finite_rings::internals::interruptible;
use finite_rings::{Poly, Radix, Ring, Watch};
use okutsu_types::internals::{
    Chain, CompletionInDigits, Digits, Division, Grading, Height, Inverse, Key, RingInDigits,
    Slope, Term, Value,
};
use padic_core::local::Truncation;
use padic_core::{Error, ErrorKind, Options, Result, Stage};

use crate::tuning::INTERRUPTIBLE_WORDS;

/// How a lift finds its first h.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// From the value of a_0, as in Algorithm 6.1.
    Measured,
    /// It takes h = 1, as in Algorithm 6.2.
    AtOne,
}

/// The state of a lift.
#[derive(Clone, Debug)]
pub struct Newton {
    phi: Poly,
    h: Height,
    /// Whether the last step found Φ right already, so that h may be far below the truth.
    is_ahead: bool,
    inverse: Inverse,
    grading: Grading,
    /// V.
    key_value: Value,
    /// α.
    cofactor_value: Value,
}

impl Newton {
    /// Starts from a monic factor of f mod π that is prime to its cofactor (Algorithm 6.9).
    #[inline]
    pub(crate) fn coprime(ring: &Truncation, field: &Ring, factor: &Poly, cofactor: &Poly) -> Self {
        let inverse = field.invert_mod(cofactor, factor).expect("the parts are coprime");
        Self {
            phi: ring.lift(factor),
            h: Height::ONE,
            is_ahead: false,
            inverse: Inverse::from_inverse_mod_uniformizer(ring.lift(&inverse)),
            grading: Grading::GAUSS,
            key_value: Value::ZERO,
            cofactor_value: Value::ZERO,
        }
    }

    /// Starts from a representative `phi` of a chain whose ψ divides the residual polynomial of f
    /// and is prime to the rest. `f` gives the polynomial over a ring, which will be asked for at most
    /// `max_precision` digits; that must show the value of the cofactor.
    pub(crate) fn of_type(
        chain: &Chain,
        phi: Poly,
        cofactor_value: Value,
        f: impl Fn(&Truncation) -> Poly,
        max_precision: Digits,
        start: Start,
    ) -> Result<Self> {
        let (grading, key_value) = (chain.grading(), chain.key_value());
        let intercept = cofactor_value + key_value;
        let mut precision = match start {
            Start::Measured => grading.past(intercept) + Digits::ONE,
            Start::AtOne => grading.past(cofactor_value),
        };
        loop {
            let ring = chain.completion().ring(precision.min(max_precision));
            let digits = Radix::new(&ring, ring.reduce(&phi)).digits(f(&ring), 2);
            let term = |s: usize| chain.leading_term(&digits[s], ring.digits());
            let h = match (start == Start::Measured).then(|| term(0)) {
                None => Height::ONE,
                Some(Some(term)) => term.value.above(intercept),
                Some(None) if precision >= max_precision => {
                    grading.value(ring.digits()).above(intercept).max(Height::ONE)
                }
                Some(None) => {
                    precision = precision * 2;
                    continue;
                }
            };
            let cofactor = term(1).filter(|term| term.value == cofactor_value && h > Height::ZERO);
            let cofactor = cofactor.ok_or_else(|| {
                Error::new(ErrorKind::Internal, "a type does not single out its factor")
            })?;
            let inverse = Inverse::new(chain, &cofactor);
            return Ok(Self {
                phi,
                h,
                is_ahead: false,
                inverse,
                grading,
                key_value,
                cofactor_value,
            });
        }
    }

    /// Starts from φ^s, for the roots to the left of a vertex (s, `term`) of a polygon. `slope` lies
    /// strictly between those of the two sides that meet there.
    pub(crate) fn at_vertex(chain: &Chain, phi: &Key, s: usize, term: &Term, slope: Slope) -> Self {
        let (grading, key_value) = (chain.grading_above(slope, s as i64), slope.value * s as i64);
        let ring = chain.completion().ring(grading.past(key_value));
        Self {
            phi: ring.pow(&ring.reduce(&phi.poly), s as u64),
            h: Height::ONE,
            is_ahead: false,
            inverse: Inverse::under(grading, chain, term),
            grading,
            key_value,
            cofactor_value: term.value * slope.e,
        }
    }

    /// Φ, over some truncation.
    #[inline]
    pub fn phi(&self) -> &Poly {
        &self.phi
    }

    /// The digits to which Φ agrees with the factor (Lemmas 4.4 and 4.5).
    #[inline]
    pub fn digits(&self) -> Digits {
        self.grading.content(self.key_value + self.h)
    }

    /// The least h that gives `digits`.
    #[inline]
    fn goal(&self, digits: Digits) -> Height {
        (self.grading.value(digits - Digits::ONE) + self.grading.mu).above(self.key_value)
            + Height::ONE
    }

    /// The h of the next step towards `digits`. Halving down from the goal makes the last and
    /// costliest step land on it exactly.
    fn next_h(&self, digits: Digits) -> Option<Height> {
        let mut h = self.goal(digits);
        while h > self.h * 2 {
            h = h.half();
        }
        (h > self.h).then_some(h)
    }

    /// The digits of f that a step to `h` reads. This takes the place of Lemma 6.3.
    #[inline]
    fn precision_for(&self, h: Height) -> Digits {
        self.grading.ceil(self.cofactor_value + self.key_value + h)
    }

    /// The digits of f that the next step towards `digits` reads; `None` when Φ has that many.
    pub fn next_precision(&self, digits: Digits) -> Option<Digits> {
        self.next_h(digits).map(|h| self.precision_for(h))
    }

    /// One step towards `digits`. `ring` has at least [`next_precision`](Self::next_precision), and
    /// `f` over it need be right modulo Φ² only.
    pub fn step(&mut self, f: &Poly, ring: &Truncation, digits: Digits) {
        let Some(h) = self.next_h(digits) else { return };
        let mut phi = ring.reduce(&self.phi);
        let (quotient, remainder) = ring.div_rem(f, &phi);
        let intercept = self.cofactor_value + self.key_value;
        if self.is_ahead || remainder.is_zero() {
            let content = ring.content(&remainder).unwrap_or(ring.digits());
            self.h = self.grading.value(content).above(intercept).clamp(self.h, h);
            self.is_ahead = self.h == h;
            if self.is_ahead {
                self.phi = phi;
                return;
            }
        }
        let division = Division {
            dividend: &remainder,
            floor: intercept + self.h,
            divisor: &quotient,
            phi: &phi,
            accuracy: self.h.min(h - self.h + Height::ONE),
        };
        let correction = self.inverse.divide(division, ring, h == self.goal(digits));
        ring.add_assign(&mut phi, &correction);
        (self.phi, self.h) = (phi, h);
    }

    /// Steps until Φ has `digits`. `f` is over `top`, which has enough precision for the last step.
    #[inline]
    pub fn run(
        &mut self,
        f: &Poly,
        top: &Truncation,
        digits: Digits,
        options: &Options,
    ) -> Result<()> {
        self.run_up_to(self.goal(digits), f, top, digits, options)
    }

    /// The steps of [`run`](Self::run) up to the one that reaches `h`. Each precision of f is cut
    /// from the one above it, which is cheaper than from the top.
    fn run_up_to(
        &mut self,
        h: Height,
        f: &Poly,
        ring: &Truncation,
        digits: Digits,
        options: &Options,
    ) -> Result<()> {
        if h <= self.h {
            return Ok(());
        }
        let precision = self.precision_for(h);
        let coarse =
            (!ring.is_cheapest_for(self.phi.len()) && precision < ring.digits()).then(|| {
                let coarse = ring.completion().ring(precision);
                let f = coarse.reduce(f);
                (coarse, f)
            });
        let (ring, f) = coarse.as_ref().map_or((ring, f), |(ring, f)| (ring, f));
        self.run_up_to(h.half(), f, ring, digits, options)?;
        options.report(Stage::Lifting, precision.count())?;
        // A step that is stopped leaves the inverse half done, so a long one works on a copy.
        if f.words().len() < INTERRUPTIBLE_WORDS {
            self.step(f, ring, digits);
        } else {
            let mut next = self.clone();
            interruptible(options, || next.step(f, ring, digits))?;
            *self = next;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use padic_core::internals::PolynomialInternals;
    use padic_core::{FieldOptions, LocalField};

    use super::*;
    use crate::internals::OwnedLeaf;

    #[test]
    fn every_step_at_least_doubles_the_measured_slope() {
        let laurent = LocalField::new(2, &FieldOptions::new().with_place("t")).unwrap();
        for (field, text) in [
            (LocalField::padic(5).unwrap(), "((x^6 + 20*x^3 + 75*x^2 + 100)^2 + 5^6)^3 + 5^23"),
            (
                LocalField::padic(2).unwrap(),
                "((x^2 + 2*x + 4)^2 + 32)*(x^2 + 2)*(x + 1)*(x + 9) + 2^30",
            ),
            (laurent, "((x^2 + t)^2 + t^3*x)*(x^2 + t + t^4) + t^21"),
        ] {
            let f = field.parse(text).unwrap();
            for approximation in crate::approximations(&f).unwrap().factors() {
                let owned = OwnedLeaf::of(approximation);
                let (source, leaf) = (owned.stem().poly(), owned.leaf());
                let (chain, alpha, fine) =
                    (&leaf.chain, leaf.cofactor_value(), f.completion().at(4000));
                let measure = |phi: &Poly| {
                    let remainder = fine.rem(&source.at(&fine), &fine.reduce(phi));
                    let term = chain.leading_term(&remainder, fine.digits()).unwrap();
                    term.value.above(alpha + chain.key_value())
                };
                for start in [Start::Measured, Start::AtOne] {
                    let mut newton = leaf.start_lift(source, Digits(1000), start).unwrap();
                    let first =
                        if start == Start::Measured { measure(&newton.phi) } else { Height::ONE };
                    assert_eq!(newton.h, first);
                    for _ in 0..5 {
                        // Halving down from a goal just under 2^20·h gives a step to 2·h.
                        let before = newton.h;
                        let goal = newton.grading.content(newton.key_value + before * (1 << 20));
                        let ring = f.completion().ring(newton.next_precision(goal).unwrap());
                        newton.step(&source.at(&ring), &ring, goal);
                        assert_eq!(newton.h, before * 2);
                        assert!(measure(&newton.phi) >= before * 2);
                    }
                }
            }
        }
    }
}
