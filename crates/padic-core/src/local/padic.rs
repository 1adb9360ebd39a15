//! Z_p.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::Pow;

use super::local_ring::{LocalRing, QuotientCache, Target, strip_powers};
use crate::kernels::limbs::{shift_right, trimmed};
use crate::kernels::scratch::scratch;
use crate::kernels::word_modulus::WordModulus;
use crate::ring::{Poly, Ring};

#[derive(Debug)]
pub(super) struct Padic {
    prime: Natural,
    /// The prime, if it fits the word tier.
    word: Option<u64>,
    quotients: QuotientCache,
}

impl Padic {
    pub(super) fn new(prime: &Natural) -> Self {
        let word = u64::try_from(prime).ok().filter(|&p| p <= WordModulus::MAX);
        Self { prime: prime.clone(), word, quotients: QuotientCache::default() }
    }

    #[inline]
    fn word_power(&self, exponent: u64) -> Option<u64> {
        self.word?.checked_pow(u32::try_from(exponent).ok()?)
    }

    /// The valuation of a number that is not zero.
    fn valuation_of(&self, limbs: &[u64]) -> u64 {
        let in_word = |mut x: u64, p: u64| {
            let mut count = 0;
            while x.is_multiple_of(p) {
                (x, count) = (x / p, count + 1);
            }
            count
        };
        match (self.word, limbs) {
            (Some(2), _) => {
                let zeros = limbs.iter().take_while(|&&limb| limb == 0).count();
                64 * zeros as u64 + u64::from(limbs[zeros].trailing_zeros())
            }
            (Some(p), &[word]) => in_word(word, p),
            _ => {
                let step = self.word.map_or(1, |p| u64::from(WordModulus::MAX.ilog(p)));
                scratch!(words, 2 * limbs.len());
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
                stripped + self.word.map_or(0, |p| in_word(rest[0], p))
            }
        }
    }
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
            self.quotients.get(precision, || Ring::integers_mod(&(&self.prime).pow(precision)))
        })
    }

    fn reduce(&self, a: &Poly, to: Target) -> Poly {
        to.ring.reduce_coefficients(a)
    }

    fn valuation(&self, a: &Poly, cap: u64) -> u64 {
        let (mut least, mut power) = (cap, None);
        // The top coefficients tend to have the least valuations, and then one division clears each
        // of the others.
        for limbs in
            a.words().rchunks_exact(a.width()).map(trimmed).filter(|limbs| !limbs.is_empty())
        {
            let divides = |power: &Ring| {
                scratch!(remainder, power.width());
                power.reduce_limbs(remainder, limbs);
                trimmed(remainder).is_empty()
            };
            if power.as_ref().is_some_and(divides) {
                continue;
            }
            least = least.min(self.valuation_of(limbs));
            if least == 0 {
                break;
            }
            power = (a.width() > 1 && a.len() > 1 && self.word != Some(2))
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
            scratch!(shifted, to.ring.width());
            return map_coefficients(a, to, |out, limbs| {
                shift_right(shifted, limbs, digits);
                to.ring.reduce_limbs(out, shifted);
            });
        }
        let power = self.quotient(digits);
        scratch!(words, 2 * a.width());
        let (rest, quotient) = words.split_at_mut(a.width());
        map_coefficients(a, to, |out, limbs| {
            rest.copy_from_slice(limbs);
            quotient.fill(0);
            power.divide_limbs(rest, quotient);
            to.ring.reduce_limbs(out, quotient);
        })
    }
}
