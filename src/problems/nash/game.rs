//! The caller's game.

use crate::linalg::*;
use crate::real::*;
use crate::run::{Random, Run};

/// In sharing out work, a small game's factorisation counts as this much.
const LEAST_CUBE: u64 = 1_000_000;

/// Each player's payoffs, with a row for each of the *opponent's* strategies: A' and B.
#[derive(Clone, Copy)]
pub(super) struct Game<'a>(pub [Checked<'a>; 2]);

impl Game<'_> {
    /// The number of strategies of a player.
    pub fn size(&self, player: usize) -> usize {
        self.0[player].cols()
    }

    /// About the work of one dense factorisation.
    pub fn cube(&self) -> u64 {
        let (m, n) = (self.size(0), self.size(1));
        (m as u64 * n as u64).saturating_mul(m.min(n) as u64)
    }

    pub fn cube_or_least(&self) -> u64 {
        self.cube().max(LEAST_CUBE)
    }

    /// Kendall's rank correlation of the two players' payoffs, from a sample of 2 by 2 subgames. No outlier sways it,
    /// and nor does a constant that is added to a row or a column.
    pub async fn correlation(&self, run: &Run, random: &mut Random) -> Real {
        const PAIRS: i32 = 400;
        let mut agreement = 0;
        for _ in 0..PAIRS {
            let [i, j, k, l] = [0, 1, 0, 1].map(|player| random.below(self.size(player)));
            let [first, second] = [self.0[0].transposed(), self.0[1]].map(|payoffs| {
                let top = payoffs.at(i, j) - payoffs.at(i, l);
                let bottom = payoffs.at(k, j) - payoffs.at(k, l);
                i32::from(top > bottom) - i32::from(top < bottom)
            });
            agreement += first * second;
            run.spend(75).await;
        }
        agreement as Real / PAIRS as Real
    }
}
