//! Arithmetic modulo a fixed polynomial.

use std::sync::atomic::{AtomicU32, Ordering};

use malachite::Natural;

use super::division::{reciprocal, split, tail};
use super::poly::Poly;
use super::short_tail::ShortTail;
use super::types::{Kind, Modulus, Reciprocal, Ring, Shortcut};
use crate::error::Result;
use crate::kernels::isa::Processor;
use crate::kernels::ntt::{Plan, Spectrum, SpectrumCache};
use crate::kernels::scratch::{scratch, zeros};
use crate::kernels::{lanes, powers, shorts};
use crate::locks::OnceBox;
use crate::options::{Options, Watch};
use crate::tuning::{
    SHORT_DIVISOR_DEGREE, SHORT_DIVISOR_USE, TABLE_LIMBS, TABLE_USE, TRANSFORM_LEN,
};

/// A remainder that is a factor in many modular products.
#[derive(Debug)]
pub struct Multiplier {
    poly: Poly,
    spectrum: SpectrumCache,
    shoup: Option<Shoup>,
}

/// For a factor b and a divisor f of degree m, the quotient of a·b is the high half of a·⌊b·x^m/f⌋.
/// The remainder is then short, so it is enough to know it modulo some x^n − 1.
#[derive(Debug)]
struct Shoup {
    whole: Plan,
    wrapped: Plan,
    scaled_quotient: Spectrum,
    factor: Spectrum,
    negated_divisor: Spectrum,
}

impl Modulus {
    /// Prepares `poly`, of positive degree. This costs next to nothing until it is used.
    ///
    /// # Panics
    ///
    /// If `poly` is not monic.
    #[inline]
    pub fn new(ring: &Ring, poly: Poly) -> Self {
        Self {
            newton_threshold: ring.newton_threshold(tail(&poly), true),
            ring: ring.clone(),
            poly,
            reciprocal: OnceBox::new(),
            uses: AtomicU32::new(0),
            shortcut: OnceBox::new(),
        }
    }

    /// The ring of coefficients.
    #[inline]
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The divisor.
    #[inline]
    pub fn poly(&self) -> &Poly {
        &self.poly
    }

    #[inline]
    fn tail(&self) -> &[u64] {
        &self.poly.words()[..self.poly.words().len() - self.poly.width()]
    }

    /// Leaves the quotient above the remainder.
    #[inline]
    fn divide_in_place(&self, a: &mut [u64]) {
        let tail = self.tail();
        let Some(quotient_words @ 1..) = a.len().checked_sub(tail.len()) else { return };
        if tail.len().min(quotient_words) < self.newton_threshold.saturating_mul(self.poly.width())
        {
            return self.ring.divide_words_classically(a, tail, true);
        }
        let prepare = || Box::new(Reciprocal::new(&self.ring, tail, self.poly.degree()));
        self.reciprocal.get_or_init(prepare).divide(&self.ring, a, tail, true);
    }

    /// The shortcut for a dividend of this many words, once there have been enough such.
    #[inline]
    fn shortcut(&self, words: usize) -> Option<&Shortcut> {
        let m = self.tail().len();
        if m < SHORT_DIVISOR_DEGREE || !(m + m / 4 + 1..=2 * m).contains(&words) {
            return None;
        }
        self.shortcut.get().or_else(|| self.count_use())
    }

    fn count_use(&self) -> Option<&Shortcut> {
        // A count that is lost to another thread only delays the shortcut.
        let uses = self.uses.load(Ordering::Relaxed).saturating_add(1);
        self.uses.store(uses, Ordering::Relaxed);
        let shortcut = match &self.ring.0 {
            Kind::Word(modulus) if uses == SHORT_DIVISOR_USE => {
                let (tail, costs) = (self.tail(), &Processor::current().costs);
                let longest =
                    if modulus.value() == 2 { costs.packed_binary_len } else { usize::MAX };
                let suits = tail.len() <= longest.min(costs.short_divisor_len)
                    && shorts::sums_fit(tail.len(), modulus.value());
                let isa = modulus.floats().filter(|_| suits)?;
                let reciprocal = reciprocal(&self.ring, tail, tail.len());
                Shortcut::Shorts(shorts::Divisor::new(isa, tail, &reciprocal, modulus.value()))
            }
            Kind::Multiword(residues) if uses == SHORT_DIVISOR_USE => {
                Shortcut::ShortTail(ShortTail::new(residues, self.tail())?)
            }
            Kind::Multiword(_) if uses == TABLE_USE => Shortcut::Table(self.table()?),
            _ => return None,
        };
        Some(self.shortcut.get_or_init(|| Box::new(shortcut)))
    }

    fn table(&self) -> Option<lanes::Rows> {
        let (tail, m, width) = (self.tail(), self.poly.degree(), self.poly.width());
        let Kind::Multiword(residues) = &self.ring.0 else { return None };
        residues.lanes(m).filter(|_| m * tail.len() <= TABLE_LIMBS)?;
        let (mut rows, mut multiple) = (zeros(m * tail.len()), zeros(tail.len()));
        self.ring.sub_words(&mut rows[..tail.len()], tail);
        for start in (tail.len()..rows.len()).step_by(tail.len()) {
            self.ring.mul_words(&mut multiple, &rows[start - width..start], tail, 0, None);
            rows.copy_within(start - tail.len()..start - width, start + width);
            self.ring.sub_words(&mut rows[start..][..tail.len()], &multiple);
        }
        residues.rows_in_lanes(&rows, m)
    }

    /// Leaves the remainder in the low coefficients, and anything above it.
    #[inline]
    pub(super) fn reduce_in_place(&self, a: &mut [u64]) {
        match self.shortcut(a.len()) {
            Some(shortcut) => self.take_shortcut(shortcut, a),
            None => self.divide_in_place(a),
        }
    }

    fn take_shortcut(&self, shortcut: &Shortcut, a: &mut [u64]) {
        scratch!(part, self.tail().len());
        match (shortcut, &self.ring.0) {
            (Shortcut::Shorts(divisor), _) => {
                divisor.remainder(part, a, None);
                a[..part.len()].copy_from_slice(part);
            }
            (Shortcut::Table(rows), Kind::Multiword(residues)) => {
                let (low, high) = a.split_at_mut(part.len());
                residues.combine_in_lanes(rows, part, high);
                self.ring.add_words(low, part);
            }
            (Shortcut::ShortTail(tail), Kind::Multiword(residues)) => tail.reduce(residues, a),
            _ => unreachable!("the other shortcuts are made for several limbs only"),
        }
    }

    /// The quotient and remainder.
    #[inline]
    pub fn div_rem(&self, a: Poly) -> (Poly, Poly) {
        self.ring.check(&a);
        split(a, self.poly.degree(), |a| self.divide_in_place(a))
    }

    /// The remainder.
    #[inline]
    pub fn rem(&self, mut a: Poly) -> Poly {
        self.ring.check(&a);
        a.edit(0, |a| self.reduce_in_place(a));
        a.truncate(self.poly.degree());
        a
    }

    /// The remainder of a·b.
    #[inline]
    pub fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.mul_cached(a, b, None)
    }

    fn mul_cached(&self, a: &Poly, b: &Poly, cache: Option<&SpectrumCache>) -> Poly {
        self.ring.check(a);
        self.ring.check(b);
        let (width, m, a, b) = (self.poly.width(), self.tail().len(), a.words(), b.words());
        let len = (a.len() + b.len()).saturating_sub(width);
        let shortcut = self.shortcut(len);
        if let Some(Shortcut::Shorts(divisor)) = shortcut
            && a.len().max(b.len()) <= m
        {
            return Poly::build(1, m, |out| divisor.remainder(out, a, Some(b)));
        }
        scratch!(product, len);
        self.ring.mul_words(product, a, b, 0, cache);
        match shortcut {
            Some(shortcut) => self.take_shortcut(shortcut, product),
            None => self.divide_in_place(product),
        }
        Poly::from_words(width, &product[..m.min(len)])
    }

    /// Prepares the remainder `b` for [`mul_by`](Self::mul_by).
    #[doc(hidden)]
    pub fn multiplier(&self, b: &Poly) -> Multiplier {
        Multiplier { poly: b.clone(), spectrum: SpectrumCache::default(), shoup: self.shoup(b) }
    }

    fn shoup(&self, b: &Poly) -> Option<Shoup> {
        let (Kind::Word(modulus), m) = (&self.ring.0, self.poly.degree()) else { return None };
        if m <= TRANSFORM_LEN || modulus.value() == 2 || !(m / 2..=m).contains(&b.len()) {
            return None;
        }
        let whole = Plan::new(2 * m - 1, 0..2 * m - 1, modulus.bits(), 2 * m);
        let wrapped = Plan::cyclic(m, modulus.bits(), 2 * m);
        (whole.cycles(2) + wrapped.cycles(2) < 1.7 * modulus.product_cycles(m)).then(|| {
            let mut negated = self.ring.neg(&self.poly).words().to_vec();
            if m == wrapped.points() {
                negated[0] = modulus.sub(negated[0], 1);
                negated.pop();
            }
            Shoup {
                whole,
                wrapped,
                scaled_quotient: whole.spectrum(self.div_rem(b.times_x_power(m)).0.words()),
                factor: wrapped.spectrum(b.words()),
                negated_divisor: wrapped.spectrum(&negated),
            }
        })
    }

    /// The remainder of a·b, for a multiplier of this modulus.
    #[doc(hidden)]
    pub fn mul_by(&self, a: &Poly, b: &Multiplier) -> Poly {
        let m = self.poly.degree();
        let (Some(shoup), Kind::Word(modulus)) =
            (b.shoup.as_ref().filter(|_| (m / 4..=m).contains(&a.len())), &self.ring.0)
        else {
            return self.mul_cached(a, &b.poly, Some(&b.spectrum));
        };
        let a = shoup.whole.spectrum(a.words());
        Poly::build(1, m, |out| {
            let quotient = &mut out[..m - 1];
            shoup
                .whole
                .dot(&[(&a, &shoup.scaled_quotient)], m..2 * m - 1)
                .reduce_into(quotient, m, modulus);
            let quotient = shoup.wrapped.spectrum(quotient);
            let pairs = [(&a, &shoup.factor), (&quotient, &shoup.negated_divisor)];
            shoup.wrapped.dot(&pairs, 0..m).reduce_into(out, 0, modulus);
        })
    }

    /// The remainder of base^exponent.
    ///
    /// # Errors
    ///
    /// Only when `options` is cancelled or its deadline passes.
    pub fn pow(&self, base: &Poly, exponent: &Natural, options: &Options) -> Result<Poly> {
        if *exponent == 0u32 {
            return Ok(self.rem(self.ring.one()));
        }
        // A product with a linear base costs too little to be worth saving.
        let base = self.rem(base.clone());
        let window = if base.len() <= 2 && self.poly.degree() > 2 {
            1
        } else {
            powers::window_for(exponent)
        };
        let x = self.ring.x();
        powers::power(base, exponent, window, |a, b| {
            options.checkpoint()?;
            Ok(if *b == x { self.rem(a.times_x_power(1)) } else { self.mul(a, b) })
        })
    }
}
