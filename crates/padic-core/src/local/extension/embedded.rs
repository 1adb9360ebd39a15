//! A model with its embedding, as one more local ring.

use std::sync::Arc;

use finite_rings::{Poly, Ring};
use global_rings::Element;

use super::embedding::Embedding;
use super::model::Model;
use super::root::Root;
use crate::local::cache::FieldId;
use crate::local::eisenstein::Eisenstein;
use crate::local::local_ring::{Defining, LocalRing, Target};
use crate::local::recipe::{Recipe, bottom};
use crate::local::truncation::Completion;
use crate::local::unramified::Unramified;
use crate::local::{ChosenFactor, RingAtPrime};

/// The completion of `global`, which is the global ring of `base` with one more step, at the prime
/// that makes the new generator the `root` of the local factor at `position`.
pub(crate) fn adjoin(
    base: &Completion,
    mut global: RingAtPrime,
    root: Box<dyn Root>,
    position: usize,
    may_be_reducible: bool,
) -> Completion {
    let (below, level) = (base.global(), global.steps.len() - 1);
    let chosen = ChosenFactor { position, degree: root.degree() };
    let scalars = Completion::new(RingAtPrime::over(
        below.scalars.clone(),
        below.prime_below().clone(),
        below.prime.clone(),
    ));
    let model = Model::new(scalars, base, root);
    let (numerator, pole) = below.cleared(&model.uniformizer);
    let uniformizer =
        global.settled(global.in_generator(&numerator, level), pole + model.conductor);
    let above = &mut global.above;
    above.clone_from(&below.above);
    (above.uniformizer, above.e, above.f, above.at) = (uniformizer, model.e, model.f, None);
    above.factors.push(chosen);
    above.conductor += model.conductor;
    let embedding = Arc::new(Embedding::new(global.clone(), model));
    if may_be_reducible {
        global.kernel = Some(embedding.clone());
    }
    Completion::from_recipe(Arc::new(global), Arc::new(ByModel(embedding)))
}

#[derive(Debug)]
struct ByModel(Arc<Embedding>);

impl Recipe for ByModel {
    fn build(&self, id: FieldId) -> Box<dyn LocalRing> {
        let (Model { e, f, .. }, mut model) = (&self.0.model, bottom(&self.0.global, id));
        if *f > 1 {
            let residual = self.0.model.residual.clone();
            let modulus = Defining::new(*f, move |base, to| base.lift(&residual, to));
            model = Box::new(Unramified::new(model, modulus, id));
        }
        if *e > 1 {
            let embedding = self.0.clone();
            let modulus =
                Defining::new(*e, move |_, to| embedding.eisenstein(to.precision, to.ring));
            model = Box::new(Eisenstein::new(model, modulus, id));
        }
        Box::new(Embedded { model, embedding: self.0.clone() })
    }
}

#[derive(Debug)]
struct Embedded {
    model: Box<dyn LocalRing>,
    embedding: Arc<Embedding>,
}

impl LocalRing for Embedded {
    fn residue_field(&self) -> Ring {
        self.model.residue_field()
    }

    fn quotient(&self, precision: u64) -> Ring {
        self.model.quotient(precision)
    }

    fn reduce(&self, a: &Poly, to: Target) -> Poly {
        self.model.reduce(a, to)
    }

    fn valuation(&self, a: &Poly, cap: u64) -> u64 {
        self.model.valuation(a, cap)
    }

    fn shift_up(&self, a: &Poly, digits: u64, to: Target) -> Poly {
        self.model.shift_up(a, digits, to)
    }

    fn shift_down(&self, a: &Poly, digits: u64, to: Target) -> Poly {
        self.model.shift_down(a, digits, to)
    }

    fn residue(&self, a: &Poly) -> Poly {
        self.model.residue(a)
    }

    fn lift(&self, residue: &Poly, to: Target) -> Poly {
        self.model.lift(residue, to)
    }

    fn import(&self, coefficients: &[Element], to: Target) -> Poly {
        let precision = to.precision.div_ceil(self.embedding.model.e as u64);
        Poly::from_coefficients(to.ring.width(), &self.embedding.import(coefficients, precision))
    }

    fn export(&self, a: &Poly, from: Target) -> Vec<Element> {
        let width = a.width() / (self.embedding.model.e * self.embedding.model.f);
        let vectors = a.words().chunks_exact(a.width()).map(|words| Poly::from_words(width, words));
        self.embedding.export(vectors, from.precision)
    }

    fn is_modelled(&self) -> bool {
        true
    }
}
