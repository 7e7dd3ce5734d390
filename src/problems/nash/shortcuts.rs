//! Games that need no search: those with a pure equilibrium, and constant-sum ones.

use super::check::Check;
use crate::engines::simplex::Simplex;
use crate::linalg::*;
use crate::real::*;
use crate::run::Arena;

/// Two sums of payoffs are the same if they agree to this share of their terms.
const SUM_ROUNDING: Real = by_precision(1e-15);

/// Offers the first cell that is a best reply for both players, if there is one.
pub(super) async fn try_pure(check: &mut Check<'_>, mut arena: Arena<'_>) {
    let [a_transposed, b] = check.game.0;
    let m = check.game.size(0);
    let n = check.game.size(1);
    // For each column, the best payoff seen in it and how far down it has been read.
    let tops = arena.take::<Real>(n);
    let depths = arena.take::<u32>(n);
    tops.fill(-INFINITY);
    for i in 0..m {
        let row = b.row(i, check.line);
        let most = largest(row);
        let mut work = n + 100;
        let mut next = 0;
        while let Some(j) = position_of(&row[next..], most).map(|j| j + next) {
            let payoff = a_transposed.at(j, i);
            while tops[j] <= payoff && (depths[j] as usize) < m {
                tops[j] = tops[j].at_least(a_transposed.at(j, depths[j] as usize));
                depths[j] += 1;
                work += 10;
            }
            if tops[j] <= payoff {
                for (strategy, pure) in check.strategies.iter_mut().zip([i, j]) {
                    strategy.fill(0.0);
                    strategy[pure] = 1.0;
                }
                check.run.spend(work).await;
                check.offer().await;
                return;
            }
            check.run.spend(work + 30).await;
            next = j + 1;
            work = 0;
        }
    }
}

/// The least and the greatest of B's entries, if A + B is the same everywhere, to rounding.
pub(super) async fn constant_sum_range(check: &mut Check<'_>, mut arena: Arena<'_>) -> Option<(Real, Real)> {
    let scratch = arena.take(check.game.size(1));
    let a = check.game.0[0].transposed();
    let b = check.game.0[1];
    let sum = a.at(0, 0) + b.at(0, 0);
    let size = a.at(0, 0).abs() + b.at(0, 0).abs();
    let mut low = INFINITY;
    let mut high = -INFINITY;
    for i in 0..a.rows() {
        let a = a.row(i, check.line);
        let b = b.row(i, scratch);
        if !sum.is_finite()
            || highest_score(
                [a, b],
                score!([sum, size], |a, b| (a + b - sum).abs() - Q::splat(SUM_ROUNDING) * (size + a.abs())),
            ) > 0.0
        {
            return None;
        }
        low = low.at_most(sum - largest(a));
        high = high.at_least(largest(b));
        check.run.spend(4 * a.len() + 100).await;
    }
    Some((low, high))
}

/// Solves a constant-sum game by one linear program and its duals.
///
/// With B moved into [1, 2], the first player maximises Σx subject to B'x ≤ 1. The supports of a `guess` give the
/// first basis.
pub(super) async fn try_constant_sum(
    check: &mut Check<'_>,
    mut arena: Arena<'_>,
    (low, high): (Real, Real),
    guess: [&[Real]; 2],
) {
    let run = check.run;
    let b = check.game.0[1];
    let m = check.game.size(0);
    let n = check.game.size(1);
    let ones = arena.take(m);
    arena.clear_ahead(run, Simplex::len(n as u64, m as u64)).await;
    let mut simplex = Simplex::new(run, &mut arena, n, m);
    let factor = 1.0 / (0.5 * high - 0.5 * low);
    let fill = |j: usize, row: &mut [Real]| {
        b.transposed().copy_row(j, row);
        row.iter_mut().for_each(|entry| *entry = 1.0 + (0.5 * *entry - 0.5 * low) * factor);
    };
    run.begin_subproblem().await;
    simplex.load(&fill, None).await;
    simplex.set_bounds(|variable| if variable < m { (0.0, INFINITY) } else { (-INFINITY, 1.0) });
    ones.fill(1.0);
    simplex.set_cost(ones, -1.0);
    let [played, replies] = guess.map(|guess| guess.iter().filter(|share| **share > 0.0).count());
    if played > 0 && played == replies {
        simplex.adopt_basis(
            |variable| if variable < m { guess[0][variable] > 0.0 } else { guess[1][variable - m] == 0.0 },
        );
    }
    let period = 6 * check.work(m.min(n) / 2) as u64;
    let mut offer_at = run.work() + period / 4;
    let mut optima = 0;
    // Outliers can be too much for the program's tolerances. The other methods then take over.
    for _ in 0..21 * (m + n) + 20 {
        let outcome = simplex.advance().await;
        if outcome.is_some() || (run.work() >= offer_at && simplex.is_feasible()) {
            let [x, y] = &mut check.strategies;
            simplex.read_clean_point(x);
            simplex.read_duals(y);
            check.offer().await;
            offer_at = run.work() + period;
        }
        if outcome.is_some() {
            optima += 1;
            if optima == 3 {
                return;
            }
            simplex.tolerances.primal *= 0.01;
            simplex.tolerances.dual *= 0.01;
            simplex.refine_values().await;
            simplex.refine_costs().await;
            simplex.reconsider();
        }
    }
}
