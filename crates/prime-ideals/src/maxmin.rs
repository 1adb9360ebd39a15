//! Stainsby's MaxMin, on values alone.
//!
//! The keys of a prime are x, the φ_i of its Okutsu frame, and its factor F. Its numerator of
//! degree j is the product of keys that writes j in the mixed radix of their degrees. Each basis
//! numerator is a product of one numerator per prime, and the next comes from advancing the first
//! prime at which the product has the least value.
//!
//! The value of a key at another prime is taken as the lower bound that proximities give. It can be
//! too low only while the key's own prime keeps the other from being the least, so the choices are
//! those that true values would make, and ties need only be broken in some fixed order.

use finite_rings::{Poly, Watch};
use okutsu_types::Fraction;
use okutsu_types::internals::{Augmentation, Digits, Value, fraction};
use padic_core::{Error, ErrorKind, Options, Result};
use sfl_lift::internals::LocalFactor;

use crate::algebra::Algebra;
use crate::proximity;

/// How to make one basis element from the one before.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    /// The prime whose numerator gains a degree.
    pub(crate) prime: usize,
    /// The key whose exponent rises. The exponents of the keys below it fall back to 0.
    pub(crate) key: usize,
    /// The power of π in the denominator.
    pub(crate) pole: Digits,
}

/// The basis without its polynomials.
#[derive(Debug)]
pub(crate) struct Schedule {
    /// The elements of degree 1 to n − 1.
    pub(crate) steps: Vec<Step>,
    /// For each prime, the value there that the stand-in for its factor must have, if one is used.
    pub(crate) accuracies: Vec<Option<Value>>,
}

/// The levels that give a prime its keys between x and F.
pub(crate) fn frame(factor: &LocalFactor) -> Vec<&Augmentation> {
    proximity::levels(factor.chain().strongly_optimal())
}

/// The degrees of the keys of a prime. Each divides the next.
pub(crate) fn key_degrees(factor: &LocalFactor) -> Vec<usize> {
    let frame = frame(factor).into_iter().map(|level| level.below.degree());
    [1].into_iter().chain(frame).chain([factor.chain().degree()]).collect()
}

/// One prime during the run. Values are in its own units.
#[derive(Clone, Default)]
struct Counter<'a> {
    key_degrees: Vec<usize>,
    /// The primes over the same factor mod π, itself included. At the rest its keys count as units.
    block: &'a [usize],
    /// For each prime of the block and each key, what a step at that key adds to the value there.
    gains: Vec<Value>,
    /// The degree of its numerator.
    degree: usize,
    /// The value of the product, leaving out its own F, plus the pole that is allowed.
    value: Value,
    e: i64,
}

impl Counter<'_> {
    fn is_finished(&self) -> bool {
        self.key_degrees.last() == Some(&self.degree)
    }
}

fn psi(algebra: &Algebra, position: usize) -> &Poly {
    proximity::reduction(algebra.factors[position].chain())
}

/// The value of a polynomial of this degree and proximity at a prime, rounded up.
fn value_at(proximity: Fraction, degree: usize, e: i64) -> Value {
    let scaled = proximity.numerator() as u128 * degree as u128 * e as u128;
    Value(scaled.div_ceil(proximity.denominator().into()) as i64)
}

fn counters<'a>(
    algebra: &Algebra,
    positions: &'a [usize],
    options: &Options,
) -> Result<Vec<Counter<'a>>> {
    let factors = &algebra.factors;
    let levels: Vec<_> = factors.iter().map(|factor| proximity::levels(factor.chain())).collect();
    let mut counters = vec![Counter::default(); factors.len()];
    for block in positions.chunk_by(|&a, &b| psi(algebra, a) == psi(algebra, b)) {
        for &own in block {
            options.checkpoint()?;
            let key_degrees = key_degrees(&factors[own]);
            let frame: Vec<_> = frame(&factors[own]).into_iter().map(proximity::of_key).collect();
            let mut gains = Vec::with_capacity(block.len() * key_degrees.len());
            for &other in block {
                let apart =
                    (other != own).then(|| proximity::of_factors(&levels[own], &levels[other]));
                let of_frame = frame.iter().map(|&key| apart.map_or(key, |apart| apart.min(key)));
                let proximities = of_frame.chain([apart.unwrap_or(fraction(0, 1))]);
                // `full` is the value of the numerator whose degree is one below that of the key.
                let (mut full, mut previous) = (Value::ZERO, Value::ZERO);
                gains.push(Value::ZERO);
                for (proximity, degrees) in proximities.zip(key_degrees.windows(2)) {
                    full += previous * (degrees[1] / degrees[0] - 1) as i64;
                    previous = value_at(proximity, degrees[1], factors[other].e() as i64);
                    gains.push(previous - full);
                }
            }
            counters[own] = Counter {
                key_degrees,
                block,
                gains,
                degree: 0,
                value: Value::ZERO,
                e: factors[own].e() as i64,
            };
        }
    }
    Ok(counters)
}

/// The first unfinished prime of the least value.
fn least(counters: &[Counter]) -> usize {
    let scaled = |a: &Counter, b: &Counter| i128::from(a.value.0) * i128::from(b.e);
    let open = counters.iter().enumerate().filter(|(_, counter)| !counter.is_finished());
    let least = open.min_by(|(_, a), (_, b)| scaled(a, b).cmp(&scaled(b, a)));
    least.expect("the product has a lower degree than f").0
}

/// Runs MaxMin for the ideal that allows these `poles`, one for each prime. It contains 1, but not 1/π.
pub(crate) fn schedule(algebra: &Algebra, poles: &[u64], options: &Options) -> Result<Schedule> {
    let mut positions: Vec<_> = (0..algebra.factors.len()).collect();
    positions.sort_by_key(|&position| psi(algebra, position));
    let (n, mut counters) = (algebra.f.degree(), counters(algebra, &positions, options)?);
    let mut length = algebra.index;
    for ((counter, factor), &pole) in counters.iter_mut().zip(&algebra.factors).zip(poles) {
        counter.value = Value(pole as i64);
        length += pole * factor.f() as u64;
    }
    let mut schedule =
        Schedule { steps: Vec::with_capacity(n), accuracies: vec![None; counters.len()] };
    let mut prime = least(&counters);
    for _ in 1..n {
        options.checkpoint()?;
        counters[prime].degree += 1;
        let Counter { key_degrees, block, degree, .. } = &counters[prime];
        let key = key_degrees.iter().rposition(|m| degree % m == 0).unwrap_or(0);
        let (block, keys) = (*block, key_degrees.len());
        for (i, &other) in block.iter().enumerate() {
            let gain = counters[prime].gains[i * keys + key];
            counters[other].value += gain;
        }
        let next = least(&counters);
        let pole = Digits(counters[next].value.0 / counters[next].e);
        for (counter, accuracy) in counters.iter().zip(&mut schedule.accuracies) {
            if counter.is_finished() {
                *accuracy = (*accuracy).max(Some(Value(pole.0 * counter.e) - counter.value));
            }
        }
        schedule.steps.push(Step { prime, key, pole });
        prime = next;
    }
    // The elements lie in the ideal by construction, so reaching the index proves them a basis.
    if schedule.steps.iter().map(|step| step.pole.count()).sum::<u64>() != length {
        return Err(Error::new(ErrorKind::Internal, "a basis does not account for the index"));
    }
    Ok(schedule)
}
