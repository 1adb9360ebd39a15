//! Greatest common divisors and modular inverses over a field: Euclid's algorithm without
//! inversions, under the half-gcd recursion.

use super::binary::BinaryPoly;
use super::poly::Poly;
use super::types::{Kind, Ring};
use crate::interrupt;
use crate::kernels::isa::{MODULUS_BOUND, VectorIsa};
use crate::kernels::limbs::trimmed;
use crate::kernels::scratch::scratch;
use crate::kernels::shorts;
use crate::kernels::word_modulus::WordModulus;
use crate::tuning::{
    HALF_GCD_FLOAT_LEN, HALF_GCD_LEN, HALF_GCD_SHORT_LEN, HALF_GCD_WORD_LEN, IN_PLACE_QUOTIENT_LEN,
    PACKED_DIVISION_LEN, SHORT_EUCLID_LEN,
};

/// Two consecutive remainders, or their cofactors.
type Pair = [Poly; 2];
/// The images of (1, 0) and (0, 1).
type Matrix = [Pair; 2];

/// Clears the top two coefficients of the first remainder, or the top one if the degrees are equal.
#[inline]
fn eliminate(m: &WordModulus, remainders: &mut Pair, cofactors: &mut [Pair]) {
    let (a, b) = (remainders[0].words(), remainders[1].words());
    let tops = [a, b].map(|words| [words[words.len() - 1], words[words.len() - 2]]);
    let (shift, scalars) = m.elimination(tops, a.len() - b.len());
    for [a, b] in cofactors.iter_mut().chain([remainders]) {
        a.edit(b.len() + shift + 1, |a| {
            let (low, high) = a.split_at_mut(shift);
            low.iter_mut().for_each(|word| *word = m.mul(*word, scalars[0]));
            m.add_linear_multiple(high, b.words(), scalars);
        });
    }
}

/// The steps of [`eliminate`] with no conversion between them, down to `stop` coefficients.
fn run_in_shorts(
    isa: VectorIsa,
    m: &WordModulus,
    remainders: &mut Pair,
    cofactors: &mut [Pair],
    stop: usize,
) {
    // A cofactor gains what the first remainder loses.
    let longest = cofactors.iter().flatten().map(Poly::len).max().unwrap_or(0);
    let (len, count) = (remainders[0].len(), 1 + cofactors.len());
    scratch!(words, 2 * len + 2 * cofactors.len() * (longest + len));
    let (mut rest, mut lens) = (words, [[0; 2]; 3]);
    let mut pairs: [[&mut [u64]; 2]; 3] = Default::default();
    for (i, poly) in remainders.iter().chain(cofactors.iter().flatten()).enumerate() {
        let slot;
        (slot, rest) = rest.split_at_mut(if i < 2 { len } else { longest + len });
        slot[..poly.len()].copy_from_slice(poly.words());
        (pairs[i / 2][i % 2], lens[i / 2][i % 2]) = (slot, poly.len());
    }
    shorts::euclid(isa, m, &mut pairs[..count], &lens, stop, IN_PLACE_QUOTIENT_LEN);
    for (poly, words) in
        remainders.iter_mut().chain(cofactors.iter_mut().flatten()).zip(pairs.as_flattened())
    {
        *poly = Poly::from_words(1, trimmed(words));
    }
}

impl Ring {
    /// The monic gcd of two polynomials, or `None` if both are zero.
    ///
    /// Over a ring that is not a field it may be `None`, and a result is only sure to be a monic
    /// combination of `a` and `b`.
    pub fn gcd(&self, a: &Poly, b: &Poly) -> Option<Poly> {
        if self.packs(a.len().max(b.len())) {
            return Some(BinaryPoly::pack(a).gcd(&BinaryPoly::pack(b)).unpack());
        }
        let mut remainders =
            if a.len() < b.len() { [b.clone(), a.clone()] } else { [a.clone(), b.clone()] };
        self.run_euclid(&mut remainders, &mut [])?;
        self.monic(&remainders[usize::from(!remainders[1].is_zero())])
    }

    /// The inverse of `a` modulo the monic `modulus` of positive degree, if they are coprime. Over a
    /// ring that is not a field it may be `None` even then, as [`gcd`](Self::gcd) may.
    ///
    /// # Panics
    ///
    /// If the modulus is not monic.
    pub fn invert_mod(&self, a: &Poly, modulus: &Poly) -> Option<Poly> {
        if self.packs(modulus.len()) {
            return Some(BinaryPoly::pack(a).invert_mod(&BinaryPoly::pack(modulus))?.unpack());
        }
        let mut remainders = [modulus.clone(), self.rem(a, modulus)];
        let mut cofactors = [[self.zero(), self.one()]];
        self.run_euclid(&mut remainders, &mut cofactors)?;
        Some(self.mul(&cofactors[0][1], &self.invert(&remainders[1])?))
    }

    /// Whether this is F_2, and polynomials of this length are worth packing.
    fn packs(&self, len: usize) -> bool {
        len >= PACKED_DIVISION_LEN && matches!(&self.0, Kind::Word(modulus) if modulus.value() == 2)
    }

    fn half_gcd_threshold(&self) -> usize {
        // Outside a field the steps decide the result, so they must not depend on the tier.
        match &self.0 {
            Kind::Word(modulus) if shorts::sums_fit(3, modulus.value()) => HALF_GCD_SHORT_LEN,
            Kind::Word(modulus) if modulus.value() < MODULUS_BOUND => HALF_GCD_FLOAT_LEN,
            Kind::Word(_) => HALF_GCD_WORD_LEN,
            _ => HALF_GCD_LEN,
        }
    }

    /// Runs until the second remainder is constant.
    fn run_euclid(&self, remainders: &mut Pair, cofactors: &mut [Pair]) -> Option<()> {
        while remainders[1].len() > 2 * self.half_gcd_threshold() {
            self.euclid_step(remainders, cofactors)?;
            let matrix = self.half_gcd(remainders.clone())?;
            for pair in cofactors.iter_mut().chain([&mut *remainders]) {
                *pair = self.apply(&matrix, pair);
            }
        }
        self.euclid_steps(remainders, cofactors, 1)
    }

    /// Steps until the second remainder has at most `stop` coefficients.
    fn euclid_steps(
        &self,
        remainders: &mut Pair,
        cofactors: &mut [Pair],
        stop: usize,
    ) -> Option<()> {
        while remainders[1].len() > stop {
            let [m, n] = remainders.each_ref().map(Poly::len);
            if let Kind::Word(modulus) = &self.0
                && n >= stop + SHORT_EUCLID_LEN
                && (n..n + IN_PLACE_QUOTIENT_LEN).contains(&m)
                && let Some(isa) = modulus.floats().filter(|_| shorts::sums_fit(3, modulus.value()))
            {
                interrupt::spend(n);
                run_in_shorts(isa, modulus, remainders, cofactors, stop.max(1));
            } else {
                self.euclid_step(remainders, cofactors)?;
            }
        }
        Some(())
    }

    /// Replaces (a, b) by (b, a mod b), up to units, and does the same to the cofactors.
    fn euclid_step(&self, remainders: &mut Pair, cofactors: &mut [Pair]) -> Option<()> {
        let [a, b] = &*remainders;
        let n = b.len();
        interrupt::spend(n);
        if let Kind::Word(modulus) = &self.0
            && a.len() < n + IN_PLACE_QUOTIENT_LEN
            && n > 1
        {
            while remainders[0].len() >= n {
                eliminate(modulus, remainders, cofactors);
            }
            cofactors.iter_mut().chain([remainders]).for_each(|pair| pair.swap(0, 1));
            return Some(());
        }
        let (scale, quotient) = if a.len() == n + 1 && n > 1 {
            let (lead, top) = (b.leading(), a.slice(n - 1..n + 1));
            let correction = self.mul(&a.leading(), &b.coefficient(n - 2));
            (self.mul(&lead, &lead), self.sub(&self.mul(&top, &lead), &correction))
        } else {
            let inverse = self.invert(&b.leading())?;
            (self.one(), self.mul(&self.quotient(a, &self.mul(b, &inverse)), &inverse))
        };
        for [a, b] in cofactors.iter_mut().chain([remainders]) {
            if !scale.is_one() {
                *a = self.mul(a, &scale);
            }
            self.sub_assign(a, &self.mul(b, &quotient));
            std::mem::swap(a, b);
        }
        Some(())
    }

    fn apply(&self, matrix: &Matrix, [a, b]: &Pair) -> Pair {
        [0, 1].map(|i| self.add(&self.mul(&matrix[0][i], a), &self.mul(&matrix[1][i], b)))
    }

    /// The steps that take the second remainder below half the degree of the first.
    fn half_gcd(&self, mut remainders: Pair) -> Option<Matrix> {
        let half = remainders[0].len() / 2;
        let mut matrix = [[self.one(), self.zero()], [self.zero(), self.one()]];
        if remainders[0].len() < self.half_gcd_threshold() || remainders[1].len() <= half {
            self.euclid_steps(&mut remainders, &mut matrix, half)?;
            return Some(matrix);
        }
        matrix = self.half_gcd(remainders.each_ref().map(|r| r.without_low(half)))?;
        remainders = self.apply(&matrix, &remainders);
        if remainders[1].len() > half {
            self.euclid_step(&mut remainders, &mut matrix)?;
        }
        if remainders[1].len() <= half {
            return Some(matrix);
        }
        let unread = (2 * half).checked_sub(remainders[0].degree())?;
        let rest = self.half_gcd(remainders.map(|r| r.without_low(unread)))?;
        Some(matrix.map(|column| self.apply(&rest, &column)))
    }
}
