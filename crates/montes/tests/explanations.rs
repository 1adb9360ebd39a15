//! The tree that `explain` gives is consistent with itself and with the operators of its types.

mod common;

use common::*;
use montes::{Polynomial, StepSide, Type, TypeTree, approximations, explain};

fn check_side(side: &StepSide, points: &[(usize, i64)]) {
    let (run, rise) = ((side.end.0 - side.start.0) as i64, side.end.1 - side.start.1);
    assert!(rise < 0 && points.contains(&side.start) && points.contains(&side.end));
    assert_eq!(side.slope.numerator() * run, rise * side.slope.denominator() as i64);
    for (s, y) in points {
        assert!((y - side.start.1) * run >= rise * (*s as i64 - side.start.0 as i64));
    }
    assert_eq!(side.residual.degree() as u64 * side.slope.denominator(), run as u64);
    let factors = side.factors.iter().map(|factor| (factor.psi.clone(), factor.multiplicity));
    assert_eq!(side.residual.factor().unwrap(), factors.collect::<Vec<_>>());
}

/// Checks a step and those below it, and returns the types that they complete.
fn check_step(tree: &TypeTree, position: usize, length: usize, f: &Polynomial) -> Vec<usize> {
    let step = &tree.steps[position];
    let mut completed: Vec<_> = step.exact_factor.into_iter().collect();
    assert_eq!(step.sides[0].start.0, completed.len());
    assert_eq!(step.sides[step.sides.len() - 1].end.0, length);
    for pair in step.sides.windows(2) {
        assert!(pair[0].end == pair[1].start && pair[0].slope < pair[1].slope);
    }
    for side in &step.sides {
        check_side(side, &step.points);
        for factor in &side.factors {
            match (factor.multiplicity, factor.completed_type, factor.next_step) {
                (1, Some(position), None) => {
                    let t = &tree.types[position];
                    let last = t.levels()[t.order() - 1];
                    assert_eq!((t.order(), last.slope()), (step.level, side.slope));
                    assert_eq!((last.phi(), last.psi()), (step.phi.clone(), factor.psi.clone()));
                    assert_eq!(t.residual_polynomial(f).unwrap(), side.residual);
                    completed.push(position);
                }
                (2.., None, Some(next)) => {
                    let growth = side.slope.denominator() as usize * factor.psi.degree();
                    assert_eq!(tree.steps[next].level, step.level + usize::from(growth > 1));
                    assert_eq!(tree.steps[next].phi.degree(), step.phi.degree() * growth);
                    completed.extend(check_step(tree, next, factor.multiplicity, f));
                }
                _ => panic!("{factor:?} must complete a type or lead to a step"),
            }
        }
    }
    let below = tree.types[completed[0]].truncate(step.level - 1);
    let vertices = below.newton_polygon(&step.phi, f).unwrap();
    assert!(
        step.sides
            .iter()
            .all(|side| vertices.contains(&side.start) && vertices.contains(&side.end))
    );
    completed
}

fn degree(types: &[Type]) -> usize {
    types.iter().map(|t| t.invariants().degree()).sum()
}

#[test]
fn the_steps_form_a_tree_whose_leaves_are_the_types() {
    for_each_case(6, |case| {
        let members = case.cluster(4, 8);
        let f = product(members.iter().map(|(g, _)| g));
        case.note("f", &f);
        let trees = explain(&f).unwrap();
        for tree in &trees {
            assert_eq!((tree.multiplicity, tree.reversed), (1, false));
            assert_eq!(degree(&tree.types), tree.length * tree.psi.degree());
            assert!(tree.types.iter().all(|t| t.psi0() == tree.psi && t.ord(&f) == Ok(1)));
            assert_eq!(tree.steps.is_empty(), tree.length == 1);
            if tree.length > 1 {
                let mut completed = check_step(tree, 0, tree.length, &f);
                completed.sort_unstable();
                assert!(completed.into_iter().eq(0..tree.types.len()));
            }
        }
        assert_eq!(trees.iter().map(|tree| tree.index).sum::<u64>(), index_of_product(&members));
        let explained = trees.iter().flat_map(|tree| &tree.types).map(Type::invariants);
        assert!(
            explained.eq(approximations(&f).unwrap().factors().iter().map(|one| one.invariants()))
        );
    });
}

#[test]
fn repeated_factors_and_poles_get_trees_of_their_own() {
    for_each_case(2, |case| {
        let (g, poles) = (case.monic(3, 2), case.pick(1..=3));
        let large = add(&mul(&case.pi(1), &case.x(poles)), &case.unit());
        let f = product([&g, &g, &large, &case.scalar(2)]);
        case.note("f", &f);
        let trees = explain(&f).unwrap();
        let total = |reversed| -> usize {
            let side = trees.iter().filter(|tree| tree.reversed == reversed);
            side.map(|tree| tree.multiplicity * degree(&tree.types)).sum()
        };
        assert_eq!((total(false), total(true)), (6, poles));
        assert!(trees.iter().all(|tree| tree.reversed == (tree.multiplicity == 1)));
    });
}
