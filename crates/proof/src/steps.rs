//! What a proof did, with its numbers, for whoever explains it.

use algebra::Form;
use arith::{Bivariate, Int, Poly};

use crate::curves::CurveRecord;
use crate::family::Map;
use crate::subfield::cyclotomic::CyclotomicRecord;
use crate::thue::ThueRecord;

/// One step, on an equation `curve = 0` or `form = value`.
pub enum Step {
    /// The equation is the union of these.
    Cases(Vec<Bivariate>),
    /// The equation has no unknown left: it is true everywhere, or nowhere.
    Constant {
        holds: bool,
    },
    NoSolutionModulo {
        curve: Bivariate,
        modulus: u64,
    },
    OneUnknown {
        curve: Bivariate,
    },
    /// y is a polynomial in x, with rational coefficients.
    PolynomialGraph {
        curve: Bivariate,
    },
    /// The coefficient of y divides this number.
    Divisors {
        curve: Bivariate,
        multiple: Int,
        divisors: usize,
    },
    /// The old unknowns are `map` of new ones, the second also divided by `divisor`.
    Substitution {
        map: Map,
        divisor: Bivariate,
        curve: Bivariate,
    },
    ZeroOfForm {
        form: Form,
    },
    PowerOfForm {
        form: Form,
        base: Form,
        exponent: usize,
        value: Int,
    },
    ReducibleForm {
        form: Form,
        value: Int,
        leaves: u64,
    },
    Ellipse {
        form: Form,
        value: Int,
        leaves: u64,
    },
    Hyperbola {
        form: Form,
        value: Int,
        leaves: u64,
        orbits: usize,
    },
    Thue(Box<ThueRecord>),
    Cyclotomic(Box<CyclotomicRecord>),
    Curve(Box<CurveRecord>),
    /// The curve is a union of this many conjugate curves.
    ConjugateComponents {
        curve: Bivariate,
        components: usize,
    },
    /// Outside the range of x, one of the functions is below `threshold` in absolute value.
    Runge {
        curve: Bivariate,
        functions: Vec<Bivariate>,
        threshold: Int,
        range: (Int, Int),
    },
    /// A power of y is a multiple of a power of a linear function of x.
    Monomial {
        curve: Bivariate,
    },
    /// This factor of f in a·y^m = f(x) is one of so many twists times a power.
    FactorIsPower {
        curve: Bivariate,
        factor: Poly,
        exponent: usize,
        twists: usize,
    },
    /// Every point with |x| and |y| up to the size was tried.
    BoxTrial {
        size: Int,
    },
    /// Every x with |x| up to the size was tried.
    BoxSearch {
        curve: Bivariate,
        size: Int,
    },
}

impl Step {
    /// The name of the method, if this step settles an equation.
    pub fn method(&self) -> Option<&'static str> {
        Some(match self {
            Step::Cases(_)
            | Step::Substitution { .. }
            | Step::PowerOfForm { .. }
            | Step::FactorIsPower { .. } => return None,
            Step::Constant { .. } => "constant",
            Step::NoSolutionModulo { .. } => "congruence",
            Step::OneUnknown { .. } => "one-unknown",
            Step::PolynomialGraph { .. } | Step::Divisors { .. } => "linear",
            Step::ZeroOfForm { .. } | Step::ReducibleForm { .. } => "form-factors",
            Step::Ellipse { .. } => "ellipse",
            Step::Hyperbola { .. } => "pell",
            Step::Thue(record) if record.used_subfield() => "subfield",
            Step::Thue(_) => "thue",
            Step::Cyclotomic(_) => "cyclotomic",
            Step::Curve(record) => record.method(),
            Step::ConjugateComponents { .. } => "conjugate-factors",
            Step::Runge { functions, .. } if functions.is_empty() => "bounded",
            Step::Runge { .. } => "runge",
            Step::Monomial { .. } => "parametrization",
            Step::BoxSearch { .. } | Step::BoxTrial { .. } => "search",
        })
    }
}

/// Which unknowns a step speaks of.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unknowns {
    /// The number of substitutions that led to them.
    pub depth: usize,
    /// Whether the step calls the second of them x and the first y.
    pub swapped: bool,
}
