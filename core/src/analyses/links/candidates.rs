//! Shortlists the pairs that are worth scoring.
//!
//! A node proposes its best partners by the model, by walks of two edges and by walks of three.

use super::evidence::Evidence;
use super::pair::{Pair, Tagged};
use super::paths::{Spread, Spreads, prefetch_rows};
use crate::numeric::runtime::room;
use crate::{Context, Error, Kind, NetworkShape, Workspace};
use core::cmp::Reverse;
use core::mem;

/// The ways in which a node proposes, beside all of its unobserved pairs.
const WAYS: usize = 3;

#[derive(Clone, Copy)]
enum Way {
    Model,
    TwoSteps,
    ThreeSteps,
    Unobserved,
}

/// The proposals of each way: so many in any search, and so many more for each result.
const PROPOSALS: usize = 60_000;
const PROPOSALS_PER_RESULT: usize = 4;
/// A node with more neighbours lacks more of them. It proposes one more for each so many.
const NEIGHBOURS_PER_PROPOSAL: usize = 8;
/// The pairs that the model looks at, of the nodes with the highest degrees: so many, and more for each edge.
const MODEL_PAIRS: usize = 1 << 21;
const MODEL_PAIRS_PER_EDGE: usize = 8;
/// A large network proposes far more than that. Of each way's best, so many times as many are scored.
const MOST_BUDGETS: usize = 4;
/// Walks of three edges go on from a few of the nodes that two edges reach best: so many for all
/// sources together, within these limits for each.
const RELAYS: usize = 1 << 21;
const FEWEST_RELAYS: usize = 8;
const MOST_RELAYS: usize = 32;
/// They take at most this many steps for each neighbour of their start.
const RELAYED_STEPS: usize = 256;
const SOURCES_PER_TASK: usize = 64;
/// Marks a place in the list that no proposal took.
const NO_PAIR: Tagged = Pair { code: u64::MAX }.tagged(u64::MAX);

/// Whose links are wanted.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    /// So many of the whole network.
    Overall(usize),
    /// So many of each of these nodes.
    OfNodes(&'a [u32], usize),
}

/// The most pairs in a shortlist for `results` links, which `sources` nodes with `ends` neighbours propose.
pub(super) fn most(shape: NetworkShape, sources: usize, ends: usize, results: usize) -> usize {
    let possible = sources.saturating_mul(shape.nodes);
    let each_way = budget(results)
        .saturating_add(sources)
        .saturating_add(ends / NEIGHBOURS_PER_PROPOSAL);
    each_way
        .min(possible)
        .saturating_mul(WAYS)
        .saturating_add(shape.unobserved.saturating_mul(2))
}

fn budget(results: usize) -> usize {
    results
        .saturating_mul(PROPOSALS_PER_RESULT)
        .saturating_add(PROPOSALS)
}

room! {
    /// The scratch of [`shortlist`], beside its [`most`] results.
    pub(super) struct Room<'w>(nodes: usize, threads: usize) {
        offers: [u64; threads, nodes + 1],
        sums: [f32; threads, nodes + 1],
    } + Spreads::need(nodes, threads).of::<u32>(nodes);
}

/// Pairs without an edge, sorted and without repeats. For given nodes, a pair's tag is the place of its
/// node in their list, which must have no repeats. There are enough for the results, unless the network lacks them.
pub(super) fn shortlist<'w>(
    evidence: &Evidence,
    wanted: Wanted,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<&'w mut [Tagged], Error> {
    let nodes = evidence.skeleton.nodes();
    let ranked = ws.take::<u32>(nodes)?;
    let search = Search::new(evidence, wanted, ranked);
    let room = |places: core::ops::Range<usize>| {
        places
            .map(|place| search.room(search.source(place)))
            .sum::<usize>()
    };
    let pairs = ws.filled(room(0..search.sources), NO_PAIR)?;

    let ws = &mut ws.scope();
    let Room { offers, sums } = Room::take(nodes, ctx.threads(), ws)?;
    let scratches = Spread::for_threads(&evidence.paths, ctx.threads(), ws)?
        .zip(offers.chunks_mut(nodes + 1).zip(sums.chunks_mut(nodes + 1)))
        .map(|(spread, (offers, sums))| {
            sums.fill(0.0);
            Scratch {
                spread,
                offers,
                sums,
            }
        });
    let mut rest = &mut *pairs;
    let tasks = (0..search.sources).step_by(SOURCES_PER_TASK).map(|first| {
        let places = first..search.sources.min(first + SOURCES_PER_TASK);
        let own;
        (own, rest) = mem::take(&mut rest).split_at_mut(room(places.clone()));
        (places, own)
    });
    let kernel = ctx.kernel();
    ctx.for_each_with(scratches, tasks, |scratch, (places, out)| {
        let mut out = out.iter_mut();
        for place in places {
            let source = search.source(place);
            let propose = |way: Way, offer: u64| {
                let tag = match wanted {
                    Wanted::Overall(_) => (way as u64) << 32 | offer >> 32,
                    Wanted::OfNodes(..) => place as u64,
                };
                if let Some(slot) = out.next() {
                    *slot = evidence.pair(source, offer as u32 as usize).tagged(tag);
                }
            };
            kernel.run(
                #[inline(always)]
                || search.propose(source, scratch, propose),
            );
        }
    })?;
    let mut listed = keep_if(pairs, |_, pair| *pair != NO_PAIR);
    if let Wanted::Overall(count) = wanted {
        listed = best_of_each_way(listed, budget(count).saturating_mul(MOST_BUDGETS));
    }
    listed.sort_unstable();
    Ok(keep_if(listed, |last, pair| last != Some(pair)))
}

/// Keeps so many proposals of each way, by the way and the score in their tags, which it clears.
fn best_of_each_way(proposals: &mut [Tagged], most: usize) -> &mut [Tagged] {
    let way = |proposal: &Tagged| (proposal.tag >> 32) as usize;
    proposals.sort_unstable_by_key(way);
    for own in proposals.chunk_by_mut(|a, b| way(a) == way(b)) {
        if way(&own[0]) < WAYS && own.len() > most {
            own.select_nth_unstable_by_key(most, |one| (one.tag, one.pair));
            own[most..].fill(NO_PAIR);
        }
    }
    let kept = keep_if(proposals, |_, proposal| *proposal != NO_PAIR);
    kept.iter_mut().for_each(|proposal| proposal.tag = 0);
    kept
}

/// Moves to the front the pairs that pass a test, which also sees the last one that did.
fn keep_if(pairs: &mut [Tagged], test: impl Fn(Option<&Tagged>, &Tagged) -> bool) -> &mut [Tagged] {
    let mut kept = 0;
    for at in 0..pairs.len() {
        if test(pairs[..kept].last(), &pairs[at]) {
            pairs[kept] = pairs[at];
            kept += 1;
        }
    }
    &mut pairs[..kept]
}

struct Scratch<'s> {
    spread: Spread<'s>,
    offers: &'s mut [u64],
    /// Zero between uses.
    sums: &'s mut [f32],
}

/// A score that is not negative and its node, as a number that sorts the best first.
#[inline(always)]
fn offer(score: f32, node: u32) -> u64 {
    u64::from(!score.to_bits()) << 32 | u64::from(node)
}

fn best(offers: &mut [u64], count: usize) -> impl Iterator<Item = u64> {
    if count < offers.len() {
        offers.select_nth_unstable(count);
    }
    offers.iter().take(count).copied()
}

#[inline(always)]
fn list(room: &mut [u64], offers: impl Iterator<Item = u64>) -> &mut [u64] {
    let mut count = 0;
    for (place, offer) in room.iter_mut().zip(offers) {
        (*place, count) = (offer, count + 1);
    }
    &mut room[..count]
}

struct Search<'a> {
    evidence: &'a Evidence<'a>,
    wanted: Wanted<'a>,
    sources: usize,
    /// The nodes of each side, or all of them, from the highest degree down.
    sides: [&'a [u32]; 2],
    /// What every source proposes in each way, if it can.
    least_quota: usize,
    model_pairs: usize,
    relays: usize,
}

impl<'a> Search<'a> {
    fn new(evidence: &'a Evidence, wanted: Wanted<'a>, ranked: &'a mut [u32]) -> Self {
        let (sources, results) = match wanted {
            Wanted::Overall(count) => (ranked.len(), count),
            Wanted::OfNodes(nodes, count) => (nodes.len(), count.saturating_mul(nodes.len())),
        };
        (0..)
            .zip(&mut *ranked)
            .for_each(|(node, place)| *place = node);
        let side = |node: u32| side(evidence, node as usize);
        ranked.sort_unstable_by_key(|&node| {
            (
                side(node),
                Reverse(evidence.degrees(0, node as usize)[1]),
                node,
            )
        });
        let nodes = ranked.len();
        let sides = ranked.split_at(ranked.partition_point(|&node| side(node) == 0));
        let model_pairs = MODEL_PAIRS
            .saturating_add(MODEL_PAIRS_PER_EDGE.saturating_mul(evidence.network.graph.edges()));
        let mut search = Self {
            evidence,
            wanted,
            sources,
            sides: sides.into(),
            least_quota: 0,
            model_pairs: model_pairs / sources.max(1),
            relays: (RELAYS / sources.max(1)).clamp(FEWEST_RELAYS, MOST_RELAYS),
        };
        // The least quota that uses the budget, though some nodes have few partners left.
        let mut enough = nodes;
        while search.least_quota < enough {
            let quota = search.least_quota.midpoint(enough);
            let proposals =
                (0..sources).map(|place| search.open_pairs(search.source(place)).min(quota));
            if proposals.fold(0, usize::saturating_add) < budget(results) {
                search.least_quota = quota + 1;
            } else {
                enough = quota;
            }
        }
        search
    }

    fn source(&self, place: usize) -> usize {
        match self.wanted {
            Wanted::Overall(_) => place,
            Wanted::OfNodes(nodes, _) => nodes[place] as usize,
        }
    }

    fn partners(&self, source: usize) -> &'a [u32] {
        match self.evidence.network.kind {
            Kind::Bipartite(sides) => self.sides[usize::from(1 - sides[source])],
            _ => self.sides[0],
        }
    }

    fn open_pairs(&self, source: usize) -> usize {
        let own = usize::from(!matches!(self.evidence.network.kind, Kind::Bipartite(_)));
        self.partners(source).len() - own - self.evidence.degrees(source, source)[0] as usize
    }

    fn quota(&self, source: usize) -> usize {
        let more = self.evidence.skeleton.degree(source) / NEIGHBOURS_PER_PROPOSAL;
        (self.least_quota + more).min(self.open_pairs(source))
    }

    fn room(&self, source: usize) -> usize {
        let unobserved = self
            .evidence
            .network
            .unobserved
            .map_or(0, |pairs| pairs.degrees()[source]);
        WAYS * self.quota(source) + unobserved as usize
    }

    #[inline(always)]
    fn propose(&self, source: usize, scratch: &mut Scratch, mut propose: impl FnMut(Way, u64)) {
        let Evidence {
            network,
            model,
            skeleton,
            ..
        } = self.evidence;
        let Scratch {
            spread,
            offers,
            sums,
        } = scratch;
        spread.start_from(source, skeleton);
        let quota = self.quota(source);
        let is_open = |node: &&u32| {
            let node = **node as usize;
            network.kind.allows(source, node)
                && !(spread.is_neighbour(node)
                    && (network.kind != Kind::Directed || network.has_edge(source, node)))
        };

        let (mut looked, most) = (0, quota.max(self.model_pairs));
        for &node in self.partners(source).iter().filter(is_open).take(most) {
            offers[looked] = offer(
                model.probability(source, node as usize).unwrap_or(0.0) as f32,
                node,
            );
            looked += 1;
        }
        best(&mut offers[..looked], quota).for_each(|offer| propose(Way::Model, offer));
        if quota == self.open_pairs(source) {
            return;
        }

        // An arc's reverse counts as one more walk.
        let by_two = |&node: &u32| {
            offer(
                spread.two_steps(node as usize).0 + f32::from(spread.is_neighbour(node as usize)),
                node,
            )
        };
        best(
            list(offers, spread.reached().iter().filter(is_open).map(by_two)),
            quota,
        )
        .for_each(|offer| propose(Way::TwoSteps, offer));

        let onward = |node: usize| spread.two_steps(node).1 * spread.passage(node);
        let others = spread
            .reached()
            .iter()
            .filter(|&&node| node as usize != source);
        let mut relays = [source as u32; MOST_RELAYS];
        let chosen = best(
            list(
                offers,
                others.map(|&node| offer(onward(node as usize), node)),
            ),
            self.relays,
        );
        relays
            .iter_mut()
            .zip(chosen)
            .for_each(|(relay, offer)| *relay = offer as u32);
        let relays = &relays[..self.relays];
        prefetch_rows(relays, skeleton);
        let (mut steps, mut reached) = (RELAYED_STEPS * skeleton.degree(source), 0);
        for relay in relays.iter().map(|&relay| relay as usize) {
            let (weight, around) = (onward(relay), skeleton.lists.row(relay));
            if relay == source || weight == 0.0 || around.len() > steps {
                continue;
            }
            steps -= around.len();
            for &node in around {
                offers[reached] = node.into();
                reached += usize::from(sums[node as usize] == 0.0);
                sums[node as usize] += weight;
            }
        }
        let mut open = 0;
        for at in 0..reached {
            let node = offers[at] as u32;
            offers[open] = offer(mem::take(&mut sums[node as usize]), node);
            open += usize::from(is_open(&&node));
        }
        best(&mut offers[..open], quota).for_each(|offer| propose(Way::ThreeSteps, offer));

        if let Some(pairs) = network.unobserved {
            pairs.for_each_neighbour(source, |other| {
                propose(Way::Unobserved, (other - network.receiver(0)) as u64)
            });
        }
    }
}

fn side(evidence: &Evidence, node: usize) -> u8 {
    match evidence.network.kind {
        Kind::Bipartite(sides) => sides[node],
        _ => 0,
    }
}
