//! Curves a·y^m = f(x) that descend to Thue equations. The derivation is in `docs/descent.md`.
//!
//! Only the x of each point is sought here, for a prime p that divides m.

pub mod algebra;
pub mod conic;
pub mod covering;
pub mod local;
pub mod selmer;

use arith::{Bivariate, Int, Poly, word};
use field::Element;
use rayon::prelude::*;

use crate::elementary::pure_power::PurePower;
use crate::elementary::sieve;
use crate::steps::{Step, Unknowns};
use crate::task::{Log, Outcome, Task};
use crate::thue::leaves::choose;
use crate::{Assumption, Unproved, limits};
use algebra::Algebra;
use selmer::Selmer;

/// The equation a·Y^p = f(x), and the factors of f that the descent works with.
pub struct Descent {
    pub scale: Int,
    pub prime: usize,
    pub right: Poly,
    /// Irreducible factors whose multiplicities are prime to p, of total degree 3 if p = 2, and else 2.
    pub factors: Vec<Poly>,
}

/// The numbers of the proof for one curve.
pub enum CurveRecord {
    Descent(DescentRecord),
}

impl CurveRecord {
    pub fn method(&self) -> &'static str {
        "descent"
    }

    pub fn assumption(&self) -> Assumption {
        let CurveRecord::Descent(record) = self;
        record.assumption
    }
}

/// The numbers of one descent, for its explanation.
pub struct DescentRecord {
    pub curve: Bivariate,
    /// If f is even about a centre: the descent's unknown is the square of this.
    pub square_of: Option<Poly>,
    pub descent: Descent,
    pub bad_primes: Vec<Int>,
    /// For each factor, the discriminant of its field and the norm up to which primes were visited.
    pub fields: Vec<(Int, u64)>,
    pub assumption: Assumption,
    pub classes: usize,
    pub coverings: usize,
    pub equations: usize,
    pub steps: Vec<(Unknowns, Step)>,
}

impl Descent {
    pub fn new(scale: &Int, prime: usize, right: &Poly) -> Option<Descent> {
        let usable: Vec<Poly> = right
            .factor()
            .into_iter()
            .filter(|(_, power)| power % prime != 0)
            .map(|(factor, _)| factor)
            .collect();
        let shapes: &[&[usize]] = if prime == 2 { &[&[1, 1, 1], &[1, 2], &[3]] } else { &[&[1, 1], &[2]] };
        let with_shape = |degrees: &&[usize]| {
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
            factors: shapes.iter().find_map(with_shape)?,
        })
    }

    /// The classes ξ, of which one is that of each point with f(x) ≠ 0, and the record so far.
    pub fn classes(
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
            Selmer::new(self, algebra.order(part), part, wanted.collect(), task)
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

    /// Reports at least the x of every point.
    fn run(
        self,
        curve: &Bivariate,
        square_of: Option<Poly>,
        report: &(dyn Fn(&Int) + Sync),
        task: Task,
    ) -> Outcome {
        self.right.integer_roots().iter().for_each(report);
        let (algebra, bad_primes) =
            (Algebra::new(&self.factors, task.context)?, local::bad_primes(&self, task.context)?);
        let (classes, groups) = self.classes(&algebra, &bad_primes, task)?;
        let known_primes: Vec<Int> =
            bad_primes.iter().chain(groups.iter().flat_map(|group| &group.primes)).cloned().collect();
        let on_class = |class: &Element| {
            let log = Log::default();
            let inner = Task {
                log: &log,
                box_size: None,
                unknowns: Unknowns { depth: task.unknowns.depth + 1, swapped: false },
                ..task
            };
            let question = covering::Question {
                descent: &self,
                algebra: &algebra,
                class,
                bad_primes: &bad_primes,
                known_primes: &known_primes,
            };
            let equations = covering::solve(&question, report, inner)?;
            let steps = std::mem::take(&mut *log.steps());
            Ok((equations, steps))
        };
        // Every class is tried before a failure is reported, so that an incomplete answer has all it can.
        let stage = format!("going through the {} classes of a descent", classes.len());
        let outcomes: Vec<Result<_, Unproved>> =
            task.context.monitor.through_cases(stage, classes.len() as u64, |count| {
                classes.par_iter().map(on_class).inspect(|_| count()).collect()
            });
        let (equations, steps): (Vec<usize>, Vec<Vec<_>>) =
            outcomes.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().unzip();
        task.note(Step::Curve(Box::new(CurveRecord::Descent(DescentRecord {
            curve: curve.clone(),
            fields: groups
                .iter()
                .map(|group| (group.order.discriminant().clone(), group.generating_bound))
                .collect(),
            assumption: groups
                .iter()
                .fold(Assumption::None, |assumption, group| assumption.max(group.assumption)),
            classes: classes.len(),
            coverings: equations.iter().filter(|&&count| count > 0).count(),
            equations: equations.iter().sum(),
            steps: steps.into_iter().flatten().collect(),
            descent: self,
            square_of,
            bad_primes,
        }))));
        Ok(())
    }
}

/// Solves an irreducible curve of the shape a·y^m = f(x), if some prime of m gives a descent.
pub fn solve(curve: &Bivariate, task: Task) -> Outcome {
    let pure = PurePower::of(curve).ok_or(Unproved::NoMethod)?;
    let primes = word::factor(pure.exponent as u64)
        .into_iter()
        .map(|(p, _)| p as usize)
        .filter(|&p| p <= limits::FIELD_DEGREE);
    let even = even_part(&pure);
    let with_prime = |p: usize| {
        Descent::new(&pure.scale, p, &pure.right).map(|descent| (descent, None)).or_else(|| {
            let (scale, inner, line) = even.as_ref()?;
            // A square X may be multiplied into the right side without changing its class.
            let times_square = || Descent::new(scale, p, &(inner * Poly::x())).filter(|_| p == 2);
            Some((Descent::new(scale, p, inner).or_else(times_square)?, Some(line.clone())))
        })
    };
    let (descent, square_of) = primes.into_iter().find_map(with_prime).ok_or(Unproved::NoMethod)?;
    if !task.settings.route.is_for_curves() && sieve::search_small_box(curve, task).is_ok() {
        return Ok(());
    }
    let line = square_of.clone();
    let report = |value: &Int| match &line {
        Some(line) => {
            (line.pow(2) - Poly::constant(value)).integer_roots().iter().for_each(|x| task.fibre(curve, x))
        }
        None => task.fibre(curve, value),
    };
    descent.run(curve, square_of, &report, task)
}

/// If f is even about a rational centre: the same equation as b·y^m = g(X), with X = line(x)².
fn even_part(pure: &PurePower) -> Option<(Int, Poly, Poly)> {
    let n = pure.right.degree();
    let line = Poly::linear(pure.right.coefficient(n - 1), pure.right.leading() * n as i64).primitive_part();
    let terms = pure.right.coefficients().iter().enumerate().map(|(i, a)| a * line.leading().pow(n - i));
    let centred = Poly::new(terms.collect()).compose(&Poly::linear(-line.coefficient(0), 1));
    let is_even = centred.coefficients().iter().skip(1).step_by(2).all(Int::is_zero);
    let (scale, inner) = (
        &pure.scale * line.leading().pow(n),
        Poly::new(centred.coefficients().iter().step_by(2).cloned().collect()),
    );
    let common = scale.gcd(&inner.content());
    is_even.then(|| (scale / &common, inner.map(|a| a / &common), line))
}
