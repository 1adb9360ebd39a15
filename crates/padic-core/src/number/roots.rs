//! n-th roots and Teichmüller representatives, by Newton's method.

use finite_fields::internals::{nth_roots, roots, sqrt};
use finite_rings::{Error, ErrorKind, Natural, Options, Poly, Result};

use super::newton::Newton;
use super::unit_groups::{saturated_prime, split_off_prime};
use super::value::Number;
use crate::local::Truncation;
use crate::local_field::LocalField;
use crate::scope;

/// A unit with the ring that it is known in.
type Unit = (Poly, Truncation);

/// Why a ball gets no root.
enum Obstacle {
    NoMemberHasOne,
    TooFewDigits,
    Refused(Error),
}

type Found<T> = std::result::Result<T, Obstacle>;

impl Number {
    /// A square root, as [`nth_root`](Self::nth_root) gives it. Over Q_p it is PARI's: its first
    /// digit is below p/2, or its unit part is 1 mod 4.
    ///
    /// ```
    /// let q2 = padic_core::LocalField::padic(2)?;
    /// assert_eq!(q2.number("-7 + O(2^10)")?.sqrt()?.to_string(), "181 + O(2^9)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        self.nth_root(2)
    }

    /// A ball that holds an n-th root of every member. The choice among the roots never depends on
    /// chance. In characteristic 0 the relative precision drops by v(n).
    ///
    /// No number of digits proves that O(π^N) is an n-th power, nor anything a p-th power in
    /// characteristic p. There the ball holds the roots of the members that have one.
    ///
    /// # Errors
    /// `Invalid` for n = 0, for an exact number, and if no member has a root in the field.
    /// `Precision` if it takes more digits to tell.
    pub fn nth_root(&self, n: u64) -> Result<Self> {
        if n == 0 {
            return Err(Error::invalid("there is no root of order 0"));
        }
        let Some(ball) = self.inexact("a root")? else {
            let precision = i128::from(self.precision().expect("the number is inexact"));
            return Self::around_zero(&self.field, -(-precision).div_euclid(i128::from(n)));
        };
        let (valuation, order) = (i128::from(ball.valuation), i128::from(n));
        let root = match valuation % order {
            0 => unit_root(&self.field, &ball.unit, &ball.ring, n),
            _ => Err(Obstacle::NoMemberHasOne),
        };
        let power = || if n == 2 { "a square".into() } else { format!("a power of order {n}") };
        match root {
            Ok((unit, ring)) => Self::ball(&self.field, (valuation / order) as i64, unit, ring),
            Err(Obstacle::NoMemberHasOne) => {
                Err(Error::invalid(format!("the number is not {} in {}", power(), self.field)))
            }
            Err(Obstacle::Refused(error)) => Err(error),
            Err(Obstacle::TooFewDigits) => Err(Error::new(
                ErrorKind::Precision,
                format!("it takes more digits to tell whether the number is {}", power()),
            )),
        }
    }

    /// The root of unity of order prime to p that has the residue of the unit part, to as many
    /// digits as that has.
    ///
    /// # Errors
    /// `Invalid` for an exact number, and `Precision` for O(π^N).
    pub fn teichmuller(&self) -> Result<Self> {
        let operation = "the Teichmüller representative";
        let ball = self.inexact(operation)?;
        let ball = ball.ok_or_else(|| self.refuse_zero(&format!("{operation} of")))?;
        let (ring, order) = (&ball.ring, self.completion().residue_field().order());
        let newton = Newton { exponent: &(order - Natural::from(1u32)), loss: 0, known: 1 };
        let root = newton.inverse_root(&ring.one(), &ball.unit, ring);
        Self::ball(&self.field, 0, root, ring.clone())
    }
}

fn unit_root(field: &LocalField, unit: &Poly, ring: &Truncation, n: u64) -> Found<Unit> {
    let (count, tame) = split_off_prime(Natural::from(n), field.prime());
    // The tame roots differ by roots of unity that are p-th powers, so any of them will do.
    let root = if tame == 1u32 { unit.clone() } else { tame_root(unit, ring, &tame)? };
    let root = (root, ring.clone());
    match field.prime_valuation() {
        _ if count == 0 => Ok(root),
        Some(e) => Wild { field, p: saturated_prime(field), e }.root(root, count),
        None => (0..count).try_fold(root, |(unit, ring), _| {
            ring.inseparable_root(&unit).ok_or(Obstacle::NoMemberHasOne)
        }),
    }
}

fn tame_root(unit: &Poly, ring: &Truncation, exponent: &Natural) -> Found<Poly> {
    let completion = ring.completion();
    let residues = completion.residue_field();
    let residue = completion.residue(unit);
    let n = u64::try_from(exponent).expect("it divides a word");
    let root = match n {
        2 => sqrt(&residues, &residue),
        _ => nth_roots(&residues, &residue, n, &scope::options())
            .map_err(Obstacle::Refused)?
            .into_iter()
            .next(),
    };
    let inverse = residues.invert(&root.ok_or(Obstacle::NoMemberHasOne)?);
    let start = completion.at(1).lift(&inverse.expect("a root of a unit is not zero"));
    Ok(Newton { exponent, loss: 0, known: 1 }.root(unit, &start, ring))
}

/// p-th roots in characteristic 0.
///
/// (1 + c·π^s)^p begins 1 + c^p·π^(ps) below the critical level s = e/(p − 1), and 1 + p·c·π^s
/// above it. So the digits up to that level are found one by one, and Newton's method does the rest.
struct Wild<'a> {
    field: &'a LocalField,
    p: u64,
    e: u64,
}

/// The first digits of the p-th roots of a ball.
enum Starts {
    OfEveryMember(Vec<Poly>),
    OfSomeMembers(Poly),
}

impl Wild<'_> {
    /// A root of order p^count. It may lie beyond any of the p-th roots.
    fn root(&self, (unit, ring): Unit, count: u64) -> Found<Unit> {
        if count == 0 {
            return Ok((unit, ring));
        }
        let critical = self.e / (self.p - 1);
        let low = ring.completion().at(ring.precision().min(critical + self.e + 1));
        let newton = Newton { exponent: self.field.prime(), loss: self.e, known: critical + 1 };
        let to = || ring.completion().at(ring.precision() - self.e);
        let head = low.reduce(&unit);
        if count == 1 && low.precision() > critical + self.e && head.is_one() {
            return Ok((newton.root(&unit, &head, &to()), to()));
        }
        let starts = match self.starts(&head, &low)? {
            Starts::OfEveryMember(starts) => starts,
            Starts::OfSomeMembers(root) => {
                // Their roots fill this ball, which may yet hold no power.
                let to = ring.completion().at(ring.precision().div_ceil(self.p));
                return self
                    .root((to.reduce(&root), to), count - 1)
                    .and(Err(Obstacle::TooFewDigits));
            }
        };
        let mut obstacle = Obstacle::NoMemberHasOne;
        for start in starts {
            let inverse = low.invert_unit(&start).expect("a root of a unit is a unit");
            match self.root((newton.root(&unit, &inverse, &to()), to()), count - 1) {
                Ok(root) => return Ok(root),
                Err(Obstacle::NoMemberHasOne) => {}
                Err(other) => obstacle = other,
            }
        }
        Err(obstacle)
    }

    /// The p-th roots of `unit` through the critical level.
    fn starts(&self, unit: &Poly, ring: &Truncation) -> Found<Starts> {
        let (completion, critical) = (ring.completion(), self.e / (self.p - 1));
        let (residues, residue) = (completion.residue_field(), completion.residue(unit));
        let inverse = residues.invert(&residue).expect("a unit has a residue");
        // The digit of unit/root^p at a level up to which it is 1.
        let digit = |error: &Poly, level: u64| {
            residues.mul(&completion.residue(&ring.shift(error, -(level as i64))), &inverse)
        };
        let corrected = |root: &Poly, digit: &Poly, level: u64| {
            ring.add(root, &ring.mul(root, &ring.shift(digit, level as i64)))
        };
        // The least level from p·e/(p − 1) on.
        let edge = self.e + self.e.div_ceil(self.p - 1);
        let mut root = ring.lift_pth_root(&residue);
        let error = loop {
            let error = ring.sub(unit, &ring.pow_natural(&root, self.field.prime()));
            match ring.valuation(&error).filter(|&level| level < edge) {
                None => break error,
                Some(level) if level % self.p != 0 => return Err(Obstacle::NoMemberHasOne),
                Some(level) => {
                    let digit = ring.lift_pth_root(&digit(&error, level));
                    root = corrected(&root, &digit, level / self.p);
                }
            }
        };
        if ring.precision() < edge {
            return Ok(Starts::OfSomeMembers(root));
        }
        if !self.e.is_multiple_of(self.p - 1) {
            return Ok(Starts::OfEveryMember(vec![root]));
        }
        if ring.precision() == edge {
            // The missing digit does no harm if every value of it has one solution.
            let unique = self.critical_digits(&residues.zero()).len() == 1;
            return Ok(if unique {
                Starts::OfEveryMember(vec![root])
            } else {
                Starts::OfSomeMembers(root)
            });
        }
        let digits = self.critical_digits(&digit(&error, edge));
        let starts = digits.iter().map(|digit| corrected(&root, &ring.lift(digit), critical));
        Ok(Starts::OfEveryMember(starts.collect()))
    }

    /// The residues c with c^p + ε·c = `target`, where ε is the residue of p/π^e.
    fn critical_digits(&self, target: &Poly) -> Vec<Poly> {
        let completion = &self.field.completion;
        let (residues, ring) = (completion.residue_field(), completion.at(self.e + 1));
        let epsilon = completion.residue(&ring.shift(&ring.integer(self.p), -(self.e as i64)));
        if residues.dimension() == 1 {
            // c^p = c, and p ≤ e + 1 is small.
            let slope = residues.add(&epsilon, &residues.one());
            let all = (0..self.p).map(|c| residues.integer(c));
            return all.filter(|c| residues.mul(c, &slope) == *target).collect();
        }
        let top = Poly::monomial(residues.width(), self.p as usize);
        let equation = residues.sub(&residues.add(&top, &epsilon.times_x_power(1)), target);
        let roots = roots(&residues, &equation, &Options::new());
        roots.expect("nothing cancels it").into_iter().map(|(root, _)| root).collect()
    }
}
