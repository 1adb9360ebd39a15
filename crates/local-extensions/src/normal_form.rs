//! Monge's reduction: the least of the polynomials b^e + Σ D_σ·π^(1 + σ div e)·b^(σ mod e) that
//! define a field.
//!
//! No characteristic polynomial is computed. The search holds a generator in a fixed ring O_L and
//! the digits chosen so far, and reads the next digit off the value of their polynomial there.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::ControlFlow;

use finite_rings::{Options, Poly, Result, Ring, Watch};
use okutsu_types::internals::{Digits, Value};
use padic_core::internals::derivative_inverse;

use crate::additive::AdditiveMap;
use crate::bug;
use crate::eisenstein::Eisenstein;
use crate::leading::LeastConstant;
use crate::point::Point;
use crate::ramification::Ramification;
use crate::unramified::Unramified;

/// What the digits D_σ are polynomials in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Generator {
    /// The root a of ν, so that the result is Eisenstein over U.
    Unramified,
    /// An α with ν(α) = b, so that the result is a polynomial in α over K. It needs f > 1.
    Whole,
}

#[derive(Clone, Debug)]
pub(crate) struct NormalForm {
    /// Σ D_σ·x^σ, over F_q.
    pub(crate) digits: Poly,
    /// The number of generators that give these digits, which is that of the automorphisms.
    pub(crate) automorphisms: usize,
}

impl NormalForm {
    /// For an E with its significant digits.
    pub(crate) fn of(
        eisenstein: &Eisenstein,
        ramification: &Ramification,
        generator: Generator,
        options: &Options,
    ) -> Result<Self> {
        let (residue, e) = (eisenstein.unramified().residue_field(), eisenstein.degree());
        let least = LeastConstant::new(residue, e, &eisenstein.constant(), options)?;
        if ramification.wild_prime().is_none() {
            return Ok(Self { automorphisms: least.count(), digits: least.constant });
        }
        let starts = least.polynomials(eisenstein, ramification, options)?;
        let mut search = Search::new(&starts[0], generator, options)?;
        let found = search.branch(starts.len(), |search, i| {
            let node = search.start(&starts[i]);
            search.descend(&starts[i], node)
        })?;
        let Tally { digits, count } =
            found.continue_value().flatten().ok_or_else(|| bug("the reduction found nothing"))?;
        Ok(Self { digits, automorphisms: count })
    }

    /// b^e + Σ D_σ·π^(1 + σ div e)·b^(σ mod e), with the digits of least coordinates.
    pub(crate) fn poly(&self, unramified: &Unramified, e: usize) -> Poly {
        let ring = unramified.ring();
        let row = |i: usize| unramified.lift(&self.digits.slice(i * e..(i + 1) * e));
        let rows = (0..self.digits.len().div_ceil(e)).map(|i| (i, row(i)));
        rows.fold(Poly::monomial(ring.width(), e), |sum, (i, row)| match row.is_zero() {
            true => sum,
            false => ring.add(&sum, &unramified.shift(&row, Digits(1 + i as i64))),
        })
    }
}

/// A generator, and the digits that it has so far.
#[derive(Clone)]
struct Node {
    /// α; for [`Generator::Unramified`], the uniformizer.
    generator: Poly,
    /// Those before `position`.
    digits: Poly,
    position: usize,
    /// The polynomial of the digits.
    poly: Poly,
}

/// The least digits in a part of the search, and how many generators there have them.
#[derive(Clone)]
struct Tally {
    digits: Poly,
    count: usize,
}

/// An automorphism takes an earlier choice at the branching of this depth to the current one, so
/// the rest of the current one need not be searched.
struct SameAs {
    depth: usize,
    choice: usize,
}

type Outcome = ControlFlow<SameAs, Option<Tally>>;

struct Search<'a> {
    e: usize,
    /// F_q.
    field: Ring,
    generator: Generator,
    ramification: Ramification,
    /// What the move of each level adds to its digit, for the levels that were needed.
    effects: HashMap<u64, AdditiveMap>,
    /// The positions at which a move can leave the digit as it is, so that the search branches.
    forks: Vec<usize>,
    /// The number of digits.
    end: usize,
    /// The residue by which a move of α is multiplied, so that ν(α) moves by θ.
    step_scale: Poly,
    /// The choices that lead to the current node.
    path: Vec<usize>,
    /// The path to each list of digits that was reached.
    reached: HashMap<Poly, Vec<usize>>,
    /// The least digits that were reached.
    best: Option<Poly>,
    options: &'a Options,
}

impl<'a> Search<'a> {
    /// All starts have the same d and residual polynomials, so any one gives the levels.
    fn new(start: &Eisenstein, generator: Generator, options: &'a Options) -> Result<Self> {
        let (unramified, e) = (start.unramified(), start.degree());
        let (residue, field) = (unramified.residue_field(), unramified.field());
        let ramification = Ramification::of(start)?;
        let whole_rams = ramification.rams().iter().filter(|ram| ram.denominator() == 1);
        let forks = whole_rams.map(|ram| ramification.herbrand(ram.numerator() as u64, 1) as usize);
        Ok(Self {
            e,
            field: field.clone(),
            generator,
            effects: HashMap::new(),
            forks: forks.collect(),
            end: ramification.significant_positions() as usize,
            step_scale: derivative_inverse(field, &residue.modulus, &residue.generator()),
            path: Vec::new(),
            reached: HashMap::new(),
            best: None,
            ramification,
            options,
        })
    }

    /// What the move of level k adds to the digit at φ(k).
    fn effect(&mut self, integers: &Eisenstein, k: u64) -> &AdditiveMap {
        self.effects.entry(k).or_insert_with(|| {
            let (field, position) =
                (integers.unramified().field(), self.ramification.herbrand(k, 1));
            // A digit cancels the value, and counts in π^i·b^j where the residues count in b^σ.
            let minus_d = field.neg(&integers.constant());
            let unit = field.neg(&field.pow(&minus_d, 1 + position / self.e as u64));
            let terms: Vec<_> = (self.ramification.touching(k, 1))
                .map(|point| (point.abscissa, field.mul(&point.residue, &unit)))
                .collect();
            AdditiveMap::new(field, &terms)
        })
    }

    fn start(&self, integers: &Eisenstein) -> Node {
        let (unramified, ring) = (integers.unramified(), integers.ring());
        let generator = match self.generator {
            Generator::Unramified => ring.x(),
            Generator::Whole => ring.add(
                &unramified.lift(&unramified.residue_field().generator()),
                &integers.monomial(&self.step_scale, Value::ONE),
            ),
        };
        let poly = Poly::monomial(ring.width(), self.e);
        Node { generator, digits: unramified.field().zero(), position: 0, poly }
    }

    /// The point at which the polynomial of a node must vanish.
    fn point<'b>(&self, integers: &'b Eisenstein, node: &Node) -> Point<'b> {
        if self.generator == Generator::Unramified {
            return Point::plain(integers, &node.generator, &node.poly);
        }
        let (unramified, ring) = (integers.unramified(), integers.ring());
        let (mut powers, mut power, mut nu) = (Vec::new(), ring.one(), ring.zero());
        for i in 0..unramified.degree() {
            let coefficient = unramified.assemble(&unramified.modulus().coefficient(i));
            ring.add_assign(&mut nu, &ring.mul(&power, &coefficient));
            let next = integers.mul(&power, &node.generator);
            powers.push(std::mem::replace(&mut power, next));
        }
        Point::new(integers, &powers, &ring.add(&nu, &power), &node.poly)
    }

    /// Multiplies the uniformizer by 1 + θ·b^k, up to terms that later moves take care of.
    fn shift(&self, integers: &Eisenstein, node: &mut Node, theta: &Poly, k: u64) {
        let residue = match self.generator {
            Generator::Unramified => theta.clone(),
            Generator::Whole => integers.unramified().field().mul(theta, &self.step_scale),
        };
        let step = integers.monomial(&residue, Value(k as i64 + 1));
        integers.ring().add_assign(&mut node.generator, &step);
    }

    /// The value of the term of E that holds the digit at this position.
    fn value_at(&self, position: usize) -> Value {
        Value((self.e + position) as i64)
    }

    /// Appends a digit, and gives the coefficient that it adds to the polynomial.
    fn push(&self, integers: &Eisenstein, node: &mut Node, digit: Poly) -> Poly {
        let term = integers.term(&digit, self.value_at(node.position));
        integers.ring().add_assign(&mut node.poly, &term);
        self.field.add_assign(&mut node.digits, &digit.times_x_power(node.position));
        node.position += 1;
        term.leading()
    }

    /// Finds the remaining digits of a node.
    fn descend(&mut self, integers: &Eisenstein, mut node: Node) -> Result<Outcome> {
        let (ring, field) = (integers.ring(), integers.unramified().field());
        // The point and the value there, which a move makes stale.
        let mut evaluation: Option<(Point, Poly)> = None;
        while node.position < self.end {
            self.options.checkpoint()?;
            if self.is_beaten(&node) {
                return Ok(ControlFlow::Continue(None));
            }
            let (point, value) = evaluation.get_or_insert_with(|| {
                let mut point = self.point(integers, &node);
                let value = point.evaluate(&node.poly);
                (point, value)
            });
            // Up to the first digit of the value, the digits are 0 and only a fork has a move.
            let next_digit = integers.value(value).map(|value| value.0 as usize - self.e);
            let next_fork = self.forks.iter().copied().find(|&fork| fork >= node.position);
            let position = next_digit.into_iter().chain(next_fork).fold(self.end, usize::min);
            node.position = position;
            if position == self.end {
                break;
            }
            let mut digit = field.neg(&integers.digit(value, self.value_at(position)));
            if let Some(level) = self.ramification.level_at(position as u64) {
                let thetas;
                (digit, thetas) = self.effect(integers, level).minimize(&digit);
                if thetas.len() > 1 || !thetas[0].is_zero() {
                    self.push(integers, &mut node, digit);
                    if let [theta] = &thetas[..] {
                        self.shift(integers, &mut node, theta, level);
                        evaluation = None;
                        continue;
                    }
                    return self.branch(thetas.len(), |search, i| {
                        let mut child = node.clone();
                        search.shift(integers, &mut child, &thetas[i], level);
                        search.descend(integers, child)
                    });
                }
            }
            let coefficient = self.push(integers, &mut node, digit);
            if !coefficient.is_zero() {
                ring.add_assign(value, &point.evaluate_term(&coefficient, position % self.e));
            }
        }
        Ok(self.arrive(node))
    }

    /// The order of two lists of digits: those of b^0 from the lowest, then those of b^1, and so on.
    fn compare(&self, a: &Poly, b: &Poly) -> Ordering {
        let difference = self.field.sub(a, b);
        let digits = difference.words().chunks(difference.width()).enumerate();
        let differing = digits.filter(|(_, digit)| digit.iter().any(|&word| word != 0));
        let first =
            differing.map(|(position, _)| position).min_by_key(|position| position % self.e);
        first.map_or(Ordering::Equal, |i| a.coefficient(i).cmp(&b.coefficient(i)))
    }

    /// Whether a node would lose even if all its remaining digits were 0, the least that they can be.
    fn is_beaten(&self, node: &Node) -> bool {
        self.best.as_ref().is_some_and(|best| self.compare(&node.digits, best).is_gt())
    }

    fn arrive(&mut self, node: Node) -> Outcome {
        if let Some(earlier) = self.reached.get(&node.digits) {
            let depth = earlier.iter().zip(&self.path).take_while(|(a, b)| a == b).count();
            return ControlFlow::Break(SameAs { depth, choice: earlier[depth] });
        }
        if !self.is_beaten(&node) {
            self.best = Some(node.digits.clone());
        }
        self.reached.insert(node.digits.clone(), self.path.clone());
        ControlFlow::Continue(Some(Tally { digits: node.digits, count: 1 }))
    }

    /// Explores each of some choices, and keeps the least digits.
    fn branch(
        &mut self,
        choices: usize,
        explore: impl Fn(&mut Self, usize) -> Result<Outcome>,
    ) -> Result<Outcome> {
        let (depth, mut tallies) = (self.path.len(), Vec::<Option<Tally>>::new());
        for choice in 0..choices {
            self.path.push(choice);
            let outcome = explore(self, choice)?;
            self.path.pop();
            tallies.push(match outcome {
                ControlFlow::Continue(tally) => tally,
                ControlFlow::Break(same) if same.depth == depth => tallies[same.choice].clone(),
                further_up => return Ok(further_up),
            });
        }
        let least = tallies.into_iter().flatten().reduce(|least, next| {
            match self.compare(&least.digits, &next.digits) {
                Ordering::Less => least,
                Ordering::Equal => Tally { count: least.count + next.count, ..least },
                Ordering::Greater => next,
            }
        });
        Ok(ControlFlow::Continue(least))
    }
}
