//! What the degrees alone decide: the first component, and a scaling of the rest under which noise
//! has no eigenvalue beyond ±1. `docs/methods.md` derives both.

use crate::kernels::lanes::Vector;
use crate::operator::Operator;
use crate::runtime::Need;
use crate::{Context, Error, Workspace};
use libm::{exp, log, sqrt, sqrtf};

/// Newton's method needs about four. A forest has no solution, and ends at the limit.
const MOST_STEPS: usize = 12;
/// The longest step, as a logarithm.
const LONGEST_STEP: f64 = 2.0;
const TOLERANCE: f64 = 1e-3;
/// A link from a node counts for 1 / (1 − its density), up to the density of largest variance.
/// Beyond it, one node that is linked to all would drown the others.
const DENSEST: f32 = 0.5;

pub(super) struct Scaling<'w> {
    pub(super) degrees: &'w [u32],
    /// Twice the edges.
    pub(super) ends: f64,
    /// The nodes that have a link.
    pub(super) linked: f64,
    /// θ = A w / √(wᵀ A w). Taking θ θᵀ from a matrix lowers its rank by exactly one.
    pub(super) activities: &'w [f32],
    /// w / √(wᵀ A w): what a link to each node adds to an activity.
    pub(super) activity_weights: &'w [f32],
    /// The diagonal of S.
    pub(super) scales: &'w [f32],
    /// The sum of squares in each row of S A S.
    pub(super) energies: &'w [f32],
    /// The eigenvalue of S θ θᵀ S.
    pub(super) first_value: f64,
}

impl<'w> Scaling<'w> {
    pub(super) fn need(nodes: usize) -> Need {
        (0..5).fold(Need::new(), |need, _| need.of::<f32>(nodes))
    }

    pub(super) fn new<'s: 'w>(
        adjacency: &impl Operator,
        degrees: &'w [u32],
        ctx: &Context,
        ws: &mut Workspace<'s>,
    ) -> Result<Self, Error> {
        let (nodes, degree) = (degrees.len(), |node: usize| degrees[node] as f32);
        let ends = degrees.iter().map(|&d| u64::from(d)).sum::<u64>() as f64;
        let linked = degrees.iter().filter(|&&d| d > 0).count() as f64;
        let (activities, activity_weights) = (ws.take::<f32>(nodes)?, ws.take::<f32>(nodes)?);
        let (scales, energies) = (ws.take::<f32>(nodes)?, ws.take::<f32>(nodes)?);
        let ws = &mut ws.scope();
        let source = ws.take::<Vector<1>>(nodes)?;
        let mut times = |vector: &(dyn Fn(usize) -> f32 + Sync), out: &mut [f32]| {
            ctx.update(source, |node, x| x.0[0] = vector(node))?;
            adjacency.multiply(source, out, |_, sum, out| *out = sum.0[0], ctx, ws)
        };

        let weight = |node| 1.0 / (1.0 - (degree(node) / nodes as f32).min(DENSEST));
        times(&weight, activities)?;
        let [total] = ctx.total(nodes, |node| [weight(node) * activities[node]])?;
        let unit = (1.0 / sqrt(total)) as f32;
        ctx.update(activities, |_, activity| *activity *= unit)?;
        ctx.update(activity_weights, |node, out| *out = weight(node) * unit)?;

        // Links count for less at nodes above the mean degree, so that hubs cannot set the edge.
        let mean_degree = (ends / linked) as f32;
        let damping = |node| mean_degree / (mean_degree + degree(node));
        times(&damping, energies)?;
        let couplings = &mut *energies;
        ctx.update(couplings, |node, x| {
            *x *= damping(node) / degree(node).max(1.0)
        })?;
        let strength = critical_strength(degrees, couplings, mean_degree, ctx)?;
        ctx.update(scales, |node, scale| {
            let diagonal = 1.0 + degree(node) * reaction(strength * couplings[node]);
            *scale = sqrtf(sqrtf(strength) * damping(node) / diagonal);
        })?;

        let square = |node: usize| scales[node] * scales[node];
        times(&square, energies)?;
        let [first_value] = ctx.update_and_total(energies, |node, energy| {
            *energy *= square(node);
            Vector([square(node) * activities[node] * activities[node]])
        })?;
        Ok(Self {
            degrees,
            ends,
            linked,
            activities,
            activity_weights,
            scales,
            energies,
            first_value,
        })
    }

    pub(super) fn mean_degree(&self) -> f64 {
        self.ends / self.linked
    }
}

/// What a link adds to the diagonal of the Bethe Hessian, w² / (1 − w²), given the square of its
/// entry, w / (1 − w²).
#[inline(always)]
fn reaction(square: f32) -> f32 {
    2.0 * square / (1.0 + sqrtf(1.0 + 4.0 * square))
}

/// The factor on the `couplings` at which noise, spreading along paths that never step back,
/// neither grows nor dies: Σ d (d − 1) w⁴ = Σ d w².
fn critical_strength(
    degrees: &[u32],
    couplings: &[f32],
    mean_degree: f32,
    ctx: &Context,
) -> Result<f32, Error> {
    // On a regular graph the couplings are 1/4, and w² is about one over the degree.
    let mut strength = 4.0 / mean_degree;
    for _ in 0..MOST_STEPS {
        let [arrivals, departures, squares] = ctx.total(
            degrees.len(),
            #[inline(always)]
            |node| {
                let (degree, reaction) =
                    (degrees[node] as f32, reaction(strength * couplings[node]));
                let square = reaction / (1.0 + reaction);
                let twice = degree * square * square;
                [degree * square, twice * (degree - 1.0), twice]
            },
        )?;
        let (excess, typical) = (log(departures / arrivals), squares / arrivals);
        if excess.abs() < TOLERANCE {
            break;
        }
        let slope = (1.0 - typical).max(TOLERANCE) / (1.0 + typical);
        strength *= exp((-excess / slope).clamp(-LONGEST_STEP, LONGEST_STEP)) as f32;
    }
    Ok(strength)
}
