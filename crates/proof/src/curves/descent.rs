//! The descent: finitely many ξ, such that β(x) = ξ·z^p at each point.

use arith::{Int, Poly};
use field::Element;

use super::algebra::Algebra;
use super::local;
use super::selmer::{self, Selmer};
use crate::oracle::DescentQuestion;
use crate::task::Task;
use crate::thue::leaves::choose;
use crate::{Assumption, Unproved, limits};

/// The equation a·Y^p = f(x), and the factors of f that the descent works with.
pub struct Descent {
    pub scale: Int,
    pub prime: usize,
    pub right: Poly,
    /// Irreducible factors whose multiplicities are prime to p.
    pub factors: Vec<Poly>,
}

/// The outcome of a descent.
pub struct Classes {
    pub algebra: Algebra,
    pub bad_primes: Vec<Int>,
    /// The bad primes and those of the norms of the classes, perhaps with repeats.
    pub known_primes: Vec<Int>,
    /// One of these is the class of each point with f(x) ≠ 0.
    pub list: Vec<Element>,
    /// For each factor, the discriminant of its field and the norm up to which primes were visited.
    pub fields: Vec<(Int, u64)>,
    pub assumption: Assumption,
}

/// The numbers of a descent, for its explanation.
pub struct ClassRecord {
    pub descent: Descent,
    pub bad_primes: Vec<Int>,
    pub fields: Vec<(Int, u64)>,
    pub assumption: Assumption,
    pub count: usize,
}

impl Classes {
    pub fn new(algebra: Algebra, bad_primes: Vec<Int>, list: Vec<Element>, groups: &[Selmer]) -> Classes {
        Classes {
            known_primes: bad_primes
                .iter()
                .chain(groups.iter().flat_map(|group| &group.primes))
                .cloned()
                .collect(),
            fields: groups
                .iter()
                .map(|group| (group.order.discriminant().clone(), group.generating_bound))
                .collect(),
            assumption: groups.iter().map(|group| group.assumption).fold(Assumption::None, Assumption::max),
            algebra,
            bad_primes,
            list,
        }
    }

    pub fn into_record(self, descent: Descent) -> ClassRecord {
        let Classes { bad_primes, fields, assumption, list, .. } = self;
        ClassRecord { descent, bad_primes, fields, assumption, count: list.len() }
    }
}

impl Descent {
    /// A descent to Thue equations: its factors have total degree 3 if p = 2, and else 2.
    pub fn new(scale: &Int, prime: usize, right: &Poly) -> Option<Descent> {
        let shapes: &[&[usize]] = if prime == 2 { &[&[1, 1, 1], &[1, 2], &[3]] } else { &[&[1, 1], &[2]] };
        Descent::with_degrees(scale, prime, right, shapes)
    }

    /// The descent on factors with the first of these lists of degrees that f offers.
    pub fn with_degrees(
        scale: &Int,
        prime: usize,
        right: &Poly,
        shapes: &[impl AsRef<[usize]>],
    ) -> Option<Descent> {
        let usable: Vec<Poly> = right
            .factor()
            .into_iter()
            .filter(|(_, power)| power % prime != 0)
            .map(|(factor, _)| factor)
            .collect();
        let with_shape = |degrees: &[usize]| {
            let mut rest = usable.iter();
            degrees
                .iter()
                .map(|&degree| rest.find(|factor| factor.degree() == degree).cloned())
                .collect::<Option<Vec<Poly>>>()
        };
        Some(Descent {
            scale: scale.clone(),
            prime,
            right: right.clone(),
            factors: shapes.iter().find_map(|shape| with_shape(shape.as_ref()))?,
        })
    }

    /// The total degree of the factors.
    pub fn dimension(&self) -> usize {
        self.factors.iter().map(Poly::degree).sum()
    }

    pub fn classes(&self, task: Task) -> Result<Classes, Unproved> {
        let (algebra, bad_primes) =
            (Algebra::new(&self.factors, task.context)?, local::bad_primes(self, task.context)?);
        let (list, groups) = self.list(&algebra, &bad_primes, task)?;
        Ok(Classes::new(algebra, bad_primes, list, &groups))
    }

    fn list(
        &self,
        algebra: &Algebra,
        bad_primes: &[Int],
        task: Task,
    ) -> Result<(Vec<Element>, Vec<Selmer>), Unproved> {
        let local = bad_primes
            .iter()
            .map(|prime| local::patterns(self, algebra, prime))
            .collect::<Result<Vec<_>, _>>()?;
        let count = limits::cases(
            &local.iter().map(|patterns| Int::from(patterns.len())).product(),
            "patterns of valuations",
        )?;
        if count == 0 {
            return Ok((Vec::new(), Vec::new()));
        }
        let selmer = |part: usize| {
            let wanted = local
                .iter()
                .flatten()
                .flatten()
                .filter(|entry| entry.part == part)
                .map(|entry| entry.prime.clone());
            Selmer::new(&DescentQuestion::new(self, part), algebra.order(part), part, wanted.collect(), task)
        };
        let groups = (0..self.factors.len()).map(selmer).collect::<Result<Vec<_>, _>>()?;
        let (signs, mut classes) = (local::Signs::new(self, algebra, task.context.monitor)?, Vec::new());
        let limit = limits::CLASSES
            .min(limits::DESCENT_BITS / groups.iter().map(Selmer::class_bits).sum::<usize>().max(1));
        task.context.monitor.begin("listing the classes of the descent", count)?;
        for number in 0..count {
            task.context.monitor.advance(1)?;
            let pattern: Vec<_> =
                choose(local.iter().map(|patterns| &patterns[..]), number).flatten().collect();
            let parts = groups
                .iter()
                .map(|group| group.classes(&pattern, task.context.monitor))
                .collect::<Result<Vec<Vec<Element>>, _>>()?;
            for choice in 0..parts.iter().map(|part| part.len() as u64).product() {
                let class: Element =
                    choose(parts.iter().map(|part| &part[..]), choice).flatten().cloned().collect();
                if signs.allow(&class, task.context.monitor)? {
                    classes.push(class);
                }
                if classes.len() > limit {
                    return Err(selmer::too_many_classes());
                }
            }
        }
        Ok((classes, groups))
    }
}
