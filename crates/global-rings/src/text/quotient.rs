//! Exact quotients of polynomials, such as (x^7 − 1)/(x − 1).

use finite_rings::{Limits, Result};
use malachite::base::num::logic::traits::SignificantBits;

use super::bounds::{TERM_BITS, check_bits, check_work};
use crate::exact::{Element, GlobalRing};

fn bits(element: &Element) -> u64 {
    element.coordinates().iter().map(|n| n.significant_bits() + TERM_BITS).sum()
}

/// dividend/divisor as coefficients over a denominator, or `None` if there is a remainder.
///
/// No estimate made beforehand is both safe and useful: (x^n − 1)/(x − 1) is small where
/// (x^n − 1)/(x − 2) has n² bits. So the long division keeps count of its size and its work.
pub(super) fn exact_quotient(
    mut dividend: Vec<Element>,
    divisor: &[Element],
    global: &GlobalRing,
    limits: &Limits,
) -> Result<Option<(Vec<Element>, Element)>> {
    // Only a scalar leading coefficient cancels, and divisor = lead·tail/scalar + lead·x^m.
    let (lead, tail) = divisor.split_last().expect("the divisor is not zero");
    let (mut tail, mut scalar) = global.rationalized(tail, lead)?;
    global.cancel(&mut tail, &mut scalar);
    let m = divisor.len() - 1;
    let tail: Vec<_> = tail.iter().enumerate().filter(|(_, term)| !term.is_zero()).collect();
    let tail_bits: u64 = tail.iter().map(|(_, term)| bits(term)).sum();
    let (mut denominator, mut size, mut work) = (lead.clone(), 0, 0);
    for top in (m..dividend.len()).rev() {
        if dividend[top].is_zero() {
            continue;
        }
        // The entry at `top` stays, as the coefficient of the quotient by the monic divisor.
        let (mut multiplier, mut scale) = ([dividend[top].clone()], scalar.clone());
        global.cancel(&mut multiplier, &mut scale);
        if !scale.is_one() {
            for element in dividend.iter_mut().chain([&mut denominator]) {
                *element = global.mul(element, &scale);
            }
            let held = dividend.iter().map(|element| bits(element).max(TERM_BITS)).sum();
            check_bits(held, limits)?;
            work += held;
        }
        size += bits(&dividend[top]);
        work += tail_bits + bits(&multiplier[0]) * tail.len() as u64;
        check_bits(size, limits)?;
        check_work(work, limits)?;
        for (i, term) in &tail {
            let entry = &mut dividend[top - m + i];
            *entry = global.sub(entry, &global.mul(&multiplier[0], term));
        }
    }
    let mut quotient = dividend.split_off(m.min(dividend.len()));
    global.cancel(&mut quotient, &mut denominator);
    Ok(dividend.iter().all(Element::is_zero).then_some((quotient, denominator)))
}
