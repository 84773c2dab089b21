//! The shell blocks of docs/tutorial.md, and what its text says of their results.

use std::fs;

use crate::support::*;

#[test]
fn the_tutorial_runs_as_written() {
    let (docs, folder) = (shared_tests().join("../docs"), Folder::new());
    let network = "les-miserables.csv";
    fs::copy(docs.join(network), folder.path(network)).unwrap();
    let page = fs::read_to_string(docs.join("tutorial.md")).unwrap();
    let blocks = page.split("\n```sh\n").skip(1);
    let code: String = blocks
        .map(|rest| rest.split("```").next().unwrap())
        .collect();
    let run = folder.shell(&format!("set -e\nlrgraphon() {{ \"$L\" \"$@\"; }}\n{code}"));
    assert!(run.status.success(), "{}", text(run.stderr));

    let printed = text(run.stdout);
    for part in ["77 nodes, 254 edges", "noise edge", "degrees", "\nCosette,"] {
        assert_has(&printed, part);
    }
    let probability = |pair: &str| {
        let line = printed.lines().find_map(|line| line.strip_prefix(pair));
        line.unwrap().parse::<f64>().unwrap()
    };
    assert!(probability("Marius,Enjolras,") > 0.5 && probability("Marius,Napoleon,") < 0.2);
    assert_eq!(rows(&folder.read("communities.csv")).len(), 77);
    for picture in ["check.png", "communities.png", "fit.png"] {
        assert!(
            fs::read(folder.path(picture))
                .unwrap()
                .starts_with(b"\x89PNG")
        );
    }
}
