//! Barrett's reduction of a vector of numbers.

use crate::kernels::isa::{DigitIsa, Digits, kernel};
use crate::kernels::limbs;

/// The columns of a product that are summed together.
const GROUP: usize = 4;
/// The zeros on each side of a constant, which let a group read it at any offset.
const PADDING: usize = GROUP - 1;
/// The columns below the point that the estimate of a quotient keeps.
const GUARDS: usize = 2;

/// A divisor m of w limbs in digits, for numbers below 2^(64·(2w+1)).
#[derive(Debug)]
pub(crate) struct LaneBarrett {
    pub(crate) bits: usize,
    /// The digits of 2m, which bounds the remainder before its correction.
    pub(super) digits: usize,
    /// The reciprocal is ⌊β^scale/m⌋ in the base β of the digits.
    scale: usize,
    reciprocal: Vec<u64>,
    /// β^digits − m.
    negated: Vec<u64>,
}

impl LaneBarrett {
    /// From the modulus and ⌊2^(64·(2w+2))/m⌋. It must have fewer digits than a sum has terms.
    pub(crate) fn new(isa: DigitIsa, modulus: &[u64], reciprocal: &[u64]) -> Self {
        let (width, digit_bits) = (modulus.len(), isa.digit_bits());
        let (bits, exponent) = (limbs::used_bits(modulus, width, width), 128 * (width + 1));
        let (digits, scale) = (isa.digits(bits + 1), isa.digits(exponent - 62));
        let padded = |limbs: &[u64], shift: usize, count: usize| {
            let mut words = vec![0; count + 2 * PADDING];
            for (i, digit) in words[PADDING..][..count].iter_mut().enumerate() {
                limbs::shift_right(
                    std::slice::from_mut(digit),
                    limbs,
                    (shift + i * digit_bits) as u64,
                );
                *digit &= (1 << digit_bits) - 1;
            }
            words
        };
        let mut negated = vec![0; width + 1];
        limbs::sub_assign(&mut negated, modulus);
        negated[width] = u64::MAX;
        let reciprocal_digits = isa.digits(scale * digit_bits + 1 - bits);
        Self {
            bits,
            digits,
            scale,
            reciprocal: padded(reciprocal, exponent - scale * digit_bits, reciprocal_digits),
            negated: padded(&negated, 0, digits),
        }
    }
}

/// Writes C columns of x·constant from `first` on, or adds them, and carries.
#[inline(always)]
fn multiply_group<S: Digits, const C: usize, const ADD: bool>(
    s: S,
    out: &mut [u64],
    first: usize,
    [x, constant]: [&[u64]; 2],
    carry: &mut S::Words,
) {
    // Digit j of x meets the digits of the constant from first − j on.
    let start = (first + 1 + 2 * PADDING).saturating_sub(constant.len());
    let end = (x.len() / S::LANES).min(first + C);
    let mut sums = [s.empty_sum(); C];
    if start < end {
        let windows = constant[PADDING + first + 1 - end..PADDING + first - start + C].windows(C);
        for (x, window) in
            x[start * S::LANES..end * S::LANES].chunks_exact(S::LANES).zip(windows.rev())
        {
            let x = s.load(x);
            for c in 0..C {
                sums[c] = s.add_product(sums[c], x, s.splat_digit(window[c]));
            }
        }
    }
    for (sum, out) in sums.into_iter().zip(out[..C * S::LANES].chunks_exact_mut(S::LANES)) {
        let [low, high] = s.halves(sum);
        let total = s.add(if ADD { s.add(low, s.load(out)) } else { low }, *carry);
        s.store(s.low_digit(total), out);
        *carry = s.add(high, s.shift_right(total, S::BITS));
    }
}

#[inline(always)]
fn multiply<S: Digits, const ADD: bool>(s: S, out: &mut [u64], first: usize, factors: [&[u64]; 2]) {
    let carry = &mut s.splat(0);
    for (first, out) in (first..).step_by(GROUP).zip(out.chunks_mut(GROUP * S::LANES)) {
        match out.len() / S::LANES {
            1 => multiply_group::<S, 1, ADD>(s, out, first, factors, carry),
            2 => multiply_group::<S, 2, ADD>(s, out, first, factors, carry),
            3 => multiply_group::<S, 3, ADD>(s, out, first, factors, carry),
            _ => multiply_group::<S, GROUP, ADD>(s, out, first, factors, carry),
        }
    }
}

kernel! { digits
    /// Carries the columns in `x`, of numbers below 2^`bits`. With a divisor, it then leaves their
    /// remainders in the low digits. `spare` has two vectors more than `x`.
    pub(super) fn carry_and_reduce(s, x: &mut [u64], bits: usize, barrett: Option<&LaneBarrett>, spare: &mut [u64]) {
        let mut carry = s.splat(0);
        for column in x.chunks_exact_mut(S::LANES) {
            let total = s.add(s.load(column), carry);
            s.store(s.low_digit(total), column);
            carry = s.shift_right(total, S::BITS);
        }
        let Some(barrett) = barrett else { return };
        // The dropped digits and the rounding of the reciprocal cost at most 1/4 each, and the
        // dropped columns next to nothing. So the estimate is at most 1 short.
        let dropped = (barrett.bits - 3) / S::BITS;
        let estimate = &mut spare[..(GUARDS + (bits + 1 - barrett.bits).div_ceil(S::BITS)) * S::LANES];
        let first = barrett.scale - dropped - GUARDS;
        multiply::<S, false>(s, estimate, first, [&x[dropped * S::LANES..], &barrett.reciprocal]);
        let x = &mut x[..barrett.digits * S::LANES];
        multiply::<S, true>(s, x, 0, [&estimate[GUARDS * S::LANES..], &barrett.negated]);
        // Adding −m carries out of the top exactly in the lanes that are still m or more.
        let mut carry = s.splat(0);
        let digits = x.chunks_exact(S::LANES).zip(&barrett.negated[PADDING..]);
        for (less, (x, &digit)) in spare.chunks_exact_mut(S::LANES).zip(digits) {
            let total = s.add(s.add(s.load(x), s.splat(digit)), carry);
            s.store(s.low_digit(total), less);
            carry = s.shift_right(total, S::BITS);
        }
        for (x, less) in x.chunks_exact_mut(S::LANES).zip(spare.chunks_exact(S::LANES)) {
            s.store(s.select(carry, s.load(x), s.load(less)), x);
        }
    }
}
