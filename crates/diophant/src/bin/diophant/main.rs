//! The `diophant` command.

mod arguments;
mod divisors;
mod progress;
mod route;
mod tools;
mod verify;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;
use diophant::{Answer, Equation, Error, Status};
use serde::Serialize;

use arguments::{Command, Common, Explain, FieldArguments, SolveArguments};
use progress::ProgressLine;

const FAILURE: u8 = 1;
const BAD_INPUT: u8 = 2;
const INCOMPLETE: u8 = 3;

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Solve(arguments) => solve(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Divisors(command) => command.run(),
        Command::Field(arguments) => field(&arguments),
        Command::Tool(tool) => tool.run(),
    };
    match outcome {
        Ok(Status::Incomplete) => ExitCode::from(INCOMPLETE),
        Ok(_) => ExitCode::SUCCESS,
        Err(error) => {
            remark(&format!("error: {error}"));
            ExitCode::from(match error {
                Error::Input(_) | Error::UnreadableCertificate(_) => BAD_INPUT,
                Error::Stopped => INCOMPLETE,
                _ => FAILURE,
            })
        }
    }
}

fn solve(arguments: &SolveArguments) -> Result<Status, Error> {
    #[derive(Serialize)]
    struct Explained<'a> {
        #[serde(flatten)]
        answer: &'a Answer,
        #[serde(skip_serializing_if = "Option::is_none")]
        explanation: Option<&'a String>,
    }
    let equation = read_equation(&arguments.equation)?;
    // A long proof should not end in the discovery that there is nowhere to put it.
    if let Some(path) = &arguments.certificate
        && let Some(folder) = path.parent().filter(|folder| !folder.as_os_str().is_empty())
    {
        folder.metadata().map_err(|source| Error::Write { path: path.clone(), source })?;
    }
    let answer = ProgressLine::during(arguments.options(), |options| diophant::solve(&equation, options))?;
    let saved = arguments
        .certificate
        .as_ref()
        .map(|path| answer.certificate().map(|certificate| certificate.save(path)));
    let explanation = arguments.explain.and_then(|explain| answer.explanation(explain.style()));
    let text = || match (&explanation, arguments.explain) {
        (Some(latex), Some(Explain::Latex)) => {
            format!("% {}\n{latex}", answer.to_string().replace('\n', "\n% "))
        }
        (Some(plain), _) => format!("{}\n\n{plain}", for_people(&answer, &arguments.common)),
        (None, _) => for_people(&answer, &arguments.common),
    };
    print(&arguments.common, &Explained { answer: &answer, explanation: explanation.as_ref() }, text)?;
    match saved {
        Some(Some(outcome)) => outcome?,
        Some(None) => remark("No certificate was written, since the answer is incomplete."),
        None => {}
    }
    Ok(answer.status())
}

fn field(arguments: &FieldArguments) -> Result<Status, Error> {
    let polynomial = if arguments.polynomial == "-" {
        read_equation("-")?.to_string()
    } else {
        arguments.polynomial.clone()
    };
    let options = arguments.common.options().grh(arguments.hypothesis.grh());
    let answer = ProgressLine::during(options, |options| diophant::number_field(&polynomial, options))?;
    print(&arguments.common, &answer, || for_people(&answer, &arguments.common))?;
    Ok(answer.status)
}

fn read_equation(argument: &str) -> Result<Equation, Error> {
    Ok(if argument == "-" { Equation::read(io::stdin().lock())? } else { argument.parse()? })
}

/// The text of a result, cut short only where a person is reading it on a terminal.
fn for_people(result: &impl std::fmt::Display, common: &Common) -> String {
    let whole = result.to_string();
    let short = if common.full || !io::stdout().is_terminal() { return whole } else { format!("{result:#}") };
    if short == whole { whole } else { short + "\n(Cut short; --full shows everything.)" }
}

fn print(common: &Common, json: &impl Serialize, text: impl FnOnce() -> String) -> Result<(), Error> {
    let text = if common.json {
        serde_json::to_string(json).map_err(|error| Error::Internal(error.to_string()))?
    } else {
        text()
    };
    let mut output = io::stdout().lock();
    match writeln!(output, "{text}").and_then(|()| output.flush()) {
        // A reader that has seen enough, as `head` has, is no error.
        Err(source) if source.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::Write { path: "standard output".into(), source })
        }
        _ => Ok(()),
    }
}

/// Writes to standard error. If that is closed too, there is nobody left to tell.
fn remark(message: &str) {
    writeln!(io::stderr(), "{message}").ok();
}
