//! What must hold for every field, over every kind of base.

use local_extensions::{Extension, identify};

use crate::common::*;
use crate::samples::*;

fn invariants(field: &Extension) -> String {
    let ramification = (field.ramification_polygon(), field.swan_slopes(), field.inseparability());
    let sizes = (field.e(), field.f(), field.discriminant_exponent(), field.automorphisms());
    format!("{sizes:?} {ramification:?} {:?} {:?}", field.family(), field.canonical())
}

#[test]
fn another_generator_gives_the_same_answer() {
    for_each_base(8, |case| {
        let f = irreducible(case, if case.field.is_function_field() { 4 } else { 6 });
        let (field, other) = (only_field(&f), only_field(&other_generator(case, &f)));
        assert!(other.embeds_in(&field).unwrap());
        let is_generator = other.degree() == field.degree();
        assert_eq!(field.is_isomorphic(&other).unwrap(), is_generator);
        assert_eq!(field.embeds_in(&other).unwrap(), is_generator);
        if is_generator {
            assert_eq!(invariants(&other), invariants(&field));
            // The tower is unique once ν is, and a Conway polynomial is.
            if field.f() == 1 || field.canonical().is_some() {
                assert_eq!(other.to_string(), field.to_string());
            }
        }
    });
}

#[test]
fn the_canonical_polynomial_defines_the_field() {
    for_each_base(30, |case| {
        if case.field.is_q_p() && *case.field.prime() <= 3u32 {
            let field = only_field(&irreducible(case, 12));
            let again = only_field(field.canonical().unwrap());
            assert!(again.is_isomorphic(&field).unwrap());
            assert_eq!(invariants(&again), invariants(&field));
        }
    });
}

#[test]
fn the_discriminant_exponent_is_that_of_the_polynomial_less_twice_the_index() {
    for_each_base(4, |case| {
        let f = irreducible(case, 6);
        let field = only_field(&f);
        let index = field.factor(1).unwrap().invariants().unwrap().index() as i64;
        let exponent = f.discriminant().unwrap().valuation().map(|v| (v - 2 * index) as u64);
        assert_eq!(field.discriminant_exponent(), exponent);
        assert_eq!(field.is_separable(), exponent.is_some());
    });
}

#[test]
fn a_product_has_the_fields_of_its_factors() {
    for_each_base(3, |case| {
        let members = case.cluster(3, 4);
        let powers: Vec<_> = (1..).zip(&members).map(|(k, (g, _))| pow(g, k)).collect();
        let f = mul(&product(&powers), &case.scalar(2));
        case.note("f", &f);
        let fields = identify(&f).unwrap();
        assert_eq!(fields.len(), members.len());
        for field in fields {
            let member = &members[field.multiplicity() - 1].0;
            assert_eq!(invariants(&field), invariants(&only_field(member)));
            for precision in [1, 45] {
                assert!(agree(field.factor(precision).unwrap().poly(), member, precision));
            }
        }
    });
}
