//! Orders of elements, and primitive elements.

use finite_rings::{Error, ErrorKind, Natural, Options, Poly, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::basic::traits::One;

use super::factored::{Factored, primes_within_reach};
use crate::conjugates::tower;
use crate::enumeration::{cyclotomic_values, elements_from};

/// The part of q − 1 whose primes are within reach.
fn factored_part(field: &Ring, options: &Options) -> Result<Factored> {
    let mut primes = Vec::new();
    for (_, value) in cyclotomic_values(&field.characteristic(), field.dimension()) {
        primes.extend(primes_within_reach(value, options)?);
    }
    Ok(Factored::part_of(&(field.order() - Natural::ONE), primes))
}

fn unfactored() -> Error {
    Error::new(ErrorKind::Limit, "the order of the multiplicative group is too hard to factor")
}

/// q − 1.
pub(crate) fn group_order(field: &Ring, options: &Options) -> Result<Factored> {
    let part = factored_part(field, options)?;
    if part.value() + Natural::ONE == field.order() { Ok(part) } else { Err(unfactored()) }
}

/// The order of `a`. It needs only those primes of q − 1 that divide it.
pub(crate) fn order_of(field: &Ring, a: &Poly, options: &Options) -> Result<Factored> {
    if a.is_zero() {
        return Err(Error::invalid("0 has no multiplicative order"));
    }
    let known = factored_part(field, options)?;
    let multiple = known.value();
    if !field.pow_natural(a, &multiple).is_one() {
        return Err(unfactored());
    }
    let mut order = Vec::new();
    for (prime, exponent) in known.0 {
        options.checkpoint()?;
        let mut component = field.pow_natural(a, &(&multiple / (&prime).pow(exponent)));
        let mut needed = 0;
        while !component.is_one() {
            (component, needed) = (field.pow_natural(&component, &prime), needed + 1);
        }
        if needed > 0 {
            order.push((prime, needed));
        }
    }
    Ok(Factored(order))
}

/// Whether `a` is not 0, and no ℓ-th power for any prime ℓ of `part`, which divides q − 1.
pub(crate) fn generates(field: &Ring, a: &Poly, part: &Factored) -> bool {
    let units = field.order() - Natural::ONE;
    !a.is_zero() && part.primes().all(|prime| !field.pow_natural(a, &(&units / prime)).is_one())
}

/// The least generator of the multiplicative group.
pub(crate) fn primitive_element(field: &Ring, options: &Options) -> Result<Poly> {
    let units = group_order(field, options)?;
    // The elements of a smaller field in the tower come first, and none of them will do.
    let below = tower(field).find(|below| below.width() < field.width());
    for candidate in elements_from(field, below.map_or(Natural::ONE, Ring::order)) {
        options.checkpoint()?;
        if generates(field, &candidate, &units) {
            return Ok(candidate);
        }
    }
    unreachable!("the multiplicative group of a finite field is cyclic")
}
