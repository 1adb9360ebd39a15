//! A ball that does not decide its polynomial mod π.

use okutsu_types::internals::{CompletionInDigits, Grading, Side, Slope};
use padic_core::Element;
use padic_core::local::Completion;

use super::doubts::Doubts;
use super::radii::{Edge, Radii};

/// The undecided roots that some member of a ball has at valuation 0. Their factor has no known digit.
#[derive(Clone, Debug)]
pub struct UnitCluster {
    pub(crate) degree: usize,
    pub(crate) flattest: Slope,
    pub(crate) steepest: Option<Slope>,
    /// Where it starts in the polygon of f and in that of the reverse, unless that is at once.
    pub(crate) edges: [Option<Edge>; 2],
}

impl UnitCluster {
    /// The number of roots.
    #[inline]
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The least valuation of a root, and the greatest if it is bounded.
    #[inline]
    pub fn slopes(&self) -> (Slope, Option<Slope>) {
        (self.flattest, self.steepest)
    }

    /// From the centre of a ball whose least radius is not positive, and whose degree is decided.
    pub(crate) fn new(completion: &Completion, centre: &[Element], ball: &Radii) -> Self {
        let content = completion.exact_content(centre).unwrap_or_default();
        let value = |c| {
            Some(Grading::GAUSS.value(completion.exact_content(std::slice::from_ref(c))? - content))
        };
        let values: Vec<_> = centre.iter().map(value).collect();
        let (mut noise, mut lowest) = (vec![None; centre.len()], 0);
        for &(i, radius) in ball.all() {
            noise[i] = Some(Grading::GAUSS.value(radius));
            if radius == ball.least() {
                lowest = i;
            }
        }
        let doubts = Doubts::new(&values, &noise);
        let doubt =
            doubts.stretches.iter().find(|doubt| (doubt.start..=doubt.end).contains(&lowest));
        let doubt = doubt.expect("a lowest point is on the hull");
        let beyond = centre.len() - 1 - doubt.end;
        let edge = |abscissa, side: Option<&Side>, sign| {
            let Slope { value, e } = side.filter(|_| abscissa > 0)?.slope;
            Some(Edge { abscissa, next: Slope { value: value * sign, e } })
        };
        Self {
            degree: doubt.end - doubt.start,
            flattest: doubt.flattest,
            steepest: doubt.steepest,
            edges: [
                edge(doubt.start, doubts.side_from(doubt.start), 1),
                edge(beyond, doubts.side_to(doubt.end), -1),
            ],
        }
    }
}
