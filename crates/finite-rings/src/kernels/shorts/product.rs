//! Between words and shorts, and products of shorts.

use std::cell::Cell;

use crate::kernels::isa::{Shorts, VectorIsa, kernel};

/// The zeros on each side of a factor that is read at any offset: two of the widest vectors.
pub(super) const PADDING: usize = 64;
/// Words are narrowed in groups of this many.
pub(super) const GROUP: usize = 8;

/// Lends this many zeros, from memory that the thread keeps if it is not much.
#[inline(always)]
pub(super) fn with_zeros(len: usize, work: impl FnOnce(&mut [u16])) {
    const LARGEST_KEPT: usize = 1 << 16;
    thread_local!(static KEPT: Cell<Vec<u16>> = const { Cell::new(Vec::new()) });
    let mut shorts = KEPT.try_with(Cell::take).unwrap_or_default();
    shorts.clear();
    shorts.resize(len, 0);
    work(&mut shorts);
    if len <= LARGEST_KEPT {
        let _ = KEPT.try_with(|kept| kept.set(shorts));
    }
}

#[inline]
pub(super) fn with_reciprocal(modulus: u64) -> [u32; 2] {
    [modulus as u32, ((1 << 32) / modulus) as u32]
}

/// The room for a factor with its padding.
#[inline(always)]
pub(super) fn padded_len(len: usize) -> usize {
    len.next_multiple_of(PADDING / 2) + 2 * PADDING
}

/// The room for a reversed factor, with a group of zeros on each side.
#[inline(always)]
pub(super) fn reversed_len(len: usize) -> usize {
    len.next_multiple_of(GROUP) + 2 * GROUP
}

#[inline(always)]
pub(super) fn narrow<S: Shorts>(s: S, out: &mut [u16], words: &[u64]) {
    for (out, words) in out.as_chunks_mut().0.iter_mut().zip(words.chunks(GROUP)) {
        *out = s.narrow(words, false);
    }
}

/// Leaves coefficient i at `out.len() − GROUP − 1 − i`.
#[inline(always)]
pub(super) fn narrow_reversed<S: Shorts>(s: S, out: &mut [u16], words: &[u64]) {
    let end = out.len() - GROUP;
    for (out, words) in out[..end].as_chunks_mut().0.iter_mut().rev().zip(words.chunks(GROUP)) {
        *out = s.narrow(words, true);
    }
}

#[inline(always)]
pub(super) fn widen<S: Shorts>(s: S, out: &mut [u64], shorts: &[u16]) {
    for (out, shorts) in out.chunks_mut(GROUP).zip(shorts.as_chunks().0) {
        s.widen(shorts, out);
    }
}

/// A product of a reversed factor and a padded one, each with its number of coefficients.
#[derive(Clone, Copy)]
pub(super) struct Product<'a> {
    pub(super) reversed: (&'a [u16], usize),
    pub(super) padded: (&'a [u16], usize),
    /// What is added to the coefficients that are written.
    pub(super) addend: Option<&'a [u16]>,
    pub(super) modulus: [u32; 2],
}

impl Product<'_> {
    /// Writes `count` coefficients from `start` on, and the next ones up to a whole vector.
    #[inline(always)]
    pub(super) fn write<S: Shorts>(self, s: S, out: &mut [u16], start: usize, count: usize) {
        let mut done = 0;
        while done + S::SHORTS < count {
            self.write_vectors::<S, 2>(s, out, start, done);
            done += 2 * S::SHORTS;
        }
        if done < count {
            self.write_vectors::<S, 1>(s, out, start, done);
        }
    }

    /// One vector of b serves the even coefficients of the product with (a_i, a_(i−1)), and the odd
    /// ones with (a_(i+1), a_i).
    #[inline(always)]
    fn write_vectors<S: Shorts, const V: usize>(
        self,
        s: S,
        out: &mut [u16],
        start: usize,
        done: usize,
    ) {
        let ((a, a_len), (b, b_len), k) = (self.reversed, self.padded, start + done);
        let (first, end) = ((k + 1).saturating_sub(b_len), a_len.min(k + V * S::SHORTS));
        let mut sums = [[s.zero_sums(); 2]; V];
        if let Some(addend) = self.addend {
            for (v, [even, odd]) in sums.iter_mut().enumerate() {
                let pairs = s.load_pairs(&addend[done + v * S::SHORTS..]);
                *even = s.add_pairs(*even, s.splat_pair([1, 0]), pairs);
                *odd = s.add_pairs(*odd, s.splat_pair([0, 1]), pairs);
            }
        }
        if first < end {
            let steps = (end - first) / 2 + 1;
            let a = &a[a.len() - GROUP - 1 - end..];
            let b = &b[PADDING + k + 1 - end..][..2 * steps - 2 + V * S::SHORTS];
            let pairs = a[1..].as_chunks().0[..steps].iter().zip(a.as_chunks().0);
            for (step, (&for_even, &for_odd)) in pairs.enumerate() {
                let window = &b[2 * step..2 * step + V * S::SHORTS];
                let (for_even, for_odd) = (s.splat_pair(for_even), s.splat_pair(for_odd));
                for (v, [even, odd]) in sums.iter_mut().enumerate() {
                    let pairs = s.load_pairs(&window[v * S::SHORTS..]);
                    *even = s.add_pairs(*even, for_even, pairs);
                    *odd = s.add_pairs(*odd, for_odd, pairs);
                }
            }
        }
        for (v, sums) in sums.into_iter().enumerate() {
            s.store_residues(sums, self.modulus, &mut out[done + v * S::SHORTS..]);
        }
    }
}

kernel! { vectors
    fn product_in(s, zeros: &mut [u16], out: &mut [u64], a: &[u64], b: &[u64], start: usize, modulus: [u32; 2]) {
        let (padded, zeros) = zeros.split_at_mut(padded_len(b.len()));
        let (reversed, result) = zeros.split_at_mut(reversed_len(a.len()));
        narrow_reversed(s, reversed, a);
        narrow(s, &mut padded[PADDING..], b);
        Product { reversed: (reversed, a.len()), padded: (padded, b.len()), addend: None, modulus }
            .write(s, result, start, out.len());
        widen(s, out, result);
    }
}

/// The coefficients of a·b mod m from `start` on. `a` is the shorter.
pub(crate) fn product(
    isa: VectorIsa,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    start: usize,
    modulus: u64,
) {
    let len = padded_len(b.len()) + reversed_len(a.len()) + out.len() + PADDING / 2;
    with_zeros(len, |zeros| product_in(isa, zeros, out, a, b, start, with_reciprocal(modulus)));
}
