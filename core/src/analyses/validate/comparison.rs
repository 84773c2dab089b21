//! One check of a network against the draws from its model, and when it objects.
//!
//! No estimate is exact, so on a large network the draws differ from it by more than chance even if
//! the model is of the right form. A check therefore objects only to a gap that also matters.
//!
//! A probability near 0 is not known to a share of itself, but only to a share of the density. So
//! what is rarer than chance would make it is judged on the scale of chance.

use super::statistics::{Check, Measure};
use libm::{fabs, pow, round};

/// The most points of a distribution.
const POINTS: usize = 32;
/// A distribution is followed for at least so many points, since the draws may reach further.
const FEWEST_POINTS: u32 = 4;
/// A count objects if it would lie outside the draws' range even with the probability of each of
/// its edges this many times greater, or smaller. Components too weak to be found do about as much.
const EDGE_MARGIN: f64 = 1.15;
/// A distribution objects if its greatest distance from the draws' mean passes that of every draw
/// by this share of the nodes or edges.
const SHARE_MARGIN: f64 = 0.1;

/// A gap below this is the rounding of a mean of shares.
const ROUNDING: f64 = 1e-12;

/// A number for each point. A count has one point.
pub(super) type Curve = [f64; POINTS];

/// The points at which to compare: spread evenly over the logarithms of the network's values, and
/// followed by NaN.
pub(super) fn points(measure: &Measure) -> Curve {
    let mut points = [f64::NAN; POINTS];
    let Measure::Sorted(values) = measure else {
        points[0] = 0.0;
        return points;
    };
    let [least, most] = [values.first(), values.last()].map(|value| value.copied().unwrap_or(0));
    let first = least.max(1);
    let (first, last) = (
        f64::from(first),
        f64::from(most.max(first + FEWEST_POINTS - 2) + 1),
    );
    let mut next = first;
    for (at, point) in points.iter_mut().enumerate() {
        next = next.max(round(
            first * pow(last / first, at as f64 / (POINTS - 1) as f64),
        ));
        if next <= last {
            (*point, next) = (next, next + 1.0);
        }
    }
    points
}

/// The count, or at each point the share of the values that reach it.
pub(super) fn curve(measure: &Measure, points: &Curve) -> Curve {
    points.map(|point| match *measure {
        Measure::Count(count) => count,
        Measure::Sorted(values) => {
            let below = values.partition_point(|&value| f64::from(value) < point);
            (values.len() - below) as f64 / values.len().max(1) as f64
        }
    })
}

/// A network's value beside those of the draws from its model.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DrawnRange {
    /// For a distribution, the values below are the shares of the linked nodes, or of the edges,
    /// that have at least this many. It is 0 for a count.
    pub at_least: u32,
    /// The network's value.
    pub observed: f64,
    /// The least of the draws'.
    pub lower: f64,
    /// Their mean.
    pub mean: f64,
    /// The greatest.
    pub upper: f64,
}

/// A network against the draws from its model, in one respect.
#[derive(Clone, Copy, Debug)]
pub struct Comparison<'w> {
    pub(super) check: Check,
    pub(super) by_chance: f64,
    pub(super) points: &'w Curve,
    pub(super) observed: &'w Curve,
    pub(super) draws: &'w [Curve],
}

impl<'w> Comparison<'w> {
    /// What is compared.
    pub fn check(&self) -> Check {
        self.check
    }

    /// One range for a count, and up to 32 for a distribution.
    pub fn ranges(self) -> impl Iterator<Item = DrawnRange> + Clone + use<'w> {
        let points = self.points.iter().take_while(|point| !point.is_nan());
        points.enumerate().map(move |(at, &point)| {
            let values = || self.draws.iter().map(|curve| curve[at]);
            DrawnRange {
                at_least: point as u32,
                observed: self.observed[at],
                lower: values().fold(f64::INFINITY, f64::min),
                mean: values().sum::<f64>() / self.draws.len() as f64,
                upper: values().fold(0.0, f64::max),
            }
        })
    }

    /// Whether the network lies well outside the range of the draws.
    pub fn objects(&self) -> bool {
        let worst = self.worst();
        let margin = self.check.edges().map_or(SHARE_MARGIN, |edges| {
            let scale = worst.observed.min(worst.upper).max(self.by_chance);
            (pow(EDGE_MARGIN, edges.into()) - 1.0) * scale
        });
        self.excess() > margin && self.is_judged(&worst)
    }

    /// Whether the network lies outside that range at all. For a distribution, that is further from
    /// the draws' mean than any of them.
    pub fn lies_outside(&self) -> bool {
        self.excess() > ROUNDING
    }

    fn excess(&self) -> f64 {
        let worst = self.worst();
        if self.check.is_count() {
            return f64::max(worst.observed - worst.upper, worst.lower - worst.observed);
        }
        let stray = |one: DrawnRange| f64::max(one.upper - one.mean, one.mean - one.lower);
        fabs(worst.observed - worst.mean) - self.ranges().map(stray).fold(0.0, f64::max)
    }

    fn is_judged(&self, range: &DrawnRange) -> bool {
        self.check.is_count() || f64::from(range.at_least) >= self.by_chance
    }

    /// The range at which the network is furthest from the draws' mean. For shared partners, one
    /// at or above their number by chance comes first.
    pub fn worst(&self) -> DrawnRange {
        let gap = |range: &DrawnRange| fabs(range.observed - range.mean);
        let by_gap = |a: &DrawnRange, b: &DrawnRange| {
            (self.is_judged(a).cmp(&self.is_judged(b))).then(gap(a).total_cmp(&gap(b)))
        };
        self.ranges().max_by(by_gap).unwrap_or_default()
    }
}
