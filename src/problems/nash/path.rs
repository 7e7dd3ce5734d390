//! A Lemke-Howson path: pairs of vertices at which only one strategy is played without being a best reply.
//!
//! Reference: C. E. Lemke and J. T. Howson, "Equilibrium points of bimatrix games", J. SIAM 12, 1964.

use super::check::Check;
use super::costs::Costs;
use super::game::Game;
use super::vertex::{Variable, Vertex};
use crate::real::*;
use crate::run::{Arena, Random};

/// What rounding leaves of a weight that is zero,
const WEIGHT_NOISE: Real = by_precision(1e-15);
/// and what is left of that after two steps of refinement.
const REFINED_NOISE: Real = by_precision(1e-40);
/// The work between two pairs on the way, in checks.
pub(super) const OFFERING_PERIOD: u64 = 30;
/// Before its time, a pair is offered only if its regret looks to be this share of the least so far, and of this.
const LEAP: Real = 1e-3;

/// One of a player's pure strategies.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Label {
    pub player: usize,
    pub strategy: usize,
}

/// What all paths of a game share.
pub(super) struct Terrain<'a> {
    pub costs: [Costs<'a>; 2],
    /// For each player, the strategies that a vertex is to play, and the opponent's that are to be best replies.
    pub supports: [&'a mut [u32]; 2],
    pub replies: [&'a mut [u32]; 2],
    /// The least regret estimated on any path, and the run's work after which a pair may next be offered.
    least_estimate: Real,
    offer_at: u64,
    /// Whether rounding has made a path end without an equilibrium.
    pub has_failed: bool,
}

impl<'a> Terrain<'a> {
    /// No pair on the way is offered before the run's work is `offer_at`, unless it looks like an equilibrium.
    pub fn new(arena: &mut Arena<'a>, game: Game<'a>, random: &mut Random, offer_at: u64) -> Self {
        let costs = [0, 1].map(|player| Costs::new(arena, game.0[1 - player], random));
        let most = game.size(0).min(game.size(1));
        Self {
            costs,
            supports: arena.take_each(most),
            replies: arena.take_each(most),
            least_estimate: INFINITY,
            offer_at,
            has_failed: false,
        }
    }
}

pub(super) struct Path<'a> {
    vertices: [Vertex<'a>; 2],
    /// The strategy that may be played without being a best reply.
    missing: Label,
    /// Whose variable enters next, and which. Nothing once the path has ended.
    next: Option<(usize, Variable)>,
    /// Pivots since the vertices were computed afresh.
    age: usize,
}

impl<'a> Path<'a> {
    pub fn new(arena: &mut Arena<'a>, game: Game<'_>) -> Self {
        let vertices = [0, 1].map(|player| Vertex::new(arena, game.size(player), game.size(1 - player)));
        Self { vertices, missing: Label { player: 0, strategy: 0 }, next: None, age: 0 }
    }

    pub fn has_ended(&self) -> bool {
        self.next.is_none()
    }

    /// Begins the path on which `label` is played first.
    pub fn begin(&mut self, terrain: &Terrain<'_>, label: Label) {
        (0..2).for_each(|player| self.vertices[player].reset(&terrain.costs[player]));
        self.set_ceiling(INFINITY);
        self.join(label, (label.player, Variable::Weight(label.strategy)));
    }

    pub fn set_ceiling(&mut self, ceiling: Real) {
        self.vertices.iter_mut().for_each(|vertex| vertex.ceiling = ceiling);
    }

    /// Goes on from loaded vertices at which `missing` is the only label missing.
    pub fn join(&mut self, missing: Label, entering: (usize, Variable)) {
        self.missing = missing;
        self.next = Some(entering);
        self.age = 0;
    }

    /// Computes the vertices for the first `counts` of the terrain's supports and replies. Returns false if singular.
    pub async fn load(&mut self, terrain: &mut Terrain<'_>, check: &mut Check<'_>, counts: [usize; 2]) -> bool {
        let run = check.run;
        self.age = 0;
        for (player, vertex) in self.vertices.iter_mut().enumerate() {
            let costs = &mut terrain.costs[player];
            let replies = &terrain.replies[player][..counts[player]];
            vertex.reset(costs);
            for &strategy in &terrain.supports[player][..counts[player]] {
                let entering = Variable::Weight(strategy as usize);
                let work = vertex.aim(run, costs, entering, check.line).await;
                let Some(place) = vertex.steadiest_place(replies) else { return false };
                let (_, pivoting) = vertex.pivot(entering, place);
                run.spend(work + pivoting).await;
            }
            vertex.refine(run, costs, check.line).await;
        }
        true
    }

    /// Computes the present vertices afresh.
    async fn reload(&mut self, terrain: &mut Terrain<'_>, check: &mut Check<'_>) -> bool {
        for (player, vertex) in self.vertices.iter().enumerate() {
            terrain.supports[player]
                .iter_mut()
                .zip(vertex.support())
                .for_each(|(slot, (strategy, _))| *slot = strategy as u32);
            terrain.replies[player][..vertex.count].copy_from_slice(vertex.tight());
        }
        self.load(terrain, check, self.vertices.each_ref().map(|vertex| vertex.count)).await
    }

    /// What rounding leaves of a weight that is zero would bring its payoffs into play, so it is left out.
    pub fn offer(&self, terrain: &mut Terrain<'_>, check: &mut Check<'_>) -> impl Future<Output = ()> {
        self.offer_above(WEIGHT_NOISE, terrain, check)
    }

    fn offer_above(&self, noise: Real, terrain: &mut Terrain<'_>, check: &mut Check<'_>) -> impl Future<Output = ()> {
        (0..2)
            .for_each(|player| self.vertices[player].read(&mut terrain.costs[player], noise, check.strategies[player]));
        check.offer()
    }

    /// Offers the end of a path: as it is, and then solved anew with the true costs, ever more refined.
    async fn conclude(&mut self, terrain: &mut Terrain<'_>, check: &mut Check<'_>) {
        self.offer(terrain, check).await;
        self.set_ceiling(INFINITY);
        if self.reload(terrain, check).await {
            for noise in [WEIGHT_NOISE, 0.0, REFINED_NOISE, 0.0] {
                self.offer_above(noise, terrain, check).await;
                for player in 0..2 {
                    self.vertices[player].refine(check.run, &mut terrain.costs[player], check.line).await;
                }
            }
        }
    }

    /// Follows the path until it ends, has dropped `setbacks` strategies from the supports, or the run's work
    /// passes `deadline`.
    ///
    /// Pivots that only add a strategy are free: there can be no more of them in a row than there are strategies.
    pub async fn follow(&mut self, terrain: &mut Terrain<'_>, check: &mut Check<'_>, setbacks: u64, deadline: u64) {
        self.pivot_until(terrain, check, setbacks, deadline).await;
        terrain.has_failed |= self.has_ended();
    }

    async fn pivot_until(
        &mut self,
        terrain: &mut Terrain<'_>,
        check: &mut Check<'_>,
        mut setbacks: u64,
        deadline: u64,
    ) {
        let run = check.run;
        while let Some((player, entering)) = self.next.take() {
            let vertex = &mut self.vertices[player];
            let is_outside = vertex.count == 0;
            let aiming = vertex.aim(run, &mut terrain.costs[player], entering, check.line).await;
            // Only rounding can leave an edge unblocked, or a side with no strategy.
            let Some(place) = vertex.blocking_place(is_outside) else { return run.spend(aiming).await };
            let (leaving, pivoting) = vertex.pivot(entering, place);
            run.spend(aiming + pivoting).await;
            let (label, complement) = match leaving {
                Variable::Weight(strategy) => (Label { player, strategy }, Variable::Slack(strategy)),
                Variable::Slack(strategy) => (Label { player: 1 - player, strategy }, Variable::Weight(strategy)),
            };
            if label == self.missing {
                return self.conclude(terrain, check).await;
            }
            self.age += 1;
            let count = vertex.count;
            if count == 0 || (self.age > 40 * count + 200 && !self.reload(terrain, check).await) {
                return;
            }
            self.next = Some((1 - player, complement));
            if self.age % 4 == 3 {
                self.offer_if_promising(terrain, check).await;
            }
            setbacks -= u64::from(matches!(leaving, Variable::Weight(_)));
            if setbacks == 0 || run.work() > deadline {
                return;
            }
        }
    }

    /// All the regret comes from the missing label: its weight times its slack, near enough.
    async fn offer_if_promising(&self, terrain: &mut Terrain<'_>, check: &mut Check<'_>) {
        let Label { player, strategy } = self.missing;
        let run = check.run;
        let estimate = self.vertices[player].value_of(Variable::Weight(strategy))
            * self.vertices[1 - player].value_of(Variable::Slack(strategy));
        // The tolerance plays no part in when a pair is offered, so a looser one can only end the run sooner.
        let least = terrain.least_estimate;
        if estimate < if run.work() >= terrain.offer_at { 0.8 * least } else { LEAP * least.at_most(LEAP) } {
            self.offer(terrain, check).await;
            terrain.least_estimate = estimate;
            terrain.offer_at = run.work() + OFFERING_PERIOD * check.work(self.vertices[0].count) as u64;
        }
    }
}
