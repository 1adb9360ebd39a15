//! Planting and growing the tree of any non-zero polynomial.

use std::borrow::Cow;

use finite_fields::internals::factors_up_to;
use finite_rings::Watch;
use okutsu_types::internals::{Branch, Digits};
use padic_core::internals::PolynomialInternals;
use padic_core::local::{Completion, Primitive};
use padic_core::{Element, Error, Options, Polynomial, Result, Stage};

use super::budget::Budget;
use super::context::{Follow, Plan, Stem};
use super::node::{Demand, Node};
use super::trunk::{Growth, Trunk};
use crate::inexact::{Radii, UnitCluster, check_degree};
use crate::threads::rounding_to_nearest;

/// Refuses the zero polynomial, and one past the limits at this precision.
pub fn check_input(f: &Polynomial, precision: u64, options: &Options) -> Result<()> {
    if f.is_zero() {
        return Err(Error::invalid("the zero polynomial has no factorization"));
    }
    f.completion().check_size(precision, f.degree(), options.limits())
}

/// Whether the coefficient of x^i is exactly 0.
fn is_exact_zero(f: &Polynomial, i: usize) -> bool {
    f.numerator().get(i).is_none_or(Element::is_zero) && f.coefficient_precision(i).is_none()
}

/// The factors of a polynomial, as far as they have been told apart.
#[derive(Debug)]
pub struct FactorTree<'a> {
    f: Cow<'a, Polynomial>,
    /// The job's own copy of the local ring.
    completion: Completion,
    plan: Plan,
    budget: Budget,
    trunks: Vec<Trunk<'a>>,
    /// Whether no search can run for ever on a repeated factor.
    is_separated: bool,
    unit_cluster: Option<UnitCluster>,
    /// The exponent of the power of x that was parted from a ball.
    zeros: usize,
}

impl<'a> FactorTree<'a> {
    /// Factors the non-zero `f` mod π. An exact one may still have repeated factors: they are looked
    /// for only if [`grow`](Self::grow) cannot rule them out.
    pub fn new(f: &'a Polynomial, plan: Plan, options: &Options) -> Result<Self> {
        let mut tree = Self::bare(f, plan);
        if f.is_exact() && !tree.plan.stops_at_sides {
            tree.plant(f.numerator().into(), 1, None, options)?;
        } else {
            tree.plant_with_zeros_parted(f, options)?;
        }
        Ok(tree)
    }

    /// The same, with a trunk for each squarefree part from the start.
    pub(crate) fn separated(f: &'a Polynomial, plan: Plan, options: &Options) -> Result<Self> {
        if !f.is_exact() {
            return Self::new(f, plan, options);
        }
        let mut tree = Self::bare(f, plan);
        tree.separate(options)?;
        Ok(tree)
    }

    /// The whole tree of a squarefree polynomial, with types that depend on it alone, and its index.
    pub fn of_squarefree(f: &'a Polynomial, options: &Options) -> Result<(Self, u64)> {
        let repeated =
            || Error::invalid("the polynomial has a repeated factor; it must be squarefree");
        if is_exact_zero(f, 0) && is_exact_zero(f, 1) {
            return Err(repeated());
        }
        let mut tree = Self::separated(f, Plan { parts_zero: false, ..Plan::default() }, options)?;
        tree.index().ok_or_else(repeated)?;
        tree.grow(None, options)?;
        tree.check_decided(|_| true)?;
        let index = tree.index().ok_or_else(repeated)?;
        Ok((tree, index))
    }

    fn bare(f: &'a Polynomial, plan: Plan) -> Self {
        let (completion, is_separated) = (f.completion().fork(), !f.is_exact());
        let (budget, trunks, f) = (Budget::new(f.degree()), Vec::new(), Cow::Borrowed(f));
        Self { f, completion, plan, budget, trunks, is_separated, unit_cluster: None, zeros: 0 }
    }

    /// Plants a polynomial whose power of x, if the plan parts that, has a trunk of its own.
    fn plant_with_zeros_parted(&mut self, f: &'a Polynomial, options: &Options) -> Result<()> {
        if !self.plan.integral_only {
            check_degree(f)?;
        }
        // An exact power of x is the one repeated factor that a ball can have throughout.
        if self.plan.parts_zero {
            self.zeros = (0..f.numerator().len()).take_while(|&i| is_exact_zero(f, i)).count();
        }
        if self.zeros > 0 {
            let x = vec![Element::default(), self.completion.global().integer(1)];
            self.plant(x.into(), self.zeros, None, options)?;
        }
        let ball = (!f.is_exact()).then(|| Radii::new(f, self.zeros));
        self.plant(f.numerator()[self.zeros..].into(), 1, ball, options)
    }

    /// Adds the one or two trunks of a polynomial.
    fn plant(
        &mut self,
        coefficients: Cow<'a, [Element]>,
        multiplicity: usize,
        mut ball: Option<Radii>,
        options: &Options,
    ) -> Result<()> {
        options.report(Stage::Residual, 1)?;
        let (completion, plan, field) =
            (&self.completion, &self.plan, self.completion.residue_field());
        let unit_cluster = ball.as_ref().filter(|ball| ball.least() <= Digits::ZERO);
        let unit_cluster =
            unit_cluster.map(|ball| UnitCluster::new(completion, &coefficients, ball));
        let poly = Primitive::new(completion, coefficients);
        let reduction = completion.residue(&poly.at(&completion.at(1)));
        let mut poles = if plan.integral_only { 0 } else { poly.degree() - reduction.degree() };
        let mut reversed_ball =
            ball.as_ref().filter(|_| poles > 0).map(|ball| ball.reversed(poly.degree()));

        let factors = if let Some(cluster) = &unit_cluster {
            // Only the roots of a valuation that no member of the ball can bring to 0 are left.
            ball.iter_mut().for_each(|ball| ball.edge = cluster.edges[0]);
            reversed_ball.iter_mut().for_each(|ball| ball.edge = cluster.edges[1]);
            poles = cluster.edges[1].map_or(0, |_| poles);
            cluster.edges[0].iter().map(|_| (field.x(), reduction.low_zeros())).collect()
        } else if let Some(psi) = &plan.only_block {
            poles = 0;
            let length = field.multiplicity(&reduction, psi);
            (length > 0).then(|| (psi.clone(), length)).into_iter().collect()
        } else if plan.stops_at_sides {
            let zeros = reduction.low_zeros();
            let units = field.monic(&reduction.without_low(zeros)).filter(|psi| psi.degree() > 0);
            let at_zero = (zeros > 0).then(|| (field.x(), zeros));
            at_zero.into_iter().chain(units.map(|psi| (psi, 1))).collect()
        } else {
            factors_up_to(&field, &reduction, plan.max_degree, options)?
        };
        let reversed = (poles > 0)
            .then(|| Stem::new(completion, poly.reversed(), true, multiplicity, reversed_ball));
        self.trunks.push(Trunk::new(
            completion,
            Stem::new(completion, poly, false, multiplicity, ball),
            factors,
        ));
        self.trunks
            .extend(reversed.map(|stem| Trunk::new(completion, stem, vec![(field.x(), poles)])));
        self.unit_cluster = unit_cluster;
        Ok(())
    }

    /// Finds the squarefree parts. If there is only one, what has grown is kept.
    fn separate(&mut self, options: &Options) -> Result<()> {
        options.report(Stage::Squarefree, 1)?;
        let parts = self.completion.global().squarefree_parts(self.f.numerator(), options)?;
        if self.trunks.is_empty() || parts.iter().any(|(_, multiplicity)| *multiplicity > 1) {
            self.trunks.clear();
            for (part, multiplicity) in parts {
                self.plant(part.into(), multiplicity, None, options)?;
            }
        }
        self.is_separated = true;
        Ok(())
    }

    /// Singles out every factor that the plan has room for, and meets the `demand` for digits.
    pub fn grow(&mut self, demand: Option<&dyn Demand>, options: &Options) -> Result<()> {
        self.grow_where(&|_, _| Ok(true), demand, options)
    }

    /// Grows only along the branches that are to be followed. The others are kept for a later call.
    pub fn grow_along(
        &mut self,
        follow: impl Fn(&Stem, &Branch) -> Result<bool> + Sync,
        options: &Options,
    ) -> Result<()> {
        self.trunks.iter_mut().for_each(Trunk::unpark);
        self.grow_where(&follow, None, options)
    }

    fn grow_where(
        &mut self,
        follow: Follow,
        demand: Option<&dyn Demand>,
        options: &Options,
    ) -> Result<()> {
        let each_trunk = |tree: &mut Self, work: fn(&mut Trunk<'a>, Growth) -> Result<()>| {
            let Self { completion, plan, budget, trunks, .. } = tree;
            let growth = Growth { completion, plan, budget, follow, demand, options };
            rounding_to_nearest(|| trunks.iter_mut().try_for_each(|trunk| work(trunk, growth)))
        };
        if !self.is_separated {
            each_trunk(self, Trunk::first_run)?;
            if self.trunks.iter().any(Trunk::is_searching) {
                self.separate(options)?;
            }
        }
        each_trunk(self, Trunk::grow)
    }

    /// The same tree with its own copy of the polynomial, to be kept and grown for more digits.
    pub fn into_owned(self) -> FactorTree<'static> {
        let Self { f, completion, plan, budget, trunks, is_separated, unit_cluster, zeros } = self;
        let f = Cow::Owned(f.into_owned());
        let trunks = trunks.into_iter().map(Trunk::into_owned).collect();
        FactorTree { f, completion, plan, budget, trunks, is_separated, unit_cluster, zeros }
    }

    /// The polynomial.
    pub fn input(&self) -> &Polynomial {
        &self.f
    }

    /// The local ring in which the tree computes.
    pub fn completion(&self) -> &Completion {
        &self.completion
    }

    /// The trunks. That of a reverse follows that of its polynomial.
    pub fn trunks(&self) -> &[Trunk<'a>] {
        &self.trunks
    }

    /// The undecided roots around valuation 0, if a ball does not decide the polynomial mod π.
    pub fn unit_cluster(&self) -> Option<&UnitCluster> {
        self.unit_cluster.as_ref()
    }

    /// The index of a squarefree polynomial whose whole tree has grown and is decided.
    pub fn index(&self) -> Option<u64> {
        let is_simple =
            self.zeros == 0 && self.trunks.iter().all(|trunk| trunk.stem.multiplicity == 1);
        is_simple.then(|| self.trunks.iter().flat_map(Trunk::nodes).map(Node::index).sum())
    }
}
