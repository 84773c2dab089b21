//! Writes the model file, which docs/file-formats.md describes.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use lrgraphon_core::MAX_RANK;

use super::Saved;
use super::fields::FIELDS;
use crate::error::{Error, Result, refuse};
use crate::json::Object;
use crate::nodes::kind_name;
use crate::table::Language;
use crate::value::{Array, Items};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

impl Saved<'_> {
    /// The oldest version that can hold the model. Version 1's loaders would call a file above
    /// their rank damaged and take a directed one for undirected.
    fn format_version(&self) -> usize {
        if self.rank() <= MAX_RANK && !self.nodes.directed {
            1
        } else {
            2
        }
    }

    pub fn write(&self, sink: &mut impl Write) -> io::Result<()> {
        let (mut file, nodes) = (Object::new(sink), &self.nodes);
        file.value("format_version", &self.format_version().into())?;
        for &(name, _) in FIELDS {
            match (name, &nodes.kept) {
                ("kind", _) => file.field(name, kind_name(nodes.kind()))?,
                ("nodes", _) => file.field(name, nodes.count)?,
                ("node_names", _) => file.list(name, nodes.names())?,
                ("sides", _) if !nodes.sides.is_empty() => {
                    file.value(name, &Items::U8((&nodes.sides).into()).into())?
                }
                ("kept", Some(kept)) => file.value(name, &Array::indices(kept).into())?,
                _ if self.parts.has(name) => file.value(name, self.get(name))?,
                _ => {}
            }
        }
        file.end()
    }
}

pub(crate) fn write_file(saved: &Saved, path: &str, language: Language) -> Result<()> {
    saved.model()?;
    if let Some(name) = saved.nodes.repeated_name(language)? {
        refuse!("a model file needs distinct names, but {name} is repeated");
    }
    let written = replace(Path::new(path), |file| {
        let mut sink = BufWriter::with_capacity(1 << 16, file);
        saved.write(&mut sink).and_then(|()| sink.flush())
    });
    written.map_err(|error| {
        Error::of_file(
            format!("{} cannot be written", language.name(path, true)),
            &error,
        )
    })
}

/// Writes beside the file and renames, so that the file stays as it was unless all is written.
fn replace(path: &Path, fill: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    static DRAFTS: AtomicU32 = AtomicU32::new(0);
    // Renaming would get round a file's being read-only.
    let older = match OpenOptions::new().write(true).open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        opened => Some(opened?),
    };
    let about = older.as_ref().map(File::metadata).transpose()?;
    if let Some(stream) = older.filter(|_| about.as_ref().is_some_and(|about| !about.is_file())) {
        return fill(&stream);
    }
    let path = through_links(path);
    let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
    let draft = path.with_file_name(format!(".lrgraphon-{}-{number}", std::process::id()));
    let file = File::create_new(&draft)?;
    let written = about
        .map_or(Ok(()), |about| file.set_permissions(about.permissions()))
        .and_then(|()| fill(&file))
        .and_then(|()| file.sync_all());
    drop(file);
    written
        .and_then(|()| fs::rename(&draft, path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// The last link may dangle.
fn through_links(path: &Path) -> PathBuf {
    let follow = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), follow);
    chain.take(MOST_LINKS).last().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_halfway_leaves_the_older_file_and_no_draft() {
        let folder = std::env::temp_dir().join(format!("lrgraphon-test-{}", std::process::id()));
        fs::create_dir(&folder).unwrap();
        let path = folder.join("kept");
        fs::write(&path, "old").unwrap();
        let halfway = |mut file: &File| {
            file.write_all(b"new")
                .and(Err(io::ErrorKind::StorageFull.into()))
        };
        assert_eq!(
            replace(&path, halfway).unwrap_err().kind(),
            io::ErrorKind::StorageFull
        );
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        replace(&path, |mut file| file.write_all(b"new")).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "new");
        fs::remove_dir_all(folder).unwrap();
    }
}
