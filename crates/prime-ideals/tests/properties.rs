//! The laws of primes, valuations and bases, on random products of close irreducible polynomials.

#[path = "../../montes/tests/common/mod.rs"]
mod common;

use common::*;
use okutsu_types::Type;
use prime_ideals::{Decomposition, ErrorKind, Polynomial, PrimeIdeal, decompose};

/// A monic polynomial with known factors.
fn known_product(case: &mut Case) -> (Polynomial, Vec<(Polynomial, Type)>) {
    let count = case.pick(1..=4);
    let members = case.cluster(count, 6);
    let f = product(members.iter().map(|(g, _)| g));
    case.note("f", &f);
    (f, members)
}

/// A squarefree polynomial, often with no exact factors, and often not monic or not integral.
fn any_input(case: &mut Case) -> (Polynomial, Decomposition) {
    loop {
        let mut f = known_product(case).0;
        if case.one_in(2) {
            let digits = case.pick(1..=40) as i64;
            f = add(&f, &mul(&case.pi(digits), &case.poly(f.degree(), 1)));
        }
        match case.pick(0..=5) {
            0 => f = mul(&f, &case.scalar(2)),
            1 => f = mul(&f, &add(&mul(&case.pi(1), &case.x(2)), &case.unit())),
            2 => f = case.compose(&f, &mul(&case.pi(1), &case.x(1))),
            _ => {}
        }
        case.note("f", &f);
        match decompose(&f) {
            Ok(above) => return (f, above),
            Err(error) => assert!(error.to_string().contains("repeated"), "{error}"),
        }
    }
}

fn element(case: &mut Case, f: &Polynomial) -> Polynomial {
    let len = case.pick(1..=f.degree() + 2);
    let near_root = add(f, &mul(&case.pi(9), &case.poly(len, 1)));
    let numerator = if case.one_in(4) { near_root } else { case.poly(len, 3) };
    let element = mul(&numerator, &case.scalar(2));
    case.note("element", &element);
    element
}

fn at_least(prime: &PrimeIdeal, element: &Polynomial, bound: u64) -> bool {
    prime.valuation(element).unwrap().is_none_or(|valuation| valuation >= bound as i64)
}

fn is_integral(above: &Decomposition, element: &Polynomial) -> bool {
    above.primes().iter().all(|prime| at_least(prime, element, 0))
}

fn lead_valuation(g: &Polynomial) -> i64 {
    content(&g.coefficient(g.degree())).unwrap()
}

/// The valuation of the norm of g(θ), by Euclid's algorithm for the resultant; `None` if it is 0.
fn norm_valuation(f: &Polynomial, g: &Polynomial) -> Option<i64> {
    let remainder = g.try_rem(f).unwrap();
    let (n, m) = (f.degree() as i64, remainder.degree() as i64);
    if m == 0 {
        return Some(n * content(&remainder)?);
    }
    Some(n * lead_valuation(&remainder) - m * lead_valuation(f) + norm_valuation(&remainder, f)?)
}

fn derivative(case: &Case, f: &Polynomial) -> Polynomial {
    let term = |i: usize| product([&case.field.polynomial([i]), &f.coefficient(i), &case.x(i - 1)]);
    (1..=f.degree()).map(term).reduce(|sum, term| add(&sum, &term)).unwrap()
}

#[test]
fn primes_index_and_valuations_are_those_of_the_known_factors() {
    for_each_case(4, |case| {
        let (f, members) = known_product(case);
        let above = decompose(&f).unwrap();
        assert_eq!(above.index(), index_of_product(&members));
        assert!(above.primes().is_sorted_by_key(|prime| (prime.f(), prime.e())));
        assert_eq!(above.primes().len(), members.len());
        for (factor, t) in &members {
            let vanishes = |prime: &&PrimeIdeal| prime.valuation(factor).unwrap().is_none();
            let [prime] = above.primes().iter().filter(vanishes).collect::<Vec<_>>()[..] else {
                panic!("{factor} must vanish at exactly one prime");
            };
            assert_eq!((prime.e(), prime.f()), (t.invariants().e(), t.invariants().f()));
            let close = add(factor, &mul(&case.pi(60), &case.x(1)));
            for g in members.iter().map(|(g, _)| g).chain([&element(case, &f), &close]) {
                assert_eq!(prime.valuation(g).unwrap(), value_at_root(t, factor, g), "{g}");
            }
        }
    });
}

#[test]
fn valuations_add_over_products() {
    for_each_case(3, |case| {
        let (f, above) = any_input(case);
        let degrees = above.primes().iter().map(|prime| prime.e() * prime.f());
        assert_eq!(degrees.sum::<usize>(), f.degree());
        let (a, b) = (element(case, &f), element(case, &f));
        let one_by_one = above.primes().iter().map(|prime| prime.valuation(&a));
        assert_eq!(decompose(&f).unwrap().valuations(&a), one_by_one.collect());
        for prime in above.primes() {
            let valuation = |g: &Polynomial| prime.valuation(g).unwrap();
            assert_eq!(
                valuation(&mul(&a, &b)),
                valuation(&a).zip(valuation(&b)).map(|(a, b)| a + b)
            );
            assert_eq!(valuation(&case.pi(-3)), Some(-3 * prime.e() as i64));
            assert_eq!((valuation(&f), valuation(&case.parse("0"))), (None, None));
        }
    });
}

#[test]
fn valuations_and_the_discriminant_agree_with_resultants() {
    for_each_case(4, |case| {
        // Exact remainder sequences swell quickly.
        let small = |(f, _): &(Polynomial, _)| f.degree() <= 4;
        let (f, above) = std::iter::repeat_with(|| any_input(case)).find(small).unwrap();
        let g = element(case, &f);
        let share = |prime: &PrimeIdeal| Some(prime.f() as i64 * prime.valuation(&g).unwrap()?);
        assert_eq!(above.primes().iter().map(share).sum::<Option<i64>>(), norm_valuation(&f, &g));

        let f = mul(&f, &case.pi(-content(&f).unwrap()));
        let discriminant = norm_valuation(&f, &derivative(case, &f))
            .map(|norm| (norm + (f.degree() as i64 - 2) * lead_valuation(&f)) as u64);
        let found = above.discriminant_valuation().unwrap();
        assert_eq!(found.map(|field| field + 2 * above.index()), discriminant);
    });
}

#[test]
fn the_discriminant_is_the_norm_of_the_derivative_less_twice_the_index() {
    for_each_case(4, |case| {
        let (f, members) = known_product(case);
        let slope = derivative(case, &f);
        let share = |(factor, t): &(Polynomial, Type)| {
            Some(t.invariants().f() as u64 * value_at_root(t, factor, &slope)? as u64)
        };
        let norm: Option<u64> = members.iter().map(share).sum();
        let expected = norm.map(|norm| norm - 2 * index_of_product(&members));
        assert_eq!(decompose(&f).unwrap().discriminant_valuation().unwrap(), expected);
    });
}

#[test]
fn generators_and_uniformizers_are_units_at_the_other_primes() {
    for_each_case(4, |case| {
        let (_, above) = any_input(case);
        for (i, own) in above.primes().iter().enumerate() {
            let (generator, uniformizer) = (own.generator().unwrap(), own.uniformizer().unwrap());
            for (j, prime) in above.primes().iter().enumerate() {
                let expected = i64::from(i == j);
                let found = prime.valuation(&generator).unwrap().unwrap_or(i64::MAX);
                assert_eq!(found.min(prime.e() as i64), expected, "{generator} at {prime:?}");
                assert_eq!(prime.valuation(&uniformizer).unwrap(), Some(expected));
            }
        }
    });
}

#[test]
fn the_residue_map_is_a_homomorphism_with_an_integral_section() {
    for_each_case(3, |case| {
        let (f, above) = any_input(case);
        for prime in above.primes() {
            let (field, residue) =
                (prime.residue_field(), |g: &Polynomial| prime.residue(g).unwrap());
            let base = Type::new(&case.x(1)).unwrap().residue_field();
            assert_eq!(field.degree(), prime.f() * base.degree());
            let [r, s] = [(); 2].map(|()| case.residue(&field));
            let [a, b] = [&r, &s].map(|r| prime.lift_residue(r).unwrap());
            assert!(is_integral(&above, &a), "{a}");
            assert_eq!(residue(&a), r);
            assert_eq!(residue(&add(&a, &b)), r.try_add(&s).unwrap());
            assert_eq!(residue(&mul(&a, &b)), r.try_mul(&s).unwrap());

            let (g, unit) = (element(case, &f), case.scalar(0));
            if at_least(prime, &g, 0) {
                assert_eq!(residue(&g).is_zero(), at_least(prime, &g, 1));
                assert_eq!(residue(&mul(&g, &unit)), residue(&g).try_mul(&residue(&unit)).unwrap());
            } else {
                assert_eq!(refusal(prime.residue(&g)), Some(ErrorKind::Invalid));
            }
        }
    });
}

#[test]
fn chinese_remainders_meet_every_condition() {
    for_each_case(4, |case| {
        let (f, above) = any_input(case);
        let targets: Vec<_> = above.primes().iter().map(|_| element(case, &f)).collect();
        let mut conditions = Vec::new();
        for (prime, target) in above.primes().iter().zip(&targets).rev() {
            if !case.one_in(4) {
                conditions.push((prime, target, case.pick(0..=25) as u64));
            }
        }
        let alpha = above.chinese_remainder(&conditions).unwrap();
        assert!(alpha.degree() < f.degree());
        let zero = case.parse("0");
        for prime in above.primes() {
            let own = conditions.iter().find(|condition| std::ptr::eq(condition.0, prime));
            let (_, target, exponent) = own.copied().unwrap_or((prime, &zero, 0));
            assert!(at_least(prime, &sub(&alpha, target), exponent), "{prime:?} to {exponent}");
        }
    });
}

#[test]
fn the_basis_is_integral_and_its_denominators_add_up_to_the_index() {
    for_each_case(4, |case| {
        let (f, above) = any_input(case);
        let basis = above.integral_basis().unwrap();
        assert!(basis.iter().map(Polynomial::degree).eq(0..f.degree()));
        assert!(basis.iter().all(|element| is_integral(&above, element)));
        // Each basis element of the order of f but the first starts with the leading coefficient.
        let lead = lead_valuation(&f) - content(&f).unwrap();
        let poles: i64 = basis[1..].iter().map(|element| lead - lead_valuation(element)).sum();
        assert_eq!(poles, above.index() as i64);
    });
}

#[test]
fn the_basis_is_closed_under_multiplication() {
    for_each_case(2, |case| {
        let (f, above) = any_input(case);
        let basis = above.integral_basis().unwrap();
        let [a, b] = [(); 2].map(|()| &basis[case.pick(0..=basis.len() - 1)]);
        let mut rest = mul(a, b).try_rem(&f).unwrap();
        for (degree, element) in basis.iter().enumerate().rev() {
            assert!(
                content(&rest.coefficient(degree)).is_none_or(|top| top >= lead_valuation(element))
            );
            rest = rest.try_rem(element).unwrap();
        }
    });
}

#[test]
fn many_primes_in_one_tree_get_a_basis() {
    for_each_case(1, |case| {
        let members = case.cluster(9, 4);
        let f = product(members.iter().map(|(g, _)| g));
        case.note("f", &f);
        let basis = decompose(&f).unwrap().integral_basis().unwrap();
        assert_eq!(
            -basis.iter().map(lead_valuation).sum::<i64>(),
            index_of_product(&members) as i64
        );
        let element = &basis[case.pick(0..=basis.len() - 1)];
        for (factor, t) in &members {
            assert!(value_at_root(t, factor, element).is_none_or(|value| value >= 0));
        }
    });
}

#[test]
fn what_is_said_of_a_ball_holds_for_its_members() {
    let answered = std::cell::Cell::new(0);
    for_each_case(5, |case| {
        let centre = any_input(case).0;
        let ball = Ball::around(case, centre);
        let Ok(above) = decompose(&ball.inexact) else { return };
        let (member, g) = (
            decompose(&ball.point(case)).unwrap(),
            element(case, &ball.inexact.field().polynomial([1, 1, 1])),
        );
        let shapes = |above: &Decomposition| {
            above.primes().iter().map(|prime| (prime.e(), prime.f())).collect::<Vec<_>>()
        };
        assert_eq!((shapes(&above), above.index()), (shapes(&member), member.index()));
        assert!(
            above
                .discriminant_valuation()
                .ok()
                .is_none_or(|own| Ok(own) == member.discriminant_valuation())
        );
        assert!(
            above.integral_basis().iter().flatten().all(|element| is_integral(&member, element))
        );
        for prime in above.primes() {
            let Ok(generator) = prime.generator() else { continue };
            let holders: Vec<_> =
                member.primes().iter().filter(|other| at_least(other, &generator, 1)).collect();
            assert!(
                is_integral(&member, &generator)
                    && holders.len() == 1
                    && holders[0].e() == prime.e()
            );
            assert!(prime.valuation(&g).ok().is_none_or(|own| Ok(own) == holders[0].valuation(&g)));
            answered.set(answered.get() + 1);
        }
    });
    assert!(answered.get() >= 40 || std::env::var("SFL_TEST_SEED").is_ok(), "{answered:?}");
}
