//! The fields that the factors of a polynomial define, as values, as text and as a picture.

mod svg;
mod text;

use std::fmt;

use local_extensions::{Extension, identify_with};
use sfl_lift::{Factor, Options, Polynomial, Result};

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
    pub(crate) fn new(poly: &Polynomial, precision: u64, options: &Options) -> Result<Self> {
        let fields = identify_with(poly, options)?;
        let factors = fields.iter().map(|field| field.factor_with(precision, options));
        Ok(Self { poly: poly.clone(), factors: factors.collect::<Result<_>>()?, fields })
    }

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
