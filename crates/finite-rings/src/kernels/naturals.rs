//! Products, powers and reciprocals of natural numbers. Long ones go through the transforms, which
//! are faster than malachite's and can be interrupted.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::logic::traits::SignificantBits;

use super::isa::Processor;
use super::limbs::{copy_resized, pairs_in_window};
use super::ntt::{Plan, SpectrumCache};
use super::schoolbook;
use super::scratch::scratch;
use super::words::{natural, words_of};
use crate::tuning::TRANSFORM_LEN;

/// The limbs of a·b from limb `start` on, without some carries out of the columns below `start`.
pub(crate) fn mul_columns(
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    start: usize,
    cache: Option<&SpectrumCache>,
) {
    let end = start + out.len();
    let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
    if a.len().min(b.len()) > TRANSFORM_LEN && start + 1 < a.len() + b.len() {
        let len = a.len() + b.len() - 1;
        let window = start..end.min(len);
        let plan = Plan::new(len, window.clone(), 64, a.len().min(b.len()));
        let pairs = pairs_in_window(a.len(), b.len(), start, end);
        let transforms = if cache.is_some() || std::ptr::eq(a, b) { 2 } else { 3 };
        if Processor::current().costs.limb_product * pairs as f32 > plan.cycles(transforms) {
            return plan.convolve(a, b, cache, window.clone()).carry_into(out, window);
        }
    }
    scratch!(product, a.len() + b.len() + 1);
    schoolbook::add_columns(product, a, b, start, end);
    copy_resized(out, product.get(start..).unwrap_or_default());
}

fn is_long(limbs: u64) -> bool {
    limbs >= Processor::current().costs.long_natural_limbs as u64
}

/// a·b.
pub fn natural_product(a: &Natural, b: &Natural) -> Natural {
    if !is_long(a.limb_count().min(b.limb_count())) {
        return a * b;
    }
    let (a, b) = (words_of(a), words_of(b));
    let mut product = vec![0; a.len() + b.len()];
    mul_columns(&mut product, a, b, 0, None);
    natural(product)
}

/// base^exponent.
pub fn natural_power(base: &Natural, exponent: u64) -> Natural {
    let half_limbs = base.significant_bits().saturating_mul(exponent) / 128;
    if exponent < 2 || !is_long(half_limbs) {
        return base.pow(exponent);
    }
    if let Some(zeros @ 1..) = base.trailing_zeros() {
        return natural_power(&(base >> zeros), exponent) << (zeros * exponent);
    }
    let half = natural_power(base, exponent / 2);
    let square = natural_product(&half, &half);
    if exponent % 2 == 1 { natural_product(&square, base) } else { square }
}

/// ⌊2^(64·(w + `limbs`))/m⌋ for an m of w limbs. A long one may be a few units short.
pub(crate) fn reciprocal(m: &Natural, limbs: usize) -> Natural {
    let (width, k) = (m.limb_count(), limbs as u64);
    let power = |limbs: u64| Natural::from(1u32) << (64 * limbs);
    if !is_long(width.min(k) / 4) {
        return power(width + k) / m;
    }
    // Rounding m up keeps every approximation below the truth, as Newton's step does.
    let shorten = |m: &Natural, k: u64| match m.limb_count().saturating_sub(k + 3) {
        0 => m.clone(),
        dropped => (m >> (64 * dropped)) + Natural::from(1u32),
    };
    let h = k / 2 + 2;
    let short = shorten(m, h);
    // If rounding carried into a new limb, the reciprocal has one more too.
    let rough = reciprocal(&short, h as usize) >> (64 * (short.limb_count() - width.min(h + 3)));
    let error = power(width + h) - natural_product(m, &rough);
    let unread = (width + h).saturating_sub(k + 2);
    let correction = natural_product(&rough, &(error >> (64 * unread)));
    (rough << (64 * (k - h))) + (correction >> (64 * (width + 2 * h - k - unread)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::SplitMix;

    #[test]
    fn products_powers_and_reciprocals_match_malachite() {
        Processor::on_every_path(|| {
            let mut random = SplitMix::new(8);
            for (m, n) in
                (1..12).flat_map(|m| (m..12).map(move |n| (m, n))).chain([(70, 90), (900, 700)])
            {
                let mut draw = |n| (0..n).map(|_| random.next_word()).collect::<Vec<_>>();
                let low_top = [vec![1; m], vec![1; n]];
                for [a, b] in [[draw(m), draw(n)], [vec![u64::MAX; m], vec![u64::MAX; n]], low_top]
                {
                    let [x, y] = [&a, &b].map(|limbs| Natural::from_limbs_asc(limbs));
                    let mut low = vec![0; n];
                    mul_columns(&mut low, &a, &b, 0, None);
                    assert_eq!(low, (&x * &y).to_limbs_asc()[..n]);
                    assert_eq!(natural_product(&x, &y), &x * &y);
                    assert_eq!(natural_power(&x, 5), (&x).pow(5));
                    let exact = (Natural::from(1u32) << (64 * (2 * m + 2))) / &x;
                    assert!(exact - reciprocal(&x, m + 2) < 4u32, "{m} limbs");
                }
            }
        });
    }
}
