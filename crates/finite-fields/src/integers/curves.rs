//! Lenstra's elliptic curve method, with one of Suyama's curves in each lane.
//!
//! The curves are in Montgomery's form, and a point is its (X : Z). Stage one multiplies a point by
//! every prime power up to a bound. Stage two looks for one more prime i·stride ± j, at which the
//! giant step i·stride and the baby step j have the same X/Z.

use finite_rings::internals::Operand::{self, Difference, Plain, Sum};
use finite_rings::internals::{Register, Registers};
use finite_rings::{Natural, Options, Result, Watch};
use malachite::base::num::arithmetic::traits::{Gcd, ModInverse, Pow};
use malachite::base::num::basic::traits::One;
use malachite::base::num::factorization::traits::Primes;
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};

use super::search::shared_divisor;
use crate::tuning::{SECOND_BOUND_RATIO, STRIDES};

/// The registers of X and Z.
type Point = [Register; 2];

const ONE: Register = 0;
/// (A + 2)/4 for the curve B·y² = x³ + A·x² + x.
const SHAPE: Register = 1;
const START: Register = 2;
const SCRATCH: [Register; 3] = [3, 4, 5];
const LADDER: [Point; 2] = [[6, 7], [8, 9]];
const SPARE: Point = [10, 11];
/// Several products of differences, so that none waits for the one before.
const PRODUCTS: [Register; 4] = [12, 13, 14, 15];
/// From here on, each step of stage two has its point.
const STEPS: Register = 16;

/// What all curves with the same bounds share.
pub(super) struct Plan {
    multiplier: Natural,
    stride: u64,
    /// The j below stride/2 that are prime to it.
    babies: Vec<u64>,
    /// For each giant step from 1 on, the indices of the babies that give a prime with it.
    pairs: Vec<Vec<u8>>,
}

impl Plan {
    pub(super) fn new(bound: u64) -> Self {
        let stride = STRIDES.into_iter().rfind(|stride| stride / 2 <= bound).unwrap_or(STRIDES[0]);
        let babies: Vec<_> = (1..stride / 2).filter(|j| j.gcd(stride) == 1).collect();
        let (mut powers, mut pairs) = (Vec::new(), Vec::new());
        for prime in u64::primes_less_than(&(bound * SECOND_BOUND_RATIO)) {
            if prime <= bound {
                powers.push(Natural::from(prime.pow(bound.ilog(prime))));
                continue;
            }
            let giant = (prime + stride / 2) / stride;
            pairs.resize(giant as usize, Vec::new());
            let baby = babies.binary_search(&prime.abs_diff(giant * stride));
            pairs[giant as usize - 1].push(baby.expect("a prime is prime to the stride") as u8);
        }
        for babies in &mut pairs {
            babies.sort_unstable();
            babies.dedup();
        }
        Self { multiplier: powers.into_iter().product(), stride, babies, pairs }
    }

    /// Tries the curves of this round, and gives a proper divisor of `n` if they find one.
    pub(super) fn run(
        &self,
        n: &Natural,
        round: u64,
        options: &Options,
    ) -> Result<Option<Natural>> {
        let steps = (self.babies.len() + self.pairs.len()) as Register;
        let mut curves = Curves(Registers::new(n, STEPS + 2 * steps));
        for lane in 0..Registers::LANES {
            let sigma = round * Registers::LANES as u64 + lane as u64;
            if let Err(common) = curves.choose(n, lane, sigma) {
                return Ok(Some(common).filter(|common| common != n));
            }
        }
        curves.ladder([START, ONE], &self.multiplier, options)?;
        if let Some(divisor) = shared_divisor(n, &mut curves.0, LADDER[0][1]) {
            return Ok(Some(divisor));
        }
        self.take_steps(&mut curves, options)?;
        curves.share_denominator(steps, options)?;
        let mut turn = 0;
        for (giant, babies) in (self.babies.len()..).zip(&self.pairs) {
            options.checkpoint()?;
            for &baby in babies {
                turn = (turn + 1) % PRODUCTS.len();
                let difference = Difference(step(giant)[0], step(baby.into())[0]);
                curves.0.multiply(PRODUCTS[turn], Plain(PRODUCTS[turn]), difference);
            }
        }
        for product in &PRODUCTS[1..] {
            curves.0.multiply(PRODUCTS[0], Plain(PRODUCTS[0]), Plain(*product));
        }
        Ok(shared_divisor(n, &mut curves.0, PRODUCTS[0]))
    }

    /// Fills in the baby steps and then the giant steps of the point that stage one left.
    fn take_steps(&self, curves: &mut Curves, options: &Options) -> Result<()> {
        let ([mut current, mut previous], twice) = (LADDER, SPARE);
        curves.double(twice, current);
        // The point −1 has the same X and Z as the point 1.
        curves.copy(previous, current);
        for j in (1..self.stride / 2).step_by(2) {
            if let Ok(index) = self.babies.binary_search(&j) {
                curves.copy(step(index), current);
            }
            curves.add(previous, [current, twice], previous);
            (current, previous) = (previous, current);
        }
        // Half the stride is odd, so the walk has ended on it.
        let giant = |i: usize| step(self.babies.len() + i - 1);
        curves.double(giant(1), current);
        curves.double(giant(2), giant(1));
        for i in 3..=self.pairs.len() {
            options.checkpoint()?;
            curves.add(giant(i), [giant(i - 1), giant(1)], giant(i - 2));
        }
        Ok(())
    }
}

fn step(index: usize) -> Point {
    let first = STEPS + 2 * index as Register;
    [first, first + 1]
}

struct Curves(Registers);

impl Curves {
    /// Sets up Suyama's curve for σ > 5, whose order is a multiple of 12. It fails with a divisor of n.
    fn choose(&mut self, n: &Natural, lane: usize, sigma: u64) -> std::result::Result<(), Natural> {
        let (u, v) = (sigma * sigma - 5, 4 * sigma);
        let power = |base: u64, exponent: u64| Natural::from(base).pow(exponent);
        let denominator = (power(u * v, 3) << 4u32) % n;
        let inverse = Some(&denominator).filter(|d| **d != 0u32).and_then(|d| d.mod_inverse(n));
        let inverse = inverse.ok_or_else(|| denominator.gcd(n))?;
        let shape = n - power(u - v, 3) * Natural::from(3 * u + v) * power(v, 2) * &inverse % n;
        self.0.set(SHAPE, lane, &shape);
        self.0.set(START, lane, &((power(u, 6) << 4u32) * inverse));
        self.0.set(ONE, lane, &Natural::ONE);
        Ok(())
    }

    fn copy(&mut self, out: Point, point: Point) {
        for (out, coordinate) in out.into_iter().zip(point) {
            self.0.multiply(out, Plain(coordinate), Plain(ONE));
        }
    }

    #[inline]
    fn square(&mut self, out: Register, operand: Operand) {
        self.0.multiply(out, operand, operand);
    }

    fn double(&mut self, out: Point, [x, z]: Point) {
        let [plus, minus, shaped] = SCRATCH;
        self.square(plus, Sum(x, z));
        self.square(minus, Difference(x, z));
        self.0.multiply(shaped, Plain(SHAPE), Difference(plus, minus));
        self.0.multiply(out[0], Plain(plus), Plain(minus));
        self.0.multiply(out[1], Difference(plus, minus), Sum(minus, shaped));
    }

    /// The sum of two points, given their difference. `out` may be any of the three.
    fn add(&mut self, out: Point, [a, b]: [Point; 2], difference: Point) {
        let [first, second, minus] = SCRATCH;
        self.0.multiply(first, Difference(a[0], a[1]), Sum(b[0], b[1]));
        self.0.multiply(second, Sum(a[0], a[1]), Difference(b[0], b[1]));
        self.square(minus, Difference(first, second));
        if difference[1] == ONE {
            self.square(out[0], Sum(first, second));
            self.0.multiply(out[1], Plain(minus), Plain(difference[0]));
        } else {
            self.square(first, Sum(first, second));
            self.0.multiply(second, Plain(minus), Plain(difference[0]));
            self.0.multiply(out[0], Plain(first), Plain(difference[1]));
            self.0.multiply(out[1], Plain(second), Plain(ONE));
        }
    }

    /// Leaves a positive multiple of `point` in the first point of the ladder.
    fn ladder(&mut self, point: Point, multiplier: &Natural, options: &Options) -> Result<()> {
        self.copy(LADDER[0], point);
        self.double(LADDER[1], point);
        for index in (0..multiplier.significant_bits() - 1).rev() {
            if index % 64 == 0 {
                options.checkpoint()?;
            }
            let bit = usize::from(multiplier.get_bit(index));
            self.add(LADDER[1 - bit], LADDER, point);
            self.double(LADDER[bit], LADDER[bit]);
        }
        Ok(())
    }

    /// Multiplies each step's X by the Z of all the others, so that comparing two takes no product.
    /// It also starts the products of differences.
    fn share_denominator(&mut self, steps: Register, options: &Options) -> Result<()> {
        let [running, ..] = SCRATCH;
        for backwards in [false, true] {
            self.square(running, Plain(ONE));
            for i in 0..steps {
                let [x, z] = step(if backwards { steps - 1 - i } else { i } as usize);
                options.checkpoint()?;
                self.0.multiply(x, Plain(x), Plain(running));
                self.0.multiply(running, Plain(running), Plain(z));
            }
        }
        for product in PRODUCTS {
            self.square(product, Plain(ONE));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_second_stage_finds_primes_that_the_first_cannot() {
        let prime = Natural::from(1_000_000_000_039u64);
        let n = &prime * Natural::from((1u128 << 89) - 1);
        let successes = |plan: &Plan| {
            let found = (1..=30).filter_map(|round| plan.run(&n, round, &Options::new()).unwrap());
            found.inspect(|divisor| assert_eq!(*divisor, prime)).count()
        };
        let mut plan = Plan::new(400);
        let with_both = successes(&plan);
        plan.pairs.iter_mut().for_each(Vec::clear);
        assert!(with_both >= 6 && with_both >= 3 * successes(&plan), "{with_both}");
    }
}
