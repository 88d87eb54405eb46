//! Recording and playing back the replies that the subfield method needs.

use proof::subfield::SubfieldOracle;
use serde::{Deserialize, Serialize};

use super::{Recorder, Replies};

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SubfieldReplies {}

impl SubfieldReplies {
    pub fn is_empty(&self) -> bool {
        true
    }
}

impl SubfieldOracle for Replies {}

impl SubfieldOracle for Recorder<'_> {}
