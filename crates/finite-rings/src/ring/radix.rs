//! φ-adic expansion.

use super::poly::Poly;
use super::types::{Modulus, Ring};
use crate::locks::OnceBox;
use crate::tuning::{RADIX_SPLIT_DIGITS, RADIX_SPLIT_WORD_LEN};

/// A monic φ as the base of expansions. The powers φ^(2^j) are made at first need.
///
/// ```
/// use finite_rings::{Natural, Radix, Ring};
///
/// // x² = 1 + 2(x − 1) + (x − 1)².
/// let ring = Ring::integers_mod(&Natural::from(100u32));
/// let radix = Radix::new(&ring, ring.from_coordinates([-1, 1]));
/// let digits = radix.digits(ring.from_coordinates([0, 0, 1]), 3);
/// assert_eq!(digits, [1, 2, 1].map(|n| ring.integer(n)));
/// ```
#[derive(Debug)]
pub struct Radix {
    base: Modulus,
    square: OnceBox<Radix>,
}

impl Radix {
    /// Prepares `phi`, of positive degree.
    ///
    /// # Panics
    ///
    /// If `phi` is not monic.
    #[inline]
    pub fn new(ring: &Ring, phi: Poly) -> Self {
        Self { base: Modulus::new(ring, phi), square: OnceBox::new() }
    }

    /// φ^(2^j).
    #[doc(hidden)]
    pub fn power(&self, j: u32) -> &Modulus {
        let Some(lower) = j.checked_sub(1) else { return &self.base };
        let (ring, phi) = (self.base.ring(), self.base.poly());
        self.square.get_or_init(|| Box::new(Self::new(ring, ring.mul(phi, phi)))).power(lower)
    }

    /// The first `count` coefficients a_s of a = Σ a_s·φ^s, with deg a_s < deg φ.
    pub fn digits(&self, a: Poly, count: usize) -> Vec<Poly> {
        let mut digits = Vec::with_capacity(count);
        self.push_digits(a, count, &mut digits);
        digits
    }

    fn push_digits(&self, mut a: Poly, count: usize, digits: &mut Vec<Poly>) {
        let phi = self.base.poly();
        let m = phi.degree();
        if phi.low_zeros() == m {
            return digits.extend((0..count).map(|s| a.slice(s * m..(s + 1) * m)));
        }
        let short = self.base.ring().is_word() && a.len().min(count * m) < RADIX_SPLIT_WORD_LEN;
        if count <= RADIX_SPLIT_DIGITS || short || a.len() <= m {
            for _ in 0..count {
                let digit;
                (a, digit) = self.base.div_rem(a);
                digits.push(digit);
            }
            return;
        }
        let log = (count - 1).ilog2();
        if a.len() > m << (log + 2) {
            a = self.power(log + 1).rem(a);
        }
        let (high, low) = if a.len() > m << log {
            self.power(log).div_rem(a)
        } else {
            (Poly::zero(a.width()), a)
        };
        self.push_digits(low, 1 << log, digits);
        self.push_digits(high, count - (1 << log), digits);
    }

    /// Σ digit_s·φ^s.
    pub fn assemble(&self, digits: &[Poly]) -> Poly {
        let ring = self.base.ring();
        match digits {
            [] => ring.zero(),
            [only] => only.clone(),
            _ => {
                let log = (digits.len() - 1).ilog2();
                let (low, high) = digits.split_at(1 << log);
                ring.add(
                    &self.assemble(low),
                    &ring.mul(&self.assemble(high), self.power(log).poly()),
                )
            }
        }
    }
}
