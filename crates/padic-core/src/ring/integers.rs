//! Between integers and the elements of Z/m.

use malachite::base::num::arithmetic::traits::Pow;
use malachite::{Integer, Natural};

use super::kernel::Kernel;
use super::{Poly, Ring, Tier};
use crate::kernels::barrett::Scratch;
use crate::kernels::limbs::{copy_resized, trimmed};
use crate::random::SplitMix;

impl Ring {
    /// The m of the Z/m at the bottom.
    pub fn characteristic(&self) -> Natural {
        match &self.0 {
            Tier::Word(modulus) => Natural::from(modulus.value()),
            Tier::Multiword(ring) => ring.modulus().clone(),
            Tier::Extension(_) => self.base().characteristic(),
        }
    }

    /// The number of coordinates of an element over Z/m.
    pub fn dimension(&self) -> usize {
        self.width() / self.bottom().width()
    }

    /// The number of elements.
    pub fn order(&self) -> Natural {
        self.characteristic().pow(self.dimension() as u64)
    }

    /// Writes the residue mod the characteristic of a number of any length.
    #[inline]
    pub(crate) fn reduce_limbs(&self, out: &mut [u64], limbs: &[u64]) {
        match &self.0 {
            Tier::Word(modulus) => out[0] = modulus.reduce_limbs(limbs),
            Tier::Multiword(ring) if trimmed(limbs).len() < ring.width() => {
                copy_resized(out, limbs)
            }
            Tier::Multiword(ring) => {
                let mut limbs = Scratch::from_slice(limbs);
                ring.divide(&mut limbs, None);
                copy_resized(out, &limbs);
            }
            Tier::Extension(_) => self.base().reduce_limbs(out, limbs),
        }
    }

    /// The quotient and remainder of a number by the characteristic.
    pub(crate) fn div_rem_limbs(&self, limbs: &[u64]) -> (Scratch, Scratch) {
        let mut limbs = Scratch::from_slice(trimmed(limbs));
        match &self.0 {
            Tier::Word(modulus) => {
                let remainder = modulus.divide_limbs(&mut limbs);
                (limbs, Scratch::from_elem(remainder, 1))
            }
            Tier::Multiword(ring) => {
                let mut quotient =
                    Scratch::from_elem(0, (limbs.len() + 1).saturating_sub(ring.width()));
                ring.divide(&mut limbs, Some(&mut quotient));
                (quotient, limbs)
            }
            Tier::Extension(_) => self.base().div_rem_limbs(&limbs),
        }
    }

    /// The polynomial whose coefficients have these [`coordinates`](Self::coordinates), each list
    /// no longer than the dimension.
    #[inline]
    pub fn poly_from_coordinates<'a>(
        &self,
        coefficients: impl ExactSizeIterator<Item = &'a [Integer]>,
    ) -> Poly {
        let (width, bottom) = (self.width(), self.bottom());
        Poly::build(width, coefficients.len(), |words| {
            for (out, coordinates) in words.chunks_exact_mut(width).zip(coefficients) {
                for (out, integer) in out.chunks_exact_mut(bottom.width()).zip(coordinates) {
                    bottom.reduce_limbs(out, integer.unsigned_abs_ref().as_limbs_asc());
                    if *integer < 0u32 {
                        bottom.negate_element(out);
                    }
                }
            }
        })
    }

    #[inline]
    fn negate_element(&self, element: &mut [u64]) {
        if let Tier::Word(modulus) = &self.0 {
            element[0] = modulus.sub(0, element[0]);
        } else {
            let magnitude = Scratch::from_slice(element);
            element.fill(0);
            self.sub_words(element, &magnitude);
        }
    }

    /// The constant n.
    pub fn integer(&self, n: impl Into<Integer>) -> Poly {
        self.poly_from_coordinates([&[n.into()][..]].into_iter())
    }

    /// The coordinates over Z/m of the elements in `words`, as least non-negative residues.
    #[inline]
    pub fn coordinates<'a>(&self, words: &'a [u64]) -> impl Iterator<Item = Integer> + use<'a> {
        words.chunks_exact(self.bottom().width()).map(|limbs| match limbs {
            [word] => Integer::from(*word),
            _ => Integer::from(Natural::from_limbs_asc(limbs)),
        })
    }

    /// A nearly uniform polynomial of at most `len` coefficients.
    pub fn random(&self, len: usize, random: &mut SplitMix) -> Poly {
        let bottom = self.bottom();
        Poly::build(self.width(), len, |words| {
            for out in words.chunks_exact_mut(bottom.width()) {
                let drawn: Scratch = (0..=bottom.width()).map(|_| random.next_word()).collect();
                bottom.reduce_limbs(out, &drawn);
            }
        })
    }
}
