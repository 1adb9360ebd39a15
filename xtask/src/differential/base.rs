//! A base field, as job keys and as PARI sets it up.

use clap::ValueEnum;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{CoprimeWith, ModPow};
use padic_core::{FieldOptions, LocalField};
use serde_json::{Map, Value, json};

use crate::random::Random;

/// Up to here, every residue is tried.
pub(super) const SEARCHED: u128 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(super) enum BaseKind {
    /// Q_p
    Padic,
    /// Unramified, Eisenstein, or one after the other
    Tower,
    /// F_q(t) at a place
    Function,
    /// A number field at a prime, given by `extension`
    Extension,
    /// An extension of F_q(t) at a place
    Curve,
}

#[derive(Clone)]
pub(super) struct Base {
    pub(super) kind: BaseKind,
    pub(super) p: u128,
    /// The keys that name the field in a job.
    pub(super) keys: Map<String, Value>,
    /// The call that makes it the judge's field.
    pub(super) setup: String,
    /// An element of valuation 1, as an operand.
    pub(super) uniformizer: String,
    /// Units whose residues generate the residue field, as operands.
    pub(super) units: Vec<String>,
    /// The degree of the residue field over F_p.
    pub(super) residue_degree: u64,
    /// The degree of the global field over Q or F_p(t), which is the cost of PARI's arithmetic.
    pub(super) degree: u64,
}

impl Base {
    pub(super) fn padic(p: u128) -> Self {
        Self {
            kind: BaseKind::Padic,
            p,
            keys: Map::from_iter([("prime".into(), json!(p.to_string()))]),
            setup: format!("use_rationals({p})"),
            uniformizer: p.to_string(),
            units: Vec::new(),
            residue_degree: 1,
            degree: 1,
        }
    }

    /// The field that the keys name.
    pub(super) fn field(&self) -> padic_core::Result<LocalField> {
        let mut options = FieldOptions::new();
        for (key, value) in &self.keys {
            let texts = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            for text in texts.iter().filter_map(Value::as_str) {
                options = match key.as_str() {
                    "unramified" => options.with_unramified(text),
                    "eisenstein" => options.with_eisenstein(text),
                    "place" => options.with_place(text),
                    "extension" => options.with_extension(text),
                    "at" => options.with_at(text),
                    _ => options,
                };
            }
        }
        local_extensions::base_field(self.p, &options)
    }

    pub(super) fn has_characteristic_p(&self) -> bool {
        self.keys.contains_key("place")
    }

    /// The size of the residue field, if every residue can be tried.
    pub(super) fn small_residue_count(&self) -> Option<u128> {
        self.p.checked_pow(self.residue_degree as u32).filter(|q| *q <= SEARCHED)
    }

    /// The lower coefficients, the constant first, of a monic polynomial of degree 1, 2 or 3 that
    /// is not x and stays irreducible over an extension of F_p of degree `over`.
    pub(super) fn irreducible(
        &self,
        degree: u64,
        over: u64,
        random: &mut Random,
    ) -> Option<Vec<u128>> {
        let p = self.p;
        if !degree.coprime_with(over) || (degree == 3 && p > SEARCHED) {
            return None;
        }
        loop {
            let mut lower: Vec<_> =
                (0..degree).map(|_| u128::from(random.below(1000)) % p).collect();
            let is_irreducible = if degree == 1 {
                lower[0] != 0
            } else if p > SEARCHED {
                // Euler's criterion for x² + c.
                lower[1] = 0;
                let [square, exponent, p] = [(p - lower[0]) % p, p / 2, p].map(Natural::from);
                square.mod_pow(exponent, &p) + Natural::from(1u32) == p
            } else {
                (0..p).all(|x| lower.iter().rev().fold(1, |sum, c| (sum * x + c) % p) != 0)
            };
            if is_irreducible {
                return Some(lower);
            }
        }
    }
}
