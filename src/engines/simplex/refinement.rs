//! The systems of a basis, solved to twice the working precision by iterative refinement.
//!
//! Residuals come from the matrix, so the tableau need only be near enough to an inverse for the corrections to shrink.
//! With each number comes its *sensitivity*: how far it could move if every entry of the data changed by its own size.
//! That is Skeel's componentwise bound, which depends on no unit, and every test for zero is a share of it.
//!
//! References: C. B. Moler, "Iterative refinement in floating point", J. ACM 14, 1967; R. D. Skeel, "Scaling for
//! numerical stability in Gaussian elimination", J. ACM 26, 1979.

use super::state::Simplex;
use crate::linalg::*;
use crate::real::*;
use crate::run::Arena;

/// Refinement ends once no correction exceeds this share of its sensitivity,
const CONVERGED: Real = by_precision(1e-26);
/// and has failed if after so many sweeps one still exceeds this share.
const MAX_SWEEPS: usize = 14;
const DIVERGED: Real = by_precision(1e-19);
/// The share below which a number is what the residuals' own rounding left of a zero.
const RESOLUTION: Real = by_precision(1e-24);
/// What a product in twice the precision costs, in units of work.
const PRODUCT_WORK: usize = 14;

/// What goes with the simplex's `values`, for each variable.
pub(super) struct Refinement<'a> {
    /// The low parts.
    pub low: &'a mut [Real],
    pub sensitivity: &'a mut [Real],
    /// The largest correction of the last sweep, as a share of its sensitivity.
    change: Real,
}

impl<'a> Refinement<'a> {
    pub fn new(arena: &mut Arena<'a>, variables: usize) -> Self {
        Self { low: arena.take(variables), sensitivity: arena.take(variables), change: 0.0 }
    }

    /// The share of its sensitivity to which each number is known.
    pub fn resolution(&self) -> Real {
        RESOLUTION.at_least(4.0 * self.change)
    }

    /// Adds `correction` to a variable's value.
    ///
    /// A zero would only shrink from sweep to sweep, so what nearly cancels is set to zero. If it is not, the next
    /// sweep brings it back.
    fn correct(&mut self, values: &mut [Real], variable: usize, correction: Real, sensitivity: Real) {
        let mut value = Precise { high: values[variable], low: self.low[variable] };
        value.add(correction);
        value = value.normalized();
        if value.high.abs() <= (correction.abs() / 16.0).at_least(RESOLUTION * sensitivity) {
            value = Precise::default();
        }
        if correction != 0.0 {
            self.change = worse(self.change, correction.abs() / sensitivity);
        }
        values[variable] = value.high;
        self.low[variable] = value.low;
        self.sensitivity[variable] = sensitivity;
    }

    /// Solves for the basic entries of the simplex's `values`, which hold a guess, given the nonbasic ones.
    pub async fn solve_values(&mut self, simplex: &mut Simplex<'_>) -> bool {
        let Simplex { run, tableau: t, matrix, values, m, n, .. } = simplex;
        let (m, n) = (*m, *n);
        clear(self.low);
        for _ in 0..MAX_SWEEPS {
            // The residuals go in the column, and the sizes of their terms are the rows' sensitivities so far.
            run.in_slices(m, PRODUCT_WORK * n, |rows| {
                let mut work = 0;
                for i in rows {
                    let (mut residual, size) = Precise::dot(&matrix[i][..n], values);
                    residual.add(-values[n + i]);
                    t.column[i] = residual.rounded() + (dot(&self.low[..n], &matrix[i]) - self.low[n + i]);
                    self.sensitivity[n + i] = size + values[n + i].abs();
                    work += 4 * n + 60 + PRODUCT_WORK * matrix[i].iter().filter(|entry| **entry != 0.0).count();
                }
                work
            })
            .await;
            for (j, variable) in t.nonbasic.places() {
                t.row[j] = if variable < n { 0.0 } else { -t.column[variable - n] };
                t.scratch[j] = if variable < n { 0.0 } else { self.sensitivity[variable] };
            }
            self.change = 0.0;
            run.for_each_row(m, 2 * n + 80, |r| {
                let variable = t.basic.variable[r] as usize;
                let mut correction = dot(t.row, &t.entries[r]);
                let mut sensitivity = dot_and_size(t.scratch, &t.entries[r]).1;
                if variable >= n {
                    correction += t.column[variable - n];
                    sensitivity += self.sensitivity[variable];
                }
                self.correct(values, variable, correction, sensitivity);
            })
            .await;
            if self.change <= CONVERGED {
                break;
            }
        }
        self.change <= DIVERGED
    }

    /// Solves for the rows' multipliers y, and the differences c - A'y, of the cost c or else of the basic variable
    /// in `row` taken as the objective. They replace the simplex's `values`.
    ///
    /// Those of the nonbasic variables are then the reduced costs, or that row of the tableau.
    pub async fn solve_multipliers(&mut self, simplex: &mut Simplex<'_>, row: Option<usize>) -> bool {
        let Simplex { run, tableau: t, matrix, values, program, m, n, .. } = simplex;
        let (m, n) = (*m, *n);
        let own = row.map(|r| t.basic.variable[r] as usize);
        clear(values);
        clear(self.low);
        clear(self.sensitivity);
        t.nonbasic.scatter(row.map_or(&*t.reduced, |r| &t.entries[r]), values);
        if let Some(variable) = own {
            values[variable] = -1.0;
        }
        for _ in 0..MAX_SWEEPS {
            for j in 0..n {
                values[j] = own.map_or(program.cost[j], |own| Real::from(j == own));
                self.low[j] = 0.0;
                self.sensitivity[j] = values[j].abs();
            }
            run.in_slices(m, PRODUCT_WORK * n, |rows| {
                rows.map(|i| self.subtract_row(values, &matrix[i][..n], n + i)).sum()
            })
            .await;
            // What is left at the basic unknowns passes through their rows of the tableau.
            clear(t.row);
            clear(t.scratch);
            run.for_each_row(m, 2 * n + 40, |r| {
                let variable = t.basic.variable[r] as usize;
                if variable < n {
                    let size = self.sensitivity[variable];
                    add_scaled(t.row, values[variable] + self.low[variable], &t.entries[r]);
                    t.scratch.iter_mut().zip(&t.entries[r]).for_each(|(sum, entry)| *sum += size * entry.abs());
                }
            })
            .await;
            self.change = 0.0;
            for (j, variable) in t.nonbasic.places() {
                let own_size = if variable < n { self.sensitivity[variable] } else { 0.0 };
                self.correct(values, variable, t.row[j], t.scratch[j] + own_size);
            }
            run.spend(40 * n).await;
            if self.change <= CONVERGED {
                break;
            }
        }
        self.change <= DIVERGED
    }

    /// Takes a row, times the multiplier of its `variable`, from the unknowns' differences. Returns the work.
    fn subtract_row(&mut self, values: &mut [Real], row: &[Real], variable: usize) -> usize {
        let multiplier = Precise { high: values[variable], low: self.low[variable] };
        if multiplier.high == 0.0 {
            return 10;
        }
        let mut work = 2 * row.len();
        for (j, entry) in row.iter().enumerate().filter(|(_, entry)| **entry != 0.0) {
            let mut difference = Precise { high: values[j], low: self.low[j] };
            difference.add_multiple(-entry, multiplier);
            values[j] = difference.high;
            self.low[j] = difference.low;
            self.sensitivity[j] += (entry * multiplier.high).abs();
            work += PRODUCT_WORK;
        }
        work
    }
}
