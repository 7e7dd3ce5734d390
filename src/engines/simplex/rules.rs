//! Which variable leaves and which enters, and the perturbations that end a stall, however the basis is held.
//!
//! Reference: P. M. J. Harris, "Pivot selection methods of the Devex LP code", Math. Programming 5, 1973.

use super::side::{FAR, Side};
use crate::linalg::*;
use crate::real::*;
use crate::run::Random;

/// What a cost of the wrong sign is shifted to, for a typical cost. Nearly equal ones make large pivots win.
const SHIFTED_COST: Real = 0.3;
/// A basic value is only known to this share of itself, however tight the tolerance.
const VALUE_ROUNDING: Real = by_precision(1e-14);
/// A value within this share of the tolerance past its bound is put on it.
const SNAP: Real = 1e-4;
/// Pivots in a row without progress, after which bounds or costs are perturbed.
pub(super) const STALL_LIMIT: u32 = 20;
/// An artificial bound is at first this many typical sizes away: beyond most optima, at the cost of two digits on the
/// way. Each later one is as many times farther.
pub(super) const FIRST_REACH: Real = 64.0;
/// A perturbation is this many tolerances.
const PERTURBATION: Real = 500.0;

#[derive(Clone, Copy)]
pub(crate) struct Tolerances {
    /// How far a value may be past its bound, and a reduced cost past zero.
    pub primal: Real,
    pub dual: Real,
    /// Smaller entries are never pivots.
    pub pivot: Real,
    /// In a rebuild, a column with no larger pivot depends on the others.
    pub singular: Real,
}

impl Tolerances {
    /// For numbers of about 1. Far smaller pivots are often rounding noise, and one of those ruins the tableau.
    pub const USUAL: Self = Self {
        primal: by_precision(1e-9),
        dual: by_precision(1e-9),
        pivot: by_precision(1e-7),
        singular: by_precision(1e-11),
    };
    /// About the least that a tableau's own rounding leaves room for.
    pub const TIGHT: Self =
        Self { primal: by_precision(1e-13), dual: by_precision(1e-13), pivot: by_precision(1e-9), ..Self::USUAL };
}

/// The basic variables' part.
impl Side<'_> {
    /// The row whose basic variable is farthest outside its bounds, for the length of the row.
    pub(super) fn worst_row(&self, tolerance: Real) -> Option<usize> {
        let steepness = score!([tolerance], |value, lower, upper, weight| {
            let excess = (lower - value).at_least(value - upper);
            provided!(
                (tolerance + Q::splat(VALUE_ROUNDING) * value.abs()).below(excess)
                => comparable(excess * excess / (Q::splat(1.0) + weight.abs()))
            )
        });
        best_index([self.value, self.lower, self.upper, self.weight], steepness)
    }

    /// The row that blocks `sign` times the `column`, and the step to it.
    ///
    /// Of the rows that block before any other is violated by more than the tolerance, it has the largest pivot.
    pub(super) fn blocking_row(&self, column: &[Real], sign: Real, tolerances: &Tolerances) -> Option<(usize, Real)> {
        let slack = 0.5 * tolerances.primal;
        let least = tolerances.pivot;
        let rows = [column, self.value, self.lower, self.upper];
        let urgency = highest_score(
            rows,
            score!([sign, least, slack], |rate, value, lower, upper| {
                provided!(least.below(rate.abs()) => rate.abs() / (room(sign * rate, value, lower, upper) + slack))
            }),
        );
        if urgency == 0.0 {
            return None;
        }
        let urgency = urgency * (1.0 - LAST_BITS);
        let r = best_index(
            rows,
            score!([sign, urgency], |rate, value, lower, upper| {
                (room(sign * rate, value, lower, upper) * urgency).below(rate.abs()) & rate.abs()
            }),
        )?;
        let rate = sign * column[r];
        let bound = self.bound_toward(r, rate);
        Some((r, ((bound - self.value[r]) / rate).at_least(0.0)))
    }

    /// Makes the variable at `r`, which has no room to move at `rate`, meet its bound. Says whether the bound moved.
    #[inline]
    pub(super) fn meet_bound(&mut self, r: usize, rate: Real, tolerance: Real) -> bool {
        let value = &mut self.value[r];
        let bound = if rate > 0.0 { &mut self.upper[r] } else { &mut self.lower[r] };
        let is_near = (*value - *bound).abs() <= SNAP * tolerance;
        if is_near {
            *value = *bound;
        } else {
            // Stepping back to the bound could violate others by far more, so the bound comes to the value.
            *bound = *value;
        }
        !is_near
    }

    /// Moves the bounds away from the variables that sit on them, each by its own amount.
    pub(super) fn perturb_bounds(&mut self, tolerance: Real, random: &mut Random) {
        for i in 0..self.variable.len() {
            let (value, lower, upper) = self.at(i);
            let gap = PERTURBATION * tolerance * (1.0 + value.abs()) * jitter(random);
            self.lower[i] = lower.at_most(value - gap);
            self.upper[i] = upper.at_least(value + gap);
        }
    }
}

/// The nonbasic variables' part.
impl Side<'_> {
    /// The nonbasic variable that lowers the cost fastest, for the length of its column.
    pub(super) fn steepest_column(&self, reduced: &[Real], tolerance: Real) -> Option<usize> {
        let steepness = score!([tolerance], |cost, value, lower, upper, weight| {
            provided!(
                tolerance.below(cost.abs()),
                cost.below(Q::zero()).choose(value.below(upper), lower.below(value))
                => comparable(cost * cost / (Q::splat(1.0) + weight))
            )
        });
        best_index([reduced, self.value, self.lower, self.upper, self.weight], steepness)
    }

    /// How many variables could lower the cost.
    pub(super) fn count_improving(&self, reduced: &[Real], tolerance: Real) -> usize {
        let improves = |&j: &usize| reduced[j].abs() > tolerance && self.value[j] != self.bound_toward(j, -reduced[j]);
        (0..self.variable.len()).filter(improves).count()
    }

    /// Sends each variable to the bound that its reduced cost prefers. One beyond `reach` makes way for an artificial
    /// bound there, unless `reach` is infinite. Says whether any did, and widens `reach` for the next time.
    pub(super) fn follow_costs(&mut self, reduced: &[Real], tolerance: Real, reach: &mut Real) -> bool {
        let mut has_boxed = false;
        for (j, &cost) in reduced[..self.variable.len()].iter().enumerate().filter(|(_, cost)| cost.abs() > tolerance) {
            let (value, lower, upper) = self.at(j);
            let bound = if cost > 0.0 { &mut self.lower[j] } else { &mut self.upper[j] };
            if upper - lower < FAR {
                self.value[j] = *bound;
            } else if (value - *bound).abs() > *reach {
                *bound = value - reach.copysign(cost);
                self.value[j] = *bound;
                has_boxed = true;
            }
        }
        *reach = if has_boxed && FIRST_REACH * *reach < FAR { FIRST_REACH * *reach } else { INFINITY };
        has_boxed
    }

    /// Replaces each reduced cost that does not hold its variable where it stands.
    pub(super) fn shift_costs(&self, reduced: &mut [Real], tolerance: Real, random: &mut Random) {
        for (j, cost) in reduced[..self.variable.len()].iter_mut().enumerate() {
            let sign = self.sign_at(j);
            if sign * *cost <= tolerance {
                *cost = sign * SHIFTED_COST * (1.0 + 0.2 * random.uniform());
            }
        }
    }

    /// Moves every reduced cost further into its feasible side, each by its own amount.
    pub(super) fn perturb_costs(&self, reduced: &mut [Real], tolerance: Real, random: &mut Random) {
        for (j, cost) in reduced[..self.variable.len()].iter_mut().enumerate() {
            let sign = self.sign_at(j);
            *cost = sign * ((sign * *cost).at_least(0.0) + PERTURBATION * tolerance * jitter(random));
        }
    }
}

/// A random factor from 1 to 2, so that no two perturbations are equal.
pub(super) fn jitter(random: &mut Random) -> Real {
    1.0 + random.uniform()
}

/// Keeps a positive score from overflowing or vanishing, which would take its entry out of the choice.
#[inline(always)]
fn comparable<Q: Quad>(score: Q) -> Q {
    score.below(Q::splat(HUGE)).choose(score.at_least(Q::splat(TINY)), Q::splat(HUGE))
}

/// How far a basic variable may go at `rate` before it meets a bound; zero if it is past it already.
#[inline(always)]
fn room<Q: Quad>(rate: Q, value: Q, lower: Q, upper: Q) -> Q {
    Q::zero().below(rate).choose(upper - value, value - lower).at_least(Q::zero())
}
