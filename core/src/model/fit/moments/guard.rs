//! Tests whether a graph bears out the components of a fit.
//!
//! An error ε in the density of triangles makes an eigenvalue of ε^⅓, so noise alone gives
//! components that look large. They do not behave as eigenvectors of the graph, which shows here.

use crate::estimate::moments::counts::multiply;
use crate::estimate::moments::solve::PerComponent;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Graph, Model, Workspace};
use libm::{cbrt, sqrt};

/// How far a Rayleigh quotient may be from its eigenvalue, as a share of that. A false
/// component's quotient is near zero, and a true one's falls short only by its noise.
const DISAGREEMENT: f64 = 0.3;
/// The largest correlation of two components. True ones have none, and at this a quarter of one
/// repeats the other.
const OVERLAP: f64 = 0.5;
/// How far the expected edges may be from the observed ones, as a share of those. The paths
/// fix the unclamped total, so a gap means that much of the fit lies outside \[0, 1\].
const EDGE_ERROR: f64 = 0.15;
/// No component is called invisible whose mean is above this.
const INVISIBLE_MEAN: f64 = 0.3;
/// Below this share of the noise edge, a trace adds over a third to its component's error.
const INVISIBLE_TRACE: f64 = 0.8;

/// What the degrees say of the noise in a graph, on the graphon's scale.
#[derive(Clone, Copy)]
pub(crate) struct Noise {
    nodes: f64,
    density: f64,
    /// The mean square of degree / (nodes − 1), less what the draw of the edges adds to it.
    wedge_density: f64,
    /// The variance of G² over the nodes, for the G that the degrees give.
    unevenness: f64,
}

impl Noise {
    pub(crate) fn new(degrees: impl Iterator<Item = f64>) -> Self {
        let [mut nodes, mut ends, mut wedges, mut fourth_powers] = [0.0; 4];
        for degree in degrees {
            nodes += 1.0;
            ends += degree;
            wedges += degree * (degree - 1.0);
            fourth_powers += (degree * degree) * (degree * degree);
        }
        let pairs = nodes * (nodes - 1.0);
        Self {
            nodes,
            density: ends / pairs,
            wedge_density: wedges / (pairs * (nodes - 2.0)),
            unevenness: nodes * fourth_powers / ((wedges + ends) * (wedges + ends)) - 1.0,
        }
    }

    /// The largest eigenvalue of the noise, 2σ / √n. Hubs weigh most in it, so σ² is the variance
    /// of an edge at the end of a random edge.
    pub(crate) fn spectral_edge(&self) -> f64 {
        let chance = self.wedge_density / self.density + 1.0 / self.nodes;
        2.0 * sqrt(chance * (1.0 - self.density) / self.nodes)
    }

    /// Whether the cycle equations give `eigenvalues[k]` for more than noise. Two errors of order
    /// 1 / n make false eigenvalues too: a simple cycle lacks the terms that repeat a node, which
    /// matters if nodes differ, and a closed walk has those that double back.
    pub(crate) fn is_cleared_by(&self, eigenvalues: &[f64], k: usize, walks: bool) -> bool {
        let first = eigenvalues[0].abs();
        let error = match walks {
            true => 3.0 * first,
            false => 6.0 * self.unevenness * first * first * first,
        };
        let edge = self.spectral_edge();
        eigenvalues[k].abs() > cbrt(edge * edge * edge + error / self.nodes)
    }

    /// Whether the cycles show a component whose trace in the paths, its mean times its distance
    /// from the first eigenvalue, is lost in the noise. Where the means are not known, the spread
    /// of the degrees bounds that trace.
    pub(crate) fn hides_a_component(
        &self,
        eigenvalues: &[f64],
        squared_means: Option<&PerComponent>,
        walks: bool,
    ) -> bool {
        let spread = self.wedge_density - self.density * self.density;
        let floor = INVISIBLE_TRACE * self.spectral_edge();
        let floor = floor * floor;
        (1..eigenvalues.len()).any(|k| {
            let gap = eigenvalues[0] - eigenvalues[k];
            let faint = match squared_means {
                // Doubling back inflates the means too.
                Some(squares) if !walks => {
                    let square = squares[k].abs();
                    square * gap * gap < floor && sqrt(square) < INVISIBLE_MEAN
                }
                _ => spread < floor,
            };
            faint && self.is_cleared_by(eigenvalues, k, walks)
        })
    }
}

pub(crate) fn need(nodes: usize, rank: usize) -> Need {
    let expecting = Model::expected_edges_workspace(nodes, rank, 1).unwrap_or(usize::MAX);
    Need::new().of::<f64>(nodes).of::<u8>(expecting)
}

/// Whether every component clears the noise, is distinct from the others and, given the graph, has
/// a Rayleigh quotient near its eigenvalue; and whether together they give the observed edges.
pub(crate) fn is_borne_out(
    model: &Model,
    noise: Noise,
    graph: Option<&Graph>,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<bool, Error> {
    let (rank, nodes, eigenvalues) = (model.rank(), noise.nodes, model.eigenvalues());
    let column = |k: usize| model.components()[k..].iter().step_by(rank);
    let overlap = |k, j| column(k).zip(column(j)).map(|(a, b)| a * b).sum::<f64>() / nodes;
    if eigenvalues
        .iter()
        .any(|value| value.abs() <= noise.spectral_edge())
        || (0..rank).any(|k| (0..k).any(|j| overlap(k, j).abs() > OVERLAP))
    {
        return Ok(false);
    }
    let (pairs, ctx) = (nodes * (nodes - 1.0), &ctx.part(1.0, 1.0));
    if let Some(graph) = graph {
        let product = ws.take(graph.nodes())?;
        for k in (0..rank).rev() {
            multiply(graph, |node| model.row(node)[k], product, ctx)?;
            let quotient = column(k).zip(&*product).map(|(a, b)| a * b).sum::<f64>() / pairs;
            if (quotient / eigenvalues[k] - 1.0).abs() > DISAGREEMENT
                || quotient.abs() <= noise.spectral_edge()
            {
                return Ok(false);
            }
        }
    }
    let density = 2.0 * model.expected_edges(ctx, ws)? / pairs;
    Ok((density / noise.density - 1.0).abs() < EDGE_ERROR)
}
