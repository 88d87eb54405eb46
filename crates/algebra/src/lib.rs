//! Binary and cyclotomic forms, lattices, continued fractions, p-adic roots and sparse elimination.
//! **Internal to `diophant`: this interface may change in any release.**

pub mod boos;
pub mod congruence;
pub mod continued_fraction;
pub mod cyclotomic;
pub mod elimination;
mod form;
pub mod irreducibility;
pub mod padic;
mod plane;
pub mod prime_field;
pub mod residues;
pub mod root_tree;

pub use form::Form;
pub use plane::{Basis, Metric, Point, Sublattice};
