//! What the simplex method works on, and what it keeps from one run to the next.

use super::program::Program;
use super::rules::Tolerances;
use super::tableau::{Tableau, Weights};
use crate::linalg::*;
use crate::real::*;
use crate::run::{Arena, Random, Run, padded};

/// What the tableau says, before anyone has checked it on the caller's data.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Outcome {
    Optimal,
    /// No move of the nonbasic variables brings this row's basic variable within its bounds.
    Infeasible {
        row: usize,
    },
    /// Nothing blocks this improving column.
    Unbounded {
        column: usize,
    },
    /// Far more pivots than any program needs have led nowhere.
    Stalled,
}

/// What the ratio test of either phase has decided.
pub(super) enum Step {
    /// The values have been moved, and these two variables are to change places.
    Exchange {
        row: usize,
        column: usize,
        has_moved: bool,
    },
    End(Outcome),
    /// A variable went to its other bound, or the phase changed.
    Other,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    /// The variables have yet to go to the bounds that their costs prefer.
    Cold,
    /// The basic values have yet to be computed from the nonbasic ones.
    Unvalued,
    /// The values are in step with the tableau, and may or may not be feasible.
    Undecided,
    /// The values are feasible, but the reduced costs are not those of the true costs.
    Unpriced,
    Dual,
    Primal,
    /// Pivoting the basis back in, from this unknown on.
    Rebuilding(usize),
}

/// What outlives a run beside the tableau. It lies in the workspace's kept buffers, so flags are words.
pub(super) struct Memory<'a> {
    /// Whether the tableau is that of some basis, and not half rebuilt.
    pub is_whole: &'a mut u32,
    age: &'a mut u32,
    has_column_weights: &'a mut u32,
}

impl<'a> Memory<'a> {
    fn new(arena: &mut Arena<'a>) -> Self {
        let [is_whole, age, has_column_weights] = arena.take(3) else { unreachable!() };
        Self { is_whole, age, has_column_weights }
    }
}

pub(crate) struct Simplex<'a> {
    pub run: &'a Run,
    /// The numbers of rows and of unknowns.
    pub m: usize,
    pub n: usize,
    pub program: Program<'a>,
    pub tableau: Tableau<'a>,
    pub tolerances: Tolerances,
    /// Counts the steps that may have moved the point, wrapping round.
    pub moves: u32,
    pub(super) matrix: Table<'a>,
    /// A number for each variable, and a spare for each padded column.
    pub(super) values: &'a mut [Real],
    /// During a rebuild, whether each variable belongs in the basis.
    pub(super) belongs: &'a mut [u8],
    pub(super) memory: Memory<'a>,
    pub(super) phase: Phase,
    pub(super) is_perturbed: bool,
    /// How far away the dual simplex may put an artificial bound.
    pub(super) reach: Real,
    pub(super) stalls: u32,
    /// The row whose dual ratio test the last step left unfinished.
    pub(super) flipping_row: Option<usize>,
    pub(super) random: Random,
    /// Work done and not yet charged.
    pub(super) work: usize,
}

impl<'a> Simplex<'a> {
    pub const fn len(m: u64, n: u64) -> u64 {
        Tableau::len(m, n) + (m + 1) * (n + 3) + 4 * (m + n + 6) + (m + n) / size_of::<Real>() as u64 + 8
    }

    /// Claims the buffers. If the arena kept them from a run of this shape, [`resume`](Self::resume) may follow.
    pub fn new(run: &'a Run, arena: &mut Arena<'a>, m: usize, n: usize) -> Self {
        Self {
            run,
            m,
            n,
            tableau: Tableau::new(arena, m, n),
            program: Program::new(arena, m, n),
            tolerances: Tolerances::USUAL,
            moves: 0,
            matrix: Table::take(arena, m, padded(n)),
            values: arena.take(m + padded(n)),
            belongs: arena.take(m + n),
            memory: Memory::new(arena),
            phase: Phase::Undecided,
            is_perturbed: false,
            reach: INFINITY,
            stalls: 0,
            flipping_row: None,
            random: Random::new(0),
            work: 0,
        }
    }

    /// Takes up the tableau that an earlier run left, if it left a whole one.
    pub async fn resume(&mut self) -> bool {
        if *self.memory.is_whole == 0 {
            return false;
        }
        self.tableau.age = *self.memory.age;
        self.tableau.weights =
            if core::mem::take(self.memory.has_column_weights) == 1 { Weights::Columns } else { Weights::Neither };
        self.tableau.complete_exchange(self.run).await;
        true
    }

    /// Charges the work on vectors since the last call. The tableau is then fit for a later run, or marked as not.
    pub fn pay(&mut self) -> impl Future<Output = ()> + use<> {
        *self.memory.is_whole = u32::from(!matches!(self.phase, Phase::Rebuilding(_)));
        *self.memory.age = self.tableau.age;
        *self.memory.has_column_weights = u32::from(self.tableau.weights == Weights::Columns);
        self.run.spend(core::mem::take(&mut self.work))
    }

    /// Whether the current point satisfies the true bounds, as far as the tableau knows.
    pub fn is_feasible(&self) -> bool {
        self.phase == Phase::Primal && !self.is_perturbed
    }

    /// Whether the tableau or its values are not fit to be read.
    pub fn is_midway(&self) -> bool {
        matches!(self.phase, Phase::Rebuilding(_) | Phase::Cold | Phase::Unvalued)
    }

    pub async fn save(&mut self, saved: &mut Tableau<'_>) {
        self.relax().await;
        saved.copy_from(self.run, &self.tableau).await;
        self.work += 3 * (self.m + self.n) + 100;
    }

    /// Returns to a copy of the tableau that [`save`](Self::save) made.
    pub async fn restore(&mut self, saved: &Tableau<'_>) {
        self.tableau.copy_from(self.run, saved).await;
        self.phase = Phase::Undecided;
        self.is_perturbed = false;
        self.work += 3 * (self.m + self.n) + 100;
    }
}
