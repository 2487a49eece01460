"""Every embedding example runs, and does what it says."""

import os
import re
import sys

import networkx
import pytest

from tools import BUILD, DATA, PANTRY, SOURCE, report, run

PROGRAMS = BUILD / "examples/embed"


def test_minimal():
    assert run(PROGRAMS / "minimal").stdout == "6 happy; vertex 3 has colour 1\n"


def test_groups():
    tables = re.findall(r"table (\d)", run(PROGRAMS / "groups").stdout)
    assert tables in (list("01" * 4), list("10" * 4))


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


def test_igraph_refuses_labels_that_are_text():
    graph = networkx.path_graph(3)
    networkx.set_node_attributes(graph, {0: "a", 2: "b"}, "known")
    networkx.write_graphml(graph, "in.graphml")
    assert "not text" in run(PROGRAMS / "with_igraph", "in.graphml", status=1).stderr


def test_from_a_table_to_a_picture():
    environment = {**os.environ, "LD_LIBRARY_PATH": str(BUILD / "lib")}
    done = run([sys.executable, SOURCE / "examples/python/pantry.py"], env=environment)
    assert "estimated accuracy" in done.stdout and os.path.getsize("pantry.png") > 10000


def test_karate():
    environment = {**os.environ, "LD_LIBRARY_PATH": str(BUILD / "lib")}
    done = run([sys.executable, "-B", SOURCE / "examples/python/karate.py"], env=environment)
    assert int(done.stdout.split()[0]) >= 32


def test_placement():
    output = run(PROGRAMS / "placement").stdout
    assert os.listdir() == []
    assert "line 9: Cedra is left out; nearest is Cedar" in output
    assert "in conflict: together: Ash Bay\nin conflict: apart: Ash Bay\nso far: score" in output
    assert "it breaks sizes" in output and "Yew" in re.search("moved:.*", output)[0]
    room = {name: room for room, name in re.findall(r"(Heron|Otter),(\w+)", output)}
    assert room["Ash"] == room["Bay"] and list(room.values()).count("Heron") == 4
