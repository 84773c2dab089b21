//! Blocks of nodes that link alike. The model gives the first blocks and bounds their number; a
//! block model of the links moves nodes and merges blocks. `docs/communities.md` has the method.

mod adequacy;
mod arcs;
mod merge;
mod partition;
mod result;
mod start;
mod sweep;

pub use result::Communities;

use crate::model::fitted::check_sizes;
use crate::{Context, Error, Model, Network, RANK_LIMIT, Workspace};
use arcs::Arcs;
use core::array;
use partition::Partition;
use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

/// The start has this many blocks for each that can remain. A merge mends a community that
/// k-means cut in two, and nothing would mend two that it joined.
const SURPLUS: usize = 2;
/// One block in so many is merged away before the nodes may move again.
const MERGED_AT_ONCE: usize = 3;
/// The final sweeps visit about so many edges together, within these bounds on their number.
const VISITS: usize = 1 << 27;
const SWEEPS: (usize, usize) = (16, 128);
/// Between merges there is one sweep for so many final ones.
const BRIEFER: usize = 8;
/// Where the start and the merging end, as shares of the progress.
const STAGES: [f64; 2] = [0.1, 0.5];

/// The most blocks at any time.
fn most_blocks(rank: usize, count: Option<usize>) -> usize {
    (SURPLUS * rank.max(count.unwrap_or(1)).min(RANK_LIMIT)).min(RANK_LIMIT)
}

impl<'w> Communities<'w> {
    /// The bytes that [`Communities::new`] needs for a model of these nodes and this rank.
    pub fn workspace(
        nodes: usize,
        rank: usize,
        count: Option<usize>,
        _threads: usize,
    ) -> Result<usize, Error> {
        check_sizes(nodes, rank)?;
        if count.is_some_and(|count| !(1..=RANK_LIMIT).contains(&count)) {
            let cause = c"the number of communities must be from 1 to 256";
            return Err(Error::InvalidArgument(cause));
        }
        let most = most_blocks(rank, count);
        let found = count.unwrap_or(most);
        let last = sweep::Rates::need(most).or(result::Room::need(nodes, found));
        let steps = start::need(nodes, rank, most).or(merge::Table::need(most));
        let kept = Partition::need(nodes, most).of::<[f32; 2]>(nodes);
        kept.and(steps.or(last.table::<f64>(nodes, found))).bytes()
    }

    /// Finds the communities of the `network` that `model` was fitted to. There are `count` of
    /// them, on both sides together, or else as many as the links bear out.
    pub fn new(
        network: &Network,
        model: &Model,
        count: Option<usize>,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        Self::workspace(model.nodes(), model.rank(), count, 1)?;
        model.check_network(network)?;
        let (nodes, arcs) = (model.nodes(), &Arcs::new(network, ws)?);
        let most = most_blocks(model.rank(), count);
        let mut partition = Partition::take(nodes, most, ws)?;
        check_count(arcs, count)?;
        if network.edges() == 0 {
            one_for_each_side(&mut partition, arcs);
            let sums = ws.filled(nodes * partition.count, 0.0)?;
            return result::describe(&partition, sums, (model, arcs), ws);
        }

        let (bounds, starting) = ((count.unwrap_or(1), most), ctx.part(0.0, STAGES[0]));
        start::blocks(&mut partition, (model, arcs), bounds, &starting, ws)?;
        let rng = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let sweeps = (VISITS / network.edges()).clamp(SWEEPS.0, SWEEPS.1);
        let mut done = STAGES[0];
        while partition.count > arcs.sides().into() {
            let next = done + (STAGES[1] - done) / MERGED_AT_ONCE as f64;
            let (brief, sweeping) = ((sweeps / BRIEFER, &mut [][..]), ctx.part(done, next));
            sweep::run(&mut partition, arcs, brief, rng, &sweeping, ws)?;
            done = next;
            let bounds = (count, model.rank());
            let mut merges = merge::plan(&partition, arcs, bounds, &ctx.part(done, done), ws)?;
            if merges.is_empty() {
                break;
            }
            merges.truncate((partition.count / MERGED_AT_ONCE).max(1));
            let mut names: [u8; RANK_LIMIT] = array::from_fn(|block| block as u8);
            for merge in merges.iter().rev() {
                names[usize::from(merge.gone)] = names[usize::from(merge.kept)];
            }
            partition.rename(arcs, |label| names[usize::from(label)]);
        }

        let sums = ws.filled(nodes.saturating_mul(partition.count), 0.0)?;
        if partition.count > arcs.sides().into() {
            let sweeping = ctx.part(STAGES[1], 1.0);
            sweep::run(&mut partition, arcs, (sweeps, sums), rng, &sweeping, ws)?;
        }
        result::describe(&partition, sums, (model, arcs), ws)
    }

    /// The number of communities.
    pub fn count(&self) -> usize {
        self.sizes.len()
    }
}

fn check_count(arcs: &Arcs, count: Option<usize>) -> Result<(), Error> {
    let sides = usize::from(arcs.sides());
    let cause = match count {
        Some(count) if count < sides => {
            c"a bipartite network has at least 2 communities, since their number covers both sides"
        }
        Some(count) if count > arcs.linked().count().max(sides) => {
            c"there cannot be more communities than nodes that have a link"
        }
        _ => return Ok(()),
    };
    Err(Error::InvalidArgument(cause))
}

/// The blocks of a network without links.
fn one_for_each_side(partition: &mut Partition, arcs: &Arcs) {
    for side in 0..arcs.sides() {
        if (0..partition.labels.len()).any(|node| arcs.side(node) == side) {
            partition.sides[partition.count] = side;
            partition.count += 1;
        }
    }
}
