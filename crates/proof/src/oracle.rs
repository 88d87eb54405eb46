//! The questions that a proof may ask, and the unchecked replies.

use std::sync::Arc;

use algebra::Basis;
use arith::{Bivariate, Int, Poly, Precision};
use field::{Element, Order, Prime, Product};
use serde::{Deserialize, Serialize};

use crate::curves::{Descent, covering};
use crate::number_field::NumberField;
use crate::subfield::SubfieldOracle;
use crate::thue::RightSide;
use crate::{Unproved, elliptic};

/// A source of hints: the search, or the replies that a certificate recorded. None is believed.
pub trait Oracle: SubfieldOracle {
    /// The primes that divide a positive integer.
    fn prime_divisors(&self, number: &Int) -> Result<Vec<Int>, Unproved>;

    /// A basis of Z² on which the irreducible form with this polynomial F(x, 1) is small.
    fn reduced_basis(&self, form: &Poly) -> Result<Basis, Unproved>;

    /// An order of the field of a root θ of the polynomial, maximal at the given primes and at
    /// every prime that later replies use.
    fn order(&self, polynomial: &Poly, primes: &[Int]) -> Result<OrderReply, Unproved>;

    /// Independent units of full rank, and a generator of some power of each wanted prime.
    fn units(
        &self,
        equation: &ThueQuestion,
        field: &NumberField,
        wanted: &[Arc<Prime>],
    ) -> Result<UnitReply, Unproved>;

    /// Polynomials such that, along each real branch of the curve on which |x| grows, one tends to 0.
    fn runge_functions(&self, curve: &Bivariate) -> Result<Vec<Bivariate>, Unproved>;

    /// Elements that span, modulo p-th powers, the S-units for the wanted primes and all primes up to
    /// some norm. The question is repeated with `retry` set when the last reply fell short.
    fn s_units(
        &self,
        descent: &DescentQuestion,
        order: &Arc<Order>,
        wanted: &[Arc<Prime>],
        retry: bool,
    ) -> Result<SUnitReply, Unproved>;

    /// For each prime P, an element of P whose norm over that of P has only prime powers below it.
    fn descent_witnesses(
        &self,
        descent: &DescentQuestion,
        order: &Arc<Order>,
        primes: &[Arc<Prime>],
    ) -> Result<Vec<Element>, Unproved>;

    /// Independent coefficients of a binary form z, of degree 1 in dimension 2. In dimension 3 it has
    /// degree 2, and runs through the conic of the class.
    fn parametrization(&self, covering: &covering::Question) -> Result<Vec<Element>, Unproved>;

    /// An element w and an integer d for which the class times (w/d)^p is a small algebraic integer.
    fn class_multiplier(&self, class: &covering::Question) -> Result<(Element, Int), Unproved>;

    /// The same as [`Oracle::units`], for the field of a polynomial and all the primes above some.
    fn admissible_units(
        &self,
        polynomial: &Poly,
        primes: &[Int],
        field: &NumberField,
        wanted: &[Arc<Prime>],
    ) -> Result<UnitReply, Unproved>;

    /// The abscissae, as fractions, of independent points: as many as could be found.
    fn points(&self, curve: &elliptic::Question) -> Result<Vec<(Int, Int)>, Unproved>;

    /// The precision at which to start bounding the solutions, if one is known to be enough.
    fn precision(&self, _equation: &ThueQuestion) -> Option<Precision> {
        None
    }

    /// Hears which precision was enough.
    fn precision_sufficed(&self, _equation: &ThueQuestion, _precision: Precision) {}
}

/// The further hints that a proof of a class group needs.
pub trait ClassGroupOracle: Sync {
    /// The number of roots of unity, and one that generates them.
    fn roots_of_unity(&self, order: &Arc<Order>) -> Result<(usize, Element), Unproved>;

    /// All relations among the primes up to some norm, and fundamental units. The question is
    /// repeated with `retry` set when the last reply turned out to miss some.
    fn class_relations(&self, order: &Arc<Order>, retry: bool) -> Result<ClassReply, Unproved>;

    /// For each prime P, an element of P whose norm over that of P has only prime powers below it.
    fn witnesses(&self, order: &Arc<Order>, primes: &[Arc<Prime>]) -> Result<Vec<Element>, Unproved>;
}

/// Names a Thue equation with a reduced form of content 1.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ThueQuestion {
    /// F(x, 1).
    pub form: Poly,
    pub right_side: RightSide,
}

/// Names the field of one factor in the descent on scale·y^prime = right(x).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DescentQuestion {
    pub scale: Int,
    pub prime: usize,
    pub right: Poly,
    pub factor: Poly,
}

impl DescentQuestion {
    pub fn new(Descent { scale, prime, right, factors }: &Descent, part: usize) -> DescentQuestion {
        DescentQuestion {
            scale: scale.clone(),
            prime: *prime,
            right: right.clone(),
            factor: factors[part].clone(),
        }
    }
}

/// Elements that factor over the wanted primes and those up to a bound.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SUnitReply {
    pub norm_bound: u64,
    pub elements: Vec<Element>,
    /// The primes that divide the norms of the elements.
    pub primes: Vec<Int>,
}

/// An order of Q[x]/(polynomial), with the place in it of the root that was asked about.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OrderReply {
    pub polynomial: Poly,
    /// The numerators of a basis, as polynomials in x.
    pub basis: Vec<Vec<Int>>,
    pub denominator: Int,
    /// θ times the leading coefficient of its polynomial.
    pub root: Element,
}

/// Units and generators, as products of powers of small elements.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct UnitReply {
    pub elements: Vec<Element>,
    /// The primes that divide the norms of the elements.
    pub primes: Vec<Int>,
    pub units: Vec<Product>,
    pub generators: Vec<Product>,
}

/// Elements that factor over the prime ideals up to a bound, and units made from them.
#[derive(Clone, Debug)]
pub struct ClassReply {
    pub norm_bound: u64,
    pub elements: Vec<Element>,
    pub units: Vec<Product>,
}
