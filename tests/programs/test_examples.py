"""Every embedding example runs, and does what it says."""

import ctypes
import importlib
import os
import re
import signal
import sys
import threading

import networkx
import numpy
import pytest

from tools import BUILD, DATA, PANTRY, SOURCE, report, run

PROGRAMS = BUILD / "examples/embed"


def test_minimal():
    assert run(PROGRAMS / "minimal").stdout == "6 happy; vertex 3 has colour 1\n"


def test_cancel():
    output = run(PROGRAMS / "cancel").stdout
    assert re.search(r"s: auto has.*time_limit with.*cancelled with", output, re.DOTALL)


def test_metaheuristic():
    before, after = map(int, re.findall(r"\d+", run(PROGRAMS / "metaheuristic").stdout))
    assert after > before


def test_cpp():
    output = run(PROGRAMS / "raii", DATA / "pantry.csv", DATA / "pantry-labels.csv").stdout
    assert re.match(rf"{report('solve', PANTRY)['happy']} happy; progress reports: [1-9]", output)
    assert "absent: cannot open" in run(PROGRAMS / "raii", "absent", status=1).stderr


@pytest.mark.parametrize("suffix", ["gml", "graphml"])
def test_igraph(suffix):
    graph = networkx.barbell_graph(5, 0)
    networkx.set_node_attributes(graph, {0: 1, 9: 0}, "known")
    getattr(networkx, "write_" + suffix)(graph, "in." + suffix)
    result = networkx.parse_graphml(run(PROGRAMS / "with_igraph", "in." + suffix).stdout)
    assert [colour for _, colour in result.nodes(data="colour")] == [1] * 5 + [0] * 5


def test_karate():
    environment = {**os.environ, "LD_LIBRARY_PATH": str(BUILD / "lib")}
    done = run([sys.executable, "-B", SOURCE / "examples/python/karate.py"], env=environment)
    assert int(done.stdout.split()[0]) >= 32


@pytest.fixture
def softmhv(monkeypatch):
    ctypes.CDLL(str(BUILD / "lib/libsoftmhv.so.1"))  # once loaded, its soname finds it
    monkeypatch.syspath_prepend(SOURCE / "examples/python")
    return importlib.import_module("softmhv")


def test_python_takes_any_names(softmhv):
    graph = networkx.Graph([("a", (1, 2)), (3.5, frozenset())])
    result = softmhv.solve(graph, {"a": None, 3.5: "red"}, rho=1)
    assert result.colours == {"a": None, (1, 2): None, 3.5: "red", frozenset(): "red"}
    assert (result.happy, result.stop_reason) == (4, "optimal")


def test_python_takes_an_array(softmhv):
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
def test_python_raises(softmhv, labels, options, cause):
    with pytest.raises(ValueError, match=cause):
        softmhv.solve(networkx.path_graph(3), labels, **options)


def test_python_stops_on_ctrl_c(softmhv):
    graph = networkx.random_regular_graph(8, 500, seed=1)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        softmhv.solve(graph, {v: v % 5 for v in range(100)}, rho=0.8, time_limit=1e6)
    signal.signal(signal.SIGINT, previous)
