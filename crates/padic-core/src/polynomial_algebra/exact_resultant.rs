//! The resultant of exact polynomials: by primes over Z, and otherwise by subresultants.

use finite_fields::internals::resultant;
use finite_fields::is_prime;
use finite_rings::{Integer, Natural, Result, Ring};
use malachite::base::num::arithmetic::traits::Square;
use malachite::base::num::logic::traits::SignificantBits;

use crate::exact::Element;
use crate::number::Number;
use crate::polynomial::Polynomial;
use crate::scope;

/// The primes lie just below this, where the vector kernels still take them.
const PRIME_BOUND: u64 = finite_rings::internals::MODULUS_BOUND;

/// (−1)^exponent·number.
pub(super) fn signed(number: Number, exponent: usize) -> Number {
    if exponent.is_multiple_of(2) { number } else { number.negated() }
}

/// Neither polynomial is zero.
pub(super) fn exact_resultant(a: &Polynomial, b: &Polynomial) -> Result<Number> {
    let field = a.field();
    let number = |element: &Element| Number::from_elements(field, element.clone(), &Element::one());
    let integers = |f: &Polynomial| -> Option<Vec<_>> {
        f.numerator().iter().map(Element::to_integer).collect()
    };
    let numbers = |f: &Polynomial| f.numerator().iter().map(number).collect();
    let of_numerators = match integers(a).zip(integers(b)) {
        Some((a, b)) if !field.is_function_field() => field.integer(by_primes(&a, &b)?),
        _ => by_subresultants(numbers(a), numbers(b))?,
    };
    let scale = |f: &Polynomial, other: &Polynomial| number(f.denominator()).pow(other.degree());
    of_numerators.try_div(&scale(a, b)?.try_mul(&scale(b, a)?)?)
}

fn by_primes(a: &[Integer], b: &[Integer]) -> Result<Integer> {
    // Hadamard's bound, and a bit for the sign.
    let length_bits =
        |f: &[Integer]| f.iter().map(Square::square).sum::<Integer>().significant_bits();
    let rows = |f: &[Integer]| f.len() as u64 - 1;
    let bits = (rows(b) * length_bits(a) + rows(a) * length_bits(b)).div_ceil(2) + 1;
    let (mut residue, mut modulus) = (Integer::from(0u32), Integer::from(1u32));
    for prime in (2..PRIME_BOUND).rev().map(Natural::from).filter(is_prime) {
        if modulus.significant_bits() > bits {
            break;
        }
        scope::checkpoint()?;
        let field = Ring::integers_mod(&prime);
        let images = [a, b].map(|f| field.poly_from_coordinates(f.chunks(1)));
        if images[0].len() < a.len() || images[1].len() < b.len() {
            continue;
        }
        let [known, step] = [&residue, &modulus].map(|n| field.integer(n.clone()));
        let [first, second] = images;
        let scale = field.pow(&first.leading(), second.degree() as u64);
        let monic = field.monic(&first).expect("it keeps its degree");
        let missing = field.sub(&field.mul(&scale, &resultant(&field, monic, second)), &known);
        let digit = field.mul(&missing, &field.invert(&step).expect("the primes differ"));
        residue += field.coordinates(digit.words()).sum::<Integer>() * &modulus;
        modulus *= Integer::from(prime);
    }
    Ok(if &residue << 1u32 > modulus { residue - modulus } else { residue })
}

/// Collins' sequence. Its divisions come out even, so no fraction grows.
fn by_subresultants(mut a: Vec<Number>, mut b: Vec<Number>) -> Result<Number> {
    let (field, mut swaps) = (a[0].field().clone(), 0);
    if a.len() < b.len() {
        swaps = (a.len() - 1) * (b.len() - 1);
        std::mem::swap(&mut a, &mut b);
    }
    // The leading coefficients of the last divisor, and of the last subresultant.
    let (mut lead, mut minor) = (field.integer(1), field.integer(1));
    while let Some(next_lead) = b.last().cloned() {
        let gap = a.len() - b.len();
        let next_minor = next_lead.pow(gap)?.try_mul(&minor.pow(1 - gap as i64)?)?;
        if b.len() == 1 {
            return Ok(signed(next_minor, swaps));
        }
        swaps += (a.len() - 1) * (b.len() - 1) % 2;
        let inverse = lead.try_mul(&minor.pow(gap)?)?.inverse()?;
        let rest = pseudo_remainder(a, &b)?.into_iter().map(|c| c.try_mul(&inverse));
        (a, b) = (b, rest.collect::<Result<_>>()?);
        (lead, minor) = (next_lead, next_minor);
    }
    Ok(field.integer(0))
}

/// The remainder of a·lead^(deg a − deg b + 1), without leading zeros.
fn pseudo_remainder(mut a: Vec<Number>, b: &[Number]) -> Result<Vec<Number>> {
    let (lead, tail) = b.split_last().expect("the divisor is not zero");
    while a.len() > tail.len() {
        scope::checkpoint()?;
        let top = a.pop().expect("it is longer than the tail");
        for entry in &mut a {
            *entry = entry.try_mul(lead)?;
        }
        for (entry, term) in a.iter_mut().rev().zip(tail.iter().rev()) {
            *entry = entry.try_sub(&top.try_mul(term)?)?;
        }
    }
    while a.last().is_some_and(Number::is_zero) {
        a.pop();
    }
    Ok(a)
}
