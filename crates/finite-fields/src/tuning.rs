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

// Integers. The benchmark is `integers`.

/// Primes below 2 to this power are divided out by one gcd with their product.
pub(crate) const TRIAL_DIVISION_BITS: u64 = 16;
/// A word is divided by the primes below this. Rho finds a larger one sooner.
pub(crate) const WORD_TRIAL_BOUND: u64 = 1 << 10;
/// Curves find a prime of a word faster than rho from about this many bits on.
pub(crate) const WORD_RHO_BITS: u64 = 20;
/// So many steps of rho share one gcd.
pub(crate) const RHO_BATCH: u64 = 128;
/// Rho takes this many steps in each lane, for the primes so small that every curve finds them all.
pub(crate) const RHO_STEPS: u64 = 512;
/// A k-th root is tried only after this many tests, each of which a number passes once in k times.
pub(crate) const POWER_RESIDUE_TESTS: usize = 4;
/// The second stage goes this much further than the first, and then costs about half as much.
pub(crate) const SECOND_BOUND_RATIO: u64 = 100;
/// The giant steps: twice an odd number, with few residues prime to it. At most 256 lie below its half.
pub(crate) const STRIDES: [u64; 4] = [210, 630, 1050, 2310];
/// Both stages take about this many products for each unit of the first bound.
pub(crate) const PRODUCTS_PER_BOUND: u64 = 22;
/// Numbers up to this size get all the rounds of an effort.
pub(crate) const FULL_EFFORT_BITS: u64 = 384;
/// About how much more a product costs when its modulus is too long for vectors.
pub(crate) const SCALAR_SLOWDOWN: u64 = 12;
/// The order of a group is searched for primes of up to this many digits.
pub(crate) const GROUP_ORDER_DIGITS: u32 = 20;

/// Rounds of eight curves, with the first bound that suits primes of so many digits.
pub(crate) struct CurveLevel {
    pub(crate) digits: u32,
    pub(crate) bound: u64,
    pub(crate) rounds: u64,
}

/// Each level has about one and a half times the curves that such a prime takes on average.
pub(crate) const CURVE_LEVELS: [CurveLevel; 9] = [
    CurveLevel { digits: 8, bound: 120, rounds: 2 },
    CurveLevel { digits: 10, bound: 320, rounds: 2 },
    CurveLevel { digits: 12, bound: 800, rounds: 3 },
    CurveLevel { digits: 15, bound: 2_000, rounds: 6 },
    CurveLevel { digits: 17, bound: 5_000, rounds: 7 },
    CurveLevel { digits: 20, bound: 11_000, rounds: 18 },
    CurveLevel { digits: 22, bound: 25_000, rounds: 22 },
    CurveLevel { digits: 25, bound: 50_000, rounds: 56 },
    CurveLevel { digits: 30, bound: 250_000, rounds: 140 },
];
