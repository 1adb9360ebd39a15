//! Newton polygons modulo a composite N that stands in for a prime, after Guàrdia and Nart.
//!
//! Let g^ℓ be a part of the squarefree decomposition of F mod N, and q_j the quotient of F by g^j. If
//! the polygon of the g-adic expansion has the height y_j at j, then x^k·q_j/N^⌊y_j⌋ is integral for
//! k < deg g, and these span an order with R. That needs only lower bounds on valuations, so it holds
//! whatever the primes of N are. Whether the order is maximal is for its discriminant to say.

use finite_fields::internals::remove_factor;
use finite_rings::{Natural, Options, Poly, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::Gcd;
use padic_core::internals::lower_hull;

use crate::field::Field;
use crate::row::Row;
use crate::scalars::{Euclidean, Scalar, natural};

/// An order that exceeds R at the primes of a composite only.
#[derive(Debug)]
pub(super) struct Composite {
    pub(super) modulus: Scalar,
    /// The exponent of the modulus in the index.
    pub(super) index: u64,
    /// They span the order with R, once they are truncated.
    pub(super) elements: Vec<Row>,
}

/// A proper divisor of N that has come to light.
pub(super) struct Split(pub(super) Natural);

/// The result of work that takes N for a prime.
pub(super) type Attempt<T> = std::result::Result<T, Split>;

/// The exponent of N in a number; `None` for 0.
fn valuation(number: &Natural, modulus: &Natural) -> Attempt<Option<u64>> {
    if *number == 0u32 {
        return Ok(None);
    }
    let mut rest = number.clone();
    let exponent = remove_factor(&mut rest, modulus);
    let common = rest.gcd(modulus);
    if common == 1u32 { Ok(Some(exponent)) } else { Err(Split(common)) }
}

/// The least exponent of N in some coefficients.
fn least_valuation(coefficients: &[Scalar], modulus: &Natural) -> Attempt<Option<u64>> {
    let all = coefficients.iter().map(|c| valuation(natural(c), modulus));
    Ok(all.collect::<Attempt<Vec<_>>>()?.into_iter().flatten().min())
}

fn export(ring: &Ring, poly: &Poly) -> Vec<Scalar> {
    ring.coordinates(poly.words()).map(Scalar::integer).collect()
}

fn import(ring: &Ring, coefficients: &[Scalar]) -> Poly {
    ring.poly_from_coordinates(coefficients.iter().map(Scalar::coordinates))
}

/// The repeated parts of the squarefree decomposition of F mod N, with their multiplicities.
fn repeated_parts(field: &Field, modulus: &Natural) -> Attempt<Vec<(Vec<Scalar>, usize)>> {
    let ring = Ring::integers_mod(modulus);
    let monic = |poly: &Poly| {
        least_valuation(&export(&ring, &poly.leading()), modulus)?;
        Ok(ring.monic(poly).expect("the leading coefficient is prime to N"))
    };
    let gcd = |mut a: Poly, mut b: Poly| {
        while !b.is_zero() {
            let divisor = monic(&b)?;
            (b, a) = (ring.rem(&a, &divisor), divisor);
        }
        Ok(a)
    };
    let f = monic(&import(&ring, field.coefficients()))?;
    let mut excess = gcd(f.clone(), ring.derivative(&f))?;
    let (mut radical, mut parts) = (ring.quotient(&f, &excess), Vec::new());
    for multiplicity in 1..=field.degree() {
        let higher = gcd(radical.clone(), excess.clone())?;
        if multiplicity > 1 && higher.degree() < radical.degree() {
            parts.push((export(&ring, &ring.quotient(&radical, &higher)), multiplicity));
        }
        (excess, radical) = (ring.quotient(&excess, &higher), higher);
    }
    Ok(parts)
}

/// The g-adic expansion of F up to g^ℓ, modulo a power of N.
struct Expansion {
    g: Poly,
    digits: Vec<Poly>,
    /// q_j and ⌊y_j⌋, from j = 1 on.
    quotients: Vec<(Poly, u64)>,
}

impl Expansion {
    /// `ring` is Z/N^precision.
    fn new(
        f: &Poly,
        g: Poly,
        length: usize,
        (ring, modulus, precision): (&Ring, &Natural, u64),
    ) -> Attempt<Self> {
        let (mut rest, mut digits) = (f.clone(), Vec::new());
        let (mut quotients, mut points) = (Vec::new(), Vec::new());
        for j in 0..=length {
            let (quotient, digit) = ring.div_rem(&rest, &g);
            points.push((j, least_valuation(&export(ring, &digit), modulus)?.unwrap_or(precision)));
            digits.push(digit);
            quotients.push(std::mem::replace(&mut rest, quotient));
        }
        let vertices = Vec::from_iter(lower_hull(points, i128::from, false));
        let heights = vertices.windows(2).flat_map(|side| {
            let ((left, high), (right, low)) = (side[0], side[1]);
            let at = move |j: usize| high * (right - j) as u64 + low * (j - left) as u64;
            (left + 1..=right).map(move |j| at(j) / (right - left) as u64)
        });
        Ok(Self { g, digits, quotients: quotients.into_iter().skip(1).zip(heights).collect() })
    }

    fn index(&self) -> u64 {
        self.quotients.iter().map(|(_, height)| height).sum::<u64>() * self.g.degree() as u64
    }

    /// g moved towards the centre of the roots near it, by Tschirnhaus' step.
    fn centred(&self, ring: &Ring) -> Option<Poly> {
        let [.., next, top] = &self.digits[..] else { return None };
        let top = ring.mul(top, &ring.integer(self.digits.len() - 1));
        let step = ring.rem(&ring.mul(next, &ring.invert_mod(&top, &self.g)?), &self.g);
        Some(ring.add(&self.g, &step))
    }
}

/// The order that polygons give at `modulus`, which has this `exponent` in disc F and no prime up to n.
pub(super) fn enlarge(
    field: &Field,
    modulus: &Natural,
    exponent: u64,
    options: &Options,
) -> Result<Attempt<Composite>> {
    let (scalars, base) = (field.scalars(), Scalar::integer(modulus.into()));
    // No height that counts is above half the exponent, so a digit that vanishes here may as well be 0.
    let precision = exponent + 2;
    let ring = Ring::integers_mod(natural(&scalars.power(&base, precision, options)?));
    let attempt = || {
        let mut composite = Composite { modulus: base.clone(), index: 0, elements: Vec::new() };
        least_valuation(field.coefficients(), modulus)?;
        if valuation(natural(field.lead()), modulus)? != Some(0) {
            return Ok(composite);
        }
        let f = import(&ring, field.coefficients());
        for (g, length) in repeated_parts(field, modulus)? {
            let expand = |g| Expansion::new(&f, g, length, (&ring, modulus, precision));
            let mut best = expand(import(&ring, &g))?;
            while let Some(g) = best.centred(&ring).filter(|_| options.checkpoint().is_ok()) {
                let next = expand(g)?;
                if next.index() <= best.index() {
                    break;
                }
                best = next;
            }
            composite.index += best.index();
            for (quotient, height) in best.quotients.iter().filter(|(_, height)| *height > 0) {
                let denominator = scalars.pow(&base, *height);
                composite.elements.extend((0..best.g.degree()).map(|k| Row {
                    numerator: export(&ring, &quotient.times_x_power(k)),
                    denominator: denominator.clone(),
                }));
            }
        }
        Ok(composite)
    };
    let outcome = attempt();
    options.checkpoint().map(|()| outcome)
}
