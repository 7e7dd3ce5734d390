//! Visits every vertex of a polytope by Avis and Fukuda's reverse search, which needs no memory of where it has been.
//!
//! Bland's rule for a random objective gives each vertex one parent, and the walk goes through that tree depth first.
//! The bounds are moved outwards at random, so that no vertex is degenerate, and each basis is reported at the true
//! bounds. For any cost, the best basis of the moved polytope is dual feasible for the true one, so the points
//! reported span the true polytope. If the shifts are small enough they are exactly its vertices.
//!
//! References: D. Avis and K. Fukuda, "A pivoting algorithm for convex hulls and vertex enumeration of arrangements and
//! polyhedra", Discrete Comput. Geom. 8, 1992; R. G. Bland, "New finite pivoting rules for the simplex method", Math.
//! Oper. Res. 2, 1977.

use super::state::{Phase, Simplex};
use super::tableau::Weights;
use crate::linalg::*;
use crate::real::*;
use crate::run::{Arena, Random};

/// Smaller entries of the tableau are zero.
const ZERO: Real = by_precision(1e-10);
/// Values closer than this, for their size, could be in either order.
const DOUBT: Real = by_precision(2e-13);
/// Pivots between rebuilds, which keep the errors well under the doubt.
const REBUILD_PERIOD: u32 = 64;
/// A pivot that is only a convenience must be this large.
const SAFE_PIVOT: Real = by_precision(1e-6);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Visit {
    /// The walk is at a new vertex.
    Vertex,
    Busy,
    /// Every vertex has been visited.
    Complete,
    /// Rounding left a choice open, so a vertex may have been missed.
    Doubtful,
}

/// Where the edge along a nonbasic variable ends.
#[derive(Clone, Copy)]
struct Edge {
    /// The row that blocks it, or none if the variable reaches its own other bound.
    row: Option<usize>,
    /// The bound that is reached.
    bound: Real,
}

pub(crate) struct Walk<'a> {
    /// The true bounds and the objective, by variable.
    lower: &'a mut [Real],
    upper: &'a mut [Real],
    objective: &'a mut [Real],
    /// Edges along variables below this one have been tried at the current vertex.
    next_variable: u32,
    depth: u64,
}

impl<'a> Walk<'a> {
    /// Starts at the simplex's current vertex, with bounds moved by about `shift` scaled units.
    ///
    /// The simplex must be rebuilt before the first step, and afterwards needs its bounds set again.
    pub fn new(arena: &mut Arena<'a>, simplex: &mut Simplex<'_>, shift: Real, random: &mut Random) -> Self {
        let [lower, upper, objective] = arena.take_each(simplex.m + simplex.n);
        lower.copy_from_slice(simplex.program.lower);
        upper.copy_from_slice(simplex.program.upper);
        let mut gap = |bound: Real| shift * (1.0 + bound.abs()) * (1.0 + random.uniform());
        for variable in 0..lower.len() {
            simplex.program.lower[variable] -= gap(lower[variable]);
            simplex.program.upper[variable] += gap(upper[variable]);
        }
        // The bounds that hold the first vertex stay, and it is the objective's only minimum.
        let side = &simplex.tableau.nonbasic;
        for (j, variable) in side.places() {
            let weight = 1.0 + random.uniform();
            if side.value[j] == lower[variable] {
                simplex.program.lower[variable] = lower[variable];
                objective[variable] = weight;
            }
            if side.value[j] == upper[variable] {
                simplex.program.upper[variable] = upper[variable];
                objective[variable] = -weight;
            }
        }
        Self { lower, upper, objective, next_variable: u32::MAX, depth: 0 }
    }

    /// The current basis's point at the true bounds, in the caller's units.
    pub async fn read_point(&self, simplex: &mut Simplex<'_>, x: &mut [Real]) {
        let t = &mut simplex.tableau;
        for (j, variable) in t.nonbasic.places() {
            t.row[j] =
                if t.nonbasic.value[j] == t.nonbasic.upper[j] { self.upper[variable] } else { self.lower[variable] };
            simplex.values[variable] = t.row[j];
        }
        sliced::multiply(simplex.run, t.column, t.entries.view(), t.row).await;
        t.basic.places().for_each(|(i, variable)| simplex.values[variable] = t.column[i]);
        simplex.unscale(x);
        simplex.work += 10 * (simplex.m + simplex.n);
    }

    /// Tries one edge, or goes back up the tree.
    pub async fn advance(&mut self, simplex: &mut Simplex<'_>) -> Visit {
        if let Phase::Rebuilding(unknown) = simplex.phase {
            simplex.rebuild_from(unknown).await;
            return if simplex.phase == Phase::Undecided { self.resume(simplex).await } else { Visit::Busy };
        }
        if simplex.tableau.age >= REBUILD_PERIOD {
            simplex.rebuild().await;
            return Visit::Busy;
        }
        simplex.work += 8 * simplex.n + 40;
        let (q, is_child) = match first_column(simplex, self.next_variable, false) {
            Some(q) => (q, true),
            None if self.depth == 0 => return Visit::Complete,
            None => match first_column(simplex, 0, true) {
                Some(q) => (q, false),
                None => return Visit::Doubtful,
            },
        };
        let Some(edge) = follow(simplex, q) else { return Visit::Doubtful };
        if is_child {
            self.next_variable = simplex.tableau.nonbasic.variable[q] + 1;
            match leads_back(simplex, q, edge) {
                Some(true) => {}
                Some(false) => return Visit::Busy,
                None => return Visit::Doubtful,
            }
        }
        let t = &mut simplex.tableau;
        match edge.row {
            None => t.shift(q, edge.bound),
            Some(r) => {
                t.shift_until(q, r, edge.bound);
                t.exchange(simplex.run, r, q).await;
            }
        }
        if is_child {
            self.depth += 1;
            self.next_variable = 0;
            return Visit::Vertex;
        }
        self.depth -= 1;
        self.next_variable = simplex.tableau.nonbasic.variable[q] + 1;
        Visit::Busy
    }

    /// Prices the objective on a rebuilt tableau, and checks that it is still at a vertex.
    async fn resume(&mut self, simplex: &mut Simplex<'_>) -> Visit {
        let t = &mut simplex.tableau;
        t.weights = Weights::Neither;
        t.nonbasic.places().for_each(|(j, variable)| t.reduced[j] = self.objective[variable]);
        t.basic.places().for_each(|(i, variable)| t.column[i] = self.objective[variable]);
        sliced::add_rows(simplex.run, t.reduced, t.entries.view(), t.column).await;
        let basic = &t.basic;
        let nonbasic = &t.nonbasic;
        let is_vertex = (0..simplex.m).all(|i| basic.lower[i] < basic.value[i] && basic.value[i] < basic.upper[i])
            && (0..simplex.n).all(|j| nonbasic.value[j] == nonbasic.lower[j] || nonbasic.value[j] == nonbasic.upper[j])
            && basic.places().all(|(_, variable)| simplex.belongs[variable] == 1);
        if !is_vertex {
            return Visit::Doubtful;
        }
        if self.next_variable == u32::MAX {
            self.next_variable = 0;
            return Visit::Vertex;
        }
        Visit::Busy
    }
}

impl Simplex<'_> {
    /// Pivots fixed variables out of the basis where it can. Moving their bounds apart would multiply the vertices.
    pub async fn make_equalities_nonbasic(&mut self) {
        self.relax().await;
        for r in 0..self.m {
            let t = &mut self.tableau;
            if t.basic.lower[r] < t.basic.upper[r] {
                continue;
            }
            let movable = score!([], |entry, lower, upper| lower.below(upper)
                & Q::splat(SAFE_PIVOT).below(entry.abs())
                & entry.abs());
            if let Some(q) = best_index([&t.entries[r], t.nonbasic.lower, t.nonbasic.upper], movable) {
                t.load_column(q);
                t.basic.value[r] = t.basic.lower[r];
                t.exchange(self.run, r, q).await;
            }
            self.run.spend(6 * self.n).await;
        }
    }
}

/// 1 if nonbasic `j` can rise, -1 if it can fall, and 0 if it is fixed.
fn freedom(simplex: &Simplex<'_>, j: usize) -> Real {
    let side = &simplex.tableau.nonbasic;
    Real::from(side.value[j] < side.upper[j]) - Real::from(side.value[j] > side.lower[j])
}

/// The column of the lowest variable from `least` on whose edge lowers the objective, or raises it.
fn first_column(simplex: &Simplex<'_>, least: u32, lowers: bool) -> Option<usize> {
    let t = &simplex.tableau;
    let sign = if lowers { -1.0 } else { 1.0 };
    (0..simplex.n)
        .filter(|&j| t.nonbasic.variable[j] >= least && sign * freedom(simplex, j) * t.reduced[j] > 0.0)
        .min_by_key(|&j| t.nonbasic.variable[j])
}

/// The exact ratio test on column `q`, which it loads. Gives nothing if the end of the edge is in doubt.
fn follow(simplex: &mut Simplex<'_>, q: usize) -> Option<Edge> {
    let sign = freedom(simplex, q);
    let t = &mut simplex.tableau;
    simplex.work += 24 * simplex.m + 60;
    t.load_column(q);
    let own_bound = if sign > 0.0 { t.nonbasic.upper[q] } else { t.nonbasic.lower[q] };
    let mut edge = Edge { row: None, bound: own_bound };
    let mut step = (own_bound - t.nonbasic.value[q]).abs();
    let mut runner_up = INFINITY;
    for (i, rate) in t.column.iter().enumerate().filter(|(_, rate)| rate.abs() > ZERO) {
        let bound = if sign * rate > 0.0 { t.basic.upper[i] } else { t.basic.lower[i] };
        let ratio = (bound - t.basic.value[i]) / (sign * rate);
        if ratio < step {
            edge = Edge { row: Some(i), bound };
            runner_up = step;
            step = ratio;
        } else {
            runner_up = runner_up.at_most(ratio);
        }
    }
    let is_sound = edge.row.is_none_or(|r| t.column[r].abs() > 100.0 * ZERO) && t.reduced[q].abs() > DOUBT;
    (is_sound && step > 0.0 && runner_up - step > DOUBT * (1.0 + step)).then_some(edge)
}

/// Whether Bland's rule at the far end of the edge would come back along it. Gives nothing if that is in doubt.
fn leads_back(simplex: &Simplex<'_>, q: usize, edge: Edge) -> Option<bool> {
    let t = &simplex.tableau;
    let returning = edge.row.map_or(t.nonbasic.variable[q], |r| t.basic.variable[r]);
    let ratio = edge.row.map_or(0.0, |r| t.reduced[q] / t.column[r]);
    let mut is_clear = true;
    for j in (0..simplex.n).filter(|&j| j != q && t.nonbasic.variable[j] < returning && freedom(simplex, j) != 0.0) {
        let change = edge.row.map_or(0.0, |r| ratio * t.entries[r][j]);
        let slope = freedom(simplex, j) * (t.reduced[j] - change);
        let doubt = DOUBT * (1.0 + change.abs());
        if slope < -doubt {
            return Some(false);
        }
        is_clear &= slope > doubt;
    }
    is_clear.then_some(true)
}
