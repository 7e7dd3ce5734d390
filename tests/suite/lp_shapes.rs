//! Programs in the shapes that applications give them are proved, and in work that suits their shape.

use crate::common::dense::Dense;
use crate::common::lp::Linear;
use crate::common::random::Random;
use crate::common::region::Region;
use crate::common::with_workspace;
use crate::lp::minimax;
use dcopt::{Options, Status, Workspace};

const INFINITY: f64 = f64::INFINITY;

/// The work of a proof of this `status`, for each entry of the matrix.
fn passes_in(work: &mut Workspace, program: &Linear, status: Status) -> u64 {
    let answer = program.solve_in(&Options::new(), work);
    assert!(answer.report.status == status && program.is_proved(&answer, 1e-9), "{:?}", answer.report);
    answer.report.work / program.region.a.data.len() as u64
}

fn passes(program: &Linear, status: Status) -> u64 {
    with_workspace(program.work_len(), |work| passes_in(work, program, status))
}

#[test]
fn a_finer_grid_takes_hardly_more_pivots() {
    // The second curve's coefficients lie far beyond the first artificial bounds.
    for curve in [libm::exp, |t| libm::sin(12.0 * t)] {
        let [coarse, fine] = [200, 4000].map(|points| {
            let node = |i: usize| i as f64 / points as f64;
            let values: Vec<f64> = (0..points).map(|i| curve(node(i))).collect();
            passes(&minimax(&Dense::new(points, 7, |i, k| node(i).powi(k as i32)), &values), Status::Solved)
        });
        assert!(fine < 2 * coarse, "{coarse} and {fine}");
    }
}

#[test]
fn a_warm_start_does_not_walk_round_a_polygon() {
    let angle = |i: usize| i as f64 * std::f64::consts::TAU / 5000.0;
    let a = Dense::new(5000, 2, |i, j| [libm::cos, libm::sin][j](angle(i)));
    let region = Region { lower: vec![-INFINITY; 2], ..Region::standard(a, vec![1.0; 5000]) };
    with_workspace(dcopt::Lp::work_len(5000, 2), |work| {
        let [cold, warm] = [[1.0, 0.3], [-1.0, -0.2]]
            .map(|cost| passes_in(work, &Linear { cost: cost.to_vec(), region: region.clone() }, Status::Solved));
        assert!(warm < 2 * cold, "{cold} and {warm}");
    });
}

#[test]
fn a_fit_passes_many_residuals_in_a_step() {
    let (points, random) = (600, &mut Random(1));
    let entry = |i: usize, j: usize| match j.checked_sub(4) {
        Some(k) => f64::from(k == i) - f64::from(k == points + i),
        None => random.normal(),
    };
    let a = Dense::new(points, 4 + 2 * points, entry);
    let values = random.vector(points, Random::normal);
    let by_column =
        |free: f64, over: f64, under: f64| [vec![free; 4], vec![over; points], vec![under; points]].concat();
    let region =
        Region { row_lower: values.clone(), lower: by_column(-INFINITY, 0.0, 0.0), ..Region::standard(a, values) };
    assert!(passes(&Linear { cost: by_column(0.0, 0.2, 0.8), region }, Status::Solved) < 16);
}

/// Loading a tableau for these would take more than the passes allowed.
#[test]
fn the_revised_simplex_proves_each_status_by_itself() {
    for seed in 0..4 {
        let mut program = Linear::sparse(1500, seed);
        with_workspace(program.work_len(), |work| {
            let cold = passes_in(work, &program, Status::Solved);
            program.cost.iter_mut().step_by(50).for_each(|cost| *cost = -*cost);
            program.region.upper.iter_mut().step_by(70).for_each(|upper| *upper = 2.5);
            let warm = passes_in(work, &program, Status::Solved);
            assert!(cold < 40 && 2 * warm < cold, "{cold} and {warm}");

            let mut open = program.clone();
            open.region.upper.fill(INFINITY);
            assert!(passes_in(work, &open, Status::Unbounded) < 40);
            program.region.upper.fill(0.9);
            assert!(passes_in(work, &program, Status::Infeasible) < 40);
        });
    }
}

#[test]
fn warm_starts_finish_what_a_limit_cut_short() {
    let program = Linear::sparse(600, 1);
    let options = Options::new().max_work(program.solve().report.work * 7 / 10);
    with_workspace(program.work_len(), |work| {
        let statuses = [(); 4].map(|()| program.solve_in(&options, work).report.status);
        assert!(statuses[0] != Status::Solved && statuses[3] == Status::Solved, "{statuses:?}");
    });
}

/// Each column is in four rows at random, so the factors of a basis have far more entries than it has.
#[test]
fn a_program_whose_factors_fill_in_still_starts_warm() {
    let (m, n, random) = (350, 900, &mut Random(1));
    let mut a = Dense::new(m, n, |_, _| 0.0);
    (0..4 * n).for_each(|k| a.data[random.below(m) * n + k / 4] = -1.0);
    (0..m).for_each(|i| a.data[i * n + i] = -1.0);
    let program = Linear { cost: vec![1.0; n], region: Region::standard(a, vec![-1.0; m]) };
    with_workspace(program.work_len(), |work| {
        let [cold, warm, again] = [(); 3].map(|()| passes_in(work, &program, Status::Solved));
        assert!(20 * warm.max(again) < cold, "{cold} and {warm}");
    });
}

#[test]
fn an_optimal_basis_is_kept_whatever_the_duals_of_its_equalities() {
    let random = &mut Random(1);
    let a = Dense::new(100, 80, |_, _| random.normal());
    let sums = a.times(&random.vector(80, Random::uniform));
    let row_lower = (0..100).map(|i| if i < 78 { sums[i] } else { -INFINITY }).collect();
    let region = Region { row_lower, ..Region::standard(a, sums) };
    for _ in 0..4 {
        let program = Linear { cost: random.vector(80, Random::normal), region: region.clone() };
        with_workspace(program.work_len(), |work| {
            let [cold, warm] = [(); 2].map(|()| passes_in(work, &program, Status::Solved));
            assert!(4 * warm < cold, "{cold} and {warm}");
        });
    }
}
