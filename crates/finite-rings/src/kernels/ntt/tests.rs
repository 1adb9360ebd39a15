use malachite::Natural;

use super::*;
use crate::kernels::word_modulus::WordModulus;
use crate::random::SplitMix;

fn tiers() -> impl Iterator<Item = Option<VectorIsa>> {
    Processor::available().into_iter().map(|processor| processor.vectors)
}

fn words(len: usize, bound: u64, extreme: bool, random: &mut SplitMix) -> Vec<u64> {
    (0..len).map(|_| if extreme { bound - 1 } else { random.next_word() % bound }).collect()
}

#[test]
fn every_instruction_set_matches_big_integer_products() {
    let mut random = SplitMix::new(1);
    let shapes = (1..40).map(|i| (17 * i, 9 * i + 1)).chain([
        (1, 1),
        (32, 33),
        (2049, 2048),
        (9000, 3),
        (9000, 9500),
    ]);
    for (m, n) in shapes {
        for extreme in [false, true] {
            let (a, b) = (
                words(m, u64::MAX, extreme, &mut random),
                words(n, u64::MAX, extreme, &mut random),
            );
            let expected = Natural::from_limbs_asc(&a) * Natural::from_limbs_asc(&b);
            let len = m + n - 1;
            for (isa, primes) in tiers().flat_map(|isa| [(isa, 3), (isa, 4)]) {
                let plan = Plan { isa, primes, ..Plan::new(len, 0..len, 64, n) };
                let (mut whole, mut dotted) = (vec![0; m + n], vec![0; m + n + 1]);
                plan.convolve(&a, &b, None, 0..len).carry_into(&mut whole, 0..len);
                assert_eq!(Natural::from_limbs_asc(&whole), expected, "{isa:?} {m} {n}");

                plan.dot(&[(&plan.spectrum(&a), &plan.spectrum(&b)); 9], 0..len)
                    .carry_into(&mut dotted, 0..len);
                assert_eq!(Natural::from_limbs_asc(&dotted), &expected * Natural::from(9u32));
            }
        }
    }
}

#[test]
fn windows_and_caches_match_the_schoolbook_at_the_prime_count_boundaries() {
    let mut random = SplitMix::new(2);
    for bits in [2, 20, 21, 44, 45, 48, 49, 50, 60, 62, 63] {
        // Odd, even and a power of two reduce in different ways.
        let modulus = WordModulus::new(
            (1 << bits)
                - match bits {
                    60 => 0,
                    62 => 2,
                    _ => 1,
                },
        );
        for extreme in [false, true] {
            let a = words(250, modulus.value(), extreme, &mut random);
            let b = words(255, modulus.value(), extreme, &mut random);
            let term = |k: usize| {
                let pairs = (0..a.len()).filter(|&i| i <= k && k - i < b.len());
                pairs.fold(0, |sum, i| modulus.add(sum, modulus.mul(a[i], b[k - i])))
            };
            for isa in tiers() {
                let cache = SpectrumCache::default();
                for window in [0..504, 249..256, 301..504] {
                    let plan = Plan { isa, ..Plan::new(504, window.clone(), bits, 250) };
                    let mut out = vec![0; window.len()];
                    let terms = plan.convolve(&a, &b, Some(&cache), window.clone());
                    terms.reduce_into(&mut out, window.start, &modulus);
                    assert_eq!(out, window.map(term).collect::<Vec<_>>(), "{isa:?} {bits}");
                }
            }
        }
    }
}
