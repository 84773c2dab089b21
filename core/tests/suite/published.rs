//! Published networks from the folder `shared` beside the checkout.

use crate::support::Network;
use std::collections::HashMap;

fn read(name: &str) -> Option<Network> {
    let path = format!("{}/../../shared/data/{name}", env!("CARGO_MANIFEST_DIR"));
    let Ok(text) = std::fs::read_to_string(&path) else {
        assert!(std::env::var_os("CI").is_none(), "{path} is missing");
        // The harness would hide what `eprintln!` says in a test that passes.
        let notice = b"skipped: ../shared/data is absent\n";
        std::io::Write::write_all(&mut std::io::stderr(), notice).unwrap();
        return None;
    };
    let mut numbers = HashMap::new();
    let edges = text.lines().skip(1).map(|line| {
        let mut ends = line.split(',').map(|name| {
            let next = numbers.len();
            *numbers.entry(name).or_insert(next)
        });
        (ends.next().unwrap(), ends.next().unwrap())
    });
    let edges: Vec<_> = edges.collect();
    Some(Network::new(numbers.len(), edges))
}

pub fn blogs() -> Option<Network> {
    read("polblogs_1224.csv")
}

pub fn school() -> Option<Network> {
    read("sp_school_day1_edges.csv")
}
