//! This crate's crossovers and budgets. None bears on an answer. The example `timings` shows them.

/// From this degree on, looking for cyclotomic factors costs little beside factoring mod p.
pub(crate) const CYCLOTOMIC_DEGREE: usize = 16;
/// Eisenstein's criterion is tried at these primes, whose product fits a word.
pub(crate) const EISENSTEIN_PRIMES: [u64; 15] =
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
/// After this many useless primes in a row, the next one is sought a quarter higher: n roots stay
/// distinct only mod primes near n².
pub(crate) const BAD_PRIMES_BEFORE_JUMP: usize = 6;
/// With up to this many factors mod p, a short lift costs less than factoring at another prime.
pub(crate) const FEW_LOCAL_FACTORS: usize = 7;
/// The primes compared when there are more. Each doubling of the lift's words earns one further.
pub(crate) const PRIMES_COMPARED: u32 = 3;
/// The primes at which a root is tested for being a power, for each factor mod p that the lattice
/// would have to take otherwise.
pub(crate) const POWER_TESTS_PER_FACTOR: usize = 4;
/// Up to this many factors mod p, trying every subset is quicker than the lattice.
pub(crate) const ALL_SUBSETS_FACTORS: usize = 14;
/// With more, subsets are tried while those of one size are at most this many.
pub(crate) const SUBSETS_OF_ONE_SIZE: usize = 1 << 15;
/// The first lift passes the best bound by this many bits, and two more for each factor mod p, so
/// that few false subsets pass.
pub(crate) const SPARE_BITS: u64 = 24;
/// A coefficient that passes its bound by fewer bits tells too little to be computed.
pub(crate) const LEAST_SPARE_BITS: u64 = 8;
/// The coefficients read at each end at the first precision, besides one for every two factors mod p.
pub(crate) const FIRST_WINDOW: usize = 3;
/// The bits that the lattice takes between two reductions. Twice as many must fit a double.
pub(crate) const BITS_PER_REDUCTION: u32 = 22;
/// Lovász's δ. A lower one swaps less, but needs more bits before a row can go.
pub(crate) const LOVASZ_DELTA: f64 = 0.85;
/// A row is left alone while its Gram–Schmidt coefficient is at most this.
pub(crate) const SIZE_REDUCED: f64 = 0.55;
