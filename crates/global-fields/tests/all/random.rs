//! Seeded fields whose orders are far from maximal, and things in them.

use finite_rings::internals::SplitMix;
use global_fields::{Element, Field, FiniteField, GlobalField, Options, Prime};

/// The fields that each law is tried on.
pub(crate) const CASES: u64 = 60;

/// Q for p = 0, and otherwise F_q(t) with q = p^degree.
pub(crate) fn base(p: u32, degree: usize) -> GlobalField {
    match p {
        0 => GlobalField::rationals(),
        _ => GlobalField::rational_functions(&FiniteField::new(p, degree).unwrap()).unwrap(),
    }
}

pub(crate) fn field(p: u32, text: &str) -> Field {
    Field::new(&base(p, 1).parse(text).unwrap(), &Options::new()).unwrap()
}

pub(crate) fn texts(elements: &[Element]) -> Vec<String> {
    elements.iter().map(ToString::to_string).collect()
}

pub(crate) struct Random {
    stream: SplitMix,
    base: GlobalField,
    primes: [&'static str; 2],
    units: &'static [&'static str],
}

impl Random {
    /// Seeds take turns among Q, F_2(t), F_3(t) and F_4(t).
    pub(crate) fn new(seed: u64) -> Self {
        let (base, primes, units): (_, _, &[_]) = match seed % 4 {
            0 => (base(0, 1), ["2", "3"], &["1", "-1", "5"]),
            1 => (base(2, 1), ["t", "t^2 + t + 1"], &["1", "t + 1"]),
            2 => (base(3, 1), ["t", "t + 1"], &["1", "2", "t + 2"]),
            _ => (base(2, 2), ["t", "t + a"], &["1", "a", "t + 1"]),
        };
        Self { stream: SplitMix::new(seed), base, primes, units }
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        (self.stream.next_word() % bound as u64) as usize
    }

    fn scalar(&mut self) -> String {
        let ([p, q], unit) = (self.primes, self.units[self.below(self.units.len())]);
        format!("({unit})*({p})^{}*({q})^{}", self.below(4), self.below(3) / 2)
    }

    fn polynomial(&mut self, len: usize) -> String {
        let terms = (0..len).map(|i| format!("{}*{}*x^{i}", self.below(4).min(1), self.scalar()));
        Vec::from_iter(terms).join(" + ")
    }

    /// Close to a product, so that primes split; and one time in three not monic.
    pub(crate) fn field(&mut self) -> Field {
        loop {
            let factors = Vec::from_iter((0..1 + self.below(3)).map(|_| {
                let degree = 1 + self.below(2);
                let lead = if self.below(6) == 0 { self.scalar() } else { "1".into() };
                format!("({lead}*x^{degree} + {})", self.polynomial(degree))
            }));
            let (gap, prime) = (self.polynomial(2), self.primes[0]);
            let text = format!("{} + ({prime})^{}*({gap})", factors.join("*"), self.below(7));
            if let Ok(field) = Field::new(&self.base.parse(&text).unwrap(), &Options::new()) {
                return field;
            }
        }
    }

    pub(crate) fn element(&mut self, field: &Field) -> Element {
        loop {
            let text = format!("({})/({})", self.polynomial(field.degree().min(3)), self.scalar());
            let element = field.parse(&text, &Options::new()).unwrap();
            if !element.is_zero() {
                return element;
            }
        }
    }

    /// The primes above two small ones.
    pub(crate) fn primes(&self, field: &Field) -> Vec<Prime> {
        let above = |p| field.primes_above(&self.base.parse(p).unwrap(), &Options::new()).unwrap();
        self.primes.into_iter().flat_map(above).collect()
    }

    pub(crate) fn exponent(&mut self) -> i64 {
        self.below(8) as i64 - 3
    }
}
