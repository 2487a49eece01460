"""Python gives what the command gives, however the same data is held."""

import os
import sys
from pathlib import Path

import igraph
import networkx
import numpy
import pandas
import pytest

from cohort import invent
from tools import BUILD, CLASS, DATA, PANTRY, SOURCE, placed, report, run

pytestmark = pytest.mark.filterwarnings("ignore:there are too few labels")
QUICK = {"auto.effort": 0.02}


def by_command(*arguments):
    run("softmhv", *arguments, "--threads 1 --set auto.effort=0.02 --output o.csv")
    return placed()


def as_text(result):
    return {str(node): str(label) for node, label in result.colours.items()}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "table",
    [
        "source,target\n1,2\n2,3\n3,1\n3,x\n4,y\n4,z\n5,w\n",
        "source,target\n1,2\n2,18446744073709551615\n3,18446744073709551614\n-4,3\n",
        "source,target,weight\n1,2,1\n2,3,0\n3,4,2\n4,5,0\n",
        "source,target\n1,2\n2,3\n4,\n",
    ],
)
def test_a_table_is_read_as_its_file_is(softmhv, table):
    Path("edges.csv").write_text(table)
    Path("labels.csv").write_text("vertex,colour\n1,a\n3,b\n")
    expected = by_command("solve edges.csv --labels labels.csv --rho 1")
    for labels in ("labels.csv", pandas.read_csv("labels.csv")):
        result = softmhv.solve(pandas.read_csv("edges.csv"), labels, rho=1, parameters=QUICK)
        assert as_text(result) == expected
        assert result.happy == report("solve edges.csv --labels labels.csv --rho 1")["happy"]


@pytest.mark.parametrize("algorithm", ["lmc", "communities", "auto"])
def test_order_never_matters(softmhv, algorithm):
    graph = networkx.relabel_nodes(networkx.gnm_random_graph(300, 900, 1), "v{}".format)
    edges = networkx.to_pandas_edgelist(graph)
    labels = pandas.Series(list("zyx" * 4), edges.source.unique()[:12])
    edges.to_csv("edges.csv", index=False)
    labels.to_csv("labels.csv", header=False)
    expected = by_command("solve edges.csv --labels labels.csv --rho 2/3 --algorithm", algorithm)
    for seed in range(3):
        table, known = (it.sample(frac=1, random_state=seed) for it in (edges, labels))
        options = {"algorithm": algorithm, "rho": "2/3", "time_limit": None, "parameters": QUICK}
        result = softmhv.solve(table.to_numpy() if seed else table, dict(known), **options)
        assert as_text(result) == expected


def test_weights_that_do_not_count_get_a_warning(softmhv):
    with pytest.warns(UserWarning, match="weights"):
        softmhv.solve(networkx.karate_club_graph(), {0: "a", 33: "b"})


@pytest.mark.parametrize("dtype", [None, "Int64"])
def test_minus_one_in_a_series(softmhv, dtype):
    graph = networkx.path_graph(34)
    two = softmhv.solve(graph, pandas.Series({0: 1, 33: -1}, dtype=dtype))
    assert two.colours == softmhv.solve(graph, {0: 1, 33: -1}).colours and len(two.classes) == 2
    assert softmhv.solve(graph, pandas.Series([0] + [-1] * 32 + [1], dtype=dtype)).classes == [0, 1]


def test_a_thread_may_outlive_the_script():
    program = """import softmhv, threading
def late():
    threading.main_thread().join()
    print(softmhv.solve([[0, 1]], {0: "a"}).happy)
threading.Thread(target=late).start()"""
    paths = {"LD_LIBRARY_PATH": str(BUILD / "lib"), "PYTHONPATH": str(SOURCE / "examples/python")}
    assert run([sys.executable, "-B", "-c", program], env={**os.environ, **paths}).stdout == "2\n"


def test_paths(softmhv):
    expected = by_command("solve", PANTRY, "--algorithm random")
    Path("o.csv").rename("start")
    result = softmhv.solve(pandas.read_csv(PANTRY[0]), PANTRY[2], start="start", algorithm="rls")
    assert as_text(result) == by_command("solve", PANTRY, "--start start --algorithm rls")
    assert as_text(result) != expected
    for graph, labels in (("absent", {1: 1}), (PANTRY[0], "absent"), ([[0, 1]], "absent")):
        with pytest.raises(FileNotFoundError):
            softmhv.solve(graph, labels)


def test_rho_auto(softmhv):
    expected = report("solve", PANTRY, "--rho auto")["rho"]
    assert softmhv.solve(PANTRY[0], PANTRY[2], rho="auto").rho == pytest.approx(expected)


def test_groups_from_any_container(softmhv):
    table = pandas.read_csv(CLASS, skiprows=1)
    wishes = {row[0]: list(row[3:].dropna()) for _, row in table.iterrows()}
    graph = networkx.DiGraph(wishes)
    apart = DATA / "class-apart.csv"
    flags = "--groups 4 --spread", CLASS, "--spread-columns name,sex --apart", apart
    expected = by_command("groups", CLASS, *flags)
    pairs = [line.split(",") for line in apart.read_text().splitlines()]
    other = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    for given in (CLASS, table, wishes, graph, other, networkx.to_pandas_edgelist(graph)):
        rules = {"spread": table[["name", "sex"]], "apart": pairs}
        result = softmhv.groups(given, 4, parameters=QUICK, **rules)
        assert as_text(result) == expected
    assert sorted(map(len, result.members.values())) == [6] * 4
    with pytest.raises(softmhv.InfeasibleError, match="Oak"):
        softmhv.groups(wishes, 4, apart=[["Oak", "Elm"]], together=[["Oak", "Elm"]])


def test_every_rule_as_a_keyword(softmhv):
    graph = networkx.gnp_random_graph(20, 0.2, 3, directed=True)
    networkx.write_edgelist(graph, "edges", data=False)
    files = {"needs": "0,2", "sizes": "1,5,6\n2,2,9", "together": "2,7", "forbid": "3,2"}
    files["spread"] = "id,odd\n" + "\n".join(f"{v},{v % 2}" for v in graph)
    for name, text in files.items():
        Path(name).write_text(text + "\n")
    flags = [f"--{name}={name}" for name in files]
    expected = by_command("solve edges --directed --colours 3 --need 1 --tie-break edges", flags)
    result = softmhv.solve(
        graph,
        directed=True,
        colours=3,
        need=1,
        tie_break="edges",
        needs={0: 2},
        sizes={1: (5, 6), 2: (2, 9)},
        together=[[2, 7]],
        forbid={3: 2},
        spread={v: v % 2 for v in graph},
        parameters=QUICK,
    )
    assert as_text(result) == expected


def test_suspect_labels(softmhv):
    model = softmhv.generate(400, 2, 0.2, 0.02, pcc=1)
    labels = {v: int(model.truth[v]) for v in range(0, 400, 5)}
    labels[5] = next(label for label in labels.values() if label != labels[5])
    result = softmhv.communities(model.edges, labels)
    assert result.suspect_labels == [5] and result.colours[5] == labels[5]
    assert set(result.label_support) == set(labels) and result.label_support[5] < 0.1
    assert numpy.isnan(result.to_dataframe().label_support[1])


@pytest.mark.parametrize("seed", range(3))
def test_c_the_command_and_python_give_the_same_groups(seed, softmhv):
    table = invent(seed)
    rules = "balance mark=3 not-alone sex=m cost not-alone=0.5"
    listed = run(BUILD / "examples/embed/sheet", "sheet.csv 6", rules).stdout.splitlines()[1:]
    flags = "--balance mark=3 --not-alone sex=m --cost not-alone=0.5"
    run("softmhv groups sheet.csv --groups 6 --threads 1 --output o.csv", flags)
    assert {name: group for group, name in (line.split(",") for line in listed)} == placed()
    table.to_excel("sheet.xlsx", index=False)
    keywords = {"balance": {"mark": 3}, "not_alone": {"sex": "m"}, "cost": {"not_alone": 0.5}}
    for sheet in table, "sheet.csv", "sheet.xlsx":
        result = softmhv.groups(sheet, 6, **keywords)
        assert {name: str(group) for name, group in result.colours.items()} == placed()


def test_python_gives_rules_as_data(softmhv):
    table = invent()
    pair = [["Tree Aa", "Tree Ab"]]
    with pytest.raises(softmhv.InfeasibleError) as raised:
        softmhv.groups(table, 4, apart=pair, together=pair)
    assert sorted((rule.kind, rule.members) for rule in raised.value.rules) == [
        ("apart", pair[0]),
        ("together", pair[0]),
    ]
    with pytest.raises(ValueError, match="Tree Aa"):
        softmhv.groups(table, 4, apart=[["Tree Aa", "Tree Aa"]])
    table.drop(columns="mark").to_csv("sheet.csv", index=False)
    by_table = softmhv.groups(table.drop(columns="mark"), 4, spread=table.drop(columns="mark"))
    assert by_table.colours == softmhv.groups("sheet.csv", 4, spread="sheet.csv").colours
    bent = softmhv.groups(table, 4, avoid=pair, together=pair, start=by_table)
    assert bent.score == bent.happy - 1 and [it.kind for it in bent.broken_rules] == ["avoid"]
    assert set(bent.moved) == dict(bent.colours.items() - by_table.colours.items()).keys()
