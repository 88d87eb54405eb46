//! One equation on the way to an answer: where its solutions go, and what was done to it.

use std::sync::{Mutex, MutexGuard, PoisonError};

use algebra::Point;
use arith::{Bivariate, Int};

use crate::family::{Family, Map, integral_part};
use crate::number_field::class_group::Policy;
use crate::steps::{Step, Unknowns};
use crate::{Assumption, Context, Unproved};

/// Receives solutions. Points are checked at the end of the line, so a method may offer too many.
pub trait Sink: Sync {
    fn point(&self, point: Point);

    /// Every member of a family must be a solution.
    fn family(&self, family: Family) -> Result<(), Unproved>;
}

/// The steps so far.
#[derive(Default)]
pub struct Log(Mutex<Vec<(Unknowns, Step)>>);

impl Log {
    pub fn steps(&self) -> MutexGuard<'_, Vec<(Unknowns, Step)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// What the steps assume.
    pub fn assumption(&self) -> Assumption {
        let assumption = |(_, step): &(Unknowns, Step)| {
            if let Step::Curve(record) = step { record.assumption() } else { Assumption::None }
        };
        self.steps().iter().map(assumption).fold(Assumption::None, Assumption::max)
    }
}

/// The caller's choices among routes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub policy: Policy,
    pub route: Route,
}

/// A method to take wherever it applies, even if a cheaper one does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Route {
    #[default]
    Auto,
    Descent,
    BiluHanrot,
    EllipticLog,
    Subfield,
    /// The units of the whole field.
    Thue,
}

impl Route {
    pub fn takes_subfield(self, it_pays: bool) -> bool {
        self == Route::Subfield || (it_pays && self != Route::Thue)
    }

    pub fn is_for_curves(self) -> bool {
        matches!(self, Route::Descent | Route::BiluHanrot | Route::EllipticLog)
    }
}

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub context: Context<'a>,
    pub sink: &'a dyn Sink,
    pub log: &'a Log,
    /// Only solutions with |x| and |y| up to this are needed.
    pub box_size: Option<&'a Int>,
    pub unknowns: Unknowns,
    pub settings: Settings,
}

pub type Outcome = Result<(), Unproved>;

impl Task<'_> {
    pub fn note(&self, step: Step) {
        self.log.steps().push((self.unknowns, step));
    }

    /// Reports the integer points of the curve that have this x. The curve must not hold that line.
    pub fn fibre(&self, curve: &Bivariate, x: &Int) {
        curve.at_x(x).integer_roots().into_iter().for_each(|y| self.sink.point(Point::new(x, y)));
    }

    /// Runs a method with the two unknowns exchanged.
    pub fn swapped(&self, method: impl FnOnce(Task) -> Outcome) -> Outcome {
        let map = Map::new(Bivariate::y(), Bivariate::x(), Int::ONE);
        let unknowns = Unknowns { swapped: !self.unknowns.swapped, ..self.unknowns };
        method(Task { sink: &Mapped { map: &map, divisor: None, outer: *self }, unknowns, ..*self })
    }

    /// Runs a method on `curve`, whose points `map` takes to those of the present equation.
    /// The caller shows that every integer solution is the image of an integer point.
    pub fn substituted(&self, map: &Map, curve: &Bivariate, method: impl FnOnce(Task) -> Outcome) -> Outcome {
        self.substituted_over(map, None, curve, method)
    }

    /// The same, with y also divided by a polynomial, at the points where that is not zero.
    pub fn substituted_over(
        &self,
        map: &Map,
        divisor: Option<&Bivariate>,
        curve: &Bivariate,
        method: impl FnOnce(Task) -> Outcome,
    ) -> Outcome {
        let shown = divisor.map_or_else(|| Bivariate::constant(1), Bivariate::clone);
        self.note(Step::Substitution { map: map.clone(), divisor: shown, curve: curve.clone() });
        let unknowns = Unknowns { depth: self.unknowns.depth + 1, swapped: false };
        method(Task { sink: &Mapped { map, divisor, outer: *self }, box_size: None, unknowns, ..*self })
    }

    /// Reports the members of a family whose coordinates are integers.
    pub fn integral_members(&self, family: Family) -> Outcome {
        integral_part(family, self.context)?.into_iter().try_for_each(|family| self.sink.family(family))
    }
}

/// Passes on the images that are integer points.
struct Mapped<'a> {
    map: &'a Map,
    divisor: Option<&'a Bivariate>,
    outer: Task<'a>,
}

impl Sink for Mapped<'_> {
    fn point(&self, point: Point) {
        let divisor = self.divisor.map_or(Int::ONE, |divisor| divisor.evaluate(&point.x, &point.y));
        if let Some(Point { x, y }) = self.map.apply(&point)
            && let Some(y) = y.div_exact(&divisor)
        {
            self.outer.sink.point(Point { x, y });
        }
    }

    fn family(&self, family: Family) -> Outcome {
        let image = Family { map: self.map.after(&family.map), ..family.clone() };
        match self.divisor {
            None => self.outer.integral_members(image),
            Some(divisor) => {
                crate::elementary::linear::divide_family(image, family.map.pull_back(divisor), self.outer)
            }
        }
    }
}
