//! The different, which says how many digits a trace or a norm has.

use finite_rings::{Poly, Result};

use super::unit_groups::saturated_prime;
use crate::local_field::LocalField;

/// The ramification of a field over Q_p or F_p((P)).
///
/// In characteristic p the norm first raises to the inseparable degree. That maps the field onto its
/// separable part and keeps levels, so that part alone decides the digits of a norm.
pub(super) struct Different {
    whole: Step,
    separable: Step,
}

#[derive(Clone, Copy)]
struct Step {
    e: u64,
    /// The valuation of the different; for an inseparable step, as much of it as was looked at.
    exponent: u64,
}

impl Step {
    fn level_of_traces(self, level: i64) -> i64 {
        (level + self.exponent as i64).div_euclid(self.e as i64)
    }
}

impl Different {
    /// From the derivative of the Eisenstein polynomial, the top step of the tower that O is. In
    /// characteristic p that is read only as far as it bears on numbers of `digits` digits.
    pub(super) fn of(field: &LocalField, digits: u64) -> Result<Self> {
        let e = field.e() as u64;
        if e == 1 {
            let step = Step { e, exponent: 0 };
            return Ok(Self { whole: step, separable: step });
        }
        // In characteristic 0 the exponent is below e + v(e).
        let reach = if field.is_function_field() { digits } else { 0 };
        let ring = field.ring(e * (2 + reach.max(u64::from(e.ilog2()))))?;
        let modulus = ring.defining_modulus().expect("a ramified ring is an extension");
        let (base, p) = (modulus.ring(), saturated_prime(field) as usize);
        // The polynomial is G(X^inseparable), for a separable G.
        let (mut inseparable, mut g) = (1, modulus.poly().clone());
        while base.derivative(&g).is_zero() {
            let kept: Vec<_> = (0..g.len()).step_by(p).map(|i| g.coefficient(i)).collect();
            (inseparable, g) =
                (inseparable * p as u64, Poly::from_coefficients(base.width(), &kept));
        }
        // The terms of G′ have different valuations, so the least is that of the sum.
        let (derivative, degree) = (base.derivative(&g), e / inseparable);
        let term = |i| {
            let coefficient = ring.valuation(&derivative.coefficient(i).regrouped(ring.width()))?;
            Some(coefficient / inseparable + i as u64)
        };
        let exponent = (0..derivative.len()).filter_map(term).min().expect("it is not zero");
        let separable = Step { e: degree, exponent };
        let whole =
            if inseparable == 1 { separable } else { Step { e, exponent: ring.precision() } };
        Ok(Self { whole, separable })
    }

    /// The traces of π^level·O are the ideal of this valuation.
    pub(super) fn level_of_traces(&self, level: i64) -> i64 {
        self.whole.level_of_traces(level)
    }

    /// The norms of 1 + π^level·O are 1 to at least this many digits.
    pub(super) fn least_level_of_norms(&self, level: u64) -> u64 {
        level.div_ceil(self.separable.e)
    }

    /// The first level from `level` on at which the trace decides the digits of a norm, and those
    /// digits: N(1 + x) is 1 + Tr x, plus terms of valuation at least 2·v(x).
    pub(super) fn first_linear_level(&self, mut level: u64) -> (u64, u64) {
        let of_traces = |level: u64| self.separable.level_of_traces(level as i64) as u64;
        while self.least_level_of_norms(2 * level) <= of_traces(level) {
            level += 1;
        }
        (level, of_traces(level))
    }
}
