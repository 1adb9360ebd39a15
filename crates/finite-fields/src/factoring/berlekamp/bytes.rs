//! Over F_p, for an odd p < 256. The roots are found by trying every residue.

use finite_rings::Poly;

use super::rows::{Field, Row, len};
use crate::tuning::BERLEKAMP_LONG_DEGREE;

type Visit<'a> = &'a mut dyn FnMut(Poly, usize);

/// The widest rows.
const MAX_LEN: usize = (BERLEKAMP_LONG_DEGREE + 1).next_multiple_of(8);

/// Calls `visit` with the irreducible factors of `f`, or only the linear ones if `max_degree` is 1.
pub(super) fn factor(p: u8, f: &Poly, max_degree: usize, visit: Visit) {
    let (field, mut buffer) = (Field::new(p), [0; MAX_LEN]);
    buffer.iter_mut().zip(f.words()).for_each(|(short, &word)| *short = word as u16);
    let rest = remove_roots(field, &mut buffer[..f.len()], visit);
    if max_degree == 1 {
        return;
    }
    match rest.len() {
        0..=1 => {}
        2..=8 => factor_rootless::<8>(field, rest, visit),
        9..=16 => factor_rootless::<16>(field, rest, visit),
        17..=24 => factor_rootless::<24>(field, rest, visit),
        25..=32 => factor_rootless::<32>(field, rest, visit),
        33..=48 => factor_rootless::<48>(field, rest, visit),
        49..=64 => factor_rootless::<64>(field, rest, visit),
        65..=80 => factor_rootless::<80>(field, rest, visit),
        _ => factor_rootless::<MAX_LEN>(field, rest, visit),
    }
}

fn export(a: &[u16]) -> Poly {
    Poly::build(1, len(a), |words| words.iter_mut().zip(a).for_each(|(word, &c)| *word = c.into()))
}

/// Reports the linear factors, and returns what is left.
fn remove_roots<'a>(field: Field, mut f: &'a mut [u16], visit: Visit) -> &'a [u16] {
    let (mut roots, mut count) = ([0; MAX_LEN], 0);
    field.for_each_root(f, |root| (roots[count], count) = (root, count + 1));
    for &root in &roots[..count] {
        let horner = |high: u16, c: &u16| field.reduce(high * root + c);
        let mut multiplicity = 0;
        while multiplicity == 0 || f.iter().rev().fold(0, horner) == 0 {
            // Horner's partial values are the quotient.
            f = &mut f[1..];
            f.iter_mut().rev().fold(0, |high, c| {
                *c = horner(high, c);
                *c
            });
            multiplicity += 1;
        }
        visit(export(&[field.reduce(field.p - root), 1]), multiplicity);
    }
    f
}

fn factor_rootless<const W: usize>(field: Field, coefficients: &[u16], visit: Visit) {
    let (mut f, n) = ([0; W], coefficients.len() - 1);
    f[..=n].copy_from_slice(coefficients);
    let quotient = Quotient { field, f: field.monic(&f), n };
    if n < 4 {
        return visit(export(&quotient.f), 1);
    }
    quotient.for_each_primary(|power| {
        let g = export(&radical(field, power));
        let multiplicity = (len(power) - 1) / g.degree();
        visit(g, multiplicity);
    });
}

/// g, given a power of the irreducible g of degree 2 or more.
fn radical<const W: usize>(field: Field, power: &Row<W>) -> Row<W> {
    let degree = len(power) - 1;
    if !(2..=degree.isqrt()).any(|d| degree.is_multiple_of(d)) {
        return *power;
    }
    let mut derivative = [0; W];
    for (i, (term, c)) in (1..).zip(derivative.iter_mut().zip(&power[1..])) {
        *term = field.reduce(i * c);
    }
    if derivative == [0; W] {
        let root =
            std::array::from_fn(|i| power.get(i * usize::from(field.p)).copied().unwrap_or(0));
        return radical(field, &root);
    }
    let repeated = field.gcd(*power, derivative);
    if len(&repeated) == 1 { *power } else { field.quotient(*power, &repeated) }
}

/// F_p\[x\]/(f), for a monic f of degree n.
struct Quotient<const W: usize> {
    field: Field,
    f: Row<W>,
    n: usize,
}

impl<const W: usize> Quotient<W> {
    fn times_x(&self, a: &Row<W>) -> Row<W> {
        self.field.times_x(a, &self.f, self.n)
    }

    /// Writes the matrix of the product with `a`.
    fn multiplier(&self, a: &Row<W>, matrix: &mut [Row<W>; W]) {
        matrix[0] = *a;
        for i in 1..self.n {
            matrix[i] = self.times_x(&matrix[i - 1]);
        }
    }

    /// Writes 1, a, a², ….
    fn powers(&self, a: &Row<W>, powers: &mut [Row<W>], scratch: &mut [Row<W>; W]) {
        self.multiplier(a, scratch);
        (powers[0], powers[1]) = ([0; W], *a);
        powers[0][0] = 1;
        for i in 2..powers.len() {
            let (known, next) = powers.split_at_mut(i);
            self.field.combine(&mut next[0], &known[i - 1][..self.n], scratch);
        }
    }

    fn power_of_x(&self, exponent: usize, scratch: &mut [Row<W>; W]) -> Row<W> {
        // A square costs about as much as 3n/2 shifts.
        let (start, shifts) = if exponent > 3 * self.n {
            let half = self.power_of_x(exponent / 2, scratch);
            self.multiplier(&half, scratch);
            let mut square = [0; W];
            self.field.combine(&mut square, &half[..self.n], scratch);
            (square, exponent % 2)
        } else {
            let degree = exponent.min(self.n - 1);
            (std::array::from_fn(|i| u16::from(i == degree)), exponent - degree)
        };
        (0..shifts).fold(start, |power, _| self.times_x(&power))
    }

    fn for_each_primary(&self, mut visit: impl FnMut(&Row<W>)) {
        let (field, n) = (self.field, self.n);
        let (mut matrix, mut scratch) = ([[0; W]; W], [[0; W]; W]);
        let frobenius = self.power_of_x(field.p.into(), &mut scratch);
        self.powers(&frobenius, &mut matrix[..n], &mut scratch);
        for (i, row) in matrix[..n].iter_mut().enumerate() {
            row[i] = field.reduce(row[i] + field.p - 1);
        }
        let mut fixed = Vec::new();
        field.for_each_dependency(&mut matrix[..n], n, |v| {
            fixed.extend(Some(v).filter(|v| len(v) > 1));
            true
        });
        if fixed.is_empty() {
            return visit(&self.f);
        }

        let (count, mut parts) = (fixed.len() + 1, vec![self.f]);
        for v in &fixed {
            // The values of v are the roots of its minimal polynomial. The last needs no gcd.
            let powers = &mut matrix[..=count.min(field.p.into())];
            self.powers(v, powers, &mut scratch);
            let mut minimal = [0; W];
            field.for_each_dependency(powers, n, |weights| {
                minimal = weights;
                false
            });
            let mut values_left = len(&minimal) - 1;
            // The parts from `open` on take a single value.
            let mut open = parts.len();
            field.for_each_root(&minimal[..=values_left], |value| {
                values_left -= 1;
                let mut shifted = *v;
                shifted[0] = field.reduce(v[0] + field.p - value);
                for k in (0..open).rev() {
                    if values_left == 0 || parts.len() == count {
                        return;
                    }
                    let divisor = field.gcd(parts[k], shifted);
                    if divisor == parts[k] {
                        open -= 1;
                        parts.swap(k, open);
                    } else if len(&divisor) > 1 {
                        parts[k] = field.quotient(parts[k], &divisor);
                        parts.push(divisor);
                    }
                }
            });
            if parts.len() == count {
                break;
            }
        }
        parts.iter().for_each(visit);
    }
}
