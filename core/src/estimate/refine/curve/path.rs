//! The smoothest path through the centres, and where a row lies along it.

use super::centres::{Centres, MOST_CENTRES, square_distance};
use crate::numeric::kernels::lanes::Lanes;
use heapless::Vec;
use libm::sqrtf;

/// What a squared second difference costs beside a squared step. By length alone, a path jumps
/// between arms of a curve that pass near each other. Weights from 4 to 30 did alike in trials.
const STIFFNESS: f32 = 8.0;
/// A change must cut the cost to this share, so that rounding cannot make it go on for ever.
const BETTER: f32 = 0.999;

type Stops = Vec<u8, MOST_CENTRES>;

pub(super) struct Path {
    stops: Centres,
    /// The length of the path up to each stop.
    reached: Vec<f32, MOST_CENTRES>,
}

impl Path {
    /// The best of the searches that start from every second centre.
    #[inline(never)]
    pub(super) fn through(centres: &Centres) -> Self {
        let mut squares = Squares([[0.0; MOST_CENTRES]; MOST_CENTRES]);
        for (a, b) in (0..centres.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let square = square_distance(centres[a], centres[b]);
            (squares.0[a][b], squares.0[b][a]) = (square, square);
        }
        let searches = (0..centres.len()).step_by(2).map(|first| {
            let mut stops = squares.by_nearest(first, centres.len());
            (squares.improve(&mut stops), stops)
        });
        let best = searches.min_by(|a, b| a.0.total_cmp(&b.0));
        let stops = best.unwrap_or_default().1;
        let mut length = 0.0;
        let later = stops.windows(2).map(|step| {
            length += sqrtf(squares.between(step[0], step[1]));
            length
        });
        Self {
            reached: [0.0].into_iter().chain(later).collect(),
            stops: stops.iter().map(|&at| centres[usize::from(at)]).collect(),
        }
    }

    /// The length of the path up to its nearest point, where it runs on past its ends.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn arc(&self, row: Lanes) -> f32 {
        let (mut least, mut arc, mut before) =
            (f32::INFINITY, 0.0, square_distance(row, self.stops[0]));
        for (&stop, ends) in self.stops[1..].iter().zip(self.reached.windows(2)) {
            let (after, step) = (square_distance(row, stop), ends[1] - ends[0]);
            // The law of cosines.
            let along = (before - after + step * step) / (2.0 * step).max(f32::MIN_POSITIVE);
            let within = along.max(0.0).min(step);
            let square = before + within * (within - 2.0 * along);
            if square < least {
                (least, arc) = (square, ends[0] + along);
            }
            before = after;
        }
        arc
    }
}

/// The squared distances between the centres.
struct Squares([[f32; MOST_CENTRES]; MOST_CENTRES]);

impl Squares {
    fn between(&self, a: u8, b: u8) -> f32 {
        self.0[usize::from(a)][usize::from(b)]
    }

    fn by_nearest(&self, first: usize, count: usize) -> Stops {
        let mut stops: Stops = (0..count as u8).collect();
        stops.swap(0, first);
        for at in 1..count {
            let distance = |next: &usize| self.between(stops[at - 1], stops[*next]).to_bits();
            let nearest = (at..count).min_by_key(distance).unwrap_or(at);
            stops.swap(at, nearest);
        }
        stops
    }

    /// The squared second difference at `b`.
    fn bend(&self, a: u8, b: u8, c: u8) -> f32 {
        2.0 * (self.between(a, b) + self.between(b, c)) - self.between(a, c)
    }

    fn cost(&self, stops: &[u8]) -> f32 {
        let steps = stops.windows(2).map(|two| self.between(two[0], two[1]));
        let bends = (stops.windows(3)).map(|three| self.bend(three[0], three[1], three[2]));
        steps.sum::<f32>() + STIFFNESS * bends.sum::<f32>()
    }

    /// What joining two ends adds. Each is a stop, with the one behind it if there is one.
    fn joint(&self, (a, behind_a): (u8, Option<u8>), (b, behind_b): (u8, Option<u8>)) -> f32 {
        let bends = behind_a.map_or(0.0, |behind| self.bend(behind, a, b))
            + behind_b.map_or(0.0, |behind| self.bend(a, b, behind));
        self.between(a, b) + STIFFNESS * bends
    }

    /// Reverses stretches (2-opt), and opens the ring elsewhere, while that helps. Returns the cost.
    fn improve(&self, stops: &mut Stops) -> f32 {
        let (count, mut cost) = (stops.len(), self.cost(stops));
        loop {
            let before = cost;
            for (first, last) in
                (0..count).flat_map(|last| (0..last).map(move |first| (first, last)))
            {
                let end =
                    |at: usize, behind: usize| Some((*stops.get(at)?, stops.get(behind).copied()));
                let outer = [
                    end(first.wrapping_sub(1), first.wrapping_sub(2)),
                    end(last + 1, last + 2),
                ];
                let inner = [
                    (stops[first], Some(stops[first + 1])),
                    (stops[last], Some(stops[last - 1])),
                ];
                let joint = |out: usize, at: usize| {
                    outer[out].map_or(0.0, |end| self.joint(end, inner[at]))
                };
                let changed = cost + joint(0, 1) + joint(1, 0) - joint(0, 0) - joint(1, 1);
                if changed < BETTER * cost {
                    stops[first..=last].reverse();
                    cost = self.cost(stops);
                }
            }
            let mut turned = stops.clone();
            for _ in 1..count {
                turned.rotate_left(1);
                let changed = self.cost(&turned);
                if changed < BETTER * cost {
                    (*stops, cost) = (turned.clone(), changed);
                }
            }
            if cost >= BETTER * before {
                return cost;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use core::f64::consts::TAU;

    #[test]
    fn a_path_goes_straight_through_a_crossing() {
        // A figure of eight, whose stops come in a scrambled order.
        let at = |step: usize| {
            let angle = TAU * (step as f64 + 0.5) / 24.0;
            Lanes::from_fn(|lane| [libm::sin(angle), libm::sin(2.0 * angle), 0.0][lane.min(2)])
        };
        let path = Path::through(&(0..24).map(|step| at(step * 7 % 24)).collect());
        let place = |stop: Lanes| (0..24).position(|step| square_distance(at(step), stop) == 0.0);
        for two in path.stops.windows(2) {
            let apart = place(two[0]).unwrap().abs_diff(place(two[1]).unwrap());
            assert!(apart == 1 || apart == 23);
        }
        let halfway = (path.stops[5] + path.stops[6]) * 0.5;
        assert!((path.arc(halfway) - (path.reached[5] + path.reached[6]) / 2.0).abs() < 1e-4);
    }
}
