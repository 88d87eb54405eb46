//! Thue equations of high degree and primitive divisors, as users meet them.

mod certificates;
mod command;
mod equations;
mod sequences;

use std::ops::RangeInclusive;

use diophant::{Answer, Options, Status, primitive_divisors};

fn solve(equation: &str, options: &Options) -> Answer {
    diophant::solve(&equation.parse().unwrap(), options).unwrap()
}

#[track_caller]
fn terms(indices: RangeInclusive<u64>) -> primitive_divisors::Answer {
    let answer = primitive_divisors::solve(indices, &Options::new()).unwrap();
    assert_eq!(answer.status(), Status::Proved, "{answer}");
    answer
}
