//! Yun's method modulo auxiliary primes, for a characteristic that is 0 or above the degree.
//!
//! Only the parts are pieced together, never gcd(f, f′), which for a high power is far larger.

use finite_rings::{Options, Poly, Result, Ring, Watch};

use super::super::element::Element;
use super::super::gcd::{Image, Problem};
use super::super::global_ring::GlobalRing;

/// Up to this degree, the root of a perfect power is cheaper term by term than from images.
const TERMWISE_ROOT_DEGREE: usize = 16;

type Parts = Vec<(Vec<Element>, usize)>;

impl GlobalRing {
    /// The squarefree parts of a polynomial of positive degree, unless the ring is a product of fields
    /// in which they differ.
    pub(super) fn yun(&self, f: &[Element], options: &Options) -> Result<Option<Parts>> {
        let whole = self.whole();
        let found = whole.solve(
            &Decomposition { global: &whole, f },
            &[f],
            self.may_be_reducible(),
            options,
        )?;
        let settled = |(part, multiplicity)| (self.settled_poly(part), multiplicity);
        Ok(found.map(|parts| parts.into_iter().map(settled).collect()))
    }
}

struct Decomposition<'a> {
    global: &'a GlobalRing,
    f: &'a [Element],
}

/// The squarefree parts of the monic `f`, by rising multiplicity, and the degree of gcd(f, f′).
fn parts_of_image(ring: &Ring, f: Poly, options: &Options) -> Option<Result<Image>> {
    let derivative = ring.derivative(&f);
    let repeated = ring.gcd(&f, &derivative)?;
    let (gcd_degree, mut divisors) = (repeated.degree(), Vec::new());
    if gcd_degree == 0 {
        return Some(Ok(Image { gcd_degree, divisors }));
    }
    // With the multiplicities m_r of the roots r that are left, and j of each counted off already,
    // excess/radical = Σ (m_r − j)/(x − r).
    let (mut radical, mut excess) =
        (ring.quotient(&f, &repeated), ring.quotient(&derivative, &repeated));
    let (mut slope, mut left) = (ring.derivative(&radical), f.degree());
    for multiplicity in 1..=f.degree() {
        if let Err(stop) = options.checkpoint() {
            return Some(Err(stop));
        }
        let mean = left / radical.degree();
        if left % radical.degree() == 0
            && excess == ring.mul(&slope, &ring.integer((mean + 1).checked_sub(multiplicity)?))
        {
            divisors.push((radical, mean));
            return Some(Ok(Image { gcd_degree, divisors }));
        }
        ring.sub_assign(&mut excess, &slope);
        let part = ring.gcd(&radical, &excess)?;
        if part.degree() > 0 {
            (radical, excess) = (ring.quotient(&radical, &part), ring.quotient(&excess, &part));
            slope = Some(ring.derivative(&radical)).filter(|slope| !slope.is_zero())?;
            left = left.checked_sub(multiplicity * part.degree())?;
            divisors.push((part, multiplicity));
        }
    }
    None
}

impl Problem for Decomposition<'_> {
    type Answer = Parts;

    fn image(&self, ring: &Ring, operands: &[Poly], options: &Options) -> Result<Option<Image>> {
        let mut image =
            ring.monic(&operands[0]).and_then(|f| parts_of_image(ring, f, options)).transpose()?;
        if let Some(image) = image.as_mut().filter(|_| self.global.has_gauss_lemma()) {
            // The simple part, often the tallest, is left over by the division that proves the others.
            image.divisors.retain(|(_, multiplicity)| *multiplicity > 1);
        }
        Ok(image)
    }

    fn shortcut(&self, image: &Image, options: &Options) -> Result<Option<Parts>> {
        match &image.divisors[..] {
            [] => Ok(Some(vec![(self.f.to_vec(), 1)])),
            [(root, power)]
                if root.degree() * power + 1 == self.f.len()
                    && root.degree() <= TERMWISE_ROOT_DEGREE
                    && self.global.has_gauss_lemma() =>
            {
                self.root(*power, options)?
                    .map_or(Ok(None), |root| self.prove(image, vec![root], options))
            }
            _ => Ok(None),
        }
    }

    /// The degrees of the parts add up to the number of distinct roots of an image, and f has no fewer.
    /// So if their powers multiply to f, they are squarefree and coprime.
    fn prove(
        &self,
        image: &Image,
        divisors: Vec<Vec<Element>>,
        options: &Options,
    ) -> Result<Option<Parts>> {
        let global = self.global;
        let mut parts: Parts =
            divisors.into_iter().zip(image.divisors.iter().map(|(_, power)| *power)).collect();
        let product = global.product_of_powers(&parts, options)?;
        if product.len() == self.f.len() {
            return Ok(global.are_proportional(&product, self.f).then_some(parts));
        }
        Ok(global.divide_exactly(self.f, &product, options)?.map(|simple| {
            parts.insert(0, (global.primitive_part(simple), 1));
            parts
        }))
    }
}

impl Decomposition<'_> {
    /// The only primitive g for which f can be a constant times g^power, from the top terms of
    /// power·f·g′ = f′·g. It starts from the leading coefficient of f, so that all stays integral.
    fn root(&self, power: usize, options: &Options) -> Result<Option<Vec<Element>>> {
        let (global, degree) = (self.global, self.f.len() - 1);
        let mut from_top = vec![self.f[degree].clone()];
        for k in 1..=degree / power {
            let sum = (1..=k).fold(Element::default(), |sum, j| {
                let weight = global.integer(j as i64 - (power * (k - j)) as i64);
                global.add(
                    &sum,
                    &global.mul(&global.mul(&from_top[k - j], &weight), &self.f[degree - j]),
                )
            });
            if sum.is_zero() {
                from_top.push(sum);
                continue;
            }
            let divisor = global.mul(&self.f[degree], &global.integer(k * power));
            let Some(quotient) = global.divide_exactly(&[sum], &[divisor], options)? else {
                return Ok(None);
            };
            from_top.extend(quotient);
        }
        from_top.reverse();
        Ok(Some(global.primitive_part(from_top)))
    }
}
