//! The order of the phases, one step at a time.

use super::rules::{FIRST_REACH, STALL_LIMIT};
use super::state::{Outcome, Phase, Simplex, Step};
use super::tableau::{Tableau, Weights};
use crate::real::*;

/// The tableau is compared with the matrix after this many pivots, unless they were so sparse that the comparison
/// would cost more than they did, and in any case after five times as many.
const CHECK_PERIOD: u32 = 100;
/// With this many rows for each unknown, the primal simplex may walk from each to its neighbour for a long way.
const TALL: usize = 8;

impl Simplex<'_> {
    /// Does about one pivot's work.
    pub async fn advance(&mut self) -> Option<Outcome> {
        let mut outcome = None;
        match self.phase {
            Phase::Rebuilding(unknown) => self.rebuild_from(unknown).await,
            Phase::Unvalued => self.compute_values().await,
            _ if self.is_check_due() => self.check_accuracy().await,
            Phase::Cold => {
                self.pay().await;
                self.enter_dual().await;
            }
            Phase::Undecided if self.tableau.basic.worst_row(self.tolerances.primal).is_some() => {
                self.enter_dual().await
            }
            Phase::Undecided | Phase::Unpriced => {
                self.enter_primal().await;
                // The dual simplex often ends at the optimum. That needs no weights, and no point on the way.
                if self.tableau.weights != Weights::Columns && !self.is_perturbed && self.steepest_column().is_none() {
                    outcome = Some(Outcome::Optimal);
                }
            }
            Phase::Dual | Phase::Primal => {
                let weights = if self.phase == Phase::Dual { Weights::Rows } else { Weights::Columns };
                if self.tableau.weights != weights {
                    self.tableau.measure(self.run, weights).await;
                }
                let step = if self.phase == Phase::Dual { self.dual_step() } else { self.primal_step() };
                match step {
                    Step::Exchange { row, column, has_moved } => {
                        self.tableau.exchange(self.run, row, column).await;
                        self.guard_against_cycling(has_moved);
                    }
                    Step::End(end) => outcome = Some(end),
                    Step::Other => {}
                }
            }
        }
        self.pay().await;
        outcome
    }

    /// Has the pivots begin with the dual simplex, feasible or not. Far from the optimum that takes the fewest, as one
    /// step can flip many bounds, and with many rows it does not walk from each to its neighbour.
    pub fn begin_with_dual(&mut self) {
        self.phase = Phase::Cold;
        // With fewer rows than unknowns, the primal simplex is the quicker way to the true costs. And to start far out
        // would fill a tableau that has many zeros.
        let is_full = || 2 * self.matrix[self.m / 2].iter().filter(|entry| **entry != 0.0).count() > self.n;
        let pays = self.is_tall() || (self.m >= self.n && is_full());
        self.reach = if pays { FIRST_REACH } else { INFINITY };
    }

    pub fn is_tall(&self) -> bool {
        self.m >= TALL * self.n
    }

    /// Whether the point at which the variables rest is feasible.
    pub async fn is_within_bounds(&mut self) -> bool {
        self.compute_values().await;
        self.tableau.basic.worst_row(self.tolerances.primal).is_none()
    }

    /// How many nonbasic variables could lower the cost.
    pub async fn count_improving(&mut self) -> usize {
        self.price().await;
        self.tableau.nonbasic.count_improving(self.tableau.reduced, self.tolerances.dual)
    }

    fn is_check_due(&self) -> bool {
        let Tableau { age, rows_updated, .. } = self.tableau;
        age >= 5 * CHECK_PERIOD || (age >= CHECK_PERIOD && rows_updated >= 25 * self.m)
    }

    /// The steps after which a solve has stalled.
    pub fn max_steps(&self) -> usize {
        30 * (self.m + self.n) + 100
    }

    /// Pivots to the end.
    pub async fn solve(&mut self) -> Outcome {
        let mut steps_left = self.max_steps();
        while steps_left > 0 || self.is_midway() {
            if let Some(outcome) = self.advance().await {
                return outcome;
            }
            steps_left = steps_left.saturating_sub(1);
        }
        Outcome::Stalled
    }

    /// Counts a pivot, and perturbs the program if too many in a row have made no progress.
    pub(super) fn guard_against_cycling(&mut self, has_moved: bool) {
        self.stalls = if has_moved { 0 } else { self.stalls + 1 };
        if self.stalls >= STALL_LIMIT {
            self.stalls = 0;
            let t = &mut self.tableau;
            if self.phase == Phase::Dual {
                t.nonbasic.perturb_costs(t.reduced, self.tolerances.dual, &mut self.random);
                self.work += 20 * self.n;
            } else {
                t.basic.perturb_bounds(self.tolerances.primal, &mut self.random);
                self.is_perturbed = true;
                self.work += 20 * self.m;
            }
        }
    }
}
