//! An oracle that lies in seeded random ways never gets a wrong answer accepted.

use std::sync::{Arc, Mutex};

use algebra::Basis;
use arith::{Bivariate, Int, Poly, Precision};
use diophant_proof::curves::covering::Question;
use diophant_proof::number_field::NumberField;
use diophant_proof::oracle::{DescentQuestion, OrderReply, SUnitReply, ThueQuestion, UnitReply};
use diophant_proof::problem::{Collector, Problem, Relation};
use diophant_proof::{Context, Oracle, Unproved};
use fastrand::Rng;
use field::{Element, Order, Prime};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::{form, with_search};

struct Liar<'a> {
    honest: &'a dyn Oracle,
    random: Mutex<Rng>,
}

/// Changes, drops, repeats or scales one part of a value.
fn distort(value: &mut Value, random: &mut Rng) {
    match value {
        Value::Object(fields) => {
            let chosen = random.usize(..fields.len());
            distort(fields.values_mut().nth(chosen).unwrap(), random)
        }
        Value::Array(items) if !items.is_empty() => {
            let (chosen, other) = (random.usize(..items.len()), random.usize(..items.len()));
            match random.u8(..10) {
                0 => drop(items.remove(chosen)),
                1 => items[chosen] = items[other].clone(),
                2 => items.swap(chosen, other),
                3 => scale(&mut items[chosen], random.i64(-3..=5)),
                _ => distort(&mut items[chosen], random),
            }
        }
        Value::String(digits) => *digits = (digits.parse::<Int>().unwrap() + random.i64(-2..=2)).to_string(),
        Value::Number(number) => *number = (number.as_u64().unwrap() ^ 1).into(),
        _ => {}
    }
}

fn scale(value: &mut Value, factor: i64) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| scale(item, factor)),
        Value::String(digits) => *digits = (digits.parse::<Int>().unwrap() * factor).to_string(),
        _ => {}
    }
}

impl Liar<'_> {
    fn lie<T: Serialize + DeserializeOwned>(&self, truth: Result<T, Unproved>) -> Result<T, Unproved> {
        let (truth, mut random) = (truth?, self.random.lock().unwrap());
        let mut value = serde_json::to_value(&truth).unwrap();
        if random.u8(..3) == 0 {
            distort(&mut value, &mut random);
        }
        Ok(serde_json::from_value(value).unwrap_or(truth))
    }
}

impl diophant_proof::subfield::SubfieldOracle for Liar<'_> {}

impl Oracle for Liar<'_> {
    fn prime_divisors(&self, number: &Int) -> Result<Vec<Int>, Unproved> {
        self.lie(self.honest.prime_divisors(number))
    }

    fn reduced_basis(&self, form: &Poly) -> Result<Basis, Unproved> {
        self.lie(self.honest.reduced_basis(form))
    }

    fn order(&self, polynomial: &Poly, primes: &[Int]) -> Result<OrderReply, Unproved> {
        self.lie(self.honest.order(polynomial, primes))
    }

    fn units(
        &self,
        equation: &ThueQuestion,
        field: &NumberField,
        wanted: &[Arc<Prime>],
    ) -> Result<UnitReply, Unproved> {
        self.lie(self.honest.units(equation, field, wanted))
    }

    fn runge_functions(&self, curve: &Bivariate) -> Result<Vec<Bivariate>, Unproved> {
        self.lie(self.honest.runge_functions(curve))
    }

    fn s_units(
        &self,
        descent: &DescentQuestion,
        order: &Arc<Order>,
        wanted: &[Arc<Prime>],
        _: bool,
    ) -> Result<SUnitReply, Unproved> {
        self.lie(self.honest.s_units(descent, order, wanted, false))
    }

    fn descent_witnesses(
        &self,
        descent: &DescentQuestion,
        order: &Arc<Order>,
        primes: &[Arc<Prime>],
    ) -> Result<Vec<Element>, Unproved> {
        self.lie(self.honest.descent_witnesses(descent, order, primes))
    }

    fn parametrization(&self, question: &Question) -> Result<Vec<Element>, Unproved> {
        self.lie(self.honest.parametrization(question))
    }

    fn class_multiplier(&self, question: &Question) -> Result<(Element, Int), Unproved> {
        self.lie(self.honest.class_multiplier(question))
    }

    fn admissible_units(
        &self,
        polynomial: &Poly,
        primes: &[Int],
        field: &NumberField,
        wanted: &[Arc<Prime>],
    ) -> Result<UnitReply, Unproved> {
        self.lie(self.honest.admissible_units(polynomial, primes, field, wanted))
    }

    fn points(&self, curve: &diophant_proof::elliptic::Question) -> Result<Vec<(Int, Int)>, Unproved> {
        self.lie(self.honest.points(curve))
    }

    fn precision(&self, _: &ThueQuestion) -> Option<Precision> {
        Some(self.random.lock().unwrap().usize(..600))
    }
}

#[test]
fn no_lie_makes_a_wrong_answer_complete() {
    let thue = |coefficients: &[i64], x: &str, y: &str| {
        let form = form(coefficients).to_bivariate();
        &form - Bivariate::constant(form.evaluate(&x.parse().unwrap(), &y.parse().unwrap()))
    };
    let (x, y) = (Bivariate::x(), Bivariate::y());
    let curves = [
        thue(&[1, 1, -2, -1], "5", "4"),
        thue(&[3, 1, -7, 2], "31", "-7"),
        thue(&[1, 0, 0, 0, -2], "1234567", "1038143"),
        thue(&[1, 0, 0, -2], "15199114599630967", "12063545252219708"),
        y.pow(2) - x.pow(4) - &x * 20_000 - Bivariate::constant(1),
        y.pow(2) - x.pow(3) + Bivariate::constant(26),
        y.pow(2) - x.pow(3) + &x * 4 - Bivariate::constant(120),
        y.pow(2) - x.pow(5) + Bivariate::constant(7),
        x.pow(3) - y.pow(3) - &x * &y - Bivariate::constant(61),
        y.pow(3) - x.pow(4) + x.pow(3) + x.pow(2) * 3 - &x - Bivariate::constant(1),
    ];
    let (mut accepted, mut refused) = (0, 0);
    for curve in curves {
        with_search(|search, context| {
            let solve = |oracle: &dyn Oracle| {
                let relation = Relation::AnyZero(vec![curve.clone()]);
                let collector = Collector::new(Problem {
                    relation,
                    one_unknown: false,
                    box_size: None,
                    positive: false,
                    settings: Default::default(),
                });
                collector.solve(Context { oracle, ..context }).map(|()| collector.found().points.clone())
            };
            let truth = solve(search).unwrap();
            assert!(!truth.is_empty());
            for seed in 0..80 {
                match solve(&Liar { honest: search, random: Mutex::new(Rng::with_seed(seed)) }) {
                    Ok(points) => {
                        assert_eq!(points, truth, "seed {seed}");
                        accepted += 1;
                    }
                    Err(_) => refused += 1,
                }
            }
        });
    }
    assert!(accepted > 50 && refused > 50, "{accepted} accepted, {refused} refused");
}
