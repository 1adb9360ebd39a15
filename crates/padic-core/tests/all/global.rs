//! One polynomial at several primes.

use padic_core::{ErrorKind, FieldOptions, FiniteField, GlobalField, LocalField};

use crate::balls::number;
use crate::fields::{for_each_case, further_field};

/// What is read at one of `fields` is, at each other, what would be read there.
fn assert_carried(fields: &[(u32, &str)], texts: &[&str]) {
    let fields: Vec<_> = fields.iter().map(|(p, options)| further_field(*p, options)).collect();
    for text in texts {
        for (from, to) in fields.iter().flat_map(|from| fields.iter().map(move |to| (from, to))) {
            let f = from.parse(text).unwrap().to_global().unwrap();
            assert_eq!(to.complete(&f), to.parse(text), "{text} from {from} to {to}");
            assert_eq!(to.global_field().parse(text), Ok(f), "{text} from {from} to {to}");
        }
    }
}

#[test]
fn a_number_field_is_the_same_at_every_prime() {
    let cubic = "extension 8*w^3 - 9";
    assert_carried(
        &[(2, "extension 8*w^3 - 9; at 2*w + 1"), (3, cubic), (7, cubic)],
        &["x^2/6 - w*x + 1/(w + 1)", "0", "w^2"],
    );
    assert_carried(
        &[(2, "eisenstein b^2 - 2"), (3, "unramified b^2 - 2"), (7, "extension b^2 - 2; at b + 3")],
        &["y^3/b + 7*b*y - 1/21", "1/(b + 3)"],
    );
    let tower = "extension 4*u^2 - 3; extension 9*v^2 - u";
    assert_carried(&[(2, tower), (3, tower)], &["u*v*x + v/u + 1"]);
}

#[test]
fn a_function_field_is_the_same_at_every_place() {
    let texts = ["x^2/t + (t^5 + 1)*x + 1/(t + 1)", "t^3"];
    assert_carried(&[(3, "place t"), (3, "place t^2 + 1"), (3, "place 1/t")], &texts);
    let curve =
        ["t", "1/t"].map(|at| format!("unramified a^2 + 1; place {at}; extension w^2 - t^3 - a*t"));
    assert_carried(&[(3, &curve[0]), (3, &curve[1])], &["w*x/t + a*t^2 + 1/(w + 1)"]);
}

#[test]
fn a_polynomial_goes_up_to_any_larger_field() {
    let functions = GlobalField::rational_functions(&FiniteField::prime(3).unwrap()).unwrap();
    let f = functions.parse("x^2/(t + 1) - t^4").unwrap();
    let field = further_field(3, "unramified a^2 + 1; place 1/t; extension w^2 - t");
    assert_eq!(field.complete(&f), field.parse("x^2/(t + 1) - t^4"));
    // The variable gives way to a generator of its name.
    let f = GlobalField::rationals().parse("b^2 - 1/2").unwrap();
    let completed = further_field(2, "eisenstein b^2 - 2").complete(&f).unwrap();
    assert_eq!(completed.to_string(), "x^2 - 1/2");
}

#[test]
fn another_field_is_refused() {
    let f = further_field(2, "eisenstein b^2 - 2").parse("x - b").unwrap().to_global().unwrap();
    for other in ["", "eisenstein b^2 + 2", "eisenstein c^2 - 2", "eisenstein b^4 - 2", "place t"] {
        assert_eq!(further_field(2, other).complete(&f).unwrap_err().kind(), ErrorKind::Invalid);
    }
    let at = |p| LocalField::new(p, &FieldOptions::new().with_place("t")).unwrap();
    assert!(at(3).complete(&at(2).parse("x + t").unwrap().to_global().unwrap()).is_err());
    assert!(at(2).parse("x + O(t)").unwrap().to_global().is_err());
    assert_eq!(GlobalField::rationals().parse("x + O(2)").unwrap_err().kind(), ErrorKind::Parse);
}

#[test]
fn the_way_back_loses_nothing() {
    for_each_case(4, |case| {
        let numbers = [(); 3].map(|()| number(case).to_exact());
        let f = case.field.polynomial_from(&numbers).unwrap();
        let global = f.to_global().unwrap();
        assert_eq!(case.field.complete(&global).as_ref(), Ok(&f));
        assert_eq!(case.field.parse(&global.to_string()), Ok(f));
    });
}
