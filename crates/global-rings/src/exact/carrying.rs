//! Moving a polynomial from one ring to another that has the same generators, and perhaps more.
//!
//! The rings of one field differ in the scales of their generators, and in whether the scalars are
//! polynomials in t or in 1/t. The way between them leads through the user's own generators.

use malachite::Integer;

use super::element::Element;
use super::global_ring::GlobalRing;

impl GlobalRing {
    /// Whether the field of this ring is that of `lower`, with any number of generators adjoined.
    pub(crate) fn extends(&self, lower: &Self) -> bool {
        if self == lower {
            return true;
        }
        let has_scalars = match (self.scalars.functions(), lower.scalars.functions()) {
            (None, None) => true,
            (Some(ours), Some(theirs)) if ours.name == theirs.name => match &theirs.generator {
                None => self.characteristic() == lower.characteristic(),
                Some((name, _)) => {
                    ours.constants == theirs.constants && self.generator_names()[0] == name
                }
            },
            _ => false,
        };
        let has_step = |level: usize| {
            let (theirs, ours) =
                (lower.defining_polynomial(level), self.defining_polynomial(level));
            self.steps[level].name == lower.steps[level].name
                && theirs.len() == ours.len()
                && self
                    .whole()
                    .are_proportional(&self.carried(lower, &theirs, &Element::one()).0, &ours)
        };
        has_scalars && lower.steps.len() <= self.steps.len() && (0..lower.steps.len()).all(has_step)
    }

    /// A multiple of the polynomial of the user's generator at `level`, over this ring.
    pub fn defining_polynomial(&self, level: usize) -> Vec<Element> {
        // The step holds the polynomial of the generator times its scale.
        let step = &self.steps[level];
        let term = |(c, i): (&Element, u64)| {
            self.times_scalar(&self.raised(c, level), &self.scalars.pow(&step.scale, i))
        };
        step.modulus.iter().zip(0..).map(term).collect()
    }

    /// A fraction without poles over `lower`, which this ring [`extends`](Self::extends), as one
    /// over this ring.
    pub(crate) fn carried(
        &self,
        lower: &Self,
        numerator: &[Element],
        denominator: &Element,
    ) -> (Vec<Element>, Element) {
        if self == lower || lower.is_integers() {
            return (numerator.to_vec(), denominator.clone());
        }
        let elements = numerator.iter().chain([denominator]);
        let in_generators: Vec<_> = elements.map(|c| lower.scalars_in_generators(c)).collect();
        // Between t and 1/t, all the scalars are reversed to one length, which cancels.
        let heights = in_generators.iter().flatten().map(|scalar| lower.scalars.height(scalar));
        let len = heights.max().unwrap_or(0) as usize + 1;
        let is_reversed = self.is_at_infinity() != lower.is_at_infinity();
        let (narrow, wide) = (lower.scalars.constants_degree(), self.scalars.constants_degree());
        let carry_scalar = |scalar: &Element| {
            let terms = scalar.coordinates().chunks(narrow);
            let mut coordinates =
                vec![Integer::default(); wide * if is_reversed { len } else { terms.len() }];
            for (j, term) in terms.enumerate() {
                let start = wide * if is_reversed { len - 1 - j } else { j };
                coordinates[start..][..term.len()].clone_from_slice(term);
            }
            Element::from_coordinates(coordinates)
        };
        // Instead of dividing by the scale of a monomial, multiply by that of its complement.
        let rank = in_generators.iter().map(Vec::len).max().unwrap_or(0);
        let top = self.monomial_scale(self.rank() - 1);
        let complement =
            |k| self.scalars.divide(&top, &self.monomial_scale(k)).expect("it divides");
        let complements: Vec<_> = (0..rank).map(complement).collect();
        let carry = |scalars: &Vec<Element>| {
            let scaled = |(scalar, scale)| self.scalars.mul(&carry_scalar(scalar), scale);
            self.join(&scalars.iter().zip(&complements).map(scaled).collect::<Vec<_>>())
        };
        let mut numerator: Vec<_> = in_generators.iter().map(carry).collect();
        let denominator = numerator.pop().expect("the denominator is last");
        (numerator, denominator)
    }
}
