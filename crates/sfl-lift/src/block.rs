//! Lifting the irreducible factors within one block.

use crate::tuning::REMAINDER_TREE_FACTORS;
use finite_rings::{Poly, Watch};
use montes::internals::Leaf;
use padic_core::local::Truncation;
use padic_core::{Options, Result, Stage};

use crate::newton::{Algorithm, Newton};
use crate::threads::Threads;

/// The factor that comes by division: the dearest to lift, when all are wanted.
fn divided_out(leaves: &[Leaf], max_degree: usize) -> Option<usize> {
    let all_wanted = leaves.iter().all(|leaf| leaf.chain.degree() <= max_degree);
    (0..leaves.len())
        .max_by_key(|&i| (leaves[i].chain.degree(), leaves[i].precision_loss()))
        .filter(|_| all_wanted)
}

fn lifted(leaves: &[Leaf], max_degree: usize) -> impl Iterator<Item = (usize, &Leaf)> {
    let last = divided_out(leaves, max_degree);
    leaves
        .iter()
        .enumerate()
        .filter(move |(i, leaf)| Some(*i) != last && leaf.chain.degree() <= max_degree)
}

/// The digits beyond the target to which [`lift_factors`] needs the block.
pub(crate) fn precision_loss(leaves: &[Leaf], max_degree: usize) -> u64 {
    lifted(leaves, max_degree).map(|(_, leaf)| leaf.precision_loss()).max().unwrap_or(0)
}

/// The factors of degree at most `max_degree` of the monic `block` over `ring`, as polynomials over
/// `target`, each with the position of its leaf.
pub(crate) fn lift_factors(
    block: &Poly,
    ring: &Truncation,
    leaves: &[Leaf],
    target: &Truncation,
    max_degree: usize,
    options: &Options,
) -> Result<Vec<(usize, Poly)>> {
    let digits = target.precision();
    let mut lifts: Vec<(usize, Option<Newton>)> =
        lifted(leaves, max_degree).map(|(i, _)| (i, None)).collect();
    let shared = lifts.len() >= REMAINDER_TREE_FACTORS;
    Threads::for_work_on(block, options).try_for_each(&mut lifts, &|(i, slot)| {
        options.checkpoint()?;
        let newton = slot.insert(Newton::single(
            &leaves[*i],
            |coarse| coarse.reduce(block),
            ring.precision(),
            Algorithm::Full,
        )?);
        if shared { Ok(()) } else { newton.run(block, ring, digits, options) }
    })?;
    let mut lifts: Vec<_> =
        lifts.into_iter().filter_map(|(i, newton)| Some((i, newton?))).collect();
    if shared {
        run_together(&mut lifts, block, ring, digits, options)?;
    }

    let (mut positions, mut factors): (Vec<_>, Vec<_>) =
        lifts.iter().map(|(i, newton)| (*i, target.reduce(newton.phi()))).unzip();
    if let Some(last) = divided_out(leaves, max_degree) {
        positions.push(last);
        let block = target.reduce(block);
        let alone = factors.is_empty();
        factors.push(if alone {
            block
        } else {
            target.quotient(&block, &target.product(&factors))
        });
    }
    Ok(positions.into_iter().zip(factors).collect())
}

/// Takes rounds of steps. Those that need about the same precision get the block mod Φ² from one tree.
fn run_together(
    lifts: &mut [(usize, Newton)],
    block: &Poly,
    top: &Truncation,
    digits: u64,
    options: &Options,
) -> Result<()> {
    while let Some(least) =
        lifts.iter().filter_map(|(_, newton)| newton.next_precision(digits)).min()
    {
        let precision = |newton: &Newton| {
            newton.next_precision(digits).filter(|&precision| 2 * precision <= 3 * least)
        };
        let due: Vec<_> = lifts
            .iter_mut()
            .map(|(_, newton)| newton)
            .filter(|newton| precision(newton).is_some())
            .collect();
        let ring = top
            .completion()
            .at(due.iter().filter_map(|newton| precision(newton)).fold(least, u64::max));
        options.report(Stage::Lifting, ring.precision())?;
        let squares = due.iter().map(|newton| ring.pow(&ring.reduce(newton.phi()), 2)).collect();
        let mut work: Vec<_> =
            due.into_iter().zip(ring.remainders(&ring.reduce(block), squares)).collect();
        Threads::for_work_on(block, options).try_for_each(&mut work, &|(newton, remainder)| {
            options.checkpoint().map(|()| newton.step(remainder, &ring, digits))
        })?;
    }
    Ok(())
}
