//! The sums over the members from which the M-step sets each atom.

use super::atoms::{Atoms, Field};
use super::geometry::Geometry;
use super::members::Members;
use super::posterior::{Chances, Posterior};
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::linalg::{MOST_PANELS, Panels};
use crate::numeric::runtime::{Need, Totals, sum_need};
use crate::{Context, Error, Workspace};

/// What is summed for each column. Offsets are from the atom's old centre, which keeps digits.
#[derive(Clone, Copy)]
pub(super) enum Moment {
    Offset,
    OffsetSquare,
    /// The offset times that of the activity.
    OffsetCross,
    Pull,
    PullSquare,
}
const MOMENTS: usize = 5;

/// Which atoms a member counts for.
#[derive(Clone, Copy)]
pub(super) enum Assignment<'a> {
    /// One for each member.
    Labels(&'a [u16]),
    Posterior(&'a Posterior<'a>),
}

/// What is summed once for each atom.
pub(super) struct Counts {
    pub(super) mass: f32,
    /// The mean exposure, by which all other means are weighted.
    pub(super) exposure: f32,
    /// The mass, less what fitting the centre has used up.
    pub(super) freedom: f32,
    pub(super) span: f32,
    pub(super) purity: f32,
    /// The mean square of the offsets along the contrast.
    pub(super) contrast: f32,
}

pub(super) struct Tally<'w> {
    stride: usize,
    totals: &'w [Totals],
}

impl<'w> Tally<'w> {
    pub(super) fn need(nodes: usize, atoms: usize, panels: usize) -> Need {
        sum_need(nodes, atoms * (1 + MOMENTS * panels))
    }

    pub(super) fn new(
        positions: &Panels,
        geometry: &Geometry,
        members: &Members,
        atoms: &Atoms,
        assignment: Assignment,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (axes, mask) = (geometry.axes, geometry.axes.mask());
        let (panels, stride) = (axes.panels(), 1 + MOMENTS * axes.panels());
        let of_activity = Lanes::from_fn(|lane| f64::from(lane == 0));
        let totals = ctx.sum(
            members.len(),
            atoms.len() * stride,
            ws,
            #[inline(always)]
            |range, sums| {
                let [mut position, mut pull] = [[Lanes::ZERO; MOST_PANELS]; 2];
                let (position, pull) = (&mut position[..panels], &mut pull[..panels]);
                let chances = &mut Chances::new();
                for at in range {
                    let member = members.get(at);
                    let (scale, exposure) = (
                        geometry.scales[member.node],
                        geometry.exposures.at(member.node),
                    );
                    if exposure == 0.0 {
                        continue;
                    }
                    for (at, panel) in positions.panels()[..panels].iter().enumerate() {
                        position[at] = panel[member.node] * mask[at];
                        pull[at] = position[at] * axes.gains[at] * (scale * scale * exposure);
                    }
                    pull[0] += of_activity * geometry.activity_weights[member.node];
                    let mut add = {
                        #[inline(always)]
                        |atom: usize, chance: f32, _: f32| {
                            let (own, moments) = sums[atom * stride..][..stride].split_at_mut(1);
                            let weight = chance * member.weight;
                            let exposed = weight * exposure;
                            let square = add_moments(atoms, atom, position, pull, exposed, moments);
                            let span = weight * member.span;
                            own[0] +=
                                Vector([weight, chance * span, span, exposed * square, exposed])
                                    .resize();
                        }
                    };
                    match assignment {
                        Assignment::Labels(labels) => add(labels[at].into(), 1.0, 0.0),
                        Assignment::Posterior(posterior) => {
                            posterior.for_each_likely(position, exposure, chances, add)
                        }
                    }
                }
            },
        )?;
        Ok(Self { stride, totals })
    }

    pub(super) fn counts(&self, atom: usize) -> Counts {
        let [mass, own, span, contrast, exposed, ..] = self.totals[atom * self.stride];
        let [mass, exposed] = [mass, exposed].map(|sum| sum.max(f32::EPSILON.into()));
        Counts {
            mass: mass as f32,
            exposure: (exposed / mass) as f32,
            freedom: (mass - own / mass).max(0.0) as f32,
            span: (span / mass).max(1.0) as f32,
            purity: (own / span.max(f32::EPSILON.into())) as f32,
            contrast: (contrast / exposed) as f32,
        }
    }

    /// The mean of a moment over an atom's nodes, for sixteen columns.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn mean(&self, atom: usize, moment: Moment, panel: usize) -> Lanes {
        let totals = &self.totals[atom * self.stride..];
        let scale = 1.0 / totals[0][4].max(f32::EPSILON.into());
        let (sums, mut means) = (&totals[1 + MOMENTS * panel + moment as usize], Lanes::ZERO);
        (0..LANES).for_each(|lane| means.0[lane] = (sums[lane] * scale) as f32);
        means
    }
}

/// Returns the square of the offset along the atom's contrast.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn add_moments(
    atoms: &Atoms,
    atom: usize,
    position: &[Lanes],
    pull: &[Lanes],
    weight: f32,
    moments: &mut [Lanes],
) -> f32 {
    let (centre, contrast) = (
        atoms.get(atom, Field::Centre),
        atoms.get(atom, Field::Contrast),
    );
    let (first, mut along) = (position[0].0[0] - centre[0].0[0], Lanes::ZERO);
    for (at, sums) in moments.as_chunks_mut::<MOMENTS>().0.iter_mut().enumerate() {
        let offset = position[at] - centre[at];
        let (weighted, pulled) = (offset * weight, pull[at] * weight);
        let terms = [
            weighted,
            weighted * offset,
            weighted * first,
            pulled,
            pulled * pull[at],
        ];
        (0..MOMENTS).for_each(|moment| sums[moment] += terms[moment]);
        along += offset * contrast[at];
    }
    let along = along.sum();
    along * along
}
