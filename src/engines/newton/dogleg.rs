//! Powell's dogleg trust region with Broyden's updates, for square systems.
//!
//! It keeps the Jacobian and its inverse, so that a step is six passes of the vector kernels. After a good step,
//! and always in a lean system, the inverse is taken on trust, and then Newton's own step is four.
//!
//! References: M. J. D. Powell, "A hybrid method for nonlinear equations", in Numerical Methods for Nonlinear Algebraic
//! Equations, 1970; C. G. Broyden, "A class of methods for solving nonlinear simultaneous equations", Math. Comp. 19,
//! 1965.

use super::iterate::{Iterate, LEAST_RATIO};
use super::progress::Progress;
use super::system::Source;
use crate::linalg::*;
use crate::real::*;

/// Jacobians that may together gain under a tenth.
const PATIENCE: u32 = 2;
/// Steps in a row that may each gain under this share of ‖f‖².
const MAX_SLOW_STEPS: u32 = 10;
const SLOW_GAIN: Real = 1e-3;
/// Below this size, steps that do not shrink are following a function that fades.
const FADED: Real = by_precision(1e-14);
/// An update that shrinks the determinant to this share would take half the digits of the inverse.
const LEAST_DETERMINANT: Real = by_precision(1e-8);

impl<S: Source> Iterate<'_, S> {
    /// Descends from the current point until progress stalls or the box gets in the way.
    pub async fn dogleg(&mut self, mut radius: Real) {
        let mut progress = Progress::new();
        let mut slow_steps = 0;
        let mut is_first = true;
        let mut shrinking = Progress::new();
        while !progress.has_stalled(self.size, PATIENCE) && self.linearize().await {
            let is_singular = self.invert_jacobian().await.is_singular;
            let mut is_fresh = true;
            let mut poor_steps = 0;
            let mut good_steps = 0;
            let mut has_step = false;
            while poor_steps < self.max_poor_steps() {
                self.run.spend(24 * self.x.len() + 500).await;
                if !core::mem::take(&mut has_step) {
                    sliced::multiply(self.run, self.step, self.square.view(), self.f).await;
                    scale(self.step, -1.0);
                }
                if !is_singular && self.has_arrived() {
                    self.examine().await;
                }
                if self.size <= FADED && shrinking.has_stalled(norm(self.step), MAX_SLOW_STEPS) {
                    return;
                }
                let mut length = norm(self.step);
                let is_newtons = length <= radius;
                if !is_newtons {
                    self.shorten_step(length, radius).await;
                    length = norm(self.step);
                }
                let is_exact =
                    (S::IS_LEAN || good_steps > 0) && is_newtons && !is_singular && self.trusts_newtons_step();
                let predicted = if is_exact { 1.0 } else { self.predict().await };
                let taken = if is_exact || self.system.bounds.is_free() { length } else { norm(self.step) };
                let is_clipped = taken < 0.5 * length;
                if !(predicted > 0.0) || self.is_negligible(length) || (is_clipped && predicted < 0.1) {
                    if is_fresh {
                        return;
                    }
                    break;
                }
                if core::mem::take(&mut is_first) {
                    radius = radius.at_most(length);
                }
                let gain = self.try_step().await;
                let ratio = gain / predicted;
                if ratio < 0.1 {
                    radius = 0.5 * radius.at_most(4.0 * length);
                    good_steps = 0;
                } else {
                    poor_steps = 0;
                    good_steps += 1;
                    if (ratio - 1.0).abs() <= 0.1 {
                        radius = 2.0 * length;
                    } else if ratio >= 0.5 || good_steps > 1 {
                        radius = radius.at_least(2.0 * length);
                    }
                }
                // A wild overshoot says nothing of the slope here, and would spoil a Jacobian that is still exact.
                let is_wild = !(self.next_size < 30.0 * self.size);
                if is_wild && is_fresh {
                    radius = 0.35 * length;
                    continue;
                }
                poor_steps += usize::from(ratio < 0.1);
                let is_updated = !is_wild && !is_singular && self.update_jacobian(taken).await;
                is_fresh &= !is_updated;
                if ratio >= LEAST_RATIO {
                    self.take_step();
                    is_fresh = false;
                    // The linear model was zero here, so the inverse's update holds the next step: H⁺f⁺ = Hf⁺ / ratio.
                    has_step = is_exact && is_updated;
                    if has_step {
                        set_scaled(self.step, length, self.gradient);
                    }
                }
                slow_steps = if gain < SLOW_GAIN { slow_steps + 1 } else { 0 };
                if slow_steps == MAX_SLOW_STEPS {
                    return;
                }
                if is_fresh {
                    poor_steps = 0;
                } else if is_singular {
                    break;
                }
            }
        }
    }

    /// The poor steps in a row after which the Jacobian is computed afresh. The dearer that is, the longer Broyden's
    /// updates get to mend it.
    fn max_poor_steps(&self) -> usize {
        if S::IS_LEAN || self.system.model.source.has_jacobian() { 2 } else { (self.x.len() / 5).max(2) }
    }

    /// If Newton's step stays in the box, takes the linear model for zero at its end, which saves a pass.
    fn trusts_newtons_step(&mut self) -> bool {
        set_along(self.next_x, self.x, 1.0, self.step);
        clear(self.model);
        let bounds = &self.system.bounds;
        bounds.is_free() || self.next_x.iter().enumerate().all(|(j, x)| bounds.clamp(j, *x) == *x)
    }

    /// Takes the point at the radius on the way to Newton's step, whose length is `newton`.
    async fn shorten_step(&mut self, newton: Real, radius: Real) {
        set_scaled(self.model, -1.0 / self.size, self.f);
        sliced::multiply_transposed(self.run, self.gradient, self.system.jacobian.view(), self.model).await;
        let slope = norm(self.gradient);
        if !(slope > Real::MIN_POSITIVE) {
            return scale(self.step, radius / newton);
        }
        scale(self.gradient, 1.0 / slope);
        sliced::multiply(self.run, self.model, self.system.jacobian.view(), self.gradient).await;
        let curvature = norm(self.model);
        let cauchy = (slope / curvature) * (self.size / curvature);
        if !(cauchy < radius && newton < INFINITY) {
            return set_scaled(self.step, cauchy.at_most(radius), self.gradient);
        }
        // From Cauchy's point towards Newton's, in units of the radius.
        add_scaled(self.step, -cauchy, self.gradient);
        scale(self.step, 1.0 / norm(self.step));
        let near = cauchy / radius;
        let along = near * dot(self.step, self.gradient);
        scale(self.step, radius * (sqrt(along * along + 1.0 - near * near) - along));
        add_scaled(self.step, cauchy, self.gradient);
    }

    /// Broyden's update of the Jacobian, and Sherman and Morrison's of its inverse, unless that would be singular.
    /// `length` is that of the step.
    async fn update_jacobian(&mut self, length: Real) -> bool {
        let [error, row] = &mut self.spare;
        set_along(error, self.next_f, -1.0, self.model);
        scale(error, 1.0 / length);
        scale(self.step, 1.0 / length);
        sliced::multiply(self.run, self.gradient, self.square.view(), error).await;
        let determinant_ratio = 1.0 + dot(self.step, self.gradient);
        if !(determinant_ratio.abs() > LEAST_DETERMINANT && determinant_ratio.abs() < INFINITY) {
            return false;
        }
        sliced::add_outer(self.run, &mut self.system.jacobian, error, self.step).await;
        sliced::multiply_transposed(self.run, row, self.square.view(), self.step).await;
        scale(self.gradient, -1.0 / determinant_ratio);
        sliced::add_outer(self.run, &mut self.square, self.gradient, row).await;
        true
    }
}
