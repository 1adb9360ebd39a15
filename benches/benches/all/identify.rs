//! The field of a polynomial: its tower, invariants, label and canonical polynomial.

use criterion::Criterion;
use finite_rings::internals::SplitMix;
use local_extensions::{LocalField, Polynomial, identify};

/// How many fields of each degree the median is taken over.
const FIELDS: usize = 101;

pub(crate) fn all(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("identify");
    let q2 = LocalField::padic(2).unwrap();
    for degree in [8, 16, 32] {
        let mut random = SplitMix::new(1);
        let fields: Vec<_> = (0..FIELDS).map(|_| wild_field(&q2, degree, &mut random)).collect();
        group.bench_function(format!("median of degree {degree} over Q_2"), |bencher| {
            bencher.iter_custom(|rounds| (0..rounds).map(|_| median_time(&fields)).sum());
        });
    }
    for text in ["x^16 + 1", "x^16 + 2", "x^64 + 2"] {
        let f = q2.parse(text).unwrap();
        group.bench_function(text, |bencher| bencher.iter(|| identify(&f).unwrap()));
    }
    let deep = deep_polynomial();
    group.bench_function("tower of E(5,6)", |bencher| bencher.iter(|| identify(&deep).unwrap()));
    group.bench_function("tower of E(5,6), with the root to 20 digits of 5", |bencher| {
        bencher.iter(|| identify(&deep).unwrap()[0].root(20 * deep.degree() as u64).unwrap());
    });
}

fn median_time(fields: &[Polynomial]) -> std::time::Duration {
    let time = |f| {
        let start = std::time::Instant::now();
        std::hint::black_box(identify(f).unwrap());
        start.elapsed()
    };
    let mut times: Vec<_> = fields.iter().map(time).collect();
    times.sort_unstable();
    times[times.len() / 2]
}

/// A wild field with f = 1 or 2, by a generator that is far from a uniformizer.
///
/// The coefficients of its Eisenstein polynomial have valuations up to that of 2e. Uniform ones would
/// nearly always give the smallest discriminants, which are the easiest.
fn wild_field(q2: &LocalField, degree: usize, random: &mut SplitMix) -> Polynomial {
    let phi =
        q2.parse(if random.next_word().is_multiple_of(4) { "x^2 + x + 1" } else { "x" }).unwrap();
    let e = degree / phi.degree();
    let least = 1 + random.next_word() % u64::from(e.ilog2() + 1);
    let mut f = q2.polynomial([1]);
    for j in (0..e).rev() {
        let digits: Vec<_> =
            (0..phi.degree()).map(|_| (random.next_word() % 64) << least).collect();
        f = &f * &phi + q2.polynomial(digits) * if j == 0 { 2 } else { 1 };
    }
    // The roots become 8·θ + 5.
    let scaled = (f + 2).compose(&q2.parse("(x - 5)/8").unwrap()).unwrap();
    scaled * q2.polynomial([8]).pow(degree as u32).unwrap()
}

/// E_6 of the paper for p = 5, of degree 144 and depth 6.
fn deep_polynomial() -> Polynomial {
    let a = "(x^2 + 5)";
    let b = format!("({a}^2 + 4*5^3*x)");
    let c = format!("({b}^3 + 5^11)");
    let d = format!("({c}^3 + 5^29*x*{b})");
    let e = format!("({d}^2 + 4*5^42*x*{a}*{c}^2)");
    LocalField::padic(5).unwrap().parse(&format!("{e}^2 + 5^88*x*{c}*{d}")).unwrap()
}
