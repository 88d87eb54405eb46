//! From an equation to an answer.

use std::sync::Arc;
use std::time::Duration;

use arith::{Bivariate, Int};
use proof::elementary::sieve;
use proof::problem::{Collector, Problem, Solutions};
use proof::task::{Outcome, Settings, Task};
use proof::{Context, Monitor, Unproved};
use search::{Memory, Search};

use crate::certificate::{Recorder, Replies};
use crate::family::coordinates;
use crate::rational_points::checked_coordinates;
use crate::supervise::supervise;
use crate::{Answer, Equation, Error, Family, InputError, Options, Status, cross_check};

/// Finds all integer solutions, or says why the list may be incomplete.
///
/// # Errors
///
/// Only for a negative bound, a generator that is not on the curve, or an internal failure.
pub fn solve(equation: &Equation, options: &Options) -> Result<Answer, Error> {
    solve_remembering(equation, options, &Arc::default())
}

pub(crate) fn collector_for(equation: &Equation, options: &Options) -> Result<Arc<Collector>, InputError> {
    let box_size = options.bound.clone().map(|bound| bound.0);
    if box_size.as_ref().is_some_and(Int::is_negative) {
        return Err(InputError::new("the bound cannot be negative"));
    }
    let settings = Settings { policy: options.grh.policy(), route: options.method.route() };
    let (relation, one_unknown) = (equation.relation(), equation.variables().len() == 1);
    Ok(Arc::new(Collector::new(Problem {
        relation,
        one_unknown,
        box_size,
        positive: options.positive,
        settings,
    })))
}

pub(crate) fn solve_remembering(
    equation: &Equation,
    options: &Options,
    memory: &Arc<Memory>,
) -> Result<Answer, Error> {
    let hints = checked_coordinates(equation, &options.generators)?;
    let memory = if hints.is_empty() { memory.clone() } else { Arc::new(Memory::with_hints(hints)) };
    let once = |options: &Options| solve_once(equation, options, &memory);
    if options.cross_check { cross_check::run(options, once) } else { once(options) }
}

fn solve_once(equation: &Equation, options: &Options, memory: &Arc<Memory>) -> Result<Answer, Error> {
    let (collector, replies) = (collector_for(equation, options)?, Arc::new(Replies::default()));
    let shared = (collector.clone(), replies.clone(), memory.clone());
    let outcome = supervise(options, move |monitor| {
        let (collector, replies, memory) = shared;
        let oracle = Recorder { source: &Search { memory: &memory, monitor }, replies: &replies };
        collector.solve(Context { oracle: &oracle, monitor })
    })?;
    let reason = match outcome {
        Ok(()) => None,
        Err(shortfall) => {
            Some(shortfall.reason + &search_instead(equation, &collector, &shortfall.cause, options)?)
        }
    };
    let mut answer = assemble(equation, options, collector.clone(), replies, reason);
    if answer.finite.is_none() {
        let theorem =
            supervise(&briefly(options), move |_| Ok(collector.problem.relation.is_finite_by_theorem()))?;
        answer.finite = theorem.ok().filter(|&finite| finite);
    }
    Ok(answer)
}

/// The answer that the collector holds, which is complete unless there is a reason why not.
pub(crate) fn assemble(
    equation: &Equation,
    options: &Options,
    collector: Arc<Collector>,
    replies: Arc<Replies>,
    reason: Option<String>,
) -> Answer {
    let Solutions { points, families, .. } = collector.found().clone();
    let finite = match families.iter().all(proof::family::Family::is_finite) {
        false => Some(false),
        true => (reason.is_none() && !collector.searched_only_the_box()).then_some(true),
    };
    let mut methods = Vec::new();
    for method in collector.log.steps().iter().filter_map(|(_, step)| step.method()) {
        methods.extend(Some(method).filter(|method| !methods.contains(method)));
    }
    Answer {
        status: if reason.is_some() {
            Status::Incomplete
        } else {
            Status::assuming(collector.log.assumption())
        },
        method: if reason.is_some() {
            "search".into()
        } else if methods.is_empty() {
            "constant".into()
        } else {
            methods.join("+")
        },
        solutions: points.into_iter().map(|point| coordinates(point, equation.variables().len())).collect(),
        families: families.into_iter().map(|family| Family::new(family, equation.variables())).collect(),
        route: (options.method, options.grh),
        cross_checks: Vec::new(),
        equation: equation.clone(),
        reason,
        finite,
        collector,
        replies,
    }
}

/// Settings for a little more work after the time is up.
fn briefly(options: &Options) -> Options {
    Options { threads: options.threads, ..Options::new().timeout(Duration::from_millis(200)) }
}

/// Looks for small solutions after a proof has failed, and says how far it got.
fn search_instead(
    equation: &Equation,
    collector: &Arc<Collector>,
    cause: &Unproved,
    options: &Options,
) -> Result<String, Error> {
    if *cause == Unproved::TooManySolutions {
        return Ok(String::new());
    }
    let (hurried, shared) = (*cause == Unproved::Stopped, collector.clone());
    let search = move |monitor: &Monitor| {
        let Some(curves) = shared.problem.relation.curves().ok().filter(|curves| curves.len() <= 2) else {
            return shared.try_box(&100.into(), monitor).map(|()| (Int::from(100), " and "));
        };
        let factors = curves.iter().map(proof::classify::factors).collect::<Result<Vec<_>, _>>()?.concat();
        let reach = factors.iter().map(|factor| reach(factor, hurried)).min().unwrap_or_default();
        let oracle = Search { memory: &Memory::default(), monitor };
        let task = shared.task(Context { oracle: &oracle, monitor });
        proof::classify::each(&factors, |factor| search_cross(factor, &reach, task)).map(|()| (reach, " or "))
    };
    let Ok((reach, joint)) = supervise(&if hurried { briefly(options) } else { options.clone() }, search)?
    else {
        return Ok("; no search was completed".into());
    };
    let ranges: Vec<String> =
        equation.variables().iter().map(|name| format!("|{name}| <= {reach}")).collect();
    Ok(format!("; the search covered every solution with {}", ranges.join(joint)))
}

/// How far an irreducible curve can be searched in a moment. No sieve thins out a linear unknown.
fn reach(curve: &Bivariate, hurried: bool) -> Int {
    let (size, is_linear) =
        (curve.degree().pow(2) + curve.bits(), curve.degree_in_x() == 1 || curve.degree_in_y() == 1);
    Int::from(10).pow(match size {
        100_000.. => 2,
        _ if hurried || is_linear || size > 2000 => 4,
        _ => 7,
    })
}

/// Reports the points of an irreducible curve with |x| or |y| up to the limit. A line is a family.
fn search_cross(curve: &Bivariate, limit: &Int, task: Task) -> Outcome {
    if curve.degree() == 1 || curve.degree_in_x() == 0 || curve.degree_in_y() == 0 {
        return proof::classify::irreducible(curve, task);
    }
    sieve::search(curve, &-limit, limit, task)?;
    task.swapped(|task| sieve::search(&curve.swapped(), &-limit, limit, task))
}
