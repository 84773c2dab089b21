//! Components for new nodes, from their links to the model's nodes.

mod least_squares;
mod partners;
mod posterior;

use crate::model::fitted::{check_sizes, table};
use crate::model::summary::{Averages, Coreset, mean_row};
use crate::numeric::runtime::room;
use crate::{Context, Error, Kind, Model, Workspace};
use least_squares::LeastSquares;
use partners::Partners;
use posterior::Posterior;

/// The most known nodes that a new one is compared with: 8 to a block at the highest rank. The
/// work before the first node grows with its square.
const CORESET: usize = 2048;

room! {
    struct Scratch<'w>(nodes: usize, members: usize, threads: usize) {
        scores: [f64; threads, members],
        lists: [u32; threads, nodes],
        marks: [u8; threads, nodes] = 0,
    }
}

impl Model<'_> {
    /// The bytes that [`Model::place_nodes`] and [`Model::place_on_side`] need.
    pub fn place_nodes_workspace(
        nodes: usize,
        rank: usize,
        threads: usize,
    ) -> Result<usize, Error> {
        check_sizes(nodes, rank)?;
        let size = nodes.min(CORESET);
        let summaries = (Coreset::need(nodes, size, rank).times(2)).and(Averages::need(rank));
        let methods = posterior::Members::need(size, rank).and(least_squares::Scales::need(rank));
        let scratch = Scratch::need(nodes, size, threads.max(1));
        (summaries.of::<f64>(rank).and(methods).and(scratch)).bytes()
    }

    /// Fills `out` with a row of components for each new node. New node `t` is linked to the known
    /// nodes `neighbours[offsets[t]..offsets[t + 1]]`, in any order, and to no others.
    pub fn place_nodes(
        &self,
        offsets: &[usize],
        neighbours: &[u32],
        out: &mut [f64],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        self.place_on_side(self.only_side()?, offsets, neighbours, out, ctx, ws)
    }

    /// As [`Model::place_nodes`], for new nodes on side 0 or 1 of a bipartite model. In a directed
    /// one, side 0 makes sending rows from out-links, and side 1 receiving rows from in-links.
    pub fn place_on_side(
        &self,
        side: u8,
        offsets: &[usize],
        neighbours: &[u32],
        out: &mut [f64],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let [own, partners] = self.axes_from(side)?;
        if let Some(before) = offsets.windows(2).position(|pair| pair[0] > pair[1]) {
            return Err(Error::DecreasingOffsets {
                position: before + 1,
            });
        }
        let used = neighbours.get(..offsets.last().copied().unwrap_or(0));
        let used = used.ok_or(Error::ShortBuffer)?;
        if let Some(position) = used.iter().position(|&node| node as usize >= self.nodes()) {
            return Err(Error::IndexOutOfRange { position });
        }
        if !used.iter().all(|&node| partners.has(node as usize)) {
            return Err(Error::InvalidArgument(
                c"a new node is linked to a node of its own side",
            ));
        }
        let out = table(out, offsets.len().saturating_sub(1), self.rank())?;
        if out.is_empty() || own.len.min(partners.len) == 0 {
            out.fill(0.0);
            return Ok(());
        }
        let (ws, nodes, threads) = (&mut ws.scope(), self.nodes(), ctx.threads());
        let coreset = &Coreset::new(own, CORESET, ws)?;
        let partners = &Partners {
            axis: partners,
            coreset: match self.kind() {
                Kind::Undirected => coreset,
                _ => &Coreset::new(partners, CORESET, ws)?,
            },
            averages: Averages::new(partners, &ctx.part(0.0, 0.1), ws)?,
        };
        let density = partners.averages.degree(mean_row(own, ws)?);
        let posterior = Posterior::new(coreset, partners, density, &ctx.part(0.1, 0.2), ws)?;
        let least_squares = LeastSquares::new(coreset, partners, ws)?;
        let room = Scratch::take(nodes, coreset.len(), threads, ws)?;
        let sets = (room.lists.chunks_mut(nodes)).zip(room.marks.chunks_mut(nodes));
        let kernel = ctx.kernel();
        ctx.part(0.2, 1.0).for_each_with(
            room.scores.chunks_mut(coreset.len()).zip(sets),
            out.chunks_mut(self.rank()).zip(offsets.windows(2)),
            |(scores, (list, marks)), (row, span)| {
                let links = sorted_set(&neighbours[span[0]..span[1]], list, marks);
                kernel.run(
                    #[inline(always)]
                    || {
                        let likeliest = posterior.mean(links, scores, row);
                        least_squares.adjust(row, likeliest, links);
                    },
                );
            },
        )
    }
}

/// The distinct `nodes` in order, at the front of `list`. `marks` is zero before and after.
fn sorted_set<'l>(nodes: &[u32], list: &'l mut [u32], marks: &mut [u8]) -> &'l [u32] {
    let mut len = 0;
    for &node in nodes {
        if core::mem::replace(&mut marks[node as usize], 1) == 0 {
            list[len] = node;
            len += 1;
        }
    }
    nodes.iter().for_each(|&node| marks[node as usize] = 0);
    list[..len].sort_unstable();
    &list[..len]
}
