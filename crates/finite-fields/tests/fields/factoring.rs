//! Factoring against counts and products that are known beforehand.

use finite_fields::{ErrorKind, FieldPolynomial, FiniteField, Natural};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::fields;

fn product(field: &FiniteField, factors: &[(FieldPolynomial, usize)]) -> FieldPolynomial {
    let all = factors.iter().flat_map(|(factor, count)| std::iter::repeat_n(factor, *count));
    all.fold(field.polynomial([1]), |a, b| a.try_mul(b).unwrap())
}

#[test]
fn the_field_equation_has_every_irreducible_of_dividing_degree() {
    // Gauss's counts of the monic irreducibles of degree 1, 2, ….
    for (field, exponent, counts) in [
        (FiniteField::prime(2), 1024, &[2, 1, 0, 0, 6, 0, 0, 0, 0, 99][..]),
        (FiniteField::prime(3), 729, &[3, 3, 8, 0, 0, 116]),
        (FiniteField::new(2, 2), 256, &[4, 6, 0, 60]),
        (FiniteField::new(3, 2), 81, &[9, 36]),
    ] {
        let field = field.unwrap();
        let f =
            field.polynomial((0..=exponent).map(|i| i32::from(i == exponent) - i32::from(i == 1)));
        let factors = f.factor().unwrap();
        let found: Vec<_> = (1..=counts.len())
            .map(|d| factors.iter().filter(|f| f.0.degree() == d).count())
            .collect();
        assert_eq!(found, counts);
        assert_eq!(product(&field, &factors), f);
        for (part, degree) in f.distinct_degree_factorization().unwrap() {
            assert_eq!(part.degree(), degree * counts[degree - 1]);
        }
    }
}

#[test]
fn cyclotomic_factors_have_the_order_of_p_as_degree() {
    for (p, n) in [(2, 113), (1069, 101), (1091, 101), (1117, 101), (3, 47)] {
        let factors = FiniteField::prime(p).unwrap().polynomial(vec![1; n]).factor().unwrap();
        let expected = (1..n).find(|&k| (0..k).fold(1, |power, _| power * p % n) == 1).unwrap();
        assert!(
            factors.iter().all(|(factor, count)| (factor.degree(), *count) == (expected, 1)),
            "{p}"
        );
        assert_eq!(factors.len(), (n - 1) / expected);
    }
}

#[test]
fn high_multiplicities_are_exact() {
    for field in fields() {
        let (x_plus_1, other) = (field.polynomial([1, 1]), field.polynomial([1, 1, 0, 0, 0, 1]));
        for (m, n) in [(9, 1), (10, 10), (31, 32), (64, 33), (81, 83), (255, 17), (290, 3)] {
            let f = product(&field, &[(x_plus_1.clone(), m), (other.clone(), n)]);
            let others = other.factor().unwrap().into_iter().map(|(g, count)| (g, count * n));
            let expected: Vec<_> = others.chain([(x_plus_1.clone(), m)]).collect();
            let found = f.factor().unwrap();
            assert_eq!(found.len(), expected.len());
            assert!(expected.iter().all(|pair| found.contains(pair)), "{m} {n}");
        }
    }
}

#[test]
fn towers_embed_and_have_coordinates() {
    let top = &fields()[6];
    let (z, low) = (top.generator(), top.base().generator());
    assert!(top.modulus().unwrap().evaluate(&z).unwrap().is_zero());
    let element = z.pow(7u32).try_add(&top.embed(&low).unwrap()).unwrap();
    assert_eq!(top.element_from(&element.coordinates()), Ok(element.clone()));
    assert_eq!(element.inverse(), Some(element.pow(top.order() - Natural::from(2u32))));
    assert_eq!(z.try_mul(&low).unwrap_err().kind(), ErrorKind::Invalid);
    assert!(top.extension(&top.polynomial([1, 1, 1])).is_err());
    assert!(top.polynomial([0]).factor().is_err() && FiniteField::prime(15).is_err());
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn factors_are_irreducible_and_multiply_back(
        choice in 0..8usize,
        parts in prop::collection::vec((prop::collection::vec((any::<u32>(), 0..50u32), 1..20), 1..5usize), 1..4),
    ) {
        let field = &fields()[choice];
        let monic = |terms: &[(u32, u32)]| {
            let coefficient = |&(n, k): &(u32, u32)| field.generator().pow(k).try_add(&field.element(n)).unwrap();
            field.polynomial_from(&terms.iter().map(coefficient).chain([field.element(1)]).collect::<Vec<_>>()).unwrap()
        };
        let f = product(field, &parts.iter().map(|(terms, count)| (monic(terms), *count)).collect::<Vec<_>>());
        let factors = f.factor().unwrap();
        prop_assert_eq!(&product(field, &factors), &f);
        prop_assert_eq!(&product(field, &f.squarefree_decomposition().unwrap()), &f);
        prop_assert!(factors.windows(2).all(|pair| pair[0].0 != pair[1].0));
        for (factor, _) in &factors {
            // The root of an irreducible polynomial of degree d has exactly d conjugates.
            let root = field.extension(factor).unwrap().generator();
            let conjugates = std::iter::successors(Some(root.pow(field.order())), |z| Some(z.pow(field.order())));
            prop_assert_eq!(conjugates.take(factor.degree()).position(|z| z == root), Some(factor.degree() - 1));
        }
        let roots = f.roots().unwrap();
        prop_assert_eq!(roots.len(), factors.iter().filter(|f| f.0.degree() == 1).count());
        prop_assert!(roots.iter().all(|(root, _)| f.evaluate(root).unwrap().is_zero()));
    }
}
