//! Factoring polynomials over finite fields.

use criterion::{BenchmarkId, Criterion};
use finite_fields::{FieldPolynomial, FiniteField, Integer};

pub(crate) fn all(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("finite-fields");
    let cases: [(&str, u64, usize, &[usize]); 5] = [
        ("F_2", 2, 1, &[10, 100, 1000]),
        ("F_17", 17, 1, &[10, 100, 1000]),
        ("F_(2^61 - 1)", (1 << 61) - 1, 1, &[10, 100, 1000]),
        ("F_9", 3, 2, &[10, 79, 80]),
        ("F_256", 2, 8, &[10, 100, 319, 320]),
    ];
    for (name, p, field_degree, degrees) in cases {
        for &degree in degrees {
            group.bench_function(BenchmarkId::new(name, degree), |bencher| {
                let f = random_monic(&FiniteField::new(p, field_degree).unwrap(), degree);
                bencher.iter(|| f.factor().unwrap());
            });
        }
    }
    // Both sides of each crossover from Berlekamp's method.
    for (p, degree) in [(2, 63), (2, 64), (5, 12), (61, 103), (61, 104), (251, 63), (251, 64)] {
        group.bench_function(BenchmarkId::new(format!("short/F_{p}"), degree), |bencher| {
            let f = random_monic(&FiniteField::prime(p).unwrap(), degree);
            bencher.iter(|| f.factor().unwrap());
        });
    }
    for count in [20, 66, 67, 400] {
        group.bench_function(BenchmarkId::new("roots", count), |bencher| {
            let field = FiniteField::prime(10_007).unwrap();
            let f: FieldPolynomial = (1..=count).map(|i| field.polynomial([i * i, 1])).product();
            bencher.iter(|| f.roots().unwrap());
        });
    }
    for (name, twos, rest) in [("3 mod 4", 127, -1), ("5 mod 8", 255, -19), ("few twos", 1000, 297)]
    {
        group.bench_function(BenchmarkId::new("sqrt", name), |bencher| {
            let field =
                FiniteField::prime((Integer::from(1) << twos) + Integer::from(rest)).unwrap();
            let square = field.random_elements(1).next().unwrap().pow(2u32);
            bencher.iter(|| square.sqrt().unwrap());
        });
    }
    let field = FiniteField::prime(1009).unwrap();
    for exponent in [6, 12, 100, 1000] {
        group.bench_function(BenchmarkId::new("power", exponent), |bencher| {
            let base = random_monic(&field, 3);
            let f = (1..exponent).fold(base.clone(), |f, _| f.try_mul(&base).unwrap());
            bencher.iter(|| f.factor().unwrap());
        });
    }
    // The cyclotomic polynomial of 101 splits into factors of one degree, the order of p.
    for (p, degree) in [(1097, 5), (1117, 10), (1051, 20), (1091, 25)] {
        group.bench_function(BenchmarkId::new("equal degree", degree), |bencher| {
            let f = FiniteField::prime(p).unwrap().polynomial([1; 101]);
            bencher.iter(|| f.factor().unwrap());
        });
    }
}

fn random_monic(field: &FiniteField, degree: usize) -> FieldPolynomial {
    let coefficients: Vec<_> =
        field.random_elements(1).take(degree).chain([field.element(1)]).collect();
    field.polynomial_from(&coefficients).unwrap()
}
