//! Modular products that stay in shorts from first to last.

use super::product::{
    GROUP, PADDING, Product, narrow, narrow_reversed, padded_len, reversed_len, widen,
    with_reciprocal, with_zeros,
};
use crate::kernels::isa::{VectorIsa, kernel};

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
