//! A field as an unramified step and then an Eisenstein step with short coefficients.

use finite_rings::{Options, Result};
use okutsu_types::internals::{CompletionInDigits, Digits};
use padic_core::{Element, LocalField};

use crate::eisenstein::{Eisenstein, inflated};
use crate::embedding::Images;
use crate::normal_form::{Generator, NormalForm};
use crate::notation::Letters;
use crate::ramification::Ramification;
use crate::residue::ResidueField;
use crate::unramified::Unramified;

/// L = U\[b\]/(E) with U = K\[a\]/(ν), both exact.
///
/// An inseparable L has E = E_s(b^P) with E_s separable, and is the only purely inseparable
/// extension of degree P of the field of E_s. The ramification and normal form are those of E_s.
#[derive(Debug)]
pub(crate) struct Tower {
    inseparable_degree: usize,
    residue: ResidueField,
    ramification: Ramification,
    normal_form: NormalForm,
    /// E, each coefficient a polynomial in a. It is b + π when e = 1.
    eisenstein: Vec<Vec<Element>>,
    letters: Letters,
    /// ν and E as text, where the step is not trivial.
    texts: [Option<String>; 2],
}

impl Tower {
    /// The tower of any separable Eisenstein polynomial E_s that has its significant digits.
    pub(crate) fn new(
        first: &Eisenstein,
        inseparable_degree: usize,
        letters: &Letters,
        options: &Options,
    ) -> Result<Self> {
        let normal_form =
            NormalForm::of(first, &Ramification::of(first)?, Generator::Unramified, options)?;
        let (unramified, letters) = (first.unramified(), letters.clone());
        let short = Eisenstein::new(unramified, normal_form.poly(unramified, first.degree()));
        let (residue, ramification) =
            (unramified.residue_field().clone(), Ramification::of(&short)?);
        let eisenstein = unramified.export(&inflated(short.poly(), inseparable_degree));
        let texts = [
            (unramified.degree() > 1).then(|| letters.in_a(&residue.exact_modulus)),
            (eisenstein.len() > 2).then(|| letters.in_b(&eisenstein)),
        ];
        Ok(Self {
            inseparable_degree,
            residue,
            ramification,
            normal_form,
            eisenstein,
            letters,
            texts,
        })
    }

    /// K.
    pub(crate) fn base(&self) -> &LocalField {
        self.letters.base()
    }

    pub(crate) fn e(&self) -> usize {
        self.eisenstein.len() - 1
    }

    pub(crate) fn f(&self) -> usize {
        self.residue.modulus.degree()
    }

    /// P.
    pub(crate) fn inseparable_degree(&self) -> usize {
        self.inseparable_degree
    }

    pub(crate) fn residue_field(&self) -> &ResidueField {
        &self.residue
    }

    pub(crate) fn ramification(&self) -> &Ramification {
        &self.ramification
    }

    pub(crate) fn normal_form(&self) -> &NormalForm {
        &self.normal_form
    }

    pub(crate) fn letters(&self) -> &Letters {
        &self.letters
    }

    pub(crate) fn unramified(&self) -> Option<&str> {
        self.texts[0].as_deref()
    }

    pub(crate) fn eisenstein(&self) -> Option<&str> {
        self.texts[1].as_deref()
    }

    /// O_U to `precision`.
    pub(crate) fn unramified_ring(&self, precision: Digits) -> Unramified {
        Unramified::new(self.base().completion().ring(precision), &self.residue)
    }

    /// O_L to `precision` digits of K, which are at least 2.
    pub(crate) fn integers(&self, precision: Digits) -> Eisenstein {
        let unramified = self.unramified_ring(precision);
        Eisenstein::new(&unramified, unramified.import(&self.eisenstein))
    }

    /// The same for the largest separable subfield.
    pub(crate) fn separable_integers(&self, precision: Digits) -> Eisenstein {
        self.integers(precision).deflated(self.inseparable_degree())
    }

    /// Whether there is an embedding over K, which `other` shares.
    pub(crate) fn embeds_in(&self, other: &Self, options: &Options) -> Result<bool> {
        if self.inseparable_degree() > other.inseparable_degree() {
            return Ok(false);
        }
        if self.e() == 1 {
            return Ok(other.f().is_multiple_of(self.f()));
        }
        let precision = self.ramification.significant_digits();
        let [source, target] = [self, other].map(|tower| tower.separable_integers(precision));
        Ok(Images::find(&source, &target, options)?.is_some())
    }

    pub(crate) fn is_isomorphic(&self, other: &Self, options: &Options) -> Result<bool> {
        let shape = |tower: &Self| (tower.e(), tower.f(), tower.inseparable_degree());
        Ok(shape(self) == shape(other)
            && self.ramification.vertices() == other.ramification.vertices()
            && self.embeds_in(other, options)?)
    }
}
