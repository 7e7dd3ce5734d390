//! The simplex method with no absolute tolerance: each value, cost and pivot is solved afresh to twice the precision.
//!
//! A step costs some fifty ordinary pivots. It is for the last few pivots of a program whose detail is far finer than
//! its numbers are large, and for the certificates of those that have no optimum.

use super::refinement::Refinement;
use super::rules::{Tolerances, jitter};
use super::state::{Outcome, Phase, Simplex};
use super::tableau::{RESIDUE, Tableau, Weights};
use crate::linalg::*;
use crate::real::*;
use crate::run::{Arena, Random};

/// A number within this share of its sensitivity may be a zero that the rounding of the data has moved.
const DATA_ROUNDING: Real = 2.0 * EPSILON;
/// How often the tableau may be rebuilt because refinement failed on it.
const MAX_REBUILDS: u32 = 12;
/// What the other variables can do for a violated row is summed to this share.
const REACH_ROUNDING: Real = by_precision(1e-9);

/// Which numbers count as they are, even if the rounding of the data could explain them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Literal {
    pub values: bool,
    pub costs: bool,
    /// This one lasts for one pivot.
    pub entries: bool,
}

/// Refinement failed on the tableau.
struct Diverged;

pub(crate) struct Careful<'a> {
    pub literal: Literal,
    refinement: Refinement<'a>,
    /// The low part of each basic value.
    low_values: &'a mut [Real],
    /// The ending that the ordinary simplex suggests, which is looked into first.
    hint: Outcome,
    rebuilds: u32,
}

impl<'a> Careful<'a> {
    pub fn new(arena: &mut Arena<'a>, m: usize, n: usize) -> Self {
        Self {
            literal: Literal::default(),
            refinement: Refinement::new(arena, m + n),
            low_values: arena.take(m),
            hint: Outcome::Stalled,
            rebuilds: 0,
        }
    }

    /// Takes over from the ordinary simplex, which ended in `outcome`.
    pub fn take_over(&mut self, simplex: &mut Simplex<'_>, outcome: Outcome) {
        self.literal = Literal::default();
        self.hint = outcome;
        self.rebuilds = 0;
        simplex.tolerances = Tolerances::USUAL;
        simplex.tableau.residue = 0.0;
    }

    /// Leaves the simplex fit for ordinary pivots, and at the point last solved if that was an end.
    pub async fn hand_back(&mut self, simplex: &mut Simplex<'_>, has_ended: bool) {
        simplex.tolerances = Tolerances::USUAL;
        simplex.tableau.residue = RESIDUE;
        simplex.tableau.weights = Weights::Neither;
        if !has_ended || simplex.phase != Phase::Primal {
            simplex.phase = Phase::Unvalued;
        }
        simplex.relax().await;
    }

    /// Makes one pivot, or ends with the evidence ready to be read.
    pub async fn advance(&mut self, simplex: &mut Simplex<'_>) -> Option<Outcome> {
        simplex.relax().await;
        simplex.work += 60 * (simplex.m + simplex.n);
        simplex.pay().await;
        if let Ok(outcome) = self.step(simplex).await {
            return outcome;
        }
        self.rebuilds += 1;
        // Every other rebuild allows that the basis is singular, which a pivot on rounding noise makes it.
        simplex.tolerances.singular = if self.rebuilds % 2 == 1 { 0.0 } else { Tolerances::USUAL.singular };
        simplex.rebuild().await;
        while let Phase::Rebuilding(unknown) = simplex.phase {
            simplex.rebuild_from(unknown).await;
            simplex.pay().await;
        }
        (self.rebuilds > MAX_REBUILDS).then_some(Outcome::Stalled)
    }

    async fn step(&mut self, simplex: &mut Simplex<'_>) -> Result<Option<Outcome>, Diverged> {
        self.solve_point(simplex).await?;
        let hint = core::mem::replace(&mut self.hint, Outcome::Stalled);
        let is_violated = |r: usize| excess(&simplex.tableau, r) > 0.0;
        let row = match hint {
            Outcome::Infeasible { row } if is_violated(row) => Some(row),
            _ if (0..simplex.m).any(is_violated) => Some(steepest_row(simplex).await),
            _ => None,
        };
        match row {
            Some(r) => self.dual_step(simplex, r).await,
            None => self.primal_step(simplex, hint).await,
        }
    }

    /// The magnitude up to which a variable's number counts as zero.
    fn noise(&self, variable: usize, is_literal: bool) -> Real {
        self.refinement.sensitivity[variable] * if is_literal { self.refinement.resolution() } else { DATA_ROUNDING }
    }

    /// A variable's number from the last solve, or zero if it is noise.
    fn signal(&self, values: &[Real], variable: usize, is_literal: bool) -> Real {
        if values[variable].abs() > self.noise(variable, is_literal) { values[variable] } else { 0.0 }
    }

    /// Solves for the basic values, and puts those within noise of a bound or of zero there.
    async fn solve_point(&mut self, simplex: &mut Simplex<'_>) -> Result<(), Diverged> {
        let t = &mut simplex.tableau;
        sliced::multiply(simplex.run, t.basic.value, t.entries.view(), t.nonbasic.value).await;
        t.read_values(simplex.values);
        self.refinement.solve_values(simplex).await.then_some(()).ok_or(Diverged)?;
        let basic = &mut simplex.tableau.basic;
        for r in 0..simplex.m {
            let variable = basic.variable[r] as usize;
            let high = simplex.values[variable];
            let low = self.refinement.low[variable];
            let lower = basic.lower[r];
            let upper = basic.upper[r];
            let noise = self.noise(variable, self.literal.values);
            let near = [lower, upper, 0.0.at_least(lower).at_most(upper)]
                .into_iter()
                .find(|target| ((high - target) + low).abs() <= noise);
            (basic.value[r], self.low_values[r]) = near.map_or((high, low), |target| (target, 0.0));
        }
        Ok(())
    }

    /// Solves for row `r` of the tableau.
    async fn solve_row(&mut self, simplex: &mut Simplex<'_>, r: usize) -> Result<(), Diverged> {
        self.refinement.solve_multipliers(simplex, Some(r)).await.then_some(()).ok_or(Diverged)?;
        let t = &mut simplex.tableau;
        t.nonbasic.places().for_each(|(j, variable)| t.entries[r][j] = simplex.values[variable]);
        Ok(())
    }

    /// Solves for column `q` of the tableau.
    async fn solve_column(&mut self, simplex: &mut Simplex<'_>, q: usize) -> Result<(), Diverged> {
        let t = &mut simplex.tableau;
        clear(simplex.values);
        simplex.values[t.nonbasic.variable[q] as usize] = 1.0;
        t.basic.places().for_each(|(r, variable)| simplex.values[variable] = t.entries[r][q]);
        self.refinement.solve_values(simplex).await.then_some(()).ok_or(Diverged)?;
        let t = &mut simplex.tableau;
        t.basic.places().for_each(|(r, variable)| t.entries[r][q] = simplex.values[variable]);
        Ok(())
    }

    /// Brings the basic variable of row `r` to the bound that it violates, if the others can move it so far.
    async fn dual_step(&mut self, simplex: &mut Simplex<'_>, r: usize) -> Result<Option<Outcome>, Diverged> {
        if simplex.phase != Phase::Dual {
            simplex.price().await;
            simplex.shift_costs();
        }
        self.solve_row(simplex, r).await?;
        let excess = excess(&simplex.tableau, r);
        let t = &mut simplex.tableau;
        let sign = if t.basic.value[r] < t.basic.lower[r] { 1.0 } else { -1.0 };
        let mut reach = 0.0;
        for (j, variable) in t.nonbasic.places() {
            let rate = sign * self.signal(simplex.values, variable, self.literal.entries);
            t.row[j] = rate;
            if rate != 0.0 {
                reach += rate * (t.nonbasic.bound_toward(j, rate) - t.nonbasic.value[j]);
            }
        }
        let entering = simplex.entering_column(0.0).filter(|_| reach >= (1.0 - REACH_ROUNDING) * excess);
        let Some(q) = entering else { return Ok(Some(Outcome::Infeasible { row: r })) };
        let t = &mut simplex.tableau;
        if t.reduced[q] * t.row[q] < 0.0 {
            t.reduced[q] = 0.0;
        }
        let has_moved = t.reduced[q].abs() > simplex.tolerances.dual;
        self.solve_column(simplex, q).await?;
        self.exchange(simplex, r, q, -sign).await?;
        simplex.guard_against_cycling(has_moved);
        Ok(None)
    }

    /// Follows an improving edge, if there is one, until a variable meets its bound.
    async fn primal_step(&mut self, simplex: &mut Simplex<'_>, hint: Outcome) -> Result<Option<Outcome>, Diverged> {
        simplex.enter_primal().await;
        self.refinement.solve_multipliers(simplex, None).await.then_some(()).ok_or(Diverged)?;
        let t = &mut simplex.tableau;
        for (j, variable) in t.nonbasic.places() {
            t.reduced[j] = self.signal(simplex.values, variable, self.literal.costs);
        }
        let improves = |j: usize| improvement(t, j) > 0.0;
        let q = match hint {
            Outcome::Unbounded { column } if improves(column) => column,
            _ if (0..simplex.n).any(improves) => steepest_column(simplex).await,
            _ => return Ok(Some(Outcome::Optimal)),
        };
        let sign = -Real::copysign(1.0, simplex.tableau.reduced[q]);
        self.solve_column(simplex, q).await?;
        let end = simplex.tableau.nonbasic.bound_toward(q, sign);
        let range = (end - simplex.tableau.nonbasic.value[q]).abs();
        match self.blocking_row(simplex, sign, range) {
            Some((r, rate)) => {
                self.solve_row(simplex, r).await?;
                self.exchange(simplex, r, q, rate).await?;
            }
            None if range < INFINITY => simplex.tableau.nonbasic.value[q] = end,
            None => return Ok(Some(Outcome::Unbounded { column: q })),
        }
        simplex.moves = simplex.moves.wrapping_add(1);
        Ok(None)
    }

    /// The row that first blocks `sign` times the column last solved, within `range`, and its variable's rate.
    ///
    /// Ties go to a large pivot, with enough chance in it to end any cycle.
    fn blocking_row(&self, simplex: &mut Simplex<'_>, sign: Real, range: Real) -> Option<(usize, Real)> {
        let basic = &simplex.tableau.basic;
        let mut blocking = None;
        let mut shortest = range;
        let mut strongest = INFINITY;
        for (r, variable) in basic.places() {
            let rate = sign * self.signal(simplex.values, variable, self.literal.entries);
            if rate == 0.0 {
                continue;
            }
            let step = (((basic.bound_toward(r, rate) - basic.value[r]) - self.low_values[r]) / rate).at_least(0.0);
            let strength = rate.abs() * simplex.random.uniform();
            if step < shortest || (step == shortest && strength > strongest) {
                blocking = Some((r, rate));
                shortest = step;
                strongest = strength;
            }
        }
        blocking
    }

    /// Exchanges basic `r`, which leaves at its bound in this `direction`, with nonbasic `q`.
    async fn exchange(
        &mut self,
        simplex: &mut Simplex<'_>,
        r: usize,
        q: usize,
        direction: Real,
    ) -> Result<(), Diverged> {
        let t = &mut simplex.tableau;
        t.load_column(q);
        if t.column[r] == 0.0 {
            return Err(Diverged);
        }
        t.basic.value[r] = t.basic.bound_toward(r, direction);
        t.weights = Weights::Neither;
        t.exchange(simplex.run, r, q).await;
        simplex.moves = simplex.moves.wrapping_add(1);
        self.literal.entries = false;
        Ok(())
    }

    /// The duals, after [`Outcome::Optimal`].
    pub fn read_duals(&self, simplex: &Simplex<'_>, duals: &mut [Real]) {
        simplex.read_duals_above(0.0, duals);
    }

    /// Farkas's multipliers, after [`Outcome::Infeasible`] in row `r`. The largest has a scaled size of about 1.
    pub fn read_farkas(&self, simplex: &Simplex<'_>, r: usize, farkas: &mut [Real]) {
        // The row says that its basic variable is a sum of nonbasic ones, which is a combination of the constraints.
        let basic = &simplex.tableau.basic;
        let sign = if basic.value[r] < basic.lower[r] { 1.0 } else { -1.0 };
        let factor = sign * normalizer(largest_magnitude(&simplex.values[simplex.n..]));
        for (variable, weight) in (simplex.n..).zip(farkas) {
            *weight =
                factor * self.signal(simplex.values, variable, self.literal.entries) / simplex.program.scale[variable];
        }
    }

    /// The improving ray, after [`Outcome::Unbounded`] in column `q`. Its largest entry has a scaled size of about 1.
    pub fn read_ray(&self, simplex: &Simplex<'_>, q: usize, ray: &mut [Real]) {
        let t = &simplex.tableau;
        let factor = -normalizer(largest_magnitude(&simplex.values[..simplex.n])).copysign(t.reduced[q]);
        for (j, entry) in ray.iter_mut().enumerate() {
            let is_entering = j == t.nonbasic.variable[q] as usize;
            let rate = if is_entering { 1.0 } else { self.signal(simplex.values, j, self.literal.entries) };
            *entry = factor * rate * simplex.program.scale[j];
        }
    }
}

/// How far the basic variable of row `r` is outside its bounds.
fn excess(t: &Tableau<'_>, r: usize) -> Real {
    let (value, lower, upper) = t.basic.at(r);
    (lower - value).at_least(value - upper)
}

/// Of the indices that have a `gain`, one whose gain is large for its `weight`. Chance keeps the choice from cycling.
fn steepest(count: usize, random: &mut Random, gain: impl Fn(usize) -> Real, weights: &[Real]) -> usize {
    let mut best = 0;
    let mut highest = -1.0;
    for k in (0..count).filter(|&k| gain(k) > 0.0) {
        let score = worse(0.0, gain(k) / sqrt(1.0 + weights[k]) * jitter(random));
        if score > highest {
            best = k;
            highest = score;
        }
    }
    best
}

/// One of the violated rows.
async fn steepest_row(simplex: &mut Simplex<'_>) -> usize {
    simplex.tableau.measure(simplex.run, Weights::Rows).await;
    let t = &simplex.tableau;
    steepest(simplex.m, &mut simplex.random, |r| excess(t, r), t.basic.weight)
}

/// One of the improving columns.
async fn steepest_column(simplex: &mut Simplex<'_>) -> usize {
    simplex.tableau.measure(simplex.run, Weights::Columns).await;
    let t = &simplex.tableau;
    steepest(simplex.n, &mut simplex.random, |j| improvement(t, j), t.nonbasic.weight)
}

/// The rate at which nonbasic `j` can lower the cost.
fn improvement(t: &Tableau<'_>, j: usize) -> Real {
    if t.nonbasic.value[j] == t.nonbasic.bound_toward(j, -t.reduced[j]) { 0.0 } else { t.reduced[j].abs() }
}
