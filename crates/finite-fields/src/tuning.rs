//! This crate's crossovers between algorithms, each with the criterion benchmark that shows it. Run
//! one with `cargo bench -p sfl-benches -- NAME`.

/// A repeated factor is divided out by its squares when it could divide this many more times.
/// `finite-fields/power`.
pub(crate) const SQUARING_DIVISOR_RATIO: usize = 8;
/// Below this degree the whole Frobenius matrix is cheaper than a second table for giant steps.
/// `finite-fields`.
pub(crate) const GIANT_STEP_DEGREE: usize = 48;
/// From this degree on, a search for an irreducible polynomial first looks for small factors. Below
/// it the whole test is Berlekamp's, which costs no more. `finite-fields/short`.
pub(crate) const EARLY_EXIT_DEGREE: usize = BERLEKAMP_LONG_DEGREE + 1;
/// Up to this degree a trace is summed term by term, and above it by doubling.
/// `finite-fields/equal degree`.
pub(crate) const TERMWISE_TRACE_DEGREE: usize = 12;
/// Up to this degree Berlekamp's method is the faster for an odd p < 256. It goes on to the second
/// degree for the primes up to the third figure, whose sums seldom need reducing, and for all when the
/// ring kernels have no vectors. `finite-fields/short`.
pub(crate) const BERLEKAMP_DEGREE: usize = 63;
pub(crate) const BERLEKAMP_LONG_DEGREE: usize = 103;
pub(crate) const BERLEKAMP_SMALL_PRIME: u8 = 61;
/// Evaluating at this many points costs as much as splitting off one root. `finite-fields/roots`.
pub(crate) const POINTS_PER_ROOT: u64 = 150;
/// An extension field goes to logarithms up to this degree, times its own degree and the height of its
/// tower.
/// `finite-fields/F_9` and `finite-fields/F_256`.
pub(crate) const ZECH_DEGREE: usize = 40;
/// Making the tables for this many elements costs less than they save for each squared degree.
/// `finite-fields/F_256`.
pub(crate) const ZECH_ELEMENTS_PER_SQUARED_DEGREE: usize = 16;
/// A power with this many bits for each factor costs more than a gcd for each value of a trace.
/// `finite-fields/equal degree`.
pub(crate) const BITS_PER_TRACE_VALUE: u64 = 3;
