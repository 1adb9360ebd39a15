//! The shared fields of the property tests, and those that are no tower in the classical letters.

use padic_core::{FieldOptions, LocalField};

use crate::common::{self, Case};

/// The seeds of the further fields start here, past those of the shared ones.
const FIRST_SEED: u64 = 1 << 32;

/// p, the options, and the monomials that span O/π.
const FURTHER: [(u32, &str, &[&str]); 11] = [
    (2, "extension i^2 + 1", &["1"]),
    (5, "extension i^2 + 1; at i + 2", &["1"]),
    (3, "extension w^4 - 3*w^2 + 18", &["1", "w^2/3"]),
    (2, "extension w^3 - w^2 - 2*w - 8; at w + 1", &["1"]),
    (5, "extension 10*u^2 - 3", &["1"]),
    (2, "extension w^2 - 5", &["1", "(w + 1)/2"]),
    (5, "extension (w^2 - 2)*(w^2 - 4); at w^2 - 2", &["1", "w"]),
    (3, "place t^2 + 1; eisenstein b^2 - t^2 - 1", &["1", "t"]),
    (2, "place t; eisenstein b^2 + t^2*b + t", &["1"]),
    (2, "place t; eisenstein b^6 + t*b^2 + t", &["1"]),
    (5, "place 1/t; extension w^2 - t^3 - t", &["1"]),
];

pub(crate) fn further_field(p: u32, description: &str) -> LocalField {
    let entries = description.split("; ").filter_map(|entry| entry.split_once(' '));
    let options = entries.fold(FieldOptions::new(), |options, (key, text)| match key {
        "unramified" => options.with_unramified(text),
        "place" => options.with_place(text),
        "eisenstein" => options.with_eisenstein(text),
        "extension" => options.with_extension(text),
        _ => options.with_at(text),
    });
    local_extensions::base_field(p, &options).unwrap()
}

/// Runs `property` on up to `rounds` cases over each field.
pub(crate) fn for_each_case(rounds: u64, property: impl Fn(&mut Case)) {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().unwrap());
    // Exact arithmetic in the further fields is dear, so they get a quarter of the rounds.
    let count = rounds.div_ceil(4) * setting("SFL_TEST_ROUNDS").unwrap_or(1) * FURTHER.len() as u64;
    let seeds =
        setting("SFL_TEST_SEED").map_or(FIRST_SEED..FIRST_SEED + count, |seed| seed..seed + 1);
    if setting("SFL_TEST_SEED").is_none_or(|seed| seed < FIRST_SEED) {
        common::for_each_case(rounds, &property);
    }
    for seed in seeds.filter(|&seed| seed >= FIRST_SEED) {
        let (p, description, monomials) = FURTHER[(seed % FURTHER.len() as u64) as usize];
        property(&mut Case::over(further_field(p, description), monomials, seed));
    }
}
