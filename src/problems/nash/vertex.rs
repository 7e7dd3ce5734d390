//! One player's side of the Lemke-Howson method: a vertex of {z ≥ 0 : Cz ≥ 1}, where C holds the opponent's costs.
//!
//! Of the tableau only the columns of the k tight constraints are kept: a pivot costs O(kn), and a restart O(n). Their
//! update waits for the next pass over them, so that most pivots make one pass and not two.

use super::costs::Costs;
use crate::linalg::*;
use crate::real::*;
use crate::run::{Arena, Pile, Run, padded};

/// Smaller rates of change are zero.
const LEAST_PIVOT: Real = by_precision(1e-12);
/// Ratios that a change of this size in a value could reorder are tied.
const TIE: Real = by_precision(1e-12);
/// Marks a place that holds its own slack.
const SLACK: u32 = u32::MAX;
/// The second pass of the ratio test allows this share more, so that it finds what the first did.
const RATIO_ROUNDING: Real = by_precision(1e-13);

/// A strategy's weight, or the slack of one of the opponent's replies.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variable {
    Weight(usize),
    Slack(usize),
}

pub(super) struct Vertex<'a> {
    /// For each tight constraint, how every basic variable changes with its slack.
    rates: Pile<'a>,
    /// The tight constraints in the order of their rates, and how many there are.
    tight: &'a mut [u32],
    pub count: usize,
    /// A basic slack is in the place of its own index. The places of the tight ones hold weights: these strategies'.
    holders: &'a mut [u32],
    values: &'a mut [Real],
    nudges: &'a mut [Real],
    /// Greater costs count as this much.
    pub ceiling: Real,
    /// How every basic variable changes with the entering one.
    direction: &'a mut [Real],
    /// If the rates are behind, they still lack these multiples of the last direction.
    is_behind: bool,
    multiples: &'a mut [Real],
    last_direction: &'a mut [Real],
}

impl<'a> Vertex<'a> {
    pub fn new(arena: &mut Arena<'a>, strategies: usize, replies: usize) -> Self {
        let most = strategies.min(replies);
        let holders = arena.take(replies);
        let [values, nudges, direction, last_direction] = arena.take_each(padded(replies));
        let tight = arena.take(most);
        let multiples = arena.take(most);
        Self {
            rates: arena.reserve(most * padded(replies)),
            tight,
            count: 0,
            holders,
            values,
            nudges,
            ceiling: INFINITY,
            direction,
            is_behind: false,
            multiples,
            last_direction,
        }
    }

    /// Goes to z = 0, which is outside the polyhedron.
    pub fn reset(&mut self, costs: &Costs<'_>) {
        let n = self.holders.len();
        self.count = 0;
        self.is_behind = false;
        self.holders.fill(SLACK);
        self.values[..n].fill(-1.0);
        self.nudges[..n].copy_from_slice(costs.nudges);
    }

    /// The strategies in the basis, with their places.
    pub fn support(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.tight().iter().map(|place| (self.holders[*place as usize] as usize, *place as usize))
    }

    pub fn tight(&self) -> &[u32] {
        &self.tight[..self.count]
    }

    /// Writes the weights above `noise`, in proportion to the probabilities.
    pub fn read(&self, costs: &mut Costs<'_>, noise: Real, strategy: &mut [Real]) {
        let top = self.support().fold(0.0, |top, (i, _)| top.at_least(costs.factor(i)));
        strategy.fill(0.0);
        for (i, place) in self.support().filter(|(_, place)| self.values[*place] > noise) {
            strategy[i] = self.values[place] * (costs.factor(i) / top);
        }
    }

    /// The value of a variable.
    pub fn value_of(&self, variable: Variable) -> Real {
        let place = match variable {
            Variable::Slack(reply) => (self.holders[reply] == SLACK).then_some(reply),
            Variable::Weight(strategy) => self.support().find(|(held, _)| *held == strategy).map(|(_, place)| place),
        };
        place.map_or(0.0, |place| self.values[place])
    }

    /// Computes the direction in which `entering` rises, with `weights` as scratch. Returns the work on vectors.
    pub async fn aim(&mut self, run: &Run, costs: &mut Costs<'_>, entering: Variable, weights: &mut [Real]) -> usize {
        let width = self.direction.len();
        match entering {
            Variable::Slack(reply) => {
                self.catch_up(run).await;
                let t = self.tight().iter().position(|tight| *tight as usize == reply).unwrap_or(0);
                self.direction.copy_from_slice(&self.rates[t * width..][..width]);
                // The last tight constraint takes this one's place.
                self.count -= 1;
                self.tight[t] = self.tight[self.count];
                self.rates.copy_within(self.count * width..(self.count + 1) * width, t * width);
                width + 100
            }
            Variable::Weight(strategy) => {
                let (column, work) = costs.column(strategy);
                let direction = &mut *self.direction;
                let ceiling = self.ceiling;
                widely(|| direction.iter_mut().zip(column).for_each(|(rate, cost)| *rate = cost.at_most(ceiling)));
                for (weight, tight) in weights.iter_mut().zip(&self.tight[..self.count]) {
                    *weight = -core::mem::take(&mut self.direction[*tight as usize]);
                }
                if core::mem::take(&mut self.is_behind) {
                    let Self { rates, count, multiples, last_direction, direction, .. } = self;
                    run.in_slices(*count, 2 * width + 24, |rows| {
                        let table =
                            &mut Table::new(&mut rates[rows.start * width..rows.end * width], rows.len(), width, width);
                        add_outer_then_rows(table, &multiples[rows.clone()], last_direction, direction, &weights[rows]);
                        table.rows * (2 * width + 24)
                    })
                    .await;
                } else {
                    let rates = Block::new(&self.rates, self.count, width, width);
                    sliced::add_rows(run, self.direction, rates, weights).await;
                }
                work + 4 * self.count + width + 166
            }
        }
    }

    /// Makes the update that the last pivot left.
    async fn catch_up(&mut self, run: &Run) {
        if core::mem::take(&mut self.is_behind) {
            let width = self.direction.len();
            let rates = &mut Table::new(&mut self.rates, self.count, width, width);
            sliced::add_outer(run, rates, self.multiples, self.last_direction).await;
        }
    }

    /// The place that first falls to zero along the direction. From z = 0, the place that last rises to it.
    pub fn blocking_place(&self, is_outside: bool) -> Option<usize> {
        let n = self.holders.len();
        let direction = &self.direction[..n];
        let values = &self.values[..n];
        let nudges = &self.nudges[..n];
        if is_outside {
            return best_index(
                [direction, nudges],
                score!([], |rate, nudge| rate.below(Q::splat(1.0 + EPSILON)) & (Q::splat(3.0) - nudge)),
            );
        }
        // Harris's two passes: the first finds how far a step may go, and the second takes, of the places that are
        // zero by then, the one whose nudge runs out first.
        let urgency = highest_score(
            [direction, values],
            score!([], |rate, value| {
                rate.below(Q::splat(-LEAST_PIVOT)) & (rate.abs() / (value.at_least(Q::zero()) + Q::splat(TIE)))
            }),
        );
        let urgency = urgency * (1.0 - RATIO_ROUNDING);
        best_index(
            [direction, values, nudges],
            score!([urgency], |rate, value, nudge| {
                let is_tied = rate.below(Q::splat(-LEAST_PIVOT)) & (value * urgency).below(rate.abs());
                // Positive, and falling as nudge / |rate| rises.
                is_tied
                    & ((rate.abs() + (Q::zero() - nudge).at_least(Q::zero()))
                        / (rate.abs() + nudge.at_least(Q::zero())))
            }),
        )
    }

    /// Of the slacks that are `wanted`, the place with the largest pivot.
    pub fn steadiest_place(&self, wanted: &[u32]) -> Option<usize> {
        let places = wanted.iter().map(|reply| *reply as usize).filter(|place| self.holders[*place] == SLACK);
        places
            .fold((None, 0.0), |best, place| {
                if self.direction[place].abs() > best.1 { (Some(place), self.direction[place].abs()) } else { best }
            })
            .0
    }

    /// Moves along the direction until `place` is zero, and puts `entering` there. Returns what left, and the work on
    /// vectors.
    pub fn pivot(&mut self, entering: Variable, place: usize) -> (Variable, usize) {
        let holder = self.holders[place];
        let width = self.direction.len();
        let leaving = if holder == SLACK { Variable::Slack(place) } else { Variable::Weight(holder as usize) };
        let reciprocal = 1.0 / self.direction[place];
        // From here on the direction is how the new basis changes with the variable that leaves.
        self.direction[place] = 1.0;
        let [fall, nudge] = [&mut self.values[place], &mut self.nudges[place]].map(core::mem::take);
        let places = self.direction.iter_mut().zip(&mut *self.values).zip(&mut *self.nudges);
        widely(|| {
            for ((rate, value), nudged) in places {
                *rate *= reciprocal;
                *value -= fall * *rate;
                *nudged -= nudge * *rate;
            }
        });
        let mut rates = Table::new(&mut self.rates[..self.count * width], self.count, width, width);
        self.multiples
            .iter_mut()
            .zip(rates.column_mut(place))
            .for_each(|(multiple, rate)| *multiple = -core::mem::take(rate));
        if holder == SLACK {
            self.rates.grow_to((self.count + 1) * width);
            self.rates[self.count * width..][..width].copy_from_slice(self.direction);
            self.tight[self.count] = place as u32;
            self.multiples[self.count] = 0.0;
            self.count += 1;
        }
        core::mem::swap(&mut self.direction, &mut self.last_direction);
        self.is_behind = true;
        self.holders[place] = match entering {
            Variable::Weight(strategy) => strategy as u32,
            // The slack goes home, and the weight that was there comes here.
            Variable::Slack(home) => {
                let vectors = self.rates[..self.count * width].chunks_exact_mut(width).chain([
                    &mut *self.values,
                    &mut *self.nudges,
                    &mut *self.last_direction,
                ]);
                vectors.for_each(|vector| vector.swap(home, place));
                let moved = core::mem::replace(&mut self.holders[home], SLACK);
                if home == place { SLACK } else { moved }
            }
        };
        (leaving, 12 * self.count + 9 * (width + 24) + 250)
    }

    /// One step of iterative refinement, which makes the tight constraints hold. `weights` is scratch.
    pub async fn refine(&mut self, run: &Run, costs: &mut Costs<'_>, weights: &mut [Real]) {
        self.catch_up(run).await;
        let tight = &self.tight[..self.count];
        let width = self.direction.len();
        weights[..tight.len()].fill(1.0);
        run.for_each_row(tight.len(), 6 * tight.len() + 30, |t| {
            let place = tight[t] as usize;
            let column = costs.column(self.holders[place] as usize).0;
            let value = self.values[place];
            for (shortfall, reply) in weights.iter_mut().zip(tight) {
                *shortfall -= value * column[*reply as usize].at_most(self.ceiling);
            }
        })
        .await;
        sliced::add_rows(run, self.values, Block::new(&self.rates, self.count, width, width), weights).await;
    }
}
