//! Phase 2: the primal simplex with steepest edges and Harris's ratio test.
//!
//! Reference: D. Goldfarb and J. K. Reid, "A practicable steepest-edge simplex algorithm", Math. Programming 12, 1977.

use super::state::{Outcome, Phase, Simplex, Step};
use crate::linalg::*;
use crate::real::*;

impl Simplex<'_> {
    pub(super) async fn enter_primal(&mut self) {
        self.price().await;
        self.phase = Phase::Primal;
        self.reach = INFINITY;
        self.stalls = 0;
    }

    pub(super) fn primal_step(&mut self) -> Step {
        let Some(q) = self.steepest_column() else {
            self.work += 6 * self.n + 80;
            if self.is_perturbed {
                self.restore_bounds();
                return Step::Other;
            }
            return Step::End(Outcome::Optimal);
        };
        self.moves = self.moves.wrapping_add(1);
        let t = &mut self.tableau;
        t.load_column(q);
        t.doubt_weights(t.nonbasic.weight[q], dot(t.column, t.column));
        let sign = if t.reduced[q] < 0.0 { 1.0 } else { -1.0 };
        let end = t.nonbasic.bound_toward(q, sign);
        let range = (end - t.nonbasic.value[q]).abs();
        match self.blocking_row(sign) {
            Some((r, step)) if step < range => self.primal_pivot(r, q, sign, step),
            _ if range < INFINITY => {
                self.tableau.shift(q, end);
                self.work += self.tableau.scan_work();
                Step::Other
            }
            _ => {
                self.work += self.tableau.scan_work();
                Step::End(Outcome::Unbounded { column: q })
            }
        }
    }

    pub(super) fn steepest_column(&self) -> Option<usize> {
        self.tableau.nonbasic.steepest_column(self.tableau.reduced, self.tolerances.dual)
    }

    /// The row that blocks `sign` times the loaded column, and the step to it.
    pub(super) fn blocking_row(&self, sign: Real) -> Option<(usize, Real)> {
        self.tableau.basic.blocking_row(self.tableau.column, sign, &self.tolerances)
    }

    fn primal_pivot(&mut self, r: usize, q: usize, sign: Real, step: Real) -> Step {
        let t = &mut self.tableau;
        let rate = sign * t.column[r];
        if step > 0.0 {
            t.shift_until(q, r, t.basic.bound_toward(r, rate));
        } else {
            self.is_perturbed |= t.basic.meet_bound(r, rate, self.tolerances.primal);
        }
        Step::Exchange { row: r, column: q, has_moved: step > self.tolerances.primal }
    }
}
