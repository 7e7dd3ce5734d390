//! The last Newton steps to a root, for any shape and rank, with each row measured against its own terms.

use super::drift::is_premature;
use super::progress::Progress;
use super::suspect::{Probes, Suspect};
use super::system::{RootCheck, Source, System};
use crate::linalg::*;
use crate::real::*;
use crate::run::Arena;

const MAX_STEPS: usize = 80;
/// How often a step may be halved, and how often doubled on the way to a multiple root.
const MAX_HALVINGS: usize = 4;
const MAX_DOUBLINGS: usize = 20;

/// A way to compute a step. They are tried in turn, and the steps have stalled when none gains.
#[derive(Clone, Copy, PartialEq)]
enum Manner {
    /// No unknown counts as smaller than its unit.
    Usual,
    /// Each has its own size, which finds those that are far smaller.
    Fine,
    /// Directions that differences cannot resolve are left out, as they are where rows depend on each other.
    Coarse,
}

impl<S: Source> System<'_, S> {
    /// Whether by the last Jacobian each row is within `share` of its terms, so that a root may be near.
    pub async fn is_near_root(&mut self, x: &[Real], values: &[Real], share: Real) -> bool {
        let share = share.at_least(100.0 * self.precision());
        for (j, &x) in x.iter().enumerate() {
            self.spare_point[j] = x.abs().at_least(1.0) + 100.0 * self.precision() * self.magnitude(j, x) / share;
        }
        // Where the slopes vanish with the value, the row's size at the start has to serve.
        let is_small =
            |i: usize| values[i].abs() <= share * share.at_least(dot_and_size(self.spare_point, &self.jacobian[i]).1);
        let mut is_near = true;
        self.run
            .in_slices(values.len(), self.jacobian.view().row_work(), |mut rows| {
                let work = if is_near { rows.len() * self.jacobian.view().row_work() } else { 1 };
                is_near = is_near && rows.all(is_small);
                work
            })
            .await;
        is_near
    }

    /// Takes Newton steps from `x`, whose values are given, while they gain. A root ends the run.
    pub async fn polish<'s>(&'s mut self, x: &'s mut [Real], values: &'s mut [Real], mut arena: Arena<'s>) {
        let [step, trial, floors] = arena.take_each(x.len());
        let triangular = Triangular::new(&mut arena, x.len());
        let probes = Probes::new(self.run, &mut arena, values.len(), x.len());
        Polish { system: self, probes, triangular, x, values, step, trial, floors }.run().await;
    }
}

struct Polish<'s, 'a, S: Source> {
    system: &'s mut System<'a, S>,
    /// Its second row holds the size of each equation's terms.
    probes: Probes<'s>,
    triangular: Triangular<'s>,
    x: &'s mut [Real],
    values: &'s mut [Real],
    step: &'s mut [Real],
    trial: &'s mut [Real],
    /// The size below which an unknown is lost in the terms of every row.
    floors: &'s mut [Real],
}

impl<S: Source> Polish<'_, '_, S> {
    async fn run(&mut self) {
        let mut manner = Manner::Usual;
        let mut failures = 0;
        let mut shrinking = Progress::new();
        for _ in 0..MAX_STEPS {
            if largest_magnitude(self.values) == 0.0 {
                self.step.fill(0.0);
                return self.examine(true).await;
            }
            let Some(promise) = self.find_step(manner).await else { return };
            let is_exact = manner != Manner::Coarse;
            if is_exact && self.is_done(1.0) {
                self.examine(false).await;
            }
            let left = if promise { self.search_line().await } else { 1.0 };
            if is_exact && left < 0.01 && self.is_done(left) {
                scale(self.step, left);
                self.examine(false).await;
            }
            if left <= 0.5 {
                // Steps that gain and yet do not shrink are following a function that fades.
                if shrinking.has_stalled(norm(self.step), 8) {
                    return;
                }
                failures = 0;
                continue;
            }
            failures += 1;
            if failures == 3 {
                return self.examine(true).await;
            }
            manner = match manner {
                Manner::Usual => Manner::Fine,
                Manner::Fine => Manner::Coarse,
                Manner::Coarse => Manner::Usual,
            };
        }
    }

    /// Whether no more than `share` of the step is left to go, and that is too little to matter.
    fn is_done(&self, share: Real) -> bool {
        let system = &*self.system;
        (self.is_regular() || system.has_fallen(self.values))
            && system.is_settled(self.x, self.step, share, !system.model.is_within_tolerance(self.values))
    }

    fn is_regular(&self) -> bool {
        self.triangular.rank == self.x.len().min(self.values.len())
    }

    fn may_have_drifted(&self, has_stalled: bool) -> bool {
        let system = &*self.system;
        let size = norm(self.values);
        system.valley.has_drifted(self.x, size, self.is_regular() && !has_stalled)
            || (!self.is_regular() && !system.model.task.is_fit && is_premature(system.run, self.x, size))
    }

    async fn examine(&mut self, has_stalled: bool) {
        let system = &*self.system;
        let is_due = !system.run.settings.has_tolerance && (!has_stalled || system.has_fallen(self.values));
        if is_due && !self.may_have_drifted(has_stalled) {
            let suspect = Suspect { x: self.x, values: self.values, step: self.step, has_stalled };
            S::Check::examine(self.system, &mut self.probes, suspect).await;
        }
    }

    /// Solves for the step, and says whether the linear model promises a gain. Gives nothing outside the domain.
    async fn find_step(&mut self, manner: Manner) -> Option<bool> {
        let system = &mut *self.system;
        let [_, terms, rhs] = &mut self.probes.rows;
        let run = system.run;
        let n = self.x.len();
        let floors = (manner == Manner::Fine).then_some(&*self.floors);
        if system.linearize_within(system.bounds, self.x, self.values, true, floors).await == INFINITY {
            return None;
        }
        if !system.model.source.has_jacobian() && !system.model.source.has_split() {
            system.center_differences(self.x, self.values, floors).await;
        }
        (0..n).for_each(|j| self.trial[j] = system.magnitude(j, self.x[j]));
        system.measure_terms(self.values, self.trial, terms).await;
        system.measure_influences(terms, self.floors).await;
        for j in 0..n {
            self.floors[j] =
                if system.model.scales.shifts[j] == 0.0 { 1.0 / self.floors[j].at_least(1.0) } else { 1.0 };
            let floor = if manner == Manner::Fine { system.precision() * self.floors[j] } else { 1.0 };
            self.trial[j] = self.trial[j].at_least(floor);
        }
        system.measure_terms(self.values, self.trial, terms).await;
        (0..rhs.len()).for_each(|i| rhs[i] = if terms[i] > 0.0 { -self.values[i] / terms[i] } else { 0.0 });

        let jacobian = &mut system.jacobian;
        let column_scales = &mut *self.trial;
        column_scales.fill(0.0);
        run.for_each_row(jacobian.rows, 3 * jacobian.view().row_work(), |i| {
            scale(&mut jacobian[i], if terms[i] > Real::MIN_POSITIVE { 1.0 / terms[i] } else { 0.0 });
            column_scales.iter_mut().zip(&jacobian[i]).for_each(|(most, entry)| *most = most.at_least(entry.abs()));
        })
        .await;
        column_scales.iter_mut().for_each(|most| *most = normalizer(*most));
        sliced::scale_columns(run, jacobian, column_scales).await;
        if !system.bounds.is_free() {
            sliced::multiply_transposed(run, self.step, system.jacobian.view(), rhs).await;
            system.hold_active_bounds(self.x, self.step).await;
        }

        let size = norm(rhs);
        let precision = system.precision();
        let noise = if manner == Manner::Coarse { 16.0 * sqrt(precision) } else { 4.0 * SUM_ROUNDING };
        self.triangular.reduce(run, &mut system.jacobian, rhs, system.spare_values, noise).await;
        self.triangular.solve(run, &system.jacobian, rhs, self.step).await;
        self.step.iter_mut().zip(&*column_scales).for_each(|(step, factor)| *step *= factor);
        Some(norm(&rhs[self.triangular.rank..]) < 0.9 * size)
    }

    /// The norm of values, with each over its row's terms.
    fn merit(terms: &[Real], values: &[Real], scratch: &mut [Real]) -> Real {
        (0..terms.len()).for_each(|i| scratch[i] = if terms[i] > 0.0 { values[i] / terms[i] } else { 0.0 });
        worse(0.0, norm(scratch))
    }

    /// Moves along the step if that gains, and returns the share of the merit that is left.
    async fn search_line(&mut self) -> Real {
        let system = &mut *self.system;
        let [_, terms, moved] = &mut self.probes.rows;
        let first = Self::merit(terms, self.values, system.spare_values);
        let mut least = first;
        let mut length = 1.0;
        let mut best_length = 0.0;
        for attempt in 0..MAX_DOUBLINGS {
            set_along(self.trial, self.x, length, self.step);
            system.bounds.project(self.trial);
            system.run.spend(10 * self.x.len() + 20 * moved.len()).await;
            let is_defined = system.model.evaluate(self.trial, moved).await < INFINITY;
            let merit = if is_defined { Self::merit(terms, moved, system.spare_values) } else { INFINITY };
            if merit < least {
                least = merit;
                best_length = length;
                self.values.copy_from_slice(moved);
                if length < 1.0 || merit < 0.01 * first {
                    break;
                }
                length *= 2.0;
            } else if best_length > 0.0 || attempt == MAX_HALVINGS || self.trial == self.x {
                break;
            } else {
                length /= 2.0;
            }
        }
        if best_length > 0.0 {
            add_scaled(self.x, best_length, self.step);
            system.bounds.project(self.x);
        }
        if first > 0.0 { least / first } else { 1.0 }
    }
}
