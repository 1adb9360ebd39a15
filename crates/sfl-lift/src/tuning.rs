//! This crate's crossovers between algorithms, each with the criterion benchmark that shows it. Run
//! one with `cargo bench -p sfl-benches -- NAME`.

/// The first run of Montes' algorithm may use this many digits, however large the prime.
/// `factor/blocks`.
pub(crate) const FIRST_RUN_DIGITS: u64 = 6;
/// Past this many repeated blocks and the degree below, each block is cheaper to study alone from
/// the start. `factor/blocks`.
pub(crate) const FIRST_RUN_BLOCKS: usize = 2;
/// See [`FIRST_RUN_BLOCKS`].
pub(crate) const FIRST_RUN_DEGREE: usize = 32;
/// From this many factors in a block on, their steps share one remainder tree. `factor/cluster`.
pub(crate) const REMAINDER_TREE_FACTORS: usize = 12;
/// Below this many words in a polynomial, a thread costs more to wake than it saves. `factor/random`.
pub(crate) const PARALLEL_WORDS: usize = 256;
