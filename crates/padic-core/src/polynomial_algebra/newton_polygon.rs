//! The Newton polygon.

use std::cmp::Ordering;

use finite_rings::{Error, ErrorKind, Result};

use crate::polynomial::Polynomial;

/// A degree and a valuation.
type Point = (usize, i64);

impl Polynomial {
    /// The vertices (i, v(a_i)) of the Newton polygon, from left to right. A side of length n and
    /// slope −λ stands for n roots of valuation λ. The first vertex is at the multiplicity of the
    /// root 0, and the zero polynomial has none.
    ///
    /// ```
    /// let q2 = padic_core::LocalField::padic(2)?;
    /// let f = q2.parse("x^3 + O(2^5)*x^2 + 2*x + 8")?;
    /// assert_eq!(f.newton_polygon()?, [(0, 3), (1, 1), (3, 0)]);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Precision` if it depends on a coefficient that may be zero.
    pub fn newton_polygon(&self) -> Result<Vec<(usize, i64)>> {
        let (mut known, mut unknown): (Vec<Point>, Vec<Point>) = Default::default();
        for (i, valuation) in self.centre_valuations().enumerate() {
            match (valuation, self.coefficient_precision(i)) {
                (Some(valuation), precision) if precision.is_none_or(|n| valuation < n) => {
                    known.push((i, valuation));
                }
                (_, precision) => unknown.extend(precision.map(|precision| (i, precision))),
            }
        }
        let hull = lower_hull(known, i128::from, false);
        let is_below = |point, left, right| against_chord(left, point, right, i128::from).is_lt();
        for point in unknown {
            let right = hull.partition_point(|vertex| vertex.0 < point.0);
            if right == 0 || right == hull.len() || is_below(point, hull[right - 1], hull[right]) {
                let message = format!(
                    "the Newton polygon needs more digits of the coefficient of degree {}",
                    point.0
                );
                return Err(Error::new(ErrorKind::Precision, message));
            }
        }
        Ok(hull)
    }
}

/// The vertices of the lower convex hull of points with rising abscissas; `with_collinear`, also the
/// points inside its sides. `height` reads an ordinate, which has at most 64 bits.
#[inline]
pub fn lower_hull<Y: Copy>(
    points: impl IntoIterator<Item = (usize, Y)>,
    height: impl Fn(Y) -> i128,
    with_collinear: bool,
) -> Vec<(usize, Y)> {
    let mut hull = Vec::new();
    for point in points {
        while let [.., left, middle] = hull[..]
            && let order = against_chord(left, middle, point, &height)
            && (order.is_gt() || (order.is_eq() && !with_collinear))
        {
            hull.pop();
        }
        hull.push(point);
    }
    hull
}

/// How `middle` lies against the line from `left` to `right`: `Less` is below it.
#[inline]
pub fn against_chord<Y: Copy>(
    left: (usize, Y),
    middle: (usize, Y),
    right: (usize, Y),
    height: impl Fn(Y) -> i128,
) -> Ordering {
    let rise = |to: (usize, Y)| height(to.1) - height(left.1);
    let run = |to: (usize, Y)| (to.0 - left.0) as i128;
    (rise(middle) * run(right)).cmp(&(rise(right) * run(middle)))
}
