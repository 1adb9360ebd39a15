//! Newton polygons and the residual polynomials of their sides.
//!
//! The points are (s, value of a_s), so a side of slope −γ belongs to the roots with v(φ(θ)) = γ.
//! The paper's N_i is this polygon sheared by s·V_i.

use finite_rings::{Poly, Radix, Watch};
use padic_core::internals::lower_hull;
use padic_core::local::Truncation;
use padic_core::{Options, Result};

use super::expansion::graded_digits;
use super::levels::{Chain, Key, Slope};
use super::terms::{Scaled, Term};
use super::units::{Digits, RingInDigits, Value};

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
    pub cut: Value,
}

impl Branch {
    /// The number of roots.
    #[inline]
    pub fn degree(&self) -> usize {
        self.length * self.chain.degree()
    }
}

/// A side of a [`Polygon`].
#[derive(Clone, Copy, Debug)]
pub struct Side {
    /// The left abscissa.
    pub start: usize,
    /// The right abscissa.
    pub end: usize,
    /// The ordinate at `start`.
    pub ordinate: Value,
    /// Minus the slope.
    pub slope: Slope,
}

impl Side {
    /// Where its line meets the vertical axis, in the units of the chain that it makes.
    #[inline]
    pub fn intercept(&self) -> Value {
        self.ordinate * self.slope.e + self.slope.value * self.start as i64
    }

    /// The greatest value on or under its line at abscissa s.
    #[inline]
    pub fn floor_at(&self, s: usize) -> Value {
        Value((self.intercept() - self.slope.value * s as i64).0.div_euclid(self.slope.e))
    }

    /// Whether a point lies on its line or under it.
    #[inline]
    pub fn reaches(&self, s: usize, ordinate: Value) -> bool {
        ordinate <= self.floor_at(s)
    }
}

/// The sides of the lower convex hull of points with rising abscissas, from the left.
pub fn sides_under(points: impl IntoIterator<Item = (usize, Value)>) -> Vec<Side> {
    let hull = lower_hull(points, |value: Value| value.0.into(), false);
    let side = |ends: &[(usize, Value)]| {
        let ((start, ordinate), (end, low)) = (ends[0], ends[1]);
        Side { start, end, ordinate, slope: Slope::new(ordinate - low, (end - start) as i64) }
    };
    hull.windows(2).map(side).collect()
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
            points: digits.iter().map(|digit| chain.leading_term(digit, ring.digits())).collect(),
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
        let &Branch { ref chain, ref phi, length, cut } = branch;
        let (grading, phi) = (chain.grading(), ring.reduce(&phi.poly));
        let under_cut = |s: usize| ring.digits() - grading.floor(cut * s as i64);
        let read = |Scaled { poly, shift }: &Scaled, known: Digits| {
            let term = chain.leading_term(poly, known - *shift)?;
            Some(Term { value: term.value + grading.value(*shift), ..term })
        };
        let read_ends = |first: &Scaled, last: &Scaled| {
            [read(first, under_cut(0)), read(last, under_cut(length))]
        };
        let under_chord = |ends: &[Option<Term>; 2], s: usize| match ends {
            [Some(left), Some(right)] => {
                let rise = (left.value - right.value).0 * (length - s) as i64 / length as i64;
                under_cut(s).min(grading.past(right.value + Value(rise.max(0))))
            }
            _ => under_cut(s),
        };
        let (digits, ends);
        if phi.low_zeros() == 1 && phi.degree() == 1 {
            // The ends are at hand, so the chord bounds the expansion too.
            let digit = |s| Scaled { poly: f.coefficient(s), shift: Digits::ZERO };
            ends = read_ends(&digit(0), &digit(length));
            digits = graded_digits(ring, f, phi, length, |s| under_chord(&ends, s), options)?;
        } else {
            digits = graded_digits(ring, f, phi, length + 1, under_cut, options)?;
            ends = read_ends(&digits[0], &digits[length]);
        }
        let mut points = Vec::with_capacity(length + 1);
        points.push(None);
        for (s, digit) in digits.iter().enumerate().take(length).skip(1) {
            options.checkpoint()?;
            points.push(read(digit, under_chord(&ends, s)));
        }
        let [first, last] = ends;
        points[0] = first;
        points.push(last);
        Ok(Self { points })
    }

    /// The abscissas and ordinates of the points that were read.
    pub fn ordinates(&self) -> impl Iterator<Item = (usize, Value)> {
        self.points.iter().enumerate().filter_map(|(s, point)| Some((s, point.as_ref()?.value)))
    }

    /// The sides, from the left.
    pub fn sides(&self) -> Vec<Side> {
        sides_under(self.ordinates())
    }

    /// The residual polynomial of a side, over the field of `chain`.
    pub fn residual(&self, chain: &Chain, side: &Side) -> Poly {
        let points =
            self.points[side.start..=side.end].iter().step_by(side.slope.e as usize).enumerate();
        let on_side = points.filter_map(|(k, point)| {
            point
                .as_ref()
                .filter(|term| term.value == side.ordinate - side.slope.value * k as i64)
                .map(|term| (k, term.residue.clone()))
        });
        chain.residual(side.ordinate, side.slope.value, on_side)
    }
}
