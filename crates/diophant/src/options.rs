//! What a caller may ask for beside the equation.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use proof::number_field::class_group::Policy;
use proof::task::Route;
use serde::{Deserialize, Serialize};

use crate::{InputError, Integer, RationalPoint};

/// When a proof may assume the generalised Riemann hypothesis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Grh {
    /// Only where the size of the problem makes a proof without it far dearer.
    #[default]
    WhenFarCheaper,
    /// From the start.
    Assume,
    /// Never.
    Never,
}

impl Grh {
    pub(crate) fn policy(self) -> Policy {
        match self {
            Grh::WhenFarCheaper => Policy::Prove,
            Grh::Assume => Policy::AssumeGrh,
            Grh::Never => Policy::Unconditional,
        }
    }
}

/// The route to take, where an equation has several.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Choose by the shape of the equation.
    #[default]
    Auto,
    /// Take a curve a·y^m = f(x) through Thue equations wherever that is possible.
    Descent,
    /// Solve a curve a·y^m = f(x) by the method of Bilu and Hanrot.
    BiluHanrot,
    /// Solve a curve of genus 1 by elliptic logarithms.
    EllipticLog,
    /// Solve a Thue equation with the units of a subfield.
    Subfield,
    /// Solve a Thue equation with the units of its whole field.
    Thue,
}

impl Method {
    pub(crate) fn route(self) -> Route {
        match self {
            Method::Auto => Route::Auto,
            Method::Descent => Route::Descent,
            Method::BiluHanrot => Route::BiluHanrot,
            Method::EllipticLog => Route::EllipticLog,
            Method::Subfield => Route::Subfield,
            Method::Thue => Route::Thue,
        }
    }
}

/// Reads the names that `--method` takes.
impl FromStr for Method {
    type Err = InputError;

    fn from_str(name: &str) -> Result<Method, InputError> {
        let deserializer = serde::de::value::StrDeserializer::<serde::de::value::Error>::new(name);
        Method::deserialize(deserializer)
            .map_err(|error| InputError::new(error.to_string().replace("variant", "method")))
    }
}

/// How far running work has come.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in words.
    pub stage: String,
    /// The steps of this stage that are done.
    pub done: u64,
    /// Its steps in all, if their number is known.
    pub total: Option<u64>,
    /// The time since the call began.
    pub elapsed: Duration,
    /// An estimate of the time that this stage still needs.
    pub remaining: Option<Duration>,
}

type Listener = Arc<dyn Fn(&Progress) + Send + Sync>;

/// Settings for one call. Each method returns the changed settings.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) bound: Option<Integer>,
    pub(crate) positive: bool,
    pub(crate) method: Method,
    pub(crate) generators: Vec<RationalPoint>,
    pub(crate) cross_check: bool,
    pub(crate) grh: Grh,
    pub(crate) timeout: Option<Duration>,
    pub(crate) threads: Option<usize>,
    pub(crate) stop_flag: Option<Arc<AtomicBool>>,
    pub(crate) listener: Option<Listener>,
}

impl Options {
    /// All solutions, proved, on all cores and with no time limit.
    pub fn new() -> Options {
        Options::default()
    }

    /// Asks for the solutions with |x| and |y| up to the bound. The status then speaks of that box.
    pub fn bound(self, bound: impl Into<Integer>) -> Options {
        Options { bound: Some(bound.into()), ..self }
    }

    /// Keeps only the solutions whose unknowns are all positive.
    pub fn positive(self, positive: bool) -> Options {
        Options { positive, ..self }
    }

    /// Chooses the route.
    pub fn method(self, method: Method) -> Options {
        Options { method, ..self }
    }

    /// Offers rational points of the equation to the method of elliptic logarithms. They are checked,
    /// and need be neither independent nor enough.
    pub fn generators(self, points: impl IntoIterator<Item = RationalPoint>) -> Options {
        Options { generators: points.into_iter().collect(), ..self }
    }

    /// Runs every method that applies. If their answers differ, the call fails with an internal error.
    pub fn cross_check(self, cross_check: bool) -> Options {
        Options { cross_check, ..self }
    }

    /// Says when GRH may be assumed.
    pub fn grh(self, grh: Grh) -> Options {
        Options { grh, ..self }
    }

    /// Gives up after this long, with what has been found.
    ///
    /// The call returns within about a second of that. A single step inside FLINT cannot be
    /// interrupted, and is then left to end on its own thread.
    pub fn timeout(self, timeout: Duration) -> Options {
        Options { timeout: Some(timeout), ..self }
    }

    /// Uses this many threads; 0 means one for each core.
    pub fn threads(self, threads: usize) -> Options {
        Options { threads: Some(threads).filter(|&threads| threads > 0), ..self }
    }

    /// Gives up, as after a timeout, once the flag is set.
    pub fn stop_flag(self, flag: Arc<AtomicBool>) -> Options {
        Options { stop_flag: Some(flag), ..self }
    }

    /// Calls the listener on the calling thread, about ten times a second while work goes on.
    pub fn on_progress(self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Options {
        Options { listener: Some(Arc::new(listener)), ..self }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Options")
            .field("bound", &self.bound)
            .field("positive", &self.positive)
            .field("method", &self.method)
            .field("generators", &self.generators)
            .field("cross_check", &self.cross_check)
            .field("grh", &self.grh)
            .field("timeout", &self.timeout)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}
