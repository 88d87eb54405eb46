//! Each algorithm against a naive one.

use arith::{Int, Matrix, Poly};
use diophant_algebra::elimination::{RowLattice, SparseRow};
use diophant_algebra::{Basis, Form, Point, Sublattice, congruence, continued_fraction, root_tree};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn box_points(size: i64) -> impl Iterator<Item = Point> {
    (-size..=size).flat_map(move |x| (-size..=size).map(move |y| Point::new(x, y)))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn leaves_hold_every_point_with_that_valuation(
        coefficients in vec((-9i64..9, 0u32..4), 3..6), prime in prop::sample::select(vec![2i64, 3, 5]), exponent in 0usize..8,
    ) {
        let words: Vec<i64> = coefficients.iter().map(|&(a, k)| a * prime.pow(k)).collect();
        let form = Form::new(Poly::from_words(&words).primitive_part(), words.len() - 1);
        prop_assume!(!form.poly().is_zero());
        let prime = Int::from(prime);
        let leaves = root_tree::leaves(&form, &prime, exponent);
        for leaf in &leaves {
            prop_assert_eq!(form.on(&leaf.basis()).poly().content().remove(&prime).0, exponent);
        }
        for point in box_points(20) {
            let value = form.evaluate(&point);
            if !value.is_zero() && value.remove(&prime).0 == exponent {
                prop_assert!(leaves.iter().any(|leaf| leaf.contains(&point)), "{point:?}");
            }
        }
    }

    #[test]
    fn intersection_holds_the_common_points(s in -9i64..9, t in -9i64..9, a in 0u32..3, b in 0u32..3) {
        let two = Sublattice::spanned_by(&Basis::new(Point::new(s, 2i64.pow(a)), Point::new(2i64.pow(b), 0)));
        let three = Sublattice::spanned_by(&Basis::new(Point::new(3i64.pow(a), t), Point::new(0, 3i64.pow(b))));
        let both = two.intersect(&three);
        prop_assert!(box_points(30).all(|p| both.contains(&p) == (two.contains(&p) && three.contains(&p))));
    }

    #[test]
    fn close_fractions_are_all_found(a in -3000i64..3000, b in 1i64..900, limit in 1i64..25, tolerance in 0i64..25) {
        let found = continued_fraction::close_fractions(&a.into(), &b.into(), &limit.into(), &tolerance.into());
        prop_assert_eq!(found.is_some(), 2 * limit * tolerance < b);
        if let Some(found) = found {
            let naive: Vec<(Int, Int)> = (1..=limit)
                .flat_map(|q| (q * a / b - 2..=q * a / b + 2).map(move |p| (p, q)))
                .filter(|&(p, q)| (q * a - p * b).abs() <= tolerance && Int::from(p).gcd(&q.into()).is_one())
                .map(|(p, q)| (p.into(), q.into()))
                .collect();
            prop_assert_eq!(found.into_iter().map(|f| (f.numerator, f.denominator)).collect::<Vec<_>>(), naive);
        }
    }

    #[test]
    fn congruence_solutions_have_the_right_index(entries in vec(-20i64..20, 6), modulus in 1i64..30) {
        let (matrix, m) = (Matrix::from_fn(2, 3, |i, j| entries[3 * i + j].into()), Int::from(modulus));
        let basis = congruence::solutions(&matrix, &m);
        prop_assert!(m.divides(&(&basis * &matrix).content()));
        let solves = |k: &i64| matrix.combine(&[(k / modulus).into(), (k % modulus).into()]).iter().all(|a| m.divides(a));
        prop_assert_eq!(congruence::index(&basis) * (0..modulus * modulus).filter(solves).count() as i64, m.square());
    }

    #[test]
    fn row_lattice_agrees_with_the_smith_form(entries in vec(prop::sample::select(vec![0, 0, 0, 1, -1, 2, 2, 6]), 35), scale in 1i32..4) {
        let entry = |i: usize, j: usize| entries[5 * i + j] * if j < 2 { scale } else { 1 };
        let dense = Matrix::from_fn(7, 5, |i, j| entry(i, j).into());
        let rows: Vec<SparseRow> = (0..7).map(|i| (0..5).map(|j| (j, entry(i, j))).collect()).collect();
        let smith: Vec<Int> = dense.elementary_divisors().into_iter().rev().filter(|d| !d.is_one()).collect();
        let Ok(lattice) = RowLattice::new(&rows, 5) else {
            prop_assert!(smith[0].is_zero());
            return Ok(());
        };
        prop_assert_eq!(lattice.quotient(), smith);
        let kernel = Matrix::new(lattice.kernel(), 7);
        prop_assert!((&kernel * &dense).content().is_zero());
        prop_assert_eq!(kernel.elementary_divisors(), [Int::ONE, Int::ONE]);
        let (order, combination) = lattice.express(&[vec![(1, 1), (4, -2)]]).remove(0);
        prop_assert_eq!(dense.combine(&combination), [0, 1, 0, 0, -2].map(|a| &order * a));
        let (kernel, shortfall) = lattice.kernel_mod(&2.into());
        prop_assert_eq!(shortfall, 5 - dense.echelon_mod(&2.into()).len());
        prop_assert!(Int::from(2).divides(&(Matrix::new(kernel, 7) * &dense).content()));
    }
}
