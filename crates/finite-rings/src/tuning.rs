//! This crate's crossovers between algorithms, each with the criterion benchmark that shows it. Run
//! one with `SFL_KERNELS=TIER cargo bench -p sfl-benches -- NAME`.

/// What differs between the tiers of kernels. A product takes the method with the fewest estimated
/// cycles; the figures were measured on AMD's Zen 4.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    /// The cycles of a transform modulo one prime: for each point, for each point and level, and
    /// once. `product/word` and `product/limbs`.
    pub(crate) point: f32,
    pub(crate) point_level: f32,
    pub(crate) transform_setup: f32,
    /// The cycles of one product in a sum, for points of a transform, shorts, doubles that need no
    /// reduction and those that do, limbs, and whole vectors of digits. The same benchmarks.
    pub(crate) point_product: f32,
    pub(crate) short_product: f32,
    pub(crate) float_product: f32,
    pub(crate) reduced_float_product: f32,
    pub(crate) limb_product: f32,
    pub(crate) digit_product: f32,
    /// Coefficients of up to this many limbs may go one to a lane. `product/limbs`.
    pub(crate) lane_limbs: usize,
    /// From this many limbs on, our products of naturals beat malachite's. `product/limbs`.
    pub(crate) long_natural_limbs: usize,
    /// Products over F_2 are packed when the shorter factor is this long. `product/binary`.
    pub(crate) packed_binary_len: usize,
    /// From this many words on, packed binary products use Karatsuba's method. `product/binary`.
    pub(crate) carryless_karatsuba_words: usize,
    /// Up to this degree, a modular product in shorts beats transforms. `modular product`.
    pub(crate) short_divisor_len: usize,
    /// The lengths of quotient and divisor from which division goes through a reciprocal, for a
    /// divisor that is used once and for one that is kept. They are for small moduli, for those that
    /// fit a double, for other words, for a few limbs, and for more. `division`.
    pub(crate) newton_small_len: [usize; 2],
    pub(crate) newton_float_len: [usize; 2],
    pub(crate) newton_word_len: [usize; 2],
    pub(crate) newton_limb_len: [usize; 2],
    pub(crate) newton_long_len: [usize; 2],
}

pub(crate) const PORTABLE: Costs = Costs {
    point: 5.0,
    point_level: 2.0,
    transform_setup: 200.0,
    point_product: 3.4,
    // This tier has no vectors.
    short_product: 0.0,
    float_product: 0.0,
    reduced_float_product: 0.0,
    limb_product: 2.5,
    digit_product: 0.0,
    lane_limbs: 0,
    long_natural_limbs: 2000,
    packed_binary_len: 48,
    carryless_karatsuba_words: 4,
    short_divisor_len: 0,
    newton_small_len: [60, 30],
    newton_float_len: [256, 150],
    newton_word_len: [280, 150],
    newton_limb_len: [200, 64],
    newton_long_len: [140, 40],
};

pub(crate) const AVX2: Costs = Costs {
    point: 3.0,
    point_level: 0.63,
    transform_setup: 400.0,
    point_product: 1.2,
    short_product: 0.078,
    float_product: 0.27,
    reduced_float_product: 0.87,
    limb_product: 2.8,
    digit_product: 1.05,
    lane_limbs: 107,
    long_natural_limbs: 100,
    packed_binary_len: 32,
    carryless_karatsuba_words: 24,
    short_divisor_len: 400,
    newton_small_len: [32, 10],
    newton_float_len: [36, 9],
    newton_word_len: [110, 50],
    newton_limb_len: [56, 10],
    newton_long_len: [160, 14],
};

/// With IFMA. Without it, AVX-512 takes the figures of AVX2.
#[cfg(target_arch = "x86_64")]
pub(crate) const AVX512: Costs = Costs {
    point: 2.3,
    point_level: 0.42,
    short_product: 0.06,
    float_product: 0.25,
    reduced_float_product: 0.65,
    digit_product: 2.8,
    lane_limbs: 64,
    newton_limb_len: [32, 7],
    newton_long_len: [128, 14],
    point_product: 0.8,
    newton_word_len: [90, 36],
    short_divisor_len: 750,
    ..AVX2
};

/// Not measured: the figures of AVX2, for half the lanes and half as many more units.
#[cfg(target_arch = "aarch64")]
pub(crate) const NEON: Costs = Costs {
    point: 4.0,
    point_level: 0.85,
    point_product: 1.6,
    short_product: 0.2,
    float_product: 0.36,
    reduced_float_product: 1.15,
    digit_product: 0.9,
    short_divisor_len: 250,
    ..AVX2
};

#[cfg(test)]
impl Costs {
    /// These costs, some that favour transforms and reciprocals, and some that favour lanes.
    pub(crate) fn with_extremes(self) -> [Self; 3] {
        let with_newton = |len: usize| Self {
            newton_small_len: [len; 2],
            newton_float_len: [len; 2],
            newton_word_len: [len; 2],
            newton_limb_len: [len; 2],
            newton_long_len: [len; 2],
            ..self
        };
        let transforms = Self {
            point: 0.0,
            point_level: 0.0,
            transform_setup: 0.0,
            point_product: 0.0,
            long_natural_limbs: 2,
            packed_binary_len: 2,
            carryless_karatsuba_words: 2,
            short_divisor_len: 0,
            ..with_newton(2)
        };
        let schoolbook = Self {
            transform_setup: 1e12,
            digit_product: 0.0,
            limb_product: 1e3,
            ..with_newton(1000)
        };
        [self, transforms, schoolbook]
    }
}

/// From this many limbs on, a reduction by transforms beats one by IFMA. `product/limbs`.
pub(crate) const IFMA_BARRETT_LIMBS: usize = 400;
/// Below this many, the power of a constant stays in digits. `product/limbs`.
pub(crate) const IFMA_POWER_LIMBS: usize = 150;
/// Without IFMA, two residues of up to this many limbs are multiplied by the schoolbook, and nothing
/// is estimated. `product/limbs`.
pub(crate) const SINGLE_PRODUCT_LIMBS: usize = 47;
/// Fewer coefficients than this never go one to a lane. `product/limbs`.
pub(crate) const LANE_COUNT: usize = 3;
/// From this many word products on, vector kernels may beat the scalar loop. `product/word`.
pub(crate) const VECTOR_PRODUCTS: usize = 40;
/// With a factor this short they beat transforms too, and nothing is estimated. `product/word`.
pub(crate) const VECTOR_SCHOOLBOOK_LEN: usize = 48;
/// Power series of this many terms are transformed one by one: always in long division, and in
/// products with a factor shorter than the second figure. `product/series`.
pub(crate) const SPECTRAL_SERIES_LEN: usize = 20;
pub(crate) const SPECTRAL_SERIES_PRODUCT_LEN: usize = 12;
/// Over F_2, series of this many terms are packed one by one, and multiplied one by one with a
/// factor shorter than the second figure. `product/series`.
pub(crate) const PACKED_SERIES_LEN: usize = 24;
pub(crate) const PACKED_SERIES_PRODUCT_LEN: usize = 32;
/// Words and limbs with a factor this short never go through transforms. `product/word`.
pub(crate) const TRANSFORM_LEN: usize = 16;
/// Over F_2, divisions and gcds are packed from this length on. `division` and `gcd/binary`.
pub(crate) const PACKED_DIVISION_LEN: usize = 16;
/// A packed quotient of up to this many bits is found a bit at a time. `gcd/binary`.
pub(crate) const BITWISE_QUOTIENT_LEN: usize = 24;
/// From this many words on, vector kernels beat scalar loops. `gcd/word`.
pub(crate) const VECTOR_LEN: usize = 16;
/// From this length on, it pays to move a polynomial to a smaller modulus within a word. `factor`.
pub(crate) const FEWER_BITS_LEN: usize = 16;
/// More limbs than this count as many in [`Costs`]. `division`.
pub(crate) const NEWTON_FEW_LIMBS: usize = 20;
/// As the lengths in [`Costs`], for series that are transformed one by one, for series over
/// F_2, and for other extensions. `division`.
pub(crate) const NEWTON_SUMMED_LEN: [usize; 2] = [64, 28];
pub(crate) const NEWTON_PACKED_SERIES_LEN: [usize; 2] = [128, 64];
pub(crate) const NEWTON_EXTENSION_LEN: [usize; 2] = [6, 3];
/// A modulus of at least this degree is put into shorts at this use. `modular product`.
pub(crate) const SHORT_DIVISOR_DEGREE: usize = 5;
pub(crate) const SHORT_DIVISOR_USE: u32 = 3;
/// At the same use, one with coefficients of ± one word is read as such, up to this degree and from
/// this many limbs on. `modular product/short`.
pub(crate) const SHORT_TAIL_DEGREE: usize = 64;
pub(crate) const SHORT_TAIL_LIMBS: usize = 4;
/// One with coefficients in lanes gets a table of the remainders of powers of x at this use, if that
/// stays in the second-level cache. `modular product`.
pub(crate) const TABLE_USE: u32 = 16;
pub(crate) const TABLE_LIMBS: usize = 1 << 14;
/// Euclid's algorithm finds longer quotients by division, and shorter ones two terms at a time. `gcd`.
pub(crate) const IN_PLACE_QUOTIENT_LEN: usize = 6;
/// It moves to shorts when this many steps lie ahead. `gcd/word`.
pub(crate) const SHORT_EUCLID_LEN: usize = 4;
/// Half-gcd takes over from it at these lengths: for moduli that fit shorts, doubles and words, for
/// other rings, and over F_2. `gcd`.
pub(crate) const HALF_GCD_SHORT_LEN: usize = 1000;
pub(crate) const HALF_GCD_FLOAT_LEN: usize = 600;
pub(crate) const HALF_GCD_WORD_LEN: usize = 300;
pub(crate) const HALF_GCD_LEN: usize = 40;
pub(crate) const HALF_GCD_BINARY_LEN: usize = 256;
/// An expansion with more digits than this is split in halves. `expansion`.
pub(crate) const RADIX_SPLIT_DIGITS: usize = 4;
/// The same for word coefficients, by the length of the polynomial. `expansion`.
pub(crate) const RADIX_SPLIT_WORD_LEN: usize = 128;

/// How often a thread asks for the lock of a cache before it does without. A live holder lets go
/// within a few instructions.
pub(crate) const LOCK_ATTEMPTS: usize = 16;
