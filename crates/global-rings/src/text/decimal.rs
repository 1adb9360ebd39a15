//! Decimal digits: quickly for a word, and with an eye on the clock for a huge number.

use std::fmt::Write;

use finite_rings::{Options, Result, Watch};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{DivRem, Pow, Square};
use malachite::base::num::logic::traits::SignificantBits;

/// The digits that are printed between two looks at the clock, in some tens of milliseconds.
const PIECE_DIGITS: usize = 1 << 18;

pub(super) fn push_word(out: &mut String, word: u64) {
    let (mut digits, mut rest) = ([0; 20], word);
    let len = word.checked_ilog10().map_or(1, |log| log as usize + 1);
    for digit in digits[..len].iter_mut().rev() {
        (*digit, rest) = (b'0' + (rest % 10) as u8, rest / 10);
    }
    out.push_str(str::from_utf8(&digits[..len]).expect("digits are ASCII"));
}

pub(super) fn push_natural(out: &mut String, n: &Natural, options: &Options) -> Result<()> {
    match u64::try_from(n) {
        Ok(word) => push_word(out, word),
        Err(_) => push_in_pieces(out, n, PIECE_DIGITS, options)?,
    }
    Ok(())
}

fn push_in_pieces(out: &mut String, n: &Natural, digits: usize, options: &Options) -> Result<()> {
    // 10^(digits·2^i), up to about the square root of n. A digit has over 3 bits.
    let mut powers: Vec<Natural> = Vec::new();
    while (3 * digits as u64) << powers.len() < n.significant_bits() * 3 / 4 {
        options.checkpoint()?;
        let first = || Natural::from(10u32).pow(digits as u64);
        powers.push(powers.last().map_or_else(first, Square::square));
    }
    push_halves(out, n, 0, &powers, digits, options)
}

/// Appends n, with zeros before it up to `width`.
fn push_halves(
    out: &mut String,
    n: &Natural,
    width: usize,
    powers: &[Natural],
    digits: usize,
    options: &Options,
) -> Result<()> {
    options.checkpoint()?;
    match powers.split_last() {
        None => {
            let start = out.len();
            write!(out, "{n}").expect("a string takes any text");
            out.insert_str(start, &"0".repeat(width.saturating_sub(out.len() - start)));
            Ok(())
        }
        Some((power, lower)) if n < power => push_halves(out, n, width, lower, digits, options),
        Some((power, lower)) => {
            let ((high, low), low_width) = (n.div_rem(power), digits << lower.len());
            push_halves(out, &high, width.saturating_sub(low_width), lower, digits, options)?;
            push_halves(out, &low, low_width, lower, digits, options)
        }
    }
}

#[cfg(test)]
mod tests {
    use finite_rings::ErrorKind;

    use super::*;

    #[test]
    fn pieces_join_to_the_whole_number() {
        for (base, exponent) in [7u32, 10].into_iter().flat_map(|b| (0..300).map(move |k| (b, k))) {
            let power = Natural::from(base).pow(exponent);
            for n in [&power - Natural::from(1u32), &power + Natural::from(1u32), power] {
                let mut text = String::new();
                push_in_pieces(&mut text, &n, 5, &Options::new()).unwrap();
                assert_eq!(text, n.to_string());
            }
        }
    }

    #[test]
    fn a_deadline_stops_a_long_number() {
        let options = Options::new().with_deadline(std::time::Instant::now());
        let outcome = push_natural(&mut String::new(), &(Natural::from(1u32) << 100u32), &options);
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Timeout);
    }
}
