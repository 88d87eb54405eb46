//! The search for subfields.

use proof::subfield::SubfieldOracle;

use crate::Search;

impl SubfieldOracle for Search<'_> {}
