//! Local fields and the polynomials over them: Q_p, its finite extensions, and the completions of
//! F_q(t).
//!
//! Pick this crate to name such a field and to read, print and combine polynomials over it. To
//! factor them, depend on `sfl-lift` alone, which re-exports these types.
//!
//! ```
//! use padic_core::{FieldOptions, LocalField};
//!
//! let q5 = LocalField::padic(5)?;
//! let f = q5.parse("(x² − 1)^2 + 4(3x - 2)")?;
//! assert_eq!(f.to_string(), "x^4 - 2*x^2 + 12*x - 7");
//!
//! // F_4((t))
//! let options = FieldOptions::new().with_unramified("a^2 + a + 1").with_place("t");
//! let laurent = LocalField::new(2, &options)?;
//! assert_eq!(laurent.parse("(x + a*t)^2")?.to_string(), "x^2 + a*t^2 + t^2");
//! # Ok::<(), padic_core::Error>(())
//! ```

mod error;
mod exact;
mod field;
mod kernels;
mod limits;
mod local;
mod options;
mod polynomial;
mod random;
mod ring;
mod text;
mod tuning;

pub use error::{Error, ErrorKind, Result};
pub use exact::{Element, is_prime};
pub use field::{FieldOptions, LocalField};
pub use limits::Limits;
pub use malachite::{Integer, Natural};
pub use options::{CancelToken, Options, Progress, Stage};
pub use polynomial::Polynomial;
pub use text::parse_integer;

/// What the other crates of this workspace build on. **It is outside the stability promise** and
/// may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::exact::{Gcd, GlobalRing, check_prime};
    pub use crate::field::parse_for_precision;
    pub use crate::limits::check_field_degree;
    pub use crate::local::{Completion, Primitive, Truncation};
    pub use crate::options::Watch;
    pub use crate::polynomial::PolynomialInternals;
    pub use crate::random::SplitMix;
    pub use crate::ring::{BinaryModulus, BinaryPoly, Modulus, Poly, Radix, Ring};
    pub use crate::text::print_over_tower;

    /// The crossovers of the crates above this one.
    pub mod tuning {
        pub use crate::tuning::*;
    }
}
