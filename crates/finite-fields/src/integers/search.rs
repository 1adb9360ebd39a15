//! The search for a divisor, in rounds of rising cost: rho first, then eight curves to a round.

use finite_rings::internals::Operand::{Difference, Plain, Sum};
use finite_rings::internals::{OnceBox, Register, Registers};
use finite_rings::{Natural, Options, Result, Watch};
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;

use super::curves::Plan;
use crate::tuning::{
    CURVE_LEVELS, FULL_EFFORT_BITS, PRODUCTS_PER_BOUND, RHO_BATCH, RHO_STEPS, SCALAR_SLOWDOWN,
};

/// How hard to look for the factors of an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Effort {
    /// The products that the search in one number may take, if it is short.
    products: u64,
}

impl Effort {
    /// No search: small primes, perfect powers, and whatever then is prime or fits a word.
    pub const TRIAL: Self = Self { products: 0 };

    /// Finds most primes of up to this many digits, at most 30, in a number of up to about 100 digits.
    /// A longer number gets about the same time, and so a shorter reach.
    pub fn digits(digits: u32) -> Self {
        let levels = CURVE_LEVELS.iter().filter(|level| level.digits <= digits);
        let bounds: u64 = levels.map(|level| level.bound * level.rounds).sum();
        Self { products: 2 * RHO_STEPS + PRODUCTS_PER_BOUND * bounds }
    }

    fn products_modulo(self, n: &Natural) -> u64 {
        let bits = n.significant_bits().max(FULL_EFFORT_BITS);
        let slowdown = if bits > Registers::VECTOR_BITS { SCALAR_SLOWDOWN } else { 1 };
        self.products * FULL_EFFORT_BITS / bits * FULL_EFFORT_BITS / bits / slowdown
    }
}

/// A proper divisor of the odd `n` and the round that found it, skipping the rounds before `first`.
pub(super) fn proper_divisor(
    n: &Natural,
    first: u64,
    effort: Effort,
    options: &Options,
) -> Result<Option<(Natural, u64)>> {
    static PLANS: [OnceBox<Plan>; CURVE_LEVELS.len()] =
        [const { OnceBox::new() }; CURVE_LEVELS.len()];
    let mut products = effort.products_modulo(n);
    let steps = RHO_STEPS.min(products / 2);
    if first == 0
        && steps >= RHO_BATCH
        && let Some(divisor) = rho(n, steps, options)?
    {
        return Ok(Some((divisor, 0)));
    }
    products -= 2 * steps;
    let levels = CURVE_LEVELS.iter().zip(&PLANS);
    let rounds = levels.flat_map(|(level, plan)| (0..level.rounds).map(move |_| (level, plan)));
    for (round, (level, plan)) in (1..).zip(rounds) {
        let Some(left) = products.checked_sub(PRODUCTS_PER_BOUND * level.bound) else { break };
        products = left;
        if round >= first {
            let plan = plan.get_or_init(|| Box::new(Plan::new(level.bound)));
            if let Some(divisor) = plan.run(n, round, options)? {
                return Ok(Some((divisor, round)));
            }
        }
    }
    Ok(None)
}

/// A proper divisor of `n` that it shares with some lane.
pub(super) fn shared_divisor(
    n: &Natural,
    registers: &mut Registers,
    at: Register,
) -> Option<Natural> {
    let lanes: [_; Registers::LANES] = std::array::from_fn(|lane| registers.scaled(at, lane));
    match lanes.iter().fold(Natural::ONE, |product, lane| product * lane % n).gcd(n) {
        common if common == 1u32 => None,
        common if common != *n => Some(common),
        _ => lanes.iter().map(|lane| lane.gcd(n)).find(|common| *common != 1u32 && common != n),
    }
}

/// Pollard's rho method with Brent's search, on x ↦ x·(x + c) with another c in each lane.
fn rho(n: &Natural, steps: u64, options: &Options) -> Result<Option<Natural>> {
    let [one, constant, runner, anchor, product] = [0, 1, 2, 3, 4];
    let mut registers = Registers::new(n, 5);
    for lane in 0..Registers::LANES {
        for (register, value) in [(one, 1), (constant, 5 + lane), (runner, 2), (product, 1)] {
            registers.set(register, lane, &value.into());
        }
    }
    for batch in 1..=steps / RHO_BATCH {
        options.checkpoint()?;
        if batch.is_power_of_two() {
            registers.multiply(anchor, Plain(runner), Plain(one));
        }
        for _ in 0..RHO_BATCH {
            registers.multiply(runner, Plain(runner), Sum(runner, constant));
            registers.multiply(product, Plain(product), Difference(runner, anchor));
        }
        if let Some(divisor) = shared_divisor(n, &mut registers, product) {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}
