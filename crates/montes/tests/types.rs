//! Montes' algorithm recovers the types that a polynomial was built from.

mod common;

use common::*;
use montes::{
    Approximation, Approximations, CancelToken, ErrorKind, LevelShape, Limits, Options, Polynomial,
    Type, approximations, approximations_with, explain, explain_with, is_irreducible,
    is_irreducible_with,
};

fn check_recovery(case: &mut Case, members: &[(Polynomial, Type)]) {
    let f = product(members.iter().map(|(g, _)| g));
    case.note("f", &f);
    let found = approximations(&f).unwrap();
    assert_eq!((found.factors().len(), found.index()), (members.len(), index_of_product(members)));
    for (factor, t) in members {
        let singles_out = |one: &&Approximation| one.okutsu_type().ord(factor).unwrap() > 0;
        let [own] = found.factors().iter().filter(singles_out).collect::<Vec<_>>()[..] else {
            panic!("exactly one type must divide {factor}");
        };
        let (complete, phi) = (own.okutsu_type(), own.poly());
        assert_eq!(own.invariants(), t.invariants());
        assert!(complete.is_optimal() && complete.is_okutsu_equivalent(t).unwrap());
        assert_eq!(complete.ord(&f).unwrap(), 1);
        assert!(complete.is_representative(factor).unwrap());
        assert!(complete.is_representative(&phi).unwrap());
        let slopes = |t: &Type| {
            let frame = t.truncate(t.invariants().depth());
            frame.levels().iter().map(|level| (level.slope(), level.f())).collect::<Vec<_>>()
        };
        assert_eq!(slopes(&complete), slopes(t));
    }
}

#[test]
fn prescribed_invariants_are_recovered_from_a_product() {
    for_each_case(4, |case| {
        let types: Vec<_> = (0..case.pick(1..=3)).map(|_| case.shaped_type(18).0).collect();
        let mut members: Vec<_> = types.into_iter().map(|t| (t.representative(), t)).collect();
        members.sort_by_key(|(g, _)| g.to_string());
        members.dedup_by_key(|(g, _)| g.clone());
        check_recovery(case, &members);
    });
}

#[test]
fn close_factors_are_told_apart() {
    for_each_case(6, |case| {
        let members = case.cluster(5, 8);
        check_recovery(case, &members);
    });
}

#[test]
fn residue_towers_with_ramification_between_are_recovered() {
    for_each_case(1, |case| {
        let levels = [(2, 2), (1, 2), (case.pick(1..=2), 2)]
            .map(|(e, f)| LevelShape::new(e, f, 2 * case.pick(0..=1) as u64 + 1));
        let seed = case.word();
        let t = Type::with_invariants(&case.field, 1, &levels, seed).unwrap();
        let sibling = case.extension(&t.truncate(2), 16);
        let members = [t, sibling].map(|t| (t.representative(), t));
        check_recovery(case, &members[..if members[0].0 == members[1].0 { 1 } else { 2 }]);
    });
}

#[test]
fn a_large_width_is_crossed_from_a_distant_start() {
    for_each_case(2, |case| {
        let (t, (e, f, h)) = (case.shaped_type(2).0, case.shape(4));
        // A key with many random digits, which the algorithm has to find.
        let (m, digits) = (t.invariants().degree(), case.pick(40..=90));
        let start = t.valuation(&t.representative()).unwrap() + 1;
        let phi = add(&t.representative(), &mul(&case.pi(start), &case.poly(m, digits)));
        let h = h + (e * t.invariants().e() * digits) as u64;
        let wide = t.extend(&phi, h, e, &case.psi(&t.residue_field(), f)).unwrap();
        let members = [(wide.representative(), wide), (phi, t)];
        check_recovery(case, &members[..1]);
        check_recovery(case, &members);
    });
}

#[test]
fn irreducibility_survives_scaling_and_ends_with_any_product() {
    for_each_case(4, |case| {
        let members = case.cluster(2, 8);
        let (g, h) = (&members[0].0, &members[members.len() - 1].0);
        let stretch = mul(&case.x(1), &case.scalar(2));
        let moved = mul(&case.compose(g, &stretch), &case.scalar(2));
        case.note("moved", &moved);
        assert!(is_irreducible(g).unwrap() && is_irreducible(&moved).unwrap());
        for reducible in
            [mul(g, h), mul(g, g), mul(&moved, h), mul(&moved, &case.x(1)), case.unit()]
        {
            assert!(!is_irreducible(&reducible).unwrap(), "{reducible}");
        }
    });
}

#[test]
fn bad_input_is_invalid() {
    for_each_case(1, |case| {
        let (g, invalid) = (case.monic(3, 2), Some(ErrorKind::Invalid));
        let inexact = case.parse(&format!("{g} + O(({})^5)", case.field.uniformizer()));
        assert_eq!(refusal(explain(&case.parse("0"))), invalid);
        for f in [case.parse("0"), inexact] {
            assert_eq!([refusal(approximations(&f)), refusal(is_irreducible(&f))], [invalid; 2]);
        }
        for f in [mul(&g, &g), mul(&g, &case.pi(1)), add(&g, &case.pi(-1))] {
            assert_eq!(refusal(approximations(&f)), invalid, "{f}");
        }
    });
}

#[test]
fn limits_and_cancellation_stop_every_entry() {
    for_each_case(1, |case| {
        let (f, token) = (add(&case.x(4), &case.pi(301)), CancelToken::new());
        token.cancel();
        let (mut short, mut small) = (Limits::default(), Limits::default());
        (short.max_degree, small.max_size_bits) = (3, 1000);
        for (options, kind) in [
            (Options::new().with_cancel_token(token), ErrorKind::Cancelled),
            (Options::new().with_limits(short), ErrorKind::Limit),
            (Options::new().with_limits(small), ErrorKind::Limit),
        ] {
            assert_eq!(refusal(approximations_with(&f, &options)), Some(kind));
            assert_eq!(refusal(is_irreducible_with(&f, &options)), Some(kind));
            assert_eq!(refusal(explain_with(&f, &options)), Some(kind));
        }
    });
}

#[test]
fn public_types_are_plain_data() {
    is_plain_data::<(Approximation, Approximations, montes::TypeTree)>();
}

#[test]
fn a_wide_cluster_takes_few_steps_when_the_characteristic_divides_its_length() {
    let laurent = montes::LocalField::new(2, &montes::FieldOptions::new().with_place("t")).unwrap();
    for (text, width) in
        [("(x + (1 + t)^255)^2 + t^511", 256), ("(x^2 + x + 1 + t*(1 + t)^255*x)^4 + t^1021", 256)]
    {
        let tree = explain(&laurent.parse(text).unwrap()).unwrap().remove(0);
        assert!(tree.steps.len() < 40, "{} steps for {text}", tree.steps.len());
        assert_eq!(tree.types[0].invariants().width(), [width]);
    }
}
