//! Reads the sources to prove that no two modules of the core depend on each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// For each module, the others that it names.
type Imports = BTreeMap<String, BTreeSet<String>>;

/// A source file, by its path of modules from the crate's root.
struct Source {
    path: Vec<String>,
    tokens: Vec<String>,
}

impl Source {
    fn new(path: &str, text: &str) -> Self {
        let parts = path.trim_end_matches(".rs").split(['/', '\\']);
        let path = parts.filter(|part| !["lib", "mod"].contains(part));
        // Unit tests end their files, and may use anything.
        let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let mut spaced = String::new();
        for line in text.lines() {
            for c in line.split("//").next().unwrap().chars().chain([' ']) {
                let apart = !c.is_alphanumeric() && c != '_';
                spaced.extend(
                    apart
                        .then_some(' ')
                        .into_iter()
                        .chain([c])
                        .chain(apart.then_some(' ')),
                );
            }
        }
        let spaced = spaced.replace(":  :", "::");
        Self {
            path: path.map(String::from).collect(),
            tokens: spaced.split_whitespace().map(String::from).collect(),
        }
    }

    /// The first name of every path that starts at the crate's root.
    fn names_from_root(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for at in 0..self.tokens.len() {
            let rest = &self.tokens[at..];
            let climbs = rest
                .chunks(2)
                .take_while(|pair| *pair == ["super", "::"])
                .count();
            if rest.starts_with(&["crate".into(), "::".into()]) {
                names.extend(heads(&rest[2..]));
            } else if climbs > 0 && climbs >= self.path.len() {
                names.extend(heads(&rest[2 * climbs..]));
            }
        }
        names
    }

    /// The names that follow `keywords`, wherever those stand.
    fn after(&self, keywords: &[&str]) -> Vec<&str> {
        let found = self
            .tokens
            .windows(keywords.len() + 1)
            .filter(|run| run[..keywords.len()] == *keywords);
        found.map(|run| run[keywords.len()].as_str()).collect()
    }
}

/// The first name of each path in the tree that `tokens` starts with.
fn heads(tokens: &[String]) -> Vec<&str> {
    if tokens[0] != "{" {
        return vec![&tokens[0]];
    }
    let (mut names, mut depth) = (Vec::new(), 0);
    for pair in tokens.windows(2) {
        depth += i32::from(pair[0] == "{") - i32::from(pair[0] == "}");
        match (depth, pair[0].as_str()) {
            (0, _) => break,
            (1, "{" | ",") if pair[1] != "}" => names.push(pair[1].as_str()),
            _ => {}
        }
    }
    names
}

/// The module behind each name at the crate's root: itself, or the one that it is exported from.
fn homes(root: &Source) -> BTreeMap<&str, &str> {
    let modules = root.after(&["mod"]);
    let mut homes: BTreeMap<_, _> = modules.iter().map(|&name| (name, name)).collect();
    for statement in root.tokens.split(|token| token == ";") {
        if let Some(at) = statement.iter().position(|token| token == "use") {
            for name in &statement[at + 2..] {
                homes.entry(name).or_insert(&statement[at + 1]);
            }
        }
    }
    homes
}

fn imports(sources: &[Source]) -> Imports {
    let homes = homes(
        sources
            .iter()
            .find(|source| source.path.is_empty())
            .unwrap(),
    );
    let files = || {
        sources.iter().filter(|source| {
            !source.path.is_empty() && source.path.iter().all(|part| part != "tests")
        })
    };
    // A method that one module adds to another's type is called without any import.
    let mut added = Vec::new();
    for source in files() {
        let is_foreign = |name: &&str| homes.get(name).is_some_and(|home| *home != source.path[0]);
        if source
            .after(&["impl"])
            .iter()
            .any(|name| ["Model", "Graph"].contains(name) && is_foreign(name))
        {
            added.extend(
                source
                    .after(&["pub", "fn"])
                    .into_iter()
                    .map(|name| (name, &source.path[0])),
            );
        }
    }
    let mut imports = Imports::new();
    for source in files() {
        let named = source
            .names_from_root()
            .into_iter()
            .map(|name| match homes.get(name) {
                Some(home) => home.to_string(),
                None => panic!(
                    "{:?} takes `{name}` from the root, which has none",
                    source.path
                ),
            });
        let calls = |name: &str| {
            let is_call = |run: &[String]| run == [".", name, "("] || run == ["::", name, "("];
            source.tokens.windows(3).any(is_call)
        };
        let called = added
            .iter()
            .filter(|(name, _)| calls(name))
            .map(|(_, home)| home.to_string());
        let others = named.chain(called).filter(|other| *other != source.path[0]);
        imports
            .entry(source.path[0].clone())
            .or_default()
            .extend(others);
    }
    imports
}

/// Drops modules that import none of the rest, or that none imports, until only circles are left.
fn circles(mut imports: Imports) -> Imports {
    loop {
        let before = imports.clone();
        imports.retain(|module, others| {
            others.retain(|other| before.contains_key(other));
            !others.is_empty() && before.values().any(|others| others.contains(module))
        });
        if imports == before {
            return imports;
        }
    }
}

fn read(root: &Path, folder: &Path, sources: &mut Vec<Source>) {
    for path in fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            read(root, &path, sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let name = path.strip_prefix(root).unwrap().to_str().unwrap();
            sources.push(Source::new(name, &fs::read_to_string(&path).unwrap()));
        }
    }
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let (root, mut sources) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        Vec::new(),
    );
    read(&root, &root, &mut sources);
    let imports = imports(&sources);
    assert!(imports["fit"].contains("moments") && imports["moments"].contains("predict"));
    assert_eq!(circles(imports), Imports::new());
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let circle_with = |path, text| {
        let files = [
            (
                "lib.rs",
                "mod a; mod b; mod c; pub use a::{Model, Other}; pub use b::B;",
            ),
            (
                "b.rs",
                "use crate::Model; impl Model { pub fn added(&self) {} }",
            ),
            ("c.rs", ""),
            (path, text),
        ];
        let sources = files.map(|(path, text)| Source::new(path, text));
        circles(imports(&sources)).into_keys().collect::<String>()
    };
    assert_eq!(circle_with("a/mod.rs", "use crate::b::Hidden;"), "ab");
    assert_eq!(circle_with("a/mod.rs", "use crate::{c::{X, Y}, B};"), "ab");
    assert_eq!(circle_with("a/inner.rs", "use super::super::B;"), "ab");
    assert_eq!(
        circle_with("a/mod.rs", "fn f(m: Model) { m.added() }"),
        "ab"
    );
    assert_eq!(
        circle_with("a/inner.rs", "use super::b; use crate::c; // crate::B"),
        ""
    );
}
