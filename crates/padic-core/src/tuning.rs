//! This crate's crossovers between algorithms, each with the criterion benchmark that shows it. Run
//! one with `cargo bench -p sfl-benches -- NAME`.

/// Numbers of up to this many limbs lose powers of p one word at a time. `montes`.
pub(crate) const WORDWISE_LIMBS: usize = 5;

/// Each thread keeps this many rings from job to job, enough for the precisions of a few fields.
pub(crate) const KEPT_RINGS: usize = 256;

/// It keeps those whose elements have at most this many words, so a few megabytes in all. A job over
/// a larger ring costs far more than making the ring.
pub(crate) const KEPT_RING_WORDS: usize = 256;

/// One copy of a local ring holds at most this many quotients, which are searched one by one.
pub(crate) const OWN_RINGS: usize = 128;

/// Their elements have about this many words together, beyond those of the few largest.
pub(crate) const OWN_RING_WORDS: usize = 1 << 20;
