//! Node-link JSON, as NetworkX, D3, Cytoscape, vis.js, Graphology and the JSON Graph Format have it.
//!
//! The text is parsed one node or link at a time, since a tree of it all takes many times its size.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};

use serde_json::value::RawValue;

use crate::declared::{DeclaredNodes, Naming, note_other_graphs};
use crate::directions::{names_arcs, truth};
use crate::draft::Draft;
use crate::error::{Fault, Result, refuse};
use crate::lines::next_line;
use crate::{Names, limits, marks, memory, number};

/// The keys under which an element may keep its fields.
const WRAPPERS: [&str; 3] = ["data", "attributes", "metadata"];
const ENDS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];

pub fn fits(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!(
        [marks.next(), marks.next()],
        [Some('{'), Some('"' | '}')] | [Some('['), Some('{')]
    )
}

pub fn read(text: &str, draft: &mut Draft) -> Result<Names> {
    let text = &*without_nan(text)?;
    let root: &RawValue = serde_json::from_str(text).map_err(|error| damaged(text, &error))?;
    let mut file = Json {
        text,
        nodes: Vec::new(),
        links: Vec::new(),
        scattered: Vec::new(),
    };
    if !file.gather(root, 0, draft)? {
        refuse!(
            "the JSON has no list of \"links\" or \"edges\" with a source and a target; save the network as node-link JSON or an edge list"
        );
    }
    let (mut nodes, mut all_have_ids) = (DeclaredNodes::default(), true);
    for (place, &(ref key, raw)) in file.nodes.iter().enumerate() {
        let node = Fields::of(raw);
        let label = node.text(&["name", "label"]);
        let id = key.as_deref().map(Cow::from);
        let id = id.or_else(|| node.text(&["id", "key"]));
        let id = id.or_else(|| (!is_object(raw)).then(|| spelled(raw)));
        all_have_ids &= id.is_some();
        let id = id.or(label.clone()).unwrap_or(place.to_string().into());
        nodes.declare(&id, label.as_deref(), file.offset(raw))?;
        nodes.mark(&id, node.text(&marks::KEYS).as_deref())?;
    }
    let by_place = file.links_by_place(&nodes, all_have_ids);
    if by_place {
        draft.note("the links' ends were read as places in the list of nodes, from 0");
        nodes = file.nodes_by_place()?;
    }
    let weight_keys = draft.weight_keys();
    for &raw in &file.links {
        let link = Fields::of(raw);
        let ends = link.ends().map(|end| end.and_then(end_name));
        let ends = [ends[0].as_deref(), ends[1].as_deref()];
        let weight = link.text(&weight_keys);
        draft.state_direction(link.are_arcs())?;
        nodes.add_edge(ends, weight.as_deref(), file.offset(raw), draft)?;
    }
    for link in &file.scattered {
        let (offset, ends) = (file.offset(link.raw), [&*link.ends[0], &*link.ends[1]]);
        for end in ends {
            nodes.include(end, offset)?;
        }
        nodes.add_edge(ends.map(Some), link.weight.as_deref(), offset, draft)?;
    }
    let naming = if by_place {
        Naming::Labels
    } else {
        Naming::Ids
    };
    nodes.finish(naming, draft)
}

struct Json<'a> {
    text: &'a str,
    /// Each node, after its key if the nodes are an object.
    nodes: Vec<(Option<String>, &'a RawValue)>,
    links: Vec<&'a RawValue>,
    scattered: Vec<Scattered<'a>>,
}

/// A link whose ends stand apart: in a key and its value, or in two columns.
struct Scattered<'a> {
    ends: [Cow<'a, str>; 2],
    weight: Option<Cow<'a, str>>,
    raw: &'a RawValue,
}

impl<'a> Json<'a> {
    fn offset(&self, raw: &RawValue) -> usize {
        let offset = (raw.get().as_ptr() as usize).wrapping_sub(self.text.as_ptr() as usize);
        offset.min(self.text.len())
    }

    /// Finds the nodes and links, and returns whether there is a list of links.
    fn gather(&mut self, raw: &'a RawValue, depth: usize, draft: &mut Draft) -> Result<bool> {
        limits::check_nesting(depth, self.offset(raw))?;
        if let Some(elements) = list(raw) {
            for element in elements {
                match Fields::of(element).ends() {
                    [Some(_), Some(_)] => memory::push(&mut self.links, element)?,
                    _ => memory::push(&mut self.nodes, (None, element))?,
                }
            }
            return Ok(!self.links.is_empty());
        }
        let graph = Fields::of(raw);
        let is_collection = |raw: &&RawValue| raw.get().starts_with(['[', '{']);
        if let Some(links) = graph
            .get(&["links", "edges", "adjacency"])
            .filter(is_collection)
        {
            draft.directions.are_arcs = graph.are_arcs().or(graph
                .get(&["options"])
                .and_then(|options| Fields::of(options).are_arcs()));
            self.nodes = graph
                .get(&["nodes", "vertices"])
                .map_or(Vec::new(), members);
            match list(links) {
                // NetworkX's adjacency data has a list of neighbours for each node in turn.
                Some(lists) if graph.get(&["links", "edges"]).is_none() => {
                    let is_object_lists = lists
                        .iter()
                        .flat_map(|&neighbours| members(neighbours))
                        .all(|(_, other)| is_object(other));
                    let ids: Vec<_> = self.nodes.iter().map(|&(_, node)| end_name(node)).collect();
                    for (id, neighbours) in ids.into_iter().zip(lists) {
                        self.add_neighbours(&id.unwrap_or_default(), neighbours, draft)?;
                    }
                    return Ok(!self.scattered.is_empty() && is_object_lists);
                }
                Some(links) => self.links = links,
                None => return self.gather_keyed(links, draft),
            }
            return Ok(true);
        }
        if graph.get(&["nodes"]).is_some() {
            return Ok(false);
        }
        let graphs = graph.get(&["graphs"]).and_then(list).unwrap_or_default();
        note_other_graphs(graphs.len(), draft);
        match graph
            .get(&["elements", "graph"])
            .or(graphs.first().copied())
        {
            Some(inner) => self.gather(inner, depth + 1, draft),
            None => self.gather_keyed(raw, draft),
        }
    }

    /// Reads an object of links under their ids, of columns, or of each node's neighbours.
    fn gather_keyed(&mut self, raw: &'a RawValue, draft: &mut Draft) -> Result<bool> {
        let (entries, fields) = (members(raw), Fields::of(raw));
        if entries.is_empty()
            || !entries
                .iter()
                .all(|(_, value)| value.get().starts_with(['[', '{']))
        {
            return Ok(false);
        }
        let is_link = |raw| is_object(raw) && Fields::of(raw).ends().iter().all(Option::is_some);
        if entries.iter().all(|&(_, value)| is_link(value)) {
            self.links = memory::collect(entries.into_iter().map(|(_, link)| link))?;
            return Ok(true);
        }
        if let [Some(sources), Some(targets)] = fields.ends().map(|column| column.map(members)) {
            let mut weights = fields
                .get(&draft.weight_keys())
                .map_or(Vec::new(), members)
                .into_iter();
            let are_aligned = sources
                .iter()
                .map(|cell| &cell.0)
                .eq(targets.iter().map(|cell| &cell.0));
            for ((_, source), (_, target)) in sources.into_iter().zip(targets) {
                if [source, target].iter().any(|end| end.get() == "null") {
                    refuse!(at self.offset(source), "the edge has no source or no target");
                }
                let weight = weights.next().map(|(_, weight)| spelled(weight));
                memory::push(
                    &mut self.scattered,
                    Scattered {
                        ends: [source, target].map(spelled),
                        weight,
                        raw: source,
                    },
                )?;
            }
            return Ok(are_aligned);
        }
        for (key, neighbours) in &entries {
            self.add_neighbours(key.as_deref().unwrap_or(""), neighbours, draft)?;
        }
        // Other JSON has keys and values too, but its keys are not among its values.
        let keys: HashSet<&str> = entries
            .iter()
            .filter_map(|(key, _)| key.as_deref())
            .collect();
        let known = self
            .scattered
            .iter()
            .filter(|link| keys.contains(&*link.ends[1]))
            .count();
        let lists_names = entries.iter().all(|(_, value)| {
            list(value).is_some_and(|names| names.iter().all(|name| name.get().starts_with('"')))
        });
        let is_network = !self.scattered.is_empty()
            && (known * 3 >= self.scattered.len()
                || (lists_names && entries.len() > 1)
                || !self.nodes.is_empty());
        if self.nodes.is_empty() {
            self.nodes =
                memory::collect(entries.iter().map(|(key, _)| (key.clone(), RawValue::NULL)))?;
        }
        draft.note("each key was read as a node, and its value as its neighbours");
        Ok(is_network)
    }

    /// A neighbour is a name, a name and a weight, an object that names it, or a key.
    fn add_neighbours(
        &mut self,
        node: &str,
        neighbours: &'a RawValue,
        draft: &Draft,
    ) -> Result<()> {
        for (key, raw) in members(neighbours) {
            let (fields, pair) = (Fields::of(raw), list(raw).unwrap_or_default());
            let (other, weight) = match key {
                Some(key) if raw.get().starts_with(['[', '{']) => (Some(key.into()), None),
                Some(key) => (Some(key.into()), Some(spelled(raw))),
                None if pair.is_empty() => (
                    fields.text(&["target", "to"]).or_else(|| end_name(raw)),
                    None,
                ),
                None => (Some(spelled(pair[0])), pair.get(1).copied().map(spelled)),
            };
            let Some(other) = other else {
                refuse!(at self.offset(raw), "the edge has no target");
            };
            // An object of numbers is a row of a matrix, in which 0 is no edge.
            if pair.is_empty() && weight.as_deref().is_some_and(number::is_zero) {
                continue;
            }
            let weight = weight.or_else(|| fields.text(&draft.weight_keys()));
            memory::push(
                &mut self.scattered,
                Scattered {
                    ends: [node.to_owned().into(), other],
                    weight,
                    raw,
                },
            )?;
        }
        Ok(())
    }

    /// D3 before version 4 and NetworkX before version 2 give a link's ends by their places.
    fn links_by_place(&self, nodes: &DeclaredNodes, all_have_ids: bool) -> bool {
        let mut all_are_ids = all_have_ids;
        for end in self.links.iter().flat_map(|link| Fields::of(link).ends()) {
            let end = end.map_or("", RawValue::get);
            if number::count(end).is_none_or(|place| place >= self.nodes.len()) {
                return false;
            }
            all_are_ids &= nodes.has(end);
        }
        !all_are_ids && self.scattered.is_empty()
    }

    fn nodes_by_place(&self) -> Result<DeclaredNodes> {
        let mut nodes = DeclaredNodes::default();
        for (place, &(_, raw)) in self.nodes.iter().enumerate() {
            let label = Fields::of(raw).text(&["name", "label", "id"]);
            let label = label.or_else(|| (!is_object(raw)).then(|| spelled(raw)));
            let id = place.to_string();
            nodes.declare(&id, label.as_deref(), self.offset(raw))?;
            nodes.mark(&id, Fields::of(raw).text(&marks::KEYS).as_deref())?;
        }
        Ok(nodes)
    }
}

/// An element's fields, with those that it keeps one level down. A pair is a source and a target.
struct Fields<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Fields<'a> {
    fn of(raw: &'a RawValue) -> Self {
        let mut fields = object(raw);
        for wrapper in WRAPPERS {
            for (key, value) in fields.remove(wrapper).map(object).unwrap_or_default() {
                fields.entry(key).or_insert(value);
            }
        }
        let keys = ["source", "target", "weight"].map(String::from);
        fields.extend(keys.into_iter().zip(list(raw).unwrap_or_default()));
        Self(fields)
    }

    /// The first of `keys` that has a value, in any letter case.
    fn get(&self, keys: &[&str]) -> Option<&'a RawValue> {
        let find = |key: &&str| {
            let alike = || self.0.iter().find(|(own, _)| own.eq_ignore_ascii_case(key));
            let value = self.0.get(*key).or_else(|| Some(alike()?.1));
            value.copied().filter(|value| value.get() != "null")
        };
        keys.iter().find_map(find)
    }

    fn text(&self, keys: &[&str]) -> Option<Cow<'a, str>> {
        self.get(keys).map(spelled)
    }

    /// What a graph or a link says of its direction, in NetworkX's words or Graphology's.
    fn are_arcs(&self) -> Option<bool> {
        let says = |key| self.text(&[key]).as_deref().and_then(truth);
        let kind = || names_arcs(&self.text(&["type"])?.to_ascii_lowercase()).filter(|&arcs| !arcs);
        (says("directed").or(says("undirected").map(|edges| !edges))).or_else(kind)
    }

    fn ends(&self) -> [Option<&'a RawValue>; 2] {
        [0, 1].map(|end| self.get(&ENDS.map(|keys| keys[end])))
    }
}

/// D3 replaces a link's ends by the nodes themselves once it has drawn them.
fn end_name(end: &RawValue) -> Option<Cow<'_, str>> {
    if is_object(end) {
        Fields::of(end).text(&["id", "key", "name", "label"])
    } else {
        Some(spelled(end))
    }
}

fn is_object(raw: &RawValue) -> bool {
    raw.get().starts_with('{')
}

fn object(raw: &RawValue) -> BTreeMap<String, &RawValue> {
    let fields = is_object(raw).then(|| serde_json::from_str(raw.get()).ok());
    fields.flatten().unwrap_or_default()
}

/// The items of a list, or the values of an object under their keys.
fn members(raw: &RawValue) -> Vec<(Option<String>, &RawValue)> {
    let items = list(raw)
        .unwrap_or_default()
        .into_iter()
        .map(|item| (None, item));
    items
        .chain(
            object(raw)
                .into_iter()
                .map(|(key, value)| (Some(key), value)),
        )
        .collect()
}

fn list(raw: &RawValue) -> Option<Vec<&RawValue>> {
    let text = raw.get();
    text.starts_with('[')
        .then(|| serde_json::from_str(text).ok())?
}

/// A string's text, or any other value as it is written, but for its spaces.
fn spelled(raw: &RawValue) -> Cow<'_, str> {
    let text = raw.get();
    match text.as_bytes()[0] {
        b'"' if !text.contains('\\') => text[1..text.len() - 1].into(),
        b'"' => serde_json::from_str::<String>(text).map_or(text.into(), Cow::from),
        b'[' | b'{' => text.split_ascii_whitespace().collect::<String>().into(),
        b'-' | b'0'..=b'9' => text.strip_suffix(".0").unwrap_or(text).into(),
        _ => text.into(),
    }
}

/// Python writes `NaN` and `Infinity`, which JSON lacks. Their stand-ins are as long, so that
/// offsets stay true.
fn without_nan(text: &str) -> Result<Cow<'_, str>> {
    const WORDS: [(&str, &str); 2] = [("NaN", "\"?\""), ("Infinity", "1.00e999")];
    if !WORDS.iter().any(|(word, _)| text.contains(word)) {
        return Ok(text.into());
    }
    let (mut mended, mut in_string, mut escaped) = (String::new(), false, false);
    mended.try_reserve_exact(text.len())?;
    for (at, c) in text.char_indices() {
        if at < mended.len() {
            continue;
        }
        let is_here = |(word, _): &&(&str, &str)| !in_string && text[at..].starts_with(word);
        match WORDS.iter().find(is_here) {
            Some((_, stand_in)) => mended.push_str(stand_in),
            None => mended.push(c),
        }
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
    }
    Ok(mended.into())
}

fn damaged(text: &str, error: &serde_json::Error) -> Fault {
    let line = (1..error.line()).fold(0, |start, _| next_line(text, start));
    let fault = if error.is_eof() {
        Fault::new("the JSON ends early; the file may be cut short")
    } else {
        Fault::new(format!("the JSON is damaged: {error}"))
    };
    fault.at(line.min(text.len().saturating_sub(1)))
}
