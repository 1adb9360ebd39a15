//! How close an approximation g is to the roots of a part of the factor tree.
//!
//! The closeness of a root θ is v(g(θ)).

use montes::internals::{Cluster, Stem};
use okutsu_types::Fraction;
use okutsu_types::internals::{
    Branch, Chain, CompletionInDigits, Digits, Key, Polygon, RingInDigits, Slope, Value, fraction,
};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Primitive;
use padic_core::{Element, Error, Options, Polynomial, Result};

use crate::local_factor::LocalFactor;

/// The least value of a polynomial where a key has at least some value.
pub(crate) struct Least {
    /// In the units of the chain, times the denominator of the key's value.
    pub(crate) value: Value,
    /// Whether the polynomial has that value wherever the key has more.
    pub(crate) holds_above: bool,
    /// Whether it has it where the key has just that value, too.
    holds_at: bool,
}

pub(crate) fn least(
    g: &Primitive,
    chain: &Chain,
    phi: &Key,
    slope: Slope,
    options: &Options,
) -> Result<Least> {
    let (completion, grading) = (chain.completion(), chain.grading_above(slope, 1));
    let mut digits = completion.cheap_digits();
    loop {
        let ring = completion.checked_ring(digits, g.degree(), options)?;
        let polygon =
            Polygon::in_full(chain, phi, g.degree() / chain.degree(), &g.at(&ring), &ring);
        let values = || polygon.ordinates().map(|(s, y)| (y * slope.e + slope.value * s as i64, s));
        if let Some((value, first)) =
            values().min().filter(|(value, _)| *value < grading.value(ring.digits()))
        {
            let is_alone = values().filter(|(other, _)| *other == value).count() == 1;
            return Ok(Least { value, holds_above: first == 0, holds_at: first == 0 && is_alone });
        }
        digits = digits * 2;
    }
}

/// Measures closeness to g. It holds the primitive part of g, as both kinds of stem see it.
pub(crate) struct Closeness<'a> {
    forward: Primitive<'a>,
    reversed: Primitive<'static>,
    x: Primitive<'static>,
    /// The valuations of its constant term, unless that is 0, and of its leading coefficient.
    ends: (Option<Digits>, Digits),
    pub(crate) options: &'a Options,
}

impl<'a> Closeness<'a> {
    pub(crate) fn new(g: &'a Polynomial, options: &'a Options) -> Self {
        let (completion, forward) = (g.completion(), Primitive::new(g.completion(), g.numerator()));
        let (reversed, x) =
            (forward.reversed(), vec![Element::default(), completion.global().integer(1)]);
        let constant = |poly: &Primitive| poly.constant_valuation(completion).map(Digits::new);
        let ends = (constant(&forward), constant(&reversed).unwrap_or_default());
        Self { forward, reversed, x: Primitive::new(completion, x), ends, options }
    }

    pub(crate) fn oriented(&self, reversed: bool) -> &Primitive<'a> {
        if reversed { &self.reversed } else { &self.forward }
    }

    /// The closeness of a root of a stem, from the values there of the oriented g and of the root. For a
    /// reverse, g(θ) = reverse(g)(1/θ)·θ^deg g.
    fn closeness(
        &self,
        reversed: bool,
        value: Value,
        root_value: Value,
        ramification: i64,
    ) -> Fraction {
        let degree = if reversed { self.forward.degree() as i64 } else { 0 };
        fraction((value - root_value * degree).0, ramification)
    }

    /// The closeness of the roots of a factor, from the value there of the oriented g.
    pub(crate) fn of_factor(&self, factor: &LocalFactor, value: Value) -> Fraction {
        self.closeness(!factor.is_integral(), value, factor.pole(), factor.e() as i64)
    }

    /// The closeness of the roots of a branch, if they share it.
    pub(crate) fn of_branch(
        &self,
        stem: &Stem,
        Branch { chain, phi, cut, .. }: &Branch,
    ) -> Result<Option<Fraction>> {
        let value_of = |poly| {
            let Least { value, holds_above, .. } =
                least(poly, chain, phi, Slope::whole(*cut), self.options)?;
            Ok::<_, Error>(holds_above.then_some(value))
        };
        let root_value = if stem.is_reversed() { value_of(&self.x)? } else { Some(Value::ZERO) };
        let values = value_of(self.oriented(stem.is_reversed()))?.zip(root_value);
        Ok(values.map(|(value, root)| {
            self.closeness(stem.is_reversed(), value, root, chain.ramification())
        }))
    }

    /// The greatest closeness of a root whose valuation is in a range; `None` if it may be a root of g.
    pub(crate) fn of_valuations(
        &self,
        least: Option<Fraction>,
        most: Option<Fraction>,
    ) -> Option<Fraction> {
        let (degree, (constant, lead)) = (self.forward.degree() as i64, self.ends);
        let own = constant.map(|constant| fraction((constant - lead).0, degree));
        if own.zip(least).is_some_and(|(own, least)| own < least) {
            return constant.map(|constant| fraction(constant.0, 1));
        }
        let most = most.filter(|most| own.is_none_or(|own| *most < own))?;
        let denominator = most.denominator() as i64;
        Some(fraction(most.numerator() * degree + lead.0 * denominator, denominator))
    }

    /// The greatest closeness of a root of a cluster, for any member of the ball.
    pub(crate) fn of_cluster(&self, stem: &Stem, cluster: &Cluster) -> Result<Option<Fraction>> {
        let ((chain, phi), (flattest, steepest)) = (cluster.key(), cluster.slopes());
        let Some(root_value) = cluster.root_value() else {
            let sign = if stem.is_reversed() { -1 } else { 1 };
            let [near, far] =
                [Some(flattest), steepest].map(|slope| slope.map(|slope| valuation(slope, sign)));
            return Ok(if stem.is_reversed() {
                self.of_valuations(far, near)
            } else {
                self.of_valuations(near, far)
            });
        };
        let Least { value, holds_at, .. } =
            least(self.oriented(stem.is_reversed()), chain, phi, flattest, self.options)?;
        let e = flattest.e;
        Ok(holds_at.then(|| {
            self.closeness(stem.is_reversed(), value, root_value * e, chain.ramification() * e)
        }))
    }
}

pub(crate) fn valuation(slope: Slope, sign: i64) -> Fraction {
    fraction(sign * slope.value.0, slope.e)
}
