//! The lean method for a linear program: the ordinary simplex, and the check of what it finds.
//!
//! It is for firmware, which links no careful simplex with it. Evidence that fails leaves the program undecided.

use super::check::{Check, Finding};
use super::pivoting::{next_publication, pivot};
use super::task::Task;
use crate::engines::simplex::Simplex;
use crate::linalg::*;
use crate::run::{Arena, Ending, Run};

pub(super) async fn solve<'a>(run: &'a Run, mut arena: Arena<'a>, region: &Region<'a>, task: &Task<'a>) -> Ending {
    let mut simplex = Simplex::new(run, &mut arena, region.a.rows(), region.a.cols());
    let mut check = Check::new(run, &mut arena, region);
    if let Some(finding) = check.check_bounds() {
        return check.conclude(task, finding);
    }
    run.begin_subproblem().await;
    let mut is_warm = simplex.resume().await;
    loop {
        if !is_warm {
            simplex.load(&|i, row| region.a.copy_row(i, row), None).await;
        }
        simplex.set_region(region);
        simplex.set_cost(task.cost, task.sense);
        if !is_warm {
            simplex.begin_with_dual();
        }
        let steps = simplex.max_steps();
        // Most warm starts end within a few pivots, for which a point on the way would double the checks.
        let publish_at = next_publication(run, &check);
        let outcome = pivot(task, &mut check, &mut simplex, steps, publish_at).await;
        match check.judge(&mut simplex, (task.cost, task.sense), outcome).await {
            // The tableau may have been another matrix's.
            None if is_warm => is_warm = false,
            finding => return check.conclude(task, finding.unwrap_or(Finding::Undecided)),
        }
    }
}
