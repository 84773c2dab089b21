//! Blocks of nodes that link alike.

use lrgraphon_core::{Communities, Kind, RANK_LIMIT};

use super::{Analysis, fit};
use crate::error::Result;
use crate::job::Job;
use crate::memory::copied;
use crate::model::MODEL;
use crate::network::READING;
use crate::options::options;
use crate::session::Step;
use crate::table::Language;
use crate::text::{counted, entry, grouped, significant};
use crate::value::{Array, Record};

/// The most communities whose table fits a terminal.
const MOST_TABULATED: usize = 8;
const MOST_LISTED: usize = 12;

options! {
    /// The number of communities, on both sides together, in place of as many as the links bear out
    COUNT "count": Whole(1, RANK_LIMIT as u64), flag "K";
}

pub(super) const COMMUNITIES: Analysis = Analysis::new(
    "communities",
    &[
        &[COUNT, MODEL],
        fit::FOR_ANY_METHOD,
        fit::FOR_MOMENTS,
        READING,
    ],
    run,
);

fn run(job: &Job) -> Result<Record<'static>> {
    let (network, saved) = (&job.input()?.network, job.given_or_fitted(0.5)?);
    let (model, asked) = (saved.model()?, job.arguments.count(&COUNT));
    let mut memory = job
        .session
        .memory(|threads| Communities::workspace(model.nodes(), model.rank(), asked, threads))?;
    let found = job
        .session
        .run(Step("finding communities", 1.0), &mut memory, |ctx, ws| {
            Communities::new(network, &model, asked, job.arguments.seed(), ctx, ws)
        })?;
    let count = found.count();
    // The command's files number communities from 0.
    let first = if job.language() == Language::Command {
        0
    } else {
        job.language().first_number()
    };
    let summary = entry("Fit", [saved.headline()]) + &describe(&found, network.kind(), first);
    Ok(Record::new()
        .with("count", count)
        .with("sizes", Array::integers(found.sizes.iter().copied()))
        .with_some(
            "sides",
            (!saved.nodes.sides.is_empty()).then(|| found.sides.to_vec()),
        )
        .with(
            "link_probabilities",
            Array::matrix(copied(found.link_probabilities)?, count, count),
        )
        .with("community", Array::indices(copied(found.labels)?))
        .with("order", Array::indices(copied(found.order)?))
        .with(
            "probabilities",
            Array::matrix(copied(found.probabilities)?, model.nodes(), count),
        )
        .with("headline", headline(count))
        .with("summary", summary))
}

fn headline(count: usize) -> String {
    format!(
        "{count} {}",
        if count == 1 {
            "community"
        } else {
            "communities"
        }
    )
}

/// The sizes and, if it is small, the table of link probabilities.
fn describe(found: &Communities, kind: Kind, first: usize) -> String {
    let count = found.count();
    let mut lines = vec![format!(
        "{} in {}",
        counted(found.labels.len(), "node"),
        headline(count)
    )];
    if let Kind::Bipartite(_) = kind {
        let first = found.sides.iter().filter(|&&side| side == 0).count();
        lines[0] += &format!(
            ", {first} on the first side and {} on the second",
            count - first
        );
    }
    if count > MOST_TABULATED {
        let sizes: Vec<_> = found.sizes.iter().take(MOST_LISTED).map(grouped).collect();
        let more = if count > MOST_LISTED { "  ..." } else { "" };
        lines.push(format!("sizes  {}{more}", sizes.join("  ")));
        return entry("Found", lines);
    }
    let mut text = entry("Found", lines);
    let to = if kind == Kind::Directed {
        "an arc to"
    } else {
        "a link with"
    };
    text += &format!("\n{:22}probability of {to}\n  community    nodes", "");
    text.extend((first..first + count).map(|k| format!("{k:>10}")));
    for (k, row) in found.link_probabilities.chunks(count.max(1)).enumerate() {
        text += &format!("\n  {:>9}{:>9}", first + k, grouped(found.sizes[k]));
        text.extend(row.iter().map(|&p| format!("{:>10}", significant(p, 3))));
    }
    text + "\n"
}
