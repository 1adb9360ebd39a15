//! Roots, Teichmüller representatives, log, exp, norm and trace.

use std::collections::HashSet;

use padic_core::{ErrorKind, FieldOptions, Integer, LocalField, Number};

use crate::balls::*;
use crate::common::{Case, refusal};
use crate::fields::for_each_case;

/// Digits that a member has beyond its ball, so that its result has some beyond the ball's.
const FURTHER: i64 = 14;

fn finer_member(case: &mut Case, ball: &Number) -> Number {
    member(case, ball).with_precision(ball.precision().unwrap() + FURTHER).unwrap()
}

/// v(p), in characteristic 0.
fn ramification(field: &LocalField) -> Option<i64> {
    field.integer(field.prime()).valuation()
}

/// The least valuation at which exp converges.
fn disc_level(field: &LocalField) -> i64 {
    ramification(field).unwrap() / (i64::try_from(field.prime()).unwrap_or(i64::MAX) - 1) + 1
}

#[test]
fn roots_of_powers_give_the_smallest_ball() {
    for_each_case(12, |case| {
        let (p, valuation) = (u64::try_from(case.field.prime()).unwrap_or(7), case.pick(0..=2));
        let n = [1, 2, 3, p, 2 * p, p * p][case.pick(0..=if p < 10 { 5 } else { 3 })];
        let digits = case.pick(5..=40);
        let root = ball_at(case, valuation as i64 - 1, digits);
        let power = root.pow(n).unwrap();
        let claimed = power.nth_root(n).unwrap();
        // A root of unity apart, it is the ball that the power came from.
        assert_eq!(claimed.pow(n).unwrap(), power);
        assert_eq!(claimed.precision(), root.precision());
        if !case.field.is_function_field() {
            let finer = finer_member(case, &power);
            assert_eq!(finer.nth_root(n).unwrap().pow(n).unwrap(), finer);
        }
    });
}

/// All the units to `digits` digits.
fn units(field: &LocalField, digits: i64) -> Vec<Number> {
    let residues = field.residue_field();
    let start = field.integer(0).with_precision(digits).unwrap();
    (0..digits).fold(vec![start], |all, i| {
        let allowed = residues.elements().filter(|digit| i > 0 || !digit.is_zero());
        let terms: Vec<_> =
            allowed.map(|d| field.representative(&d).unwrap() * pi(field, i)).collect();
        all.iter().flat_map(|low| terms.iter().map(move |term| low + term)).collect()
    })
}

#[test]
#[allow(clippy::mutable_key_type, reason = "only the caches of a field change")]
fn a_ball_has_a_root_exactly_when_all_its_members_do() {
    // With enough digits that each ball holds only powers, or none.
    let cases = [
        (field(2, "", ""), 2, 4),
        (field(2, "", ""), 8, 6),
        (field(3, "", ""), 18, 4),
        (field(2, "a^2 + a + 1", ""), 6, 3),
        (field(2, "a^2 + a + 1", ""), 4, 4),
        (field(2, "", "b^2 + 2*b + 2"), 4, 8),
        (field(2, "", "b^2 - 2"), 4, 8),
        (field(2, "", "b^4 + 4*b^3 + 6*b^2 + 4*b + 2"), 2, 9),
        (field(3, "", "b^2 + 3"), 9, 6),
        (field(3, "", "b^2 - 3"), 3, 5),
        (field(3, "", "b^3 - 3"), 3, 6),
    ];
    for (field, n, most) in cases {
        let all = units(&field, most);
        let power = |unit: &Number| (0..n).map(|_| unit).product::<Number>();
        let powers: HashSet<_> = all.iter().map(power).collect();
        for digits in 1..=most {
            let cut = |unit: &Number| unit.with_precision(digits).unwrap();
            let with_power: HashSet<_> = powers.iter().map(cut).collect();
            let with_other: HashSet<_> =
                all.iter().filter(|u| !powers.contains(u)).map(cut).collect();
            for ball in with_power.union(&with_other) {
                let expected = match (with_power.contains(ball), with_other.contains(ball)) {
                    (true, false) => None,
                    (true, true) => Some(ErrorKind::Precision),
                    (false, _) => Some(ErrorKind::Invalid),
                };
                let root = ball.nth_root(n);
                assert_eq!(refusal(root.clone()), expected, "root {n} of {ball:?}");
                assert!(root.iter().all(|root| ball.contains(&root.pow(n).unwrap())));
            }
        }
    }
}

#[test]
fn roots_that_no_digits_can_prove() {
    let laurent = LocalField::new(2, &FieldOptions::new().with_place("t")).unwrap();
    let root = |field: &LocalField, text| field.number(text).unwrap().sqrt();
    assert_eq!(root(&laurent, "t^2 + t^6 + O(t^9)"), laurent.number("t + t^3 + O(t^5)"));
    assert_eq!(refusal(root(&laurent, "1 + t^7 + O(t^8)")), Some(ErrorKind::Invalid));
    let q5 = field(5, "", "");
    assert_eq!(root(&q5, "O(5^3)"), q5.number("O(5^2)"));
    assert_eq!(root(&q5, "O(5^-3)"), q5.number("O(5^-1)"));
    assert_eq!(refusal(root(&q5, "5 + O(5^3)")), Some(ErrorKind::Invalid));
}

#[test]
fn a_teichmuller_representative_is_a_root_of_unity_with_the_same_first_digit() {
    for_each_case(8, |case| {
        let a = ball(case);
        let (root, order) = (a.teichmuller().unwrap(), case.field.residue_field().order());
        let power = root.pow(Integer::from(order) - Integer::from(1)).unwrap();
        assert!(power.contains(&case.field.integer(1)));
        assert_eq!(root.residue(), a.unit_part().unwrap().residue());
        assert_eq!(root.relative_precision(), a.relative_precision());
    });
}

#[test]
fn log_and_exp_give_the_smallest_ball() {
    for_each_case(12, |case| {
        if case.field.is_function_field() {
            return;
        }
        let (a, b) = (ball(case), ball(case));
        assert_sharp(&a.log().unwrap(), || finer_member(case, &a).log().unwrap());
        assert_agree(&(&a * &b).log().unwrap(), &(a.log().unwrap() + b.log().unwrap()));
        assert_eq!((&a * case.field.integer(case.field.prime())).log(), a.log());
        assert_eq!(a.teichmuller().unwrap().log().unwrap().valuation(), None);

        let (valuation, digits) =
            (disc_level(&case.field) + case.pick(0..=2) as i64, case.pick(0..=9));
        let x = ball_at(case, valuation, digits);
        assert_sharp(&x.exp().unwrap(), || finer_member(case, &x).exp().unwrap());
    });
}

#[test]
fn log_and_exp_are_their_series() {
    for_each_case(6, |case| {
        let Some(e) = ramification(&case.field) else { return };
        let (field, digits) = (case.field.clone(), case.pick(1..=70));
        let x = ball_at(case, disc_level(&field), digits);
        // Each term gains at least 1/(p − 1) on the last, and at least half a digit in these fields.
        let terms = 1..=2 * x.precision().unwrap() + 8 * e;
        let term = |term: &mut Number, n| {
            *term = &*term * &x / n;
            Some(term.clone())
        };
        let exp = terms.clone().scan(field.integer(1), term).sum::<Number>() + 1;
        assert_eq!(x.exp().unwrap(), exp);

        let y = ball_at(case, 1, digits);
        let log: Number = terms.map(|n| -(-&y).pow(n).unwrap() / n).sum();
        assert!(log.contains(&(1 + y).log().unwrap()));
    });
}

#[test]
fn long_numbers_go_there_and_back() {
    let fields = [
        field(1_000_003, "", ""),
        field(2, "", ""),
        field(7, "", ""),
        field(3, "a^2 + 1", "b^2 + 3"),
    ];
    for (field, digits) in fields.iter().zip([1200, 30000, 9000, 1500]) {
        let x = pi(field, disc_level(field)) / (11 + pi(field, 1));
        let x = x.with_precision(digits).unwrap();
        let exp = x.exp().unwrap();
        assert_eq!(exp.log().unwrap(), x);
        assert!(x.with_precision(100).unwrap().exp().unwrap().contains(&exp));
        assert_agree(&(2 * &x).exp().unwrap(), &(&exp * &exp));
        assert_eq!(exp.pow(2).unwrap().sqrt().unwrap(), exp);
        assert_eq!((&exp / &exp - 1).precision(), Some(digits));
        assert_eq!((&exp / &exp - 1).valuation(), None);
    }
}

#[test]
fn values_are_those_of_pari() {
    let (q2, q7) = (field(2, "", ""), field(7, "", ""));
    type Function = fn(&Number) -> padic_core::Result<Number>;
    let cases: [(&LocalField, Function, &str, &str); 7] = [
        (&q7, Number::sqrt, "2/49 + O(7^8)", "266983762/7 + O(7^9)"),
        (&q7, Number::log, "21/5 + O(7^12)", "70169372 + O(7^11)"),
        (&q7, Number::exp, "14/3 + O(7^12)", "6287395283 + O(7^12)"),
        (&q7, Number::teichmuller, "21 + O(7^9)", "2387948 + O(7^8)"),
        (&q2, Number::sqrt, "68 + O(2^30)", "128339410 + O(2^28)"),
        (&q2, Number::log, "3/2 + O(2^30)", "580053236 + O(2^31)"),
        (&q2, Number::exp, "4/3 + O(2^30)", "859616117 + O(2^30)"),
    ];
    for (field, function, argument, value) in cases {
        assert_eq!(function(&field.number(argument).unwrap()).unwrap().to_string(), value);
    }
}

fn is_inseparable(field: &LocalField) -> bool {
    field
        .generators()
        .iter()
        .any(|generator| generator.polynomial().derivative().unwrap().is_zero())
}

#[test]
fn norm_and_trace_give_the_smallest_ball() {
    for_each_case(4, |case| {
        let (a, b) = (ball(case), ball(case));
        let (norm, trace) = (|x: &Number| x.norm().unwrap(), |x: &Number| x.trace().unwrap());
        assert_sharp(&norm(&a), || norm(&finer_member(case, &a)));
        assert_agree(&norm(&(&a * &b)), &(norm(&a) * norm(&b)));
        assert_agree(&trace(&(&a + &b)), &(trace(&a) + trace(&b)));

        let small = case.field.integer(0).with_precision(a.precision().unwrap()).unwrap();
        assert_sharp(&norm(&small), || norm(&finer_member(case, &small)));
        for x in [a, small] {
            let claimed = trace(&x);
            let sample = || trace(&finer_member(case, &x));
            if is_inseparable(x.field()) {
                assert_eq!(claimed.valuation(), None);
            } else {
                assert_sharp(&claimed, sample);
            }
        }
    });
}

#[test]
fn a_norm_is_a_resultant_and_a_trace_a_sum_of_roots() {
    let q3 = field(3, "", "");
    let modulus = "b^3 + 6*b^2 - 3*b + 12";
    let x = field(3, "", modulus).number("(2*b^2 + 5*b)/9 + O(b^30)").unwrap();
    let resultant = q3.parse(modulus).unwrap().resultant(&q3.parse("(2*b^2 + 5*b)/9").unwrap());
    assert!(x.norm().unwrap().contains(&resultant.unwrap()));
    // The roots sum to −6, and their squares to 42.
    assert!(x.trace().unwrap().contains(&q3.integer(6)));

    let options = FieldOptions::new().with_unramified("a^2 + 1").with_place("t");
    let x = LocalField::new(3, &options).unwrap().number("1/t + a + O(t^4)").unwrap();
    assert_eq!(x.norm().unwrap(), x.norm().unwrap().field().number("1/t^2 + 1 + O(t^3)").unwrap());
    assert_eq!(x.trace().unwrap().to_string(), "2/t + O(t^4)");

    let options = FieldOptions::new().with_place("t + 1").with_eisenstein("b^2 + (t + 1)*(b + t)");
    let x = LocalField::new(3, &options).unwrap().number("b + O(b^9)").unwrap();
    // Here t stands for the place t + 1.
    assert_eq!(x.norm().unwrap().to_string(), "t^2 + 2*t + O(t^5)");
    assert_eq!(x.trace().unwrap().to_string(), "2*t + O(t^5)");
}
