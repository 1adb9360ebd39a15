//! The field of a script, in terms that every system can build it from.
//!
//! All text here is in fixed letters: `x` for the variable, `a`, `b` and `t` as in the default
//! field, and `w1`, `w2`, … for the steps of an extension.

use padic_core::{Generator, GeneratorKind, Place};
use sfl_lift::{Natural, Polynomial};

use super::names::{Names, renamed};
use super::sums::shallow;

/// A generator, and the monic polynomial that it is a root of.
pub(super) struct Step {
    pub(super) name: String,
    /// The constant term first.
    coefficients: Vec<String>,
}

impl Step {
    fn new(name: &str, polynomial: &Polynomial, names: &Names) -> Self {
        let coefficient = |i| shallow(&names.fixed(polynomial.coefficient(i)), None);
        Self {
            name: name.into(),
            coefficients: (0..=polynomial.degree()).map(coefficient).collect(),
        }
    }

    pub(super) fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The root, if the degree is 1: some systems refuse such an extension.
    pub(super) fn linear_root(&self) -> Option<String> {
        (self.degree() == 1).then(|| format!("-({})", self.coefficients[0]))
    }

    /// The coefficients with commas between them.
    pub(super) fn entries(&self) -> String {
        self.coefficients.join(", ")
    }
}

/// How the field is built on Q_p, F_q or Q, beyond the unramified step.
pub(super) enum Form {
    /// Q_p(a), or its extension by this Eisenstein step.
    Padic(Option<Step>),
    Series(Series),
    /// The other systems have no completion in the user's generators, so the values are exact in
    /// the number field or function field, and their precisions stand beside them.
    Global(Global),
}

/// Laurent series over the residue field.
pub(super) struct Series {
    /// The name of π: `t` itself, `b` over an Eisenstein step, and otherwise `u`.
    pub(super) pi: &'static str,
    /// At a finite place other than t, its root `z` generates the residue field.
    pub(super) place: Option<Step>,
    /// A polynomial in x over the series. Its simple root near z, or near 0 without a z, is t, or
    /// 1/t at infinity. Without it, that root is π.
    pub(super) equation: Option<String>,
    pub(super) at_infinity: bool,
}

pub(super) struct Global {
    pub(super) is_function_field: bool,
    /// All but the unramified step.
    pub(super) steps: Vec<Step>,
}

pub(super) struct Setting {
    pub(super) prime: Natural,
    pub(super) unramified: Option<Step>,
    pub(super) form: Form,
    pub(super) names: Names,
    /// A relative precision at which the system loses no digit of the answer.
    pub(super) digits: u64,
}

impl Setting {
    /// Without `digits` the values are exact, and a function field is not completed.
    pub(super) fn new(input: &Polynomial, digits: Option<u64>) -> Self {
        let field = input.field();
        let (generators, place) = (field.generators(), field.place());
        let mut extensions = 0;
        let mut letter = |generator: &Generator| match generator.kind() {
            GeneratorKind::Unramified => "a".into(),
            GeneratorKind::Eisenstein => "b".into(),
            _ => {
                extensions += 1;
                format!("w{extensions}")
            }
        };
        let mut pairs: Vec<_> =
            generators.iter().map(|g| (letter(g), g.name().to_owned())).collect();
        pairs.extend(place.iter().map(|place| ("t".into(), place.variable().into())));
        // The variable is only a default if the polynomial is a constant or a list.
        let is_taken = pairs.iter().any(|(_, name)| name == input.variable());
        pairs.push(("x".into(), if is_taken { String::new() } else { input.variable().into() }));
        let names = Names::new(pairs);

        let step = |g: &Generator| Step::new(&names.fixed(g.name()), g.polynomial(), &names);
        let (unramified, others): (Vec<_>, Vec<_>) =
            generators.iter().partition(|generator| generator.kind() == GeneratorKind::Unramified);
        let form = match &place {
            _ if field.has_extension() || (place.is_some() && digits.is_none()) => {
                Form::Global(Global {
                    is_function_field: field.is_function_field(),
                    steps: others.into_iter().map(step).collect(),
                })
            }
            Some(place) => Form::Series(Series::new(place, others.first().copied(), &names)),
            None => Form::Padic(others.first().copied().map(step)),
        };
        let unramified = unramified.first().copied().map(step);
        // The series 1/t has e digits fewer than its precision says.
        let digits = digits.unwrap_or(1) + if place.is_some() { field.e() as u64 - 1 } else { 0 };
        Self { prime: field.prime().clone(), unramified, form, names, digits }
    }

    /// How many steps of Newton's method solve a [`Series::equation`]. Reversing a series instead
    /// fails in GP and Sage when the characteristic is small.
    pub(super) fn newton_steps(&self) -> u32 {
        self.digits.ilog2() + 1
    }

    pub(super) fn is_function_field(&self) -> bool {
        matches!(self.form, Form::Series(_) | Form::Global(Global { is_function_field: true, .. }))
    }
}

impl Series {
    fn new(place: &Place, eisenstein: Option<&Generator>, names: &Names) -> Self {
        let at_infinity = place.polynomial().is_none();
        let is_t = |poly: &&Polynomial| poly.degree() == 1 && poly.coefficient(0).is_zero();
        let finite = place.polynomial().filter(|poly| !is_t(poly));
        let in_x = |poly: &Polynomial| {
            let text = names.fixed(poly);
            let text = if at_infinity { text.replace("/t", "*t") } else { text };
            shallow(&renamed(&text, |name| (name == "t").then_some("x")), None)
        };
        let (pi, equation) = match (eisenstein, finite) {
            (Some(generator), _) => ("b", Some(in_x(generator.polynomial()))),
            (None, Some(place)) => ("u", Some(in_x(place) + " - u")),
            (None, None) => (if at_infinity { "u" } else { "t" }, None),
        };
        Self { pi, place: finite.map(|place| Step::new("z", place, names)), equation, at_infinity }
    }

    /// Where Newton's method starts.
    pub(super) fn start(&self, digits: u64) -> String {
        format!("{}O({}^{digits})", if self.place.is_some() { "z + " } else { "" }, self.pi)
    }

    /// At infinity, the value of t.
    pub(super) fn inverted(&self) -> Option<&'static str> {
        self.at_infinity.then_some(if self.equation.is_some() { "1/t" } else { "1/u" })
    }
}
