//! Polynomials, exact and inexact.

use std::ops::RangeInclusive;

use padic_core::{
    CancelToken, Element, Error, ErrorKind, FieldOptions, Limits, LocalField, Number, Options,
    Polynomial, Progress, Stage,
};

use crate::balls::*;
use crate::common::*;
use crate::fields::for_each_case;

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
        let dividend = &quotient * &divisor + &low;
        assert_eq!((&dividend / &divisor, &dividend % &divisor), (quotient, low.clone()));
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
    });
}

/// A polynomial of a known degree in `degrees`, with coefficients of every form.
fn inexact(case: &mut Case, degrees: RangeInclusive<usize>) -> Polynomial {
    let mut coefficients: Vec<_> = (0..case.pick(degrees)).map(|_| number(case)).collect();
    coefficients.push(if case.one_in(2) { case.field.integer(1) } else { ball(case) });
    let f = case.field.polynomial_from(&coefficients).unwrap();
    case.note("polynomial", &f);
    assert_eq!(f.coefficients().unwrap(), coefficients);
    f
}

fn coefficient(f: &Polynomial, i: usize) -> Number {
    constant(&f.coefficient(i))
}

type Operation = fn(&Polynomial, &Polynomial) -> Polynomial;

#[test]
fn sums_products_and_derivatives_give_the_smallest_balls() {
    let operations: [Operation; 4] = [add, sub, mul, |f, _| f.derivative().unwrap()];
    for_each_case(4, |case| {
        let (f, g) = (inexact(case, 0..=3), inexact(case, 0..=2));
        for operation in operations {
            let claimed = operation(&f, &g);
            let i = case.pick(0..=claimed.degree());
            assert_sharp(&coefficient(&claimed, i), || {
                coefficient(
                    &operation(&polynomial_member(case, &f), &polynomial_member(case, &g)),
                    i,
                )
            });
        }
        assert_eq!(case.parse(&format!("({f})*({g}) - ({f})")), &f * &g - &f);
    });
}

#[test]
fn quotients_and_compositions_hold_for_every_member() {
    let operations: [Operation; 4] =
        [|f, g| f / g, |f, g| f % g, |f, g| f.compose(g).unwrap(), |_, g| g.pow(3).unwrap()];
    for_each_case(4, |case| {
        let (f, g) = (inexact(case, 0..=3), inexact(case, 0..=2));
        let members = (polynomial_member(case, &f), polynomial_member(case, &g));
        for operation in operations {
            let (claimed, result) = (operation(&f, &g), operation(&members.0, &members.1));
            for i in 0..=claimed.degree().max(result.degree()) {
                assert!(coefficient(&claimed, i).contains(&coefficient(&result, i)), "{claimed}");
            }
        }
        assert_eq!(members.0.compose(&members.1).unwrap(), case.compose(&members.0, &members.1));
        assert_eq!(members.1.pow(3).unwrap(), pow(&members.1, 3));
    });
}

#[test]
fn values_hold_for_every_member() {
    for_each_case(8, |case| {
        let (f, point) = (inexact(case, 0..=3), number(case));
        assert_right(&f.evaluate(&point).unwrap(), || {
            let (f, point) = (polynomial_member(case, &f), member(case, &point));
            constant(&case.compose(&f, &point.into()))
        });
    });
}

#[test]
fn a_value_gains_digits_at_a_multiple_root() {
    for_each_case(4, |case| {
        let (point, order) = (ball(case), case.pick(1..=3) as u32);
        let f = (case.x(1) - member(case, &point)).pow(order).unwrap() + 1;
        assert_sharp(&f.evaluate(&point).unwrap(), || f.evaluate(&member(case, &point)).unwrap());
    });
}

#[test]
fn a_resultant_is_a_product_over_the_roots() {
    for_each_case(4, |case| {
        let (lead, g) = (exact(case), rational(case));
        let roots: Vec<_> = (0..case.pick(1..=3)).map(|_| exact(case)).collect();
        let f = roots.iter().map(|root| case.x(1) - root).product::<Polynomial>() * &lead;
        let values: Number = roots.iter().map(|root| g.evaluate(root).unwrap()).product();
        let resultant = values * lead.pow(g.degree()).unwrap();
        assert_eq!(f.resultant(&g).unwrap(), resultant);
        let sign = (-1i64).pow((f.degree() * g.degree()) as u32);
        assert_eq!(g.resultant(&f).unwrap(), sign * resultant);

        let pairs = (0..roots.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let scale = lead.pow(roots.len() - 1).unwrap();
        let root = pairs.fold(scale, |product, (i, j)| product * (&roots[i] - &roots[j]));
        assert_eq!(f.discriminant().unwrap(), &root * &root);
    });
}

#[test]
fn the_ways_to_a_resultant_agree_on_sparse_polynomials() {
    for_each_case(8, |case| {
        let [f, g] = [(); 2].map(|()| {
            let len = case.pick(0..=9);
            let lower = (0..len).map(|_| if case.one_in(2) { 0 } else { case.word() as i32 });
            let lower: Vec<_> = lower.collect();
            case.field.polynomial(lower.into_iter().chain([7]))
        });
        let (resultant, unit) = (f.resultant(&g).unwrap(), constant(&case.unit()));
        let scaled = &resultant * unit.pow(g.degree()).unwrap();
        assert_eq!((&f * &unit).resultant(&g).unwrap(), scaled);
        assert!((&f * unit.with_precision(9).unwrap()).resultant(&g).unwrap().contains(&scaled));
    });
}

#[test]
fn resultants_and_discriminants_hold_for_every_member() {
    for_each_case(8, |case| {
        let (f, g) = (inexact(case, 1..=3), inexact(case, 0..=3));
        assert_right(&f.resultant(&g).unwrap(), || {
            polynomial_member(case, &f).resultant(&polynomial_member(case, &g)).unwrap()
        });
        let claimed = f.discriminant().unwrap();
        assert_right(&claimed, || polynomial_member(case, &f).discriminant().unwrap());
    });
}

#[test]
fn a_resultant_of_integral_polynomials_keeps_their_precision() {
    for_each_case(4, |case| {
        let error = case.parse(&format!("O(({})^6)*(1 + x + x^2 + x^3)", case.field.uniformizer()));
        let (f, g) = (case.monic(5, 2), case.monic(4, 2) * case.pi(1) + case.poly(4, 2));
        let claimed = (&f + &error).resultant(&(&g + &error)).unwrap();
        assert!(claimed.contains(&f.resultant(&g).unwrap()) && claimed.precision() >= Some(6));
    });
}

#[test]
fn the_newton_polygon_shows_the_valuations_of_the_roots() {
    for_each_case(4, |case| {
        let roots: Vec<_> = (0..case.pick(1..=5)).map(|_| ball(case)).collect();
        let f = roots.iter().map(|root| case.x(1) - root).product::<Polynomial>() * case.x(2);
        let mut valuations: Vec<_> = roots.iter().filter_map(Number::valuation).collect();
        valuations.sort_by_key(|valuation| -valuation);
        let mut vertices = vec![(2, valuations.iter().sum::<i64>())];
        for side in valuations.chunk_by(|a, b| a == b) {
            let (left, height) = vertices[vertices.len() - 1];
            vertices.push((left + side.len(), height - side.iter().sum::<i64>()));
        }
        assert_eq!(f.newton_polygon().unwrap(), vertices);
    });
}

#[test]
fn equal_polynomials_hash_alike() {
    for_each_case(4, |case| {
        let f = inexact(case, 0..=3);
        let moved = (0..=f.degree()).map(|i| match f.coefficient_precision(i) {
            Some(n) => format!("{} + ({})^{n}", f.coefficient(i), case.field.uniformizer()),
            None => f.coefficient(i).to_string(),
        });
        let moved = case.parse(&format!("[{}]", moved.collect::<Vec<_>>().join(", ")));
        assert_eq!((&moved, hash(&moved)), (&f, hash(&f)));
        let other = &f + case.pi(f.coefficient_precision(0).unwrap_or(0) - 1);
        assert!(other != f && hash(&other) != hash(&f));
    });
}

#[test]
fn what_the_operands_do_not_decide_is_refused() {
    use ErrorKind::{Invalid, Limit, Precision};
    let q2 = field(2, "", "");
    let parse = |text| q2.parse(text).unwrap();
    let (x, unknown_degree) = (parse("y"), parse("O(2^5)*y^2 + y + 1"));
    assert_eq!(refusal(x.try_rem(&unknown_degree)), Some(Precision));
    assert_eq!(refusal(x.resultant(&unknown_degree)), Some(Precision));
    assert_eq!(refusal(unknown_degree.discriminant()), Some(Precision));
    for text in ["O(2^5)*x + 1", "x + O(2^5)", "x^2 + O(2)*x + 8"] {
        assert_eq!(refusal(parse(text).newton_polygon()), Some(Precision));
    }
    assert_eq!(parse("x^2 + O(2)*x + 4").newton_polygon().unwrap(), [(0, 2), (2, 0)]);
    assert_eq!(refusal(parse("3").discriminant()), Some(Invalid));
    assert_eq!(refusal(x.evaluate(&field(3, "", "").integer(1))), Some(Invalid));
    assert_eq!(refusal(q2.polynomial_from(&[field(3, "", "").integer(1)])), Some(Invalid));
    assert_eq!(refusal(parse("x + 1").pow(900_000)), Some(Limit));
    assert_eq!(refusal(parse("x^2000").compose(&parse("x^2000"))), Some(Limit));
    let tiny = Polynomial::from(q2.number("O(2)").unwrap().pow(1u64 << 40).unwrap());
    assert_eq!(refusal(tiny.try_add(&parse("1"))), Some(Limit));
    assert_eq!((2 * &x - q2.integer(1)).to_string(), "2*y - 1");
}

#[test]
fn public_types_are_plain_data() {
    is_plain_data::<(LocalField, FieldOptions, Number, Polynomial, Element, Error, ErrorKind)>();
    is_plain_data::<(Options, Limits, CancelToken, Progress, Stage)>();
}
