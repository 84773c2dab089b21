//! Scores each pair of columns as the ends of the edges.
//!
//! The ends have names that belong together, share their values as no other two columns do, and
//! are seldom equal. Times, weights and the rows' numbers do none of this.

use super::profile::{Kind, Profile};
use super::rows::Row;
use super::words;

/// Ends share at least this part of their values, and from the second part on it is fully shown.
const OVERLAP: [f64; 2] = [0.24, 0.6];

#[derive(Clone, Copy)]
pub struct Candidate {
    pub pair: [usize; 2],
    /// The points of its names, of its shared values, and in all.
    pub names: f64,
    pub sharing: f64,
    pub points: f64,
    /// How many nodes it would give, and how many of them are in both columns.
    pub nodes: usize,
    pub shared: usize,
    /// A column that is unlike one of nodes.
    pub flaw: Option<usize>,
}

pub struct Evidence<'s, 'a> {
    pub header: Option<&'s Row<'a>>,
    pub profile: Profile,
    pub columns: &'s [usize],
    pub kinds: &'s [Kind],
    /// The first two columns.
    pub leading: [usize; 2],
    /// The reading that stands unless another is clearly better, and whether the header names it.
    pub usual: [usize; 2],
    pub is_named: bool,
}

impl Evidence<'_, '_> {
    /// The usual reading, and the best other one that anything speaks for.
    pub fn rank(&self) -> (Candidate, Option<Candidate>) {
        let mut candidates = vec![self.score(self.usual)];
        for (place, &one) in self.columns.iter().enumerate() {
            let pairs = self.columns[place + 1..].iter().map(|&other| [one, other]);
            candidates.extend(
                pairs
                    .filter(|pair| !pair.iter().all(|end| self.usual.contains(end)))
                    .map(|pair| self.score(pair)),
            );
        }
        // The ends' attributes come in pairs too: after the ends, or with fewer values.
        let networks: Vec<Candidate> = (candidates.iter().copied())
            .filter(|own| own.sharing > 0.0 && own.flaw.is_none())
            .collect();
        for own in &mut candidates {
            let describes = |other: &Candidate| {
                let follows =
                    own.pair != self.usual && other.pair.iter().all(|&end| end < own.pair[0]);
                let is_coarser = self.is_named
                    && own.nodes * 4 <= other.nodes * 3
                    && (other.names > 0.0
                        || (other.pair[1] == other.pair[0] + 1
                            && self.kind(other.pair[0]) == Kind::Word));
                other.pair.iter().all(|end| !own.pair.contains(end)) && (follows || is_coarser)
            };
            if networks.iter().any(describes) {
                own.points -= 6.0;
                own.flaw.get_or_insert(own.pair[0]);
            }
        }
        let standing = candidates[0];
        let rivals = candidates[1..].iter().filter_map(|&own| {
            let is_rich = own.sharing == 0.0 && self.is_rich(own.pair, standing.sharing);
            // Ids and names side by side give one network, and small weights share a little.
            let is_same = own.nodes == standing.nodes && own.shared == standing.shared;
            let shares_more =
                own.sharing > 0.0 && own.shared * standing.nodes >= 2 * standing.shared * own.nodes;
            let has_grounds = is_rich || shares_more || (own.names > 0.0 && !is_same);
            let points = own.points + if is_rich { 2.0 } else { 0.0 };
            (has_grounds || standing.flaw.is_some()).then_some(Candidate { points, ..own })
        });
        (
            standing,
            rivals
                .rev()
                .max_by(|one, other| one.points.total_cmp(&other.points)),
        )
    }

    fn name(&self, column: usize) -> &str {
        self.header.map_or("", |header| header.get(column))
    }

    fn kind(&self, column: usize) -> Kind {
        let place = self.columns.iter().position(|&own| own == column);
        place.map_or(Kind::Word, |place| self.kinds[place])
    }

    /// Between two sides nothing is shared. There a label has fewer values than the nodes that it
    /// describes, so a column of words with as many may be nodes itself.
    fn is_rich(&self, [one, other]: [usize; 2], usual_sharing: f64) -> bool {
        let fewest = self
            .usual
            .map(|end| self.profile.distinct(end))
            .into_iter()
            .min()
            .unwrap_or(0);
        let is_paired = self
            .header
            .is_some_and(|header| words::are_paired(header, self.usual));
        let are_apart = usual_sharing == 0.0
            && self.profile.overlap(self.usual).shared == 0
            && !is_paired
            && !self.is_named;
        self.usual.contains(&one)
            && other <= self.usual[1] + 3
            && self.kind(other) == Kind::Word
            && self.profile.distinct(other) >= fewest.max(2)
            && are_apart
    }

    /// The points against a column's holding nodes, beside its `partner`.
    fn against(&self, column: usize, partner: usize) -> f64 {
        let (name, profile) = (self.name(column), &self.profile);
        let is_id = ["id", "no", "number"]
            .iter()
            .any(|end| words::plain(name).ends_with(end));
        // In a ring or a path both ends differ from row to row.
        let is_alone =
            profile.distinct(partner) < profile.rows || self.kind(partner) != self.kind(column);
        let numbers_rows = profile.counts_rows(column)
            || (is_id && profile.rows > 2 && profile.distinct(column) == profile.rows);
        match self.kind(column) {
            Kind::Fraction | Kind::Date | Kind::Truth => 5.0,
            _ if words::is_circumstance(name)
                || words::is_weight(name)
                || words::is_measure(name) =>
            {
                5.0
            }
            _ if words::is_of_an_end(name) => 5.0,
            _ if words::is_context(name) => 3.0,
            _ if profile.distinct(column) == 1 && profile.rows > 2 => 3.0,
            _ if numbers_rows && is_alone && column == self.leading[0] => 2.0,
            _ => 0.0,
        }
    }

    fn score(&self, pair: [usize; 2]) -> Candidate {
        let ([one, other], profile) = (pair, &self.profile);
        let overlap = profile.overlap(pair);
        let is_place =
            |word: &str| word.starts_with("start") || word.starts_with('x') || word.ends_with('x');
        let names = match self.header {
            _ if words::is_of_an_end(self.name(one)) || self.kind(one) == Kind::Date => 0.0,
            _ if self.is_named && pair == self.usual => 7.0,
            Some(header) if words::are_paired(header, pair) => {
                match pair != self.leading && is_place(&words::plain(self.name(one))) {
                    true => 1.0,
                    false => 5.0,
                }
            }
            _ => 0.0,
        };
        let is_paired_first = names > 0.0 && pair == self.leading;
        let against = [[one, other], [other, one]].map(|[column, partner]| {
            if is_paired_first && self.kind(column) != Kind::Fraction {
                0.0
            } else {
                self.against(column, partner)
            }
        });

        let share = overlap.shared as f64 / overlap.values.max(1) as f64;
        let worded = self.kind(other) == Kind::Word;
        // Small numbers are shared by chance: between a node and a weight, and with row numbers.
        let skips_numbers = other > one + 1 && self.kind(one + 1) == Kind::Whole && names == 0.0;
        let numbers_rows = profile.counts_rows(one) && against[0] > 0.0;
        let is_telling = if worded {
            overlap.shared >= 2
        } else {
            overlap.shared >= 3 && !skips_numbers && !numbers_rows
        };
        let mut sharing = 0.0;
        if is_telling && (share > OVERLAP[0] || pair == self.usual) {
            sharing = 4.0 * (share / OVERLAP[1]).min(1.0) + if worded { 2.0 } else { 0.0 };
            // A weight would now and then equal its node; the two ends of a contact never do.
            if overlap.loops == 0 {
                sharing += (overlap.chance_loops / 2.5 - 0.5).clamp(0.0, 4.0);
            }
        }
        let is_tiny = overlap.values <= 2 && profile.rows > 3;
        let signs = [
            (pair == self.usual, 2.0),
            (pair == self.leading, 2.0),
            (other == one + 1 && pair != self.usual, 0.5),
            ((self.kind(one) == Kind::Word) != worded, -1.0),
            (overlap.loops * 5 > profile.rows && !is_paired_first, -3.0),
            (is_tiny && !is_paired_first, -5.0),
        ];
        let signs: f64 = signs.iter().filter(|sign| sign.0).map(|sign| sign.1).sum();
        // A star's centre is one value too, so that is no flaw.
        let flaw = (0..2).find(|&end| {
            is_tiny
                || (against[end] > 0.0 && profile.distinct(pair[end]) > 1)
                || against[end] > 3.0
                || words::is_context(self.name(pair[end]))
        });
        Candidate {
            pair,
            names,
            sharing,
            points: names + sharing + signs - against[0] - against[1],
            nodes: overlap.values,
            shared: overlap.shared,
            flaw: flaw.map(|end| pair[end]),
        }
    }
}
