//! The tower as a field, and the maps to it and back.

use local_extensions::sfl_lift::roots;
use local_extensions::{Extension, FieldOptions, LocalField, Number, Polynomial, base_field};

use crate::common::*;
use crate::samples::*;

fn over(tower: &LocalField, f: &Polynomial) -> Polynomial {
    tower.parse(&f.to_string()).unwrap()
}

fn for_each_tower(rounds: u64, property: impl Fn(&mut Case, Polynomial, Extension, LocalField)) {
    for_each_base(rounds, |case| {
        let f = irreducible(case, if case.field.is_q_p() { 6 } else { 4 });
        let f = other_generator(case, &f);
        let field = only_field(&f);
        case.note("tower", &field);
        let tower = field.tower().unwrap();
        property(case, f, field, tower);
    });
}

#[test]
fn the_polynomial_has_as_many_roots_in_its_tower_as_there_are_automorphisms() {
    for_each_tower(4, |case, f, field, tower| {
        let precision = case.pick(1..=40) as u64;
        let found = roots(&over(&tower, &f), precision).unwrap();
        assert_eq!(found.len(), field.automorphisms());
        let root = field.root(precision).unwrap();
        assert_eq!(root.precision(), Some(precision as i64));
        let is_ours =
            |other: &Polynomial| root.contains(&tower.number(&other.to_string()).unwrap());
        assert!(found.iter().any(|other| is_ours(other.root())), "{root}");
        assert!(root.contains(&field.root(precision + 25).unwrap()));
    });
}

#[test]
fn the_way_back_undoes_the_image() {
    for_each_tower(2, |case, f, field, tower| {
        let precision = case.pick(1..=30) as u64;
        let g = mul(&case.poly(f.degree() + 2, 2), &case.scalar(2));
        case.note("g", &g);
        let image = field.image(&g, precision).unwrap();
        let value: Number =
            over(&tower, &g).evaluate(&field.root(precision + 80).unwrap()).unwrap();
        assert!(image.contains(&value), "{image} and {value}");
        let back = field.preimage(&image, precision).unwrap();
        assert!(back.degree() < field.degree());
        assert_eq!(field.image(&back, precision).unwrap(), image);
    });
}

#[test]
fn a_field_embeds_where_its_polynomial_has_a_root() {
    for_each_tower(4, |case, _, field, tower| {
        for _ in 0..6 {
            let g = irreducible(case, 3);
            let has_root = !roots(&over(&tower, &g), 1).unwrap().is_empty();
            assert_eq!(only_field(&g).embeds_in(&field).unwrap(), has_root);
        }
    });
}

#[test]
fn the_root_of_a_deep_polynomial_is_a_root() {
    let text = "(((x^2 + 5)^2 + 4*5^3*x)^3 + 5^11)^3 + 5^29*x*((x^2 + 5)^2 + 4*5^3*x)";
    let field = field_over(&padic(5), text);
    let f = field.tower().unwrap().parse(text).unwrap();
    let root = field.root(2000).unwrap().to_exact().with_precision(2000).unwrap();
    let value = f.evaluate(&root).unwrap();
    assert!(value.valuation().is_none() && value.precision() >= Some(2000), "{value}");
}

#[test]
fn inseparable_factors_and_poles_have_roots_in_their_towers() {
    let laurent = FieldOptions::new().with_place("t");
    let ramified = laurent.clone().with_extension("w^3 + t*w + t");
    for (options, text) in [
        (&laurent, "x^4 + t + t^2"),
        (&laurent, "t^3*x^4 + t^2*x^2 + 1"),
        (&laurent, "(x^2 + x + 1)^4 + t"),
        (&ramified, "x^4 + x^2 + 1 + w + w^4"),
    ] {
        let f = base_field(2, options).unwrap().parse(text).unwrap();
        let field = only_field(&f);
        let value = over(&field.tower().unwrap(), &f).evaluate(&field.root(40).unwrap()).unwrap();
        assert!(value.valuation().is_none() && value.precision() >= Some(30), "{text}: {value}");
    }
}
