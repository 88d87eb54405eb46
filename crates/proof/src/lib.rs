//! The proofs that a list of solutions is complete.
//! **Internal to `diophant`: this interface may change in any release.**
//!
//! Nothing here searches. What must be found is asked of an [`Oracle`], and every reply is checked,
//! so a wrong reply can make a proof fail but cannot make it wrong.

pub mod classify;
pub mod curves;
pub mod elementary;
pub mod elliptic;
pub mod factorization;
pub mod family;
pub mod lattice;
pub mod limits;
pub mod lucas;
pub mod matveev;
mod monitor;
pub mod number_field;
pub mod oracle;
pub mod precision;
pub mod problem;
pub mod steps;
pub mod subfield;
pub mod task;
pub mod thue;
mod unproved;

pub use monitor::{Monitor, Reading};
pub use oracle::Oracle;
pub use unproved::{Assumption, Unproved};

/// What every proof is given.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub oracle: &'a dyn Oracle,
    pub monitor: &'a Monitor,
}
