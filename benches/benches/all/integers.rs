//! Factoring integers, and discriminants over Z.

use criterion::Criterion;
use finite_fields::internals::{Effort, factor_integer};
use finite_fields::{Integer, Natural, Options, is_prime};
use finite_rings::internals::SplitMix;
use global_rings::internals::integer_discriminant;

fn with_digits(digits: u32, random: &mut SplitMix) -> Natural {
    let first = Natural::from(1 + random.next_word() % 9);
    (1..digits)
        .fold(first, |n, _| n * Natural::from(10u32) + Natural::from(random.next_word() % 10))
}

fn prime(digits: u32, random: &mut SplitMix) -> Natural {
    let next = |n: &Natural| Some(n + Natural::from(1u32));
    std::iter::successors(Some(with_digits(digits, random)), next).find(is_prime).unwrap()
}

pub(crate) fn all(criterion: &mut Criterion) {
    let options = Options::new();
    for (small, large) in [(6, 6), (9, 9), (10, 60), (15, 60), (20, 60)] {
        criterion.bench_function(
            &format!("integers/eight of {small} by {large} digits"),
            |bench| {
                let random = &mut SplitMix::new(5);
                let numbers = [(); 8].map(|()| prime(small, random) * prime(large, random));
                let factor = |n| factor_integer(n, Effort::digits(25), &options).unwrap();
                bench.iter(|| numbers.each_ref().map(factor));
            },
        );
    }
    for (degree, digits) in [(4, 2), (8, 1), (9, 1), (8, 300), (9, 300), (60, 80), (500, 1)] {
        criterion.bench_function(
            &format!("discriminant/degree {degree}, {digits} digits"),
            |bench| {
                let random = &mut SplitMix::new(5);
                let f: Vec<_> =
                    (0..=degree).map(|_| Integer::from(with_digits(digits, random))).collect();
                bench.iter(|| integer_discriminant(&f, &1u32.into(), &options).unwrap());
            },
        );
    }
}
