//! The order of the phases, one step at a time.

use super::state::{Phase, Sparse, TOLERANCES};
use crate::engines::simplex::rules::STALL_LIMIT;
use crate::engines::simplex::state::Outcome;

impl Sparse<'_> {
    /// Does about one pivot's work, or factors the basis.
    pub(super) async fn step(&mut self) -> Option<Outcome> {
        let mut outcome = None;
        match self.phase {
            Phase::Overflowed => outcome = Some(Outcome::Stalled),
            _ if self.factors.is_stale() => outcome = self.refactor().await,
            Phase::Cold => self.enter_dual().await,
            Phase::Unvalued => {
                self.compute_values();
                self.pay().await;
                if self.basic.worst_row(TOLERANCES.primal).is_some() {
                    self.enter_dual().await
                } else {
                    self.enter_primal()
                }
            }
            Phase::Unpriced => self.enter_primal(),
            Phase::Dual => outcome = self.dual_step().await,
            Phase::Primal => outcome = self.primal_step().await,
        }
        if outcome.is_some_and(|outcome| outcome != Outcome::Stalled) {
            self.remember();
        }
        self.pay().await;
        outcome
    }

    /// Factors the basis, which may move each variable to another position, and corrects what has drifted.
    pub(super) async fn refactor(&mut self) -> Option<Outcome> {
        for r in 0..self.m {
            self.leave(r);
            self.values[self.basic.variable[r] as usize] = self.basic.weight[r];
        }
        let matrix = [&self.rows, &self.columns];
        let Ok(was_singular) = self.elimination.factor(self.run, matrix, self.basic.variable, &mut self.factors).await
        else {
            self.phase = Phase::Overflowed;
            return Some(Outcome::Stalled);
        };
        for r in 0..self.m {
            let variable = self.basic.variable[r] as usize;
            self.enter(r, variable);
            self.basic.weight[r] = self.values[variable];
        }
        self.work += 30 * self.m;
        if self.phase != Phase::Cold {
            self.remember();
        }
        match self.phase {
            Phase::Cold | Phase::Unvalued => {}
            _ if was_singular => self.restore_bounds(),
            _ => self.correct_values(),
        }
        if self.phase == Phase::Primal {
            self.pay().await;
            self.price();
        }
        None
    }

    /// Undoes any perturbation of the bounds.
    pub(super) fn restore_bounds(&mut self) {
        (0..self.m).for_each(|r| self.leave(r));
        self.nonbasic.rest_within(self.program.lower, self.program.upper);
        self.enter_all();
        self.phase = Phase::Unvalued;
        self.is_perturbed = false;
        self.work += 30 * self.m + 12 * self.n;
    }

    /// Counts a pivot, and perturbs the program if too many in a row have made no progress.
    pub(super) fn guard_against_cycling(&mut self, has_moved: bool) {
        self.stalls = if has_moved { 0 } else { self.stalls + 1 };
        if self.stalls >= STALL_LIMIT {
            self.stalls = 0;
            if self.phase == Phase::Dual {
                self.nonbasic.perturb_costs(self.reduced, TOLERANCES.dual, &mut self.random);
            } else {
                self.basic.perturb_bounds(TOLERANCES.primal, &mut self.random);
                self.is_perturbed = true;
            }
            self.work += 20 * (self.m + self.n);
        }
    }
}
