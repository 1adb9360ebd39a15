//! Every crossover between algorithms, each with the criterion benchmark that shows it. Run one
//! with `cargo bench -p sfl-benches -- NAME`.

// Products choose their method by these estimates of processor cycles. `product/limbs` and
// `product/word`.
pub(crate) const POINT_CYCLES: usize = 5;
pub(crate) const TRANSFORM_SETUP_CYCLES: usize = 100;
pub(crate) const LIMB_PRODUCT_CYCLES: usize = 2;
/// From this many limbs on, a reduction by transforms beats one by IFMA. `product/limbs`.
pub(crate) const IFMA_BARRETT_LIMBS: usize = 400;
/// Word products with a factor this short never go through transforms. `product/word`.
pub(crate) const TRANSFORM_WORD_LEN: usize = 16;
/// From this many words on, packed binary products use Karatsuba's method. `product/binary`.
pub(crate) const CARRYLESS_KARATSUBA_WORDS: usize = 24;
/// Products over F_2 are packed when the shorter factor is this long. `product/binary`.
pub(crate) const PACKED_BINARY_LEN: usize = 8;
/// From this many words on, vector kernels beat scalar loops. `gcd/word`.
pub(crate) const VECTOR_LEN: usize = 16;
/// Division by a reused divisor goes through its reciprocal when quotient and divisor are both this
/// long: for word coefficients per transform prime, then for longer ones. `division`.
pub(crate) const NEWTON_WORD_LEN: usize = 36;
pub(crate) const NEWTON_LIMB_LEN: usize = 24;
pub(crate) const NEWTON_QUOTIENT_RING_LEN: usize = 3;
/// A divisor that is used once must be this many times as long. `division`.
pub(crate) const NEWTON_SINGLE_USE_FACTOR: usize = 2;
/// Half-gcd takes over from Euclid's algorithm at these lengths. `gcd`.
pub(crate) const HALF_GCD_WORD_LEN: usize = 1000;
pub(crate) const HALF_GCD_LEN: usize = 40;
/// An expansion with more digits than this is split in halves. `expansion`.
pub(crate) const RADIX_SPLIT_DIGITS: usize = 4;
/// The same for word coefficients, by the length of the polynomial. `expansion`.
pub(crate) const RADIX_SPLIT_WORD_LEN: usize = 128;
