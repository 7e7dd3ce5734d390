//! Linear programs, and the conditions that prove their statuses.

use super::corpus::Numbers;
use super::dense::{Dense, dot, dot_size, max_abs};
use super::precision::{Real, lend, rounded, widen};
use super::random::Random;
use super::region::Region;
use dcopt::{Lp, Options, Report, Status, Workspace};

const INFINITY: f64 = f64::INFINITY;

#[derive(Clone, Debug)]
pub struct Linear {
    /// To minimise.
    pub cost: Vec<f64>,
    pub region: Region,
}

#[derive(Debug)]
pub struct Certified {
    pub report: Report,
    pub x: Vec<f64>,
    pub duals: Vec<f64>,
    pub farkas: Vec<f64>,
    pub ray: Vec<f64>,
}

impl Linear {
    /// A feasible, bounded program with n rows and n columns.
    pub fn dense(n: usize, seed: u64) -> Self {
        let random = &mut Random(seed);
        let mut a = Dense::new(n, n, |_, _| random.normal());
        a.data[..n].fill_with(|| 0.1 + 0.9 * random.uniform());
        let activity = a.times(&random.vector(n, Random::uniform));
        let row_upper = activity
            .iter()
            .map(|activity| activity + (0.1 + 0.9 * random.uniform()) * (n as f64).sqrt() / 2.0)
            .collect();
        Self { cost: random.vector(n, Random::normal), region: Region::standard(a, row_upper) }
    }

    /// A feasible, bounded program with n columns of three entries, and half as many rows, of which half are equalities.
    pub fn sparse(n: usize, seed: u64) -> Self {
        let random = &mut Random(seed);
        let m = n / 2;
        let mut a = Dense::new(m, n, |_, _| 0.0);
        for j in (0..3 * n).map(|k| k / 3) {
            // Within a band, as the stages of a plan are.
            a.data[(j / 2 + random.below(8)) % m * n + j] = [-2.0, -1.0, -0.5, 0.5, 1.0, 2.0][random.below(6)];
        }
        let row_upper = a.times(&random.vector(n, |random| random.below(9) as f64 / 4.0));
        let row_lower = row_upper.iter().map(|sum| [*sum, -INFINITY][random.below(2)]).collect();
        let region = Region { a, row_lower, row_upper, lower: vec![0.0; n], upper: vec![3.0; n] };
        Self { cost: random.vector(n, |random| rounded(random.normal())), region }
    }

    /// A program of the corpus, with the sense and the offset that turn its minimum into the file's optimum.
    pub fn read(mut file: Numbers) -> (Self, f64, f64) {
        let [m, n, nonzeros] = file.counts();
        let sense = file.number();
        let offset = file.number();
        let cost = file.vector(n).iter().map(|cost| sense * cost).collect();
        let [lower, upper, row_lower, row_upper] = [n, n, m, m].map(|len| file.vector(len));
        let mut a = Dense::new(m, n, |_, _| 0.0);
        for _ in 0..nonzeros {
            let [i, j] = file.counts();
            a.data[i * n + j] = file.number();
        }
        (Self { cost, region: Region { a, row_lower, row_upper, lower, upper } }, sense, offset)
    }

    /// The same program with rows and columns shuffled, and scaled by powers of two up to 64 either way.
    pub fn disguised(&self, random: &mut Random) -> Self {
        let Region { a, row_lower, row_upper, lower, upper } = &self.region;
        let (rows, cols) = (random.order(a.rows), random.order(a.cols));
        let [r, c] = [a.rows, a.cols].map(|len| random.vector(len, |random| 2f64.powi(random.below(13) as i32 - 6)));
        let by_row = |values: &[f64]| rows.iter().map(|&i| values[i] * r[i]).collect();
        let by_column = |values: &[f64]| cols.iter().map(|&j| values[j] / c[j]).collect();
        let a = Dense::new(a.rows, a.cols, |i, j| a.at(rows[i], cols[j]) * r[rows[i]] * c[cols[j]]);
        let region = Region {
            a,
            row_lower: by_row(row_lower),
            row_upper: by_row(row_upper),
            lower: by_column(lower),
            upper: by_column(upper),
        };
        Self { cost: cols.iter().map(|&j| self.cost[j] * c[j]).collect(), region }
    }

    pub fn work_len(&self) -> usize {
        Lp::work_len(self.region.a.rows, self.region.a.cols)
    }

    /// Solves warm, which is cold in a fresh workspace.
    pub fn solve_in(&self, options: &Options, work: &mut Workspace) -> Certified {
        self.solve_by(|problem| problem.warm().solve(options, work).unwrap())
    }

    /// The same by the lean method.
    pub fn solve_lean_in(&self, options: &Options, work: &mut Workspace) -> Certified {
        self.solve_by(|problem| {
            let mut solver = problem.warm().start_lean(options, work).unwrap();
            solver.step(u64::MAX);
            solver.report()
        })
    }

    fn solve_by(&self, solve: impl FnOnce(Lp<'_>) -> Report) -> Certified {
        let (m, n) = (self.region.a.rows, self.region.a.cols);
        let [mut x, mut duals, mut farkas, mut ray] = [n, m, m, n].map(|len| vec![Real::NAN; len]);
        let problem = Lp::minimize(lend(&self.cost), self.region.view(), &mut x[..])
            .duals(&mut duals[..])
            .farkas(&mut farkas[..])
            .ray(&mut ray[..]);
        let report = solve(problem);
        let [x, duals, farkas, ray] = [x, duals, farkas, ray].map(|output| widen(&output));
        Certified { report, x, duals, farkas, ray }
    }

    pub fn solve(&self) -> Certified {
        super::with_workspace(self.work_len(), |work| self.solve_in(&Options::new(), work))
    }

    /// Whether the evidence proves the status.
    pub fn is_proved(&self, answer: &Certified, tolerance: f64) -> bool {
        let region = &self.region;
        let Certified { x, duals, farkas, ray, .. } = answer;
        match answer.report.status {
            Status::Solved => {
                let (bound, size) = region.dual_bound(&self.cost, duals, tolerance);
                let size = size
                    + dot_size(&self.cost, x)
                    + (0..duals.len()).map(|i| duals[i].abs() * dot_size(region.a.row(i), x)).sum::<f64>();
                region.contains(x, tolerance)
                    && bound > -INFINITY
                    && dot(&self.cost, x) - bound <= 4.0 * tolerance * (size + 1e-2 * max_abs(&self.cost) * max_abs(x))
            }
            Status::Infeasible => {
                let crosses = |lower: &[f64], upper: &[f64]| {
                    lower.iter().zip(upper).any(|(l, u)| l > u || *l == INFINITY || *u == -INFINITY)
                };
                let negated: Vec<f64> = farkas.iter().map(|w| -w).collect();
                crosses(&region.lower, &region.upper)
                    || crosses(&region.row_lower, &region.row_upper)
                    || region.dual_bound(&vec![0.0; x.len()], &negated, tolerance).0 > 0.0
            }
            Status::Unbounded => {
                region.contains(x, tolerance) && region.recedes_along(ray, tolerance) && dot(&self.cost, ray) < 0.0
            }
            _ => false,
        }
    }
}
