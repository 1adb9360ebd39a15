//! Remainders by a polynomial whose coefficients, of either sign, are far shorter than the modulus.
//! That is how a typical input looks modulo a large prime.

use super::residues::Residues;
use crate::kernels::isa::Processor;
use crate::kernels::limbs::{self, Column, copy_resized, trimmed};
use crate::kernels::scratch::scratch;
use crate::kernels::words::words_of;
use crate::tuning::{SHORT_TAIL_DEGREE, SHORT_TAIL_LIMBS};

#[derive(Clone, Copy, Debug)]
struct SignedWord {
    size: u64,
    is_negative: bool,
}

/// The coefficients of a monic divisor below the leading one.
#[derive(Debug)]
pub(super) struct ShortTail(Vec<SignedWord>);

impl ShortTail {
    /// `None` unless each coefficient is ± one word, and this beats the general methods.
    pub(super) fn new(residues: &Residues, tail: &[u64]) -> Option<Self> {
        let width = residues.width();
        let suits = width >= SHORT_TAIL_LIMBS
            && tail.len() / width <= SHORT_TAIL_DEGREE
            && !residues.is_power_of_two()
            && Processor::current().ifma.is_none();
        suits.then(|| Self::read(residues, tail)).flatten()
    }

    fn read(residues: &Residues, tail: &[u64]) -> Option<Self> {
        scratch!(negated, residues.width());
        let signed = |coefficient: &[u64]| {
            negate(residues, negated, coefficient);
            let word = |limbs: &[u64], is_negative| {
                (trimmed(limbs).len() <= 1).then_some(SignedWord { size: limbs[0], is_negative })
            };
            word(coefficient, false).or_else(|| word(negated, true))
        };
        tail.chunks(residues.width()).map(signed).collect::<Option<_>>().map(Self)
    }

    /// Leaves the remainder in the low coefficients of `a`, which is longer than the tail.
    pub(super) fn reduce(&self, residues: &Residues, a: &mut [u64]) {
        let (width, degree) = (residues.width(), self.0.len());
        let quotient_len = a.len() / width - degree;
        scratch!(words, 2 * width + 2);
        let (negated, sum) = words.split_at_mut(width);
        // Row k has limb k of −q and of q, for each q of the quotient from the top. So a term of
        // either sign is an addition.
        scratch!(rows, 2 * quotient_len * width);
        let rows = rows.as_chunks_mut::<2>().0;
        for (done, coefficient) in a.chunks_mut(width).rev().enumerate() {
            let first = done.saturating_sub(degree);
            let (terms, mut column) = (&self.0[degree + first - done..], Column::default());
            for (k, row) in rows.chunks(quotient_len).enumerate() {
                column.add_product(coefficient[k], 1);
                for (term, limbs) in terms.iter().zip(&row[first..]) {
                    column.add_product(term.size, limbs[usize::from(term.is_negative)]);
                }
                sum[k] = column.shift_out();
            }
            sum[width..].fill_with(|| column.shift_out());
            residues.reduce_wide(coefficient, sum);
            if done < quotient_len {
                negate(residues, negated, coefficient);
                for (k, row) in rows.chunks_mut(quotient_len).enumerate() {
                    row[done] = [negated[k], coefficient[k]];
                }
            }
        }
    }
}

/// out ← m − x, which is m itself for 0.
fn negate(residues: &Residues, out: &mut [u64], x: &[u64]) {
    copy_resized(out, words_of(residues.modulus()));
    limbs::sub_assign(out, x);
}

#[cfg(test)]
mod tests {
    use malachite::Natural;

    use super::*;
    use crate::random::SplitMix;
    use crate::ring::{Poly, Ring};

    #[test]
    fn remainders_match_long_division() {
        Processor::on_every_tier(|| {
            let mut random = SplitMix::new(9);
            for (bits, degree) in [(256, 30), (320, 1), (321, 2), (384, 7), (1000, 8), (1024, 40)] {
                let modulus = (Natural::from(1u32) << bits as u64) - Natural::from(3u32);
                let (ring, residues) = (Ring::integers_mod(&modulus), Residues::new(modulus, 1));
                let width = ring.width();
                for sizes in [[u64::MAX; 3], [0, 1, random.next_word()]] {
                    let mut terms: Vec<_> = (0..degree)
                        .map(|i| {
                            let size = ring.integer(sizes[i % 3]);
                            if random.next_word().is_multiple_of(2) {
                                size
                            } else {
                                ring.neg(&size)
                            }
                        })
                        .collect();
                    terms.push(ring.one());
                    let divisor = Poly::from_coefficients(width, &terms);
                    let tail = &divisor.words()[..degree * width];
                    let short = ShortTail::read(&residues, tail).unwrap();
                    let len = degree + 1 + random.next_word() as usize % degree;
                    let a = Poly::from_coefficients(width, &vec![ring.integer(-1); len]);
                    let mut words = a.words().to_vec();
                    short.reduce(&residues, &mut words);
                    assert_eq!(
                        Poly::from_words(width, &words[..tail.len()]),
                        ring.rem(&a, &divisor)
                    );
                }
                let mut long = vec![0; width];
                long[1] = 1;
                assert!(ShortTail::read(&residues, &long).is_none());
            }
        });
    }
}
