//! One case: a random job, our answer, and whatever else the judge needs.

use std::time::Duration;

use clap::ValueEnum;
use serde_json::{Value, json};
use sfl::{Batch, JobLine};

use super::base::{Base, BaseKind};
use super::built::Built;
use super::numbers;
use super::planted::TreeShape;
use super::shapes::Shapes;
use crate::random::Random;

/// Either side may take this long on one job.
pub(super) const CAP_SECONDS: u32 = 20;
/// The further digits of an answer that certifies another.
const CERTIFYING_DIGITS: u64 = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(super) enum Task {
    Factor,
    Roots,
    Lift,
    Decompose,
    Congruence,
    Identify,
    Verify,
    /// Factors, roots, lifts, congruences and fields of inexact input
    Inexact,
    /// Partial factors and roots of inexact input
    Partial,
    /// Arithmetic with `Number`
    Number,
}

pub(super) struct Case {
    /// The GP function `judge_…` that takes it.
    pub(super) judge: &'static str,
    /// An object with `job`, `answer` and what the judge needs.
    pub(super) evidence: Value,
}

impl Case {
    /// Draws a job and runs it. `None` if the task cannot be judged over this field.
    pub(super) fn random(task: Task, base: &Base, random: &mut Random) -> Option<Self> {
        let mut maker = Maker { base, shapes: Shapes::new(base, random) };
        let (judge, mut evidence) = match task {
            Task::Factor => ("factor", maker.exact("factor")),
            Task::Roots => ("roots", maker.exact("roots")),
            Task::Lift => ("lift", maker.lift()),
            Task::Decompose => ("decompose", maker.decompose()),
            Task::Congruence => ("congruence", maker.congruence()?),
            Task::Identify => ("identify", maker.identify()),
            Task::Verify => ("verify", maker.verify()),
            Task::Inexact if maker.random().one_in(3) => {
                let task = maker.random().pick(&["lift", "congruence", "identify"]);
                ("alike", maker.inexact(task))
            }
            Task::Inexact | Task::Partial => {
                let name = maker.random().pick(&["factor", "factor", "roots"]);
                let mut evidence = maker.inexact(name);
                if task == Task::Partial {
                    evidence["job"]["partial"] = json!(true);
                }
                ("inexact", evidence)
            }
            Task::Number => {
                return Some(Self {
                    judge: "number",
                    evidence: numbers::evidence(&mut maker.shapes),
                });
            }
        };
        evidence["answer"] = answer(&evidence["job"]);
        if task == Task::Identify {
            evidence["of_canonical"] = maker.of_canonical(&evidence["answer"]);
        }
        Some(Self { judge, evidence })
    }
}

/// What `sfl batch` prints for the job.
fn answer(job: &Value) -> Value {
    let batch = Batch::new().with_timeout(Duration::from_secs(CAP_SECONDS.into()));
    let line = batch.answer(&JobLine::new(1, job.to_string()));
    serde_json::from_str(line.text()).expect("an answer is JSON")
}

struct Maker<'a> {
    base: &'a Base,
    shapes: Shapes<'a>,
}

impl Maker<'_> {
    fn job(&self, task: &str, poly: &str, precision: u64) -> Value {
        let mut job = Value::Object(self.base.keys.clone());
        (job["task"], job["poly"], job["precision"]) = (json!(task), json!(poly), json!(precision));
        job
    }

    fn random(&mut self) -> &mut Random {
        self.shapes.random
    }

    fn precision(&mut self) -> u64 {
        // PARI is slow on long polynomials in t.
        let longest = if self.base.has_characteristic_p() { 70 } else { 150 };
        let most_digits = self.random().pick(&[1, 4, 12, 30, 30, longest]);
        self.random().within(1..=most_digits)
    }

    /// The greatest degree at which the judge stays quick.
    fn usual_degree(&self) -> u64 {
        match self.base.kind {
            BaseKind::Padic if self.base.p < 100 => 16,
            BaseKind::Curve => 6,
            _ => 8,
        }
    }

    /// A case's job, with the further digits that certify its factors where PARI cannot find them.
    fn with_truth(&self, job: Value, may_ask_pari: bool) -> Value {
        if self.base.kind == BaseKind::Padic && may_ask_pari {
            return json!({"job": job});
        }
        let digits = job["precision"].as_u64().unwrap_or(0) + CERTIFYING_DIGITS;
        let deeper = self.job("factor", job["poly"].as_str().unwrap_or_default(), digits);
        json!({"job": job, "deeper": answer(&deeper)})
    }

    /// The greatest degree at which PARI decomposes a prime quickly; 0 if it never does.
    fn pari_degree(&self) -> u64 {
        match self.base.kind {
            BaseKind::Padic if self.base.p < 100 => self.usual_degree(),
            _ if self.base.has_characteristic_p() || self.base.p > 100 => 0,
            _ => 12 / self.base.degree,
        }
    }

    /// Lets the judge ask PARI for the primes of a polynomial of this degree, if it is quick.
    fn offer_pari(&self, mut evidence: Value, degree: u64) -> Value {
        if degree <= self.pari_degree() {
            evidence["ask_pari"] = json!(true);
        }
        evidence
    }

    /// Up to `count` factors that grow from one another, or a planted tree of more.
    fn irreducibles(&mut self, most: u64, count: u64) -> Built {
        match self.random().one_in(4) {
            true => self.random().pick(&TreeShape::ALL).plant(most, &mut self.shapes),
            false => Built::random(most, count, &mut self.shapes),
        }
    }

    fn built(&mut self, most: u64, count: u64) -> Built {
        let most = self.random().within(most / 4 + 1..=most);
        let count = self.random().within(1..=count);
        let mut built = self.irreducibles(most, count);
        match self.random().below(8) {
            0 if built.degree() <= most / 2 + 1 => built.repeat(&mut self.shapes),
            1 => built.rescale(&mut self.shapes),
            _ => {}
        }
        built
    }

    fn exact(&mut self, task: &str) -> Value {
        // Seldom, one that is large enough for the fast kernels and for splitting.
        let scale = match (self.random().one_in(40), self.base.kind) {
            (false, _) => 1,
            (true, BaseKind::Padic) => 6,
            (true, _) => 2,
        };
        let (most, precision) = (self.usual_degree() * scale, self.precision() * scale);
        if self.random().one_in(2) {
            let built = self.built(most + most / 2, 6 * scale);
            let mut evidence =
                json!({"job": self.job(task, &built.product(), precision), "known": built.known()});
            if built.degree() <= self.usual_degree() {
                evidence["is_small"] = json!(true);
            }
            return evidence;
        }
        let (poly, degree) = self.shapes.any(most);
        let mut evidence = self.with_truth(self.job(task, &poly, precision), scale == 1);
        if scale == 1 {
            evidence["is_small"] = json!(true);
            // Over Q_p the repeated factors, which raise the degree, cost nothing.
            let is_padic = self.base.kind == BaseKind::Padic;
            evidence = self.offer_pari(evidence, if is_padic { 1 } else { degree });
        }
        evidence
    }

    fn lift(&mut self) -> Value {
        let (most, precision) = (self.usual_degree(), self.precision());
        let count = self.random().within(1..=5);
        let mut built = self.irreducibles(most, count);
        let chosen = self.random().below(built.0.len() as u64) as usize;
        let (target, digits) = (&built.0[chosen].0, self.random().pick(&[2, 6, 20, 60]));
        let approximation =
            format!("{} + {}", target.poly, self.shapes.tail(target.degree(), digits / 2, digits));
        match self.random().below(8) {
            0 => built.repeat(&mut self.shapes),
            1 => built.rescale(&mut self.shapes),
            _ => {}
        }
        let mut job = self.job("lift", &built.product(), precision);
        job["approximation"] = json!(approximation);
        let of_approximation = answer(&self.job("factor", &approximation, 1));
        json!({"job": job, "known": built.known(), "of_approximation": of_approximation})
    }

    fn decompose(&mut self) -> Value {
        let for_pari = self.pari_degree().min(12);
        let (poly, degree, mut evidence) = if for_pari > 0 && self.random().one_in(2) {
            let (poly, degree) = match self.random().one_in(4) {
                true => self.shapes.general(for_pari.min(6)),
                false => self.shapes.monic(for_pari),
            };
            (poly, degree, json!({"ask_pari": true}))
        } else {
            let built = self.built(self.usual_degree() * 3 / 4, 4);
            (built.product(), built.degree(), json!({"known": built.known()}))
        };
        let mut job = self.job("decompose", &poly, 1);
        let element = match (self.random().below(4), evidence["known"][0]["poly"].as_str()) {
            (0, Some(factor)) => format!("{factor} + {}", self.shapes.tail(1, 0, 30)),
            _ => self.shapes.general(degree + 1).0,
        };
        job["element"] = json!(element);
        if self.random().one_in(2) {
            job["basis"] = json!(true);
        }
        evidence["job"] = job;
        evidence
    }

    fn congruence(&mut self) -> Option<Value> {
        self.base.small_residue_count()?;
        let most = self.usual_degree() / 2;
        let poly = match self.random().below(4) {
            0 => self.shapes.monic(most).0,
            1 => {
                format!("{}*x^{most} + {}", self.shapes.scalar(0, 4), self.shapes.tail(most, 0, 4))
            }
            _ => self.built(most, 5).product(),
        };
        let poly = format!("{}*({poly})", self.shapes.scalar(0, 1));
        let most_digits = self.random().pick(&[3, 10, 30]);
        let precision = self.random().within(1..=most_digits);
        Some(json!({"job": self.job("congruence", &poly, precision)}))
    }

    fn identify(&mut self) -> Value {
        let may_be_large = self.base.kind == BaseKind::Padic && self.random().one_in(2);
        let most = if may_be_large { 12 } else { 6 };
        let built = self.built(most, 2);
        let evidence =
            json!({"job": self.job("identify", &built.product(), 20), "known": built.known()});
        self.offer_pari(evidence, built.0.iter().map(|(g, _)| g.degree()).max().unwrap_or(1))
    }

    /// Each field of the answer that has a canonical polynomial, with the answer for that.
    fn of_canonical(&self, identified: &Value) -> Value {
        let again = |field: &Value| {
            let job = self.job("identify", field["canonical"].as_str()?, 20);
            Some(json!({"field": field, "answer": answer(&job)}))
        };
        identified["fields"].as_array().into_iter().flatten().filter_map(again).collect()
    }

    /// Our own factors, most often with one digit changed, which may lie past the precision.
    fn verify(&mut self) -> Value {
        let (built, precision) = (self.built(self.usual_degree(), 4), self.precision().min(40));
        let mut factors =
            answer(&self.job("factor", &built.product(), precision))["factors"].take();
        if let Some(list) = factors.as_array_mut().filter(|_| !self.random().one_in(3)) {
            let chosen = self.random().below(list.len() as u64) as usize;
            let i = self.random().below(list[chosen]["degree"].as_u64().unwrap_or(1));
            let (unit, k) =
                (self.shapes.unit(), self.random().within(precision * 3 / 4..=precision));
            let poly = list[chosen]["poly"].as_str().unwrap_or_default();
            list[chosen]["poly"] =
                json!(format!("{poly} + {unit}*{}^{k}*x^{i}", self.base.uniformizer));
        }
        let mut job = self.job("verify", &built.product(), precision);
        job["answer"] = json!({"factors": factors});
        json!({"job": job, "known": built.known()})
    }

    /// A ball, and some of its members: with their true factors, or for a task other than `factor`
    /// and `roots` with our answers, which the exact cases vouch for.
    fn inexact(&mut self, task: &str) -> Value {
        const MEMBERS: usize = 3;
        let (most, precision) = (self.usual_degree() / 2, self.precision().min(40));
        let (mut approximation, reads_factors) = (None, ["factor", "roots"].contains(&task));
        let (centre, degree) = match self.random().below(5) {
            0 if reads_factors => self.shapes.general(most),
            1 | 2 if task != "lift" => self.shapes.monic(most),
            _ => {
                let count = self.random().within(1..=4);
                let built = self.irreducibles(most, count);
                approximation = (task == "lift").then(|| built.0[0].0.poly.clone());
                (built.product(), built.degree())
            }
        };
        let most_digits = self.random().pick(&[3, 8, 16, 40]);
        let (least, spread) =
            (self.random().within(1..=most_digits), self.random().pick(&[0, 0, 2, 10]));
        let (top, sparseness) = (self.random().one_in(6), self.random().pick(&[1, 1, 3]));
        let mut radii = Vec::new();
        for i in 0..degree + u64::from(top) {
            if i == 0 || self.random().one_in(sparseness) {
                radii.push((i, least + self.random().below(spread + 1)));
            }
        }
        let pi = &self.base.uniformizer;
        let errors: String = radii.iter().map(|(i, k)| format!(" + O({pi}^{k})*x^{i}")).collect();
        let job_of = |maker: &Self, poly: &str| {
            let mut job = maker.job(task, poly, precision);
            job["approximation"] = json!(approximation);
            job
        };
        let job = job_of(self, &format!("{centre}{errors}"));
        let member = |number| {
            let mut poly = centre.clone();
            for (i, k) in radii.iter().filter(|_| number > 0) {
                poly += &format!(" + {}*{pi}^{k}*x^{i}", self.shapes.element());
            }
            let job = job_of(self, &poly);
            match reads_factors {
                true => self.with_truth(job, true),
                false => json!({"answer": answer(&job), "job": job}),
            }
        };
        let members: Vec<_> = (0..MEMBERS).map(member).collect();
        json!({"job": job, "members": members, "least_precision": least})
    }
}
