//! A matrix that multiplies many vectors.

use super::poly::Poly;
use super::types::{Kind, Ring};
use crate::kernels::few_limbs::{MAX_WIDTH, reversed_dot, with_width};
use crate::kernels::{lanes, packed, shorts};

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
                (None, 1) => columns(&words, len, 1),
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
