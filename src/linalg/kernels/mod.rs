//! The inner loops, written once and compiled both portably and for AVX2, which is chosen at run time.
#![allow(unsafe_code)]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(any(single, dcopt_portable))))]
mod avx2;
mod lane;
mod listing;
mod pivots;
mod quad;
mod scalar;
mod scans;
mod score;
mod tables;
#[cfg(test)]
mod tests;
mod vectors;

pub(crate) use quad::Quad;
pub(crate) use scans::{best_index, highest_score};
pub(crate) use score::{Score, provided, score};

use super::table::{Block, Table};
use crate::real::*;
use crate::target::{IS_SCALAR, clear};

/// Defines each kernel as a choice between its scalar form and the two compilations of its generic body.
macro_rules! dispatch {
    ($($(#[$doc:meta])* fn $module:ident::$name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name($($argument: $type),*) $(-> $result)? {
            #[inline(never)]
            fn portable($($argument: $type),*) $(-> $result)? {
                $module::$name::<quad::Portable>($($argument),*)
            }
            if IS_SCALAR {
                return scalar::$name($($argument),*);
            }
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(any(single, dcopt_portable))))]
            if avx2::is_available() {
                #[target_feature(enable = "avx2")]
                fn vectorized($($argument: $type),*) $(-> $result)? {
                    $module::$name::<avx2::Avx2>($($argument),*)
                }
                // SAFETY: the processor has AVX2.
                return unsafe { vectorized($($argument),*) };
            }
            portable($($argument),*)
        }
    )*};
}

dispatch! {
    /// `a'b`.
    fn vectors::dot(a: &[Real], b: &[Real]) -> Real;
    /// `a'b` and the sum of its terms' magnitudes, against which its rounding error is measured.
    fn vectors::dot_and_size(a: &[Real], b: &[Real]) -> (Real, Real);
    /// `y += factor * x`.
    fn vectors::add_scaled(y: &mut [Real], factor: Real, x: &[Real]);
    /// `y += factor * x` and `size += |factor * x|`.
    fn vectors::add_scaled_and_size(y: &mut [Real], size: &mut [Real], factor: Real, x: &[Real]);
    /// `(a, b) = (cosine * a + sine * b, cosine * b - sine * a)`.
    fn vectors::rotate(a: &mut [Real], b: &mut [Real], cosine: Real, sine: Real);
    /// The largest value that is not NaN, or minus infinity.
    fn vectors::largest(values: &[Real]) -> Real;
    /// The largest magnitude that is not NaN, or zero.
    fn vectors::largest_magnitude(values: &[Real]) -> Real;
    /// Whether no value is NaN or infinite.
    fn vectors::all_finite(values: &[Real]) -> bool;
    /// Lists the indices of the magnitudes above `least`, and returns their number. The list has room for three more.
    fn listing::list_above(values: &[Real], least: Real, list: &mut [u32]) -> usize;
    /// `product = matrix * x`, with the same bits as [`dot`] on each row.
    fn tables::multiply(product: &mut [Real], matrix: Block<'_>, x: &[Real]);
    /// `sum += matrix' * weights`, with the same bits as [`add_scaled`] row by row. Returns the rows read.
    fn tables::add_rows(sum: &mut [Real], matrix: Block<'_>, weights: &[Real]) -> usize;
    /// `table += u * v'`. Returns the rows changed.
    fn tables::add_outer(table: &mut Table<'_>, u: &[Real], v: &[Real]) -> usize;
    /// [`add_outer`], which also stores the squared norm of each row that it changes. Rows are whole quads.
    fn tables::add_outer_with_norms(table: &mut Table<'_>, u: &[Real], v: &[Real], norms: &mut [Real]) -> usize;
    /// [`add_outer`], which first adds `table' * u` to `sums`. Rows are whole quads.
    fn tables::add_outer_with_overlaps(table: &mut Table<'_>, u: &[Real], v: &[Real], sums: &mut [Real]) -> usize;
    /// [`add_outer`] and then [`add_rows`], in one pass over the table that skips no row. Rows are whole quads.
    fn tables::add_outer_then_rows(table: &mut Table<'_>, u: &[Real], v: &[Real], sum: &mut [Real], weights: &[Real]);
    /// [`add_outer`] with both norms and overlaps, for a `v` that is zero outside the `listed` quads. The norms are
    /// updated, not recomputed, and lose `u`, which is the column that a pivot has cleared.
    fn pivots::add_sparse_outer(
        table: &mut Table<'_>, u: &[Real], v: &[Real], listed: &[u32], norms: &mut [Real], sums: &mut [Real]
    ) -> usize;
    /// Takes `row` out of the columns' `weights`, scales and copies it, and lists and counts its nonzero quads.
    /// Entries up to `residue` become zeros.
    fn pivots::scale_pivot_row(
        row: &mut [Real], factor: Real, residue: Real, copy: &mut [Real], weights: &mut [Real], listed: &mut [u32]
    ) -> usize;
    /// Goldfarb and Reid's recurrence for the squared norms of the columns, after `u * v'` was added and `v` joined.
    fn pivots::update_column_weights(weights: &mut [Real], v: &[Real], overlaps: &mut [Real], square: Real);
}

/// Runs `body`, compiled for AVX2 where there is one. It must be small enough to be inlined.
///
/// The compiler never reorders floating-point operations, so this changes no bits.
#[inline(always)]
pub(crate) fn widely<R>(body: impl FnOnce() -> R) -> R {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(any(single, dcopt_portable))))]
    if avx2::is_available() {
        #[target_feature(enable = "avx2")]
        fn vectorized<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: the processor has AVX2.
        return unsafe { vectorized(body) };
    }
    body()
}

/// `product = matrix' * weights`. Returns the rows read.
#[inline]
pub(crate) fn multiply_transposed(product: &mut [Real], matrix: Block<'_>, weights: &[Real]) -> usize {
    clear(&mut product[..matrix.cols]);
    add_rows(product, matrix, weights)
}

/// `values *= factor`.
#[inline]
pub(crate) fn scale(values: &mut [Real], factor: Real) {
    values.iter_mut().for_each(|value| *value *= factor);
}

/// `y = factor * x`.
#[inline]
pub(crate) fn set_scaled(y: &mut [Real], factor: Real, x: &[Real]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y = factor * x);
}

/// `y = origin + factor * x`.
#[inline]
pub(crate) fn set_along(y: &mut [Real], origin: &[Real], factor: Real, x: &[Real]) {
    y.iter_mut().zip(origin).zip(x).for_each(|((y, origin), x)| *y = origin + factor * x);
}

/// The Euclidean norm, also where its square would overflow or vanish.
pub(crate) fn norm(values: &[Real]) -> Real {
    let square = dot(values, values);
    if square > MIN_SQUARE && square < MAX_SQUARE {
        return sqrt(square);
    }
    let factor = normalizer(largest_magnitude(values));
    sqrt(values.iter().map(|value| (value * factor) * (value * factor)).sum()) / factor
}

/// The first index of the largest value, or 0 if there is none.
pub(crate) fn index_of_largest(values: &[Real]) -> usize {
    position_of(values, largest(values)).unwrap_or(0)
}

/// The first index of `wanted`. Whole blocks are passed over without a branch for each entry.
pub(crate) fn position_of(values: &[Real], wanted: Real) -> Option<usize> {
    widely(move || {
        let lacks = |block: &&[Real; 16]| block.iter().fold(true, |lacks, value| lacks & (*value != wanted));
        let skipped = 16 * values.as_chunks::<16>().0.iter().take_while(lacks).count();
        values[skipped..].iter().position(|value| *value == wanted).map(|index| skipped + index)
    })
}

/// Σ|values|.
pub(crate) fn sum_of_magnitudes(values: &[Real]) -> Real {
    values.iter().map(|value| value.abs()).sum()
}
