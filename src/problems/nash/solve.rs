//! The method for a bimatrix game.
//!
//! 1. Try what needs no search: the supports of the caller's guess, a pure equilibrium, and for a constant sum one
//!    linear program (`shortcuts.rs`).
//! 2. Follow Lemke-Howson paths, many short ones and one that is never abandoned (`schedule.rs`).
//! 3. If those grow long, share the work with the paper's search on (5.15), taken in small steps (`steps.rs`).
//!
//! Every pair on the way is offered to the check, which ends the run at an equilibrium.

use super::check::{Check, Outputs};
use super::game::Game;
use super::level::search_levels;
use super::schedule::Schedule;
use super::steps::SmallSteps;
use super::{mills, shortcuts};
use crate::real::*;
use crate::run::{Arena, Ending, Method, Random, Run};
use crate::search::global_search;

/// The work that paths get alone, in dense factorisations: before the game is looked at, and at most.
const FIRST_PATH_WORK: Real = 0.03;
const MOST_PATH_WORK: Real = 100.0;
/// Paths win where the players' payoffs are unrelated or agree, and the paper's search where they are opposed. Their
/// share of the work falls exponentially with the opposition, at this rate,
const DISTRUST: Real = 14.0;
/// but never below this.
const LEAST_PATH_SHARE: Real = 0.05;

#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub game: Game<'a>,
    pub outputs: Outputs<'a>,
    pub has_start: bool,
}

pub(super) async fn solve<'a>(run: &'a Run, mut arena: Arena<'a>, task: &Task<'a>) -> Ending {
    let Task { game, outputs, has_start } = *task;
    let mut check = Check::new(run, &mut arena, game, outputs);
    let guess = first_answer(&mut check, &mut arena, outputs, has_start).await;
    // The start returns here, so the outputs hold a pair before the first step.
    run.pause().await;
    check.conclude().await;
    if run.settings.method != Method::Auto {
        arena.clear_ahead(run, mills::len(game)).await;
        let mut search = mills::allocate(check, &mut arena);
        mills::formulate(&mut search, guess[0]).await;
        search_levels(&mut search, arena).await;
        return run.exhausted("the search ended at a pair that is not an equilibrium");
    }

    let mut random = Random::new(run.settings.seed);
    let range = shortcuts::constant_sum_range(&mut check, arena.scope()).await;
    if has_start && range.is_none() {
        Schedule::new(&mut arena.scope(), &check, &mut random).try_supports(&mut check, guess).await;
    }
    shortcuts::try_pure(&mut check, arena.scope()).await;
    if let Some(range) = range {
        shortcuts::try_constant_sum(&mut check, arena.scope(), range, guess).await;
    }

    let mut schedule = Schedule::new(&mut arena, &check, &mut random);
    let began_at = run.work();
    let deadline = |cubes: Real| began_at.saturating_add(share_of(game.cube_or_least(), cubes));
    schedule.run_until(&mut check, deadline(FIRST_PATH_WORK)).await;
    let trust = exp(DISTRUST * game.correlation(run, &mut random).await).at_most(1.0);
    schedule.run_until(&mut check, deadline(MOST_PATH_WORK * trust)).await;

    arena.clear_ahead(run, mills::len(game)).await;
    let mut search = mills::allocate(check, &mut arena);
    mills::formulate(&mut search, guess[0]).await;
    let marks = arena.take(game.size(0).max(game.size(1)));
    let steps = &mut SmallSteps::new(&mut schedule, marks, random, LEAST_PATH_SHARE + trust, run.work());
    global_search(run, &mut search, steps).await;
    run.exhausted("the search ended")
}

/// Publishes the caller's guess or, failing that, the first cell. Returns the guess, which is empty without one.
async fn first_answer<'a>(
    check: &mut Check<'a>,
    arena: &mut Arena<'a>,
    outputs: Outputs<'a>,
    has_start: bool,
) -> [&'a [Real]; 2] {
    if has_start {
        (0..2).for_each(|player| outputs.strategies[player].read(check.strategies[player]));
        if check.review().await {
            return check.strategies.each_ref().map(|strategy| {
                let copy = arena.take(strategy.len());
                copy.copy_from_slice(strategy);
                &*copy
            });
        }
    }
    for strategy in &mut check.strategies {
        strategy.fill(0.0);
        strategy[0] = 1.0;
    }
    check.review().await;
    [&[]; 2]
}
