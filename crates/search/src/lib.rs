//! The search for units, relations and factors.
//! **Internal to `diophant`: this interface may change in any release.**
//!
//! Nothing here is trusted: the proof checks every reply. Randomness is seeded by the question, so
//! the replies are the same on every run and with any number of threads.

mod class_reduction;
mod conic;
mod covering;
mod engine;
mod factor;
mod form_reduction;
mod order;
mod points;
mod runge;
mod square_values;
mod subfield;

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use algebra::{Basis, Form};
use arith::{Bivariate, Int, Poly};
use field::{Element, Order, Prime};
use proof::curves::covering::Question;
use proof::elliptic::rational::Rational;
use proof::number_field::NumberField;
use proof::oracle::{
    ClassGroupOracle, ClassReply, DescentQuestion, OrderReply, SUnitReply, ThueQuestion, UnitReply,
};
use proof::{Monitor, Oracle, Unproved};

use engine::Engine;

/// What has been found so far, kept for later questions about the same forms and fields.
#[derive(Default)]
pub struct Memory {
    bases: Mutex<HashMap<Poly, Basis>>,
    orders: Mutex<HashMap<(Poly, Vec<Int>), OrderReply>>,
    engines: Mutex<HashMap<(Poly, Vec<Element>), Engine>>,
    hints: Vec<Rational>,
}

impl Memory {
    /// A memory that offers these numbers as abscissae of rational points, for whichever curve has them.
    pub fn with_hints(hints: Vec<Rational>) -> Memory {
        Memory { hints, ..Memory::default() }
    }
}

fn lock<T>(table: &Mutex<T>) -> MutexGuard<'_, T> {
    table.lock().unwrap_or_else(PoisonError::into_inner)
}

/// No lock is held during the work, since a lock held across parallel work can deadlock.
fn remembered<K: Eq + Hash, V: Clone>(
    table: &Mutex<HashMap<K, V>>,
    key: K,
    find: impl FnOnce() -> Result<V, Unproved>,
) -> Result<V, Unproved> {
    let known = lock(table).get(&key).cloned();
    let value = known.map_or_else(find, Ok)?;
    lock(table).insert(key, value.clone());
    Ok(value)
}

/// The oracle that searches.
pub struct Search<'a> {
    pub memory: &'a Memory,
    pub monitor: &'a Monitor,
}

impl Search<'_> {
    fn with_engine<T>(
        &self,
        order: &Arc<Order>,
        work: impl FnOnce(&mut Engine) -> Result<T, Unproved>,
    ) -> Result<T, Unproved> {
        let key = (order.polynomial().clone(), order.basis().to_vec());
        let known = lock(&self.memory.engines).remove(&key);
        let mut engine = known.map_or_else(|| Engine::new(order.clone(), self.monitor), Ok)?;
        let result = work(&mut engine);
        lock(&self.memory.engines).insert(key, engine);
        result
    }
}

impl Oracle for Search<'_> {
    fn prime_divisors(&self, number: &Int) -> Result<Vec<Int>, Unproved> {
        factor::prime_divisors(number, self.monitor)
    }

    fn reduced_basis(&self, form: &Poly) -> Result<Basis, Unproved> {
        remembered(&self.memory.bases, form.clone(), || {
            form_reduction::reduced_basis(&Form::homogenized(form.clone()), self.monitor)
        })
    }

    fn order(&self, polynomial: &Poly, primes: &[Int]) -> Result<OrderReply, Unproved> {
        remembered(&self.memory.orders, (polynomial.clone(), primes.to_vec()), || {
            order::find(polynomial, primes, self.monitor)
        })
    }

    fn s_units(
        &self,
        _: &DescentQuestion,
        order: &Arc<Order>,
        wanted: &[Arc<Prime>],
        retry: bool,
    ) -> Result<SUnitReply, Unproved> {
        self.with_engine(order, |engine| engine.s_units(wanted, retry, self.monitor))
    }

    fn descent_witnesses(
        &self,
        _: &DescentQuestion,
        order: &Arc<Order>,
        primes: &[Arc<Prime>],
    ) -> Result<Vec<Element>, Unproved> {
        self.witnesses(order, primes)
    }

    fn class_multiplier(&self, question: &Question) -> Result<(Element, Int), Unproved> {
        class_reduction::multiplier(question, self.monitor)
    }

    fn admissible_units(
        &self,
        _: &Poly,
        _: &[Int],
        field: &NumberField,
        wanted: &[Arc<Prime>],
    ) -> Result<UnitReply, Unproved> {
        self.with_engine(&field.order, |engine| engine.units_and_generators(wanted, self.monitor))
    }

    fn points(&self, curve: &proof::elliptic::Question) -> Result<Vec<(Int, Int)>, Unproved> {
        points::independent(curve, &self.memory.hints, proof::Context { oracle: self, monitor: self.monitor })
    }

    fn parametrization(&self, question: &Question) -> Result<Vec<Element>, Unproved> {
        covering::parametrization(question, self.monitor)
    }

    fn runge_functions(&self, curve: &Bivariate) -> Result<Vec<Bivariate>, Unproved> {
        runge::functions(curve, self.monitor)
    }

    fn units(
        &self,
        equation: &ThueQuestion,
        field: &NumberField,
        wanted: &[Arc<Prime>],
    ) -> Result<UnitReply, Unproved> {
        if wanted.is_empty()
            && let Some(reply) =
                engine::units_from_solutions(&Form::homogenized(equation.form.clone()), field, self.monitor)?
        {
            return Ok(reply);
        }
        self.with_engine(&field.order, |engine| engine.units_and_generators(wanted, self.monitor))
    }
}

impl ClassGroupOracle for Search<'_> {
    fn roots_of_unity(&self, order: &Arc<Order>) -> Result<(usize, Element), Unproved> {
        self.with_engine(order, |engine| Ok(engine.roots_of_unity()))
    }

    fn class_relations(&self, order: &Arc<Order>, retry: bool) -> Result<ClassReply, Unproved> {
        self.with_engine(order, |engine| engine.all_relations(retry, self.monitor))
    }

    fn witnesses(&self, order: &Arc<Order>, primes: &[Arc<Prime>]) -> Result<Vec<Element>, Unproved> {
        self.with_engine(order, |engine| engine.witnesses(primes, self.monitor))
    }
}
