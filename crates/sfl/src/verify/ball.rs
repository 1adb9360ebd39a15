//! A claimed factor as a ball of polynomials, and how near a true factor comes to it.

use padic_core::Number;
use padic_core::internals::PolynomialInternals;
use sfl_lift::{Polynomial, Result};

/// An exact polynomial of positive degree.
pub(super) struct Centre {
    /// The coefficients below the leading one, the constant term first.
    lower: Vec<Number>,
    lead: Number,
    lead_valuation: i64,
}

impl Centre {
    /// `poly` without its O(π^k); `None` if its leading coefficient is then 0.
    pub(super) fn of(poly: &Polynomial) -> Result<Option<Self>> {
        let mut lower = poly.centre().coefficients()?;
        let lead = lower.pop().filter(|_| lower.len() == poly.degree());
        Ok(lead.and_then(|lead| Some(Self { lead_valuation: lead.valuation()?, lead, lower })))
    }

    pub(super) fn degree(&self) -> usize {
        self.lower.len()
    }

    /// The lower coefficients of its monic multiple, mod π^digits.
    pub(super) fn monic_class(&self, digits: i64) -> Result<Vec<Number>> {
        let is_monic = self.lead == self.lead.field().integer(1);
        let class = |c: &Number| match c.valuation().map(|v| digits - (v - self.lead_valuation)) {
            Some(relative @ 1..) if !is_monic => {
                c.try_div(&self.lead.with_precision(self.lead_valuation + relative)?)
            }
            Some(1..) => c.with_precision(digits),
            _ => c.field().integer(0).with_precision(digits),
        };
        self.lower.iter().map(class).collect()
    }
}

/// Systems scale their factors differently, so the leading coefficient is taken as written, and a
/// true factor is scaled to have it.
pub(super) struct Ball {
    pub(super) centre: Centre,
    /// The absolute precision that is claimed for each lower coefficient.
    precisions: Vec<i64>,
    /// How many digits of the leading coefficient are written, unless it is exact.
    pub(super) lead_digits: Option<i64>,
}

impl Ball {
    /// A coefficient without an O(π^k) is claimed to `precision`. `None` if the leading one may be 0.
    pub(super) fn of_factor(factor: &Polynomial, precision: i64) -> Result<Option<Self>> {
        let Some(centre) = Centre::of(factor)? else { return Ok(None) };
        let lead_precision = factor.coefficient_precision(factor.degree());
        let lead_digits = lead_precision.map(|known| known.saturating_sub(centre.lead_valuation));
        let claimed = |i| factor.coefficient_precision(i).unwrap_or(precision);
        let precisions = (0..factor.degree()).map(claimed).collect();
        Ok(Some(Self { centre, precisions, lead_digits })
            .filter(|_| lead_digits.is_none_or(|n| n > 0)))
    }

    /// The ball of the factor x − root.
    pub(super) fn of_root(root: &Polynomial, precision: i64) -> Result<Self> {
        let value = root.centre().coefficients()?.pop();
        let (zero, lead) = (root.field().integer(0), root.field().integer(1));
        let lower = vec![value.map_or(Ok(zero.clone()), |value| zero.try_sub(&value))?];
        let precisions = vec![root.coefficient_precision(0).unwrap_or(precision)];
        Ok(Self {
            centre: Centre { lower, lead, lead_valuation: 0 },
            precisions,
            lead_digits: None,
        })
    }

    pub(super) fn lead(&self) -> &Number {
        &self.centre.lead
    }

    /// The fewest and the most digits that it claims of a coefficient, once it is made monic.
    pub(super) fn monic_digits(&self) -> (i64, i64) {
        let digits = self.precisions.iter().map(|k| k.saturating_sub(self.centre.lead_valuation));
        digits.fold((i64::MAX, i64::MIN), |(fewest, most), n| (fewest.min(n), most.max(n)))
    }

    /// How many more digits it has when made primitive than when made monic. Only those count as
    /// digits: 625·x + 625 mod 5^4 has none, and 625·x + 1 has four.
    pub(super) fn digits_below_lead(&self) -> i64 {
        let known = |(c, precision): (&Number, &i64)| c.valuation().filter(|v| v < precision);
        let least = self.centre.lower.iter().zip(&self.precisions).filter_map(known).min();
        least.map_or(0, |least| (self.centre.lead_valuation - least).max(0))
    }

    /// For each coefficient that differs from that of the true factor within its precision, the
    /// valuation of the difference. The factor has the ball's degree, and `known` digits when monic.
    pub(super) fn differences<'a>(
        &'a self,
        factor: &'a Centre,
        known: i64,
    ) -> impl Iterator<Item = Result<i64>> + 'a {
        let Centre { lower, lead, lead_valuation } = &self.centre;
        let shift = (*lead != factor.lead).then_some(factor.lead_valuation);
        let difference = move |((claimed, right), precision): ((&Number, &Number), &i64)| {
            let gap = match shift {
                None => claimed.try_sub(right)?,
                Some(_) => claimed.try_mul(&factor.lead)?.try_sub(&right.try_mul(lead)?)?,
            };
            let digits = gap.valuation().map(|v| v - shift.unwrap_or(0));
            Ok(digits.filter(|digits| digits < precision && digits - lead_valuation < known))
        };
        let pairs = lower.iter().zip(&factor.lower).zip(&self.precisions);
        pairs.map(difference).filter_map(Result::transpose)
    }
}
