//! Every digit of every factor and root of an exact polynomial.

mod common;

use common::*;
use sfl_lift::{ErrorKind, Factor, Factorization, Polynomial, Root, factor, montes, roots, verify};

fn check_known(f: &Polynomial, known: &[Known], precision: u64) -> Factorization {
    let answer = factor(f, precision).unwrap();
    let fits = |found: &Factor, known: &Known| {
        same_factor(found.poly(), &known.poly, precision)
            && (found.multiplicity(), found.precision()) == (known.multiplicity, precision)
            && (found.e(), found.f()) == (known.invariants.e(), known.invariants.f())
            && found.invariants() == known.poly.is_monic().then_some(&known.invariants)
    };
    assert!(pair_off(answer.factors(), known, fits), "{answer:?}");
    assert!(answer.factors().is_sorted_by_key(Factor::degree));
    answer
}

fn simple(members: &[(Polynomial, montes::Type)]) -> Vec<Known> {
    let known = |(g, t): &(Polynomial, montes::Type)| Known {
        poly: g.clone(),
        multiplicity: 1,
        invariants: t.invariants(),
    };
    members.iter().map(known).collect()
}

#[test]
fn known_factors_are_found_with_their_invariants_and_the_content() {
    for_each_case(6, |case| {
        let (f, known) = case.known_product();
        let answer = check_known(&f, &known, case.precision());
        let powers: Vec<_> = known.iter().map(|one| pow(&one.poly, one.multiplicity)).collect();
        assert_eq!(mul(answer.content(), &product(&powers)), f);
        assert_eq!(answer.index(), montes::approximations(&f).ok().map(|found| found.index()));
    });
}

#[test]
fn many_factors_in_one_block_and_very_close_ones_are_found() {
    for_each_case(2, |case| {
        let mut members = case.cluster(9, 3);
        let (g, t) = members[0].clone();
        for digits in [case.pick(50..=60), case.pick(61..=90)] {
            members.push((add(&g, &mul(&case.pi(digits as i64), &case.unit())), t.clone()));
        }
        let f = product(members.iter().map(|(g, _)| g));
        case.note("f", &f);
        let answer = check_known(&f, &simple(&members), 2 * case.precision());
        assert_eq!(answer.index(), Some(index_of_product(&members)));
    });
}

#[test]
fn exact_keys_and_binomials_of_degree_p_are_found() {
    for_each_case(3, |case| {
        // In characteristic p these binomials are inseparable.
        let (x, p) = (case.x(1), usize::try_from(case.field.prime()).map_or(5, |p| p.min(5)));
        let start = montes::Type::new(&x).unwrap();
        let mut members = vec![(x.clone(), start.clone())];
        for (e, h) in [(p, 1), (p, p + 1), (p * p, 1)].into_iter().filter(|&(e, _)| e < 10) {
            let t = start.extend(&x, h as u64, e, &case.psi(&start.residue_field(), 1)).unwrap();
            let above = t.extend(&t.representative(), 1, 2, &case.psi(&t.residue_field(), 1));
            members.extend([t, above.unwrap()].map(|t| (t.representative(), t)));
        }
        members.retain(|(g, _)| *g == x || case.one_in(2));
        let mut known = simple(&members);
        known.iter_mut().for_each(|one| one.multiplicity = [1, 1, 2, p][case.pick(0..=3)]);
        let powers: Vec<_> = known.iter().map(|one| pow(&one.poly, one.multiplicity)).collect();
        let f = product(&powers);
        case.note("f", &f);
        check_known(&f, &known, case.precision());
    });
}

#[test]
fn an_answer_is_the_truncation_of_a_longer_one_whose_product_is_f() {
    for_each_case(5, |case| {
        let (f, precision) = (case.perturbed_product(), case.precision());
        let [short, long] = [precision, 2 * precision].map(|digits| factor(&f, digits).unwrap());
        let fits = |a: &Factor, b: &Factor| {
            same_factor(a.poly(), b.poly(), precision)
                && (a.multiplicity(), a.e(), a.invariants())
                    == (b.multiplicity(), b.e(), b.invariants())
        };
        assert!(pair_off(short.factors(), long.factors(), fits), "{short:?}\n{long:?}");
        assert_eq!((short.content(), short.index()), (long.content(), long.index()));

        let powers: Vec<_> =
            long.factors().iter().map(|g| pow(g.poly(), g.multiplicity())).collect();
        let error = content(&sub(&mul(long.content(), &product(&powers)), &f));
        assert!(error.is_none_or(|error| error >= content(&f).unwrap() + 2 * precision as i64));
    });
}

#[test]
fn verify_accepts_an_answer_and_rejects_any_change() {
    for_each_case(3, |case| {
        let f = if case.one_in(3) { case.known_product().0 } else { case.perturbed_product() };
        let precision = case.precision();
        let answer = factor(&f, precision).unwrap();
        let claims: Vec<_> =
            answer.factors().iter().rev().map(|g| (g.poly().clone(), g.multiplicity())).collect();
        let holds = |claims: &[(Polynomial, usize)]| {
            verify(&f, claims.iter().map(|(g, count)| (g, *count)), precision).unwrap()
        };
        assert!(holds(&claims));

        let (mut changed, i) = (claims.clone(), case.pick(0..=claims.len() - 1));
        let degree = case.pick(0..=claims[i].0.degree());
        let digit = precision as i64
            - 1
            - (case.pick(0..=1) * case.pick(0..=precision as usize - 1)) as i64;
        changed[i].0 =
            add(&claims[i].0, &product([&case.unit(), &case.pi(digit), &case.x(degree)]));
        assert!(!holds(&changed));
        changed[i] = (claims[i].0.clone(), claims[i].1 + 1);
        assert!(!holds(if case.one_in(2) { &changed } else { &claims[1..] }));
    });
}

#[test]
fn roots_are_those_of_the_linear_factors() {
    for_each_case(5, |case| {
        let f = if case.one_in(2) { case.known_product().0 } else { case.perturbed_product() };
        let precision = case.precision();
        let answer = factor(&f, precision + f.degree() as u64).unwrap();
        let linear: Vec<_> = answer.factors().iter().filter(|g| g.degree() == 1).collect();
        let fits = |root: &Root, g: &&Factor| {
            let pole = content(&g.poly().coefficient(1)).unwrap();
            let value = mul(&g.poly().coefficient(0), &case.pi(-pole));
            (root.multiplicity(), root.precision()) == (g.multiplicity(), precision)
                && content(&add(root.root(), &value))
                    .is_none_or(|digits| digits >= precision as i64)
        };
        let found = roots(&f, precision).unwrap();
        assert!(pair_off(&found, &linear, fits), "{found:?}\n{answer:?}");
    });
}

#[test]
fn a_constant_has_no_factors_and_zero_is_invalid() {
    for_each_case(1, |case| {
        let constant = case.scalar(3);
        let answer = factor(&constant, 5).unwrap();
        assert_eq!((answer.factors(), answer.content()), (&[][..], &constant));
        assert_eq!(roots(&constant, 5).unwrap(), []);
        assert!(verify(&constant, [], 5).unwrap());
        for (f, precision) in [(case.parse("0"), 5), (case.x(1), 0)] {
            let refusals = [
                refusal(factor(&f, precision)),
                refusal(roots(&f, precision)),
                refusal(verify(&f, [], precision)),
            ];
            assert_eq!(refusals, [Some(ErrorKind::Invalid); 3]);
        }
    });
}

#[test]
fn the_crossovers_change_no_answer() {
    for_each_case(2, |case| {
        let members = case.cluster(8, 4);
        let (f, digits) = (product(members.iter().map(|(g, _)| g)), case.pick(20..=90) as i64);
        let (f, precision) =
            (add(&f, &mul(&case.pi(digits), &case.poly(f.degree(), 1))), case.precision());
        case.note("f", &f);
        let [eager, measured, never] =
            EACH_WAY.map(|crossovers| crossovers.force(|| factor(&f, precision).unwrap()));
        assert!(eager == never && measured == never, "{eager:?}\n{never:?}");
    });
}

#[test]
fn a_factor_keeps_its_type_and_can_carry_its_precision() {
    for_each_case(2, |case| {
        let (f, known) = case.known_product();
        for found in factor(&f, 150).unwrap().factors() {
            let truth =
                &known.iter().find(|one| same_factor(found.poly(), &one.poly, 150)).unwrap().poly;
            let okutsu_type = found.okutsu_type();
            assert!(okutsu_type.is_strongly_optimal() && okutsu_type.invariants().e() == found.e());
            assert!(!truth.is_monic() || okutsu_type.is_representative(truth).unwrap());
            let ball = found.poly_with_precision();
            assert_eq!(
                (ball.coefficient_precision(0), ball.coefficient_precision(found.degree())),
                (Some(150), None)
            );
        }
    });
}

#[test]
fn a_level_that_the_top_digits_suggest_is_kept_only_if_it_is_true() {
    let q5 = sfl_lift::LocalField::padic(5).unwrap();
    let power = "((x^2 + 5)^2 + 5^3*x)^6";
    // The tail changes the first polygon, the second, or only the third.
    for tail in ["5^5", "5^13", "5^14*x", "5^12*x^3 + 5^90", "5^40*x"] {
        let f = q5.parse(&format!("{power} + {tail}")).unwrap();
        let [eager, _, never] =
            EACH_WAY.map(|crossovers| crossovers.force(|| factor(&f, 30).unwrap()));
        assert_eq!(eager, never, "{tail}");
        assert!(verify(&f, eager.pairs(), 30).unwrap());
    }
}

#[test]
fn verify_gets_its_further_digits_from_every_level_of_the_tree() {
    // The root 2^200 makes the top node hold far more digits than the nodes below it were given.
    let q2 = sfl_lift::LocalField::padic(2).unwrap();
    let f = q2
        .parse("(x - 1)*(x - 2^200)*(x - 2)*(x - 6)*(x - 10)*(x - 14)*(x - 18)*(x - 34) + 2^300")
        .unwrap();
    let answer = factor(&f, 20).unwrap();
    assert!(EACH_WAY[0].force(|| verify(&f, answer.pairs(), 20).unwrap()));
}

#[test]
fn clusters_nested_as_deep_as_the_degree_are_factored() {
    // Each polygon parts one root from all the others.
    let (q2, count) = (sfl_lift::LocalField::padic(2).unwrap(), 90);
    let f = q2.parse(&(0..count).map(|k| format!("(x + 2^{k} - 1)")).collect::<String>()).unwrap();
    let answer = factor(&f, 100).unwrap();
    let expected: Vec<_> =
        (0..count).map(|k| q2.parse(&format!("x + 2^{k} - 1")).unwrap()).collect();
    assert!(answer.factors().iter().map(Factor::poly).eq(&expected));
}
