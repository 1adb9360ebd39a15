//! `explain`: a run of Montes' algorithm as text, as JSON and as a picture.

mod json;
mod svg;
mod text;
mod trees;

use std::fmt;
use std::sync::Arc;

use sfl_lift::{Options, Polynomial};

use super::Answer;
use crate::inputs::inputs;
use crate::keys::POLY;
use crate::outcome::{Outcome, Picture, Report};
use crate::record::{Members, Record};
use crate::task::{About, Pace};
use trees::Forest;

pub(super) const ABOUT: About = About {
    summary: "Show how Montes' algorithm finds the factors: polygons, types, frames and invariants",
    examples: "  sfl explain -p 5 'x^3 + 25'
  sfl explain -p 2 --svg polygons.svg '(x^2 + 2*x + 4)^2 + 32'",
    pace: Pace::Bounded,
};

inputs! {
    poly: &'a Polynomial = POLY,
}

pub(super) fn run(inputs: Inputs, options: &Options) -> sfl_lift::Result<Answer> {
    Ok(Answer::Explain(Explanation(Arc::new(Forest::new(inputs.poly, options)?))))
}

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
pub struct Explanation(Arc<Forest>);

impl Explanation {
    /// The polynomial that is explained.
    pub fn poly(&self) -> &Polynomial {
        &self.0.poly
    }

    /// The object `{"poly", "trees"}` that `sfl explain --json` prints.
    pub fn to_json(&self) -> String {
        crate::json::object(self)
    }

    /// The Newton polygons, as an SVG document.
    pub fn to_svg(&self) -> String {
        svg::to_svg(&self.0)
    }
}

impl Record for Explanation {
    fn name(&self) -> &'static str {
        "Explanation"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("poly", self.poly())?;
        to.put("trees", json::trees(&self.0))
    }
}

impl Report for Explanation {
    const PICTURE: Option<Picture<Self>> =
        Some(Picture { shows: "the Newton polygons", svg: Self::to_svg });

    fn lines(&self, _: &Outcome) -> Vec<String> {
        vec![self.to_string()]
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
