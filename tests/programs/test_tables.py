"""Tables that pandas, NumPy and networkx save: read rightly, or refused with the flag to use."""

import random
import string
from pathlib import Path

import networkx
import numpy
import pandas
import pytest

from tools import report, rows, run


def draw_graph(seed, named):
    draw = random.Random(seed)
    n = draw.randint(12, 60)
    graph = networkx.connected_watts_strogatz_graph(n, draw.choice([4, 6]), 0.4, seed=seed)
    networkx.set_edge_attributes(graph, {e: draw.randint(2, 90) / 8 for e in graph.edges}, "weight")
    graph = networkx.relabel_nodes(graph, {v: f"v{v}x" for v in graph} if named else {})
    nodes = list(graph)
    Path("labels").write_text(f"vertex,colour\n{nodes[0]},a\n{nodes[5]},a\n{nodes[9]},b\n")
    return graph


def assert_reads_as(graph, flags="", may_refuse_for=None):
    arguments = "softmhv export graph --labels labels --format dimacs"
    done = run(arguments, flags, status=None)
    if done.returncode != 0:
        assert may_refuse_for and may_refuse_for.split()[0] in done.stderr, done.stderr
        flags += " " + may_refuse_for.replace("--format", "--input-format")
        done = run(arguments, flags)
    run("softmhv export graph --labels labels --format csv --output names.csv", flags)
    names = [row["vertex"] for row in rows("names.csv")]
    pairs = (line.split()[1:] for line in done.stdout.splitlines() if line.startswith("e"))
    assert sorted(names) == sorted(map(str, graph))
    found = {frozenset(names[int(end) - 1] for end in pair) for pair in pairs}
    assert found == {frozenset(map(str, edge)) for edge in graph.edges}


def frame(graph):
    return networkx.to_pandas_edgelist(graph)


def with_years(graph):
    table = frame(graph).rename(columns={"source": "one", "target": "other"})
    table.insert(0, "year", [2000 + i % 7 for i in range(len(table))])
    table.drop(columns="weight").to_csv("graph", index=False)


def with_relations(graph):
    Path("graph").write_text("".join(f"{u} knows {v}\n" for u, v in graph.edges))


WRITERS = {
    "bare frame": (lambda g: pandas.DataFrame(list(g.edges)).to_csv("graph"), None),
    "bare frame, tabs": (lambda g: pandas.DataFrame(list(g.edges)).to_csv("graph", sep="\t"), None),
    "frame": (lambda g: frame(g).to_csv("graph"), None),
    "reversed frame": (lambda g: frame(g).iloc[:, ::-1].to_csv("graph", index=False), None),
    "named matrix": (lambda g: networkx.to_pandas_adjacency(g).to_csv("graph"), None),
    "adjacency": (lambda g: networkx.write_adjlist(g, "graph"), "--format adjacency"),
    "weighted list": (lambda g: networkx.write_weighted_edgelist(g, "graph"), None),
    "years": (with_years, "--columns one,other"),
    "relations": (with_relations, "--columns 1,3"),
}


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize("name", WRITERS)
def test_a_table_is_never_guessed_wrong(name, named):
    write, flag = WRITERS[name]
    for seed in range(8):
        graph = draw_graph(seed, named)
        write(graph)
        assert_reads_as(graph, may_refuse_for=flag)


@pytest.mark.parametrize("weight", [None, "weight"])
def test_a_bare_matrix(weight):
    for seed in range(5):
        graph = draw_graph(seed, named=False)
        numpy.savetxt("graph", networkx.to_numpy_array(graph, range(len(graph)), weight=weight))
        assert_reads_as(graph, may_refuse_for="--format matrix")


def test_metis():
    for seed in range(5):
        graph = networkx.relabel_nodes(draw_graph(seed, named=False), lambda v: v + 1)
        lines = [[len(graph), graph.size()], *(graph[v] for v in sorted(graph))]
        Path("graph").write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
        Path("labels").write_text("1 a\n2 b\n")
        assert_reads_as(graph, may_refuse_for="--format metis")


def test_labels_among_thousands_of_features():
    networkx.write_edgelist(networkx.path_graph(40), "graph", data=False)
    features = numpy.random.default_rng(0).integers(2, size=(9, 4000)).tolist()
    lines = ([v, *features[v], "xyz"[v % 3]] for v in range(9))
    Path("labels").write_text("".join("\t".join(map(str, line)) + "\n" for line in lines))
    done = run("softmhv evaluate graph --labels labels --json", status=None)
    assert "--labels-columns" in done.stderr if done.returncode else '"x"' in done.stdout
    result = report("evaluate graph --labels labels --labels-columns 1,4002")
    assert [each["colour"] for each in result["classes"]] == list("xyz")
    assert "column 4002" in result["labels_read"]


def test_a_series_with_gaps():
    networkx.write_edgelist(networkx.path_graph(6), "graph", data=False)
    pandas.Series(["a", None, None, "b", None, "a"]).to_csv("labels", na_rep="NULL")
    result = report("evaluate graph --labels labels")
    assert (result["colours"], result["uncoloured"]) == (2, 3)


@pytest.mark.parametrize("length", [3, 8, 11, 12, 40])
def test_many_text_ids_keep_their_order_on_threads(length):
    draw = random.Random(length)
    names = sorted({"".join(draw.choices(string.ascii_lowercase, k=length)) for _ in range(3000)})
    graph = networkx.Graph(draw.sample(names, 2) for _ in range(20000))
    lines = [f"{u},{v}\n" for u, v in graph.edges] * (80 if length == 11 else 1)
    Path("graph").write_text("source,target\n" + "".join(lines))
    Path("labels").write_text(f"{next(iter(graph))},a\n")
    assert_reads_as(graph, "--threads 3 --names exact")
    assert [row["vertex"] for row in rows("names.csv")] == sorted(graph)


def assert_ring_is_sorted(names, key=None):
    names = sorted(set(names), key=key)
    ring = random.Random(1).sample(names, len(names))
    graph = networkx.cycle_graph(ring)
    Path("graph").write_text("source,target\n" + "".join(f"{u},{v}\n" for u, v in graph.edges) * 2)
    Path("labels").write_text(f"{ring[0]},a\n")
    assert_reads_as(graph, "--header yes")
    assert [row["vertex"] for row in rows("names.csv")] == names


def test_names_that_differ_in_one_byte_are_told_apart():
    assert_ring_is_sorted(
        "x" * before + letter + "x" * after
        for before in range(20)
        for after in range(20)
        for letter in "xyz"
    )


def test_names_that_share_long_stretches_are_sorted():
    draw = random.Random(2)
    stretches = ["https://example.org/", "https://example.org/a/", "élan.example/"]
    assert_ring_is_sorted(
        "".join(draw.choices(stretches, k=draw.randint(1, 5))) + str(draw.randrange(500))
        for _ in range(60000)
    )


def test_integers_of_any_size_are_sorted_by_value():
    draw = random.Random(3)
    sizes = [draw.randrange(10 ** draw.randint(1, 30)) for _ in range(3000)]
    sizes += [2**63 + step for step in range(-40, 40)]
    names = [f"{sign}{zeros}{size}" for size in sizes for sign in ("", "-") for zeros in ("", "00")]
    assert_ring_is_sorted(names, key=lambda name: (int(name), name))


def test_threads_hand_back_odd_rows_and_count_the_lines():
    draw = random.Random(4)
    graph = networkx.relabel_nodes(networkx.gnm_random_graph(3000, 20000, 4), "vertex-{}".format)
    lines = [f"{u},{v}\n" for u, v in graph.edges] * 80
    for place in draw.sample(range(len(lines)), 100):
        ends = f"odd-{place}", lines[place].split(",")[0]
        graph.add_edge(*ends)
        lines[place] = "{} ,{}\n".format(*ends)
    Path("graph").write_text("source,target\n" + "".join(lines))
    Path("labels").write_text("vertex-0,a\n")
    assert_reads_as(graph, "--threads 3")
    Path("graph").write_text("source,target\n" + "".join(lines) + 'vertex-0,"\n')
    refusal = run("softmhv solve graph --labels labels --threads 3", status=1)
    assert f"graph:{len(lines) + 2}:" in refusal.stderr
