//! Exact squarefree decomposition, by Musser's method.

use finite_rings::{Options, Result};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Pow;

use super::element::{Element, trimmed};
use super::gcd::Gcd;
use super::global_ring::GlobalRing;

impl GlobalRing {
    /// Coprime squarefree polynomials with multiplicities, whose product is the non-zero `f` up to a
    /// constant. They stay squarefree over the completion, which is a separable extension.
    pub fn squarefree_parts(
        &self,
        f: &[Element],
        options: &Options,
    ) -> Result<Vec<(Vec<Element>, usize)>> {
        if f.len() <= 1 {
            return Ok(Vec::new());
        }
        // F_q(t) is not perfect: x^p − t is squarefree with derivative 0. But no irreducible
        // polynomial of F_q[t, x] has both partial derivatives 0.
        let Gcd { divisor: mut repeated, cofactors: [mut radical, _] } =
            self.gcd(f, &self.derivative(f), options)?;
        if self.is_function_ring() && repeated.len() > 1 {
            let gcd = self.gcd(
                &repeated,
                &self.derivative_in_t(&self.primitive_part(f.to_vec())),
                options,
            )?;
            (repeated, radical) = (gcd.divisor, self.mul_polys(&radical, &gcd.cofactors[0]));
        }

        if repeated.len() == 1 {
            return Ok(vec![(radical, 1)]);
        }

        // `radical` has the factors of multiplicity at least the current one and prime to p.
        let mut parts = Vec::new();
        let mut multiplicity = 1;
        while radical.len() > 1 {
            let Gcd { divisor, cofactors: [part, rest] } =
                self.gcd(&radical, &repeated, options)?;
            if part.len() > 1 {
                parts.push((part, multiplicity));
            }
            (radical, repeated, multiplicity) = (divisor, rest, multiplicity + 1);
        }
        if repeated.len() > 1 {
            let p = usize::try_from(&self.prime).expect("p is at most the degree of a p-th power");
            let root = self.pth_root(&self.primitive_part(repeated), p);
            parts.extend(
                self.squarefree_parts(&root, options)?
                    .into_iter()
                    .map(|(part, count)| (part, count * p)),
            );
        }
        Ok(parts)
    }

    fn derivative_in_t(&self, f: &[Element]) -> Vec<Element> {
        let d = self.unramified_degree();
        let derive = |c: &Element| {
            self.element(
                c.coordinates().iter().enumerate().skip(d).map(|(k, n)| n * Integer::from(k / d)),
            )
        };
        trimmed(f.iter().map(derive).collect())
    }

    /// The root of a p-th power in F_q\[t, x\].
    fn pth_root(&self, f: &[Element], p: usize) -> Vec<Element> {
        let (constants, d) = (self.constants(), self.unramified_degree());
        let exponent = (&self.prime).pow(d as u64 - 1);
        let root = |c: &Element| {
            let poly = c.to_poly(&constants);
            let terms: Vec<_> = (0..poly.len())
                .step_by(p)
                .map(|j| constants.pow_natural(&poly.coefficient(j), &exponent))
                .collect();
            Element::from_poly(
                &finite_rings::Poly::from_coefficients(constants.width(), &terms),
                &constants,
            )
        };
        f.iter().step_by(p).map(root).collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::{FieldOptions, LocalField, Options};

    fn check(field: &LocalField, parts: &[(&str, usize)]) {
        let product: Vec<_> =
            parts.iter().map(|(text, count)| format!("({text})^{count}")).collect();
        let global = field.completion.global();
        let f = field.parse(&product.join("*")).unwrap();
        let mut found = global.squarefree_parts(f.numerator(), &Options::new()).unwrap();
        found.sort_by_key(|part| part.1);
        assert_eq!(found.len(), parts.len());
        for ((part, count), (text, expected_count)) in found.iter().zip(parts) {
            let expected = field.parse(text).unwrap();
            let expected = expected.numerator();
            assert_eq!(count, expected_count);
            assert_eq!(
                global.scale(part, expected.last().unwrap()),
                global.scale(expected, part.last().unwrap())
            );
        }
    }

    #[test]
    fn over_the_rationals_and_number_fields() {
        check(
            &LocalField::padic(3).unwrap(),
            &[("6*x^2 - 4", 1), ("3^90*x + 2^200", 2), ("x*(x + 1)", 5)],
        );
        let options =
            FieldOptions::new().with_unramified("a^2 + a + 1").with_eisenstein("b^2 + 2*b + 2*a");
        check(
            &LocalField::new(2, &options).unwrap(),
            &[("x^2 + a", 1), ("(3 + b)*x^2 + 7^30*a*x - b", 3)],
        );
    }

    #[test]
    fn inseparable_factors_and_pth_powers() {
        let over = |p, options: FieldOptions| LocalField::new(p, &options.with_place("t")).unwrap();
        let parts = [
            ("(x^3 - t)*(t + 1)", 1),
            ("t*x^9 + t^2*x^3 + 1", 2),
            ("x + t^40", 3),
            ("x^2 + t", 4),
            ("x^3 + t^2", 9),
        ];
        check(&over(3, FieldOptions::new()), &parts);
        check(
            &over(2, FieldOptions::new().with_unramified("a^3 + a + 1")),
            &[("x^2 + a*t", 1), ("a*t*x + a + 1", 6)],
        );
    }
}
