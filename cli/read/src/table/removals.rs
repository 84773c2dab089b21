//! KONECT's dynamic networks, whose rows add an edge (+1) or remove it (-1) at a time.

use super::rows::Row;
use crate::draft::Draft;
use crate::error::{Result, counted};
use crate::{memory, number};

/// The time of each row, and whether it is a removal.
#[derive(Default)]
pub struct History(Vec<(f64, bool)>);

impl History {
    pub fn record(&mut self, row: &Row) -> Result<()> {
        let removes = number::decimal(row.get(2)).is_some_and(|change| change < 0.0);
        let time = number::decimal(row.get(3)).unwrap_or(0.0);
        memory::push(&mut self.0, (time, removes))
    }

    /// Keeps the edges whose last row adds them. The draft has an edge for each recorded row.
    pub fn apply(self, undirected: bool, draft: &mut Draft) -> Result<()> {
        let removals = self.0.iter().filter(|&&(_, removes)| removes).count();
        if removals == 0 {
            return Ok(());
        }
        let (from, to) = (
            std::mem::take(&mut draft.from),
            std::mem::take(&mut draft.to),
        );
        let pair = |row: usize| match (from[row], to[row]) {
            (from, to) if undirected && to < from => (to, from),
            ends => ends,
        };
        let mut rows = memory::collect(0..self.0.len())?;
        rows.sort_unstable_by(|&one, &other| {
            let by_time = self.0[one].0.total_cmp(&self.0[other].0);
            pair(one)
                .cmp(&pair(other))
                .then(by_time)
                .then(one.cmp(&other))
        });
        for changes in rows.chunk_by(|&one, &other| pair(one) == pair(other)) {
            if let Some(&last) = changes.last().filter(|&&last| !self.0[last].1) {
                draft.push(from[last], to[last])?;
            }
        }
        draft.note(format!(
            "{} applied, to give the network at the end; --min-weight 1 gives every edge that ever existed",
            counted(removals, "removal")
        ));
        Ok(())
    }
}
