//! Random base fields, as job keys and as PARI sets them up.

use anyhow::{Result, bail};
use clap::ValueEnum;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{CoprimeWith, ModPow};
use padic_core::{FieldOptions, LocalField};
use serde_json::{Map, Value, json};

use super::judge::describe_number_field;
use super::shapes::Shapes;
use crate::peers::Gp;
use crate::random::Random;

const SMALL_PRIMES: [u128; 14] = [2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 5, 5, 7, 11];
/// One for each size of word that the kernels treat apart.
const LARGER_PRIMES: [u128; 6] = [13, 101, 65_537, 4_294_967_311, (1 << 61) - 1, (1 << 127) - 1];
/// Up to here, every residue is tried.
const SEARCHED: u128 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(super) enum BaseKind {
    /// Q_p
    Padic,
    /// Unramified, Eisenstein, or one after the other
    Tower,
    /// F_q(t) at a place
    Function,
    /// A number field at a prime, given by `extension`
    Extension,
    /// An extension of F_q(t) at a place
    Curve,
}

#[derive(Clone)]
pub(super) struct Base {
    pub(super) kind: BaseKind,
    pub(super) p: u128,
    /// The keys that name the field in a job.
    pub(super) keys: Map<String, Value>,
    /// The call that makes it the judge's field.
    pub(super) setup: String,
    /// An element of valuation 1, as an operand.
    pub(super) uniformizer: String,
    /// Units whose residues generate the residue field, as operands.
    pub(super) units: Vec<String>,
    /// The degree of the residue field over F_p.
    pub(super) residue_degree: u64,
    /// The degree of the global field over Q or F_p(t), which is the cost of PARI's arithmetic.
    pub(super) degree: u64,
}

impl Base {
    pub(super) fn padic(p: u128) -> Self {
        Self {
            kind: BaseKind::Padic,
            p,
            keys: Map::from_iter([("prime".into(), json!(p.to_string()))]),
            setup: format!("use_rationals({p})"),
            uniformizer: p.to_string(),
            units: Vec::new(),
            residue_degree: 1,
            degree: 1,
        }
    }

    pub(super) fn random(kind: BaseKind, random: &mut Random, gp: &Gp) -> Result<Self> {
        let primes: &[u128] = if random.one_in(12) { &LARGER_PRIMES } else { &SMALL_PRIMES };
        let mut base = Self::padic(random.pick(primes));
        match kind {
            BaseKind::Padic => {}
            BaseKind::Tower => base.make_tower(random),
            BaseKind::Function => base.make_function_field(random),
            BaseKind::Extension => base.make_number_field(random, gp)?,
            BaseKind::Curve => base.make_curve(random),
        }
        Ok(Self { kind, ..base })
    }

    /// The field that the keys name.
    pub(super) fn field(&self) -> padic_core::Result<LocalField> {
        let mut options = FieldOptions::new();
        for (key, value) in &self.keys {
            let texts = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            for text in texts.iter().filter_map(Value::as_str) {
                options = match key.as_str() {
                    "unramified" => options.with_unramified(text),
                    "eisenstein" => options.with_eisenstein(text),
                    "place" => options.with_place(text),
                    "extension" => options.with_extension(text),
                    "at" => options.with_at(text),
                    _ => options,
                };
            }
        }
        local_extensions::base_field(self.p, &options)
    }

    pub(super) fn has_characteristic_p(&self) -> bool {
        self.keys.contains_key("place")
    }

    /// The size of the residue field, if every residue can be tried.
    pub(super) fn small_residue_count(&self) -> Option<u128> {
        self.p.checked_pow(self.residue_degree as u32).filter(|q| *q <= SEARCHED)
    }

    /// The lower coefficients, the constant first, of a monic polynomial of degree 1, 2 or 3 that
    /// is not x and stays irreducible over an extension of F_p of degree `over`.
    pub(super) fn irreducible(
        &self,
        degree: u64,
        over: u64,
        random: &mut Random,
    ) -> Option<Vec<u128>> {
        let p = self.p;
        if !degree.coprime_with(over) || (degree == 3 && p > SEARCHED) {
            return None;
        }
        loop {
            let mut lower: Vec<_> =
                (0..degree).map(|_| u128::from(random.below(1000)) % p).collect();
            let is_irreducible = if degree == 1 {
                lower[0] != 0
            } else if p > SEARCHED {
                // Euler's criterion for x² + c.
                lower[1] = 0;
                let [square, exponent, p] = [(p - lower[0]) % p, p / 2, p].map(Natural::from);
                square.mod_pow(exponent, &p) + Natural::from(1u32) == p
            } else {
                (0..p).all(|x| lower.iter().rev().fold(1, |sum, c| (sum * x + c) % p) != 0)
            };
            if is_irreducible {
                return Some(lower);
            }
        }
    }

    /// An irreducible polynomial in `letter` of degree 2 or 3 over the residue field, and its degree.
    fn irreducible_in(&self, letter: char, random: &mut Random) -> Option<(String, u64)> {
        let degree = if self.p > SEARCHED { 2 } else { random.pick(&[2, 2, 3]) };
        let lower = self.irreducible(degree, self.residue_degree, random)?;
        let terms = lower.iter().enumerate().map(|(i, c)| format!(" + {c}*{letter}^{i}"));
        Some((format!("{letter}^{degree}{}", terms.collect::<String>()), degree))
    }

    /// Adjoins `a`, and returns its polynomial.
    fn add_unramified(&mut self, random: &mut Random) -> String {
        let (poly, degree) = self.irreducible_in('a', random).expect("the residue field is F_p");
        self.keys.insert("unramified".into(), json!(poly));
        self.units.push("a".into());
        (self.residue_degree, self.degree) = (degree, degree);
        poly
    }

    fn make_tower(&mut self, random: &mut Random) {
        let (choice, mut steps) = (random.below(3), Vec::new());
        if choice != 0 {
            steps.push(json!(["a", self.add_unramified(random)]));
        }
        if choice != 1 {
            let e = random.within(2..=6 / self.degree);
            let mut shapes = Shapes::new(self, random);
            let terms: String = (1..e).map(|i| format!(" + {}*b^{i}", shapes.element())).collect();
            let poly = format!("b^{e} + {}*({}{terms})", self.p, shapes.unit());
            self.keys.insert("eisenstein".into(), json!(poly));
            steps.push(json!(["b", poly]));
            (self.uniformizer, self.degree) = ("b".into(), self.degree * e);
        }
        self.setup = format!("use_number_field({}, {}, 0)", self.p, json!(steps));
    }

    fn make_function_field(&mut self, random: &mut Random) {
        let constants = if random.one_in(3) { self.add_unramified(random) } else { "a".into() };
        let place = match random.below(5) {
            0 => "1/t".into(),
            1 => format!("t + {}", self.units.first().map_or("1", String::as_str)),
            2 => self.irreducible_in('t', random).map_or("t".into(), |(place, degree)| {
                self.residue_degree *= degree;
                self.units.push("t".into());
                place
            }),
            _ => "t".into(),
        };
        self.keys.insert("place".into(), json!(place));
        self.uniformizer = format!("({place})");
        let t = if place == "1/t" { "1/u" } else { "u" };
        self.setup = format!("use_function_field({}, {constants:?}, {t:?}, {place:?})", self.p);
    }

    /// The curve t = r(u), whose function field PARI can hold as F_q(u), at a point above t = 0.
    fn make_curve(&mut self, random: &mut Random) {
        let constants = if random.one_in(4) { self.add_unramified(random) } else { "a".into() };
        let e = random.within(1..=3);
        self.keys.insert("place".into(), json!("t"));
        let (t, place) = if e > 1 && random.one_in(2) {
            self.keys.insert("eisenstein".into(), json!(format!("b^{e} - t")));
            self.uniformizer = "b".into();
            (format!("u^{e}"), "u")
        } else {
            self.keys.insert("extension".into(), json!(format!("(w + 1)^{e}*w - t")));
            self.keys.insert("at".into(), json!("w + 1"));
            self.uniformizer = "(w + 1)".into();
            (format!("(u + 1)^{e}*u"), "u + 1")
        };
        self.degree *= e;
        self.setup = format!("use_function_field({}, {constants:?}, {t:?}, {place:?})", self.p);
    }

    fn make_number_field(&mut self, random: &mut Random, gp: &Gp) -> Result<()> {
        loop {
            let (polys, degree) = self.defining_polynomials(random);
            let steps: Vec<_> = ["w", "c"].iter().zip(&polys).map(|step| json!(step)).collect();
            let arguments = format!("{}, {}, {}", self.p, json!(steps), random.below(60));
            let description = describe_number_field(gp, &arguments)?;
            let (f, uniformizer, unit, at) = match description.split(';').collect::<Vec<_>>()[..] {
                ["reducible"] => continue,
                [_, f, uniformizer, unit, at] => (f, uniformizer, unit, at),
                _ => bail!("gp said {description:?}"),
            };
            self.keys.insert("extension".into(), json!(polys));
            self.keys.extend((!at.is_empty()).then(|| ("at".into(), json!(at))));
            self.setup = format!("use_number_field({arguments})");
            self.uniformizer = format!("({uniformizer})");
            self.units.push(format!("({unit})"));
            (self.residue_degree, self.degree) = (f.parse()?, degree);
            return Ok(());
        }
    }

    /// One polynomial in w, or a quadratic in w and one in c, and the degree of their field.
    fn defining_polynomials(&self, random: &mut Random) -> (Vec<String>, u64) {
        let is_tower = random.one_in(4);
        let degree = if is_tower { 2 } else { random.within(2..=4) };
        let lead = if random.one_in(5) { random.pick(&[2, 3, self.p.min(7)]) } else { 1 };
        let (centre, most) = (random.below(3), if self.p > SEARCHED { 1 } else { 3 });
        let mut coefficient = || {
            let most = random.below(most + 1);
            format!("({}*{}^{})", random.signed(4), self.p, random.within(most / 2..=most))
        };
        let tail: String = (0..degree).map(|i| format!(" + {}*w^{i}", coefficient())).collect();
        let mut polys = vec![format!("{lead}*(w + {centre})^{degree}{tail}")];
        if is_tower {
            let [c0, c1, c2] = [(); 3].map(|()| coefficient());
            polys.push(format!("c^2 + {c2}*c + {c1}*w + {c0}"));
        }
        (polys, if is_tower { 4 } else { degree })
    }
}
