//! This crate's crossovers and guesses. None changes an answer. Each names the criterion benchmark
//! that shows it: run one with `cargo bench -p sfl-benches -- NAME`.

use std::cell::Cell;

use okutsu_types::internals::{Digits, Height};

/// Expanding a branch up to this long costs no more than a probe. `montes`.
pub(crate) const PROBED_LENGTH: usize = 3;
/// From this length on, a wrong guess at the precision costs far more than a probe, so a branch is
/// probed before its first expansion. `montes`.
pub(crate) const PROBE_FIRST_LENGTH: usize = 16;
/// That holds only once the guess is this many times the digits of a word. `montes`.
pub(crate) const PROBE_FIRST_WORDS: i64 = 4;
/// A search that needs more digits takes all that the polynomial has, if those are at most this many
/// times more. `montes`.
pub(crate) const LEAP_RATIO: i64 = 16;
/// Up to this many words in a coefficient an attempt costs about the same at any precision, so a
/// failed one is followed by four times the digits and not twice. `montes`.
pub(crate) const FLAT_COST_WORDS: usize = 2;
/// A truncation is used again if it has at most one part in this many too much. `montes`.
pub(crate) const REUSE_SLACK: i64 = 32;
/// A guess at the next polygon adds at most one part in this many to its last. `montes`.
pub(crate) const GUESS_SLACK: i64 = 8;
/// A polygon is settled by a precision up to this far above its highest point.
pub(crate) const SETTLING_DIGITS: Digits = Digits(2);
/// The mean of all the roots of a polynomial is exact, so it is taken to this many times the height
/// of the polygon and [`EXACT_CENTRE_FLOOR`] more: few jumps, each far cheaper than a polygon. `montes`.
pub(crate) const EXACT_CENTRE_RATIO: i64 = 16;
pub(crate) const EXACT_CENTRE_FLOOR: Height = Height(1024);
/// A jump that needs a p-th root looks this many times as far as the last step went. `montes`.
pub(crate) const INSEPARABLE_GAIN_RATIO: i64 = 3;
/// A level is presumed from this many digits, which shows any e·f up to 3 with a check to spare, at up
/// to this many precisions. `montes`.
pub(crate) const PRESUMING_DIGITS: usize = 6;
pub(crate) const PRESUMING_ATTEMPTS: usize = 2;
/// Up to this many coefficients, each loses its own power of π; more share them in halves.
/// `factor/cluster`.
pub(crate) const TERMWISE_SCALING_LEN: usize = 2;

/// Whether `part` is so much of `whole` that setting it apart gains too little. `factor/comb`.
pub(crate) fn is_most(part: usize, whole: usize) -> bool {
    4 * part > 3 * whole
}
/// A repeated factor of a residual polynomial counts as one factor for this many of its length, since
/// its polygons cost far less than lifting it. `factor/comb`.
pub(crate) const ROOM_PER_FACTOR: usize = 20;
/// A walk down a heavy path has digits for at least this many levels, so that the roots that leave are
/// worth a split. `factor/comb`.
pub(crate) const WALKED_LEVELS: Digits = Digits(24);
/// It ends at a crowd smaller than this, which a jump serves better. `factor/comb`.
pub(crate) const WALKED_CROWD: usize = 3;

/// The first run of Montes' algorithm may use this many digits, however large the prime.
/// `factor/blocks`.
pub(crate) const FIRST_RUN_DIGITS: Digits = Digits(6);
/// Below this many words in a polynomial, a thread costs more to wake than it saves. `factor/random`.
pub(crate) const PARALLEL_WORDS: usize = 256;

/// A Newton step on this many words takes milliseconds, so it must look at the clock as it goes.
pub(crate) const INTERRUPTIBLE_WORDS: usize = 1 << 14;

/// Where the tree changes its method. Tests force these each way, to reach every path.
#[derive(Clone, Copy, Debug)]
pub struct Crossovers {
    /// Past this many repeated blocks and the degree below, each block is cheaper to study alone
    /// from the start. `factor/blocks`.
    pub(crate) shared_blocks: usize,
    /// See `shared_blocks`.
    pub(crate) shared_degree: usize,
    /// From this degree on, a node splits off the sides that a change of variable makes flat.
    /// `factor/cluster`.
    pub(crate) scaled_split_degree: usize,
    /// Any other side is split off once it has this many factors. `factor/cluster`.
    pub(crate) graded_split_factors: usize,
    /// From this length on, a branch that loses a few roots walks down its heavy path. `factor/comb`.
    pub(crate) walked_length: usize,
    /// From this many leaves in a node on, their steps share one remainder tree. `factor/cluster`.
    pub(crate) remainder_tree_leaves: usize,
    /// From this length on, and this many digits in the polynomial, the next level of a branch is
    /// presumed from its top digits. `factor/deep`.
    pub(crate) presumed_length: usize,
    /// See `presumed_length`.
    pub(crate) presumed_size: i64,
    /// After this many plain refinements in a row, a jump that needs a p-th root is worth trying.
    /// `montes`.
    pub(crate) inseparable_jump_refinements: u32,
}

thread_local! {
    static CURRENT: Cell<Crossovers> = const { Cell::new(Crossovers::MEASURED) };
}

impl Crossovers {
    /// The fastest choice.
    pub const MEASURED: Self = Self {
        shared_blocks: 2,
        shared_degree: 32,
        scaled_split_degree: 12,
        graded_split_factors: 12,
        walked_length: 12,
        remainder_tree_leaves: 12,
        presumed_length: 12,
        presumed_size: 500,
        inseparable_jump_refinements: 4,
    };

    /// Splits, shares and jumps wherever it can.
    pub const EAGER: Self = Self {
        shared_blocks: 0,
        shared_degree: 0,
        scaled_split_degree: 0,
        graded_split_factors: 0,
        walked_length: 0,
        remainder_tree_leaves: 0,
        presumed_length: 4,
        presumed_size: 0,
        inseparable_jump_refinements: 0,
    };

    /// Splits only by a change of variable, which leaves many leaves to share remainder trees.
    pub const MIXED: Self =
        Self { graded_split_factors: usize::MAX, scaled_split_degree: 8, ..Self::EAGER };

    /// Splits, shares and jumps nowhere.
    pub const NEVER: Self = Self {
        shared_blocks: usize::MAX,
        shared_degree: usize::MAX,
        scaled_split_degree: usize::MAX,
        graded_split_factors: usize::MAX,
        walked_length: usize::MAX,
        remainder_tree_leaves: usize::MAX,
        presumed_length: usize::MAX,
        presumed_size: i64::MAX,
        inseparable_jump_refinements: u32::MAX,
    };

    /// Those of the trees that this thread plants.
    #[inline]
    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Whether the steps of so many leaves of a node share one remainder tree.
    pub fn shares_remainders(&self, leaves: usize) -> bool {
        leaves >= self.remainder_tree_leaves
    }

    /// Runs `work` with these as the [`current`](Self::current) ones.
    pub fn force<T>(self, work: impl FnOnce() -> T) -> T {
        let before = CURRENT.replace(self);
        let result = work();
        CURRENT.set(before);
        result
    }
}
