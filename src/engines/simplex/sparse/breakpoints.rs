//! The ratio test of a long step, which passes breakpoints for as long as the objective still improves.
//!
//! References: I. Barrodale and F. D. K. Roberts, "An improved algorithm for discrete l1 linear approximation", SIAM J.
//! Numer. Anal. 10, 1973; R. Fourer, "Notes on the dual simplex method", 1994.

use crate::real::*;
use crate::run::Arena;

/// A breakpoint's step, the size of its pivot, how much of the objective's slope is lost in passing it, and its index.
type Breakpoint = [Real; 4];

pub(super) struct Breakpoints<'a> {
    points: &'a mut [Breakpoint],
    len: usize,
    /// How many lie before the end of the step.
    pub passed: usize,
    /// By how much a variable may overshoot.
    slack: Real,
    /// The longest step that the breakpoints so far allow.
    horizon: Real,
    /// The slope with which the step begins.
    slope: Real,
}

impl<'a> Breakpoints<'a> {
    pub fn new(arena: &mut Arena<'a>, count: usize) -> Self {
        Self {
            points: arena.take(4 * count).as_chunks_mut().0,
            len: 0,
            passed: 0,
            slack: 0.0,
            horizon: 0.0,
            slope: 0.0,
        }
    }

    pub fn begin(&mut self, slope: Real, horizon: Real, tolerance: Real) {
        *self = Self {
            points: core::mem::take(&mut self.points),
            len: 0,
            passed: 0,
            slack: 0.5 * tolerance,
            horizon,
            slope,
        };
    }

    /// Notes a variable that has this much `room`, and uses it up at this `rate`.
    #[inline]
    pub fn push(&mut self, index: usize, room: Real, rate: Real, toll: impl FnOnce() -> Real) {
        if room <= self.horizon * rate {
            let room = room.at_least(0.0);
            let toll = toll();
            if toll >= self.slope {
                self.horizon = self.horizon.at_most((room + self.slack) / rate);
            }
            self.points[self.len] = [room / rate, rate, toll, index as u32 as Real];
            self.len += 1;
        }
    }

    /// The breakpoint at which the step ends, by Harris's test, or none if it passes them all. Also gives the work.
    pub fn choose(&mut self) -> (Option<usize>, usize) {
        let work = 40 * self.len;
        let mut kept = 0;
        for k in 0..self.len {
            let point @ [step, ..] = self.points[k];
            self.points[kept] = point;
            kept += usize::from(step <= self.horizon);
        }
        self.len = kept;
        self.pass_nearest();
        let ahead = &self.points[self.passed..self.len];
        let limit = ahead.iter().fold(INFINITY, |limit, [step, rate, ..]| limit.at_most(step + self.slack / rate));
        let within = ahead.iter().filter(|[step, ..]| *step <= limit);
        let strongest =
            within.reduce(|best @ [_, most, ..], point @ [_, rate, ..]| if rate > most { point } else { best });
        (strongest.map(|[.., index]| *index as u32 as usize), work)
    }

    /// Moves to the front the nearest breakpoints whose tolls the slope can pay, as in finding a weighted median.
    fn pass_nearest(&mut self) {
        let mut end = self.len;
        while self.passed < end {
            let open = &mut self.points[self.passed..end];
            let last = open.len() - 1;
            open.swap(last / 2, last);
            let [middle_step, middle_rate, mut tolls, middle_index] = open[last];
            let mut nearer = 0;
            for k in 0..last {
                // Of equal steps the small pivots are passed first, which leaves the large ones to stop at.
                let [step, rate, toll, index] = open[k];
                let is_nearer = (step, rate, index) < (middle_step, middle_rate, middle_index);
                open.swap(k, nearer);
                nearer += usize::from(is_nearer);
                tolls += if is_nearer { toll } else { 0.0 };
            }
            open.swap(nearer, last);
            if tolls < self.slope {
                self.slope -= tolls;
                self.passed += nearer + 1;
            } else {
                end = self.passed + nearer;
            }
        }
    }

    pub fn passed_at(&self, k: usize) -> usize {
        let [.., index] = self.points[k];
        index as u32 as usize
    }

    /// Makes the farthest of the breakpoints that were passed the end of the step.
    pub fn take_back_last(&mut self) -> Option<usize> {
        self.passed = self.passed.checked_sub(1)?;
        Some(self.passed_at(self.passed))
    }
}
