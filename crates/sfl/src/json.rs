//! Writing an answer as one line of JSON.

use std::fmt::Display;
use std::time::Duration;

use serde::{Serialize, Serializer};
use sfl_lift::{Error, Factor, Invariants, Root};

use crate::answer::{Answer, PrimeAnswer};

/// Serializes as the string that the value prints as.
struct Printed<T>(T);

impl<T: Display> Serialize for Printed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// A JSON object under construction.
struct Object(Vec<u8>);

impl Object {
    /// `id` is JSON already. A line break in it can only be layout, as strings escape theirs.
    fn new(id: Option<&str>) -> Self {
        let mut object = Self(Vec::with_capacity(512));
        if let Some(id) = id {
            object.key("id");
            object.0.extend(id.bytes().filter(|byte| !b"\r\n".contains(byte)));
        }
        object
    }

    fn key(&mut self, key: &str) {
        let opener = if self.0.is_empty() { "{\"" } else { ",\"" };
        [opener, key, "\":"].iter().for_each(|part| self.0.extend_from_slice(part.as_bytes()));
    }

    fn put(&mut self, key: &str, value: impl Serialize) {
        self.key(key);
        serde_json::to_writer(&mut self.0, &value).expect("writing to memory cannot fail");
    }

    fn put_some(&mut self, key: &str, value: Option<impl Serialize>) {
        if let Some(value) = value {
            self.put(key, value);
        }
    }

    fn finish(mut self) -> String {
        self.0.push(b'}');
        self.0.shrink_to_fit();
        String::from_utf8(self.0).expect("JSON is UTF-8")
    }
}

/// The line for a job that succeeded.
pub(crate) fn answer_line(id: Option<&str>, answer: &Answer, time: Option<Duration>) -> String {
    let mut object = Object::new(id);
    match answer {
        Answer::Factor(found) => {
            object.put_some("index", found.index());
            object.put("content", Printed(found.content()));
            object.put("factors", found.factors().iter().map(factor_row).collect::<Vec<_>>());
        }
        Answer::Roots(roots) => object.put("roots", roots.iter().map(root_row).collect::<Vec<_>>()),
        Answer::Lift(factor) => object.put("factors", [factor_row(factor)]),
        Answer::Decompose(above) => {
            object.put("primes", above.primes().iter().map(prime_row).collect::<Vec<_>>());
            object.put("index", above.index());
            object.put("discriminant_valuation", above.discriminant_valuation());
            let basis = above.basis().map(|basis| basis.iter().map(Printed).collect::<Vec<_>>());
            object.put_some("basis", basis);
        }
    }
    object.put_some("seconds", time.map(|time| time.as_secs_f64()));
    object.finish()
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
    let mut object = Object::new(id);
    object.put("error", Row { kind: error.kind().name(), message, line });
    object.finish()
}

fn factor_row(factor: &Factor) -> impl Serialize {
    #[derive(Serialize)]
    struct Row<'a, P> {
        poly: P,
        multiplicity: usize,
        precision: u64,
        degree: usize,
        e: usize,
        f: usize,
        depth: Option<usize>,
        width: Option<&'a [u64]>,
        index: Option<u64>,
        exponent: Option<u64>,
    }
    let invariants = factor.invariants();
    Row {
        poly: Printed(factor.poly()),
        multiplicity: factor.multiplicity(),
        precision: factor.precision(),
        degree: factor.degree(),
        e: factor.e(),
        f: factor.f(),
        depth: invariants.map(Invariants::depth),
        width: invariants.map(Invariants::width),
        index: invariants.map(Invariants::index),
        exponent: invariants.map(Invariants::exponent),
    }
}

fn prime_row(prime: &PrimeAnswer) -> impl Serialize {
    #[derive(Serialize)]
    struct Row<P> {
        e: usize,
        f: usize,
        generator: P,
        #[serde(skip_serializing_if = "Option::is_none")]
        valuation: Option<Option<i64>>,
    }
    let generator = Printed(prime.generator());
    Row { e: prime.e(), f: prime.f(), generator, valuation: prime.valuation() }
}

fn root_row(root: &Root) -> impl Serialize {
    #[derive(Serialize)]
    struct Row<P> {
        root: P,
        multiplicity: usize,
        precision: u64,
    }
    Row {
        root: Printed(root.root()),
        multiplicity: root.multiplicity(),
        precision: root.precision(),
    }
}
