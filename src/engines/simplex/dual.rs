//! Phase 1: the dual simplex, with steepest edges and bound flipping.
//!
//! Reference: J. J. Forrest and D. Goldfarb, "Steepest-edge simplex algorithms for linear programming", Math.
//! Programming 57, 1992.

use super::state::{Outcome, Phase, Simplex, Step};
use crate::linalg::*;
use crate::real::*;

/// A flip costs about a row and a column. After this many a step ends, and the next goes on with the same row.
const FLIPS_IN_A_STEP: usize = 4;

impl Simplex<'_> {
    /// Makes the basis dual feasible: a variable goes to the bound that its cost prefers, or else its cost is shifted.
    ///
    /// With artificial bounds no cost needs a large shift, and the dual simplex heads for the optimum itself.
    pub(super) async fn enter_dual(&mut self) {
        self.price().await;
        self.moves = self.moves.wrapping_add(1);
        let t = &mut self.tableau;
        self.is_perturbed |= t.nonbasic.follow_costs(t.reduced, self.tolerances.dual, &mut self.reach);
        self.compute_values().await;
        self.shift_costs();
    }

    /// Begins the dual simplex where the variables stand.
    pub(super) fn shift_costs(&mut self) {
        self.tableau.nonbasic.shift_costs(self.tableau.reduced, self.tolerances.dual, &mut self.random);
        self.phase = Phase::Dual;
        self.stalls = 0;
        self.flipping_row = None;
        self.work += 24 * self.n;
    }

    pub(super) fn dual_step(&mut self) -> Step {
        let flipping_row = self.flipping_row.take();
        let Some(r) = flipping_row.or_else(|| self.tableau.basic.worst_row(self.tolerances.primal)) else {
            self.phase = Phase::Unpriced;
            return self.end_dual(Step::Other);
        };
        let t = &mut self.tableau;
        let (value, lower, upper) = t.basic.at(r);
        let (sign, target) = if value < lower { (1.0, lower) } else { (-1.0, upper) };
        set_scaled(t.row, sign, &t.entries[r]);
        t.doubt_weights(t.basic.weight[r], dot(t.row, t.row));
        for _ in 0..FLIPS_IN_A_STEP {
            self.work += 8 * self.m + 8 * self.n + 100;
            let Some(q) = self.entering_column(self.tolerances.pivot) else {
                return self.end_dual(Step::End(Outcome::Infeasible { row: r }));
            };
            let t = &mut self.tableau;
            t.load_column(q);
            let rate = t.row[q];
            let excess = sign * (target - t.basic.value[r]);
            let end = t.nonbasic.bound_toward(q, rate);
            if excess - rate * (end - t.nonbasic.value[q]) > self.tolerances.primal {
                t.shift(q, end);
                continue;
            }
            // A cost that the tolerance let slip past zero must not turn the step around.
            if t.reduced[q] * rate < 0.0 {
                t.reduced[q] = 0.0;
            }
            let has_moved = t.reduced[q].abs() > self.tolerances.dual;
            t.shift_until(q, r, target);
            return Step::Exchange { row: r, column: q, has_moved };
        }
        self.flipping_row = Some(r);
        Step::Other
    }

    /// What was found within artificial bounds is only a start for the true ones.
    fn end_dual(&mut self, step: Step) -> Step {
        if self.is_perturbed {
            self.restore_bounds();
            return Step::Other;
        }
        step
    }

    /// Harris's ratio test on the pivot row, signed so that raising a positive entry's variable helps.
    ///
    /// Entries up to `least` are no pivots.
    pub(super) fn entering_column(&self, least: Real) -> Option<usize> {
        let t = &self.tableau;
        let slack = 0.5 * self.tolerances.dual;
        let columns = [&*t.row, t.reduced, t.nonbasic.value, t.nonbasic.lower, t.nonbasic.upper];
        let urgency = highest_score(
            columns,
            score!([least, slack], |rate, cost, value, lower, upper| {
                provided!(
                    helps(least, [rate, value, lower, upper])
                    => rate.abs() / (cost.signed_by(rate).at_least(Q::zero()) + slack)
                )
            }),
        );
        let urgency = urgency * (1.0 - LAST_BITS);
        best_index(
            columns,
            score!([least, urgency], |rate, cost, value, lower, upper| {
                provided!(
                    (cost.signed_by(rate) * urgency).below(rate.abs()),
                    helps(least, [rate, value, lower, upper])
                    => rate.abs()
                )
            }),
        )
    }
}

/// Whether a pivot row's entry is above `least` and its variable is free to move the way that helps.
#[inline(always)]
fn helps<Q: Quad>(least: Q, [rate, value, lower, upper]: [Q; 4]) -> Q {
    least.below(rate.abs()) & Q::zero().below(rate).choose(value.below(upper), lower.below(value))
}
