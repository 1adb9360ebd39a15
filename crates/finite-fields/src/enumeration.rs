//! Counting in a finite field: its elements in order, and the cyclotomic parts of q − 1.

use finite_rings::{Integer, Natural, Poly, Ring};
use malachite::base::num::arithmetic::traits::{DivAssignMod, Pow};
use malachite::base::num::basic::traits::One;

/// The elements from number `first` on, where the digits in base p of an element's number are its
/// coordinates. That is the order of [`Poly`].
pub fn elements_from(field: &Ring, first: Natural) -> impl Iterator<Item = Poly> + use<> {
    let (field, p, q) = (field.clone(), field.characteristic(), field.order());
    let numbers = std::iter::successors(Some(first), |number| Some(number + Natural::ONE));
    numbers.take_while(move |number| *number < q).map(move |mut number| {
        let mut digits = Vec::new();
        while number != 0u32 {
            digits.push(Integer::from(number.div_assign_mod(&p)));
        }
        field.poly_from_coordinates([&digits[..]].into_iter())
    })
}

/// (d, Φ_d(p)) for each divisor d of n, rising. Their product is p^n − 1.
pub(crate) fn cyclotomic_values(p: &Natural, n: usize) -> Vec<(usize, Natural)> {
    let mut values: Vec<(usize, Natural)> = Vec::new();
    for d in (1..=n).filter(|d| n.is_multiple_of(*d)) {
        let lower = values.iter().filter(|(e, _)| d.is_multiple_of(*e)).map(|(_, value)| value);
        let value = (p.pow(d as u64) - Natural::ONE) / lower.product::<Natural>();
        values.push((d, value));
    }
    values
}
