//! Z_p.

use finite_rings::internals::{OnceBox, WordModulus, copy_resized, shift_right, trimmed};
use finite_rings::{Poly, Ring};
use malachite::Natural;
use smallvec::{SmallVec, smallvec};

use super::cache::{FieldId, Layer, QuotientCache};
use super::local_ring::{LocalRing, Target, strip_powers};
use crate::tuning::WORDWISE_LIMBS;

#[derive(Debug)]
pub(super) struct Padic {
    prime: Natural,
    /// The prime, if it fits the word tier.
    word: Option<u64>,
    /// See [`word_stride`](Self::word_stride).
    stride: OnceBox<(WordModulus, u64)>,
    quotients: QuotientCache,
}

impl Padic {
    pub(super) fn new(prime: &Natural, id: FieldId) -> Self {
        let word = u64::try_from(prime).ok().filter(|&p| p <= WordModulus::MAX);
        Self {
            prime: prime.clone(),
            word,
            stride: OnceBox::new(),
            quotients: QuotientCache::new(id, Layer::Bottom),
        }
    }

    #[inline]
    fn word_power(&self, exponent: u64) -> Option<u64> {
        self.word?.checked_pow(u32::try_from(exponent).ok()?)
    }

    /// The greatest power of p in a word, with its exponent, if the coefficients of `a` are so
    /// short that dividing by it again and again beats preparing a longer power.
    #[inline]
    fn word_stride(&self, a: &Poly) -> Option<&(WordModulus, u64)> {
        let p = self.word.filter(|&p| p != 2 && a.width() <= WORDWISE_LIMBS)?;
        Some(self.stride.get_or_init(|| {
            let step = WordModulus::MAX.ilog(p);
            Box::new((WordModulus::new(p.pow(step)), u64::from(step)))
        }))
    }

    /// The valuation of a word that is not zero, or `cap` if that is less.
    #[inline]
    fn valuation_of_word(&self, mut x: u64, cap: u64) -> u64 {
        let Some(p) = self.word else { return 0 };
        let mut count = 0;
        if x.is_multiple_of(p) && self.word_power(cap).is_some_and(|power| x.is_multiple_of(power))
        {
            return cap;
        }
        while x.is_multiple_of(p) {
            (x, count) = (x / p, count + 1);
        }
        count
    }

    /// The same for a number of at most [`WORDWISE_LIMBS`].
    fn valuation_by_words(
        &self,
        limbs: &[u64],
        cap: u64,
        (power, step): &(WordModulus, u64),
    ) -> u64 {
        let (mut rest, mut len, mut stripped) = ([0; WORDWISE_LIMBS], limbs.len(), 0);
        copy_resized(&mut rest, limbs);
        while stripped < cap {
            let low = if len == 1 { rest[0] } else { power.divide_limbs(&mut rest[..len]) };
            if low != 0 {
                return stripped + self.valuation_of_word(low, cap - stripped);
            }
            (len, stripped) = (trimmed(&rest[..len]).len(), stripped + step);
        }
        cap
    }

    /// The valuation of a number that is not zero.
    fn valuation_of(&self, limbs: &[u64]) -> u64 {
        if self.word == Some(2) {
            let zeros = limbs.iter().take_while(|&&limb| limb == 0).count();
            return 64 * zeros as u64 + u64::from(limbs[zeros].trailing_zeros());
        }
        let step = self.word.map_or(1, |p| u64::from(WordModulus::MAX.ilog(p)));
        let words = &mut scratch(2 * limbs.len())[..];
        let (mut rest, mut spare) = words.split_at_mut(limbs.len());
        rest.copy_from_slice(limbs);
        let stripped = strip_powers(step, |digits| {
            spare.fill(0);
            self.quotient(digits).divide_limbs(rest, spare);
            let exact = trimmed(rest).is_empty();
            if exact {
                std::mem::swap(&mut rest, &mut spare);
            }
            exact
        });
        stripped + self.valuation_of_word(rest[0], step)
    }
}

/// Zeroed limbs, on the stack when they are few.
#[inline]
fn scratch(len: usize) -> SmallVec<[u64; 32]> {
    smallvec![0; len]
}

/// Maps each coefficient of `a` into one of `to`.
#[inline(always)]
fn map_coefficients(a: &Poly, to: Target, mut map: impl FnMut(&mut [u64], &[u64])) -> Poly {
    let width = to.ring.width();
    Poly::build(width, a.len(), |out| {
        out.chunks_exact_mut(width)
            .zip(a.words().chunks_exact(a.width()))
            .for_each(|(out, limbs)| map(out, limbs));
    })
}

impl LocalRing for Padic {
    fn residue_field(&self) -> Ring {
        self.quotient(1)
    }

    fn quotient(&self, precision: u64) -> Ring {
        self.word_power(precision).and_then(Ring::word).unwrap_or_else(|| {
            self.quotients.get(precision, || Ring::integers_mod_power(&self.prime, precision))
        })
    }

    fn reduce(&self, a: &Poly, to: Target) -> Poly {
        to.ring.reduce_coefficients(a)
    }

    fn valuation(&self, a: &Poly, cap: u64) -> u64 {
        let (mut least, mut power, stride) = (cap, None, self.word_stride(a));
        // The top coefficients tend to have the least valuations, and then one division clears each
        // of the others.
        for limbs in
            a.words().rchunks_exact(a.width()).map(trimmed).filter(|limbs| !limbs.is_empty())
        {
            let divides = |power: &Ring| {
                let remainder = &mut scratch(power.width())[..];
                power.reduce_limbs(remainder, limbs);
                trimmed(remainder).is_empty()
            };
            if power.as_ref().is_some_and(divides) {
                continue;
            }
            least = match stride {
                Some(stride) => self.valuation_by_words(limbs, least, stride),
                None => least.min(self.valuation_of(limbs)),
            };
            if least == 0 {
                break;
            }
            power = (stride.is_none() && a.len() > 1 && self.word != Some(2))
                .then(|| self.quotient(least));
        }
        least
    }

    fn shift_up(&self, a: &Poly, digits: u64, to: Target) -> Poly {
        if digits >= to.precision {
            return to.ring.zero();
        }
        let power = self
            .word_power(digits)
            .map_or_else(|| self.quotient(digits).characteristic(), Natural::from);
        to.ring.mul(&self.reduce(a, to), &Poly::from_words(to.ring.width(), power.as_limbs_asc()))
    }

    fn shift_down(&self, a: &Poly, digits: u64, to: Target) -> Poly {
        if let (1, Some(power)) = (a.width(), self.word_power(digits)) {
            return map_coefficients(a, to, |out, limbs| {
                to.ring.reduce_limbs(out, &[limbs[0] / power])
            });
        }
        if self.word == Some(2) {
            let shifted = &mut scratch(to.ring.width())[..];
            return map_coefficients(a, to, |out, limbs| {
                shift_right(shifted, limbs, digits);
                to.ring.reduce_limbs(out, shifted);
            });
        }
        if let Some((power, step)) = self.word_stride(a) {
            let last =
                self.word_power(digits % step).filter(|&last| last > 1).map(WordModulus::new);
            return map_coefficients(a, to, |out, limbs| {
                let mut words = [0; WORDWISE_LIMBS];
                copy_resized(&mut words, limbs);
                for divisor in std::iter::repeat_n(power, (digits / step) as usize).chain(&last) {
                    let len = trimmed(&words).len();
                    divisor.divide_limbs(&mut words[..len]);
                }
                to.ring.reduce_limbs(out, trimmed(&words));
            });
        }
        let power = self.quotient(digits);
        let words = &mut scratch(2 * a.width())[..];
        let (rest, quotient) = words.split_at_mut(a.width());
        map_coefficients(a, to, |out, limbs| {
            rest.copy_from_slice(limbs);
            quotient.fill(0);
            power.divide_limbs(rest, quotient);
            to.ring.reduce_limbs(out, quotient);
        })
    }
}
