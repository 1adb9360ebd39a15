//! All the fields of some degrees, against the known counts and Serre's mass formula.

use std::collections::BTreeMap;

use local_extensions::{Extension, LocalField, Polynomial};

use crate::samples::*;

/// Polynomials with more non-zero digits are left out for speed. The mass shows that no field is.
fn max_weight(p: i64) -> usize {
    if p == 2 { 6 } else { 4 }
}

/// The distinct fields of some polynomials, which must be all those with their e and f.
///
/// Serre's formula says that Σ q^(e − 1 − c/f)·f/#Aut = 1 over the fields with given e and f.
/// So no field is missing if the sum is 1, and it would pass 1 if one field had two names.
fn census(p: u64, polynomials: impl Iterator<Item = Polynomial>) -> Vec<Extension> {
    let mut fields = BTreeMap::new();
    for field in polynomials.map(|f| only_field(&f)) {
        let known = fields.entry(field.canonical().unwrap().to_string()).or_insert(field.clone());
        assert_eq!(known.to_string(), field.to_string());
    }
    let fields: Vec<_> = fields.into_values().collect();
    let (n, f) = (fields[0].degree() as u64, fields[0].f() as u64);
    let largest = fields.iter().filter_map(Extension::discriminant_exponent).max().unwrap();
    // The formula times n·p^largest.
    let mass = |field: &Extension| {
        let exponent = largest + n - f - field.discriminant_exponent().unwrap();
        f * (n / field.automorphisms() as u64) * p.pow(exponent as u32)
    };
    assert_eq!(fields.iter().map(mass).sum::<u64>(), n * p.pow(largest as u32));
    for (i, a) in fields.iter().enumerate() {
        for (j, b) in fields.iter().enumerate() {
            assert_eq!(a.is_isomorphic(b).unwrap(), i == j, "{a} and {b}");
        }
    }
    fields
}

/// Every φ^e + p·Σ c_j·φ^j with c_0 a unit, where c_j has a lower degree than φ, and `digits[j]` digits.
fn eisenstein(base: &LocalField, phi: &str, digits: &[u32]) -> impl Iterator<Item = Polynomial> {
    let (p, phi) = (i64::try_from(base.prime()).unwrap(), base.parse(phi).unwrap());
    let count = p.pow(digits.iter().sum::<u32>() * phi.degree() as u32);
    let weight = move |index: i64| {
        std::iter::successors(Some(index), |&rest| (rest > 0).then_some(rest / p))
            .filter(|rest| rest % p != 0)
            .count()
    };
    (0..count).filter(move |&index| weight(index) <= max_weight(p)).filter_map(move |mut index| {
        let (mut f, mut is_unit) = (base.polynomial([1]), false);
        for &digits in digits.iter().rev() {
            let mut next = || {
                let coordinate = index % p.pow(digits);
                index /= p.pow(digits);
                coordinate
            };
            let coordinates: Vec<_> = (0..phi.degree()).map(|_| next()).collect();
            is_unit = coordinates.iter().any(|coordinate| coordinate % p != 0);
            f = &f * &phi + base.polynomial(coordinates) * p;
        }
        is_unit.then_some(f)
    })
}

fn count(p: u64, phi: &str, digits: &[u32]) -> usize {
    census(p, eisenstein(&padic(p), phi, digits)).len()
}

#[test]
fn the_quartic_fields_over_q2_number_59() {
    // With the unramified one.
    assert_eq!([count(2, "x", &[4, 3, 3, 2]), count(2, "x^2 + x + 1", &[3, 2])], [48, 10]);
}

#[test]
fn the_cubic_fields_over_q3_number_10() {
    assert_eq!(count(3, "x", &[3, 2, 2]), 9);
}

#[test]
fn the_totally_ramified_sextic_fields_over_q3_number_51() {
    assert_eq!(count(3, "x", &[2, 2, 2, 2, 1, 1]), 51);
}

#[test]
fn tame_fields_have_the_right_mass() {
    assert_eq!(count(7, "x", &[1, 0, 0, 0, 0, 0]), 6);
    assert_eq!(count(2, "x^2 + x + 1", &[1, 0, 0]), 2);
    assert_eq!(count(5, "x^2 + 2", &[1, 0, 0, 0, 0, 0, 0, 0]), 6);
}
