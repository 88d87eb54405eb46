//! The subcommand on primitive divisors.

use clap::Subcommand;
use diophant::{Error, Status};

#[derive(Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self) -> Result<Status, Error> {
        match self {}
    }
}
