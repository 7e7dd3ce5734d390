//! The BFGS method on the r-algorithm's matrix: it too dilates space, but so as to match the curvature that it has met.
//!
//! It reaches a smooth minimum in a fraction of the r-algorithm's steps. At a kink it gains steadily for a while, and
//! then stalls.
//!
//! References: K. W. Brodlie, A. R. Gourlay and J. Greenstadt, "Rank-one and rank-two corrections to positive definite
//! matrices expressed in product form", J. Inst. Math. Appl. 11, 1973; A. S. Lewis and M. L. Overton, "Nonsmooth
//! optimization via quasi-Newton methods", Math. Programming 141, 2013.

use super::r_algorithm::{Descent, End, Goal, Objective, RAlgorithm};
use crate::linalg::*;
use crate::real::*;
use crate::run::Run;
use core::mem::swap;

/// Wolfe's conditions: a step gains this share of what its first slope promised, and leaves at most this share of it.
const LEAST_GAIN: Real = 1e-4;
const MOST_SLOPE: Real = 0.9;
/// The steps that a line search may try. Until one is too long, each is this many times the last.
const MAX_TRIALS: usize = 10;
const GROWTH: Real = 3.0;
/// A trial keeps this share of its bracket from either end.
const MARGIN: Real = 0.01;
/// The descent ends when it looks to have this share of a negligible gain left.
const LEFT: Real = 0.01;

/// A step along the direction, with the value and the slope there.
#[derive(Clone, Copy)]
struct Sample {
    step: Real,
    value: Real,
    slope: Real,
}

/// The step between two samples at which the function looks to be least.
///
/// A parabola's tangents meet halfway, and its slope is linear. Where they meet elsewhere, a kink is likelier there.
fn least_between(short: Sample, long: Sample) -> Real {
    let width = long.step - short.step;
    let turn = long.slope - short.slope;
    let meeting = 1.0 - ((long.value - short.value) / width - short.slope) / turn;
    let share = if (meeting - 0.5).abs() < MARGIN { -short.slope / turn } else { meeting };
    short.step + width * if share > MARGIN { share.at_most(0.9) } else { MARGIN }
}

impl RAlgorithm<'_> {
    /// Descends from `x`, which is within the `bounds`, and leaves the best point there. It takes no strides.
    ///
    /// It has converged only where the slope itself vanishes, and is blocked where a line search fails.
    pub async fn minimize_smooth(
        &mut self,
        run: &Run,
        f: &mut impl Objective,
        bounds: &Bounds<'_>,
        x: &mut [Real],
        goal: &Goal<'_>,
    ) -> Descent {
        if !self.begin(f, bounds, x).await {
            return Descent::OUTSIDE;
        }
        let first_value = self.record;
        let first_slope = norm(self.subgradient);
        let unit = goal.unit.at_most(first_value.abs().at_least(first_slope * goal.step));
        // The curvature is first taken to be that which makes the goal's step Newton's.
        let size = sqrt(goal.step / first_slope);
        sliced::set_diagonal(run, &mut self.dilation, |_| size).await;
        set_scaled(self.dilated, size, self.subgradient);
        let end = loop {
            let negligible = goal.tolerance * (unit + self.record.abs());
            let slope = norm(self.subgradient);
            let promise = dot(self.dilated, self.dilated);
            if !(slope * size * slope * size > LEFT * negligible) {
                break End::Converged;
            }
            if !(promise > LEFT * negligible) {
                break End::Stalled;
            }
            if self.evaluations >= goal.max_evaluations {
                break End::Blocked;
            }
            set_scaled(self.next_dilated, -1.0, self.dilated);
            sliced::multiply_transposed(run, self.direction, self.dilation.view(), self.next_dilated).await;
            let here = Sample { step: 0.0, value: self.value, slope: -promise };
            let Some(step) = self.search_wolfe(run, f, bounds, x, here).await else { break End::Blocked };
            self.match_curvature(run, step).await;
        };
        Descent { value: self.record, end, first_value }
    }

    /// Moves the iterate by a step that meets Wolfe's conditions, and returns that step.
    async fn search_wolfe(
        &mut self,
        run: &Run,
        f: &mut impl Objective,
        bounds: &Bounds<'_>,
        best: &mut [Real],
        here: Sample,
    ) -> Option<Real> {
        self.next_dilated.copy_from_slice(self.position);
        let (mut short, mut long) = (here, None);
        let mut step = 1.0;
        for _ in 0..MAX_TRIALS {
            run.spend(8 * best.len() + 200).await;
            set_along(self.position, self.next_dilated, step, self.direction);
            if !self.probe(f, bounds, best).await {
                return None;
            }
            let sample = Sample { step, value: self.value, slope: dot(self.subgradient, self.direction) };
            if !(sample.value <= here.value + LEAST_GAIN * step * here.slope) {
                long = Some(sample);
            } else if sample.slope < MOST_SLOPE * here.slope {
                short = sample;
            } else {
                return Some(step);
            }
            step = long.map_or(GROWTH * step, |long| least_between(short, long));
        }
        None
    }

    /// The BFGS update of BB', as an update of B by the direction times one vector.
    async fn match_curvature(&mut self, run: &Run, step: Real) {
        sliced::multiply(run, self.next_dilated, self.dilation.view(), self.subgradient).await;
        swap(&mut self.dilated, &mut self.next_dilated);
        let (old, new) = (&mut *self.next_dilated, &mut *self.dilated);
        let (square, overlap) = (dot(old, old), dot(old, new));
        let turn = square - overlap;
        let kept = 1.0 - sqrt(step * turn / square);
        old.iter_mut().zip(&*new).for_each(|(old, new)| *old = (kept * *old - new) / turn);
        add_scaled(new, -overlap, old);
        sliced::add_outer(run, &mut self.dilation, old, self.direction).await;
        run.spend(14 * new.len() + 400).await;
    }
}
