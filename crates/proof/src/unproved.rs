//! What a proof assumes, and why one may stop short.

use arith::Int;
use field::NotMaximal;

/// The unproved hypothesis that a result rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assumption {
    None,
    Grh,
}

/// Why no proof was reached.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unproved {
    #[error("the work was stopped")]
    Stopped,
    #[error("no method covers this kind of equation")]
    NoMethod,
    #[error("a composite number of {} digits could not be factored", .0.to_string().len())]
    Unfactored(Int),
    /// The search gave up, or a certificate lacks a reply.
    #[error("{0}")]
    NotFound(String),
    /// A reply of the oracle failed its check.
    #[error("the check of {step} failed: {flaw}")]
    Rejected { step: &'static str, flaw: String },
    #[error("there are more than {} solutions to list", crate::limits::SOLUTIONS)]
    TooManySolutions,
    /// The problem is larger than a stated limit.
    #[error("{0}")]
    TooLarge(String),
}

impl Unproved {
    /// Whether no other method should be tried after this.
    pub(crate) fn is_final(&self) -> bool {
        matches!(self, Unproved::Stopped | Unproved::Rejected { .. })
    }

    pub(crate) fn rejected(step: &'static str, flaw: impl ToString) -> Unproved {
        Unproved::Rejected { step, flaw: flaw.to_string() }
    }
}

impl From<NotMaximal> for Unproved {
    fn from(error: NotMaximal) -> Unproved {
        Unproved::rejected("the order", error)
    }
}

/// Rejects a reply unless the condition holds.
pub(crate) fn require(condition: bool, step: &'static str, flaw: &str) -> Result<(), Unproved> {
    if condition { Ok(()) } else { Err(Unproved::rejected(step, flaw)) }
}
