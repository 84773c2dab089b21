//! The networks of a call on one list of nodes, before the core builds them.

use std::mem::take;

use lrgraphon_core::{Error as Core, Graph, Network, Observation};
use lrgraphon_system::Memory;

use super::layer::Layer;
use super::union::unite;
use super::{Account, Input, Pairs, Seeker, by_position, edge_within_side, title};
use crate::error::{Cause, Error, Result, refuse};
use crate::finder::Finder;
use crate::memory::{collected, copied, filled};
use crate::nodes::{Naming, Nodes, integer};
use crate::session::{Session, Step};
use crate::text::counted;
use crate::value::Value;

const BUILDING: Step = Step("building the graph", 0.08);
const CUTTING: Step = Step("finding components", 0.02);

pub(super) struct Layers<'a, 's> {
    pub nodes: Nodes,
    pub layers: Vec<Layer<'a>>,
    account: Account,
    /// Whether the nodes are still the caller's own list.
    as_given: bool,
    session: &'s Session<'s>,
}

impl<'a, 's> Layers<'a, 's> {
    pub fn new(mut layers: Vec<Layer<'a>>, session: &'s Session) -> Result<Self> {
        let (mut account, has_given_nodes) =
            (Account::new(&layers, session), layers[0].has_given_nodes());
        let nodes = match &mut layers[..] {
            [only] => std::mem::replace(&mut only.nodes, Nodes::unnamed(0, 0)),
            several => unite(several, session)?,
        };
        let absences: usize = layers.iter().map(|layer| layer.absent.len()).sum();
        if absences > 0 {
            let times = counted(absences, "time");
            account.notes.push(match layers[0].file() {
                Some(_) => format!("a node that a file lacks is unobserved there ({times}); --node-table says that all were present"),
                None => format!("a node that a network lacks is unobserved there ({times})"),
            });
        }
        if nodes.count == 0 && !(layers[0].is_lent() && session.language().allows_no_nodes()) {
            refuse!("the network has no nodes");
        }
        let as_given = has_given_nodes && layers[0].absent.is_empty();
        let mut united = Self {
            nodes,
            layers,
            account,
            as_given,
            session,
        };
        if !united.layers[0].absent.is_empty() {
            united.sort_numbers()?;
        }
        Ok(united)
    }

    /// Numbers come in rising order, as in a single list of edges.
    fn sort_numbers(&mut self) -> Result<()> {
        if self.nodes.naming == Naming::Numbers {
            let mut order = collected(0..self.nodes.count as u32)?;
            let key = |node: usize| {
                (
                    self.nodes.sides.get(node),
                    integer(self.nodes.names.get(node)),
                )
            };
            order.sort_by_cached_key(|&node| key(node as usize));
            self.keep(&order)?;
        }
        Ok(())
    }

    /// Keeps these nodes, in this order.
    fn keep(&mut self, chosen: &[u32]) -> Result<()> {
        let mut places = filled(u32::MAX, self.nodes.count)?;
        (0..)
            .zip(chosen)
            .for_each(|(place, &node)| places[node as usize] = place);
        self.renumber(&places, self.nodes.select(chosen)?)
    }

    fn renumber(&mut self, places: &[u32], nodes: Nodes) -> Result<()> {
        for at in 0..self.layers.len() {
            let renumbered = self.layers[at].renumber(places, nodes.count);
            renumbered.map_err(|error| self.of_layer(at, error))?;
        }
        (self.nodes, self.as_given) = (nodes, false);
        Ok(())
    }

    fn of_layer(&self, at: usize, error: Error) -> Error {
        match self.layers.len() {
            1 => error,
            _ => error.within(title(&self.layers, at, self.session)),
        }
    }

    /// Marks pairs as unobserved: one list for all networks, or a list of one for each.
    pub fn hide(&mut self, unobserved: Value) -> Result<()> {
        let (language, count) = (self.session.language(), self.layers.len());
        let what = language.option("unobserved");
        let lists = match unobserved {
            Value::None => return Ok(()),
            Value::List(lists) if lists.len() == count => lists,
            Value::List(lists) => refuse!(
                "{what} must have an entry for each network: it holds {} lists, but {} {}",
                lists.len(),
                language.network_and_model()[0],
                counted(count, "network")
            ),
            one => vec![one],
        };
        let (mut seeker, is_shared) =
            (Seeker::new(&self.nodes, self.session)?, lists.len() < count);
        let mut all = Pairs::default();
        for (at, list) in lists
            .into_iter()
            .enumerate()
            .filter(|(_, list)| !list.is_none())
        {
            let pairs = seeker.pairs(list, &what)?;
            for layer in &mut self.layers[if is_shared { 0..count } else { at..at + 1 }] {
                layer.unobserved.append(&pairs)?;
            }
            all.append(&pairs)?;
        }
        let Some(name) = seeker.first_stranger() else {
            return Ok(());
        };
        // An edge list cannot name a node of which nothing was observed.
        let is_known = |(i, j): (u32, u32)| (i.min(j) as usize) < self.nodes.count;
        if !all.iter().any(is_known) {
            refuse!("{what} names {name}, but the network has none of its nodes");
        } else if !self.layers.iter().all(Layer::is_open_ended) {
            refuse!("{what} names {name}, but the network has no node of that name");
        }
        let (new, sides) = (
            seeker.strangers().clone(),
            seeker.sides_of_strangers(&all, &[])?,
        );
        let added = counted(new.len(), "node");
        if self.session.refuses("new_nodes") {
            refuse!(new_nodes: "{what} names {name}, but the network has no node of that name");
        }
        self.session.warn("new_nodes", format!(
            "{what}: {added} that the network lacks added, such as {name}; any pair of theirs that is not listed counts as no edge"
        ));
        drop(seeker);
        self.nodes.append(&new, &sides)?;
        self.layers.iter_mut().try_for_each(Layer::detach)?;
        self.sort_numbers()
    }

    /// Whether it is one undirected network, with every pair observed.
    pub fn is_plain(&self) -> bool {
        let is_whole = matches!(&self.layers[..], [only] if only.is_whole());
        is_whole && !self.nodes.directed && self.nodes.sides.is_empty()
    }

    /// Keeps the largest component of all edges together, whatever their directions.
    pub fn keep_largest_component(&mut self) -> Result<()> {
        let mut all = Pairs::default();
        for at in 0..self.layers.len() {
            self.layers[at]
                .detach()
                .map_err(|error| self.of_layer(at, error))?;
            all.append(&self.layers[at].edges)?;
        }
        let view = all.view(self.nodes.count);
        let mut memory = self.memory(|threads| Graph::workspace(view.shape(), threads))?;
        let whole = self
            .session
            .run(BUILDING, &mut memory, |ctx, ws| Graph::new(&view, ctx, ws))?;
        if self.is_plain() {
            self.account
                .note_tidying(&whole.into(), &self.layers, self.session);
        }
        let mut memory = None;
        let (_, kept) = self.largest_component(&whole, &mut memory)?;
        self.keep(kept)?;
        self.nodes.kept = Some(copied(kept)?);
        Ok(())
    }

    fn largest_component<'w>(
        &mut self,
        whole: &Graph,
        memory: &'w mut Option<Memory>,
    ) -> Result<(Graph<'w>, &'w [u32])> {
        let reserved =
            self.memory(|threads| Graph::largest_component_workspace(whole.shape(), threads))?;
        let (component, kept) =
            (self.session).run(CUTTING, memory.insert(reserved), |ctx, ws| {
                whole.largest_component(ctx, ws)
            })?;
        self.account.note_component(whole, &component);
        Ok((component, kept))
    }

    /// Gives the network the nodes of a model, and leaves out any that the model lacks.
    pub fn adopt(&mut self, model: &Nodes) -> Result<()> {
        let language = self.session.language();
        let [network, fit] = language.network_and_model();
        let places = match by_position(model, &self.nodes, &self.layers[0])? {
            Some(places) => places,
            _ if self.nodes.is_unnamed() && model.kept.is_none() => {
                refuse!(wrong_shape: "{network} has {} nodes, but {fit} has {}", self.nodes.count, model.count)
            }
            _ if self.nodes.is_unnamed() => {
                self.keep_largest_component()?;
                if self.nodes.kept != model.kept {
                    refuse!("the largest component of {network} is not the one that was fitted");
                }
                collected(0..model.count as u32)?
            }
            _ => self.match_names(model)?,
        };
        self.renumber(&places, model.clone())?;
        self.as_given = true;
        Ok(())
    }

    fn match_names(&mut self, model: &Nodes) -> Result<Vec<u32>> {
        let language = self.session.language();
        let [network, fit] = language.network_and_model();
        let mut finder = Finder::new(model, language)?;
        let places = finder.numbers(&self.nodes)?;
        let mut is_there = filled(false, model.count + finder.new.len())?;
        places
            .iter()
            .for_each(|&place| is_there[place as usize] = true);
        let is_there = &is_there[..model.count];
        if !is_there.contains(&true) {
            let title = Some(&*self.account.title).filter(|title| !title.is_empty());
            refuse!(
                "{fit} has none of the nodes of {}, so they have no node in common{}",
                title.unwrap_or(network),
                match model.count {
                    0 => String::new(),
                    _ => format!(
                        ": {network} lacks the node {}, for one",
                        model.shown(0, language)
                    ),
                }
            );
        }
        if let Some(node) = is_there.iter().position(|&is_there| !is_there)
            && self.layers.iter().all(Layer::is_graph)
            && self.session.refuses("lacking_nodes")
        {
            refuse!(lacking_nodes: "{network} lacks the node {} of {fit}", model.shown(node, language));
        }
        if !finder.new.is_empty() {
            let unknown = counted(finder.new.len(), "node");
            self.account
                .notes
                .push(format!("left out {unknown} that {fit} does not have"));
        }
        Ok(places)
    }

    fn memory(
        &self,
        size: impl FnOnce(usize) -> std::result::Result<usize, Core>,
    ) -> Result<Memory> {
        let nodes = counted(self.nodes.count, "node");
        (self.session.memory(size)).map_err(|error| error.within(format!("a network of {nodes}")))
    }

    /// Builds the core's network, frees the lists, and hands the network to `work`. With `cut`, a
    /// plain network gives way to its largest component without being listed.
    pub fn with_input<T>(mut self, cut: bool, work: impl FnOnce(&Input) -> Result<T>) -> Result<T> {
        let (sides, count, session) = (self.nodes.sides.clone(), self.nodes.count, self.session);
        let kind = crate::nodes::kind(&sides, self.nodes.directed);
        let sources: Vec<_> = self
            .layers
            .iter()
            .map(|layer| layer.source(count))
            .collect();
        let mut memory = self.memory(|threads| {
            sources.iter().try_fold(0, |bytes: usize, source| {
                Ok(bytes.saturating_add(Observation::workspace(kind, source, threads)?))
            })
        })?;
        let mut observations = Vec::new();
        let built = session.run(BUILDING, &mut memory, |ctx, ws| {
            let share = |done: usize| done as f64 / sources.len() as f64;
            sources.iter().enumerate().try_for_each(|(at, source)| {
                observations.push(Observation::new(
                    kind,
                    source,
                    &ctx.part(share(at), share(at + 1)),
                    ws,
                )?);
                Ok(())
            })
        });
        built.map_err(|error| self.explain(observations.len(), error))?;
        let (mut network, mut component_memory) = (Network::new(&observations)?, None);
        self.account.note_tidying(&network, &self.layers, session);
        self.layers.clear();
        if cut {
            let (component, kept) =
                self.largest_component(&observations[0].graph(), &mut component_memory)?;
            (network, self.nodes, self.as_given) =
                (component.into(), self.nodes.select(kept)?, false);
            self.nodes.kept = Some(copied(kept)?);
        }
        work(&Input {
            network,
            nodes: &self.nodes,
            account: take(&mut self.account),
            nodes_as_given: self.as_given,
        })
    }

    fn explain(&self, layer: usize, error: Error) -> Error {
        let explained = match error.cause {
            Cause::Core(Core::EdgeWithinSide { from, to }) => Some(edge_within_side(
                &self.nodes,
                [from, to],
                self.session.language(),
            )),
            Cause::Core(Core::MissingValue { .. }) => self.layers[layer].missing_cell(),
            _ => None,
        };
        self.of_layer(layer.min(self.layers.len() - 1), explained.unwrap_or(error))
    }
}
