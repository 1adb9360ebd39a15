//! Splitting the factors that some sides of one polygon stand for off the polynomial of a node.
//!
//! Precision here is measured in the valuation of the side. A part that comes from a scaled side of
//! slope −s is known to K digits when its error is π^K times an integral polynomial in φ/π^s. That is
//! all that the polygons and lifts below it read, and far less than K digits of each coefficient.

use finite_rings::Poly;
use okutsu_types::internals::{CompletionInDigits, Digits, Key, RingInDigits, Side, graded_digits};
use padic_core::local::Truncation;
use padic_core::{Options, Result};

use super::hensel::Hensel;
use super::scaling::{flattened, restored};
use crate::threads::Threads;

/// A side with a whole slope above a linear key, whose parts are coprime mod π once it is flat.
#[derive(Debug)]
struct ScaledSide {
    slope: Digits,
    intercept: Digits,
    /// The degrees of the parts.
    degrees: Vec<usize>,
    hensel: Hensel,
}

impl ScaledSide {
    fn flat_wants(&self, wants: &[Digits]) -> Vec<Digits> {
        let flat = |(&want, &degree): (&Digits, &usize)| match want {
            Digits::ZERO => Digits::ZERO,
            _ => (want - self.slope * degree as i64).max(Digits::ONE),
        };
        wants.iter().zip(&self.degrees).map(flat).collect()
    }
}

/// Such sides of one polygon, which share its expansion.
#[derive(Debug)]
pub(crate) struct ScaledSides {
    phi: Key,
    /// From the steepest.
    sides: Vec<ScaledSide>,
}

/// What a side with some wanted parts has to do.
struct Task<'a> {
    side: &'a mut ScaledSide,
    wants: Vec<Digits>,
    precision: Digits,
    out: &'a mut [Option<Key>],
}

impl ScaledSides {
    pub(crate) fn new(phi: Key) -> Self {
        Self { phi, sides: Vec::new() }
    }

    pub(crate) fn push(&mut self, side: &Side, degrees: Vec<usize>, hensel: Hensel) {
        // Below a linear key nothing is ramified, so values are digits.
        let (slope, intercept) = (Digits(side.slope.value.0), Digits(side.intercept().0));
        self.sides.push(ScaledSide { slope, intercept, degrees, hensel });
    }

    fn precision_for(&self, mut wants: &[Digits]) -> Digits {
        let of_side = |side: &ScaledSide| {
            let own = wants.split_off(..side.degrees.len())?;
            let flat = side.flat_wants(own).into_iter().max()?;
            (flat > Digits::ZERO).then_some(flat + side.intercept)
        };
        self.sides.iter().filter_map(of_side).max().unwrap_or_default()
    }

    fn lift(
        &mut self,
        f: &Poly,
        ring: &Truncation,
        mut wants: &[Digits],
        mut out: &mut [Option<Key>],
        options: &Options,
    ) -> Result<()> {
        let mut tasks = Vec::with_capacity(self.sides.len());
        for side in &mut self.sides {
            let count = side.degrees.len();
            let (Some(wants), Some(out)) = (wants.split_off(..count), out.split_off_mut(..count))
            else {
                break;
            };
            let wants = side.flat_wants(wants);
            let precision = side.hensel.precision_for(&wants);
            if precision > Digits::ZERO {
                tasks.push(Task { side, wants, precision, out });
            }
        }
        // Digit i matters to a side only below the line through its intercept, raised by its precision.
        let lines: Vec<_> = tasks
            .iter()
            .map(|task| (task.side.intercept + task.precision, task.side.slope))
            .collect();
        let known = |i: usize| {
            lines.iter().map(|&(top, slope)| top - slope * i as i64).max().unwrap_or_default()
        };
        let count_under = |(top, slope): (Digits, Digits)| {
            f.len().min(top.count().div_ceil(slope.count()) as usize)
        };
        let count = lines.iter().copied().map(count_under).max().unwrap_or(0);
        let digits = graded_digits(ring, f, ring.reduce(&self.phi.poly), count, known, options)?;

        let (completion, phi) = (ring.completion(), &self.phi);
        let threads = Threads::for_words(f.words().len(), options);
        threads.try_for_each(&mut tasks, &|Task { side, wants, precision, out }| {
            let (flat, count) = (
                completion.ring(*precision),
                count_under((side.intercept + *precision, side.slope)),
            );
            let g = flattened(&digits[..count], side.slope, side.intercept, &flat);
            side.hensel.lift(g, &flat, wants, out, options)?;
            let slope = side.slope;
            threads.try_for_each(out, &|part| {
                if let Some(Key { poly, precision }) = part {
                    let ring = completion.ring(*precision + slope * poly.degree() as i64);
                    (*poly, *precision) = (restored(poly, phi, slope, &ring), ring.digits());
                }
                Ok(())
            })
        })
    }
}

/// The way from the polynomial of a node to those of some of its children.
#[derive(Debug)]
pub(crate) enum Split {
    /// By a change of variable, which leaves ordinary blocks with short coefficients.
    Scaled(ScaledSides),
    /// In the graded ring of one side.
    Graded(Hensel),
}

impl Split {
    /// The precision of the polynomial that gives each part the precision that it `wants`.
    pub(crate) fn precision_for(&self, wants: &[Digits]) -> Digits {
        match self {
            Self::Scaled(sides) => sides.precision_for(wants),
            Self::Graded(hensel) => hensel.precision_for(wants),
        }
    }

    /// See [`Hensel::forget_cofactor`].
    pub(crate) fn forget_cofactor(&mut self) {
        match self {
            Self::Scaled(all) => {
                all.sides.iter_mut().for_each(|side| side.hensel.forget_cofactor())
            }
            Self::Graded(hensel) => hensel.forget_cofactor(),
        }
    }

    /// The parts of `f` that want digits. `ring` has [`precision_for`](Self::precision_for) them.
    pub(crate) fn lift(
        &mut self,
        f: Poly,
        ring: &Truncation,
        wants: &[Digits],
        options: &Options,
    ) -> Result<Vec<Option<Key>>> {
        let mut parts = vec![None; wants.len()];
        match self {
            Self::Scaled(sides) => sides.lift(&f, ring, wants, &mut parts, options)?,
            Self::Graded(hensel) => hensel.lift(f, ring, wants, &mut parts, options)?,
        }
        Ok(parts)
    }
}
