//! The instruction sets, one folder each, and the macros that compile a kernel for all of them.

#[cfg(not(target_arch = "x86_64"))]
mod absent;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
mod processor;
mod rounding;
mod traits;

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub(crate) use absent::Carryless;
#[cfg(not(target_arch = "x86_64"))]
pub(crate) use absent::{Adx, Ifma};
#[cfg(target_arch = "x86_64")]
pub(crate) use avx2::{Adx, Avx2, Carryless};
#[cfg(target_arch = "x86_64")]
pub(crate) use avx512::{Avx512, Ifma};
#[cfg(target_arch = "aarch64")]
pub(crate) use neon::{Carryless, Neon};
pub(crate) use portable::Portable;
pub(crate) use portable::carryless::add_product as add_carryless_product;
pub(crate) use processor::Processor;
pub use processor::{check_kernel_tier, kernel_tier};
pub use rounding::NearestRounding;
pub use traits::MODULUS_BOUND;
pub(crate) use traits::{Digits, Floats, LaneModulus, MAX_LANES, Run, Shorts, Simd, Vectors};

/// An instruction set with [`Floats`] and [`Shorts`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum VectorIsa {
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
}

/// An instruction set with [`Digits`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum DigitIsa {
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Ifma(Ifma),
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
}

/// Defines `fn name(isa, args…)`, which runs the body compiled for that instruction set. The body
/// sees the type `S`. It must not put vector operations in closures, which would be compiled without
/// the instruction set.
///
/// The first word says what `isa` and `S` are: `vectors` for a [`VectorIsa`], `digits` for a
/// [`DigitIsa`], and `any` for an `Option<VectorIsa>` with [`Simd`] alone. A body with doubles at
/// hand runs under [`NearestRounding`], and is never inlined, so that it stays there.
macro_rules! kernel {
    (vectors $($definition:tt)*) => {
        $crate::kernels::isa::kernel!(@define VectorIsa, [Floats Shorts], [NearestRounding], [Avx512 "avx512f,avx512bw,avx512dq,avx512vl"], $($definition)*);
    };
    (digits $($definition:tt)*) => {
        $crate::kernels::isa::kernel!(@define DigitIsa, [Digits], [], [Ifma "avx512f,avx512bw,avx512dq,avx512vl,avx512ifma"], $($definition)*);
    };
    (any $(#[$doc:meta])* $visibility:vis fn $name:ident($s:ident, $($argument:ident: $kind:ty),* $(,)?) $body:block) => {
        $(#[$doc])*
        #[inline]
        $visibility fn $name(isa: Option<$crate::kernels::isa::VectorIsa>, $($argument: $kind),*) {
            #[inline(always)]
            fn body<S: $crate::kernels::isa::Simd>($s: S, $($argument: $kind),*) $body
            #[inline(never)]
            fn portable($($argument: $kind),*) {
                body($crate::kernels::isa::Portable, $($argument),*)
            }
            $crate::kernels::isa::kernel!(vectors fn vector(s, $($argument: $kind),*) { body(s, $($argument),*) });
            match isa {
                Some(isa) => vector(isa, $($argument),*),
                None => portable($($argument),*),
            }
        }
    };
    (
        @define $isa:ident, [$($bound:ident)*], [$($guard:ident)?], [$widest:ident $features:literal],
        $(#[$doc:meta])* $visibility:vis fn $name:ident($s:ident, $($argument:ident: $kind:ty),* $(,)?) $body:block
    ) => {
        $(#[$doc])*
        #[inline]
        #[allow(unsafe_code)]
        $visibility fn $name(isa: $crate::kernels::isa::$isa, $($argument: $kind),*) {
            use $crate::kernels::isa;
            #[inline(always)]
            fn generic<S: $(isa::$bound +)* Copy>($s: S, $($argument: $kind),*) $body
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma,bmi2")]
            #[inline(never)]
            fn avx2(s: isa::Avx2, $($argument: $kind),*) {
                generic(s, $($argument),*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "bmi2")]
            #[target_feature(enable = $features)]
            #[inline(never)]
            fn avx512(s: isa::$widest, $($argument: $kind),*) {
                generic(s, $($argument),*)
            }
            #[cfg(target_arch = "aarch64")]
            #[inline(never)]
            fn neon(s: isa::Neon, $($argument: $kind),*) {
                generic(s, $($argument),*)
            }
            $(let _guard = isa::$guard::enter();)?
            match isa {
                // SAFETY: the token is made only after these features were detected.
                #[cfg(target_arch = "x86_64")]
                isa::$isa::Avx2(s) => unsafe { avx2(s, $($argument),*) },
                // SAFETY: the token is made only after these features and AVX2's were detected.
                #[cfg(target_arch = "x86_64")]
                isa::$isa::$widest(s) => unsafe { avx512(s, $($argument),*) },
                #[cfg(target_arch = "aarch64")]
                isa::$isa::Neon(s) => neon(s, $($argument),*),
            }
        }
    };
}
pub(crate) use kernel;

impl VectorIsa {
    /// The doubles in a vector.
    #[inline]
    pub(crate) fn lanes(self) -> usize {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => <Avx2 as Vectors>::LANES,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => Avx512::LANES,
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => <Neon as Vectors>::LANES,
        }
    }
}

/// Evaluates an expression in the constants of `S`, the type behind a [`DigitIsa`].
macro_rules! with_digits {
    ($isa:expr, $value:expr) => {
        match $isa {
            #[cfg(target_arch = "x86_64")]
            DigitIsa::Avx2(_) => {
                type S = Avx2;
                $value
            }
            #[cfg(target_arch = "x86_64")]
            DigitIsa::Ifma(_) => {
                type S = Ifma;
                $value
            }
            #[cfg(target_arch = "aarch64")]
            DigitIsa::Neon(_) => {
                type S = Neon;
                $value
            }
        }
    };
}

impl DigitIsa {
    #[inline]
    pub(crate) fn lanes(self) -> usize {
        with_digits!(self, <S as Digits>::LANES)
    }

    /// The vectors that hold `count` numbers.
    #[inline]
    pub(crate) fn vectors(self, count: usize) -> usize {
        with_digits!(self, count.div_ceil(<S as Digits>::LANES))
    }

    #[inline]
    pub(crate) fn digit_bits(self) -> usize {
        with_digits!(self, S::BITS)
    }

    /// The digits of a number of this many bits.
    #[inline]
    pub(crate) fn digits(self, bits: usize) -> usize {
        with_digits!(self, bits.div_ceil(S::BITS))
    }
}
