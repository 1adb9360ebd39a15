//! Products of polynomials over F_2, packed 64 coefficients to a word.

use crate::tuning::CARRYLESS_KARATSUBA_WORDS;

fn word_product(a: u64, b: u64) -> u128 {
    let mut multiples = [0u128; 16];
    for i in 1..16 {
        multiples[i] = (multiples[i / 2] << 1) ^ if i % 2 == 1 { u128::from(a) } else { 0 };
    }
    (0..16).rev().fold(0, |product, i| (product << 4) ^ multiples[(b >> (4 * i)) as usize & 15])
}

fn schoolbook_portable(out: &mut [u64], a: &[u64], b: &[u64]) {
    for (i, &a) in a.iter().enumerate() {
        for (j, &b) in b.iter().enumerate() {
            let product = word_product(a, b);
            out[i + j] ^= product as u64;
            out[i + j + 1] ^= (product >> 64) as u64;
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "pclmulqdq,sse4.1")]
fn schoolbook_pclmul(out: &mut [u64], a: &[u64], b: &[u64]) {
    use std::arch::x86_64::*;
    let mut column = _mm_setzero_si128();
    for (k, out) in out[..a.len() + b.len()].iter_mut().enumerate() {
        let (first, end) = ((k + 1).saturating_sub(b.len()), (k + 1).min(a.len()));
        for (&a, &b) in a[first..end].iter().zip(b[k + 1 - end..k + 1 - first].iter().rev()) {
            let product =
                _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            column = _mm_xor_si128(column, product);
        }
        *out ^= _mm_cvtsi128_si64(column) as u64;
        column = _mm_srli_si128::<8>(column);
    }
}

#[allow(unsafe_code)]
fn schoolbook(out: &mut [u64], a: &[u64], b: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("pclmulqdq") && is_x86_feature_detected!("sse4.1") {
        // SAFETY: both features were just detected.
        return unsafe { schoolbook_pclmul(out, a, b) };
    }
    schoolbook_portable(out, a, b);
}

fn xor_into(out: &mut [u64], x: &[u64]) {
    out.iter_mut().zip(x).for_each(|(out, x)| *out ^= x);
}

/// Adds a·b to `out`, which has room for the words of both.
pub(crate) fn add_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.len() < CARRYLESS_KARATSUBA_WORDS {
        return schoolbook(out, long, short);
    }
    let half = long.len().div_ceil(2);
    let (a0, a1) = long.split_at(half);
    if short.len() <= half {
        add_product(out, a0, short);
        return add_product(&mut out[half..], a1, short);
    }
    let (b0, b1) = short.split_at(half);
    let mut scratch = vec![0; 2 * half];
    for (offset, a, b) in [(0, a0, b0), (half, a1, b1)] {
        scratch.fill(0);
        add_product(&mut scratch, a, b);
        xor_into(&mut out[offset..], &scratch);
        xor_into(&mut out[offset + half..], &scratch);
    }
    let (a_sum, b_sum) = scratch.split_at_mut(half);
    for (sum, low, high) in [(&mut *a_sum, a0, a1), (&mut *b_sum, b0, b1)] {
        sum.copy_from_slice(low);
        xor_into(sum, high);
    }
    add_product(&mut out[half..], a_sum, b_sum);
}

/// Packs coefficients that are 0 or 1.
pub(crate) fn pack(bits: &[u64]) -> impl Iterator<Item = u64> {
    bits.chunks(64).map(|bits| bits.iter().enumerate().fold(0, |word, (i, bit)| word | bit << i))
}

/// Unpacks the coefficients from `start` on.
pub(crate) fn unpack(out: &mut [u64], words: &[u64], start: usize) {
    for (i, out) in (start..).zip(out) {
        *out = words[i / 64] >> (i % 64) & 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::SplitMix;

    #[test]
    fn karatsuba_and_the_instruction_match_the_portable_schoolbook() {
        let mut random = SplitMix::new(5);
        assert_eq!(word_product(0b111, 1 << 63 | 0b11), 0b111 << 63 | 0b1001);
        for (m, n) in [(1, 1), (3, 7), (33, 33), (65, 34), (67, 35), (200, 40), (131, 130)] {
            let mut draw = |n| (0..n).map(|_| random.next_word()).collect::<Vec<_>>();
            let (a, b) = (draw(m), draw(n));
            let (mut fast, mut slow) = (vec![0; m + n], vec![0; m + n]);
            add_product(&mut fast, &a, &b);
            schoolbook_portable(&mut slow, &a, &b);
            assert_eq!(fast, slow);
        }
    }
}
