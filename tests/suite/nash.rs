use crate::common::dense::{Dense, dot, max_abs};
use crate::common::nash::Game;
use crate::common::random::Random;
use crate::common::{corpus, level, local, with_workspace};
use dcopt::{Acceptance, Nash, Options, Status, Workspace};
use std::cell::Cell;
use std::mem::MaybeUninit;

fn is_solved(game: &Game) -> bool {
    let play = game.solve(&Options::new());
    play.report.status == Status::Solved && game.regret(&play.x, &play.y) <= 1e-9
}

#[test]
fn every_game_of_the_corpus_is_solved() {
    let Some(folder) = corpus::open("games") else { return };
    for row in &folder.index {
        let mut file = folder.numbers(&row[0]);
        let [m, n, _] = file.counts();
        let game = Game { a: file.matrix(m, n), b: file.matrix(m, n) };
        assert!(is_solved(&game), "{}", row[0]);
        let play = game.solve(&level().tolerance(1e-4));
        assert_eq!(
            play.report.status,
            if game.regret(&play.x, &play.y) <= 1e-4 { Status::Solved } else { Status::NotFound }
        );
    }
}

#[test]
fn twenty_thousand_awkward_games_are_solved() {
    let unsolved: Vec<u64> = (0..20_000).filter(|&seed| !is_solved(&Game::awkward(seed))).collect();
    assert!(unsolved.is_empty(), "{unsolved:?}");
}

#[test]
fn outliers_that_stall_the_linear_programs_leave_the_paths_their_turn() {
    assert!([22713, 27950, 54667].into_iter().all(|seed| is_solved(&Game::awkward(seed))));
}

#[test]
fn each_family_is_solved_at_size_100() {
    for seed in 0..5 {
        let covariant = [-0.5, -0.9, -1.0].map(|correlation| Game::covariant(correlation, 100, seed));
        assert!(
            covariant
                .iter()
                .chain(&[Game::uniform(100, seed), Game::full_support(100, seed), Game::degenerate(100, 100, seed)])
                .all(is_solved)
        );
    }
}

#[test]
#[ignore = "slow"]
fn large_games_are_solved() {
    for seed in 0..3 {
        assert!(
            [
                Game::uniform(1000, seed),
                Game::covariant(-0.5, 200, seed),
                Game::covariant(-0.5, 300, seed),
                Game::full_support(300, seed)
            ]
            .iter()
            .all(is_solved)
        );
    }
}

#[test]
fn at_every_pause_the_outputs_are_the_best_pair_so_far() {
    let game = Game::covariant(-0.7, 70, 3);
    let [x, y, payoffs, regrets] = [70, 70, 2, 2].map(|len| vec![Cell::new(0.0); len]);
    let values = |cells: &[Cell<f64>]| cells.iter().map(Cell::get).collect::<Vec<_>>();
    with_workspace(Nash::work_len(70, 70), |work| {
        let problem =
            Nash::new(game.a.view(), game.b.view(), &x[..], &y[..]).payoffs(&payoffs[..]).regrets(&regrets[..]);
        let mut solver = problem.start(&Options::new(), work).unwrap();
        let mut residuals = Vec::new();
        loop {
            let report = solver.report();
            let x = values(&x);
            let y = values(&y);
            let earnings = game.a.times(&y);
            assert!(report.has_answer && game.regret(&x, &y) <= report.residual + 1e-12);
            assert!(
                (payoffs[0].get() - dot(&x, &earnings)).abs() < 1e-12
                    && (payoffs[1].get() - dot(&x, &game.b.times(&y))).abs() < 1e-12
            );
            assert!((payoffs[0].get() + regrets[0].get() - crate::common::dense::max(earnings)).abs() < 1e-12);
            residuals.push(report.residual);
            if report.status.is_final() {
                break;
            }
            solver.step(5000);
        }
        residuals.dedup();
        assert!(residuals.len() > 3 && residuals.is_sorted_by(|a, b| a > b));
    });
}

#[test]
fn a_looser_tolerance_ends_sooner() {
    for correlation in [-0.5, -0.9, -1.0] {
        let works = |tolerance| -> Vec<u64> {
            (0..10)
                .map(|seed| {
                    Game::covariant(correlation, 60, seed).solve(&Options::new().tolerance(tolerance)).report.work
                })
                .collect()
        };
        let loose = works(0.15);
        let tight = works(1e-9);
        assert!(
            loose.iter().zip(&tight).all(|(loose, tight)| loose <= tight)
                && loose.iter().sum::<u64>() < tight.iter().sum()
        );
    }
}

#[test]
fn the_equilibrium_of_a_nearby_game_saves_most_of_the_work() {
    let mut game = Game::covariant(-0.7, 60, 1);
    let random = &mut Random(5);
    let mut play = game.solve(&Options::new());
    game.a = game.a.map(|payoff| payoff + 1e-6 * random.signed());
    let report = with_workspace(Nash::work_len(60, 60), |work| {
        Nash::new(game.a.view(), game.b.view(), &mut play.x[..], &mut play.y[..])
            .with_start()
            .solve(&Options::new(), work)
            .unwrap()
    });
    assert!(game.regret(&play.x, &play.y) <= 1e-9 && 10 * report.work < game.solve(&Options::new()).report.work);
}

#[test]
fn a_start_saves_work_on_a_zero_sum_game_whose_supports_have_changed() {
    let (old, random) = (Game::covariant(-1.0, 80, 1), &mut Random(5));
    let mut play = old.solve(&Options::new());
    let a = old.a.map(|payoff| payoff + 0.03 * random.signed());
    let game = Game { b: a.map(|payoff| -payoff), a };
    let cold = game.solve(&Options::new());
    assert!((0..80).any(|i| (play.x[i] > 0.0) != (cold.x[i] > 0.0)));
    let report = with_workspace(Nash::work_len(80, 80), |work| {
        let problem = Nash::new(game.a.view(), game.b.view(), &mut play.x[..], &mut play.y[..]);
        problem.with_start().solve(&Options::new(), work).unwrap()
    });
    assert!(game.regret(&play.x, &play.y) <= 1e-9 && report.work < cold.report.work);
}

#[test]
fn an_outlier_that_nobody_plays_excuses_no_regret() {
    let a = Dense::of_rows(&[[1.0, -1.0], [-1.0, 3.0], [-1e15, -1e15]]);
    let play = Game { b: Dense::of_rows(&[[0.0, 1.0], [1.0, 0.0], [0.0, 0.0]]), a }.solve(&Options::new());
    assert!((play.x[0] - 0.5).abs() < 1e-12 && (play.y[0] - 2.0 / 3.0).abs() < 1e-12);
}

#[test]
fn a_game_that_ends_early_leaves_most_of_its_workspace_untouched() {
    const PAINT: u64 = 0x7ff8_dead_beef_0001;
    let game = (0..)
        .map(|seed| Game::uniform(200, seed))
        .find(|game| game.solve(&Options::new()).x.iter().all(|share| *share < 1.0))
        .unwrap();
    let mut memory = vec![MaybeUninit::new(f64::from_bits(PAINT)); Nash::work_len(200, 200)];
    Nash::new(game.a.view(), game.b.view(), &mut [0.0; 200], &mut [0.0; 200])
        .solve(&Options::new(), Workspace::new(&mut memory))
        .unwrap();
    // SAFETY: past the run's own state, the workspace holds the paint or numbers that the solver wrote.
    let touched = memory[2000..].iter().filter(|double| unsafe { double.assume_init() }.to_bits() != PAINT).count();
    assert!(4 * touched < memory.len());
}

#[test]
fn a_ruinous_payoff_that_is_hardly_played_excuses_no_regret() {
    let a = Dense::of_rows(&[[1.0, 0.0, 1.0], [-1e9, 1.0, 0.0], [1.0, 2.0, 0.0]]);
    let play = Game { b: a.map(|payoff| -payoff), a: a.clone() }.solve(&Options::new());
    let best = max_abs(&a.times(&play.y)[..1]);
    let worst = a.transposed().times(&play.x).into_iter().fold(9.0, f64::min);
    assert!(
        play.report.status == Status::Solved && (best - 2.0 / 3.0).abs() < 1e-7 && (worst - 2.0 / 3.0).abs() < 1e-7
    );
}

fn is_roughly_solved(game: &Game, options: dcopt::Options) -> bool {
    let play = game.solve(&options.tolerance(1e-4));
    assert_eq!(play.report.status == Status::Solved, game.regret(&play.x, &play.y) <= 1e-4);
    play.report.status == Status::Solved
}

#[test]
fn the_published_method_leaves_at_most_one_small_game_in_a_thousand() {
    for n in [5, 10] {
        assert!((0..10_000).filter(|&seed| !is_roughly_solved(&Game::uniform(n, seed), level())).count() <= 10);
    }
}

#[test]
fn the_published_method_solves_large_games() {
    assert!([100, 200].into_iter().all(|n| is_roughly_solved(&Game::uniform(n, 1), level())));
}

#[test]
fn the_eta_test_moves_less_often_than_comparing_values() {
    let solved = |options| (0..200).filter(|&seed| is_roughly_solved(&Game::uniform(6, seed), options)).count();
    let alone = solved(local());
    let by_eta = solved(level().acceptance(Acceptance::Eta));
    let by_value = solved(level());
    assert!(alone < by_eta && by_eta <= by_value, "{alone} {by_eta} {by_value}");
}
