//! Trial division by all small primes at once, down the tree of their products.

use finite_rings::Natural;
use finite_rings::internals::OnceBox;
use malachite::base::num::factorization::traits::Primes;

use super::coprime::split_by;
use super::word::factor_word;
use crate::tuning::TRIAL_DIVISION_BITS;

/// The product of a run of primes. A leaf's fits a word.
struct Tree {
    product: Natural,
    halves: Option<Box<[Tree; 2]>>,
}

impl Tree {
    fn new(primes: &[u64]) -> Self {
        if primes.len() as u64 * TRIAL_DIVISION_BITS <= 64 {
            return Self { product: primes.iter().product::<u64>().into(), halves: None };
        }
        let (low, high) = primes.split_at(primes.len() / 2);
        let halves = [Self::new(low), Self::new(high)];
        Self { product: &halves[0].product * &halves[1].product, halves: Some(Box::new(halves)) }
    }

    /// Lists the primes of a divisor of the product.
    fn collect(&self, divisor: Natural, primes: &mut Vec<u64>) {
        if let Ok(word) = u64::try_from(&divisor) {
            return primes.extend(factor_word(word).into_iter().map(|(prime, _)| prime));
        }
        let [low, high] = self.halves.as_deref().expect("a leaf's divisors fit a word");
        let [rest, common] = split_by(divisor, &low.product);
        low.collect(common, primes);
        high.collect(rest, primes);
    }
}

/// The primes below 2^`TRIAL_DIVISION_BITS` that divide the positive `n`.
pub(super) fn small_primes_of(n: &Natural) -> Vec<u64> {
    static TREE: OnceBox<Tree> = OnceBox::new();
    let tree = TREE.get_or_init(|| {
        Box::new(Tree::new(&u64::primes_less_than(&(1 << TRIAL_DIVISION_BITS)).collect::<Vec<_>>()))
    });
    let ([_, common], mut primes) = (split_by(n.clone(), &tree.product), Vec::new());
    tree.collect(common, &mut primes);
    primes
}
