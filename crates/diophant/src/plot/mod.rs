//! A picture of a curve with its integer points.
