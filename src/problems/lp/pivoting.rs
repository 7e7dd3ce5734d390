//! Pivots to an end, with the outputs kept up to date on the way.

use super::check::Check;
use super::task::Task;
use crate::engines::simplex::{Outcome, Pivoting};
use crate::run::Run;

/// In phase 2 the outputs are brought up to date after work worth this many checks.
const PUBLISHING_PERIOD: u64 = 24;

/// Runs a simplex method for up to `steps`, and keeps the outputs up to date once the work is `publish_at`.
pub(super) async fn pivot(
    task: &Task<'_>,
    check: &mut Check<'_>,
    simplex: &mut impl Pivoting,
    mut steps: usize,
    mut publish_at: u64,
) -> Outcome {
    let run = check.run;
    while steps > 0 || simplex.is_midway() {
        if let Some(outcome) = simplex.advance().await {
            return outcome;
        }
        if simplex.is_feasible() && run.work() >= publish_at {
            publish(task, check, simplex).await;
            publish_at = next_publication(run, check);
        }
        steps = steps.saturating_sub(1);
    }
    Outcome::Stalled
}

/// Makes the simplex's point the answer, if it is feasible and the best so far.
pub(super) fn publish(task: &Task<'_>, check: &mut Check<'_>, simplex: &mut impl Pivoting) -> impl Future<Output = ()> {
    simplex.read_clean_point(check.x);
    check.publish_if_better(task)
}

pub(super) fn next_publication(run: &Run, check: &Check<'_>) -> u64 {
    run.work() + PUBLISHING_PERIOD * check.work() as u64
}
