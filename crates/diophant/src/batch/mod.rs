//! Many equations in one run.
//!
//! ```
//! use diophant::batch::{Solver, Template};
//!
//! let template = Template::new("x^3 - 2y^3 = k", &["k"])?;
//! let (solver, options) = (Solver::new(), diophant::Options::new());
//! let mut counts = Vec::new();
//! for k in 1..=4 {
//!     let equation = template.fill(&[k.into()]).parse()?;
//!     counts.push(solver.solve(&equation, &options)?.solutions().len());
//! }
//! assert_eq!(counts, [2, 1, 2, 0]);
//! # Ok::<(), diophant::Error>(())
//! ```
//!
//! Files, resumption, and a process for each equation's limits belong to the command `diophant batch`.

mod template;

use std::fmt;
use std::sync::Arc;

use search::Memory;

use crate::{Answer, Equation, Error, Options};
pub use template::Template;

/// Solves equations, and keeps the fields and units that it finds for later ones with the same form.
///
/// What it keeps is freed only when it is dropped, so a long run should take a new one now and then.
#[derive(Default)]
pub struct Solver {
    memory: Arc<Memory>,
}

impl Solver {
    /// A solver that knows nothing yet.
    pub fn new() -> Solver {
        Solver::default()
    }

    /// As [`solve`](crate::solve). The hints in a certificate may depend on the equations before it.
    pub fn solve(&self, equation: &Equation, options: &Options) -> Result<Answer, Error> {
        crate::solve::solve_remembering(equation, options, &self.memory)
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Solver").finish_non_exhaustive()
    }
}
