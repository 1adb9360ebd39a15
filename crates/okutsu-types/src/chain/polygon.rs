//! Newton polygons and the residual polynomials of their sides.
//!
//! The points are (s, value of a_s), so a side of slope −γ belongs to the roots with v(φ(θ)) = γ.
//! The paper's N_i is this polygon sheared by s·V_i.

use finite_rings::{Poly, Radix, Watch};
use padic_core::local::Truncation;
use padic_core::{Options, Result};

use super::expansion::graded_digits;
use super::levels::{Chain, Key, Slope};
use super::terms::{Scaled, Term};

/// The roots of a polynomial at which a representative φ of a chain has a value above a cut.
#[derive(Clone, Debug)]
pub struct Branch {
    /// The type so far.
    pub chain: Chain,
    /// Its representative.
    pub phi: Key,
    /// The length of the part of the polygon that is steeper than the cut.
    pub length: usize,
    /// The cut, at least the value V of a representative.
    pub cut: i64,
}

/// A side of a [`Polygon`].
#[derive(Clone, Copy, Debug)]
pub struct Side {
    /// The left abscissa.
    pub start: usize,
    /// The right abscissa.
    pub end: usize,
    /// The ordinate at `start`.
    pub height: i64,
    /// Minus the slope.
    pub slope: Slope,
}

impl Side {
    /// Where its line meets the vertical axis, in the units of the chain that it makes.
    pub fn intercept(&self) -> i64 {
        self.height * self.slope.e + self.start as i64 * self.slope.value
    }
}

/// The points of a polygon, as far as the precision shows them.
#[derive(Debug)]
pub struct Polygon {
    /// `None` where a coefficient is zero, or too large in value to be read.
    pub points: Vec<Option<Term>>,
}

impl Polygon {
    /// Every point up to abscissa `length` whose value is below the precision of `ring`.
    pub fn in_full(chain: &Chain, phi: &Key, length: usize, f: &Poly, ring: &Truncation) -> Self {
        let digits = Radix::new(ring, ring.reduce(&phi.poly)).digits(f.clone(), length + 1);
        Self {
            points: digits
                .iter()
                .map(|digit| chain.leading_term(digit, ring.precision()))
                .collect(),
        }
    }

    /// The points that can lie on the polygon of a branch. With K the precision of `ring`, those
    /// left out are above the chord between the ends, or on or above the line K − s·cut.
    pub fn of_branch(
        branch: &Branch,
        f: &Poly,
        ring: &Truncation,
        options: &Options,
    ) -> Result<Self> {
        let Branch { chain, phi, length, cut } = branch;
        let unit = chain.ramification();
        let known = |s: usize| ring.precision() as i64 - s as i64 * cut / unit;
        let digits = graded_digits(ring, f, ring.reduce(&phi.poly), length + 1, known, options)?;
        let point = |s: usize, bound: i64| {
            let Scaled { poly, shift } = &digits[s];
            let term =
                chain.leading_term(poly, u64::try_from(known(s).min(bound) - shift).ok()?)?;
            Some(Term { value: term.value + shift * unit, ..term })
        };
        let (first, last) = (point(0, i64::MAX), point(*length, i64::MAX));
        let ends = first.as_ref().zip(last.as_ref()).map(|(first, last)| (first.value, last.value));
        let mut points = Vec::with_capacity(length + 1);
        points.push(first);
        for s in 1..*length {
            options.checkpoint()?;
            let chord = |(left, right): (i64, i64)| {
                right + (left - right) * (length - s) as i64 / *length as i64
            };
            points.push(point(s, ends.map_or(i64::MAX, |ends| chord(ends) / unit + 1)));
        }
        points.push(last);
        Ok(Self { points })
    }

    /// The sides of the lower convex hull, from the left.
    pub fn sides(&self) -> Vec<Side> {
        let mut hull: Vec<(i64, i64)> = Vec::new();
        for (s, y) in
            (0..).zip(&self.points).filter_map(|(s, point)| Some((s, point.as_ref()?.value)))
        {
            while let [.., (s0, y0), (s1, y1)] = hull[..]
                && i128::from(y1 - y0) * i128::from(s - s0)
                    >= i128::from(y - y0) * i128::from(s1 - s0)
            {
                hull.pop();
            }
            hull.push((s, y));
        }
        let side = |ends: &[(i64, i64)]| {
            let ((start, height), (end, low)) = (ends[0], ends[1]);
            Side {
                start: start as usize,
                end: end as usize,
                height,
                slope: Slope::new(height - low, end - start),
            }
        };
        hull.windows(2).map(side).collect()
    }

    /// The residual polynomial of a side, over the field of `chain`.
    pub fn residual(&self, chain: &Chain, side: &Side) -> Poly {
        let points =
            self.points[side.start..=side.end].iter().step_by(side.slope.e as usize).enumerate();
        let on_side = points.filter_map(|(k, point)| {
            point
                .as_ref()
                .filter(|term| term.value == side.height - k as i64 * side.slope.value)
                .map(|term| (k, term.residue.clone()))
        });
        chain.residual(side.height, side.slope.value, on_side)
    }
}
