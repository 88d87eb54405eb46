//! Orders of number fields, their ideals and embeddings; quadratic and cyclic fields, and extensions.
//! **Internal to `diophant`: this interface may change in any release.**

pub mod cyclic;
mod decomposition;
mod embeddings;
pub mod extension;
mod ideal;
mod order;
mod prime;
pub mod quadratic;

use arith::Int;

pub use decomposition::NotMaximal;
pub use embeddings::Embeddings;
pub use ideal::Ideal;
pub use order::{NotAnOrder, Order};
pub use prime::{Prime, PrimeId};

/// An element of an order, by its coordinates on the order's basis.
pub type Element = Vec<Int>;

/// An element in factored form: pairs of a position in some list of elements and an exponent.
pub type Product = Vec<(usize, Int)>;
