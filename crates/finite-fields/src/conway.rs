//! Conway polynomials, computed from their definition, and the fixed choice for larger fields.
//!
//! Write a monic polynomial as Σ (−1)^i·e_i·x^(n−i) with 0 ≤ e_i < p. The Conway polynomial C_n has
//! the least (e_1, …, e_n) among the primitive polynomials that are *compatible*: for each divisor d
//! of n, the norm of a root down to F_(p^d) is a root of C_d.
//!
//! There are two searches, after Heath and Loehr. Up to conjugacy Φ_n(p) elements are compatible, so
//! either all of those are tried, or about p^(n−1)/Φ_n(p) polynomials are, in order. The longest
//! searches in small characteristic have their results in a table.

use std::collections::BTreeMap;
use std::iter::successors;
use std::sync::Mutex;

use finite_rings::internals::SplitMix;
use finite_rings::{Modulus, Natural, Options, Poly, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::{Gcd, ModInverse, ModMul, ModSub};
use malachite::base::num::factorization::traits::Factor;

use crate::conjugates::{minimal_polynomial, trace};
use crate::conway_table::TABLE;
use crate::enumeration::cyclotomic_values;
use crate::factoring::{is_irreducible, is_rare_irreducible, random_irreducible, roots};
use crate::group::{Factored, Logarithms, generates, group_order, primitive_element};

// These two decide which fields get a Conway polynomial as their standard one, so they are a promise.
// A polynomial costs about as much to try as 64 elements.
const MAX_ELEMENTS: u64 = 1 << 21;
const MAX_POLYNOMIALS: u64 = 1 << 15;

/// The cache starts again at this size. Nobody waits for its lock, which a fork may copy while held.
const MAX_CACHED: usize = 1 << 10;
static CACHE: Mutex<BTreeMap<(u64, usize), Poly>> = Mutex::new(BTreeMap::new());

/// The lengths of the searches through elements and through polynomials, if p^n < 2^64.
fn search_lengths(p: &Natural, n: usize) -> Option<(u64, u64)> {
    let word = u64::try_from(p).ok()?;
    let q = word.checked_pow(u32::try_from(n).ok()?)?;
    let elements = u64::try_from(&cyclotomic_values(p, n).pop()?.1).ok()?;
    Some((elements, (q / word).div_ceil(elements)))
}

/// Whether [`conway`] takes this field.
pub(crate) fn is_within_reach(p: &Natural, n: usize) -> bool {
    search_lengths(p, n).is_some_and(|(elements, polynomials)| {
        elements <= MAX_ELEMENTS || polynomials <= MAX_POLYNOMIALS
    })
}

/// C_n over the field `prime`, for a field that [is within reach](is_within_reach).
pub(crate) fn conway(prime: &Ring, n: usize, options: &Options) -> Result<Poly> {
    let p = u64::try_from(&prime.characteristic()).expect("the field is within reach");
    if let Some((_, _, tail)) = TABLE.iter().find(|entry| (entry.0, entry.1) == (p, n)) {
        let digits: Vec<_> = (0..n as u32).map(|i| tail / p.pow(i) % p).chain([1]).collect();
        return Ok(Poly::from_words(1, &digits));
    }
    if let Some(known) = CACHE.try_lock().ok().and_then(|cache| cache.get(&(p, n)).cloned()) {
        return Ok(known);
    }
    let found = search(prime, p, n, options)?;
    if let Ok(mut cache) = CACHE.try_lock() {
        if cache.len() >= MAX_CACHED {
            cache.clear();
        }
        cache.insert((p, n), found.clone());
    }
    Ok(found)
}

/// C_n by the shorter search.
fn search(prime: &Ring, p: u64, n: usize, options: &Options) -> Result<Poly> {
    if n == 1 {
        return Ok(prime.sub(&prime.x(), &primitive_element(prime, options)?));
    }
    let search = Search::new(prime, p, n, options)?;
    let (elements, polynomials) = search_lengths(&p.into(), n).expect("within reach");
    if elements / (MAX_ELEMENTS / MAX_POLYNOMIALS) > polynomials || search.subfields[0].0 == 1 {
        search.through_polynomials()
    } else {
        search.through_elements()
    }
}

struct Search<'a> {
    prime: &'a Ring,
    p: u64,
    n: usize,
    /// (d, C_d) for each maximal subfield, the largest first. The other subfields lie in these.
    subfields: Vec<(usize, Poly)>,
    /// Some field with p^n elements, and p^n − 1.
    model: Ring,
    units: Factored,
    options: &'a Options,
}

impl<'a> Search<'a> {
    fn new(prime: &'a Ring, p: u64, n: usize, options: &'a Options) -> Result<Self> {
        let mut degrees: Vec<_> = n.factor().into_iter().map(|(divisor, _)| n / divisor).collect();
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        let subfields = degrees.into_iter().map(|d| Ok((d, conway(prime, d, options)?)));
        let subfields = subfields.collect::<Result<_>>()?;
        let model = prime.extension(&random_irreducible(prime, n, &mut SplitMix::new(0), options)?);
        let units = group_order(&model, options)?;
        Ok(Self { prime, p, n, subfields, model, units, options })
    }

    /// p^d − 1.
    fn units_of(&self, d: usize) -> u64 {
        self.p.pow(d as u32) - 1
    }

    /// The power that is the norm down to the subfield of degree d.
    fn norm_exponent(&self, d: usize) -> Natural {
        Natural::from(self.units_of(self.n) / self.units_of(d))
    }

    /// (−1)^i·c, which turns the coefficient of x^(n−i) into e_i and back.
    fn signed(&self, i: usize, c: u64) -> u64 {
        if i % 2 == 1 && c != 0 { self.p - c } else { c }
    }

    /// (1, e_1, …, e_n).
    fn key(&self, f: &Poly) -> Vec<u64> {
        f.words().iter().rev().enumerate().map(|(i, &c)| self.signed(i, c)).collect()
    }

    fn polynomial(&self, key: &[u64]) -> Poly {
        let words: Vec<_> = key.iter().enumerate().rev().map(|(i, &e)| self.signed(i, e)).collect();
        Poly::from_words(1, &words)
    }

    fn through_polynomials(&self) -> Result<Poly> {
        let (prime, mut key) = (self.prime, vec![0; self.n + 1]);
        // e_n is the norm down to F_p.
        (key[0], key[self.n]) = (1, self.p - conway(prime, 1, self.options)?.words()[0]);
        loop {
            let f = self.polynomial(&key);
            if self.is_compatible(&Modulus::new(prime, f.clone()))?
                && is_irreducible(prime, &f, self.options)?
                && generates(&prime.extension(&f), &prime.x().regrouped(self.n), &self.units)
            {
                return Ok(f);
            }
            let counted = count_up(key[1..self.n].iter_mut().rev(), self.p - 1);
            assert!(counted, "every finite field has a Conway polynomial");
        }
    }

    fn is_compatible(&self, modulus: &Modulus) -> Result<bool> {
        let prime = self.prime;
        for (d, lower) in self.subfields.iter().filter(|(d, _)| *d > 1) {
            let norm = modulus.pow(&prime.x(), &self.norm_exponent(*d), self.options)?;
            let value = (0..=*d).rev().fold(prime.zero(), |high, i| {
                prime.add(&modulus.mul(&high, &norm), &lower.coefficient(i))
            });
            if !value.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// (k, m) such that generator^j is compatible for all j ≡ k mod m, and every compatible element is
    /// conjugate to one of those.
    fn compatible_exponents(&self, generator: &Poly) -> Result<(u64, u64)> {
        let (field, options) = (&self.model, self.options);
        let (mut k, mut m) = (0, 1);
        for (d, lower) in &self.subfields {
            let coefficients: Vec<_> = (0..=*d).map(|i| lower.coefficient(i)).collect();
            let lifted = Poly::from_coefficients(field.width(), &coefficients);
            let base = field.pow_natural(generator, &self.norm_exponent(*d));
            let logarithms = Logarithms::new(field, &base, options)?;
            let (size, mut joined) = (self.units_of(*d), None);
            // Some root of C_d agrees with the roots chosen so far, on the subfields that they share.
            for (root, _) in roots(field, &lifted, options)? {
                let log = logarithms.of(&root, options)?.and_then(|log| u64::try_from(&log).ok());
                joined = log.and_then(|log| join_congruences((k, m), (log, size)));
                if joined.is_some() {
                    break;
                }
            }
            (k, m) = joined.expect("the Conway polynomials of the subfields are compatible");
        }
        Ok((k, m))
    }

    fn through_elements(&self) -> Result<Poly> {
        let (field, units) = (&self.model, self.units_of(self.n));
        let generator = primitive_element(field, self.options)?;
        let (first, stride) = self.compatible_exponents(&generator)?;
        let traces: Vec<_> = (0..self.n)
            .map(|i| trace(field, &Poly::monomial(1, i).regrouped(self.n), self.prime))
            .map(|trace| trace.words().first().copied().unwrap_or(0))
            .collect();
        // As n ≥ 4, p is below 2^16 and the sum fits.
        let trace =
            |a: &Poly| a.words().iter().zip(&traces).map(|(a, t)| a * t).sum::<u64>() % self.p;

        let (mut element, step) = (field.pow(&generator, first), field.pow(&generator, stride));
        let times_step = |a: &Poly| Some(field.mul(a, &step));
        // The traces of the elements, which are their e_1, obey the minimal polynomial of `step`.
        let recurrence = self.prime.neg(&minimal_polynomial(field, &step, self.prime));
        let starts = successors(Some(element.clone()), times_step).take(recurrence.degree());
        let mut next_traces: Vec<_> = starts.map(|a| trace(&a)).collect();
        // So most elements are skipped unmade: the current one is element·step^skipped.
        let (mut step_powers, mut skipped) = (vec![step.clone()], 0);
        let (mut least, mut zeros) = (vec![u64::MAX; 2], 0);
        for exponent in (first..units).step_by(stride as usize) {
            let sum: u64 = next_traces.iter().zip(recurrence.words()).map(|(t, c)| t * c).sum();
            next_traces.push(sum % self.p);
            if next_traces.remove(0) <= least[1] {
                self.options.checkpoint()?;
                while step_powers.len() < skipped {
                    step_powers.extend(step_powers.last().and_then(times_step));
                }
                if skipped > 0 {
                    element = field.mul(&element, &step_powers[skipped - 1]);
                }
                skipped = 0;
                // To do better, e_1 to e_zeros must vanish. By Newton's identities so must the traces
                // of as many powers, which rules out nearly every element in a product or two.
                let mut power = element.clone();
                let next_vanishes = |_| {
                    power = field.mul(&power, &element);
                    trace(&power) == 0
                };
                if (1..zeros).all(next_vanishes) && exponent.gcd(units) == 1 {
                    least = least.min(self.key(&minimal_polynomial(field, &element, self.prime)));
                    zeros = least[1..].iter().take_while(|e| **e == 0).count();
                }
            }
            skipped += 1;
        }
        Ok(self.polynomial(&least))
    }
}

/// The (residue, modulus) that says the same as two others, whose moduli have an lcm below 2^64.
fn join_congruences((a, m): (u64, u64), (b, n): (u64, u64)) -> Option<(u64, u64)> {
    let common = m.gcd(n);
    let (gap, rest) = (b.mod_sub(a % n, n), n / common);
    if !gap.is_multiple_of(common) {
        return None;
    }
    let inverse = if rest == 1 { 0 } else { (m / common % rest).mod_inverse(rest)? };
    Some((a + m * (gap / common).mod_mul(inverse, rest), m * rest))
}

/// Adds 1 to a numeral, given from its lowest digit. False if it wraps around to 0.
fn count_up<'a>(mut digits: impl Iterator<Item = &'a mut u64>, max_digit: u64) -> bool {
    digits.any(|digit| {
        *digit = if *digit < max_digit { *digit + 1 } else { 0 };
        *digit != 0
    })
}

/// The irreducible x^n + Σ c_i·x^i with c_0 ≠ 0 whose largest c_i is least, and among those the one
/// with the least (c_(n−1), …, c_0).
pub(crate) fn smallest_irreducible(prime: &Ring, n: usize, options: &Options) -> Result<Poly> {
    let mut digits = vec![0; n];
    for height in 1.. {
        while count_up(digits.iter_mut(), height) {
            options.checkpoint()?;
            if digits[0] != 0 && digits.contains(&height) {
                let coefficients: Vec<_> = digits.iter().chain(&[1]).map(|&c| c.into()).collect();
                let f = prime.poly_from_coordinates(coefficients.chunks(1));
                if is_rare_irreducible(prime, &f, options)? {
                    return Ok(f);
                }
            }
        }
    }
    unreachable!("there are irreducible polynomials of every degree")
}

#[cfg(test)]
mod tests {
    use malachite::base::num::arithmetic::traits::Pow;

    use super::*;

    #[test]
    fn the_two_searches_agree() {
        let options = Options::new();
        for (p, n) in [(2, 4), (2, 6), (2, 12), (2, 15), (2, 18), (3, 6), (3, 10), (5, 6), (13, 4)]
        {
            let prime = Ring::integers_mod(&Natural::from(p));
            let search = Search::new(&prime, p, n, &options).unwrap();
            assert_eq!(search.through_elements(), search.through_polynomials(), "{p}^{n}");
        }
    }

    #[test]
    fn the_table_holds_the_long_searches() {
        const LONG_SEARCH: u64 = 1 << 15;
        let mut derived = Vec::new();
        for (p, n) in [2, 3, 5, 7, 11, 13].into_iter().flat_map(|p| (4..64).map(move |n| (p, n))) {
            let characteristic = Natural::from(p);
            let is_long = search_lengths(&characteristic, n).is_some_and(|(elements, polys)| {
                elements.min(polys.saturating_mul(MAX_ELEMENTS / MAX_POLYNOMIALS)) >= LONG_SEARCH
            });
            if is_long && is_within_reach(&characteristic, n) {
                let prime = Ring::integers_mod(&characteristic);
                let found = search(&prime, p, n, &Options::new()).unwrap();
                assert_eq!(conway(&prime, n, &Options::new()).as_ref(), Ok(&found), "{p}^{n}");
                derived.push((
                    p,
                    n,
                    found.words()[..n].iter().rev().fold(0, |high, c| high * p + c),
                ));
            }
        }
        assert_eq!(derived, TABLE);
    }

    #[test]
    fn the_stated_fields_are_within_reach() {
        for p in [2u32, 3, 5, 7, 11, 13, 23, 71, 601, 5153].map(Natural::from) {
            for n in 1..64 {
                let q = (&p).pow(n as u64);
                let prime_degree = usize::factor(&n).into_iter().eq([(n, 1)]);
                let stated = q <= 1u64 << 37 || (prime_degree && q <= u64::MAX);
                assert!(!stated || is_within_reach(&p, n), "{p}^{n}");
            }
        }
        assert!(!is_within_reach(&Natural::from(2u32), 46));
    }
}
