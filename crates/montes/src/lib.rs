//! Montes' algorithm: the irreducible factors of a polynomial over a local field as types and
//! approximations, with their invariants and the index.
//!
//! Pick this crate when you need e, f, depth, width, the index or an irreducibility test, and no
//! digits of the factors. For the digits, use `sfl-lift`.
//!
//! ```
//! use montes::{FieldOptions, LocalField};
//!
//! let f = LocalField::padic(5)?.parse("(x^2 + 5)^2 + 4*5^3*x")?;
//! let invariants = montes::approximations(&f)?.factors()[0].invariants();
//! assert_eq!((invariants.depth(), invariants.width()), (2, &[1, 2][..]));
//!
//! // Inseparable, over F_7((t)).
//! let laurent = LocalField::new(7, &FieldOptions::new().with_place("t"))?;
//! assert!(montes::is_irreducible(&laurent.parse("x^49 - t*x^7 - t")?)?);
//! # Ok::<(), montes::Error>(())
//! ```
//!
//! The feature `rayon` grows independent parts of a large tree in parallel.

mod approximation;
mod entry;
mod explanation;
mod inexact;
mod lifting;
mod threads;
mod tree;
mod tuning;
mod undecided;

pub use approximation::Approximation;
pub use entry::{
    Approximations, approximations, approximations_with, is_irreducible, is_irreducible_with,
};
pub use explanation::{ResidualFactor, Step, StepSide, TypeTree, explain, explain_with};
pub use okutsu_types::{
    FieldElement, FieldPolynomial, FiniteField, Fraction, Invariants, Level, LevelShape, Type,
};
pub use padic_core::{
    CancelToken, Element, Error, ErrorKind, FieldOptions, Integer, Limits, LocalField, Natural,
    Number, Options, Polynomial, Progress, Result, Stage,
};

/// What `sfl-lift` builds on, and no crate above it. **It is outside the stability promise** and
/// may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::approximation::OwnedLeaf;
    pub use crate::inexact::{Cluster, Radii, UnitCluster};
    pub use crate::lifting::{CoprimeParts, Newton, Start};
    pub use crate::threads::Threads;
    pub use crate::tree::{Block, Demand, FactorTree, Leaf, Node, Plan, Stem, Trunk, check_input};
    pub use crate::tuning::Crossovers;
}
