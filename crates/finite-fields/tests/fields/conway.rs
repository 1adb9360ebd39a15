//! Conway polynomials against their definition.

use finite_fields::{
    ErrorKind, FieldPolynomial, FiniteField, Natural, conway_polynomial, standard_polynomial,
};

/// The definition, word for word.
fn by_definition(p: u32, n: u32) -> FieldPolynomial {
    let prime = FiniteField::prime(p).unwrap();
    let lower: Vec<_> =
        (1..n).filter(|d| n.is_multiple_of(*d)).map(|d| (d, by_definition(p, d))).collect();
    let candidate = |number: u32| {
        let signed = |i: u32| i64::from(number / p.pow(i) % p) * (-1i64).pow(n - i);
        prime.polynomial((0..n).map(signed).chain([1]))
    };
    let qualifies = |f: &FieldPolynomial| {
        prime.extension(f).map(|field| field.generator()).is_ok_and(|root| {
            let norm = |d: u32| root.pow((p.pow(n) - 1) / (p.pow(d) - 1));
            root.multiplicative_order() == Ok(Natural::from(p.pow(n) - 1))
                && lower.iter().all(|(d, lower)| lower.evaluate(&norm(*d)).unwrap().is_zero())
        })
    };
    (0..).map(candidate).find(qualifies).unwrap()
}

#[test]
fn small_fields_follow_the_definition() {
    for (p, max_degree) in [(2, 16), (3, 9), (5, 6), (7, 6), (11, 4), (101, 3)] {
        for n in 1..=max_degree {
            assert_eq!(conway_polynomial(p, n as usize), Ok(by_definition(p, n)), "{p}^{n}");
        }
    }
}

#[test]
fn the_generator_is_the_primitive_element() {
    for (p, n) in [(2u64, 30), (2, 61), (3, 12), (101, 6), (1009, 4), (4_294_967_291, 2)] {
        let field = FiniteField::conway(p, n).unwrap();
        assert_eq!(field.primitive_element(), Ok(field.generator()));
        let root = field.prime_field().primitive_element();
        assert_eq!(Ok(field.generator().norm()), root);
        assert_eq!(standard_polynomial(p, n).ok(), field.modulus());
    }
}

#[test]
fn larger_fields_have_a_fixed_polynomial() {
    let mersenne = (1u128 << 127) - 1;
    for (p, n, text) in
        [(2, 64, "x^64 + x^4 + x^3 + x + 1"), (2, 46, "x^46 + x + 1"), (mersenne, 2, "x^2 + 1")]
    {
        assert_eq!(conway_polynomial(p, n).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(standard_polynomial(p, n).unwrap().to_string(), text);
    }
    assert_eq!(standard_polynomial(9, 2).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(conway_polynomial(3, 0).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn long_searches_keep_their_results() {
    for (p, n, text) in [
        (2, 32, "x^32 + x^15 + x^9 + x^7 + x^4 + x^3 + 1"),
        (3, 12, "x^12 + x^6 + x^5 + x^4 + x^2 + 2"),
        (31, 10, "x^10 + 30*x^5 + 26*x^4 + 13*x^3 + 13*x^2 + 13*x + 3"),
        (37, 12, "x^12 + 4*x^7 + 31*x^6 + 10*x^5 + 23*x^4 + 23*x^3 + 18*x^2 + 33*x + 2"),
        (101, 4, "x^4 + x^2 + 78*x + 2"),
    ] {
        assert_eq!(conway_polynomial(p, n).unwrap().to_string(), text);
    }
}
