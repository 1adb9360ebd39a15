//! Distinct-degree factoring, with one gcd for a whole interval of degrees. Large degrees take baby
//! steps and giant steps, after Kaltofen and Shoup.

use std::ops::ControlFlow;

use finite_rings::{Options, Result, Watch};

use crate::tuning::GIANT_STEP_DEGREE;

use super::arithmetic::Arithmetic;

/// The product of the irreducible factors of one degree.
pub(super) struct Part<'a, P> {
    pub(super) product: P,
    pub(super) degree: usize,
    /// x^q modulo a multiple of the product, unless that is irreducible.
    pub(super) x_to_q: Option<&'a P>,
    /// A polynomial that vanishes at about half of the roots in F_q, if one came free.
    pub(super) separator: Option<&'a P>,
}

/// For each degree d in turn, a polynomial that vanishes on the factors whose degree divides d.
struct Sieve<'a, A: Arithmetic> {
    ring: &'a A,
    modulus: A::Modulus,
    modulus_degree: usize,
    /// x^(q^i), for i from 0 to the length of a giant step.
    babies: Vec<A::Poly>,
    /// x^(q^reach), and the map that takes it a step further.
    giant: A::Poly,
    reach: usize,
    giant_map: Option<A::Frobenius>,
    separator: Option<A::Poly>,
}

impl<'a, A: Arithmetic> Sieve<'a, A> {
    fn new(ring: &'a A, f: &A::Poly, steps: usize, options: &Options) -> Result<Self> {
        let modulus = ring.modulus(f);
        let (x_to_q, separator) = ring.x_to_q_and_separator(&modulus, options)?;
        let mut babies = vec![ring.x(), x_to_q];
        if steps > 1 {
            let map = ring.frobenius(&babies[1], 1, steps - 1, &modulus, options)?;
            for i in 1..steps {
                babies.push(ring.apply(&map, &babies[i], &modulus, options)?);
            }
        }
        Ok(Self {
            ring,
            modulus,
            modulus_degree: ring.degree(f),
            giant: babies[steps].clone(),
            babies,
            reach: steps,
            giant_map: None,
            separator,
        })
    }

    /// Goes on modulo the factor `rest`, if that saves more than a new table costs.
    fn shrink(&mut self, rest: &A::Poly) {
        let (ring, degree) = (self.ring, self.ring.degree(rest));
        let worthwhile = if self.giant_map.is_none() {
            degree < self.modulus_degree
        } else {
            self.babies.len() > 2 && 4 * degree < 3 * self.modulus_degree
        };
        if worthwhile {
            (self.modulus, self.modulus_degree, self.giant_map) =
                (ring.modulus(rest), degree, None);
            self.babies
                .iter_mut()
                .chain([&mut self.giant])
                .for_each(|power| *power = ring.rem(power, rest));
        }
    }

    /// The polynomial for `degree`. No later call will go past `limit`.
    fn next(&mut self, degree: usize, limit: usize, options: &Options) -> Result<A::Poly> {
        let (ring, steps) = (self.ring, self.babies.len() - 1);
        if degree > self.reach {
            let map = match &mut self.giant_map {
                Some(map) => map,
                none => none.insert(ring.frobenius(
                    &self.babies[steps],
                    steps,
                    (limit - self.reach).div_ceil(steps),
                    &self.modulus,
                    options,
                )?),
            };
            (self.giant, self.reach) =
                (ring.apply(map, &self.giant, &self.modulus, options)?, self.reach + steps);
        }
        Ok(ring.sub(&self.giant, &self.babies[self.reach - degree]))
    }
}

/// Calls `visit` with the parts of the monic squarefree `f` by rising degree, up to `max_degree` or
/// until it breaks off.
pub(super) fn for_each_part<A: Arithmetic>(
    ring: &A,
    f: A::Poly,
    max_degree: usize,
    options: &Options,
    mut visit: impl FnMut(Part<A::Poly>) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let mut rest = f;
    // A polynomial without a factor up to this degree has no other factor that is wanted.
    let limit = |rest: &A::Poly| (ring.degree(rest) / 2).min(max_degree);
    if limit(&rest) > 0 {
        let steps = if ring.degree(&rest) < GIANT_STEP_DEGREE { 1 } else { limit(&rest).isqrt() };
        let mut sieve = Sieve::new(ring, &rest, steps, options)?;
        let (mut first, mut tests) = (1, Vec::new());
        while first <= limit(&rest) {
            sieve.shrink(&rest);
            // An interval from d to 2d holds about one factor, whatever d is.
            let last = (first - 1
                + if steps == 1 { first } else { steps * (1 + first / (4 * steps)).min(3) })
            .min(limit(&rest));
            tests.clear();
            for degree in first..=last {
                tests.push(sieve.next(degree, limit(&rest), options)?);
            }
            let product = |product, test| {
                options.checkpoint().map(|()| ring.mul_mod(&product, test, &sieve.modulus))
            };
            let mut found =
                ring.gcd(&rest, &tests[1..].iter().try_fold(tests[0].clone(), product)?);
            if ring.degree(&found) > 0 {
                rest = ring.quotient(&rest, &found);
            }
            for (degree, test) in (first..).zip(&tests) {
                let total = ring.degree(&found);
                if total == 0 {
                    break;
                }
                let whole = total < 2 * degree || degree == last;
                let product = if whole { found.clone() } else { ring.gcd(&found, test) };
                if ring.degree(&product) > 0 {
                    if !whole {
                        found = ring.quotient(&found, &product);
                    }
                    let degree = if total < 2 * degree { total } else { degree };
                    let (x_to_q, separator) = (Some(&sieve.babies[1]), sieve.separator.as_ref());
                    if visit(Part { product, degree, x_to_q, separator })?.is_break() {
                        return Ok(());
                    }
                }
                if whole {
                    break;
                }
            }
            first = last + 1;
        }
    }
    match ring.degree(&rest) {
        degree if degree == 0 || degree > max_degree => Ok(()),
        degree => visit(Part { product: rest, degree, x_to_q: None, separator: None }).map(drop),
    }
}
