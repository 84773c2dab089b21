//! Reads the sources to prove that the core's folders keep their order, and that nothing in a
//! folder depends on itself through its neighbours.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Each imports only from those before it.
const FOLDERS: [&str; 5] = ["numeric", "data", "estimate", "model", "analyses"];

/// Names from the crate's root, or as they are written.
type Names = Vec<String>;
/// Pairs of an importer and what it imports.
type Imports = BTreeSet<(Names, Names)>;

#[derive(Default)]
struct File {
    tokens: Vec<String>,
    /// The paths that its code names. To export a name again is not to depend on it.
    paths: Vec<Names>,
    /// What each `use` brings in, by the last name.
    bound: BTreeMap<String, Names>,
}

impl File {
    fn new(text: &str) -> Self {
        let mut file = Self::default();
        // Unit tests end their files, and may use anything.
        let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let is_name = |c: char| c.is_alphanumeric() || c == '_';
        for line in text.lines() {
            let code = line.split("//").next().unwrap().replace("::", "§");
            let spaced = code.chars().map(|c| match is_name(c) {
                true => c.to_string(),
                false => format!(" {c} "),
            });
            let spaced = spaced.collect::<String>().replace('§', "::");
            (file.tokens).extend(spaced.split_whitespace().map(String::from));
        }
        let (tokens, mut at) = (&file.tokens, 0);
        while at + 1 < tokens.len() {
            let before = |steps: usize| at.checked_sub(steps).map_or("", |at| &tokens[at]);
            let is_use = before(1) == "use";
            let exports = is_use && ["pub", ")"].contains(&before(2));
            if tokens[at + 1] != "::" || !tokens[at].starts_with(is_name) {
                at += 1;
                continue;
            }
            for path in tree(tokens, &mut at) {
                if is_use {
                    file.bound
                        .insert(path[path.len() - 1].clone(), path.clone());
                }
                file.paths.extend((!exports).then_some(path));
            }
        }
        file
    }
}

/// The paths in a tree such as `a::{b, c::d}`.
fn tree(tokens: &[String], at: &mut usize) -> Vec<Names> {
    let head = &tokens[*at];
    *at += 1;
    let mut paths = Vec::new();
    if head == "{" {
        while tokens[*at] != "}" {
            match tokens[*at].as_str() {
                "," => *at += 1,
                _ => paths.extend(tree(tokens, at)),
            }
        }
        *at += 1;
    } else if tokens.get(*at).is_some_and(|next| next == "::") {
        *at += 1;
        paths = tree(tokens, at);
        for path in &mut paths {
            path.retain(|name| name != "self");
            path.insert(0, head.clone());
        }
    } else {
        paths.push(vec![head.clone()]);
    }
    paths
}

struct Crate(BTreeMap<Names, File>);

impl Crate {
    fn new<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let files = files.into_iter().map(|(path, text)| {
            let parts = path.trim_end_matches(".rs").split(['/', '\\']);
            let parts = parts.filter(|part| !["lib", "mod"].contains(part));
            (parts.map(String::from).collect::<Names>(), File::new(text))
        });
        let is_test = |path: &Names| path.iter().any(|part| part == "tests");
        Self(files.filter(|(path, _)| !is_test(path)).collect())
    }

    /// The file that defines what `path` names in the file `from`.
    fn home(&self, from: &[String], path: &[String]) -> Names {
        let Some((name, rest)) = path.split_first() else {
            return from.to_vec();
        };
        let child = [from, &path[..1]].concat();
        // A function may have the name of the module that it is exported from.
        let bound = self.0[from].bound.get(name);
        let is_module = self.0.contains_key(&child) && !(rest.is_empty() && bound.is_some());
        match (name.as_str(), bound) {
            ("crate", _) => self.home(&[], rest),
            ("super", _) => self.home(&from[..from.len() - 1], rest),
            _ if is_module => self.home(&child, rest),
            (_, Some(bound)) if bound[0] != *name || rest.is_empty() => {
                self.home(from, &[bound, rest].concat())
            }
            _ => from.to_vec(),
        }
    }

    /// Methods that a file adds to another's type, which are called without any import. Only
    /// those whose names no other function has can be followed.
    fn added_methods(&self) -> BTreeMap<&str, &Names> {
        let mut found = BTreeMap::new();
        for (path, file) in &self.0 {
            let (mut depth, mut is_foreign) = (0, false);
            for (at, token) in file.tokens.iter().enumerate() {
                depth += i32::from(token == "{") - i32::from(token == "}");
                if depth == 0 && token == "impl" {
                    let header = || file.tokens[at..].iter().take_while(|token| *token != "{");
                    let name = header().find(|name| name.len() > 1 && name.as_str() < "a");
                    is_foreign = header().all(|token| token != "for")
                        && name.is_some_and(|name| {
                            self.home(path, std::slice::from_ref(name)) != *path
                        });
                } else if token == "fn" {
                    let home = found.entry(file.tokens[at + 1].as_str());
                    let added = (depth == 1 && is_foreign).then_some(path);
                    home.and_modify(|home| *home = None).or_insert(added);
                }
                is_foreign &= depth > 0 || token != "}";
            }
        }
        let found = found.into_iter();
        found
            .filter_map(|(name, home)| Some((name, home?)))
            .collect()
    }

    fn imports(&self) -> Imports {
        let (added, mut imports) = (self.added_methods(), Imports::new());
        for (path, file) in &self.0 {
            let named = file.paths.iter().map(|named| self.home(path, named));
            let is_call = |run: &&[String]| [".", "::"].contains(&&*run[0]) && run[2] == "(";
            let calls = file.tokens.windows(3).filter(is_call);
            let called = calls.filter_map(|run| Some(added.get(&*run[1])?.to_vec()));
            let others = named.chain(called).filter(|other| other != path);
            imports.extend(others.map(|other| (path.clone(), other)));
        }
        imports
    }
}

/// The imports that lie on a circle of neighbours: the files and folders within one folder.
fn circles(imports: &Imports) -> Vec<String> {
    let neighbours = |(from, to): &(Names, Names)| {
        let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
        let name = |path: &Names| path[..path.len().min(shared + 1)].join("/");
        (name(from), name(to))
    };
    let direct: BTreeSet<_> = imports.iter().map(neighbours).collect();
    let leads_back = |(from, to): &&(String, String)| {
        let (mut seen, mut queue) = (BTreeSet::new(), vec![to]);
        while let Some(next) = queue.pop() {
            let onward = direct.iter().filter(|(a, _)| a == next);
            queue.extend(onward.map(|(_, b)| b).filter(|b| seen.insert(*b)));
        }
        seen.contains(from)
    };
    let found = direct.iter().filter(leads_back);
    found.map(|(from, to)| format!("{from} > {to}")).collect()
}

fn read(root: &Path, folder: &Path, files: &mut Vec<(String, String)>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            read(root, &path, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let name = path.strip_prefix(root).unwrap().to_str().unwrap();
            files.push((name.into(), fs::read_to_string(&path).unwrap()));
        }
    }
}

fn imports_of_the_core() -> Imports {
    let (root, mut files) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), vec![]);
    read(&root, &root, &mut files);
    Crate::new(files.iter().map(|(path, text)| (&**path, &**text))).imports()
}

#[test]
fn each_folder_imports_only_from_those_before_it() {
    let place = |path: &Names| FOLDERS.iter().position(|name| *name == path[0]).unwrap();
    let mut imports = imports_of_the_core();
    for after in 1..FOLDERS.len() {
        assert!((imports.iter()).any(|(from, to)| (place(from), place(to)) == (after, after - 1)));
    }
    imports.retain(|(from, to)| place(from) < place(to));
    assert_eq!(imports, Imports::new());
}

#[test]
fn no_files_or_folders_import_each_other_in_a_circle() {
    let circles = circles(&imports_of_the_core());
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let circle_with = |path, text| {
        let files = [
            ("lib.rs", "pub use a::{Model, Other}; pub use b::B;"),
            ("b.rs", "use crate::Model; impl Model { fn added() {} }"),
            ("c.rs", ""),
            ("a/mod.rs", "pub(crate) use inner::Inner; use leaf::Leaf;"),
            ("a/inner.rs", ""),
            ("a/leaf.rs", ""),
            (path, text),
        ];
        circles(&Crate::new(files).imports()).join(", ")
    };
    for (path, text) in [
        ("a/mod.rs", "use crate::b::Hidden;"),
        ("a/mod.rs", "use crate::{c::{X, Y}, B};"),
        ("a/inner.rs", "use super::super::B;"),
        ("a/mod.rs", "fn f(m: Model) { m.added() }"),
    ] {
        assert_eq!(circle_with(path, text), "a > b, b > a");
    }
    let with_its_parent = circle_with("a/leaf.rs", "use super::Other;");
    assert_eq!(with_its_parent, "a > a/leaf, a/leaf > a");
    let harmless = "use super::Other; use crate::c; // crate::B";
    assert_eq!(circle_with("a/inner.rs", harmless), "");
}
