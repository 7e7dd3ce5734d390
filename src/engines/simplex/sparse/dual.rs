//! The dual simplex, with steepest edges and bound flipping.
//!
//! Reference: J. J. Forrest and D. Goldfarb, "Steepest-edge simplex algorithms for linear programming", Math.
//! Programming 57, 1992.

use super::state::{Phase, Sparse, TOLERANCES};
use crate::engines::simplex::state::Outcome;
use crate::linalg::*;
use crate::real::*;

impl Sparse<'_> {
    /// Makes the basis dual feasible: a variable goes to the bound that its cost prefers, or else its cost is shifted.
    pub(super) async fn enter_dual(&mut self) {
        self.price();
        self.pay().await;
        self.is_perturbed |= self.nonbasic.follow_costs(self.reduced, TOLERANCES.dual, &mut self.reach);
        self.compute_values();
        self.nonbasic.shift_costs(self.reduced, TOLERANCES.dual, &mut self.random);
        self.phase = Phase::Dual;
        self.stalls = 0;
        self.work += 30 * (self.m + self.n);
    }

    pub(super) async fn dual_step(&mut self) -> Option<Outcome> {
        let Some(r) = self.basic.worst_row(TOLERANCES.primal) else {
            self.phase = Phase::Unpriced;
            return self.end_dual(None);
        };
        let (value, lower, upper) = self.basic.at(r);
        let target = if value < lower { lower } else { upper };
        self.solve_row(r);
        let Some(q) = self.entering_variable(target - value) else {
            return self.end_dual(Some(Outcome::Infeasible { row: r }));
        };
        self.pay().await;
        self.solve_column(q);
        if !self.is_pivot_sound(r, q) {
            return None;
        }
        self.update_row_weights(r);
        self.pay().await;
        self.flip_passed_variables();
        // A cost that the tolerance let slip past zero must not turn the step around.
        if self.reduced[q] * self.row[q] * (target - value) < 0.0 {
            self.reduced[q] = 0.0;
        }
        let has_moved = self.reduced[q].abs() > TOLERANCES.dual;
        self.shift(q, (target - self.basic.value[r]) / self.column[r]);
        self.basic.value[r] = target;
        self.exchange(r, q);
        self.guard_against_cycling(has_moved);
        None
    }

    /// What was found within artificial bounds is only a start for the true ones.
    fn end_dual(&mut self, outcome: Option<Outcome>) -> Option<Outcome> {
        if self.is_perturbed {
            self.restore_bounds();
            return None;
        }
        outcome
    }

    /// The variable that enters when the row's basic variable is to move by `need`.
    fn entering_variable(&mut self, need: Real) -> Option<usize> {
        let side = &self.nonbasic;
        let sign = Real::copysign(1.0, need);
        let mut count = 0;
        for &j in self.row.pattern() {
            let rate = sign * self.row[j as usize];
            let (value, lower, upper) = side.at(j as usize);
            self.listed[count] = j;
            count += usize::from(
                ((rate > TOLERANCES.pivot) & (value < upper)) | ((rate < -TOLERANCES.pivot) & (value > lower)),
            );
        }
        self.breakpoints.begin(need.abs() - TOLERANCES.primal, INFINITY, TOLERANCES.dual);
        for j in self.listed[..count].iter().map(|j| *j as usize) {
            let rate = sign * self.row[j];
            let room = Real::copysign(1.0, rate) * self.reduced[j];
            self.breakpoints.push(j, room, rate.abs(), || rate * (side.bound_toward(j, rate) - side.value[j]));
        }
        let (entering, work) = self.breakpoints.choose();
        self.work += work + 10 * count + 8 * self.m + 10 * self.row.pattern().len();
        entering
    }

    /// Sends each variable that the ratio test passed to its other bound.
    fn flip_passed_variables(&mut self) {
        if self.breakpoints.passed == 0 {
            return;
        }
        let change = &mut *self.multipliers;
        clear(change);
        for j in (0..self.breakpoints.passed).map(|k| self.breakpoints.passed_at(k)) {
            let (value, lower, upper) = self.nonbasic.at(j);
            let end = if value == lower { upper } else { lower };
            self.work += self.columns.add_to(change, value - end, j);
            self.nonbasic.value[j] = end;
        }
        self.work += self.factors.solve(change);
        add_scaled(self.basic.value, 1.0, change);
    }

    /// Forrest and Goldfarb's recurrence for the squared norms of the rows of B⁻¹, which begin as a guess of zero.
    fn update_row_weights(&mut self, r: usize) {
        let reciprocal = 1.0 / self.column[r];
        let square = dot(self.multipliers, self.multipliers);
        self.work += self.factors.solve(self.multipliers) + 4 * self.m;
        let rows = self.basic.weight.iter_mut().zip(&*self.column).zip(&*self.multipliers);
        widely(|| {
            for ((weight, rate), overlap) in rows {
                let ratio = rate * reciprocal;
                *weight = (*weight + ratio * (ratio * square + 2.0 * overlap)).at_least(0.0);
            }
        });
        self.basic.weight[r] = square * reciprocal * reciprocal;
    }
}
