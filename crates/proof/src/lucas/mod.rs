//! The Lucas and Lehmer pairs whose Nth term has no primitive divisor. The derivation is in
//! `docs/primitive-divisors.md`.
//!
//! A Lehmer pair is the integers a = (α + β)² and b = (α − β)², with the product Q = αβ = (a − b)/4.
//! For N ≥ 3 it is wanted exactly when F(a − 2Q, Q) has only primes of N, where F is the real cyclotomic
//! form of index N. The Lucas pair (a, b) is the Lehmer pair (a², b).

pub mod formulas;
mod quadratic;

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use algebra::Point;
use algebra::cyclotomic::RealCyclotomic;
use arith::{Bivariate, Int, word};

use crate::family::Family;
use crate::number_field::class_group::Policy;
use crate::problem::{Collector, Problem, Relation, Solutions};
use crate::subfield::cyclotomic::bound::Setting;
use crate::subfield::cyclotomic::{search_and_bound, subfield_for};
use crate::task::{Outcome, Settings};
use crate::{Assumption, Context, Unproved};
use formulas::Formula;

/// Pairs (a, b) with a > 0.
#[derive(Clone, Default)]
pub struct Pairs {
    pub lucas: BTreeSet<Point>,
    pub lehmer: BTreeSet<Point>,
    /// Every member of these is a wanted Lehmer pair.
    pub lehmer_orbits: BTreeSet<Family>,
    pub lucas_formulas: Vec<Formula>,
    pub lehmer_formulas: Vec<Formula>,
}

/// The question for one N, with what has been found. It can be read while the work goes on.
pub struct Term {
    pub index: u64,
    found: Mutex<Pairs>,
}

impl Term {
    /// The index must be positive, and within the limit for cyclotomic forms.
    pub fn new(index: u64) -> Term {
        Term { index, found: Mutex::default() }
    }

    pub fn found(&self) -> MutexGuard<'_, Pairs> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// On success, all wanted pairs have been found, and no hypothesis was used.
    pub fn solve(&self, context: Context) -> Outcome {
        context.monitor.proceed()?;
        if let Some((lucas, lehmer)) = formulas::at(self.index) {
            *self.found() =
                Pairs { lucas_formulas: vec![lucas], lehmer_formulas: vec![lehmer], ..Pairs::default() };
            return Ok(());
        }
        let form = RealCyclotomic::new(self.index);
        let primes = primes_with_roots(form);
        if form.degree() == 2 {
            return quadratic::solve(self, form, &primes, context);
        }
        let offer = |Point { x, y }: Point| self.offer(x + &y * 2, y);
        if let Some(subfield) = subfield_for(form, &primes) {
            let size: Int = primes.into_iter().product();
            let setting = || Ok(Setting::with_cyclotomic_units(form, subfield, &size));
            return search_and_bound(form, &size, setting, context.monitor, &offer).map(drop);
        }
        for curves in levels(&form.form().to_bivariate(), &primes) {
            solve_finite(curves, context)?.into_iter().for_each(offer);
        }
        Ok(())
    }

    /// The Lehmer pair with these values of a and Q, up to sign, if it is a pair and is wanted.
    fn wanted(&self, a: Int, product: Int) -> Option<Point> {
        let (product, a) = (product * a.sign(), a.abs());
        // With a/Q an integer from 0 to 4, α/β is a root of unity.
        let is_pair = a.gcd(&product).is_one() && !product.is_zero() && !(product.is_one() && a <= 4);
        let has_no_new_prime = || {
            let value =
                RealCyclotomic::new(self.index).form().evaluate(&Point::new(&a - &product * 2, &product));
            word::factor(self.index).iter().fold(value, |rest, &(p, _)| rest.remove(&p.into()).1).is_unit()
        };
        (is_pair && has_no_new_prime()).then(|| Point::new(&a, &a - &product * 4))
    }

    /// Keeps that Lehmer pair, and its Lucas pair if it has one.
    fn offer(&self, a: Int, product: Int) {
        if let Some(pair) = self.wanted(a, product) {
            let mut found = self.found();
            found.lucas.extend(pair.x.root_exact(2).map(|root| Point::new(root, &pair.y)));
            found.lehmer.insert(pair);
        }
    }
}

/// The primes of N that can divide the value of the form at coprime integers.
fn primes_with_roots(form: RealCyclotomic) -> Vec<Int> {
    word::factor(form.index())
        .into_iter()
        .map(|(p, _)| Int::from(p))
        .filter(|p| form.has_root_modulo(p))
        .collect()
}

/// The curves on which a polynomial is ±m, for each product m of some of the primes. From degree 2 on,
/// these primes ramify, so the square of none divides the value of the form at coprime integers.
fn levels(polynomial: &Bivariate, primes: &[Int]) -> Vec<Vec<Bivariate>> {
    let extend = |products: Vec<Int>, p: &Int| products.into_iter().flat_map(|m| [&m * p, m]).collect();
    let curves = |m: Int| vec![polynomial - Bivariate::constant(&m), polynomial + Bivariate::constant(m)];
    primes.iter().fold(vec![Int::ONE], extend).into_iter().map(curves).collect()
}

/// All integer points of the curves, or those with positive coordinates, with no hypothesis.
fn solve_curves(curves: Vec<Bivariate>, positive: bool, context: Context) -> Result<Solutions, Unproved> {
    let collector = Collector::new(Problem {
        relation: Relation::AnyZero(curves),
        one_unknown: false,
        box_size: None,
        positive,
        settings: Settings { policy: Policy::Unconditional, ..Settings::default() },
    });
    collector.solve(context)?;
    assert!(collector.log.assumption() == Assumption::None, "an unconditional proof used a hypothesis");
    Ok(collector.found().clone())
}

fn solve_finite(curves: Vec<Bivariate>, context: Context) -> Result<BTreeSet<Point>, Unproved> {
    let Solutions { points, families, .. } = solve_curves(curves, false, context)?;
    assert!(families.is_empty(), "a curve of positive genus has a family of points");
    Ok(points)
}
