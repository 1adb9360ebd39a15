//! Exact modular arithmetic on vectors of doubles, with the instruction set chosen at run time.
//!
//! A residue mod p < 2^49 is a double that holds an integer, not necessarily the least one. Bounds
//! in the kernels are multiples of p: "at most 2" means |x| ≤ 2p. Sums are exact up to 16.

mod portable;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

pub(crate) use portable::Portable;

/// Moduli for [`Simd`] are below this.
pub const MODULUS_BOUND: u64 = 1 << 49;
/// The most lanes of any instruction set.
pub(crate) const MAX_LANES: usize = 8;
/// Adding this to an integer below 2^52 leaves the integer in the low bits of the double.
const TWO_TO_52: f64 = 4_503_599_627_370_496.0;
/// Adding and subtracting this rounds a number below 2^51 to an integer.
const ROUNDER: f64 = 1.5 * TWO_TO_52;

/// A modulus and its reciprocal, in every lane.
#[derive(Clone, Copy)]
pub(crate) struct LaneModulus<V> {
    value: V,
    reciprocal: V,
}

/// An instruction set. Holding a value proves that the processor has it.
pub(crate) trait Simd: Copy {
    type Vector: Copy;
    const LANES: usize;

    fn splat(self, x: f64) -> Self::Vector;
    fn load(self, from: &[f64]) -> Self::Vector;
    fn store(self, x: Self::Vector, to: &mut [f64]);
    /// Loads the 32 or fewer bits of each word from bit `shift` on.
    fn load_half_words(self, from: &[u64], shift: u32) -> Self::Vector;
    /// Loads words below 2^52.
    fn load_words(self, from: &[u64]) -> Self::Vector;
    /// Stores integers in \[0, 2^52).
    fn store_words(self, x: Self::Vector, to: &mut [u64]);
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b + c, where the result is below 2^53.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// a·b mod p. For inputs at most A and B with A·B < 4, the result is at most 1/2 + A·B/8.
    fn mul_mod(
        self,
        a: Self::Vector,
        b: Self::Vector,
        p: LaneModulus<Self::Vector>,
    ) -> Self::Vector;
    /// A residue at most 1/2, give or take a rounding, of an integer with |a|/p < 2^51.
    fn reduce(self, a: Self::Vector, p: LaneModulus<Self::Vector>) -> Self::Vector;
    /// Adds p to the negative lanes.
    fn raise_negative(self, a: Self::Vector, p: LaneModulus<Self::Vector>) -> Self::Vector;
    /// Transposes the first `LANES` rows.
    fn transpose(self, rows: &mut [Self::Vector; MAX_LANES]);

    #[inline(always)]
    fn modulus(self, p: u64) -> LaneModulus<Self::Vector> {
        LaneModulus { value: self.splat(p as f64), reciprocal: self.splat(1.0 / p as f64) }
    }

    /// The residue in \[0, p).
    #[inline(always)]
    fn least_residue(self, a: Self::Vector, p: LaneModulus<Self::Vector>) -> Self::Vector {
        self.raise_negative(self.reduce(a, p), p)
    }
}

/// The instruction sets that the kernels are compiled for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Isa {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
}

impl Isa {
    /// Every instruction set of this processor, the fastest first.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [x86::Avx512::detect().map(Self::Avx512), x86::Avx2::detect().map(Self::Avx2)];
        #[cfg(not(target_arch = "x86_64"))]
        let vector: [Option<Self>; 0] = [];
        vector.into_iter().flatten().chain([Self::Portable])
    }

    #[inline]
    pub(crate) fn best() -> Self {
        static BEST: std::sync::OnceLock<Isa> = std::sync::OnceLock::new();
        *BEST.get_or_init(|| Self::available().next().unwrap_or(Self::Portable))
    }

    pub(crate) fn lanes(self) -> usize {
        match self {
            Self::Portable => Portable::LANES,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => x86::Avx2::LANES,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => x86::Avx512::LANES,
        }
    }
}

/// Defines `fn name(isa, args…)`, which runs the body compiled for that instruction set. The body
/// sees the type `S: Simd`. It must not put vector operations in closures, which would be compiled
/// without the instruction set.
macro_rules! vector_kernel {
    ($(#[$doc:meta])* $visibility:vis fn $name:ident($simd:ident, $($argument:ident: $kind:ty),* $(,)?) $body:block) => {
        $(#[$doc])*
        #[allow(unsafe_code)]
        $visibility fn $name(isa: $crate::kernels::simd::Isa, $($argument: $kind),*) {
            use $crate::kernels::simd::{Isa, Portable, Simd};
            #[inline(always)]
            fn generic<S: Simd>($simd: S, $($argument: $kind),*) $body
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma")]
            fn avx2(simd: $crate::kernels::simd::x86::Avx2, $($argument: $kind),*) {
                generic(simd, $($argument),*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f")]
            fn avx512(simd: $crate::kernels::simd::x86::Avx512, $($argument: $kind),*) {
                generic(simd, $($argument),*)
            }
            match isa {
                Isa::Portable => generic(Portable, $($argument),*),
                // SAFETY: the token is made only after AVX2 and FMA were detected.
                #[cfg(target_arch = "x86_64")]
                Isa::Avx2(simd) => unsafe { avx2(simd, $($argument),*) },
                // SAFETY: the token is made only after AVX-512F was detected.
                #[cfg(target_arch = "x86_64")]
                Isa::Avx512(simd) => unsafe { avx512(simd, $($argument),*) },
            }
        }
    };
}
pub(crate) use vector_kernel;
