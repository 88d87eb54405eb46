//! Thue equations of high degree.

/// The further hints that the subfield method needs.
pub trait SubfieldOracle: Sync {}
