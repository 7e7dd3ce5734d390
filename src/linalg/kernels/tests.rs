//! The kernels that the processor runs give the bits of the portable ones, and the values of plain loops.

use super::quad::Portable;
use super::*;
use crate::run::Random;
use std::vec::Vec;

/// Numbers of mixed sizes, a quarter of them zero.
fn numbers(random: &mut Random, len: usize) -> Vec<Real> {
    (0..len).map(|_| random.signed() * [0.0, 1e-3, 1.0, 1e3][random.below(4)]).collect()
}

fn assert_same_bits(a: &[Real], b: &[Real]) {
    assert!(a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.to_bits() == b.to_bits()), "{a:?} {b:?}");
}

#[test]
fn vector_kernels_agree() {
    let random = &mut Random::new(1);
    for len in 0..70 {
        let a = numbers(random, len);
        let b = numbers(random, len);
        let (sum, size) = dot_and_size(&a, &b);
        let portable = vectors::dot_and_size::<Portable>(&a, &b);
        assert_same_bits(&[dot(&a, &b), sum, size], &[vectors::dot::<Portable>(&a, &b), portable.0, portable.1]);
        let plain: Real = a.iter().zip(&b).map(|(a, b)| a * b).sum();
        assert!((dot(&a, &b) - plain).abs() <= 1e-14 * size && (sum - plain).abs() <= 1e-14 * size);
        assert_eq!(largest(&a), a.iter().copied().fold(-INFINITY, Real::max));
        assert_eq!(largest_magnitude(&a), a.iter().fold(0.0, |most, a| a.abs().max(most)));
        assert_eq!(best_index([&a], score!([], |a| a)), (largest(&a) > 0.0).then(|| index_of_largest(&a)));

        let formula = score!([], |a, b| a.below(b).choose(a.abs() / b, b.signed_by(a) - a));
        let plain = (0..len)
            .map(|i| if a[i] < b[i] { a[i].abs() / b[i] } else { b[i] * a[i].signum() - a[i] })
            .fold(0.0, Real::max);
        assert_eq!([highest_score([&a, &b], formula), scans::portable::<false, 2>(&[&a, &b], formula)], [plain; 2]);

        let mut x = a.clone();
        let mut y = b.clone();
        rotate(&mut x, &mut y, 0.6, 0.8);
        add_scaled(&mut x, 0.3, &b);
        add_scaled_and_size(&mut x, &mut y, -0.7, &a);
        assert_eq!(x, (0..len).map(|i| a[i] * 0.6 + b[i] * 0.8 + 0.3 * b[i] + -0.7 * a[i]).collect::<Vec<_>>());
        assert_eq!(y, (0..len).map(|i| b[i] * 0.6 + a[i] * -0.8 + (0.7 * a[i]).abs()).collect::<Vec<_>>());

        assert!(all_finite(&a));
        for (i, bad) in (0..len).zip([Real::NAN, INFINITY].into_iter().cycle()) {
            let mut spoiled = a.clone();
            spoiled[i] = bad;
            assert!(!all_finite(&spoiled));
        }
    }
}

#[test]
fn matrix_kernels_agree() {
    let random = &mut Random::new(2);
    for (rows, cols) in (0..14).flat_map(|rows| (1..22).map(move |cols| (rows, cols))) {
        let data = numbers(random, rows * cols);
        let u = numbers(random, rows);
        let v = numbers(random, cols);
        let matrix = Block::new(&data, rows, cols, cols);
        let mut product = u.clone();
        let mut transposed = v.clone();
        multiply(&mut product, matrix, &v);
        multiply_transposed(&mut transposed, matrix, &u);
        assert_same_bits(&product, &(0..rows).map(|i| vectors::dot::<Portable>(&v, matrix.row(i))).collect::<Vec<_>>());
        let column_sum = |j| (0..rows).fold(0.0, |sum, i| sum + u[i] * data[i * cols + j]);
        assert_eq!(transposed, (0..cols).map(column_sum).collect::<Vec<_>>());

        let expected: Vec<_> = (0..rows * cols).map(|k| data[k] + u[k / cols] * v[k % cols]).collect();
        let mut copies = [(); 4].map(|()| data.clone());
        let [plain, normed, portable, overlapped] =
            &mut copies.each_mut().map(|data| Table::new(data, rows, cols, cols));
        let mut norms = u.clone();
        let mut portable_norms = u.clone();
        let mut overlaps = std::vec![0.0; cols];
        assert_eq!(add_outer(plain, &u, &v), u.iter().filter(|u| **u != 0.0).count());
        if cols % 4 != 0 {
            assert_eq!(plain.entries(), expected);
            continue;
        }
        add_outer_with_norms(normed, &u, &v, &mut norms);
        tables::add_outer_with_norms::<Portable>(portable, &u, &v, &mut portable_norms);
        add_outer_with_overlaps(overlapped, &u, &v, &mut overlaps);
        assert_same_bits(&norms, &portable_norms);
        assert!((0..rows).all(|i| u[i] == 0.0 || (norms[i] - dot(&normed[i], &normed[i])).abs() <= 1e-14 * norms[i]));
        assert_eq!(overlaps, transposed);
        assert!(copies.iter().all(|copy| *copy == expected));
    }
}

#[test]
fn scalar_kernels_agree() {
    /// Every kernel in turn, each on what the last ones left.
    macro_rules! results {
        ($kernels:ident, $rows:expr, $cols:expr) => {{
            let random = &mut Random::new(3);
            let [mut data, mut u, mut v, mut w] = [$rows * $cols, $rows, $cols, $cols].map(|len| numbers(random, len));
            let mut table = Table::new(&mut data, $rows, $cols, $cols);
            let mut norms = u.clone();
            let mut pivot_counts = [0; 4];
            if $cols % 4 == 0 {
                let mut row = numbers(random, $cols);
                let mut listed = std::vec![0; $cols / 4];
                row[..4].fill(1e-15);
                let quads = $kernels::scale_pivot_row(&mut row, 0.3, 1e-14, &mut v, &mut w, &mut listed);
                pivot_counts = [
                    quads,
                    $kernels::add_outer_with_norms(&mut table, &u, &w, &mut norms),
                    $kernels::add_outer_with_overlaps(&mut table, &u, &v, &mut w),
                    $kernels::add_sparse_outer(&mut table, &u, &row, &listed[..quads], &mut norms, &mut w),
                ];
                $kernels::update_column_weights(&mut v, &row, &mut w, 1.7);
            }
            let counts = [
                $kernels::add_outer(&mut table, &u, &v),
                $kernels::add_rows(&mut v, table.view(), &u),
                [1.0, Real::NAN, INFINITY].iter().filter(|last| $kernels::all_finite(&[1.0, **last])).count(),
            ];
            $kernels::multiply(&mut u, table.view(), &v);
            $kernels::rotate(&mut v, &mut w, 0.6, 0.8);
            $kernels::add_scaled(&mut v, 0.3, &w);
            let (sum, size) = $kernels::dot_and_size(&v, &w);
            let extremes = [$kernels::largest(&v), $kernels::largest(&[-0.0, 0.0]), $kernels::largest_magnitude(&v)];
            $kernels::add_scaled_and_size(&mut v, &mut w, -0.7, &numbers(random, $cols));
            let sums = [$kernels::dot(&v, &w), sum, size];
            let counts: Vec<_> = counts.iter().chain(&pivot_counts).map(|count| *count as Real).collect();
            [&data[..], &u, &v, &w, &norms, &extremes, &sums, &counts].concat()
        }};
    }
    use crate::linalg::kernels as hosted;
    for (rows, cols) in (0..7).flat_map(|rows| (1..40).map(move |cols| (rows, cols))) {
        assert_same_bits(&results!(scalar, rows, cols), &results!(hosted, rows, cols));
        let random = &mut Random::new(rows as u64);
        let a = numbers(random, cols);
        let b = numbers(random, cols);
        let columns = [&a[..], &b];
        let formula = score!([], |a, b| a.below(b).choose(a.abs() / b, b.signed_by(a) - a));
        assert_same_bits(&[lane::highest_score(&columns, formula)], &[highest_score(columns, formula)]);
        assert_eq!(lane::best_index(&columns, formula), best_index(columns, formula));
        assert_same_bits(&[lane::highest_score(&columns, formula)], &[scans::portable::<false, 2>(&columns, formula)]);
        assert_eq!(lane::best_index(&columns, formula), scans::index_in(scans::portable::<true, 2>(&columns, formula)));
    }
}

#[test]
fn the_norm_survives_huge_and_tiny_entries() {
    for size in [1e-300, 1.0, 1e300] {
        assert!((norm(&[3.0 * size, -4.0 * size]) / size - 5.0).abs() < 1e-14);
    }
}

#[test]
fn runs_of_zeros_are_passed_over_and_nothing_else() {
    let random = &mut Random::new(5);
    for len in 0..200 {
        let values: Vec<Real> = (0..len).map(|_| if random.chance(0.05) { random.signed() } else { -0.0 }).collect();
        let above: Vec<u32> = (0..len as u32).filter(|&i| values[i as usize].abs() > 0.1).collect();
        for list_with in [list_above, listing::list_above::<Portable>, scalar::list_above] {
            let mut list = std::vec![0; len + 3];
            let count = list_with(&values, 0.1, &mut list);
            assert_eq!(list[..count], above);
        }
        let [mut sums, mut sizes] = [(); 2].map(|()| std::vec![1.0; len]);
        add_scaled_and_size(&mut sums, &mut sizes, 2.0, &values);
        assert!((0..len).all(|i| sums[i] == 1.0 + 2.0 * values[i] && sizes[i] == 1.0 + 2.0 * values[i].abs()));
    }
}

#[test]
fn an_update_and_a_product_agree_in_one_pass_or_two() {
    let random = &mut Random::new(6);
    for (rows, cols) in (0..11).flat_map(|rows| [4, 8, 20].map(|cols| (rows, cols))) {
        let [data, u, v, start, weights] = [rows * cols, rows, cols, cols, rows].map(|len| numbers(random, len));
        let (mut updated, mut product) = (data.clone(), start.clone());
        add_outer(&mut Table::new(&mut updated, rows, cols, cols), &u, &v);
        add_rows(&mut product, Block::new(&updated, rows, cols, cols), &weights);
        for in_one_pass in [add_outer_then_rows, tables::add_outer_then_rows::<Portable>, scalar::add_outer_then_rows] {
            let (mut entries, mut sum) = (data.clone(), start.clone());
            in_one_pass(&mut Table::new(&mut entries, rows, cols, cols), &u, &v, &mut sum, &weights);
            assert_eq!((&entries, &sum), (&updated, &product));
        }
    }
}
