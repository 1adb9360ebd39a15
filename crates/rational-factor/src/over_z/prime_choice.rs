//! Comparing the degrees of the factors at several primes, and choosing the prime to lift at.

use finite_fields::internals::{distinct_degree_parts, factor, is_squarefree};
use finite_rings::{Poly, Ring, Watch};
use global_rings::{Integer, Options, Result};

use super::Search;
use super::arithmetic::{bits, image, primes_from};
use super::degrees::Degrees;
use super::powers::has_root_that_is_no_power;
use crate::tuning::{
    ALL_SUBSETS_FACTORS, BAD_PRIMES_BEFORE_JUMP, FEW_LOCAL_FACTORS, POWER_TESTS_PER_FACTOR,
    PRIMES_COMPARED,
};

/// A prime that divides neither end of f nor its discriminant.
pub(super) struct Choice {
    pub(super) prime: u64,
    /// The monic irreducible factors mod p. Those above the wanted degree stay in one product.
    pub(super) factors: Vec<Poly>,
}

/// Narrows `degrees` and chooses a prime, unless it turns out that `f` has no wanted proper factor.
/// `power` is as for [`split_by_lifting`](super::split_by_lifting).
pub(super) fn choose(
    f: &[Integer],
    degrees: &mut Degrees,
    power: Option<usize>,
    search: Search,
) -> Result<Option<Choice>> {
    let (n, options) = (f.len() - 1, search.options);
    let lift_words = 1 + bits(&f[1]).min(bits(&f[n - 1])) / 64;
    let (mut best, mut next) = (None::<(usize, u64, Ring, Vec<_>)>, 3);
    for _ in 0..PRIMES_COMPARED + lift_words.ilog2() {
        let (prime, field, residue) = good_prime(f, next, options)?;
        next = prime + 1;
        let parts =
            distinct_degree_parts(&field, &residue, usize::MAX, search.max_degree(), options)?;
        let each =
            |(part, degree): &(Poly, _)| std::iter::repeat_n(*degree, part.degree() / degree);
        let mut local_degrees: Vec<_> = parts.iter().flat_map(each).collect();
        let unwanted = n - local_degrees.iter().sum::<usize>();
        local_degrees.extend((unwanted > 0).then_some(unwanted));
        degrees.keep_sums_of(local_degrees.iter().copied());
        if !degrees.has_positive_up_to((n / 2).min(search.max_degree())) {
            return Ok(None);
        }
        let count = local_degrees.len();
        if best.as_ref().is_none_or(|best| count <= best.0) {
            best = Some((count, prime, field, parts));
        }
        // So many roots are hardly chance. They are rational, and no other prime would give fewer.
        let seems_split = count == n && n > ALL_SUBSETS_FACTORS;
        if seems_split || count <= FEW_LOCAL_FACTORS && lift_words <= 2 {
            break;
        }
    }
    let (count, prime, field, parts) = best.expect("a prime was tried");
    if let Some(power) = power
        && count > ALL_SUBSETS_FACTORS
        && has_root_that_is_no_power(f, power, count * POWER_TESTS_PER_FACTOR, options)?
    {
        return Ok(None);
    }
    let mut factors = Vec::new();
    for (part, degree) in parts {
        if part.degree() == degree {
            factors.push(part);
        } else {
            factors.extend(factor(&field, &part, options)?.into_iter().map(|(factor, _)| factor));
        }
    }
    if factors.len() < count {
        let monic = field.monic(&image(&field, f)).expect("the degree does not drop");
        factors.push(field.quotient(&monic, &field.product(&factors)));
    }
    Ok(Some(Choice { prime, factors }))
}

/// A prime from `start` on that is fit to be chosen, with its field and the image of `f`.
fn good_prime(f: &[Integer], mut start: u64, options: &Options) -> Result<(u64, Ring, Poly)> {
    loop {
        for prime in primes_from(start).take(BAD_PRIMES_BEFORE_JUMP) {
            options.checkpoint()?;
            let field = Ring::integers_mod(&prime.into());
            let residue = image(&field, f);
            if residue.len() == f.len()
                && residue.low_zeros() == 0
                && is_squarefree(&field, &residue)
            {
                return Ok((prime, field, residue));
            }
            start = prime + 1;
        }
        start += start / 4;
    }
}
