//! A claimed factor as a ball of polynomials, and how near a true factor comes to it.

use sfl_lift::{Polynomial, Result};

use crate::constants::{valuation, without_precision};

/// The coefficients of a polynomial without their O(π^k), the constant term first.
pub(super) fn centre(poly: &Polynomial) -> Vec<Polynomial> {
    (0..=poly.degree()).map(|i| without_precision(&poly.coefficient(i))).collect()
}

/// Systems scale their factors differently, so the leading coefficient is taken as written, and a
/// true factor is scaled to have it.
pub(super) struct Ball {
    lead: Polynomial,
    lead_valuation: i64,
    /// The other coefficients, each with the absolute precision that is claimed for it.
    lower: Vec<(Polynomial, i64)>,
}

impl Ball {
    /// A coefficient without an O(π^k) is claimed to `precision`. `None` if the leading one may be 0.
    pub(super) fn of_factor(factor: &Polynomial, precision: i64) -> Option<Self> {
        let mut coefficients = centre(factor);
        let lead = coefficients.pop()?;
        let known = factor.coefficient_precision(factor.degree()).unwrap_or(i64::MAX);
        let lead_valuation = valuation(&lead).filter(|v| *v < known)?;
        let precisions = (0..).map(|i| factor.coefficient_precision(i).unwrap_or(precision));
        Some(Self {
            lead,
            lead_valuation,
            lower: coefficients.into_iter().zip(precisions).collect(),
        })
    }

    /// The ball of the factor root − x.
    pub(super) fn of_root(root: &Polynomial, precision: i64) -> Self {
        let precision = root.coefficient_precision(0).unwrap_or(precision);
        let lower = vec![(without_precision(root), precision)];
        Self { lead: root.field().polynomial([-1]), lead_valuation: 0, lower }
    }

    pub(super) fn degree(&self) -> usize {
        self.lower.len()
    }

    /// The digits of a monic true factor that decide whether the ball holds it.
    pub(super) fn monic_digits(&self) -> i64 {
        let most = self.lower.iter().map(|(_, precision)| *precision).max().unwrap_or(0);
        most.saturating_sub(self.lead_valuation)
    }

    /// For each coefficient that differs from that of the true factor within its precision, the
    /// valuation of the difference. The factor has the ball's degree, and `known` digits when monic.
    pub(super) fn differences<'a>(
        &'a self,
        factor: &'a [Polynomial],
        known: i64,
    ) -> impl Iterator<Item = Result<i64>> + 'a {
        let lead = &factor[self.degree()];
        let shift = (*lead != self.lead).then(|| valuation(lead).unwrap_or(0));
        let difference = move |(degree, (claimed, precision)): (usize, &(Polynomial, i64))| {
            let gap = match shift {
                None => claimed.try_sub(&factor[degree])?,
                Some(_) => claimed.try_mul(lead)?.try_sub(&factor[degree].try_mul(&self.lead)?)?,
            };
            let digits = valuation(&gap).map(|v| v - shift.unwrap_or(0));
            Ok(digits.filter(|digits| digits < precision && digits - self.lead_valuation < known))
        };
        self.lower.iter().enumerate().map(difference).filter_map(Result::transpose)
    }
}
