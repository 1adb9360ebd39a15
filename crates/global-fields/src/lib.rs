#![doc = include_str!("../README.md")]
//!
//! Here F = a_n·x^n + … + a_0 is the primitive polynomial of a field, over Z or F_q\[t\], and θ is its
//! root. R is the order with the basis 1, a_n·θ, a_n·θ² + a_(n−1)·θ, …, which is that of the powers of
//! θ if F is monic. An element of Q or F_q(t) is given as a [`GlobalPolynomial`] of degree 0.
//!
//! Every method that may take long has an [`Options`], and fails with `Limit`, `Timeout` or
//! `Cancelled` as that says. Objects of two different fields give `Invalid`.

mod completion;
mod conjugates;
mod curve;
mod element;
mod factoring;
mod field;
mod ideal;
mod lattice;
mod order;
mod prime;
mod product;
mod row;
mod scalars;
mod signature;
mod tuning;

pub use curve::{Curve, Divisor, RiemannRoch};
pub use element::Element;
pub use field::Field;
pub use finite_fields::{FieldElement, FiniteField};
pub use finite_rings::{CancelToken, Error, ErrorKind, Integer, Limits, Natural, Options, Result};
pub use global_rings::{GlobalField, GlobalPolynomial};
pub use ideal::Ideal;
pub use order::Order;
pub use prime::Prime;
