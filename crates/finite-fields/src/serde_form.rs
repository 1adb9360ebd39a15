//! The serialized forms, which the crate's documentation describes. They are a promise.

use finite_rings::internals::check_limit;
use finite_rings::{Error, Integer, Limits, Natural, Poly, Result, Ring};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::conjugates::tower;
use crate::types::{FieldElement, FieldPolynomial, FiniteField};

/// The coordinates of an element over F_p, in decimal.
type Coordinates = Vec<String>;

#[derive(Serialize, Deserialize)]
#[serde(rename = "FiniteField", deny_unknown_fields)]
struct FieldForm {
    prime: String,
    moduli: Vec<Vec<Coordinates>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "FieldElement", deny_unknown_fields)]
struct ElementForm {
    field: FiniteField,
    coordinates: Coordinates,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "FieldPolynomial", deny_unknown_fields)]
struct PolynomialForm {
    field: FiniteField,
    coefficients: Vec<Coordinates>,
}

fn write_element(field: &Ring, element: &Poly) -> Coordinates {
    let mut coordinates: Vec<_> = field.coordinates(element.words()).collect();
    coordinates.resize(field.dimension(), Integer::default());
    coordinates.iter().map(Integer::to_string).collect()
}

fn write_polynomial(field: &Ring, poly: &Poly) -> Vec<Coordinates> {
    (0..poly.len()).map(|i| write_element(field, &poly.coefficient(i))).collect()
}

fn read_natural(text: &str) -> Result<Natural> {
    let digits = Some(text).filter(|text| text.bytes().all(|byte| byte.is_ascii_digit()));
    digits
        .and_then(|digits| digits.parse().ok())
        .ok_or_else(|| Error::invalid(format!("{text:.40} is not a natural number in decimal")))
}

fn read_polynomial(field: &FiniteField, coefficients: &[Coordinates]) -> Result<Poly> {
    let (p, degree) = (field.characteristic(), field.degree());
    if let Some(wrong) = coefficients.iter().find(|coordinates| coordinates.len() != degree) {
        let problem =
            format!("an element of {field} has {degree} coordinates, not {}", wrong.len());
        return Err(Error::invalid(problem));
    }
    let residue = |text: &String| match read_natural(text)? {
        residue if residue < p => Ok(Integer::from(residue)),
        _ => Err(Error::invalid(format!("the coordinate {text:.40} is not below {p}"))),
    };
    let flat: Vec<_> = coefficients.iter().flatten().map(residue).collect::<Result<_>>()?;
    Ok(field.ring.poly_from_coordinates(flat.chunks(degree)))
}

impl FieldForm {
    fn of(field: &FiniteField) -> Self {
        let mut moduli: Vec<_> = tower(&field.ring)
            .filter_map(Ring::defining_modulus)
            .map(|modulus| write_polynomial(modulus.ring(), modulus.poly()))
            .collect();
        moduli.reverse();
        Self { prime: field.characteristic().to_string(), moduli }
    }

    fn read(self) -> Result<FiniteField> {
        let (height, limit) = (self.moduli.len() as u64, Limits::default().max_nesting as u64);
        check_limit("the height of the tower", height, limit, "max_nesting")?;
        self.moduli
            .iter()
            .try_fold(FiniteField::prime(read_natural(&self.prime)?)?, |base, modulus| {
                base.extension(&base.wrap_polynomial(read_polynomial(&base, modulus)?))
            })
    }
}

impl ElementForm {
    fn of(element: &FieldElement) -> Self {
        let FieldElement { field, value } = element;
        Self { field: field.clone(), coordinates: write_element(&field.ring, value) }
    }

    fn read(self) -> Result<FieldElement> {
        Ok(self.field.wrap_element(read_polynomial(&self.field, &[self.coordinates])?))
    }
}

impl PolynomialForm {
    fn of(polynomial: &FieldPolynomial) -> Self {
        let FieldPolynomial { field, poly } = polynomial;
        Self { field: field.clone(), coefficients: write_polynomial(&field.ring, poly) }
    }

    fn read(self) -> Result<FieldPolynomial> {
        Ok(self.field.wrap_polynomial(read_polynomial(&self.field, &self.coefficients)?))
    }
}

macro_rules! through_form {
    ($($type:ty => $form:ty),+) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                <$form>::of(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(source: D) -> std::result::Result<Self, D::Error> {
                <$form>::deserialize(source)?.read().map_err(serde::de::Error::custom)
            }
        }
    )+};
}

through_form!(FiniteField => FieldForm, FieldElement => ElementForm, FieldPolynomial => PolynomialForm);
