//! Files that name pairs of known nodes.

use std::path::Path;

use anyhow::Result;
use lrgraphon_analysis::Nodes;
use lrgraphon_analysis::table::judge::words::is_pair;
use lrgraphon_read::{Format, Network, ReadOptions, SIDE_PREFIXES};

use super::file::{announce, title, with_file};

/// The `known` names settle what a reader must guess: whether the first row is a header.
pub fn read(path: &Path, options: &ReadOptions, known: Option<&Nodes>) -> Result<Network> {
    let mut bytes = Vec::new();
    with_file(path, |file| Ok(file.read_to_end(&mut bytes)?))?;
    let read = |header: Option<bool>| -> Result<_> {
        let options = &ReadOptions {
            pairs: true,
            header,
            ..options.clone()
        };
        anyhow::Ok(lrgraphon_read::read(&bytes[..], &title(path), options)?)
    };
    let file = match read(options.header.or(Some(false))) {
        Ok(file) if known.is_some_and(|known| opens_with_pair(&file, known)) => file,
        _ => read(options.header)?,
    };
    announce(&file, path, true);
    Ok(file)
}

/// One known name is enough, unless the two are named as ends: a node may be called `source`.
fn opens_with_pair(file: &Network, known: &Nodes) -> bool {
    let (Some(&from), Some(&to), Format::EdgeList) =
        (file.from.first(), file.to.first(), file.format)
    else {
        return false;
    };
    let ends = [(from, 0), (to, 1)]
        .map(|(node, side)| (file.names.get(node as usize), SIDE_PREFIXES[side]));
    let bare = |name: &'_ str, prefix| name.strip_prefix(prefix).unwrap_or(name).to_owned();
    let [first, second] = ends.map(|(name, prefix)| bare(name, prefix));
    let is_known = |(name, prefix): (&str, _)| {
        let name = bare(name, prefix);
        known
            .names()
            .any(|own| own == name || own.strip_prefix(prefix) == Some(&name))
    };
    match ends.map(is_known) {
        [true, true] => true,
        [false, false] => false,
        _ => !is_pair(&first, &second) || first.parse::<f64>().is_ok(),
    }
}
