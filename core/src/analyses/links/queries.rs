//! What a trained predictor is asked: given pairs' probabilities, and the likeliest pairs.

use super::LinkPredictor;
use super::candidates::{self, Wanted};
use super::evidence::{Evidence, MODEL};
use super::pair::Tagged;
use crate::numeric::kernels::record;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Kind, Link, NetworkShape, Workspace};

/// Log odds are kept within these, so that a probability is neither 0 nor 1.
const LOG_ODDS: (f32, f32) = (-200.0, 30.0);

record! {
    /// A link, in the order of a list of results.
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct Ranked {
        /// The place of the node that asked.
        asker: u32,
        /// The log odds, as [`falling`] gives them.
        order: u32,
        from: u32,
        to: u32,
    }
}

fn scoring_need(shape: NetworkShape, pairs: usize, threads: usize) -> Need {
    Evidence::describing_need(shape, threads.max(1))
        .of::<Tagged>(pairs)
        .of::<f32>(pairs)
}

fn search_bytes(
    shape: NetworkShape,
    sources: usize,
    results: usize,
    threads: usize,
) -> Result<usize, Error> {
    shape.graph().checked()?;
    let pairs = candidates::most(shape, sources, shape.edges.saturating_mul(2), results);
    let searching = candidates::Room::need(shape.nodes, threads.max(1)).of::<u8>(shape.nodes);
    searching
        .and(scoring_need(shape, pairs, threads))
        .of::<Ranked>(pairs)
        .bytes()
}

fn probability(log_odds: f32) -> f64 {
    1.0 / (1.0 + libm::exp(-f64::from(log_odds)))
}

impl LinkPredictor<'_> {
    /// The bytes that [`LinkPredictor::score`] needs for so many pairs.
    pub fn score_workspace(
        shape: NetworkShape,
        pairs: usize,
        threads: usize,
    ) -> Result<usize, Error> {
        shape.graph().checked()?;
        scoring_need(shape, pairs, threads).bytes()
    }

    /// Sets `out[k]` to the probability that the pair `from[k]`, `to[k]` is a hidden edge. For an
    /// unobserved pair that is the probability of an edge. It lies strictly between 0 and 1, except that
    /// an edge of the network has 1, and a pair that cannot be linked has 0.
    pub fn score(
        &self,
        from: &[u32],
        to: &[u32],
        out: &mut [f64],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        if to.len() != from.len() || out.len() < from.len() {
            return Err(Error::ShortBuffer);
        }
        let (network, ws) = (&self.evidence.network, &mut ws.scope());
        let (pairs, mut open) = (ws.take::<Tagged>(from.len())?, 0);
        for (position, (&from, &to)) in from.iter().zip(to).enumerate() {
            let (from, to) = (from as usize, to as usize);
            if from.max(to) >= network.nodes() {
                return Err(Error::IndexOutOfRange { position });
            }
            let is_edge = network.has_edge(from, to);
            out[position] = f64::from(is_edge);
            if network.kind.allows(from, to) && !is_edge {
                pairs[open] = self.evidence.pair(from, to).tagged(position as u64);
                open += 1;
            }
        }
        let pairs = &mut pairs[..open];
        pairs.sort_unstable();
        for (pair, &log_odds) in pairs.iter().zip(self.log_odds(pairs, ctx, ws)?) {
            out[pair.tag as usize] = probability(log_odds);
        }
        Ok(())
    }

    /// The bytes that [`LinkPredictor::top`] needs for `count` links.
    pub fn top_workspace(
        shape: NetworkShape,
        count: usize,
        threads: usize,
    ) -> Result<usize, Error> {
        search_bytes(shape, shape.nodes, count, threads)
    }

    /// Fills `out` with the likeliest pairs that are not edges, and returns how many there are. The
    /// likeliest comes first, and ties go by `from`, then by `to`. A link is from its sender, or from
    /// its node of side 0, or else from its lower node.
    ///
    /// Up to about 250 nodes every pair is scored. Above that, a shortlist is: each node's best
    /// partners by the model, by common neighbours and by paths of three edges.
    pub fn top(&self, out: &mut [Link], ctx: &Context, ws: &mut Workspace) -> Result<usize, Error> {
        self.search(Wanted::Overall(out.len()), out, ctx, &mut ws.scope())
    }

    /// The bytes that [`LinkPredictor::top_of`] needs for `count` links of each of so many nodes.
    pub fn top_of_workspace(
        shape: NetworkShape,
        nodes: usize,
        count: usize,
        threads: usize,
    ) -> Result<usize, Error> {
        search_bytes(shape, nodes, count.saturating_mul(nodes), threads)
    }

    /// As [`LinkPredictor::top`], for the `count` likeliest links from each of `nodes` in turn, or as
    /// many as it lacks. No node may be listed twice. `out` has room for `count` links of each.
    pub fn top_of(
        &self,
        nodes: &[u32],
        count: usize,
        out: &mut [Link],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<usize, Error> {
        if out.len() < count.saturating_mul(nodes.len()) {
            return Err(Error::ShortBuffer);
        }
        let ws = &mut ws.scope();
        let listed = ws.filled(self.evidence.network.nodes(), 0u8)?;
        for (position, &node) in nodes.iter().enumerate() {
            let listed = listed
                .get_mut(node as usize)
                .ok_or(Error::IndexOutOfRange { position })?;
            if core::mem::replace(listed, 1) == 1 {
                return Err(Error::InvalidArgument(c"a node is listed twice"));
            }
        }
        self.search(Wanted::OfNodes(nodes, count), out, ctx, ws)
    }

    fn search(
        &self,
        wanted: Wanted,
        out: &mut [Link],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<usize, Error> {
        let pairs = candidates::shortlist(&self.evidence, wanted, &ctx.part(0.0, 0.5), ws)?;
        let log_odds = self.log_odds(pairs, &ctx.part(0.5, 1.0), ws)?;
        let ranking = ws.take::<Ranked>(pairs.len())?;
        for ((ranked, tagged), &log_odds) in ranking.iter_mut().zip(&*pairs).zip(log_odds) {
            let (from, to) = tagged.pair.ends();
            let is_reversed = match wanted {
                Wanted::Overall(_) => self.evidence.network.kind == Kind::Undirected && from > to,
                Wanted::OfNodes(nodes, _) => nodes[tagged.tag as usize] as usize != from,
            };
            let (from, to) = if is_reversed { (to, from) } else { (from, to) };
            *ranked = Ranked {
                asker: tagged.tag as u32,
                order: falling(log_odds.to_bits()),
                from: from as u32,
                to: to as u32,
            };
        }
        let (Wanted::Overall(count) | Wanted::OfNodes(_, count)) = wanted;
        if matches!(wanted, Wanted::OfNodes(..)) {
            ranking.sort_unstable_by_key(|ranked| ranked.asker);
        }
        let mut found = 0;
        for own in ranking.chunk_by_mut(|a, b| a.asker == b.asker) {
            let count = count.min(own.len());
            if count < own.len() {
                own.select_nth_unstable(count);
            }
            own[..count].sort_unstable();
            for ranked in &own[..count] {
                out[found] = Link {
                    from: ranked.from,
                    to: ranked.to,
                    probability: probability(f32::from_bits(falling(ranked.order))),
                };
                found += 1;
            }
        }
        Ok(found)
    }

    fn log_odds<'s>(
        &self,
        pairs: &[Tagged],
        ctx: &Context,
        ws: &mut Workspace<'s>,
    ) -> Result<&'s [f32], Error> {
        let log_odds = ws.take::<f32>(pairs.len())?;
        // An edge at an unobserved pair is hidden for certain, and elsewhere only by the hidden share.
        let (network, unobserved) = (&self.network, -libm::logf(self.evidence.hidden_share));
        self.evidence.describe(
            pairs,
            log_odds,
            #[inline(always)]
            |tagged, features, _| {
                let (from, to) = tagged.pair.ends();
                let shift = if network.is_observed(from, to) {
                    0.0
                } else {
                    unobserved
                };
                // An absent node has no walks, which says nothing against its links.
                let log_odds = match [from, to].map(|node| self.evidence.network.is_absent(node)) {
                    [false, false] => self.committee.log_odds(features),
                    _ => features[0].0[MODEL],
                };
                (log_odds + shift).clamp(LOG_ODDS.0, LOG_ODDS.1)
            },
            ctx,
            ws,
        )?;
        Ok(log_odds)
    }
}

/// Turns a float's bits into a number that falls as the float rises, and back.
fn falling(bits: u32) -> u32 {
    if bits >> 31 == 0 {
        bits ^ u32::MAX >> 1
    } else {
        bits
    }
}
