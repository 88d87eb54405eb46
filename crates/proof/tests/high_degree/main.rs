//! Tests of the proofs for high degree. Their lists of solutions are nearly always trivial, so large
//! solutions are planted, and each inequality of `docs/subfields.md` is asserted for them.

mod agreement;
mod cyclotomic_lemmas;
mod planted_cyclotomic;
mod planted_subfield;
mod planting;
