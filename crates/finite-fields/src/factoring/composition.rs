//! Modular composition with a fixed inner polynomial, by Brent and Kung's method.

use finite_rings::internals::{Matrix, Multiplier};
use finite_rings::{Modulus, Options, Poly, Result, Watch};

/// The table of powers stays within this many words.
const MAX_TABLE_WORDS: usize = 1 << 22;

/// The map a ↦ a(h) modulo a polynomial of degree n.
pub(super) struct Composition {
    /// h^0 to h^(k−1), n coefficients each.
    table: Matrix,
    /// h^k, unless k = n.
    stride: Option<Multiplier>,
}

impl Composition {
    /// The k that balances making the table against using it.
    fn table_rows(f: &Poly, uses: usize) -> usize {
        let n = f.degree();
        let balanced = (n * uses).isqrt().min(MAX_TABLE_WORDS / f.words().len()).max(1);
        if 2 * balanced > n { n } else { n.div_ceil(n.div_ceil(balanced)) }
    }

    /// The cost of the table and all its uses, in modular products.
    pub(super) fn products(f: &Poly, uses: usize) -> usize {
        let (n, rows) = (f.degree(), Self::table_rows(f, uses));
        // A use also takes n² coefficient products, which is about one product per 128 degrees.
        rows + uses * (n.div_ceil(rows) - 1 + n / 128)
    }

    pub(super) fn new(
        inner: &Poly,
        modulus: &Modulus,
        uses: usize,
        options: &Options,
    ) -> Result<Self> {
        let (n, rows) = (modulus.poly().degree(), Self::table_rows(modulus.poly(), uses));
        let row_words = n * inner.width();
        let mut table = vec![0; rows * row_words];
        table[0] = 1;
        // For a small q, x^q is still a monomial.
        let shifts = inner.low_zeros() == inner.degree() && inner.is_monic();
        let multiplier = (!shifts).then(|| modulus.multiplier(inner));
        let mut power = inner.clone();
        for (i, row) in table.chunks_exact_mut(row_words).enumerate().skip(1) {
            options.checkpoint()?;
            row[..power.words().len()].copy_from_slice(power.words());
            if i + 1 < n {
                power = match &multiplier {
                    Some(multiplier) => modulus.mul_by(&power, multiplier),
                    None => modulus.rem(power.times_x_power(inner.degree())),
                };
            }
        }
        let stride = (rows < n).then(|| modulus.multiplier(&power));
        Ok(Self { table: Matrix::new(modulus.ring(), table, n), stride })
    }

    pub(super) fn apply(&self, a: &Poly, modulus: &Modulus, options: &Options) -> Result<Poly> {
        let field = modulus.ring();
        let mut result = field.zero();
        for weights in a.words().chunks(self.table.rows() * a.width()).rev() {
            options.checkpoint()?;
            let mut block = self.table.combine(weights);
            if let Some(stride) = self.stride.as_ref().filter(|_| !result.is_zero()) {
                field.add_assign(&mut block, &modulus.mul_by(&result, stride));
            }
            result = block;
        }
        Ok(result)
    }
}
