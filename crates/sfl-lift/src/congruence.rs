//! All solutions of f ≡ 0 mod π^N.
//!
//! They are the integral roots of the members of the ball f + O(π^N). So each linear leaf of its tree
//! is one residue class, and so is each undecided cluster around a point.

use std::collections::BTreeMap;

use malachite::base::num::arithmetic::traits::Pow;
use montes::internals::{Demand, FactorTree, Plan, Radii};
use okutsu_types::internals::{CompletionInDigits, Digits, Grading, Value};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Completion;
use padic_core::{Element, Error, ErrorKind, Natural, Options, Polynomial, Result};

use crate::leaves::Target;
use crate::reading::{check_job, monic_factors};

/// The integers of the local field that are congruent to one of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ResidueClass {
    root: Polynomial,
    precision: u64,
}

impl ResidueClass {
    /// The least non-negative residue, as a constant polynomial.
    pub fn root(&self) -> &Polynomial {
        &self.root
    }

    /// The k of the modulus π^k. If it is 0, the class has every integer.
    pub fn precision(&self) -> u64 {
        self.precision
    }

    /// The [`root`](Self::root) of a class in Z_p.
    pub(crate) fn least_integer(&self) -> Natural {
        let root = self.root.numerator().first().and_then(Element::to_integer);
        root.unwrap_or_default().try_into().expect("a least residue is not negative")
    }
}

/// The integral solutions of a congruence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solutions {
    classes: Vec<ResidueClass>,
    count: Natural,
}

impl Solutions {
    /// Disjoint classes that hold exactly the solutions, each as large as it can be, by rising root.
    pub fn classes(&self) -> &[ResidueClass] {
        &self.classes
    }

    /// The number of solutions mod π^N.
    pub fn count(&self) -> Natural {
        self.count.clone()
    }
}

/// The integral solutions of f ≡ 0 mod π^`precision`. The cost is that of [`roots`](crate::roots()),
/// however many there are.
///
/// ```
/// let f = sfl_lift::LocalField::padic(2)?.parse("x^2 - 1")?;
/// let solutions = sfl_lift::congruence(&f, 12)?;
/// let class = &solutions.classes()[1];
/// assert_eq!((class.root().to_string(), class.precision()), ("2047".into(), 11));
/// assert_eq!(solutions.count(), 4u32);
/// # Ok::<(), sfl_lift::Error>(())
/// ```
///
/// # Errors
/// `Invalid` for the zero polynomial, a coefficient that is not integral, or precision 0; `Limit`; and
/// `Precision` if the polynomials that an inexact `f` could be differ in their solutions.
pub fn congruence(f: &Polynomial, precision: u64) -> Result<Solutions> {
    congruence_with(f, precision, &Options::new())
}

/// [`congruence`] under the given limits, cancellation and progress callback.
pub fn congruence_with(f: &Polynomial, precision: u64, options: &Options) -> Result<Solutions> {
    check_job(f, precision, options)?;
    let (completion, modulus) = (f.completion(), Digits::new(precision));
    let order = completion.residue_field().order();
    let mut classes = merged(completion, classes(f, modulus, options)?, &order);
    classes.sort_unstable_by(|a, b| a.root.cmp(&b.root));
    let count = classes.iter().map(|class| (&order).pow((modulus - class.digits).count())).sum();
    let public = |Class { root, digits }| ResidueClass {
        root: f.with_coefficients(vec![root]),
        precision: digits.count(),
    };
    Ok(Solutions { classes: classes.into_iter().map(public).collect(), count })
}

struct Class {
    root: Element,
    digits: Digits,
}

impl Class {
    /// The class of the root of a monic linear polynomial.
    fn of_root(completion: &Completion, linear: &finite_rings::Poly, digits: Digits) -> Self {
        let ring = completion.ring(digits);
        let root =
            ring.export(&ring.neg(&ring.reduce(&linear.coefficient(0)))).pop().unwrap_or_default();
        Self { root, digits }
    }
}

fn undetermined() -> Error {
    let message = "the coefficients are not precise enough to determine the solutions; give more digits, or lower the precision";
    Error::new(ErrorKind::Precision, message)
}

/// Disjoint classes that hold exactly the solutions.
fn classes(f: &Polynomial, modulus: Digits, options: &Options) -> Result<Vec<Class>> {
    let content_of = |elements| f.completion().exact_content(elements);
    let pole = content_of(std::slice::from_ref(f.denominator())).unwrap_or_default();
    let content = content_of(f.numerator()).map(|content| content - pole);
    if content.is_some_and(|content| content < Digits::ZERO) {
        return Err(Error::invalid(
            "a congruence needs integral coefficients; clear the denominators",
        ));
    }
    // The ball and the tree both see the primitive part, which must vanish to this many digits.
    let (goal, own) = (modulus - content.unwrap_or(-pole), Radii::new(f, 0));
    if content.is_none() || goal.min(own.least()) <= Digits::ZERO {
        let is_everything = own.least() >= goal;
        return is_everything
            .then(|| vec![Class { root: Element::default(), digits: Digits::ZERO }])
            .ok_or_else(undetermined);
    }
    // A solution for one member is one for all, unless their difference shows there.
    let check_shared = |least_valuation: Value| {
        let is_shared =
            own.noise(Some(least_valuation), Grading::GAUSS) >= Grading::GAUSS.value(goal);
        is_shared.then_some(()).ok_or_else(undetermined)
    };

    let radius = f.coefficient_precision(0).map_or(modulus.0, |radius| radius.min(modulus.0));
    let widened = f.clone().with_precision(0, radius);
    let mut tree = FactorTree::new(&widened, Plan::default().linear().integral(), options)?;
    let target = Target { is_of_roots: true, ..Target::new(goal.count()) };
    tree.grow(Some(&target), options)?;
    let (completion, trunk, mut classes) = (tree.completion(), &tree.trunks()[0], Vec::new());
    let ring = completion.ring(target.of_factors(trunk.stem()));
    for (linear, leaf) in monic_factors(&tree, trunk, &target, &ring, options)? {
        let radius = Grading::GAUSS.value(goal) - leaf.cofactor_value();
        check_shared(
            leaf.root_value(trunk.stem().poly()).map_or(radius, |value| value.min(radius)),
        )?;
        classes.push(Class::of_root(completion, &linear, Grading::GAUSS.floor(radius)));
    }
    let mut clusters = Vec::new();
    trunk.for_each_node(|node| {
        clusters.extend(node.clusters().iter().filter(|cluster| cluster.may_hold_root()))
    });
    for cluster in clusters {
        let radius = cluster.slopes().0.ceil();
        check_shared(cluster.root_value().unwrap_or(radius))?;
        classes.push(Class::of_root(
            completion,
            &cluster.key().1.poly,
            Grading::GAUSS.floor(radius),
        ));
    }
    Ok(classes)
}

/// Joins the classes that together fill a larger one, as those of x² + x mod 2 do.
fn merged(completion: &Completion, classes: Vec<Class>, order: &Natural) -> Vec<Class> {
    let (mut by_digits, mut largest) = (BTreeMap::<Digits, Vec<Element>>::new(), Vec::new());
    for Class { root, digits } in classes {
        by_digits.entry(digits).or_default().push(root);
    }
    while let Some((digits, roots)) = by_digits.pop_last() {
        if *order > roots.len() {
            largest.extend(roots.into_iter().map(|root| Class { root, digits }));
            continue;
        }
        let (coarser, mut siblings) =
            (digits - Digits::ONE, BTreeMap::<Element, Vec<Element>>::new());
        for root in roots {
            let parent = (coarser > Digits::ZERO)
                .then(|| completion.least_residues(std::slice::from_ref(&root), coarser.count()));
            siblings
                .entry(parent.and_then(|mut parent| parent.pop()).unwrap_or_default())
                .or_default()
                .push(root);
        }
        for (parent, roots) in siblings {
            if *order == roots.len() {
                by_digits.entry(coarser).or_default().push(parent);
            } else {
                largest.extend(roots.into_iter().map(|root| Class { root, digits }));
            }
        }
    }
    largest
}
