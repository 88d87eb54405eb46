//! Many equations in one run.
