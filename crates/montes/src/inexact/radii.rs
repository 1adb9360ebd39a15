//! The radii of an inexact polynomial, and the noise that they make.

use okutsu_types::internals::{CompletionInDigits, Digits, Grading, Slope, Value};
use padic_core::internals::PolynomialInternals;
use padic_core::{Element, Error, ErrorKind, Polynomial, Result};

/// Where the part of the polygon in x that the ball decides ends, when it does not decide the
/// polynomial mod π.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    /// The vertex.
    pub(crate) abscissa: usize,
    /// The steepest that the side after it can be.
    pub(crate) next: Slope,
}

/// The radii of the primitive part of an inexact polynomial, or of its reverse.
#[derive(Clone, Debug)]
pub struct Radii {
    /// The degree and precision of each inexact coefficient, by rising degree.
    all: Vec<(usize, Digits)>,
    /// Those that are less precise than all before them. At an integral x no other counts.
    staircase: Vec<(usize, Digits)>,
    pub(crate) edge: Option<Edge>,
}

/// Refuses a polynomial whose leading coefficient may be zero.
pub(crate) fn check_degree(f: &Polynomial) -> Result<()> {
    let content = |element: &Element| f.completion().exact_content(std::slice::from_ref(element));
    let lead = f.numerator().get(f.degree()).and_then(content).zip(content(f.denominator()));
    match (lead, f.coefficient_precision(f.degree())) {
        (Some((above, below)), radius) if radius.is_none_or(|k| above - below < Digits(k)) => {
            Ok(())
        }
        _ => Err(Error::new(
            ErrorKind::Precision,
            "the leading coefficient may be zero, so the degree is unknown; give it more digits",
        )),
    }
}

impl Radii {
    /// Those of f/x^zeros.
    pub fn new(f: &Polynomial, zeros: usize) -> Self {
        let content = |elements| f.completion().exact_content(elements).unwrap_or_default();
        let shift = content(std::slice::from_ref(f.denominator())) - content(f.numerator());
        let radius = |i| {
            let radius =
                Digits(f.coefficient_precision(i)?).clamp(-Digits::UNBOUNDED, Digits::UNBOUNDED);
            Some((i - zeros, radius + shift))
        };
        Self::with_radii((zeros..=f.degree()).filter_map(radius).collect())
    }

    fn with_radii(radii: Vec<(usize, Digits)>) -> Self {
        let mut staircase = radii.clone();
        staircase.dedup_by(|later, earlier| later.1 >= earlier.1);
        Self { all: radii, staircase, edge: None }
    }

    /// Those of the reverse of a polynomial of this degree.
    pub(crate) fn reversed(&self, degree: usize) -> Self {
        Self::with_radii(self.all.iter().rev().map(|&(i, k)| (degree - i, k)).collect())
    }

    /// The degree and precision of each inexact coefficient, by rising degree.
    pub fn all(&self) -> &[(usize, Digits)] {
        &self.all
    }

    /// The least precision of a coefficient.
    pub fn least(&self) -> Digits {
        self.staircase.last().map_or(Digits::UNBOUNDED, |&(_, radius)| radius)
    }

    /// The least value of the difference of two members, at a point of the value `x`, which is not
    /// negative. Some two members attain it. `None` stands for the point 0.
    pub fn noise(&self, x: Option<Value>, grading: Grading) -> Value {
        let of_term = |&(i, radius): &(usize, Digits)| {
            let power = if i == 0 { 0 } else { x?.0.saturating_mul(i as i64) };
            Some(Value(grading.value(radius).0.saturating_add(power)))
        };
        self.staircase.iter().filter_map(of_term).fold(grading.value(Digits::UNBOUNDED), Value::min)
    }
}
