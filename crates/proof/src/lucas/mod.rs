//! Primitive divisors of Lucas and Lehmer numbers.
