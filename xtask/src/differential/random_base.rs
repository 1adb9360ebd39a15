//! Drawing a base field of each kind.

use anyhow::{Result, bail};
use serde_json::json;

use super::base::{Base, BaseKind, SEARCHED};
use super::judge::describe_number_field;
use super::shapes::Shapes;
use crate::peers::Gp;
use crate::random::Random;

const SMALL_PRIMES: [u128; 14] = [2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 5, 5, 7, 11];
/// One for each size of word that the kernels treat apart.
const LARGER_PRIMES: [u128; 6] = [13, 101, 65_537, 4_294_967_311, (1 << 61) - 1, (1 << 127) - 1];

impl Base {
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
