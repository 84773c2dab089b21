"""The model file passes to and from the command, and opens in every later release."""

import dataclasses
import json
import pickle
import re

import networkx as nx
import numpy as np
import pytest

import lrgraphon as lrg

NAMES = ("007", 'a "b"', "tab\there", "back\\slash", "Zoë", "東京", *map(str, range(74)))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "model.json"


@pytest.fixture
def frozen(root):
    return root / "tests" / "compat" / "model-v1.json"


def reopened(fit, path):
    lrg.write_graphon(fit, path)
    return lrg.read_graphon(path)


def assert_same(fit, other):
    np.testing.assert_equal(dataclasses.asdict(fit), dataclasses.asdict(other))


def test_format_1_opens_whole_and_is_written_back_as_it_was(frozen, path):
    fit = lrg.read_graphon(frozen)
    assert (fit.node_names[1], fit.node_names[22]) == ("Chloé", "007")
    assert fit.predict([("Ada", "007")]) == pytest.approx(fit.eigenvalues @ fit.components[0] ** 2)
    assert "24 nodes, 113 edges" in fit.summary()
    lrg.write_graphon(fit, path)
    assert json.loads(frozen.read_bytes()).items() <= json.loads(path.read_bytes()).items()


@pytest.mark.parametrize(
    "options",
    [
        {"seed": 2**64 - 1},
        {"node_names": NAMES},
        {"node_names": range(5, 85), "largest_component": True},
        {"method": "moments", "tau": 0.3},
        {"method": "moments", "rank": 2, "counts": "sampled", "guarded": False},
    ],
)
@pytest.mark.parametrize("scale", [0, 1])
def test_fit_returns_from_its_file_whole(matrix, path, options, scale):
    fit = lrg.fit_graphon(scale * matrix, **options)
    opened = reopened(fit, path)
    assert_same(opened, fit)
    assert opened.summary() == fit.summary()


def test_doubles_of_every_size_return_exactly(fit, path):
    random, shape = np.random.default_rng(1), fit.components.shape
    values = random.normal(size=shape) * 10.0 ** random.integers(-320, 10, shape)
    opened = reopened(dataclasses.replace(fit, components=values), path)
    np.testing.assert_array_equal(opened.components, values)


@pytest.mark.parametrize("rename", [str, lambda node: (node, "x")])
def test_nodes_are_still_found_by_the_names_that_they_had(matrix, path, rename):
    graph = nx.relabel_nodes(nx.from_numpy_array(matrix), rename)
    fit, pairs = lrg.fit_graphon(graph), [(rename(3), rename(70))]
    opened = reopened(fit, path)
    assert opened.predict(pairs) == fit.predict(pairs)
    np.testing.assert_array_equal(opened.heat_map(8, graph), fit.heat_map(8, graph))


def test_command_predicts_from_our_file(matrix, path, command):
    fit = lrg.fit_graphon(matrix, node_names=NAMES)
    lrg.write_graphon(fit, path)
    answer = json.loads(command("predict", path, "--matrix", "--json"))
    assert (answer["node_names"], answer["probabilities"]) == (list(NAMES), fit.fitted().tolist())


@pytest.mark.parametrize("method", ["refined", "moments"])
def test_file_of_the_command_is_our_fit(matrix, path, command, method):
    network = path.with_name("edges.txt")
    np.savetxt(network, np.argwhere(matrix), "%d")
    command("fit", network, "--method", method, "-o", path)
    assert_same(lrg.read_graphon(path), lrg.fit_graphon(matrix, method=method))


@pytest.mark.parametrize("name", ["model-v1-bipartite.json", "model-v2-directed.json"])
def test_other_kinds_pass_to_and_from_the_command(frozen, path, command, name):
    file = frozen.with_name(name)
    fit = lrg.read_graphon(file)
    assert fit.kind in name
    assert_same(reopened(fit, path), fit)
    assert json.loads(file.read_bytes()).items() <= json.loads(path.read_bytes()).items()
    answer = json.loads(command("predict", path, "--matrix", "--json"))
    assert answer["probabilities"] == fit.fitted().tolist()
    path.write_text(file.read_text("utf-8").replace(f'"{fit.kind}"', '"undirected"'), "utf-8")
    with pytest.raises(ValueError, match=f"damaged.*every {fit.kind} model"):
        lrg.read_graphon(path)


@pytest.mark.parametrize("kind", ["directed", "bipartite"])
def test_command_fits_other_kinds_as_we_do(arcs, path, command, kind):
    network, pairs = path.with_name("edges.txt"), path.with_name("pairs.txt")
    np.savetxt(network, np.argwhere(arcs), "%d")
    np.savetxt(pairs, [(0, 40), (1, 41), (50, 2)], "%d")
    command("fit", network, network, f"--{kind}", "--unobserved", pairs, "-o", path)
    options = {kind: True, "unobserved": np.loadtxt(pairs, int)}
    ours, theirs = lrg.fit_graphon([np.argwhere(arcs)] * 2, **options), lrg.read_graphon(path)
    assert (ours.node_names, ours.networks, ours.unobserved) == (theirs.node_names, 2, 6)
    np.testing.assert_array_equal(ours.fitted(), theirs.fitted())


def test_required_fields_suffice_and_unknown_ones_are_skipped(path):
    path.write_text(
        """{"format_version": 1, "nodes": 2, "rank": 1, "eigenvalues": [0.5], "later": {},
        "node_names": ["a", "b"], "components": [[1], [0.5]]}""",
        "utf-8-sig",
    )
    fit = lrg.read_graphon(path)
    assert fit.predict([("a", "b")]) == 0.25
    assert fit.summary().startswith("Network  2 nodes\n")
    assert_same(reopened(fit, path), fit)


@pytest.mark.parametrize(
    ("pattern", "replacement", "message"),
    [
        (".*", "", "is empty"),
        (".*", "a,b", "not a model file"),
        ('"order.*', "", "damaged: it ends early"),
        ('version": 1', 'version": 0', "format_version 0"),
        ('version": 1.*', 'version": 3}', "^the model file is from a newer lrgraphon"),
        ('"rank": 2,', "", "lacks rank"),
        ('"rank": 2', '"rank": "2"', "rank has the wrong type"),
        ('"rank": 2', '"rank": 3', "eigenvalues has length 2"),
        ('"nodes": 24', '"nodes": 25', "node_names has length 24"),
        ('"Dai"', '"Ada"', "'Ada' is repeated"),
        ('"Dai"', "7", "node_names holds"),
        ("1.3024832716063737,", "", "a row of components has length 1"),
        ("1.3024832716063737", "true", "components holds"),
        ("1.3024832716063737", "NaN", "damaged.*finite"),
        ("1.3024832716063737", "9" * 400, "damaged.*too large"),
        (r"\[2,3,", "[3,3,", "damaged.*order"),
        (r"\[2,3,", "[4294967298,3,", "damaged.*order"),
        ("0.2891194394649539,", "", "noise_edge has length"),
    ],
)
def test_damaged_or_newer_file_is_refused(frozen, path, pattern, replacement, message):
    text = re.sub(pattern, replacement, frozen.read_text("utf-8"), count=1, flags=re.DOTALL)
    path.write_text(text, "utf-8")
    with pytest.raises(ValueError, match=message):
        lrg.read_graphon(path)


def test_names_that_are_one_as_text_are_refused_and_an_earlier_file_stays(fit, path):
    lrg.write_graphon(fit, path)
    with pytest.raises(ValueError, match="'1' is repeated"):
        lrg.write_graphon(dataclasses.replace(fit, node_names=("1", *range(1, 80))), path)
    assert_same(lrg.read_graphon(path), fit)


@pytest.mark.parametrize(("version", "rank"), [(1, 2), (2, 33)])
def test_each_version_is_read_and_written_again(root, path, version, rank):
    fit = reopened(lrg.read_graphon(root / "tests" / "compat" / f"model-v{version}.json"), path)
    assert (json.loads(path.read_bytes())["format_version"], fit.rank) == (version, rank)


def test_parts_that_are_no_fields_pass_through_a_pickle_and_a_file(path):
    fit = lrg.fit_graphon(nx.cycle_graph(9).edges, unobserved=[(0, 1), (0, 2)])
    assert fit.parts["hidden"] == 1
    assert reopened(pickle.loads(pickle.dumps(fit)), path).parts == fit.parts


def test_write_that_runs_out_of_room_leaves_the_older_file(fit, bipartite, path):
    resource = pytest.importorskip("resource")
    lrg.write_graphon(bipartite, path)
    before, limits = path.read_bytes(), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        with pytest.raises(OSError, match="too large"):
            lrg.write_graphon(fit, path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (path.read_bytes(), list(path.parent.iterdir())) == (before, [path])


def test_absent_file_or_folder_is_not_found(fit, path):
    with pytest.raises(FileNotFoundError, match=r"model\.json"):
        lrg.read_graphon(path)
    with pytest.raises(FileNotFoundError):
        lrg.write_graphon(fit, path / "model.json")
