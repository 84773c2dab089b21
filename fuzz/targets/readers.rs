//! Any bytes, under any flags, give an error or a sound network.
#![no_main]

use std::collections::HashSet;
use std::io::{Cursor, Write};

use lrgraphon_read::{Format, Missing, ReadOptions, read};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

/// A few digits can declare millions of nodes, which is within the limits but slow to check.
const MOST_DIGITS: usize = 5;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Flags follow a final 0x01, so that a seed is a plain file.
    let (text, options) = match bytes {
        [text @ .., first, second, 1] => (text, options(*first, *second)),
        text => (text, ReadOptions::default()),
    };
    let mut runs = text.split(|byte| !byte.is_ascii_digit());
    if runs.any(|run| (MOST_DIGITS + 1..=8).contains(&run.len())) {
        return;
    }
    let archive = text.strip_prefix(b"\x02").and_then(zipped);
    match read(archive.as_deref().unwrap_or(text), "input", &options) {
        Ok(network) => {
            let nodes = network.names.len();
            assert!(nodes > 0 && options.nodes.is_none_or(|asked| asked == nodes));
            assert_eq!(network.from.len(), network.to.len());
            assert!(
                network
                    .from
                    .iter()
                    .chain(&network.to)
                    .chain(network.unobserved.iter().flatten())
                    .all(|&node| (node as usize) < nodes)
            );
            let sides = &network.sides;
            assert!(sides.is_empty() || sides.len() == nodes && sides.iter().all(|&side| side < 2));
            assert!(nodes > 1000 || network.names.iter().collect::<HashSet<_>>().len() == nodes);
        }
        Err(error) => assert!(!error.message.is_empty() && error.line != Some(0)),
    }
});

/// A changed archive fails its checksums, so workbooks are kept as names and contents in turn,
/// each after a 0x02.
fn zipped(parts: &[u8]) -> Option<Vec<u8>> {
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut parts = parts.split(|&byte| byte == 2);
    while let (Some(name), Some(content)) = (parts.next(), parts.next()) {
        archive
            .start_file(str::from_utf8(name).ok()?, stored)
            .ok()?;
        archive.write_all(content).ok()?;
    }
    Some(archive.finish().ok()?.into_inner())
}

fn options(first: u8, second: u8) -> ReadOptions {
    use Format::*;
    let formats = [
        EdgeList,
        Matrix,
        AdjacencyList,
        MatrixMarket,
        Gml,
        GraphMl,
        Gexf,
        Pajek,
        Sif,
        Json,
        Dl,
        Metis,
        Tgf,
        Dimacs,
        Dot,
        GraphsJl,
    ];
    let on = |bit: u8| (u16::from_le_bytes([first, second]) >> bit) & 1 == 1;
    ReadOptions {
        format: on(3).then_some(formats[usize::from(first % 8 + (second >> 7) * 8)]),
        nodes: on(4).then_some(9),
        na: match (on(5), on(0)) {
            (false, _) => Missing::Error,
            (true, false) => Missing::Zero,
            (true, true) => Missing::Unobserved,
        },
        directed: on(14) && on(0),
        min_weight: on(6).then_some(1.5),
        weight: on(7).then(|| "2".into()),
        header: on(8).then_some(on(0)),
        columns: on(9).then(|| [if on(1) { "3" } else { "from" }.into(), "2".into()]),
        comment: on(10).then(|| if on(2) { "none" } else { "a" }.into()),
        delimiter: on(11).then(|| [",", " ", "\t", "::"][usize::from(first % 4)].into()),
        skip: on(12).then_some(1),
        bipartite: on(13),
        encoding: (on(14) && on(2)).then(|| "shift_jis".into()),
        sheet: (on(14) && on(1)).then(|| "1".into()),
        ..ReadOptions::default()
    }
}
