//! The inputs of the race, by kind.

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Group {
    /// The paper's test families
    Families,
    /// Members of them that PARI does not finish
    Beyond,
    /// Polynomials that people factor: Hecke, class, division, modular, Swinnerton-Dyer
    Classic,
    /// Random dense polynomials
    Generic,
    /// Many jobs of low degree
    Small,
    /// Shapes on which Montes' algorithm has nothing to gain
    Edges,
}

pub(super) enum Row {
    /// A member of a family, as `gen-families` names it.
    Member(&'static str),
    /// `count` values of a GP expression over scripts/race_inputs.gp, in which p is the prime.
    Drawn {
        name: &'static str,
        poly: &'static str,
        prime: &'static str,
        precision: u64,
        count: usize,
    },
}

const fn drawn(
    name: &'static str,
    poly: &'static str,
    prime: &'static str,
    precision: u64,
    count: usize,
) -> Row {
    Row::Drawn { name, poly, prime, precision, count }
}

const PRIME_OF_1000_BITS: &str = "nextprime(2^999 + random(2^999))";

impl Group {
    pub(super) fn rows(self) -> &'static [Row] {
        match self {
            Self::Families => FAMILIES,
            Self::Beyond => BEYOND,
            Self::Classic => CLASSIC,
            Self::Generic => GENERIC,
            Self::Small => SMALL,
            Self::Edges => EDGES,
        }
    }
}

const FAMILIES: &[Row] = &[
    Row::Member("A(2,48,4001,2)@5000"),
    Row::Member("A(103,30,199,1)@300"),
    Row::Member("Am(103,6,199,3)@300"),
    Row::Member("Am(103,9,199,9)@300"),
    Row::Member("B(13,80)@200"),
    Row::Member("B(13,800)@1600"),
    Row::Member("B(991,800)@1600"),
    Row::Member("C(5,30)@100"),
    Row::Member("C(29,80)@200"),
    Row::Member("D(97,1013,2,3)"),
    Row::Member("D(97,1553,2,3)"),
    Row::Member("E(7,4)@1000"),
    Row::Member("E(7,5)@1000"),
    Row::Member("E(991,4)@100"),
];

const BEYOND: &[Row] = &[
    Row::Member("A(2,48,50003,1000)@100"),
    Row::Member("C(17,1000)@2000"),
    Row::Member("E(7,7)@1000"),
    Row::Member("E(7,8)@1000"),
    Row::Member("E(991,8)@1000"),
];

const CLASSIC: &[Row] = &[
    drawn("Swinnerton-Dyer", "swinnerton_dyer(6)", "3", 50, 1),
    drawn("Swinnerton-Dyer", "swinnerton_dyer(6)", "2", 60, 1),
    drawn("x^n - c", "x^128 - 33", "2", 50, 1),
    drawn("x^n - 1", "x^108 - 1", "3", 50, 1),
    drawn("Legendre", "pollegendre(60)", "2", 50, 1),
    drawn("Bernoulli", "bernpol(160)", "2", 50, 1),
    drawn("Wilkinson", "wilkinson(80)", "2", 50, 1),
    drawn("Wilkinson", "wilkinson(150)", "5", 50, 1),
    drawn("Hilbert class", "class_polynomial(35, 1000 + random(5000))", "3", 50, 1),
    drawn("13-division", "division(13)", "13", 50, 1),
    drawn("12-division", "division(12)", "2", 50, 1),
    drawn("iterated quadratic", "iterated(7, 1)", "2", 50, 1),
    drawn("Misiurewicz", "misiurewicz(3, 5)", "2", 50, 1),
    drawn("Hecke", "hecke(180, 2)", "2", 50, 1),
    drawn("modular", "modular(29)", "2", 50, 1),
    drawn("matrix", "of_matrix(90)", "2", 100, 1),
];

const GENERIC: &[Row] = &[
    drawn("dense", "dense(10, 30)", "7", 100_000, 2),
    drawn("dense", "dense(24, 30)", "103", 20, 40),
    drawn("dense", "dense(30, 30)", "randomprime([2^254, 2^255])", 10, 3),
    drawn("dense", "dense(80, 30)", "19", 1000, 4),
    drawn("dense", "dense(100, 30)", "2", 1000, 4),
    drawn("dense", "dense(100, 30)", "103", 100, 4),
    drawn("dense", "dense(300, 30)", "randomprime([2^60, 2^61])", 10, 1),
    drawn("dense", "dense(500, 30)", "19", 100, 2),
];

const SMALL: &[Row] = &[
    drawn("dense", "dense(4, 11)", "3", 20, 300),
    drawn("dense", "dense(8, 11)", "2", 20, 300),
    drawn("dense", "dense(12, 11)", "5", 20, 300),
    drawn("dense", "dense(16, 11)", "2", 50, 300),
    drawn("ramified", "ramified(12, p)", "2", 30, 100),
    drawn("ramified", "ramified(12, p)", "3", 30, 100),
];

const EDGES: &[Row] = &[
    drawn("Hecke", "hecke(360, 2)", "3", 50, 1),
    drawn("Hecke", "hecke(360, 2)", "11", 50, 1),
    drawn("Hilbert class", "class_polynomial(71, 2000 + random(8000))", "13", 50, 1),
    drawn("modular", "modular(29)", "29", 50, 1),
    drawn("cyclotomic", "polcyclo(729)", "3", 50, 1),
    drawn("Eisenstein", "x^2 + p", "991", 1000, 1),
    drawn("split", "(x - 3)*(x - 5) + p", PRIME_OF_1000_BITS, 10, 1),
    drawn("dense", "dense(8, 20)", PRIME_OF_1000_BITS, 10, 1),
    drawn("square times cube", "dense(45, 200)^2*dense(30, 200)^3", "7", 50, 1),
    drawn("high power", "(x - 2)^900*(x^2 + 3)", "5", 20, 1),
    drawn("long square", "dense(2, 40000)^2", "5", 20, 1),
    drawn("dense", "dense(2500, 20)", "3", 20, 1),
];
