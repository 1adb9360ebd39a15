//! `curve`: the genus, the integral basis and Riemann–Roch spaces of a curve over a finite field.

use global_fields::{Curve, Field, GlobalPolynomial};
use padic_core::parse_integer;
use sfl_lift::{Error, ErrorKind, FieldOptions, Options, Polynomial, Result};

use super::Answer;
use super::decompose::BASIS;
use super::field::{entry, parse_over, polynomials, section};
use crate::fields;
use crate::inputs::inputs;
use crate::keys::{Key, Kind, POLY, PRIME, UNRAMIFIED};
use crate::outcome::{Outcome, Report};
use crate::record::{Expression, List, Members, Record};
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Find the genus and the constant field of a curve over a finite field",
    examples: "  sfl curve -p 2 'x^3 + t^3*x + t'
  sfl curve -p 3 --unramified 2 --basis --divisor-at-infinity 2 'y^2 - x^2*(x^3 + a)'",
    pace: Pace::Unbounded,
};

const DIVISOR_AT_INFINITY: Key = Key::new(
    "divisor_at_infinity",
    Kind::Text,
    "Give the Riemann-Roch space of this integer multiple of the poles of t",
)
.with_placeholder("R");

inputs! {
    poly: &'a str = POLY.with_help("An irreducible polynomial in t and x, or in x and y"),
    prime: &'a str = PRIME.with_help("The characteristic"),
    constants: &'a FieldOptions = UNRAMIFIED.with_help("Extend F_p by an irreducible polynomial, or by a degree"),
    basis: bool = BASIS.with_help("Give the integral basis over F_q[t], in Hermite form"),
    multiple: Option<&'a str> = DIVISOR_AT_INFINITY,
}

pub(super) fn run(inputs: Inputs, options: &Options) -> Result<Answer> {
    let Inputs { poly, prime, constants, basis, multiple } = inputs;
    if parse_integer(prime, options.limits()).is_ok_and(|p| p == 0u32) {
        return Err(Error::invalid("a curve must be over a finite field; give its characteristic"));
    }
    let read = |coordinate: &str| {
        let local = fields::get(
            prime,
            &constants.clone().with_place(coordinate).for_polynomial(poly),
            options,
        )?;
        let chosen =
            local.generators().iter().find(|g| g.is_chosen()).map(|g| g.polynomial().clone());
        Ok((parse_over(&local.global_field(), poly, options)?, chosen))
    };
    let (f, chosen) = read("t").or_else(|error: Error| match error.kind() {
        ErrorKind::Parse => read("x").map_err(|_| error),
        _ => Err(error),
    })?;
    let field = Field::new(&f, options)?;
    let (curve, order) = (Curve::new(&field)?, field.maximal_order(options)?);
    let space = |text: &str| {
        let in_context = |error: Error| error.in_context(DIVISOR_AT_INFINITY.name);
        let multiple = i64::try_from(&parse_integer(text, options.limits()).map_err(in_context)?)
            .map_err(|_| {
            in_context(Error::new(ErrorKind::Limit, "it does not fit in 63 bits"))
        })?;
        let space = curve.divisor_at_infinity(options)?.times(multiple)?.riemann_roch(options)?;
        Ok((multiple, polynomials(space.basis(options)?)))
    };
    Ok(Answer::Curve(CurveAnswer {
        polynomial: field.polynomial().clone().into(),
        unramified: chosen.map(Box::new),
        genus: curve.genus(options)?,
        constants: curve.constant_degree(options)?,
        index: order.index(),
        basis: basis.then(|| order.basis(options).map(polynomials)).transpose()?,
        space: multiple.map(space).transpose()?,
    }))
}

/// The answer to [`Task::Curve`](crate::Task::Curve).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CurveAnswer {
    polynomial: Box<GlobalPolynomial>,
    /// The polynomial of F_q, if the job gave only its degree.
    unramified: Option<Box<Polynomial>>,
    genus: u64,
    constants: usize,
    index: GlobalPolynomial,
    basis: Option<Vec<GlobalPolynomial>>,
    /// r, and a basis of L(r·(t)_∞).
    space: Option<(i64, Vec<GlobalPolynomial>)>,
}

impl CurveAnswer {
    /// The genus, over the full constant field.
    pub fn genus(&self) -> u64 {
        self.genus
    }

    /// The degree of the full constant field over F_q.
    pub fn constants(&self) -> usize {
        self.constants
    }

    /// The monic index of the order of the polynomial in the integral closure of F_q\[t\].
    pub fn index(&self) -> &GlobalPolynomial {
        &self.index
    }

    /// The basis of that closure in Hermite form, if it was asked for.
    pub fn basis(&self) -> Option<&[GlobalPolynomial]> {
        self.basis.as_deref()
    }

    /// A basis over F_q of the Riemann–Roch space, if one was asked for.
    pub fn riemann_roch(&self) -> Option<&[GlobalPolynomial]> {
        self.space.as_ref().map(|(_, basis)| &basis[..])
    }
}

impl Record for CurveAnswer {
    fn name(&self) -> &'static str {
        "CurveAnswer"
    }

    fn members<M: Members>(&self, to: &mut M) -> std::result::Result<(), M::Error> {
        let listed = |functions| List(<[GlobalPolynomial]>::iter(functions).map(Expression));
        to.put_if_some("unramified", self.unramified.as_ref().map(Expression))?;
        to.put("genus", self.genus)?;
        to.put("constants", self.constants)?;
        to.put("index", Expression(&self.index))?;
        to.put_if_some("basis", self.basis().map(listed))?;
        to.put_if_some("dimension", self.riemann_roch().map(<[_]>::len))?;
        to.put_if_some("riemann_roch", self.riemann_roch().map(listed))
    }
}

impl Report for CurveAnswer {
    fn lines(&self, _: &Outcome) -> Vec<String> {
        let (f, k) = (&self.polynomial, self.constants);
        let mut lines = vec![
            format!("Function field of {f} over {}", f.field()),
            String::new(),
            entry("Degree", f.degree()),
            entry("Genus", self.genus),
            entry(
                "Constant field",
                if k == 1 { "no larger".into() } else { format!("of degree {k}") },
            ),
            entry("Index", &self.index),
        ];
        lines.extend(section("Integral basis", self.basis().unwrap_or_default()));
        if let Some((multiple, basis)) = &self.space {
            let heading = format!(
                "Riemann-Roch space of {multiple} * infinity, of dimension {}",
                basis.len()
            );
            lines.extend([String::new(), heading + if basis.is_empty() { "." } else { ":" }]);
            lines.extend(basis.iter().map(|function| format!("  {function}")));
        }
        if let Some(chosen) = &self.unramified {
            lines.extend([String::new(), format!("Here {chosen} = 0.")]);
        }
        lines
    }
}
