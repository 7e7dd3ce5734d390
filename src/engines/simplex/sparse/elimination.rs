//! Gaussian elimination of a sparse basis, a column at a time.
//!
//! Columns and rows with one entry left go first, as they fill in nothing, and they are most of a typical basis. Of the
//! rest the shortest column goes next, and its pivot is in the shortest row that is numerically safe.
//!
//! References: H. M. Markowitz, "The elimination form of the inverse and its application to linear programming",
//! Management Sci. 3, 1957; U. H. Suhl and L. M. Suhl, "Computing sparse LU factorizations for large-scale linear
//! programming bases", ORSA J. Comput. 2, 1990.

use super::factors::Factors;
use super::lists::{ENTRY_WORK, LIST_WORK, Lists, index_len};
use crate::engines::simplex::rules::Tolerances;
use crate::engines::simplex::tableau::RESIDUE;
use crate::real::*;
use crate::run::{Arena, Run, padded};

/// A pivot is at least this share of the largest that its column offers.
pub(super) const THRESHOLD: Real = 0.1;
/// Marks a row that has no pivot, or no column in L.
const NONE: u32 = u32::MAX;

/// The factors need more room than there is.
pub(super) struct Overflow;

/// Indices, of which the last comes off first.
struct Stack<'a> {
    items: &'a mut [u32],
    len: usize,
}

impl Stack<'_> {
    fn push(&mut self, item: usize) {
        self.items[self.len] = item as u32;
        self.len += 1;
    }

    fn pop(&mut self) -> Option<usize> {
        self.len = self.len.checked_sub(1)?;
        Some(self.items[self.len] as usize)
    }

    fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.items[..self.len].iter().map(|item| *item as usize)
    }
}

pub(super) struct Elimination<'a> {
    /// The entries that each row and each waiting column had at first, less those of the pivots so far. Any other
    /// column has none.
    row_counts: &'a mut [u32],
    column_counts: &'a mut [u32],
    /// Each row's column in L.
    lower_of: &'a mut [u32],
    waiting: Stack<'a>,
    single_rows: Stack<'a>,
    single_columns: Stack<'a>,
    /// The rows in the order of their pivots.
    pivoted: Stack<'a>,
    /// The column in hand, which is otherwise zeros, with the rows in which it may have entries.
    column: &'a mut [Real],
    pattern: Stack<'a>,
    is_in_pattern: &'a mut [u8],
}

impl<'a> Elimination<'a> {
    /// The numbers that [`new`](Self::new) claims, at most.
    pub const fn claim(m: usize, n: usize) -> usize {
        8 * index_len(m) + index_len(m + n) + padded(m)
    }

    pub fn new(arena: &mut Arena<'a>, m: usize, n: usize) -> Self {
        let mut stack = || Stack { items: arena.take(m), len: 0 };
        Self {
            waiting: stack(),
            single_rows: stack(),
            single_columns: stack(),
            pivoted: stack(),
            pattern: stack(),
            row_counts: arena.take(m),
            column_counts: arena.take(m + n),
            lower_of: arena.take(m),
            column: arena.take(m),
            is_in_pattern: arena.take(m),
        }
    }

    /// Factors the columns of the variables in `basis`, and puts each at its position.
    ///
    /// A column that depends on the others makes way for the activity of a row. Says whether one did.
    pub async fn factor(
        &mut self,
        run: &Run,
        [rows, columns]: [&Lists<'_>; 2],
        basis: &mut [u32],
        factors: &mut Factors<'_>,
    ) -> Result<bool, Overflow> {
        let began = run.work();
        run.spend(self.begin(columns, basis, factors)).await;
        let mut work = 0;
        while let Some(j) = self.next_column(rows, &mut work) {
            work += self.eliminate(j, [rows, columns], basis, factors)?;
            run.spend(core::mem::take(&mut work)).await;
        }
        let n = columns.count - rows.count;
        let is_singular = self.pivoted.len < basis.len();
        for (i, variable) in basis.iter_mut().enumerate().filter(|(_, variable)| **variable == NONE) {
            *variable = (n + i) as u32;
            self.pivoted.push(i);
        }
        run.spend(factors.lower_rows.transpose(&factors.lower, self.pivoted.iter(), 1, self.row_counts)).await;
        run.spend(factors.upper_rows.transpose(&factors.upper, self.pivoted.iter(), 1, self.row_counts)).await;
        factors.renew((run.work() - began) as usize);
        Ok(is_singular)
    }

    /// Pivots on the activities in the basis, and counts the entries that are left. Returns the work.
    fn begin(&mut self, columns: &Lists<'_>, basis: &mut [u32], factors: &mut Factors<'_>) -> usize {
        let n = columns.count - basis.len();
        factors.lower.clear();
        factors.upper.clear();
        factors.reciprocals.fill(-1.0);
        self.row_counts.fill(0);
        self.lower_of.fill(NONE);
        self.pivoted.len = 0;
        for variable in basis.iter().map(|variable| *variable as usize) {
            if variable < n { self.waiting.push(variable) } else { self.pivoted.push(variable - n) }
        }
        basis.fill(NONE);
        self.pivoted.iter().for_each(|i| basis[i] = (n + i) as u32);
        let mut work = 3 * LIST_WORK * basis.len();
        for j in self.waiting.iter() {
            let mut count = 0;
            for (i, _) in columns.entries(j) {
                self.row_counts[i] += 1;
                count += u32::from(basis[i] == NONE);
            }
            self.column_counts[j] = count;
            if count == 1 {
                self.single_columns.push(j);
            }
            work += ENTRY_WORK * columns.entries(j).len();
        }
        (0..basis.len())
            .filter(|&i| self.row_counts[i] == 1 && basis[i] == NONE)
            .for_each(|i| self.single_rows.push(i));
        work
    }

    /// The waiting column that is likely to fill in least.
    fn next_column(&mut self, rows: &Lists<'_>, work: &mut usize) -> Option<usize> {
        let counts = &*self.column_counts;
        while let Some(j) = self.single_columns.pop() {
            if counts[j] > 0 {
                return Some(j);
            }
        }
        while let Some(i) = self.single_rows.pop() {
            if self.row_counts[i] == 1 {
                *work += ENTRY_WORK * rows.entries(i).len();
                if let Some((j, _)) = rows.entries(i).find(|(j, _)| counts[*j] > 0) {
                    return Some(j);
                }
            }
        }
        let (mut kept, mut shortest, mut least) = (0, None, NONE);
        for k in 0..self.waiting.len {
            let j = self.waiting.items[k];
            let count = counts[j as usize];
            self.waiting.items[kept] = j;
            kept += usize::from(count > 0);
            if count.wrapping_sub(1) < least {
                (shortest, least) = (Some(j as usize), count - 1);
            }
        }
        *work += ENTRY_WORK * core::mem::replace(&mut self.waiting.len, kept);
        shortest
    }

    /// Puts column `j` in hand, less the multiples of the earlier columns that L holds. Returns the work.
    fn reduce(&mut self, j: usize, columns: &Lists<'_>, lower: &Lists<'_>) -> usize {
        let mut first = NONE;
        for (i, value) in columns.entries(j) {
            self.column[i] = value;
            self.pattern.push(i);
            self.is_in_pattern[i] = 1;
            self.row_counts[i] -= 1;
            first = first.min(self.lower_of[i]);
        }
        let mut work = 0;
        for k in first as usize..lower.count {
            let solved = self.column[lower.key(k)];
            work += 3;
            if solved != 0.0 {
                for (i, value) in lower.entries(k) {
                    self.column[i] -= solved * value;
                    if core::mem::replace(&mut self.is_in_pattern[i], 1) == 0 {
                        self.pattern.push(i);
                    }
                    work += 2 * ENTRY_WORK;
                }
            }
        }
        work
    }

    /// The row in which to pivot the column in hand, unless that depends on the earlier ones.
    fn choose_pivot(&self, basis: &[u32]) -> Option<usize> {
        let open = || self.pattern.iter().filter(|&i| basis[i] == NONE).map(|i| (i, self.column[i].abs()));
        let largest = open().fold(0.0, |most, (_, size)| most.at_least(size));
        let (mut best, mut shortest, mut strongest) = (None, NONE, 0.0);
        for (i, size) in open().filter(|(_, size)| *size >= THRESHOLD * largest) {
            let count = self.row_counts[i];
            if count < shortest || (count == shortest && size > strongest) {
                (best, shortest, strongest) = (Some(i), count, size);
            }
        }
        best.filter(|_| largest > Tolerances::USUAL.singular)
    }

    /// Adds column `j` to the factors, and returns the work.
    fn eliminate(
        &mut self,
        j: usize,
        [rows, columns]: [&Lists<'_>; 2],
        basis: &mut [u32],
        factors: &mut Factors<'_>,
    ) -> Result<usize, Overflow> {
        self.column_counts[j] = 0;
        let mut work = self.reduce(j, columns, &factors.lower) + 8 * ENTRY_WORK * self.pattern.len + 8 * LIST_WORK;
        if !(factors.lower.has_room(self.pattern.len) && factors.upper.has_room(self.pattern.len)) {
            return Err(Overflow);
        }
        if let Some(r) = self.choose_pivot(basis) {
            let reciprocal = 1.0 / core::mem::take(&mut self.column[r]);
            for (i, value) in
                self.pattern.iter().map(|i| (i, self.column[i])).filter(|(_, value)| value.abs() > RESIDUE)
            {
                let triangle = if basis[i] == NONE { &mut factors.lower } else { &mut factors.upper };
                triangle.push(i, value * reciprocal);
            }
            factors.upper.close_unless_empty(r);
            if factors.lower.close_unless_empty(r) {
                self.lower_of[r] = factors.lower.count as u32 - 1;
            }
            factors.reciprocals[r] = reciprocal;
            basis[r] = j as u32;
            self.pivoted.push(r);
            work += self.close_row(r, rows);
        }
        for (i, _) in columns.entries(j).filter(|(i, _)| self.row_counts[*i] == 1 && basis[*i] == NONE) {
            self.single_rows.push(i);
        }
        while let Some(i) = self.pattern.pop() {
            self.column[i] = 0.0;
            self.is_in_pattern[i] = 0;
        }
        Ok(work)
    }

    /// Takes a pivot's row out of the columns' counts, and returns the work. A count stays positive, as the column may
    /// have been filled in.
    fn close_row(&mut self, r: usize, rows: &Lists<'_>) -> usize {
        if self.row_counts[r] == 0 {
            return 0;
        }
        for (j, _) in rows.entries(r) {
            let count = &mut self.column_counts[j];
            if *count == 2 {
                self.single_columns.push(j);
            }
            *count -= u32::from(*count > 1);
        }
        ENTRY_WORK * rows.entries(r).len()
    }
}
