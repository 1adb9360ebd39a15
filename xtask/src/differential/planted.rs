//! Trees of many close factors, in the shapes that strain the factor tree.

use super::built::{Built, Irreducible};
use super::shapes::Shapes;

/// How the factors part at each fork.
#[derive(Clone, Copy, Debug)]
pub(super) enum TreeShape {
    /// One leaves, and the rest go on.
    Comb,
    /// A few leave.
    WideComb,
    /// A fifth leaves.
    Lopsided,
    /// Half leave.
    Balanced,
}

impl TreeShape {
    pub(super) const ALL: [Self; 4] = [Self::Comb, Self::WideComb, Self::Lopsided, Self::Balanced];

    /// A monic polynomial of degree from 1 to about `most`. Its tree may stand on a type of a higher
    /// level, and some of its leaves have a further level.
    pub(super) fn plant(self, most: u64, shapes: &mut Shapes) -> Built {
        let mut foot = Irreducible::linear(shapes);
        for _ in 0..shapes.random.pick(&[0, 0, 1, 2]) {
            foot = foot.grown((most / 8).clamp(1, 4), shapes);
        }
        let (ramifies, widest_gap) = (shapes.random.one_in(3), shapes.random.pick(&[1, 1, 3]));
        let count = most / foot.degree() * if ramifies { 2 } else { 3 } / 3;
        let (mut forks, mut factors) = (vec![(foot, count.max(1))], Vec::new());
        while let Some((centre, count)) = forks.pop() {
            if count == 1 {
                let grows = ramifies && shapes.random.one_in(2);
                let leaf = if grows { centre.grown(2 * centre.degree(), shapes) } else { centre };
                factors.push((leaf, 1));
                continue;
            }
            let leaving = match self {
                Self::Comb => 1,
                Self::WideComb => shapes.random.within(1..=4).min(count / 2),
                Self::Lopsided => count.div_ceil(5),
                Self::Balanced => count / 2,
            };
            let mut centres = centre.forked(shapes.random.within(1..=widest_gap), shapes);
            // A crowd that never moved would show its whole tree in one polygon.
            if shapes.random.one_in(4) {
                centres.reverse();
            }
            forks.extend(centres.into_iter().zip([leaving, count - leaving]));
        }
        Built(factors)
    }
}
