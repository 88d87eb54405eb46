//! Curves a·y^m = f(x): choosing among their methods.
//!
//! Only the x of each point is sought here, for a prime p that divides m.

pub mod algebra;
pub mod bilu_hanrot;
pub mod completion;
pub mod conic;
pub mod covering;
pub mod descent;
pub mod local;
pub mod selmer;
pub mod single_factor;
pub mod solubility;
pub mod through_thue;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use arith::{Bivariate, Int, Poly, word};

use crate::elementary::pure_power::PurePower;
use crate::elementary::sieve;
use crate::elliptic::{self, Effort, EllipticRecord};
use crate::steps::Step;
use crate::task::{Outcome, Route, Task};
use crate::{Assumption, Unproved, classify, limits};
use bilu_hanrot::BiluHanrotRecord;
pub use descent::Descent;
use single_factor::SingleFactor;
use through_thue::DescentRecord;

/// Up to this many bits, the search of a box costs less than the descent in a large field.
const BOX_BITS: usize = 32;
/// Where a descent to Thue equations stands among the routes.
const THUE_COST: usize = 1;
/// After this many changes of variables, no factor is singled out any more.
const DEPTH: usize = 4;
/// From this many values of x on, elliptic logarithms are faster than Thue equations.
const RICH_ABSCISSAE: usize = 8;

/// The numbers of the proof for one curve.
pub enum CurveRecord {
    Descent(DescentRecord),
    BiluHanrot(BiluHanrotRecord),
    Elliptic(Box<EllipticRecord>),
}

impl CurveRecord {
    pub fn method(&self) -> &'static str {
        match self {
            CurveRecord::Descent(_) => "descent",
            CurveRecord::BiluHanrot(_) => "bilu-hanrot",
            CurveRecord::Elliptic(_) => "elliptic-log",
        }
    }

    pub fn assumption(&self) -> Assumption {
        match self {
            CurveRecord::Descent(record) => record.classes.assumption,
            CurveRecord::BiluHanrot(record) => record.classes.assumption,
            CurveRecord::Elliptic(record) => record.selmer.assumption,
        }
    }
}

/// One way to solve a curve.
#[derive(Clone, Copy)]
enum Way {
    Thue,
    BiluHanrot,
    Elliptic(Effort),
    /// Many points mean many Thue equations, and generators that are easy to find.
    EllipticIfRich,
}

/// Solves an irreducible curve of the shape a·y^m = f(x).
pub fn solve(curve: &Bivariate, task: Task) -> Outcome {
    let pure = PurePower::of(curve).ok_or(Unproved::NoMethod)?;
    let route = task.settings.route;
    let (cost, ways) = ways(&pure, route).ok_or(Unproved::NoMethod)?;
    // The caller goes on to exchange the unknowns, and then to search the box.
    let mirrored = PurePower::of(&curve.swapped()).and_then(|other| self::ways(&other, route));
    if mirrored.is_some_and(|(other, _)| other < cost) || is_dearer_than_the_box(&pure, task) {
        return Err(Unproved::NoMethod);
    }
    if !route.is_for_curves() && sieve::search_small_box(curve, task).is_ok() {
        return Ok(());
    }
    let by_logarithms = |effort| {
        elliptic::solve(curve, &pure, effort, task).map(|record| CurveRecord::Elliptic(Box::new(record)))
    };
    let attempt = |way: Way| {
        let record = match way {
            Way::Thue => CurveRecord::Descent(
                through_thue::Plan::new(&pure).ok_or(Unproved::NoMethod)?.solve(curve, task)?,
            ),
            Way::BiluHanrot => CurveRecord::BiluHanrot(
                bilu_hanrot::Plan::new(&pure).ok_or(Unproved::NoMethod)?.solve(curve, task)?,
            ),
            Way::Elliptic(effort) => by_logarithms(effort)?,
            Way::EllipticIfRich if is_rich(&pure, task)? => by_logarithms(Effort::Glance)?,
            Way::EllipticIfRich => return Err(Unproved::NoMethod),
        };
        task.note(Step::Curve(Box::new(record)));
        Ok(())
    };
    classify::first_to_succeed(ways.into_iter().map(|way| move || attempt(way)), task)
}

/// Solves an irreducible curve of that shape to which no descent applies, by way of others.
pub fn solve_by_a_factor(curve: &Bivariate, task: Task) -> Outcome {
    let is_open = |pure: &PurePower| ways(pure, Route::Auto).is_none() && task.unknowns.depth < DEPTH;
    let plan = PurePower::of(curve)
        .filter(is_open)
        .as_ref()
        .and_then(SingleFactor::new)
        .ok_or(Unproved::NoMethod)?;
    if task.box_size.is_some_and(|size| size.bits() <= BOX_BITS) {
        Err(Unproved::NoMethod)
    } else {
        plan.solve(curve, task)
    }
}

/// Whether a box was asked for that is quicker to search than this curve is to solve.
pub fn is_dearer_than_the_box(pure: &PurePower, task: Task) -> bool {
    let route = task.settings.route;
    task.box_size.is_some_and(|size| size.bits() <= BOX_BITS)
        && route != Route::BiluHanrot
        && ways(pure, route).is_some_and(|(cost, _)| cost > THUE_COST)
}

/// The ways to try in turn, and a number that is smaller for the better of two shapes of one equation.
fn ways(pure: &PurePower, route: Route) -> Option<(usize, Vec<Way>)> {
    let has_thue = through_thue::Plan::new(pure).is_some();
    let degree = || bilu_hanrot::Plan::new(pure).map(|plan| plan.degree);
    Some(match (route, elliptic::applies(pure), has_thue) {
        (Route::EllipticLog, true, _) => (0, vec![Way::Elliptic(Effort::Full)]),
        (Route::BiluHanrot, ..) => (degree()?, vec![Way::BiluHanrot]),
        (Route::Descent, _, true) | (_, false, true) => (THUE_COST, vec![Way::Thue]),
        (_, true, true) => (THUE_COST, vec![Way::EllipticIfRich, Way::Thue, Way::Elliptic(Effort::Full)]),
        (_, true, false) => (
            THUE_COST + 1,
            vec![Way::Elliptic(Effort::Moderate), Way::BiluHanrot, Way::Elliptic(Effort::Full)],
        ),
        (_, false, false) => (THUE_COST + degree()?, vec![Way::BiluHanrot]),
    })
}

/// Whether a short sieve about the roots finds many points.
fn is_rich(PurePower { scale, right, .. }: &PurePower, task: Task) -> Result<bool, Unproved> {
    let (centre, count) = (right.mean_root(), AtomicUsize::new(0));
    let centred = right.compose(&Poly::linear(&centre, 1));
    let radius = (centred.root_bound() * 4).clamp(Int::ONE << 11, Int::ONE << 24);
    sieve::powers(&(right * scale), 2, &centre, &radius, &|_| _ = count.fetch_add(1, Relaxed), task)?;
    Ok(count.into_inner() >= RICH_ABSCISSAE)
}

/// The primes of the exponent m that are small enough for a descent.
fn primes_of(pure: &PurePower) -> impl Iterator<Item = usize> {
    word::factor(pure.exponent as u64)
        .into_iter()
        .map(|(p, _)| p as usize)
        .filter(|&p| p <= limits::FIELD_DEGREE)
}
