//! The link predictor: the model's probability, corrected by the walks between a pair.
//! `docs/links.md` has the equations.

mod arcs;
pub(crate) mod auc;
mod candidates;
mod committee;
mod diffusion;
mod evidence;
mod example;
mod examples;
pub(crate) mod hiding;
mod learner;
mod options;
mod pair;
mod paths;
mod queries;
mod report;
mod sampler;
mod skeleton;
mod trial;
mod union;

pub use options::LinkOptions;
pub use report::{LinkEvidence, LinkReport};

use crate::model::fit::check_observed;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Network, NetworkShape, Warnings, Workspace};
use committee::{Committee, Members};
use evidence::{Evidence, Settings};
use example::Example;

/// The least and the most that the hidden share can be.
const HIDDEN_SHARES: core::ops::RangeInclusive<f64> = 1e-6..=0.999;

/// Tells how likely it is that a pair without an edge is a hidden one. It lives in a workspace.
///
/// ```
/// use lrgraphon_core::*;
///
/// // Twelve groups of five nodes, each linked within itself, except for nodes 0 and 1.
/// let is_edge = |i: usize, j: usize| i / 5 == j / 5 && i + j != 1;
/// let cells: Vec<u8> = (0..3600).map(|at| u8::from(is_edge(at / 60, at % 60))).collect();
/// let layout = Layout::Dense { cells: Cells::U8(&cells), origin: 0, row_stride: 60, column_stride: 1 };
/// let (view, ctx) = (View::new(60, layout), Context::new());
///
/// let shape = NetworkShape::new(Kind::Undirected, &[Source::new(view)]);
/// let size = Graph::workspace(view.shape(), 1)?
///     + LinkPredictor::workspace(shape, 1)?
///     + LinkPredictor::top_workspace(shape, 1, 1)?;
/// let mut bytes = vec![0; size + 7];
/// let aligned = bytes.as_ptr().align_offset(8);
/// let ws = &mut Workspace::new(&mut bytes[aligned..])?;
///
/// let network = Network::from(Graph::new(&view, &ctx, ws)?);
/// let predictor = LinkPredictor::new(&network, &LinkOptions::default(), &ctx, ws)?;
/// let mut links = [Link::default()];
/// predictor.top(&mut links, &ctx, ws)?;
/// assert_eq!((links[0].from, links[0].to), (0, 1));
/// # Ok::<(), Error>(())
/// ```
pub struct LinkPredictor<'w> {
    network: Network<'w>,
    evidence: Evidence<'w>,
    committee: Committee<'w>,
    report: LinkReport,
}

impl<'w> LinkPredictor<'w> {
    /// The bytes that [`LinkPredictor::new`] needs.
    pub fn workspace(shape: NetworkShape, threads: usize) -> Result<usize, Error> {
        shape.graph().checked()?;
        let examples = examples::most(shape.edges);
        // The last evidence takes the room of the rounds'.
        (Need::new().of::<u32>(shape.nodes).of::<Example>(examples))
            .and(Members::need().of::<auc::Scored>(examples))
            .and(union::need(shape))
            .and(examples::need(union::shape(shape), threads.max(1))?)
            .bytes()
    }

    /// Learns from `network` by hiding edges from itself. Several observations count as one, which
    /// has the edges of all.
    pub fn new(
        network: &Network<'w>,
        options: &LinkOptions,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        if !HIDDEN_SHARES.contains(&options.hidden_share) {
            return Err(Error::InvalidArgument(
                c"the hidden share must be from 0.000001 to 0.999",
            ));
        }
        check_observed(network)?;
        let whole = &union::union(network, &ctx.part(0.0, 0.0), ws)?;
        let settings = Settings::new(whole, options, ws)?;
        let members = Members::take(ws)?;
        let (committee, report) = {
            let ws = &mut ws.scope();
            let examples = examples::gather(&settings, &ctx.part(0.0, 0.6), ws)?;
            let committee =
                Committee::train(members, examples, &settings, &ctx.part(0.6, 0.75), ws)?;
            let report = committee.report(examples, doubts(network), &ctx.part(0.75, 0.8), ws)?;
            (committee, report)
        };
        let evidence = Evidence::new(whole, 1.0, &settings, &ctx.part(0.8, 1.0), ws)?;
        Ok(Self {
            network: *network,
            evidence,
            committee,
            report,
        })
    }

    /// How well it found the edges that it hid from itself, and by which evidence.
    pub fn report(&self) -> LinkReport {
        self.report
    }
}

fn doubts(network: &Network) -> Warnings {
    let mut warnings = Warnings::default();
    for observation in network.observations() {
        warnings.extend(observation.graph.doubts());
    }
    warnings
}
