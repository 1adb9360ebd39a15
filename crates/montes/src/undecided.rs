//! Telling a user which roots inexact input leaves undecided.

use okutsu_types::internals::{CompletionInDigits, Slope, fraction};
use padic_core::internals::PolynomialInternals;
use padic_core::{Error, ErrorKind, Polynomial};

use crate::inexact::{Cluster, UnitCluster};
use crate::tree::FactorTree;

/// A key longer than this many characters is described, not printed.
const PRINTED_KEY_LEN: usize = 120;

/// "at least 1/2" or "between 1 and 3".
fn range(flattest: Slope, steepest: Option<Slope>, ramification: i64) -> String {
    let value = |slope: Slope| fraction(slope.value.0, slope.e * ramification);
    match steepest {
        Some(steepest) if steepest == flattest => value(flattest).to_string(),
        Some(steepest) => format!("between {} and {}", value(flattest), value(steepest)),
        None => format!("at least {}", value(flattest)),
    }
}

fn refusal(degree: usize, roots: &str) -> Error {
    let count = if degree == 1 { "root".into() } else { format!("{degree} roots") };
    let message = format!(
        "the coefficients are not precise enough to determine the factors with the {count} {roots}; \
         give at least 1 more digit"
    );
    Error::new(ErrorKind::Precision, message)
}

impl Cluster {
    /// The error for a task that needs these roots of `f`, or of its reverse, decided.
    pub fn refusal(&self, f: &Polynomial, reversed: bool) -> Error {
        // Digits of the key beyond the values named would say nothing.
        let digits = self.chain.grading().past(self.steepest.unwrap_or(self.flattest).floor());
        let ring = self.chain.completion().ring(digits);
        let phi = ring.export(&ring.reduce(&self.phi.poly));
        let mut key = f.with_coefficients(phi).to_string();
        if key.len() > PRINTED_KEY_LEN {
            key = format!("a polynomial of degree {}", self.chain.degree());
        }
        let (at, range) = (
            if reversed { "at whose inverses" } else { "at which" },
            range(self.flattest, self.steepest, self.chain.ramification()),
        );
        refusal(self.degree, &format!("{at} the valuation of {key} is {range}"))
    }
}

impl UnitCluster {
    /// The error for a task that needs these roots decided.
    pub fn refusal(&self) -> Error {
        refusal(
            self.degree,
            &format!("whose valuation is {}", range(self.flattest, self.steepest, 1)),
        )
    }
}

impl FactorTree<'_> {
    /// Refuses a tree with an undecided cluster that `matters`.
    pub fn check_decided(&self, matters: impl Fn(&Cluster) -> bool) -> Result<(), Error> {
        let mut first = self.unit_cluster().map(UnitCluster::refusal);
        for trunk in self.trunks().iter().filter(|trunk| trunk.stem.ball.is_some()) {
            trunk.for_each_node(|node| {
                if first.is_none() {
                    let cluster = node.clusters().iter().find(|cluster| matters(cluster));
                    first =
                        cluster.map(|cluster| cluster.refusal(self.input(), trunk.stem.reversed));
                }
            });
        }
        first.map_or(Ok(()), Err)
    }
}
