//! Which Lemke-Howson paths to follow, and how far.
//!
//! In a large game path lengths have a heavy tail, so the first work goes to trying every label under a cap. Caps grow
//! eightfold and get shares of 1, 1/3, 1/5 and so on. But in small games, and in many with a structure, all paths are
//! about as long and restarts only lose. So one path that is never abandoned then gets most of the work for a while, and
//! a share of 1/6 after that.
//!
//! Reference, for restarts under a cap: B. Codenotti, S. De Rossi and M. Pagan, "An experimental analysis of
//! Lemke-Howson algorithm", arXiv:0811.3247, 2008.

use super::check::Check;
use super::game::Game;
use super::path::{Label, OFFERING_PERIOD, Path, Terrain};
use crate::real::*;
use crate::run::{Arena, Random};

const TIERS: usize = 7;
/// The first cap, in strategies dropped along a path.
const FIRST_CAP: u64 = 4;
/// Up to this many strategies in all, hardly any path is long.
const FEW_LABELS: u64 = 64;
/// The work that capped tries get alone, for each pair of labels past those.
const HEAD_START: u64 = 50;
/// The endless path is favoured until it has had the work of this many factorisations.
const FAVORED_CUBES: u64 = 40;

#[derive(Clone, Copy, Default)]
struct Tier {
    spent: u64,
    /// The labels tried so far.
    tried: usize,
}

pub(super) struct Schedule<'a> {
    pub terrain: Terrain<'a>,
    /// The path for capped tries, which others may borrow between turns.
    pub path: Path<'a>,
    endless_path: Path<'a>,
    endless: Tier,
    /// The work spent on rescues.
    rescued: u64,
    random: Random,
    tiers: [Tier; TIERS],
    /// The label that the first tier starts from.
    first_label: usize,
    game: Game<'a>,
}

impl<'a> Schedule<'a> {
    pub fn new(arena: &mut Arena<'a>, check: &Check<'a>, random: &mut Random) -> Self {
        let game = check.game;
        let terrain = Terrain::new(arena, game, random, check.run.work() + OFFERING_PERIOD * check.work(0) as u64);
        let path = Path::new(arena, game);
        let endless_path = Path::new(arena, game);
        let first_label = random.below(game.size(0) + game.size(1));
        Self {
            terrain,
            path,
            endless_path,
            endless: Tier::default(),
            rescued: 0,
            random: Random::new(random.bits()),
            tiers: [Tier::default(); TIERS],
            first_label,
            game,
        }
    }

    fn label(&self, index: usize) -> Label {
        let (m, n) = (self.game.size(0), self.game.size(1));
        let index = (self.first_label + index) % (m + n);
        index.checked_sub(m).map_or(Label { player: 0, strategy: index }, |strategy| Label { player: 1, strategy })
    }

    fn cap(&self, tier: usize) -> u64 {
        // In a small game every path is short, and starting over would only waste it.
        let (m, n) = (self.game.size(0), self.game.size(1));
        (if m + n <= 40 { (m + n) as u64 } else { FIRST_CAP }) << (3 * tier)
    }

    /// The work that the first tier may have had by now.
    fn allowance(&self) -> u64 {
        let labels = (self.game.size(0) + self.game.size(1)) as u64;
        let past_favor = self.endless.spent.saturating_sub(FAVORED_CUBES.saturating_mul(self.game.cube_or_least()));
        let early =
            labels.checked_sub(FEW_LABELS).map_or(0, |many| HEAD_START * labels * many + self.endless.spent / 8);
        early + 6 * past_favor
    }

    /// Follows paths until the run's work passes `deadline`.
    pub async fn run_until(&mut self, check: &mut Check<'_>, deadline: u64) {
        let run = check.run;
        let labels = self.game.size(0) + self.game.size(1);
        while run.work() < deadline {
            // A tier's turn comes when the others have spent what its try is likely to cost.
            let due = |tier: usize| {
                (self.tiers[tier].spent + self.cap(tier) * (labels as u64 + 40) * (30 + 15 * tier as u64))
                    * (1 + 2 * tier as u64)
            };
            let next = (0..TIERS).filter(|&tier| self.tiers[tier].tried < labels).min_by_key(|&tier| due(tier));
            let before = run.work();
            let slice = 2000 * (labels as u64 + 40);
            run.spend(4 * labels + 200).await;
            if self.terrain.has_failed && self.rescued < 2 * self.endless.spent + 16 * slice {
                self.rescue(check).await;
                self.rescued += run.work() - before;
                continue;
            }
            if let Some(tier) = next.filter(|&tier| due(tier) <= self.allowance()) {
                // Tiers start far apart, so that they do not retrace each other's paths at first.
                let label = self.label(self.tiers[tier].tried + tier * labels * 3 / 8);
                let cap = self.cap(tier);
                self.path.begin(&self.terrain, label);
                self.path.follow(&mut self.terrain, check, cap, u64::MAX).await;
                self.tiers[tier] =
                    Tier { spent: self.tiers[tier].spent + (run.work() - before), tried: self.tiers[tier].tried + 1 };
                continue;
            }
            if self.endless_path.has_ended() {
                self.endless.tried = (self.endless.tried + 1) % labels;
                self.endless_path.begin(&self.terrain, self.label(labels - self.endless.tried));
            }
            self.endless_path.follow(&mut self.terrain, check, u64::MAX, run.work() + slice / 2).await;
            self.endless.spent += run.work() - before;
        }
    }

    /// Follows a random path with other units and a ceiling on the costs.
    ///
    /// Outliers beyond the precision of a double lead a path astray. Once they are large enough, their size no longer
    /// changes the supports of an equilibrium, so smaller ones serve on the way and only the end needs the true ones.
    async fn rescue(&mut self, check: &mut Check<'_>) {
        let labels = self.game.size(0) + self.game.size(1);
        self.terrain.costs.iter_mut().for_each(|costs| costs.recalibrate(Some(&mut self.random)));
        let index = self.random.below(labels);
        self.path.begin(&self.terrain, self.label(index));
        self.path.set_ceiling(power_of_two(6 + self.random.below(36) as i32));
        self.path.follow(&mut self.terrain, check, 4 * labels as u64, u64::MAX).await;
        self.terrain.costs.iter_mut().for_each(|costs| costs.recalibrate(None));
    }

    /// Offers the pair that has the supports of a guess, in which each player's strategies are best replies.
    pub async fn try_supports(&mut self, check: &mut Check<'_>, guess: [&[Real]; 2]) {
        let supports = guess.map(|guess| (0..guess.len() as u32).filter(move |&i| guess[i as usize] > 0.0));
        let count = supports[0].clone().count();
        if count == 0 || count != supports[1].clone().count() {
            return;
        }
        for (player, support) in supports.into_iter().enumerate() {
            for (slot, strategy) in support.enumerate() {
                self.terrain.supports[player][slot] = strategy;
                self.terrain.replies[1 - player][slot] = strategy;
            }
        }
        if self.path.load(&mut self.terrain, check, [count; 2]).await {
            self.path.offer(&mut self.terrain, check).await;
        }
    }
}
