//! Exact division and powers of exact polynomials.

use finite_rings::{Options, Poly, Result, Watch};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivRem, Pow, SubMulAssign};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::polynomial::{BitPack, BitUnpack, Polynomial as _};
use malachite::integer_polynomial::IntegerPolynomial;

use super::super::element::Element;
use super::super::global_ring::GlobalRing;

/// With a quotient or a divisor up to this long, long division beats one division of packed integers.
const LONG_DIVISION_LEN: usize = 24;

fn integers(poly: &[Element]) -> Vec<Integer> {
    poly.iter().map(|c| c.to_integer().expect("the ring is Z")).collect()
}

fn elements(poly: Vec<Integer>) -> Vec<Element> {
    poly.into_iter().map(Element::integer).collect()
}

fn height(poly: &[Integer]) -> u64 {
    poly.iter().map(|n| n.significant_bits()).max().unwrap_or(0)
}

impl GlobalRing {
    /// Whether Gauss's lemma holds, so that a primitive divisor leaves an integral quotient. It does in
    /// Z and F_q\[t\], but not in other orders.
    pub(in crate::exact) fn has_gauss_lemma(&self) -> bool {
        self.steps.is_empty()
    }

    /// a/b, if that is integral. Neither is zero, and [Gauss's lemma](Self::has_gauss_lemma) holds.
    pub(in crate::exact) fn divide_exactly(
        &self,
        a: &[Element],
        b: &[Element],
        options: &Options,
    ) -> Result<Option<Vec<Element>>> {
        options.checkpoint()?;
        if a.len() < b.len() {
            return Ok(None);
        }
        if self.is_function_ring() {
            return Ok(self.divide_in_two_variables(a, b));
        }
        let (a, b) = (integers(a), integers(b));
        let is_short = b.len().min(a.len() + 1 - b.len()) <= LONG_DIVISION_LEN;
        let quotient =
            if is_short { long_division(a, &b, options) } else { packed_division(a, b, options) };
        Ok(quotient?.map(elements))
    }

    /// One division in F_q\[t\], with x = t^slot.
    fn divide_in_two_variables(&self, a: &[Element], b: &[Element]) -> Option<Vec<Element>> {
        let field = self.constants();
        let [a, b] = [a, b].map(|poly| poly.iter().map(|c| c.to_poly(field)).collect::<Vec<_>>());
        let [slot, divisor_len] =
            [&a, &b].map(|poly| poly.iter().map(Poly::len).max().unwrap_or(0));
        let room = (slot + 1).checked_sub(divisor_len).filter(|room| *room > 0)?;
        let pack = |poly: &[Poly]| {
            Poly::from_coefficients(slot * field.width(), poly).regrouped(field.width())
        };
        let (count, divisor) = (a.len() + 1 - b.len(), pack(&b));
        let unit = field.invert(&divisor.leading())?;
        let (quotient, remainder) = field.div_rem(&pack(&a), &field.mul(&divisor, &unit));
        let quotient = Some(field.mul(&quotient, &unit)).filter(|_| remainder.is_zero())?;
        // If no product of coefficients overflows its slot, the identity holds in two variables.
        let coefficient = |i: usize| {
            let c = quotient.slice(i * slot..(i + 1) * slot);
            (c.len() <= room).then(|| Element::from_poly(&c, field))
        };
        (0..count).map(coefficient).collect()
    }

    /// Π poly^exponent, where the exponents are positive.
    pub(in crate::exact) fn product_of_powers(
        &self,
        powers: &[(Vec<Element>, usize)],
        options: &Options,
    ) -> Result<Vec<Element>> {
        options.checkpoint()?;
        match powers {
            [] => Ok(vec![Element::one()]),
            [(poly, exponent)] if self.is_integers() => {
                let poly = IntegerPolynomial::from_coefficients_asc(integers(poly));
                Ok(elements(poly.pow(*exponent as u64).into_coefficients_asc()))
            }
            [(poly, exponent)] => {
                (0..exponent.ilog2()).rev().try_fold(poly.clone(), |power, bit| {
                    options.checkpoint()?;
                    let square = self.mul_polys(&power, &power);
                    Ok(if exponent >> bit & 1 == 1 {
                        self.mul_polys(&square, poly)
                    } else {
                        square
                    })
                })
            }
            _ => {
                let (left, right) = powers.split_at(powers.len() / 2);
                Ok(self.mul_polys(
                    &self.product_of_powers(left, options)?,
                    &self.product_of_powers(right, options)?,
                ))
            }
        }
    }

    /// Whether two polynomials that are not zero differ by a constant factor.
    pub(in crate::exact) fn are_proportional(&self, a: &[Element], b: &[Element]) -> bool {
        let (a_lead, b_lead) = (&a[a.len() - 1], &b[b.len() - 1]);
        if a_lead == b_lead { a == b } else { self.scale(a, b_lead) == self.scale(b, a_lead) }
    }
}

/// Mignotte's bound on the bits of a quotient of `len` coefficients.
fn quotient_bound(a: &[Integer], len: usize) -> u64 {
    height(a) + len as u64 + a.len().significant_bits()
}

fn long_division(
    mut a: Vec<Integer>,
    b: &[Integer],
    options: &Options,
) -> Result<Option<Vec<Integer>>> {
    let degree = b.len() - 1;
    let bound = quotient_bound(&a, a.len() - degree);
    for top in (degree..a.len()).rev() {
        options.checkpoint()?;
        let (quotient, rest) = (&a[top]).div_rem(&b[degree]);
        if rest != 0u32 || quotient.significant_bits() > bound {
            return Ok(None);
        }
        for (entry, term) in a[top - degree..top].iter_mut().zip(b) {
            entry.sub_mul_assign(&quotient, term);
        }
        a[top] = quotient;
    }
    let quotient = a.split_off(degree);
    Ok(a.iter().all(|rest| *rest == 0u32).then_some(quotient))
}

/// One division in Z, with x = 2^slot. A quotient is seldom taller than the dividend, so the slot
/// starts there and grows towards the bound only when it has to.
fn packed_division(
    a: Vec<Integer>,
    b: Vec<Integer>,
    options: &Options,
) -> Result<Option<Vec<Integer>>> {
    let divisor_bits = height(&b) + b.len().significant_bits() + 1;
    let enough = quotient_bound(&a, a.len() + 1 - b.len()) + divisor_bits;
    let mut slot = height(&a).max(divisor_bits) + u64::from(u64::BITS);
    let [a, b] = [a, b].map(IntegerPolynomial::from_coefficients_asc);
    loop {
        options.checkpoint()?;
        let (quotient, rest) = (&a).bit_pack(slot).div_rem((&b).bit_pack(slot));
        if rest != 0u32 {
            return Ok(None);
        }
        let quotient = IntegerPolynomial::bit_unpack(quotient, slot).into_coefficients_asc();
        // If no coefficient of the product overflows its slot, the identity holds for polynomials.
        if height(&quotient) + divisor_bits <= slot {
            return Ok(Some(quotient));
        }
        if slot >= enough {
            return Ok(None);
        }
        slot = enough.min(2 * slot);
    }
}
