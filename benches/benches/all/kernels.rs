//! The kernels of `finite-rings`, at sizes on both sides of each crossover in its `tuning.rs`. To
//! place a crossover, change it there and run its group again: criterion reports the differences.

use criterion::{Bencher, BenchmarkId, Criterion};
use finite_rings::internals::{BinaryPoly, SplitMix};
use finite_rings::{Modulus, Poly, Radix, Ring};
use padic_core::LocalField;

pub(crate) fn all(criterion: &mut Criterion) {
    products(criterion);
    divisions(criterion);
    modular_products(criterion);
    gcds(criterion);
    expansions(criterion);
}

/// Z/m for an expression m; for `m, y^d` an extension of it of degree d; for `m, t^d` power series.
fn ring(name: &str) -> Ring {
    if let Some((base, terms)) = name.split_once(", t^") {
        let base = ring(base);
        return base.extension(&base.one().times_x_power(terms.parse().unwrap()));
    }
    let (modulus, degree) = name.split_once(", y^").unwrap_or((name, "1"));
    let modulus = LocalField::padic(2).unwrap().parse(modulus).unwrap().integer_coefficients();
    let ring = Ring::integers_mod(modulus.unwrap()[0].unsigned_abs_ref());
    match degree.parse().unwrap() {
        1 => ring,
        degree => ring.extension(&monic(&ring, degree, 0)),
    }
}

fn random(ring: &Ring, len: usize, seed: u64) -> Poly {
    ring.random(len, &mut SplitMix::new(seed))
}

fn monic(ring: &Ring, degree: usize, seed: u64) -> Poly {
    ring.add(&random(ring, degree, seed), &ring.one().times_x_power(degree))
}

/// One benchmark for each ring and size.
fn grid(
    criterion: &mut Criterion,
    group: &str,
    rings: &[&str],
    sizes: &[usize],
    measure: impl Fn(&mut Bencher, &Ring, usize),
) {
    let mut group = criterion.benchmark_group(group);
    for name in rings {
        for &size in sizes {
            let id = BenchmarkId::new(format!("mod {name}"), size);
            group.bench_function(id, |bencher| measure(bencher, &ring(name), size));
        }
    }
}

fn products(criterion: &mut Criterion) {
    let product = |bencher: &mut Bencher, ring: &Ring, len| {
        let (a, b) = (random(ring, len, 1), random(ring, len, 2));
        bencher.iter(|| ring.mul(&a, &b));
    };
    let lengths = [8, 16, 32, 64, 128, 256, 1000];
    grid(
        criterion,
        "product/word",
        &["3", "17", "101^3", "2^31 - 1", "2^61 - 1"],
        &lengths,
        product,
    );
    let lengths = [2, 4, 8, 16, 32, 64, 128, 864];
    grid(criterion, "product/limbs", &["5^50", "5^100", "5^1000"], &lengths, product);
    grid(criterion, "product/limbs", &["5^10000", "5^100000"], &[1, 2, 10], product);
    grid(criterion, "product/extension", &["5, y^200", "5^20, y^3"], &[4, 36, 200], product);
    let series = ["5, t^12", "5, t^24", "5, t^200", "2, t^20", "2, t^500"];
    grid(criterion, "product/series", &series, &[2, 8, 11, 12, 24, 48], product);
    grid(criterion, "product/binary", &["2"], &[16, 31, 32, 64, 1000], product);
    let words = [12, 23, 24, 48, 500];
    grid(criterion, "product/binary/packed words", &["2"], &words, |bencher, ring, words| {
        let [a, b] = [1, 2].map(|seed| BinaryPoly::pack(&monic(ring, 64 * words - 1, seed)));
        bencher.iter(|| a.mul(&b));
    });
}

/// A polynomial of twice the divisor's degree, by the degree of the divisor.
fn divisions(criterion: &mut Criterion) {
    let cases: [(&[&str], &[usize]); 4] = [
        (&["2", "17", "2^31 - 1"], &[8, 16, 32, 64, 1000]),
        (&["2^61 - 1"], &[32, 64, 128, 256, 1000]),
        (&["5^100", "5^1000"], &[5, 12, 20, 40, 80, 200]),
        (&["5, y^50", "5, t^50"], &[2, 4, 8, 32]),
    ];
    for (rings, degrees) in cases {
        grid(criterion, "division/reused", rings, degrees, |bencher, ring, degree| {
            let (a, b) = (random(ring, 2 * degree, 1), Modulus::new(ring, monic(ring, degree, 2)));
            bencher.iter(|| b.div_rem(a.clone()));
        });
        grid(criterion, "division/once", rings, degrees, |bencher, ring, degree| {
            let (a, b) = (random(ring, 2 * degree, 1), monic(ring, degree, 2));
            bencher.iter(|| ring.div_rem(&a, &b));
        });
    }
}

/// By the degree of the modulus.
fn modular_products(criterion: &mut Criterion) {
    let cases: [(&[&str], &[usize]); 2] =
        [(&["17", "2^61 - 1"], &[4, 8, 100, 500, 1000]), (&["2^255 - 19", "5^400"], &[8, 30, 80])];
    for (rings, degrees) in cases {
        grid(criterion, "modular product", rings, degrees, |bencher, ring, degree| {
            let (a, b) = (random(ring, degree, 1), random(ring, degree, 2));
            let modulus = Modulus::new(ring, monic(ring, degree, 3));
            bencher.iter(|| modulus.mul(&a, &b));
        });
    }
    let short = |bencher: &mut Bencher, ring: &Ring, degree| {
        let (a, mut words) = (random(ring, degree, 1), SplitMix::new(3));
        let tail = (0..degree).map(|_| words.next_word() as i64);
        let modulus = Modulus::new(ring, ring.from_coordinates(tail.chain([1])));
        bencher.iter(|| modulus.mul(&a, &a));
    };
    let rings = ["2^192 - 237", "2^255 - 19", "2^1279 - 1"];
    grid(criterion, "modular product/short", &rings, &[8, 30, 60, 80], short);
}

fn gcds(criterion: &mut Criterion) {
    let gcd = |bencher: &mut Bencher, field: &Ring, len| {
        let (a, b) = (random(field, len, 1), random(field, len - 1, 2));
        bencher.iter(|| field.gcd(&a, &b).unwrap());
    };
    let lengths = [8, 15, 24, 100, 500, 1200, 4000];
    grid(criterion, "gcd/word", &["17", "2^31 - 1", "2^61 - 1"], &lengths, gcd);
    grid(criterion, "gcd/binary", &["2"], &[12, 20, 400, 2000, 100_000], gcd);
    grid(criterion, "gcd/limbs", &["2^127 - 1", "2^255 - 19"], &[20, 36, 48, 100, 400], gcd);
}

/// By the number of digits, for a base of degree 4.
fn expansions(criterion: &mut Criterion) {
    let expansion = |bencher: &mut Bencher, ring: &Ring, count| {
        let (a, phi) = (random(ring, 4 * count, 1), monic(ring, 4, 2));
        bencher.iter(|| Radix::new(ring, phi.clone()).digits(a.clone(), count));
    };
    grid(criterion, "expansion/word", &["5^20"], &[16, 28, 36, 64, 256], expansion);
    grid(criterion, "expansion/limbs", &["5^100", "5^1000"], &[2, 4, 5, 8, 64], expansion);
}
