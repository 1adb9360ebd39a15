//! What an instruction set brings. Holding a value of one proves that the processor has it.

/// Moduli for the kernels on doubles are below this.
pub const MODULUS_BOUND: u64 = 1 << 49;
/// The most lanes of 64 bits in any instruction set.
pub(crate) const MAX_LANES: usize = 8;
/// Adding this to an integer below 2^52 leaves the integer in the low bits of the double.
pub(super) const TWO_TO_52: f64 = 4_503_599_627_370_496.0;
/// Adding and subtracting this rounds a number below 2^51 to an integer.
const ROUNDER: f64 = 1.5 * TWO_TO_52;

/// Vectors of signed integers, exact up to 2^53. In memory each is a *cell*: a word that holds the
/// bits of a double, or in scalar code those of an `i64`.
pub(crate) trait Vectors: Copy {
    type Vector: Copy;
    const LANES: usize;

    fn splat(self, cell: u64) -> Self::Vector;
    fn load(self, cells: &[u64]) -> Self::Vector;
    fn store(self, x: Self::Vector, cells: &mut [u64]);
    /// Loads words below 2^52.
    fn load_words(self, from: &[u64]) -> Self::Vector;
    /// Stores integers in \[0, 2^52) as words.
    fn store_words(self, x: Self::Vector, to: &mut [u64]);
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Adds b to the negative lanes of a.
    fn add_where_negative(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Transposes the first `LANES` rows.
    fn transpose(self, rows: &mut [Self::Vector; MAX_LANES]);
}

/// Vectors of doubles with a fused multiply-add.
pub(crate) trait Floats: Vectors {
    /// Loads the low or the high 32 bits of each word.
    fn load_half_words(self, from: &[u64], high: bool) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b + c.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// a·b − c.
    fn mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// c − a·b.
    fn sub_mul(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;

    #[inline(always)]
    fn splat_float(self, x: f64) -> Self::Vector {
        self.splat(x.to_bits())
    }

    #[inline(always)]
    fn splat_word(self, x: u64) -> Self::Vector {
        self.splat_float(x as i64 as f64)
    }
}

/// A modulus and its reciprocal, in every lane.
#[derive(Clone, Copy)]
pub(crate) struct LaneModulus<V> {
    pub(super) value: V,
    pub(super) reciprocal: V,
}

impl<V> LaneModulus<V> {
    /// A modulus of its own in each lane.
    #[inline(always)]
    pub(crate) fn of_each<F: Floats<Vector = V>>(s: F, moduli: &[u64; MAX_LANES]) -> Self {
        let reciprocals = moduli.map(|p| (1.0 / p as i64 as f64).to_bits());
        Self { value: s.load_words(moduli), reciprocal: s.load(&reciprocals) }
    }
}

/// Exact arithmetic modulo p < 2^49 on residues that need not be the least ones.
///
/// Bounds in the kernels are multiples of p: "at most 2" means |x| ≤ 2p. Sums are exact up to 16.
/// Doubles take any modulus. Scalar code takes only the transform primes, has more room, and divides
/// each product by 2^64, which its constants make up for.
pub(crate) trait Simd: Vectors {
    /// A sum of up to `SUM_TERMS` products.
    type Sum: Copy;
    const SUM_TERMS: usize;

    fn modulus(self, p: u64) -> LaneModulus<Self::Vector>;
    /// Prepares a factor of at most 0.54 for many products.
    fn root(self, cell: u64, p: LaneModulus<Self::Vector>) -> [Self::Vector; 2];
    /// As [`mul_mod`](Self::mul_mod), but the quotient need not wait for the product.
    fn mul_root(
        self,
        a: Self::Vector,
        root: [Self::Vector; 2],
        p: LaneModulus<Self::Vector>,
    ) -> Self::Vector;
    /// Loads any words, as residues that [`relax`](Self::relax) could have left.
    fn load_wide_words(self, from: &[u64], p: LaneModulus<Self::Vector>) -> Self::Vector;
    /// a·b mod p. For inputs at most A and B with A·B < 4, the result is at most 1/2 + A·B/8.
    fn mul_mod(
        self,
        a: Self::Vector,
        b: Self::Vector,
        p: LaneModulus<Self::Vector>,
    ) -> Self::Vector;
    /// A residue at most 1/2, give or take a rounding.
    fn reduce(self, a: Self::Vector, p: LaneModulus<Self::Vector>) -> Self::Vector;
    /// Reduces, unless there is room for a value to grow by 1 at each level of a transform.
    fn relax(self, a: Self::Vector, p: LaneModulus<Self::Vector>) -> Self::Vector;
    fn empty_sum(self) -> Self::Sum;
    fn add_product(
        self,
        sum: Self::Sum,
        a: Self::Vector,
        b: Self::Vector,
        p: LaneModulus<Self::Vector>,
    ) -> Self::Sum;
    /// A residue of at most 8.
    fn total(self, sum: Self::Sum, p: LaneModulus<Self::Vector>) -> Self::Vector;

    /// Adds p to the negative lanes.
    #[inline(always)]
    fn raise_negative(self, a: Self::Vector, p: LaneModulus<Self::Vector>) -> Self::Vector {
        self.add_where_negative(a, p.value)
    }

    /// The residue in \[0, p).
    #[inline(always)]
    fn least_residue(self, a: Self::Vector, p: LaneModulus<Self::Vector>) -> Self::Vector {
        self.raise_negative(self.reduce(a, p), p)
    }
}

impl<F: Floats> Simd for F {
    type Sum = F::Vector;
    /// Products of two outputs of a transform are at most 0.9.
    const SUM_TERMS: usize = 8;

    #[inline(always)]
    fn modulus(self, p: u64) -> LaneModulus<F::Vector> {
        LaneModulus {
            value: self.splat_word(p),
            reciprocal: self.splat_float(1.0 / p as i64 as f64),
        }
    }
    #[inline(always)]
    fn root(self, cell: u64, p: LaneModulus<F::Vector>) -> [F::Vector; 2] {
        [self.splat(cell), self.mul(self.splat(cell), p.reciprocal)]
    }
    #[inline(always)]
    fn mul_root(
        self,
        a: F::Vector,
        [w, scaled]: [F::Vector; 2],
        p: LaneModulus<F::Vector>,
    ) -> F::Vector {
        let (high, rounder) = (self.mul(a, w), self.splat_float(ROUNDER));
        let quotient = self.sub(self.mul_add(a, scaled, rounder), rounder);
        self.add(self.sub_mul(quotient, p.value, high), self.mul_sub(a, w, high))
    }
    #[inline(always)]
    fn load_wide_words(self, from: &[u64], p: LaneModulus<F::Vector>) -> F::Vector {
        // Scaling by a power of two is exact.
        let high = self.mul(self.load_half_words(from, true), self.splat_word(1 << 32));
        self.add(self.reduce(high, p), self.load_half_words(from, false))
    }
    #[inline(always)]
    fn mul_mod(self, a: F::Vector, b: F::Vector, p: LaneModulus<F::Vector>) -> F::Vector {
        // a·b is exactly high + low, and high less a multiple of p is small, hence exact.
        let high = self.mul(a, b);
        self.add(self.reduce(high, p), self.mul_sub(a, b, high))
    }
    /// This needs |a|/p < 2^51.
    #[inline(always)]
    fn reduce(self, a: F::Vector, p: LaneModulus<F::Vector>) -> F::Vector {
        let rounder = self.splat_float(ROUNDER);
        self.sub_mul(self.sub(self.mul_add(a, p.reciprocal, rounder), rounder), p.value, a)
    }
    #[inline(always)]
    fn relax(self, a: F::Vector, p: LaneModulus<F::Vector>) -> F::Vector {
        self.reduce(a, p)
    }
    #[inline(always)]
    fn empty_sum(self) -> F::Vector {
        self.splat(0)
    }
    #[inline(always)]
    fn add_product(
        self,
        sum: F::Vector,
        a: F::Vector,
        b: F::Vector,
        p: LaneModulus<F::Vector>,
    ) -> F::Vector {
        self.add(sum, self.mul_mod(a, b, p))
    }
    #[inline(always)]
    fn total(self, sum: F::Vector, _: LaneModulus<F::Vector>) -> F::Vector {
        sum
    }
}

/// Vectors of *shorts*, numbers below 2^15, whose products are summed two at a time in 32 bits.
pub(crate) trait Shorts: Copy {
    type Pairs: Copy;
    /// One sum for each pair.
    type PairSums: Copy;
    /// The shorts in a vector.
    const SHORTS: usize;

    /// Up to eight words as eight shorts, filled up with zeros, and then reversed or not.
    fn narrow(self, words: &[u64], reversed: bool) -> [u16; 8];
    /// Fills up to eight words.
    fn widen(self, shorts: &[u16; 8], words: &mut [u64]);
    fn load_pairs(self, from: &[u16]) -> Self::Pairs;
    fn splat_pair(self, pair: [u16; 2]) -> Self::Pairs;
    fn zero_sums(self) -> Self::PairSums;
    /// Adds a_0·b_0 + a_1·b_1 of each pair.
    fn add_pairs(self, sums: Self::PairSums, a: Self::Pairs, b: Self::Pairs) -> Self::PairSums;
    /// Stores the residues of both in turn, given m and ⌊2^32/m⌋.
    fn store_residues(self, sums: [Self::PairSums; 2], modulus: [u32; 2], to: &mut [u16]);
}

/// Vectors of words, with products of the *digits* in their low `BITS` bits.
pub(crate) trait Digits: Copy {
    type Words: Copy;
    /// A sum of up to `SUM_TERMS` products.
    type Sum: Copy;
    const LANES: usize;
    const BITS: usize;
    const SUM_TERMS: usize;

    fn splat(self, word: u64) -> Self::Words;
    /// A vector that is fit only to be a factor.
    fn splat_digit(self, digit: u64) -> Self::Words;
    fn load(self, from: &[u64]) -> Self::Words;
    fn store(self, x: Self::Words, to: &mut [u64]);
    /// Loads one to `LANES` words, and zeros after them.
    fn load_partial(self, from: &[u64]) -> Self::Words;
    /// Stores one to `LANES` words.
    fn store_partial(self, x: Self::Words, to: &mut [u64]);
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn sub(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn and(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// Shifts by less than 64.
    fn shift_left(self, x: Self::Words, bits: usize) -> Self::Words;
    fn shift_right(self, x: Self::Words, bits: usize) -> Self::Words;
    /// a where the flag is 0, and b elsewhere.
    fn select(self, flags: Self::Words, a: Self::Words, b: Self::Words) -> Self::Words;
    fn empty_sum(self) -> Self::Sum;
    fn add_product(self, sum: Self::Sum, a: Self::Words, b: Self::Words) -> Self::Sum;
    /// The sum as low + high·2^BITS.
    fn halves(self, sum: Self::Sum) -> [Self::Words; 2];
    /// Transposes the first `LANES` rows.
    fn transpose(self, rows: &mut [Self::Words; MAX_LANES]);

    #[inline(always)]
    fn low_digit(self, x: Self::Words) -> Self::Words {
        self.and(x, self.splat((1 << Self::BITS) - 1))
    }
}

/// Numbers of `digits` digits each, `stride` words apart.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub(crate) words: &'a [u64],
    pub(crate) stride: usize,
    pub(crate) digits: usize,
}

/// Defines methods that are a few instructions each.
macro_rules! instructions {
    ($(fn $name:ident($this:ident $(, $argument:ident: $kind:ty)*) $(-> $result:ty)? $body:block)*) => {$(
        #[inline(always)]
        #[allow(unsafe_code)]
        fn $name($this $(, $argument: $kind)*) $(-> $result)? {
            // SAFETY: `self` proves the instruction set. Each access to memory goes through a slice
            // that was cut to its size, or is masked to the length of the slice.
            unsafe { $body }
        }
    )*};
}
pub(super) use instructions;
