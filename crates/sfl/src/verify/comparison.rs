//! Comparing claims with the true factors, as far as those are known.

use finite_rings::Watch;
use padic_core::Number;
use padic_core::internals::PolynomialInternals;
use serde_json::{Value, json};
use sfl_lift::{Error, Factor, Factorization, Invariants, Options, Polynomial, Result};

use super::ball::{Ball, Centre};
use super::claims::{Claim, Claims, ROW_FACTS};
use super::matching::{self, Neighbours};
use crate::phrases::{counted, modulus};

/// So many wrong items are described one by one. Each is compared with every factor that is left.
const DESCRIBED_ITEMS: usize = 20;

/// An answer for `f`, ready to be compared.
pub(super) struct Comparison<'a> {
    f: &'a Polynomial,
    claims: &'a Claims,
    pub(super) items: Vec<Item<'a>>,
    /// The constants among the factors.
    units: Vec<&'a Claim>,
    /// The precision of a coefficient that has no other.
    default_precision: i64,
}

/// A claimed factor or root.
pub(super) struct Item<'a> {
    ball: Ball,
    claim: &'a Claim,
    /// What its digits when monic lack of those when primitive.
    digits_below_lead: i64,
}

fn signed(digits: u64) -> i64 {
    i64::try_from(digits).unwrap_or(i64::MAX)
}

impl<'a> Comparison<'a> {
    pub(super) fn new(f: &'a Polynomial, claims: &'a Claims, precision: u64) -> Result<Self> {
        let is_item = |claim: &&Claim| claims.are_roots || claim.poly.degree() > 0;
        let (items, units): (Vec<_>, Vec<_>) = claims.rows.iter().partition(is_item);
        if units.iter().flat_map(|unit| &unit.facts).any(|(key, _)| *key != "multiplicity") {
            return Err(Error::invalid("a constant among the factors has no invariants"));
        }
        let default_precision = signed(precision);
        let item = |claim| Item::new(claim, claims.are_roots, default_precision);
        let items = items.into_iter().map(item).collect::<Result<_>>()?;
        Ok(Self { f, claims, items, units, default_precision })
    }

    pub(super) fn noun(&self) -> &'static str {
        if self.claims.are_roots { "root" } else { "factor" }
    }

    /// The digits of the monic true factors that decide every claim.
    pub(super) fn wanted_digits(&self) -> u64 {
        let of_items = self.items.iter().map(|item| item.ball.monic_digits().1);
        of_items.chain(self.unit_digits()).fold(1, i64::max) as u64
    }

    /// The fewest digits that are compared in any coefficient, if the monic factors have `known`.
    pub(super) fn compared_digits(&self, known: i64) -> Option<u64> {
        let digits = |item: &Item| {
            item.ball.monic_digits().0.min(known).saturating_add(item.digits_below_lead)
        };
        self.items.iter().map(digits).min().map(|digits| digits.max(0) as u64)
    }

    /// What is claimed of every item or of the whole, beside digits.
    pub(super) fn facts(&self) -> Vec<String> {
        let has = |item: &Item, key: &str| item.claim.facts.iter().any(|(own, _)| *own == key);
        let is_of_all =
            |key: &&str| !self.items.is_empty() && self.items.iter().all(|item| has(item, key));
        let mut facts: Vec<_> = ROW_FACTS.into_iter().filter(is_of_all).collect();
        facts.extend(self.claims.index.iter().map(|_| "index").find(|key| !facts.contains(key)));
        facts.extend(self.claims.constants.iter().map(|(key, _)| key));
        facts.extend(self.units.first().map(|_| "constant"));
        facts.into_iter().map(String::from).collect()
    }

    /// What is wrong, given the true factors with `known` digits when monic.
    pub(super) fn faults(
        &self,
        truth: &Factorization,
        known: i64,
        options: &Options,
    ) -> Result<Vec<String>> {
        let mut faults = self.faults_of_items(truth, known, options)?;
        if faults.is_empty() && !self.units.is_empty() && !self.is_unit_right(truth, known)? {
            faults
                .push("the constant is wrong: the product has another leading coefficient".into());
        }
        for (key, claimed) in &self.claims.constants {
            let field = self.f.field();
            faults.extend(match *key {
                "content" if !holds(claimed, truth.content())? => {
                    Some(format!("the content is {}", truth.content()))
                }
                "uniformizer" if *claimed != field.uniformizer() => {
                    Some(format!("the uniformizer is {}", field.uniformizer()))
                }
                // Read over the field, its own defining polynomial is 0.
                "unramified" if !claimed.is_zero() => {
                    Some("it is over a field with another unramified polynomial".into())
                }
                _ => None,
            });
        }
        if let Some(index) =
            self.claims.index.as_ref().filter(|index| **index != json!(truth.index()))
        {
            faults.push(format!("the index is {}, not {index}", json!(truth.index())));
        }
        Ok(faults)
    }

    fn faults_of_items(
        &self,
        truth: &Factorization,
        known: i64,
        options: &Options,
    ) -> Result<Vec<String>> {
        let is_asked = |factor: &&Factor| !self.claims.are_roots || factor.degree() == 1;
        let factors: Vec<_> = truth.factors().iter().filter(is_asked).collect();
        let centre = |factor: &&Factor| Ok(Centre::of(factor.poly())?.expect("a factor is exact"));
        let centres = factors.iter().map(centre).collect::<Result<Vec<_>>>()?;

        let mut neighbours = Neighbours::new(&centres)?;
        let candidates = self.items.iter().map(|item| {
            options.checkpoint()?;
            if item.has_digits() { neighbours.of(&item.ball, known) } else { Ok([].into()) }
        });
        let fits = |item: usize, factor: usize| {
            options.checkpoint()?;
            let item = &self.items[item];
            Ok(item.ball.differences(&centres[factor], known).next().transpose()?.is_none()
                && item.wrong_fact(factors[factor]).is_none())
        };
        let owners =
            matching::largest(&candidates.collect::<Result<Vec<_>>>()?, factors.len(), fits)?;

        let mut is_paired = vec![false; self.items.len()];
        owners.iter().flatten().for_each(|&item| is_paired[item] = true);
        let unowned = (0..factors.len()).filter(|&factor| owners[factor].is_none());
        let mut left: Vec<_> = unowned.map(|factor| (factors[factor], &centres[factor])).collect();
        let mut wrong = self.items.iter().enumerate().filter(|(i, _)| !is_paired[*i]);

        let (noun, mut faults) = (self.noun(), Vec::new());
        for (position, item) in wrong.by_ref().take(DESCRIBED_ITEMS) {
            options.checkpoint()?;
            faults.push(format!("{noun} {} {}", position + 1, item.fault(&mut left, known, noun)?));
        }
        if let more @ 1.. = wrong.count() {
            faults.push(format!("and it has {} more", counted(more, &format!("wrong {noun}"))));
            return Ok(faults);
        }
        for run in left.chunk_by(|a, b| a.0.degree() == b.0.degree()) {
            faults.push(match (counted(run.len(), noun), self.claims.are_roots) {
                (roots, true) => format!("it lacks {roots}"),
                (factors, _) => format!("it lacks {factors} of degree {}", run[0].0.degree()),
            });
        }
        Ok(faults)
    }

    /// How many digits of the product's leading coefficient are claimed, if a constant is written.
    fn unit_digits(&self) -> Option<i64> {
        let of_unit = |unit: &&Claim| {
            let valuation = unit.poly.centre_valuation(0).unwrap_or(i64::MAX);
            match unit.poly.coefficient_precision(0).or(unit.precision.map(signed)) {
                Some(precision) => precision.saturating_sub(valuation),
                // An exact constant may have been reduced like the factors.
                None => (self.default_precision.saturating_sub(valuation))
                    .min(self.compared_digits(i64::MAX).map_or(i64::MAX, signed))
                    .max(1),
            }
        };
        let of_leads = self.items.iter().filter_map(|item| item.ball.lead_digits);
        Some(of_leads.fold(self.units.iter().map(of_unit).min()?, i64::min))
    }

    /// Whether the constants and the leading coefficients multiply to that of f.
    fn is_unit_right(&self, truth: &Factorization, known: i64) -> Result<bool> {
        let Some(digits @ 1..) = self.unit_digits().map(|digits| digits.min(known)) else {
            return Ok(false);
        };
        let mut product = self.f.field().integer(1);
        let mut multiply = |number: &Number, count: u64| -> Result<()> {
            let precision = number.valuation().unwrap_or(0) + digits;
            product = product.try_mul(&number.with_precision(precision)?.pow(count)?)?;
            Ok(())
        };
        for unit in &self.units {
            let Some(constant) = unit.poly.centre().coefficients()?.pop() else {
                return Ok(false);
            };
            multiply(&constant, unit.multiplicity().unwrap_or(1))?;
        }
        // A list that gives a constant but no multiplicities is the product of its entries.
        let counts = self.items.iter().map(|item| item.claim.multiplicity().unwrap_or(1));
        if counts.clone().sum::<u64>() != truth.pairs().map(|(_, count)| count as u64).sum::<u64>()
        {
            return Ok(false);
        }
        self.items
            .iter()
            .zip(counts)
            .try_for_each(|(item, count)| multiply(item.ball.lead(), count))?;
        let lead = self.f.coefficient(self.f.degree()).coefficients()?.pop();
        Ok(lead.is_some_and(|lead| product.contains(&lead)))
    }
}

/// Whether the `claimed` constant, with its O(π^k) if it has one, has a digit and holds `right`.
fn holds(claimed: &Polynomial, right: &Polynomial) -> Result<bool> {
    let Some(precision) = claimed.coefficient_precision(0).filter(|_| claimed.degree() == 0) else {
        return Ok(claimed == right);
    };
    let gap = claimed.centre().try_sub(right)?.centre_valuation(0);
    Ok(right.centre_valuation(0) < Some(precision) && gap.is_none_or(|gap| gap >= precision))
}

impl<'a> Item<'a> {
    fn new(claim: &'a Claim, is_root: bool, default_precision: i64) -> Result<Self> {
        let poly = &claim.poly;
        // A leading coefficient's O() tells the precision too, as in Sage's (1 + O(5^4))*x.
        let written = (0..=poly.degree()).filter_map(|i| poly.coefficient_precision(i)).min();
        let precision = claim.precision.map(signed).or(written).unwrap_or(default_precision);
        let refusal = |cause| Error::invalid(format!("\"{poly:.30}\" {cause}"));
        let ball = match is_root {
            true if poly.degree() > 0 => return Err(refusal("is a polynomial, not a root")),
            true => Ball::of_root(poly, precision)?,
            false => Ball::of_factor(poly, precision)?
                .ok_or_else(|| refusal("has a leading coefficient that may be 0"))?,
        };
        Ok(Self { digits_below_lead: ball.digits_below_lead(), ball, claim })
    }

    fn has_digits(&self) -> bool {
        self.ball.monic_digits().1.saturating_add(self.digits_below_lead) > 0
    }

    /// The first claimed multiplicity or invariant that is not that of `factor`.
    fn wrong_fact(&self, factor: &Factor) -> Option<String> {
        self.claim.facts.iter().find_map(|(key, claimed)| {
            let right = fact(factor, key);
            // A whole slope may be written as a number.
            let is_number = |text: &str| text.parse().ok().is_some_and(|n: i64| *claimed == n);
            (right != *claimed && !right.as_str().is_some_and(is_number))
                .then(|| format!("has {key} {right}, not {claimed}"))
        })
    }

    /// What is wrong with an item that fits no factor. It takes the nearest of those that are left.
    fn fault(&self, left: &mut Vec<(&Factor, &Centre)>, known: i64, noun: &str) -> Result<String> {
        let degree = self.ball.centre.degree();
        let mut nearest: Option<(i64, usize)> = None;
        for (position, (_, centre)) in left.iter().enumerate() {
            if centre.degree() == degree {
                let mut differences = self.ball.differences(centre, known);
                let digits = differences.try_fold(i64::MAX, |least, difference| {
                    difference.map(|digits| least.min(digits))
                })?;
                nearest = nearest.filter(|best| best.0 >= digits).or(Some((digits, position)));
            }
        }
        let Some((digits, position)) = nearest else {
            return Ok(match noun {
                "root" => "is one too many".into(),
                _ => format!("matches nothing: no further irreducible factor has degree {degree}"),
            });
        };
        let factor = left.remove(position).0;
        Ok(match self.wrong_fact(factor) {
            _ if !self.has_digits() => "has no digit that can be compared".into(),
            Some(fault) if digits == i64::MAX => fault,
            _ if digits > 0 => format!("is right only {}", modulus(factor.poly().field(), digits)),
            _ => format!("is near no true {noun}"),
        })
    }
}

/// The true value of one of the [`ROW_FACTS`].
fn fact(factor: &Factor, key: &str) -> Value {
    let invariants = factor.invariants();
    match key {
        "multiplicity" => json!(factor.multiplicity()),
        "degree" => json!(factor.degree()),
        "slope" => json!(factor.slope().map(|slope| slope.to_string())),
        "e" => json!(factor.e()),
        "f" => json!(factor.f()),
        "depth" => json!(invariants.map(Invariants::depth)),
        "width" => json!(invariants.map(Invariants::width)),
        "index" => json!(invariants.map(Invariants::index)),
        "exponent" => json!(invariants.map(Invariants::exponent)),
        _ => unreachable!("{key} is among the facts of a row, and has no value here"),
    }
}
