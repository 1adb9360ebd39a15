//! The iteration Φ ← Φ + a_0/a_1 mod Φ, behind all three of the paper's lifting algorithms.
//!
//! Φ has v(Φ(θ)) ≥ (V + h)/e, and a step at most doubles h. With α the value of a_1, a step to h
//! reads f to ⌈(α + V + h)/e⌉ digits, and Φ then agrees with the factor to ⌈(V + h − μ)/e⌉ digits.

use finite_rings::{Poly, Radix, Ring, Watch};
use montes::internals::Leaf;
use okutsu_types::internals::{Division, Inverse};
use padic_core::local::{Completion, Truncation};
use padic_core::{Error, ErrorKind, Options, Result, Stage};

/// How single-factor lifting starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Measure how good the approximation already is, and bring the inverse up to that before the
    /// main loop. This is the paper's Single-Factor Lifting.
    #[default]
    Full,
    /// Enter the main loop at once, with h = 1. This is the paper's Short Single-Factor Lifting.
    Short,
}

/// The state of a lift. Values are in units of 1/e.
#[derive(Clone, Debug)]
pub(crate) struct Newton {
    phi: Poly,
    h: i64,
    /// Whether the last step found Φ right already, so that h may be far below the truth.
    is_ahead: bool,
    inverse: Inverse,
    e: i64,
    key_value: i64,
    mu: i64,
    cofactor_value: i64,
}

impl Newton {
    /// Starts from a monic factor of f mod π that is prime to its cofactor.
    pub(crate) fn coprime(ring: &Truncation, field: &Ring, factor: &Poly, cofactor: &Poly) -> Self {
        let inverse = field.invert_mod(cofactor, factor).expect("the blocks are coprime");
        let inverse = Inverse::from_inverse_mod_uniformizer(ring.lift(&inverse));
        Self {
            phi: ring.lift(factor),
            h: 1,
            is_ahead: false,
            inverse,
            e: 1,
            key_value: 0,
            mu: 0,
            cofactor_value: 0,
        }
    }

    /// Starts from a Montes approximation. `f` gives the polynomial over a ring, which will be asked
    /// for at most `max_precision` digits; that must exceed the leaf's precision loss.
    pub(crate) fn single(
        leaf: &Leaf,
        f: impl Fn(&Truncation) -> Poly,
        max_precision: u64,
        algorithm: Algorithm,
    ) -> Result<Self> {
        let (chain, phi) = (&leaf.chain, leaf.approximation().poly);
        let (e, key_value, cofactor_value) =
            (chain.ramification(), chain.key_value(), leaf.cofactor_value);
        let height = cofactor_value + key_value;
        let mut precision = match algorithm {
            Algorithm::Full => (height / e) as u64 + 2,
            Algorithm::Short => (cofactor_value / e) as u64 + 1,
        };
        loop {
            let ring = chain.completion().at(precision.min(max_precision));
            let digits = Radix::new(&ring, ring.reduce(&phi)).digits(f(&ring), 2);
            let value = |s: usize| chain.leading_term(&digits[s], ring.precision());
            let h = match (algorithm == Algorithm::Full).then(|| value(0)) {
                None => 1,
                Some(Some(term)) => term.value - height,
                Some(None) if precision >= max_precision => {
                    (ring.precision() as i64 * e - height).max(1)
                }
                Some(None) => {
                    precision *= 2;
                    continue;
                }
            };
            let slope = value(1).filter(|term| term.value == cofactor_value && h > 0);
            let slope = slope.ok_or_else(|| {
                Error::new(ErrorKind::Internal, "a type does not single out its factor")
            })?;
            return Ok(Self {
                phi,
                h,
                is_ahead: false,
                inverse: Inverse::new(chain, &slope),
                e,
                key_value,
                mu: chain.mu(),
                cofactor_value,
            });
        }
    }

    /// Φ, over some truncation.
    pub(crate) fn phi(&self) -> &Poly {
        &self.phi
    }

    fn digits_for(&self, value: i64) -> u64 {
        (if self.e == 1 { value } else { (value + self.e - 1) / self.e }) as u64
    }

    /// The digits to which Φ agrees with the factor.
    pub(crate) fn digits(&self) -> u64 {
        self.digits_for(self.key_value + self.h - self.mu)
    }

    /// The least h that gives `digits`.
    fn goal(&self, digits: u64) -> i64 {
        (digits as i64 - 1) * self.e + 1 + self.mu - self.key_value
    }

    /// The h of the next step towards `digits`. Halving down from the goal makes the last and
    /// dearest step land on it exactly.
    fn next_h(&self, digits: u64) -> Option<i64> {
        let mut h = self.goal(digits);
        while h > 2 * self.h {
            h = (h + 1) / 2;
        }
        (h > self.h).then_some(h)
    }

    /// The digits of f that the next step towards `digits` reads; `None` when Φ has that many.
    pub(crate) fn next_precision(&self, digits: u64) -> Option<u64> {
        self.next_h(digits).map(|h| self.digits_for(self.cofactor_value + self.key_value + h))
    }

    /// One step towards `digits`. `ring` has at least [`next_precision`](Self::next_precision), and
    /// `f` over it need be right modulo Φ² only.
    pub(crate) fn step(&mut self, f: &Poly, ring: &Truncation, digits: u64) {
        let Some(h) = self.next_h(digits) else { return };
        let mut phi = ring.reduce(&self.phi);
        let (quotient, remainder) = ring.div_rem(f, &phi);
        let height = self.cofactor_value + self.key_value;
        if self.is_ahead || remainder.is_zero() {
            let digits = ring.valuation(&remainder).unwrap_or(ring.precision());
            self.h = (digits as i64 * self.e - height).clamp(self.h, h);
            self.is_ahead = self.h == h;
            if self.is_ahead {
                self.phi = phi;
                return;
            }
        }
        let division = Division {
            dividend: &remainder,
            floor: height + self.h,
            divisor: &quotient,
            phi: &phi,
            accuracy: self.h.min(h - self.h + 1),
        };
        let correction = self.inverse.divide(division, ring, h == self.goal(digits));
        ring.add_assign(&mut phi, &correction);
        (self.phi, self.h) = (phi, h);
    }

    /// Steps until Φ has `digits`. `f` is over `top`, which has enough precision for the last step.
    pub(crate) fn run(
        &mut self,
        f: &Poly,
        top: &Truncation,
        digits: u64,
        options: &Options,
    ) -> Result<()> {
        self.run_up_to(self.goal(digits), f, top, digits, options)
    }

    /// The steps of [`run`](Self::run) up to the one that reaches `h`. Each precision of f is cut
    /// from the one above it, which is cheaper than from the top.
    fn run_up_to(
        &mut self,
        h: i64,
        f: &Poly,
        ring: &Truncation,
        digits: u64,
        options: &Options,
    ) -> Result<()> {
        if h <= self.h {
            return Ok(());
        }
        let precision = self.digits_for(self.cofactor_value + self.key_value + h);
        let coarse =
            (!ring.is_cheapest_for(self.phi.len()) && precision < ring.precision()).then(|| {
                let coarse = ring.completion().at(precision);
                let f = coarse.reduce(f);
                (coarse, f)
            });
        let (ring, f) = coarse.as_ref().map_or((ring, f), |(ring, f)| (ring, f));
        self.run_up_to((h + 1) / 2, f, ring, digits, options)?;
        options.report(Stage::Lifting, precision)?;
        self.step(f, ring, digits);
        Ok(())
    }

    /// π^shift/a_1 mod Φ over the returned ring, with a relative error of value at least `accuracy`.
    pub(crate) fn cofactor_inverse(
        &self,
        completion: &Completion,
        f: impl Fn(&Truncation) -> Poly,
        accuracy: i64,
    ) -> (Truncation, Poly, i64) {
        let shift = self.digits_for(self.cofactor_value + self.mu) as i64;
        let ring = completion.at(shift as u64 + self.digits_for(accuracy) + 1);
        let phi = ring.reduce(&self.phi);
        let (power, cofactor) = (ring.shift(&ring.one(), shift), ring.quotient(&f(&ring), &phi));
        let inverse = self.inverse.clone().divide(
            Division {
                dividend: &power,
                floor: shift * self.e,
                divisor: &cofactor,
                phi: &phi,
                accuracy,
            },
            &ring,
            true,
        );
        (ring, inverse, shift)
    }
}

#[cfg(test)]
mod tests {
    use montes::internals::Parts;
    use padic_core::internals::PolynomialInternals;
    use padic_core::{FieldOptions, LocalField};

    use super::*;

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
            for approximation in montes::approximations(&f).unwrap().factors() {
                let Parts { source, leaf, .. } = Parts::of(approximation);
                let fine = f.completion().at(4000);
                let measure = |phi: &Poly| {
                    let remainder = fine.rem(&source.at(&fine), &fine.reduce(phi));
                    leaf.chain.leading_term(&remainder, 4000).unwrap().value
                        - leaf.cofactor_value
                        - leaf.chain.key_value()
                };
                for algorithm in [Algorithm::Full, Algorithm::Short] {
                    let mut newton =
                        Newton::single(leaf, |ring| source.at(ring), 1000, algorithm).unwrap();
                    assert_eq!(
                        newton.h,
                        if algorithm == Algorithm::Full { measure(&newton.phi) } else { 1 }
                    );
                    for _ in 0..5 {
                        // This goal is a power of two times h and more, so the step doubles in full.
                        let (before, goal) = (
                            newton.h,
                            ((newton.h << 20) + newton.key_value - newton.mu - 1) / newton.e + 1,
                        );
                        let ring = f.completion().at(newton.next_precision(goal as u64).unwrap());
                        newton.step(&source.at(&ring), &ring, goal as u64);
                        assert_eq!(newton.h, 2 * before);
                        assert!(measure(&newton.phi) >= 2 * before);
                    }
                }
            }
        }
    }
}
