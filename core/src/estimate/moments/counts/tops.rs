//! The cycles of up to 5 edges that are charged to each node.
//!
//! A cycle is charged to its last node: by number in a bit matrix, by degree in lists. The kernels
//! sum the wedges below that top, and the closed walks among them that are no cycles are taken
//! off here.

use super::rows::{Rows, workers};
use super::{CLOSED_FORM_RANK, lists};
use crate::data::graph::{BitMatrix, Csr, Storage};
use crate::numeric::kernels::common::{LANES, Lanes};
use crate::numeric::kernels::ranked::ListWedges;
use crate::numeric::kernels::wedges::{
    BitWedges, Count, MAX_NODES, NODES_FOR_BYTES, WedgeSums, for_each_bit,
};
use crate::numeric::runtime::{Need, room};
use crate::{Context, Error, Graph, Shape, Workspace};

/// The 3-, 4- and 5-cycles that are charged to one node.
type Share = [i128; CLOSED_FORM_RANK];
/// A share as a sample reads it.
pub(super) type Rounded = [f64; CLOSED_FORM_RANK];
/// One thread's sum of shares, padded to a cache line of its own.
type ShareSum = [i128; 4];

room! {
    /// A [`Tally`] for each worker, with triangles for so many nodes.
    struct Tallies<'w>(nodes: usize, threads: usize) {
        tallies: [u64; workers(threads), nodes + 1] = 0,
        sums: [ShareSum; workers(threads)] = [0; 4],
    }
}

pub(super) fn need(shape: Shape, threads: usize) -> Need {
    let (nodes, workers) = (shape.nodes, workers(threads));
    let lists = lists::Ranked::need(nodes, shape.sparse_edges());
    let mut storage = lists.table::<u32>(workers, 2 * nodes + 1);
    if shape.is_packed() {
        let len = match nodes {
            ..=NODES_FOR_BYTES => BitWedges::<u8>::scratch_len(nodes),
            _ => BitWedges::<u32>::scratch_len(nodes),
        };
        storage = storage.or(Need::new().table::<Lanes>(workers, len));
    }
    storage.and(Tallies::need(nodes, threads))
}

/// Sums over the earlier neighbours `a` of a top.
#[derive(Default)]
struct Corners {
    count: usize,
    /// Σ w(a): twice the top's triangles.
    wedges: u64,
    /// Σ w(a) · degree(a).
    tailed: u128,
}

impl Corners {
    #[inline(always)]
    fn add(&mut self, wedges: u32, degree: usize) {
        self.count += 1;
        self.wedges += u64::from(wedges);
        self.tailed += u128::from(u64::from(wedges) * degree as u64);
    }

    /// Two wedges and an edge close a 5-cycle unless they are a triangle with a tail. A tail that
    /// ends at a later node is taken off at the triangle's top, where it is cheap to count.
    fn share(&self, sums: WedgeSums, top_degree: usize) -> Share {
        let triangles = i128::from(self.wedges / 2);
        let later = (top_degree - self.count) as i128;
        let tailed = self.tailed as i128 + triangles * (later - 3);
        [triangles, sums.pairs as i128, sums.joined as i128 - tailed]
    }
}

/// What one thread has counted.
struct Tally<'t> {
    /// At each node, if they are wanted.
    triangles: &'t mut [u64],
    cycles: &'t mut ShareSum,
}

impl Tally<'_> {
    #[inline(always)]
    fn add(&mut self, node: usize, triangles: u64, weight: u32) {
        if let Some(count) = self.triangles.get_mut(node) {
            *count = count.saturating_add(triangles.saturating_mul(weight.into()));
        }
    }

    #[inline(always)]
    fn charge(&mut self, share: Share, slot: Option<&mut Rounded>) {
        (self.cycles.iter_mut().zip(share)).for_each(|(sum, share)| *sum += share);
        if let Some(slot) = slot {
            *slot = share.map(|count| count as f64);
        }
    }
}

/// One visit to each of some rows.
#[derive(Clone, Copy)]
pub(super) struct Pass<'p> {
    pub(super) rows: &'p Rows<'p>,
    /// Whether to count the 5-cycles.
    pub(super) with_joined: bool,
}

impl Pass<'_> {
    /// Fills a share for each row and the triangles at each node, unless their arrays are empty.
    /// Returns the exact sum of the shares.
    pub(super) fn run(
        self,
        graph: &Graph,
        shares: &mut [Rounded],
        triangles: &mut [f64],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Share, Error> {
        let (ws, len) = (&mut ws.scope(), triangles.len());
        let Tallies { tallies, sums } = Tallies::take(len, ctx.threads(), ws)?;
        let each = tallies.chunks_exact_mut(len + 1).zip(&mut *sums);
        let each = each.map(|(triangles, cycles)| Tally {
            triangles: &mut triangles[..len],
            cycles,
        });
        let places = match graph.storage() {
            Storage::Packed(bits) if bits.nodes <= NODES_FOR_BYTES => {
                self.over_bits::<u8>(bits, graph.degrees(), shares, each, ctx, ws)?;
                None
            }
            Storage::Packed(bits) => {
                self.over_bits::<u32>(bits, graph.degrees(), shares, each, ctx, ws)?;
                None
            }
            Storage::Sparse(lists) => {
                Some(self.over_lists(lists, graph.degrees(), shares, each, ctx, ws)?)
            }
        };
        for (node, count) in triangles.iter_mut().enumerate() {
            let place = places.map_or(node, |places| places[node] as usize);
            let parts = tallies.chunks_exact(len + 1).map(|tally| tally[place]);
            *count = match parts.fold(0, u64::saturating_add) {
                u64::MAX => return Err(Error::CountOverflow),
                sum => sum as f64,
            };
        }
        Ok(core::array::from_fn(|k| {
            sums.iter().map(|sum| sum[k]).sum()
        }))
    }

    fn over_bits<'t, C: Count>(
        self,
        bits: BitMatrix,
        degrees: &[u32],
        shares: &mut [Rounded],
        tallies: impl Iterator<Item = Tally<'t>> + Send,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        if bits.nodes >= MAX_NODES {
            return Err(Error::CountOverflow);
        }
        let (len, kernel) = (BitWedges::<C>::scratch_len(bits.nodes), ctx.kernel());
        let scratches = ws
            .take(len.saturating_mul(workers(ctx.threads())))?
            .chunks_exact_mut(len);
        let mut shares = shares.chunks_mut(LANES).rev();
        let blocks = self.rows.nodes.chunks(LANES).enumerate().rev();
        // Late rows cost most, so they go first and the threads end together.
        ctx.for_each_with(
            scratches.map(BitWedges::<C>::new).zip(tallies),
            blocks.map(|block| (block, shares.next().unwrap_or_default())),
            |(wedges, tally), ((block, tops), shares)| {
                kernel.run(
                    #[inline(always)]
                    || {
                        let sums = &mut [WedgeSums::default(); LANES];
                        wedges.add_sums(kernel, |x| bits.row(x), tops, self.with_joined, sums);
                        for (lane, &top) in tops.iter().enumerate() {
                            let (top, mut corners) = (top as usize, Corners::default());
                            let weight = self.rows.weight(LANES * block + lane);
                            for_each_bit(bits.row(top), 0..bits.stride, top, |a| {
                                let count: u32 = wedges.counts[a][lane].into();
                                corners.add(count, degrees[a] as usize);
                                tally.add(a, count.into(), weight);
                            });
                            tally.add(top, corners.wedges / 2, weight);
                            tally.charge(
                                corners.share(sums[lane], degrees[top] as usize),
                                shares.get_mut(lane),
                            );
                        }
                    },
                )
            },
        )
    }

    /// Returns each node's place in the order of degrees, by which the tallies are kept.
    fn over_lists<'t, 'w>(
        self,
        lists: Csr,
        degrees: &[u32],
        shares: &mut [Rounded],
        tallies: impl Iterator<Item = Tally<'t>> + Send,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<&'w [u32], Error> {
        let (nodes, per_task) = (degrees.len(), self.rows.per_task());
        let (ranked, places) = lists::ranked(lists, degrees, &ctx.part(0.0, 0.1), ws)?;
        let scratches = ws.take::<u32>((2 * nodes + 1).saturating_mul(workers(ctx.threads())))?;
        let scratches = scratches.chunks_exact_mut(2 * nodes + 1).map(|scratch| {
            let (counts, reached) = scratch.split_at_mut(nodes);
            counts.fill(0);
            ListWedges { counts, reached }
        });
        let mut shares = shares.chunks_mut(per_task);
        let tasks = self.rows.nodes.chunks(per_task);
        let tasks = tasks.map(|tops| (tops, shares.next().unwrap_or_default()));
        // When every node is counted, taking them by falling degree reads the lists in sequence.
        let whole = self.rows.nodes.len() == nodes;
        ctx.part(0.1, 1.0).for_each_with(
            scratches.zip(tallies),
            tasks.enumerate(),
            |(wedges, tally), (task, (tops, shares))| {
                for (at, &top) in (per_task * task..).zip(tops) {
                    let top = if whole {
                        nodes - 1 - at
                    } else {
                        places[top as usize] as usize
                    };
                    let (top, weight) = (top as u32, self.rows.weight(at));
                    let share = wedges.sums(ranked, top, self.with_joined, |sums, counts| {
                        let mut corners = Corners::default();
                        for &a in ranked.around(top).0 {
                            corners.add(counts[a as usize], ranked.degree(a));
                            tally.add(a as usize, counts[a as usize].into(), weight);
                        }
                        tally.add(top as usize, corners.wedges / 2, weight);
                        corners.share(sums, ranked.degree(top))
                    });
                    tally.charge(share, shares.get_mut(at % per_task));
                }
            },
        )?;
        Ok(places)
    }
}
