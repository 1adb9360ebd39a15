//! The operators of a type, against their definitions in the paper.

mod common;

use common::*;
use okutsu_types::{ErrorKind, FieldPolynomial, Polynomial, Type};

/// A type that may end in a level with e·f = 1, and whose keys need not be the standard ones.
fn any_type(case: &mut Case) -> Type {
    let mut t = case.shaped_type(6).0;
    for _ in 0..case.pick(0..=2) {
        t = case.extension(&t, 12);
    }
    case.note("type", &t);
    t
}

/// The digits of a polynomial in base `phi`, from the lowest. They are not zero, and their values
/// lie near a line of the slope `-drop`.
fn digits_near_line(case: &mut Case, t: &Type, drop: f64) -> Vec<Polynomial> {
    let (len, base) = (case.pick(1..=5), case.pick(0..=8) as i64 - 4);
    let digit = |s: usize| {
        let value = base + (drop * (len - s) as f64).ceil() as i64 + case.pick(0..=3) as i64 / 2;
        case.of_value(t, value)
    };
    (0..len).map(digit).collect()
}

fn assemble(digits: &[Polynomial], phi: &Polynomial) -> Polynomial {
    digits.iter().rev().cloned().reduce(|high, digit| add(&mul(&high, phi), &digit)).unwrap()
}

/// A non-zero polynomial that often has a positive order at `t`.
fn operand(case: &mut Case, t: &Type) -> Polynomial {
    let (order, len) = (case.pick(0..=t.order()), case.pick(0..=5));
    let near = pow(&case.representative(&t.truncate(order)), case.pick(0..=2));
    let g = product([&near, &case.monic(len, 2), &case.scalar(2)]);
    case.note("g", &g);
    g
}

fn monic(r: &FieldPolynomial) -> FieldPolynomial {
    r.try_gcd(r).unwrap()
}

#[test]
fn valuation_order_and_residual_polynomial_are_multiplicative() {
    for_each_case(5, |case| {
        let t = any_type(case);
        let (g, h) = (operand(case, &t), operand(case, &t));
        let (product, sum) = (mul(&g, &h), add(&g, &h));
        let [vg, vh] = [&g, &h].map(|g| t.valuation(g).unwrap());
        assert_eq!(t.valuation(&product).unwrap(), vg + vh);
        assert_eq!(t.ord(&product).unwrap(), t.ord(&g).unwrap() + t.ord(&h).unwrap());
        let residual = |g| t.residual_polynomial(g).unwrap();
        assert_eq!(residual(&product), monic(&residual(&g).try_mul(&residual(&h)).unwrap()));
        if !sum.is_zero() {
            let value = t.valuation(&sum).unwrap();
            assert!(value >= vg.min(vh) && (vg == vh || value == vg.min(vh)));
        }
        assert_eq!(t.valuation(&case.pi(-2)).unwrap(), -2 * t.invariants().e() as i64);
    });
}

#[test]
fn the_first_valuation_is_the_least_of_the_coefficients() {
    for_each_case(3, |case| {
        let t = case.shaped_type(2).0.truncate(0);
        let values: Vec<_> = (0..4).map(|_| case.pick(0..=80) as i64 - 10).collect();
        let digits: Vec<_> = values.iter().map(|&v| mul(&case.scalar(0), &case.pi(v))).collect();
        assert_eq!(t.valuation(&assemble(&digits, &case.x(1))).ok(), values.into_iter().min());
    });
}

#[test]
fn each_valuation_is_where_a_line_of_the_slope_touches_the_polygon() {
    for_each_case(4, |case| {
        let t = any_type(case);
        for (i, level) in t.levels().iter().enumerate() {
            let (below, above) = (t.truncate(i), t.truncate(i + 1));
            let (e, h, key_value) = (level.e() as i64, level.h() as i64, level.key_value() as i64);
            let digits = digits_near_line(case, &below, key_value as f64 + h as f64 / e as f64);
            let heights: Vec<_> = (0..)
                .zip(&digits)
                .map(|(s, digit)| e * (below.valuation(digit).unwrap() + s * key_value) + s * h)
                .collect();
            let (g, least) = (assemble(&digits, &level.phi()), *heights.iter().min().unwrap());
            assert_eq!(above.valuation(&g).unwrap(), least);

            // The residual polynomial has a term for each point that the line touches.
            let first = heights.iter().position(|&height| height == least).unwrap();
            let touched = heights[first..].iter().step_by(level.e()).map(|&height| height == least);
            let terms = above.residual_polynomial(&g).unwrap().coefficients();
            for (k, touched) in touched.enumerate() {
                assert_eq!(terms.get(k).is_some_and(|term| !term.is_zero()), touched);
            }
        }
    });
}

#[test]
fn the_principal_polygon_is_the_falling_part_of_the_lower_hull() {
    for_each_case(4, |case| {
        let t = any_type(case);
        let phi = case.representative(&t);
        let (key_value, zeros) = (t.valuation(&phi).unwrap(), case.pick(0..=3) / 2);
        let drop = key_value as f64 + case.pick(0..=4) as f64 / 2.0;
        let digits = digits_near_line(case, &t, drop);
        let g = mul(&assemble(&digits, &phi), &pow(&phi, zeros));
        let points: Vec<_> = (zeros..)
            .zip(&digits)
            .map(|(s, digit)| (s, t.valuation(digit).unwrap() + s as i64 * key_value))
            .collect();
        let end = points.iter().min_by_key(|point| point.1).unwrap().0;
        let is_vertex = |&(s, y): &(usize, i64)| {
            let (left, right) = (&points[..s - zeros], &points[s - zeros + 1..]);
            let under = |a: &(usize, i64), b: &(usize, i64)| {
                (y - a.1) * ((b.0 - a.0) as i64) < (b.1 - a.1) * (s - a.0) as i64
            };
            s <= end && left.iter().all(|a| right.iter().all(|b| under(a, b)))
        };
        let vertices: Vec<_> = points.iter().copied().filter(is_vertex).collect();
        assert_eq!(t.newton_polygon(&phi, &g).unwrap(), vertices);
        assert_eq!(t.ord(&g).unwrap(), end);
    });
}

#[test]
fn a_representative_has_one_side_and_a_power_of_psi_at_every_level() {
    for_each_case(4, |case| {
        let t = any_type(case);
        let g = case.representative(&t);
        assert!(t.is_representative(&g).unwrap());
        let power_of = |psi: FieldPolynomial, below: &Type| {
            let exponent = g.degree() / below.invariants().degree();
            assert_eq!(below.residual_polynomial(&g).unwrap().factor().unwrap(), [(psi, exponent)]);
        };
        power_of(t.psi0(), &t.truncate(0));
        for (i, level) in t.levels().iter().enumerate() {
            let length = g.degree() / level.m();
            let right = length as u64 * level.key_value();
            let left = right + (length / level.e()) as u64 * level.h();
            let polygon = t.truncate(i).newton_polygon(&level.phi(), &g).unwrap();
            assert_eq!(polygon, [(0, left as i64), (length, right as i64)]);
            power_of(level.psi(), &t.truncate(i + 1));
            assert!(level.psi().evaluate(&level.z()).unwrap().is_zero());
        }

        let key_value = t.valuation(&g).unwrap();
        for value in [key_value - 1, key_value] {
            let spoiled = add(&g, &case.of_value(&t, value));
            assert!(!t.is_representative(&spoiled).unwrap(), "{spoiled}");
        }
        for other in [mul(&g, &case.pi(1)), mul(&g, &g), add(&g, &mul(&case.pi(99), &case.x(20)))] {
            assert!(!t.is_representative(&other).unwrap());
        }
    });
}

#[test]
fn the_residue_map_is_a_homomorphism_and_lifting_is_its_section() {
    for_each_case(4, |case| {
        let t = any_type(case);
        let (field, residue) = (t.residue_field(), |g: &Polynomial| t.residue(g).unwrap());
        let [r, s] = [(); 2].map(|()| case.residue(&field));
        let [a, b] = [&r, &s].map(|r| t.lift_residue(r).unwrap());
        assert!(a.degree() < t.invariants().degree());
        assert_eq!(residue(&a), r);
        assert_eq!(residue(&add(&a, &b)), r.try_add(&s).unwrap());
        assert_eq!(residue(&mul(&a, &b)), r.try_mul(&s).unwrap());
        assert_eq!(residue(&add(&a, &case.of_value(&t, 1))), r);
        assert_eq!(residue(&case.parse("1")), field.element(1));
        assert!(t.psi0().evaluate(&residue(&case.x(1))).unwrap().is_zero());

        let unit = case.scalar(0);
        assert_eq!(residue(&mul(&a, &unit)), r.try_mul(&residue(&unit)).unwrap());
        assert_eq!(refusal(t.residue(&case.of_value(&t, -1))), Some(ErrorKind::Invalid));
    });
}

#[test]
fn the_universal_polynomial_is_the_reduced_monomial_of_its_value() {
    for_each_case(4, |case| {
        let t = any_type(case);
        let value = case.pick(0..=200) as i32 - 100;
        let found = t.universal_polynomial(value).unwrap();
        assert_eq!(t.valuation(&found).unwrap(), i64::from(value));
        // The degree spells the exponents, since m_i·e_i divides m_(i+1).
        let mut expected = case.parse("1");
        for level in t.levels().iter().rev() {
            let exponent = (found.degree() - expected.degree()) / level.m();
            assert!(exponent < level.e());
            expected = mul(&expected, &pow(&level.phi(), exponent));
        }
        assert_eq!(found, mul(&expected, &case.pi(content(&found).unwrap())));
    });
}
