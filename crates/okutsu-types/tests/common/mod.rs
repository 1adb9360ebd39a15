//! Random types, and irreducible polynomials that lie close together. The crates above share this
//! file.

#![allow(dead_code, reason = "each test file uses its own part")]

#[path = "../../../padic-core/tests/common/mod.rs"]
mod cases;

pub(crate) use cases::*;
use okutsu_types::{FieldElement, FieldPolynomial, FiniteField, LevelShape, Polynomial, Type};

/// The least valuation of a coefficient; `None` for 0.
pub(crate) fn content(g: &Polynomial) -> Option<i64> {
    let gauss = Type::new(&g.field().polynomial([0, 1])).unwrap();
    (!g.is_zero()).then(|| gauss.valuation(g).unwrap())
}

/// Whether a ≡ b mod π^digits.
pub(crate) fn agree(a: &Polynomial, b: &Polynomial, digits: u64) -> bool {
    content(&sub(a, b)).is_none_or(|valuation| valuation >= digits as i64)
}

/// e, f and h of a level.
pub(crate) type Shape = (usize, usize, u64);

impl Case {
    pub(crate) fn residue(&mut self, field: &FiniteField) -> FieldElement {
        let Some(modulus) = field.modulus() else { return field.element(self.word()) };
        let coordinates: Vec<_> =
            (0..modulus.degree()).map(|_| self.residue(&field.base())).collect();
        field.element_from(&coordinates).unwrap()
    }

    /// A monic irreducible polynomial other than y.
    pub(crate) fn psi(&mut self, field: &FiniteField, degree: usize) -> FieldPolynomial {
        loop {
            let mut coefficients: Vec<_> = (0..degree).map(|_| self.residue(field)).collect();
            coefficients.push(field.element(1));
            let psi = field.polynomial_from(&coefficients).unwrap();
            if !coefficients[0].is_zero() && psi.is_irreducible() {
                return psi;
            }
        }
    }

    /// A level with e·f at most `room`. Its e is 1 or a prime.
    pub(crate) fn shape(&mut self, room: usize) -> Shape {
        let e = self.pick(1..=room.min(3));
        let (f, h) = (self.pick(1..=(room / e).min(3)), self.pick(1..=7));
        (e, f, if e > 1 && h % e == 0 { h + 1 } else { h } as u64)
    }

    /// A strongly optimal type of at most this degree, with its f_0 and levels.
    pub(crate) fn shaped_type(&mut self, max_degree: usize) -> (Type, usize, Vec<Shape>) {
        let f0 = if self.one_in(3) { 2 } else { 1 };
        let (mut room, mut shapes) = (max_degree / f0, Vec::new());
        while room > 1 && !self.one_in(8) {
            let (e, f, h) = self.shape(room);
            if e * f > 1 {
                shapes.push((e, f, h));
                room /= e * f;
            }
        }
        let levels: Vec<_> = shapes.iter().map(|&(e, f, h)| LevelShape::new(e, f, h)).collect();
        let seed = self.word();
        (Type::with_invariants(&self.field, f0, &levels, seed).unwrap(), f0, shapes)
    }

    /// A polynomial of degree below m_(r+1) with exactly this value.
    pub(crate) fn of_value(&mut self, t: &Type, value: i64) -> Polynomial {
        let residue = self.psi(&t.residue_field(), 1).coefficients().swap_remove(0);
        let monomial = t.universal_polynomial(value as i32).unwrap();
        mul(&monomial, &t.lift_residue(&residue).unwrap()).try_rem(&t.representative()).unwrap()
    }

    /// Some representative, seldom the standard one.
    pub(crate) fn representative(&mut self, t: &Type) -> Polynomial {
        let phi = t.representative();
        if self.one_in(3) {
            return phi;
        }
        let value = t.valuation(&phi).unwrap() + self.pick(1..=6) as i64;
        add(&phi, &self.of_value(t, value))
    }

    /// `t` with one more level or a refinement, of at most this degree.
    pub(crate) fn extension(&mut self, t: &Type, max_degree: usize) -> Type {
        let (e, f, h) = self.shape(max_degree / t.invariants().degree());
        let (phi, psi) = (self.representative(t), self.psi(&t.residue_field(), f));
        t.extend(&phi, h, e, &psi).unwrap()
    }

    /// Up to `count` different monic irreducible polynomials with their types, which mostly grow
    /// from one another.
    pub(crate) fn cluster(&mut self, count: usize, max_degree: usize) -> Vec<(Polynomial, Type)> {
        let mut pool = vec![Type::new(&self.x(1)).unwrap(), self.shaped_type(2).0];
        pool.rotate_left(self.pick(0..=1));
        pool.truncate(self.pick(1..=2));
        for _ in 0..self.pick(1..=2 * count) {
            let parent = pool[self.pick(pool.len().saturating_sub(3)..=pool.len() - 1)].clone();
            pool.push(self.extension(&parent, max_degree));
        }
        let mut members: Vec<(Polynomial, Type)> = Vec::new();
        for _ in 0..count {
            let t = &pool[self.pick(0..=pool.len() - 1)];
            let g = self.representative(t);
            if members.iter().all(|(other, _)| *other != g) {
                members.push((g, t.clone()));
            }
        }
        members
    }
}

/// v(g(θ))·e for a root θ of the representative `factor` of `t`; `None` if g(θ) = 0.
pub(crate) fn value_at_root(t: &Type, factor: &Polynomial, g: &Polynomial) -> Option<i64> {
    let remainder = g.try_rem(factor).unwrap();
    (!remainder.is_zero()).then(|| t.valuation(&remainder).unwrap())
}

/// The index of the product: that of each member, and the resultant of each pair.
pub(crate) fn index_of_product(members: &[(Polynomial, Type)]) -> u64 {
    let share = |(i, (factor, t)): (usize, &(Polynomial, Type))| {
        let values = members[..i].iter().map(|(g, _)| value_at_root(t, factor, g).unwrap() as u64);
        t.invariants().index() + t.invariants().f() as u64 * values.sum::<u64>()
    };
    members.iter().enumerate().map(share).sum()
}
