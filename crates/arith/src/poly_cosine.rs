//! The minimal polynomials of cosines.

use flint3_sys as c;

use crate::Poly;

impl Poly {
    /// The minimal polynomial of 2·cos(2π/n). Panics unless n is from 1 to 2²⁰.
    pub fn of_cosine(n: u64) -> Poly {
        assert!((1..=1 << 20).contains(&n));
        Poly::written_by(|z| unsafe { c::fmpz_poly_cos_minpoly(z, n) })
    }
}
