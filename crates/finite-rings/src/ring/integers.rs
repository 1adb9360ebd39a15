//! Between integers and the elements of Z/m.

use malachite::base::num::arithmetic::traits::Pow;
use malachite::{Integer, Natural};

use super::poly::Poly;
use super::types::{Kind, Ring};
use crate::kernels::limbs::{copy_resized, trimmed};
use crate::kernels::scratch::scratch;
use crate::kernels::words::{natural, words_of};
use crate::random::SplitMix;

impl Ring {
    /// The m of the Z/m at the bottom.
    pub fn characteristic(&self) -> Natural {
        match &self.0 {
            Kind::Word(modulus) => Natural::from(modulus.value()),
            Kind::Multiword(ring) => ring.modulus().clone(),
            Kind::Extension(_) => self.base().characteristic(),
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
    #[inline(always)]
    #[doc(hidden)]
    pub fn reduce_limbs(&self, out: &mut [u64], limbs: &[u64]) {
        match &self.0 {
            Kind::Word(modulus) => out[0] = modulus.reduce_limbs(limbs),
            _ => self.reduce_long(out, trimmed(limbs)),
        }
    }

    /// The polynomial over Z/m whose coefficients are those of `a`, read as natural numbers.
    #[inline]
    #[doc(hidden)]
    pub fn reduce_coefficients(&self, a: &Poly) -> Poly {
        Poly::build(self.width(), a.len(), |out| match &self.0 {
            Kind::Word(modulus) if a.width() == 1 => {
                out.iter_mut().zip(a.words()).for_each(|(out, &word)| *out = modulus.reduce(word))
            }
            Kind::Multiword(ring) => ring.reduce_all(out, a.words(), a.width()),
            _ => out
                .chunks_mut(self.width())
                .zip(a.words().chunks(a.width()))
                .for_each(|(out, limbs)| self.reduce_limbs(out, limbs)),
        })
    }

    fn reduce_long(&self, out: &mut [u64], limbs: &[u64]) {
        if limbs.len() < out.len() {
            return copy_resized(out, limbs);
        }
        scratch!(copy, limbs.len());
        copy.copy_from_slice(limbs);
        self.divide_limbs(copy, &mut []);
        copy_resized(out, copy);
    }

    /// Replaces a number by its remainder mod the characteristic. The quotient goes into the zeroed
    /// `quotient`, as far as it fits.
    #[doc(hidden)]
    pub fn divide_limbs(&self, x: &mut [u64], quotient: &mut [u64]) {
        match &self.0 {
            Kind::Word(modulus) => {
                let remainder = modulus.divide_limbs(x);
                copy_resized(quotient, x);
                copy_resized(x, &[remainder]);
            }
            Kind::Multiword(ring) => ring.divide(x, quotient),
            Kind::Extension(_) => self.base().divide_limbs(x, quotient),
        }
    }

    /// The polynomial whose coefficients have these [`coordinates`](Self::coordinates), each list
    /// cut to the dimension.
    #[inline]
    #[doc(hidden)]
    pub fn poly_from_coordinates<'a>(
        &self,
        coefficients: impl ExactSizeIterator<Item = &'a [Integer]>,
    ) -> Poly {
        let (width, bottom) = (self.width(), self.bottom());
        Poly::build(width, coefficients.len(), |words| {
            for (out, coordinates) in words.chunks_exact_mut(width).zip(coefficients) {
                for (out, integer) in out.chunks_exact_mut(bottom.width()).zip(coordinates) {
                    if *integer == 0u32 {
                        continue;
                    }
                    bottom.reduce_limbs(out, words_of(integer.unsigned_abs_ref()));
                    if *integer < 0u32 {
                        bottom.negate_element(out);
                    }
                }
            }
        })
    }

    #[inline]
    fn negate_element(&self, element: &mut [u64]) {
        if let Kind::Word(modulus) = &self.0 {
            element[0] = modulus.sub(0, element[0]);
        } else {
            scratch!(magnitude, element.len());
            magnitude.copy_from_slice(element);
            element.fill(0);
            self.sub_words(element, magnitude);
        }
    }

    /// The constant n.
    pub fn integer(&self, n: impl Into<Integer>) -> Poly {
        self.poly_from_coordinates([&[n.into()][..]].into_iter())
    }

    /// The polynomial with these coordinates: the constant coefficient first, and
    /// [`dimension`](Self::dimension) integers for each. Over Z/m they are just the coefficients. In
    /// an extension a coefficient lists those of 1, y, y² and so on, each in the same way.
    #[allow(clippy::wrong_self_convention)]
    pub fn from_coordinates(&self, coordinates: impl IntoIterator<Item: Into<Integer>>) -> Poly {
        let coordinates: Vec<Integer> = coordinates.into_iter().map(Into::into).collect();
        self.poly_from_coordinates(coordinates.chunks(self.dimension()))
    }

    /// The least non-negative coordinates of `a`, as [`from_coordinates`](Self::from_coordinates)
    /// reads them. The zero polynomial has none.
    pub fn to_coordinates(&self, a: &Poly) -> Vec<Integer> {
        self.check(a);
        self.coordinates(a.words()).collect()
    }

    /// The coordinates over Z/m of the elements in `words`, as least non-negative residues.
    #[inline]
    #[doc(hidden)]
    pub fn coordinates<'a>(&self, words: &'a [u64]) -> impl Iterator<Item = Integer> + use<'a> {
        words.chunks_exact(self.bottom().width()).map(|limbs| match trimmed(limbs) {
            [] => Integer::from(0u32),
            [word] => Integer::from(*word),
            limbs => Integer::from(natural(limbs)),
        })
    }

    /// A nearly uniform polynomial of at most `len` coefficients.
    #[doc(hidden)]
    pub fn random(&self, len: usize, random: &mut SplitMix) -> Poly {
        let bottom = self.bottom();
        Poly::build(self.width(), len, |words| {
            for out in words.chunks_exact_mut(bottom.width()) {
                scratch!(drawn, bottom.width() + 1);
                drawn.fill_with(|| random.next_word());
                bottom.reduce_limbs(out, drawn);
            }
        })
    }
}
