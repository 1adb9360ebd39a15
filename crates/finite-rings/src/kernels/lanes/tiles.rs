//! Sums of products, in tiles of up to four digits by four that stay in registers.

use crate::kernels::isa::{Digits, Run, kernel};

const TILE: usize = 4;

/// Σ a_t·b_t over `count` terms. Digit d of the number a_t is word d·stride + t of its run. That of
/// the vector b_t begins at word d·stride + first + t·step.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a> {
    pub(super) a: Run<'a>,
    pub(super) b: Run<'a>,
    pub(super) first: usize,
    pub(super) step: isize,
    pub(super) count: usize,
    /// Whether the sum is unchanged when the digits of a and b are exchanged, as in a square.
    pub(super) symmetric: bool,
}

/// The digits of the next tile, chosen so that the last is not thin.
#[inline(always)]
fn tile_side(rest: usize) -> usize {
    match rest {
        5 | 6 | 9 => 3,
        _ => rest.min(TILE),
    }
}

/// Adds the products of D digits of a from d on with E digits of b from e on.
#[inline(always)]
#[allow(unsafe_code)]
fn add_tile<S: Digits, const D: usize, const E: usize>(
    s: S,
    columns: &mut [u64],
    terms: &Terms,
    [d, e]: [usize; 2],
) {
    let Terms { a, b, step, count, .. } = *terms;
    let last = terms.first.strict_add_signed((count as isize - 1) * step);
    let a_words = &a.words[d * a.stride..][..(D - 1) * a.stride + count];
    let b_words = &b.words[e * b.stride..][..(E - 1) * b.stride + terms.first.max(last) + S::LANES];
    let (mut sums, mut offset) = ([s.empty_sum(); 2 * TILE - 1], terms.first);
    for t in 0..count {
        let mut ys = [s.splat(0); E];
        for (j, y) in ys.iter_mut().enumerate() {
            let start = j * b.stride + offset;
            // SAFETY: the offset lies between the first and the last, and the slice was cut for both.
            *y = s.load(unsafe { b_words.get_unchecked(start..start + S::LANES) });
        }
        for i in 0..D {
            // SAFETY: i < D and t < count, which the slice was cut for.
            let x = s.splat_digit(unsafe { *a_words.get_unchecked(i * a.stride + t) });
            for j in 0..E {
                sums[i + j] = s.add_product(sums[i + j], x, ys[j]);
            }
        }
        offset = offset.wrapping_add_signed(step);
    }
    let columns = &mut columns[(d + e) * S::LANES..][..(D + E) * S::LANES];
    let (doubled, mut carried) = (terms.symmetric && d != e, s.splat(0));
    for c in 0..D + E {
        let [low, high] = if c + 1 < D + E { s.halves(sums[c]) } else { [s.splat(0); 2] };
        let (column, sum) = (&mut columns[c * S::LANES..], s.add(low, carried));
        s.store(s.add(s.load(column), if doubled { s.add(sum, sum) } else { sum }), column);
        carried = high;
    }
}

#[inline(always)]
fn add_tile_of<S: Digits, const D: usize>(
    s: S,
    columns: &mut [u64],
    terms: &Terms,
    corner: [usize; 2],
    side: usize,
) {
    match side {
        1 => add_tile::<S, D, 1>(s, columns, terms, corner),
        2 => add_tile::<S, D, 2>(s, columns, terms, corner),
        3 => add_tile::<S, D, 3>(s, columns, terms, corner),
        _ => add_tile::<S, D, TILE>(s, columns, terms, corner),
    }
}

kernel! { digits
    /// Adds the sum to the columns, with no carries. Only the first `wanted` come out right.
    pub(super) fn add_terms(s, columns: &mut [u64], wanted: usize, terms: &Terms) {
        let batch = S::SUM_TERMS / TILE;
        for done in (0..terms.count).step_by(batch) {
            let terms = &Terms {
                a: Run { words: &terms.a.words[done..], ..terms.a },
                first: terms.first.strict_add_signed(done as isize * terms.step),
                count: batch.min(terms.count - done),
                ..*terms
            };
            let mut d = 0;
            while d < terms.a.digits {
                let (height, mut e) = (tile_side(terms.a.digits - d), if terms.symmetric { d } else { 0 });
                while e < terms.b.digits && d + e < wanted {
                    let side = tile_side(terms.b.digits - e);
                    let read = side.min(wanted - d - e);
                    match height {
                        1 => add_tile_of::<S, 1>(s, columns, terms, [d, e], read),
                        2 => add_tile_of::<S, 2>(s, columns, terms, [d, e], read),
                        3 => add_tile_of::<S, 3>(s, columns, terms, [d, e], read),
                        _ => add_tile_of::<S, TILE>(s, columns, terms, [d, e], read),
                    }
                    e += side;
                }
                d += height;
            }
        }
    }
}
