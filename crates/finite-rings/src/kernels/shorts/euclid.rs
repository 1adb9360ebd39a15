//! Euclid's algorithm without inversions, on shorts.

use super::product::{PADDING, narrow, widen, with_reciprocal, with_zeros};
use crate::kernels::isa::{Shorts, VectorIsa, kernel};
use crate::kernels::word_modulus::WordModulus;

/// The remainders and up to two pairs of cofactors.
const MAX_PAIRS: usize = 3;

/// Where a polynomial begins among the shorts, and a bound on its length.
#[derive(Clone, Copy, Default)]
struct Span {
    start: usize,
    len: usize,
}

/// x ← a·x + (b + c·X)·X^shift·y.
#[inline(always)]
fn add_linear_multiple<S: Shorts>(
    s: S,
    shorts: &mut [u16],
    [x, y]: &mut [Span; 2],
    shift: usize,
    [a, b, c]: [u16; 3],
    modulus: [u32; 2],
) {
    x.len = x.len.max(y.len + shift + 1);
    let (for_even, for_odd, linear) =
        (s.splat_pair([a, 0]), s.splat_pair([0, a]), s.splat_pair([c, b]));
    for offset in (0..x.len).step_by(S::SHORTS) {
        let (own, other) =
            (s.load_pairs(&shorts[x.start + offset..]), &shorts[y.start + offset - shift - 1..]);
        let even =
            s.add_pairs(s.add_pairs(s.zero_sums(), for_even, own), linear, s.load_pairs(other));
        let odd = s.add_pairs(
            s.add_pairs(s.zero_sums(), for_odd, own),
            linear,
            s.load_pairs(&other[1..]),
        );
        s.store_residues([even, odd], modulus, &mut shorts[x.start + offset..]);
    }
    while x.len > 0 && shorts[x.start + x.len - 1] == 0 {
        x.len -= 1;
    }
}

kernel! { vectors
    fn run(s, shorts: &mut [u16], room: usize, pairs: &mut [[&mut [u64]; 2]], lens: &[[usize; 2]], limits: [usize; 2], m: &WordModulus) {
        let ([stop, longest_quotient], modulus) = (limits, with_reciprocal(m.value()));
        let mut spans = [[Span::default(); 2]; MAX_PAIRS];
        let spans = &mut spans[..pairs.len()];
        for (i, (span, words)) in spans.as_flattened_mut().iter_mut().zip(pairs.as_flattened()).enumerate() {
            *span = Span { start: PADDING + i * room, len: lens[i / 2][i % 2] };
            narrow(s, &mut shorts[span.start..], &words[..span.len]);
        }
        while spans[0][1].len > stop && spans[0][0].len < spans[0][1].len + longest_quotient {
            while spans[0][0].len >= spans[0][1].len {
                let [a, b] = spans[0];
                let from_top = |span: Span, i: usize| u64::from(shorts[span.start + span.len - 1 - i]);
                let tops = [[from_top(a, 0), from_top(a, 1)], [from_top(b, 0), from_top(b, 1)]];
                let (shift, [a, b, c]) = m.elimination(tops, a.len - b.len);
                for pair in spans.iter_mut() {
                    add_linear_multiple(s, shorts, pair, shift, [a as u16, b as u16, c as u16], modulus);
                }
            }
            for pair in spans.iter_mut() {
                *pair = [pair[1], pair[0]];
            }
        }
        for (span, words) in spans.as_flattened().iter().zip(pairs.as_flattened_mut()) {
            widen(s, words, &shorts[span.start..]);
        }
    }
}

/// Takes steps on the first of up to three pairs, and does the same to the others, while the second
/// remainder has more than `stop` ≥ 1 coefficients and the quotient at most `longest_quotient`.
///
/// `lens` are the lengths of the polynomials, whose slices have room for all that they can become.
pub(crate) fn euclid(
    isa: VectorIsa,
    modulus: &WordModulus,
    pairs: &mut [[&mut [u64]; 2]],
    lens: &[[usize; 2]],
    stop: usize,
    longest_quotient: usize,
) {
    let longest = pairs.as_flattened().iter().map(|words| words.len()).max().unwrap_or(0);
    let room = longest.next_multiple_of(PADDING / 2) + PADDING;
    with_zeros(PADDING + 2 * pairs.len() * room, |shorts| {
        run(isa, shorts, room, pairs, lens, [stop, longest_quotient], modulus)
    });
}
