//! Building, truncating and comparing types, and their invariants.

mod common;

use common::*;
use okutsu_types::{
    ErrorKind, FieldElement, FieldPolynomial, FiniteField, Fraction, Invariants, Level, LevelShape,
    LocalField, Type,
};

fn equals(fraction: Fraction, numerator: i64, denominator: usize) -> bool {
    fraction.numerator() * denominator as i64 == numerator * fraction.denominator() as i64
}

fn shapes(t: &Type) -> Vec<Shape> {
    t.levels().iter().map(|level| (level.e(), level.f(), level.h())).collect()
}

#[test]
fn prescribed_levels_obey_the_recurrences_of_the_paper() {
    for_each_case(6, |case| {
        let (t, f0, prescribed) = case.shaped_type(24);
        case.note("type", &t);
        assert_eq!((t.psi0().degree(), t.order(), shapes(&t)), (f0, prescribed.len(), prescribed));
        assert!(t.is_optimal() && t.is_strongly_optimal() && *t.field() == case.field);

        let (mut m, mut key_value, mut e, mut nu0) = (f0, 0, 1, 0);
        for (i, level) in t.levels().iter().enumerate() {
            assert_eq!((level.m(), level.phi().degree(), level.key_value()), (m, m, key_value));
            assert!(t.truncate(i).is_representative(&level.phi()).unwrap());
            assert_eq!(t.truncate(i).valuation(&level.phi()).unwrap(), key_value as i64);
            assert!(equals(level.slope(), -(level.h() as i64), level.e()));
            let (value, growth) = (level.e() as u64 * key_value + level.h(), level.e() * level.f());
            (m, key_value, e) = (m * growth, growth as u64 * value, e * level.e());
            nu0 = nu0 * level.e() as i64 + level.h() as i64;
            assert!(equals(level.value_at_root(), value as i64, e));
        }
        let invariants = t.invariants();
        assert_eq!((invariants.degree(), invariants.e(), invariants.f()), (m, e, m / e));
        assert_eq!(t.valuation(&t.representative()).unwrap(), key_value as i64);
        assert_eq!(t.residue_field().degree(), m / e * t.psi0().field().degree());
        assert!(equals(t.nu0(), nu0, e));
        let width = shapes(&t).into_iter().map(|(e, _, h)| h.div_ceil(e as u64));
        assert_eq!(invariants.width(), width.collect::<Vec<_>>());
        assert_eq!(invariants.depth(), t.order());
    });
}

#[test]
fn index_and_exponent_are_read_from_the_basis_that_the_frame_gives() {
    for_each_case(4, |case| {
        let start = case.shaped_type(6).0;
        let t = case.extension(&start, 12);
        case.note("type", &t);
        let (invariants, frame) = (t.invariants(), t.frame());
        assert_eq!(frame.len(), invariants.depth());
        let pole = |mut degree: usize| {
            let mut value = 0;
            for phi in frame.iter().rev() {
                value += degree / phi.degree() * t.valuation(phi).unwrap() as usize;
                degree %= phi.degree();
            }
            (value / invariants.e()) as u64
        };
        assert_eq!(invariants.index(), (0..invariants.degree()).map(pole).sum::<u64>());
        assert_eq!(invariants.exponent(), pole(invariants.degree() - 1));
    });
}

#[test]
fn extending_adds_a_level_or_refines_the_last() {
    for_each_case(5, |case| {
        let t = case.shaped_type(6).0;
        case.note("type", &t);
        let (phi, psi) = (case.representative(&t), case.psi(&t.residue_field(), 1));
        let weak = t.extend(&phi, 3, 1, &psi).unwrap();
        assert!(weak.is_optimal() && !weak.is_strongly_optimal());
        assert_eq!((weak.order(), weak.invariants()), (t.order() + 1, t.invariants()));
        assert_eq!((weak.frame(), weak.levels()[t.order()].psi()), (t.frame(), psi));
        assert_eq!(weak.truncate(t.order()).to_string(), t.to_string());
        assert_eq!(weak.truncate(usize::MAX).to_string(), weak.to_string());

        let ((e, f, h), phi) = (case.shape(4), case.representative(&weak));
        let refined = weak.extend(&phi, h, e, &case.psi(&weak.residue_field(), f)).unwrap();
        assert_eq!(refined.order(), weak.order());
        assert_eq!(shapes(&refined)[t.order()], (e, f, h + 3 * e as u64));
        assert_eq!(weak.ord(&refined.representative()).unwrap(), e * f);
        let value = e as i64 * weak.valuation(&phi).unwrap() + h as i64;
        assert_eq!(refined.valuation(&phi).unwrap(), value);
    });
}

#[test]
fn equivalence_is_closeness_beyond_the_key_value() {
    for_each_case(5, |case| {
        let members = case.cluster(4, 6);
        for (factor, t) in &members {
            let frame_type = t.truncate(t.invariants().depth());
            for (g, other) in &members {
                let bound = frame_type.valuation(factor).unwrap();
                let close = value_at_root(t, factor, g).is_none_or(|value| value > bound);
                let expected = close && g.degree() == factor.degree();
                assert_eq!(t.is_okutsu_equivalent(other).unwrap(), expected, "{t} and {other}");
            }
        }
    });
}

#[test]
fn bad_input_is_refused() {
    for_each_case(1, |case| {
        let (x, invalid) = (case.x(1), Some(ErrorKind::Invalid));
        let (t, foreign) =
            (Type::new(&x).unwrap(), LocalField::padic(7).unwrap().polynomial([0, 1]));
        let inexact = case.parse(&format!("x + O(({})^5)", case.field.uniformizer()));
        let (zero, pole) = (case.parse("0"), add(&x, &case.pi(-1)));
        for phi in [&zero, &case.x(0), &case.x(2), &mul(&x, &case.pi(1)), &pole, &inexact] {
            assert_eq!(refusal(Type::new(phi)), invalid, "{phi}");
        }
        for g in [&zero, &inexact, &foreign] {
            let refusals = [
                refusal(t.valuation(g)),
                refusal(t.ord(g)),
                refusal(t.residual_polynomial(g)),
                refusal(t.is_representative(g)),
                refusal(t.newton_polygon(&x, g)),
            ];
            assert_eq!(refusals, [invalid; 5], "{g}");
        }
        assert_eq!([&inexact, &foreign].map(|g| refusal(t.residue(g))), [invalid; 2]);
        assert_eq!(refusal(t.newton_polygon(&case.x(2), &x)), invalid);
        assert_eq!(refusal(t.is_okutsu_equivalent(&Type::new(&foreign).unwrap())), invalid);

        let (field, other) = (t.residue_field(), FiniteField::prime(7).unwrap());
        let psi = field.polynomial([1, 1]);
        assert_eq!(refusal(t.lift_residue(&other.element(1))), invalid);
        assert_eq!(refusal(t.extend(&case.x(2), 1, 2, &psi)), invalid);
        for (h, e) in [(0, 1), (1, 0), (2, 4)] {
            assert_eq!(refusal(t.extend(&x, h, e, &psi)), invalid);
        }
        let reducible = field.polynomial([1, 2, 1]);
        for psi in
            [field.polynomial([0, 1]), field.polynomial([1]), reducible, other.polynomial([1, 1])]
        {
            assert_eq!(refusal(t.extend(&x, 1, 2, &psi)), invalid, "{psi}");
        }

        let build = |f0, e, f, h| {
            refusal(Type::with_invariants(&case.field, f0, &[LevelShape::new(e, f, h)], 0))
        };
        let bad = [build(0, 2, 1, 1), build(1, 1, 1, 1), build(1, 2, 0, 1), build(1, 2, 1, 2)];
        assert_eq!(bad, [invalid; 4]);
        let huge = usize::MAX;
        let large = [
            build(huge, 2, 1, 1),
            build(1, huge, 1, 1),
            build(1, 1, huge, 1),
            build(1, 2, 1, u64::MAX),
        ];
        assert_eq!(large, [Some(ErrorKind::Limit); 4]);
        assert_eq!(refusal(t.universal_polynomial(i32::MIN)), Some(ErrorKind::Limit));
    });
}

#[test]
fn public_types_are_plain_data() {
    is_plain_data::<(Type, Level, LevelShape, Invariants, Fraction)>();
    is_plain_data::<(FiniteField, FieldElement, FieldPolynomial)>();
}
