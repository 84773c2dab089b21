//! Tries ranks until one stands: down from the caller's, or up by the paper's Algorithm 5.

use super::guard::{self, Noise};
use super::source::Source;
use crate::estimate::Estimate;
use crate::estimate::moments::scores;
use crate::estimate::moments::solve::{self, Densities, PerComponent, Separator, Solution};
use crate::numeric::linalg::sort_short;
use crate::{
    Context, CountMethod, Counts, Error, MAX_MOMENT_RANK, Model, Options, RankTrial, Report,
    Warning, Workspace,
};
use heapless::Vec;
use libm::sqrt;

/// An eigenvalue below this share of the first is rounding. An error of ε in a power sum makes one
/// of ε^⅓, which is 10⁻⁴ at the solver's tolerance.
const ROUNDING: f64 = 1e-3;

/// Fills the front of `room` with the fit that stands.
pub(super) fn run<'w>(
    source: Source,
    options: &Options,
    room: Estimate<'w>,
    report: &mut Report,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<Estimate<'w>, Error> {
    let nodes = source.nodes();
    let mut search = Search {
        noise: Noise::new(source.degrees()),
        source,
        options,
        report,
        kept: room,
        rank: 0,
        hidden_at: 0,
    };
    search.keep_rank_one()?;
    match options.rank {
        Some(rank) => search.descend(rank, ctx, ws)?,
        None => search.ascend(ctx, ws)?,
    }
    let Search { kept, rank, .. } = search;
    if search.hidden_at >= rank {
        report.warnings.insert(Warning::InvisibleComponent);
    }
    sort_short(&mut report.rank_trials, |a, b| {
        a.eigenvalues.len() < b.eigenvalues.len()
    });
    Ok(Estimate {
        eigenvalues: &mut kept.eigenvalues[..rank],
        components: &mut kept.components[..nodes * rank],
        ..kept
    })
}

struct Search<'a, 's, 'w> {
    source: Source<'s>,
    options: &'a Options,
    report: &'a mut Report,
    noise: Noise,
    /// The best fit so far, and its rank.
    kept: Estimate<'w>,
    rank: usize,
    /// The highest rank whose cycles showed a component that the paths cannot, or zero.
    hidden_at: usize,
}

/// What became of a rank.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Kept,
    /// The ratio rule, or the noise, says that the last eigenvalue is no component.
    Negligible,
    /// Tied or vanishing eigenvalues leave the components undetermined.
    Singular,
    NoRealSolution,
    NotBorneOut,
}

impl Search<'_, '_, '_> {
    /// Algorithm 1, which stands until a higher rank does.
    fn keep_rank_one(&mut self) -> Result<(), Error> {
        let component = &mut self.kept.components[..self.source.nodes()];
        let eigenvalue = scores::rank_one(self.source.degrees(), component)
            .ok_or(Error::InvalidArgument(c"no graph has these degrees"))?;
        let mean = component.iter().sum::<f64>() / component.len() as f64;
        (self.kept.eigenvalues[0], self.rank) = (eigenvalue, 1);
        self.report.converged = true;
        self.report.means = Vec::from_array([mean]);
        self.report.counts = Some(match (&self.source, self.options.counts) {
            (Source::Given(counts, _), _) => counts.method(),
            (_, CountMethod::Walks) => CountMethod::Walks,
            _ => CountMethod::Exact,
        });
        Ok(())
    }

    fn descend(&mut self, asked: usize, ctx: &Context, ws: &mut Workspace) -> Result<(), Error> {
        let mut done = 0.0;
        for rank in (2..=asked.min(self.source.highest_rank())).rev() {
            let until = done + 0.8 * (1.0 - done);
            let verdict = self.try_rank(rank, &ctx.part(done, until), ws)?;
            self.warn_of(verdict);
            if verdict == Verdict::Kept {
                break;
            }
            done = until;
        }
        if self.rank == 1 {
            note_trial(self.report, &self.kept.eigenvalues[..1], 0.0);
        }
        if self.rank < asked {
            self.report.warnings.insert(Warning::RankLowered);
        }
        Ok(())
    }

    /// A rank can fail where a higher one stands, as a missing component distorts the others. So
    /// only a negligible eigenvalue ends the climb.
    fn ascend(&mut self, ctx: &Context, ws: &mut Workspace) -> Result<(), Error> {
        note_trial(self.report, &self.kept.eigenvalues[..1], 0.0);
        let mut verdicts = Vec::<Verdict, MAX_MOMENT_RANK>::new();
        let highest = self.source.highest_rank().min(self.options.max_rank);
        let mut capped = highest + 2 < self.source.nodes();
        for rank in 2..=highest {
            let share = |rank: usize| (rank - 1) as f64 / (MAX_MOMENT_RANK - 1) as f64;
            match self.try_rank(rank, &ctx.part(share(rank - 1), share(rank)), ws) {
                Ok(Verdict::Kept) => verdicts.clear(),
                Ok(Verdict::Negligible) => {
                    capped = false;
                    break;
                }
                Ok(verdict) => verdicts.extend([verdict]),
                Err(Error::TooMuchWork) if rank > 2 => break,
                Err(error) => return Err(error),
            }
        }
        if capped && verdicts.is_empty() {
            self.report.warnings.insert(Warning::RankCapped);
        }
        verdicts.iter().for_each(|&verdict| self.warn_of(verdict));
        Ok(())
    }

    fn warn_of(&mut self, verdict: Verdict) {
        self.report.warnings.insert(match verdict {
            Verdict::NoRealSolution => Warning::NoRealSolution,
            Verdict::NotBorneOut => Warning::GuardSteppedDown,
            Verdict::Kept | Verdict::Negligible | Verdict::Singular => return,
        });
    }

    /// Runs Algorithm 3 at one rank, and keeps the result if it stands.
    fn try_rank(
        &mut self,
        rank: usize,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Verdict, Error> {
        let (graph, options) = (self.source.graph(), self.options);
        let counts = self.source.counts(rank, ctx, ws)?;
        let densities = Densities::new(&counts, rank);
        let solution = solve::eigenvalues(&densities.cycles[..rank]);
        let eigenvalues = &solution.values[..rank];
        note_trial(self.report, eigenvalues, solution.residual);
        note_sampling(self.report, &counts, options);

        let is_rounding = eigenvalues[rank - 1].abs() < ROUNDING * eigenvalues[0].abs();
        // A least-squares point that solves nothing has a singular Jacobian, and so a tie.
        let separator = Separator::new(eigenvalues).filter(|_| solution.is_exact() && !is_rounding);
        let squared_means = separator.as_ref().map(|s| s.solve(&densities.paths));
        let walks = counts.is_walks();
        if (self.noise).hides_a_component(eigenvalues, squared_means.as_ref(), walks) {
            self.hidden_at = self.hidden_at.max(rank);
        }
        let selecting = options.rank.is_none();
        if selecting && eigenvalues[rank - 1].abs() <= options.tau * eigenvalues[rank - 2].abs() {
            return Ok(Verdict::Negligible);
        }
        // A rank that fails for an eigenvalue within the noise is no failure of the method.
        let within_noise = !self.noise.is_cleared_by(eigenvalues, rank - 1, walks);
        let failed = |verdict| match selecting && options.guarded && within_noise {
            true => Ok(Verdict::Negligible),
            false => Ok(verdict),
        };
        let (Some(separator), Some(squared_means)) = (separator, squared_means) else {
            return failed(match solution.is_exact() {
                true => Verdict::Singular,
                false => Verdict::NoRealSolution,
            });
        };
        let ws = &mut ws.scope();
        let components = ws.take(counts.nodes() * rank)?;
        if !scores::from_paths(&counts, &densities, &separator, rank, components) {
            return failed(Verdict::Singular);
        }
        let model = Model::new(counts.nodes(), eigenvalues, components)?;
        if options.guarded && !guard::is_borne_out(&model, self.noise, graph, ctx, ws)? {
            return failed(Verdict::NotBorneOut);
        }
        self.kept.eigenvalues[..rank].copy_from_slice(eigenvalues);
        self.kept.components[..components.len()].copy_from_slice(components);
        self.rank = rank;
        note_kept(self.report, &counts, &solution, &squared_means, rank);
        Ok(Verdict::Kept)
    }
}

fn note_trial(report: &mut Report, eigenvalues: &[f64], residual: f64) {
    report.rank_trials.extend([RankTrial {
        eigenvalues: eigenvalues.iter().copied().collect(),
        residual,
    }]);
}

/// Sampled counts have a part in the result even if their rank does not stand.
fn note_sampling(report: &mut Report, counts: &Counts, options: &Options) {
    if counts.method() == CountMethod::Sampled {
        report.counts = Some(CountMethod::Sampled);
        if report.cycle_errors.len() < counts.rank() {
            report.cycle_errors = counts.cycle_errors().iter().copied().collect();
        }
        if options.counts == CountMethod::Auto {
            report.warnings.insert(Warning::SampledCounts);
        }
    }
}

fn note_kept(
    report: &mut Report,
    counts: &Counts,
    solution: &Solution,
    squared_means: &PerComponent,
    rank: usize,
) {
    if report.counts != Some(CountMethod::Sampled) {
        report.counts = Some(counts.method());
    }
    (report.iterations, report.residual) = (solution.steps, solution.residual);
    let means = squared_means[..rank].iter();
    report.means = means.map(|square| sqrt(square.max(0.0))).collect();
}
