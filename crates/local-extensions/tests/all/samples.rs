//! Irreducible polynomials to test on, and other generators of their fields.

use local_extensions::{Extension, FieldOptions, LocalField, Polynomial, base_field, identify};

use crate::common::*;

pub(crate) fn padic(p: u64) -> LocalField {
    LocalField::padic(p).unwrap()
}

/// F_p((t)).
pub(crate) fn series(p: u64) -> LocalField {
    LocalField::new(p, &FieldOptions::new().with_place("t")).unwrap()
}

/// [`for_each_case`], where every third case over Q_2, Q_3 and F_2((t)) moves to an extension that is
/// named by its generators.
pub(crate) fn for_each_base(rounds: u64, property: impl Fn(&mut Case)) {
    let extension = |text| FieldOptions::new().with_extension(text);
    let named = [
        (padic(2), extension("w^2 - 12")),
        (padic(3), extension("3*w^3 - w + 1").with_at("1/w")),
        (series(2), extension("w^2 + t*w + t^3 + t").with_place("t")),
    ];
    let named =
        named.map(|(below, options)| (base_field(below.prime().clone(), &options).unwrap(), below));
    for_each_case(rounds, |case| {
        if let Some((base, _)) = named.iter().find(|(_, below)| *below == case.field)
            && case.seed % 3 == 0
        {
            case.field = base.clone();
        }
        property(case);
    });
}

/// The field of a power of an irreducible polynomial.
pub(crate) fn only_field(f: &Polynomial) -> Extension {
    let mut fields = identify(f).unwrap();
    assert_eq!(fields.len(), 1, "{f}");
    fields.remove(0)
}

pub(crate) fn field_over(base: &LocalField, text: &str) -> Extension {
    only_field(&base.parse(text).unwrap())
}

/// A monic irreducible polynomial of at most this degree, wild whenever p is small enough.
pub(crate) fn irreducible(case: &mut Case, max_degree: usize) -> Polynomial {
    let p = usize::try_from(case.field.prime()).ok().filter(|&p| p <= max_degree);
    let f = match p.filter(|_| !case.one_in(4)) {
        Some(p) => {
            let e = p * case.pick(1..=max_degree / p);
            let f0 = case.pick(1..=max_degree / e);
            let shaped =
                okutsu_types::Type::with_invariants(&case.field.clone(), f0, &[], case.word());
            let phi = shaped.unwrap().representative();
            // Sparse tails give the steep polygons that random ones seldom have.
            let mut tail = case.unit();
            for i in 0..e {
                let digits = case.pick(usize::from(i == 0)..=2) as i64;
                let term = mul(&case.poly(f0, 2), &mul(&case.pi(digits), &pow(&phi, i)));
                tail = add(&tail, &term);
            }
            add(&pow(&phi, e), &mul(&case.pi(1), &tail))
        }
        None => {
            let shaped = case.shaped_type(max_degree).0;
            case.representative(&shaped)
        }
    };
    case.note("f", &f);
    f
}

/// The characteristic polynomial of g(θ), for a root θ of the monic `f`.
pub(crate) fn characteristic(case: &Case, f: &Polynomial, g: &Polynomial) -> Polynomial {
    let n = f.degree();
    let rows: Vec<_> = (0..n).map(|i| mul(g, &case.x(i)).try_rem(f).unwrap()).collect();
    let zero = case.field.polynomial([0]);
    let entry =
        |i: usize, j| sub(&if i == j { case.x(1) } else { zero.clone() }, &rows[i].coefficient(j));
    // The minors of the first rows, by their sets of columns.
    let mut minors = vec![case.x(0)];
    for columns in 1usize..1 << n {
        let row = columns.count_ones() as usize - 1;
        let expand = |sum: Polynomial, j: usize| {
            let term = mul(&entry(row, j), &minors[columns ^ 1 << j]);
            if (columns >> j).count_ones() % 2 == 1 { add(&sum, &term) } else { sub(&sum, &term) }
        };
        minors.push((0..n).filter(|j| columns >> j & 1 == 1).fold(zero.clone(), expand));
    }
    minors.pop().unwrap()
}

/// The characteristic polynomial of a random element, which is often not integral.
pub(crate) fn other_generator(case: &mut Case, f: &Polynomial) -> Polynomial {
    let scale = case.pick(0..=3) as i64 - 1;
    let g = mul(&case.poly(f.degree(), 2), &case.pi(scale));
    let g = add(&g, &case.poly(1, 1));
    let other = characteristic(case, f, &g);
    case.note("other", &other);
    other
}
