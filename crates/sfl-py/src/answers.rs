//! Answers as the package's dataclasses.

use padic_core::GeneratorKind;
use pyo3::prelude::*;
use pyo3::{IntoPyObjectExt, intern};
use sfl::{
    Answer, DecompositionAnswer, Explanation, Factor, Factorization, Integer, Invariants,
    LocalField, PrimeAnswer, Root, Solutions, Undecided,
};

use crate::input::Input;
use crate::objects::{self, Object, class, record, set, tuple};
use crate::settings::Settings;
use crate::values::{Values, signed};
use crate::{extensions, integers};

/// An `sfl.Factorization` that nobody has read yet.
#[pyclass(frozen)]
pub(crate) struct Pending(Factorization);

#[pymethods]
impl Pending {
    fn fill(&self, attributes: &Bound<'_, PyAny>) -> PyResult<()> {
        let field = self.0.content().field();
        fill_factorization(&Values::over(attributes.py(), field)?, attributes, &self.0)?;
        fill_choices(attributes, field)
    }
}

/// The answer to `input` over `field`.
pub(crate) fn to_python<'py>(
    py: Python<'py>,
    (answer, field): (Answer, LocalField),
    settings: &Settings,
    input: &Input,
) -> Object<'py> {
    if let Answer::Factor(found) = answer {
        return objects::hide(objects::blank(class!(py, Factorization))?, Pending(found));
    }
    let values = &Values::over(py, &field)?;
    let object = match &answer {
        Answer::PartialFactor(partial) => {
            let object = record!(
                py,
                Factorization {
                    undecided: tuple(py, partial.undecided(), |part| undecided(values, part))?,
                }
            );
            fill_factorization(values, &objects::attributes(&object)?, partial.decided())?;
            object
        }
        Answer::Roots(found) => {
            record!(py, Roots { roots: tuple(py, found, |each| root(values, each))? })
        }
        Answer::PartialRoots(partial) => record!(
            py,
            Roots {
                roots: tuple(py, partial.decided(), |each| root(values, each))?,
                undecided: tuple(py, partial.undecided(), |part| undecided(values, part))?,
            }
        ),
        Answer::Lift(lifted) => factor(values, lifted)?,
        Answer::Congruence(found) => solutions(values, found)?,
        Answer::Decompose(above) => decomposition(values, above)?,
        Answer::Identify(found) => extensions::identification(values, found, settings, input)?,
        Answer::Explain(steps) => explanation(values, steps)?,
        Answer::Verify(verdict) => {
            let faults = tuple(py, verdict.faults(), |fault| fault.into_bound_py_any(py))?;
            return Ok(record!(py, Verdict { verified: verdict.verified(), faults: faults }));
        }
        _ => unreachable!("the package starts no other task"),
    };
    fill_choices(&objects::attributes(&object)?, &field)?;
    Ok(object)
}

/// The attributes of `sfl._record.OverField`.
fn fill_choices(attributes: &Bound<'_, PyAny>, field: &LocalField) -> PyResult<()> {
    if field.has_extension() {
        set!(attributes, { uniformizer: field.uniformizer().to_string() });
    }
    for generator in field.generators() {
        if generator.kind() == GeneratorKind::Unramified && generator.is_chosen() {
            set!(attributes, { unramified: generator.polynomial().to_string() });
        }
    }
    Ok(())
}

fn fill_factorization<'py>(
    values: &Values<'py>,
    attributes: &Bound<'py, PyAny>,
    found: &Factorization,
) -> PyResult<()> {
    set!(attributes, {
        factors: tuple(values.py, found.factors(), |each| factor(values, each))?,
        content: values.constant(found.content(), None)?,
        index: found.index(),
    });
    Ok(())
}

fn factor<'py>(values: &Values<'py>, factor: &Factor) -> Object<'py> {
    let (py, invariants) = (values.py, factor.invariants());
    let width = |of: &Invariants| tuple(py, of.width(), |step| step.into_bound_py_any(py));
    Ok(record!(
        py,
        Factor {
            poly: values.polynomial(factor.poly(), Some(factor.precision()))?,
            multiplicity: factor.multiplicity(),
            precision: factor.precision(),
            degree: factor.degree(),
            e: factor.e(),
            f: factor.f(),
            depth: invariants.map(Invariants::depth),
            width: invariants.map(width).transpose()?,
            index: invariants.map(Invariants::index),
            exponent: invariants.map(Invariants::exponent),
        }
    ))
}

fn undecided<'py>(values: &Values<'py>, part: &Undecided) -> Object<'py> {
    Ok(record!(
        values.py,
        Undecided {
            poly: values.polynomial(part.poly(), Some(part.precision()))?,
            degree: part.degree(),
            precision: part.precision(),
        }
    ))
}

fn root<'py>(values: &Values<'py>, root: &Root) -> Object<'py> {
    let object = record!(
        values.py,
        Root {
            root: values.constant(root.root(), Some(root.precision()))?,
            multiplicity: root.multiplicity(),
            precision: root.precision(),
        }
    );
    objects::hide(object, values.origin(Some(signed(root.precision())))?)
}

fn solutions<'py>(values: &Values<'py>, found: &Solutions) -> Object<'py> {
    let py = values.py;
    let classes = tuple(py, found.classes(), |each| {
        let object = record!(
            py,
            ResidueClass {
                root: values.constant(each.root(), Some(each.precision()))?,
                precision: each.precision(),
            }
        );
        objects::hide(object, values.origin(Some(signed(each.precision())))?)
    })?;
    let count = integers::to_python(py, &Integer::from(found.count()))?;
    Ok(record!(py, Solutions { classes: classes, count: count }))
}

fn or_infinity<'py>(py: Python<'py>, value: Option<impl IntoPyObject<'py>>) -> Object<'py> {
    value.map_or_else(|| f64::INFINITY.into_bound_py_any(py), |value| value.into_bound_py_any(py))
}

fn decomposition<'py>(values: &Values<'py>, above: &DecompositionAnswer) -> Object<'py> {
    let py = values.py;
    let basis = above.basis().map(|basis| tuple(py, basis, |each| values.polynomial(each, None)));
    Ok(record!(
        py,
        Decomposition {
            primes: tuple(py, above.primes(), |each| prime(values, each))?,
            index: above.index(),
            discriminant_valuation: or_infinity(py, above.discriminant_valuation())?,
            basis: basis.transpose()?,
        }
    ))
}

fn prime<'py>(values: &Values<'py>, prime: &PrimeAnswer) -> Object<'py> {
    let py = values.py;
    Ok(record!(
        py,
        PrimeIdeal {
            e: prime.e(),
            f: prime.f(),
            generator: prime
                .try_generator()
                .map(|poly| values.polynomial(poly, None))
                .transpose()?,
            valuation: prime.valuation().map(|valuation| or_infinity(py, valuation)).transpose()?,
        }
    ))
}

fn explanation<'py>(values: &Values<'py>, steps: &Explanation) -> Object<'py> {
    let py = values.py;
    let (json, svg, text) = py.detach(|| (steps.to_json(), steps.to_svg(), steps.to_string()));
    Ok(record!(
        py,
        Explanation {
            poly: values.polynomial(steps.poly(), None)?,
            trees: py.import("sfl._reports")?.call_method1(intern!(py, "trees_of"), (json,))?,
            svg: svg,
            _text: text,
        }
    ))
}
