//! Seeded random cases over every kind of local field. The crates above share this file.
//!
//! `SFL_TEST_ROUNDS=100` runs a hundred times as many cases, and `SFL_TEST_SEED=n` runs one alone.

#![allow(dead_code, reason = "each test file uses its own part")]

use std::fmt::Display;
use std::ops::RangeInclusive;

use finite_rings::internals::SplitMix;
use padic_core::{ErrorKind, FieldOptions, Integer, LocalField, Polynomial, Result};

/// p, the unramified and Eisenstein polynomials, the place, and the monomials that span O/π.
type Description = (u128, &'static str, &'static str, &'static str, &'static [&'static str]);

const FIELDS: [Description; 17] = [
    (2, "", "", "", &["1"]),
    (3, "", "", "", &["1"]),
    (101, "", "", "", &["1"]),
    ((1 << 89) - 1, "", "", "", &["1"]),
    (2, "a^2 + a + 1", "", "", &["1", "a"]),
    (5, "a^3 + a + 1", "", "", &["1", "a", "a^2"]),
    (2, "", "b^2 + 2*b + 6", "", &["1"]),
    (3, "", "b^3 - 3", "", &["1"]),
    (2, "a^2 + a + 1", "b^2 + 2*a*b + 2", "", &["1", "a"]),
    (2, "", "", "t", &["1"]),
    (5, "", "", "t", &["1"]),
    (3, "", "", "t + 1", &["1"]),
    (3, "", "", "t^2 + 1", &["1", "t"]),
    (3, "", "", "1/t", &["1"]),
    (3, "a^2 + 1", "", "t", &["1", "a"]),
    (2, "a^2 + a + 1", "", "t^2 + t + a", &["1", "a", "t", "a*t"]),
    (2, "a^2 + a + 1", "", "1/t", &["1", "a"]),
];

/// One field and a stream of random choices.
pub(crate) struct Case {
    pub(crate) field: LocalField,
    pub(crate) seed: u64,
    monomials: &'static [&'static str],
    random: SplitMix,
    notes: Vec<String>,
}

/// Runs `property` on up to `rounds` cases over each field.
pub(crate) fn for_each_case(rounds: u64, property: impl Fn(&mut Case)) {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().unwrap());
    let count = rounds * setting("SFL_TEST_ROUNDS").unwrap_or(1) * FIELDS.len() as u64;
    if let Some(seed) = setting("SFL_TEST_SEED") {
        return property(&mut Case::new(seed));
    }
    for seed in 0..count {
        let (mut case, round) = (Case::new(seed), seed / FIELDS.len() as u64);
        // Exact arithmetic in the larger function fields is dear, so they sit most rounds out.
        if round % 4 == 0 || case.monomials.len() == 1 || !case.field.is_function_field() {
            property(&mut case);
        }
    }
}

impl Case {
    fn new(seed: u64) -> Self {
        let (p, unramified, eisenstein, place, monomials) = FIELDS[seed as usize % FIELDS.len()];
        let mut options = FieldOptions::new();
        if !unramified.is_empty() {
            options = options.with_unramified(unramified);
        }
        if !eisenstein.is_empty() {
            options = options.with_eisenstein(eisenstein);
        }
        if !place.is_empty() {
            options = options.with_place(place);
        }
        Self::over(LocalField::new(p, &options).unwrap(), monomials, seed)
    }

    /// A case over any field. The `monomials` span O/π over F_p.
    pub(crate) fn over(field: LocalField, monomials: &'static [&'static str], seed: u64) -> Self {
        Self { field, seed, monomials, random: SplitMix::new(seed), notes: Vec::new() }
    }

    /// Records a value, to be printed if the case fails.
    pub(crate) fn note(&mut self, name: &str, value: impl Display) {
        self.notes.push(format!("{name} = {value}"));
    }

    pub(crate) fn word(&mut self) -> u64 {
        self.random.next_word()
    }

    pub(crate) fn pick(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.word() as usize % (range.end() - range.start() + 1)
    }

    pub(crate) fn one_in(&mut self, n: usize) -> bool {
        self.pick(1..=n) == 1
    }

    pub(crate) fn parse(&self, text: &str) -> Polynomial {
        self.field.parse(text).unwrap()
    }

    /// π^exponent.
    pub(crate) fn pi(&self, exponent: i64) -> Polynomial {
        let power = format!("({})^{}", self.field.uniformizer(), exponent.abs());
        self.parse(&if exponent < 0 { format!("1/{power}") } else { power })
    }

    /// x^exponent.
    pub(crate) fn x(&self, exponent: usize) -> Polynomial {
        self.parse(&format!("x^{exponent}"))
    }

    /// A polynomial of degree below `len` whose coefficients have `digits` random digits.
    pub(crate) fn poly(&mut self, len: usize, digits: usize) -> Polynomial {
        let (p, pi) = (Integer::from(self.field.prime()), self.field.uniformizer());
        let mut total = self.field.polynomial([0]);
        for _ in 0..digits {
            total = mul(&total, &pi);
            for monomial in self.monomials {
                let digit = |_| Integer::from(u128::from(self.word()).pow(2) >> 7) % &p;
                let digits: Vec<_> = (0..len).map(digit).collect();
                total = add(&total, &mul(&self.field.polynomial(digits), &self.parse(monomial)));
            }
        }
        total
    }

    /// A monic integral polynomial.
    pub(crate) fn monic(&mut self, degree: usize, digits: usize) -> Polynomial {
        add(&self.x(degree), &self.poly(degree, digits))
    }

    /// A constant of valuation 0.
    pub(crate) fn unit(&mut self) -> Polynomial {
        let digit = std::iter::repeat_with(|| self.poly(1, 1)).find(|digit| !digit.is_zero());
        add(&digit.unwrap(), &mul(&self.pi(1), &self.poly(1, 2)))
    }

    /// A constant with a valuation in `-reach..=reach` and a denominator that is no power of π.
    pub(crate) fn scalar(&mut self, reach: usize) -> Polynomial {
        let valuation = self.pick(0..=2 * reach) as i64 - reach as i64;
        let text = format!("({})/({})", self.unit(), self.unit());
        mul(&self.parse(&text), &self.pi(valuation))
    }

    /// f(g).
    pub(crate) fn compose(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        let horner = |high, i| add(&mul(&high, g), &f.coefficient(i));
        (0..=f.degree()).rev().fold(self.field.polynomial([0]), horner)
    }
}

impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("SFL_TEST_SEED={} over {}\n{}", self.seed, self.field, self.notes.join("\n"));
        }
    }
}

pub(crate) fn add(a: &Polynomial, b: &Polynomial) -> Polynomial {
    a.try_add(b).unwrap()
}

pub(crate) fn sub(a: &Polynomial, b: &Polynomial) -> Polynomial {
    a.try_sub(b).unwrap()
}

pub(crate) fn mul(a: &Polynomial, b: &Polynomial) -> Polynomial {
    a.try_mul(b).unwrap()
}

/// The product of at least one polynomial.
pub(crate) fn product<'a>(all: impl IntoIterator<Item = &'a Polynomial>) -> Polynomial {
    all.into_iter().cloned().reduce(|product, next| mul(&product, &next)).unwrap()
}

pub(crate) fn pow(a: &Polynomial, exponent: usize) -> Polynomial {
    (0..exponent).fold(a.field().polynomial([1]), |power, _| mul(&power, a))
}

/// The kind of the error, if there is one.
pub(crate) fn refusal<T>(result: Result<T>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}

/// Compiles only for a type that can be printed, cloned and shared between threads.
pub(crate) fn is_plain_data<T: std::fmt::Debug + Clone + Send + Sync>() {}
