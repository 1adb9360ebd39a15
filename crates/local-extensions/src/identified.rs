//! From the factors of a polynomial to their towers: a first Eisenstein polynomial for each.

use std::collections::HashMap;
use std::sync::Arc;

use finite_rings::internals::check_field_degree;
use finite_rings::{Options, Poly, Result};
use okutsu_types::internals::{CompletionInDigits, Digits};
use padic_core::Polynomial;

use crate::eisenstein::Eisenstein;
use crate::frame::Frame;
use crate::leading::root_count;
use crate::notation::Letters;
use crate::ramification::Ramification;
use crate::residue::ResidueField;
use crate::root_field::RootField;
use crate::tower::Tower;
use crate::tuning::{FIRST_SERIES_DIGITS, SPARE_ELEMENTS};
use crate::unramified::Unramified;

/// The field of a factor, with a tower that is isomorphic to it.
#[derive(Clone, Debug)]
pub(crate) struct Identified {
    pub(crate) field: RootField,
    pub(crate) tower: Arc<Tower>,
}

impl Identified {
    /// For each distinct irreducible factor of `f`, or of its centre if it is inexact.
    pub(crate) fn all(f: &Polynomial, options: &Options) -> Result<Vec<Self>> {
        let (letters, fields) = (Letters::new(f.field())?, RootField::all(f, options)?);
        // No field is worked on if another will be refused.
        for field in fields.iter().filter(|field| field.factor.is_wild()) {
            check_size(field, first_precision(field), options)?;
        }
        // The unramified fields of one degree share a tower, unless ν comes from the factor.
        let mut shared = HashMap::<_, Arc<Tower>>::new();
        let identify = |field: RootField| {
            let shape = (field.factor.e(), field.factor.f());
            if let Some(tower) = shared.get(&shape) {
                return Ok(Self { field, tower: tower.clone() });
            }
            let residue = ResidueField::of(&field, options)?;
            let first = match field.factor.is_wild() {
                true => wild_eisenstein(&field, &residue, options)?,
                false => tame_eisenstein(&field, &residue, options)?,
            };
            let tower = Arc::new(Tower::new(&first, field.inseparable_degree, &letters, options)?);
            if shape.0 == 1 && residue.is_standard() {
                shared.insert(shape, tower.clone());
            }
            Ok(Self { field, tower })
        };
        fields.into_iter().map(identify).collect()
    }
}

/// Refuses a field if all that is held for it at this precision would pass the limits: two n × n
/// matrices, and some more elements of O_L.
pub(crate) fn check_size(field: &RootField, precision: Digits, options: &Options) -> Result<()> {
    let (n, limits) = (field.factor.degree(), options.limits());
    check_field_degree(n, limits)?;
    let elements = 2 * n as u64 + SPARE_ELEMENTS;
    field.factor.completion().check_size(precision.count().saturating_mul(elements), n - 1, limits)
}

/// The digits of E that are tried first. In characteristic 0 neither v_1 nor r_w passes e·v(e).
fn first_precision(field: &RootField) -> Digits {
    let completion = field.factor.completion();
    let wildness = completion.exact_content(&[completion.global().integer(field.factor.e())]);
    wildness.map_or(FIRST_SERIES_DIGITS, |digits| (digits + Digits::ONE) * 2)
}

/// b^e + d·π. The type alone gives d, so no digit of the factor is needed.
fn tame_eisenstein(
    field: &RootField,
    residue: &ResidueField,
    options: &Options,
) -> Result<Eisenstein> {
    let (residues, e) = (&residue.field, field.factor.e());
    let d = match root_count(residues, e) {
        1 => residues.one(),
        _ => residues.neg(&residue.import(field, &field.uniformizer_power(), options)?),
    };
    let unramified = Unramified::new(field.factor.completion().at(2), residue);
    let (ring, constant) = (unramified.ring(), unramified.shift(&unramified.lift(&d), Digits::ONE));
    Ok(Eisenstein::new(&unramified, ring.add(&Poly::monomial(ring.width(), e), &constant)))
}

/// The separable part of the polynomial of the type's uniformizer, to its significant digits.
fn wild_eisenstein(
    field: &RootField,
    residue: &ResidueField,
    options: &Options,
) -> Result<Eisenstein> {
    let mut precision = first_precision(field);
    loop {
        check_size(field, precision, options)?;
        let unramified = Unramified::new(field.factor.completion().ring(precision), residue);
        let frame = Frame::of_type(field, &field.order(precision, options)?, &unramified, options)?;
        let eisenstein = frame.eisenstein().deflated(field.inseparable_degree);
        precision = match Ramification::if_shown(&eisenstein)?.map(|r| r.significant_digits()) {
            Some(digits) if digits <= precision => return Ok(eisenstein.at(digits)),
            Some(digits) => digits,
            None => precision * 2,
        };
    }
}
