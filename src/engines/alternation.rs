//! The X- and Y-procedures: each side in turn makes its best reply, by a warm linear program, until neither gains.
//!
//! Reference: section 5.2 of the paper. The replies are its programs (LP_x) and (LP_y), and the test for a gain is
//! (5.6).

use crate::engines::simplex::{Outcome, Simplex};
use crate::linalg::*;
use crate::real::*;
use crate::run::{Arena, Random, Run};

/// Indexes a pair of sides.
pub(crate) const X: usize = 0;
pub(crate) const Y: usize = 1;

/// One of the two vectors of unknowns, with its polytope.
pub(crate) struct Side<'a> {
    pub simplex: Simplex<'a>,
    /// Its own linear term, and its cost given the other side's point.
    pub linear: &'a mut [Real],
    pub cost: &'a mut [Real],
    /// The trial, which an escape may put outside the polytope, where it only supplies a cost to the other side.
    pub point: &'a mut [Real],
    pub incumbent: &'a mut [Real],
    /// Whether the simplex has left its vertex since this was last cleared.
    pub has_moved: bool,
}

impl<'a> Side<'a> {
    /// The doubles that [`new`](Self::new) claims, at most.
    pub fn len(rows: usize, cols: usize) -> u64 {
        Simplex::len(rows as u64, cols as u64) + 4 * (cols as u64 + 3)
    }

    pub fn new(run: &'a Run, arena: &mut Arena<'a>, rows: usize, cols: usize) -> Self {
        let [linear, cost, point, incumbent] = arena.take_each(cols);
        Self { simplex: Simplex::new(run, arena, rows, cols), linear, cost, point, incumbent, has_moved: false }
    }

    /// Maximises the cost and takes the last vertex as the point. Also says whether that is another vertex.
    pub async fn maximize(&mut self) -> (Outcome, bool) {
        self.simplex.run.begin_subproblem().await;
        let moves = self.simplex.moves;
        self.simplex.set_cost(self.cost, -1.0);
        let outcome = self.simplex.solve().await;
        self.simplex.read_point(self.point);
        self.has_moved |= moves != self.simplex.moves;
        (outcome, moves != self.simplex.moves)
    }
}

/// What a problem class adds to the alternation: it checks points on the caller's data and keeps the run's answer.
pub(crate) trait Problem {
    /// Considers the sides' points, which are feasible and have this objective as far as the tableaux know.
    async fn review(&mut self, sides: &mut [Side<'_>; 2], objective: Real);

    /// Looks into a reply to a feasible point that did not end at an optimum.
    async fn investigate(&mut self, sides: &mut [Side<'_>; 2], side: usize);

    /// Writes the paper's direction Dir3 for row `i` and column `j`, before ones are added.
    fn write_third_direction(&self, q: &Table<'_>, cell: [usize; 2], u: &mut [Real], v: &mut [Real]);
}

/// Maximises (5.1), c'x + x'Qy + d'y. Q may be smaller than the sides, whose further unknowns then enter only linearly.
pub(crate) struct Alternation<'a, P> {
    pub run: &'a Run,
    pub problem: P,
    pub q: Table<'a>,
    pub sides: [Side<'a>; 2],
    /// The side that replies first in the next descent.
    pub first: usize,
    /// The objective at the incumbent, and the size of its terms.
    pub objective: Real,
    pub size: Real,
    /// Gains under this share of the size do not count.
    pub tolerance: Real,
    /// Whether the tableaux stand at a critical point.
    pub is_settled: bool,
    /// Whether a descent that is on its way back to that point may be left unfinished.
    pub can_retreat: bool,
}

impl<'a, P: Problem> Alternation<'a, P> {
    pub fn new(run: &'a Run, problem: P, q: Table<'a>, sides: [Side<'a>; 2], tolerance: Real) -> Self {
        Self {
            run,
            problem,
            q,
            sides,
            first: Y,
            objective: -INFINITY,
            size: 0.0,
            tolerance,
            is_settled: false,
            can_retreat: false,
        }
    }

    /// Sets a side's cost from the other's point.
    pub async fn price(&mut self, side: usize) {
        let [x, y] = &mut self.sides;
        if side == Y {
            y.cost.copy_from_slice(y.linear);
            sliced::add_rows(self.run, y.cost, self.q.view(), x.point).await;
        } else {
            x.cost[self.q.rows..].fill(0.0);
            sliced::multiply(self.run, x.cost, self.q.view(), y.point).await;
            add_scaled(x.cost, 1.0, x.linear);
        }
        self.run.spend(12 * self.sides[side].cost.len() + 200).await;
    }

    /// The objective and the size of its terms, once `side` has been priced.
    pub fn measure(&self, side: usize) -> (Real, Real) {
        let own = &self.sides[side];
        let other = &self.sides[1 - side];
        let mixed = dot_and_size(own.cost, own.point);
        let linear = dot_and_size(other.linear, other.point);
        (mixed.0 + linear.0, mixed.1 + linear.1)
    }

    /// Has the next descent begin with the reply to a side's incumbent.
    pub fn start_from_incumbent(&mut self, side: usize) {
        let Side { point, incumbent, .. } = &mut self.sides[side];
        point.copy_from_slice(incumbent);
        self.first = 1 - side;
        self.is_settled = false;
    }

    /// Moves a side to a random vertex, to which the other will reply first.
    pub async fn scatter(&mut self, side: usize, random: &mut Random) {
        let Side { simplex, cost, .. } = &mut self.sides[side];
        cost.iter_mut().enumerate().for_each(|(j, cost)| *cost = random.bell() / simplex.program.scale_of(j));
        self.run.spend(40 * cost.len()).await;
        self.sides[side].maximize().await;
        self.first = 1 - side;
        self.is_settled = false;
    }

    /// Takes the sides' points to a critical pair, (5.7) and (5.8), and returns minus its objective.
    ///
    /// That is infinite if the pair is the one that the tableaux were settled at.
    pub async fn alternate(&mut self) -> Real {
        let mut side = self.first;
        let mut objective = -INFINITY;
        let mut replies = 0u32;
        loop {
            self.price(side).await;
            let (outcome, has_moved) = self.sides[side].maximize().await;
            if replies == 0 && !has_moved && self.is_settled {
                let Side { simplex, point, .. } = &mut self.sides[1 - side];
                simplex.read_point(point);
                self.price(side).await;
                return -self.measure(side).0;
            }
            if replies == 1 && !has_moved && self.is_settled && self.can_retreat && outcome == Outcome::Optimal {
                return INFINITY;
            }
            if replies > 0 {
                if outcome != Outcome::Optimal {
                    self.problem.investigate(&mut self.sides, side).await;
                }
                let (reached, size) = self.measure(side);
                let has_gained = reached - objective > self.tolerance * size;
                objective = reached;
                self.size = size;
                self.is_settled = outcome == Outcome::Optimal;
                // The opening reply was to the trial, not to this vertex, so only a later standstill is critical.
                if !has_gained || (!has_moved && replies > 1) {
                    break;
                }
            }
            side = 1 - side;
            replies = replies.saturating_add(1);
        }
        self.problem.review(&mut self.sides, objective).await;
        if objective.is_nan() { INFINITY } else { -objective }
    }
}
