//! The kernels for a processor with no vector unit.
//!
//! Loops go by quads, which spreads their overhead over four numbers. In double precision each sum keeps the order of
//! the vector kernels' lanes, and so their bits. Single precision has no other kernels, and sums from left to right.

use crate::linalg::{Block, Table};
use crate::real::*;

/// Runs a statement for each lane of a quad. A compiler that optimises for size would not unroll the loop.
macro_rules! each_lane {
    (|$lane:ident| $statement:expr) => {
        each_lane!($lane, $statement, 0 1 2 3)
    };
    ($lane:ident, $statement:expr, $($number:literal)*) => {{
        $({
            let $lane: usize = $number;
            $statement;
        })*
    }};
}
pub(super) use each_lane;

/// Runs a statement for each of the up to three entries that whole quads leave over.
macro_rules! each_in_tail {
    ($tail:expr, |$lane:ident| $statement:expr) => {
        if !$tail.is_empty() {
            each_lane!($lane, if $lane < $tail.len() { $statement }, 0 1 2)
        }
    };
}

/// Running sums for the terms of whole quads.
#[derive(Clone, Copy)]
struct Sums([Real; 4]);

impl Sums {
    const ZERO: Self = Self([0.0; 4]);

    #[inline(always)]
    fn add(&mut self, lane: usize, term: Real) {
        self.0[if IS_SINGLE { 0 } else { lane }] += term;
    }

    #[inline(always)]
    fn total(self) -> Real {
        let [a, b, c, d] = self.0;
        if IS_SINGLE { a } else { (a + c) + (b + d) }
    }
}

/// The running sums of a dot product. In double precision, even and odd quads have sums of their own.
#[derive(Clone, Copy)]
struct Product(Sums, Sums);

impl Product {
    const ZERO: Self = Self(Sums::ZERO, Sums::ZERO);

    #[inline(always)]
    fn add(&mut self, a: &[Real; 4], b: &[Real; 4]) {
        each_lane!(|k| self.0.add(k, a[k] * b[k]));
        if !IS_SINGLE {
            *self = Self(self.1, self.0);
        }
    }

    #[inline(always)]
    fn total(mut self, a_tail: &[Real], b_tail: &[Real]) -> Real {
        if !IS_SINGLE {
            each_lane!(|k| self.0.add(k, self.1.0[k]));
        }
        let mut sum = self.0.total();
        each_in_tail!(a_tail, |k| sum += a_tail[k] * b_tail[k]);
        sum
    }
}

#[inline(never)]
pub(super) fn dot(a: &[Real], b: &[Real]) -> Real {
    let (a_quads, a_tail) = a.as_chunks::<4>();
    let (b_quads, b_tail) = b[..a.len()].as_chunks::<4>();
    let mut product = Product::ZERO;
    a_quads.iter().zip(b_quads).for_each(|(a, b)| product.add(a, b));
    product.total(a_tail, b_tail)
}

#[inline(never)]
pub(super) fn dot_and_size(a: &[Real], b: &[Real]) -> (Real, Real) {
    let (a_quads, a_tail) = a.as_chunks::<4>();
    let (b_quads, b_tail) = b[..a.len()].as_chunks::<4>();
    let (mut sums, mut sizes) = (Sums::ZERO, Sums::ZERO);
    for (a, b) in a_quads.iter().zip(b_quads) {
        each_lane!(|k| {
            sums.add(k, a[k] * b[k]);
            sizes.add(k, (a[k] * b[k]).abs());
        });
    }
    let (mut sum, mut size) = (sums.total(), sizes.total());
    each_in_tail!(a_tail, |k| {
        sum += a_tail[k] * b_tail[k];
        size += (a_tail[k] * b_tail[k]).abs();
    });
    (sum, size)
}

#[inline(never)]
pub(super) fn add_scaled(y: &mut [Real], factor: Real, x: &[Real]) {
    add_scaled_in_line(y, factor, x);
}

#[inline(always)]
fn add_scaled_in_line(y: &mut [Real], factor: Real, x: &[Real]) {
    let (x_quads, x_tail) = x[..y.len()].as_chunks::<4>();
    let (y_quads, y_tail) = y.as_chunks_mut::<4>();
    for (y, x) in y_quads.iter_mut().zip(x_quads) {
        each_lane!(|k| y[k] += factor * x[k]);
    }
    each_in_tail!(y_tail, |k| y_tail[k] += factor * x_tail[k]);
}

pub(super) fn add_scaled_and_size(y: &mut [Real], size: &mut [Real], factor: Real, x: &[Real]) {
    let (x_quads, x_tail) = x[..y.len()].as_chunks::<4>();
    let (size_quads, size_tail) = size[..y.len()].as_chunks_mut::<4>();
    let (y_quads, y_tail) = y.as_chunks_mut::<4>();
    let add = |y: &mut Real, size: &mut Real, x: Real| {
        *y += factor * x;
        *size += (factor * x).abs();
    };
    for ((y, size), x) in y_quads.iter_mut().zip(size_quads).zip(x_quads) {
        each_lane!(|k| add(&mut y[k], &mut size[k], x[k]));
    }
    each_in_tail!(y_tail, |k| add(&mut y_tail[k], &mut size_tail[k], x_tail[k]));
}

#[inline(never)]
pub(super) fn rotate(a: &mut [Real], b: &mut [Real], cosine: Real, sine: Real) {
    for (b, a) in b[..a.len()].iter_mut().zip(a) {
        (*a, *b) = (*a * cosine + *b * sine, *b * cosine + *a * -sine);
    }
}

#[inline(never)]
pub(super) fn largest(values: &[Real]) -> Real {
    values.iter().fold(-INFINITY, |most, value| most.at_least(*value)) + 0.0
}

#[inline(never)]
pub(super) fn largest_magnitude(values: &[Real]) -> Real {
    let (quads, tail) = values.as_chunks::<4>();
    let mut most = 0.0;
    quads.iter().for_each(|quad| each_lane!(|k| most = most.at_least(quad[k].abs())));
    tail.iter().fold(most, |most, value| most.at_least(value.abs()))
}

#[inline(never)]
pub(super) fn all_finite(values: &[Real]) -> bool {
    // With an FPU a sum of squares is the quicker test, and it seldom overflows.
    (IS_SINGLE && dot(values, values) < INFINITY) || values.iter().all(|value| value.is_finite())
}

#[inline(never)]
pub(super) fn multiply(product: &mut [Real], matrix: Block<'_>, x: &[Real]) {
    // Two rows at a time share the loads of x.
    let (x_quads, x_tail) = x[..matrix.cols].as_chunks::<4>();
    let (pairs, last) = product[..matrix.rows].as_chunks_mut::<2>();
    for (k, pair) in pairs.iter_mut().enumerate() {
        let (a_quads, a_tail) = matrix.row(2 * k).as_chunks::<4>();
        let (b_quads, b_tail) = matrix.row(2 * k + 1).as_chunks::<4>();
        let (mut first, mut second) = (Product::ZERO, Product::ZERO);
        for ((a, b), x) in a_quads.iter().zip(b_quads).zip(x_quads) {
            first.add(a, x);
            second.add(b, x);
        }
        *pair = [first.total(a_tail, x_tail), second.total(b_tail, x_tail)];
    }
    if let [entry] = last {
        *entry = dot(matrix.row(matrix.rows - 1), x);
    }
}

#[inline(never)]
pub(super) fn add_rows(sum: &mut [Real], matrix: Block<'_>, weights: &[Real]) -> usize {
    let sum = &mut sum[..matrix.cols];
    let mut count = 0;
    for i in 0..matrix.rows {
        let weight = weights[i];
        if weight != 0.0 {
            add_scaled(sum, weight, matrix.row(i));
            count += 1;
        }
    }
    count
}

/// Calls `update` on each row whose factor in `u` is not zero, with its index and that factor. Returns their number.
#[inline(always)]
fn update_rows(table: &mut Table<'_>, u: &[Real], mut update: impl FnMut(usize, &mut [Real], Real)) -> usize {
    let mut count = 0;
    for (i, (&factor, row)) in u[..table.rows].iter().zip(table.each_row_mut()).enumerate() {
        if factor != 0.0 {
            update(i, row, factor);
            count += 1;
        }
    }
    count
}

#[inline(never)]
pub(super) fn add_outer(table: &mut Table<'_>, u: &[Real], v: &[Real]) -> usize {
    let v = &v[..table.cols];
    update_rows(table, u, |_, row, factor| add_scaled_in_line(row, factor, v))
}

#[inline(never)]
pub(super) fn add_outer_with_norms(table: &mut Table<'_>, u: &[Real], v: &[Real], norms: &mut [Real]) -> usize {
    let v = v[..table.cols].as_chunks::<4>().0;
    update_rows(table, u, |i, row, factor| {
        let mut squares = Sums::ZERO;
        for (row, v) in row.as_chunks_mut::<4>().0.iter_mut().zip(v) {
            each_lane!(|k| {
                row[k] += factor * v[k];
                squares.add(k, row[k] * row[k]);
            });
        }
        norms[i] = squares.total();
    })
}

#[inline(never)]
pub(super) fn add_outer_with_overlaps(table: &mut Table<'_>, u: &[Real], v: &[Real], sums: &mut [Real]) -> usize {
    let v = v[..table.cols].as_chunks::<4>().0;
    let sums = sums[..table.cols].as_chunks_mut::<4>().0;
    update_rows(table, u, |_, row, factor| {
        for ((row, v), sums) in row.as_chunks_mut::<4>().0.iter_mut().zip(v).zip(&mut *sums) {
            each_lane!(|k| {
                sums[k] += factor * row[k];
                row[k] += factor * v[k];
            });
        }
    })
}

pub(super) fn scale_pivot_row(
    row: &mut [Real],
    factor: Real,
    residue: Real,
    copy: &mut [Real],
    weights: &mut [Real],
    listed: &mut [u32],
) -> usize {
    let mut count = 0;
    let mut has_real = false;
    for (j, ((entry, copy), weight)) in row.iter_mut().zip(copy).zip(weights).enumerate() {
        let is_real = residue < entry.abs();
        *weight -= *entry * *entry;
        *entry = if is_real { *entry * factor } else { 0.0 };
        *copy = *entry;
        has_real |= is_real;
        if j % 4 == 3 {
            listed[count] = j as u32 / 4;
            count += usize::from(core::mem::take(&mut has_real));
        }
    }
    count
}

pub(super) fn update_column_weights(weights: &mut [Real], v: &[Real], overlaps: &mut [Real], square: Real) {
    for ((weight, v), overlap) in weights.iter_mut().zip(v).zip(overlaps) {
        *weight = (*weight + v * (*overlap + *overlap + v * square)).at_least(v * v);
    }
}

pub(super) fn add_sparse_outer(
    table: &mut Table<'_>,
    u: &[Real],
    v: &[Real],
    listed: &[u32],
    norms: &mut [Real],
    sums: &mut [Real],
) -> usize {
    let mut count = 0;
    for i in 0..table.rows {
        let factor = u[i];
        if factor == 0.0 {
            continue;
        }
        let row = &mut table[i];
        let mut growth = [0.0; 4];
        for quad in listed {
            for (j, growth) in (4 * *quad as usize..).zip(&mut growth) {
                let step = factor * v[j];
                let entry = &mut row[j];
                let old = *entry;
                let new = *entry + step;
                *entry = new;
                sums[j] += factor * old;
                *growth += (new - old) * (new + old);
            }
        }
        let norm = &mut norms[i];
        *norm = (*norm + ((growth[0] + growth[2]) + (growth[1] + growth[3])) - factor * factor).abs();
        count += 1;
    }
    count
}

#[inline(never)]
pub(super) fn list_above(values: &[Real], least: Real, list: &mut [u32]) -> usize {
    let above = (0..).zip(values).filter(|(_, value)| value.abs() > least);
    list.iter_mut().zip(above).map(|(place, (index, _))| *place = index).count()
}

pub(super) fn add_outer_then_rows(table: &mut Table<'_>, u: &[Real], v: &[Real], sum: &mut [Real], weights: &[Real]) {
    for ((row, factor), weight) in table.each_row_mut().zip(u).zip(weights) {
        add_scaled(row, *factor, v);
        add_scaled(&mut sum[..row.len()], *weight, row);
    }
}
