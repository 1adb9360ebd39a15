//! Polynomials whose coefficients are long polynomials over F_2, packed one by one.

use super::classical::{Dots, Shape};
use crate::kernels::carryless;
use crate::kernels::scratch::{scratch, zeros};

/// Sums of carry-less products.
pub(super) struct PackedDots<F> {
    lists: [Vec<u64>; 2],
    /// The bits and the words of an entry in each list.
    used: [usize; 2],
    sizes: [usize; 2],
    /// Writes the residue of a packed sum.
    reduce: F,
}

impl<F: FnMut(&mut [u64], &[u64])> PackedDots<F> {
    pub(super) fn new(shape: Shape, reduce: F) -> Self {
        let sizes = shape.used.map(|bits| bits.div_ceil(64));
        let lists = [0, 1].map(|list| zeros(shape.counts[list] * sizes[list]));
        Self { lists, used: shape.used, sizes, reduce }
    }
}

impl<F: FnMut(&mut [u64], &[u64])> Dots for PackedDots<F> {
    fn set(&mut self, list: usize, index: usize, bits: &[u64]) {
        carryless::pack_into(
            &mut self.lists[list][index * self.sizes[list]..],
            &bits[..self.used[list]],
        );
    }

    fn dot(&mut self, out: &mut [u64], first: [usize; 2], count: usize) {
        let [a, b] = [0, 1].map(|list| {
            self.lists[list][first[list] * self.sizes[list]..].chunks(self.sizes[list])
        });
        scratch!(sum, self.sizes[0] + self.sizes[1]);
        a.zip(b).take(count).for_each(|(a, b)| carryless::add_product(sum, a, b));
        (self.reduce)(out, sum);
    }
}

/// The coefficients of a·b from `start` on, each of `width` bits, by Kronecker's substitution.
pub(super) fn kronecker(
    out: &mut [u64],
    width: usize,
    [a, b]: [&[u64]; 2],
    shape: Shape,
    start: usize,
    mut reduce: impl FnMut(&mut [u64], &[u64]),
) {
    let slot = shape.terms().div_ceil(64);
    let packed = |bits: &[u64], list: usize| {
        let mut words = zeros((shape.counts[list] - 1) * slot + shape.used[list].div_ceil(64));
        for (out, bits) in words.chunks_mut(slot).zip(bits.chunks(width)) {
            carryless::pack_into(out, &bits[..shape.used[list]]);
        }
        words
    };
    let (x, y) = (packed(a, 0), (!std::ptr::eq(a, b)).then(|| packed(b, 1)));
    let product = carryless::product(&x, y.as_ref().unwrap_or(&x));
    out.chunks_mut(width)
        .zip(product[start * slot..].chunks(slot))
        .for_each(|(out, sum)| reduce(out, sum));
}
