//! Counting real roots exactly, by Descartes' rule of signs on continued fractions.

use finite_rings::{Error, Integer, Options, Result, Watch};
use malachite::base::num::logic::traits::SignificantBits;

use crate::field::Field;
use crate::scalars::integer;

impl Field {
    /// The number of real embeddings, and that of pairs of complex ones.
    ///
    /// # Errors
    /// `Invalid` for a function field.
    pub fn signature(&self, options: &Options) -> Result<(usize, usize)> {
        if self.is_function_field() {
            return Err(Error::invalid("only a number field has a signature"));
        }
        let n = self.degree();
        let f = Vec::from_iter(self.coefficients().iter().map(integer).cloned());
        let real = if n == 1 { 1 } else { real_roots(f, options)? };
        Ok((real, (n - real) / 2))
    }
}

/// Here and below the polynomial is squarefree, with no rational root.
fn real_roots(f: Vec<Integer>, options: &Options) -> Result<usize> {
    let mirrored = f.iter().enumerate().map(|(i, c)| if i % 2 == 0 { c.clone() } else { -c });
    let mirrored = Vec::from_iter(mirrored);
    if mirrored == f {
        return Ok(2 * positive_roots(f, options)?);
    }
    Ok(positive_roots(f, options)? + positive_roots(mirrored, options)?)
}

fn positive_roots(f: Vec<Integer>, options: &Options) -> Result<usize> {
    // g(x^k) has as many positive roots as g, which may be linear but has no other rational root.
    let exponents = || (1..f.len()).filter(|&i| f[i] != 0u32);
    let first = exponents().next().unwrap_or(1);
    let stride = (1..=first).rev().find(|k| exponents().all(|i| i % k == 0)).unwrap_or(1);
    let (mut count, mut pending) = (0, vec![Vec::from_iter(f.into_iter().step_by(stride))]);
    while let Some(mut f) = pending.pop() {
        let changes = sign_changes(&f);
        if changes < 2 {
            count += changes;
            continue;
        }
        // Skips the stretch before the first root.
        if let Ok(bits) = u64::try_from(bits_below_roots(&f)) {
            f.iter_mut().zip(0..).for_each(|(c, i)| *c <<= bits * i);
            f = shifted(f, options)?;
        }
        let (changes, beyond_one) = (sign_changes(&f), shifted(f.clone(), options)?);
        // By Budan's theorem the changes that are lost bound the roots below 1, and have their parity.
        match changes - sign_changes(&beyond_one) {
            lost @ (0 | 1) => count += lost,
            _ => {
                f.reverse();
                pending.push(shifted(f, options)?);
            }
        }
        pending.push(beyond_one);
    }
    Ok(count)
}

fn sign_changes(f: &[Integer]) -> usize {
    let signs = || f.iter().filter(|c| **c != 0u32).map(|c| *c > 0u32);
    signs().zip(signs().skip(1)).filter(|(a, b)| a != b).count()
}

/// f(x + 1).
fn shifted(mut f: Vec<Integer>, options: &Options) -> Result<Vec<Integer>> {
    for done in 0..f.len() {
        options.checkpoint()?;
        for i in (done + 1..f.len()).rev() {
            let (low, high) = f.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
    Ok(f)
}

/// A k for which every positive root exceeds 2^k. Below that, each term against the sign of f(0) is
/// outweighed by its own share, a half, a quarter, …, of some lower term with that sign.
fn bits_below_roots(f: &[Integer]) -> i64 {
    let (mut bound, mut allies) = (i64::MAX, Vec::<(i64, i64)>::new());
    for (i, c) in (0..).zip(f).filter(|(_, c)| **c != 0u32) {
        let bits = c.significant_bits() as i64;
        if (*c > 0u32) == (f[0] > 0u32) {
            allies.push((i, bits - 2));
            continue;
        }
        let reach = |&(j, share): &(i64, i64)| (share - bits).div_euclid(i - j);
        let best = allies.iter_mut().max_by_key(|ally| reach(ally)).expect("f(0) is not 0");
        bound = bound.min(reach(best));
        best.1 -= 1;
    }
    bound
}
