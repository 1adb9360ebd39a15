//! What a job gives.

use sfl_lift::{Factor, Factorization, Root};

/// The answer to a [`Job`](crate::Job); there is a variant for each [`Task`](crate::Task).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// All the irreducible factors.
    Factor(Factorization),
    /// The roots in the field.
    Roots(Vec<Root>),
    /// The factor that the approximation singles out.
    Lift(Factor),
}
