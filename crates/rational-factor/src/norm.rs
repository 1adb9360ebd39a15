//! The norm to Q of a polynomial over a tower, from the traces of the power sums of its roots.

use finite_rings::internals::{check_limit, interruptible};
use finite_rings::{Poly, Ring, Watch};
use global_rings::internals::GlobalRing;
use global_rings::{Element, Integer, Natural, Options, Result};
use malachite::base::num::arithmetic::traits::{AddMulAssign, DivisibleBy};

use crate::over_z::{balanced, primes_from};

/// The product of the conjugates of `f`, whose leading coefficient is an integer.
pub(crate) fn norm(ring: &GlobalRing, f: &[Element], options: &Options) -> Result<Vec<Integer>> {
    let (rank, lead) = (ring.rank(), &f[f.len() - 1].coordinates()[0]);
    let degree = rank * (f.len() - 1);
    // Each conjugate has coefficients whose absolute values sum to at most 2^height.
    let height = f.iter().map(|c| ring.height(c)).max().unwrap_or(0) + f.len().ilog2() as u64 + 1;
    let (bits, limits) = (height * rank as u64 + 2, options.limits());
    check_limit("the degree of a norm", degree as u64, limits.max_degree as u64, "max_degree")?;
    let size = bits.saturating_mul((degree * rank) as u64);
    check_limit("the number of bits for a norm", size, limits.max_size_bits, "max_size_bits")?;

    // Newton's identities divide by every number up to the degree.
    let mut primes = primes_from((degree as u64 + 1).max(1 << 16));
    let prime = primes.find(|p| !lead.divisible_by(&Integer::from(*p))).expect("the lead is not 0");
    let ground =
        Ring::integers_mod_power(&Natural::from(prime), bits.div_ceil(prime.ilog2().into()));
    let tower = ring.quotient_over(ground.clone());
    let scalar = |n: &Integer| ground.integer(n.clone());
    let value = |constant: &Poly| ground.coordinates(constant.words()).next().unwrap_or_default();
    let inverse = |n: &Integer| ground.invert(&scalar(n)).expect("the prime does not divide it");
    let (sums, traces) = interruptible(options, || {
        let monic = tower.ring.mul(&tower.import(f), &tower.ring.integer(value(&inverse(lead))));
        (power_sums(&tower.ring, &monic, degree + 1), monomial_traces(&tower.ring))
    })?;
    let sums: Vec<_> = sums.iter().map(|sum| trace(&tower.ring, &traces, sum)).collect();

    let mut from_top = vec![value(&ground.pow(&scalar(lead), rank as u64))];
    for k in 1..=degree {
        options.checkpoint()?;
        let sum = scalar(&dot(&sums[1..], from_top.iter().rev()));
        from_top.push(value(&ground.mul(&sum, &inverse(&-Integer::from(k)))));
    }
    let modulus = ground.characteristic();
    Ok(from_top.into_iter().rev().map(|c| balanced(c, &modulus)).collect())
}

fn dot<'a>(a: &[Integer], b: impl IntoIterator<Item = &'a Integer>) -> Integer {
    let mut sum = Integer::default();
    a.iter().zip(b).for_each(|(a, b)| sum.add_mul_assign(a, b));
    sum
}

/// The first `count` power sums of the roots of the monic `f`: the series f′/f at infinity.
fn power_sums(ring: &Ring, f: &Poly, count: usize) -> Vec<Poly> {
    let series = ring.quotient(&ring.derivative(f).times_x_power(count), f);
    (0..count).rev().map(|i| series.coefficient(i)).collect()
}

/// The trace to the bottom of a constant, given those of the monomials.
fn trace(ring: &Ring, traces: &[Integer], constant: &Poly) -> Integer {
    let sum = dot(traces, &ring.coordinates(constant.words()).collect::<Vec<_>>());
    sum % Integer::from(ring.characteristic())
}

/// The trace to the bottom of each monomial in the generators.
fn monomial_traces(ring: &Ring) -> Vec<Integer> {
    let Some(modulus) = ring.defining_modulus() else { return vec![Integer::from(1)] };
    let (below, modulus, mut traces) = (ring.base(), modulus.poly(), Vec::new());
    let traces_below = monomial_traces(below);
    for sum in power_sums(below, modulus, modulus.degree()) {
        for i in 0..traces_below.len() {
            let monomial = below.from_coordinates((0..=i).map(|j| u32::from(j == i)));
            traces.push(trace(below, &traces_below, &below.mul(&sum, &monomial)));
        }
    }
    traces
}
