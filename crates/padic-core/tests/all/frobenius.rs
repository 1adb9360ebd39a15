//! Frobenius, embeddings and series of digits.

use padic_core::{ErrorKind, FieldOptions, LocalField, Number};

fn field(p: u32, degree: usize, place: &str, eisenstein: &str) -> LocalField {
    let mut options = FieldOptions::new().with_unramified_degree(degree);
    if !place.is_empty() {
        options = options.with_place(place);
    }
    if !eisenstein.is_empty() {
        options = options.with_eisenstein(eisenstein);
    }
    LocalField::new(p, &options).unwrap()
}

/// Seeded balls of 12 digits, with valuations on both sides of 0.
fn samples(field: &LocalField) -> Vec<Number> {
    let pi = field.uniformizer().coefficients().unwrap().remove(0);
    let residues = field.residue_field();
    let mut digits = residues.random_elements(7).map(|d| field.representative(&d).unwrap());
    let sample = |shift: i64| {
        let sum = digits.by_ref().take(12).fold(field.integer(0), |sum, digit| sum * &pi + digit);
        sum.with_precision(12).unwrap() * pi.pow(shift).unwrap()
    };
    (-2..3).map(sample).collect()
}

fn check_homomorphism(field: &LocalField, map: impl Fn(&Number) -> Number) {
    for pair in samples(field).windows(2) {
        let [x, y] = pair else { unreachable!() };
        assert_eq!(map(&(x + y)), map(x) + map(y), "{field}");
        assert_eq!(map(&(x * y)), map(x) * map(y), "{field}");
    }
}

#[test]
fn frobenius_is_an_automorphism_that_lifts_the_power() {
    for field in [
        field(2, 5, "", ""),
        field(3, 2, "", "b^3 + 3*b + 6"),
        field(2, 3, "t", ""),
        field(3, 2, "1/t", ""),
        field(3, 2, "t + a", ""),
        field(2, 2, "t", "b^4 + t*b + t"),
        field(3, 1, "t^2 + 1", ""),
    ] {
        check_homomorphism(&field, |x| x.frobenius(1).unwrap());
        let f = field.residue_field().degree() as i64;
        for x in samples(&field) {
            let (image, residue) = (x.frobenius(1).unwrap(), |x: &Number| x.unit_part()?.residue());
            assert_eq!(residue(&image).unwrap(), residue(&x).unwrap().frobenius(1), "{field}");
            assert_eq!(image.frobenius(f - 1).unwrap(), x, "{field}");
            assert_eq!(image.frobenius(-1).unwrap(), x, "{field}");
        }
    }
}

#[test]
fn conway_embeddings_commute() {
    for (p, place, eisenstein) in [(2, "", ""), (3, "", "b^2 + 3"), (2, "t", "b^3 + t")] {
        let [small, middle] = [2, 4].map(|degree| field(p, degree, place, ""));
        let [ramified, large] = [4, 8].map(|degree| field(p, degree, place, eisenstein));
        check_homomorphism(&small, |x| large.embed(x).unwrap());
        check_homomorphism(&ramified, |x| large.embed(x).unwrap());
        for x in samples(&small) {
            let image = large.embed(&x).unwrap();
            for between in [&middle, &ramified] {
                assert_eq!(large.embed(&between.embed(&x).unwrap()).unwrap(), image);
            }
            assert_eq!(large.embed(&x.frobenius(1).unwrap()).unwrap(), image.frobenius(1).unwrap());
        }
    }
}

#[test]
fn maps_that_do_not_exist_are_refused() {
    let (q9, twisted) = (field(3, 2, "", ""), field(3, 2, "", "b^2 + 3*a"));
    let other = LocalField::new(3, &FieldOptions::new().with_unramified("a^2 + 1")).unwrap();
    let a = |field: &LocalField| field.number("a").unwrap().with_precision(4).unwrap();
    for refused in [
        q9.number("a").unwrap().frobenius(1),
        a(&twisted).frobenius(1),
        field(3, 3, "", "").embed(&a(&q9)),
        field(5, 2, "", "").embed(&a(&q9)),
        field(3, 4, "", "").embed(&a(&other)),
        q9.embed(&a(&twisted)),
    ] {
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::Invalid);
    }
    let half = LocalField::padic(3).unwrap().number("1/2").unwrap();
    assert_eq!(q9.embed(&half).unwrap().frobenius(1).unwrap(), q9.number("1/2").unwrap());
}

#[test]
fn a_polynomial_prints_as_series_that_read_back() {
    for (field, text, series) in [
        (field(5, 1, "", ""), "x^3 + (7 + O(5^2))*x + O(5)", "x^3 + (2 + 5 + O(5^2))*x + O(5)"),
        (field(5, 1, "", ""), "5*y^2 - y + 1/2", "5*y^2 + (-1)*y + (1/2)"),
        (field(3, 1, "t", "b^4 - t"), "x + t*b^2 + O(b^9)", "x + (b^6 + O(b^9))"),
    ] {
        let f = field.parse(text).unwrap();
        assert_eq!(f.to_series().unwrap(), series);
        assert_eq!(field.parse(series).unwrap(), f);
    }
}
