//! The scale on which every front end colours a picture of probabilities.

/// The share of cells that may be darker than the scale's end, so that hubs do not set it.
const SATURATED: f64 = 0.005;
/// The quantile of the positive cells that counts as typical.
const TYPICAL: f64 = 0.6;
/// How far along the colours a typical cell should lie, at the least.
const TYPICAL_SHADE: f64 = 0.1;
const HIGHEST_ROOT: u32 = 4;
/// Keeps the scale's end far from underflow.
const LOWEST_TOP: f64 = 1e-30;

/// A probability p lies `min(p / top, 1) ^ (1 / root)` of the way along the colours.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ColourScale {
    /// The probability that has the last colour: a round number, at most 1.
    pub top: f64,
    /// From 1, for a linear scale, to 4.
    pub root: u32,
}

impl ColourScale {
    /// Runs from zero to near the largest of `values`, by a root when most of them are small.
    /// Only positive values count.
    pub fn suiting(values: &[f64]) -> Self {
        let top = rounded_up(quantile(values, 1.0 - SATURATED).max(LOWEST_TOP));
        let typical = quantile(values, TYPICAL);
        let suits = |&root: &u32| Self { top, root }.shade(typical) >= TYPICAL_SHADE;
        let root = (1..HIGHEST_ROOT).find(suits).unwrap_or(HIGHEST_ROOT);
        Self { top, root }
    }

    /// Where `value` lies along the colours, from 0 to 1.
    pub fn shade(&self, value: f64) -> f64 {
        let share = (value / self.top).clamp(0.0, 1.0);
        libm::pow(share, 1.0 / f64::from(self.root))
    }
}

/// A quantile of the positive values, or 1 if it is larger or there are none. Positive numbers are
/// ordered as their bits are, so bisecting those finds it without a sorted copy.
fn quantile(values: &[f64], share: f64) -> f64 {
    let up_to = |limit: f64| values.iter().filter(|&&x| x > 0.0 && x <= limit).count();
    let place = (share * up_to(f64::INFINITY) as f64) as usize;
    let (mut low, mut high) = (0, 1f64.to_bits());
    while low < high {
        let middle = low.midpoint(high);
        if up_to(f64::from_bits(middle)) > place {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    f64::from_bits(high)
}

/// The first round number from `value` up, which is at most 1.
fn rounded_up(value: f64) -> f64 {
    let power = libm::pow(10.0, libm::ceil(-libm::log10(value)));
    let multiples = [1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0];
    let mut round = multiples.into_iter().map(|multiple| multiple / power);
    round.find(|&round| round >= value).unwrap_or(10.0 / power)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::vec;
    use std::vec::Vec;

    #[test]
    fn quantiles_are_those_of_a_sorted_copy() {
        let values: Vec<_> = (0..999).map(|k| libm::sin(f64::from(k % 700))).collect();
        let mut positive: Vec<_> = values.iter().copied().filter(|&x| x > 0.0).collect();
        positive.sort_by(f64::total_cmp);
        for share in [0.0, 0.3, 0.6, 0.995] {
            let place = (share * positive.len() as f64) as usize;
            assert_eq!(quantile(&values, share), positive[place]);
        }
    }

    #[test]
    fn cells_without_a_probability_give_the_plain_scale() {
        for cells in [&[][..], &[0.0, f64::NAN, -1.0], &[7.0, f64::INFINITY]] {
            assert_eq!(
                ColourScale::suiting(cells),
                ColourScale { top: 1.0, root: 1 }
            );
        }
    }

    #[test]
    fn sparse_blocks_get_the_colours_of_dense_ones() {
        let shades = |density: f64| {
            let cells = [3.0, 1.0, 1.0, 3.0].map(|cell| cell * density * 0.999);
            cells.map(|cell| (ColourScale::suiting(&cells).shade(cell) * 100.0).round())
        };
        assert_eq!(shades(0.1), [100.0, 33.0, 33.0, 100.0]);
        assert_eq!(shades(1e-6), shades(0.1));
    }

    #[test]
    fn a_few_hubs_do_not_wash_out_the_rest() {
        let mut cells = vec![1e-4; 9000];
        cells.extend([1e-2; 990].into_iter().chain([1.0; 10]));
        let scale = ColourScale::suiting(&cells);
        assert!(scale.shade(1e-4) > 0.09 && scale.shade(1e-2) - scale.shade(1e-4) > 0.5);
    }
}
