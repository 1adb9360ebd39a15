//! Bounds on the size of a job.

use crate::error::{Error, ErrorKind, Result};

/// Bounds past which work is refused with [`ErrorKind::Limit`].
///
/// ```
/// let mut limits = finite_rings::Limits::default();
/// limits.max_degree = 50;
/// let options = finite_rings::Options::new().with_limits(limits);
/// assert_eq!(options.limits().max_degree, 50);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The degree of a polynomial, in any variable. The default is 1,000,000.
    pub max_degree: usize,
    /// The bits of a polynomial at the asked or the working precision, and of all that a factor tree
    /// holds together. Each counts as degree × precision × bits per digit. The default is 2^31.
    pub max_size_bits: u64,
    /// The bits of an expression, or of any part of it, once expanded. The default is 2^28.
    pub max_expression_bits: u64,
    /// The depth of brackets and exponents. The default is 200.
    pub max_nesting: usize,
    /// The bits of the prime. The default is 8192.
    pub max_prime_bits: u64,
    /// The degree of the unramified polynomial, the Eisenstein polynomial or the place. The default
    /// is 1000.
    pub max_field_degree: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_degree: 1_000_000,
            max_size_bits: 1 << 31,
            max_expression_bits: 1 << 28,
            max_nesting: 200,
            max_prime_bits: 8192,
            max_field_degree: 1000,
        }
    }
}

/// Refuses an `amount` above `limit`; `name` is the field of [`Limits`] that would allow it.
pub fn check_limit(what: &str, amount: u64, limit: u64, name: &str) -> Result<()> {
    if amount <= limit {
        return Ok(());
    }
    let message =
        format!("{what} is {amount}, past the limit of {limit}; raise {name} to allow it");
    Err(Error::new(ErrorKind::Limit, message))
}

/// Refuses a field extension past the limit on its degree.
pub fn check_field_degree(degree: usize, limits: &Limits) -> Result<()> {
    check_limit(
        "the degree of the field",
        degree as u64,
        limits.max_field_degree as u64,
        "max_field_degree",
    )
}
