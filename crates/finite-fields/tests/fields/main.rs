//! The public interface, over fields of every kind.

mod conway;
mod factoring;
mod group;
mod integers;
mod laws;
mod text;

use finite_fields::FiniteField;

/// Prime fields of one word and of two, extensions of each, and towers. Their orders fall in every
/// class mod 8.
fn fields() -> Vec<FiniteField> {
    let over = |base: &FiniteField, modulus| base.extension(&base.parse(modulus).unwrap()).unwrap();
    let mut fields: Vec<_> = [2, 3, 17, (1 << 61) - 1, (1u128 << 127) - 1]
        .map(|p| FiniteField::prime(p).unwrap())
        .into();
    let (f4, f9) = (over(&fields[0], "x^2 + x + 1"), over(&fields[1], "x^2 + 1"));
    let wide = over(&fields[4], "x^2 + 1");
    fields.extend([f4.clone(), over(&f4, "x^2 + x + z0"), FiniteField::new(3, 5).unwrap()]);
    fields.extend([13, 65537, (3u128 << 66) + 1].map(|p| FiniteField::prime(p).unwrap()));
    fields.extend([over(&over(&f9, "x + z0"), "x^3 - x - z1^2*z0^2"), wide]);
    fields
}

/// Those of the [`fields`] whose elements can all be tried.
fn small_fields() -> impl Iterator<Item = FiniteField> {
    fields().into_iter().filter(|field| field.order() < 1000u32)
}
