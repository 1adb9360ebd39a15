//! Factoring integers.

use finite_fields::internals::{Effort, coprime_base, factor_integer, factor_word, perfect_power};
use finite_fields::{CancelToken, ErrorKind, Natural, Options, is_prime};
use finite_rings::internals::SplitMix;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::factorization::traits::Factor;

fn prime_from(start: u128) -> Natural {
    (start..).map(Natural::from).find(is_prime).unwrap()
}

fn product(powers: &[(Natural, u64)]) -> Natural {
    powers.iter().map(|(base, exponent)| base.pow(*exponent)).product()
}

#[test]
fn words_are_factored_completely() {
    let mut random = SplitMix::new(1);
    let hard = [u64::MAX, 1031u64.pow(6), 2_097_143u64.pow(3), 4_294_967_291 * 4_294_967_279];
    for n in (1..3000).chain(hard).chain((0..1000).map(|i| random.next_word() >> (i % 40))) {
        let mut expected: Vec<_> = n.factor().into_iter().map(|(p, e)| (p, e.into())).collect();
        expected.sort_unstable();
        assert_eq!(factor_word(n), expected);
    }
}

#[test]
fn planted_primes_come_back_with_their_exponents() {
    let mut random = SplitMix::new(2);
    for round in 0..60 {
        let mut draw = |bits| prime_from(u128::from(random.next_word() >> (64 - bits)));
        let mut primes: Vec<_> = (0..1 + round % 7).map(|i| draw(4 + (round + i) % 36)).collect();
        primes.extend((round % 2 == 0).then(|| prime_from(1 << 100)));
        primes.extend((0..if round == 9 { 200 } else { 0 }).map(|_| draw(18)));
        primes.sort_unstable();
        primes.dedup();
        let planted: Vec<_> = primes.into_iter().map(|p| (p, 1 + random.next_word() % 3)).collect();
        let found =
            factor_integer(&product(&planted), Effort::digits(20), &Options::new()).unwrap();
        assert_eq!((found.primes, found.unfactored), (planted, vec![]));
    }
}

#[test]
fn what_is_out_of_reach_stays_unfactored() {
    let hard = prime_from(1 << 110) * prime_from(1 << 120);
    let small = [(Natural::from(3u32), 500), (prime_from(1 << 30), 1)];
    let n = product(&small) * (&hard).pow(6);
    let found = factor_integer(&n, Effort::digits(17), &Options::new()).unwrap();
    assert_eq!((found.primes, found.unfactored), (small.into(), vec![(hard.clone(), 6)]));

    let token = CancelToken::new();
    token.cancel();
    let stopped =
        factor_integer(&hard, Effort::digits(30), &Options::new().with_cancel_token(token));
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn numbers_too_long_for_vectors_are_searched_too() {
    let planted = [(prime_from(1 << 17), 1), (prime_from(1 << 100), 40)];
    let found = factor_integer(&product(&planted), Effort::digits(20), &Options::new()).unwrap();
    assert_eq!(found.primes, planted);
}

#[test]
fn roots_and_coprime_bases_need_no_primes() {
    for (root, exponent) in [(0u32, 1), (1, 1), (2, 1), (2, 64), (12, 35), (10, 101)] {
        assert_eq!(perfect_power(&Natural::from(root).pow(exponent)), (root.into(), exponent));
    }
    let base = coprime_base([0u32, 1, 35 * 35 * 6, 35 * 11, 4 * 13, 6].map(Natural::from));
    assert_eq!(base, [2u32, 3, 11, 13, 35]);
}
