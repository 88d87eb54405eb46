//! The subcommand that checks a certificate.

use std::path::PathBuf;

use clap::Args;
use diophant::{Certificate, Error, Status};

use crate::arguments::Common;
use crate::progress::ProgressLine;
use crate::{for_people, print};

#[derive(Args)]
pub struct VerifyArguments {
    /// The certificate
    pub file: PathBuf,
    #[command(flatten)]
    pub common: Common,
}

pub fn run(arguments: &VerifyArguments) -> Result<Status, Error> {
    let certificate = Certificate::load(&arguments.file)?;
    let answer = ProgressLine::during(arguments.common.options(), |options| certificate.verify(options))?;
    let text = || {
        format!(
            "Verified. The equation {} has, in integers:\n{}",
            answer.equation(),
            for_people(&answer, &arguments.common)
        )
    };
    print(&arguments.common, &answer, text)?;
    Ok(answer.status())
}
