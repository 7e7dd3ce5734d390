//! Prints a fingerprint of each of some thousands of seeded runs: `make bits > before`, change the code, and compare.
//!
//! A fingerprint covers every output and the whole report. Some oracles call the C library, so compare on one machine.

#[path = "../common/mod.rs"]
mod common;
#[path = "../properties/driver/mod.rs"]
#[allow(dead_code, reason = "the property tests use the rest")]
mod driver;

use classics::{CONVEX_PROBLEMS, DC_PROBLEMS, hard_cases, minpack_cases};
use common::bilinear::Disjoint;
use common::convex::{self, oracle};
use common::lp::Linear;
use common::nash::Game;
use common::quadratic::Quadratics;
use common::random::Random;
use common::separation::{Sets, family};
use common::{dc, roots};
use common::{level, local};
use dcopt::{Acceptance, Options, Roots};
use driver::draw::Draw;
use driver::run::Settings;
use driver::{Case, each_solver};
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};

/// `Debug` writes each number with all its digits.
fn print(name: &str, label: impl Debug, result: impl Debug) {
    let mut hasher = DefaultHasher::new();
    format!("{result:?}").hash(&mut hasher);
    println!("{name} {label:?} {:016x}", hasher.finish());
}

/// Small and often extreme problems with any options, through the C interface.
fn drawn<C: Case>() {
    let name = std::any::type_name::<C>().rsplit("::").next().unwrap().replace('>', "Lean");
    for seed in 0..600 {
        let draw = &mut Draw::new(&[], seed);
        draw.choose_style();
        let settings = C::suit(Settings::draw(draw));
        print(&name, seed, driver::run::solve(&C::draw(draw), &settings, draw));
    }
}

fn functions(method: &str, options: &Options) {
    for problem in CONVEX_PROBLEMS.iter() {
        print("convex", (method, &problem.name), convex::solve(oracle(problem), &problem.start, options));
    }
    for problem in DC_PROBLEMS.iter() {
        print("dc", (method, &problem.name), dc::solve(oracle(problem), &problem.start, f64::MIN, options));
    }
}

fn equations(method: &str, options: &Options) {
    for case in minpack_cases().iter().chain(&hard_cases()) {
        print(
            "roots",
            (method, &case.name, case.start.len(), case.start[0]),
            roots::solve(|x| case.values(x), &case.start, options),
        );
        let mut x = case.start.clone();
        let report = common::with_workspace(Roots::work_len(x.len(), x.len() + 1), |work| {
            Roots::new(&mut x[..], case.start.len() + 1).least_squares().solve(options, work, |request| {
                request.value.copy_from_slice(&[case.values(request.x), vec![0.01 * request.x[0]]].concat());
            })
        });
        print("fit", (method, &case.name, case.start.len(), case.start[0]), (report, x));
    }
}

/// The problems that have η in closed form.
fn matrices(method: &str, options: &Options) {
    for seed in 0..40 {
        let size = 2 + seed as usize;
        let (system, start) = Quadratics::planted(2 + size / 4, seed);
        print("quadratic", (method, seed), system.solve(&start, options));
        let program = Disjoint::dense(2 + size / 3, seed);
        print("bilinear", (method, seed), program.solve_from(options, seed % 2 == 0, None));
        let games = [Game::awkward(seed), Game::covariant(-0.9, 2 * size, seed), Game::covariant(-1.0, size, seed)];
        for (kind, play) in games.iter().map(|game| game.solve(options)).enumerate() {
            print("nash", (method, seed, kind), (play.report, play.x, play.y));
        }
    }
}

fn points(method: &str, options: &Options) {
    for (shape, seed) in family('S').into_iter().step_by(2).chain(family('M').into_iter().step_by(5)).zip(0..) {
        let sets = Sets::planted(shape, seed);
        print("separation", (method, seed), [false, true].map(|is_soft| sets.solve_with(options, 6, is_soft)));
    }
}

fn linear_programs() {
    for seed in 0..70 {
        let random = &mut Random(seed);
        let plain = if seed < 60 { Linear::dense(2 + 3 * seed as usize, seed) } else { Linear::sparse(500, seed) };
        let mut program = plain.disguised(random);
        common::with_workspace(program.work_len(), |work| {
            for turn in 0..3 {
                print("lp", (seed, turn), program.solve_in(&Options::new(), work));
                program.cost.iter_mut().for_each(|cost| *cost *= 1.0 + random.signed());
            }
        });
    }
}

fn main() {
    each_solver!(drawn).iter().for_each(|record| record());
    linear_programs();
    for (method, options) in [("auto", Options::new()), ("level", level()), ("local", local())] {
        functions(method, &options.max_evaluations(3000));
        equations(method, &options.max_evaluations(3000));
        matrices(method, &options.max_work(20_000_000));
        points(method, &options.max_work(40_000_000));
    }
    matrices("eta", &level().acceptance(Acceptance::Eta).max_work(20_000_000));
}
