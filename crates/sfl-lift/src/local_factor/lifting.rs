//! More digits of a factor: by single-factor lifting against all of f, or with its siblings through the
//! tree.
//!
//! The first is the cheaper for one factor, and the second for many. Which is coming cannot be known, so
//! factors lift alone until that has cost about as much as lifting them all would have.

use std::sync::{Arc, Mutex};

use finite_rings::Poly;
use finite_rings::internals::lock_unless_held;
use montes::internals::{Demand, FactorTree, Newton};
use okutsu_types::internals::{CompletionInDigits, Digits, RingInDigits};
use padic_core::local::Truncation;
use padic_core::{ErrorKind, Options, Result};

use super::LocalFactor;
use crate::leaves::Target;
use crate::reading::monic_factors;
use crate::tuning::LONE_LIFTS;

/// Work that is kept for later calls. It is copied or taken out before it is continued, so no caller
/// waits past its deadline for another, and one that is stopped spoils nothing.
#[derive(Debug, Default)]
pub(super) struct Kept<T>(Mutex<T>);

impl<T> Kept<T> {
    /// Reads or writes it, unless its lock is never let go of, as may happen after a fork.
    pub(super) fn with<U>(&self, access: impl FnOnce(&mut T) -> U) -> Option<U> {
        Some(access(&mut *lock_unless_held(&self.0)?))
    }
}

impl<T: Clone + Default> Clone for Kept<T> {
    fn clone(&self) -> Self {
        Self(Mutex::new(self.with(|kept| kept.clone()).unwrap_or_default()))
    }
}

/// The factors of one trunk.
#[derive(Debug)]
pub(super) struct Siblings {
    /// `None` while another thread grows it, and if it was lost to an unwinding or is of no use.
    tree: Arc<Kept<Option<FactorTree<'static>>>>,
    trunk: usize,
    count: usize,
    /// What the tree has grown for.
    target: Target,
    lifted: Kept<JointLift>,
}

#[derive(Debug, Default)]
struct JointLift {
    digits: Digits,
    monics: Arc<[Poly]>,
    /// The digits that factors have gained alone since then, all told.
    gained_alone: Digits,
}

impl Siblings {
    pub(super) fn new(
        tree: Arc<Kept<Option<FactorTree<'static>>>>,
        trunk: usize,
        count: usize,
        target: Target,
    ) -> Self {
        Self { tree, trunk, count, target, lifted: Kept::default() }
    }

    /// The factor at this place over `ring`, if it has been lifted that far.
    fn get(&self, place: usize, ring: &Truncation) -> Option<Poly> {
        let (digits, monics) = self.lifted.with(|lifted| (lifted.digits, lifted.monics.clone()))?;
        (digits >= ring.digits()).then(|| ring.reduce(&monics[place]))
    }

    /// The number of lone lifts that cost about as much as lifting them all.
    fn break_even(&self) -> i64 {
        LONE_LIFTS + i64::from(self.count.ilog2())
    }

    /// Notes that a factor is about to `gain` digits to reach `digits`, and says whether it is time to
    /// lift them all instead.
    fn is_due(&self, gain: Digits, digits: Digits) -> bool {
        let note = |lifted: &mut JointLift| {
            lifted.gained_alone += gain;
            lifted.gained_alone > digits * self.break_even()
        };
        self.lifted.with(note) == Some(true)
    }

    /// Lifts them all for `ring` if the limits allow; one factor may be within them where all are not.
    /// The digits rise by half at least, so that a slow rise takes few rounds.
    fn lift_ahead(&self, ring: &Truncation, options: &Options) -> Result<()> {
        let held = self.lifted.with(|lifted| lifted.digits).filter(|&held| held < ring.digits());
        let Some(held) = held else { return Ok(()) };
        let digits = ring.digits().max(held + held.half()).max(ring.completion().cheap_digits());
        match self.lift(digits, options) {
            Err(error) if error.kind() == ErrorKind::Limit => Ok(()),
            other => other,
        }
    }

    /// Lifts them all to `digits`, unless the tree is not at hand.
    fn lift(&self, digits: Digits, options: &Options) -> Result<()> {
        if self.count < 2 || self.lifted.with(|lifted| lifted.digits) >= Some(digits) {
            return Ok(());
        }
        let Some(Some(mut tree)) = self.tree.with(Option::take) else { return Ok(()) };
        let fresh = self.read(&mut tree, digits, options);
        // Only the holder of the tree writes here.
        let done = fresh.map(|fresh| _ = self.lifted.with(|lifted| *lifted = fresh));
        self.tree.with(|slot| *slot = Some(tree));
        done
    }

    fn read(&self, tree: &mut FactorTree, digits: Digits, options: &Options) -> Result<JointLift> {
        let stem = tree.trunks()[self.trunk].stem();
        let precision = (digits - stem.reversal_loss()).max(Digits::ONE);
        let target = Target { precision, is_of_centre: true, has_clusters: false, ..self.target };
        let digits = target.of_factors(stem);
        let ring = tree.completion().checked_ring(digits, stem.poly().degree(), options)?;
        tree.grow(Some(&target), options)?;
        let mut factors = monic_factors(tree, &tree.trunks()[self.trunk], &target, &ring, options)?;
        factors.sort_by(|a, b| a.1.path().cmp(b.1.path()));
        let monics = factors.into_iter().map(|(monic, _)| monic).collect();
        Ok(JointLift { digits, monics, gained_alone: Digits::ZERO })
    }
}

impl LocalFactor {
    /// The minimal polynomial of η over `ring`.
    pub fn monic(&self, ring: &Truncation, options: &Options) -> Result<Poly> {
        let (source, leaf, digits) = (self.stem().poly(), self.leaf(), ring.digits());
        let Some((siblings, place)) = &self.siblings else { return self.lift_alone(ring, options) };
        if let Some(monic) = siblings.get(*place, ring) {
            return Ok(monic);
        }
        if self.degree() == source.degree() {
            return Ok(ring.monic_by_unit(source.at(ring)).expect("η is integral"));
        }
        if digits <= leaf.known_digits() {
            return Ok(ring.reduce(&leaf.approximation().poly));
        }
        let gain = digits - self.digits_alone();
        if gain > Digits::ZERO && siblings.is_due(gain, digits) {
            siblings.lift_ahead(ring, options)?;
        }
        siblings.get(*place, ring).map_or_else(|| self.lift_alone(ring, options), Ok)
    }

    /// Tells some factors of one trunk that each is about to be asked for over `ring`. If they are many,
    /// none is then lifted alone.
    pub(super) fn announce<'a>(
        group: impl Iterator<Item = &'a Self>,
        ring: &Truncation,
        options: &Options,
    ) -> Result<()> {
        let mut lacking = group.filter(|factor| {
            factor.leaf().known_digits().max(factor.digits_alone()) < ring.digits()
        });
        match lacking.next().and_then(|first| first.siblings.as_ref()) {
            Some((siblings, _)) if lacking.count() as i64 >= siblings.break_even() => {
                siblings.lift_ahead(ring, options)
            }
            _ => Ok(()),
        }
    }

    /// Lifts some factors and all their siblings at once, so that each F has `digits`.
    pub fn lift_together<'a>(
        factors: impl IntoIterator<Item = &'a Self>,
        digits: Digits,
        options: &Options,
    ) -> Result<()> {
        let lift = |group: &[&Self]| {
            let loss = group.iter().map(|factor| factor.lead_valuation()).max().unwrap_or_default();
            if let Some((siblings, _)) = &group[0].siblings {
                siblings.lift(digits + loss, options)?;
            }
            Ok(Vec::<()>::new())
        };
        Self::by_trunk(factors, lift).map(drop)
    }

    fn digits_alone(&self) -> Digits {
        self.newton.with(|kept| kept.as_ref().map(Newton::digits)).flatten().unwrap_or_default()
    }

    fn lift_alone(&self, target: &Truncation, options: &Options) -> Result<Poly> {
        let (source, leaf, digits) = (self.stem().poly(), self.leaf(), target.digits());
        let precision = digits + leaf.precision_loss();
        self.completion().check_size(precision.count(), source.degree(), options.limits())?;
        let mut newton = match self.newton.with(|kept| kept.clone()).flatten() {
            Some(newton) if newton.digits() >= digits => return Ok(target.reduce(newton.phi())),
            Some(newton) => newton,
            None => leaf.start_lift(source, precision, self.start)?,
        };
        let ring = self.completion().ring(precision);
        let run = newton.run(&source.at(&ring), &ring, digits, options);
        let monic = run.map(|()| target.reduce(newton.phi()));
        // The steps before a cancellation are kept too.
        if newton.digits() >= self.digits_alone() {
            self.newton.with(|kept| *kept = Some(newton));
        }
        monic
    }
}
