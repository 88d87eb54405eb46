//! A small element in a class modulo p-th powers.

use arith::{Int, Matrix, Real};
use field::{Element, Order};
use proof::curves::bilu_hanrot::class::{block_diagonal, root_lattice};
use proof::curves::covering::Question;
use proof::lattice::Reduced;
use proof::precision::refine;
use proof::{Monitor, Unproved, limits};

/// An element w and an integer d for which the class times (w/d)^p is a small algebraic integer.
pub fn multiplier(question: &Question, monitor: &Monitor) -> Result<(Element, Int), Unproved> {
    let (p, mut blocks) = (question.descent.prime, Vec::new());
    for (order, part) in question.algebra.split(question.class) {
        let (lattice, denominator) = root_lattice(order, part, p, question.known_primes)?;
        let shortest = shortest(order, part, p, &lattice, monitor)?;
        blocks.push((shortest, denominator));
    }
    let (rows, denominator) = block_diagonal(&blocks);
    let mut starts = vec![Int::ZERO; rows.len()];
    blocks.iter().fold(0, |start, (block, _)| {
        starts[start] = Int::ONE;
        start + block.len()
    });
    Ok((rows.combine(&starts), denominator))
}

/// A basis of the lattice whose first vector w makes the conjugates of class·w^p small.
fn shortest(
    order: &Order,
    class: &[Int],
    p: usize,
    lattice: &Matrix,
    monitor: &Monitor,
) -> Result<Matrix, Unproved> {
    let size = order.degree() * class.iter().map(Int::bits).max().unwrap_or(0) + lattice.bits();
    refine(monitor, 2 * size + 256, limits::PRECISION, |precision| {
        let embeddings = order.embeddings(precision);
        let weights: Vec<Real> =
            embeddings.logs(class).into_iter().map(|log| (log / p as i64).exp()).collect();
        let row = |vector: &Element| {
            let parts = |(place, weight): (usize, &Real)| {
                let value = embeddings.value(vector, place);
                [value.re * weight, value.im * weight]
            };
            weights.iter().enumerate().flat_map(parts).collect()
        };
        Ok(Reduced::new(&lattice.iter().map(row).collect::<Vec<_>>(), precision / 4)?.change * lattice)
    })
}
