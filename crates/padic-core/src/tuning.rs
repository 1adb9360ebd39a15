//! This crate's crossovers between algorithms, each with the criterion benchmark that shows it. Run
//! one with `cargo bench -p sfl-benches -- NAME`.

/// Numbers of up to this many limbs lose powers of p one word at a time. `montes`.
pub(crate) const WORDWISE_LIMBS: usize = 5;
