//! A run of Montes' algorithm as text, as JSON and as a picture.

mod json;
mod record;
mod svg;
mod text;

use std::fmt;
use std::sync::Arc;

use serde_json::{Value, json};
use sfl_lift::{Options, Polynomial, Result};

use record::Record;

/// How Montes' algorithm finds the factors of a polynomial. It prints as the text of `sfl explain`.
///
/// ```
/// use sfl::{Answer, Job, Task};
///
/// let Answer::Explain(steps) = Job::new(Task::Explain, "x^3 + 25", 5).run()? else {
///     unreachable!()
/// };
/// assert!(steps.to_string().contains("slope -2/3"));
/// assert!(steps.to_svg().starts_with("<svg"));
/// # Ok::<(), sfl::Error>(())
/// ```
#[derive(Clone)]
pub struct Explanation(Arc<Record>);

impl Explanation {
    pub(crate) fn new(poly: &Polynomial, options: &Options) -> Result<Self> {
        Ok(Self(Arc::new(Record::new(poly, options)?)))
    }

    /// The polynomial that is explained.
    pub fn poly(&self) -> &Polynomial {
        &self.0.poly
    }

    /// The object `{"poly", "trees"}` that `sfl explain --json` prints.
    pub fn to_json(&self) -> String {
        json!({ "poly": self.poly().to_string(), "trees": self.trees_as_json() }).to_string()
    }

    pub(crate) fn trees_as_json(&self) -> Value {
        json::trees(&self.0)
    }

    /// The Newton polygons, as an SVG document.
    pub fn to_svg(&self) -> String {
        svg::to_svg(&self.0)
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&text::to_text(&self.0))
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Explanation").field(self.poly()).finish()
    }
}

/// The polynomial determines its explanation.
impl PartialEq for Explanation {
    fn eq(&self, other: &Self) -> bool {
        self.poly() == other.poly()
    }
}

impl Eq for Explanation {}
