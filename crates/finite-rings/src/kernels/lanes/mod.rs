//! Products and reductions of many numbers of several limbs, one number in each lane.
//!
//! A vector holds the same digit of several coefficients. No carry crosses a lane, and no lane idles
//! on a short coefficient, so this is the fastest schoolbook method when there are enough outputs.

mod barrett;
mod convert;
mod tiles;

pub(crate) use barrett::LaneBarrett;
use barrett::carry_and_reduce;
pub(crate) use convert::Numbers;
use convert::{to_digits, to_limbs, zero_vectors};
use tiles::{Terms, add_terms};

use super::buffer::Buffer;
use super::isa::{DigitIsa, Run};
use super::limbs::sum_bits;

/// The widest modulus whose reduction fits the sums of every instruction set: at 28 bits a digit,
/// its reciprocal has fewer than 256.
pub(crate) const MAX_WIDTH: usize = 107;

/// Whether a column holds this many products of numbers, the shorter of `bits` bits. It takes two
/// halves of each product of digits.
#[inline]
pub(crate) fn fits(isa: DigitIsa, terms: usize, bits: usize) -> bool {
    terms * isa.digits(bits) < 1 << (63 - isa.digit_bits())
}

/// The results of a kernel: numbers below 2^`bits`, to be written in `width` limbs. They are reduced
/// by `barrett`, whose modulus has at most that many bits, or without one modulo 2^(64·width).
#[derive(Clone, Copy)]
pub(crate) struct Output<'a> {
    pub(crate) isa: DigitIsa,
    pub(crate) barrett: Option<&'a LaneBarrett>,
    pub(crate) width: usize,
    pub(crate) bits: usize,
}

impl Output<'_> {
    /// The columns that bear on a result.
    #[inline]
    fn columns(self) -> usize {
        match self.barrett {
            Some(barrett) => self.isa.digits(self.bits).max(barrett.digits),
            None => self.isa.digits(self.bits.min(64 * self.width)),
        }
    }

    /// The words that [`write`](Self::write) needs when `digits` columns are summed.
    #[inline]
    fn room(self, digits: usize) -> usize {
        2 * (self.columns().max(digits) + 2) * self.isa.lanes()
    }

    /// Fills `out` a vector at a time. `sum` adds to the zeroed columns of the results from i on.
    #[inline(always)]
    fn write(self, out: &mut [u64], room: &mut [u64], mut sum: impl FnMut(&mut [u64], usize)) {
        let (lanes, len) = (self.isa.lanes(), self.columns());
        let (columns, spare) = room.split_at_mut(room.len() / 2);
        let digits = self.barrett.map_or(len, |barrett| barrett.digits);
        for (v, out) in out.chunks_mut(lanes * self.width).enumerate() {
            columns.fill(0);
            sum(columns, v * lanes);
            carry_and_reduce(self.isa, &mut columns[..len * lanes], self.bits, self.barrett, spare);
            to_limbs(self.isa, out, self.width, &columns[..digits * lanes]);
        }
    }
}

/// The stride and the words of [`padded_rows`].
#[inline]
fn padded_size(isa: DigitIsa, numbers: Numbers) -> (usize, usize) {
    let stride = (isa.vectors(numbers.count) + 1) * isa.lanes();
    (stride, isa.digits(numbers.bits) * stride + isa.lanes())
}

/// One row for each digit, with a vector of zeros before and after each.
#[inline]
fn padded_rows<'a>(isa: DigitIsa, words: &'a mut [u64], numbers: Numbers) -> Run<'a> {
    let (stride, digits) = (padded_size(isa, numbers).0, isa.digits(numbers.bits));
    zero_vectors(isa, words, stride, digits + 1);
    to_digits(isa, &mut words[isa.lanes()..], [stride, isa.lanes()], numbers);
    Run { words, stride, digits }
}

/// The bits of a sum of this many products.
#[inline]
pub(crate) fn product_bits(a_bits: usize, b_bits: usize, terms: usize) -> usize {
    a_bits + b_bits + sum_bits(terms) as usize
}

/// Writes the coefficients of a·b from `start` on. `a` should be the shorter.
pub(crate) fn product(output: Output, out: &mut [u64], a: Numbers, b: Numbers, start: usize) {
    let (isa, lanes, symmetric) = (output.isa, output.isa.lanes(), std::ptr::eq(a.limbs, b.limbs));
    let sizes = [padded_size(isa, a).1, if symmetric { 0 } else { padded_size(isa, b).1 }];
    let mut words =
        Buffer::new(sizes[0] + sizes[1] + output.room(isa.digits(a.bits) + isa.digits(b.bits)));
    let (a_words, words) = words.split_at_mut(sizes[0]);
    let (b_words, room) = words.split_at_mut(sizes[1]);
    let a_rows = padded_rows(isa, a_words, a);
    let b_rows = if symmetric { a_rows } else { padded_rows(isa, b_words, b) };
    output.write(out, room, |columns, i| {
        // Coefficient t of a meets a vector of those of b from k − t on.
        let k = start + i;
        let (first, end) = ((k + 1).saturating_sub(b.count), a.count.min(k + lanes));
        let terms = Terms {
            a: Run { words: &a_rows.words[lanes + first..], ..a_rows },
            b: b_rows,
            first: lanes + k - first,
            step: -1,
            count: end - first,
            symmetric,
        };
        add_terms(isa, columns, output.columns(), &terms);
    });
}

/// Writes the residues of the numbers.
pub(crate) fn reduce(output: Output, out: &mut [u64], numbers: Numbers) {
    let (isa, lanes) = (output.isa, output.isa.lanes());
    output.write(out, &mut Buffer::new(output.room(isa.digits(numbers.bits))), |columns, i| {
        let (limbs, count) = (&numbers.limbs[i * numbers.width..], lanes.min(numbers.count - i));
        to_digits(isa, columns, [lanes, 0], Numbers { limbs, count, ..numbers });
    });
}

/// A matrix in digits. For each vector of columns, it has the digits of each row in turn.
#[derive(Debug)]
pub(crate) struct Rows {
    pub(crate) isa: DigitIsa,
    pub(crate) bits: usize,
    words: Buffer,
    /// The words for each vector of columns.
    block: usize,
}

impl Rows {
    /// From rows of `len` numbers each.
    pub(crate) fn new(isa: DigitIsa, entries: Numbers, len: usize) -> Self {
        let row_words = isa.digits(entries.bits) * isa.lanes();
        let block = entries.count / len * row_words;
        let mut words = Buffer::new(isa.vectors(len) * block);
        for (j, limbs) in entries.limbs.chunks_exact(len * entries.width).enumerate() {
            let row = Numbers { limbs, count: len, ..entries };
            to_digits(isa, &mut words[j * row_words..], [isa.lanes(), block], row);
        }
        Self { isa, bits: entries.bits, words, block }
    }

    /// out ← Σ weight_j · row_j.
    pub(crate) fn combine(&self, output: Output, out: &mut [u64], weights: Numbers) {
        let (isa, lanes, digits) = (self.isa, self.isa.lanes(), self.isa.digits(self.bits));
        let size = padded_size(isa, weights).1;
        let mut words = Buffer::new(size + output.room(isa.digits(weights.bits) + digits));
        let (words, room) = words.split_at_mut(size);
        let rows = padded_rows(isa, words, weights);
        output.write(out, room, |columns, i| {
            let terms = Terms {
                a: Run { words: &rows.words[lanes..], ..rows },
                b: Run { words: &self.words[isa.vectors(i) * self.block..], stride: lanes, digits },
                first: 0,
                step: (digits * lanes) as isize,
                count: weights.count,
                symmetric: false,
            };
            add_terms(isa, columns, output.columns(), &terms);
        });
    }
}
