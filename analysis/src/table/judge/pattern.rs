//! Whether a square of cells looks as one between the same nodes does.

use super::rims::Entries;

/// How many cells of a square are filled: on its diagonal, in each half, and in both at once.
pub struct Pattern {
    diagonal: usize,
    halves: [usize; 2],
    mirrored: usize,
}

impl Pattern {
    pub fn of(entries: Entries) -> Self {
        let (mut diagonal, mut halves, mut pairs) = (0, [0; 2], Vec::new());
        entries(&mut |row, column, value| match row == column {
            _ if value.is_nan() => {}
            true => diagonal += 1,
            false => {
                halves[usize::from(row < column)] += 1;
                pairs.push((row.min(column) as u32, row.max(column) as u32));
            }
        });
        pairs.sort_unstable();
        let mirrored = pairs.windows(2).filter(|two| two[0] == two[1]).count();
        Self {
            diagonal,
            halves,
            mirrored,
        }
    }

    pub fn is_hollow_or_symmetric(&self) -> bool {
        self.diagonal == 0 || self.halves == [self.mirrored; 2]
    }

    /// Between two sides the diagonal is as full as the rest, and cells are mirrored only by chance.
    pub fn is_like_two_modes(&self, size: usize) -> bool {
        let [lower, upper] = self.halves.map(|half| half as f64);
        let pairs = (size * size.saturating_sub(1) / 2) as f64;
        let has_diagonal = self.diagonal > 1
            && self.diagonal as f64 * 4.0 * pairs >= (lower + upper) * size as f64;
        let by_chance = self.mirrored as f64 <= 2.0 * lower * upper / pairs + 1.0;
        has_diagonal && by_chance && lower * upper > 0.0 && !self.is_hollow_or_symmetric()
    }
}
