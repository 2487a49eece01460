"""GML, GraphML, GEXF and Pajek, as networkx and igraph write them."""

import random
from pathlib import Path

import igraph
import networkx
import pytest

from tools import placed, report, run


def by_igraph(kind):
    def write(graph, path):
        other = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
        if kind == "pajek":
            other.vs["id"] = other.vs["name"]
        other.write(path, format=kind)

    return write


WITH_ATTRIBUTES = [
    networkx.write_gml,
    networkx.write_graphml,
    networkx.write_gexf,
    networkx.write_pajek,
    by_igraph("gml"),
    by_igraph("graphml"),
]
WRITERS = [*WITH_ATTRIBUTES, by_igraph("pajek")]


def sample(directed=False):
    """Names have spaces and markup, one node has no edge, and a third have a club."""
    draw = random.Random(1)
    graph = networkx.gnm_random_graph(30, 80, 1, directed)
    graph.add_node(30)
    graph = networkx.relabel_nodes(graph, lambda v: f"n {v * 7 % 31}" + "&co" * (v % 9 == 0))
    for node in list(graph)[::3]:
        graph.nodes[node]["club"] = draw.choice(["red", "dark blue"])
    return graph


def happy_in(graph, path):
    colour = placed(path)
    assert set(colour) == set(graph)
    return sum(2 * sum(colour[u] == colour[v] for u in graph[v]) >= len(graph[v]) for v in graph)


@pytest.mark.parametrize("write", WITH_ATTRIBUTES)
def test_names_edges_and_labels(write):
    graph = sample()
    write(graph, "graph")
    result = report("solve graph --labels-attribute club --algorithm lmc --output o.csv")
    assert (result["edges"], result["colours"]) == (80, 2)
    assert result["happy"] == happy_in(graph, "o.csv")
    found = placed()
    assert all(found[v] == club for v, club in graph.nodes(data="club") if club)
    for flags in ("", "--labels-attribute team"):
        assert "club" in run("softmhv solve graph", flags, status=1).stderr


@pytest.mark.parametrize("write", WRITERS)
def test_directions(write):
    graph = sample(directed=True)
    write(graph, "graph")
    flags = "--colours 4 --sizes even --set auto.effort=0.01 --output o.csv"
    result = report("solve graph --directed", flags)
    assert (result["edges"], result["happy"]) == (80, happy_in(graph, "o.csv"))
    assert report("solve graph", flags)["edges"] == graph.to_undirected().size() < 80


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("heavy, expected", [("ax", "1"), ("bx", "2")])
def test_weights(write, heavy, expected):
    graph = networkx.Graph()
    graph.add_edges_from(["ax", "bx"], weight=1.0)
    graph.edges[heavy]["weight"] = 9.5
    write(graph, "graph")
    Path("labels.csv").write_text("vertex,colour\na,1\nb,2\n")
    run("softmhv communities graph --labels labels.csv --output o.csv")
    assert placed()["x"] == expected


@pytest.mark.parametrize("write", WITH_ATTRIBUTES)
def test_a_cut_file_is_refused_with_its_line(write):
    write(sample(), "graph")
    lines = Path("graph").read_text().splitlines(keepends=True)
    Path("graph").write_text("".join(lines[:20]))
    refusal = run("softmhv solve graph --colours 2", status=1).stderr
    assert "cut short" in refusal and ("graph:20:" in refusal or "graph:21:" in refusal)


def test_no_external_entity_is_loaded():
    Path("secret").write_text("hidden")
    Path("graph").write_text(
        """<?xml version="1.0"?><!DOCTYPE graphml [<!ENTITY e SYSTEM "secret">]>
        <graphml><key id="k" for="node" attr.name="club"/><graph>
        <node id="a"><data key="k">&e;</data></node><node id="b"><data key="k">x</data></node>
        <edge source="a" target="b"/></graph></graphml>"""
    )
    done = run("softmhv solve graph --labels-attribute club --output -", status=1)
    assert "entit" in done.stderr and "hidden" not in done.stdout + done.stderr


@pytest.mark.parametrize("start, step", [("<graphml>", "<a>"), ("graph [ node [ id 1 ]", " a [")])
def test_nesting_is_limited(start, step):
    Path("graph").write_text(start + step * 100_000)
    assert "nested past" in run("softmhv solve graph --colours 2", status=1).stderr
