//! The pairs to learn from: edges that the predictor hides from itself, and a sample of absent pairs.

use super::evidence::{Evidence, MODEL, Settings};
use super::example::Example;
use super::hiding::{Hiding, lot};
use super::pair::Tagged;
use super::sampler::{Ends, Sampler};
use crate::numeric::runtime::Need;
use crate::{Context, Error, Graph, NetworkShape, Workspace};
use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The most edges that are expected to be hidden, in all rounds together.
const HIDDEN_EDGES: usize = 20_000;
/// Their number is random, and has this much room.
const MOST_HIDDEN: usize = HIDDEN_EDGES + HIDDEN_EDGES / 4;
/// The more a round hides, the less its network is like the caller's. So there are as many rounds
/// as this work allows, which is counted in edges, and of which a node takes as much as several.
const WORK: usize = 600_000;
const WORK_PER_NODE: usize = 8;
const MOST_ROUNDS: usize = 20;
const LARGEST_SHARE: f64 = 0.1;
/// The absent pairs that are drawn for each hidden edge, and the fewest in all.
const DRAWS_PER_EDGE: usize = 6;
const FEWEST_DRAWS: usize = 30_000;

/// The most examples from a network with so many edges.
pub(super) fn most(edges: usize) -> usize {
    edges.min(MOST_HIDDEN) + draws(edges)
}

fn draws(edges: usize) -> usize {
    (DRAWS_PER_EDGE * edges.min(HIDDEN_EDGES)).max(FEWEST_DRAWS)
}

/// The scratch of [`gather`], beside its [`most`] results.
pub(super) fn need(shape: NetworkShape, threads: usize) -> Result<Need, Error> {
    Ok(Graph::need(shape.graph())
        .and(Evidence::need(shape, threads)?)
        .and(Ends::need(shape.nodes))
        .and(Evidence::describing_need(shape, threads))
        .of::<Tagged>(most(shape.edges)))
}

/// Hides edges in rounds, none of them twice, and describes pairs by what is left. The examples
/// come in a random order.
pub(super) fn gather<'w>(
    settings: &Settings,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<&'w mut [Example], Error> {
    let (whole, seed) = (settings.whole, settings.seed);
    let edges = whole.graph.edges();
    let round_work = (WORK_PER_NODE.saturating_mul(whole.graph.nodes())).saturating_add(edges);
    let rounds = (WORK / round_work.max(1)).clamp(1, MOST_ROUNDS);
    let share = ((HIDDEN_EDGES as f64 / edges as f64).min(1.0) / rounds as f64).min(LARGEST_SHARE);
    let draws = draws((edges as f64 * share * rounds as f64) as usize).min(draws(edges)) / rounds;
    let hidden_share = settings.hidden_share;

    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
    let examples = ws.take::<Example>(most(edges))?;
    let (mut count, mut room) = (0, edges.min(MOST_HIDDEN));
    for fold in 0..if edges > 0 { rounds } else { 0 } {
        let ctx = &ctx.part(
            fold as f64 / rounds as f64,
            (fold + 1) as f64 / rounds as f64,
        );
        let ws = &mut ws.scope();
        let hiding = Hiding {
            seed: !seed,
            share,
            fold,
        };
        let rest = hiding.rest(whole, &ctx.part(0.0, 0.05), ws)?;
        // With the expected share in place of this one, a round's density would give away how many
        // edges it hid, and a small network's learner would trust that.
        let share = (edges - rest.graph.edges()) as f32 / edges as f32;
        if share == 0.0 {
            continue;
        }
        // An absent pair with probability p stands beside this many times p of the edges hidden here.
        let edges_per_chance = share * (1.0 - hidden_share) / hidden_share;
        let kept = rest.graph.edges().max(1) as f32 / edges as f32;
        let evidence = Evidence::new(&rest, kept, settings, &ctx.part(0.05, 0.8), ws)?;
        let sampler = Sampler::new(&evidence, draws, ws)?;

        let (pairs, mut listed) = (ws.take::<Tagged>(room + draws)?, 0);
        let mut list = |from, to, is_hidden: bool| {
            pairs[listed] = evidence.pair(from, to).tagged(is_hidden.into());
            listed += 1;
        };
        hiding.for_each_hidden(whole, |from, to| {
            if room > 0 {
                room -= 1;
                list(from, to, true);
            }
        });
        sampler.draw(rng, |from, to| {
            if whole.is_observed(from, to) && !whole.has_edge(from, to) {
                list(from, to, false);
            }
        });
        let pairs = &mut pairs[..listed];
        pairs.sort_unstable();
        evidence.describe(
            pairs,
            &mut examples[count..][..listed],
            |tagged, features, walks| {
                let (from, to) = tagged.pair.ends();
                let exposure = sampler.expected_draws(from, to, walks) / edges_per_chance;
                Example {
                    features: *features,
                    baseline: features[0].0[MODEL],
                    hidden: tagged.tag as f32,
                    exposure,
                    lot: lot(seed ^ 1 << 63, from, to) as f32,
                }
            },
            &ctx.part(0.8, 1.0),
            ws,
        )?;
        count += listed;
    }
    for at in 1..count {
        examples.swap(at, (rng.next_u64() % (at as u64 + 1)) as usize);
    }
    Ok(&mut examples[..count])
}
