//! Greatest common divisors over F_2: Euclid's algorithm on the top word, as in Lehmer's method,
//! under the half-gcd recursion.

use super::binary::BinaryPoly;
use crate::kernels::carryless::word_div_rem;
use crate::tuning::HALF_GCD_BINARY_LEN;

/// Two consecutive remainders, or their cofactors.
type Pair = [BinaryPoly; 2];
/// The images of (1, 0) and (0, 1).
type Matrix = [Pair; 2];

/// The top word decides the steps that lower the degree by this much.
const WORD_DROP: usize = 31;

/// The steps that leave the second word at most `goal` bits.
fn word_steps([mut a, mut b]: [u64; 2], goal: usize) -> Matrix {
    let (mut first, mut second) = ([1u64, 0], [0u64, 1]);
    while b >> goal != 0 {
        while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
            a ^= b << shift;
            first = [first[0] ^ second[0] << shift, first[1] ^ second[1] << shift];
        }
        (a, b, first, second) = (b, a, second, first);
    }
    [0, 1].map(|i| [first[i], second[i]].map(BinaryPoly::from_word))
}

/// Runs until the second remainder has at most `target` coefficients. The first is no shorter.
fn reduce(remainders: &mut Pair, target: usize, cofactors: &mut [Pair]) {
    let half = remainders[0].len().saturating_sub(target) / 2;
    while remainders[1].len() > target {
        let degree = remainders[0].len() - 1;
        let drop = if half.min(degree / 2) >= HALF_GCD_BINARY_LEN {
            half.min(degree / 2)
        } else {
            WORD_DROP
        };
        // The steps down to `goal` depend only on twice as many top coefficients as they drop.
        let goal = degree.saturating_sub(drop).max(target);
        let unread = degree.saturating_sub(2 * (degree - goal));
        if remainders[1].len() <= goal {
            let [a, b] = &mut *remainders;
            let (quotient, remainder) = a.div_rem(b);
            *a = std::mem::replace(b, remainder);
            for [a, b] in cofactors.iter_mut() {
                *a = a.add(&b.mul(&quotient));
                std::mem::swap(a, b);
            }
            continue;
        }
        let mut tops = remainders.each_ref().map(|remainder| remainder.without_low(unread));
        let matrix = if let [Some(a), Some(b)] = tops.each_ref().map(BinaryPoly::as_word) {
            word_steps([a, b], goal - unread)
        } else {
            let mut matrix = [[1, 0], [0, 1]].map(|pair| pair.map(BinaryPoly::from_word));
            reduce(&mut tops, goal - unread, &mut matrix);
            matrix
        };
        for pair in cofactors.iter_mut().chain([&mut *remainders]) {
            *pair =
                [0, 1].map(|i| BinaryPoly::dot([&matrix[0][i], &matrix[1][i]], pair.each_ref()));
        }
    }
}

impl BinaryPoly {
    /// The greatest common divisor.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        let (a, b) = if self.len() < other.len() { (other, self) } else { (self, other) };
        let mut remainders = [a.clone(), b.clone()];
        reduce(&mut remainders, 64, &mut []);
        let [a, b] = remainders;
        let Some(mut word @ 1..) = b.as_word() else { return a };
        let mut rest = a.div_rem(&b).1.as_word().unwrap_or(0);
        while rest != 0 {
            (word, rest) = (rest, word_div_rem(word, rest).1);
        }
        Self::from_word(word)
    }

    /// The inverse modulo a polynomial of positive degree, if they are coprime.
    pub fn invert_mod(&self, modulus: &Self) -> Option<Self> {
        let mut remainders = [modulus.clone(), self.div_rem(modulus).1];
        let mut cofactors = [[0, 1].map(Self::from_word)];
        reduce(&mut remainders, 1, &mut cofactors);
        let [[_, inverse]] = cofactors;
        (remainders[1].len() == 1).then_some(inverse)
    }
}
