//! An expression that divides by the variable, such as `1/x + 1`, as one polynomial over another.

use finite_rings::Result;

use super::evaluate::Evaluator;
use super::tree::{Node, Shape};

/// A numerator, and a denominator unless that is 1.
type Fraction<'a> = (Node<'a>, Option<Node<'a>>);

impl Evaluator<'_> {
    /// Moves every divisor that holds the variable into one denominator. Nothing is cancelled.
    pub(super) fn over_one_denominator<'a>(&self, node: Node<'a>) -> Result<Fraction<'a>> {
        let at = |shape| Node { shape, offset: node.offset };
        let split = |nodes: Vec<Node<'a>>| {
            nodes
                .into_iter()
                .map(|node| self.over_one_denominator(node))
                .collect::<Result<Vec<_>>>()
        };
        Ok(match node.shape {
            Shape::Negation(inner) => {
                let (above, below) = self.over_one_denominator(*inner)?;
                (above.negated_if(true), below)
            }
            Shape::Product(factors) => {
                let (above, below): (_, Vec<_>) = split(factors)?.into_iter().unzip();
                let below: Vec<_> = below.into_iter().flatten().collect();
                (at(Shape::Product(above)), (!below.is_empty()).then(|| at(Shape::Product(below))))
            }
            Shape::Sum(terms) => self.sum_of_fractions(split(terms)?)?,
            Shape::Power(base, exponent @ 0..) => {
                let (above, below) = self.over_one_denominator(*base)?;
                (above.power(exponent), below.map(|below| below.power(exponent)))
            }
            Shape::Power(base, exponent) => {
                let (offset, (above, below)) = (base.offset, self.over_one_denominator(*base)?);
                let value = self.value(&above)?;
                let has_variable = value.degree() > 0;
                let divisor = Node { shape: Shape::Expanded(Box::new(value)), offset };
                let below =
                    below.unwrap_or(at(Shape::Number("1"))).power(exponent.saturating_neg());
                match has_variable {
                    true => (below, Some(divisor.power(exponent.saturating_neg()))),
                    false => (at(Shape::Product(vec![below, divisor.power(exponent)])), None),
                }
            }
            shape => (at(shape), None),
        })
    }

    /// In halves, so that the denominators are multiplied over a balanced tree.
    fn sum_of_fractions<'a>(&self, mut terms: Vec<Fraction<'a>>) -> Result<Fraction<'a>> {
        let offset = terms[0].0.offset;
        let at = |shape| Node { shape, offset };
        if terms.iter().all(|(_, below)| below.is_none()) {
            return Ok((at(Shape::Sum(terms.into_iter().map(|(above, _)| above).collect())), None));
        }
        if terms.len() == 1 {
            return Ok(terms.remove(0));
        }
        let right = terms.split_off(terms.len() / 2);
        let ((a, b), (c, d)) = (self.sum_of_fractions(terms)?, self.sum_of_fractions(right)?);
        let value = |below: Option<Node>| self.value(&below.unwrap_or(at(Shape::Number("1"))));
        let (b, d) = (Box::new(value(b)?), Box::new(value(d)?));
        let times = |node, value| at(Shape::Product(vec![node, at(Shape::Expanded(value))]));
        let above = at(Shape::Sum(vec![times(a, d.clone()), times(c, b.clone())]));
        // Expanding now keeps the tree as small as the limit on one value.
        let above = at(Shape::Expanded(Box::new(self.value(&above)?)));
        Ok((above, Some(times(at(Shape::Expanded(b)), d))))
    }
}
