//! Polynomials over U as text.

use padic_core::internals::PolynomialInternals;
use padic_core::{Element, LocalField, Polynomial, Result};

/// The letters for the generators that a tower adds to its base.
#[derive(Clone, Debug)]
pub(crate) struct Letters {
    /// The variables of ν, of E and of the residual polynomials.
    variables: [Polynomial; 3],
}

impl Letters {
    /// a, b and z. A base that has those gets a1, b1 and z1, and so on.
    pub(crate) fn new(base: &LocalField) -> Result<Self> {
        let free = |letter: &str| -> Result<Polynomial> {
            let (mut candidate, mut index) = (base.parse(letter)?, 0);
            // A generator of the base reads as a constant.
            while candidate.degree() == 0 {
                index += 1;
                candidate = base.parse(&format!("{letter}{index}"))?;
            }
            Ok(candidate)
        };
        Ok(Self { variables: [free("a")?, free("b")?, free("z")?] })
    }

    /// K.
    pub(crate) fn base(&self) -> &LocalField {
        self.variables[0].field()
    }

    /// The names of the roots of ν and E.
    pub(crate) fn generators(&self) -> [&str; 2] {
        [self.variables[0].variable(), self.variables[1].variable()]
    }

    /// A polynomial in a.
    pub(crate) fn in_a(&self, coefficients: &[Element]) -> String {
        self.variables[0].with_coefficients(coefficients.to_vec()).to_string()
    }

    /// A polynomial in b whose coefficients are polynomials in a.
    pub(crate) fn in_b(&self, coefficients: &[Vec<Element>]) -> String {
        self.over_a(coefficients, self.variables[1].variable())
    }

    /// The same in z.
    pub(crate) fn in_z(&self, coefficients: &[Vec<Element>]) -> String {
        self.over_a(coefficients, self.variables[2].variable())
    }

    fn over_a(&self, coefficients: &[Vec<Element>], variable: &str) -> String {
        let mut sum = String::new();
        let is_present = |(_, c): &(usize, &Vec<Element>)| !c.iter().all(Element::is_zero);
        for (degree, coefficient) in coefficients.iter().enumerate().rev().filter(is_present) {
            let power =
                if degree == 1 { variable.to_owned() } else { format!("{variable}^{degree}") };
            let term = match self.in_a(coefficient) {
                constant if degree == 0 => constant,
                one if one == "1" => power,
                sum if sum.contains(' ') => format!("({sum})*{power}"),
                product => format!("{product}*{power}"),
            };
            sum += &match term.strip_prefix('-') {
                _ if sum.is_empty() => term,
                Some(negated) => format!(" - {negated}"),
                None => format!(" + {term}"),
            };
        }
        if sum.is_empty() { "0".to_owned() } else { sum }
    }
}
