//! Invariants from the paper's formulas, and their comparison with computed ones.

use std::fmt::{self, Debug};

use anyhow::{Context, Result, ensure};
use prime_ideals::Decomposition;
use sfl_lift::{Factor, Factorization};

/// A level of an Okutsu frame: the slope is −h/e and the residual polynomial has degree f.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    pub(crate) e: u64,
    pub(crate) f: u64,
    pub(crate) h: u64,
}

/// The invariants of one irreducible factor. Its depth is the length of its width.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Shape {
    pub(crate) e: u64,
    pub(crate) f: u64,
    pub(crate) width: Vec<u64>,
    pub(crate) index: u64,
}

impl Shape {
    /// By the paper's propositions on the width and the index. Levels with e·f = 1 are no part of
    /// a frame and count for nothing.
    pub(crate) fn of_frame(f0: u64, levels: &[Level]) -> Self {
        let mut shape = Self { e: 1, f: f0, width: Vec::new(), index: 0 };
        let mut length: u64 = levels.iter().map(|level| level.e * level.f).product();
        for &Level { e, f, h } in levels.iter().filter(|level| level.e * level.f > 1) {
            let degree = length / e;
            shape.index += shape.f * (h * degree * (length - 1) + degree - length) / 2;
            shape.width.push(h.div_ceil(e));
            (shape.e, shape.f, length) = (shape.e * e, shape.f * f, degree / f);
        }
        shape
    }

    fn of_factor(factor: &Factor) -> Result<Self> {
        let invariants = factor.invariants().context("a factor has no invariants")?;
        agree("multiplicity", 1, factor.multiplicity())?;
        agree("degree of a factor", factor.e() * factor.f(), factor.poly().degree())?;
        agree("depth", invariants.width().len(), invariants.depth())?;
        Ok(Self {
            e: factor.e() as u64,
            f: factor.f() as u64,
            width: invariants.width().to_vec(),
            index: invariants.index(),
        })
    }
}

/// What the formulas say of a polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Prediction {
    /// In increasing order.
    pub(crate) factors: Vec<Shape>,
    pub(crate) index: u64,
    /// Of the field; `None` where the paper has no formula, or the polynomial is inseparable.
    pub(crate) discriminant_valuation: Option<u64>,
    /// Adding terms of greater valuation than this changes none of the above.
    pub(crate) stable_above: u64,
}

impl Prediction {
    pub(crate) fn degree(&self) -> u64 {
        self.factors.iter().map(|factor| factor.e * factor.f).sum()
    }

    /// The greatest depth of a factor.
    pub(crate) fn depth(&self) -> u64 {
        self.factors.iter().map(|factor| factor.width.len() as u64).max().unwrap_or(0)
    }

    /// The sum of all components of the widths of all factors.
    pub(crate) fn width(&self) -> u64 {
        self.factors.iter().flat_map(|factor| &factor.width).sum()
    }

    /// The e and f of each prime above p, in increasing order.
    pub(crate) fn splitting(&self) -> Vec<(u64, u64)> {
        self.factors.iter().map(|factor| (factor.e, factor.f)).collect()
    }

    /// Fails with the first invariant that `answer` does not have.
    pub(crate) fn check(&self, answer: &Factorization) -> Result<()> {
        let mut found: Vec<_> =
            answer.factors().iter().map(Shape::of_factor).collect::<Result<_>>()?;
        found.sort();
        agree("number of factors", self.factors.len(), found.len())?;
        for (predicted, found) in self.factors.iter().zip(&found) {
            agree("factor", predicted, found)?;
        }
        agree("index", Some(self.index), answer.index())
    }

    /// The same for the primes above p and the discriminant.
    pub(crate) fn check_decomposition(&self, answer: &Decomposition) -> Result<()> {
        let mut found: Vec<_> =
            answer.primes().iter().map(|prime| (prime.e() as u64, prime.f() as u64)).collect();
        found.sort();
        agree("splitting", self.splitting(), found)?;
        agree("index", self.index, answer.index())?;
        let Some(valuation) = self.discriminant_valuation else { return Ok(()) };
        agree("discriminant valuation", Some(valuation), answer.discriminant_valuation()?)
    }
}

fn agree<T: PartialEq + Debug>(what: &str, predicted: T, found: T) -> Result<()> {
    ensure!(predicted == found, "wrong {what}: predicted {predicted:?}, found {found:?}");
    Ok(())
}

impl fmt::Display for Prediction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (degree, depth, width) = (self.degree(), self.depth(), self.width());
        write!(out, "degree {degree}, depth {depth}, width {width}, index {}", self.index)?;
        if let Some(valuation) = self.discriminant_valuation {
            write!(out, ", discriminant valuation {valuation}")?;
        }
        for run in self.splitting().chunk_by(PartialEq::eq) {
            write!(out, ", {} with e = {} and f = {}", run.len(), run[0].0, run[0].1)?;
        }
        Ok(())
    }
}
