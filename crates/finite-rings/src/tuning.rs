//! This crate's crossovers between algorithms, each with the criterion benchmark that shows it. Run
//! one with `cargo bench -p sfl-benches -- NAME`.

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
/// An expansion with more digits than this is split in halves. `expansion`.
pub(crate) const RADIX_SPLIT_DIGITS: usize = 4;
/// The same for word coefficients, by the length of the polynomial. `expansion`.
pub(crate) const RADIX_SPLIT_WORD_LEN: usize = 128;
