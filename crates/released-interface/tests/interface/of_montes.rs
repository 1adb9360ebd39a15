use montes::{
    Approximation, Approximations, ErrorKind, FieldPolynomial, Fraction, Invariants, LocalField,
    Options, Polynomial, ResidualFactor, Result, Step, StepSide, Type, TypeTree, approximations,
    approximations_with, explain, explain_with, is_irreducible, is_irreducible_with,
};

use crate::{Value, cancelled, refusal};

reexports_errors_and_integers!(montes);
reexports!(montes from padic_core: CancelToken, Limits, Options, Progress, Stage);
reexports!(montes from padic_core: Element, FieldOptions, LocalField, Polynomial);
reexports!(montes from finite_fields: FieldElement, FieldPolynomial, FiniteField);
reexports!(montes from okutsu_types: Fraction, Invariants, LevelShape, Type);
const _: for<'a> fn(montes::Level<'a>) -> okutsu_types::Level<'a> = |same| same;

implements!(Approximation, Approximations: [Clone]);
implements!(TypeTree, Step: [Clone]);
implements!(StepSide, ResidualFactor: [Value]);

#[test]
fn approximating() -> Result<()> {
    let f = LocalField::padic(2)?.parse("(x^2 + 2*x + 4)^2 + 32")?;
    let found: Approximations = approximations(&f)?;
    assert_eq!(found.index(), 6u64);
    let factors: &[Approximation] = found.factors();
    let (t, poly, invariants): (Type, Polynomial, Invariants) =
        (factors[0].okutsu_type(), factors[0].poly(), factors[0].invariants());
    assert_eq!((t.ord(&f)?, poly.degree(), invariants.width()), (1, 4, &[1, 1][..]));
    assert!(is_irreducible(&f)? && is_irreducible_with(&f, &Options::new())?);
    assert_eq!(refusal(approximations_with(&f, &cancelled())), Some(ErrorKind::Cancelled));
    Ok(())
}

#[test]
fn explaining() -> Result<()> {
    let f = LocalField::padic(5)?.parse("x^3 + 25")?;
    let trees: Vec<TypeTree> = explain(&f)?;
    assert_eq!(explain_with(&f, &Options::new())?.len(), 1);

    let TypeTree { psi, length, multiplicity, reversed, steps, types, index, .. } =
        trees[0].clone();
    let (psi, steps, types): (FieldPolynomial, Vec<Step>, Vec<Type>) = (psi, steps, types);
    assert_eq!((psi.to_string().as_str(), types.len()), ("x", 1));
    assert_eq!((length, multiplicity, reversed, index), (3usize, 1usize, false, 1u64));

    let Step { level, phi, points, sides, exact_factor, .. } = steps[0].clone();
    let (points, sides): (Vec<(usize, i64)>, Vec<StepSide>) = (points, sides);
    assert_eq!((level, phi, exact_factor), (1usize, f.field().parse("x")?, None::<usize>));
    assert_eq!(points, [(0, 2), (3, 0)]);

    let StepSide { start, end, slope, residual, factors, .. } = sides[0].clone();
    let (slope, factors): (Fraction, Vec<ResidualFactor>) = (slope, factors);
    assert_eq!([start, end], [(0usize, 2i64), (3, 0)]);
    assert_eq!(slope.to_string(), "-2/3");

    let ResidualFactor { psi, multiplicity, completed_type, next_step, .. } = factors[0].clone();
    let psi: FieldPolynomial = psi;
    assert_eq!((psi, multiplicity), (residual, 1usize));
    assert_eq!([completed_type, next_step], [Some(0usize), None]);
    Ok(())
}
