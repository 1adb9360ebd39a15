//! Dense polynomials as flat arrays of words.

use std::cmp::Ordering;
use std::ops::Range;

use smallvec::SmallVec;

use crate::kernels::limbs::trimmed;
use crate::kernels::scratch::zeros;

/// Polynomials of up to this many words need no allocation. With more, moving one would call
/// `memcpy`, which costs about as much as allocating.
const INLINE_WORDS: usize = 13;

/// A dense polynomial over a [`Ring`](crate::Ring), which makes it and does its arithmetic.
///
/// It is plain data and does not know its ring, so comparing is meaningful only within one. An element
/// of the ring is a constant polynomial.
// There are `width` words for each coefficient, the constant term first, with no leading zeros. In
// every ring 0 is all zero words, and 1 is the word 1 followed by zeros.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Poly {
    words: SmallVec<[u64; INLINE_WORDS]>,
    width: usize,
}

impl Clone for Poly {
    #[inline]
    fn clone(&self) -> Self {
        Self::from_words(self.width, &self.words)
    }
}

impl Poly {
    /// The zero polynomial.
    #[inline]
    #[doc(hidden)]
    pub fn zero(width: usize) -> Self {
        Self { words: SmallVec::new(), width }
    }

    /// x^exponent.
    #[inline]
    #[doc(hidden)]
    pub fn monomial(width: usize, exponent: usize) -> Self {
        Self::build(width, exponent + 1, |words| words[exponent * width] = 1)
    }

    /// A polynomial of at most `len` coefficients, which `fill` writes over zeros.
    #[inline(always)]
    #[doc(hidden)]
    pub fn build(width: usize, len: usize, fill: impl FnOnce(&mut [u64])) -> Self {
        let count = len * width;
        let words = if count <= INLINE_WORDS {
            SmallVec::from_buf_and_len([0; INLINE_WORDS], count)
        } else {
            SmallVec::from_vec(zeros(count))
        };
        let mut poly = Self { words, width };
        fill(&mut poly.words);
        poly.trim();
        poly
    }

    /// The polynomial with these words, padded with zeros to whole coefficients.
    #[inline]
    #[doc(hidden)]
    pub fn from_words(width: usize, words: &[u64]) -> Self {
        let len = if width == 1 { words.len() } else { words.len().div_ceil(width) };
        if words.len() > INLINE_WORDS && words.len() == len * width {
            // Spares zeroing what is about to be overwritten.
            let mut poly = Self { words: SmallVec::from_vec(words.to_vec()), width };
            poly.trim();
            return poly;
        }
        Self::build(width, len, |out| out[..words.len()].copy_from_slice(words))
    }

    /// The polynomial whose coefficients have the words of `parts`, padded with zeros.
    #[doc(hidden)]
    pub fn from_coefficients(width: usize, parts: &[Self]) -> Self {
        Self::build(width, parts.len(), |words| {
            for (out, part) in words.chunks_exact_mut(width).zip(parts) {
                out[..part.words.len()].copy_from_slice(&part.words);
            }
        })
    }

    #[inline(always)]
    fn trim(&mut self) {
        let used = trimmed(&self.words).len();
        self.words.truncate(if self.width == 1 { used } else { used.next_multiple_of(self.width) });
    }

    /// Lets `change` rewrite the words, padded to at least `len` coefficients.
    #[inline(always)]
    pub(crate) fn edit(&mut self, len: usize, change: impl FnOnce(&mut [u64])) {
        if self.words.len() < len * self.width {
            self.words.resize(len * self.width, 0);
        }
        change(&mut self.words);
        self.trim();
    }

    /// The same words, read as coefficients of another width. This turns a polynomial into an
    /// element of an extension ring, and back.
    #[inline]
    #[must_use]
    #[doc(hidden)]
    pub fn regrouped(&self, width: usize) -> Self {
        Self::from_words(width, trimmed(&self.words))
    }

    /// All the words.
    #[inline(always)]
    #[doc(hidden)]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// The words of one coefficient.
    #[inline(always)]
    #[doc(hidden)]
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of coefficients.
    #[inline(always)]
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        coefficient_count(&self.words, self.width)
    }

    /// The degree, taken as 0 for the zero polynomial.
    #[inline(always)]
    pub fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }

    /// Whether this is 0.
    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.words.is_empty()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.words.len() == self.width && self.is_monic()
    }

    /// Whether the leading coefficient is 1.
    #[inline]
    pub fn is_monic(&self) -> bool {
        let top = self.words.rchunks_exact(self.width).next();
        top.is_some_and(|top| top[0] == 1 && top[1..].iter().all(|&word| word == 0))
    }

    /// The number of zero coefficients at the low end; 0 for the zero polynomial.
    pub fn low_zeros(&self) -> usize {
        self.words.iter().position(|&word| word != 0).map_or(0, |first| first / self.width)
    }

    /// The coefficients in `range`, moved down to the constant term.
    #[inline]
    #[must_use]
    pub fn slice(&self, range: Range<usize>) -> Self {
        let offset = |i: usize| i.saturating_mul(self.width).min(self.words.len());
        Self::from_words(self.width, &self.words[offset(range.start)..offset(range.end)])
    }

    /// The coefficient of x^i.
    #[inline]
    #[must_use]
    pub fn coefficient(&self, i: usize) -> Self {
        self.slice(i..i + 1)
    }

    /// The leading coefficient.
    #[inline]
    #[must_use]
    pub fn leading(&self) -> Self {
        self.coefficient(self.degree())
    }

    /// The quotient by x^count.
    #[inline]
    #[must_use]
    pub fn without_low(&self, count: usize) -> Self {
        self.slice(count..usize::MAX)
    }

    /// The product with x^count.
    #[must_use]
    pub fn times_x_power(&self, count: usize) -> Self {
        Self::build(self.width, self.len() + count, |out| {
            out[count * self.width..].copy_from_slice(&self.words)
        })
    }

    /// Reduces mod x^len.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.words.truncate(len * self.width);
        self.trim();
    }

    /// x^(len − 1) · self(1/x), after reducing mod x^len.
    #[must_use]
    pub fn reversed(&self, len: usize) -> Self {
        Self::build(self.width, len, |out| {
            for (out, coefficient) in
                out.rchunks_exact_mut(self.width).zip(self.words.chunks_exact(self.width))
            {
                out.copy_from_slice(coefficient);
            }
        })
    }
}

/// By degree, then by coefficients from the top.
impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        let size = |poly: &Self| (poly.width, poly.words.len());
        size(self)
            .cmp(&size(other))
            .then_with(|| self.words.iter().rev().cmp(other.words.iter().rev()))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The number of coefficients in `words`, sparing the division in the common case.
#[inline(always)]
pub(crate) fn coefficient_count(words: &[u64], width: usize) -> usize {
    if width <= 1 { words.len() } else { words.len() / width }
}
