use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde::de::DeserializeOwned;
use serde_json::Value;
use tempfile::TempDir;

/// An empty folder to run the command in. Arguments are split at spaces.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Holds `graph.mtx`, three blocks on 150 nodes, and its fit `model.json`.
    pub fn with_model() -> Self {
        let folder = Self::new();
        folder.run("sample --paper-graphon 7 --nodes 150 -o graph.mtx");
        folder.run("fit graph.mtx -o model.json");
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn read_json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// Writes Matrix Market from edges whose nodes count from 0.
    pub fn write_graph(&self, name: &str, nodes: usize, edges: &[(usize, usize)]) {
        let rows: String = edges
            .iter()
            .map(|(i, j)| format!("{} {}\n", i + 1, j + 1))
            .collect();
        let heading = "%%MatrixMarket matrix coordinate pattern general";
        self.write(
            name,
            format!("{heading}\n{nodes} {nodes} {}\n{rows}", edges.len()),
        );
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lrgraphon"));
        command
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .stdin(Stdio::null());
        command
    }

    /// Runs a shell script in which `$L` is the command.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Output {
        let mut shell = Command::new("sh");
        shell
            .args(["-c", script])
            .env("L", env!("CARGO_BIN_EXE_lrgraphon"));
        shell.current_dir(&self.0).output().unwrap()
    }

    /// Standard output and standard error of a run that must succeed.
    pub fn run_both(&self, arguments: &str) -> (String, String) {
        let Output {
            status,
            stdout,
            stderr,
        } = self.command(arguments).output().unwrap();
        assert!(status.success(), "{arguments}: {}", text(stderr));
        (text(stdout), text(stderr))
    }

    pub fn run(&self, arguments: &str) -> String {
        self.run_both(arguments).0
    }

    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{arguments} --json"))).unwrap()
    }

    /// Checks that a run fails in order, prints no result, and names `cause`.
    pub fn refuses(&self, arguments: &str, cause: &str) {
        let Output {
            status,
            stdout,
            stderr,
        } = self.command(arguments).output().unwrap();
        assert!(
            matches!(status.code(), Some(1 | 2)),
            "{arguments}: {status}"
        );
        assert_eq!(text(stdout), "", "{arguments}");
        assert_has(&text(stderr), cause);
    }
}

pub fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap()
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "expected {part:?} in:\n{text}");
}

#[track_caller]
pub fn typed<T: DeserializeOwned>(value: &Value) -> T {
    T::deserialize(value).unwrap()
}

/// The folder of tests that all languages share.
pub fn shared_tests() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests")
}

/// The rows of a CSV text without quotes, below its header.
pub fn rows(csv: &str) -> Vec<Vec<&str>> {
    csv.lines()
        .skip(1)
        .map(|line| line.split(',').collect())
        .collect()
}

/// The sorted edges of an edge list whose nodes are named from 1, counted from 0.
pub fn numbered_edges(csv: &str) -> Vec<(usize, usize)> {
    let node = |name: &str| name.parse::<usize>().unwrap() - 1;
    let mut edges: Vec<_> = rows(csv)
        .iter()
        .map(|row| (node(row[0]), node(row[1])))
        .collect();
    edges.sort_unstable();
    edges
}

/// The edges of a Matrix Market file as `sample` writes it, the lower node first, from 0.
pub fn market_edges(market: &str) -> Vec<(usize, usize)> {
    let csv = market.split_once('\n').unwrap().1.replace(' ', ",");
    let mut edges: Vec<_> = numbered_edges(&csv)
        .into_iter()
        .map(|(i, j)| (j, i))
        .collect();
    edges.sort_unstable();
    edges
}

/// The documented formula, applied to a model file.
pub fn probabilities(model: &Value) -> impl Fn(usize, usize) -> f64 + use<> {
    let eigenvalues: Vec<f64> = typed(&model["eigenvalues"]);
    let rows: Vec<Vec<f64>> = typed(&model["components"]);
    move |i, j| {
        let terms = (0..eigenvalues.len()).map(|k| eigenvalues[k] * rows[i][k] * rows[j][k]);
        if i == j {
            0.0
        } else {
            terms.sum::<f64>().clamp(0.0, 1.0)
        }
    }
}

/// Checks that two values have the same structure, and numbers within `tolerance`.
#[track_caller]
pub fn assert_close(actual: &Value, expected: &Value, tolerance: f64, place: &str) {
    match (actual, expected) {
        (Value::Number(a), Value::Number(b)) => {
            let gap = (a.as_f64().unwrap() - b.as_f64().unwrap()).abs();
            assert!(gap <= tolerance, "{place}: {a}, expected {b}");
        }
        (Value::Array(a), Value::Array(b)) => {
            assert_eq!(a.len(), b.len(), "{place}");
            for (index, (a, b)) in a.iter().zip(b).enumerate() {
                assert_close(a, b, tolerance, &format!("{place}[{index}]"));
            }
        }
        (Value::Object(a), Value::Object(b)) => {
            assert!(a.keys().eq(b.keys()), "{place}: the fields differ");
            for (key, b) in b {
                assert_close(&a[key], b, tolerance, &format!("{place}.{key}"));
            }
        }
        _ => assert_eq!(actual, expected, "{place}"),
    }
}

pub fn read_model(bytes: &[u8]) -> lrgraphon_analysis::Result<lrgraphon_analysis::Saved<'static>> {
    lrgraphon_analysis::Saved::read(bytes, Default::default())
}
