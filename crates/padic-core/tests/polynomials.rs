//! Exact arithmetic and text on every kind of field.

mod common;

use common::*;
use padic_core::{
    CancelToken, Element, Error, ErrorKind, FieldOptions, Limits, LocalField, Options, Polynomial,
    Progress, Stage,
};

fn rational(case: &mut Case) -> Polynomial {
    let len = case.pick(1..=5);
    let g = mul(&case.poly(len, 3), &case.scalar(3));
    case.note("operand", &g);
    g
}

#[test]
fn arithmetic_obeys_the_ring_laws_and_agrees_with_the_parser() {
    for_each_case(8, |case| {
        let [a, b, c] = [(); 3].map(|()| rational(case));
        assert_eq!(mul(&a, &add(&b, &c)), add(&mul(&b, &a), &mul(&c, &a)));
        assert_eq!(sub(&add(&a, &b), &b), a);
        assert_eq!(case.parse(&format!("({a})^2*({b}) - ({c})")), sub(&mul(&pow(&a, 2), &b), &c));
    });
}

#[test]
fn a_remainder_is_the_low_part() {
    for_each_case(8, |case| {
        let divisor = mul(&case.monic(5, 2), &case.scalar(2));
        let (quotient, low) = (rational(case), rational(case));
        assert_eq!(add(&mul(&quotient, &divisor), &low).try_rem(&divisor).unwrap(), low);
        assert_eq!(refusal(low.try_rem(&case.parse("0"))), Some(ErrorKind::Invalid));
    });
}

#[test]
fn what_is_printed_reads_back() {
    for_each_case(8, |case| {
        let g = rational(case);
        assert_eq!(case.parse(&g.to_string()), g);
        let coefficients: Vec<_> = (0..=g.degree()).map(|i| g.coefficient(i).to_string()).collect();
        assert_eq!(case.parse(&format!("[{}]", coefficients.join(", "))), g);

        let inexact = case.parse(&format!("{g} + O(({})^9)*x", case.field.uniformizer()));
        assert_eq!([0, 1].map(|i| inexact.coefficient_precision(i)), [None, Some(9)]);
        assert_eq!(case.parse(&inexact.to_string()), inexact);
        assert_eq!(refusal(inexact.try_mul(&g)), Some(ErrorKind::Invalid));
    });
}

#[test]
fn public_types_are_plain_data() {
    is_plain_data::<(LocalField, FieldOptions, Polynomial, Element, Error, ErrorKind)>();
    is_plain_data::<(Options, Limits, CancelToken, Progress, Stage)>();
}
