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
        choice in 0..11usize,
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

/// Short polynomials over small prime fields have a method of their own, which distinct-degree
/// factoring never takes.
#[test]
fn the_methods_agree() {
    for p in [2, 3, 5, 7, 31, 37, 101, 181, 251, 257] {
        let prime = FiniteField::prime(p).unwrap();
        let mut random = prime.random_elements(5);
        let mut draw = |degree| {
            let coefficients = random.by_ref().take(degree).chain([prime.element(-1)]);
            prime.polynomial_from(&coefficients.collect::<Vec<_>>()).unwrap()
        };
        let degrees = (1..=17)
            .cycle()
            .take(51)
            .chain([23, 24, 31, 32, 47, 48, 63, 64, 79, 80, 103, 104, 127, 128]);
        let mut cases: Vec<_> = degrees.map(&mut draw).collect();
        for (degree, exponent) in [(1, 9), (2, 2), (2, 3), (2, 14), (3, 5), (3, 6), (4, 4), (7, 9)]
        {
            cases.push(draw(degree).pow(exponent).unwrap());
            cases.push(draw(degree).pow(exponent).unwrap() * draw(4).pow(2).unwrap() * draw(5));
        }
        cases.extend([8, 24, 26, 63, 120].map(|n| prime.parse(&format!("x^{n} - 1")).unwrap()));
        for f in cases {
            let factors = f.factor().unwrap();
            assert_eq!(product(&prime, &factors), f.monic().unwrap());
            assert!(factors.windows(2).all(|pair| pair[0].0 != pair[1].0));
            for (g, _) in &factors {
                assert_eq!(g.distinct_degree_factorization().unwrap(), [(g.clone(), g.degree())]);
                assert!(g.is_irreducible());
            }
            assert_eq!(f.is_irreducible(), factors[0].0.degree() == f.degree());
            let roots: Vec<_> =
                f.roots().unwrap().into_iter().map(|(root, count)| (-root, count)).collect();
            let linear: Vec<_> = factors.iter().filter(|(g, _)| g.degree() == 1).collect();
            assert_eq!(roots.len(), linear.len());
            assert!(linear.iter().all(|(g, count)| roots.contains(&(g.coefficient(0), *count))));
        }
    }
}

#[test]
fn quadratics_split_by_their_discriminant() {
    for field in fields() {
        let mut random = field.random_elements(6).filter(|a| !a.is_zero());
        for _ in 0..10 {
            let [a, b, c] = std::array::from_fn(|_| random.next().unwrap());
            let f = field.polynomial_from(&[c, b, a]).unwrap();
            let factors = f.factor().unwrap();
            assert_eq!(Some(product(&field, &factors)), f.monic());
            let x = field.polynomial([0, 1]);
            let has_root =
                f.try_gcd(&(x.pow_mod(field.order(), &f).unwrap() - &x)).unwrap().degree() > 0;
            assert_eq!((factors[0].0.degree() == 1, !f.is_irreducible()), (has_root, has_root));
        }
    }
}

#[test]
fn many_roots_in_a_middling_field_are_all_found() {
    for (p, count) in [(257, 256), (1009, 7), (1009, 300), (10_007, 70), (101, 100)] {
        let field = FiniteField::prime(p).unwrap();
        let expected: Vec<_> = (0..=count).map(|i| (field.element(i * (p / count)), 1)).collect();
        let linear = expected
            .iter()
            .map(|(root, _)| field.polynomial_from(&[-root, field.element(1)]).unwrap());
        assert_eq!(linear.product::<FieldPolynomial>().roots().unwrap(), expected);
    }
}

#[test]
fn factors_of_one_degree_come_apart_in_large_fields() {
    for field in fields().into_iter().filter(|field| field.order() > 1000u32) {
        let mut random = field.random_elements(7);
        for (degree, count) in [(1, 3), (1, 6), (2, 2), (3, 2), (2, 5)] {
            let draw = || {
                let coefficients = random.by_ref().take(degree).chain([field.element(1)]);
                field.polynomial_from(&coefficients.collect::<Vec<_>>()).unwrap()
            };
            let irreducibles = std::iter::repeat_with(draw).filter(FieldPolynomial::is_irreducible);
            let expected: Vec<_> = irreducibles.take(count).map(|g| (g, 1)).collect();
            let found = product(&field, &expected).factor().unwrap();
            assert!(found.len() == count && expected.iter().all(|pair| found.contains(pair)));
        }
    }
}
