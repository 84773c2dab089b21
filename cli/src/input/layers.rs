//! A network as lists of pairs, a layer for each file, before the core builds it.

use std::mem::take;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use lrgraphon_core::{Graph, Kind, Network, Observation, Source};
use lrgraphon_read::{Names, ReadOptions};

use super::nodes::{Matched, Nodes, push_name, with_sides};
use super::union::{Union, unite};
use super::{Account, Input, Pairs, file, title};
use crate::engine::{Engine, filled, reserve};
use crate::output::text::{counted, grouped};

#[derive(Default)]
struct Layer {
    edges: Pairs,
    unobserved: Pairs,
    /// The nodes that only other files have.
    absent: Vec<u32>,
}

pub struct Layers {
    names: Names,
    /// Empty unless the network is bipartite.
    sides: Vec<u8>,
    directed: bool,
    layers: Vec<Layer>,
    pub account: Account,
}

impl Layers {
    pub(super) fn read(paths: &[PathBuf], options: &ReadOptions) -> Result<Self> {
        let files = paths
            .iter()
            .map(|path| Ok((&**path, file::read(path, options)?)));
        let mut files = files.collect::<Result<Vec<_>>>()?;
        let mut account = Account::new(&files);
        let union = match &mut files[..] {
            [(_, only)] => Union {
                names: take(&mut only.names),
                sides: take(&mut only.sides),
                numbers: Vec::new(),
            },
            several => unite(several)?,
        };
        let as_layer = |(_, file): (_, lrgraphon_read::Network)| {
            let [edges, unobserved] =
                [[file.from, file.to], file.unobserved].map(|[from, to]| Pairs { from, to });
            let absent = Vec::new();
            Layer {
                edges,
                unobserved,
                absent,
            }
        };
        let mut layers: Vec<_> = files.into_iter().map(as_layer).collect();
        for (layer, numbers) in layers.iter_mut().zip(&union.numbers) {
            layer.renumber(|node| Some(numbers[node as usize]));
            layer.absent = others(numbers, union.names.len())?;
        }
        let absences: usize = layers.iter().map(|layer| layer.absent.len()).sum();
        if absences > 0 {
            account.notes.push(format!(
                "a node that a file lacks is unobserved there ({}); --node-table says that all were present",
                counted(absences, "time")
            ));
        }
        Ok(Self {
            names: union.names,
            sides: union.sides,
            directed: options.directed,
            layers,
            account,
        })
    }

    pub fn nodes(&self) -> Nodes<'_> {
        Nodes {
            names: &self.names,
            sides: &self.sides,
        }
    }

    /// Makes one set of the nodes, and returns whether they had two sides.
    pub fn forget_sides(&mut self) -> bool {
        !take(&mut self.sides).is_empty()
    }

    /// Adds an observation, in the numbers that the nodes have now.
    pub fn add_layer(&mut self, edges: Pairs) {
        self.layers.push(Layer {
            edges,
            ..Layer::default()
        });
    }

    /// Marks the pairs that were read from `path` as unobserved in every layer.
    pub(super) fn hide(&mut self, matched: Matched, path: &Path) -> Result<()> {
        if let Some(name) = matched.new.iter().next() {
            ensure!(
                matched.found > 0,
                "the network has none of its nodes, such as {name:?}"
            );
            // An edge list cannot name a node of which nothing was observed.
            self.account.warn(format!(
                "{}: {} that the network lacks added, such as {name:?}; any pair of theirs that is not listed counts as no edge",
                title(path),
                counted(matched.new.len(), "node")
            ));
        }
        for name in matched.new.iter() {
            push_name(&mut self.names, name)?;
        }
        reserve(&mut self.sides, matched.new_sides.len())?;
        self.sides.extend(matched.new_sides);
        (self.layers.iter_mut()).try_for_each(|layer| layer.unobserved.append(&matched.pairs))
    }

    /// Keeps the largest component of all edges together, whatever their directions.
    pub(super) fn keep_largest_component(&mut self, engine: &Engine) -> Result<()> {
        let mut all = Pairs::default();
        let edges = match &self.layers[..] {
            [only] => &only.edges,
            several => {
                several.iter().try_for_each(|one| all.append(&one.edges))?;
                &all
            }
        };
        let mut memory = None;
        let whole = engine.graph(self.names.len(), &edges.from, &edges.to, &mut memory);
        let whole = whole.with_context(|| self.size())?;
        let is_plain = matches!(&self.layers[..], [only] if only.unobserved.is_empty());
        if is_plain && !self.directed && self.sides.is_empty() {
            self.account.note_tidying(&whole.into(), edges.len());
        }
        let need = |threads| Graph::largest_component_workspace(whole.shape(), threads);
        let mut memory = engine.memory(need).with_context(|| self.size())?;
        let (component, kept) = engine.run("finding components", &mut memory, |ctx, ws| {
            whole.largest_component(ctx, ws)
        })?;
        self.account.notes.push(component_note(&whole, &component));

        let (mut numbers, mut names) = (filled(None, self.names.len())?, Names::default());
        for (number, &node) in (0..).zip(kept) {
            numbers[node as usize] = Some(number);
            push_name(&mut names, self.names.get(node as usize))?;
        }
        self.names = names;
        let mut are_kept = numbers.iter().map(Option::is_some);
        self.sides.retain(|_| are_kept.next() == Some(true));
        self.renumber(|node| numbers[node as usize]);
        Ok(())
    }

    /// Gives the network the nodes of a model, and leaves out any that the model lacks.
    pub fn adopt(&mut self, model: Nodes) -> Result<()> {
        let (numbers, unknown) = model.numbers(with_sides(&self.names, &self.sides))?;
        let (title, known) = (&self.account.title, model.names.len() as u32);
        ensure!(
            unknown.len() < numbers.len(),
            "the model has none of the nodes of {title}"
        );
        if !unknown.is_empty() {
            let unknown = counted(unknown.len(), "node");
            (self.account.notes).push(format!("left out {unknown} that the model does not have"));
        }
        self.renumber(|node| Some(numbers[node as usize]).filter(|&number| number < known));
        self.names = Names::default();
        for name in model.names.iter() {
            push_name(&mut self.names, name)?;
        }
        self.sides = filled(0, model.sides.len())?;
        self.sides.copy_from_slice(model.sides);
        Ok(())
    }

    fn renumber(&mut self, number: impl Fn(u32) -> Option<u32>) {
        (self.layers.iter_mut()).for_each(|layer| layer.renumber(&number));
    }

    fn size(&self) -> String {
        format!("a network of {}", counted(self.names.len(), "node"))
    }

    /// Builds the core's network, frees the lists, and hands the network to `work`.
    pub fn with_input<T>(
        mut self,
        engine: &Engine,
        work: impl FnOnce(&Input) -> Result<T>,
    ) -> Result<T> {
        let (layers, mut account) = (take(&mut self.layers), take(&mut self.account));
        let kind = match &self.sides[..] {
            [] if self.directed => Kind::Directed,
            [] => Kind::Undirected,
            sides => Kind::Bipartite(sides),
        };
        let nodes = self.names.len();
        let sources: Vec<_> = layers.iter().map(|layer| layer.source(nodes)).collect();
        let memory = engine.memory(|threads| {
            sources.iter().try_fold(0, |bytes: usize, source| {
                Ok(bytes.saturating_add(Observation::workspace(kind, source, threads)?))
            })
        });
        let mut memory = memory.with_context(|| self.size())?;
        let built = engine.run("building the graph", &mut memory, |ctx, ws| {
            let share = |done: usize| done as f64 / sources.len() as f64;
            let build = |(at, source)| {
                Observation::new(kind, source, &ctx.part(share(at), share(at + 1)), ws)
            };
            sources.iter().enumerate().map(build).collect()
        });
        let observations: Vec<_> = built.or_else(|error| self.explain(error))?;
        let network = Network::new(&observations)?;
        account.note_tidying(&network, layers.iter().map(|one| one.edges.len()).sum());
        drop(layers);
        let names = &self.names;
        work(&Input {
            network,
            names,
            account,
        })
    }

    fn explain<T>(&self, error: anyhow::Error) -> Result<T> {
        match error.downcast_ref() {
            Some(&lrgraphon_core::Error::EdgeWithinSide { from, to }) => bail!(
                "{:?} and {:?} are linked, but are on the same side",
                self.names.get(from),
                self.names.get(to)
            ),
            _ => Err(error.context(self.size())),
        }
    }
}

impl Layer {
    fn source(&self, nodes: usize) -> Source<'_> {
        let source = Source::new(self.edges.view(nodes)).with_absent(&self.absent);
        match self.unobserved.is_empty() {
            true => source,
            false => source.with_unobserved(self.unobserved.view(nodes)),
        }
    }

    fn renumber(&mut self, number: impl Fn(u32) -> Option<u32>) {
        self.edges.renumber(&number);
        self.unobserved.renumber(&number);
        (self.absent).retain_mut(|node| number(*node).map(|new| *node = new).is_some());
    }
}

/// The numbers below `count` that are not in `listed`.
fn others(listed: &[u32], count: usize) -> Result<Vec<u32>> {
    let (mut is_listed, mut others) = (filled(false, count)?, Vec::new());
    listed
        .iter()
        .for_each(|&node| is_listed[node as usize] = true);
    reserve(&mut others, count.saturating_sub(listed.len()))?;
    others.extend((0..count as u32).filter(|&node| !is_listed[node as usize]));
    Ok(others)
}

fn component_note(whole: &Graph, kept: &Graph) -> String {
    if kept.nodes() == whole.nodes() {
        return "the network is connected, so its largest component is all of it".into();
    }
    format!(
        "the largest component was kept: {} of {} and {} dropped",
        grouped(whole.nodes() - kept.nodes()),
        counted(whole.nodes(), "node"),
        counted(whole.edges() - kept.edges(), "edge"),
    )
}
