//! Residues and π-adic digits.

use finite_fields::FieldElement;
use finite_fields::internals::Raw;
use finite_rings::{Error, ErrorKind, Result};
use malachite::base::num::conversion::traits::Digits;

use super::value::Number;

impl Number {
    /// The image in the [residue field](crate::LocalField::residue_field).
    ///
    /// # Errors
    /// `Invalid` if the valuation is negative, and `Precision` for O(π^N) with N ≤ 0.
    pub fn residue(&self) -> Result<FieldElement> {
        let (completion, residues) = (self.completion(), self.completion().residue_field());
        let residue = match (self.valuation(), self.precision()) {
            (Some(..0), _) => {
                return Err(Error::invalid("a number of negative valuation has no residue"));
            }
            (None, Some(..=0)) => {
                let message = "the residue needs a precision of at least 1";
                return Err(Error::new(ErrorKind::Precision, message));
            }
            (Some(0), _) => completion.residue(&self.unit_in(&completion.at(1))),
            _ => residues.zero(),
        };
        Ok(FieldElement::from_raw(&residues, residue))
    }

    /// The digits d_0, d_1, … of π^v·(d_0 + d_1·π + …), as far as they are known. Each stands for
    /// its [`representative`](crate::LocalField::representative).
    ///
    /// ```
    /// let q5 = padic_core::LocalField::padic(5)?;
    /// let digits = q5.number("35 + O(5^4)")?.digits()?;
    /// assert_eq!(digits, [2, 1, 0].map(|digit| q5.residue_field().element(digit)));
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` for an exact number.
    pub fn digits(&self) -> Result<Vec<FieldElement>> {
        let Some(ball) = self.inexact("the expansion")? else { return Ok(Vec::new()) };
        let (unit, count) = (self.unit_part()?, ball.ring.precision());
        let mut digits = Vec::with_capacity(count as usize);
        if let Some((integer, _)) = self.field.is_q_p().then(|| unit.to_fraction()).flatten() {
            let residues = self.field.residue_field();
            let in_base = integer.unsigned_abs_ref().to_digits_asc(self.field.prime());
            digits.extend(in_base.into_iter().map(|digit| residues.element(digit)));
            digits.resize(count as usize, residues.element(0));
        } else {
            unit.push_digits(count, &self.field.pi(), 1, &mut digits)?;
        }
        Ok(digits)
    }

    /// Appends the digits of an integral number in halves, and returns their exact sum. The base is
    /// exact, of valuation `step`, and each of the `count` digits in it comes as `step` digits in π.
    pub(super) fn push_digits(
        &self,
        count: u64,
        base: &Self,
        step: u64,
        digits: &mut Vec<FieldElement>,
    ) -> Result<Self> {
        if count == 1 && step == 1 {
            digits.push(self.residue()?);
            return self.field.representative(&digits[digits.len() - 1]);
        }
        if count == 1 {
            return self.push_digits(step, &self.field.pi(), 1, digits);
        }
        let half = count / 2;
        let low =
            self.with_precision((half * step) as i64)?.push_digits(half, base, step, digits)?;
        let power = Self::exact(&self.field, base.centre().pow(half, self.global()));
        let rest =
            self.try_sub(&low)?.try_div(&power.with_precision(((count + half) * step) as i64)?)?;
        low.try_add(&rest.push_digits(count - half, base, step, digits)?.try_mul(&power)?)
    }
}
