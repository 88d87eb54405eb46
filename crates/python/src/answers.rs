//! Solving, verifying and drawing one equation.

use std::path::PathBuf;

use diophant::{Answer, Certificate, Equation, Error, InputError, Integer, Options, Style};
use pyo3::prelude::*;

use crate::batch::job::json;
use crate::calls::{Failure, Settings, interruptible};

/// What a complete answer rests on.
#[pyclass(frozen, module = "diophant._native")]
pub struct Proof(Answer);

#[pymethods]
impl Proof {
    fn certificate(&self, py: Python) -> Option<String> {
        py.detach(|| self.0.certificate().map(|certificate| certificate.to_json()))
    }

    fn save(&self, py: Python, path: PathBuf) -> Result<(), Failure> {
        Ok(py.detach(|| self.0.certificate().map_or(Ok(()), |certificate| certificate.save(path)))?)
    }

    fn explanation(&self, py: Python, latex: bool) -> Option<String> {
        py.detach(|| self.0.explanation(if latex { Style::Latex } else { Style::Plain }))
    }
}

fn answered(
    py: Python,
    settings: Settings,
    work: impl FnOnce(&Options) -> Result<Answer, Error> + Send + 'static,
) -> Result<(String, Proof), Failure> {
    let options = settings.options()?;
    interruptible(py, move |stop| work(&options.stop_flag(stop)).map(|answer| (json(&answer), Proof(answer))))
}

#[pyfunction]
pub fn solve(py: Python, equation: String, settings: Settings) -> Result<(String, Proof), Failure> {
    answered(py, settings, move |options| diophant::solve(&equation.parse()?, options))
}

#[pyfunction]
pub fn verify(py: Python, certificate: String, settings: Settings) -> Result<(String, Proof), Failure> {
    answered(py, settings, move |options| Certificate::from_json(&certificate)?.verify(options))
}

#[pyfunction]
pub fn verify_file(py: Python, path: PathBuf, settings: Settings) -> Result<(String, Proof), Failure> {
    answered(py, settings, move |options| Certificate::load(path)?.verify(options))
}

/// The unknowns that the parser sees in a text.
#[pyfunction]
pub fn variables(py: Python, equation: String) -> Result<Vec<String>, Failure> {
    interruptible(py, move |_| Ok(equation.parse::<Equation>()?.variables().to_vec()))
}

#[pyfunction]
pub fn plot(
    py: Python,
    equation: String,
    points: Vec<Vec<String>>,
    caption: String,
) -> Result<String, Failure> {
    interruptible(py, move |_| {
        let points = points.iter().map(|point| integers(point)).collect::<Result<Vec<_>, InputError>>()?;
        Ok(equation.parse::<Equation>()?.plot(&points, &caption))
    })
}

pub fn integers(texts: &[String]) -> Result<Vec<Integer>, InputError> {
    texts.iter().map(|text| text.parse()).collect()
}
