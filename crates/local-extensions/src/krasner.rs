//! Krasner's lemma: how far a polynomial f can change and keep a root in the field of a factor.
//!
//! Here f is written in the integral generator η of that field. Let ρ be the largest v(η − η′) over the
//! other roots of f. On the disc of that radius f has the value v(f′(η)) + ρ, and a change of larger
//! value leaves one root near η.

use finite_rings::{Natural, Options, Poly, Result, Watch};
use okutsu_types::internals::{CompletionInDigits, Digits, Term, Value};
use padic_core::Polynomial;
use padic_core::internals::{Lattice, Order, PolynomialInternals};
use padic_core::local::Primitive;

use crate::additive::AdditiveMap;
use crate::bug;
use crate::root_field::RootField;
use crate::tuning::FIRST_DERIVATIVE_DIGITS;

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
    field: &'a RootField,
    /// deg f.
    degree: usize,
    /// The leading term of η.
    root: Term,
    /// The value of f on the disc, rounded down.
    value: Value,
    border: Border,
}

/// The coefficients of f, by degree, that are not precise enough.
#[derive(Default)]
pub(crate) struct Shortfall {
    /// Each with the digits that it lacks.
    pub(crate) missing: Vec<(usize, Digits)>,
    /// Those whose one missing digit gives no field that the others do not give.
    pub(crate) redundant: Vec<usize>,
}

impl<'a> Tolerance<'a> {
    /// For the centre f of `ball`, and the field of a simple factor of it.
    pub(crate) fn at_root(
        ball: &Polynomial,
        field: &'a RootField,
        options: &Options,
    ) -> Result<Self> {
        let (completion, degree) = (ball.completion(), ball.degree());
        let (f, mut precision) =
            (Primitive::new(completion, ball.numerator()), FIRST_DERIVATIVE_DIGITS);
        let (order, f, derivative) = loop {
            let order = field.order(precision, options)?;
            let f = field.factor.in_generator(f.at(order.scalars()), degree);
            match field.leading_term(&order, order.scalars().derivative(&f)) {
                Some(derivative) => break (order, f, derivative),
                None => precision = precision * 2,
            }
        };
        let root = field.leading_term(&order, order.scalars().x()).ok_or_else(|| bug("η is 0"))?;
        let (top, side) = (derivative.value, first_side(field, &order, &f, derivative, options)?);
        let (end, bottom) = &side[side.len() - 1];
        let (drop, run) = (top - bottom.value, *end as i64 - 1);
        let radius = Value(drop.0 / run);

        // If the disc lies apart from 0, a change at the border is a constant on it. If f is
        // additive there, adding a constant keeps its roots simple.
        let (residues, mut border) = (field.residue_field(), Border::Unknown);
        let p =
            usize::try_from(&residues.characteristic()).map_err(|_| bug("a wild p is large"))?;
        let is_additive = side.iter().all(|&(i, _)| p.pow(i.ilog(p)) == i);
        if radius * run == drop && radius > root.value && is_additive {
            let scale = |(i, term)| (i as u64, field.times_power(term, radius, i));
            let map = AdditiveMap::new(residues, &side.into_iter().map(scale).collect::<Vec<_>>());
            border = if map.is_bijective() { Border::Harmless } else { Border::ByResidue };
        }
        let [above, below] = [ball.numerator(), std::slice::from_ref(ball.denominator())]
            .map(|part| completion.exact_content(part).unwrap_or_default());
        let value = top + radius + field.factor.grading().value(above - below);
        Ok(Self { field, degree, root, value, border })
    }

    /// The power of η that the coefficient of x^i multiplies.
    fn power(&self, i: usize) -> usize {
        self.field.factor.in_generator(Poly::monomial(1, i), self.degree).degree()
    }

    /// For coefficients with these degrees and precisions.
    pub(crate) fn shortfall(&self, known: &[(usize, i64)], options: &Options) -> Result<Shortfall> {
        let Self { field, root, .. } = self;
        let (grading, completion) = (field.factor.grading(), field.factor.completion());
        let least = self.value + Value(i64::from(self.border != Border::Harmless));
        let (mut shortfall, mut is_on_border) = (Shortfall::default(), true);
        for &(i, precision) in known {
            let digits = Digits(precision).clamp(-Digits::UNBOUNDED, Digits::UNBOUNDED);
            let value = grading.value(digits) + root.value * self.power(i) as i64;
            if value < least {
                shortfall.missing.push((i, grading.ceil(least - value)));
                is_on_border &= value == self.value;
            }
        }
        if !is_on_border || self.border != Border::ByResidue {
            return Ok(shortfall);
        }
        let (ring, mut independent) = (completion.at(1), Vec::new());
        for &(i, _) in &shortfall.missing {
            let residue = field.residue_field().pow(&root.residue, self.power(i) as u64);
            let unit = Term { value: Value::ZERO, residue };
            let residue = field.times_power(unit, root.value, self.power(i));
            independent.push(ring.lift(&residue.regrouped(completion.residue_field().width())));
            if Lattice::new(&ring, independent.iter().cloned(), options)?.is_none() {
                independent.pop();
                shortfall.redundant.push(i);
            }
        }
        Ok(shortfall)
    }
}

/// The points on the steepest finite side of the Newton polygon of f(η + y), each with its leading
/// term. The first is that of the `derivative`.
fn first_side(
    field: &RootField,
    order: &Order,
    f: &Poly,
    derivative: Term,
    options: &Options,
) -> Result<Vec<(usize, Term)>> {
    let (ring, top) = (order.scalars(), derivative.value);
    let mut side = vec![(1, derivative)];
    // The steepest slope so far is drop/run.
    let (mut drop, mut run) = (Value::ZERO, 1);
    for i in 2..=f.degree() {
        let distance = i as i64 - 1;
        if top * run < drop * distance {
            break;
        }
        options.checkpoint()?;
        let mut binomial = Natural::from(1u32);
        let taylor_term = |j: usize| {
            let term = ring.mul(&f.coefficient(j), &ring.integer(&binomial));
            binomial *= Natural::from(j + 1);
            binomial /= Natural::from(j + 1 - i);
            term
        };
        let terms: Vec<_> = (i..=f.degree()).map(taylor_term).collect();
        let term = field.leading_term(order, Poly::from_coefficients(ring.width(), &terms));
        let Some(term) = term.filter(|term| term.value <= top) else { continue };
        match ((top - term.value) * run).cmp(&(drop * distance)) {
            std::cmp::Ordering::Less => continue,
            std::cmp::Ordering::Equal => {}
            std::cmp::Ordering::Greater => side.truncate(1),
        }
        (drop, run) = (top - term.value, distance);
        side.push((i, term));
    }
    if side.len() > 1 { Ok(side) } else { Err(bug("a wild root has no conjugate")) }
}
