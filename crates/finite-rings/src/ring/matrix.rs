//! A matrix that multiplies many vectors.

use super::poly::Poly;
use super::types::{Kind, Ring};
use crate::kernels::few_limbs::{MAX_WIDTH, reversed_dot, with_width};
use crate::kernels::isa::{DigitIsa, Processor};
use crate::kernels::lanes::{self, Numbers, Output};
use crate::kernels::scratch::scratch;
use crate::kernels::word_modulus::WordModulus;
use crate::kernels::{packed, shorts};
use crate::tuning::VECTOR_LEN;

/// Polynomials of one length, kept in the form in which their linear combinations are cheapest.
#[derive(Debug)]
pub struct Matrix {
    ring: Ring,
    rows: usize,
    len: usize,
    form: Form,
}

#[derive(Debug)]
enum Form {
    Rows(Vec<u64>),
    /// Each column in turn, with its last row first.
    Columns(Vec<u64>),
    Packed(packed::Rows),
    Shorts(shorts::Rows),
    Lanes(lanes::Rows),
}

fn columns(words: &[u64], len: usize, width: usize) -> Form {
    let mut columns = Vec::with_capacity(words.len());
    for i in 0..len {
        for row in words.chunks_exact(len * width).rev() {
            columns.extend(row[i * width..][..width].iter());
        }
    }
    Form::Columns(columns)
}

/// The instruction set, if the matrix is large enough and two of its digits hold a residue.
fn lanes_for_words(modulus: &WordModulus, rows: usize, len: usize) -> Option<DigitIsa> {
    let (isa, bits) = (Processor::current().digits?, modulus.bits() as usize);
    (rows.min(len) >= VECTOR_LEN && isa.digits(bits) <= 2 && lanes::fits(isa, rows, bits))
        .then_some(isa)
}

fn numbers<'a>(modulus: &WordModulus, limbs: &'a [u64]) -> Numbers<'a> {
    Numbers { limbs, width: 1, count: limbs.len(), bits: modulus.bits() as usize }
}

fn combine_words(modulus: &WordModulus, rows: &lanes::Rows, out: &mut [u64], weights: &[u64]) {
    let bits = lanes::product_bits(rows.bits, rows.bits, weights.len());
    scratch!(sums, 3 * out.len());
    rows.combine(
        Output { isa: rows.isa, barrett: None, width: 3, bits },
        sums,
        numbers(modulus, weights),
    );
    out.iter_mut().zip(sums.chunks(3)).for_each(|(out, sum)| *out = modulus.reduce_limbs(sum));
}

impl Matrix {
    /// From one or more rows of `len` ≥ 1 coefficients each, one after another.
    pub fn new(ring: &Ring, words: Vec<u64>, len: usize) -> Self {
        let rows = words.len() / (len * ring.width());
        let form = match &ring.0 {
            Kind::Word(modulus) => match (modulus.floats(), packed::slots(rows, modulus.value())) {
                (Some(isa), _) if shorts::sums_fit(rows, modulus.value()) => {
                    Form::Shorts(shorts::Rows::new(isa, &words, len, modulus.value()))
                }
                (Some(_), _) => Form::Rows(words),
                (None, 1) => match lanes_for_words(modulus, rows, len) {
                    Some(isa) => Form::Lanes(lanes::Rows::new(isa, numbers(modulus, &words), len)),
                    None => columns(&words, len, 1),
                },
                (None, slots) => Form::Packed(packed::Rows::new(&words, len, slots)),
            },
            Kind::Multiword(residues) => match residues.rows_in_lanes(&words, len) {
                Some(rows) => Form::Lanes(rows),
                None if residues.width() <= MAX_WIDTH => columns(&words, len, residues.width()),
                None => Form::Rows(words),
            },
            Kind::Extension(_) => Form::Rows(words),
        };
        Self { ring: ring.clone(), rows, len, form }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Σ weight_j · row_j, for the words of at most one weight for each row.
    pub fn combine(&self, weights: &[u64]) -> Poly {
        let width = self.ring.width();
        assert!(weights.len() <= self.rows * width, "there are more weights than rows");
        Poly::build(width, self.len, |out| match (&self.form, &self.ring.0) {
            _ if weights.is_empty() => {}
            (Form::Rows(rows), _) => self.ring.combine_words(out, rows, weights),
            (Form::Shorts(rows), _) => rows.combine(out, weights),
            (Form::Packed(rows), Kind::Word(modulus)) => rows.combine(modulus, out, weights),
            (Form::Lanes(rows), Kind::Multiword(residues)) => {
                residues.combine_in_lanes(rows, out, weights)
            }
            (Form::Lanes(rows), Kind::Word(modulus)) => combine_words(modulus, rows, out, weights),
            (Form::Columns(columns), Kind::Word(modulus)) => {
                modulus.scalar_columns(out, columns, self.rows, weights)
            }
            (Form::Columns(columns), Kind::Multiword(residues)) => with_width!(width, W => {
                for (out, column) in out.chunks_mut(W).zip(columns.as_chunks::<W>().0.chunks(self.rows)) {
                    residues.reduce_few::<W>(out, &reversed_dot(weights.as_chunks().0, column, false));
                }
            }),
            _ => unreachable!("the form was chosen for the ring"),
        })
    }
}
