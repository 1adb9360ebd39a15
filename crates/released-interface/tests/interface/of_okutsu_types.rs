use std::fmt::Display;
use std::hash::Hash;

use okutsu_types::{
    FieldElement, FieldPolynomial, FiniteField, Fraction, Invariants, Level, LevelShape,
    LocalField, Polynomial, Result, Type,
};

use crate::Value;

reexports_errors_and_integers!(okutsu_types);
reexports!(okutsu_types from padic_core: Element, FieldOptions, LocalField, Polynomial);
reexports!(okutsu_types from finite_fields: FieldElement, FieldPolynomial, FiniteField);

implements!(LevelShape: [Value + Copy + Eq]);
implements!(Fraction: [Value + Copy + Ord + Hash + Display]);
implements!(Invariants: [Value + Eq + Hash]);
implements!(Level<'static>: [Clone + Copy + Display]);
implements!(Type: [Clone + Display]);

/// (y; (x, −1/2, y + 1)) over Q_5.
fn square_root_of_minus_five() -> Result<Type> {
    let x = LocalField::padic(5)?.parse("x")?;
    let start = Type::new(&x)?;
    start.extend(&x, 1u64, 2usize, &start.residue_field().polynomial([1, 1]))
}

#[test]
fn types_and_levels() -> Result<()> {
    let t = square_root_of_minus_five()?;
    let (q5, f5): (&LocalField, FiniteField) = (t.field(), FiniteField::prime(5)?);
    assert_eq!((t.order(), t.truncate(0usize).order()), (1usize, 0));
    assert_eq!(t.psi0(), f5.polynomial([0, 1]));
    assert_eq!(t.residue_field().order(), 5u32);
    assert!(t.is_optimal() && t.is_strongly_optimal());
    assert_eq!(t.representative(), q5.parse("x^2 + 5")?);
    let frame: Vec<Polynomial> = t.frame();
    assert_eq!(frame, [q5.parse("x")?]);

    let levels: Vec<Level<'_>> = t.levels();
    let level = levels[0];
    assert_eq!(level.phi(), frame[0]);
    let numbers: (usize, u64, usize, usize, u64) =
        (level.m(), level.h(), level.e(), level.f(), level.key_value());
    assert_eq!(numbers, (1, 1, 2, 1, 0));
    let slope: Fraction = level.slope();
    assert_eq!((slope.numerator(), slope.denominator()), (-1i64, 2u64));
    assert_eq!(slope.to_string(), "-1/2");
    assert!(slope < level.value_at_root() && level.value_at_root() == t.nu0());
    let (psi, z): (FieldPolynomial, FieldElement) = (level.psi(), level.z());
    assert!(psi.evaluate(&z)?.is_zero());
    Ok(())
}

#[test]
fn operators() -> Result<()> {
    let t = square_root_of_minus_five()?;
    let (q5, phi) = (t.field(), t.representative());
    let g = q5.parse("(x^2 + 5)^2 + 5^3")?;
    assert_eq!((t.valuation(&g)?, t.ord(&g)?), (4i64, 2usize));
    let residual: FieldPolynomial = t.residual_polynomial(&g)?;
    assert_eq!(residual.to_string(), "x^2 + 2*x + 1");
    assert!(t.is_representative(&phi)? && !t.is_representative(&g)?);
    assert!(t.is_okutsu_equivalent(&t.clone())?);
    let vertices: Vec<(usize, i64)> = t.newton_polygon(&phi, &g)?;
    assert_eq!(vertices, [(0, 6), (2, 4)]);
    assert_eq!(t.universal_polynomial(3i32)?, q5.parse("5*x")?);
    let three: FieldElement = t.residue_field().element(3);
    assert_eq!(t.residue(&t.lift_residue(&three)?)?, three);
    Ok(())
}

#[test]
fn prescribed_invariants() -> Result<()> {
    let shapes = [LevelShape::new(2usize, 1usize, 3u64), LevelShape::new(1, 3, 2)];
    let t = Type::with_invariants(&LocalField::padic(2)?, 1usize, &shapes, 0u64)?;
    let found: Invariants = t.invariants();
    let sizes: [usize; 4] = [found.degree(), found.e(), found.f(), found.depth()];
    assert_eq!(sizes, [6, 2, 3, 2]);
    let values: (&[u64], u64, u64) = (found.width(), found.index(), found.exponent());
    assert_eq!(values, (&[2, 2][..], 27, 9));
    Ok(())
}
