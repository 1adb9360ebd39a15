//! The model of the field L of a root θ over a field K that has a model already.
//!
//! Let O_0 be the bottom ring, with the uniformizer π_0. A root α of a lifted residual polynomial U
//! and a uniformizer π give the basis α^i·π^j of the integers of L over O_0. Writing π^e and the
//! generators in that basis is linear algebra, so it needs no separability.

use finite_fields::internals::minimal_polynomial;
use finite_rings::internals::SplitMix;
use finite_rings::{Modulus, Poly, Ring};

use super::root::Root;
use crate::exact::Element;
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
        let (residual, start) = simple_generator(&bottom.residue_field(), &field);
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
        let order = Order::new(self, precision + 2 * self.conductor);
        let uniformizer = order.flat(&order.base.import(&self.uniformizer));
        let mut basis = vec![order.constant(&order.base.one())];
        if self.f > 1 {
            let alpha = self.unramified_root(&order);
            (1..self.f).for_each(|i| basis.push(order.mul(&basis[i - 1], &alpha)));
        }
        (0..=(self.e - 1) * self.f).for_each(|k| basis.push(order.mul(&basis[k], &uniformizer)));
        let power = basis.pop().expect("π^e is last");
        let (lattice, ring) =
            (Lattice::of_full_rank(&order.bottom, basis), self.bottom.at(precision));
        let global = self.base.global();
        let below =
            (0..global.steps.len()).map(|level| order.base.import(&[global.generator(level)]));
        let generators = below.chain([order.modulus.rem(order.base.x())]);
        let in_basis = |vector| ring.reduce(&lattice.coordinates(vector));
        Vectors {
            uniformizer_power: in_basis(power),
            generators: generators.map(|poly| in_basis(order.constant(&poly))).collect(),
        }
    }

    /// α, by Newton's method on U, together with the inverse of U'(α).
    fn unramified_root(&self, order: &Order) -> Poly {
        let bottom = &order.bottom;
        let [mut alpha, mut inverse] = self
            .start
            .clone()
            .map(|residue| order.flat(&self.scaled_section(0, residue, &order.base)));
        let modulus = bottom.lift(&self.residual);
        let (derivative, two) = (bottom.derivative(&modulus), order.scalar(&bottom.integer(2)));
        let at = |poly: &Poly, point: &Poly| {
            (0..poly.len()).rev().fold(bottom.zero(), |high, i| {
                bottom.add(&order.mul(&high, point), &order.scalar(&poly.coefficient(i)))
            })
        };
        for _ in 0..(bottom.precision() * self.e as u64).next_power_of_two().ilog2() {
            alpha = bottom.sub(&alpha, &order.mul(&inverse, &at(&modulus, &alpha)));
            let product = order.mul(&inverse, &at(&derivative, &alpha));
            inverse = order.mul(&inverse, &bottom.sub(&two, &product));
        }
        alpha
    }
}

/// O_K\[θ\] mod π_0^M. An integer y of L is held as the vector over O_0 of π_0^δ·y.
///
/// A product loses δ digits of that vector, so y is right mod π_0^(M − 2δ). Later products lose no
/// more, because they multiply the error by integers.
struct Order {
    bottom: Truncation,
    base: Truncation,
    modulus: Modulus,
    conductor: i64,
}

impl Order {
    fn new(model: &Model, precision: u64) -> Self {
        let base = model.base.at(precision * model.base.global().above.e as u64);
        let modulus = Modulus::new(&base, model.root.factor(&base));
        Self {
            bottom: model.bottom.at(precision),
            base,
            modulus,
            conductor: model.conductor as i64,
        }
    }

    fn flat(&self, poly: &Poly) -> Poly {
        poly.regrouped(self.bottom.width())
    }

    /// An element of O_0.
    fn scalar(&self, vector: &Poly) -> Poly {
        self.bottom.shift(vector, self.conductor)
    }

    /// An element of O_K\[θ\].
    fn constant(&self, poly: &Poly) -> Poly {
        self.scalar(&self.flat(poly))
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        let [a, b] = [a, b].map(|vector| vector.regrouped(self.base.width()));
        self.bottom.shift(&self.flat(&self.modulus.mul(&a, &b)), -self.conductor)
    }
}

/// The minimal polynomial U over `below` of a generator of `field`, that generator, and the inverse
/// of U' at it. The tower's last generator serves if it can.
fn simple_generator(below: &Ring, field: &Ring) -> (Poly, [Poly; 2]) {
    let (degree, mut random) = (field.width() / below.width(), SplitMix::new(0));
    let mut generator = match field.defining_modulus() {
        Some(modulus) if degree > 1 => modulus.rem(field.base().x()).regrouped(field.width()),
        _ => field.one(),
    };
    loop {
        let minimal = minimal_polynomial(field, &generator, below);
        if minimal.degree() == degree {
            let derivative = below.derivative(&minimal);
            let slope = (0..degree).rev().fold(field.zero(), |high, i| {
                let low = derivative.coefficient(i).regrouped(field.width());
                field.add(&field.mul(&high, &generator), &low)
            });
            let inverse = field.invert(&slope).expect("the conjugates are distinct");
            return (minimal, [generator, inverse]);
        }
        generator = field.random(1, &mut random);
    }
}
