use crate::common::dense::{Dense, dot, max_abs};
use crate::common::lp::Linear;
use crate::common::random::Random;
use crate::common::region::Region;
use crate::common::{corpus, with_workspace};
use dcopt::{Lp, Options, Status};

const INFINITY: f64 = f64::INFINITY;
const TIME: f64 = 1_734_567_890.0;

/// Solves each problem of the corpus in the disguises of these seeds, where 0 is none.
fn solve_corpus(seeds: std::ops::Range<u64>) {
    let Some(folder) = corpus::open("lp") else { return };
    for (row, seed) in folder.index.iter().flat_map(|row| seeds.clone().map(move |seed| (row, seed))) {
        let (program, sense, offset) = Linear::read(folder.numbers(&row[0]));
        let program = if seed == 0 { program } else { program.disguised(&mut Random(seed)) };
        let answer = program.solve();
        let optimum = row[2].parse::<f64>().unwrap();
        let is_right = match (row[1].as_str(), answer.report.status) {
            ("optimal", Status::Solved) => {
                (offset + sense * dot(&program.cost, &answer.x) - optimum).abs() <= 1e-6 * optimum.abs().max(1.0)
            }
            found => matches!(found, ("infeasible", Status::Infeasible) | ("unbounded", Status::Unbounded)),
        };
        assert!(is_right && program.is_proved(&answer, 1e-9), "{} in disguise {seed}: {:?}", row[0], answer.report);
    }
}

#[test]
fn the_corpus_gets_its_statuses_and_optima() {
    solve_corpus(0..2);
}

#[test]
#[ignore = "slow"]
fn the_corpus_is_solved_in_many_disguises() {
    solve_corpus(2..14);
}

/// In about one disguise in twenty, the first basis that shows this program infeasible gives too noisy a certificate.
#[test]
#[ignore = "slow"]
fn a_noisy_certificate_is_replaced_by_a_fresh_start() {
    let Some(folder) = corpus::open("lp") else { return };
    let (program, ..) = Linear::read(folder.numbers("infeas_pilot4i"));
    assert!((0..100).all(|seed| program.disguised(&mut Random(seed)).solve().report.status == Status::Infeasible));
}

/// Small integers, with every kind of row and column: free, one-sided, ranged and fixed.
fn motley(random: &mut Random) -> Linear {
    let m = random.below(9);
    let n = 1 + random.below(9);
    let integer = |random: &mut Random| random.below(7) as f64 - 3.0;
    let mut bounds = |len| -> (Vec<f64>, Vec<f64>) {
        let draw = |_| {
            let at = integer(random);
            [
                (-INFINITY, INFINITY),
                (at, INFINITY),
                (-INFINITY, at),
                (at - 2.0, at + 3.0),
                (at - 4.0, at + 4.0),
                (at, at),
            ][random.below(6)]
        };
        (0..len).map(draw).unzip()
    };
    let (row_lower, row_upper) = bounds(m);
    let (lower, upper) = bounds(n);
    Linear {
        cost: random.vector(n, integer),
        region: Region { a: Dense::new(m, n, |_, _| integer(random)), row_lower, row_upper, lower, upper },
    }
}

#[test]
fn every_status_comes_with_its_proof() {
    let mut counts = [0; 5];
    for seed in 0..20_000 {
        let program = motley(&mut Random(seed));
        let answer = program.solve();
        assert!(program.is_proved(&answer, 1e-9), "{seed}: {answer:?}");
        counts[answer.report.status as usize] += 1;
    }
    assert!(
        [Status::Solved, Status::Infeasible, Status::Unbounded].iter().all(|status| counts[*status as usize] > 2000)
    );
}

#[test]
fn a_warm_solve_is_right_whatever_changed() {
    for seed in 0..300 {
        let random = &mut Random(seed);
        let mut program = motley(random);
        with_workspace(Lp::work_len(9, 10), |work| {
            for _ in 0..30 {
                let other = std::iter::repeat_with(|| motley(random))
                    .find(|other| {
                        other.region.a.data.len() == program.region.a.data.len()
                            && other.cost.len() == program.cost.len()
                    })
                    .unwrap();
                match random.below(4) {
                    0 => program.cost = other.cost,
                    1 => program.region = Region { a: program.region.a.clone(), ..other.region },
                    2 => program.region.a = other.region.a,
                    _ => program = other,
                }
                assert!(program.is_proved(&program.solve_in(&Options::new(), work), 1e-9), "{seed}");
            }
        });
    }
}

#[test]
fn a_warm_solve_saves_work() {
    let mut program = Linear::dense(60, 1);
    with_workspace(program.work_len(), |work| {
        let cold = program.solve_in(&Options::new(), work).report.work;
        program.cost[0] += 0.1;
        program.region.row_upper[1] -= 0.1;
        let warm = program.solve_in(&Options::new(), work);
        assert!(program.is_proved(&warm, 1e-9) && 5 * warm.report.work < cold);
    });
}

#[test]
fn a_dual_is_the_change_of_the_maximum_per_unit_of_its_bound() {
    let mut program = Linear::dense(8, 2);
    let maximize = |program: &Linear, duals: &mut [f64]| {
        with_workspace(program.work_len(), |work| {
            Lp::maximize(&program.cost, program.region.view(), &mut [0.0; 8])
                .duals(duals)
                .solve(&Options::new(), work)
                .unwrap()
                .objective
        })
    };
    let mut duals = [0.0; 8];
    let mut previous = maximize(&program, &mut duals);
    for (i, dual) in duals.into_iter().enumerate() {
        program.region.row_upper[i] += 1e-6;
        let next = maximize(&program, &mut [0.0; 8]);
        assert!(((next - std::mem::replace(&mut previous, next)) / 1e-6 - dual).abs() < 1e-6);
    }
}

#[test]
fn a_limit_leaves_a_feasible_point_or_none() {
    let statuses = |program: &Linear| {
        let total = program.solve().report.work;
        [total / 3, total - total / 8].map(|limit| {
            let options = Options::new().max_work(limit);
            let answer = with_workspace(program.work_len(), |work| program.solve_in(&options, work));
            assert!(answer.report.limit_reached && answer.report.work <= limit);
            assert_eq!(answer.report.has_answer, program.region.contains(&answer.x, 1e-9));
            answer.report.status
        })
    };
    // The dual simplex meets no feasible point before its last, unless it starts at one.
    let mut program = Linear::dense(60, 3);
    assert_eq!(statuses(&program), [Status::NotFound; 2]);
    program.region.row_upper.iter_mut().for_each(|bound| *bound = bound.abs());
    assert_eq!(statuses(&program), [Status::BestFound; 2]);

    // With fewer rows than unknowns it only finds a start for the primal.
    let Linear { cost, region } = Linear::dense(60, 3);
    let rows = Dense::new(50, 60, |i, j| region.a.at(i, j));
    let wide = Linear { cost, region: Region::standard(rows, region.row_upper[..50].to_vec()) };
    assert_eq!(statuses(&wide)[1], Status::BestFound);
}

#[test]
fn huge_bounds_that_stand_for_none_change_nothing() {
    for seed in 0..50 {
        let mut program = Linear::dense(12, seed);
        let optimum = program.solve().report.objective;
        program.region.upper.fill(1e30);
        program.region.row_lower.fill(-1e20);
        let report = program.solve().report;
        assert!(report.status == Status::Solved && (report.objective - optimum).abs() < 1e-9);
    }
}

/// Minimises t where |design w - values| <= t, with every unknown free.
pub fn minimax(design: &Dense, values: &[f64]) -> Linear {
    let m = design.rows;
    let n = design.cols;
    let sign = |i: usize| if i < design.rows { 1.0 } else { -1.0 };
    let a = Dense::new(2 * m, n + 1, |i, j| if j < n { sign(i) * design.at(i % m, j) } else { -1.0 });
    let region = Region::standard(a, (0..2 * m).map(|i| sign(i) * values[i % m]).collect());
    Linear {
        cost: (0..=n).map(|j| f64::from(j == n)).collect(),
        region: Region { lower: vec![-INFINITY; n + 1], ..region },
    }
}

#[test]
fn a_line_passes_through_two_unix_times() {
    let answer = minimax(&Dense::of_rows(&[[TIME, 1.0], [TIME + 1.0, 1.0]]), &[0.0, 10.0]).solve();
    assert!(answer.report.status == Status::Solved && answer.report.objective.abs() < 1e-4, "{answer:?}");
}

#[test]
fn half_a_second_counts_at_a_unix_time() {
    let region = Region { lower: vec![TIME], ..Region::standard(Dense::of_rows(&[[-1.0]]), vec![-TIME - 0.5]) };
    let answer = Linear { cost: vec![1.0], region }.solve();
    assert_eq!((answer.report.status, answer.x[0]), (Status::Solved, TIME + 0.5));
}

#[test]
fn nearly_parallel_rows_still_meet() {
    let tilt = libm::exp2(-30.0);
    let region = Region::standard(Dense::of_rows(&[[1.0, -1.0], [-1.0 - tilt, 1.0]]), vec![0.0, -0.125]);
    let answer = Linear { cost: vec![1.0, 0.0], region }.solve();
    assert!(answer.report.status == Status::Solved && (answer.x[0] * tilt - 0.125).abs() < 1e-6, "{answer:?}");
}

#[test]
fn a_fit_that_cancellation_spoils_is_not_called_optimal() {
    let nodes: Vec<f64> = (0..200).map(|i| f64::from(i) / 199.0).collect();
    let values: Vec<f64> = nodes.iter().map(|t| (t - 0.4).abs()).collect();
    for degree in [10, 21] {
        let chebyshev = Dense::new(200, degree + 1, |i, k| libm::cos(k as f64 * libm::acos(2.0 * nodes[i] - 1.0)));
        let powers = Dense::new(200, degree + 1, |i, k| nodes[i].powi(k as i32));
        let least = minimax(&chebyshev, &values).solve().report.objective;
        let answer = minimax(&powers, &values).solve();
        let errors: Vec<f64> = powers.times(&answer.x).iter().zip(&values).map(|(fit, value)| fit - value).collect();
        let is_solved = answer.report.status == Status::Solved;
        assert!(if is_solved { max_abs(&errors) <= 1.01 * least } else { degree > 12 && answer.report.bound <= least });
    }
}
