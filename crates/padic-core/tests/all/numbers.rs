//! The field laws, the rules of precision, digits and text.

use padic_core::{ErrorKind, FieldOptions, Integer, LocalField, Number};

use crate::balls::*;
use crate::common::refusal;
use crate::fields::for_each_case;

#[test]
fn exact_numbers_are_a_field() {
    for_each_case(4, |case| {
        let [a, b, c] = [(); 3].map(|()| exact(case));
        assert_eq!((&a + &b) + &c, &a + (&c + &b));
        assert_eq!((&a * &b) * &c, &a * (&c * &b));
        assert_eq!(&a * (&b - &c), &b * &a + -(&c * &a));
        assert_eq!(&a / &b * &b, a);
        assert_eq!(hash(&(&a / &b * &b)), hash(&a));
        assert_eq!(&a * a.inverse().unwrap(), case.field.integer(1));
        assert!((&a - &a).is_zero());
        assert_eq!(a.pow(-3).unwrap(), 1 / [&a, &a, &a].into_iter().product::<Number>());
        assert_eq!((&a * &b).valuation(), Some(a.valuation().unwrap() + b.valuation().unwrap()));
        assert_eq!(case.field.number(&format!("({a})/({b}) - ({c})")).unwrap(), a / b - c);
    });
}

#[test]
fn balls_obey_the_field_laws() {
    for_each_case(16, |case| {
        let [a, b, c] = [(); 3].map(|()| number(case));
        assert_eq!((&a + &b) + &c, &a + (&c + &b));
        assert_eq!((&a * &b) * &c, &a * (&c * &b));
        assert!((&a * &b + &a * &c).contains(&(&a * (&b + &c))));
        assert_eq!(&a - &b, -(&b - &a));
        if let Ok(inverse) = a.inverse() {
            assert!((&a * &inverse).contains(&case.field.integer(1)));
            assert_eq!(inverse.inverse().unwrap(), a);
        }
    });
}

#[test]
fn the_four_operations_give_the_smallest_ball() {
    let operations = [Number::try_add, Number::try_sub, Number::try_mul, Number::try_div];
    for_each_case(12, |case| {
        let a = number(case);
        // Operands that are close cancel.
        let b = if case.one_in(3) { a.to_exact() + number(case) } else { number(case) };
        for operation in &operations[..if b.valuation().is_some() { 4 } else { 3 }] {
            let sample = || operation(&member(case, &a), &member(case, &b)).unwrap();
            assert_sharp(&operation(&a, &b).unwrap(), sample);
        }
    });
}

#[test]
fn powers_give_the_smallest_ball() {
    for_each_case(12, |case| {
        let (a, p) = (ball(case), i64::try_from(case.field.prime()).ok().filter(|&p| p < 10));
        let exponent = [-2, 1, 3][case.pick(0..=2)] * p.unwrap_or(1).pow(case.pick(0..=2) as u32);
        let claimed = a.pow(exponent).unwrap();
        let digits = claimed.relative_precision().unwrap() as i64 + 1;
        assert_sharp(&claimed, || {
            let base = member(case, &a).with_precision(a.valuation().unwrap() + digits).unwrap();
            let power: Number = (0..exponent.abs()).map(|_| &base).product();
            if exponent < 0 { 1 / power } else { power }
        });
    });
}

#[test]
fn roots_of_unity_of_order_p_give_powers_a_further_digit() {
    let power = |field: &LocalField, text, n: u32| field.number(text).unwrap().pow(n).unwrap();
    assert_eq!(power(&field(2, "", ""), "1 + O(2)", 2).precision(), Some(3));
    assert_eq!(power(&field(2, "a^2 + a + 1", ""), "1 + O(2)", 2).precision(), Some(2));
    // Q_2(i) and Q_3(ζ_3), then Q_3(√3) without one.
    assert_eq!(power(&field(2, "", "b^2 + 2*b + 2"), "1 + O(b)", 4).precision(), Some(7));
    assert_eq!(power(&field(3, "", "b^2 + 3"), "1 + O(b)", 3).precision(), Some(4));
    assert_eq!(power(&field(3, "", "b^2 - 3"), "1 + O(b)", 3).precision(), Some(3));
}

#[test]
fn a_ball_is_equal_to_itself_around_any_member() {
    for_each_case(8, |case| {
        let a = ball(case);
        let (precision, inside) = (a.precision().unwrap(), member(case, &a));
        let same = inside.with_precision(precision).unwrap();
        assert_eq!((&same, hash(&same), same.to_string()), (&a, hash(&a), a.to_string()));
        assert_ne!(a, &a + pi(&case.field, precision - 1));
        assert_eq!(a.with_precision(precision + 1).unwrap(), a);
        let wider = a.with_precision(precision - 1).unwrap();
        assert!(wider.contains(&a) && !a.contains(&wider) && !inside.contains(&a));
    });
}

#[test]
fn digits_and_text_give_the_number_back() {
    for_each_case(8, |case| {
        let (a, field) = (number(case), case.field.clone());
        assert_eq!(field.number(&a.to_string()).unwrap(), a);
        assert_eq!(field.number(&a.to_series()).unwrap(), a, "{}", a.to_series());

        let a = ball(case);
        let (digits, valuation) = (a.digits().unwrap(), a.valuation().unwrap());
        let term = |(digit, i)| field.representative(digit).unwrap() * pi(&field, i);
        assert!(a.contains(&digits.iter().zip(valuation..).map(term).sum()));
        assert_eq!(Some(digits.len() as u64), a.relative_precision());
        assert_eq!(a.unit_part().unwrap() * pi(&field, valuation), a);
        assert_eq!(a.unit_part().unwrap().residue().unwrap(), digits[0]);
        assert_eq!(member(case, &a).unit_part().unwrap().residue().unwrap(), digits[0]);
    });
}

#[test]
fn q_p_prints_as_gp_does() {
    let q5 = field(5, "", "");
    for (text, plain, series) in [
        ("-1 + O(5^3)", "124 + O(5^3)", "4 + 4*5 + 4*5^2 + O(5^3)"),
        ("18/5 + O(5^2)", "18/5 + O(5^2)", "3*5^-1 + 3 + O(5^2)"),
        ("1/25 + O(5^-1)", "1/25 + O(5^-1)", "5^-2 + O(5^-1)"),
        ("25 + O(5)", "O(5^1)", "O(5)"),
        ("-4/6", "-2/3", "-2/3"),
    ] {
        let number = q5.number(text).unwrap();
        assert_eq!((number.to_string(), number.to_series()), (plain.into(), series.into()));
    }
    assert_eq!(q5.number("-1/5 + O(5)").unwrap().to_fraction(), Some((24.into(), 5.into())));
}

#[test]
fn bad_operands_are_refused() {
    use ErrorKind::{Invalid, Limit, Parse, Precision};
    let (q5, q7) = (field(5, "", ""), field(7, "", ""));
    let number = |text| q5.number(text).unwrap();
    let (one, small) = (number("1"), number("O(5^3)"));
    let laurent = LocalField::new(5, &FieldOptions::new().with_place("t")).unwrap();
    let series = laurent.number("1 + t + O(t^3)").unwrap();
    let cases = [
        (q5.number("x + 1"), Parse),
        (q5.number("1 + O(5^100000000000)"), Limit),
        (q5.fraction(1, 0), Invalid),
        (laurent.fraction(1, 5), Invalid),
        (q5.representative(&q7.residue_field().element(1)), Invalid),
        (one.try_add(&q7.integer(1)), Invalid),
        (one.try_div(&small), Precision),
        (one.try_add(&small.pow(1u64 << 40).unwrap()), Limit),
        (one.with_precision(i64::MAX), Limit),
        (one.with_precision(i64::MIN), Limit),
        (number("2").pow(u64::MAX), Limit),
        (number("5 + O(5^2)").pow(1u64 << 40), Limit),
        (small.pow(u64::MAX), Limit),
        (small.pow(-1), Precision),
        (series.pow(5u64.pow(20)), Limit),
        (small.unit_part(), Precision),
        (one.sqrt(), Invalid),
        (small.nth_root(0), Invalid),
        (one.log(), Invalid),
        (small.log(), Precision),
        (series.log(), Invalid),
        (series.exp(), Invalid),
        (number("1 + O(5^3)").exp(), Invalid),
        (number("O(5^0)").exp(), Precision),
        (small.teichmuller(), Precision),
        (one.norm(), Invalid),
    ];
    for (i, (result, kind)) in cases.into_iter().enumerate() {
        assert_eq!(refusal(result), Some(kind), "case {i}");
    }
    assert_eq!(refusal(number("1/5").residue()), Some(Invalid));
    assert_eq!(refusal(number("O(5^0)").residue()), Some(Precision));
    assert_eq!(refusal(one.digits()), Some(Invalid));
    assert_eq!(number("-1").pow(Integer::from(u128::MAX)).unwrap(), -one);
}

#[test]
fn operators_assign_and_fold() {
    let q5 = field(5, "", "");
    let mut x = q5.integer(7);
    x += 1;
    x *= &q5.integer(3);
    x -= q5.integer(4);
    x /= 8;
    assert_eq!(x, q5.fraction(5, 2).unwrap());
    assert_eq!((1..=4).map(|n| q5.integer(n)).sum::<Option<Number>>(), Some(q5.integer(10)));
    assert_eq!(std::iter::empty::<&Number>().product::<Option<Number>>(), None);
}

#[test]
#[should_panic(expected = "different fields, Q_5 and Q_7")]
fn an_operator_panics_on_mixed_fields() {
    let _ = field(5, "", "").integer(1) + field(7, "", "").integer(1);
}

#[test]
#[should_panic(expected = "division by zero")]
fn an_operator_panics_on_division_by_zero() {
    let _ = field(5, "", "").integer(1) / 0;
}
