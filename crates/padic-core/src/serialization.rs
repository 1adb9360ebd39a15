//! The `serde` forms. They are a promise: a later release reads what any earlier one wrote.
//!
//! A precision is stored as a number, not as `O(π^N)`, so that it does not depend on which
//! uniformizer a release picks.

use std::fmt;

use finite_rings::{Error, Integer, Limits, Result};
use serde::de::{Error as _, MapAccess, Visitor};
use serde::ser::{Error as _, SerializeMap};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::field::FieldOptions;
use crate::local_field::LocalField;
use crate::number::Number;
use crate::polynomial::Polynomial;

/// A written-out constant takes at most this many bits of the limit on expressions for each byte.
const BITS_PER_BYTE: u64 = 1 << 10;
const KEYS: &[&str] =
    &["prime", "unramified", "place", "eisenstein", "extension", "at", "variable"];

/// A map with the keys that are set. Unlike a struct, it can gain keys in formats without names.
#[derive(Default)]
struct FieldForm {
    prime: Option<String>,
    options: FieldOptions,
}

impl FieldForm {
    fn texts(&mut self) -> [(&'static str, &mut Option<String>); 6] {
        let FieldOptions { unramified, place, eisenstein, at, variable, extension: _ } =
            &mut self.options;
        [
            ("prime", &mut self.prime),
            ("unramified", unramified),
            ("place", place),
            ("eisenstein", eisenstein),
            ("at", at),
            ("variable", variable),
        ]
    }

    fn write<S: Serializer>(mut self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let extension = std::mem::take(&mut self.options.extension);
        let texts = self.texts().map(|(key, text)| Some((key, text.take()?)));
        let len = texts.iter().flatten().count() + usize::from(!extension.is_empty());
        let mut map = serializer.serialize_map(Some(len))?;
        texts.iter().flatten().try_for_each(|(key, text)| map.serialize_entry(key, text))?;
        if !extension.is_empty() {
            map.serialize_entry("extension", &extension)?;
        }
        map.end()
    }
}

impl<'de> Visitor<'de> for FieldForm {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map that describes a local field")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            if key == "extension" {
                self.options.extension = map.next_value()?;
                continue;
            }
            let known = self.texts().into_iter().find(|(known, _)| *known == key);
            let (key, text) = known.ok_or_else(|| A::Error::unknown_field(&key, KEYS))?;
            if text.replace(map.next_value()?).is_some() {
                return Err(A::Error::duplicate_field(key));
            }
        }
        Ok(self)
    }
}

impl Serialize for FieldOptions {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        FieldForm { prime: None, options: self.clone() }.write(serializer)
    }
}

/// It also reads the options out of the form of a [`LocalField`].
impl<'de> Deserialize<'de> for FieldOptions {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        Ok(deserializer.deserialize_map(FieldForm::default())?.options)
    }
}

/// Refuses a field with an `extension`, which this crate could not rebuild.
impl Serialize for LocalField {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        if self.has_extension() {
            return Err(S::Error::custom(
                "a field with an extension could not be read back; store its prime and its \
                 field_options(), and its numbers and polynomials as text",
            ));
        }
        FieldForm { prime: Some(self.prime().to_string()), options: self.field_options() }
            .write(serializer)
    }
}

impl<'de> Deserialize<'de> for LocalField {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        let FieldForm { prime, options } = deserializer.deserialize_map(FieldForm::default())?;
        let prime = prime.ok_or_else(|| D::Error::missing_field("prime"))?.parse::<Integer>();
        let prime = prime.map_err(|()| D::Error::custom("the prime must be a decimal integer"))?;
        Self::new(prime, &options).map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Coefficient {
    value: String,
    precision: Option<i64>,
}

impl Coefficient {
    fn of(number: &Number) -> Self {
        Self { value: number.to_exact().to_string(), precision: number.precision() }
    }

    fn read(&self, field: &LocalField) -> Result<Number> {
        let mut limits = Limits::default();
        let written_out = BITS_PER_BYTE.saturating_mul(self.value.len() as u64);
        limits.max_expression_bits = limits.max_expression_bits.max(written_out);
        let centre = Number::from_constant(&field.parse_with(&self.value, &limits)?)?;
        self.precision.map_or(Ok(centre.clone()), |precision| centre.with_precision(precision))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Number", deny_unknown_fields)]
struct NumberForm {
    field: LocalField,
    value: String,
    precision: Option<i64>,
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let Coefficient { value, precision } = Coefficient::of(self);
        NumberForm { field: self.field().clone(), value, precision }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        let NumberForm { field, value, precision } = NumberForm::deserialize(deserializer)?;
        Coefficient { value, precision }.read(&field).map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Polynomial", deny_unknown_fields)]
struct PolynomialForm {
    field: LocalField,
    variable: String,
    coefficients: Vec<Coefficient>,
}

impl PolynomialForm {
    fn read(&self) -> Result<Polynomial> {
        let variable = self.field.parse(&self.variable)?;
        if variable.degree() != 1 || variable.variable() != self.variable {
            return Err(Error::invalid("the variable must be a name, and that of no generator"));
        }
        let coefficients = self.coefficients.iter().map(|c| c.read(&self.field));
        Ok(variable.with_numbers(&coefficients.collect::<Result<Vec<_>>>()?))
    }
}

impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let numbers = self.coefficients().map_err(S::Error::custom)?;
        let (field, variable) = (self.field().clone(), self.variable().into());
        let coefficients = numbers.iter().map(Coefficient::of).collect();
        PolynomialForm { field, variable, coefficients }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Polynomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        PolynomialForm::deserialize(deserializer)?.read().map_err(D::Error::custom)
    }
}
