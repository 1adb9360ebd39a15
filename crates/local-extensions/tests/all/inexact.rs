//! Inexact input is answered exactly when all that it could be has the same fields.

use local_extensions::sfl_lift::factor;
use local_extensions::{ErrorKind, LocalField, identify};

use crate::common::*;
use crate::samples::*;

/// The towers, or `None` for a refusal.
fn towers(base: &LocalField, text: &str) -> Option<Vec<String>> {
    match identify(&base.parse(text).unwrap()) {
        Ok(fields) => {
            let mut towers: Vec<_> = fields.iter().map(ToString::to_string).collect();
            towers.sort_unstable();
            Some(towers)
        }
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Precision, "{text}");
            None
        }
    }
}

#[test]
fn known_balls_are_decided_or_refused() {
    let shifted = "x^16 + 4*x^15 + 2*x^14 + 4*x^11 + 4*x^7 + 6".replace('x', "(x + 1)")
        + " + O(2^3)*(x + 1)*(x^2 + 1)*(x^4 + 1)*(x^8 + 1)";
    for (base, text, is_decided) in [
        (padic(5), "x^2 + O(5)*x + 5 + O(5^2)", true),
        (padic(5), "x^2 + O(5^3)", false),
        (padic(2), "x^2 - 2 + O(2^4)", true),
        (padic(2), "x^2 - 2 + O(2^3)", false),
        (padic(2), "x^2 + O(2^2)*x - 2", false),
        (padic(2), "8*x^2 - 1 + O(2^3)", true),
        (padic(2), "8*x^2 - 1 + O(2^2)", false),
        (padic(2), "(x^2 - 2)/64 + O(2^-2)", true),
        (padic(2), "(x^2 - 2)/64 + O(2^-3)", false),
        (padic(2), "x^2*(x^3 + x^2 - 2*x - 2 + O(2^4))", true),
        // Krasner's lemma needs 3^3 for both, but only the second field is cyclic.
        (padic(3), "x^3 + 3*x^2 + 3 + O(3^2)", true),
        (padic(3), "x^3 + 6*x^2 + 3 + O(3^2)", false),
        // Every coefficient lacks a digit, but they all change the same one of the field.
        (padic(2), &shifted, true),
        (series(2), "x^2 + t + O(t^2)", true),
        (series(2), "x^2 + O(t^50)*x + t", false),
        (series(2), "x^4 + t*x^2 + t + O(t^3)", true),
        (series(2), "x^4 + t*x^2 + t + O(t^2)", false),
    ] {
        assert_eq!(towers(&base, text).is_some(), is_decided, "{text}");
    }
}

#[test]
fn a_ball_in_one_coefficient_is_decided_exactly_when_its_members_agree() {
    let answered = std::cell::Cell::new([0, 0]);
    for_each_base(60, |case| {
        let Some(p) = u64::try_from(case.field.prime()).ok().filter(|&p| p <= 3) else { return };
        if !case.field.is_q_p() {
            return;
        }
        let f = irreducible(case, 4);
        let (i, k) = (case.pick(0..=f.degree() - 1), case.pick(2..=4) as u32);
        case.note("ball", format!("O({p}^{k})*x^{i}"));
        let ball = format!("{f} + O({p}^{k})*x^{i}");
        if factor(&case.parse(&ball), 1).is_err() {
            return;
        }
        let member = |c: u64| towers(&case.field, &format!("{f} + {c}*{p}^{k}*x^{i}"));
        let (centre, members) = (member(0), if p == 2 { 32 } else { 27 });
        let agree = (1..members).all(|c| member(c) == centre);
        assert_eq!(towers(&case.field, &ball), centre.filter(|_| agree));
        let mut counts = answered.get();
        counts[usize::from(agree)] += 1;
        answered.set(counts);
    });
    assert!(std::env::var_os("SFL_TEST_SEED").is_some() || !answered.get().contains(&0));
}

#[test]
fn an_answer_holds_for_random_members_of_the_ball() {
    for_each_base(8, |case| {
        let f = irreducible(case, 4);
        let f = mul(&other_generator(case, &f), &case.monic(1, 2));
        let (pi, n) = (case.field.uniformizer(), f.degree());
        let ball = |k| format!("{f} + O(({pi})^{k})*({})", case.field.polynomial(vec![1; n]));
        // The least precision that is answered is the sharpest test.
        let Some((k, fields)) =
            (1..16).find_map(|k| Some((k, identify(&case.parse(&ball(k))).ok()?)))
        else {
            return;
        };
        case.note("precision", k);
        for _ in 0..3 {
            let member = identify(&add(&f, &mul(&case.poly(n, 2), &case.pi(k)))).unwrap();
            assert_eq!(member.len(), fields.len());
            for field in &fields {
                assert!(member.iter().any(|other| other.is_isomorphic(field).unwrap()));
            }
        }
    });
}

#[test]
fn a_ball_gives_its_factor_and_no_root() {
    let field = field_over(&padic(2), "x^2 - 2 + O(2^5)");
    assert_eq!(field.factor(20).unwrap().precision(), 5);
    assert_eq!(refusal(field.root(3)), Some(ErrorKind::Precision));
}
