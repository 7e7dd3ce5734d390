//! The method for a linear program.
//!
//! 1. Take up the last run's tableau if the start is warm, or else load and scale the matrix.
//! 2. Pivot to an end by the ordinary simplex. An optimum that is right to rounding ends the run, as most do.
//! 3. Otherwise pivot on with more care, until the check accepts the evidence for some status (`certify.rs`).
//! 4. If rounding defeats that too, or a warm tableau was another matrix's, begin again.
//!
//! A matrix that is mostly zeros goes to the revised simplex first (`sparse.rs`).

use super::certify::Certifier;
use super::check::Finding;
use super::pivoting::{pivot, publish};
use super::task::Task;
use crate::engines::simplex::{Outcome, Simplex};
use crate::linalg::*;
use crate::real::*;
use crate::run::{Arena, Ending, Run};

/// How often a program that rounding has defeated is begun again.
const MAX_RESTARTS: u32 = 2;
/// From this many unknowns on, the dual simplex from scratch beats the primal from a vertex that is nowhere near.
const MANY_UNKNOWNS: usize = 64;

pub(super) async fn solve<'a>(run: &'a Run, mut arena: Arena<'a>, region: &Region<'a>, task: &Task<'a>) -> Ending {
    let mut simplex = Simplex::new(run, &mut arena, region.a.rows(), region.a.cols());
    let mut certifier = Certifier::new(run, &mut arena, region);
    if let Some(finding) = certifier.check.check_bounds() {
        return certifier.check.conclude(task, finding);
    }
    // An attempt by the revised simplex has counted it.
    if run.subproblems() == 0 {
        run.begin_subproblem().await;
    }
    let rows = |i, row: &mut [Real]| region.a.copy_row(i, row);
    let cost = (task.cost, task.sense);
    let mut is_warm = simplex.resume().await;
    let mut restarts = 0;
    loop {
        if !is_warm {
            simplex.load(&rows, None).await;
        }
        simplex.set_region(region);
        simplex.set_cost(task.cost, task.sense);
        if is_warm && is_basis_useless(&mut simplex).await {
            simplex.forget_basis().await;
            simplex.set_region(region);
            simplex.begin_with_dual();
        } else if !is_warm && restarts == 0 {
            if simplex.is_within_bounds().await {
                publish(task, &mut certifier.check, &mut simplex).await;
            }
            simplex.begin_with_dual();
        }
        // The tableau of another matrix may cycle, so a warm one gets fewer pivots.
        let steps = simplex.max_steps() / if is_warm { 3 } else { 1 };
        let may_walk = is_warm && simplex.is_tall();
        let first_steps = if may_walk { simplex.n + 4 } else { steps };
        let mut outcome = pivot(task, &mut certifier.check, &mut simplex, first_steps, 0).await;
        if may_walk && outcome == Outcome::Stalled {
            if simplex.is_feasible() {
                simplex.begin_with_dual();
            }
            outcome = pivot(task, &mut certifier.check, &mut simplex, steps, 0).await;
        }
        if outcome == Outcome::Optimal
            && let Some(finding) = certifier.check.confirm_optimum(&mut simplex, cost).await
        {
            return certifier.check.conclude(task, finding);
        }
        if !is_warm || (outcome != Outcome::Stalled && simplex.has_matrix(&rows).await) {
            let finding = certifier.decide(&mut simplex, cost, outcome).await;
            // A fresh start shifts the costs differently, and so takes another way, which may be better conditioned.
            if finding != Finding::Undecided || restarts == MAX_RESTARTS {
                return certifier.check.conclude(task, finding);
            }
            restarts += u32::from(!is_warm);
        }
        is_warm = false;
    }
}

/// Whether the last optimum says nothing of the new cost, by which about half the edges there lead down.
async fn is_basis_useless(simplex: &mut Simplex<'_>) -> bool {
    (MANY_UNKNOWNS..=simplex.m).contains(&simplex.n) && 5 * simplex.count_improving().await > 2 * simplex.n
}
