//! Published networks, which are read in place from `../shared/data` when it is there.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::support::*;

fn data() -> Option<PathBuf> {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/data");
    if !data.is_dir() {
        assert!(
            std::env::var_os("CI").is_none(),
            "CI needs {}",
            data.display()
        );
        // The test runner would hide what `eprintln!` prints.
        let _ = std::io::Write::write_all(
            &mut std::io::stderr(),
            b"skipped: ../shared/data is absent\n",
        );
    }
    data.is_dir().then_some(data)
}

fn json_for(file: &Path, arguments: &str) -> Value {
    let folder = Folder::new();
    let output = folder
        .command(arguments)
        .arg(file)
        .arg("--json")
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", text(output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn every_file_gives_the_counts_of_its_manifest() {
    let Some(data) = data() else { return };
    let manifest = std::fs::read_to_string(data.join("manifest.tsv")).unwrap();
    assert!(manifest.lines().count() > 10);
    for line in manifest.lines().skip(1) {
        let cells: Vec<_> = line.split('\t').collect();
        let counts = json_for(&data.join(cells[0]), "counts --rank 1");
        let found =
            [&counts["nodes"], &counts["edges"], &counts["cycles"]["3"]].map(Value::to_string);
        assert_eq!(found, cells[2..5], "{}", cells[0]);
    }
}

#[test]
fn blogs_and_school_have_their_known_cycles() {
    let Some(data) = data() else { return };
    let cycles = |file| json_for(&data.join(file), "counts --rank 3")["cycles"].take();
    assert_eq!(
        cycles("polblogs.mtx"),
        json!({"3": 101043, "4": 5171257, "5": 266660494})
    );
    assert_eq!(
        cycles("sp_school_day1_edges.csv"),
        json!({"3": 48401, "4": 1678496, "5": 68297743})
    );
}

#[test]
fn blogs_gives_the_eigenvalues_of_the_paper() {
    let Some(data) = data() else { return };
    let arguments = "fit --largest-component --method moments --counts walks --rank 2 --unguarded";
    let model = json_for(&data.join("polblogs.mtx"), arguments);
    assert_eq!(model["nodes"], 1222);
    assert_close(
        &model["eigenvalues"],
        &json!([0.0668, 0.0326]),
        1e-4,
        "eigenvalues",
    );
}

#[test]
fn no_published_network_is_taken_for_a_misread_table() {
    let Some(data) = data() else { return };
    let networks = std::fs::read_dir(data.with_file_name("networks")).unwrap();
    let networks = networks.map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = networks
        .filter(|path| path.extension() == Some("gz".as_ref()))
        .collect();
    let manifest = std::fs::read_to_string(data.join("manifest.tsv")).unwrap();
    let names = manifest
        .lines()
        .skip(1)
        .flat_map(|line| line.split('\t').next());
    files.extend(names.map(|name| data.join(name)));
    assert!(files.len() > 30);
    for file in files {
        let warnings = json_for(&file, "fit --method moments --rank 1")["warnings"].to_string();
        assert!(!warnings.contains("read as edges"), "{}", file.display());
    }
}
