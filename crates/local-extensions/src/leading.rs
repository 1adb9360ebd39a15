//! The first step to a normal form: the root of ν, and the leading digit δ of the uniformizer.
//!
//! They are chosen so that d, the residue of E(0)/π, and then the residual polynomials are least.

use finite_fields::internals::{Logarithms, nth_roots};
use finite_rings::internals::SplitMix;
use finite_rings::{Natural, Options, Poly, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::Gcd;

use crate::bug;
use crate::eisenstein::Eisenstein;
use crate::ramification::Ramification;
use crate::residue::ResidueField;

/// How many of the elements a, a + 1, … are tried for a generator before random ones. They keep the
/// coefficients short, but may all fail when p is small. The printed E depends on it.
const SHORT_CANDIDATES: u64 = 64;

/// The number of e-th roots of 1 in a finite field, which is also that of the classes mod e-th powers.
pub(crate) fn root_count(field: &Ring, e: usize) -> u64 {
    let remainder = (field.order() - Natural::from(1u32)) % Natural::from(e);
    u64::try_from(&remainder).map_or(1, |remainder| remainder.gcd(e as u64))
}

/// The least d that a uniformizer can have.
#[derive(Debug)]
pub(crate) struct LeastConstant {
    pub(crate) constant: Poly,
    /// The powers of Frobenius that take the given d to the class of the least.
    twists: Vec<usize>,
    classes: u64,
}

impl LeastConstant {
    /// t^r with the least r, where t generates the classes mod e-th powers.
    pub(crate) fn new(
        residue: &ResidueField,
        e: usize,
        d: &Poly,
        options: &Options,
    ) -> Result<Self> {
        let (field, f) = (&residue.field, residue.modulus.degree());
        let classes = root_count(field, e);
        if classes == 1 {
            return Ok(Self { constant: field.one(), twists: (0..f).collect(), classes });
        }
        let cofactor = (field.order() - Natural::from(1u32)) / Natural::from(classes);
        let (t, zeta) = class_generator(residue, classes, &cofactor, options)?;
        let character = field.pow_natural(d, &cofactor);
        let powers =
            std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &zeta)));
        let log = powers.take(classes as usize).position(|power| power == character);
        let log = log.ok_or_else(|| bug("d has no class"))? as u64;

        let frobenius =
            u64::try_from(&(residue.base_order() % Natural::from(classes))).unwrap_or(1);
        let logs = std::iter::successors(Some(log), |log| Some(log * frobenius % classes)).take(f);
        let least = logs.clone().min().unwrap_or(log);
        let twists = logs.enumerate().filter(|&(_, log)| log == least).map(|(i, _)| i).collect();
        Ok(Self { constant: field.pow(&t, least), twists, classes })
    }

    /// The number of pairs of a root of ν and a δ that give the least d.
    pub(crate) fn count(&self) -> usize {
        self.twists.len() * self.classes as usize
    }

    /// E for each of those pairs that has the least residual polynomials.
    pub(crate) fn polynomials(
        &self,
        eisenstein: &Eisenstein,
        ramification: &Ramification,
        options: &Options,
    ) -> Result<Vec<Eisenstein>> {
        let (unramified, e) = (eisenstein.unramified(), eisenstein.degree());
        let (residue, field) = (unramified.residue_field(), unramified.field());
        let roots = residue.roots_in(field, options)?;
        let mut candidates = Vec::new();
        for &twist in &self.twists {
            let conjugate = |element: &Poly| {
                let order = residue.base_order();
                (0..twist).fold(element.clone(), |power, _| field.pow_natural(&power, &order))
            };
            let inverse = |element: &Poly| field.invert(element).ok_or_else(|| bug("δ or d is 0"));
            let power = field.mul(&self.constant, &inverse(&conjugate(&eisenstein.constant()))?);
            let flattest_first = ramification.points().iter().rev();
            let points: Vec<_> =
                flattest_first.map(|p| (p.height, conjugate(&p.residue))).collect();
            for delta in nth_roots(field, &power, e as u64, options)? {
                let inverse = inverse(&delta)?;
                let scale = |(height, r): &(u64, Poly)| field.mul(r, &field.pow(&inverse, *height));
                candidates.push(Candidate {
                    twist,
                    residues: points.iter().map(scale).collect(),
                    delta,
                });
            }
        }
        keep_least(&mut candidates, residue, options)?;

        let transform = |Candidate { twist, delta, .. }| {
            let mut poly = eisenstein.poly().clone();
            if twist > 0 {
                poly = unramified.embedding(unramified, &roots[twist], options)?.apply(&poly);
            }
            let poly = with_scaled_roots(unramified.ring(), &poly, &unramified.lift(&delta));
            Ok(Eisenstein::new(unramified, poly))
        };
        candidates.into_iter().map(transform).collect()
    }
}

struct Candidate {
    twist: usize,
    delta: Poly,
    /// The non-zero coefficients of the residual polynomials, in the order in which they count.
    residues: Vec<Poly>,
}

/// Residues compare by their logarithms, or by their digits where ν is not a Conway polynomial.
fn keep_least(all: &mut Vec<Candidate>, residue: &ResidueField, options: &Options) -> Result<()> {
    let mut logarithms = None;
    for i in 0..all.first().map_or(0, |first| first.residues.len()) {
        let mut values: Vec<_> =
            all.iter().map(|candidate| candidate.residues[i].clone()).collect();
        values.sort_unstable();
        values.dedup();
        let mut least = 0;
        if let Some(t) = residue.primitive.as_ref().filter(|_| values.len() > 1) {
            let table = match &logarithms {
                Some(table) => table,
                None => logarithms.insert(Logarithms::new(&residue.field, t, options)?),
            };
            let logs: Vec<_> =
                values.iter().map(|r| table.of(r, options)).collect::<Result<_>>()?;
            least = (0..logs.len()).min_by_key(|&j| &logs[j]).unwrap_or(0);
        }
        all.retain(|candidate| candidate.residues[i] == values[least]);
    }
    Ok(())
}

/// A t that generates F_q^* modulo its `classes`-th powers, and t^cofactor.
fn class_generator(
    residue: &ResidueField,
    classes: u64,
    cofactor: &Natural,
    options: &Options,
) -> Result<(Poly, Poly)> {
    let field = &residue.field;
    let with_character = |t: Poly| {
        let zeta = field.pow_natural(&t, cofactor);
        (t, zeta)
    };
    if let Some(t) = &residue.primitive {
        return Ok(with_character(t.clone()));
    }
    let (mut random, mut tried) = (SplitMix::new(0), 0);
    loop {
        options.checkpoint()?;
        let (t, zeta) = with_character(match tried < SHORT_CANDIDATES {
            true => field.add(&residue.generator(), &field.integer(tried)),
            false => field.random(1, &mut random),
        });
        let mut proper_divisors = (1..classes).filter(|&divisor| classes.is_multiple_of(divisor));
        if !t.is_zero() && proper_divisors.all(|divisor| !field.pow(&zeta, divisor).is_one()) {
            return Ok((t, zeta));
        }
        tried += 1;
    }
}

/// The monic polynomial whose roots are `scale` times those of the monic `poly`.
fn with_scaled_roots(ring: &Ring, poly: &Poly, scale: &Poly) -> Poly {
    let powers = std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, scale)));
    let from_top = (0..poly.len()).rev().zip(powers);
    let scaled: Vec<_> =
        from_top.map(|(j, power)| ring.mul(&poly.coefficient(j), &power)).collect();
    Poly::from_coefficients(ring.width(), &scaled).reversed(poly.len())
}
