//! The parts of a polygon that the members of a ball do not share.
//!
//! Put a noisy point wherever the noise of a coefficient is at most its value in the centre, and take
//! the lower hull. A side of it with no noisy point on it is a side of every member, with the same
//! residual polynomial. On any other side two members differ.

use okutsu_types::internals::{Side, Slope, Value, sides_under};

/// A stretch of a polygon between two vertices that all members share, with none inside.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Doubt {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The steepest side that a member can have here; `None` if there is no bound.
    pub(crate) steepest: Option<Slope>,
    /// The flattest.
    pub(crate) flattest: Slope,
    /// Whether some member has a side here whose slope is whole, and a residual root on it.
    pub(crate) has_whole_slope: bool,
}

/// The hull of the lowest points that the members of a ball have, and what it leaves in doubt.
#[derive(Debug, Default)]
pub(crate) struct Doubts {
    hull: Vec<Side>,
    /// From the left.
    pub(crate) stretches: Vec<Doubt>,
}

impl Doubts {
    /// From the ordinates of the centre and the noise at each abscissa, where `None` is infinity.
    pub(crate) fn new(centre: &[Option<Value>], noise: &[Option<Value>]) -> Self {
        let is_noisy =
            |s: usize| noise[s].is_some_and(|noise| centre[s].is_none_or(|own| noise <= own));
        let lowest = |s: usize| Some((s, if is_noisy(s) { noise[s] } else { centre[s] }?));
        let hull = sides_under((0..centre.len()).filter_map(lowest));
        let mut stretches: Vec<Doubt> = Vec::new();
        for side in &hull {
            let mut abscissas = (side.start..=side.end).step_by(side.slope.e as usize);
            if !abscissas.any(|s| noise[s].is_some_and(|noise| side.reaches(s, noise))) {
                continue;
            }
            let is_whole = side.slope.e == 1;
            match stretches.last_mut().filter(|_| is_noisy(side.start)) {
                Some(doubt) => {
                    doubt.has_whole_slope |=
                        is_whole || doubt.flattest.floor() >= side.slope.ceil();
                    (doubt.end, doubt.flattest) = (side.end, side.slope);
                }
                None => stretches.push(Doubt {
                    start: side.start,
                    end: side.end,
                    steepest: (!is_noisy(side.start)).then_some(side.slope),
                    flattest: side.slope,
                    has_whole_slope: is_whole || is_noisy(side.start),
                }),
            }
        }
        Self { hull, stretches }
    }

    /// The same, without a doubt of length 1: whatever its slope, that is one irreducible factor.
    #[must_use]
    pub(crate) fn of_several_roots(mut self) -> Self {
        self.stretches.retain(|doubt| doubt.end - doubt.start > 1);
        self
    }

    /// Whether a side of the centre lies in a doubt.
    pub(crate) fn covers(&self, side: &Side) -> bool {
        self.stretches.iter().any(|doubt| doubt.start <= side.start && side.end <= doubt.end)
    }

    /// Whether the first roots are in doubt, so that a_0 says nothing.
    pub(crate) fn covers_first(&self) -> bool {
        self.stretches.first().is_some_and(|doubt| doubt.start == 0)
    }

    /// The side of the hull that starts at a vertex.
    pub(crate) fn side_from(&self, s: usize) -> Option<&Side> {
        self.hull.iter().find(|side| side.start == s)
    }

    /// The side of the hull that ends at a vertex.
    pub(crate) fn side_to(&self, s: usize) -> Option<&Side> {
        self.hull.iter().find(|side| side.end == s)
    }
}
