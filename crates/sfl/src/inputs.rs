//! From the texts of a job to the values that its task asks for.
//!
//! A task lists its keys with [`inputs!`], each with the type that it wants. That one list gives
//! the flags, the keys that a job may have, and what is parsed before the work starts.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell, RefCell};
use std::time::{Duration, Instant};

use finite_rings::Watch;
use padic_core::internals::PolynomialInternals;
use sfl_lift::{Error, FieldOptions, Limits, LocalField, Options, Polynomial, Result};

use crate::guard::with_stack_for;
use crate::job::Job;
use crate::keys::{Given, Key, Kind, Slot};
use crate::outcome::Outcome;
use crate::primes::{self, AtPrimes};
use crate::series::SERIES;
use crate::task::describe;
use crate::tasks::{self, Answer};

/// Declares a task's `Inputs<'a>`, with a line `name: Type = KEY` for each of its keys.
///
/// | Type | Reads |
/// |---|---|
/// | `&'a Polynomial = POLY` | The polynomial over the job's local field, whose keys the task then takes |
/// | `&'a LocalField = PRIME` | That field alone, for a task without a polynomial |
/// | `Polynomial` | Another polynomial over that field |
/// | `&'a str`, `&'a [String]`, `&'a FieldOptions` | Text, for a task that has no local field |
/// | `bool`, `u64` | A switch; a count |
/// | `Option<T>` | A key that a job may leave out |
/// | A type of the task's own | Whatever its [`Input`] reads, such as a polynomial over one of several kinds of field |
macro_rules! inputs {
    ($($name:ident: $type:ty = $key:expr,)*) => {
        pub(super) struct Inputs<'a> {
            $($name: $type,)*
        }

        impl<'a> Inputs<'a> {
            pub(super) const KEYS: &'static [$crate::keys::Key] =
                &[$($crate::inputs::read_as::<$type>($key)),*];
            pub(super) const IS_LOCAL: bool =
                false $(|| <$type as $crate::inputs::Input>::FORM.is_local())*;

            pub(super) fn read(job: &'a $crate::inputs::ParsedJob) -> sfl_lift::Result<Self> {
                Ok(Self { $($name: $crate::inputs::Input::read(job, &const { $key })?,)* })
            }
        }
    };
}

pub(crate) use inputs;

/// A type that a task can read a key as.
pub(crate) trait Input<'a>: Sized {
    const FORM: Form;
    const IS_REQUIRED: bool = true;

    fn read(job: &'a ParsedJob, key: &Key) -> Result<Self>;
}

/// What an [`Input`] is read from.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Truth,
    Count,
    Text,
    Texts,
    FieldOptions,
    /// The prime and the keys of the field.
    Field,
    /// Those and the polynomial.
    PolyOverField,
}

impl Form {
    pub(crate) const fn is_local(self) -> bool {
        matches!(self, Self::Field | Self::PolyOverField)
    }
}

/// The key as it stands in the list of a task that reads it as a `T`.
pub(crate) const fn read_as<'a, T: Input<'a>>(key: Key) -> Key {
    let fits = match (T::FORM, key.slot) {
        (form, Slot::Field(_)) => matches!(form, Form::FieldOptions),
        (Form::Field, Slot::Prime) | (Form::PolyOverField, Slot::Poly) => true,
        (Form::Truth, _) => matches!(key.kind, Kind::Switch { .. }),
        (Form::Count, _) => matches!(key.kind, Kind::Count),
        (Form::Text, _) => matches!(key.kind, Kind::Text | Kind::Polynomial | Kind::Document),
        (Form::Texts, _) => matches!(key.kind, Kind::Polynomials),
        _ => false,
    };
    assert!(fits, "a task reads a key as a type that it does not hold");
    Key { is_required: T::IS_REQUIRED && !matches!(key.slot, Slot::Precision), ..key }
}

/// A job whose texts are read as its task asks for them.
pub(crate) struct ParsedJob<'a> {
    pub(crate) job: &'a Job,
    pub(crate) options: &'a Options,
    field: OnceCell<LocalField>,
    poly: OnceCell<Cow<'a, Polynomial>>,
    /// That of the answer, which a task may take from elsewhere than the key.
    pub(crate) precision: Cell<u64>,
    /// The time that getting the field took.
    set_up: Cell<Duration>,
    warnings: RefCell<Vec<String>>,
}

impl<'a> ParsedJob<'a> {
    /// `poly` takes the place of the job's own polynomial and field.
    pub(crate) fn new(job: &'a Job, poly: Option<&'a Polynomial>, options: &'a Options) -> Self {
        let field = poly.map_or_else(OnceCell::new, |poly| poly.field().clone().into());
        let poly = poly.map_or_else(OnceCell::new, |poly| Cow::Borrowed(poly).into());
        let (precision, set_up) = (Cell::new(job.precision()), Cell::default());
        Self { job, options, field, poly, precision, set_up, warnings: RefCell::default() }
    }

    /// Reads the inputs, shows the job to `watch`, and computes the answer.
    pub(crate) fn run(self, mut watch: impl FnMut(&ParsedJob)) -> Result<Outcome> {
        let is_local = || describe(self.job.task).is_local && self.field.get().is_none();
        let Some(list) = primes::split(&self.job.prime).filter(|_| is_local()) else {
            return self.run_alone(watch);
        };
        self.job.check_keys(false)?;
        if list.is_empty() {
            return Err(Error::invalid("the list of primes is empty"));
        }
        let list = list.into_iter().map(|prime| (prime, self.job.precision));
        let found = AtPrimes::run(self.job, list, self.options, &mut watch)?;
        let time = found.outcomes.iter().map(Outcome::time).sum();
        Ok(self.outcome(Answer::AtPrimes(found), time))
    }

    /// [`run`](Self::run) at one prime.
    pub(crate) fn run_alone(self, watch: impl FnOnce(&ParsedJob)) -> Result<Outcome> {
        self.job.check_keys(self.poly.get().is_some())?;
        self.options.checkpoint()?;
        let (answer, time) = tasks::read_and_run(&self, || watch(&self))?;
        Ok(self.outcome(answer, time))
    }

    fn outcome(self, answer: Answer, time: Duration) -> Outcome {
        let (precision, time) = (self.precision.get(), time + self.set_up.get());
        let (field, has_series) = (self.field.into_inner(), self.job.has(&SERIES));
        Outcome { answer, field, precision, time, has_series }
    }

    pub(crate) fn field(&self) -> Result<&LocalField> {
        once(&self.field, || {
            let start = Instant::now();
            self.job.local_field(self.options).inspect(|_| self.set_up.set(start.elapsed()))
        })
    }

    pub(crate) fn poly(&self) -> Result<&Polynomial> {
        let parse = || self.job.parse_over(self.field()?, &self.job.poly, self.options);
        once(&self.poly, || parse().map(Cow::Owned)).map(|poly| &**poly)
    }

    /// The [`poly`](Self::poly), if the task has asked for it.
    pub(crate) fn poly_if_read(&self) -> Option<&Polynomial> {
        self.poly.get().map(|poly| &**poly)
    }

    /// Reads the text of `key` over the job's field. Errors name the key.
    pub(crate) fn parse<T: Send>(
        &self,
        key: &Key,
        parse: impl FnOnce(&LocalField, &str, &Limits) -> Result<T> + Send,
    ) -> Result<T> {
        let (field, text, limits) =
            (self.field()?, <&str>::read(self, key)?, self.options.limits());
        with_stack_for(|| text, limits, || parse(field, text, limits))
            .map_err(|error| error.in_context(key.name))
    }

    pub(crate) fn warn(&self, warning: String) {
        self.warnings.borrow_mut().push(warning);
    }

    /// Warns if `other`, the value of `key`, has another variable than the job's polynomial.
    pub(crate) fn compare_variables(&self, key: &Key, other: &Polynomial) {
        let Some(own) = self.poly_if_read().map(Polynomial::variable) else { return };
        // An x may stand for any variable, as it does in a list of coefficients.
        if other.degree() > 0 && ![own, "x"].contains(&other.variable()) {
            let (other, key) = (other.variable(), key.name);
            self.warn(format!("{other} in the {key} is read as the variable {own}"));
        }
    }

    /// What is legal in the job's texts, but often a slip.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let mut warnings = self.poly_if_read().map_or(Vec::new(), |f| f.doubts(&self.job.poly));
        warnings.extend_from_slice(&self.warnings.borrow());
        warnings
    }

    fn missing(&self, key: &Key) -> Error {
        let article = if key.name.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
        Error::invalid(format!("the task {} needs {article} {}", self.job.task, key.name))
    }
}

/// The value in `cell`, which `make` gives the first time.
fn once<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl<'a> Input<'a> for &'a Polynomial {
    const FORM: Form = Form::PolyOverField;

    fn read(job: &'a ParsedJob, _: &Key) -> Result<Self> {
        job.poly()
    }
}

impl<'a> Input<'a> for &'a LocalField {
    const FORM: Form = Form::Field;

    fn read(job: &'a ParsedJob, _: &Key) -> Result<Self> {
        job.field()
    }
}

impl Input<'_> for Polynomial {
    const FORM: Form = Form::Text;

    fn read(job: &ParsedJob, key: &Key) -> Result<Self> {
        let poly = job.parse(key, LocalField::parse_with)?;
        job.compare_variables(key, &poly);
        Ok(poly)
    }
}

impl<'a> Input<'a> for &'a FieldOptions {
    const FORM: Form = Form::FieldOptions;
    const IS_REQUIRED: bool = false;

    fn read(job: &'a ParsedJob, _: &Key) -> Result<Self> {
        Ok(&job.job.field)
    }
}

impl<'a> Input<'a> for &'a str {
    const FORM: Form = Form::Text;

    fn read(job: &'a ParsedJob, key: &Key) -> Result<Self> {
        match (key.slot, job.job.own.get(key.name)) {
            (Slot::Poly, _) => Ok(&job.job.poly),
            (Slot::Prime, _) => Ok(&job.job.prime),
            (_, Some(Given::Text(text))) => Ok(text),
            _ => Err(job.missing(key)),
        }
    }
}

impl<'a> Input<'a> for &'a [String] {
    const FORM: Form = Form::Texts;

    fn read(job: &'a ParsedJob, key: &Key) -> Result<Self> {
        match job.job.own.get(key.name) {
            Some(Given::Texts(texts)) => Ok(texts),
            _ => Err(job.missing(key)),
        }
    }
}

impl Input<'_> for u64 {
    const FORM: Form = Form::Count;

    #[inline]
    fn read(job: &ParsedJob, key: &Key) -> Result<Self> {
        match (key.slot, job.job.own.get(key.name)) {
            (Slot::Precision, _) => Ok(job.precision.get()),
            (_, Some(Given::Count(count))) => Ok(*count),
            _ => Err(job.missing(key)),
        }
    }
}

impl Input<'_> for bool {
    const FORM: Form = Form::Truth;
    const IS_REQUIRED: bool = false;

    /// A job holds a switch only if that differs from its default.
    #[inline]
    fn read(job: &ParsedJob, key: &Key) -> Result<Self> {
        Ok(job.job.has(key) != (key.kind == Kind::Switch { default: true }))
    }
}

impl<'a, T: Input<'a>> Input<'a> for Option<T> {
    const FORM: Form = T::FORM;
    const IS_REQUIRED: bool = false;

    fn read(job: &'a ParsedJob, key: &Key) -> Result<Self> {
        job.job.has(key).then(|| T::read(job, key)).transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::keys::{POLY, PRIME, UNRAMIFIED};
    use crate::tasks::Task;

    const DEGREE: Key = Key::new("degree", Kind::Count, "");
    const IDEAL: Key = Key::new("ideal", Kind::Polynomials, "");

    #[test]
    fn a_task_may_have_a_field_and_no_polynomial() {
        inputs! {
            base: &'a LocalField = PRIME,
            degree: u64 = DEGREE,
        }
        assert!(Inputs::IS_LOCAL && Inputs::KEYS.iter().all(|key| key.is_required));
        let (job, options) = (Job::new(Task::default(), "", 5), Options::new());
        let refusal = Inputs::read(&ParsedJob::new(&job, None, &options)).err().unwrap();
        assert!(refusal.to_string().ends_with("needs a degree"));

        let job = job.with(DEGREE, Given::Count(4));
        let job = ParsedJob::new(&job, None, &options);
        let Inputs { base, degree } = Inputs::read(&job).unwrap();
        assert_eq!((&*base.to_string(), degree), ("Q_5", 4));
    }

    #[test]
    fn a_task_may_read_texts_that_name_no_local_field() {
        inputs! {
            poly: &'a str = POLY,
            prime: Option<&'a str> = PRIME,
            field: &'a FieldOptions = UNRAMIFIED,
            ideal: &'a [String] = IDEAL,
        }
        let required = Vec::from_iter(Inputs::KEYS.iter().map(|key| key.is_required));
        assert_eq!((Inputs::IS_LOCAL, required), (false, vec![true, false, false, true]));
        for (given, prime) in [("", None), ("0", Some("0"))] {
            let job = Job::new(Task::default(), "x^2 + 5", given)
                .with(UNRAMIFIED, Given::Text("2".into()))
                .with(IDEAL, Given::Texts(vec!["6".into()]));
            let options = Options::new();
            let job = ParsedJob::new(&job, None, &options);
            let read = Inputs::read(&job).unwrap();
            assert_eq!((read.poly, read.prime, &*read.ideal[0]), ("x^2 + 5", prime, "6"));
            assert_eq!(*read.field, FieldOptions::new().with_unramified_degree(2));
        }
    }
}
