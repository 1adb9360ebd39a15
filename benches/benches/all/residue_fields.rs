//! Factoring polynomials over finite fields.

use criterion::{BenchmarkId, Criterion};
use finite_fields::{FieldPolynomial, FiniteField};
use finite_rings::internals::SplitMix;

pub(crate) fn all(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("finite-fields");
    let cases: [(&str, u64, usize, &[usize]); 5] = [
        ("F_2", 2, 1, &[10, 100, 1000]),
        ("F_17", 17, 1, &[10, 100, 1000]),
        ("F_(2^61 - 1)", (1 << 61) - 1, 1, &[10, 100, 1000]),
        ("F_9", 3, 2, &[10, 100]),
        ("F_256", 2, 8, &[10, 100]),
    ];
    for (name, p, field_degree, degrees) in cases {
        for &degree in degrees {
            group.bench_function(BenchmarkId::new(name, degree), |bencher| {
                let f = random_monic(&FiniteField::new(p, field_degree).unwrap(), degree);
                bencher.iter(|| f.factor().unwrap());
            });
        }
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
    let mut random = SplitMix::new(1);
    let mut element = || {
        let in_generator = field.polynomial((0..field.degree()).map(|_| random.next_word()));
        in_generator.evaluate(&field.generator()).unwrap()
    };
    let coefficients: Vec<_> = (0..degree).map(|_| element()).chain([field.element(1)]).collect();
    field.polynomial_from(&coefficients).unwrap()
}
