"""The Python package, from its folder and on the built library."""

import dataclasses
import os
import pickle
import re
import signal
import threading
import time

import igraph
import networkx
import numpy
import pandas
import pytest
import scipy.sparse

from tools import DATA, PANTRY, SOURCE, report, rows, run

pytestmark = pytest.mark.filterwarnings("ignore:there are too few labels")
CLUB = networkx.karate_club_graph()
LEADERS = {0: "a", 33: "b"}


def test_it_takes_any_names(softmhv):
    graph = networkx.Graph([("a", (1, 2)), (3.5, frozenset())])
    result = softmhv.solve(graph, {"a": (), 3.5: "red"}, rho=1)
    assert result.colours == {"a": (), (1, 2): (), 3.5: "red", frozenset(): "red"}
    assert (result.happy, result.stop_reason) == (4, "optimal")


def test_it_takes_an_array(softmhv):
    edges = numpy.array([[10, 2**40, 10], [20, 30, 20]]).T
    with pytest.warns(UserWarning, match="repeated"):
        result = softmhv.solve(edges, {10: "x", 30: "y", 99: "y"})
    assert result.colours == {10: "x", 20: "x", 30: "y", 2**40: "y", 99: "y"}


@pytest.mark.parametrize(
    "labels, options, cause",
    [
        ({0: "x"}, {"rho": 2}, "rho"),
        ({0: "x"}, {"algorithm": "best"}, "'best'"),
        ({7: "x"}, {}, "no node 7"),
        ({}, {}, "colour"),
    ],
)
def test_it_raises(softmhv, labels, options, cause):
    with pytest.raises(ValueError, match=cause):
        softmhv.solve(networkx.path_graph(3), labels, **options)


def test_it_stops_on_ctrl_c(softmhv):
    graph = networkx.random_regular_graph(8, 500, seed=1)
    labels, signals = {v: v % 5 for v in range(100)}, [signal.SIGINT]

    def press(_):
        if signals:
            os.kill(os.getpid(), signals.pop())

    with pytest.raises(KeyboardInterrupt):
        softmhv.solve(graph, labels, algorithm="memetic", rho=1, time_limit=1e6, progress=press)


def weighted_forms():
    """A complete graph in which only the weights tell the even nodes from the odd."""
    graph = networkx.complete_graph(20)
    for u, v in graph.edges:
        graph.edges[u, v]["weight"] = 0.1 if (u + v) % 2 else 10
    table = networkx.to_pandas_edgelist(graph)
    table.to_csv("edges.csv", index=False)
    matrix = scipy.sparse.csr_matrix(networkx.to_numpy_array(graph))
    for form in (graph, igraph.Graph.from_networkx(graph), table, matrix, matrix.tocoo()):
        yield form, {}
    yield "edges.csv", {}
    yield table.set_axis(["a", "b", "c"], axis=1), {"columns": ("b", "a"), "weights": "c"}
    yield table[["source", "target"]].to_numpy(), {"weights": table["weight"]}


def test_every_kind_of_graph_brings_its_weights(softmhv):
    expected = {v: "xy"[v % 2] for v in range(20)}
    for graph, options in weighted_forms():
        assert softmhv.communities(graph, {0: "x", 1: "y"}, **options).colours == expected
        unweighted = softmhv.communities(graph, {0: "x", 1: "y"}, **{**options, "weights": None})
        assert unweighted.colours != expected


@pytest.mark.parametrize("free", [None, numpy.nan, pandas.NA, pandas.NaT])
def test_what_is_missing_is_free(softmhv, free):
    expected = softmhv.communities(CLUB, LEADERS).colours
    full = [LEADERS.get(v, free) for v in CLUB]
    for labels in (dict(enumerate(full)), full, numpy.array(full, object), pandas.Series(full)):
        assert softmhv.communities(CLUB, labels).colours == expected


def test_numbers_as_labels(softmhv):
    numbers = numpy.array([7] + [-1] * 32 + [3])
    expected = softmhv.communities(CLUB, {0: 7, 33: 3}).colour_array
    masked = numpy.ma.masked_less(numbers, 0)
    for labels in (numbers, pandas.Series(numbers), masked, masked.astype(float).filled(numpy.nan)):
        assert (softmhv.communities(CLUB, labels).colour_array == expected).all()
    assert softmhv.communities(CLUB, {0: -1, 33: 1}).colours[1] == -1


@pytest.mark.parametrize("entry", ["solve", "communities"])
@pytest.mark.parametrize(
    "graph, labels, cause",
    [
        (numpy.array(CLUB.edges), {"0": "a", 33: "b"}, "no node '0', but it has 0"),
        (numpy.array(CLUB.edges), {50: "a"}, "no node 50"),
        (numpy.array(CLUB.edges), [0, 1], "ids 0 to 1"),
        (pandas.DataFrame([["1", "2"]]), {1: "a"}, "key's type is int"),
        (pandas.DataFrame([[1, 2]]), {1: "a", 3: "b"}, "no node 3"),
        (pandas.DataFrame([[None, 1]]), {1: "a"}, "lacks an end"),
        (pandas.DataFrame([[1, 2, 3]]), {1: "a"}, "columns="),
        (CLUB, pandas.Series(["a", "b"], [0, 0]), "two labels"),
        (CLUB, [0, 1], "34 nodes, but 2 labels"),
        (scipy.sparse.eye(2, 3), [0, 1], "square"),
        (DATA / "pantry.csv", {"Basil": "a"}, "no node 'Basil'"),
    ],
)
def test_doubtful_input_raises(softmhv, entry, graph, labels, cause):
    with pytest.raises(ValueError, match=cause):
        getattr(softmhv, entry)(graph, labels)


def test_unusable_weights_are_refused(softmhv):
    graph = networkx.Graph([(0, 1, {"weight": -1})])
    with pytest.raises(ValueError, match="weights=None"):
        softmhv.communities(graph, {0: "a"})
    with pytest.raises(ValueError, match="weights=None"):
        softmhv.solve(graph, {0: "a"}, algorithm="communities")


@pytest.mark.parametrize("rho", [0.7, "auto"])
def test_it_agrees_with_the_command(softmhv, rho):
    expected = report("solve", PANTRY, f"--rho {rho} --threads 1 --output out.csv")
    result = softmhv.solve(PANTRY[0], PANTRY[2], rho=rho)
    for name in ("rho", "happy", "alpha", "upper_bound", "optimal", "bound_argument"):
        assert getattr(result, name) == expected[name]
    table = pandas.read_csv("out.csv", index_col=0).astype({"happy": bool})
    assert result.to_dataframe().to_dict() == table.to_dict()


def test_a_result_has_everything_by_node_and_as_arrays(softmhv):
    with pytest.warns(UserWarning, match="too few labels") as caught:
        result = softmhv.communities(CLUB, LEADERS, probabilities=True)
    assert caught[0].filename == __file__
    table = result.to_dataframe()
    assert list(table) == ["colour", "happy", "confidence", "p(a)", "p(b)"]
    assert table["confidence"].to_dict() == result.confidence
    assert result.probabilities[8][result.colours[8]] == result.confidence[8]
    assert result.estimated_accuracy is None and result.label_next == []
    clubs = {v: CLUB.nodes[v]["club"] for v in range(0, 34, 2)}
    with pytest.warns(UserWarning, match="too few labels"):
        checked = softmhv.communities(CLUB, clubs)
    assert checked.estimated_accuracy == pytest.approx(checked.confidence_array[1::2].mean())
    assert "34 nodes" in repr(result) and (result.upper_bound, result.optimal) == (None, False)
    assert pickle.loads(pickle.dumps(result)).colours == dataclasses.replace(result).colours


def test_parameters_a_start_and_progress(softmhv):
    best, seen = softmhv.solve(CLUB, LEADERS, rho=0.8), []
    assert softmhv.solve(CLUB, LEADERS, rho=0.8, algorithm="ls").happy < best.happy
    assert softmhv.solve(CLUB, LEADERS, rho=0.8, algorithm="ls", start=best).happy == best.happy
    result = softmhv.solve(CLUB, LEADERS, progress=lambda state: seen.append(state) or True)
    assert (result.stop_reason, seen[0].algorithm) == ("cancelled", "auto")
    with pytest.raises(ZeroDivisionError):
        softmhv.solve(CLUB, LEADERS, progress=lambda state: 1 / 0)
    with pytest.raises(ValueError, match="ascending"):
        softmhv.solve(CLUB, LEADERS, parameters={"order": "up"})


def test_the_generator_is_the_commands(softmhv):
    model = softmhv.generate(90, 3, 0.4, 0.02, pcc=2, shuffle=True, seed=4)
    flags = "--n 90 --k 3 --p 0.4 --q 0.02 --pcc 2 --shuffle --seed 4 --truth t.csv"
    edges = re.findall(r"^e (\d+) (\d+)", run("softmhv generate", flags).stdout, re.MULTILINE)
    assert set(map(frozenset, model.edges + 1)) == set(map(frozenset, numpy.array(edges, int)))
    assert (model.truth + 1).tolist() == [int(row["colour"]) for row in rows("t.csv")]
    assert (softmhv.communities(model.edges, model.labels).colour_array == model.truth).all()


@pytest.mark.parametrize("least, most", [(0, 99), (5, 10**6), (-(2**62), 2**62), (0, 2**40)])
def test_ids_are_numbered_as_numpy_does(softmhv, least, most):
    draw = numpy.random.default_rng(0)
    ids = draw.choice([0, *draw.integers(least, most, 400000)], (600000, 2))
    nodes, places = softmhv._nodes.number_integers(ids)
    assert numpy.array_equal(nodes, numpy.unique(ids)) and numpy.array_equal(nodes[places], ids)


@pytest.mark.parametrize("page", ["README.md", "doc/python.md"])
def test_the_snippets_run_as_written(softmhv, page):
    os.symlink(SOURCE / "examples", "examples")
    blocks = re.findall(r"```python\n(.*?)```", (SOURCE / page).read_text(), re.DOTALL)
    assert blocks
    for block in blocks:
        exec(block, {})


def test_no_call_outlives_a_ctrl_c_that_catches_its_thread_starting(softmhv, monkeypatch):
    graph = networkx.random_regular_graph(8, 500, seed=1)
    labels = {v: v % 5 for v in range(100)}
    start, began, events = threading.Thread.start, threading.Event(), []

    def start_then_press(thread):
        start(thread)
        # The calls before the search end without calling back.
        while thread.is_alive() and not began.wait(0.01):
            pass
        if began.is_set():
            raise KeyboardInterrupt

    def linger(_):
        if not began.is_set():
            began.set()
            time.sleep(0.1)
            events.append("called back")

    monkeypatch.setattr(threading.Thread, "start", start_then_press)
    with pytest.raises(KeyboardInterrupt):
        softmhv.solve(graph, labels, algorithm="memetic", rho=1, time_limit=1e6, progress=linger)
    assert events == ["called back"]
