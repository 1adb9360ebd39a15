//! Random polynomials of the shapes that are hard to get right, as text that we and GP both read.

use super::base::Base;
use crate::random::Random;

/// An expression in x, and its degree, which is positive.
type Shape = (String, u64);

pub(super) struct Shapes<'a> {
    pub(super) base: &'a Base,
    pub(super) random: &'a mut Random,
}

impl<'a> Shapes<'a> {
    pub(super) fn new(base: &'a Base, random: &'a mut Random) -> Self {
        Self { base, random }
    }

    /// Of degree about `most` at most.
    pub(super) fn any(&mut self, most: u64) -> Shape {
        match self.random.below(10) {
            0..=5 => self.monic(most),
            6 | 7 => self.general(most * 3 / 4),
            _ => self.repeated(most / 4),
        }
    }

    /// Monic and integral, of degree from 1 to `most`.
    pub(super) fn monic(&mut self, most: u64) -> Shape {
        let degree = self.random.within(1..=most);
        match self.random.below(7) {
            0 => (format!("x^{degree} + {}", self.tail(degree, 0, 0)), degree),
            1 | 2 => (format!("x^{degree} + {}", self.tail(degree, 0, 6)), degree),
            3 | 4 => self.cluster(most),
            _ => self.tower(most),
        }
    }

    /// Nearly equal factors, perhaps disturbed so that they do not split over the global field.
    fn cluster(&mut self, most: u64) -> Shape {
        let (centre, degree) = self.small((most / 2).clamp(1, 3));
        let count =
            self.random.within((most / degree).min(2)..=(most / degree).min(5.max(most / 4)));
        let factors: Vec<_> =
            (0..count).map(|_| format!("({centre} + {})", self.tail(degree, 1, 8))).collect();
        let poly = match self.random.one_in(4) {
            true => factors.join("*"),
            false => format!("{} + {}", factors.join("*"), self.tail(degree * count, 4, 40)),
        };
        (poly, degree * count)
    }

    /// Powers of powers, each disturbed at a greater valuation: this gives depth and wild
    /// ramification.
    fn tower(&mut self, most: u64) -> Shape {
        let (mut poly, mut degree) = self.small((most / 2).clamp(1, 2));
        let mut least = 1;
        while 2 * degree <= most {
            let exponent = self.random.within(2..=(most / degree).min(4));
            degree *= exponent;
            least = least * exponent / 2 + self.random.below(3);
            poly = format!("({poly})^{exponent} + {}", self.tail(degree, least, least + 2));
            least += 2;
            if self.random.one_in(5) {
                break;
            }
        }
        (poly, degree)
    }

    /// Non-monic or with denominators, often with roots of negative valuation.
    pub(super) fn general(&mut self, most: u64) -> Shape {
        let degree = self.random.within(1..=most);
        match self.random.below(4) {
            0 => {
                (format!("{}*x^{degree} + {}", self.scalar(0, 5), self.tail(degree, 0, 5)), degree)
            }
            1 => {
                let term = |i| format!("{}*x^{i}/{}", self.scalar(0, 4), self.divisor(3));
                ((0..=degree).map(term).collect::<Vec<_>>().join(" + "), degree)
            }
            2 if most > 1 => {
                let [(f, m), (g, n)] = [(); 2].map(|()| self.rescaled(most / 2));
                (format!("({f})*({g})"), m + n)
            }
            _ => {
                let (poly, degree) = self.rescaled(most);
                (format!("({poly})*{}/{}", self.scalar(0, 2), self.divisor(2)), degree)
            }
        }
    }

    /// A monic polynomial at c·x or at x/c.
    fn rescaled(&mut self, most: u64) -> Shape {
        let (operator, (poly, degree)) = (self.random.pick(&['*', '*', '/']), self.monic(most));
        (poly.replace('x', &format!("(x{operator}{})", self.divisor(2))), degree)
    }

    fn repeated(&mut self, most: u64) -> Shape {
        let (mut factors, mut total) = (Vec::new(), 0);
        for least in [2, 1, 1].into_iter().take(self.random.within(1..=3) as usize) {
            let (factor, degree) =
                if self.random.one_in(3) { self.general(most) } else { self.monic(most) };
            let exponent = self.random.within(least..=4);
            factors.push(format!("({factor})^{exponent}"));
            total += degree * exponent;
        }
        (factors.join("*"), total)
    }

    /// Monic, with short integral coefficients.
    fn small(&mut self, most: u64) -> Shape {
        let degree = self.random.within(1..=most);
        let terms: String = (0..degree).map(|i| format!(" + {}*x^{i}", self.element())).collect();
        (format!("x^{degree}{terms}"), degree)
    }

    /// Some terms of degree below `degree`, with powers of π from `least` to `most`.
    pub(super) fn tail(&mut self, degree: u64, least: u64, most: u64) -> String {
        let (sparseness, mut terms) = (self.random.pick(&[1, 1, 2, 4]), vec!["0".to_string()]);
        for i in 0..degree {
            if self.random.one_in(sparseness) || (i == 0 && !self.random.one_in(4)) {
                terms.push(format!("{}*x^{i}", self.scalar(least, most)));
            }
        }
        terms.join(" + ")
    }

    /// A unit times a power of π, in brackets.
    pub(super) fn scalar(&mut self, least: u64, most: u64) -> String {
        format!("({}*{}^{})", self.unit(), self.base.uniformizer, self.random.within(least..=most))
    }

    /// A scalar that keeps the denominators of a function field to powers of π, as PARI is slow on
    /// others.
    fn divisor(&mut self, most: u64) -> String {
        match self.base.has_characteristic_p() {
            true => format!("({}^{})", self.base.uniformizer, self.random.within(0..=most)),
            false => self.scalar(0, most),
        }
    }

    /// An integer that p does not divide.
    fn digit(&mut self) -> i64 {
        let bound = self.random.pick(&[1, 10, 1000]);
        let n = self.random.signed(bound);
        if u128::from(n.unsigned_abs()).is_multiple_of(self.base.p) { 1 } else { n }
    }

    /// An element of valuation 0, as a factor.
    pub(super) fn unit(&mut self) -> String {
        let mut unit = format!("({}", self.digit());
        for generator in &self.base.units {
            unit += &format!("*{generator}^{}", self.random.below(3));
        }
        if self.random.one_in(3) {
            unit += &format!(" + {}*{}", self.element(), self.base.uniformizer);
        }
        unit + ")"
    }

    /// An integral element, which may be zero, as a factor.
    pub(super) fn element(&mut self) -> String {
        let bound = self.base.p.saturating_mul(self.base.p).min(1000) as u64;
        let mut element = format!("({}", self.random.below(bound));
        for generator in self.base.units.iter().chain([&self.base.uniformizer]) {
            if self.random.one_in(2) {
                element += &format!(
                    " + {}*{generator}^{}",
                    self.random.below(bound),
                    self.random.within(1..=2)
                );
            }
        }
        element + ")"
    }
}
