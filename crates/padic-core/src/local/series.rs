//! The completion of F_q\[t\] at a monic irreducible polynomial.
//!
//! A place t + c of degree 1 becomes the variable, so that elements are plain power series.

use finite_rings::internals::copy_resized;
use finite_rings::{Modulus, Natural, Poly, Radix, Ring};
use global_rings::Element;
use malachite::base::num::arithmetic::traits::{FloorLogBase, Pow};

use super::cache::{FieldId, Layer, QuotientCache};
use super::local_ring::{LocalRing, Target, strip_powers};

#[derive(Debug)]
pub(super) struct Series {
    constants: Ring,
    place: Poly,
    quotients: QuotientCache,
}

impl Series {
    pub(super) fn new(constants: Ring, place: Poly, id: FieldId) -> Self {
        Self { constants, place, quotients: QuotientCache::new(id, Layer::Bottom) }
    }

    fn is_power_series(&self) -> bool {
        self.place.degree() == 1
    }

    /// The coefficients of `a`, as polynomials over F_q.
    fn coefficients<'a>(&self, a: &'a Poly) -> impl Iterator<Item = Poly> + use<'a> {
        let width = self.constants.width();
        a.words().chunks_exact(a.width()).map(move |words| Poly::from_words(width, words))
    }

    fn collect(coefficients: impl Iterator<Item = Poly>, to: Target) -> Poly {
        let reduced: Vec<_> = coefficients.map(|c| modulus(to.ring).rem(c)).collect();
        Poly::from_coefficients(to.ring.width(), &reduced)
    }

    /// Moves each power series down by `down` terms and then up by `up`.
    fn moved(&self, a: &Poly, down: u64, up: u64, to: Target) -> Poly {
        let (width, unit) = (to.ring.width(), self.constants.width());
        let (down, up) = ((down as usize * unit).min(a.width()), (up as usize * unit).min(width));
        Poly::build(width, a.len(), |out| {
            for (out, words) in out.chunks_exact_mut(width).zip(a.words().chunks_exact(a.width())) {
                copy_resized(&mut out[up..], &words[down..]);
            }
        })
    }

    /// For a place of degree 1 other than t, the substitution between t and the place.
    fn translation(&self) -> Option<Radix> {
        (self.is_power_series() && self.place.low_zeros() == 0)
            .then(|| Radix::new(&self.constants, self.place.clone()))
    }
}

fn modulus(quotient: &Ring) -> &Modulus {
    quotient.defining_modulus().expect("quotients of F_q[t] are extensions of F_q")
}

impl LocalRing for Series {
    fn residue_field(&self) -> Ring {
        if self.is_power_series() { self.constants.clone() } else { self.quotient(1) }
    }

    fn quotient(&self, precision: u64) -> Ring {
        self.quotients.get(precision, || {
            self.constants.extension(&if self.is_power_series() {
                Poly::monomial(self.constants.width(), precision as usize)
            } else {
                self.constants.pow(&self.place, precision)
            })
        })
    }

    fn reduce(&self, a: &Poly, to: Target) -> Poly {
        if self.is_power_series() || a.width() <= to.ring.width() {
            return self.moved(a, 0, 0, to);
        }
        Self::collect(self.coefficients(a), to)
    }

    fn valuation(&self, a: &Poly, cap: u64) -> u64 {
        if self.is_power_series() {
            let first_words = a
                .words()
                .chunks_exact(a.width())
                .filter_map(|words| words.iter().position(|&word| word != 0));
            return first_words
                .min()
                .map_or(cap, |first| cap.min((first / self.constants.width()) as u64));
        }
        let divide = |x: &mut Poly, digits| {
            let (quotient, remainder) = modulus(&self.quotient(digits)).div_rem(x.clone());
            let exact = remainder.is_zero();
            *x = if exact { quotient } else { remainder };
            exact
        };
        self.coefficients(a).fold(cap, |least, mut c| {
            if least == 0 || c.is_zero() {
                least
            } else {
                least.min(strip_powers(1, |digits| divide(&mut c, digits)))
            }
        })
    }

    fn shift_up(&self, a: &Poly, digits: u64, to: Target) -> Poly {
        if self.is_power_series() {
            return self.moved(a, 0, digits, to);
        }
        let power = Self::collect([modulus(&self.quotient(digits)).poly().clone()].into_iter(), to);
        to.ring.mul(&self.reduce(a, to), &power)
    }

    fn shift_down(&self, a: &Poly, digits: u64, to: Target) -> Poly {
        if self.is_power_series() {
            return self.moved(a, digits, 0, to);
        }
        let power = self.quotient(digits);
        Self::collect(self.coefficients(a).map(|c| modulus(&power).div_rem(c).0), to)
    }

    /// A q-th power has only the terms c^q·t^(qi), whatever the place.
    fn read_off_root(&self, constant: &Poly, q: usize, to: Target) -> Option<Poly> {
        let (field, width) = (&self.constants, self.constants.width());
        // The p-th power is an automorphism of the constants, whose order is their dimension.
        let (p, dimension) = (field.characteristic(), field.dimension() as u64);
        let count = Natural::from(q).floor_log_base(&p);
        let inverse = p.pow((dimension - count % dimension) % dimension);
        let root = Poly::build(width, constant.words().len().div_ceil(width * q), |out| {
            for (out, words) in out.chunks_exact_mut(width).zip(constant.words().chunks(width * q))
            {
                match dimension {
                    1 => copy_resized(out, &words[..width]),
                    _ => {
                        let power = Poly::from_words(width, &words[..width]);
                        copy_resized(out, field.pow_natural(&power, &inverse).words());
                    }
                }
            }
        });
        Some(Self::collect([root].into_iter(), to))
    }

    fn import(&self, coefficients: &[Element], to: Target) -> Poly {
        let translation = self.translation();
        if self.is_power_series() && translation.is_none() {
            return to.ring.poly_from_coordinates(coefficients.iter().map(Element::coordinates));
        }
        let import = |element: &Element| {
            let poly = element.to_poly(&self.constants);
            let count = poly.len().min(to.precision as usize);
            match &translation {
                Some(place) => Poly::from_coefficients(poly.width(), &place.digits(poly, count)),
                None => poly,
            }
        };
        Self::collect(coefficients.iter().map(import), to)
    }

    fn export(&self, a: &Poly, _from: Target) -> Vec<Element> {
        let translation = self.translation();
        let export = |poly: Poly| match &translation {
            Some(place) => {
                place.assemble(&(0..poly.len()).map(|i| poly.coefficient(i)).collect::<Vec<_>>())
            }
            None => poly,
        };
        self.coefficients(a)
            .map(|poly| Element::from_poly(&export(poly), &self.constants))
            .collect()
    }
}
