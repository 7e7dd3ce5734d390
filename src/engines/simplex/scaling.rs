//! Scaling the matrix by powers of two, which changes no digit of it.
//!
//! Reference: A. R. Curtis and J. K. Reid, "On the automatic scaling of matrices for Gaussian elimination", J. Inst.
//! Math. Appl. 10, 1972.

use super::program::Program;
use super::state::Simplex;
use super::tableau::Tableau;
use crate::linalg::*;
use crate::real::*;
use crate::run::Run;

/// Columns are left alone if, with each row's largest entry at 1, each column's is at least this.
pub(super) const BALANCED: Real = 0.1;
/// The most sweeps that balance the matrix.
pub(super) const MAX_SWEEPS: usize = 8;
/// The most binary orders of a column's scale, and of a row's. They keep products and quotients of scales normal.
const MAX_COLUMN_LEVEL: i32 = 330 * Real::MAX_EXP / 1024;
const MAX_ROW_LEVEL: i32 = 690 * Real::MAX_EXP / 1024;
/// A listed entry keeps its exponent in this many bits, below its column.
const LEVEL_BITS: u32 = Bits::BITS - 1 - FRACTION_BITS;

impl Simplex<'_> {
    /// Scales the columns by the `sizes` of their unknowns, or else so as to balance the matrix, and then the rows.
    pub(super) async fn scale_matrix(&mut self, sizes: Option<&[Real]>) {
        if sizes.is_none() && self.size_rows().await {
            let Self { run, matrix, program: Program { scale, .. }, n, .. } = self;
            scale[..*n].fill(1.0);
            let scale_row = |i: usize| scale_wide(&mut matrix[i], 1.0 / scale[*n + i]);
            return run.for_each_row(self.m, *n + 30, scale_row).await;
        }
        self.list_nonzeros().await;
        let levels = &mut *self.tableau.reduced;
        clear(levels);
        if let Some(sizes) = sizes {
            levels.iter_mut().zip(sizes).for_each(|(level, size)| *level = -exponent(normalizer(*size)) as Real);
        } else {
            for _ in 0..MAX_SWEEPS {
                if self.balance().await < 1.0 {
                    break;
                }
            }
        }
        self.apply_levels().await;
    }

    /// Scales the columns by the exponents in the reduced costs, and then each row by its largest entry.
    fn apply_levels(&mut self) -> impl Future<Output = ()> {
        let t = &self.tableau;
        let (column_scales, row_scales) = self.program.scale.split_at_mut(self.n);
        for (scale, level) in column_scales.iter_mut().zip(&*t.reduced) {
            *scale = column_scale(*level);
        }
        let matrix = &mut self.matrix;
        for_each_list(self.run, t, move |i, list| {
            let mut top = if list.is_empty() { 0 } else { -MAX_ROW_LEVEL };
            for (j, level) in list.iter().map(unpack) {
                top = top.max(level + exponent(column_scales[j]));
            }
            row_scales[i] = row_scale(top);
            let row = &mut matrix[i];
            let reciprocal = 1.0 / row_scales[i];
            list.iter().map(unpack).for_each(|(j, _)| row[j] *= column_scales[j] * reciprocal);
        })
    }

    /// Sets each row's scale from its largest entry, and says whether that leaves the columns balanced.
    async fn size_rows(&mut self) -> bool {
        let tops = &mut *self.tableau.row;
        let matrix = &self.matrix;
        let row_scales = &mut self.program.scale[self.n..];
        clear(tops);
        let size_row = |i: usize| {
            let row = &matrix[i];
            row_scales[i] = row_scale(-exponent(normalizer(largest_magnitude(row))));
            let factor = 1.0 / row_scales[i];
            widely(|| tops.iter_mut().zip(row).for_each(|(top, entry)| *top = top.at_least(factor * entry.abs())));
        };
        self.run.for_each_row(self.m, self.n + 50, size_row).await;
        tops.iter().all(|top| *top == 0.0 || *top >= BALANCED)
    }

    /// Packs each row's nonzeros at the front of that row of the tableau, with their number as its variable.
    fn list_nonzeros(&mut self) -> impl Future<Output = ()> {
        let t = &mut self.tableau;
        let matrix = &self.matrix;
        self.run.for_each_row(self.m, 2 * matrix.view().row_work(), move |i| {
            let list = &mut t.entries[i];
            let mut count = 0;
            for (k, quad) in matrix[i].as_chunks::<4>().0.iter().enumerate() {
                // Passing over zeros four at a time is only for speed.
                if quad.iter().fold(true, |is_zero, entry| is_zero & (*entry == 0.0)) {
                    continue;
                }
                for (j, entry) in (4 * k..).zip(quad) {
                    list[count] = pack(j, exponent(*entry));
                    count += usize::from(*entry != 0.0);
                }
            }
            t.basic.variable[i] = count as u32;
        })
    }

    /// One sweep towards a mean exponent of zero among the nonzeros of each row and column.
    ///
    /// The columns' exponents build up in the reduced costs. Returns the largest change of one.
    async fn balance(&mut self) -> Real {
        let t = &mut self.tableau;
        let sums = &mut self.program.lower[..self.n];
        let counts = &mut self.program.upper[..self.n];
        clear(sums);
        clear(counts);
        let shifted = |j: usize, level: i32| level as Real + t.reduced[j];
        for_each_list(self.run, t, |_, list| {
            let listed = || list.iter().map(unpack);
            let mean = listed().map(|(j, level)| shifted(j, level)).sum::<Real>() / list.len() as Real;
            for (j, level) in listed() {
                sums[j] += shifted(j, level) - mean;
                counts[j] += 1.0;
            }
        })
        .await;
        sums.iter_mut().zip(&*counts).for_each(|(sum, count)| *sum /= count.at_least(1.0));
        add_scaled(&mut t.reduced[..self.n], -1.0, sums);
        self.work += 20 * self.n;
        largest_magnitude(sums)
    }
}

/// The power of two nearest to 2 to this `level`, as far as a column may be scaled.
pub(super) fn column_scale(level: Real) -> Real {
    power_of_two((floor(level + 0.5) as i32).clamp(-MAX_COLUMN_LEVEL, MAX_COLUMN_LEVEL))
}

pub(super) fn row_scale(level: i32) -> Real {
    power_of_two(level.clamp(-MAX_ROW_LEVEL, MAX_ROW_LEVEL))
}

/// Calls `body` on each row's index and its list of nonzeros.
fn for_each_list(run: &Run, t: &Tableau<'_>, mut body: impl FnMut(usize, &[Real]) + Unpin) -> impl Future<Output = ()> {
    const ENTRY_WORK: usize = 20;
    run.in_slices(t.entries.rows, ENTRY_WORK * t.entries.cols, move |rows| {
        let visit = |i: usize| {
            let list = &t.entries[i][..t.basic.variable[i] as usize];
            body(i, list);
            ENTRY_WORK * (list.len() + 1)
        };
        rows.map(visit).sum()
    })
}

/// An entry of a list. It holds bits, and is no number.
fn pack(column: usize, level: i32) -> Real {
    Real::from_bits((column as Bits) << LEVEL_BITS | (level + EXPONENT_BIAS) as Bits)
}

/// A listed entry's column and exponent.
fn unpack(entry: &Real) -> (usize, i32) {
    ((entry.to_bits() >> LEVEL_BITS) as usize, (entry.to_bits() % (1 << LEVEL_BITS)) as i32 - EXPONENT_BIAS)
}

fn scale_wide(row: &mut [Real], factor: Real) {
    if factor != 1.0 {
        widely(|| scale(row, factor));
    }
}
