//! The number of partitions of n, modulo m: `partitions N M`.
//!
//! Their generating function is the inverse of Π(1 − t^k), which by Euler's pentagonal number
//! theorem is Σ (−1)^k t^(k(3k−1)/2) over all integers k.

use std::error::Error;

use finite_rings::{Integer, Natural, Ring};

fn partitions(n: usize, modulus: &Natural) -> Integer {
    let ring = Ring::integers_mod(modulus);
    let series = ring.extension(&ring.one().times_x_power(n + 1));
    let mut euler = vec![0; n + 1];
    for k in (0..).take_while(|k| (3 * k * k - k) / 2 <= n) {
        for exponent in [(3 * k * k - k) / 2, (3 * k * k + k) / 2] {
            if let Some(coefficient) = euler.get_mut(exponent) {
                *coefficient = if k % 2 == 0 { 1 } else { -1 };
            }
        }
    }
    let inverse = series.invert(&series.from_coordinates(euler)).expect("the constant term is 1");
    series.to_coordinates(&inverse).swap_remove(n)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let n: usize = arguments.next().map_or(Ok(100), |n| n.parse())?;
    let modulus = arguments.next().unwrap_or_else(|| "1000000007".into());
    let modulus = modulus.parse::<Natural>().ok().filter(|m| *m > 1u32);
    let modulus = modulus.ok_or("the modulus must be an integer from 2 on")?;
    println!("p({n}) = {} mod {modulus}", partitions(n, &modulus));
    Ok(())
}
