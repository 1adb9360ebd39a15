use std::fmt::Display;

use finite_fields::{
    ErrorKind, FieldElement, FieldPolynomial, FiniteField, Integer, Natural, Options, Result,
};

use crate::{Value, cancelled, refusal};

reexports_errors_and_integers!(finite_fields);
reexports!(finite_fields from padic_core: CancelToken, Limits, Options, Progress, Stage);

implements!(FiniteField, FieldElement, FieldPolynomial: [Value + Eq + Display]);

#[test]
fn fields_and_elements() -> Result<()> {
    let f3: FiniteField = FiniteField::prime(3)?;
    let f9: FiniteField = f3.extension(&f3.polynomial([1, 0, 1]))?;
    let sizes: (Natural, usize, Natural) = (f9.characteristic(), f9.degree(), f9.order());
    assert_eq!(sizes, (3u32.into(), 2, 9u32.into()));
    assert_eq!((f9.base(), f9.modulus()), (f3.clone(), Some(f3.polynomial([1, 0, 1]))));
    assert_eq!(f9.to_string(), "F_9");

    let (i, one): (FieldElement, FieldElement) = (f9.generator(), f9.element(1));
    assert_eq!((i.field(), i.is_zero(), i.to_integer()), (&f9, false, None));
    assert_eq!(i.pow(2u32).to_integer(), Some(Integer::from(2)));
    assert_eq!(i.clone().pow(Natural::from(4u32)), one);
    assert_eq!(i.inverse(), Some(i.pow(3u64)));
    let sum = i.try_add(&one)?;
    assert_eq!(sum.to_string(), "z0 + 1");
    assert_eq!(sum.try_mul(&i.try_sub(&one)?)?, one);
    let coordinates: Vec<FieldElement> = sum.coordinates();
    assert_eq!(f9.element_from(&coordinates)?, sum);
    assert_eq!(f9.embed(&f3.element(1))?, one);
    assert_eq!(refusal(i.try_add(&f3.element(1))), Some(ErrorKind::Invalid));
    Ok(())
}

#[test]
fn polynomials() -> Result<()> {
    let f5 = FiniteField::new(5, 1)?;
    let g: FieldPolynomial = f5.polynomial([2, 1]);
    let h: FieldPolynomial = f5.polynomial_from(&[f5.element(3), f5.element(1)])?;
    let f = g.try_mul(&h)?;
    assert_eq!((f.field(), f.degree(), f.is_zero()), (&f5, 2usize, false));
    assert_eq!(f.coefficients(), [1, 0, 1].map(|c| f5.element(c)));
    assert_eq!((f.to_string(), f.to_string_in("y")), ("x^2 + 1".into(), "y^2 + 1".into()));
    assert_eq!(f.evaluate(&f5.element(1))?, f5.element(2));
    assert_eq!(g.try_add(&h)?, f5.polynomial([0, 2]));
    assert_eq!(h.try_sub(&g)?, h.try_rem(&g)?);
    assert_eq!(f.try_gcd(&g)?, g);
    assert!(g.is_irreducible() && !f.is_irreducible());

    let square = f.try_mul(&f)?;
    let factors: Vec<(FieldPolynomial, usize)> = square.factor()?;
    assert_eq!(factors, [(g, 2), (h, 2)]);
    assert_eq!(square.factor_with(&Options::new())?, factors);
    assert_eq!(refusal(square.factor_with(&cancelled())), Some(ErrorKind::Cancelled));
    assert_eq!(square.roots()?, [(f5.element(2), 2usize), (f5.element(3), 2)]);
    assert_eq!(square.squarefree_decomposition()?, [(f.clone(), 2usize)]);
    assert_eq!(f.distinct_degree_factorization()?, [(f, 1usize)]);
    Ok(())
}

/// Coordinates that a program stored mean the same element in every release.
#[test]
fn the_same_arguments_give_the_same_modulus() -> Result<()> {
    let mut texts = Vec::new();
    for (p, degree) in [(2u64, 8), (2, 21), (3, 5), (101, 3), ((1 << 61) - 1, 2)] {
        texts.extend(FiniteField::new(p, degree)?.modulus().map(|modulus| modulus.to_string()));
    }
    assert_eq!(
        texts,
        [
            "x^8 + x^7 + x^6 + x^4 + x^2 + x + 1",
            "x^21 + x^20 + x^18 + x^16 + x^14 + x^13 + x^12 + x^11 + x^9 + x^7 + x^6 + x^5 + 1",
            "x^5 + x^4 + x^3 + x^2 + 2*x + 1",
            "x^3 + 55*x^2 + 100*x + 93",
            "x^2 + 802241462466860269*x + 1577838280947858801"
        ]
    );
    Ok(())
}
