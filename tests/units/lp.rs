//! Linear programs with small integer data.

use crate::common::dense::{Dense, dot};
use crate::common::lp::{Certified, Linear};
use crate::common::precision::{per_precision, rounded, wide};
use crate::common::random::Random;
use crate::common::region::Region;
use crate::common::with_workspace;
use crate::disguise::Disguise::{All, Origin, Outlier, Redundancy, Units};
use crate::disguise::{Disguise, integer, power_of_ten};
use crate::regions::{draw_region, dress, dress_cost, holds};
use crate::{Verdict, exact, judge_all, judge_allowing, show};
use dcopt::{Options, Status, Workspace};

const INFINITY: f64 = f64::INFINITY;

fn linear(
    random: &mut Random,
    disguise: Disguise,
    solve: fn(&Linear, &Options, &mut Workspace) -> Certified,
) -> Verdict {
    let (rows, cols) = (random.below(6), 1 + random.below(5));
    let cost = random.vector(cols, integer);
    let plain = draw_region(random, rows, cols, false);
    let least = exact::minimum(&cost, &plain);
    let tolerance = disguise.tolerance();
    let (region, x) = dress(random, &plain, disguise, true);
    let unit = disguise.unit(random);
    let program = Linear { cost: dress_cost(&cost, &x, unit), region };
    let answer = with_workspace(program.work_len(), |work| {
        // Half the programs start warm, from the optimum of another cost.
        if random.below(2) == 0 {
            let other = dress_cost(&random.vector(cols, integer), &x, unit);
            solve(&Linear { cost: other, region: program.region.clone() }, &Options::new(), work);
        }
        solve(&program, &Options::new(), work)
    });
    let point = x.undress(&answer.x);
    let report = answer.report;
    show(&(&cost, &plain, least, &program, &point));
    let is_feasible = || report.has_answer && holds(&plain, &point, tolerance);
    match least {
        INFINITY => Verdict::of(&report, Status::Infeasible, true),
        f64::NEG_INFINITY => Verdict::of(&report, Status::Unbounded, is_feasible()),
        _ => {
            let bound = wide(report.bound) / unit - dot(&cost, &x.origins);
            let is_least = (dot(&cost, &point) - least).abs() <= tolerance && bound <= least + tolerance;
            Verdict::of(&report, Status::Solved, is_feasible() && is_least)
        }
    }
}

#[test]
fn programs() {
    judge_all(3000, &[Units, Origin, Outlier, Redundancy, All], |random, disguise| {
        linear(random, disguise, Linear::solve_in)
    });
}

/// With no careful simplex, it may leave a few undecided: mostly those with a big-M coefficient.
#[test]
fn programs_by_the_lean_method() {
    let case = |random: &mut Random, disguise| linear(random, disguise, Linear::solve_lean_in);
    judge_allowing(0.06, 3000, &[Units, Origin, Outlier, Redundancy, All], case);
}

/// Equalities through the origin, of which the last is all but the sum of the others, and one bound on each unknown.
/// The least cost is zero or there is none, and only duals as large as the condition can show which.
fn nearly_dependent(random: &mut Random, _: Disguise) -> Verdict {
    let rows = 2 + random.below(3);
    let cols = rows + 1 + random.below(2);
    let nearness = power_of_ten(random, per_precision(-14, -6), -4);
    let mut a = Dense::new(rows, cols, |_, _| rounded(random.normal()));
    for j in 0..cols {
        let sum: f64 = (0..rows - 1).map(|i| a.at(i, j)).sum();
        a.data[(rows - 1) * cols + j] = rounded(sum + nearness * random.normal());
    }
    let lower = random.vector(cols, |random| [0.0, -INFINITY][random.below(2)]);
    let zeros = vec![0.0; rows];
    let region = Region { a, row_lower: zeros.clone(), row_upper: zeros, lower, upper: vec![INFINITY; cols] };
    let program = Linear { cost: random.vector(cols, |random| rounded(random.normal())), region };
    let report = with_workspace(program.work_len(), |work| program.solve_in(&Options::new(), work)).report;
    show(&(&program, &report));
    let is_unbounded = exact::minimum(&program.cost, &program.region) == -INFINITY;
    if is_unbounded && report.status == Status::Solved { Verdict::False } else { Verdict::Right }
}

#[test]
fn large_duals_hide_no_way_down() {
    judge_all(2000, &[Units], nearly_dependent);
}
