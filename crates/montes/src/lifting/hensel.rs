//! Hensel's lemma for any number of coprime parts, mod π or in the graded ring of a side.
//!
//! Each fork of a balanced tree lifts the smaller of its two products by Newton's iteration, and
//! gets the larger by division. The tree keeps its state, so more digits cost only the further steps.

use finite_rings::{Poly, Ring, Watch};
use okutsu_types::internals::{Chain, CompletionInDigits, Digits, Key, RingInDigits, Slope, Value};
use padic_core::local::Truncation;
use padic_core::{Options, Result};

use super::newton::{Newton, Start};
use crate::threads::Threads;

/// Where the parts are coprime.
#[derive(Debug)]
pub(crate) enum Parting {
    /// Mod π, where no digit is lost.
    ModUniformizer,
    /// As factors of the residual polynomial of a side, whose line meets the axis at `intercept`.
    OnSide { chain: Chain, phi: Key, slope: Slope, intercept: Value },
}

impl Parting {
    /// The value of the factor that has this residual polynomial.
    fn value_of(&self, residual: &Poly) -> Value {
        match self {
            Self::ModUniformizer => Value::ZERO,
            Self::OnSide { slope, .. } => slope.value * (slope.e * residual.degree() as i64),
        }
    }

    /// The precision at which a polynomial of this `value` gives `digits` of a factor.
    #[inline]
    fn precision_for(&self, digits: Digits, value: Value) -> Digits {
        match self {
            Self::OnSide { chain, slope, .. } if digits > Digits::ZERO => {
                // α + μ does not depend on the degree of the factor.
                let grading = chain.grading_above(*slope, 1);
                (digits + grading.floor(value - slope.value + grading.mu)).max(grading.past(value))
            }
            _ => digits,
        }
    }
}

/// The lift of one product of parts against a polynomial that it divides.
#[derive(Debug)]
struct ProductLift {
    residual: Poly,
    /// The residual polynomial of the cofactor, if that is made of parts too.
    other: Option<Poly>,
    /// The value of the polynomial.
    value: Value,
    newton: Option<Newton>,
}

impl ProductLift {
    fn start(&self, parting: &Parting, f: &Poly, ring: &Truncation) -> Result<Newton> {
        let completion = ring.completion();
        let Parting::OnSide { chain, phi, slope, .. } = parting else {
            let field = completion.residue_field();
            let coarse = if ring.is_word() { ring } else { &completion.at(1) };
            let other = match &self.other {
                Some(other) => other,
                None => &field.quotient(&completion.residue(f), &self.residual),
            };
            return Ok(Newton::coprime(coarse, &field, &self.residual, other));
        };
        let chain = chain.augmented(phi.clone(), *slope, self.residual.clone());
        let (phi, cofactor_value) = (chain.representative().poly, self.value - chain.key_value());
        let f = |coarse: &Truncation| coarse.reduce(f);
        Newton::of_type(&chain, phi, cofactor_value, f, ring.digits(), Start::AtOne)
    }

    /// The product over `target`.
    fn run(
        &mut self,
        parting: &Parting,
        f: &Poly,
        ring: &Truncation,
        target: &Truncation,
        options: &Options,
    ) -> Result<Poly> {
        let newton = match &mut self.newton {
            Some(newton) => newton,
            None => self.newton.insert(self.start(parting, f, ring)?),
        };
        newton.run(f, ring, target.digits(), options)?;
        Ok(target.reduce(newton.phi()))
    }
}

/// A run of consecutive parts.
#[derive(Debug)]
enum Run {
    Part,
    Fork(Box<Fork>),
}

#[derive(Debug)]
struct Fork {
    runs: [Run; 2],
    /// The number of parts on the left.
    middle: usize,
    lifts_left: bool,
    lift: ProductLift,
}

impl Run {
    /// The tree of some residual polynomials, and their product unless it is not `wanted`.
    fn new(
        parting: &Parting,
        field: &Ring,
        parts: &mut [Poly],
        wanted: bool,
        options: &Options,
    ) -> Result<(Self, Poly)> {
        if let [only] = parts {
            return Ok((Self::Part, std::mem::replace(only, field.zero())));
        }
        options.checkpoint()?;
        let total: usize = parts.iter().map(Poly::degree).sum();
        let mut degrees = parts.iter().scan(0, |sum, part| {
            *sum += part.degree();
            Some(*sum)
        });
        let middle = degrees.position(|sum| 2 * sum > total).unwrap_or(1).max(1);
        let (left, right) = parts.split_at_mut(middle);
        let (left, left_product) = Self::new(parting, field, left, true, options)?;
        let (right, right_product) = Self::new(parting, field, right, true, options)?;
        let product = if wanted { field.mul(&left_product, &right_product) } else { field.zero() };
        let value = parting.value_of(&left_product) + parting.value_of(&right_product);
        let lifts_left = left_product.degree() <= right_product.degree();
        let (residual, other) =
            if lifts_left { (left_product, right_product) } else { (right_product, left_product) };
        let lift = ProductLift { residual, other: Some(other), value, newton: None };
        Ok((Self::Fork(Box::new(Fork { runs: [left, right], middle, lifts_left, lift })), product))
    }

    fn precision_for(&self, parting: &Parting, wants: &[Digits]) -> Digits {
        match (self, parting) {
            (Self::Fork(fork), Parting::OnSide { .. }) => {
                let [left, right] = fork.precisions(parting, wants);
                parting.precision_for(left.max(right), fork.lift.value)
            }
            _ => wants.iter().copied().max().unwrap_or_default(),
        }
    }

    /// Writes the parts of the monic `f` over `ring` into `out`.
    fn lift(
        &mut self,
        parting: &Parting,
        f: Poly,
        ring: &Truncation,
        wants: &[Digits],
        out: &mut [Option<Key>],
        options: &Options,
    ) -> Result<()> {
        let Self::Fork(fork) = self else {
            out[0] = Some(Key::new(ring, f));
            return Ok(());
        };
        let [left, right] = fork.precisions(parting, wants);
        if left.max(right) == Digits::ZERO {
            return Ok(());
        }
        let is_fit = left.max(right) == ring.digits();
        let target = if is_fit { ring } else { &ring.completion().ring(left.max(right)) };
        let small = fork.lift.run(parting, &f, ring, target, options)?;
        let large = match if fork.lifts_left { right } else { left } {
            Digits::ZERO => None,
            _ if is_fit => Some(target.quotient(&f, &small)),
            _ => Some(target.quotient(&target.reduce(&f), &small)),
        };
        let (left, right) =
            if fork.lifts_left { (Some(small), large) } else { (large, Some(small)) };
        let ([left_run, right_run], (left_wants, right_wants), (left_out, right_out)) =
            (&mut fork.runs, wants.split_at(fork.middle), out.split_at_mut(fork.middle));
        let descend = |run: &mut Self, f: Option<Poly>, wants, out: &mut _| {
            f.map_or(Ok(()), |f| run.lift(parting, f, target, wants, out, options))
        };
        let both_fork = left_wants.len() > 1 && right_wants.len() > 1;
        let (left, right) =
            Threads::for_words(if both_fork { f.words().len() } else { 0 }, options).join(
                || descend(left_run, left, left_wants, left_out),
                || descend(right_run, right, right_wants, right_out),
            );
        left.and(right)
    }
}

impl Fork {
    fn precisions(&self, parting: &Parting, wants: &[Digits]) -> [Digits; 2] {
        let (left, right) = wants.split_at(self.middle);
        [self.runs[0].precision_for(parting, left), self.runs[1].precision_for(parting, right)]
    }
}

/// Some or all of the coprime parts of a polynomial.
#[derive(Debug)]
pub(crate) struct Hensel {
    parting: Parting,
    /// Lifts the product of the parts, unless that is the whole polynomial.
    product: Option<Box<ProductLift>>,
    parts: Run,
}

impl Hensel {
    /// Prepares to lift the factors that have these monic `residuals` over `field`. They are prime to
    /// one another and to the rest of the polynomial, of which there is none if they are the `whole`.
    pub(crate) fn new(
        parting: Parting,
        field: &Ring,
        residuals: &mut [Poly],
        whole: bool,
        options: &Options,
    ) -> Result<Self> {
        let (parts, residual) = Run::new(&parting, field, residuals, !whole, options)?;
        let value = match parting {
            Parting::ModUniformizer => Value::ZERO,
            Parting::OnSide { intercept, .. } => intercept,
        };
        let product =
            (!whole).then(|| Box::new(ProductLift { residual, other: None, value, newton: None }));
        Ok(Self { parting, product, parts })
    }

    /// The precision of the polynomial that gives each part the digits that it `wants`.
    pub(crate) fn precision_for(&self, wants: &[Digits]) -> Digits {
        let inner = self.parts.precision_for(&self.parting, wants);
        self.product.as_ref().map_or(inner, |lift| self.parting.precision_for(inner, lift.value))
    }

    /// Drops the inverse of the rest of the polynomial, so that the next lift may read another
    /// polynomial that has the same parts.
    pub(crate) fn forget_cofactor(&mut self) {
        self.product.iter_mut().for_each(|product| product.newton = None);
    }

    /// Writes into `out` each monic part of `f` that wants digits, and any other that comes for free.
    /// `ring` has [`precision_for`](Self::precision_for) them.
    pub(crate) fn lift(
        &mut self,
        f: Poly,
        ring: &Truncation,
        wants: &[Digits],
        out: &mut [Option<Key>],
        options: &Options,
    ) -> Result<()> {
        let Some(product) = &mut self.product else {
            let monic = ring.monic_by_unit(f).expect("the degree does not drop mod π");
            return self.parts.lift(&self.parting, monic, ring, wants, out, options);
        };
        let digits = self.parts.precision_for(&self.parting, wants);
        let target = if digits == ring.digits() { ring } else { &ring.completion().ring(digits) };
        let monic = product.run(&self.parting, &f, ring, target, options)?;
        self.parts.lift(&self.parting, monic, target, wants, out, options)
    }
}
