mod real_systems;
mod verdicts;

use crate::common::dense::{max_abs, sum_abs};
use crate::common::random::Random;
use crate::common::roots::{solve, solve_split};
use crate::common::{level, local, with_workspace};
use classics::{System, hard_cases, minpack_cases, paper_cases, paper_values};
use dcopt::{Options, Request, Roots, Status};
use std::ops::ControlFlow;

fn freudenstein_roth(x: &[f64]) -> Vec<f64> {
    hard_cases()[0].values(x)
}

fn all_cases() -> Vec<System> {
    let cases: Vec<_> =
        paper_cases().into_iter().map(|(_, case)| case).chain(minpack_cases()).chain(hard_cases()).collect();
    assert_eq!(cases.len(), 25 + 54 + 12);
    cases
}

fn finds_root(f: impl Fn(&[f64]) -> Vec<f64>, start: &[f64], seed: u64) -> bool {
    let (report, x) = solve(&f, start, &Options::new().seed(seed));
    assert!(
        report.residual == max_abs(&f(&x)) && (report.status != Status::Solved || report.residual <= 1e-8),
        "{report:?}"
    );
    report.status == Status::Solved
}

#[test]
fn the_paper_minpack_and_hard_cases_are_solved() {
    for case in all_cases() {
        assert!(finds_root(|x| case.values(x), &case.start, 0), "{} from {:?}", case.name, case.start);
    }
}

#[test]
fn perturbed_starts_and_flipped_signs_hardly_matter() {
    for (flips, percent) in [(false, 99), (true, 97)] {
        let cases = all_cases();
        let mut solved = 0;
        for (case, seed) in cases.iter().flat_map(|case| (1..=4).map(move |seed| (case, seed))) {
            let random = &mut Random(seed);
            let start: Vec<f64> =
                case.start.iter().map(|x| x * (1.0 + 0.3 * random.signed()) + 0.3 * random.signed()).collect();
            let signs = random.vector(start.len(), |random| if flips { random.signed().signum() } else { 1.0 });
            let flip = |x: &[f64]| x.iter().zip(&signs).map(|(x, sign)| x * sign).collect::<Vec<_>>();
            solved += usize::from(finds_root(|x| case.values(&flip(x)), &flip(&start), seed));
        }
        assert!(100 * solved >= percent * 4 * cases.len(), "{solved}");
    }
}

/// Every equation but the first has a double root, where a forward difference shows curvature and no slope.
#[test]
fn a_multiple_root_is_confirmed_by_the_first_descent() {
    let chain = |x: &[f64]| (0..30).map(|i| if i == 0 { 1.0 - x[0] } else { (x[i] - x[i - 1]).powi(2) }).collect();
    for seed in 0..10 {
        let random = &mut Random(seed);
        let start: Vec<f64> = (0..30).map(|i| [2.0, -2.0][i % 2] + 0.2 * random.signed()).collect();
        let (report, x) = solve(chain, &start, &Options::new());
        assert!(report.status == Status::Solved && report.local_searches == 1, "{report:?}");
        assert!(x.iter().all(|x| (x - 1.0).abs() < 1e-6));
    }
}

#[test]
fn systems_from_bug_reports_are_solved() {
    // https://github.com/scipy/scipy/issues/17488
    assert!(finds_root(|x| vec![x[0] * x[0] - 2.0 * x[0]], &[1.0], 0));
    // https://github.com/SciML/NonlinearSolve.jl/issues/170
    assert!(finds_root(
        |x| vec![(x[0] + 3.0) * (x[1].powi(3) - 7.0) + 18.0, (x[1] * x[0].exp() - 1.0).sin()],
        &[0.1, 1.2],
        0
    ));
    // https://github.com/SciML/NonlinearSolve.jl/issues/146
    assert!(finds_root(freudenstein_roth, &[0.5, -2.0], 0));
}

/// https://github.com/SciML/NonlinearSolve.jl/issues/1147
#[test]
fn a_bounded_system_is_solved_without_leaving_its_box() {
    let lower = [-100.0, 0.0];
    let upper = [100.0, 10.0];
    let f = |x: &[f64]| [x[1].cos() + x[0].sin() - 0.5, x[1].sin() + x[0].cos() - 0.3];
    for (options, mut x) in [(Options::new(), [0.3, 1.0]), (Options::new(), [500.0, -4.0]), (level(), [0.3, 1.0])] {
        let oracle = |request: Request<'_>| {
            assert!((0..2).all(|j| lower[j] <= request.x[j] && request.x[j] <= upper[j]));
            request.value.copy_from_slice(&f(request.x));
        };
        let report = with_workspace(Roots::work_len(2, 2), |work| {
            Roots::new(&mut x, 2).lower(&lower).upper(&upper).solve(&options, work, oracle).unwrap()
        });
        assert!(report.status == Status::Solved && max_abs(&f(&x)) <= 1e-8);
    }
}

/// https://stackoverflow.com/questions/72408118
#[test]
fn a_system_with_no_root_ends_within_its_budget_at_its_least_residual() {
    let f = |x: &[f64]| vec![x[0] * x[0] + x[1] - 4.0, x[0] + x[1] * x[1] + 3.0];
    let least = std::cell::Cell::new(f64::INFINITY);
    let watched = |x: &[f64]| {
        least.set(least.get().min(max_abs(&f(x))));
        f(x)
    };
    let (report, x) = solve(watched, &[0.1, 1.0], &Options::new());
    assert_eq!((report.status, report.limit_reached, report.evaluations), (Status::NotFound, true, 6000));
    assert_eq!(max_abs(&f(&x)), least.get());
}

#[test]
fn more_and_fewer_equations_than_unknowns_are_solved() {
    assert!(finds_root(
        |x| (1..=9).map(|t| x[0] * (x[1] * f64::from(t)).exp() - 2.0 * (-0.3 * f64::from(t)).exp()).collect(),
        &[1.0, 1.0],
        0
    ));
    assert!(finds_root(|x| vec![x.iter().map(|x| x * x).sum::<f64>() - 1.0, x[0] * x[3] - 0.4], &[0.0; 4], 0));
}

#[test]
fn the_domain_is_found_and_kept_to() {
    assert!(finds_root(|x| vec![x[0].ln() + x[1].sqrt() - 1.0, x[0].sqrt() - 0.1 * x[1]], &[-3.0, -2.0], 0));
}

#[test]
fn a_scale_finds_unknowns_of_very_different_size() {
    let mut x = [0.5e-12, -2e12];
    let sizes = [1e-12, 1e12];
    let oracle = |request: Request<'_>| {
        request.value.copy_from_slice(&freudenstein_roth(&[request.x[0] / sizes[0], request.x[1] / sizes[1]]))
    };
    let report = with_workspace(Roots::work_len(2, 2), |work| {
        Roots::new(&mut x, 2).scale(&sizes).solve(&Options::new(), work, oracle).unwrap()
    });
    assert!(report.status == Status::Solved && (x[0] / 5e-12 - 1.0).abs() < 1e-6 && (x[1] / 4e12 - 1.0).abs() < 1e-6);
}

#[test]
fn a_good_start_costs_one_jacobian_and_a_split_spares_its_differences() {
    let start = [0.0; 30];
    let n = 30;
    let (plain, _) = solve(|x| paper_values(7, x), &start, &Options::new());
    assert!(plain.status == Status::Solved && plain.local_searches == 1 && plain.evaluations < n + 12, "{plain:?}");
    let (split, _) = solve_split(7, &start, &Options::new());
    assert!(split.status == Status::Solved && split.evaluations < 12);
}

#[test]
fn an_oracle_that_breaks_stops_the_run_at_once_with_the_best_point() {
    for options in [Options::new(), level(), local()] {
        let mut x = [15.0, -2.0];
        let mut calls = 0;
        let oracle = |request: Request<'_>| {
            request.value.copy_from_slice(&freudenstein_roth(request.x));
            calls += 1;
            if calls == 9 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let report =
            with_workspace(Roots::work_len(2, 2), |work| Roots::new(&mut x, 2).solve(&options, work, oracle).unwrap());
        assert_eq!((report.status, calls, report.residual), (Status::Stopped, 9, max_abs(&freudenstein_roth(&x))));
    }
}

#[test]
fn a_fit_keeps_to_its_bounds() {
    let mut x = [5.0, 5.0];
    let lower = [2.0, f64::NEG_INFINITY];
    let oracle = |request: Request<'_>| {
        assert!(request.x[0] >= 2.0);
        request.value.copy_from_slice(&[request.x[0] - 1.0, request.x[0] + request.x[1], request.x[1] - 4.0]);
    };
    let report = with_workspace(Roots::work_len(2, 3), |work| {
        Roots::new(&mut x, 3).least_squares().lower(&lower).solve(&Options::new(), work, oracle).unwrap()
    });
    assert!(report.status == Status::BestFound && x[0] == 2.0 && (x[1] - 1.0).abs() < 1e-7, "{x:?}");
    assert!((report.objective - 19.0).abs() < 1e-12);
}

#[test]
fn a_fit_keeps_the_first_of_two_mirror_images() {
    for seed in 0..40 {
        let random = &mut Random(seed);
        let bell = |x: &[f64], i: usize| x[0] * (-((0.25 * i as f64 - 5.0) / x[1]).powi(2)).exp();
        let data: Vec<f64> = (0..40).map(|i| bell(&[1.0, 1.5], i) + 0.05 * random.normal()).collect();
        let oracle = |request: Request<'_>| (0..40).for_each(|i| request.value[i] = bell(request.x, i) - data[i]);
        let mut x = [1.0, 1.5];
        with_workspace(Roots::work_len(2, 40), |work| {
            Roots::new(&mut x, 40).least_squares().solve(&Options::new(), work, oracle).unwrap()
        });
        assert!((x[1] - 1.5).abs() < 0.3, "{x:?}");
    }
}

#[test]
fn a_fit_goes_on_while_it_meets_other_minima() {
    // The frequency of a wave, whose sum of squares has a minimum every 1.3 or so.
    let oracle = |request: Request<'_>| {
        for (i, value) in request.value.iter_mut().enumerate() {
            let time = 0.25 * i as f64;
            *value = (request.x[0] * time).sin() - (4.0 * time).sin();
        }
    };
    let finds_it = |seed: &u64| {
        let mut x = [0.3];
        with_workspace(Roots::work_len(1, 21), |work| {
            let problem = Roots::new(&mut x, 21).least_squares().lower(&[0.0]).upper(&[6.0]);
            problem.solve(&Options::new().seed(*seed), work, oracle).unwrap()
        });
        (x[0] - 4.0).abs() < 1e-8
    };
    let found = (0..100).filter(finds_it).count();
    assert!(found >= 95, "{found}");
}

#[test]
fn the_published_method_solves_every_row_of_table_2() {
    for (number, case) in paper_cases().iter().filter(|(number, _)| *number >= 7) {
        let (report, x) = solve_split(*number, &case.start, &level());
        assert!(report.status == Status::Solved && sum_abs(&case.values(&x)) < 1e-3, "{} in {}", case.name, x.len());
    }
}

#[test]
fn with_no_split_a_sphere_serves() {
    for (_, case) in paper_cases().iter().filter(|(_, case)| case.start.len() == 10) {
        let (_, x) = solve(|x| case.values(x), &case.start, &level().tolerance(1e-5));
        assert!(sum_abs(&case.values(&x)) < 1e-3, "{}", case.name);
    }
}
