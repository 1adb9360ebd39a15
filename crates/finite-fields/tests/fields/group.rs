//! Orders, logarithms and roots: against trying every element, and in large fields.

use finite_fields::{CancelToken, ErrorKind, FieldElement, FiniteField, Natural, Options};

use crate::{fields, small_fields};

/// 1, a, a², … up to the return to 1.
fn powers(a: &FieldElement) -> Vec<FieldElement> {
    let next = |power: &FieldElement| Some(power * a).filter(|next| !next.is_one());
    std::iter::successors(Some(a.field().element(1)), next).collect()
}

#[test]
fn small_fields_agree_with_trying_everything() {
    for field in small_fields() {
        let all: Vec<_> = field.elements().collect();
        let primitive = all[1..].iter().find(|a| powers(a).len() == all.len() - 1);
        assert_eq!(field.primitive_element().ok().as_ref(), primitive);
        let sample = || all.iter().step_by(1 + all.len() / 20);
        for base in sample().skip(1) {
            let powers = powers(base);
            assert_eq!(base.multiplicative_order().unwrap(), powers.len());
            for a in sample() {
                let expected = powers.iter().position(|power| power == a).map(Natural::from);
                assert_eq!(a.log(base), Ok(expected));
            }
        }
        for n in [1u64, 2, 3, 4, 6, 8, 11, 26, 48, 1 << 40] {
            let images: Vec<_> = all.iter().map(|x| x.pow(n)).collect();
            for a in sample() {
                let roots = all.iter().zip(&images).filter(|(_, image)| *image == a);
                let roots: Vec<_> = roots.map(|(x, _)| x.clone()).collect();
                if n == 2 {
                    assert_eq!(
                        (a.sqrt().as_ref(), a.is_square()),
                        (roots.first(), !roots.is_empty())
                    );
                }
                assert_eq!(a.nth_roots(n), Ok(roots), "{a:?} {n}");
            }
        }
    }
}

#[test]
fn powers_have_their_roots_in_every_field() {
    let five_mod_eight = FiniteField::prime((Natural::from(1u32) << 255u32) - Natural::from(19u32));
    for field in fields().into_iter().chain(five_mod_eight) {
        for a in field.random_elements(2).take(6) {
            let root = (&a * &a).sqrt().unwrap();
            assert!(root == a || root == -&a);
            assert_eq!(a.sqrt(), a.nth_roots(2).unwrap().first().cloned());
            let roots = a.pow(36u32).nth_roots(36).unwrap();
            assert!(roots.contains(&a) && roots.iter().all(|root| root.pow(36u32) == a.pow(36u32)));
        }
    }
}

#[test]
fn logarithms_undo_powers_in_large_fields() {
    // 2^67 − 1 = 193707721·761838257287 needs Pollard's method.
    let f = FiniteField::new(2, 67).unwrap();
    let small = f.primitive_element().unwrap().pow(761_838_257_287u64);
    assert_eq!(small.multiplicative_order().unwrap(), 193_707_721u32);
    let smooth = [(1 << 61) - 1, (3u128 << 66) + 1].map(|p| FiniteField::prime(p).unwrap());
    let [first, second] = smooth.map(|field| field.primitive_element().unwrap());
    assert_eq!(first.to_string(), "37");
    for (base, k) in [(small, 123_456_789u64), (first, 1 << 60), (second, u64::MAX)] {
        assert_eq!(base.pow(k).log(&base), Ok(Some(k.into())));
    }
}

#[test]
fn what_is_out_of_reach_is_refused() {
    let kind = |error: finite_fields::Error| error.kind();
    let z = FiniteField::new(2, 61).unwrap().generator();
    assert_eq!(z.log(&z).map_err(kind), Err(ErrorKind::Limit));
    assert_eq!(z.nth_roots(0).map_err(kind), Err(ErrorKind::Invalid));
    let one = z.field().element(1);
    assert_eq!(one.nth_roots((1 << 61) - 1).map_err(kind), Err(ErrorKind::Limit));
    assert_eq!((&z - &z).multiplicative_order().map_err(kind), Err(ErrorKind::Invalid));

    // 2^277 − 1 has two primes of 38 and 40 digits.
    let token = CancelToken::new();
    token.cancel();
    let hard = FiniteField::new(2, 277).unwrap();
    let stopped = hard.primitive_element_with(&Options::new().with_cancel_token(token));
    assert_eq!(stopped.map_err(kind), Err(ErrorKind::Cancelled));
    assert_eq!(hard.primitive_element().map_err(kind), Err(ErrorKind::Limit));
}
