//! Montes' algorithm, lifting, and whole factorizations over local fields.

use criterion::{BenchmarkId, Criterion, Throughput};
use finite_rings::internals::SplitMix;
use rayon::{ThreadPool, ThreadPoolBuilder};
use sfl_lift::{
    Algorithm, FieldOptions, HenselLift, Lift, LocalField, Polynomial, factor, factor_many, montes,
};

/// A name, the residue characteristic, and a polynomial; one with a t is over F_p((t)).
type Case = (&'static str, u64, &'static str);

const DEEP: Case =
    ("E(5,4)", 5, "(((x^2 + 5)^2 + 4*5^3*x)^3 + 5^11)^3 + 5^29*x*((x^2 + 5)^2 + 4*5^3*x)");
const SHIFTED: Case = ("A(2,50,5001,100)", 2, "(x + 2^101 - 1)^50 + 2^5001");
const REDUCIBLE: [Case; 4] = [
    ("B(7,1000)", 7, "(x^2 - 2*x + 4)^3 + 7^1000"),
    ("C(5,100)", 5, "((x^6 + 20*x^3 + 75*x^2 + 100)^2 + 5^6)^3 + 5^100"),
    ("C(t:5,100)", 5, "((x^6 + 4*t*x^3 + 3*t^2*x^2 + 4*t^2)^2 + t^6)^3 + t^100"),
    ("D(7,29,10,3)", 29, "(x^6 + x^5 + x^4 + x^3 + x^2 + x + 1)^10 + 29^3"),
];

pub(crate) fn all(criterion: &mut Criterion) {
    approximations(criterion);
    lifting(criterion);
    factorizations(criterion);
    batches(criterion);
}

fn polynomial((_, p, text): Case) -> Polynomial {
    let options = FieldOptions::new();
    let options = if text.contains('t') { options.with_place("t") } else { options };
    LocalField::new(p, &options).unwrap().parse(text).unwrap()
}

fn random_monic(field: &LocalField, degree: usize, random: &mut SplitMix) -> Polynomial {
    field.polynomial((0..degree).map(|_| random.next_word() >> 34).chain([1]))
}

fn pool(threads: usize) -> ThreadPool {
    ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}

fn approximations(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("montes");
    for case in [DEEP, SHIFTED].into_iter().chain(REDUCIBLE) {
        group.bench_function(case.0, |bencher| {
            let f = polynomial(case);
            bencher.iter(|| montes::approximations(&f).unwrap());
        });
    }
}

fn lifting(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("lifting");
    for precision in [200, 2000] {
        for (case, algorithm) in REDUCIBLE
            .into_iter()
            .flat_map(|case| [(case, Algorithm::Full), (case, Algorithm::Short)])
        {
            let id = BenchmarkId::new(format!("{algorithm:?} {}", case.0), precision);
            group.bench_function(id, |bencher| {
                let found = montes::approximations(&polynomial(case)).unwrap();
                let start = || Lift::from_approximation(&found.factors()[0], algorithm);
                bencher.iter(|| start().to_precision(precision).unwrap());
            });
        }
        let [f, phi] = ["(x^4 + 3)*(x^76 + x + 5) + 17*(x + 2)^79", "x^4 + 3"]
            .map(|text| polynomial(("", 17, text)));
        group.bench_function(BenchmarkId::new("direct", precision), |bencher| {
            bencher.iter(|| Lift::direct(&f, &phi).unwrap().to_precision(precision).unwrap());
        });
        group.bench_function(BenchmarkId::new("Hensel", precision), |bencher| {
            bencher.iter(|| HenselLift::new(&f, &phi).unwrap().to_precision(precision).unwrap());
        });
    }
}

fn factorizations(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("factor");
    let mut bench = |name: String, f: &Polynomial, precision, threads| {
        group.bench_function(BenchmarkId::new(name, precision), |bencher| {
            let pool = pool(threads);
            bencher.iter(|| pool.install(|| factor(f, precision).unwrap()));
        });
    };
    for (p, degree, precision) in [(101, 20, 20), (2, 100, 1000), (17, 500, 100), (5, 10, 100_000)]
    {
        let f = random_monic(&LocalField::padic(p).unwrap(), degree, &mut SplitMix::new(1));
        for threads in [1, 2] {
            bench(
                format!("random, degree {degree}, p = {p}, threads {threads}"),
                &f,
                precision,
                threads,
            );
        }
    }
    // Each level doubles the degree, from 2 to 256.
    let deepen = |(phi, below, value): (String, String, u64), _| {
        (format!("({phi})^2 + 5^{value}*({below})"), phi, 2 * value + 1)
    };
    let deep = (0..7).fold(("x^2 + 5".into(), "x".into(), 3), deepen).0;
    bench("deep".into(), &LocalField::padic(5).unwrap().parse(&deep).unwrap(), 100, 1);
    // Many roots, to many digits.
    let roots_of_unity = LocalField::padic(1009).unwrap().parse("x^1008 - 1").unwrap();
    for threads in [1, 2] {
        bench(format!("x^1008 - 1, threads {threads}"), &roots_of_unity, 300, threads);
    }
    // Roots that converge, so that each polygon parts one of them from the rest.
    for count in [30, 60, 120] {
        let comb: String = (0..count).map(|i| format!("(x - (3^{i} - 1)/2)")).collect();
        let f = LocalField::padic(3).unwrap().parse(&comb).unwrap();
        bench(format!("comb of {count}"), &f, 20, 1);
    }
    for count in [2, 4, 8, 16, 32] {
        let product = |factor: fn(u32) -> String| (1..=count).map(factor).collect::<String>();
        // Factors that are all apart mod p, and roots that all agree mod p.
        let blocks = product(|i| format!("((x + {i})^6 + 1009^5)")) + " + 1009^12";
        let cluster = product(|i| format!("(x + 1009*{i})")) + " + 1009^40";
        for (name, text) in [("blocks", blocks), ("cluster", cluster)] {
            let f = LocalField::padic(1009).unwrap().parse(&text).unwrap();
            bench(format!("{name} of {count}"), &f, 100, 1);
        }
    }
}

fn batches(criterion: &mut Criterion) {
    const JOBS: usize = 2000;
    let mut group = criterion.benchmark_group("factor_many");
    group.throughput(Throughput::Elements(JOBS as u64));
    for (p, degree) in [(3, 4), (2, 8), (5, 12)] {
        for threads in [1, 2] {
            let id = BenchmarkId::new(format!("degree {degree}, p = {p}, threads"), threads);
            group.bench_function(id, |bencher| {
                let (field, random) = (LocalField::padic(p).unwrap(), &mut SplitMix::new(1));
                let jobs: Vec<_> =
                    (0..JOBS).map(|_| random_monic(&field, degree, random)).collect();
                let pool = pool(threads);
                bencher.iter_with_large_drop(|| pool.install(|| factor_many(&jobs, 20)));
            });
        }
    }
}
