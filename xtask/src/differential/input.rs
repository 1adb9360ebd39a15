//! Random polynomials of the kinds that are hard to get right, as text that we and GP both read.

use serde_json::json;

use crate::random::Random;

const SMALL_PRIMES: [u64; 14] = [2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 5, 5, 7, 11];
/// These are drawn seldom, since PARI is slow on them.
const LARGER_PRIMES: [u64; 4] = [13, 101, 65_537, 4_294_967_311];

pub(crate) struct Input {
    pub(crate) id: String,
    /// An expression in x of positive degree.
    pub(crate) poly: String,
    pub(crate) prime: u64,
    pub(crate) precision: u64,
}

impl Input {
    pub(crate) fn random(id: String, random: &mut Random) -> Self {
        let primes: &[u64] = if random.one_in(50) { &LARGER_PRIMES } else { &SMALL_PRIMES };
        let prime = random.pick(primes);
        let most_digits = random.pick(&[1, 4, 12, 30, 30, 150]);
        let precision = random.within(1..=most_digits);
        Self { id, poly: Builder { p: prime, random }.any(), prime, precision }
    }

    /// As a line for `sfl batch`.
    pub(crate) fn job(&self) -> String {
        let Self { id, poly, prime, precision } = self;
        json!({"id": id, "poly": poly, "prime": prime, "precision": precision}).to_string()
    }
}

struct Builder<'a> {
    p: u64,
    random: &'a mut Random,
}

impl Builder<'_> {
    fn any(&mut self) -> String {
        match self.random.below(10) {
            0..=5 => self.monic(16),
            6 | 7 => self.general(12),
            _ => self.repeated(),
        }
    }

    /// Monic and integral, of degree from 1 to `most`.
    fn monic(&mut self, most: u64) -> String {
        let degree = self.random.within(1..=most);
        match self.random.below(7) {
            0 => format!("x^{degree} + {}", self.tail(degree, 0, 0)),
            1 | 2 => format!("x^{degree} + {}", self.tail(degree, 0, 6)),
            3 | 4 => self.cluster(most),
            _ => self.tower(most),
        }
    }

    /// Nearly equal factors, perhaps disturbed so that they do not split over Q.
    fn cluster(&mut self, most: u64) -> String {
        let (centre, degree) = self.small((most / 2).clamp(1, 3));
        let count = self.random.within((most / degree).min(2)..=(most / degree).min(5));
        let factors: Vec<_> =
            (0..count).map(|_| format!("({centre} + {})", self.tail(degree, 1, 8))).collect();
        match self.random.one_in(4) {
            true => factors.join("*"),
            false => format!("{} + {}", factors.join("*"), self.tail(degree * count, 4, 40)),
        }
    }

    /// Powers of powers, each disturbed at a greater valuation: this gives depth and wild
    /// ramification.
    fn tower(&mut self, most: u64) -> String {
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
        poly
    }

    /// Non-monic or rational, often with roots of negative valuation.
    fn general(&mut self, most: u64) -> String {
        match self.random.below(4) {
            0 => {
                let degree = self.random.within(1..=most);
                format!("{}*x^{degree} + {}", self.scalar(0, 5), self.tail(degree, 0, 5))
            }
            1 => {
                let degree = self.random.within(1..=most);
                let term = |i| format!("{}*x^{i}/{}", self.scalar(0, 4), self.scalar(0, 3));
                (0..=degree).map(term).collect::<Vec<_>>().join(" + ")
            }
            2 => format!("({})*({})", self.rescaled(most / 2), self.rescaled(most / 2)),
            _ => format!("({})*{}/{}", self.rescaled(most), self.scalar(0, 2), self.scalar(0, 2)),
        }
    }

    /// A monic polynomial at c·x or at x/c.
    fn rescaled(&mut self, most: u64) -> String {
        let operator = self.random.pick(&['*', '*', '/']);
        self.monic(most).replace('x', &format!("(x{operator}{})", self.scalar(0, 2)))
    }

    fn repeated(&mut self) -> String {
        let mut factors = Vec::new();
        for least in [2, 1, 1].into_iter().take(self.random.within(1..=3) as usize) {
            let factor = if self.random.one_in(3) { self.general(4) } else { self.monic(5) };
            factors.push(format!("({factor})^{}", self.random.within(least..=4)));
        }
        factors.join("*")
    }

    /// A monic polynomial with coefficients below p², and its degree.
    fn small(&mut self, most: u64) -> (String, u64) {
        let (degree, bound) = (self.random.within(1..=most), self.p.saturating_pow(2).min(1000));
        let terms = (0..degree).map(|i| format!(" + {}*x^{i}", self.random.below(bound)));
        (format!("x^{degree}{}", terms.collect::<String>()), degree)
    }

    /// Some terms of degree below `degree`, whose valuations are drawn from `least` to `most`.
    fn tail(&mut self, degree: u64, least: u64, most: u64) -> String {
        let (sparseness, mut terms) = (self.random.pick(&[1, 1, 2, 4]), vec!["0".to_string()]);
        for i in 0..degree {
            if self.random.one_in(sparseness) || (i == 0 && !self.random.one_in(4)) {
                terms.push(format!("{}*x^{i}", self.scalar(least, most)));
            }
        }
        terms.join(" + ")
    }

    /// A non-zero integer times a power of p, in brackets.
    fn scalar(&mut self, least: u64, most: u64) -> String {
        let bound = self.random.pick(&[1, 10, 1000]);
        let n = Some(self.random.signed(bound)).filter(|&n| n != 0).unwrap_or(1);
        format!("({n}*{}^{})", self.p, self.random.within(least..=most))
    }
}

#[cfg(test)]
mod tests {
    use sfl_lift::{Factorization, LocalField, factor};

    use super::*;

    #[test]
    fn inputs_cover_the_hard_kinds() {
        let cases: Vec<_> = (0..400)
            .map(|i| {
                let input = Input::random(String::new(), &mut Random::stream(1, i));
                let f = LocalField::padic(input.prime).unwrap().parse(&input.poly).unwrap();
                assert!(f.degree() > 0, "{}", input.poly);
                (factor(&f, input.precision).unwrap(), input.precision)
            })
            .collect();
        let count = |test: fn(&Factorization) -> bool| cases.iter().filter(|c| test(&c.0)).count();
        assert!(count(|answer| answer.factors().iter().any(|g| g.multiplicity() > 1)) > 40);
        assert!(count(|answer| answer.factors().iter().any(|g| !g.poly().is_monic())) > 40);
        assert!(count(|answer| !answer.content().denominator().is_one()) > 20);
        assert!(count(|answer| answer.index() > Some(20)) > 40);
        assert!(
            count(|a| a.factors().iter().flat_map(|g| g.invariants()).any(|i| i.depth() > 1)) > 10
        );
        assert!(cases.iter().filter(|(_, precision)| *precision == 1).count() > 40);
    }
}
