//! Every crossover between algorithms in the workspace, each with the criterion benchmark that shows
//! it. Run one with `cargo bench -p sfl-benches -- NAME`.

// Products choose their method by these estimates of processor cycles. `product/limbs` and
// `product/word`.
pub(crate) const POINT_CYCLES: usize = 5;
pub(crate) const TRANSFORM_SETUP_CYCLES: usize = 100;
pub(crate) const LIMB_PRODUCT_CYCLES: usize = 2;
/// From this many limbs on, a reduction by transforms beats one by IFMA. `product/limbs`.
pub(crate) const IFMA_BARRETT_LIMBS: usize = 400;
/// Coefficients of up to this many limbs go one to a lane of IFMA, when there are this many.
/// `product/limbs`.
pub(crate) const LANE_LIMBS: usize = 12;
pub(crate) const LANE_COUNT: usize = 6;
/// From this many word products on, the vector kernel beats the scalar loop. `product/word`.
pub(crate) const VECTOR_PRODUCTS: usize = 40;
/// Power series of this many terms are transformed one by one: always in long division, and in
/// products with a factor shorter than the second figure. `product/series`.
pub(crate) const SPECTRAL_SERIES_LEN: usize = 20;
pub(crate) const SPECTRAL_SERIES_PRODUCT_LEN: usize = 12;
/// Word products with a factor this short never go through transforms. `product/word`.
pub(crate) const TRANSFORM_WORD_LEN: usize = 16;
/// From this many words on, packed binary products use Karatsuba's method. `product/binary`.
pub(crate) const CARRYLESS_KARATSUBA_WORDS: usize = 24;
/// Products over F_2 are packed when the shorter factor is this long. `product/binary`.
pub(crate) const PACKED_BINARY_LEN: usize = 32;
/// From this many words on, vector kernels beat scalar loops. `gcd/word`.
pub(crate) const VECTOR_LEN: usize = 16;
/// From this length on, it pays to move a polynomial to a smaller modulus within a word. `factor`.
pub(crate) const FEWER_BITS_LEN: usize = 16;
/// The lengths of quotient and divisor from which division goes through a reciprocal, for a divisor
/// that is used once and for one that is kept. `division`.
pub(crate) const NEWTON_VECTOR_LEN: [usize; 2] = [24, 12];
pub(crate) const NEWTON_WORD_LEN: [usize; 2] = [200, 90];
pub(crate) const NEWTON_FEW_LIMBS_IN_LANES_LEN: [usize; 2] = [28, 7];
pub(crate) const NEWTON_LIMB_LEN: [usize; 2] = [64, 28];
pub(crate) const NEWTON_EXTENSION_LEN: [usize; 2] = [6, 3];
/// Euclid's algorithm finds longer quotients by division, and shorter ones two terms at a time. `gcd`.
pub(crate) const IN_PLACE_QUOTIENT_LEN: usize = 6;
/// Half-gcd takes over from Euclid's algorithm at these lengths. `gcd`.
pub(crate) const HALF_GCD_WORD_LEN: usize = 1000;
pub(crate) const HALF_GCD_LEN: usize = 40;
/// Numbers of up to this many limbs lose powers of p one word at a time. `montes`.
pub(crate) const WORDWISE_LIMBS: usize = 5;
/// An expansion with more digits than this is split in halves. `expansion`.
pub(crate) const RADIX_SPLIT_DIGITS: usize = 4;
/// The same for word coefficients, by the length of the polynomial. `expansion`.
pub(crate) const RADIX_SPLIT_WORD_LEN: usize = 128;

/// A repeated factor is divided out by its squares when it could divide this many more times.
/// `finite-fields/power`.
pub const SQUARING_DIVISOR_RATIO: usize = 8;
/// Below this degree the whole Frobenius matrix is cheaper than a second table for giant steps.
/// `finite-fields`.
pub const GIANT_STEP_DEGREE: usize = 48;
/// Up to this degree a trace is summed term by term, and above it by doubling.
/// `finite-fields/equal degree`.
pub const TERMWISE_TRACE_DEGREE: usize = 12;

/// Runs of at most this many φ-adic digits are expanded at one precision. `montes`.
pub const LEAF_DIGITS: usize = 2;
/// Coefficients of fewer words than this gain less than taking out contents costs. `montes`.
pub const GRADED_WIDTH: usize = 6;
/// Expanding a branch up to this long costs no more than a probe. `montes`.
pub const PROBED_LENGTH: usize = 3;
/// From this length on, a branch is probed before its first expansion. `montes`.
pub const DEAR_LENGTH: usize = 16;
/// A search that needs more digits takes all that the polynomial has, if those are at most this many
/// times more. `montes`.
pub const LEAP_RATIO: u64 = 16;

/// The first run of Montes' algorithm may use this many digits, however large the prime.
/// `factor/blocks`.
pub const FIRST_RUN_DIGITS: u64 = 6;
/// Past this many repeated blocks and the degree below, each block is cheaper to study alone from
/// the start. `factor/blocks`.
pub const FIRST_RUN_BLOCKS: usize = 2;
/// See [`FIRST_RUN_BLOCKS`].
pub const FIRST_RUN_DEGREE: usize = 32;
/// From this many factors in a block on, their steps share one remainder tree. `factor/cluster`.
pub const REMAINDER_TREE_FACTORS: usize = 12;
/// Below this many words in a polynomial, a thread costs more to wake than it saves. `factor/random`.
pub const PARALLEL_WORDS: usize = 256;
