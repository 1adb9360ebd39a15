//! Powers by a sliding window, over any product.

use malachite::Natural;
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};

/// The best window when all products cost the same. One of k bits takes 2^(k−1) products at first,
/// and then one for every k + 1 bits.
pub(crate) fn window_for(exponent: &Natural) -> u64 {
    (exponent.significant_bits().max(4).ilog2() / 2).into()
}

/// base^exponent for a positive exponent. A square passes `mul` the same reference twice.
pub(crate) fn power<T: Clone, E>(
    base: T,
    exponent: &Natural,
    window: u64,
    mut mul: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<T, E> {
    let mut odd_powers = vec![base];
    if window > 1 {
        let square = mul(&odd_powers[0], &odd_powers[0])?;
        for i in 1..1 << (window - 1) {
            odd_powers.push(mul(&odd_powers[i - 1], &square)?);
        }
    }
    // The lowest set bit of the window that ends below `end`, and the power that it stands for.
    let window_below = |end: u64| {
        let low =
            (end.saturating_sub(window)..end).find(|&bit| exponent.get_bit(bit)).unwrap_or(end);
        let index =
            (low + 1..end).rev().fold(0, |high, bit| 2 * high + usize::from(exponent.get_bit(bit)));
        (low, &odd_powers[index])
    };
    let (mut unread, first) = window_below(exponent.significant_bits());
    let mut power = first.clone();
    while unread > 0 {
        let factor = exponent.get_bit(unread - 1).then(|| window_below(unread));
        let low = factor.map_or(unread - 1, |(low, _)| low);
        for _ in low..unread {
            power = mul(&power, &power)?;
        }
        if let Some((_, factor)) = factor {
            power = mul(&power, factor)?;
        }
        unread = low;
    }
    Ok(power)
}
