//! Irreducible polynomials with a prescribed Okutsu frame.

use anyhow::{Result, ensure};
use sfl_lift::montes::{LevelShape, Type};

use super::member::{Base, Definition};
use super::prediction::{Level, Prediction, Shape};

/// The representative of a type with deg ψ_0 = `f0`, whose levels are the triples e, f, h in
/// `numbers`. `seed` picks the ψ_i.
pub(crate) fn prescribed(base: Base, seed: u64, f0: u64, numbers: &[u64]) -> Result<Definition> {
    let (triples, rest) = numbers.as_chunks();
    ensure!(rest.is_empty(), "each level needs three numbers: e, f and h");
    let shapes: Vec<_> =
        triples.iter().map(|&[e, f, h]| LevelShape::new(e as usize, f as usize, h)).collect();
    let built = Type::with_invariants(&base.field()?, f0 as usize, &shapes, seed)?;
    let levels: Vec<_> = triples.iter().map(|&[e, f, h]| Level { e, f, h }).collect();
    let predicted = predict_irreducible(base, f0, &levels);
    Ok(Definition { base, expression: built.representative().to_string(), predicted })
}

/// What the frame of an irreducible polynomial says of it. Under wild ramification that leaves the
/// discriminant open.
pub(crate) fn predict_irreducible(base: Base, f0: u64, levels: &[Level]) -> Prediction {
    let shape = Shape::of_frame(f0, levels);
    let key_value = levels.iter().fold(0, |value, &Level { e, f, h }| e * f * (e * value + h));
    Prediction {
        index: shape.index,
        discriminant_valuation: (!shape.e.is_multiple_of(base.p)).then(|| shape.f * (shape.e - 1)),
        stable_above: key_value / shape.e,
        factors: vec![shape],
    }
}
