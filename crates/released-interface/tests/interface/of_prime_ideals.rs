use prime_ideals::{
    Decomposition, ErrorKind, FieldElement, FiniteField, LocalField, Options, Polynomial,
    PrimeIdeal, Result, decompose, decompose_with,
};

use crate::{cancelled, refusal};

reexports_errors_and_integers!(prime_ideals);
reexports!(prime_ideals from padic_core: CancelToken, Limits, Options, Progress, Stage);
reexports!(prime_ideals from padic_core: Element, FieldOptions, LocalField, Polynomial);
reexports!(prime_ideals from finite_fields: FieldElement, FieldPolynomial, FiniteField);

implements!(Decomposition, PrimeIdeal: [Clone]);

#[test]
fn the_maximal_order() -> Result<()> {
    let (q2, options) = (LocalField::padic(2)?, Options::new());
    let f = q2.parse("x^2 - 5")?;
    let above: Decomposition = decompose(&f)?;
    assert_eq!((above.index(), above.discriminant_valuation()?), (1u64, Some(0u64)));
    assert_eq!(above.discriminant_valuation_with(&options)?, Some(0));
    let basis: Vec<Polynomial> = above.integral_basis()?;
    assert_eq!(basis, [q2.parse("1")?, q2.parse("(x + 1)/2")?]);
    assert_eq!(above.integral_basis_with(&options)?, basis);
    assert_eq!(refusal(decompose_with(&f, &cancelled())), Some(ErrorKind::Cancelled));
    Ok(())
}

#[test]
fn primes() -> Result<()> {
    let (q5, options) = (LocalField::padic(5)?, Options::new());
    let above = decompose(&q5.parse("x^2 + 1")?)?;
    let primes: &[PrimeIdeal] = above.primes();
    let (p, q) = (&primes[0], &primes[1]);
    assert_eq!((p.e(), p.f()), (1usize, 1usize));
    assert_eq!(
        [p.generator()?, p.generator_with(&options)?],
        [(); 2].map(|()| q5.polynomial([2, 1]))
    );
    assert_eq!(p.valuation(&p.uniformizer()?)?, Some(1i64));
    assert_eq!(q.valuation_with(&p.uniformizer_with(&options)?, &options)?, Some(0));

    let field: FiniteField = p.residue_field();
    let three: FieldElement = field.element(3);
    assert_eq!(p.residue(&p.lift_residue(&three)?)?, three);
    assert_eq!(p.residue_with(&p.lift_residue_with(&three, &options)?, &options)?, three);

    let (zero, one) = (q5.polynomial([0]), q5.polynomial([1]));
    let conditions = [(p, &zero, 3u64), (q, &one, 1)];
    let alpha: Polynomial = above.chinese_remainder(&conditions)?;
    assert!(p.valuation(&alpha)? >= Some(3));
    assert_eq!(q.residue(&alpha)?, q.residue_field().element(1));
    assert_eq!(above.chinese_remainder_with(&conditions, &options)?, alpha);
    Ok(())
}
