//! Taking in a program: its nonzeros, scaled as the tableau method scales a matrix, and a first basis.

use super::lists::{ENTRY_WORK, LIST_WORK};
use super::state::{Sparse, TOLERANCES};
use crate::engines::simplex::scaling::{BALANCED, MAX_SWEEPS, column_scale, row_scale};
use crate::engines::simplex::side::resting_value;
use crate::linalg::*;
use crate::real::*;

impl Sparse<'_> {
    /// Takes a region with the nonzeros that there is room for, and a cost with its sense.
    ///
    /// It starts from the last run's basis, if that is of use. Otherwise it says whether the unknowns are feasible where
    /// they rest.
    pub async fn load(&mut self, region: &Region<'_>, (cost, sense): (&[Real], Real)) -> bool {
        self.list_nonzeros(region.a).await;
        self.scale_rows().await;
        self.work += self.columns.transpose(&self.rows, 0..self.m + self.n, 0, self.listed);
        self.pay().await;
        self.program.set_bounds(|variable| region.bounds_of(variable));
        self.program.set_cost(cost, sense);
        self.work += 40 * (self.m + self.n);
        self.rest_all();
        self.find_absorbers();
        self.pay().await;
        if self.recall() {
            self.enter_all();
            if self.refactor().await.is_some() || self.is_basis_of_use() {
                return false;
            }
            self.pay().await;
            self.factors.expire();
            self.rest_all();
        }
        let is_feasible = self.crash();
        self.enter_all();
        self.pay().await;
        is_feasible
    }

    /// Makes every variable nonbasic, on no side in particular.
    fn rest_all(&mut self) {
        let side = &mut self.nonbasic;
        side.lower.copy_from_slice(self.program.lower);
        side.upper.copy_from_slice(self.program.upper);
        for j in 0..self.m + self.n {
            side.variable[j] = j as u32;
            side.value[j] = resting_value(side.lower[j], side.upper[j]);
        }
        self.work += 20 * (self.m + self.n);
    }

    /// Whether few edges lead down. From a vertex where many do, the primal takes longer than a cold start.
    fn is_basis_of_use(&mut self) -> bool {
        self.price();
        self.nonbasic.count_improving(self.reduced, TOLERANCES.dual) <= self.n / 5
    }

    /// Fills the rows, reading the caller's matrix in the order in which it lies.
    async fn list_nonzeros(&mut self, a: Checked<'_>) {
        let Self { run, rows, columns, values, listed, m, n, .. } = self;
        let is_by_columns = a.prefers_columns();
        let (lines, lists) = if is_by_columns { (a.transposed(), &mut *columns) } else { (a, &mut *rows) };
        // The charge does not depend on the layout, so that no report does.
        let mut done = 0;
        run.for_each_row(*m, *n + 40, |i| {
            while done * *m < (i + 1) * lines.rows() {
                let line = lines.row(done, values);
                let count = list_above(line, 0.0, listed);
                lists.extend(listed[..count].iter().map(|k| (*k as usize, line[*k as usize])));
                if !is_by_columns {
                    lists.push(*n + done, -1.0);
                }
                lists.close(done);
                done += 1;
            }
        })
        .await;
        if is_by_columns {
            for i in 0..*m {
                columns.push(i, -1.0);
                columns.close(*n + i);
            }
            rows.transpose(columns, 0..*m, 0, listed);
        }
        run.spend(2 * ENTRY_WORK * rows.len).await;
    }

    /// The entries of row `i` without that of its activity.
    fn entries_of_unknowns(&self, i: usize) -> impl ExactSizeIterator<Item = (usize, Real)> + Clone + '_ {
        let entries = self.rows.entries(i);
        entries.clone().take(entries.len() - 1)
    }

    /// Scales the columns so as to balance the matrix, unless it is balanced, and then each row by its largest entry.
    async fn scale_rows(&mut self) {
        let pass_work = 4 * ENTRY_WORK * self.rows.len + 2 * LIST_WORK * (self.m + self.n);
        self.run.spend(pass_work).await;
        // The columns' exponents build up in the reduced costs.
        if !self.is_balanced() {
            for _ in 0..MAX_SWEEPS {
                self.run.spend(pass_work).await;
                if self.balance() < 1.0 {
                    break;
                }
            }
        }
        self.program.scale.iter_mut().zip(&*self.reduced).for_each(|(scale, level)| *scale = column_scale(*level));
        for i in 0..self.m {
            let levels =
                self.entries_of_unknowns(i).map(|(j, entry)| exponent(entry) + exponent(self.program.scale[j]));
            let scale = row_scale(levels.max().unwrap_or(0));
            self.program.scale[self.n + i] = scale;
            let reciprocal = 1.0 / scale;
            self.rows.entries_mut(i).for_each(|(j, entry)| *entry *= self.program.scale[j] * reciprocal);
        }
        self.run.spend(pass_work).await;
    }

    /// Whether each column has a large entry when the largest of each row is about 1.
    fn is_balanced(&mut self) -> bool {
        let tops = core::mem::take(&mut self.values);
        clear(tops);
        for entries in (0..self.m).map(|i| self.entries_of_unknowns(i)) {
            let factor = normalizer(entries.clone().fold(0.0, |most, (_, entry)| most.at_least(entry.abs())));
            entries.for_each(|(j, entry)| tops[j] = tops[j].at_least(factor * entry.abs()));
        }
        self.values = tops;
        self.values.iter().all(|top| *top == 0.0 || *top >= BALANCED)
    }

    /// One sweep towards a mean exponent of zero in each row and column. Returns the largest change of a column's.
    fn balance(&mut self) -> Real {
        let (sums, counts) = (core::mem::take(&mut self.values), core::mem::take(&mut self.nonbasic.weight));
        clear(sums);
        clear(counts);
        for i in 0..self.m {
            let levels = self.entries_of_unknowns(i).map(|(j, entry)| (j, exponent(entry) as Real + self.reduced[j]));
            let mean = levels.clone().map(|(_, level)| level).sum::<Real>() / levels.len() as Real;
            for (j, level) in levels {
                sums[j] += level - mean;
                counts[j] += 1.0;
            }
        }
        sums.iter_mut().zip(&*counts).for_each(|(sum, count)| *sum /= count.at_least(1.0));
        add_scaled(self.reduced, -1.0, sums);
        (self.values, self.nonbasic.weight) = (sums, counts);
        largest_magnitude(self.values)
    }
}
