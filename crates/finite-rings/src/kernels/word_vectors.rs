//! Vector kernels on residues modulo a word below 2^49.

use super::buffer::Buffer;
use super::isa::{Floats, LaneModulus, MAX_LANES, Simd, kernel};

kernel! { vectors
    /// x ← a·x + b·y + c·z mod m, on whole vectors. This is one step of Euclid's algorithm.
    pub(crate) fn combine_three(s, x: &mut [u64], y: &[u64], z: &[u64], scalars: [u64; 3], modulus: u64) {
        let m = s.modulus(modulus);
        let (a, b, c) = (s.splat_word(scalars[0]), s.splat_word(scalars[1]), s.splat_word(scalars[2]));
        let others = y.chunks_exact(S::LANES).zip(z.chunks_exact(S::LANES));
        for (out, (y, z)) in x.chunks_exact_mut(S::LANES).zip(others) {
            let (x, y, z) = (s.load_words(out), s.load_words(y), s.load_words(z));
            let sum = if modulus < 1 << 25 {
                s.mul_add(a, x, s.mul_add(b, y, s.mul(c, z)))
            } else {
                s.add(s.add(s.mul_mod(a, x, m), s.mul_mod(b, y, m)), s.mul_mod(c, z, m))
            };
            s.store_words(s.least_residue(sum, m), out);
        }
    }
}

kernel! { vectors
    /// out ← Σ weight_j · row_j mod m, on the whole vectors of rows that are `stride` apart.
    pub(crate) fn combine_rows(s, out: &mut [u64], rows: &[u64], stride: usize, weights: &[u64], modulus: u64) {
        const GROUP: usize = 4;
        let m = s.modulus(modulus);
        // Plain products are summed while they stay below 2^51; reduced ones are at most 0.7.
        let plain_terms = ((1u128 << 51) / (u128::from(modulus) * u128::from(modulus))) as usize;
        let batch = if plain_terms >= 8 { plain_terms } else { 16 };
        for (start, out) in (0..).step_by(GROUP * S::LANES).zip(out.chunks_mut(GROUP * S::LANES)) {
            // A short last group repeats its last vector.
            let Some(last) = (out.len() / S::LANES).checked_sub(1) else { break };
            let mut sums = [s.splat(0); GROUP];
            for (first, weights) in (0..).step_by(batch).zip(weights.chunks(batch)) {
                for (j, &weight) in (first..).zip(weights) {
                    let (row, weight) = (&rows[j * stride + start..][..out.len()], s.splat_word(weight));
                    for (i, sum) in sums.iter_mut().enumerate() {
                        let x = s.load_words(&row[i.min(last) * S::LANES..]);
                        *sum = if plain_terms >= 8 { s.mul_add(x, weight, *sum) } else { s.add(*sum, s.mul_mod(x, weight, m)) };
                    }
                }
                for sum in &mut sums {
                    *sum = s.reduce(*sum, m);
                }
            }
            for (&sum, out) in sums.iter().zip(out.chunks_exact_mut(S::LANES)) {
                s.store_words(s.raise_negative(sum, m), out);
            }
        }
    }
}

kernel! { any
    /// a ← a ± b mod m, for any modulus up to 2^63. The compiler puts this into vectors by itself.
    pub(crate) fn add_signed(_s, a: &mut [u64], b: &[u64], subtract: bool, modulus: u64) {
        let raise = |x: u64| x.wrapping_add((x as i64 >> 63) as u64 & modulus);
        if subtract {
            for (a, &b) in a.iter_mut().zip(b) {
                *a = raise(a.wrapping_sub(b));
            }
        } else {
            for (a, &b) in a.iter_mut().zip(b) {
                *a = raise((*a + b).wrapping_sub(modulus));
            }
        }
    }
}

/// Whether sums of this many products need no reduction on the way.
#[inline]
pub(crate) fn sums_fit(terms: usize, modulus: u64) -> bool {
    modulus < 1 << 26 && (modulus * modulus).saturating_mul(terms as u64) < 1 << 51
}

/// The zeros on each side of the longer factor, which is read this many cells at a time.
const PADDING: usize = 4 * MAX_LANES;

/// Writes up to `GROUP` vectors of Σ x_i·(the cells of `b` from i on).
#[inline(always)]
fn product_group<S: Floats, const GROUP: usize>(
    s: S,
    out: &mut [u64],
    [x, b]: [&[u64]; 2],
    plain: bool,
    m: LaneModulus<S::Vector>,
) {
    let mut sums = [s.splat(0); GROUP];
    // Reduced products are at most 0.7, so 16 of them stay exact.
    let batch = if plain { x.len().max(1) } else { 16 };
    let mut done = 0;
    while done < x.len() {
        let terms =
            x[done..x.len().min(done + batch)].iter().zip(b[done..].windows(GROUP * S::LANES));
        if plain {
            for (&x, window) in terms {
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum = s.mul_add(s.splat(x), s.load(&window[i * S::LANES..]), *sum);
                }
            }
        } else {
            for (&x, window) in terms {
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum = s.add(*sum, s.mul_mod(s.splat(x), s.load(&window[i * S::LANES..]), m));
                }
            }
        }
        for sum in &mut sums {
            *sum = s.reduce(*sum, m);
        }
        done += batch;
    }
    for (sum, out) in sums.into_iter().zip(out.chunks_mut(S::LANES)) {
        if out.len() == S::LANES {
            s.store_words(s.raise_negative(sum, m), out);
        } else {
            let mut words = [0; MAX_LANES];
            s.store_words(s.raise_negative(sum, m), &mut words);
            out.copy_from_slice(&words[..out.len()]);
        }
    }
}

kernel! { vectors
    /// The coefficients of a·b mod m from `start` on, by the schoolbook method. `a` is the shorter.
    pub(crate) fn product(s, out: &mut [u64], a: &[u64], b: &[u64], start: usize, modulus: u64) {
        let (m, plain) = (s.modulus(modulus), sums_fit(a.len(), modulus));
        let mut cells = Buffer::new(a.len() + b.len() + 2 * PADDING);
        let (padded, reversed) = cells.split_at_mut(b.len() + 2 * PADDING);
        padded[..PADDING].fill(0);
        padded[PADDING + b.len()..][..PADDING].fill(0);
        for (cell, &word) in reversed.iter_mut().zip(a.iter().rev()) {
            *cell = (word as i64 as f64).to_bits();
        }
        for (cell, &word) in padded[PADDING..].iter_mut().zip(b) {
            *cell = (word as i64 as f64).to_bits();
        }
        for (k, out) in (start..).step_by(4 * S::LANES).zip(out.chunks_mut(4 * S::LANES)) {
            // Coefficient i of a meets those of b from k − i on.
            let (first, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + out.len()));
            let factors = [&reversed[a.len() - end..a.len() - first], &padded[PADDING + k + 1 - end..]];
            if out.len() <= S::LANES {
                product_group::<S, 1>(s, out, factors, plain, m);
            } else if out.len() <= 2 * S::LANES {
                product_group::<S, 2>(s, out, factors, plain, m);
            } else {
                product_group::<S, 4>(s, out, factors, plain, m);
            }
        }
    }
}

/// The part of `len` that every instruction set covers with whole vectors.
#[inline]
pub(crate) fn whole_vectors(len: usize) -> usize {
    len / MAX_LANES * MAX_LANES
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernels::isa::Processor;
    use crate::random::SplitMix;

    #[test]
    fn every_instruction_set_matches_integer_arithmetic() {
        let mut random = SplitMix::new(4);
        for m in [2, 3, 17, (1 << 24) - 1, (1 << 24) + 1, (1 << 25) - 1, 1 << 25, (1 << 49) - 1] {
            for (isa, extreme) in Processor::available()
                .iter()
                .filter_map(|it| it.vectors)
                .flat_map(|isa| [(isa, false), (isa, true)])
            {
                let mut draw = |n| {
                    (0..n)
                        .map(|_| if extreme { m - 1 } else { random.next_word() % m })
                        .collect::<Vec<_>>()
                };
                let (rows, weights) = (draw(40 * 50), draw(50));
                let expected = |count: usize| -> Vec<u64> {
                    let term =
                        |i: usize, j: usize| u128::from(rows[40 * j + i]) * u128::from(weights[j]);
                    (0..40)
                        .map(|i| {
                            ((0..count).map(|j| term(i, j)).sum::<u128>() % u128::from(m)) as u64
                        })
                        .collect()
                };
                let mut out = rows[..40].to_vec();
                combine_three(
                    isa,
                    &mut out,
                    &rows[40..],
                    &rows[80..],
                    [weights[0], weights[1], weights[2]],
                    m,
                );
                assert_eq!(out, expected(3), "{isa:?} {m}");
                combine_rows(isa, &mut out, &rows, 40, &weights, m);
                assert_eq!(out, expected(50), "{isa:?} {m}");
                for sign in [1, -1] {
                    out.copy_from_slice(&rows[..40]);
                    add_signed(Some(isa), &mut out, &rows[40..], sign < 0, m);
                    assert!((0..40).all(|i| out[i] as i64
                        == (rows[i] as i64 + sign * rows[40 + i] as i64).rem_euclid(m as i64)));
                }
                product(isa, &mut out[..37], &weights, &rows[..70], 45, m);
                let term = |k: usize, i: usize| u128::from(weights[i]) * u128::from(rows[k - i]);
                let column = |k: usize| {
                    (k.saturating_sub(69)..=k.min(49)).map(|i| term(k, i)).sum::<u128>()
                        % u128::from(m)
                };
                assert!(
                    (45..82).map(|k| column(k) as u64).eq(out[..37].iter().copied()),
                    "{isa:?} {m}"
                );
            }
        }
    }
}
