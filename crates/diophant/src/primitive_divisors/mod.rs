//! The Lucas and Lehmer pairs whose Nth term has no primitive divisor.
//!
//! ```
//! use diophant::{Options, Status, primitive_divisors};
//!
//! let answer = primitive_divisors::solve(13..=13, &Options::new())?;
//! assert_eq!(answer.status(), Status::Proved);
//! assert_eq!(answer.terms()[0].lucas(), [[1.into(), (-7).into()]]);
//! # Ok::<(), diophant::Error>(())
//! ```
//!
//! The pair `[a, b]`, with a > 0, stands for the Lucas pair (a ± √b)/2 or the Lehmer pair (√a ± √b)/2.

mod answer;
mod certificate;
mod family;

use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use proof::task::Outcome;
use proof::{Context, Monitor, Oracle, Unproved, limits, lucas};
use rayon::iter::{ParallelBridge, ParallelIterator};
use search::{Memory, Search};

use crate::certificate::{Recorder, Replies};
use crate::supervise::supervise;
use crate::{Error, InputError, Options};
pub use answer::{Answer, Term};
pub use certificate::{AnyCertificate, Certificate};
pub use family::PairFamily;

/// Finds the pairs for each N of the range. Of the options, only those on time, threads and progress apply.
///
/// # Errors
///
/// For an empty range, an N below 1 or above the limit of 6000, or an internal failure.
pub fn solve(indices: RangeInclusive<u64>, options: &Options) -> Result<Answer, Error> {
    let (work, replies) = (Arc::new(Work::new(indices)?), Arc::new(Replies::default()));
    let shared = (work.clone(), replies.clone());
    let outcome = supervise(options, move |monitor| {
        let (work, replies) = shared;
        work.run(
            &Recorder { source: &Search { memory: &Memory::default(), monitor }, replies: &replies },
            monitor,
        )
    })?;
    Ok(work.answer(replies, outcome.err().map(|shortfall| shortfall.reason)))
}

/// The terms of a range, each with the end of its proof once there is one.
struct Work(Vec<(lucas::Term, OnceLock<Outcome>)>);

impl Work {
    fn new(indices: RangeInclusive<u64>) -> Result<Work, InputError> {
        let limit = limits::CYCLOTOMIC_INDEX;
        let flaw = match (*indices.start(), *indices.end()) {
            (0, _) | (_, 0) => "N must be at least 1".into(),
            (first, last) if first.max(last) > limit => format!("N is out of range: the limit is {limit}"),
            (first, last) if first > last => format!("the range is empty: write {last}..{first}"),
            _ => return Ok(Work(indices.map(|index| (lucas::Term::new(index), OnceLock::new())).collect())),
        };
        Err(InputError::new(flaw))
    }

    /// Fails only if the work is stopped. A proof that falls short does not hold up the others.
    fn run(&self, oracle: &dyn Oracle, monitor: &Monitor) -> Outcome {
        let prove = |(term, outcome): &(lucas::Term, OnceLock<Outcome>)| match term
            .solve(Context { oracle, monitor })
        {
            Err(Unproved::Stopped) => Err(Unproved::Stopped),
            end => {
                outcome.get_or_init(|| end);
                Ok(())
            }
        };
        match &self.0[..] {
            [only] => prove(only),
            // The bridge keeps the order, and starts no second proof on a thread that waits within one.
            terms => monitor.through_cases(
                format!("settling {} terms", terms.len()),
                terms.len() as u64,
                |advance| terms.iter().par_bridge().try_for_each(|term| prove(term).map(|()| advance())),
            ),
        }
    }

    /// `stop` says why the work ended early, if it did.
    fn answer(&self, replies: Arc<Replies>, stop: Option<String>) -> Answer {
        let term = |(term, outcome): &(lucas::Term, OnceLock<Outcome>)| {
            // The outcome is read first, since the pairs are complete only from then on.
            let reason = match outcome.get() {
                Some(outcome) => outcome.as_ref().err().map(Unproved::to_string),
                None => Some(stop.clone().unwrap_or_else(|| Unproved::Stopped.to_string())),
            };
            Term::new(term.index, term.found().clone(), reason)
        };
        Answer { terms: self.0.iter().map(term).collect(), replies }
    }
}
