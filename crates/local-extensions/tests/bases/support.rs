//! Fields from short descriptions, and random polynomials over them.

use finite_rings::internals::SplitMix;
use padic_core::{FieldOptions, LocalField, Polynomial, Result};

/// Options from a list such as `unramified 2; extension w^2 + 1; at w + 2`.
pub(crate) fn options(description: &str) -> FieldOptions {
    let entries = description.split("; ").filter_map(|entry| entry.split_once(' '));
    entries.fold(FieldOptions::new(), |options, (key, text)| match key {
        "unramified" => options.with_unramified(text),
        "eisenstein" => options.with_eisenstein(text),
        "place" => options.with_place(text),
        "extension" => options.with_extension(text),
        "at" => options.with_at(text),
        "variable" => options.with_variable(text),
        _ => panic!("no option {key}"),
    })
}

pub(crate) fn try_field(p: u64, description: &str) -> Result<LocalField> {
    local_extensions::base_field(p, &options(description))
}

pub(crate) fn field(p: u64, description: &str) -> LocalField {
    try_field(p, description).unwrap_or_else(|error| panic!("{description}: {error}"))
}

/// The valuation of a constant; `i64::MAX` for 0.
pub(crate) fn valuation(constant: &Polynomial) -> i64 {
    constant.coefficients().unwrap().first().and_then(|c| c.valuation()).unwrap_or(i64::MAX)
}

/// The least valuation of a coefficient.
pub(crate) fn content(f: &Polynomial) -> i64 {
    (0..=f.degree()).map(|i| valuation(&f.coefficient(i))).min().unwrap()
}

/// The degree, e, f and multiplicity of each factor, sorted.
pub(crate) fn shapes(field: &LocalField, text: &str) -> Vec<[usize; 4]> {
    let answer = sfl_lift::factor(&field.parse(text).unwrap(), 10).unwrap();
    let mut shapes: Vec<_> =
        answer.factors().iter().map(|g| [g.degree(), g.e(), g.f(), g.multiplicity()]).collect();
    shapes.sort_unstable();
    shapes
}

/// The seeds of a property test. `SFL_TEST_ROUNDS` multiplies them, and `SFL_TEST_SEED` picks one.
pub(crate) fn seeds(rounds: u64) -> std::ops::Range<u64> {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().unwrap());
    match setting("SFL_TEST_SEED") {
        Some(seed) => seed..seed + 1,
        None => 0..rounds * setting("SFL_TEST_ROUNDS").unwrap_or(1),
    }
}

/// Random texts in the generators of a field.
pub(crate) struct Texts {
    names: Vec<String>,
    uniformizer: String,
    random: SplitMix,
}

impl Texts {
    pub(crate) fn new(field: &LocalField, seed: u64) -> Self {
        let place = field.place().map(|place| place.variable().into());
        let names = field.generators().into_iter().map(|g| g.name().into()).chain(place).collect();
        Self { names, uniformizer: field.uniformizer().to_string(), random: SplitMix::new(seed) }
    }

    pub(crate) fn below(&mut self, n: u64) -> u64 {
        self.random.next_word() % n
    }

    /// A short constant, which need not be integral.
    pub(crate) fn constant(&mut self) -> String {
        let terms: Vec<_> = (0..3)
            .map(|_| {
                let powers: Vec<_> = self
                    .names
                    .clone()
                    .iter()
                    .map(|name| format!("*{name}^{}", self.below(3)))
                    .collect();
                format!("({}){}", self.below(9) as i64 - 4, powers.concat())
            })
            .collect();
        format!("({})", terms.join(" + "))
    }

    fn pi(&mut self, most: u64) -> String {
        let exponent = self.below(most + 1);
        format!("({})^{exponent}", self.uniformizer)
    }

    /// A polynomial of positive degree whose roots tend to be close, and at times not integral.
    pub(crate) fn polynomial(&mut self) -> String {
        let lead = if self.below(4) == 0 { self.pi(2) } else { "1".into() };
        let (m, k) = (1 + self.below(2), 1 + self.below(3));
        let inner = format!("{lead}*x^{m} + {}*{}", self.constant(), self.pi(2));
        let linear =
            if m * k > 1 { format!("{}*{}*x", self.constant(), self.pi(9)) } else { "0".into() };
        format!("(({inner})^{k} + {linear} + {}*{})", self.constant(), self.pi(9))
    }
}
