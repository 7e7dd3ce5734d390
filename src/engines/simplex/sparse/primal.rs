//! The primal simplex with Devex weights and long steps.
//!
//! A variable that is in one row only may meet its bound without ending a step, if another such variable of that row
//! can take over. That is how a fit passes the residuals that change sign.
//!
//! Reference: P. M. J. Harris, "Pivot selection methods of the Devex LP code", Math. Programming 5, 1973.

use super::state::{Phase, Sparse, TOLERANCES};
use crate::engines::simplex::state::Outcome;
use crate::linalg::*;
use crate::real::*;

/// The weights begin again when one of them has grown to this.
const MAX_WEIGHT: Real = 1e6;

impl Sparse<'_> {
    pub(super) fn enter_primal(&mut self) {
        self.price();
        clear(self.nonbasic.weight);
        clear(self.basic.weight);
        self.phase = Phase::Primal;
        self.reach = INFINITY;
        self.stalls = 0;
    }

    pub(super) async fn primal_step(&mut self) -> Option<Outcome> {
        self.work += 6 * (self.m + self.n);
        let Some(q) = self.nonbasic.steepest_column(self.reduced, TOLERANCES.dual) else { return self.finish().await };
        let sign = if self.reduced[q] < 0.0 { 1.0 } else { -1.0 };
        let end = self.nonbasic.bound_toward(q, sign);
        let range = (end - self.nonbasic.value[q]).abs();
        self.solve_column(q);
        let blocking = self.blocking_row(q, sign, range);
        self.pay().await;
        let Some(r) = blocking else {
            if range == INFINITY {
                return Some(Outcome::Unbounded { column: q });
            }
            self.shift(q, sign * range);
            self.nonbasic.value[q] = end;
            self.hand_over(sign);
            self.reprice_after_handing_over();
            return None;
        };
        self.solve_row(r);
        if !self.is_pivot_sound(r, q) {
            return None;
        }
        let rate = sign * self.column[r];
        let target = self.basic.bound_toward(r, rate);
        let step = (target - self.basic.value[r]) / rate;
        if step > 0.0 {
            self.shift(q, sign * step);
            self.basic.value[r] = target;
        } else {
            self.is_perturbed |= self.basic.meet_bound(r, rate, TOLERANCES.primal);
        }
        self.hand_over(sign);
        self.update_column_weights(r, q);
        self.exchange(r, q);
        self.pay().await;
        self.reprice_after_handing_over();
        self.guard_against_cycling(step > TOLERANCES.primal);
        None
    }

    /// Ends at the true bounds, with values and duals that have been refined.
    async fn finish(&mut self) -> Option<Outcome> {
        if self.is_perturbed {
            self.restore_bounds();
            return None;
        }
        self.correct_values();
        self.pay().await;
        self.price();
        self.pay().await;
        self.correct_costs();
        if self.basic.worst_row(TOLERANCES.primal).is_some() {
            self.phase = Phase::Unvalued;
            return None;
        }
        self.nonbasic.steepest_column(self.reduced, TOLERANCES.dual).is_none().then_some(Outcome::Optimal)
    }

    /// The row that blocks `sign` times the column of `q` within `range`.
    fn blocking_row(&mut self, q: usize, sign: Real, range: Real) -> Option<usize> {
        let count = list_above(self.column, TOLERANCES.pivot, self.listed);
        self.breakpoints.begin(self.reduced[q].abs(), range, TOLERANCES.primal);
        for k in 0..count {
            let r = self.listed[k] as usize;
            let rate = sign * self.column[r];
            let room = Real::copysign(1.0, rate) * (self.basic.bound_toward(r, rate) - self.basic.value[r]);
            if room < INFINITY {
                let toll = self
                    .successor(r, rate)
                    .map_or(INFINITY, |(j, ratio)| (self.reduced[j] * rate / ratio).at_least(0.0));
                self.breakpoints.push(r, room, rate.abs(), || toll);
            }
        }
        let (blocking, work) = self.breakpoints.choose();
        self.work += work + 30 * count + 2 * self.m;
        // A ray is read from a column, so a step with no end stops at a breakpoint while there is one.
        blocking.or_else(|| if range == INFINITY { self.breakpoints.take_back_last() } else { None })
    }

    /// The variable that can take over from the one at `r`, which moves at `rate`, and the ratio of their columns.
    #[inline]
    fn successor(&self, r: usize, rate: Real) -> Option<(usize, Real)> {
        let own = self.basic.variable[r] as usize;
        let (i, entry) = self.only_entry(own)?;
        let j = self.absorber(i, entry * rate).filter(|j| *j != own)?;
        Some((j, self.only_entry(j)?.1 / entry))
    }

    /// Puts each variable that the ratio test passed on its bound, and lets its successor take up the rest.
    fn hand_over(&mut self, sign: Real) {
        for k in 0..self.breakpoints.passed {
            let r = self.breakpoints.passed_at(k);
            let rate = sign * self.column[r];
            let Some((j, ratio)) = self.successor(r, rate) else { continue };
            let bound = self.basic.bound_toward(r, rate);
            self.nonbasic.value[j] += (core::mem::replace(&mut self.basic.value[r], bound) - bound) / ratio;
            self.leave(r);
            self.enter(r, j);
            self.column[r] /= ratio;
            self.factors.update(r, ratio, core::iter::empty());
            self.work += 60;
        }
    }

    fn reprice_after_handing_over(&mut self) {
        if self.breakpoints.passed > 0 && !self.factors.is_stale() {
            self.price();
        }
    }

    /// Each weight is a guess at the squared norm of a column, less one.
    fn update_column_weights(&mut self, r: usize, q: usize) {
        let weights = &mut *self.nonbasic.weight;
        let factor = (1.0 + weights[q]) / (self.row[q] * self.row[q]);
        if weights[q] > MAX_WEIGHT {
            return clear(weights);
        }
        self.row.entries().for_each(|(j, rate)| weights[j] = weights[j].at_least(factor * rate * rate - 1.0));
        weights[self.basic.variable[r] as usize] = (factor - 1.0).at_least(0.0);
        self.work += 5 * self.row.pattern().len();
    }
}
