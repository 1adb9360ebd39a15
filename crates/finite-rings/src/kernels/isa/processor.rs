//! The choice of kernels, made once from the processor and `SFL_KERNELS`.

use super::{Adx, Carryless, DigitIsa, Ifma, VectorIsa};
use crate::error::{Error, Result};
use crate::locks::OnceBox;
use crate::tuning::{self, Costs};

const VARIABLE: &str = "SFL_KERNELS";
/// Each tier with its rank: a limit allows the tiers of its rank and below.
const TIERS: [(&str, u8); 4] = [("portable", 0), ("neon", 1), ("avx2", 1), ("avx512", 2)];

/// The instructions in use, and what they cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Processor {
    pub(crate) tier: &'static str,
    pub(crate) vectors: Option<VectorIsa>,
    pub(crate) digits: Option<DigitIsa>,
    pub(crate) ifma: Option<Ifma>,
    pub(crate) adx: Option<Adx>,
    pub(crate) carryless: Option<Carryless>,
    pub(crate) costs: Costs,
}

impl Processor {
    const PORTABLE: Self = Self {
        tier: "portable",
        vectors: None,
        digits: None,
        ifma: None,
        adx: None,
        carryless: None,
        costs: tuning::PORTABLE,
    };

    /// Every choice that this processor allows, the slowest first.
    pub(crate) fn available() -> Vec<Self> {
        let mut choices = vec![Self::PORTABLE];
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = super::Avx2::detect() {
            let narrow = Self {
                tier: "avx2",
                vectors: Some(VectorIsa::Avx2(avx2)),
                digits: Some(DigitIsa::Avx2(avx2)),
                ifma: None,
                adx: Adx::detect(),
                carryless: Carryless::detect(),
                costs: tuning::AVX2,
            };
            choices.push(narrow);
            if let Some(avx512) = super::Avx512::detect() {
                let (vectors, ifma) = (Some(VectorIsa::Avx512(avx512)), avx512.ifma());
                let (digits, costs) = match ifma {
                    Some(ifma) => (Some(DigitIsa::Ifma(ifma)), tuning::AVX512),
                    None => (narrow.digits, narrow.costs),
                };
                choices.push(Self { tier: "avx512", vectors, digits, ifma, costs, ..narrow });
            }
        }
        #[cfg(target_arch = "aarch64")]
        if let Some(neon) = super::Neon::detect().filter(|_| cfg!(target_endian = "little")) {
            choices.push(Self {
                tier: "neon",
                vectors: Some(VectorIsa::Neon(neon)),
                digits: Some(DigitIsa::Neon(neon)),
                ifma: None,
                adx: None,
                carryless: Carryless::detect(),
                costs: tuning::NEON,
            });
        }
        choices
    }

    fn best_within(limit: &str) -> Self {
        let limit = rank(limit).unwrap_or(u8::MAX);
        let allowed = Self::available().into_iter().rfind(|it| rank(it.tier) <= Some(limit));
        allowed.unwrap_or(Self::PORTABLE)
    }

    #[inline]
    pub(crate) fn current() -> &'static Self {
        static CHOSEN: OnceBox<Processor> = OnceBox::new();
        #[cfg(test)]
        if let Some(forced) = tests::FORCED.get() {
            return forced;
        }
        CHOSEN.get_or_init(|| Box::new(Self::best_within(&requested())))
    }
}

fn rank(tier: &str) -> Option<u8> {
    TIERS.iter().find(|(name, _)| *name == tier).map(|&(_, rank)| rank)
}

fn requested() -> String {
    std::env::var_os(VARIABLE).unwrap_or_default().to_string_lossy().into_owned()
}

fn check(tier: &str) -> Result<()> {
    if tier.is_empty() || rank(tier).is_some() {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "{VARIABLE} is {tier:?}; unset it, or set it to portable, neon, avx2 or avx512"
    )))
}

/// The tier of kernels in use: `"avx512"`, `"avx2"`, `"neon"` or `"portable"`.
///
/// It is the best that the processor has, unless the environment variable `SFL_KERNELS` names a lower
/// one when the first kernel runs. `neon` and `avx2` are the same limit. Results never depend on the
/// tier.
///
/// ```
/// assert!(["avx512", "avx2", "neon", "portable"].contains(&finite_rings::kernel_tier()));
/// ```
pub fn kernel_tier() -> &'static str {
    Processor::current().tier
}

/// Lets a program report a misspelt `SFL_KERNELS`, which the arithmetic ignores.
///
/// # Errors
///
/// [`Invalid`](crate::ErrorKind::Invalid) if the variable is neither empty nor the name of a tier.
pub fn check_kernel_tier() -> Result<()> {
    check(&requested())
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    thread_local! {
        pub(super) static FORCED: Cell<Option<&'static Processor>> = const { Cell::new(None) };
    }

    impl Processor {
        /// Runs a test on each tier. A ring must not pass from one run to another.
        pub(crate) fn on_every_tier(test: impl Fn()) {
            Self::available().into_iter().for_each(|processor| processor.force(&test));
        }

        /// The same, and again with each crossover pushed to either end.
        pub(crate) fn on_every_path(test: impl Fn()) {
            for processor in Self::available() {
                for costs in processor.costs.with_extremes() {
                    Self { costs, ..processor }.force(&test);
                }
            }
        }

        fn force(self, test: impl Fn()) {
            println!("{self:?}");
            FORCED.set(Some(Box::leak(Box::new(self))));
            test();
            FORCED.set(None);
        }
    }

    #[test]
    fn a_limit_lowers_the_tier_and_an_unknown_one_is_reported() {
        let best = Processor::available().pop().unwrap().tier;
        let portable = Processor::best_within("portable");
        assert!(portable.vectors.is_none() && portable.carryless.is_none());
        assert!(Processor::best_within("avx2").ifma.is_none());
        assert_eq!(Processor::best_within("avx2").tier, best.replace("avx512", "avx2"));
        for limit in ["", "avx512", "sse9"] {
            assert_eq!(Processor::best_within(limit).tier, best);
            assert_eq!(check(limit).is_err(), limit == "sse9");
        }
        assert!(cfg!(not(target_arch = "aarch64")) || best == "neon");
    }
}
