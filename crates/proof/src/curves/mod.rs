//! Curves a·y^m = f(x): choosing among their methods.
//!
//! Only the x of each point is sought here, for a prime p that divides m.

pub mod algebra;
pub mod bilu_hanrot;
pub mod conic;
pub mod covering;
pub mod descent;
pub mod local;
pub mod selmer;
pub mod solubility;
pub mod through_thue;

use arith::{Bivariate, word};

use crate::elementary::pure_power::PurePower;
use crate::elementary::sieve;
use crate::steps::Step;
use crate::task::{Outcome, Route, Task};
use crate::{Assumption, Unproved, limits};
use bilu_hanrot::BiluHanrotRecord;
pub use descent::Descent;
use through_thue::DescentRecord;

/// Up to this many bits, the search of a box costs less than the descent in a large field.
const BOX_BITS: usize = 32;

/// The numbers of the proof for one curve.
pub enum CurveRecord {
    Descent(DescentRecord),
    BiluHanrot(BiluHanrotRecord),
}

impl CurveRecord {
    pub fn method(&self) -> &'static str {
        match self {
            CurveRecord::Descent(_) => "descent",
            CurveRecord::BiluHanrot(_) => "bilu-hanrot",
        }
    }

    pub fn assumption(&self) -> Assumption {
        match self {
            CurveRecord::Descent(record) => record.classes.assumption,
            CurveRecord::BiluHanrot(record) => record.classes.assumption,
        }
    }
}

/// Solves an irreducible curve of the shape a·y^m = f(x).
pub fn solve(curve: &Bivariate, task: Task) -> Outcome {
    let pure = PurePower::of(curve).ok_or(Unproved::NoMethod)?;
    let (route, mirrored) = (task.settings.route, PurePower::of(&curve.swapped()));
    let through_thue =
        |pure: &PurePower| through_thue::Plan::new(pure).filter(|_| route != Route::BiluHanrot);
    let record = if let Some(plan) = through_thue(&pure) {
        if !route.is_for_curves() && sieve::search_small_box(curve, task).is_ok() {
            return Ok(());
        }
        CurveRecord::Descent(plan.solve(curve, task)?)
    } else {
        let plan = bilu_hanrot::Plan::new(&pure).ok_or(Unproved::NoMethod)?;
        // The caller goes on to exchange the unknowns, and then to search the box.
        let is_easier = |other: PurePower| {
            through_thue(&other).is_some()
                || bilu_hanrot::Plan::new(&other).is_some_and(|other| other.degree < plan.degree)
        };
        let has_small_box = task.box_size.is_some_and(|size| size.bits() <= BOX_BITS);
        if mirrored.is_some_and(is_easier) || (has_small_box && route != Route::BiluHanrot) {
            return Err(Unproved::NoMethod);
        }
        CurveRecord::BiluHanrot(plan.solve(curve, task)?)
    };
    task.note(Step::Curve(Box::new(record)));
    Ok(())
}

/// The primes of the exponent m that are small enough for a descent.
fn primes_of(pure: &PurePower) -> impl Iterator<Item = usize> {
    word::factor(pure.exponent as u64)
        .into_iter()
        .map(|(p, _)| p as usize)
        .filter(|&p| p <= limits::FIELD_DEGREE)
}
