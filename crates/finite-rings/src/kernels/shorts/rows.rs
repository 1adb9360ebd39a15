//! Linear combinations of rows of shorts.

use super::product::{GROUP, PADDING, narrow, widen, with_reciprocal, with_zeros};
use crate::kernels::isa::{VectorIsa, kernel};

/// A matrix. For each vector of columns and each two rows, it has the pairs of the even columns and
/// then those of the odd ones.
#[derive(Debug)]
pub(crate) struct Rows {
    isa: VectorIsa,
    modulus: [u32; 2],
    /// The entries begin at `start`, on a line of the cache.
    shorts: Vec<u16>,
    start: usize,
    row_pairs: usize,
}

kernel! { vectors
    fn interleave(_s, out: &mut [u16], rows: &[u64], len: usize, row_pairs: usize) {
        for (j, row) in rows.chunks_exact(len).enumerate() {
            for (block, words) in row.chunks(S::SHORTS).enumerate() {
                let out = &mut out[(block * row_pairs + j / 2) * 2 * S::SHORTS..][..2 * S::SHORTS];
                for (i, &word) in words.iter().enumerate() {
                    out[i % 2 * S::SHORTS + (i & !1) + j % 2] = word as u16;
                }
            }
        }
    }
}

kernel! { vectors
    fn combine_in(s, zeros: &mut [u16], rows: &Rows, out: &mut [u64], weights: &[u64]) {
        narrow(s, zeros, weights);
        let weights = &zeros.as_chunks().0[..weights.len().div_ceil(2)];
        for (block, out) in out.chunks_mut(S::SHORTS).enumerate() {
            let entries = &rows.shorts[rows.start + block * rows.row_pairs * 2 * S::SHORTS..];
            let (mut even, mut odd, mut shorts) = (s.zero_sums(), s.zero_sums(), [0; PADDING / 2]);
            for (&pair, entries) in weights.iter().zip(entries.chunks_exact(2 * S::SHORTS)) {
                even = s.add_pairs(even, s.splat_pair(pair), s.load_pairs(entries));
                odd = s.add_pairs(odd, s.splat_pair(pair), s.load_pairs(&entries[S::SHORTS..]));
            }
            s.store_residues([even, odd], rows.modulus, &mut shorts);
            widen(s, out, &shorts);
        }
    }
}

impl Rows {
    pub(crate) fn new(isa: VectorIsa, rows: &[u64], len: usize, modulus: u64) -> Self {
        const LINE: usize = PADDING / 2;
        let row_pairs = (rows.len() / len).div_ceil(2);
        let mut shorts = vec![0; 2 * row_pairs * len.next_multiple_of(LINE) + LINE];
        let start = shorts.as_ptr().align_offset(size_of::<[u16; LINE]>()).min(LINE);
        interleave(isa, &mut shorts[start..], rows, len, row_pairs);
        Self { isa, modulus: with_reciprocal(modulus), shorts, start, row_pairs }
    }

    /// out ← Σ weight_j · row_j.
    pub(crate) fn combine(&self, out: &mut [u64], weights: &[u64]) {
        with_zeros(weights.len() + GROUP, |zeros| combine_in(self.isa, zeros, self, out, weights));
    }
}
