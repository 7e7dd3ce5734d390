//! What earns `SOLVED` for a system of equations.
//!
//! With a tolerance from the caller, it is a point at which every |f_i| is within that: see [`Check::review`].
//!
//! Without one, a small value proves nothing: 1/x has them, and so has any equation in a large unit. The point is then
//! judged by the values around it, and by no unit or Jacobian: see [`Examination::conclude`]. An equation holds if a
//! tiny move changes it by far more than its value; or if its value is rounding noise and it rises on both sides.

use super::stencils::{STENCILS, Stencil, Yardstick};
use crate::engines::newton::{BACKWARD_ERROR, Probes, RootCheck, Source, Suspect, System, Task};
use crate::linalg::*;
use crate::real::*;
use crate::run::{Claim, Ending, Proof, Random, Run};

/// A probe must change a row by this many times its value, so that it shows a zero within the backward error.
const MARGIN: Real = 32.0;
/// A row rises if, from one probe to another this many times as far,
const STRIDE: Real = 30.0;
/// it grows by this factor.
const RISE: Real = 8.0;
/// Unless the values have all but vanished, a row must be this many times its value somewhere around.
const DEPTH: Real = 1e4;
/// The edge of a plateau is found to this share of the way to it,
const EDGE_RESOLUTION: Real = by_precision(1e-13);
/// and a row must have risen this share of that way back from it,
const BESIDE_EDGE: Real = per_precision(1e-6, 2e-4);
/// unless it jumps at the edge by this share of its value at the start.
const LEAST_JUMP: Real = by_precision(1e-6);
/// An unknown that starts at zero is taken to have this share of its unit as its size.
const LEAST_SIZE: Real = per_precision(1e-30, 1e-12);
/// Marks a row that has been shown to hold.
const HOLDS: Real = -1.0;
/// Values have all but vanished at this share of what counts as small.
const PLUNGED: Real = 1e-4;
/// The shares of the unknowns at which a row is looked at for its depth.
const NEAR: Real = per_precision(1e-3, 0.05);
const FAR: Real = 0.5;

enum Proved {
    WithinTolerance,
    Confirmed,
}

impl Proof for Proved {
    fn claim(self) -> (Claim, &'static str) {
        match self {
            Self::WithinTolerance => (Claim::Solved, "every equation holds to the tolerance"),
            Self::Confirmed => (Claim::Solved, "a root was confirmed"),
        }
    }
}

/// Keeps the best point so far in the output.
pub(crate) struct Check {
    /// The residual of the output or, in a fit, the norm of its values.
    least: Real,
}

impl RootCheck for Check {
    fn new() -> Self {
        Self { least: INFINITY }
    }

    #[inline]
    fn review(&mut self, run: &Run, task: &Task<'_>, point: &[Real], values: &[Real], norm: Real) -> Option<Ending> {
        let residual = largest_magnitude(values);
        let is_solved = run.settings.has_tolerance && residual <= run.settings.tolerance;
        let badness = if task.is_fit { norm } else { residual };
        if is_solved || badness < self.least {
            self.least = badness;
            publish(run, task, point, values, residual);
        }
        if is_solved {
            run.count_improvement();
        }
        is_solved.then(|| Ending::proved(Proved::WithinTolerance))
    }

    fn favor_answer(&mut self, margin: Real) {
        self.least *= 1.0 - margin;
    }

    async fn examine<S: Source>(system: &mut System<'_, S>, probes: &mut Probes<'_>, suspect: Suspect<'_>) {
        let Probes { rows: [levels, values, spare], vectors: [point, direction], random } = probes;
        Examination { system, levels, rows: [values, spare], point, direction, random }.run(suspect).await;
    }
}

/// The check of the lean method, which needs a tolerance and examines nothing.
pub(super) struct ToleranceCheck(Check);

impl RootCheck for ToleranceCheck {
    fn new() -> Self {
        Self(Check::new())
    }

    fn review(&mut self, run: &Run, task: &Task<'_>, point: &[Real], values: &[Real], norm: Real) -> Option<Ending> {
        self.0.review(run, task, point, values, norm)
    }

    fn favor_answer(&mut self, margin: Real) {
        self.0.favor_answer(margin);
    }

    async fn examine<S: Source>(_: &mut System<'_, S>, _: &mut Probes<'_>, _: Suspect<'_>) {}
}

/// Makes `point` the answer. It, its `values` and the largest of those are in the caller's units.
fn publish(run: &Run, task: &Task<'_>, point: &[Real], values: &[Real], residual: Real) {
    task.x.write(point);
    if task.is_fit {
        run.publish_best(dot(values, values), residual);
    } else {
        run.publish(sum_of_magnitudes(values), residual);
    }
}

struct Examination<'s, 'a, S: Source> {
    system: &'s mut System<'a, S>,
    /// For each row still in doubt, the magnitude above which it has to rise; otherwise `HOLDS`.
    levels: &'s mut [Real],
    /// The values at the point, and a spare.
    rows: [&'s mut [Real]; 2],
    /// The point under examination, and the direction of the probes.
    point: &'s mut [Real],
    direction: &'s mut [Real],
    random: &'s mut Random,
}

impl<S: Source> Examination<'_, '_, S> {
    /// Ends the run if `x` is a root, or becomes one with zeros for the unknowns that Newton's `step` takes to zero.
    ///
    /// Noise excuses a value only once the steps have stalled.
    async fn run(&mut self, Suspect { x, values, step, has_stalled }: Suspect<'_>) {
        for j in 0..x.len() {
            let is_vanishing = self.system.is_vanishing(j, x[j], step[j]);
            self.point[j] = if is_vanishing { self.system.bounds.clamp(j, 0.0) } else { x[j] };
        }
        if self.point != x && self.system.model.evaluate(self.point, self.levels).await < INFINITY {
            self.rows[0].copy_from_slice(self.levels);
            // Zeros that spoil a row are no improvement.
            if norm(self.levels) <= norm(values) || self.system.has_fallen(self.levels) {
                self.conclude(has_stalled).await;
            }
        }
        self.point.copy_from_slice(x);
        self.rows[0].copy_from_slice(values);
        self.conclude(has_stalled).await;
    }

    /// Ends the run if the point, whose values are in the first scratch row, is a root.
    async fn conclude(&mut self, has_stalled: bool) {
        let has_plunged = largest_magnitude(self.rows[0]) <= PLUNGED * self.system.small;
        if (has_stalled || !has_plunged) && !self.is_deep().await {
            return;
        }
        self.levels.iter_mut().zip(&*self.rows[0]).for_each(|(level, value)| *level = value.abs());
        let mut is_root = self.crosses_zero_nearby().await;
        if !is_root && has_stalled {
            is_root = self.is_noise().await;
            // That took the values' room.
            is_root = is_root && self.system.model.evaluate(self.point, self.rows[0]).await < INFINITY;
        }
        if is_root && (self.rises_on_both_sides().await || self.is_on_a_true_plateau().await) {
            let model = &mut self.system.model;
            model.unweigh(self.point, self.rows[0]).await;
            publish(model.run, &model.task, model.point, self.rows[0], largest_magnitude(self.rows[0]));
            model.run.count_improvement();
            model.run.finish(Ending::proved(Proved::Confirmed)).await;
        }
    }

    fn draw_direction(&mut self) {
        for entry in self.direction.iter_mut() {
            *entry = (0.5 + 0.5 * self.random.uniform()) * if self.random.chance(0.5) { 1.0 } else { -1.0 };
        }
    }

    /// Evaluates into the spare values, `count` steps of `share` along the direction. A step is never lost in rounding,
    /// and turns back at a bound. Returns false outside the domain.
    async fn probe(&mut self, count: Real, share: Real, yardstick: Yardstick) -> bool {
        let system = &mut *self.system;
        for (j, &x) in self.point.iter().enumerate() {
            let (least_size, least_magnitude) = match yardstick {
                Yardstick::Unknown => (0.0, 0.0),
                Yardstick::UnknownOrCappedUnit => (system.cap(j, x).at_most(1.0), 1.0),
                Yardstick::UnknownOrUnit => (1.0, 1.0),
            };
            let size = system.extent(j, x).at_least(least_size);
            let magnitude = system.magnitude(j, x).at_least(least_magnitude);
            let step = count * self.direction[j] * (share * size).at_least(MARGIN * system.precision() * magnitude);
            let is_inside = system.bounds.clamp(j, x + step) == x + step;
            system.spare_point[j] = system.bounds.clamp(j, if is_inside { x + step } else { x - step });
        }
        system.run.spend(30 * self.point.len() + 8 * self.levels.len()).await;
        system.model.evaluate(system.spare_point, system.spare_values).await < INFINITY
    }

    /// Whether every row is far larger somewhere around. One that only ripples between the probes is not.
    async fn is_deep(&mut self) -> bool {
        let depth = DEPTH.at_most(0.1 / self.system.precision());
        self.levels.iter_mut().zip(&*self.rows[0]).for_each(|(level, value)| *level = depth * value.abs());
        self.draw_direction();
        for (side, share) in [(1.0, NEAR), (-1.0, NEAR), (1.0, FAR), (-1.0, FAR)] {
            if largest(self.levels) > 0.0 && self.probe(side, share, Yardstick::UnknownOrUnit).await {
                let rows = self.levels.iter_mut().zip(&*self.system.spare_values);
                rows.filter(|(level, moved)| moved.abs() > **level).for_each(|(level, _)| *level = HOLDS);
                if side < 0.0 {
                    self.draw_direction();
                }
            }
        }
        largest(self.levels) <= 0.0
    }

    /// Whether every row that is not exactly zero has a zero within the backward error.
    ///
    /// A row's slopes may cancel along one direction, so a few are tried.
    async fn crosses_zero_nearby(&mut self) -> bool {
        for _ in 0..3 {
            self.draw_direction();
            if !self.probe(1.0, MARGIN * BACKWARD_ERROR, Yardstick::Unknown).await {
                continue;
            }
            if IS_SINGLE {
                self.discount_bends().await;
            }
            let mut has_doubt = false;
            for ((level, value), moved) in self.levels.iter_mut().zip(&*self.rows[0]).zip(&*self.system.spare_values) {
                if *value == 0.0 {
                    *level = level.at_least(moved.abs());
                } else if (moved - value).abs() >= MARGIN * value.abs() {
                    *level = HOLDS;
                }
                has_doubt |= *value != 0.0 && *level != HOLDS;
            }
            if !has_doubt {
                self.clear_simple_zeros().await;
                return true;
            }
        }
        self.rows[0].iter().all(|value| *value == 0.0)
    }

    /// With few digits a probe is so long that a row may bend within it, and grow without ever being zero. So a row
    /// that has one sign on both sides gets its value from the shortest probe instead.
    async fn discount_bends(&mut self) {
        self.rows[1].copy_from_slice(self.system.spare_values);
        let mut is_defined = self.probe(-1.0, MARGIN * BACKWARD_ERROR, Yardstick::Unknown).await;
        let mut bends = false;
        let [values, aheads] = &mut self.rows;
        for ((ahead, behind), value) in aheads.iter_mut().zip(&*self.system.spare_values).zip(&**values) {
            if *value != 0.0 && !(is_defined && (*ahead < 0.0) != (*behind < 0.0)) {
                (*ahead, bends) = (Real::NAN, true);
            }
        }
        is_defined = bends && self.probe(1.0, 0.0, Yardstick::Unknown).await;
        for (i, moved) in self.system.spare_values.iter_mut().enumerate() {
            if !(self.rows[1][i].is_nan() && is_defined) {
                *moved = self.rows[1][i];
            }
        }
    }

    /// An exact zero that the last probe moved may be flickering noise. It is not if it rises further on.
    async fn clear_simple_zeros(&mut self) {
        if largest(self.levels) > 0.0 && self.probe(STRIDE, MARGIN * BACKWARD_ERROR, Yardstick::Unknown).await {
            let System { model, spare_values, .. } = &*self.system;
            for ((level, moved), weight) in self.levels.iter_mut().zip(&**spare_values).zip(&*model.scales.weights) {
                // A row that has just underflowed rises too.
                if *level > NEAR_UNDERFLOW * weight && moved.abs() > RISE * *level {
                    *level = HOLDS;
                }
            }
        }
    }

    /// Whether every row in doubt is within its noise. A jump or a kink is on one side only, so both must show it.
    async fn is_noise(&mut self) -> bool {
        // Here a level of zero marks a row that needs no excuse, or has one.
        for (level, value) in self.levels.iter_mut().zip(&*self.rows[0]) {
            *level = if *value == 0.0 { 0.0 } else { *level };
        }
        for stencil in STENCILS {
            self.draw_direction();
            self.measure_noise(stencil, 0).await;
            self.measure_noise(stencil, 1).await;
            for (i, level) in self.levels.iter_mut().enumerate() {
                let noise = self.rows[0][i].at_most(self.rows[1][i]);
                *level = if *level > 0.0 && *level <= noise && noise < INFINITY { 0.0 } else { *level };
            }
            if largest(self.levels) <= 0.0 {
                return true;
            }
        }
        false
    }

    /// Puts the rows' noise on one `side` of the point, 0 or 1, in that scratch row. It is infinite outside the domain.
    async fn measure_noise(&mut self, stencil: &Stencil, side: usize) {
        self.rows[side].fill(0.0);
        for (k, weight) in stencil.weights.iter().enumerate() {
            let count = (Stencil::OFFSET + k as Real) * [1.0, -1.3][side];
            if !self.probe(count, stencil.spacing, stencil.yardstick).await {
                return self.rows[side].fill(INFINITY);
            }
            add_scaled(self.rows[side], *weight, self.system.spare_values);
        }
        for (noise, value) in self.rows[side].iter_mut().zip(&*self.system.spare_values) {
            *noise = if noise.abs() >= stencil.share * value.abs() { 0.5 * noise.abs() } else { 0.0 };
        }
    }

    /// Whether each row in doubt grows, on both sides, to many times all that it was nearer by. A fade does not.
    async fn rises_on_both_sides(&mut self) -> bool {
        let mut share = STRIDE * MARGIN * BACKWARD_ERROR.at_least(self.system.precision());
        for (level, value) in self.levels.iter_mut().zip(&*self.rows[0]).filter(|(level, _)| **level != HOLDS) {
            *level = level.at_least(value.abs());
        }
        while largest(self.levels) > HOLDS && share < 0.5 {
            for side in [1.0, -1.0] {
                self.rows[1].copy_from_slice(self.system.spare_values);
                if !self.probe(side, share, Yardstick::UnknownOrUnit).await {
                    self.system.spare_values.fill(INFINITY);
                }
            }
            for (i, level) in self.levels.iter_mut().enumerate().filter(|(_, level)| **level != HOLDS) {
                let ahead = self.rows[1][i].abs();
                let behind = self.system.spare_values[i].abs();
                let lower = ahead.at_most(behind);
                if lower < INFINITY {
                    let has_risen = *level > 0.0 && lower > RISE * *level;
                    *level = if has_risen { HOLDS } else { level.at_least(lower) };
                }
            }
            share *= STRIDE;
        }
        largest(self.levels) == HOLDS
    }

    /// The largest magnitude of a row in doubt, at this `share` of the way from the start to the point.
    async fn height_on_the_way(&mut self, share: Real) -> Real {
        let System { run, model, start, spare_point, spare_values, bounds, .. } = &mut *self.system;
        (0..start.len()).for_each(|j| spare_point[j] = (1.0 - share) * start[j] + share * self.point[j]);
        bounds.project(spare_point);
        run.spend(10 * start.len() + 4 * self.levels.len()).await;
        if model.evaluate(spare_point, spare_values).await == INFINITY {
            return INFINITY;
        }
        let in_doubt = spare_values.iter().zip(&*self.levels).filter(|(_, level)| **level != HOLDS);
        in_doubt.fold(0.0, |most, (value, _)| most.at_least(value.abs()))
    }

    /// Whether the rows in doubt are exactly zero on a stretch that they enter as max(x, 0) does, or were zero all
    /// along. A row that has faded into underflow or cancellation leaves zero by a tiny step, and stays there.
    async fn is_on_a_true_plateau(&mut self) -> bool {
        if self.levels.iter().zip(&*self.rows[0]).any(|(level, value)| *level != HOLDS && *value != 0.0) {
            return false;
        }
        let at_start = self.height_on_the_way(0.0).await;
        // From here on, lengths are shares of the way. The size of the start is that of the unknown that resolves best.
        let start = self.system.start;
        let size = |j: usize| self.system.extent(j, start[j]).at_least(LEAST_SIZE);
        let sizes = (0..start.len()).map(|j| size(j) / (self.point[j] - start[j]).abs());
        let start_size = sizes.fold(1.0, Clamp::at_most);
        if start_size < NEAR_UNDERFLOW {
            return false;
        }
        let mut off = 0.0;
        let mut on = 1.0;
        let mut height = at_start;
        while at_start > 0.0 && on - off > EDGE_RESOLUTION * on.at_least(start_size) {
            // The point may be many orders of magnitude past the edge, so the order is found first.
            let is_far = on > 4.0 * start_size.at_least(off);
            let middle = if is_far { sqrt(on) * sqrt(start_size.at_least(off)) } else { 0.5 * (off + on) };
            let found = self.height_on_the_way(middle).await;
            if found == 0.0 {
                on = middle;
            } else {
                off = middle;
                height = found;
            }
        }
        if at_start > 0.0 && height < NEAR_UNDERFLOW * largest(self.system.model.scales.weights) {
            return false;
        }
        let back = BESIDE_EDGE * off.at_least(start_size);
        height >= LEAST_JUMP * at_start || self.height_on_the_way(off - back).await > MARGIN * height
    }
}
