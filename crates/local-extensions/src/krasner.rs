//! Krasner's lemma: how far a polynomial f can change and keep a root in the field of its root θ.
//!
//! Let ρ be the largest v(θ − θ′) over the other roots of f. On the disc of that radius f has the
//! value v(f′(θ)) + ρ, and a change of larger value leaves one root near θ. Values are in digits of L.

use finite_rings::{Natural, Options, Poly, Result, Watch};
use padic_core::Polynomial;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Primitive;

use crate::additive::AdditiveMap;
use crate::algebra::Algebra;
use crate::basis::Basis;
use crate::factors::{FIRST_PRECISION, bug};
use crate::stem::Stem;

/// What a change of exactly the value of f on the disc can do.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Border {
    /// Nothing, because f takes every residue there.
    Harmless,
    /// The new field depends only on the residue of the change.
    ByResidue,
    Unknown,
}

/// The tolerance at a root of a wild factor.
pub(crate) struct Tolerance<'a> {
    stem: &'a Stem,
    /// deg f.
    degree: usize,
    /// The value and residue of θ.
    root: (u64, Poly),
    /// The value of f on the disc, rounded down.
    value: i64,
    border: Border,
}

/// The coefficients of f, by degree, that are not precise enough.
#[derive(Default)]
pub(crate) struct Shortfall {
    /// Each with the digits that it lacks.
    pub(crate) missing: Vec<(usize, u64)>,
    /// Those whose one missing digit gives no field that the others do not give.
    pub(crate) redundant: Vec<usize>,
}

impl<'a> Tolerance<'a> {
    /// For the centre f of `ball`, of which `stem` is a simple factor.
    pub(crate) fn at_root(ball: &Polynomial, stem: &'a Stem, options: &Options) -> Result<Self> {
        let (completion, degree) = (ball.completion(), ball.degree());
        let (f, mut precision) = (Primitive::new(completion, ball.numerator()), FIRST_PRECISION);
        let (algebra, f, derivative) = loop {
            let algebra = stem.algebra(precision, options)?;
            let f = f.at(algebra.ring());
            let f = if stem.factor().is_reversed() { f.reversed(degree + 1) } else { f };
            match stem.leading_term(&algebra, algebra.ring().derivative(&f)) {
                Some(derivative) => break (algebra, f, derivative),
                None => precision *= 2,
            }
        };
        let root = stem.leading_term(&algebra, algebra.ring().x()).ok_or_else(|| bug("θ is 0"))?;
        let (height, side) = (derivative.0, first_side(stem, &algebra, &f, derivative, options)?);
        let (end, (bottom, _)) = side[side.len() - 1];
        let (radius, is_whole) =
            ((height - bottom) / (end - 1), (height - bottom) % (end - 1) == 0);

        // If the disc lies apart from 0, a change at the border is a constant on it. If f is
        // additive there, adding a constant keeps its roots simple.
        let (field, mut border) = (stem.residue_field(), Border::Unknown);
        let p = u64::try_from(&field.characteristic()).map_err(|_| bug("a wild prime is large"))?;
        if is_whole && radius > root.0 && side.iter().all(|&(i, _)| p.pow(i.ilog(p)) == i) {
            let scale = |(i, term)| (i, stem.times_power(term, radius, i));
            let map = AdditiveMap::new(field, &side.into_iter().map(scale).collect::<Vec<_>>());
            border = if map.is_bijective() { Border::Harmless } else { Border::ByResidue };
        }
        let valuation = |elements| completion.exact_valuation(elements).unwrap_or(0) as i64;
        let content =
            valuation(ball.numerator()) - valuation(std::slice::from_ref(ball.denominator()));
        let value = (height + radius) as i64 + content * stem.e() as i64;
        Ok(Self { stem, degree, root, value, border })
    }

    /// The power of θ that the coefficient of x^i multiplies.
    fn power(&self, i: usize) -> u64 {
        (if self.stem.factor().is_reversed() { self.degree - i } else { i }) as u64
    }

    /// For coefficients with these degrees and precisions.
    pub(crate) fn shortfall(&self, known: &[(usize, i64)], options: &Options) -> Result<Shortfall> {
        let (e, least) =
            (self.stem.e() as i64, self.value + i64::from(self.border != Border::Harmless));
        let (mut shortfall, mut is_on_border) = (Shortfall::default(), true);
        for &(i, precision) in known {
            let value =
                precision.saturating_mul(e).saturating_add((self.power(i) * self.root.0) as i64);
            if value < least {
                shortfall.missing.push((i, least.abs_diff(value).div_ceil(e as u64)));
                is_on_border &= value == self.value;
            }
        }
        if !is_on_border || self.border != Border::ByResidue {
            return Ok(shortfall);
        }
        let (field, completion) = (self.stem.residue_field(), self.stem.completion());
        let (ring, mut independent) = (completion.at(1), Vec::new());
        for &(i, _) in &shortfall.missing {
            let residue = field.pow(&self.root.1, self.power(i));
            let residue = self.stem.times_power((0, residue), self.root.0, self.power(i));
            independent.push(ring.lift(&residue.regrouped(completion.residue_field().width())));
            if Basis::new(&ring, independent.iter().cloned(), options)?.is_none() {
                independent.pop();
                shortfall.redundant.push(i);
            }
        }
        Ok(shortfall)
    }
}

/// The points on the steepest finite side of the Newton polygon of f(θ + y), each with its value and
/// residue. The first is that of the `derivative`.
fn first_side(
    stem: &Stem,
    algebra: &Algebra,
    f: &Poly,
    derivative: (u64, Poly),
    options: &Options,
) -> Result<Vec<(u64, (u64, Poly))>> {
    let (ring, height) = (algebra.ring(), derivative.0);
    let mut side = vec![(1, derivative)];
    // The steepest slope so far is drop/run.
    let (mut drop, mut run) = (0, 1);
    for i in 2..=f.degree() as u64 {
        if height * run < drop * (i - 1) {
            break;
        }
        options.checkpoint()?;
        let mut binomial = Natural::from(1u32);
        let taylor_term = |j: u64| {
            let term = ring.mul(&f.coefficient(j as usize), &ring.integer(&binomial));
            binomial *= Natural::from(j + 1);
            binomial /= Natural::from(j + 1 - i);
            term
        };
        let terms: Vec<_> = (i..=f.degree() as u64).map(taylor_term).collect();
        let term = stem.leading_term(algebra, Poly::from_coefficients(ring.width(), &terms));
        let Some(term) = term.filter(|term| term.0 <= height) else { continue };
        match ((height - term.0) * run).cmp(&(drop * (i - 1))) {
            std::cmp::Ordering::Less => continue,
            std::cmp::Ordering::Equal => {}
            std::cmp::Ordering::Greater => side.truncate(1),
        }
        (drop, run) = (height - term.0, i - 1);
        side.push((i, term));
    }
    if side.len() > 1 { Ok(side) } else { Err(bug("a wild root has no conjugate")) }
}
