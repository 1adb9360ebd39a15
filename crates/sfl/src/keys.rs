//! The keys of a job. Each is also a flag of the command and a keyword in Python.
//!
//! Those of the polynomial and its field are declared here, and any other in its task's module.

use padic_core::internals::without_extension;
use sfl_lift::FieldOptions;

use crate::job::Job;
use crate::tasks::DESCRIPTIONS;

/// The declaration of a key.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    /// Its name in a job. Its flag has `-` for `_`.
    pub name: &'static str,
    /// What it holds.
    pub kind: Kind,
    /// What its flag does.
    pub help: &'static str,
    /// What stands for its value in the help.
    pub placeholder: &'static str,
    /// The letter of its short flag.
    pub letter: Option<char>,
    /// Whether a job must give it. In a task's list, the type that the task reads it as decides.
    pub is_required: bool,
    /// A required key that a job need not give if it gives this one.
    pub replaces: Option<&'static str>,
    pub(crate) slot: Slot,
}

/// What a key holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// True or false. The flag gives the opposite of the default, as in `--no-generators`.
    Switch {
        /// Its value when it is left out.
        default: bool,
    },
    /// A natural number, which may be written as an expression.
    Count,
    /// An expression.
    Text,
    /// An expression, which a job may also give as an array of coefficients.
    Polynomial,
    /// One polynomial or several. The flag may be repeated.
    Polynomials,
    /// Long text or JSON. The command also reads it from a file or from standard input.
    Document,
}

/// The value of a key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Given {
    /// For [`Kind::Switch`].
    Truth(bool),
    /// For [`Kind::Count`].
    Count(u64),
    /// For [`Kind::Text`], [`Kind::Polynomial`] and [`Kind::Document`].
    Text(String),
    /// For [`Kind::Polynomials`].
    Texts(Vec<String>),
}

/// Where a [`Job`] keeps the value of a key.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Slot {
    Poly,
    Prime,
    Precision,
    /// In its field options, to which this function adds one text.
    Field(fn(FieldOptions, String) -> FieldOptions),
    /// Among the keys that belong to some tasks only.
    Own,
}

impl Key {
    /// A key of some tasks only.
    pub const fn new(name: &'static str, kind: Kind, help: &'static str) -> Self {
        let placeholder = match kind {
            Kind::Count => "N",
            Kind::Polynomial | Kind::Polynomials => "POLY",
            Kind::Switch { .. } | Kind::Text | Kind::Document => "TEXT",
        };
        let (letter, replaces) = (None, None);
        Self {
            name,
            kind,
            help,
            placeholder,
            letter,
            is_required: false,
            replaces,
            slot: Slot::Own,
        }
    }

    /// The same key, with the help that fits another task.
    #[must_use]
    pub const fn with_help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    /// Sets the [`placeholder`](Self::placeholder).
    #[must_use]
    pub const fn with_placeholder(self, placeholder: &'static str) -> Self {
        Self { placeholder, ..self }
    }

    /// Lets it stand in for a required key, as a modulus may for the prime.
    #[must_use]
    pub const fn in_place_of(self, other: Self) -> Self {
        Self { replaces: Some(other.name), ..self }
    }

    const fn in_field(self, add: fn(FieldOptions, String) -> FieldOptions) -> Self {
        Self { slot: Slot::Field(add), ..self }
    }

    /// Gives `job` this key. `extension` drops the job's `at`, so set that after it.
    ///
    /// # Panics
    /// If `value` is not of the key's kind.
    pub fn set(&self, job: &mut Job, value: Given) {
        let mut field = || std::mem::take(&mut job.field);
        match (self.slot, value) {
            (Slot::Poly, Given::Text(text)) => job.poly = text,
            (Slot::Prime, Given::Text(text)) => job.prime = text,
            (Slot::Precision, Given::Count(digits)) => job.precision = Some(digits),
            (Slot::Field(add), Given::Text(text)) => job.field = add(field(), text),
            (Slot::Field(add), Given::Texts(steps)) => {
                job.field = steps.into_iter().fold(without_extension(field()), add);
            }
            (Slot::Own, Given::Truth(default)) if self.kind == (Kind::Switch { default }) => {
                job.own.remove(self.name);
            }
            (Slot::Own, value) => drop(job.own.insert(self.name, value)),
            (_, value) => panic!("the key {} cannot hold {value:?}", self.name),
        }
    }
}

pub(crate) const POLY: Key = Key {
    slot: Slot::Poly,
    ..Key::new(
        "poly",
        Kind::Polynomial,
        "An expression, a list of coefficients from the constant term up, or - for standard input",
    )
};

pub(crate) const PRIME: Key = Key {
    slot: Slot::Prime,
    letter: Some('p'),
    placeholder: "P",
    is_required: true,
    ..Key::new(
        "prime",
        Kind::Text,
        "The prime: a number, an expression such as '2^61 - 1', or a list such as 2,3,5",
    )
};

pub(crate) const PRECISION: Key = Key {
    slot: Slot::Precision,
    letter: Some('n'),
    ..Key::new("precision", Kind::Count, "The absolute precision, in powers of the uniformizer")
};

/// The keys that choose another field than Q_p.
pub const FIELD_KEYS: [Key; 5] = [UNRAMIFIED, EISENSTEIN, PLACE, EXTENSION, AT];

pub(crate) const UNRAMIFIED: Key = Key::new(
    "unramified",
    Kind::Polynomial,
    "Extend the residue field by a monic polynomial that is irreducible mod p, or by a degree",
)
.with_placeholder("POLY|DEGREE")
.in_field(FieldOptions::with_unramified);

const EISENSTEIN: Key = Key::new(
    "eisenstein",
    Kind::Polynomial,
    "Adjoin a root of an Eisenstein polynomial; that root is then the uniformizer",
)
.in_field(FieldOptions::with_eisenstein);

const PLACE: Key = Key::new(
    "place",
    Kind::Text,
    "Complete F_q(t) at a monic irreducible polynomial in t, or at 1/t",
)
.with_placeholder("POLY")
.in_field(FieldOptions::with_place);

const EXTENSION: Key = Key::new(
    "extension",
    Kind::Polynomials,
    "Adjoin a root of any squarefree polynomial; repeat it for a tower",
)
.in_field(FieldOptions::with_extension);

const AT: Key = Key::new(
    "at",
    Kind::Text,
    "Choose the prime of the extension at which this element has positive valuation",
)
.with_placeholder("ELEMENT")
.in_field(FieldOptions::with_at);

/// The keys of all the tasks, each once.
pub const ALL_KEYS: [Key; GATHERED.1] = *GATHERED.0.first_chunk().unwrap();

/// The names that a job may have: `id`, `task`, and then those of [`ALL_KEYS`].
pub(crate) const KEYS: [&str; ALL_KEYS.len() + 2] = {
    let (mut names, mut i) = (["id"; ALL_KEYS.len() + 2], 0);
    names[1] = "task";
    while i < ALL_KEYS.len() {
        names[i + 2] = ALL_KEYS[i].name;
        i += 1;
    }
    names
};

/// Room for the distinct keys, and their number. They are gathered while compiling, so that two
/// tasks cannot give one name to keys of different kinds.
const GATHERED: ([Key; 64], usize) = {
    let common = gather(([POLY; 64], 0), &[POLY, PRIME, PRECISION]);
    let (mut found, mut task) = (gather(common, &FIELD_KEYS), 0);
    while task < DESCRIPTIONS.len() {
        found = gather(found, DESCRIPTIONS[task].keys);
        task += 1;
    }
    found
};

const fn gather<const N: usize>(found: ([Key; N], usize), more: &[Key]) -> ([Key; N], usize) {
    let (mut keys, mut count) = found;
    let [key, rest @ ..] = more else { return found };
    let mut position = 0;
    while position < count && !same_name(&keys[position], key) {
        position += 1;
    }
    if position == count {
        keys[count] = *key;
        count += 1;
    }
    assert!(same_kind(keys[position].kind, key.kind), "two keys of one name differ in kind");
    gather((keys, count), rest)
}

const fn same_name(a: &Key, b: &Key) -> bool {
    a.name.as_bytes().eq_ignore_ascii_case(b.name.as_bytes())
}

const fn same_kind(a: Kind, b: Kind) -> bool {
    match (a, b) {
        (Kind::Switch { default: a }, Kind::Switch { default: b }) => a == b,
        (Kind::Count, Kind::Count) | (Kind::Text, Kind::Text) => true,
        (Kind::Polynomial, Kind::Polynomial) | (Kind::Polynomials, Kind::Polynomials) => true,
        (a, b) => matches!((a, b), (Kind::Document, Kind::Document)),
    }
}

/// The key of this name.
pub fn key(name: &str) -> Option<&'static Key> {
    ALL_KEYS.iter().find(|key| key.name == name)
}

/// Names that people try, and that are too far from the key for their spelling to lead to it.
const OTHER_NAMES: [(&str, &str); 11] = [
    ("p", "prime"),
    ("n", "precision"),
    ("digits", "precision"),
    ("f", "poly"),
    ("polynomial", "poly"),
    ("coeffs", "poly"),
    ("coefficients", "poly"),
    ("name", "id"),
    ("label", "id"),
    ("factors", "answer"),
    ("command", "task"),
];

/// Under this key the reader says what is wrong with a row of a table.
pub(crate) const FAULT_KEY: &str = "#fault";

/// The key that someone who wrote `name` most likely meant.
pub(crate) fn nearest_key(name: &str) -> &'static str {
    let tidy: String = name.trim().chars().take(40).flat_map(char::to_lowercase).collect();
    let names = KEYS.map(|key| (key, key)).into_iter().chain(OTHER_NAMES);
    let likeness = |name: &str| strsim::jaro_winkler(&tidy, name);
    let nearest = names.max_by(|a, b| likeness(a.0).total_cmp(&likeness(b.0)));
    nearest.map_or("poly", |(_, key)| key)
}
