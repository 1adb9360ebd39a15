//! Single numbers of Q_p. `numbers.gp` times the same operands in PARI/GP.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion};
use padic_core::{LocalField, Number};

type Operation = fn(&Operands) -> Number;

pub(crate) fn all(criterion: &mut Criterion) {
    for p in [2, 5, 1_000_003] {
        let mut group = criterion.benchmark_group(format!("numbers/Q_{p}"));
        for digits in [20, 1_000, 100_000] {
            let operations: [(&str, Operation); 5] = [
                ("product", |operands| &operands.x * &operands.y),
                ("inverse", |operands| operands.x.inverse().unwrap()),
                ("sqrt", |operands| operands.square.sqrt().unwrap()),
                ("log", |operands| operands.x.log().unwrap()),
                ("exp", |operands| operands.small.exp().unwrap()),
            ];
            for (name, operation) in operations {
                group.bench_function(BenchmarkId::new(name, digits), |bencher| {
                    let operands = Operands::new(p, digits);
                    bencher.iter(|| operation(black_box(&operands)));
                });
            }
        }
    }
}

/// Numbers whose digits show no pattern.
struct Operands {
    x: Number,
    y: Number,
    square: Number,
    /// Of the least valuation at which exp converges.
    small: Number,
}

impl Operands {
    fn new(p: i64, digits: i64) -> Self {
        let field = LocalField::padic(p).unwrap();
        let power = |base| field.integer(base).with_precision(digits).unwrap().pow(20 * digits + 3);
        let (x, y) = (power(3).unwrap(), power(7).unwrap());
        let small = (&x * if p == 2 { 4 } else { p }).with_precision(digits).unwrap();
        Self { square: &x * &x, x, y, small }
    }
}
