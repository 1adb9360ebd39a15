//! The other tasks over an extension, and the field of a factor.

use local_extensions::field_of;
use padic_core::{ErrorKind, LocalField};
use sfl_lift::{Lift, factor};

use crate::support::{content, field, shapes, valuation};

#[test]
fn roots_lifts_and_inexact_input() {
    let field = field(3, "extension w^4 - 3*w^2 + 18");
    let read = |text: &str| field.parse(text).unwrap();
    let roots = sfl_lift::roots(&read("(w*x - 1)*(x - w)*(x^2 - w - 1)"), 30).unwrap();
    for exact in ["1/w", "w"] {
        assert_eq!(
            roots.iter().filter(|root| valuation(&(root.root() - &read(exact))) >= 30).count(),
            1
        );
    }
    assert_eq!(roots.len(), 4);

    let f = read("(x^2 - w)*(x^2 - w - 3^4)");
    let lifted = Lift::new(&f, &read("x^2 - w + 3^6")).unwrap().to_precision(50).unwrap();
    assert!(content(&(lifted.poly() - &read("x^2 - w"))) >= 50);
    assert!(sfl_lift::verify(&f, factor(&f, 40).unwrap().pairs(), 40).unwrap());

    let answer = factor(&read("x^2 - 1 - w + O(w^9)"), 20).unwrap();
    assert_eq!(answer.factors().iter().map(|g| g.precision()).collect::<Vec<_>>(), [9, 9]);
}

#[test]
fn threads_share_one_field() {
    let field = field(2, "extension w^6 + 108");
    let f = field.parse("(x^2 - w)*(x^3 + w*x + 1) + 2^9").unwrap();
    let at = |precision| {
        factor(&f, precision)
            .unwrap()
            .factors()
            .iter()
            .map(|g| g.poly().to_string())
            .collect::<Vec<_>>()
    };
    let together: Vec<_> = std::thread::scope(|scope| {
        let threads = [900, 3, 400, 900].map(|precision| scope.spawn(move || at(precision)));
        threads.map(|thread| thread.join().unwrap()).into()
    });
    assert_eq!(together, [900, 3, 400, 900].map(at));
}

/// e and f of the splitting field.
fn split(mut field: LocalField, text: &str) -> (usize, usize) {
    for name in ["r", "s", "u", "v"] {
        let answer = factor(&field.parse(text).unwrap(), 20 * field.e() as u64).unwrap();
        let Some(nonlinear) = answer.factors().iter().find(|g| g.degree() > 1) else { break };
        field = field_of(nonlinear, name).unwrap();
        assert_eq!(
            local_extensions::base_field(field.prime().clone(), &field.field_options()).unwrap(),
            field
        );
    }
    assert!(shapes(&field, text).iter().all(|shape| shape[0] == 1));
    (field.e(), field.f())
}

#[test]
fn factors_build_splitting_fields() {
    // The Galois groups are S_4, D_4, S_3, S_3 and S_3.
    assert_eq!(split(field(2, ""), "x^4 + 2*x + 2"), (12, 2));
    assert_eq!(split(field(2, ""), "x^4 - 2"), (8, 1));
    assert_eq!(split(field(3, ""), "3*x^3 - 1"), (6, 1));
    assert_eq!(split(field(5, "extension w^2 + 1; at w + 2"), "x^3 - w - 2"), (3, 2));
    assert_eq!(split(field(2, "place t"), "x^3 + t^2"), (3, 2));
}

#[test]
fn too_few_digits_define_no_field() {
    let q2 = field(2, "");
    let first =
        |text, precision| factor(&q2.parse(text).unwrap(), precision).unwrap().factors()[0].clone();
    let refusal =
        |text, precision, name| field_of(&first(text, precision), name).unwrap_err().kind();
    // x^2 + 2 is irreducible, but its field is not that of x^2 + 10.
    for precision in 1..=3 {
        assert_eq!(refusal("x^2 + 10", precision, "r"), ErrorKind::Precision);
    }
    assert_eq!(shapes(&field_of(&first("x^2 + 10", 4), "r").unwrap(), "x^2 + 10").len(), 2);
    assert_eq!(refusal("x^2 + 10", 9, "x"), ErrorKind::Invalid);
    assert_eq!(refusal("x^2 + 10", 9, "r + 1"), ErrorKind::Invalid);
}

#[test]
fn the_keys_of_a_type_keep_their_slopes_in_the_users_generators() {
    for (p, description) in [
        (2, "extension w^2 + 3"),
        (2, "extension w^4 - w^2 + 1"),
        (3, "place t; extension w^2 + 1 + t"),
    ] {
        let field = field(p, description);
        let pi = field.uniformizer();
        let f = field.parse(&format!("((x - w)^2 - ({pi})^41)^2 - ({pi})^150*x")).unwrap();
        for found in sfl_lift::montes::approximations(&f).unwrap().factors() {
            let t = found.okutsu_type();
            assert!(
                t.is_representative(&found.poly()).unwrap()
                    && t.is_representative(&t.representative()).unwrap()
            );
            // The first key is as close to w as the roots are, at the distance 41/2.
            let phi = t.levels()[0].phi();
            assert!(valuation(&(phi - field.parse("x - w").unwrap())) > 20, "{description}");
        }
    }
}
