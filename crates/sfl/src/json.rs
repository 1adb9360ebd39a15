//! Writing an answer as one line of JSON.
//!
//! It is written by hand into one string: for a small job, a serializer costs as much as the answer.

use std::time::Duration;

use finite_rings::Watch;
use local_extensions::Extension;
use padic_core::internals::PolynomialInternals;
use serde::Serialize;
use sfl_lift::{
    Error, Factor, Factorization, Invariants, LocalField, Options, Polynomial, ResidueClass,
    Result, Root, Undecided,
};

use crate::answer::{Answer, DecompositionAnswer, PrimeAnswer};

/// Room for the answer to a typical small job.
const FIRST_CAPACITY: usize = 1024;

impl Answer {
    /// The JSON object that `sfl batch` prints for this answer, without the keys that describe the
    /// field.
    pub fn to_json(&self) -> String {
        answer_line(None, None, self, None, &Options::new())
            .expect("only a deadline stops printing")
    }
}

/// The line for a job that succeeded. Printing heeds the deadline and cancellation of `options`.
pub(crate) fn answer_line(
    id: Option<&str>,
    field: Option<&LocalField>,
    answer: &Answer,
    time: Option<Duration>,
    options: &Options,
) -> Result<String> {
    let mut json = Writer::new(id, options);
    field.filter(|field| !field.is_q_p()).map_or(Ok(()), |field| json.choices(field))?;
    match answer {
        Answer::Factor(found) => json.factorization(found)?,
        Answer::Roots(roots) => json.objects("roots", roots, Writer::root)?,
        Answer::PartialFactor(found) => json.factorization(found.decided())?,
        Answer::PartialRoots(found) => json.objects("roots", found.decided(), Writer::root)?,
        Answer::Congruence(solutions) => {
            json.objects("classes", solutions.classes(), Writer::class)?;
            json.key("count").value(solutions.count().to_string());
        }
        Answer::Lift(factor) => json.objects("factors", [factor], Writer::factor)?,
        Answer::Decompose(above) => json.decomposition(above)?,
        Answer::Identify(found) => {
            json.objects("fields", found.fields().iter().zip(found.factors()), Writer::field)?;
        }
        Answer::Explain(steps) => {
            json.key("poly").polynomial(steps.poly())?;
            json.key("trees").value(steps.trees_as_json());
        }
        Answer::Verify(verdict) => {
            json.key("verified").value(verdict.verified());
            json.key("faults").value(verdict.faults());
        }
    }
    if let Some(undecided) = answer.undecided() {
        json.objects("undecided", undecided, Writer::undecided)?;
    }
    if let Some(time) = time {
        json.key("seconds").value(time.as_secs_f64());
    }
    Ok(json.finish())
}

/// The line for a job that failed; `line` is where it starts in its file.
pub(crate) fn error_line(id: Option<&str>, error: &Error, line: Option<u64>) -> String {
    #[derive(Serialize)]
    struct Row {
        kind: &'static str,
        message: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        line: Option<u64>,
    }
    let message = line.map_or_else(|| error.to_string(), |line| format!("line {line}: {error}"));
    let options = Options::new();
    let mut json = Writer::new(id, &options);
    json.key("error").value(Row { kind: error.kind().name(), message, line });
    json.finish()
}

/// A JSON object under construction.
struct Writer<'a> {
    text: String,
    options: &'a Options,
}

impl<'a> Writer<'a> {
    /// `id` is JSON already. A line break in it can only be layout, as strings escape theirs.
    fn new(id: Option<&str>, options: &'a Options) -> Self {
        let mut json = Self { text: String::with_capacity(FIRST_CAPACITY), options };
        json.text.push('{');
        if let Some(id) = id {
            match memchr::memchr2(b'\r', b'\n', id.as_bytes()) {
                None => json.key("id").text.push_str(id),
                Some(_) => json.key("id").text.extend(id.split(['\r', '\n'])),
            }
        }
        json
    }

    fn finish(mut self) -> String {
        self.text.push('}');
        self.text
    }

    #[inline(always)]
    fn key(&mut self, key: &str) -> &mut Self {
        if self.text.as_bytes().last() != Some(&b'{') {
            self.text.push(',');
        }
        self.text.push('"');
        self.text.push_str(key);
        self.text.push_str("\":");
        self
    }

    fn value(&mut self, value: impl Serialize) {
        self.text += &serde_json::to_string(&value).expect("the keys are strings");
    }

    #[inline]
    fn integer(&mut self, n: impl itoa::Integer) {
        self.text.push_str(itoa::Buffer::new().format(n));
    }

    #[inline]
    fn integer_or_null(&mut self, n: Option<impl itoa::Integer>) {
        match n {
            Some(n) => self.integer(n),
            None => self.text.push_str("null"),
        }
    }

    /// A printed polynomial has nothing to escape: its names are letters, digits and `_`.
    fn polynomial(&mut self, poly: &Polynomial) -> Result<()> {
        self.options.checkpoint()?;
        self.text.push('"');
        poly.print_into(&mut self.text, self.options)?;
        self.text.push('"');
        Ok(())
    }

    fn array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.text.push('[');
        for (position, item) in items.into_iter().enumerate() {
            if position > 0 {
                self.text.push(',');
            }
            write(self, item)?;
        }
        self.text.push(']');
        Ok(())
    }

    /// An array of objects under `key`; `write` gives the members of each.
    fn objects<T>(
        &mut self,
        key: &str,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.key(key).array(items, |json, item| {
            json.text.push('{');
            write(json, item).map(|()| json.text.push('}'))
        })
    }

    /// What we chose about the base field.
    fn choices(&mut self, field: &LocalField) -> Result<()> {
        if let Some(generator) = field.generators().iter().find(|generator| generator.is_chosen()) {
            self.key("unramified").polynomial(generator.polynomial())?;
        }
        if field.has_extension() {
            self.key("uniformizer").polynomial(&field.uniformizer())?;
        }
        Ok(())
    }

    fn field(&mut self, (field, factor): (&Extension, &Factor)) -> Result<()> {
        let slopes = field.swan_slopes().map(|slopes| slopes.iter().map(ToString::to_string));
        self.key("degree").integer(field.degree());
        self.key("e").integer(field.e());
        self.key("f").integer(field.f());
        self.key("discriminant_exponent").integer_or_null(field.discriminant_exponent());
        self.key("ramification_polygon").value(field.ramification_polygon());
        self.key("swan_slopes").value(slopes.map(Vec::from_iter));
        self.key("inseparability").value(field.inseparability());
        self.key("automorphisms").integer(field.automorphisms());
        self.key("unramified").value(field.unramified());
        self.key("eisenstein").value(field.eisenstein());
        self.key("family").value(field.family());
        self.key("canonical").value(field.canonical().map(ToString::to_string));
        self.key("factor").polynomial(factor.poly())?;
        self.key("multiplicity").integer(factor.multiplicity());
        self.key("precision").integer(factor.precision());
        Ok(())
    }

    fn factorization(&mut self, found: &Factorization) -> Result<()> {
        if let Some(index) = found.index() {
            self.key("index").integer(index);
        }
        self.key("content").polynomial(found.content())?;
        self.objects("factors", found.factors(), Self::factor)
    }

    fn factor(&mut self, factor: &Factor) -> Result<()> {
        let invariants = factor.invariants();
        self.key("poly").polynomial(factor.poly())?;
        self.key("multiplicity").integer(factor.multiplicity());
        self.key("precision").integer(factor.precision());
        self.key("degree").integer(factor.degree());
        self.key("e").integer(factor.e());
        self.key("f").integer(factor.f());
        self.key("depth").integer_or_null(invariants.map(Invariants::depth));
        self.key("width");
        match invariants.map(Invariants::width) {
            Some(width) => self.array(width, |json, &step| {
                json.integer(step);
                Ok(())
            })?,
            None => self.text.push_str("null"),
        }
        self.key("index").integer_or_null(invariants.map(Invariants::index));
        self.key("exponent").integer_or_null(invariants.map(Invariants::exponent));
        Ok(())
    }

    fn root(&mut self, root: &Root) -> Result<()> {
        self.key("root").polynomial(root.root())?;
        self.key("multiplicity").integer(root.multiplicity());
        self.key("precision").integer(root.precision());
        Ok(())
    }

    fn undecided(&mut self, factor: &Undecided) -> Result<()> {
        self.key("poly").polynomial(factor.poly())?;
        self.key("degree").integer(factor.degree());
        self.key("precision").integer(factor.precision());
        Ok(())
    }

    fn class(&mut self, class: &ResidueClass) -> Result<()> {
        self.key("root").polynomial(class.root())?;
        self.key("precision").integer(class.precision());
        Ok(())
    }

    fn decomposition(&mut self, above: &DecompositionAnswer) -> Result<()> {
        self.objects("primes", above.primes(), Self::prime)?;
        self.key("index").integer(above.index());
        self.key("discriminant_valuation").integer_or_null(above.discriminant_valuation());
        above.basis().map_or(Ok(()), |basis| self.key("basis").array(basis, Self::polynomial))
    }

    fn prime(&mut self, prime: &PrimeAnswer) -> Result<()> {
        self.key("e").integer(prime.e());
        self.key("f").integer(prime.f());
        if let Some(generator) = prime.try_generator() {
            self.key("generator").polynomial(generator)?;
        }
        if let Some(valuation) = prime.valuation() {
            self.key("valuation").integer_or_null(valuation);
        }
        Ok(())
    }
}
