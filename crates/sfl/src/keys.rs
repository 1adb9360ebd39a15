//! The keys of a job.

pub(crate) const KEYS: [&str; 16] = [
    "id",
    "task",
    "poly",
    "prime",
    "precision",
    "unramified",
    "eisenstein",
    "place",
    "extension",
    "at",
    "partial",
    "approximation",
    "element",
    "basis",
    "generators",
    "answer",
];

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
