//! The flags that choose among methods.

use clap::Args;
use diophant::{InputError, Method, Options, RationalPoint};

#[derive(Args)]
pub struct Route {
    /// The route to take: auto, descent, bilu-hanrot, elliptic-log or subfield
    #[arg(long, value_name = "M", default_value = "auto")]
    method: Method,
    /// Rational points of the equation for elliptic-log, such as '(3, 5), (129/100, 383/1000)'
    #[arg(long, value_name = "POINTS", value_parser = points, allow_hyphen_values = true)]
    generators: Option<Points>,
    /// Run every method that applies, and fail if their answers differ
    #[arg(long)]
    cross_check: bool,
}

/// A list that is one argument.
#[derive(Clone)]
struct Points(Vec<RationalPoint>);

fn points(text: &str) -> Result<Points, InputError> {
    RationalPoint::parse_list(text).map(Points)
}

impl Route {
    pub fn apply(&self, options: Options) -> Options {
        let points = self.generators.iter().flat_map(|points| points.0.clone());
        options.method(self.method).generators(points).cross_check(self.cross_check)
    }
}
