//! Divisors.

use finite_rings::{Options, Result};

use super::Curve;
use crate::element::Element;
use crate::field::Field;
use crate::prime::Prime;
use crate::product::Product;

/// A formal sum of places of a [`Curve`]. Arithmetic fails with `Limit` if a multiplicity would pass
/// 63 bits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Divisor(pub(super) Product);

impl Curve {
    /// The sum of some multiples of places. A place may occur several times.
    pub fn divisor(&self, terms: impl IntoIterator<Item = (Prime, i64)>) -> Result<Divisor> {
        Product::new(&self.field, terms).map(Divisor)
    }

    /// The zeros of a function less its poles.
    ///
    /// # Errors
    /// `Invalid` for 0.
    pub fn principal_divisor(&self, function: &Element, options: &Options) -> Result<Divisor> {
        let field = &self.field;
        let ideal = field.ideal(std::slice::from_ref(function), options)?;
        let mirrored = field.export(field.mirrored(function.row()));
        let orders = field.above_infinity(options)?.valuations(&mirrored, options)?;
        let infinite =
            self.places_at_infinity(options)?.into_iter().zip(orders.into_iter().flatten());
        self.divisor(ideal.factors().map(|(place, order)| (place.clone(), order)).chain(infinite))
    }

    /// (t)_∞, the poles of t.
    pub fn divisor_at_infinity(&self, options: &Options) -> Result<Divisor> {
        let places = self.places_at_infinity(options)?;
        self.divisor(places.iter().map(|place| (place.clone(), place.e() as i64)))
    }
}

impl Divisor {
    /// The function field.
    pub fn field(&self) -> &Field {
        &self.0.field
    }

    /// Its places in their order, each with its multiplicity, which is not 0.
    pub fn terms(&self) -> impl Iterator<Item = (&Prime, i64)> {
        self.0.powers()
    }

    /// The multiplicity of a place.
    pub fn multiplicity(&self, place: &Prime) -> i64 {
        self.0.exponent(place)
    }

    /// The degree over F_q.
    pub fn degree(&self) -> i128 {
        self.terms().map(|(place, count)| place.degree() as i128 * i128::from(count)).sum()
    }

    /// Whether no multiplicity is negative.
    pub fn is_effective(&self) -> bool {
        self.0.has_no_pole()
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.0.combine(&other.0, |a, b| a + b).map(Self)
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.0.combine(&other.0, |a, b| a - b).map(Self)
    }

    /// A multiple.
    pub fn times(&self, factor: i64) -> Result<Self> {
        self.0.pow(factor).map(Self)
    }
}
