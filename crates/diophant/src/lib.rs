//! All integer solutions of a polynomial equation in two unknowns, with a proof that a program can check.
//!
//! ```
//! use diophant::{Options, Status};
//!
//! let equation = "x^3 + x^2y - 2xy^2 - y^3 = 1".parse()?;
//! let answer = diophant::solve(&equation, &Options::new())?;
//! assert_eq!(answer.status(), Status::Proved);
//! assert_eq!(answer.solutions().len(), 9);
//!
//! let certificate = answer.certificate().expect("the answer is complete");
//! certificate.verify(&Options::new())?;
//! # Ok::<(), diophant::Error>(())
//! ```
//!
//! An answer is complete only if its [`Status`] says so.

#![warn(missing_docs)]

mod answer;
pub mod batch;
mod certificate;
mod cross_check;
mod equation;
mod error;
mod explain;
mod family;
mod integer;
mod notation;
mod number_field;
mod options;
mod parse;
mod plot;
pub mod primitive_divisors;
mod rational_points;
mod solve;
mod supervise;
mod text_file;
mod thue_form;
pub mod tools;
mod workers;

pub use answer::{Answer, Status};
pub use certificate::Certificate;
pub use cross_check::CrossCheck;
pub use equation::Equation;
pub use error::{Error, InputError};
pub use explain::Style;
pub use family::Family;
pub use integer::Integer;
pub use number_field::{FieldAnswer, FieldElement, FieldInvariants, Unit, number_field};
pub use options::{Grh, Method, Options, Progress};
pub use rational_points::{MordellWeil, RationalPoint};
pub use solve::solve;
pub use thue_form::ThueForm;
