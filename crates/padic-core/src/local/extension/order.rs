//! Arithmetic on the integers of L = K\[x\]/(F), and the way from them to a basis α^i·π^j.
//!
//! Both the model of a base field and the tower of an identified field are computed here.

use finite_fields::internals::minimal_polynomial;
use finite_rings::internals::SplitMix;
use finite_rings::{Modulus, Options, Poly, Result, Ring, Watch};

use crate::local::truncation::Truncation;

/// O_K\[θ\] mod π_0^M, where π_0 is the uniformizer of the *scalars*: O_K or the bottom ring under it.
///
/// The conductor δ has π_0^δ·O_L ⊆ O_K\[θ\], and an integer y of L is held as its *numerator*, the
/// vector of π_0^δ·y over the scalars. A product loses δ digits of that vector, so y is right mod
/// π_0^(M − 2δ). Later products lose no more, because they multiply the error by integers.
#[derive(Debug)]
pub struct Order {
    scalars: Truncation,
    modulus: Modulus,
    conductor: i64,
}

impl Order {
    /// For the `modulus` F over O_K/π_0^M.
    pub fn new(scalars: Truncation, modulus: Modulus, conductor: u64) -> Self {
        Self { scalars, modulus, conductor: conductor as i64 }
    }

    /// The scalars mod π_0^M.
    pub fn scalars(&self) -> &Truncation {
        &self.scalars
    }

    /// F.
    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    /// The vector over the scalars of a polynomial over O_K.
    pub(super) fn flat(&self, poly: &Poly) -> Poly {
        poly.regrouped(self.scalars.width())
    }

    /// The numerator of poly(θ), for a polynomial over O_K of degree below that of F.
    pub(super) fn numerator(&self, poly: &Poly) -> Poly {
        self.scalars.shift(&self.flat(poly), self.conductor)
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        let [a, b] = [a, b].map(|vector| vector.regrouped(self.modulus.ring().width()));
        let product = self.flat(&self.modulus.mul(&a, &b));
        if self.conductor == 0 { product } else { self.scalars.shift(&product, -self.conductor) }
    }

    /// The first `count` powers of `base`, from 1 on.
    pub fn powers(&self, base: &Poly, count: usize, options: &Options) -> Result<Vec<Poly>> {
        let mut powers = vec![self.numerator(&self.modulus.ring().one())];
        self.continue_by(&mut powers, base, count, options)?;
        Ok(powers)
    }

    /// The basis of O_L with α^i·π^j at j·f + i, and then π^e.
    pub fn monomials(
        &self,
        (alpha, f): (&Poly, usize),
        (uniformizer, e): (&Poly, usize),
        options: &Options,
    ) -> Result<(Vec<Poly>, Poly)> {
        let mut basis = self.powers(alpha, f, options)?;
        self.continue_by(&mut basis, uniformizer, e * f + 1, options)?;
        let power = basis.remove(e * f);
        Ok((basis, power))
    }

    /// Appends the multiples of a list by the powers of `factor`, until it has `count` members.
    fn continue_by(
        &self,
        list: &mut Vec<Poly>,
        factor: &Poly,
        count: usize,
        options: &Options,
    ) -> Result<()> {
        for i in 0..count.saturating_sub(list.len()) {
            options.checkpoint()?;
            list.push(self.mul(&list[i], factor));
        }
        Ok(())
    }

    /// A simple root of `poly` over the scalars, to `accuracy` digits of L, by Newton's iteration. It
    /// starts from the root and the inverse of the derivative there, each to one digit.
    pub fn lift_root(
        &self,
        poly: &Poly,
        [mut root, mut inverse]: [Poly; 2],
        accuracy: u64,
        options: &Options,
    ) -> Result<Poly> {
        let ring = &self.scalars;
        let (derivative, two) =
            (ring.derivative(poly), ring.shift(&ring.integer(2), self.conductor));
        for _ in 0..accuracy.next_power_of_two().ilog2() {
            let powers = self.powers(&root, poly.len(), options)?;
            let [value, slope] = [poly, &derivative].map(|poly| combination(ring, &powers, poly));
            if value.is_zero() {
                break;
            }
            inverse = self.mul(&inverse, &ring.sub(&two, &self.mul(&slope, &inverse)));
            ring.sub_assign(&mut root, &self.mul(&value, &inverse));
        }
        Ok(root)
    }
}

/// Σ weights_k·rows_k.
pub(super) fn combination(ring: &Ring, rows: &[Poly], weights: &Poly) -> Poly {
    let mut sum = ring.zero();
    for (k, row) in rows.iter().enumerate().take(weights.len()) {
        ring.add_assign(&mut sum, &ring.mul(row, &weights.coefficient(k)));
    }
    sum
}

/// The minimal polynomial over `below` of a generator of a finite field, and that generator. The
/// tower's last generator serves if it can.
pub fn simple_generator(below: &Ring, field: &Ring) -> (Poly, Poly) {
    let (degree, mut random) = (field.width() / below.width(), SplitMix::new(0));
    let mut generator = field.one();
    if let Some(modulus) = field.defining_modulus().filter(|_| degree > 1) {
        generator = modulus.rem(field.base().x()).regrouped(field.width());
        if modulus.ring() == below {
            return (modulus.poly().clone(), generator);
        }
    }
    loop {
        let minimal = minimal_polynomial(field, &generator, below);
        if minimal.degree() == degree {
            return (minimal, generator);
        }
        // At least half of all elements are generators.
        generator = field.random(1, &mut random);
    }
}

/// 1/U′(root), for a simple root in `field` of a polynomial U over a field under it.
pub fn derivative_inverse(field: &Ring, poly: &Poly, root: &Poly) -> Poly {
    let slope = (1..poly.len()).rev().fold(field.zero(), |high, i| {
        let low =
            field.mul(&poly.coefficient(i).regrouped(field.width()), &field.integer(i as u64));
        field.add(&field.mul(&high, root), &low)
    });
    field.invert(&slope).expect("the root is simple")
}
