//! The Newton polygon.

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
        let (mut hull, mut unknown): (Vec<Point>, Vec<Point>) = Default::default();
        for (i, valuation) in self.centre_valuations().enumerate() {
            match (valuation, self.coefficient_precision(i)) {
                (Some(valuation), precision) if precision.is_none_or(|n| valuation < n) => {
                    while let [.., left, last] = hull[..]
                        && !is_below(last, left, (i, valuation))
                    {
                        hull.pop();
                    }
                    hull.push((i, valuation));
                }
                (_, precision) => unknown.extend(precision.map(|precision| (i, precision))),
            }
        }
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

/// Whether `point` lies strictly below the line from `left` to `right`.
fn is_below(point: Point, left: Point, right: Point) -> bool {
    let rise = |to: Point| i128::from(to.1) - i128::from(left.1);
    let run = |to: Point| (to.0 - left.0) as i128;
    rise(point) * run(right) < rise(right) * run(point)
}
