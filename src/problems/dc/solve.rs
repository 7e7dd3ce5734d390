//! The method for a difference of convex functions, problem (2.1).
//!
//! 1. Find a point in the domain, and coordinates in which the function is of size 1 there (`calibration.rs`).
//! 2. Descend on G - H itself. Finish a best point by the r-algorithm, and confirm it by a step of (2.2) (`direct.rs`).
//! 3. Descend again from level points, restarts and partial restarts, until many in a row have failed.

use super::check::Check;
use super::coordinates::Coordinates;
use super::direct::{Direct, Mixture};
use super::function::Pair;
use super::level::search_levels;
use crate::engines::r_algorithm::RAlgorithm;
use crate::engines::scatter::DomainGuesses;
use crate::linalg::*;
use crate::problems::convex::Record;
use crate::real::*;
use crate::run::{Arena, Ending, Method, Output, Random, Run};
use crate::search::{Difference, LevelSearch, Precision, global_search};

/// The relative precision of a descent that may well not beat the incumbent.
const ROUGH: Real = by_precision(1e-6);

pub(super) async fn solve<'a>(
    run: &'a Run,
    mut arena: Arena<'a>,
    x: Output<'a>,
    bounds: Bounds<'a>,
    target: Real,
) -> Ending {
    let n = x.len();
    let mut random = Random::new(run.settings.seed);
    let [start, spare_slope, lower, upper] = arena.take_each(n);
    let check = Check::new(Record::new(run, x, bounds), target);
    let mut pair = Pair { run, check, coordinates: Coordinates::new(&mut arena, n, bounds), spare_slope };
    x.read(start);
    bounds.project(start);

    let given = &mut *lower;
    given.copy_from_slice(start);
    let mut guesses = DomainGuesses::new();
    while !(pair.value(start).await < INFINITY) {
        guesses.draw(run, start, given, &bounds, &mut random).await;
    }
    let first_value = pair.check.record.value.abs();
    let swing = pair.calibrate(start, [lower, upper]).await;
    let bounds = if bounds.is_free() { bounds } else { Bounds { lower: Some(lower), upper: Some(upper) } };

    let at_most_one = |size: Real| if size > 0.0 && size < 1.0 { size } else { 1.0 };
    let fine =
        Precision { tolerance: run.settings.tolerance, unit: at_most_one(first_value).at_most(at_most_one(swing)) };
    let rough = Precision { tolerance: fine.tolerance.at_least(ROUGH), ..fine };
    arena.clear_ahead(run, RAlgorithm::len(n as u64)).await;
    let mut search = LevelSearch::new(run, arena, |_| pair, bounds, start, [rough, fine]);
    search.least_height = at_most_one(swing);
    search.measure_start().await;
    if run.settings.method == Method::Auto {
        global_search(run, &mut Direct::new(&mut search), &mut Mixture { start, random, turn: 0, failures: 0 }).await;
    } else {
        search_levels(run, &mut search).await;
    }
    run.exhausted("the search ended at a critical point")
}
