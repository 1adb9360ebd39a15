//! F_q\[x\] for a small extension field, with each coefficient kept as its logarithm. A product is then
//! a sum, and a sum is a look-up of Zech's logarithm log(1 + g^k), however tall the tower is.

use std::cell::RefCell;
use std::rc::Rc;

use finite_rings::internals::SplitMix;
use finite_rings::{Options, Poly, Result, Ring, Watch};

use super::arithmetic::Arithmetic;
use crate::conjugates::tower;
use crate::group::primitive_element;
use crate::tuning::{ZECH_DEGREE, ZECH_ELEMENTS_PER_SQUARED_DEGREE};

/// A logarithm below q − 1, or 2·(q − 1) for 0. Tables then deal with 0, and no branch has to.
type Log = u16;

/// The sum of two [`Log`]s fits in one.
const MAX_ORDER: usize = 1 << 14;
/// The tables of so many fields are kept, enough for the levels of a type.
const KEPT_FIELDS: usize = 8;

pub(super) struct Zech {
    field: Ring,
    p: usize,
    /// q − 1.
    units: usize,
    minus_one: Log,
    /// By the number whose digits in base p are the coordinates, and back.
    logs: Vec<Log>,
    numbers: Vec<u16>,
    zero: Log,
    /// By the sum of two logarithms, that of the product.
    products: Vec<Log>,
    /// By zero + b − a, what to add to the logarithm a for that of the sum, mod 2^16.
    increments: Vec<Log>,
}

/// What is known of a field that was met lately. `savings` counts entries of a table.
struct Account {
    field: Ring,
    savings: usize,
    tables: Option<Rc<Zech>>,
}

fn number(p: usize, coordinates: &[u64]) -> usize {
    coordinates.iter().rev().fold(0, |high, &digit| high * p + digit as usize)
}

impl Zech {
    /// The tables of an extension field, if they suit this degree. They are made once the polynomials
    /// over the field would have paid for them.
    pub(super) fn of(field: &Ring, degree: usize, options: &Options) -> Result<Option<Rc<Self>>> {
        thread_local! {
            static RECENT: RefCell<Vec<Account>> = const { RefCell::new(Vec::new()) };
        }
        let height = tower(field).count() - 1;
        let suits = degree < ZECH_DEGREE * field.dimension() * height;
        let order = suits.then(|| usize::try_from(&field.order()).ok()).flatten();
        let Some(order @ ..=MAX_ORDER) = order else { return Ok(None) };
        RECENT.with_borrow_mut(|recent| {
            let known = recent.iter().position(|account| account.field == *field);
            let new = || Account { field: field.clone(), savings: 0, tables: None };
            let account = known.map_or_else(new, |index| recent.remove(index));
            recent.truncate(KEPT_FIELDS - 1);
            recent.insert(0, account);
            let Account { savings, tables, .. } = &mut recent[0];
            if tables.is_none() {
                *savings += ZECH_ELEMENTS_PER_SQUARED_DEGREE * degree * degree;
                if *savings >= order {
                    *tables = Some(Rc::new(Self::new(field, order, options)?));
                }
            }
            Ok(tables.clone())
        })
    }

    fn new(field: &Ring, order: usize, options: &Options) -> Result<Self> {
        let p = usize::try_from(&field.characteristic()).expect("p is at most q");
        // Each doubling of the list of powers is one product.
        let (mut powers, mut step) = (field.one(), primitive_element(field, options)?);
        while powers.len() < order - 1 {
            let more = field.mul(&powers.slice(0..order - 1 - powers.len()), &step);
            powers = field.add(&powers, &more.times_x_power(powers.len()));
            step = field.mul(&step, &step);
        }
        let numbers: Vec<_> =
            powers.words().chunks(field.width()).map(|power| number(p, power) as u16).collect();
        let units = order - 1;
        let zero = 2 * units as Log;
        let mut logs = vec![zero; order];
        (0..).zip(&numbers).for_each(|(log, &number)| logs[usize::from(number)] = log);
        let products = (0..=4 * units)
            .map(|sum| if sum < 2 * units { (sum % units) as Log } else { zero })
            .collect();
        let plus_one = |n: usize| logs[if n % p == p - 1 { n + 1 - p } else { n + 1 }];
        let increment = |index: usize| match index / units {
            // a stands for 0.
            0 => (index as Log).wrapping_sub(zero),
            1 | 2 => plus_one(numbers[index % units].into()),
            // b stands for 0.
            _ => 0,
        };
        let increments = (0..=4 * units).map(increment).collect();
        Ok(Self {
            field: field.clone(),
            p,
            units,
            minus_one: logs[p - 1],
            logs,
            numbers,
            zero,
            products,
            increments,
        })
    }

    fn trimmed(&self, mut a: Vec<Log>) -> Vec<Log> {
        a.truncate(a.iter().rposition(|&c| c != self.zero).map_or(0, |top| top + 1));
        a
    }

    /// A polynomial that is not zero, made monic.
    pub(super) fn import(&self, f: &Poly) -> Vec<Log> {
        self.monic(f.words().chunks(f.width()).map(|c| self.logs[number(self.p, c)]).collect())
    }

    pub(super) fn export(&self, f: &[Log]) -> Poly {
        Poly::build(self.field.width(), f.len(), |words| {
            for (coordinates, &log) in words.chunks_mut(self.field.width()).zip(f) {
                let mut number = self.numbers.get(usize::from(log)).map_or(0, |&n| usize::from(n));
                for coordinate in coordinates {
                    (*coordinate, number) = ((number % self.p) as u64, number / self.p);
                }
            }
        })
    }

    #[inline(always)]
    fn times(&self, a: Log, b: Log) -> Log {
        self.products[usize::from(a + b)]
    }

    #[inline(always)]
    fn plus(&self, a: Log, b: Log) -> Log {
        self.products[usize::from(a.wrapping_add(self.increments[usize::from(self.zero + b - a)]))]
    }

    fn inverse(&self, unit: Log) -> Log {
        self.products[self.units - usize::from(unit)]
    }

    /// a ← a + c·b, where `a` is long enough.
    #[inline]
    fn add_multiple(&self, a: &mut [Log], c: Log, b: &[Log]) {
        if c != self.zero {
            a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.plus(*a, self.times(c, b)));
        }
    }

    fn sum_with(&self, a: &[Log], c: Log, b: &[Log]) -> Vec<Log> {
        let mut sum = a.to_vec();
        sum.resize(a.len().max(b.len()), self.zero);
        self.add_multiple(&mut sum, c, b);
        self.trimmed(sum)
    }

    fn monic(&self, mut a: Vec<Log>) -> Vec<Log> {
        let unit = self.inverse(a[a.len() - 1]);
        a.iter_mut().for_each(|c| *c = self.times(*c, unit));
        a
    }

    fn mul(&self, a: &[Log], b: &[Log]) -> Vec<Log> {
        let mut product = vec![self.zero; a.len() + b.len()];
        a.iter().enumerate().for_each(|(i, &c)| self.add_multiple(&mut product[i..], c, b));
        self.trimmed(product)
    }

    /// Leaves the remainder in the low coefficients. Above it is the quotient, if `b` is monic.
    fn divide(&self, a: &mut [Log], b: &[Log]) {
        let (tail, scale) =
            (&b[..b.len() - 1], self.times(self.minus_one, self.inverse(b[b.len() - 1])));
        for top in (tail.len()..a.len()).rev() {
            let c = self.times(a[top], scale);
            self.add_multiple(&mut a[top - tail.len()..], c, tail);
        }
    }

    fn reduce(&self, mut a: Vec<Log>, b: &[Log]) -> Vec<Log> {
        self.divide(&mut a, b);
        a.truncate(b.len() - 1);
        self.trimmed(a)
    }

    /// For a positive exponent.
    fn pow_mod(&self, base: &[Log], exponent: usize, f: &[Log]) -> Vec<Log> {
        (0..exponent.ilog2()).rev().fold(base.to_vec(), |power, bit| {
            let square = self.reduce(self.square(&power), f);
            if exponent >> bit & 1 == 1 { self.reduce(self.mul(base, &square), f) } else { square }
        })
    }
}

impl Arithmetic for Zech {
    type Poly = Vec<Log>;
    type Modulus = Vec<Log>;
    /// The first powers of the image of x, and the next one unless they are all there.
    type Frobenius = (Vec<Vec<Log>>, Option<Vec<Log>>);

    fn x(&self) -> Vec<Log> {
        vec![self.zero, 0]
    }

    fn len(&self, a: &Vec<Log>) -> usize {
        a.len()
    }

    fn add(&self, a: &Vec<Log>, b: &Vec<Log>) -> Vec<Log> {
        self.sum_with(a, 0, b)
    }

    fn sub(&self, a: &Vec<Log>, b: &Vec<Log>) -> Vec<Log> {
        self.sum_with(a, self.minus_one, b)
    }

    fn square(&self, a: &Vec<Log>) -> Vec<Log> {
        let (mut square, two) = (vec![self.zero; 2 * a.len()], self.plus(0, 0));
        for (i, &c) in a.iter().enumerate() {
            square[2 * i] = self.plus(square[2 * i], self.times(c, c));
            self.add_multiple(&mut square[2 * i + 1..], self.times(two, c), &a[i + 1..]);
        }
        self.trimmed(square)
    }

    fn div_rem(&self, a: &Vec<Log>, b: &Vec<Log>) -> (Vec<Log>, Vec<Log>) {
        let mut a = a.clone();
        self.divide(&mut a, b);
        (a.split_off(a.len().min(b.len() - 1)), self.trimmed(a))
    }

    fn gcd(&self, a: &Vec<Log>, b: &Vec<Log>) -> Vec<Log> {
        let (mut a, mut b) = (a.clone(), b.clone());
        while !b.is_empty() {
            let remainder = self.reduce(a, &b);
            (a, b) = (b, remainder);
        }
        self.monic(a)
    }

    fn derivative(&self, a: &Vec<Log>) -> Vec<Log> {
        self.trimmed(
            a.iter()
                .enumerate()
                .skip(1)
                .map(|(i, &c)| self.times(c, self.logs[i % self.p]))
                .collect(),
        )
    }

    fn pth_root(&self, a: &Vec<Log>) -> (Vec<Log>, usize) {
        let exponent = (self.units + 1) / self.p;
        let root = |&c: &Log| {
            if c == self.zero { c } else { (usize::from(c) * exponent % self.units) as Log }
        };
        (a.iter().step_by(self.p).map(root).collect(), self.p)
    }

    fn random(&self, len: usize, random: &mut SplitMix) -> Vec<Log> {
        self.trimmed(
            (0..len).map(|_| self.logs[random.next_word() as usize % self.logs.len()]).collect(),
        )
    }

    fn modulus(&self, f: &Vec<Log>) -> Vec<Log> {
        f.clone()
    }

    fn mul_mod(&self, a: &Vec<Log>, b: &Vec<Log>, f: &Vec<Log>) -> Vec<Log> {
        self.reduce(self.mul(a, b), f)
    }

    fn x_to_q(&self, f: &Vec<Log>, _: &Options) -> Result<Vec<Log>> {
        Ok(self.pow_mod(&self.x(), self.units + 1, f))
    }

    fn frobenius(
        &self,
        image: &Vec<Log>,
        _: usize,
        uses: usize,
        f: &Vec<Log>,
        options: &Options,
    ) -> Result<Self::Frobenius> {
        let n = f.len() - 1;
        let rows = (n * uses).isqrt().clamp(1, n);
        let mut powers = vec![vec![0]];
        while powers.len() < (rows + 1).min(n) {
            options.checkpoint()?;
            powers.push(self.mul_mod(image, &powers[powers.len() - 1], f));
        }
        let stride = if rows < n { powers.pop() } else { None };
        Ok((powers, stride))
    }

    fn apply(
        &self,
        (powers, stride): &Self::Frobenius,
        a: &Vec<Log>,
        f: &Vec<Log>,
        options: &Options,
    ) -> Result<Vec<Log>> {
        a.chunks(powers.len()).rev().try_fold(Vec::new(), |high, weights| {
            options.checkpoint()?;
            let mut sum =
                stride.as_ref().map_or(Vec::new(), |stride| self.mul_mod(&high, stride, f));
            sum.resize(f.len() - 1, self.zero);
            weights
                .iter()
                .zip(powers)
                .for_each(|(&c, power)| self.add_multiple(&mut sum, c, power));
            Ok(self.trimmed(sum))
        })
    }

    fn separator(
        &self,
        trace: &Vec<Log>,
        f: &Vec<Log>,
        random: &mut SplitMix,
        _: &Options,
    ) -> Result<Vec<Log>> {
        let constant = self.random(1, random);
        if self.p > 2 {
            return Ok(
                self.sub(&self.pow_mod(&self.add(trace, &constant), self.units / 2, f), &vec![0])
            );
        }
        let scaled = self.mul(&constant, trace);
        Ok((1..self.field.dimension())
            .fold(scaled.clone(), |sum, _| self.add(&self.reduce(self.square(&sum), f), &scaled)))
    }
}
