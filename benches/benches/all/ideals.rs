//! Ideals of number fields, each from the polynomial on. `ideals.gp` times the same in PARI/GP.

use criterion::Criterion;
use global_fields::{Field, GlobalField, GlobalPolynomial, Options, Result};

/// The paper's E_1 to E_7 at p = 5, each in terms of the earlier ones, which are A, B, ….
const E_FAMILY: [&str; 7] = [
    "x^2 + 5",
    "A^2 + 4*5^3*x",
    "B^3 + 5^11",
    "C^3 + 5^29*x*B",
    "D^2 + 4*5^42*x*A*C^2",
    "E^2 + 5^88*x*C*D",
    "F^3 + 5^295*B*D*E",
];

fn parse(text: &str) -> GlobalPolynomial {
    GlobalField::rationals().parse(text).unwrap()
}

fn e_family(depth: usize) -> GlobalPolynomial {
    let earlier = E_FAMILY[..depth - 1].iter().enumerate().rev();
    let expand =
        |text: String, (i, own)| text.replace(char::from(b'A' + i as u8), &format!("({own})"));
    parse(&earlier.fold(E_FAMILY[depth - 1].into(), expand))
}

fn factor(f: &GlobalPolynomial, options: &Options) -> Result<usize> {
    let field = Field::new(f, options)?;
    let generators = [field.integer(30), field.parse("x^3 + x^2 + 10", options)?];
    Ok(field.ideal(&generators, options)?.factors().count())
}

/// P²·Q⁵ with its two generators, for P above 5 and Q above 3.
fn product(f: &GlobalPolynomial, options: &Options) -> Result<impl Sized + use<>> {
    let field = Field::new(f, options)?;
    let power = |p, exponent| field.primes_above(&parse(p), options)?[0].ideal()?.pow(exponent);
    power("5", 2)?.mul(&power("3", 5)?)?.two_generators(options)
}

pub(crate) fn all(criterion: &mut Criterion) {
    let (mut group, options) =
        (criterion.benchmark_group("ideals"), &Options::new().with_one_thread(true));
    let polynomials = [
        ("x^30 - 2^10*3^7", parse("x^30 - 2^10*3^7")),
        ("(x + 1)^40 + 2^41", parse("(x + 1)^40 + 2^41")),
        ("x^60 - 5^31*6", parse("x^60 - 5^31*6")),
        ("E(5,4)", e_family(4)),
    ];
    for (name, f) in polynomials {
        group.bench_function(format!("factor/{name}"), |b| b.iter(|| factor(&f, options).unwrap()));
    }
    group.bench_function("two generators/E(5,7)", |bencher| {
        let f = e_family(7);
        bencher.iter(|| product(&f, options).unwrap());
    });
}
