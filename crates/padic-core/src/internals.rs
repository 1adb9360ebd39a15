//! What the other crates of this workspace build on. **It is outside the stability promise** and
//! may change in any release.

pub use crate::exact::{Gcd, GlobalRing};
pub use crate::field::parse_for_precision;
pub use crate::polynomial::PolynomialInternals;
