//! One test polynomial, and the field it lives over.

use std::fmt;

use anyhow::{Context, Result};
use sfl_lift::{FieldOptions, LocalField, Polynomial};

use super::prediction::Prediction;

/// Q_p, or F_p((t)), where t takes the place of p in the formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Base {
    pub(crate) p: u64,
    pub(crate) is_function_field: bool,
}

impl Base {
    pub(crate) fn field(self) -> Result<LocalField> {
        let options = FieldOptions::new();
        let options = if self.is_function_field { options.with_place("t") } else { options };
        Ok(LocalField::new(self.p, &options)?)
    }

    pub(crate) fn uniformizer(self) -> String {
        if self.is_function_field { "t".into() } else { self.p.to_string() }
    }

    /// The valuation of the positive integer n; `None` where n is zero in the field.
    pub(crate) fn valuation(self, n: u64) -> Option<u64> {
        if !n.is_multiple_of(self.p) {
            return Some(0);
        }
        if self.is_function_field { None } else { self.valuation(n / self.p).map(|v| v + 1) }
    }
}

/// As in a member's name: `5`, or `t:5`.
impl fmt::Display for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_function_field { "t:" } else { "" }, self.p)
    }
}

/// A polynomial as an expression, with what is known of it in advance.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) base: Base,
    pub(crate) expression: String,
    pub(crate) predicted: Prediction,
}

impl Definition {
    pub(crate) fn expand(&self) -> Result<Polynomial> {
        Ok(self.base.field()?.parse(&self.expression)?)
    }
}

/// A member of a family, and the precision to factor it to.
#[derive(Clone, Debug)]
pub(crate) struct Member {
    /// Such as `B(7,100)`. It selects this member again.
    pub(crate) name: String,
    /// The numbers in the name, from p on.
    pub(crate) parameters: Vec<u64>,
    pub(crate) precision: u64,
    pub(crate) definition: Definition,
}

impl Member {
    pub(crate) fn polynomial(&self) -> Result<Polynomial> {
        self.definition.expand().with_context(|| self.name.clone())
    }

    pub(crate) fn base(&self) -> Base {
        self.definition.base
    }

    pub(crate) fn predicted(&self) -> &Prediction {
        &self.definition.predicted
    }
}
