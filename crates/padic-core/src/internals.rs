//! What the other crates of this workspace build on. **It is outside the stability promise** and
//! may change in any release.

pub use global_rings::internals::text::names;
pub use global_rings::internals::{Gcd, GlobalRing};

pub use crate::field::reading;
pub use crate::field::{
    FindRoots, coordinates_over, field_with_extensions, field_with_root, number_field_texts,
    parse_for_precision, raised_to, without_extension,
};
pub use crate::local::extension::{Order, Root, derivative_inverse, simple_generator};
pub use crate::local::lattice::Lattice;
pub use crate::local::ring_at_prime::RingAtPrime;
pub use crate::local_field::forked;
pub use crate::polynomial::PolynomialInternals;
pub use crate::polynomial_algebra::{against_chord, lower_hull};
