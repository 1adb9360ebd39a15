//! The data of rings. An extension holds a modulus, which holds a ring, so they are defined together.

use std::sync::Arc;
use std::sync::atomic::AtomicU32;

use super::poly::Poly;
use super::residues::Residues;
use super::short_tail::ShortTail;
use crate::kernels::ntt::SpectrumCache;
use crate::kernels::word_modulus::WordModulus;
use crate::kernels::{lanes, shorts};
use crate::locks::OnceBox;

/// Z/m, or a tower of monic extensions of it, with the arithmetic of the polynomials over it.
///
/// An element of the ring is a constant [`Poly`]. Cloning is cheap, and clones share the tables that
/// the ring builds as it is used. Two rings are equal when they were made from equal data.
///
/// # Panics
///
/// Every operand must be a polynomial over this ring, or over an equal one. Any other gives a panic
/// or a meaningless result, as does a divisor that is not monic.
///
/// ```
/// use finite_rings::{Natural, Ring};
///
/// // F_9 = F_3[y]/(y² + 1), where y is a square root of −1.
/// let f3 = Ring::integers_mod(&Natural::from(3u32));
/// let f9 = f3.extension(&f3.from_coordinates([1, 0, 1]));
/// let y = f9.from_coordinates([0, 1]);
/// assert_eq!(f9.mul(&y, &y), f9.integer(-1));
/// ```
#[derive(Clone, Debug)]
pub struct Ring(pub(super) Kind);

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Word(WordModulus),
    Multiword(Arc<Residues>),
    Extension(Arc<ExtensionRing>),
}

#[derive(Debug)]
pub(super) struct ExtensionRing {
    pub(super) modulus: Modulus,
    pub(super) width: usize,
    /// Whether the modulus is a power of y, so that reducing is cutting.
    pub(super) truncating: bool,
}

/// A monic divisor that is used many times. It builds its reciprocal and tables as they come to pay.
///
/// As with [`Ring`], every operand must be a polynomial over the same ring.
///
/// ```
/// use finite_rings::{Modulus, Natural, Ring};
///
/// let ring = Ring::integers_mod(&Natural::from(7u32));
/// let modulus = Modulus::new(&ring, ring.from_coordinates([1, 0, 1]));
/// assert_eq!(modulus.mul(&ring.x(), &ring.x()), ring.integer(-1));
/// ```
#[derive(Debug)]
pub struct Modulus {
    pub(super) ring: Ring,
    pub(super) poly: Poly,
    pub(super) newton_threshold: usize,
    pub(super) reciprocal: OnceBox<Reciprocal>,
    /// The long remainders that were taken before there was a shortcut.
    pub(super) uses: AtomicU32,
    pub(super) shortcut: OnceBox<Shortcut>,
}

/// ⌊x^(m + block − 1)/b⌋ for a divisor b of degree m, with the transforms of both.
#[derive(Debug)]
pub(super) struct Reciprocal {
    pub(super) words: Vec<u64>,
    pub(super) spectrum: SpectrumCache,
    pub(super) divisor_spectrum: SpectrumCache,
}

/// A way to the remainder of up to 2m coefficients that does not give the quotient.
#[derive(Debug)]
pub(super) enum Shortcut {
    Shorts(shorts::Divisor),
    ShortTail(ShortTail),
    /// The remainders of x^m to x^(2m−1).
    Table(lanes::Rows),
}
