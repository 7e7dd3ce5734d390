//! The condensed tableau: basic values as multiples of nonbasic ones, with no column for a basic variable.
//!
//! Variables `0..n` are the unknowns and `n..n + m` the activities of the rows.

use super::side::Side;
use crate::linalg::*;
use crate::real::*;
use crate::run::{Arena, INDEX_PAIR_EXTRA, Run, padded};
use core::hint::select_unpredictable;
use core::mem::swap;
use core::ops::Range;

/// Entries this small are what cancellation left of a zero. Keeping them would fill a sparse tableau.
pub(super) const RESIDUE: Real = by_precision(1e-14);

/// Which steepest-edge weights are true, and are kept so by each pivot.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Weights {
    Neither,
    Rows,
    Columns,
}

/// Rows are padded to whole vector registers with columns that are fixed at zero.
pub(crate) struct Tableau<'a> {
    pub entries: Table<'a>,
    pub basic: Side<'a>,
    pub nonbasic: Side<'a>,
    /// The cost of raising each nonbasic variable.
    pub reduced: &'a mut [Real],
    pub weights: Weights,
    /// Pivots since the tableau was last compared with the matrix.
    pub age: u32,
    /// Their work, in whole rows.
    pub rows_updated: usize,
    /// The entering column and the pivot row.
    pub column: &'a mut [Real],
    pub row: &'a mut [Real],
    pub scratch: &'a mut [Real],
    /// The quads in which the pivot row is not zero.
    listed: &'a mut [u32],
    /// Entries up to this size are dropped.
    pub residue: Real,
    /// During an exchange, one more than the rows that are done. A later run can complete it from there.
    progress: &'a mut u32,
}

impl<'a> Tableau<'a> {
    pub const fn len(m: u64, n: u64) -> u64 {
        (m + 8) * (n + 3) + 6 * (m + 3) + 16 + INDEX_PAIR_EXTRA * (n / 4 + 4)
    }

    pub fn new(arena: &mut Arena<'a>, m: usize, n: usize) -> Self {
        let width = padded(n);
        Self {
            entries: Table::take(arena, m, width),
            reduced: arena.take(width),
            row: arena.take(width),
            scratch: arena.take(width),
            basic: Side::new(arena, m, m),
            nonbasic: Side::new(arena, n, width),
            column: arena.take(m),
            weights: Weights::Neither,
            age: 0,
            rows_updated: 0,
            listed: arena.take(width / 4 + 1),
            residue: RESIDUE,
            progress: &mut arena.take(1)[0],
        }
    }

    pub async fn copy_from(&mut self, run: &Run, other: &Tableau<'_>) {
        sliced::copy(run, &mut self.entries, &other.entries).await;
        self.basic.copy_from(&other.basic);
        self.nonbasic.copy_from(&other.nonbasic);
        self.reduced.copy_from_slice(other.reduced);
        self.weights = other.weights;
        self.age = other.age;
        self.rows_updated = other.rows_updated;
    }

    /// The work of the scans that surround a pivot.
    pub fn scan_work(&self) -> usize {
        20 * self.entries.rows + 10 * self.entries.cols + 400
    }

    /// Makes every row's activity basic.
    pub async fn reset(&mut self, run: &Run, matrix: &Table<'_>) {
        sliced::copy(run, &mut self.entries, matrix).await;
        let n = self.nonbasic.variable.len() as u32;
        *self.progress = 0;
        self.nonbasic.variable.iter_mut().zip(0..).for_each(|(variable, j)| *variable = j);
        self.basic.variable.iter_mut().zip(n..).for_each(|(variable, i)| *variable = i);
        self.weights = Weights::Neither;
        self.age = 0;
    }

    /// Computes one kind of weights from the entries.
    pub fn measure(&mut self, run: &Run, weights: Weights) -> impl Future<Output = ()> {
        self.weights = weights;
        if weights == Weights::Columns {
            clear(self.nonbasic.weight);
        }
        run.in_slices(self.entries.rows, self.entries.view().row_work(), move |rows| {
            let squares = &mut *self.nonbasic.weight;
            let entries = self.entries.view().part(rows.clone());
            if weights == Weights::Rows {
                rows.zip(0..).for_each(|(i, k)| self.basic.weight[i] = dot(entries.row(k), entries.row(k)));
            } else {
                widely(|| {
                    for i in 0..entries.rows {
                        squares.iter_mut().zip(entries.row(i)).for_each(|(square, entry)| *square += entry * entry);
                    }
                });
            }
            entries.work()
        })
    }

    /// Has the weights computed afresh if the one that was `kept` has drifted far from the `true_weight`.
    pub fn doubt_weights(&mut self, kept: Real, true_weight: Real) {
        let kept = 1.0 + kept;
        let true_weight = 1.0 + true_weight;
        if !(kept < 2.0 * true_weight && true_weight < 2.0 * kept) {
            self.weights = Weights::Neither;
        }
    }

    #[inline]
    pub fn load_column(&mut self, q: usize) {
        let residue = self.residue;
        for (copy, entry) in self.column.iter_mut().zip(self.entries.column_mut(q)) {
            *copy = select_unpredictable(entry.abs() > residue, *entry, 0.0);
        }
    }

    /// Moves nonbasic `q`, whose column is loaded, to `value`.
    #[inline]
    pub fn shift(&mut self, q: usize, value: Real) {
        add_scaled(self.basic.value, value - self.nonbasic.value[q], self.column);
        self.nonbasic.value[q] = value;
    }

    /// Moves nonbasic `q`, whose column is loaded, until basic `r` is at `target`.
    #[inline]
    pub fn shift_until(&mut self, q: usize, r: usize, target: Real) {
        let step = (target - self.basic.value[r]) / self.column[r];
        add_scaled(self.basic.value, step, self.column);
        self.nonbasic.value[q] += step;
        self.basic.value[r] = target;
    }

    /// Exchanges basic `r` with nonbasic `q`, whose column is loaded.
    #[inline]
    pub fn exchange(&mut self, run: &Run, r: usize, q: usize) -> impl Future<Output = ()> {
        let quads = self.begin_exchange(r, q);
        let width = if self.is_sparse(quads) { 8 * quads } else { self.entries.cols };
        run.in_slices(self.entries.rows, width + 16, move |rows| {
            let changed = self.update_rows(rows.clone(), quads) * (width + 16);
            *self.progress = 1 + rows.end as u32;
            if rows.end < self.entries.rows { changed + 4 * rows.len() } else { changed + self.end_exchange(r, q) }
        })
    }

    fn is_sparse(&self, quads: usize) -> bool {
        8 * quads + 16 < self.entries.cols
    }

    /// All of an exchange but the other rows and the weights. Returns the pivot row's nonzero quads.
    fn begin_exchange(&mut self, r: usize, q: usize) -> usize {
        let Self { entries, basic, nonbasic, reduced, column, row, scratch, listed, .. } = self;
        let reciprocal = 1.0 / core::mem::take(&mut column[r]);
        entries.clear_column(q);
        let pivot_row = &mut entries[r];
        pivot_row[q] = -1.0;
        let quads = scale_pivot_row(pivot_row, -reciprocal, self.residue, row, nonbasic.weight, listed);
        let entering_cost = core::mem::take(&mut reduced[q]);
        add_scaled(reduced, entering_cost, row);
        clear(scratch);
        swap(&mut basic.variable[r], &mut nonbasic.variable[q]);
        swap(&mut basic.value[r], &mut nonbasic.value[q]);
        swap(&mut basic.lower[r], &mut nonbasic.lower[q]);
        swap(&mut basic.upper[r], &mut nonbasic.upper[q]);
        if self.age == 0 {
            self.rows_updated = 0;
        }
        self.age += 1;
        quads
    }

    /// Adds multiples of the pivot row to some of the others, and returns how many that changed.
    fn update_rows(&mut self, rows: Range<usize>, quads: usize) -> usize {
        let is_sparse = self.is_sparse(quads);
        let Self { entries, basic, column, row, scratch, listed, .. } = self;
        let column = &column[rows.clone()];
        let norms = &mut basic.weight[rows.clone()];
        let entries = &mut entries.part(rows, entries.cols);
        let changed = match self.weights {
            _ if is_sparse => add_sparse_outer(entries, column, row, &listed[..quads], norms, scratch),
            Weights::Rows => add_outer_with_norms(entries, column, row, norms),
            Weights::Columns => add_outer_with_overlaps(entries, column, row, scratch),
            Weights::Neither => add_outer(entries, column, row),
        };
        self.rows_updated += if is_sparse { changed / 4 } else { changed };
        changed
    }

    /// Brings the weights up to date, and returns the work of the scans around the exchange.
    fn end_exchange(&mut self, r: usize, q: usize) -> usize {
        let Self { basic, nonbasic, column, row, scratch, .. } = self;
        if self.weights == Weights::Columns {
            nonbasic.weight[q] = 0.0;
            update_column_weights(nonbasic.weight, row, scratch, 1.0 + dot(column, column));
        } else {
            basic.weight[r] = dot(row, row);
        }
        *self.progress = 0;
        self.scan_work()
    }

    /// Completes the exchange in which an earlier run ended, if it did.
    pub async fn complete_exchange(&mut self, run: &Run) {
        let Some(done) = (*self.progress as usize).checked_sub(1) else { return };
        self.weights = Weights::Neither;
        run.for_each_row(self.entries.rows - done, self.entries.view().row_work(), |k| {
            add_scaled(&mut self.entries[done + k], self.column[done + k], self.row);
            *self.progress += 1;
        })
        .await;
        *self.progress = 0;
    }

    /// Writes the value of every variable.
    pub fn read_values(&self, values: &mut [Real]) {
        self.basic.scatter(self.basic.value, values);
        self.nonbasic.scatter(self.nonbasic.value, values);
    }
}
