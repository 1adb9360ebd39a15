//! Factoring random polynomials over finite fields.

use criterion::{BenchmarkId, Criterion};
use finite_fields::{FieldPolynomial, FiniteField};
use padic_core::internals::SplitMix;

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
