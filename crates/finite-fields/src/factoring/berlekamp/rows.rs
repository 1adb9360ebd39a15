//! Rows of a fixed width over F_p, for an odd p < 256. Every loop over a row has a constant length and
//! 16-bit entries, so that it compiles to the vector instructions that every processor has.

/// The coefficients of a polynomial of degree below W, or a row of a matrix.
pub(super) type Row<const W: usize> = [u16; W];

/// For each prime p, at p/2, the inverses mod p.
static INVERSES: [[u8; 256]; 128] = {
    let mut tables = [[1; 256]; 128];
    let mut p = 3;
    while p < 256 {
        let mut a = 2;
        while a < p {
            tables[p / 2][a] = ((p - p / a) * tables[p / 2][p % a] as usize % p) as u8;
            a += 1;
        }
        p += 2;
    }
    tables
};

#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) p: u16,
    /// ⌊2^16/p⌋.
    reciprocal: u16,
    /// How many products can be added to a residue within 16 bits.
    room: usize,
}

/// The number of coefficients.
#[inline]
pub(super) fn len(a: &[u16]) -> usize {
    a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1)
}

#[inline(always)]
fn add_multiple<const W: usize>(a: &mut Row<W>, c: u16, b: &Row<W>) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a += c * b);
}

impl Field {
    pub(super) fn new(p: u8) -> Self {
        let p = u16::from(p);
        Self {
            p,
            reciprocal: u16::MAX / p,
            room: usize::from((u16::MAX - p) / ((p - 1) * (p - 1))),
        }
    }

    #[inline(always)]
    pub(super) fn reduce(self, x: u16) -> u16 {
        // The estimate is short by at most one.
        let rest = x - ((u32::from(x) * u32::from(self.reciprocal)) >> 16) as u16 * self.p;
        rest.min(rest.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn reduce_row<const W: usize>(self, a: &mut Row<W>) {
        a.iter_mut().for_each(|a| *a = self.reduce(*a));
    }

    #[inline]
    fn invert(self, a: u16) -> u16 {
        INVERSES[usize::from(self.p / 2)][usize::from(a)].into()
    }

    #[inline]
    fn scaled<const W: usize>(self, a: &Row<W>, c: u16) -> Row<W> {
        let mut scaled = *a;
        scaled.iter_mut().for_each(|a| *a = self.reduce(*a * c));
        scaled
    }

    pub(super) fn monic<const W: usize>(self, a: &Row<W>) -> Row<W> {
        self.scaled(a, self.invert(a[len(a) - 1]))
    }

    /// Writes Σ weights_i·rows_i.
    #[inline(never)]
    pub(super) fn combine<const W: usize>(
        self,
        sum: &mut Row<W>,
        weights: &[u16],
        rows: &[Row<W>],
    ) {
        let mut room = self.room;
        sum.fill(0);
        for (&weight, row) in weights.iter().zip(rows) {
            if room == 0 {
                self.reduce_row(sum);
                room = self.room;
            }
            add_multiple(sum, weight, row);
            room -= 1;
        }
        self.reduce_row(sum);
    }

    /// a ← a + c·b. Inlined, it would be cut into uneven vectors around the entries that are read next.
    #[inline(never)]
    fn add_reduced<const W: usize>(self, a: &mut Row<W>, c: u16, b: &Row<W>) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.reduce(*a + c * b));
    }

    /// x·a mod the monic `f` of degree n.
    #[inline]
    pub(super) fn times_x<const W: usize>(self, a: &Row<W>, f: &Row<W>, n: usize) -> Row<W> {
        let mut shifted = [0; W];
        shifted[1..].copy_from_slice(&a[..W - 1]);
        self.add_reduced(&mut shifted, self.p - a[n - 1], f);
        shifted
    }

    /// Replaces `a` by its remainder, and calls `visit` with each term of the quotient. The lengths are
    /// those of the polynomials, and `b` is not zero.
    #[inline]
    pub(super) fn divide<const W: usize>(
        self,
        (a, a_len): (&mut Row<W>, usize),
        (b, b_len): (&Row<W>, usize),
        mut visit: impl FnMut(usize, u16),
    ) {
        let (padded, inverse) = ([[0; W], *b], self.invert(b[b_len - 1]));
        for shift in (0..(a_len + 1).saturating_sub(b_len)).rev() {
            let c = self.reduce(a[shift + b_len - 1] * inverse);
            let shifted = padded.as_flattened()[W - shift..].first_chunk().expect("it is padded");
            self.add_reduced(a, self.p - c, shifted);
            visit(shift, c);
        }
    }

    pub(super) fn quotient<const W: usize>(self, mut a: Row<W>, b: &Row<W>) -> Row<W> {
        let (mut quotient, a_len) = ([0; W], len(&a));
        self.divide((&mut a, a_len), (b, len(b)), |i, c| quotient[i] = c);
        quotient
    }

    /// The monic gcd, where `a` is not zero.
    pub(super) fn gcd<const W: usize>(self, mut a: Row<W>, mut b: Row<W>) -> Row<W> {
        let (mut a_len, mut b_len) = (len(&a), len(&b));
        let (mut a, mut b) = (&mut a, &mut b);
        while b_len > 1 {
            self.divide((a, a_len), (b, b_len), |_, _| ());
            (a_len, b_len) = (b_len, len(&a[..b_len - 1]));
            std::mem::swap(&mut a, &mut b);
        }
        self.monic(if b_len == 0 { a } else { b })
    }

    /// For each row that depends on those before it, in order, calls `visit` with the weights of a
    /// combination that vanishes, until that returns false. The rows have `columns` entries.
    ///
    /// Elimination is in place: once a column has a pivot, its entries count that pivot's row.
    pub(super) fn for_each_dependency<const W: usize>(
        self,
        rows: &mut [Row<W>],
        columns: usize,
        mut visit: impl FnMut(Row<W>) -> bool,
    ) {
        // The columns with a pivot come first, each with its row.
        let mut order: [(u8, u8); W] = std::array::from_fn(|column| (column as u8, 0));
        let (mut rank, mut room) = (0, self.room);
        for i in 0..rows.len() {
            let (mut row, later) = (rows[i], &mut rows[i + 1..]);
            self.reduce_row(&mut row);
            let Some(free) = (rank..columns).find(|&k| row[usize::from(order[k].0)] != 0) else {
                let mut weights = [0; W];
                for &(column, owner) in &order[..rank] {
                    weights[usize::from(owner)] = row[usize::from(column)];
                }
                weights[i] = self.p - 1;
                if visit(weights) {
                    continue;
                }
                return;
            };
            order.swap(rank, free);
            order[rank].1 = i as u8;
            let column = usize::from(order[rank].0);
            rank += 1;
            let inverse = self.invert(row[column]);
            row[column] -= 1;
            let substitute = self.scaled(&row, self.p - inverse);
            if room == 0 {
                later.iter_mut().for_each(|row| self.reduce_row(row));
                room = self.room;
            }
            for row in later {
                add_multiple(row, self.reduce(row[column]), &substitute);
            }
            room -= 1;
        }
    }

    /// Calls `visit` with the roots of a polynomial in F_p.
    #[inline]
    pub(super) fn for_each_root(self, f: &[u16], mut visit: impl FnMut(u16)) {
        const POINTS: usize = 16;
        for first in (0..self.p).step_by(POINTS) {
            let points: Row<POINTS> = std::array::from_fn(|i| (first + i as u16).min(self.p));
            let horner = |high: Row<POINTS>, c: &u16| {
                std::array::from_fn(|i| self.reduce(high[i] * points[i] + c))
            };
            let values = f.iter().rev().fold([0; POINTS], horner);
            (first..self.p)
                .zip(values)
                .filter(|(_, value)| *value == 0)
                .for_each(|(root, _)| visit(root));
        }
    }
}
