//! The field of a factor as an unramified step and then an Eisenstein step with short coefficients.

use finite_rings::internals::check_field_degree;
use finite_rings::{Options, Poly, Result};
use padic_core::{Element, LocalField, Polynomial};

use crate::eisenstein::{Eisenstein, inflated};
use crate::embedding::Images;
use crate::factors::{Irreducible, bug};
use crate::frame::Frame;
use crate::leading::root_count;
use crate::normal_form::{Generator, NormalForm};
use crate::notation::Letters;
use crate::ramification::{Ramification, wild_prime};
use crate::residue::ResidueField;
use crate::stem::Stem;
use crate::tuning::{FIRST_SERIES_DIGITS, SPARE_ELEMENTS};
use crate::unramified::{Unramified, exact_modulus};

/// L = U\[b\]/(E) with U = K\[a\]/(ν), both exact.
///
/// An inseparable L has E = E_s(b^P) with E_s separable, and is the only purely inseparable
/// extension of degree P of the field of E_s. The ramification and normal form are those of E_s.
#[derive(Clone, Debug)]
pub(crate) struct Tower {
    stem: Stem,
    residue: ResidueField,
    ramification: Ramification,
    normal_form: NormalForm,
    /// E, each coefficient a polynomial in a. It is b + π when e = 1.
    eisenstein: Vec<Vec<Element>>,
    letters: Letters,
    /// ν and E as text, where the step is not trivial.
    texts: [Option<String>; 2],
}

/// The tower of each distinct irreducible factor of the exact `f`.
pub(crate) fn towers(f: &Polynomial, options: &Options) -> Result<Vec<Tower>> {
    let letters = Letters::new(f.field())?;
    let stems: Vec<_> = Irreducible::all(f, options)?.into_iter().map(Stem::new).collect();
    // No field is worked on if another will be refused.
    for stem in stems.iter().filter(|stem| wild_prime(stem.residue_field(), stem.e()).is_some()) {
        check_matrix(stem, first_precision(stem), options)?;
    }
    stems.into_iter().map(|stem| Tower::new(stem, &letters, options)).collect()
}

impl Tower {
    fn new(stem: Stem, letters: &Letters, options: &Options) -> Result<Self> {
        let (residue, stretch) =
            (ResidueField::of(&stem, options)?, stem.factor().inseparable_degree());
        let (first, ramification) = match wild_prime(&residue.field, stem.e()) {
            None => tame_eisenstein(&stem, &residue, options)?,
            Some(_) => wild_eisenstein(&stem, &residue, options)?,
        };
        let normal_form = NormalForm::of(&first, &ramification, Generator::Unramified, options)?;
        let unramified = first.unramified();
        let short = Eisenstein::new(unramified, normal_form.poly(unramified, first.degree()));
        let ramification = Ramification::of(&short)?.ok_or_else(|| bug("E has lost digits"))?;
        let nu = exact_modulus(unramified.base(), &residue);
        let eisenstein = unramified.export(&inflated(short.poly(), stretch));
        let texts = [
            (stem.f() > 1).then(|| letters.in_a(&nu)),
            (stem.e() > 1).then(|| letters.in_b(&eisenstein)),
        ];
        let letters = letters.clone();
        Ok(Self { stem, residue, ramification, normal_form, eisenstein, letters, texts })
    }

    pub(crate) fn stem(&self) -> &Stem {
        &self.stem
    }

    /// K.
    pub(crate) fn base(&self) -> &LocalField {
        self.stem.factor().known().poly().field()
    }

    pub(crate) fn e(&self) -> usize {
        self.stem.e()
    }

    pub(crate) fn f(&self) -> usize {
        self.stem.f()
    }

    /// P.
    pub(crate) fn inseparable_degree(&self) -> usize {
        self.stem.factor().inseparable_degree()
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

    /// O_U to `precision` digits.
    pub(crate) fn unramified_ring(&self, precision: u64) -> Unramified {
        Unramified::new(self.stem.completion().at(precision), &self.residue)
    }

    /// O_L to `precision` digits of K, which are at least 2.
    pub(crate) fn integers(&self, precision: u64) -> Eisenstein {
        let unramified = self.unramified_ring(precision);
        Eisenstein::new(&unramified, unramified.import(&self.eisenstein))
    }

    /// The same for the largest separable subfield.
    pub(crate) fn separable_integers(&self, precision: u64) -> Eisenstein {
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

/// Refuses a field if all that is held for it at this precision would pass the limits: two n × n
/// matrices, and some more elements of O_L.
pub(crate) fn check_matrix(stem: &Stem, precision: u64, options: &Options) -> Result<()> {
    let (n, limits) = (stem.degree(), options.limits());
    check_field_degree(n, limits)?;
    let elements = 2 * n as u64 + SPARE_ELEMENTS;
    stem.completion().check_size(precision.saturating_mul(elements), n - 1, limits)
}

/// The digits of E that are tried first. In characteristic 0 neither v_1 nor r_w passes e·v(e).
fn first_precision(stem: &Stem) -> u64 {
    let completion = stem.completion();
    let wildness = completion.exact_valuation(&[completion.global().integer(stem.e())]);
    wildness.map_or(FIRST_SERIES_DIGITS, |digits| 2 * digits + 2)
}

/// b^e + d·π. The type alone gives d, so no digit of the factor is needed.
fn tame_eisenstein(
    stem: &Stem,
    residue: &ResidueField,
    options: &Options,
) -> Result<(Eisenstein, Ramification)> {
    let field = &residue.field;
    let d = match root_count(field, stem.e()) {
        1 => field.one(),
        _ => field.neg(&residue.import(stem, &stem.uniformizer_power(), options)?),
    };
    let unramified = Unramified::new(stem.completion().at(2), residue);
    let (ring, constant) = (unramified.ring(), unramified.shift(&unramified.lift(&d), 1));
    let poly = ring.add(&Poly::monomial(ring.width(), stem.e()), &constant);
    let eisenstein = Eisenstein::new(&unramified, poly);
    let ramification = Ramification::of(&eisenstein)?.ok_or_else(|| bug("a tame field is wild"))?;
    Ok((eisenstein, ramification))
}

/// The E_s of the uniformizer that the type gives, to its significant digits.
fn wild_eisenstein(
    stem: &Stem,
    residue: &ResidueField,
    options: &Options,
) -> Result<(Eisenstein, Ramification)> {
    let (completion, mut precision) = (stem.completion(), first_precision(stem));
    loop {
        check_matrix(stem, precision, options)?;
        let unramified = Unramified::new(completion.at(precision), residue);
        let frame = Frame::of_type(stem, &stem.algebra(precision, options)?, &unramified, options)?;
        let eisenstein = frame.eisenstein().deflated(stem.factor().inseparable_degree());
        precision = match Ramification::of(&eisenstein)? {
            Some(ramification) if ramification.significant_digits() <= precision => {
                return Ok((eisenstein.at(ramification.significant_digits()), ramification));
            }
            Some(ramification) => ramification.significant_digits(),
            None => 2 * precision,
        };
    }
}
