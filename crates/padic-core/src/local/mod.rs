//! The local rings at finite precision: the interface on which the crates above are written.
//!
//! An algorithm that uses only these three types works over every base field.
//!
//! | Type | Is |
//! |---|---|
//! | [`Completion`] | A complete discrete valuation ring O with a finite residue field |
//! | [`Truncation`] | O/π^k. It derefs to the [`Ring`] that computes in it |
//! | [`Primitive`] | An exact polynomial over its content, as a source of digits |
//!
//! ```
//! use padic_core::LocalField;
//!
//! let f = LocalField::padic(5)?.parse("x^2 + 50")?;
//! let ring = f.field().completion().at(3);
//! let image = ring.import(f.numerator());
//! assert_eq!(ring.valuation(&image.coefficient(0)), Some(2));
//! assert_eq!(ring.export(&ring.mul(&image, &image))[2].to_integer(), Some(100.into()));
//! # Ok::<(), padic_core::Error>(())
//! ```

mod cache;
mod eisenstein;
pub(crate) mod extension;
mod inseparable;
pub(crate) mod lattice;
mod local_ring;
mod padic;
mod primitive;
mod recipe;
pub(crate) mod ring_at_prime;
mod series;
#[cfg(test)]
mod tests;
mod truncation;
mod unramified;

pub use finite_rings::{Poly, Ring};
pub use primitive::Primitive;
pub(crate) use ring_at_prime::{ChosenFactor, GeneratorKind, RingAtPrime};
pub use truncation::{Completion, Truncation};
