//! The series of log and exp on the disc v > e/(p − 1), where both keep valuations.
//!
//! Arguments are read as exact. A series of T terms is summed by rectangular splitting, in 2√T
//! products and T products by small integers. Raising to p-th powers first shortens the series of
//! log, so that N digits take about N^(1/3) products; long numbers of Z_p take the bit-burst instead.
//! One step of Newton's method of high order then gives exp for little more.

use std::ops::Range;

use finite_rings::{Natural, Poly};
use malachite::base::num::arithmetic::traits::{DivExact, Gcd, Lcm, Pow};
use malachite::base::num::logic::traits::{CountOnes, SignificantBits};

use super::bit_burst::burst;
use super::coordinates::{Combination, divide};
use super::unit_groups::{saturated_prime, split_off_prime};
use crate::local::Truncation;
use crate::local_field::LocalField;

// The benchmark `numbers` shows these constants.
/// The cost of one term of the series of log, in products.
const TERM_COST: f64 = 0.1;
/// From this many limbs on, a logarithm in Z_p starts with the bit-burst.
const BURST_LIMBS: usize = 200;
/// The cost of one of its stages, in products.
const STAGE_COST: f64 = 20.0;
/// It ends when the series has at most this many terms left.
const TERMS_AFTER_BURST: u64 = 128;
/// The series of exp is summed as it stands up to this many terms.
const DIRECT_EXP_TERMS: u64 = 60;
/// Past that, each step of Newton's method multiplies the digits by this.
const NEWTON_ORDER: u64 = 24;
/// Past this many limbs in the common denominator of log, each block gets a shorter one first.
const SHARED_DENOMINATOR_LIMBS: u64 = 6;

/// The disc of convergence in a field of characteristic 0.
#[derive(Clone, Copy)]
pub(super) struct Disc<'a> {
    pub(super) field: &'a LocalField,
    /// v(p).
    pub(super) e: u64,
}

impl Disc<'_> {
    /// The least valuation in the disc.
    pub(super) fn level(self) -> u64 {
        self.e / (saturated_prime(self.field) - 1) + 1
    }

    /// log(y)/divisor in `ring`, for a constant y of it with y − 1 in the disc, and a divisor prime
    /// to p.
    pub(super) fn log(self, y: &Poly, divisor: &Natural, ring: &Truncation) -> Poly {
        let Some(valuation) = ring.valuation(&ring.sub(y, &ring.one())) else { return ring.zero() };
        let (prime, digits) = (self.field.prime(), ring.precision());
        let is_long = ring.dimension() == 1 && ring.width() >= BURST_LIMBS;
        let bursts = is_long && digits / valuation > 2 * TERMS_AFTER_BURST;
        let raisings = self.best_raisings(valuation, digits, bursts);
        let (valuation, digits) = (valuation + raisings * self.e, digits + raisings * self.e);
        let terms = self.log_terms(valuation, digits);
        let guard = u64::from(terms.ilog(saturated_prime(self.field)));
        let wide = ring.completion().at(digits + guard * self.e);
        let mut y = wide.pow_natural(&wide.reduce(y), &prime.pow(raisings));
        if bursts {
            let (levels, terms_at) =
                (valuation..digits / TERMS_AFTER_BURST, |v| self.log_terms(v, digits));
            let lost = burst(prime, &mut y, levels, terms_at, guard, &wide);
            let rest = wide
                .mul(&self.log(&y, &Natural::from(1u32), &wide), &wide.integer(prime.pow(guard)));
            return divide(&wide.add(&lost, &rest), &wide, raisings + guard, divisor, ring);
        }
        let multiple = lcm_up_to(terms);
        let block = |powers: &[Poly], range| log_block(powers, range, &multiple, &wide);
        let sum = sum_series(&wide.sub(&wide.one(), &y), terms, &wide, block);
        let unit = multiple.div_exact(prime.pow(guard)) * divisor;
        ring.neg(&divide(&sum, &wide, raisings + guard, &unit, ring))
    }

    /// How often to raise to the p-th power, each time adding e to the valuation.
    fn best_raisings(self, valuation: u64, digits: u64, bursts: bool) -> u64 {
        let prime = self.field.prime();
        let raising = (prime.significant_bits() + prime.count_ones() - 2) as f64;
        let series = |raisings: u64| {
            let terms = digits as f64 / (valuation + raisings * self.e) as f64;
            if bursts { STAGE_COST * terms.log2() } else { 2.0 * terms.sqrt() + TERM_COST * terms }
        };
        (0..).find(|&raisings| series(raisings) - series(raisings + 1) < raising).unwrap_or(0)
    }

    /// The last n for which x^n/n may matter.
    pub(super) fn log_terms(self, valuation: u64, digits: u64) -> u64 {
        // The valuation of x^n/n grows along the powers n of p, so past some power none matters.
        let (p, mut loss) = (saturated_prime(self.field), 0);
        let mut next = valuation.saturating_mul(p);
        while next < digits + loss + self.e {
            (next, loss) = (next.saturating_mul(p), loss + self.e);
        }
        (digits + loss - 1) / valuation
    }

    /// exp(x) in `ring`, for a constant of it in the disc.
    pub(super) fn exp(self, x: &Poly, ring: &Truncation) -> Poly {
        let Some(valuation) = ring.valuation(x) else { return ring.one() };
        let (digits, level) = (ring.precision(), self.level());
        let terms = self.exp_terms(valuation, digits);
        let coarse = level + (digits - level).div_ceil(NEWTON_ORDER);
        if terms <= DIRECT_EXP_TERMS || coarse >= digits || coarse <= valuation {
            return self.exp_series(x, terms, ring);
        }
        let coarse = ring.completion().at(coarse);
        let start = ring.reduce(&self.exp(&coarse.reduce(x), &coarse));
        let rest = ring.sub(x, &self.log(&start, &Natural::from(1u32), ring));
        ring.mul(&start, &self.exp_series(&rest, self.exp_terms(coarse.precision(), digits), ring))
    }

    /// The last n for which x^n/n! may matter, from v(n!) ≤ e·(n − 1)/(p − 1).
    fn exp_terms(self, valuation: u64, digits: u64) -> u64 {
        let below = u128::from(saturated_prime(self.field) - 1);
        let beyond_edge = |level: u64| u128::from(level) * below - u128::from(self.e);
        ((beyond_edge(digits) - 1) / beyond_edge(valuation)) as u64
    }

    fn exp_series(self, x: &Poly, terms: u64, ring: &Truncation) -> Poly {
        let factorial: Natural = (1..=terms).map(Natural::from).product();
        let spare = factorial.limb_count() as usize + 1;
        let (guard, unit) = split_off_prime(factorial, self.field.prime());
        let wide = ring.completion().at(ring.precision() + guard * self.e);
        // terms!/n!, as n goes down.
        let mut weight = Natural::from(1u32);
        let block = |powers: &[Poly], range: Range<u64>| {
            let mut sum = Combination::new(&wide, spare);
            for n in range.clone().rev() {
                sum.add(&powers[(n - range.start) as usize], weight.as_limbs_asc(), &wide);
                weight *= Natural::from(n);
            }
            sum.reduced(&wide)
        };
        let sum = sum_series(&wide.reduce(x), terms, &wide, block);
        ring.add(&divide(&sum, &wide, guard, &unit, ring), &ring.one())
    }
}

/// Σ c_n·x^n over 1 ≤ n ≤ `terms`. From the top down, `block` gets x, x², … and a range of n, and
/// returns the sum of those powers with the c_n of the range.
fn sum_series(
    x: &Poly,
    terms: u64,
    ring: &Truncation,
    mut block: impl FnMut(&[Poly], Range<u64>) -> Poly,
) -> Poly {
    let len = terms.div_ceil(terms.isqrt());
    let mut powers = Vec::with_capacity(len as usize);
    powers.push(x.clone());
    for n in 2..=len as usize {
        // Squares are cheaper.
        let power = if n % 2 == 0 {
            ring.mul(&powers[n / 2 - 1], &powers[n / 2 - 1])
        } else {
            ring.mul(&powers[n - 2], x)
        };
        powers.push(power);
    }
    (0..terms.div_ceil(len)).rev().fold(ring.zero(), |high, index| {
        let mut sum = block(&powers, index * len + 1..terms.min((index + 1) * len) + 1);
        ring.add_assign(&mut sum, &ring.mul(&high, &powers[len as usize - 1]));
        sum
    })
}

/// The sum of `powers` with the weights multiple/n for n in `range`.
///
/// Terms are gathered over denominators of one word, so that each costs one pass over its limbs.
fn log_block(powers: &[Poly], range: Range<u64>, multiple: &Natural, ring: &Truncation) -> Poly {
    let add_terms = |sum: &mut Combination, run: Range<u64>, denominator: u64| {
        run.for_each(|n| sum.add(&powers[(n - range.start) as usize], &[denominator / n], ring));
    };
    let mut part = Combination::new(ring, 2);
    if let Ok(word) = u64::try_from(multiple) {
        add_terms(&mut part, range.clone(), word);
        return part.reduced(ring);
    }
    let runs = runs_with_word_lcm(range.clone());
    let shorter = (multiple.limb_count() > SHARED_DENOMINATOR_LIMBS)
        .then(|| runs.iter().fold(Natural::from(1u32), |lcm, run| lcm.lcm(Natural::from(run.1))));
    let common = shorter.as_ref().unwrap_or(multiple);
    let mut sum = Combination::new(ring, common.limb_count() as usize + 2);
    for (run, denominator) in runs {
        add_terms(&mut part, run, denominator);
        sum.absorb(&mut part, common.div_exact(Natural::from(denominator)).as_limbs_asc());
    }
    match shorter {
        Some(common) => ring.mul(&sum.reduced(ring), &ring.integer(multiple.div_exact(common))),
        None => sum.reduced(ring),
    }
}

/// Cuts a range into runs, each with its least common multiple.
fn runs_with_word_lcm(range: Range<u64>) -> Vec<(Range<u64>, u64)> {
    let mut runs = vec![(range.start..range.start, 1u64)];
    for n in range {
        let (run, lcm) = runs.last_mut().expect("there is a run");
        match lcm.checked_mul(n / n.gcd(*lcm % n)) {
            Some(longer) => (run.end, *lcm) = (n + 1, longer),
            None => runs.push((n..n + 1, n)),
        }
    }
    runs
}

/// The least common multiple of 1, …, `last`.
fn lcm_up_to(last: u64) -> Natural {
    let (mut composite, mut lcm) = (vec![false; last as usize + 1], Natural::from(1u32));
    for prime in 2..=last {
        if !composite[prime as usize] {
            composite.iter_mut().step_by(prime as usize).for_each(|mark| *mark = true);
            lcm *= Natural::from(prime.pow(last.ilog(prime)));
        }
    }
    lcm
}
