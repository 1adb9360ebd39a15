//! Vector kernels for moduli of up to 15 bits, on 16 bits for each coefficient.

use std::cell::Cell;

use super::isa::{Shorts, VectorIsa, kernel};

/// The zeros on each side of a factor that is read at any offset: two of the widest vectors.
const PADDING: usize = 64;
/// Words are narrowed in groups of this many.
const GROUP: usize = 8;

/// Whether residues are shorts, and this many products and one residue sum to less than 2^32.
#[inline]
pub(crate) fn sums_fit(terms: usize, modulus: u64) -> bool {
    modulus <= 1 << 15 && ((modulus - 1) * (modulus - 1)).saturating_mul(terms as u64 + 1) < 1 << 32
}

/// Lends this many zeros, from memory that the thread keeps if it is not much.
#[inline(always)]
fn with_zeros(len: usize, work: impl FnOnce(&mut [u16])) {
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
fn with_reciprocal(modulus: u64) -> [u32; 2] {
    [modulus as u32, ((1 << 32) / modulus) as u32]
}

/// The room for a factor with its padding.
#[inline(always)]
fn padded_len(len: usize) -> usize {
    len.next_multiple_of(PADDING / 2) + 2 * PADDING
}

/// The room for a reversed factor, with a group of zeros on each side.
#[inline(always)]
fn reversed_len(len: usize) -> usize {
    len.next_multiple_of(GROUP) + 2 * GROUP
}

#[inline(always)]
fn narrow<S: Shorts>(s: S, out: &mut [u16], words: &[u64]) {
    for (out, words) in out.as_chunks_mut().0.iter_mut().zip(words.chunks(GROUP)) {
        *out = s.narrow(words, false);
    }
}

/// Leaves coefficient i at `out.len() − GROUP − 1 − i`.
#[inline(always)]
fn narrow_reversed<S: Shorts>(s: S, out: &mut [u16], words: &[u64]) {
    let end = out.len() - GROUP;
    for (out, words) in out[..end].as_chunks_mut().0.iter_mut().rev().zip(words.chunks(GROUP)) {
        *out = s.narrow(words, true);
    }
}

#[inline(always)]
fn widen<S: Shorts>(s: S, out: &mut [u64], shorts: &[u16]) {
    for (out, shorts) in out.chunks_mut(GROUP).zip(shorts.as_chunks().0) {
        s.widen(shorts, out);
    }
}

/// A product of a reversed factor and a padded one, each with its number of coefficients.
#[derive(Clone, Copy)]
struct Product<'a> {
    reversed: (&'a [u16], usize),
    padded: (&'a [u16], usize),
    /// What is added to the coefficients that are written.
    addend: Option<&'a [u16]>,
    modulus: [u32; 2],
}

impl Product<'_> {
    /// Writes `count` coefficients from `start` on, and the next ones up to a whole vector.
    #[inline(always)]
    fn write<S: Shorts>(self, s: S, out: &mut [u16], start: usize, count: usize) {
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

/// A divisor x^m + tail, for Barrett's method with no conversion between its products.
#[derive(Debug)]
pub(crate) struct Divisor {
    isa: VectorIsa,
    modulus: [u32; 2],
    degree: usize,
    /// ⌊x^(2m−1)/divisor⌋ and −tail, both reversed.
    reciprocal: Vec<u16>,
    negated_tail: Vec<u16>,
}

kernel! { vectors
    fn remainder_in(s, zeros: &mut [u16], divisor: &Divisor, out: &mut [u64], a: &[u64], b: Option<&[u64]>) {
        let (m, modulus) = (divisor.degree, divisor.modulus);
        let (dividend, zeros) = zeros.split_at_mut(padded_len(2 * m));
        let (quotient, zeros) = zeros.split_at_mut(padded_len(m));
        let (padded, reversed) = zeros.split_at_mut(padded_len(m));
        let mut len = a.len();
        if let Some(b) = b {
            narrow_reversed(s, reversed, a);
            narrow(s, &mut padded[PADDING..], b);
            len += b.len() - 1;
            Product { reversed: (reversed, a.len()), padded: (padded, b.len()), addend: None, modulus }
                .write(s, &mut dividend[PADDING..], 0, len);
        } else {
            narrow(s, &mut dividend[PADDING..], a);
        }
        // From coefficient m − 1 on, this product does not read what stands below its factor.
        let len = len.saturating_sub(m);
        Product { reversed: (&divisor.reciprocal, m), padded: (&dividend[m..], len), addend: None, modulus }
            .write(s, &mut quotient[PADDING..], m - 1, len);
        let addend = Some(&dividend[PADDING..]);
        Product { reversed: (&divisor.negated_tail, m), padded: (quotient, len), addend, modulus }
            .write(s, padded, 0, m);
        widen(s, out, padded);
    }
}

impl Divisor {
    pub(crate) fn new(isa: VectorIsa, tail: &[u64], reciprocal: &[u64], modulus: u64) -> Self {
        let reversed = |words: &[u64], negated: bool| {
            let mut shorts = vec![0; reversed_len(words.len())];
            for (short, &word) in shorts.iter_mut().rev().skip(GROUP).zip(words) {
                *short = if negated && word > 0 { modulus - word } else { word } as u16;
            }
            shorts
        };
        Self {
            isa,
            modulus: with_reciprocal(modulus),
            degree: tail.len(),
            reciprocal: reversed(reciprocal, false),
            negated_tail: reversed(tail, true),
        }
    }

    /// Writes the remainder of a·b for 1 to m coefficients in each, or of a for up to 2m.
    pub(crate) fn remainder(&self, out: &mut [u64], a: &[u64], b: Option<&[u64]>) {
        let m = self.degree;
        let len = padded_len(2 * m) + 2 * padded_len(m) + reversed_len(m);
        with_zeros(len, |zeros| remainder_in(self.isa, zeros, self, out, a, b));
    }
}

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
