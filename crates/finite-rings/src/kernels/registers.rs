//! One chain of products modulo an odd number, on eight sets of values at once.
//!
//! A register holds a residue for each lane, in Montgomery's form and below twice the modulus.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{ModPowerOf2Inverse, ModPowerOf2Neg, Parity};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::conversion::traits::PowerOf2Digits;
use malachite::base::num::logic::traits::SignificantBits;

use super::isa::{DigitIsa, Digits, MAX_LANES, Portable, Processor, kernel};

/// The most digits of a residue. A column sums twice as many products, which 28-bit digits allow.
const MAX_DIGITS: usize = 120;
/// Operands are below 4m, so with these spare bits their reduced product is below 2m.
const SPARE_BITS: usize = 4;
/// So many products share one call of the kernel.
const QUEUE_LENGTH: usize = 256;

/// The index of a register.
pub type Register = u32;

/// A factor of a product.
#[derive(Clone, Copy, Debug)]
pub enum Operand {
    /// A register as it is.
    Plain(Register),
    /// The sum of two.
    Sum(Register, Register),
    /// The first less the second.
    Difference(Register, Register),
}

type Product = (Register, Operand, Operand);

/// Registers of [`LANES`](Self::LANES) residues each, which start as zeros.
#[derive(Debug)]
pub struct Registers {
    modulus: Natural,
    store: Store,
}

#[derive(Debug)]
enum Store {
    Digits(Bank),
    /// For a modulus that is too long for the kernel.
    Naturals(Vec<[Natural; MAX_LANES]>),
}

#[derive(Debug)]
struct Bank {
    isa: Option<DigitIsa>,
    lanes: usize,
    digit_bits: u64,
    constants: Constants,
    /// For each vector of lanes, each register's digits in turn.
    words: Vec<u64>,
    queue: Vec<Product>,
}

#[derive(Debug)]
struct Constants {
    modulus: Vec<u64>,
    doubled: Vec<u64>,
    /// −1/m modulo the base of the digits.
    inverse: u64,
}

impl Registers {
    /// The same on every processor, so that results are too.
    pub const LANES: usize = MAX_LANES;
    /// Longer moduli get no vectors.
    pub const VECTOR_BITS: u64 = (28 * MAX_DIGITS - SPARE_BITS) as u64;

    /// `count` registers modulo an odd number.
    pub fn new(modulus: &Natural, count: Register) -> Self {
        Self::with_isa(Processor::current().digits, modulus, count as usize)
    }

    fn with_isa(isa: Option<DigitIsa>, modulus: &Natural, count: usize) -> Self {
        assert!(modulus.odd(), "Montgomery's form needs an odd modulus");
        if modulus.significant_bits() > Self::VECTOR_BITS {
            let store = Store::Naturals(vec![[Natural::ZERO; MAX_LANES]; count]);
            return Self { modulus: modulus.clone(), store };
        }
        let (lanes, bits) = isa.map_or((1, Portable::BITS), |isa| (isa.lanes(), isa.digit_bits()));
        let digits = (modulus.significant_bits() as usize + SPARE_BITS).div_ceil(bits);
        let digit_bits = bits as u64;
        let [low, doubled] = [0u32, 1].map(|shift| {
            let mut all: Vec<u64> = (modulus << shift).to_power_of_2_digits_asc(digit_bits);
            all.resize(digits, 0);
            all
        });
        let inverse = low[0].mod_power_of_2_inverse(digit_bits).expect("it is odd");
        let constants =
            Constants { modulus: low, doubled, inverse: inverse.mod_power_of_2_neg(digit_bits) };
        let (words, queue) =
            (vec![0; count * digits * MAX_LANES], Vec::with_capacity(QUEUE_LENGTH));
        let store = Store::Digits(Bank { isa, lanes, digit_bits, constants, words, queue });
        Self { modulus: modulus.clone(), store }
    }

    /// Sets one lane of a register.
    pub fn set(&mut self, register: Register, lane: usize, value: &Natural) {
        match &mut self.store {
            Store::Naturals(all) => all[register as usize][lane] = value % &self.modulus,
            Store::Digits(bank) => {
                let bits = bank.digit_bits;
                let raised =
                    (value << (bits * bank.constants.modulus.len() as u64)) % &self.modulus;
                let digits: Vec<u64> = raised.to_power_of_2_digits_asc(bits);
                for (i, word) in bank.digits(register, lane).enumerate() {
                    *word = digits.get(i).copied().unwrap_or(0);
                }
            }
        }
    }

    /// A number that is congruent to one lane of a register, times a fixed power of 2.
    pub fn scaled(&mut self, register: Register, lane: usize) -> Natural {
        match &mut self.store {
            Store::Naturals(all) => all[register as usize][lane].clone(),
            Store::Digits(bank) => {
                let bits = bank.digit_bits;
                Natural::from_power_of_2_digits_asc(bits, bank.digits(register, lane).map(|d| *d))
                    .expect("the digits are carried")
            }
        }
    }

    /// out ← a·b in every lane. `out` may be among the operands.
    #[inline]
    pub fn multiply(&mut self, out: Register, a: Operand, b: Operand) {
        match &mut self.store {
            Store::Naturals(all) => multiply_naturals(all, &self.modulus, (out, a, b)),
            Store::Digits(bank) => {
                bank.queue.push((out, a, b));
                if bank.queue.len() == QUEUE_LENGTH {
                    bank.flush();
                }
            }
        }
    }
}

fn multiply_naturals(all: &mut [[Natural; MAX_LANES]], modulus: &Natural, (out, a, b): Product) {
    all[out as usize] = std::array::from_fn(|lane| {
        let at = |register: Register| &all[register as usize][lane];
        let value = |operand| match operand {
            Operand::Plain(a) => at(a).clone(),
            Operand::Sum(a, b) => at(a) + at(b),
            Operand::Difference(a, b) => at(a) + modulus - at(b),
        };
        value(a) * value(b) % modulus
    });
}

impl Bank {
    /// The digits of one lane, once the queue has run.
    fn digits(&mut self, register: Register, lane: usize) -> impl Iterator<Item = &mut u64> {
        self.flush();
        let size = self.constants.modulus.len() * self.lanes;
        let vector = lane / self.lanes * (self.words.len() / MAX_LANES * self.lanes);
        let words = &mut self.words[vector + register as usize * size..][..size];
        words[lane % self.lanes..].iter_mut().step_by(self.lanes)
    }

    fn flush(&mut self) {
        if self.queue.is_empty() {
            return;
        }
        let size = self.words.len() / MAX_LANES * self.lanes;
        for words in self.words.chunks_exact_mut(size) {
            match self.isa {
                Some(isa) => run_in_vectors(isa, words, &self.constants, &self.queue),
                None => run(Portable, words, &self.constants, &self.queue),
            }
        }
        self.queue.clear();
    }
}

kernel! { digits
    fn run_in_vectors(s, words: &mut [u64], constants: &Constants, queue: &[Product]) {
        run(s, words, constants, queue);
    }
}

/// Short residues get unrolled code.
#[inline(always)]
fn run<S: Digits>(s: S, words: &mut [u64], constants: &Constants, queue: &[Product]) {
    match constants.modulus.len() {
        2 => run_with::<S, 2>(s, 2, words, constants, queue),
        3 => run_with::<S, 3>(s, 3, words, constants, queue),
        4 => run_with::<S, 4>(s, 4, words, constants, queue),
        5 => run_with::<S, 5>(s, 5, words, constants, queue),
        6 => run_with::<S, 6>(s, 6, words, constants, queue),
        digits => run_with::<S, MAX_DIGITS>(s, digits, words, constants, queue),
    }
}

#[inline(always)]
fn run_with<S: Digits, const ROOM: usize>(
    s: S,
    digits: usize,
    words: &mut [u64],
    constants: &Constants,
    queue: &[Product],
) {
    let (zero, inverse) = (s.splat(0), s.splat_digit(constants.inverse));
    let (modulus, doubled) = (&constants.modulus[..digits], &constants.doubled[..digits]);
    let [mut a, mut b, mut quotient] = [[zero; ROOM]; 3];
    let (a, b, quotient) = (&mut a[..digits], &mut b[..digits], &mut quotient[..digits]);
    for &(out, first, second) in queue {
        fetch(s, a, words, first, doubled);
        fetch(s, b, words, second, doubled);
        let mut carry = zero;
        for k in 0..digits {
            let [low, high] = column(s, k, 0..k, [a, b, quotient], modulus);
            let [last_low, last_high] = s.halves(s.add_product(s.empty_sum(), a[k], b[0]));
            let total = s.add(s.add(low, last_low), carry);
            let [digit, _] = s.halves(s.add_product(s.empty_sum(), s.low_digit(total), inverse));
            quotient[k] = digit;
            let cancelling = s.add_product(s.empty_sum(), digit, s.splat_digit(modulus[0]));
            let [rest_low, rest_high] = s.halves(cancelling);
            let highs = s.add(s.add(high, last_high), rest_high);
            carry = s.add(highs, s.shift_right(s.add(total, rest_low), S::BITS));
        }
        let out = &mut words[out as usize * digits * S::LANES..][..digits * S::LANES];
        for k in 0..digits {
            let [low, high] = column(s, digits + k, k + 1..digits, [a, b, quotient], modulus);
            let total = s.add(low, carry);
            s.store(s.low_digit(total), &mut out[k * S::LANES..]);
            carry = s.add(high, s.shift_right(total, S::BITS));
        }
    }
}

/// The halves of Σ a_i·b_(k−i) + quotient_i·modulus_(k−i).
#[inline(always)]
fn column<S: Digits>(
    s: S,
    k: usize,
    terms: std::ops::Range<usize>,
    [a, b, quotient]: [&[S::Words]; 3],
    modulus: &[u64],
) -> [S::Words; 2] {
    let (mut product, mut multiple) = (s.empty_sum(), s.empty_sum());
    for i in terms {
        product = s.add_product(product, a[i], b[k - i]);
        multiple = s.add_product(multiple, quotient[i], s.splat_digit(modulus[k - i]));
    }
    let (product, multiple) = (s.halves(product), s.halves(multiple));
    [s.add(product[0], multiple[0]), s.add(product[1], multiple[1])]
}

/// The carried digits of an operand. A difference gains 2m, and is formed by the complement.
#[inline(always)]
fn fetch<S: Digits>(s: S, out: &mut [S::Words], words: &[u64], operand: Operand, doubled: &[u64]) {
    let size = out.len() * S::LANES;
    let at = |register: Register| &words[register as usize * size..][..size];
    match operand {
        Operand::Plain(a) => {
            let a = at(a);
            for (i, out) in out.iter_mut().enumerate() {
                *out = s.load(&a[i * S::LANES..]);
            }
        }
        Operand::Sum(a, b) => {
            let (a, b, mut carry) = (at(a), at(b), s.splat(0));
            for (i, out) in out.iter_mut().enumerate() {
                let sum = s.add(s.load(&a[i * S::LANES..]), s.load(&b[i * S::LANES..]));
                let total = s.add(sum, carry);
                (*out, carry) = (s.low_digit(total), s.shift_right(total, S::BITS));
            }
        }
        Operand::Difference(a, b) => {
            let (a, b, mut carry) = (at(a), at(b), s.splat(1));
            for (i, out) in out.iter_mut().enumerate() {
                let bias = s.splat(doubled[i] + (1 << S::BITS) - 1);
                let raised = s.add(s.load(&a[i * S::LANES..]), bias);
                let total = s.add(s.sub(raised, s.load(&b[i * S::LANES..])), carry);
                (*out, carry) = (s.low_digit(total), s.shift_right(total, S::BITS));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use malachite::base::num::basic::traits::One;

    use super::*;
    use crate::random::SplitMix;

    #[test]
    fn chains_agree_with_natural_numbers() {
        let mut random = SplitMix::new(1);
        let sizes = [20, 48, 52, 100, 108, 152, 164, 204, 256, 308, 700, Registers::VECTOR_BITS];
        for (processor, bits) in Processor::available().iter().flat_map(|p| sizes.map(|b| (p, b))) {
            let modulus = (Natural::ONE << bits) - Natural::from(random.next_word() >> 50 | 1);
            let mut registers = Registers::with_isa(processor.digits, &modulus, 5);
            let mut expected = vec![[Natural::ZERO; MAX_LANES]; 4];
            for (register, lane) in (0..4).flat_map(|r| (0..MAX_LANES).map(move |l| (r, l))) {
                let value = &modulus - Natural::from(1 + (random.next_word() >> 50));
                registers.set(register, lane, &value);
                expected[register as usize][lane] = value;
            }
            for step in 0..40 {
                let [a, b] = [(); 2].map(|()| match (random.next_word() % 3, step % 4) {
                    (0, r) => Operand::Plain(r),
                    (1, r) => Operand::Sum(r, (r + 1) % 4),
                    (_, r) => Operand::Difference(r, (r + 3) % 4),
                });
                registers.multiply(step % 4, a, b);
                multiply_naturals(&mut expected, &modulus, (step % 4, a, b));
            }
            for (lane, value) in expected[3].iter().enumerate() {
                registers.set(4, lane, value);
                let [found, wanted] = [3, 4].map(|r| registers.scaled(r, lane) % &modulus);
                assert_eq!(found, wanted, "{bits} bits with {}", processor.tier);
            }
        }
    }
}
