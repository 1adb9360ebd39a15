//! `identify`: the fields that the factors of a polynomial define.

mod svg;
mod text;

use std::any::Any;
use std::fmt;

use local_extensions::{Extension, identify_with};
use sfl_lift::{Factor, Options, Polynomial};

use super::Answer;
use crate::inputs::inputs;
use crate::keys::{POLY, PRECISION};
use crate::outcome::{Outcome, Picture, Report};
use crate::record::{Expression, List, Members, Record, Reduced};
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Say which field each factor defines: its tower, invariants, family and canonical \
              polynomial",
    examples: "  sfl identify -p 2 'x^4 + 6*x^2 + 4'
  sfl identify -p 2 --svg polygon.svg 'x^8 - 2'",
    // The limits do not bound the search for a canonical polynomial.
    pace: Pace::Unbounded,
};

inputs! {
    poly: &'a Polynomial = POLY,
    precision: u64 = PRECISION
        .with_help("The precision to which the factors are shown; the fields do not depend on it"),
}

pub(super) fn run(inputs: Inputs, options: &Options) -> sfl_lift::Result<Answer> {
    let Inputs { poly, precision } = inputs;
    let fields = identify_with(poly, options)?;
    let factors = fields.iter().map(|field| field.factor_with(precision, options));
    let factors = factors.collect::<sfl_lift::Result<_>>()?;
    Ok(Answer::Identify(Identification { poly: poly.clone(), fields, factors }))
}

/// The field of each distinct irreducible factor. It prints as the text of `sfl identify`.
///
/// ```
/// use sfl::{Answer, Job, Task};
///
/// let Answer::Identify(found) = Job::new(Task::Identify, "x^4 + 1", 2).run()? else {
///     unreachable!()
/// };
/// assert_eq!(found.fields()[0].family(), Some("2.1.4.8b"));
/// # Ok::<(), sfl::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Identification {
    poly: Polynomial,
    fields: Vec<Extension>,
    factors: Vec<Factor>,
}

impl Identification {
    /// The fields.
    pub fn fields(&self) -> &[Extension] {
        &self.fields
    }

    /// The factor that defines each of the fields, to the job's precision.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// The ramification polygons, as an SVG document.
    pub fn to_svg(&self) -> String {
        svg::to_svg(&self.poly, &self.fields)
    }
}

impl Record for Identification {
    fn name(&self) -> &'static str {
        "Identification"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        let pairs = self.fields.iter().zip(&self.factors);
        to.put("fields", List(pairs.map(|(field, factor)| FieldOfFactor { field, factor })))
    }
}

pub(super) struct FieldOfFactor<'a> {
    pub(super) field: &'a Extension,
    pub(super) factor: &'a Factor,
}

impl Record for FieldOfFactor<'_> {
    fn name(&self) -> &'static str {
        "Extension"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        let Self { field, factor } = self;
        let vertex = |&(i, value): &(usize, u64)| [i as u64, value];
        let polygon = field.ramification_polygon().map(|all| List(all.iter().map(vertex)));
        to.put("degree", field.degree())?;
        to.put("e", field.e())?;
        to.put("f", field.f())?;
        to.put("discriminant_exponent", field.discriminant_exponent())?;
        to.put("ramification_polygon", polygon)?;
        to.put(
            "residual_polynomials",
            field.residual_polynomials().map(|all| List(all.into_iter().map(Expression))),
        )?;
        to.put("rams", field.rams())?;
        to.put("swan_slopes", field.swan_slopes())?;
        to.put("artin_slopes", field.artin_slopes().map(List))?;
        to.put("inseparability", field.inseparability())?;
        to.put("automorphisms", field.automorphisms())?;
        to.put("unramified", field.unramified().map(Expression))?;
        to.put("eisenstein", field.eisenstein().map(Expression))?;
        to.put("family", field.family())?;
        to.put("canonical", field.canonical())?;
        to.put("factor", Reduced(factor.poly(), factor.precision()))?;
        to.put("multiplicity", factor.multiplicity())?;
        to.put("precision", factor.precision())
    }

    fn source(&self) -> Option<&dyn Any> {
        Some(self.field)
    }
}

impl Report for Identification {
    const PICTURE: Option<Picture<Self>> =
        Some(Picture { shows: "the ramification polygons", svg: Self::to_svg });

    fn lines(&self, _: &Outcome) -> Vec<String> {
        vec![self.to_string()]
    }
}

impl fmt::Display for Identification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&text::to_text(self.poly.field(), &self.fields, &self.factors))
    }
}

/// The polynomial determines its fields.
impl PartialEq for Identification {
    fn eq(&self, other: &Self) -> bool {
        self.poly == other.poly && self.factors == other.factors
    }
}

impl Eq for Identification {}
