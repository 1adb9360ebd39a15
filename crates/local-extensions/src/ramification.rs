//! The ramification polygon of a separable Eisenstein polynomial, and what can be read off it.
//!
//! It is the Newton polygon of E(b + b·y)/b^e. Heights are in digits of L.

use finite_rings::{Natural, Poly, Result, Ring};
use malachite::base::num::arithmetic::traits::BinomialCoefficient;
use okutsu_types::Fraction;
use okutsu_types::internals::{Digits, fraction};
use padic_core::internals::lower_hull;

use crate::bug;
use crate::eisenstein::{Eisenstein, inflated};

/// A point of the polygon at a power of p. Only those lie on the sides that are not flat.
#[derive(Clone, Debug)]
pub(crate) struct PolygonPoint {
    pub(crate) abscissa: u64,
    pub(crate) height: u64,
    /// That of the coefficient of y^abscissa over b^height.
    pub(crate) residue: Poly,
}

#[derive(Clone, Debug)]
pub(crate) struct Ramification {
    e: u64,
    /// p, if it divides e.
    wild_prime: Option<u64>,
    /// From abscissa 1 to p^w.
    points: Vec<PolygonPoint>,
    vertices: Vec<(usize, u64)>,
    rams: Vec<Fraction>,
    inseparability: Vec<u64>,
}

/// The characteristic of a finite field, if it divides e.
fn wild_prime(field: &Ring, e: usize) -> Option<u64> {
    u64::try_from(&field.characteristic()).ok().filter(|&p| (e as u64).is_multiple_of(p))
}

/// The exponent of p in n!.
fn factorial_exponent(n: u64, p: u64) -> u64 {
    std::iter::successors(Some(n / p), |&n| (n > 0).then_some(n / p)).sum()
}

impl Ramification {
    /// For an E with its significant digits.
    pub(crate) fn of(eisenstein: &Eisenstein) -> Result<Self> {
        Self::if_shown(eisenstein)?.ok_or_else(|| bug("E has lost digits"))
    }

    /// `None` if the digits of E do not show the discriminant.
    pub(crate) fn if_shown(eisenstein: &Eisenstein) -> Result<Option<Self>> {
        let (unramified, e) = (eisenstein.unramified(), eisenstein.degree() as u64);
        let (ring, field) = (unramified.ring(), unramified.field());
        let Some(p) = wild_prime(field, e as usize) else { return Ok(Some(Self::tame(field, e))) };
        let wild_powers: Vec<u64> =
            std::iter::successors(Some(1), |i| Some(i * p).filter(|&i| e.is_multiple_of(i)))
                .collect();
        let coefficient = |j: u64| eisenstein.poly().coefficient(j as usize);
        let valuation = |element| unramified.valuation(&element).map(Digits::count);
        let valuations: Vec<_> = (0..=e).map(coefficient).map(valuation).collect();
        let prime_valuation = valuation(ring.integer(p));

        // The height of the term C(j, i)·a_j·b^(j − e), which gives j as its residue mod e.
        let height = |i: u64, j: u64| {
            let carries =
                factorial_exponent(j, p) - factorial_exponent(i, p) - factorial_exponent(j - i, p);
            let binomial = if carries == 0 { 0 } else { carries * prime_valuation? };
            let digits = binomial + valuations[j as usize]?;
            (digits < unramified.digits().count()).then(|| e * digits + j - e)
        };
        let lowest = |&i: &u64| Some((i as usize, (i..=e).filter_map(|j| height(i, j)).min()?));
        let mut candidates: Vec<_> = wild_powers.iter().filter_map(lowest).collect();
        if candidates[0].0 != 1 {
            return Ok(None);
        }
        let ratio = eisenstein.uniformizer_ratio()?;
        let with_residue = |(i, height): (usize, u64)| {
            let (j, digits) = ((height + e - 1) % e + 1, height.div_ceil(e));
            let binomial = Natural::binomial_coefficient(Natural::from(j), Natural::from(i));
            let term = ring.mul(&ring.integer(binomial), &coefficient(j));
            let term = unramified.residue(&term, Digits::new(digits));
            let residue = field.mul(&term, &field.pow(&ratio, digits));
            PolygonPoint { abscissa: i as u64, height, residue }
        };
        let points = lower_hull(candidates.clone(), i128::from, true);
        let points = points.into_iter().map(with_residue).collect();
        candidates.extend(wild_powers.last().filter(|&&last| last < e).map(|_| (e as usize, 0)));
        let vertices = lower_hull(candidates, i128::from, false);

        let mut inseparability = vec![0u64; wild_powers.len()];
        for k in (0..wild_powers.len() - 1).rev() {
            let terms = (1..e).filter(|h| !h.is_multiple_of(wild_powers[k + 1]));
            let own = terms.filter_map(|h| Some(e * valuations[h as usize]? + h - e));
            let above =
                prime_valuation.map(|digits| inseparability[k + 1].saturating_add(e * digits));
            inseparability[k] = own.chain(above).min().unwrap_or(u64::MAX);
        }
        let rams = rams(&vertices, p);
        Ok(Some(Self { e, wild_prime: Some(p), points, vertices, rams, inseparability }))
    }

    fn tame(field: &Ring, e: u64) -> Self {
        Self {
            e,
            wild_prime: None,
            points: vec![PolygonPoint { abscissa: 1, height: 0, residue: field.integer(e) }],
            vertices: [(1, 0), (e as usize, 0)][..1 + usize::from(e > 1)].to_vec(),
            rams: Vec::new(),
            inseparability: vec![0],
        }
    }

    pub(crate) fn wild_prime(&self) -> Option<u64> {
        self.wild_prime
    }

    pub(crate) fn points(&self) -> &[PolygonPoint] {
        &self.points
    }

    pub(crate) fn vertices(&self) -> &[(usize, u64)] {
        &self.vertices
    }

    pub(crate) fn rams(&self) -> &[Fraction] {
        &self.rams
    }

    pub(crate) fn inseparability(&self) -> &[u64] {
        &self.inseparability
    }

    /// v_1 + e − 1, the value of E′(b).
    pub(crate) fn different(&self) -> u64 {
        self.vertices[0].1 + self.e - 1
    }

    /// φ(r)/e for each ram r, which is the Hasse–Herbrand function.
    pub(crate) fn swan_slopes(&self) -> Vec<Fraction> {
        let slope = |ram: &Fraction| {
            let height = self.herbrand(ram.numerator() as u64, ram.denominator());
            fraction(height as i64, (ram.denominator() * self.e) as i64)
        };
        self.rams.iter().map(slope).collect()
    }

    /// φ(k), the least of v + k·i, in a field that has `scale` digits for each digit of L. Moving a
    /// root by a factor 1 + y, with y of value k, changes E/b^e from that value on.
    pub(crate) fn herbrand(&self, k: u64, scale: u64) -> u64 {
        self.points.iter().map(|point| scale * point.height + k * point.abscissa).min().unwrap_or(0)
    }

    /// The k from 1 to ⌊r_w⌋ with φ(k) = `position`, if there is one.
    pub(crate) fn level_at(&self, position: u64) -> Option<u64> {
        let reach = |p: &PolygonPoint| position.saturating_sub(p.height).div_ceil(p.abscissa);
        let k = self.points.iter().map(reach).max()?;
        ((1..=self.last_level(1)).contains(&k) && self.herbrand(k, 1) == position).then_some(k)
    }

    /// The points at which [`herbrand`](Self::herbrand) is attained.
    pub(crate) fn touching(&self, k: u64, scale: u64) -> impl Iterator<Item = &PolygonPoint> {
        let least = self.herbrand(k, scale);
        self.points.iter().filter(move |point| scale * point.height + k * point.abscissa == least)
    }

    /// ⌊scale·r_w⌋. No two roots of E agree beyond that relative value.
    pub(crate) fn last_level(&self, scale: u64) -> u64 {
        self.rams.last().map_or(0, |ram| scale * ram.numerator() as u64 / ram.denominator())
    }

    /// φ(⌊r_w⌋ + 1). By Krasner's lemma, the digits of E from this position on do not change L.
    pub(crate) fn significant_positions(&self) -> u64 {
        self.herbrand(self.last_level(1) + 1, 1)
    }

    /// The digits of K that hold the [`significant_positions`](Self::significant_positions).
    pub(crate) fn significant_digits(&self) -> Digits {
        Digits::new(1 + self.significant_positions().div_ceil(self.e))
    }

    /// The residual polynomial of each side, from the steepest.
    pub(crate) fn residual_polynomials(&self, field: &Ring) -> Vec<Poly> {
        let residual = |side: &[(usize, u64)]| {
            let [(start, top), (end, bottom)] = [side[0], side[1]];
            if top == bottom {
                // Mod p, the C(e, i) are the coefficients of (1 + z^start)^(e/start).
                let power = field.pow(&field.add(&field.one(), &field.x()), (end / start) as u64);
                return inflated(&power.without_low(1), start);
            }
            let step = fraction((top - bottom) as i64, (end - start) as i64).denominator() as usize;
            let on_side =
                self.points.iter().filter(|p| (start..=end).contains(&(p.abscissa as usize)));
            on_side.fold(field.zero(), |sum, point| {
                field.add(
                    &sum,
                    &point.residue.times_x_power((point.abscissa as usize - start) / step),
                )
            })
        };
        self.vertices.windows(2).map(residual).collect()
    }
}

/// The slopes that are not 0, from the flattest. A side from p^a to p^b counts b − a times.
fn rams(vertices: &[(usize, u64)], p: u64) -> Vec<Fraction> {
    let sloping = vertices.windows(2).rev().filter(|side| side[0].1 > side[1].1);
    let repeated = |side: &[(usize, u64)]| {
        let ram = fraction((side[0].1 - side[1].1) as i64, (side[1].0 - side[0].0) as i64);
        std::iter::repeat_n(ram, ((side[1].0 / side[0].0) as u64).ilog(p) as usize)
    };
    sloping.flat_map(repeated).collect()
}
