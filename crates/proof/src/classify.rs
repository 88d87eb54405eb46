//! Choosing the method for an equation. The shapes are listed in `docs/equations.md`.

use algebra::{Form, Point};
use arith::{Bivariate, Int, Poly};

use crate::elementary::{conjugate, forms, linear, local, pure_power, runge, sieve, substitution};
use crate::family::{Family, Map, Source};
use crate::steps::Step;
use crate::subfield::cyclotomic;
use crate::task::{Outcome, Task};
use crate::thue::{RightSide, Thue};
use crate::{Unproved, curves};

const LONG_BITS: usize = 200;
const VAST_BOX_BITS: usize = 4096;

/// Reports all integer points of `curve = 0`.
pub fn solve(curve: &Bivariate, task: Task) -> Outcome {
    task.context.monitor.proceed()?;
    if curve.degree() == 0 {
        task.note(Step::Constant { holds: curve.is_zero() });
        return if curve.is_zero() {
            task.sink.family(Family::new(Source::Plane, Map::identity()))
        } else {
            Ok(())
        };
    }
    if local::quick(curve, task).is_ok() {
        return Ok(());
    }
    // Long coefficients make every other method dear, and a small box needs none of them.
    if curve.bits() > LONG_BITS && sieve::search_small_box(curve, task).is_ok() {
        return Ok(());
    }
    // A form is factored in one unknown, which stays cheap at any degree.
    if forms::split(curve).is_some() {
        return with_fallbacks(curve, task, &[forms::solve_curve]);
    }
    let factors = factors(curve)?;
    if factors.len() > 1 {
        task.note(Step::Cases(factors.clone()));
    }
    each(&factors, |factor| irreducible(factor, task))
}

/// The distinct irreducible factors.
pub fn factors(curve: &Bivariate) -> Result<Vec<Bivariate>, Unproved> {
    // F − m factors only if F is a power, and at a high degree that is far cheaper to rule out.
    if forms::split(curve).is_some_and(|(form, value)| !value.is_zero() && is_thue_form(&form)) {
        return Ok(vec![curve.clone()]);
    }
    let factors =
        curve.factor().ok_or_else(|| Unproved::TooLarge("the polynomial could not be factored".into()))?;
    Ok(factors.into_iter().map(|(factor, _)| factor).collect())
}

/// Solves every case, even after one has failed, and then gives the first failure.
pub fn each<T>(cases: &[T], solve: impl Fn(&T) -> Outcome) -> Outcome {
    let mut outcome = Ok(());
    for case in cases {
        match solve(case) {
            Err(error) if error.is_final() => return Err(error),
            result => outcome = outcome.and(result),
        }
    }
    outcome
}

/// A method settles an equation, or fails with `NoMethod` if the equation is not of its shape.
type Method = fn(&Bivariate, Task) -> Outcome;

/// Reports all integer points of a curve that is irreducible over the rationals.
pub fn irreducible(curve: &Bivariate, task: Task) -> Outcome {
    let descent: Method = |curve, task| either_way(curve, task, curves::solve);
    if task.settings.route.is_for_curves() {
        match descent(curve, task) {
            Err(Unproved::NoMethod) => {}
            outcome => return outcome,
        }
    }
    let methods: [Method; 11] = [
        |curve, task| either_way(curve, task, one_unknown),
        |curve, task| either_way(curve, task, linear::solve),
        substitution::centre,
        substitution::straighten,
        conjugate::solve,
        |curve, task| either_way(curve, task, pure_power::remove_repeated_factors),
        runge::solve,
        local::thorough,
        descent,
        |curve, task| either_way(curve, task, curves::solve_by_a_factor),
        |curve, task| either_way(curve, task, substitution::complete_power),
    ];
    with_fallbacks(curve, task, &methods)
}

fn with_fallbacks(curve: &Bivariate, task: Task, methods: &[Method]) -> Outcome {
    let fallbacks: [Method; 2] = [local::thorough, sieve::search_box];
    first_to_succeed(methods.iter().chain(&fallbacks).map(|method| move || method(curve, task)), task)
}

/// Tries a method as it is, and then with the unknowns exchanged.
pub fn either_way(curve: &Bivariate, task: Task, method: Method) -> Outcome {
    let attempts: [&dyn Fn() -> Outcome; 2] =
        [&|| method(curve, task), &|| task.swapped(|task| method(&curve.swapped(), task))];
    first_to_succeed(attempts.into_iter(), task)
}

/// If all fail, the reason is that of the first attempt that applied.
pub fn first_to_succeed(attempts: impl Iterator<Item = impl FnOnce() -> Outcome>, task: Task) -> Outcome {
    let (mut reason, steps) = (Unproved::NoMethod, task.log.steps().len());
    for attempt in attempts {
        match attempt() {
            Err(error) if !error.is_final() => {
                task.log.steps().truncate(steps);
                if reason == Unproved::NoMethod {
                    reason = error;
                }
            }
            outcome => return outcome,
        }
    }
    Err(reason)
}

/// An irreducible equation without y: a vertical line, or nothing.
fn one_unknown(curve: &Bivariate, task: Task) -> Outcome {
    let [poly] = &curve.coefficients_in_y()[..] else { return Err(Unproved::NoMethod) };
    task.note(Step::OneUnknown { curve: curve.clone() });
    poly.integer_roots().iter().try_for_each(|root| {
        task.sink.family(Family::polynomial(&Poly::constant(root), &Poly::x(), Int::ONE))
    })
}

/// Reports the non-zero solutions for an irreducible form of degree 3 or more.
pub fn thue(form: &Form, right_side: &RightSide, task: Task) -> Outcome {
    let general = || {
        let report = |point: Point| task.sink.point(point);
        // The whole proof costs less than the convergents in a vast box.
        let box_size = task.box_size.filter(|size| size.bits() <= VAST_BOX_BITS);
        let thue = Thue::prepare(form, task.context)?.with_route(task.settings.route);
        task.note(Step::Thue(Box::new(thue.solve(right_side, box_size, task.context, &report)?)));
        Ok(())
    };
    let attempts: [&dyn Fn() -> Outcome; 2] = [&|| cyclotomic::solve(form, right_side, task), &general];
    first_to_succeed(attempts.into_iter(), task)
}

/// Whether a form has degree 3 or more and is irreducible.
pub fn is_thue_form(form: &Form) -> bool {
    form.degree() >= 3 && (cyclotomic::is_recognised(form) || form.is_irreducible())
}

/// Whether the equation is plainly one that Thue's or Siegel's theorem gives finitely many solutions.
pub fn is_finite_by_theorem(curve: &Bivariate) -> bool {
    let is_thue = |curve: &Bivariate| forms::split(curve).is_some_and(|(form, _)| is_thue_form(&form));
    let has_genus = |curve: &Bivariate| {
        substitution::completed_power(curve).is_some_and(|(pure, ..)| pure.has_positive_genus())
    };
    let is_finite = |curve: &Bivariate| is_thue(curve) || has_genus(curve) || has_genus(&curve.swapped());
    !curve.is_zero()
        && (is_finite(curve) || factors(curve).is_ok_and(|factors| factors.iter().all(is_finite)))
}
