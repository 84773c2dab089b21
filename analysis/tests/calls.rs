//! Analyses as a host calls them: on lent matrices, with models as records.

use lrgraphon_analysis::table::Language;
use lrgraphon_analysis::{
    ANALYSES, Array, Error, Items, Matrix, Record, Session, Value, Warning, run,
};
use lrgraphon_core::{Cells, Context, Layout};

const NODES: usize = 40;

/// Two groups that link within, but for a few pairs.
fn cells() -> Vec<f64> {
    let is_linked =
        |i: usize, j: usize| i != j && (i % 2 == j % 2) != (i * j + i + j).is_multiple_of(11);
    (0..NODES * NODES)
        .map(|at| f64::from(is_linked(at / NODES, at % NODES)))
        .collect()
}

fn dense(cells: &[f64], rows: usize) -> Value<'_> {
    let columns = cells.len() / rows;
    let layout = Layout::Dense {
        cells: Cells::F64(cells),
        origin: 0,
        row_stride: columns as isize,
        column_stride: 1,
    };
    Value::Matrix(Matrix {
        rows,
        columns,
        layout,
    })
}

fn on(cells: &[f64]) -> Record<'_> {
    Record::new().with("network", dense(cells, NODES))
}

fn call_in(
    language: Language,
    name: &str,
    arguments: Record,
) -> (Result<Record<'static>, Error>, Vec<Warning>) {
    let session = Session::new(Context::new(), &(), language);
    (run(name, arguments, &session), session.take_warnings())
}

fn call(name: &str, arguments: Record) -> Record<'static> {
    call_in(Language::C, name, arguments).0.unwrap()
}

fn fitted() -> Record<'static> {
    Record::new().with("model", call("fit", on(&cells())).take("model"))
}

fn text<'a>(names: &[&'a str]) -> Items<'a> {
    Items::Cells(names.iter().copied().map(Some).collect())
}

#[test]
fn an_option_is_refused_in_the_words_of_its_caller() {
    for (language, message) in [
        (
            Language::Command,
            "--max-rank must be a whole number from 1 to 256, not 0",
        ),
        (
            Language::R,
            "`max_rank` must be a whole number from 1 to 256, not 0",
        ),
        (Language::Python, "max_rank must be from 1 to 256, not 0"),
    ] {
        let error = call_in(language, "fit", Record::new().with("max_rank", 0usize))
            .0
            .unwrap_err();
        assert_eq!((error.name, &*error.message), ("invalid_argument", message));
    }
    let refusal = |name, value: Value| {
        call_in(Language::C, "fit", Record::new().with(name, value))
            .0
            .unwrap_err()
    };
    assert_eq!(refusal("rank", 1.5.into()).name, "wrong_type");
    assert_eq!(refusal("rank", true.into()).name, "wrong_type");
    assert_eq!(
        refusal("rnak", 2usize.into()).message,
        "unknown argument rnak"
    );
}

#[test]
fn every_default_passes_its_own_check() {
    for analysis in ANALYSES {
        let message = call_in(Language::C, analysis.name, Record::new())
            .0
            .err()
            .map(|error| error.message);
        assert!(
            message
                .as_ref()
                .is_none_or(|message| !message.contains(", not ")),
            "{message:?}"
        );
    }
}

#[test]
fn any_order_of_named_nodes_gives_the_same_network_beside_a_model() {
    let (cells, names): (_, Vec<_>) =
        (cells(), (0..NODES).map(|node| format!("n{node}")).collect());
    fn named<'a>(names: &'a [String], step: usize, cells: &'a [f64]) -> Record<'a> {
        let names: Vec<_> = (0..NODES).map(|at| &*names[at * step % NODES]).collect();
        let network = Record::new()
            .with("matrix", dense(cells, NODES))
            .with("node_names", text(&names));
        Record::new().with("network", network)
    }
    let best = |step: usize| {
        let moved: Vec<_> = (0..NODES * NODES)
            .map(|at| cells[at / NODES * step % NODES * NODES + at * step % NODES])
            .collect();
        let model = call("fit", named(&names, 1, &cells)).take("model");
        let found = call(
            "missing_links",
            named(&names, step, &moved)
                .with("model", model)
                .with("count", 25usize),
        );
        ["source", "target"].map(|end| found.get("links").get(end).indices().to_vec())
    };
    let [sources, targets] = best(1);
    assert_eq!(sources.len(), 25);
    assert!(
        sources
            .iter()
            .zip(&targets)
            .all(|(&i, &j)| cells[i as usize * NODES + j as usize] == 0.0)
    );
    for step in [3, 7, 39] {
        assert_eq!(best(step), [sources.clone(), targets.clone()]);
    }
}

#[test]
fn an_unknown_name_costs_its_pair_alone_unless_it_is_refused() {
    let asked = || {
        let pairs = Record::new()
            .with("source", text(&["1", "1", " 3"]))
            .with("target", text(&["3", "nobody", "1"]));
        fitted().with("pairs", pairs)
    };
    let (found, warnings) = call_in(Language::C, "predict", asked());
    let found = found.unwrap();
    let &[first, unknown, last] = found.get("links").get("probability").numbers() else {
        panic!("three rows")
    };
    assert!(first > 0.5 && first == last && unknown.is_nan());
    assert_eq!(warnings[0].name, "unknown_nodes");
    let refused = call_in(
        Language::C,
        "predict",
        asked().with("refuse", "unknown_nodes"),
    )
    .0;
    assert_eq!(refused.unwrap_err().name, "unknown_nodes");
}

#[test]
fn intervals_are_the_same_when_nothing_is_unobserved() {
    let cells = cells();
    let bounds = |na| {
        call("intervals", on(&cells).with("na", na))
            .get("motifs")
            .get("triangle")
            .numbers()
            .to_vec()
    };
    assert_eq!(bounds("unobserved"), bounds("error"));
    assert_eq!(bounds("error").len(), 2);
}

#[test]
fn a_model_returns_whole_from_its_file() {
    let path = std::env::temp_dir().join(format!("lrgraphon-calls-{}.json", std::process::id()));
    let (cells, at) = (cells(), || {
        Record::new().with("path", path.to_str().unwrap())
    });
    for kind in ["directed", "bipartite", "moments"] {
        let fit = || {
            call(
                "fit",
                match kind {
                    "moments" => on(&cells).with("method", kind),
                    _ => on(&cells).with(kind, true),
                },
            )
            .take("model")
        };
        call("write_model", at().with("model", fit()));
        let (Value::Record(made), read) = (fit(), call("read_model", at()).take("model")) else {
            panic!("a record")
        };
        for (name, part) in made.0.iter().filter(|part| part.0 != "naming") {
            assert_eq!(
                format!("{part:?}"),
                format!("{:?}", read.get(name)),
                "{name}"
            );
        }
    }
    std::fs::remove_file(path).unwrap();
}

#[test]
fn a_summary_explains_a_large_residual() {
    let summary = |method, residual: f64| {
        let model = Record::new()
            .with("eigenvalues", vec![0.5])
            .with("components", Array::matrix(vec![1.0, 1.0], 2, 1))
            .with("method", method)
            .with("converged", true)
            .with("iterations", 3usize)
            .with("residual", residual);
        call("summary", Record::new().with("model", model))
            .get("summary")
            .text()
            .unwrap()
            .to_owned()
    };
    assert!(summary("refined", 0.01).contains("converged in 3 iterations"));
    for method in ["refined", "moments"] {
        let text = summary(method, 0.25);
        assert!(
            text.contains("0.25") && !text.contains("converged"),
            "{text}"
        );
    }
}

#[test]
fn a_summary_gives_the_rank_between_two_sides() {
    let found = call(
        "fit",
        on(&cells()).with("bipartite", true).with("rank", 4usize),
    );
    let text = found.get("summary").text().unwrap();
    assert!(
        text.contains("rank 2 between the sides (4 components)"),
        "{text}"
    );
}

#[test]
fn progress_rises_over_the_whole_call_and_can_stop_it() {
    struct Stopper(std::cell::RefCell<Vec<f64>>, f64);
    impl lrgraphon_analysis::Watcher for Stopper {
        fn watch(&self, _: &'static str, _: f64, of_all: f64) -> bool {
            self.0.borrow_mut().push(of_all);
            of_all < self.1
        }
    }
    let cells = cells();
    for (limit, outcome) in [(2.0, None), (0.5, Some("cancelled"))] {
        let stopper = Stopper(Default::default(), limit);
        let result = run(
            "communities",
            on(&cells),
            &Session::new(Context::new(), &stopper, Language::C),
        );
        assert_eq!(result.err().map(|error| error.name), outcome);
        let heard = stopper.0.take();
        assert!(
            heard[0] == 0.0 && (0.5..=1.0).contains(heard.last().unwrap()),
            "{heard:?}"
        );
    }
}
