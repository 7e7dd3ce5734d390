//! The Jacobian of a system, from the caller or by differences, and the sizes that it shows.
//!
//! Reference: J. E. Dennis and R. B. Schnabel, Numerical Methods for Unconstrained Optimization and Nonlinear
//! Equations, 1983, algorithm A5.4.1.

use super::system::{Model, Source, System};
use crate::linalg::*;
use crate::real::*;
use crate::run::Function;

impl<S: Source> System<'_, S> {
    /// Evaluates at `x` and, if that is in the domain, computes the Jacobian there. `is_known` says that `values`
    /// holds the values already. Returns their norm.
    pub fn linearize(&mut self, x: &[Real], values: &mut [Real], is_known: bool) -> impl Future<Output = Real> {
        self.linearize_within(self.bounds, x, values, is_known, None)
    }

    /// The same in a given box, where an unknown nearer to zero than its `floor` is differenced as if it were that
    /// large. The floors are otherwise 1.
    pub async fn linearize_within(
        &mut self,
        bounds: Bounds<'_>,
        x: &[Real],
        values: &mut [Real],
        is_known: bool,
        floors: Option<&[Real]>,
    ) -> Real {
        let has_jacobian = self.model.source.has_jacobian();
        let size = if is_known && !has_jacobian {
            norm(values).at_most(Real::MAX)
        } else {
            self.model.ask(x, values, if has_jacobian { self.jacobian.entries() } else { &mut [] }).await
        };
        if size == INFINITY {
            return size;
        }
        if !S::IS_LEAN {
            self.valley.note(x, size);
        }
        let is_done = if has_jacobian {
            convert(&self.model, &mut self.jacobian).await
        } else {
            self.model.source.has_split() && x.len() > 2 && self.subtract_parts(x).await
        };
        if !is_done {
            self.take_differences(&bounds, x, values, floors).await;
        }
        size
    }

    /// Evaluates G into `values` and the Jacobian, or H into the spares. Returns false outside the domain.
    pub async fn evaluate_part(&mut self, part: Function, x: &[Real], values: Option<&mut [Real]>) -> bool {
        let derivative = if part == Function::H { &mut self.spare_jacobian } else { &mut self.jacobian };
        self.model.ask_part(part, x, values.unwrap_or(self.spare_values), derivative.entries()).await
            && convert(&self.model, derivative).await
    }

    async fn subtract_parts(&mut self, x: &[Real]) -> bool {
        for part in [Function::G, Function::H] {
            if !self.evaluate_part(part, x, None).await {
                return false;
            }
        }
        let Self { run, jacobian, spare_jacobian, .. } = self;
        let row_work = jacobian.view().row_work();
        run.for_each_row(jacobian.rows, row_work, |i| add_scaled(&mut jacobian[i], -1.0, &spare_jacobian[i])).await;
        true
    }

    /// The step that balances the error of a forward difference against the rounding of the values and of `x`.
    pub fn difference_step(&self, j: usize, x: Real, floor: Real) -> Real {
        let size = x.abs().at_least(floor);
        size * sqrt(self.precision() * (self.magnitude(j, x) / size).at_least(1.0))
    }

    /// Forward differences, or backward ones at the edge of the box or the domain. Failing both, a column is zero.
    async fn take_differences(&mut self, bounds: &Bounds<'_>, x: &[Real], values: &[Real], floors: Option<&[Real]>) {
        self.spare_point.copy_from_slice(x);
        for j in 0..x.len() {
            let step = self.difference_step(j, x[j], floors.map_or(1.0, |floors| floors[j]));
            let up = bounds.clamp(j, x[j] + step);
            let down = bounds.clamp(j, x[j] - step);
            let mut factor = 0.0;
            for neighbor in if up - x[j] >= 0.5 * (x[j] - down) { [up, down] } else { [down, up] } {
                let shift = self.model.scales.shifts[j];
                let distance = (neighbor + shift) - (x[j] + shift);
                self.spare_point[j] = neighbor;
                if distance != 0.0 && self.model.evaluate(self.spare_point, self.spare_values).await < INFINITY {
                    factor = 1.0 / distance;
                    break;
                }
            }
            self.spare_point[j] = x[j];
            for ((entry, moved), value) in self.jacobian.column_mut(j).zip(&*self.spare_values).zip(values) {
                let slope = (moved - value) * factor;
                *entry = if slope.is_finite() { slope } else { 0.0 };
            }
            self.run.spend(8 * values.len()).await;
        }
    }

    /// Turns the forward differences just taken into central ones, where the box and the domain allow both sides.
    ///
    /// Near a multiple root a slope is smaller than the curvature that a forward difference adds to it.
    pub async fn center_differences(&mut self, x: &[Real], values: &[Real], floors: Option<&[Real]>) {
        self.spare_point.copy_from_slice(x);
        for j in 0..x.len() {
            let step = self.difference_step(j, x[j], floors.map_or(1.0, |floors| floors[j]));
            let shift = self.model.scales.shifts[j];
            let [ahead, behind] = [step, -step].map(|step| (x[j] + step + shift) - (x[j] + shift));
            let is_inside = [x[j] + step, x[j] - step].iter().all(|end| self.bounds.clamp(j, *end) == *end);
            self.spare_point[j] = x[j] - step;
            if is_inside && self.model.evaluate(self.spare_point, self.spare_values).await < INFINITY {
                for ((entry, moved), value) in self.jacobian.column_mut(j).zip(&*self.spare_values).zip(values) {
                    let slope = (*entry * ahead - (moved - value)) / (ahead - behind);
                    *entry = if slope.is_finite() { slope } else { *entry };
                }
            }
            self.spare_point[j] = x[j];
            self.run.spend(12 * values.len()).await;
        }
    }

    /// The size of each row's terms, |f_i| + Σ_j |J_ij| sizes_j.
    pub async fn measure_terms(&self, values: &[Real], sizes: &[Real], terms: &mut [Real]) {
        let measure = |i: usize| terms[i] = values[i].abs() + dot_and_size(sizes, &self.jacobian[i]).1;
        self.run.for_each_row(values.len(), self.jacobian.view().row_work(), measure).await;
    }

    /// The largest share of a row's `terms` by which a unit of each unknown changes it.
    pub async fn measure_influences(&self, terms: &[Real], influences: &mut [Real]) {
        influences.fill(0.0);
        self.run
            .for_each_row(terms.len(), 2 * self.jacobian.view().row_work(), |i| {
                let factor = if terms[i] > Real::MIN_POSITIVE { 1.0 / terms[i] } else { 0.0 };
                let entries = influences.iter_mut().zip(&self.jacobian[i]);
                widely(|| entries.for_each(|(most, entry)| *most = most.at_least(entry.abs() * factor)));
            })
            .await;
    }

    /// Takes out of the Jacobian the unknowns that a move along `downhill` would push out of the box.
    pub async fn hold_active_bounds(&mut self, x: &[Real], downhill: &[Real]) {
        for j in 0..x.len() {
            let (lower, upper) = self.bounds.at(j);
            if (x[j] == lower && downhill[j] <= 0.0) || (x[j] == upper && downhill[j] >= 0.0) {
                self.jacobian.clear_column(j);
                self.run.spend(4 * self.jacobian.rows).await;
            }
        }
    }
}

/// Takes the caller's derivative to scaled unknowns and weighted rows, and says whether it is finite.
async fn convert<S: Source>(model: &Model<'_, S>, derivative: &mut Table<'_>) -> bool {
    let Model { run, scales, .. } = model;
    let mut is_finite = true;
    let cols = derivative.cols;
    run.in_slices(derivative.rows, 2 * cols, |rows| {
        if model.is_scaled() {
            for i in rows.clone() {
                let entries = derivative[i].iter_mut().zip(&*scales.units);
                entries.for_each(|(entry, unit)| *entry = *entry * unit * scales.weights[i]);
            }
        }
        is_finite &= all_finite(derivative.part(rows.clone(), cols).entries());
        rows.len() * cols * (1 + usize::from(model.is_scaled())) / 2 + 20
    })
    .await;
    is_finite
}
