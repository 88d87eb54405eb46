//! Whether a class of the descent can hold a point with x in the ℓ-adic integers.

use std::sync::Arc;

use arith::{Int, word};
use field::{Element, Order, Prime};

use super::algebra::Algebra;
use crate::Unproved;

/// The primes ℓ that are looked at, beside p.
const LARGEST_PRIME: u64 = 23;
/// After this many classes of x at one prime, the class of the descent is kept.
const PATIENCE: usize = 3000;
/// The largest residue field above p whose elements are tried one by one.
const DIGITS: u64 = 1 << 10;

/// The completion of a field at one prime ideal, with a test for its p-th powers.
pub struct Completion<'a> {
    order: &'a Order,
    prime: Arc<Prime>,
    p: usize,
    ramification: usize,
    /// A unit that is 1 modulo a higher power of the prime than this is a p-th power.
    margin: usize,
    /// A power of ℓ that is zero past the margin.
    modulus: Int,
}

impl<'a> Completion<'a> {
    pub fn new(order: &'a Order, prime: Arc<Prime>, p: usize) -> Completion<'a> {
        let (ramification, is_wild) = (prime.ramification(order), *prime.characteristic() == p as i64);
        Completion {
            margin: if is_wild { p * ramification / (p - 1) } else { 0 },
            modulus: prime.characteristic().pow(if is_wild { 3 } else { 1 }),
            order,
            prime,
            p,
            ramification,
        }
    }

    /// `false` only if the non-zero element is not a p-th power here.
    pub fn may_be_power(&self, element: &[Int]) -> bool {
        let (valuation, unit) = self.prime.split(self.order, element);
        if valuation % self.p != 0 {
            return false;
        }
        let (unit, norm) = (self.reduced(unit), self.prime.norm());
        if self.margin > 0 {
            return self.has_root_by_digits(&unit);
        }
        let Some(exponent) = (norm - 1).div_exact(&self.p.into()) else { return true };
        self.closeness(&self.pow(&unit, &exponent), &self.order.one()) > 0
    }

    /// Builds a root one digit at a time. If there is a root, some digit brings the power closer.
    fn has_root_by_digits(&self, unit: &[Int]) -> bool {
        let (norm, p) = (self.prime.norm(), Int::from(self.p));
        // The p-th power is a bijection of the residue field, with this inverse.
        let mut root = self.pow(unit, &(&norm / &p));
        loop {
            let closeness = self.closeness(&self.pow(&root, &p), unit);
            if closeness > self.margin {
                return true;
            }
            if closeness % self.p != 0 {
                return false;
            }
            if norm > Int::from(DIGITS) {
                return true;
            }
            let moved = |step: Element| root.iter().zip(step).map(|(a, b)| a + b).collect::<Element>();
            let mut candidates = self.digits_at(closeness / self.p).into_iter().map(moved);
            match candidates.find(|candidate| self.closeness(&self.pow(candidate, &p), unit) > closeness) {
                Some(better) => root = better,
                None => return false,
            }
        }
    }

    /// An element of each class of P^level modulo the next power.
    fn digits_at(&self, level: usize) -> Vec<Element> {
        let (ideal, q) = (self.prime.ideal(self.order), self.prime.characteristic());
        let uniformizer = ideal.basis().iter().find(|element| self.prime.valuation(self.order, element) == 1);
        let scale = self.order.pow(uniformizer.expect("P is not its own square"), level);
        let mut digits = vec![vec![Int::ZERO; self.order.degree()]];
        for i in (0..self.order.degree()).filter(|&i| ideal.basis()[i][i] == *q) {
            let with_digit = |(a, mut digit): (usize, Element)| {
                digit[i] = a.into();
                digit
            };
            digits = (0..self.p)
                .flat_map(|a| digits.iter().map(move |digit| (a, digit.clone())))
                .map(with_digit)
                .collect();
        }
        digits.iter().map(|digit| self.order.multiply(digit, &scale)).collect()
    }

    /// The valuation of the difference, if that is at most the margin, and else more than the margin.
    fn closeness(&self, a: &[Int], b: &[Int]) -> usize {
        let difference = self.reduced(a.iter().zip(b).map(|(a, b)| a - b).collect());
        if difference.iter().all(Int::is_zero) {
            usize::MAX
        } else {
            self.prime.valuation(self.order, &difference)
        }
    }

    fn reduced(&self, element: Element) -> Element {
        element.into_iter().map(|a| a % &self.modulus).collect()
    }

    fn pow(&self, base: &[Int], exponent: &Int) -> Element {
        (0..exponent.bits()).rev().fold(self.order.one(), |power, bit| {
            let square = self.order.multiply(&power, &power);
            self.reduced(if (exponent >> bit).residue(2) == 1 {
                self.order.multiply(&square, base)
            } else {
                square
            })
        })
    }
}

/// The completions of an algebra above small primes.
pub struct Solubility<'a> {
    algebra: &'a Algebra,
    p: usize,
    /// For each ℓ, the completions above it, each with its part of the algebra.
    places: Vec<(Int, Vec<(usize, Completion<'a>)>)>,
}

impl<'a> Solubility<'a> {
    pub fn new(algebra: &'a Algebra, p: usize) -> Result<Solubility<'a>, Unproved> {
        let mut places = Vec::new();
        let others = word::primes_up_to(LARGEST_PRIME).filter(|&q| q != p as u64);
        for q in others.chain([p as u64]).map(Int::from) {
            let mut above = Vec::new();
            for (part, order) in algebra.orders().enumerate() {
                above.extend(
                    order
                        .primes_above(&q)?
                        .iter()
                        .map(|prime| (part, Completion::new(order, prime.clone(), p))),
                );
            }
            places.push((q, above));
        }
        Ok(Solubility { algebra, p, places })
    }

    /// `false` only if no integer x with β(x) invertible has β(x) = class·z^p.
    pub fn allows(&self, class: &[Int]) -> bool {
        let cofactor = self.algebra.pow(class, self.p - 1);
        self.places.iter().all(|(q, above)| self.allows_at(&cofactor, q, above))
    }

    fn allows_at(&self, cofactor: &[Int], q: &Int, above: &[(usize, Completion)]) -> bool {
        let parts = |element: &[Int]| {
            self.algebra.split(element).map(|(_, part)| part.to_vec()).collect::<Vec<Element>>()
        };
        let (cofactor, slope) = (parts(cofactor), parts(&self.algebra.at(&Int::ONE, &Int::ZERO)));
        let slopes: Vec<usize> =
            above.iter().map(|(part, place)| place.prime.valuation(place.order, &slope[*part])).collect();
        // Each class x ≡ residue (mod ℓ^depth) comes with the places that it has not yet passed.
        let mut pending =
            std::collections::VecDeque::from([(Int::ZERO, 0, (0..above.len()).collect::<Vec<usize>>())]);
        for _ in 0..PATIENCE {
            let Some((residue, depth, open)) = pending.pop_front() else { return false };
            let value = parts(&self.algebra.at(&residue, &Int::ONE));
            let is_settled = |&k: &usize| {
                let (part, place) = &above[k];
                !value[*part].iter().all(Int::is_zero)
                    && slopes[k] + depth * place.ramification
                        > place.prime.valuation(place.order, &value[*part]) + place.margin
            };
            let (settled, open): (Vec<usize>, Vec<usize>) = open.into_iter().partition(is_settled);
            let passes = |&k: &usize| {
                let (part, place) = &above[k];
                place.may_be_power(&place.order.multiply(&cofactor[*part], &value[*part]))
            };
            if !settled.iter().all(passes) {
                continue;
            }
            if open.is_empty() {
                return true;
            }
            let step = q.pow(depth);
            pending.extend(
                (0..q.residue(u64::MAX))
                    .map(|digit| (&residue + &step * Int::from(digit), depth + 1, open.clone())),
            );
        }
        true
    }
}
