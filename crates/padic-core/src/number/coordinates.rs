//! Products and quotients by small integers, which act on each coordinate over Z/p^k alone and so
//! take linear time.

use std::cell::OnceCell;

use finite_rings::internals::{copy_resized, shift_right};
use finite_rings::{Integer, Natural, Poly, Ring};
use malachite::base::num::arithmetic::traits::{DivExact, Mod, ModInverse, NegMod, Pow};
use smallvec::SmallVec;

use crate::local::Truncation;

/// A sum of multiples of constants of a ring, whose coordinates are reduced once, at the end.
pub(super) struct Combination {
    limbs: SmallVec<[u64; 8]>,
    /// The limbs of one coordinate.
    width: usize,
}

impl Combination {
    /// Zero, with `spare` limbs above each coordinate of `ring`.
    #[inline]
    pub(super) fn new(ring: &Ring, spare: usize) -> Self {
        let width = ring.bottom().width() + spare;
        Self { limbs: SmallVec::from_elem(0, width * ring.dimension()), width }
    }

    /// Adds a multiple of a constant of `ring`.
    #[inline]
    pub(super) fn add(&mut self, constant: &Poly, weight: &[u64], ring: &Ring) {
        self.add_coordinates(constant.words(), ring.bottom().width(), weight);
    }

    /// Adds a multiple of a narrower sum, which it leaves zero.
    pub(super) fn absorb(&mut self, part: &mut Self, weight: &[u64]) {
        self.add_coordinates(&part.limbs, part.width, weight);
        part.limbs.fill(0);
    }

    #[inline]
    fn add_coordinates(&mut self, limbs: &[u64], width: usize, weight: &[u64]) {
        for (sum, coordinate) in self.limbs.chunks_mut(self.width).zip(limbs.chunks(width)) {
            for (place, &factor) in weight.iter().enumerate() {
                add_multiple(&mut sum[place..], coordinate, factor);
            }
        }
    }

    #[inline]
    pub(super) fn reduced(&self, ring: &Ring) -> Poly {
        let bottom = ring.bottom();
        Poly::build(ring.width(), 1, |out| {
            for (out, sum) in out.chunks_mut(bottom.width()).zip(self.limbs.chunks(self.width)) {
                bottom.reduce_limbs(out, sum);
            }
        })
    }
}

/// sum ← sum + factor·limbs, where the sum has room for that.
#[inline]
fn add_multiple(sum: &mut [u64], limbs: &[u64], factor: u64) {
    let ((low, high), mut carry) = (sum.split_at_mut(limbs.len()), 0);
    for (sum, &limb) in low.iter_mut().zip(limbs) {
        (*sum, carry) = limb.carrying_mul_add(factor, *sum, carry);
    }
    for sum in high {
        let overflow;
        (*sum, overflow) = sum.overflowing_add(carry);
        if !overflow {
            break;
        }
        carry = 1;
    }
}

/// The image in `to` of a/2, which must be integral, for a constant `a` of `from`.
pub(super) fn halve(a: &Poly, from: &Ring, to: &Ring) -> Poly {
    let (width, bottom, modulus) = (from.bottom().width(), to.bottom(), OnceCell::new());
    let mut limbs: SmallVec<[u64; 32]> = SmallVec::from_elem(0, 2 * (width + 1));
    let (even, half) = limbs.split_at_mut(width + 1);
    Poly::build(to.width(), 1, |out| {
        for (out, coordinate) in out.chunks_mut(bottom.width()).zip(a.words().chunks(width)) {
            copy_resized(even, coordinate);
            if coordinate[0] % 2 == 1 {
                add_multiple(even, modulus.get_or_init(|| to.characteristic()).as_limbs_asc(), 1);
            }
            shift_right(half, even, 1);
            bottom.reduce_limbs(out, half);
        }
    })
}

/// The image in `to` of a/(p^count·unit), which must be integral, for a constant `a` of `from` and
/// an integer `unit` that p does not divide.
pub(super) fn divide(a: &Poly, from: &Ring, count: u64, unit: &Natural, to: &Truncation) -> Poly {
    let bottom = to.bottom();
    if count == 0 && bottom.is_word() {
        let inverse = bottom.invert(&bottom.integer(unit)).expect("p does not divide it");
        return bottom.mul(&to.reduce(a).regrouped(1), &inverse).regrouped(to.width());
    }
    let (power, modulus) = (to.completion().global().prime.clone().pow(count), to.characteristic());
    let inverse = (*unit > 1u32)
        .then(|| (&modulus).mod_op(unit).mod_inverse(unit).expect("p does not divide it"));
    let quotient = |limbs| {
        let coordinate = Natural::from_limbs_asc(limbs).div_exact(&power);
        let Some(inverse) = &inverse else { return Integer::from(coordinate) };
        // Adding this multiple of the modulus makes the division exact.
        let multiple = ((&coordinate).neg_mod(unit) * inverse).mod_op(unit);
        Integer::from((coordinate + multiple * &modulus).div_exact(unit))
    };
    let quotients: SmallVec<[_; 2]> =
        a.words().chunks(from.bottom().width()).map(quotient).collect();
    to.poly_from_coordinates([&quotients[..]].into_iter())
}
