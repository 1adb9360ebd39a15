//! A root of one Eisenstein polynomial in the field of another.
//!
//! The ramification polygon says how a change in each digit of a candidate changes the value of the
//! polynomial. So each digit solves an additive equation, until Newton's iteration takes over.

use finite_fields::internals::nth_roots;
use finite_rings::{Options, Poly, Result, Watch};
use okutsu_types::internals::{Digits, Value};

use crate::additive::AdditiveMap;
use crate::bug;
use crate::eisenstein::Eisenstein;
use crate::point::Point;
use crate::ramification::Ramification;

/// An embedding of U\[b\]/(E), by the images of a and b.
#[derive(Debug)]
pub(crate) struct Images {
    /// The root of ν, to the full precision.
    pub(crate) a: Poly,
    /// An approximation that is closer to one root of `poly` than the roots are to each other.
    pub(crate) b: Poly,
    /// The image of E.
    poly: Poly,
}

impl Images {
    /// The first embedding of a separable `source` in `target`, in an order that does not depend on
    /// the precision. Both have the same precision, which holds the significant digits of `source`.
    pub(crate) fn find(
        source: &Eisenstein,
        target: &Eisenstein,
        options: &Options,
    ) -> Result<Option<Self>> {
        let (below, unramified) = (source.unramified(), target.unramified());
        if !target.degree().is_multiple_of(source.degree())
            || !unramified.degree().is_multiple_of(below.degree())
        {
            return Ok(None);
        }
        let field = unramified.field();
        for residue in below.residue_field().roots_in(field, options)? {
            let embedding = unramified.embedding(below, &residue, options)?;
            let image = Eisenstein::new(unramified, embedding.apply(source.poly()));
            let ramification = Ramification::of(&image)?;
            let scale = (target.degree() / source.degree()) as u64;
            let power = field.mul(&field.neg(&image.constant()), &target.uniformizer_ratio()?);
            for delta in nth_roots(field, &power, source.degree() as u64, options)? {
                let start = target.monomial(&delta, Value(scale as i64));
                let search = Search {
                    poly: image.poly(),
                    ramification: &ramification,
                    target,
                    delta,
                    scale,
                };
                if let Some(b) = search.complete(start, 1, options)? {
                    return Ok(Some(Self { a: embedding.root, b, poly: image.poly().clone() }));
                }
            }
        }
        Ok(None)
    }

    /// Makes b right to `precision` digits of K. The `target` must also hold those of E′(b).
    pub(crate) fn refine(
        &mut self,
        target: &Eisenstein,
        precision: Digits,
        options: &Options,
    ) -> Result<()> {
        let (ring, local) = (target.ring(), target.local_ring());
        let (derivative, wanted) =
            (ring.derivative(&self.poly), precision.0 * target.degree() as i64);
        loop {
            options.checkpoint()?;
            let mut point = Point::plain(target, &self.b, &self.poly);
            let [image, slope] = [&self.poly, &derivative].map(|poly| point.evaluate(poly));
            let values = target.value(&image).zip(target.value(&slope));
            let Some((_, below)) = values.filter(|(above, below)| *above - *below < Value(wanted))
            else {
                return Ok(());
            };
            let [image, unit] =
                [image, slope].map(|a| local.shift(&a.regrouped(local.width()), -below.0));
            let inverse =
                local.invert_unit(&unit).ok_or_else(|| bug("E′(b) has lost its value"))?;
            ring.sub_assign(&mut self.b, &local.mul(&image, &inverse).regrouped(ring.width()));
        }
    }
}

/// The search for a root δ·b^scale·(1 + …) of `poly`.
struct Search<'a> {
    poly: &'a Poly,
    ramification: &'a Ramification,
    target: &'a Eisenstein,
    delta: Poly,
    scale: u64,
}

impl Search<'_> {
    /// Chooses the digits of `root` from the relative value `first` on.
    fn complete(&self, mut root: Poly, first: u64, options: &Options) -> Result<Option<Poly>> {
        let Self { poly, ramification, target, scale, .. } = *self;
        if ramification.wild_prime().is_none() {
            return Ok(Some(root));
        }
        let (ring, last) = (target.ring(), ramification.last_level(scale));
        let evaluate = |root: &Poly| Point::plain(target, root, poly).evaluate(poly);
        let mut value = evaluate(&root);
        for k in first..=last + 1 {
            options.checkpoint()?;
            let reach = Value(target.degree() as i64 + ramification.herbrand(k, scale) as i64);
            if target.value(&value).is_some_and(|value| value < reach) {
                return Ok(None);
            }
            if k > last {
                break;
            }
            let (rest, thetas) = self.effect(k).minimize(&target.residue(&value, reach)?);
            if !rest.is_zero() {
                return Ok(None);
            }
            let step = |theta| target.mul(&root, &target.monomial(theta, Value(k as i64)));
            let moved = |theta| ring.add(&root, &step(theta));
            for theta in &thetas[1..] {
                if let Some(root) = self.complete(moved(theta), k + 1, options)? {
                    return Ok(Some(root));
                }
            }
            if !thetas[0].is_zero() {
                root = moved(&thetas[0]);
                value = evaluate(&root);
            }
        }
        Ok(Some(root))
    }

    /// What multiplying the root by 1 + θ·b^k adds to the first digit of the value that it changes.
    fn effect(&self, k: u64) -> AdditiveMap {
        let (field, e) = (self.target.unramified().field(), self.poly.degree() as u64);
        let scaled = |height: u64, residue| field.mul(residue, &field.pow(&self.delta, e + height));
        let touching = self.ramification.touching(k, self.scale);
        let terms: Vec<_> = touching.map(|p| (p.abscissa, scaled(p.height, &p.residue))).collect();
        AdditiveMap::new(field, &terms)
    }
}
