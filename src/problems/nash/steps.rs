//! The paper's search with small steps, which solves large games of opposed interests where paths grow too long.

use super::mills::Mills;
use super::path::{Label, Terrain};
use super::schedule::Schedule;
use super::vertex::Variable;
use crate::engines::alternation::{Alternation, Side};
use crate::linalg::*;
use crate::real::*;
use crate::run::Random;
use crate::search::Escape;
use arrayvec::ArrayVec;
use heapless::HistoryBuf;

/// The share of a strategy that a step adds, times the size of the support.
const STRIDE: Real = 0.6;
/// How often a step drops a strategy instead.
const DROP_CHANCE: Real = 0.15;
/// What is left of a strategy after a drop counts as at least this.
const LEAST_REST: Real = by_precision(1e-9);
/// Steps grow at most this many times.
const MAX_BOOST: Real = 1e3;
/// The low bits of a value, in which two visits to one critical point may differ.
const FINGERPRINT_SHIFT: u32 = Real::MANTISSA_DIGITS * 28 / 53;

type Search<'a> = Alternation<'a, Mills<'a>>;

/// The first two strategies that are played but are no best replies if `is_played`, or else the other way round.
fn strays(terrain: &Terrain<'_>, counts: [usize; 2], is_played: bool, marks: &mut [u8]) -> ArrayVec<Label, 2> {
    let mut found = ArrayVec::new();
    for player in 0..2 {
        let support = &terrain.supports[player][..counts[player]];
        let replies = &terrain.replies[1 - player][..counts[1 - player]];
        let (list, other) = if is_played { (support, replies) } else { (replies, support) };
        marks.fill(0);
        other.iter().for_each(|strategy| marks[*strategy as usize] = 1);
        let unmarked = list.iter().map(|strategy| *strategy as usize).filter(|strategy| marks[*strategy] == 0);
        found.extend(unmarked.map(|strategy| Label { player, strategy }).take(found.remaining_capacity()));
    }
    found
}

/// Starts from the last critical point with one strategy added or dropped, and always moves, even to a worse one.
pub(super) struct SmallSteps<'s, 'a> {
    schedule: &'s mut Schedule<'a>,
    random: Random,
    /// A flag for each strategy of either player.
    marks: &'s mut [u8],
    /// The work that paths get for each unit that the search spends.
    path_share: Real,
    /// The values of the latest critical points, rounded.
    recent: HistoryBuf<u32, 32>,
    /// Lengthens the steps while they lead back to those points.
    boost: Real,
    is_new: bool,
    /// The run's work when the paths last had their turn, and what they have had beyond their share.
    turn_ended_at: u64,
    overdraft: u64,
}

impl<'s, 'a> SmallSteps<'s, 'a> {
    pub fn new(
        schedule: &'s mut Schedule<'a>,
        marks: &'s mut [u8],
        random: Random,
        path_share: Real,
        work: u64,
    ) -> Self {
        Self {
            schedule,
            random,
            marks,
            path_share,
            recent: HistoryBuf::new(),
            boost: 1.0,
            is_new: true,
            turn_ended_at: work,
            overdraft: 0,
        }
    }

    /// Lists the critical point's supports and best replies in the terrain, if both sides are at proper vertices.
    fn list_bases(&mut self, sides: &[Side<'_>; 2]) -> Option<[usize; 2]> {
        let terrain = &mut self.schedule.terrain;
        let mut counts = [0; 2];
        for (player, side) in sides.iter().enumerate() {
            let tableau = &side.simplex.tableau;
            let strategies = side.simplex.n as u32 - 1;
            let replies = side.simplex.m as u32 - 1;
            let support = tableau.basic.variable.iter().copied().filter(|variable| *variable < strategies);
            let tight = tableau
                .nonbasic
                .variable
                .iter()
                .map(|variable| variable.wrapping_sub(strategies + 1))
                .filter(|reply| *reply < replies);
            counts[player] = support.clone().count();
            if counts[player] == 0 || counts[player] != tight.clone().count() {
                return None;
            }
            for (slot, (strategy, reply)) in support.zip(tight).enumerate() {
                terrain.supports[player][slot] = strategy;
                terrain.replies[player][slot] = reply;
            }
        }
        Some(counts)
    }

    /// A critical point with just one strategy that is played but is no best reply lies on a path. Follows that a
    /// little way in both directions.
    async fn polish(&mut self, search: &mut Search<'_>) {
        for direction in 0..2 {
            let Some(counts) = self.list_bases(&search.sides) else { return };
            let Schedule { terrain, path, .. } = &mut *self.schedule;
            let missing = strays(terrain, counts, true, self.marks);
            let spare = strays(terrain, counts, false, self.marks);
            search.run.spend(4 * self.marks.len() + 200).await;
            path.set_ceiling(INFINITY);
            if missing.len() > 1 || !path.load(terrain, &mut search.problem.check, counts).await {
                return;
            }
            let (Some(&missing), Some(&Label { player, strategy })) = (missing.first(), spare.first()) else {
                path.offer(terrain, &mut search.problem.check).await;
                return;
            };
            path.join(
                missing,
                if direction == 0 {
                    (player, Variable::Weight(strategy))
                } else {
                    (1 - player, Variable::Slack(strategy))
                },
            );
            path.follow(terrain, &mut search.problem.check, (search.q.rows + search.q.cols) as u64 / 16 + 2, u64::MAX)
                .await;
        }
    }

    fn step(&mut self, strategy: &mut [Real]) {
        let support = strategy.iter().filter(|share| **share > 0.0).count();
        if support > 1 && self.random.chance(DROP_CHANCE) {
            let dropped = strategy.iter_mut().filter(|share| **share > 0.0).nth(self.random.below(support));
            let share = dropped.map_or(0.0, core::mem::take);
            return scale(strategy, 1.0 / (1.0 - share).at_least(LEAST_REST));
        }
        let share = (STRIDE * self.boost / support as Real).at_most(1.0);
        scale(strategy, 1.0 - share);
        strategy[self.random.below(strategy.len())] += share;
    }
}

impl<'b> Escape<Search<'b>> for SmallSteps<'_, '_> {
    async fn propose(&mut self, search: &mut Search<'b>) -> bool {
        let run = search.run;
        if self.is_new {
            self.polish(search).await;
        }
        // Payoffs that trouble the paths with rounding trouble the linear programs more.
        let path_share = if self.schedule.terrain.has_failed { self.path_share.at_least(1.0) } else { self.path_share };
        let share = share_of(run.work() - self.turn_ended_at, path_share);
        let deadline = run.work() + share.saturating_sub(self.overdraft);
        let overdraft = self.overdraft.saturating_sub(share);
        self.schedule.run_until(&mut search.problem.check, deadline).await;
        self.turn_ended_at = run.work();
        self.overdraft = overdraft + (run.work() - deadline);

        let side = search.first;
        let strategies = search.sides[search.first].point.len() - 1;
        self.step(&mut search.sides[side].point[..strategies]);
        search.first = 1 - side;
        run.spend(8 * strategies + 200).await;
        true
    }

    async fn accepts(&mut self, _: &mut Search<'b>, _: Real, candidate: Real) -> bool {
        #[allow(clippy::unnecessary_cast, reason = "it is necessary in double precision")]
        let fingerprint = (candidate.to_bits() >> FINGERPRINT_SHIFT) as u32;
        self.is_new = !self.recent.contains(&fingerprint);
        if self.is_new {
            self.recent.write(fingerprint);
        }
        self.boost = (self.boost * if self.is_new { 0.8 } else { 1.5 }).at_least(1.0).at_most(MAX_BOOST);
        true
    }
}
