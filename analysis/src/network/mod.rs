//! From a call's arguments to the core's network, with an account of what was read.

mod account;
mod asked;
mod columns;
mod graph;
mod layer;
mod layers;
mod matrix;
mod named;
mod pairs;
mod union;

use lrgraphon_core::{Kind, Method, Network, Options, Warnings};

use crate::error::{Error, Result, refuse};
use crate::memory::collected;
use crate::nodes::{Naming, Nodes};
use crate::options::{Arguments, Opt, options};
use crate::session::Session;
use crate::table::Language;
use crate::table::{self, Format, Missing};
use crate::value::{Record, Value};
pub use account::Account;
pub(crate) use asked::{Asked, PAIRS};
pub use layer::File;
use layer::{Layer, as_record, matrix_of};
use layers::Layers;
pub use matrix::Matrix;
pub(crate) use named::{Seeker, read_links};
pub(crate) use pairs::Pairs;

options! {
    /// A network, or a list of observations of one
    pub(crate) NETWORK "network": Data;
    /// Pairs that count as neither edge nor non-edge
    UNOBSERVED "unobserved": Data;
    /// Keep directions: from a source to a target, or from a row to a column
    DIRECTED "directed": Bool;
    /// Sources and targets, or rows and columns, are different nodes
    BIPARTITE "bipartite": Bool;
    /// What a missing cell or weight means
    NA "na": Choice(&["error", "zero", "unobserved"]), default "error";
    /// Keep only the largest connected component
    LARGEST_COMPONENT "largest_component": Bool, flag "";
    /// Take the network on the model's nodes, and not on its own
    pub(crate) MATCHED "matched": Bool;
    /// What a table holds
    FORMAT "format": Choice(&["edgelist", "matrix", "adjlist"]);
    /// An edge list's two columns of nodes, by name or by position
    COLUMNS "columns": Data;
    /// The column of weights, of which 0 means no edge
    WEIGHT "weight": Data;
    /// Keep only the edges whose weight is at least this
    MIN_WEIGHT "min_weight": Number;
    /// Whether a table's first row names its columns
    HEADER "header": Bool;
}

/// The options of every analysis that takes a network.
pub const READING: &[Opt] = &[
    NETWORK,
    UNOBSERVED,
    DIRECTED,
    BIPARTITE,
    NA,
    LARGEST_COMPONENT,
    FORMAT,
    COLUMNS,
    WEIGHT,
    MIN_WEIGHT,
    HEADER,
];

/// A network that is ready for the core.
pub struct Input<'a> {
    pub network: Network<'a>,
    pub nodes: &'a Nodes,
    pub account: Account,
    /// Whether the nodes are the caller's own list, or the model's.
    pub(crate) nodes_as_given: bool,
}

impl Input<'_> {
    /// Passes on the core's warnings about this network, and returns those that stand.
    pub(crate) fn warn(&self, warnings: Warnings, session: &Session) -> Warnings {
        let doubts = self.account.doubts(&self.network, warnings);
        session.warn_of(doubts);
        doubts
    }

    /// The size of the network, and what was dropped to make it.
    pub(crate) fn to_record(&self, doubts: Warnings) -> Record<'static> {
        let tidying = self.account.tidying(doubts);
        Record::new()
            .with("edges", self.network.edges())
            .with("networks", self.network.observations().len())
            .with("unobserved", self.network.unobserved_pairs())
            .with("loops", tidying.loops)
            .with("repeats", tidying.repeats)
            .with("one_way", tidying.one_way)
            .with("missing", tidying.missing)
            .with("hidden", tidying.hidden)
            .with_some(
                "read",
                Some(&*self.account.read_as).filter(|line| !line.is_empty()),
            )
    }
}

/// What decides the nodes of a network, beside its own input.
#[derive(Clone, Copy)]
pub(crate) enum Purpose<'a> {
    AsGiven,
    /// Two sides count as one set.
    OneSet,
    /// It will be fitted so.
    Fit(&'a Options),
    /// It takes the kind of a model with these nodes, and with `true` the nodes too.
    Beside(&'a Nodes, bool),
}

/// Reads the network of `arguments`, and hands it to `work`.
pub(crate) fn with_input<T>(
    arguments: &Arguments,
    purpose: Purpose,
    session: &Session,
    work: impl FnOnce(&Input) -> Result<T>,
) -> Result<T> {
    let options = table_options(arguments, session.language())?;
    let model = match purpose {
        Purpose::Beside(model, _) => Some(check_kind(model, &options, session.language())?),
        _ => None,
    };
    let given = match arguments.take(&NETWORK) {
        Value::List(all) if all.is_empty() => refuse!("the list holds no network"),
        Value::List(all) => all,
        one => vec![one],
    };
    let (is_several, mut read) = (given.len() > 1, Vec::new());
    for (at, one) in given.into_iter().map(as_record).enumerate() {
        let mut own = options.clone();
        if let Some(beside) = model.map(|model| options_beside(model, &one)) {
            (own.directed, own.one_set) = (beside.directed, beside.one_set);
            own.bipartite |= beside.bipartite;
        }
        let is_titled = !is_several || matches!(one, Value::File(_));
        read.push(
            Layer::read(one, own, model, session).map_err(|error| match is_titled {
                true => error,
                false => error.within(format!(
                    "network {}",
                    at + session.language().first_number()
                )),
            })?,
        );
    }
    let mut layers = Layers::new(read, session)?;
    layers.hide(arguments.take(&UNOBSERVED))?;
    let cut = arguments.is_set(&LARGEST_COMPONENT);
    let cut_in_place = cut && model.is_none() && layers.is_plain();
    if cut && !cut_in_place {
        layers.keep_largest_component()?;
    }
    match purpose {
        Purpose::Beside(model, true) => layers.adopt(model)?,
        Purpose::OneSet | Purpose::Beside(_, false) => layers.nodes.sides.clear(),
        Purpose::Fit(fit) => give_way(&mut layers, fit, options.bipartite, session)?,
        Purpose::AsGiven => {}
    }
    layers.with_input(cut_in_place, work)
}

fn table_options(arguments: &Arguments, language: Language) -> Result<table::Options> {
    let (directed, bipartite) = (arguments.is_set(&DIRECTED), arguments.truth(&BIPARTITE));
    if directed && bipartite == Some(true) {
        refuse!("a network cannot be both bipartite and directed");
    }
    let columns = |option: &Opt| {
        let given = arguments.take(option).into_array()?;
        let column = |at| given.label(at).map(String::from);
        Some((0..given.len()).filter_map(column).collect::<Vec<_>>())
    };
    let Ok(ends) = columns(&COLUMNS).map(<[String; 2]>::try_from).transpose() else {
        refuse!("{} must name two columns", language.subject(COLUMNS.name));
    };
    let Ok(weight) = columns(&WEIGHT).map(<[String; 1]>::try_from).transpose() else {
        refuse!("{} must name one column", language.subject(WEIGHT.name));
    };
    let formats = [Format::EdgeList, Format::Matrix, Format::AdjacencyList];
    let meanings = [Missing::Error, Missing::Zero, Missing::Unobserved];
    Ok(table::Options {
        language,
        format: arguments.choice(&FORMAT, &formats),
        na: arguments.choice(&NA, &meanings).unwrap_or_default(),
        directed,
        bipartite: bipartite == Some(true),
        one_set: bipartite == Some(false),
        header: arguments.truth(&HEADER),
        columns: ends,
        weight: weight.map(|[column]| column),
        min_weight: arguments.number(&MIN_WEIGHT),
        ..Default::default()
    })
}

fn check_kind<'a>(
    model: &'a Nodes,
    asked: &table::Options,
    language: Language,
) -> Result<&'a Nodes> {
    if asked.directed && !model.directed {
        let (setting, fit) = (language.on("directed"), language.network_and_model()[1]);
        refuse!("{setting} does not apply: {fit} is not directed");
    }
    Ok(model)
}

/// How to read what should name the `known` nodes. Where names do not tell the sides, only rows
/// against columns, or one end against the other, can.
fn options_beside(known: &Nodes, given: &Value) -> table::Options {
    let shape = matrix_of(given).map(|matrix| [matrix.rows, matrix.columns]);
    let may_have_sides =
        !known.sides.is_empty() && given.get("graph").is_none() && shape != Some([known.count; 2]);
    table::Options {
        directed: known.directed,
        bipartite: may_have_sides && (known.are_prefixed() || shape == Some(known.side_sizes())),
        one_set: known.sides.is_empty(),
        ..Default::default()
    }
}

/// The places of a layer's `nodes` among the `known`, if their positions are all that tells them.
fn by_position(known: &Nodes, nodes: &Nodes, layer: &Layer) -> Result<Option<Vec<u32>>> {
    let is_moot = known.is_unnamed()
        && nodes.naming == Naming::Text
        && layer.reading.in_place
        && !layer.is_graph();
    if nodes.count != known.count || layer.bare_shape().is_none() && !is_moot {
        return Ok(None);
    }
    let mut places = collected(0..known.count as u32)?;
    if layer.is_rectangle() {
        places.sort_by_key(|&node| known.sides.get(node as usize));
    }
    Ok((!layer.is_rectangle() || nodes.side_sizes() == known.side_sizes()).then_some(places))
}

/// Sides that the user did not ask for give way to choices that no bipartite fit can have.
fn give_way(layers: &mut Layers, fit: &Options, asked: bool, session: &Session) -> Result<()> {
    let (moments, first) = (fit.method == Method::Moments, &layers.layers[0]);
    // Release 1 of the command fitted the sides of --bipartite by moments.
    let is_firm = asked && !(moments && first.file().is_some())
        || first.is_rectangle() && !first.is_cross_table();
    let cause = match fit.rank {
        _ if is_firm || !matches!(layers.nodes.kind(), Kind::Bipartite(_)) => return Ok(()),
        _ if moments => "the method of moments cannot keep two sides apart",
        Some(rank) if rank % 2 == 1 => "a bipartite fit needs an even rank",
        _ => return Ok(()),
    };
    let mut rectangles = layers
        .layers
        .iter_mut()
        .filter(|layer| layer.is_rectangle());
    rectangles.try_for_each(Layer::detach)?;
    layers.nodes.sides.clear();
    let doubt =
        "so the nodes were fitted as one set, and pairs within a side get probabilities too";
    session.warn("two_mode", format!("{cause}, {doubt}"));
    Ok(())
}

/// What a message calls one of several networks.
fn title(layers: &[Layer], at: usize, session: &Session) -> String {
    let numbered = || format!("network {}", at + session.language().first_number());
    layers[at].file().map_or_else(numbered, String::from)
}

pub(crate) fn edge_within_side(nodes: &Nodes, ends: [usize; 2], language: Language) -> Error {
    let ([one, other], network) = (
        ends.map(|node| nodes.shown(node, language)),
        language.network_and_model()[0],
    );
    let message = format!(
        "{network} is not bipartite: {one} and {other} are linked, but are on the same side"
    );
    Error::new("invalid_argument", message)
}
