use lrgraphon_analysis::table::*;

use crate::lend::*;

#[test]
fn any_small_table_gives_a_refusal_or_a_sound_network() {
    let mut state = 1_u64;
    let mut below = |bound: usize| {
        state = state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    };
    let titles = [
        "", "_", "a", "b", "c", "from", "to", "pal1", "pal2", "pal3", "V1", "0", "1", "Total",
        "weight", "id",
    ];
    let kinds: [&[&str]; 5] = [
        &["0", "1"],
        &["0", "1", "2", "3", "NA"],
        &["a", "b", "c", "d", "Total", ""],
        &["1", "5", "0.5", "-9"],
        &["x", ""],
    ];
    for _ in 0..5_000 {
        let (height, width, usual) = (below(7), 1 + below(6), below(kinds.len()));
        let columns = Vec::from_iter((0..width).map(|_| {
            kinds[if below(3) == 0 {
                below(kinds.len())
            } else {
                usual
            }]
        }));
        let mut text = ["", "@"][usize::from(width > 1 && below(3) == 0)].to_owned();
        text += &Vec::from_iter((0..width).map(|_| titles[below(titles.len())])).join(",");
        for _ in 0..height {
            text += &format!(
                ";{}",
                Vec::from_iter(columns.iter().map(|cells| cells[below(cells.len())])).join(",")
            );
        }
        let options = Options {
            format: [
                None,
                None,
                None,
                Some(Format::Matrix),
                Some(Format::EdgeList),
                Some(Format::AdjacencyList),
            ][below(6)],
            na: [Missing::Error, Missing::Zero, Missing::Unobserved][below(3)],
            header: [None, None, Some(true), Some(false)][below(4)],
            bipartite: below(4) == 0,
            directed: below(4) == 0,
            ..python()
        };
        let holder = [Holder::Frame, Holder::Rows, Holder::Crossed, Holder::Edges][below(4)];
        let is_numeric = columns
            .iter()
            .skip(usize::from(text.starts_with('@')))
            .all(|cells| cells[0].len() == 1 && cells[0] < "a");
        let read = std::panic::catch_unwind(|| match is_numeric && holder != Holder::Frame {
            true => matrix(&text, holder == Holder::Crossed, &options),
            false => held(&text, holder, &options),
        });
        let Ok(network) = read.unwrap_or_else(|_| panic!("{text} {holder:?} {options:?}")) else {
            continue;
        };
        let mut nodes = network
            .from
            .iter()
            .chain(&network.to)
            .chain(network.unobserved.iter().flatten());
        assert!(
            nodes.all(|&node| (node as usize) < network.names.len()),
            "{text} {options:?}"
        );
        assert!(
            [0, network.names.len()].contains(&network.sides.len()),
            "{text} {options:?}"
        );
        assert!(!network.read_as.is_empty(), "{text} {options:?}");
    }
}
