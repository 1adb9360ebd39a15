//! Fields whose invariants are known.

use local_extensions::{Extension, FieldOptions, Fraction, LocalField, identify};

use crate::samples::*;

fn slopes(slopes: Option<&[Fraction]>) -> String {
    slopes.unwrap().iter().map(Fraction::to_string).collect::<Vec<_>>().join(" ")
}

fn summary(field: &Extension) -> String {
    format!(
        "{} | {:?} | {} | {:?} | {} | {}",
        field.family().unwrap(),
        field.ramification_polygon().unwrap(),
        slopes(field.swan_slopes()),
        field.inseparability().unwrap(),
        field.automorphisms(),
        field.canonical().unwrap(),
    )
}

/// A released canonical polynomial or label may never change. Those from the seventh line on were also
/// found by a GP program that tries every move and takes characteristic polynomials.
#[test]
fn fields_keep_their_names() {
    for line in include_str!("names.txt").lines() {
        let [p, text, expected] = line.splitn(3, " | ").collect::<Vec<_>>()[..] else { panic!() };
        assert_eq!(summary(&field_over(&padic(p.parse().unwrap()), text)), expected, "{text}");
    }
}

#[test]
fn slopes_and_residual_polynomials_follow_the_polygon() {
    let field = field_over(&padic(3), "x^6 + 3*x + 3");
    assert_eq!(field.eisenstein(), Some("b^6 + 6*b + 3"));
    assert_eq!(slopes(field.rams()), "1/2");
    assert_eq!(slopes(field.artin_slopes().as_deref()), "5/4");
    assert_eq!(field.residual_polynomials().unwrap(), ["2*z + 1", "z^3 + 2"]);
}

#[test]
fn a_large_residue_field_has_all_but_a_canonical_polynomial() {
    let field = field_over(&padic((1 << 61) - 1), "(x^2 + 1)^3 + 2^61 - 1");
    assert_eq!(field.family(), Some("2305843009213693951.2.3.4a"));
    assert_eq!((field.canonical(), field.automorphisms()), (None, 6));

    let wild = field_over(&padic(2), "(x^33 + x^10 + 1)^2 + 2");
    assert_eq!((wild.family(), wild.canonical()), (Some("2.33.2.99a"), None));
    assert_eq!(wild.automorphisms(), 66);
    assert!(field_over(&padic(2), "x^31 + x^3 + 1").canonical().is_some());
}

#[test]
fn cyclotomic_fields_are_galois_and_nested() {
    let q2 = padic(2);
    let fields = [2, 4, 8, 16, 32].map(|n| field_over(&q2, &format!("x^{n} + 1")));
    for (k, field) in (1..).zip(&fields) {
        assert_eq!(field.automorphisms(), field.degree());
        assert_eq!(field.discriminant_exponent(), Some(k << k));
        assert!(field.embeds_in(&fields[4]).unwrap());
    }
    assert!(!field_over(&q2, "x^4 - 2").embeds_in(&fields[4]).unwrap());
}

#[test]
fn artin_schreier_fields_have_their_conductor() {
    for (p, m) in [(2, 1), (2, 101), (3, 20), (5, 7)] {
        let field = field_over(&series(p), &format!("x^{p} - x - 1/t^{m}"));
        assert_eq!(slopes(field.swan_slopes()), m.to_string());
        assert_eq!(field.discriminant_exponent(), Some((p - 1) * (m + 1)));
        assert_eq!((field.automorphisms(), field.family()), (p as usize, None));
    }
}

#[test]
fn an_inseparable_field_has_a_tower_and_no_ramification_invariants() {
    let base = series(2);
    let field = field_over(&base, "x^8 + t*x^4 + t + t^30");
    assert!(!field.is_separable());
    assert_eq!((field.eisenstein(), field.automorphisms()), (Some("b^8 + t*b^4 + t"), 2));
    assert_eq!((field.discriminant_exponent(), field.ramification_polygon()), (None, None));
    assert_eq!((field.swan_slopes(), field.inseparability()), (None, None));
    for (text, embeds) in [("x^4 + t^3 + t^2", true), ("x^2 + t*x + t", true), ("x^8 + t", false)] {
        assert_eq!(field_over(&base, text).embeds_in(&field).unwrap(), embeds, "{text}");
    }
}

#[test]
fn a_derivative_that_is_only_small_is_not_taken_for_zero() {
    let fields = identify(&series(2).parse("(x^2 + t^70*x + t)*(x^2 + t)^2").unwrap()).unwrap();
    let mut found: Vec<_> =
        fields.iter().map(|f| (f.multiplicity(), f.discriminant_exponent())).collect();
    found.sort_unstable();
    assert_eq!(found, [(1, Some(140)), (2, None)]);
}

#[test]
fn a_base_with_generators_gets_new_letters() {
    let options = FieldOptions::new().with_unramified("a^2 + 1").with_eisenstein("b^2 - 3");
    let field = field_over(&LocalField::new(3, &options).unwrap(), "(x^2 - a - 1)^5 - b");
    assert!(field.unramified().unwrap().starts_with("a1^2"));
    assert_eq!(field.eisenstein(), Some("b1^5 + b"));
}
