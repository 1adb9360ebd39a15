//! The model of the field L of a root θ over a field K that has a model already.
//!
//! Let O_0 be the bottom ring, with the uniformizer π_0. A root α of a lifted residual polynomial U
//! and a uniformizer π give the basis α^i·π^j of the integers of L over O_0. Writing π^e and the
//! generators in that basis is linear algebra, so it needs no separability.

use finite_rings::{Modulus, Options, Poly};
use global_rings::Element;

use super::order::{Order, derivative_inverse, simple_generator};
use super::root::Root;
use crate::local::lattice::Lattice;
use crate::local::truncation::{Completion, Truncation};

/// What is needed to compute the model to any precision. Every precision sees the same α and π.
#[derive(Debug)]
pub(super) struct Model {
    /// O_0.
    pub(super) bottom: Completion,
    /// The integers of K.
    base: Completion,
    root: Box<dyn Root>,
    /// The δ for which π_0^δ takes the integers of L into O_K\[θ\].
    pub(super) conductor: u64,
    /// The ramification index and the residue degree of L over O_0.
    pub(super) e: usize,
    pub(super) f: usize,
    /// U, over the residue field of O_0.
    pub(super) residual: Poly,
    /// The residues of α and of 1/U'(α).
    start: [Poly; 2],
    /// π_0^δ·π, as an exact polynomial in θ.
    pub(super) uniformizer: Vec<Element>,
}

/// The model to some precision. An element is its vector over O_0, with α^i·π^j at j·f + i.
#[derive(Debug)]
pub(super) struct Vectors {
    /// π^e.
    pub(super) uniformizer_power: Poly,
    /// The generators of K, and then θ.
    pub(super) generators: Vec<Poly>,
}

impl Model {
    pub(super) fn new(bottom: Completion, base: &Completion, root: Box<dyn Root>) -> Self {
        let (global, field) = (base.global(), root.residue_field());
        let (residual, alpha) = simple_generator(&bottom.residue_field(), &field);
        let inverse = derivative_inverse(&field, &residual, &alpha);
        let start = [alpha, inverse];
        let (e, f) = (global.above.e * root.ramification(), residual.degree());
        let conductor = root.exponent().div_ceil(global.above.e as u64);
        let (base, uniformizer) = (base.clone(), Vec::new());
        let mut model = Self { bottom, base, root, conductor, e, f, residual, start, uniformizer };
        let scale = global.scalar(&global.power_below(conductor));
        model.uniformizer = match (model.root.ramification(), e) {
            (1, 1) => vec![global.scalar(&global.power_below(conductor + 1))],
            (1, _) => vec![global.mul(&scale, &global.uniformizer())],
            // Dropping a multiple of K's uniformizer keeps the value 1, and makes π short.
            _ => {
                let ring = model.base.at(conductor * global.above.e as u64 + 1);
                ring.export(&model.scaled_section(1, field.one(), &ring))
            }
        };
        model
    }

    /// π_0^δ times a [section](Root::section).
    fn scaled_section(&self, value: u64, residue: Poly, ring: &Truncation) -> Poly {
        let (poly, shift) = self.root.section(value, residue);
        let (global, finer) =
            (self.base.global(), self.base.at(ring.precision() + shift.unsigned_abs()));
        let scale = finer.import(&[global.scalar(&global.power_below(self.conductor))]);
        ring.shift(&finer.mul(&finer.reduce(&poly), &scale), shift)
    }

    /// The model mod π_0^precision.
    pub(super) fn vectors(&self, precision: u64) -> Vectors {
        let (global, options) = (self.base.global(), &Options::new());
        let bottom = self.bottom.at(precision + 2 * self.conductor);
        let base = self.base.at(bottom.precision() * global.above.e as u64);
        let modulus = Modulus::new(&base, self.root.factor(&base));
        let order = Order::new(bottom.clone(), modulus, self.conductor);
        let monomials = || {
            let mut alpha = bottom.zero();
            if self.f > 1 {
                let section = |residue| order.flat(&self.scaled_section(0, residue, &base));
                let (start, modulus) =
                    (self.start.clone().map(section), bottom.lift(&self.residual));
                alpha = order.lift_root(
                    &modulus,
                    start,
                    bottom.precision() * self.e as u64,
                    options,
                )?;
            }
            let uniformizer = order.flat(&base.import(&self.uniformizer));
            order.monomials((&alpha, self.f), (&uniformizer, self.e), options)
        };
        let (basis, power) = monomials().expect("nothing stops the default options");
        let (lattice, ring) = (Lattice::of_full_rank(&bottom, basis), self.bottom.at(precision));
        let below = (0..global.steps.len()).map(|level| base.import(&[global.generator(level)]));
        let generators = below.chain([order.modulus().rem(base.x())]);
        let in_basis = |vector| ring.reduce(&lattice.coordinates(vector));
        Vectors {
            uniformizer_power: in_basis(power),
            generators: generators.map(|poly| in_basis(order.numerator(&poly))).collect(),
        }
    }
}
