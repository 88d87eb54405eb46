//! The flags that choose among methods.

use clap::Args;
use diophant::{Method, Options};

#[derive(Args)]
pub struct Route {
    /// The route to take: auto, descent, bilu-hanrot, elliptic-log or subfield
    #[arg(long, value_name = "M", default_value = "auto")]
    method: Method,
}

impl Route {
    pub fn apply(&self, options: Options) -> Options {
        options.method(self.method)
    }
}
