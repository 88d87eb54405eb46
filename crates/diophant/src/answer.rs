//! The result of solving an equation.

use std::fmt;
use std::sync::Arc;

use proof::Assumption;
use proof::problem::Collector;
use serde::{Deserialize, Serialize};

use crate::certificate::Replies;
use crate::notation::counted;
use crate::{Certificate, CrossCheck, Equation, Family, Grh, Integer, Method, MordellWeil, Style, explain};

/// How far an answer is known to be complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// Complete, with no unproved hypothesis.
    Proved,
    /// Complete if the generalised Riemann hypothesis holds.
    Grh,
    /// Everything listed is right, and there may be more.
    Incomplete,
}

impl Status {
    pub(crate) fn assuming(assumption: Assumption) -> Status {
        match assumption {
            Assumption::None => Status::Proved,
            Assumption::Grh => Status::Grh,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Status::Proved => "proved",
            Status::Grh => "grh",
            Status::Incomplete => "incomplete",
        })
    }
}

/// The solutions of an equation, and how far they are known to be all.
///
/// It serialises to the JSON of `diophant solve --json`, and displays as that command's text. The
/// alternate display, `{:#}`, cuts long lists and long numbers short.
#[derive(Clone)]
pub struct Answer {
    pub(crate) equation: Equation,
    pub(crate) status: Status,
    pub(crate) reason: Option<String>,
    pub(crate) finite: Option<bool>,
    pub(crate) solutions: Vec<Vec<Integer>>,
    pub(crate) families: Vec<Family>,
    pub(crate) method: String,
    pub(crate) cross_checks: Vec<CrossCheck>,
    pub(crate) route: (Method, Grh),
    pub(crate) collector: Arc<Collector>,
    pub(crate) replies: Arc<Replies>,
}

impl Answer {
    /// The equation as it was understood.
    pub fn equation(&self) -> &Equation {
        &self.equation
    }

    /// Whether the solutions and the families are known to be all.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Why the proof stopped and what was searched, if the answer is incomplete.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// Whether there are finitely many solutions without a bound, if that is known.
    pub fn finite(&self) -> Option<bool> {
        self.finite
    }

    /// The solutions in numerical order, with one coordinate for each unknown. With a bound they
    /// include the members of the families.
    pub fn solutions(&self) -> &[Vec<Integer>] {
        &self.solutions
    }

    /// The infinite families. With the solutions, they give every solution.
    pub fn families(&self) -> &[Family] {
        &self.families
    }

    /// The methods that settled it, joined by `+`.
    pub fn method(&self) -> &str {
        &self.method
    }

    /// The rank and the generators, if the proof went by the elliptic logarithms of one curve. They
    /// have the status of the answer.
    pub fn mordell_weil(&self) -> Option<MordellWeil> {
        MordellWeil::of(&self.equation, &self.collector).filter(|_| self.status != Status::Incomplete)
    }

    /// The methods that were compared, if a cross-check was asked for.
    pub fn cross_checks(&self) -> &[CrossCheck] {
        &self.cross_checks
    }

    /// The evidence for a complete answer.
    pub fn certificate(&self) -> Option<Certificate> {
        (self.status != Status::Incomplete).then(|| Certificate::of(self))
    }

    /// The proof of a complete answer, with this equation's own numbers.
    pub fn explanation(&self, style: Style) -> Option<String> {
        (self.status != Status::Incomplete).then(|| explain::explain(self, style))
    }

    /// The conditions beside the equation, as in ` with x, y > 0`.
    pub(crate) fn conditions(&self) -> String {
        let (problem, variables) = (&self.collector.problem, self.equation.variables());
        let sizes: Vec<String> = variables.iter().map(|name| format!("|{name}|")).collect();
        let positive = problem.positive.then(|| format!("{} > 0", variables.join(", ")));
        let conditions: Vec<String> = positive
            .into_iter()
            .chain(problem.box_size.iter().map(|size| format!("{} <= {size}", sizes.join(", "))))
            .collect();
        if conditions.is_empty() { String::new() } else { format!(" with {}", conditions.join(" and ")) }
    }

    /// The solutions and families, without the verdict.
    pub(crate) fn write_lists(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (variables, conditions) = (tuple(self.equation.variables()), self.conditions());
        let found = if self.status == Status::Incomplete { " found" } else { "" };
        let bounded = self.collector.problem.box_size.is_some();
        if !self.solutions.is_empty() {
            writeln!(f, "{} {variables}{conditions}{found}:", counted(self.solutions.len(), "solution"))?;
            write_list(f, self.solutions.iter().map(|solution| tuple(solution)))?;
        } else if self.families.is_empty() || bounded {
            writeln!(f, "No solutions{conditions}{found}.")?;
        }
        if !self.families.is_empty() {
            let count = counted(
                self.families.len(),
                if self.families.iter().any(Family::is_finite) { "family" } else { "infinite family" },
            );
            match (bounded, self.solutions.is_empty()) {
                (true, _) => writeln!(f, "Without the bound, {count}:")?,
                (false, true) => writeln!(f, "{count} of solutions{conditions}{found}:")?,
                (false, false) => writeln!(f, "and {count}:")?,
            }
            write_list(f, self.families.iter().map(Family::to_string))?;
        }
        Ok(())
    }
}

pub(crate) fn tuple(items: &[impl ToString]) -> String {
    let text = items.iter().map(ToString::to_string).collect::<Vec<String>>().join(", ");
    if items.len() == 1 { text } else { format!("({text})") }
}

/// One item to a line, or for a long list as many as fit.
fn write_list(f: &mut fmt::Formatter, items: impl ExactSizeIterator<Item = String>) -> fmt::Result {
    const LONG: usize = 60;
    const SHOWN: usize = 400;
    const WIDTH: usize = 100;
    let (count, mut line) = (items.len(), String::new());
    let hidden = if f.alternate() { count.saturating_sub(SHOWN) } else { 0 };
    for (position, item) in
        items.enumerate().filter(|(position, _)| !(SHOWN / 2 + 1..SHOWN / 2 + hidden).contains(position))
    {
        let item = match f.alternate() {
            true if hidden > 0 && position == SHOWN / 2 => format!("... {hidden} more ..."),
            true => shorten_numbers(&item),
            false => item,
        };
        if !line.is_empty() && (count <= LONG || line.len() + item.len() + 2 > WIDTH) {
            writeln!(f, "{}", std::mem::take(&mut line))?;
        }
        line = line + "  " + &item;
    }
    writeln!(f, "{line}")
}

/// Cuts the middle out of each very long run of digits.
pub(crate) fn shorten_numbers(text: &str) -> String {
    const LONGEST: usize = 80;
    let runs = text
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
        .map(String::from_utf8_lossy);
    let shorten = |run: std::borrow::Cow<str>| match run.len() {
        length if length > LONGEST && run.starts_with(|c: char| c.is_ascii_digit()) => {
            format!("{}...[{length} digits]...{}", &run[..16], &run[length - 16..])
        }
        _ => run.into_owned(),
    };
    runs.map(shorten).collect()
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write_lists(f)?;
        if let Some(group) = self.mordell_weil().filter(|_| self.route.0 == Method::EllipticLog) {
            let curve = if group.curve == self.equation.to_string() {
                "curve".into()
            } else {
                format!("Jacobian {}", group.curve)
            };
            writeln!(
                f,
                "The {curve} has rank {}{}",
                group.rank,
                if group.rank == 0 { "." } else { ", with the generators:" }
            )?;
            if group.rank > 0 {
                write_list(f, group.generators.iter().map(ToString::to_string))?;
            }
        }
        if !self.cross_checks.is_empty() {
            writeln!(f, "{}", crate::cross_check::summary(&self.cross_checks))?;
        }
        match self.status {
            Status::Proved => f.write_str("Proved complete."),
            Status::Grh => f.write_str("Complete if the generalised Riemann hypothesis holds. --unconditional insists on a proof without it."),
            Status::Incomplete => write!(f, "Incomplete, so there may be more: {}.", self.reason().unwrap_or_default()),
        }
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Answer for {}: {self:#}", self.equation)
    }
}

impl Serialize for Answer {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a> {
            equation: String,
            variables: &'a [String],
            #[serde(skip_serializing_if = "Option::is_none")]
            bound: Option<&'a arith::Int>,
            #[serde(skip_serializing_if = "std::ops::Not::not")]
            positive: bool,
            status: Status,
            #[serde(skip_serializing_if = "Option::is_none")]
            reason: Option<&'a str>,
            finite: Option<bool>,
            solutions: &'a [Vec<Integer>],
            families: &'a [Family],
            method: &'a str,
            #[serde(flatten)]
            mordell_weil: Option<MordellWeil>,
            #[serde(skip_serializing_if = "<[_]>::is_empty")]
            cross_checks: &'a [CrossCheck],
        }
        let fields = Fields {
            equation: self.equation.to_string(),
            variables: self.equation.variables(),
            bound: self.collector.problem.box_size.as_ref(),
            positive: self.collector.problem.positive,
            status: self.status,
            reason: self.reason(),
            finite: self.finite,
            solutions: &self.solutions,
            families: &self.families,
            method: &self.method,
            mordell_weil: self.mordell_weil(),
            cross_checks: &self.cross_checks,
        };
        fields.serialize(serializer)
    }
}
