//! The places above 1/t, as those above t on the mirrored curve.

use std::sync::Arc;

use finite_rings::{Options, Result};

use crate::completion::Above;
use crate::field::Field;
use crate::row::Row;
use crate::scalars::Scalar;

impl Field {
    /// The same row with 1/t in place of t, in lowest terms.
    pub(crate) fn mirrored(&self, row: Row) -> Row {
        let (constants, all) = (self.constants(), row.numerator.iter().chain([&row.denominator]));
        let len = all.map(|c| self.scalars().height(c)).max().unwrap_or(0) as usize + 1;
        let reversed =
            |c: &Scalar| Scalar::from_poly(&c.to_poly(constants).reversed(len), constants);
        let numerator = row.numerator.iter().map(reversed).collect();
        (&self.export(Row { numerator, denominator: reversed(&row.denominator) })).into()
    }

    /// The field of F(1/t, x).
    pub(crate) fn mirror(&self) -> &Self {
        let make = || Self::unchecked(&self.export(self.mirrored(self.polynomial().into())));
        self.known().mirror.get_or_init(make)
    }

    /// t.
    pub(super) fn coordinate(&self) -> Scalar {
        Scalar::from_poly(&self.constants().x(), self.constants())
    }

    pub(super) fn above_infinity(&self, options: &Options) -> Result<Arc<Above>> {
        self.mirror().above(&self.coordinate(), options)
    }
}
