//! The linear maps between a global ring and its model.
//!
//! The way in sends each monomial to its image. The way out uses the *local* monomials, in which
//! each generator stays below the degree of its local factor: they are a basis of the completion.
//! Of all combinations of them in one class mod π^N it takes the least from the top down, so an
//! answer does not depend on the model.

use finite_rings::internals::OnceBox;
use finite_rings::{Poly, Ring};
use global_rings::Element;
use global_rings::internals::Kernel;

use super::model::Model;
use super::order::combination;
use crate::local::RingAtPrime;
use crate::local::lattice::{Lattice, high_digits};
use crate::local::truncation::Truncation;

/// A stage for each power of two that a precision can be.
const STAGES: usize = u64::BITS as usize;

/// A stage serves precisions down to this many halvings of its own. Below that, reducing its long
/// numbers on every use would cost more than a stage of the right size.
const HALVINGS_SERVED: usize = 3;

/// The embedding of a global ring in its model. All jobs and threads share it. It grows to about
/// twice the highest precision asked for. Threads that lack the same part each compute it: one that
/// waited for another would wait for ever in a forked child.
#[derive(Debug)]
pub(super) struct Embedding {
    /// The ring without regard to the kernel, which this embedding defines.
    pub(super) global: RingAtPrime,
    pub(super) model: Model,
    /// The positions of the local monomials among all.
    local_monomials: Vec<usize>,
    stages: [OnceBox<Stage>; STAGES],
    /// For each r below e, π_0^Δ·π^r·O in the local monomials, where Δ is the conductor.
    ideals: Vec<OnceBox<Lattice>>,
}

/// The embedding to one precision.
#[derive(Debug)]
struct Stage {
    ring: Truncation,
    uniformizer_power: Poly,
    /// The image of each monomial.
    images: Vec<Poly>,
    /// π_0^Δ times each basis vector of the model, in the local monomials. They have Δ digits fewer.
    preimages: OnceBox<Vec<Poly>>,
}

impl Embedding {
    pub(super) fn new(global: RingAtPrime, model: Model) -> Self {
        let is_local = |monomial: &usize| {
            global
                .exponents(*monomial)
                .zip(&global.above.factors)
                .all(|(k, factor)| k < factor.degree)
        };
        Self {
            local_monomials: (0..global.rank()).filter(is_local).collect(),
            stages: std::array::from_fn(|_| OnceBox::new()),
            ideals: (0..model.e).map(|_| OnceBox::new()).collect(),
            global,
            model,
        }
    }

    /// A stage with at least this many digits of the bottom ring.
    fn stage(&self, precision: u64) -> &Stage {
        let least = self.model.bottom.cheap_precision();
        let index = precision.div_ceil(least).next_power_of_two().ilog2() as usize;
        let ready = self.stages[index..].iter().take(HALVINGS_SERVED + 1).find_map(OnceBox::get);
        ready.unwrap_or_else(|| {
            self.stages[index].get_or_init(|| Box::new(self.compute(least << index)))
        })
    }

    fn compute(&self, precision: u64) -> Stage {
        let (model, vectors) = (&self.model, self.model.vectors(precision));
        let ring = model.bottom.at(precision);
        let mut integers = Ring::clone(&ring);
        if model.f > 1 {
            integers = integers.extension(&ring.lift(&model.residual));
        }
        if model.e > 1 {
            integers =
                integers.extension(&eisenstein(&vectors.uniformizer_power, model.e, &integers));
        }
        let mut images = vec![integers.one()];
        for (generator, step) in vectors.generators.iter().zip(&self.global.steps) {
            let generator = generator.regrouped(integers.width());
            for k in 0..images.len() * (step.degree() - 1) {
                images.push(integers.mul(&images[k], &generator));
            }
        }
        Stage {
            images: images.iter().map(|image| image.regrouped(ring.width())).collect(),
            ring,
            uniformizer_power: vectors.uniformizer_power,
            preimages: OnceBox::new(),
        }
    }

    /// The Eisenstein polynomial of π over `unramified`, which has `precision` digits.
    pub(super) fn eisenstein(&self, precision: u64, unramified: &Ring) -> Poly {
        let power =
            self.model.bottom.at(precision).reduce(&self.stage(precision).uniformizer_power);
        eisenstein(&power, self.model.e, unramified)
    }

    /// The vectors of some elements mod π_0^precision.
    pub(super) fn import(&self, elements: &[Element], precision: u64) -> Vec<Poly> {
        let (bottom, pole) =
            (&self.model.bottom, elements.iter().map(Element::pole).max().unwrap_or(0));
        let (ring, finer) = (bottom.at(precision), bottom.at(precision + pole));
        let weights: Vec<_> =
            elements.iter().map(|c| finer.import(&self.global.split(c))).collect();
        let rows = match weights.iter().map(Poly::len).max().unwrap_or(0) {
            ..=1 => vec![finer.one()],
            used => self.stage(finer.precision()).images[..used]
                .iter()
                .map(|row| finer.reduce(row))
                .collect(),
        };
        let image = |(weights, element): (&Poly, &Element)| {
            ring.shift(&combination(&finer, &rows, weights), -(element.pole() as i64))
        };
        weights.iter().zip(elements).map(image).collect()
    }

    /// [`Stage::preimages`] over `ring`.
    fn preimages(&self, ring: &Truncation) -> Vec<Poly> {
        let conductor = self.global.above.conductor;
        let stage = self.stage(ring.precision() + conductor);
        let preimages = stage.preimages.get_or_init(|| {
            let images = self.local_monomials.iter().map(|&k| stage.images[k].clone()).collect();
            let lattice = Lattice::of_full_rank(&stage.ring, images);
            let scale = stage.ring.shift(&stage.ring.one(), conductor as i64);
            let preimage = |k| lattice.coordinates(scale.times_x_power(k));
            Box::new((0..self.local_monomials.len()).map(preimage).collect())
        });
        preimages.iter().map(|preimage| ring.reduce(preimage)).collect()
    }

    /// The least representatives mod π^precision of the elements with these vectors.
    pub(super) fn export(
        &self,
        vectors: impl Iterator<Item = Poly>,
        precision: u64,
    ) -> Vec<Element> {
        let (global, Model { bottom, e, f, .. }) = (&self.global, &self.model);
        // π^precision is π_0^whole·π^rest up to a unit, so only the top digits need the lattice.
        let (whole, rest) = (precision / *e as u64, precision as usize % e);
        let conductor = global.above.conductor;
        let (ring, top) = (bottom.at(whole + conductor + 1), bottom.at(conductor + 2));
        let ideal = self.ideals[rest].get_or_init(|| {
            let raised =
                |(k, preimage): (usize, &Poly)| top.shift(preimage, i64::from(k / f < rest));
            let generators = self.preimages(&top).iter().enumerate().map(raised).collect();
            Box::new(Lattice::of_full_rank(&top, generators))
        });
        let preimages = self.preimages(&ring);
        let export = |vector: Poly| {
            let scaled = combination(&ring, &preimages, &ring.reduce(&vector));
            let (low, high) = high_digits(&ring, &scaled, whole, &top);
            let least = ring.add(&low, &ring.shift(&ideal.reduce(high), whole as i64));
            let mut scalars = Vec::new();
            for (scalar, &monomial) in ring.export(&least).into_iter().zip(&self.local_monomials) {
                scalars.resize(monomial, Element::default());
                scalars.push(scalar);
            }
            global.settled(global.join(&scalars), conductor)
        };
        vectors.map(export).collect()
    }
}

impl Kernel for Embedding {
    /// An element that does not vanish has a norm that is not zero. The height bounds that norm, and
    /// with it the valuation.
    fn contains(&self, element: &Element) -> bool {
        let (global, element) = (&self.global, [element.clone().with_pole(0)]);
        let norm_height = global.rank() as u64 * global.height(&element[0]);
        let digit_height = match global.is_function_ring() {
            true => global.scalars.height(global.prime_below()),
            false => global.scalars.height(global.prime_below()) - 1,
        };
        let bound = norm_height / (digit_height * self.local_monomials.len() as u64) + 1;
        let mut precision = self.model.bottom.cheap_precision();
        while self.import(&element, precision.min(bound))[0].is_zero() {
            if precision >= bound {
                return true;
            }
            precision *= 4;
        }
        false
    }
}

/// b^e − π^e, from the vector of π^e.
fn eisenstein(power: &Poly, e: usize, unramified: &Ring) -> Poly {
    unramified.sub(&Poly::monomial(unramified.width(), e), &power.regrouped(unramified.width()))
}
