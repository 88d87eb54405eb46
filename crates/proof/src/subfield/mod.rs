//! Thue equations of high degree, with the units of a subfield. The derivation is in `docs/subfields.md`.

pub mod cyclotomic;
pub mod relative_form;
pub mod survey;

use std::sync::Arc;

use algebra::Form;
use arith::Int;
use field::{Element, Order, Prime};
use serde::{Deserialize, Serialize};

use crate::number_field::NumberField;
use crate::number_field::units::UnitSystem;
use crate::oracle::{OrderReply, ThueQuestion, UnitReply};
use crate::task::Route;
use crate::thue::bound::{BakerRecord, bound_by_survey};
use crate::thue::ideals::Ideals;
use crate::{Context, Unproved, limits};
use relative_form::RelativeForm;

/// From this degree on, the units of the whole field cost more than a look for a subfield.
const DEAR_DEGREE: usize = 12;
/// So they do at any degree, if the discriminant may have this many bits.
const DEAR_DISCRIMINANT_BITS: usize = 100;

/// The further hints that the subfield method needs.
pub trait SubfieldOracle: Sync {
    /// A factor of the form over a proper subfield of degree 3 or more, if one is known. Its order is
    /// maximal at the given primes and at every prime that later replies use.
    fn subfield(&self, _equation: &ThueQuestion, _primes: &[Int]) -> Result<Option<SubfieldReply>, Unproved> {
        Ok(None)
    }

    /// Independent units of full rank, and a generator of some power of each wanted prime.
    fn subfield_units(&self, _order: &Arc<Order>, _wanted: &[Arc<Prime>]) -> Result<UnitReply, Unproved> {
        Err(Unproved::NotFound("no units of the subfield are known".into()))
    }
}

/// A form P over a field of degree d, whose norm is F(1, 0)^(d − 1)·F.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SubfieldReply {
    /// Its root is one of its own polynomial.
    pub order: OrderReply,
    /// Those of P(x, 1), constant first. The last is F(1, 0).
    pub coefficients: Vec<Element>,
}

/// The degrees that a useful subfield of a field of this degree can have.
pub fn degrees(degree: usize) -> impl Iterator<Item = usize> {
    (3..degree.min(limits::FIELD_DEGREE + 1)).filter(move |&d| degree.is_multiple_of(d))
}

/// Whether to ask for a subfield of the field of this reduced form.
pub fn is_wanted(form: &Form, route: Route) -> bool {
    let degree = form.degree();
    let is_dear = degree >= DEAR_DEGREE || 2 * (degree - 1) * form.poly().bits() >= DEAR_DISCRIMINANT_BITS;
    degrees(degree).next().is_some() && route.takes_subfield(is_dear)
}

/// The checked units of a subfield, with generators for the primes of the ideals.
pub fn units(field: &NumberField, ideals: &Ideals, context: Context) -> Result<UnitSystem, Unproved> {
    let reply = context.oracle.subfield_units(&field.order, ideals.primes())?;
    UnitSystem::check(&field.order, ideals.primes(), reply, context)
}

/// A bound on |y| for all solutions.
pub fn bound(
    question: &ThueQuestion,
    factor: &RelativeForm,
    ideals: &Ideals,
    units: &UnitSystem,
    context: Context,
) -> Result<BakerRecord, Unproved> {
    bound_by_survey(question, factor.field(), ideals, units, context, |embeddings, logs| {
        survey::survey(question, factor, embeddings, logs, context.monitor)
    })
}
