//! The logarithm of a long number of Z_p, in quasi-linear time.
//!
//! Each stage takes the next digits of y off as a short x, so that y·(1 − x) is twice as close to 1,
//! and sums the series of log(1 − x) exactly, by binary splitting.

use std::ops::Range;

use finite_rings::internals::natural_product as product;
use finite_rings::{Natural, Poly};
use malachite::base::num::arithmetic::traits::Pow;

use super::unit_groups::split_off_prime;
use crate::local::Truncation;

/// Replaces y ≡ 1 mod p^valuation by one that is 1 mod p^goal, and returns p^guard times what its
/// logarithm has lost. `terms_at` gives the length of the series at a valuation, which must stay
/// below p^(guard + 1).
pub(super) fn burst(
    prime: &Natural,
    y: &mut Poly,
    Range { start: mut valuation, end: goal }: Range<u64>,
    terms_at: impl Fn(u64) -> u64,
    guard: u64,
    ring: &Truncation,
) -> Poly {
    let (mut numerator, mut denominator) = (ring.zero(), ring.one());
    while valuation < goal {
        let head = ring.completion().at(2 * valuation);
        let x = head.sub(&head.reduce(y), &head.one());
        if !x.is_zero() {
            *y = ring.sub(y, &ring.mul(y, &ring.reduce(&x)));
            let terms = terms_at(valuation);
            let series = Series::new(Natural::from_limbs_asc(x.words()), terms, prime, guard);
            let [above, below] = series.sum(1..terms + 1).map(|n| ring.integer(n));
            numerator = ring.add(&ring.mul(&numerator, &below), &ring.mul(&above, &denominator));
            denominator = ring.mul(&denominator, &below);
        }
        valuation *= 2;
    }
    ring.mul(&numerator, &ring.invert_unit(&denominator).expect("the factors p were taken out"))
}

/// Σ p^guard·x^n/n.
struct Series<'a> {
    /// x, x², x⁴, …
    squares: Vec<Natural>,
    /// p^guard·x, p^(guard − 1)·x, …
    first_terms: Vec<Natural>,
    prime: &'a Natural,
}

impl<'a> Series<'a> {
    fn new(x: Natural, terms: u64, prime: &'a Natural, guard: u64) -> Self {
        let first_terms = (0..=guard).rev().map(|count| prime.pow(count) * &x).collect();
        let mut squares = vec![x];
        while 1 << squares.len() < terms {
            let last = &squares[squares.len() - 1];
            squares.push(product(last, last));
        }
        Self { squares, first_terms, prime }
    }

    /// The terms in `range` over x^(start − 1), as a numerator and a denominator prime to p.
    fn sum(&self, range: Range<u64>) -> [Natural; 2] {
        let Some(log) = (range.end - range.start - 1).checked_ilog2() else {
            let (count, unit) = split_off_prime(Natural::from(range.start), self.prime);
            return [self.first_terms[count as usize].clone(), unit];
        };
        let middle = range.start + (1 << log);
        let ([a, b], [c, d]) = (self.sum(range.start..middle), self.sum(middle..range.end));
        let high = product(&product(&c, &b), &self.squares[log as usize]);
        [high + product(&a, &d), product(&b, &d)]
    }
}
