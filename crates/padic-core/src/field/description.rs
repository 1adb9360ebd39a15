//! What a field tells of itself.

use std::collections::BTreeMap;
use std::fmt;

use global_rings::Element;
use global_rings::internals::trimmed;

use super::definition::{constant_text, prime_below};
use super::{FieldOptions, LocalField};
use crate::local::GeneratorKind;
use crate::polynomial::{Polynomial, PolynomialInternals};
use crate::text::Parsed;

/// An algebraic generator of a [`LocalField`].
#[derive(Clone, Debug)]
pub struct Generator {
    kind: GeneratorKind,
    polynomial: Polynomial,
    is_chosen: bool,
}

impl Generator {
    /// The name under which it is read and printed.
    pub fn name(&self) -> &str {
        self.polynomial.variable()
    }

    /// The option that defines it.
    pub fn kind(&self) -> GeneratorKind {
        self.kind
    }

    /// Its defining polynomial, made monic. The variable has the generator's name, and the
    /// coefficients are written in the generators before it.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Whether the user gave only a degree, so that the polynomial is our choice.
    pub fn is_chosen(&self) -> bool {
        self.is_chosen
    }
}

/// The place at which F_q(t) is completed.
#[derive(Clone, Debug)]
pub struct Place {
    variable: String,
    polynomial: Option<Polynomial>,
}

impl Place {
    /// The name of t.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The monic irreducible polynomial over F_q, in that variable; `None` at the infinite place.
    pub fn polynomial(&self) -> Option<&Polynomial> {
        self.polynomial.as_ref()
    }
}

impl LocalField {
    /// A polynomial exactly as given, even if a coefficient vanishes at the chosen prime.
    fn spelled(
        &self,
        mut numerator: Vec<Element>,
        mut denominator: Element,
        variable: Option<&str>,
    ) -> Polynomial {
        self.completion.global().cancel(&mut numerator, &mut denominator);
        let (variable, precisions) = (variable.map(String::from), BTreeMap::new());
        Polynomial::from_parsed(
            self.clone(),
            Parsed { numerator, denominator, variable, precisions },
        )
    }

    /// The algebraic generators, from the bottom up.
    pub fn generators(&self) -> Vec<Generator> {
        let global = self.completion.global();
        let generator = |kind, polynomial| Generator {
            kind,
            polynomial,
            is_chosen: kind == GeneratorKind::Unramified && global.is_unramified_chosen,
        };
        let constants =
            global.scalars.functions().and_then(|functions| functions.generator.as_ref());
        let constants = constants.map(|(name, modulus)| {
            let coefficients = modulus.iter().map(|c| global.element(c.coordinates().to_vec()));
            generator(
                GeneratorKind::Unramified,
                self.spelled(coefficients.collect(), Element::one(), Some(name)),
            )
        });
        let steps = global.steps.iter().enumerate().map(|(level, step)| {
            let numerator = global.defining_polynomial(level);
            let lead = numerator[step.degree()].clone();
            generator(global.kinds[level], self.spelled(numerator, lead, Some(&step.name)))
        });
        constants.into_iter().chain(steps).collect()
    }

    /// The place of F_q(t) that the field lies over; `None` in characteristic 0.
    pub fn place(&self) -> Option<Place> {
        let global = self.completion.global();
        let functions = global.scalars.functions()?;
        let terms = global.prime_below().coordinates().chunks(functions.constants.dimension());
        let coefficients = terms.map(|term| Element::from_coordinates(term.to_vec())).collect();
        let polynomial = self.spelled(coefficients, Element::one(), Some(&functions.name));
        Some(Place {
            variable: functions.name.clone(),
            polynomial: (!functions.at_infinity).then_some(polynomial),
        })
    }

    /// A constant that has positive valuation at the field's prime and at no other above p or the
    /// place; `None` if there is no other.
    pub fn at(&self) -> Option<Polynomial> {
        let (numerator, denominator) = self.completion.global().above.at.clone()?;
        Some(self.spelled(trimmed(vec![numerator]), denominator, None))
    }

    /// The ramification index over Q_p, or over the completion of F_q(t).
    pub fn e(&self) -> usize {
        self.completion.global().above.e
    }

    /// The residue degree over Q_p, or over the completion of F_q(t).
    pub fn f(&self) -> usize {
        self.completion.global().above.f
    }

    /// Whether some generator comes from [`FieldOptions::with_extension`], or is the root of a factor.
    pub fn has_extension(&self) -> bool {
        self.completion.global().has_extension()
    }

    /// Options that describe this field, with the same names.
    pub fn field_options(&self) -> FieldOptions {
        let global = self.completion.global();
        let mut options =
            self.generators().iter().fold(FieldOptions::new(), |options, generator| {
                let text = generator.polynomial.to_string();
                match generator.kind {
                    GeneratorKind::Unramified => options.with_unramified(text),
                    GeneratorKind::Eisenstein => options.with_eisenstein(text),
                    GeneratorKind::Extension => options.with_extension(text),
                }
            });
        options.place = global.is_function_ring().then(|| prime_below(global));
        options.at = self.at().map(|at| at.to_string());
        options.variable = Some(global.variable.clone()).filter(|name| name != "x");
        options
    }
}

impl Polynomial {
    /// The coefficient of x^i in lowest terms, as a numerator over an integer or a polynomial in t.
    ///
    /// The [coordinates](Element::coordinates) of both refer to the monomials in the field's own
    /// generators. The first generator varies fastest, and t (or 1/t at the infinite place) slowest.
    pub fn coefficient_fraction(&self, i: usize) -> (Element, Element) {
        let numerator = self.numerator().get(i).cloned().unwrap_or_default();
        self.completion().global().in_generators(&numerator, self.denominator())
    }
}

/// Such as `Q_5`, `Q_2(a, b)`, `Q_5(w) at w + 2`, `F_3(t) at t^2 + 1` or `F_3(t, b) above t`.
impl fmt::Display for LocalField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let global = self.completion.global();
        let steps = global.steps.iter().map(|step| step.name.as_str());
        match global.scalars.functions() {
            None if global.steps.is_empty() => write!(f, "Q_{}", global.prime)?,
            None => write!(f, "Q_{}({})", global.prime, steps.collect::<Vec<_>>().join(", "))?,
            Some(functions) => {
                let names: Vec<_> = [functions.name.as_str()].into_iter().chain(steps).collect();
                let relation = if global.steps.is_empty() { "at" } else { "above" };
                let (q, place) = (functions.constants.order(), prime_below(global));
                write!(f, "F_{q}({}) {relation} {place}", names.join(", "))?;
            }
        }
        match &global.above.at {
            Some((numerator, denominator)) => {
                write!(f, " at {}", constant_text(global, numerator, denominator))
            }
            None => Ok(()),
        }
    }
}

impl fmt::Debug for LocalField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LocalField({self})")
    }
}
