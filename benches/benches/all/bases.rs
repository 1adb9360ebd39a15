//! One field of degree 8 given as an `extension` and as a tower, with one polynomial over both.

use criterion::{BenchmarkId, Criterion};
use finite_rings::internals::SplitMix;
use local_extensions::base_field;
use sfl_lift::{FieldOptions, LocalField, Options, factor_with, roots};

const DEGREE: usize = 50;
const DIGITS: u64 = 200;

/// A name, p, the extension, and the unramified degree and Eisenstein polynomial of the same field.
type Pair = (&'static str, u64, &'static str, usize, Option<&'static str>);

const PAIRS: [Pair; 6] = [
    ("Q_2(zeta_16)", 2, "w^8 + 1", 1, Some("(b + 1)^8 + 1")),
    ("Q_2(sqrt 2,3,5)", 2, SWINNERTON_DYER, 2, Some("b^4 + 4*b^3 + 2*b^2 - 4*b - 2")),
    ("Q_3(zeta_15)", 3, "polcyclo(15, w)", 4, Some("b^2 + 3")),
    ("Q_5(zeta_15)", 5, "polcyclo(15, w)", 2, Some("b^4 + 5")),
    ("Q_5(2^(1/8))", 5, "w^8 - 2", 8, None),
    ("Q_101,e=4,f=2", 101, "(w^2 - 2)^4 - 101", 2, Some("b^4 - 101")),
];

/// Its root generates an order of index 2^27 in the 2-adic integers of its field.
const SWINNERTON_DYER: &str = "w^8 - 40*w^6 + 352*w^4 - 960*w^2 + 576";

pub(crate) fn all(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("bases");
    let options = Options::new().with_one_thread(true);
    for (name, p, extension, degree, eisenstein) in PAIRS {
        let as_extension = FieldOptions::new().with_extension(extension);
        let as_tower = FieldOptions::new().with_unramified_degree(degree);
        let as_tower = eisenstein.into_iter().fold(as_tower, FieldOptions::with_eisenstein);
        for shape in ["generic", "clusters"] {
            let fields = [&as_extension, &as_tower].map(|field| base_field(p, field).unwrap());
            let texts = texts(&fields, shape == "clusters");
            let id = |presentation| BenchmarkId::new(format!("{name}/{shape}"), presentation);
            for (i, presentation) in ["extension", "tower"].into_iter().enumerate() {
                let f = fields[i].parse(&texts[i]).unwrap();
                group.bench_function(id(presentation), |bencher| {
                    bencher.iter(|| factor_with(&f, DIGITS, &options).unwrap());
                });
            }
            group.bench_function(id("extension with set-up"), |bencher| {
                bencher.iter(|| {
                    let f = base_field(p, &as_extension).unwrap().parse(&texts[0]).unwrap();
                    factor_with(&f, DIGITS, &options).unwrap()
                });
            });
        }
    }
}

/// A random monic polynomial in w, and its image in the tower to twice the digits.
fn texts([extension, tower]: &[LocalField; 2], has_clusters: bool) -> [String; 2] {
    let mut random = SplitMix::new(1);
    let mut monic = |degree: usize| {
        let terms = (0..8 * degree)
            .map(|k| format!("{}*w^{}*x^{}", random.next_word() >> 54, k % 8, k / 8));
        format!("(x^{degree} + {})", terms.collect::<Vec<_>>().join(" + "))
    };
    let text = match has_clusters {
        false => monic(DEGREE),
        true => format!(
            "{}^5*{}^10 + ({})^20*{}",
            monic(6),
            monic(2),
            extension.uniformizer(),
            monic(DEGREE - 1)
        ),
    };
    let f = extension.parse(&text).unwrap();
    let defining = extension.generators()[0].polynomial().to_string();
    let root = roots(&tower.parse(&defining).unwrap(), 3 * DIGITS).unwrap()[0].root().to_string();
    let image = tower.parse(&f.to_string().replace('w', &format!("({root})"))).unwrap();
    let cut = |c: padic_core::Number| c.with_precision(2 * DIGITS as i64).unwrap().to_exact();
    let image: Vec<_> = image.coefficients().unwrap().into_iter().map(cut).collect();
    [f.to_string(), tower.polynomial_from(&image).unwrap().to_string()]
}
