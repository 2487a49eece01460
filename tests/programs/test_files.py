"""Files as other programs save them, and files that other programs read."""

import csv
import gzip
import io
import json
import random
from pathlib import Path
from xml.etree import ElementTree

import networkx
import pytest

from tools import report, rows, run

NAMES = ["Zürich", "São Tomé", "A, B", 'the "C"', "d;e", "€5", "=F1", "-g", "7"]
EDGES = [(u, v) for i, u in enumerate(NAMES) for j, v in enumerate(NAMES[:i]) if (i * j + i) % 4]
LABELS = [("Zürich", "grün"), ("A, B", "dark red")]


def table(content, header, delimiter=",", end="\n", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=end, **options).writerows(header + content)
    return text.getvalue()


def solve(graph, labels, flags=""):
    Path("graph").write_bytes(graph)
    Path("labels").write_bytes(labels)
    return run("softmhv solve graph --labels labels --algorithm lmc+ls --output -", flags).stdout


def clean_result():
    return solve(
        table(EDGES, [("source", "target")]).encode(),
        table(LABELS, [("vertex", "colour")]).encode(),
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_every_spelling_gives_the_clean_result(encoding, delimiter):
    expected = clean_result()
    draw = random.Random(encoding + delimiter)
    for end in ("\n", "\r\n", "\r"):
        for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_ALL):

            def save(content, header):
                title = draw.choice([[], [("Export", ""), ("", "")]])
                content = draw.sample(content, len(content)) + [("", "")] * draw.randrange(3)
                text = table(content, title + [header], delimiter, end, quoting=quoting)
                return draw.choice([bytes, gzip.compress])(text.encode(encoding))

            graph = save([draw.sample(edge, 2) for edge in EDGES], ("From", "To"))
            flags = {"cp1252": "--encoding windows-1252", "utf-16-be": "--encoding UTF-16BE"}
            labels = save(LABELS, ("Node", "Class"))
            assert solve(graph, labels, flags.get(encoding, "")) == expected
            if encoding in flags:
                assert "--encoding" in run("softmhv solve graph", status=1).stderr


@pytest.mark.parametrize("options", [{}, {"data": False}, {"data": ["weight"], "delimiter": ","}])
def test_what_networkx_writes(options):
    graph = networkx.les_miserables_graph()
    networkx.write_edgelist(graph, "graph.gz", **options)
    Path("labels").write_text("Valjean a\nJavert b\n")
    with open("graph.gz", "rb") as file:
        result = report("solve - --labels labels --algorithm ls", stdin=file)
    assert (result["vertices"], result["edges"]) == (len(graph), graph.size())


@pytest.mark.parametrize("filler", [b"\n", b"1 2\n", b"#"])
def test_gzip_that_unpacks_without_end_is_refused(filler):
    Path("graph").write_bytes(gzip.compress(filler * (1 << 22)) * 1000)
    assert "limit" in run("softmhv solve graph", status=1).stderr


@pytest.mark.parametrize("delimiter", " ,\t")
def test_odd_rows_deep_in_a_long_file(delimiter):
    """Plain rows take a fast path, which must hand each odd one back whole."""
    draw = random.Random(delimiter)
    spellings = ["{}|{}\r\n", "{}| {} \n", '"{}"|{}\n', "# 1|2\n\n{}|{}\r", "{}|{}\n"]
    edges, lines = set(), []
    for _ in range(40000):
        u, v = (str(draw.randrange(10 ** draw.randint(1, 8))) for _ in "uv")
        spelling = spellings[-1]
        if len(lines) > 500 and draw.random() < 0.02:
            v = draw.choice([v, "0" + v, v + "123456789", v + "x"])
            spelling = draw.choice(spellings)
        lines.append(spelling.replace("|", delimiter).format(u, v))
        edges.add(frozenset((u, v)))
    Path("graph").write_bytes("".join(lines).encode())
    Path("labels").write_text("1 a\n2 b\n")
    run("softmhv export graph --labels labels --format csv --output names.csv")
    names = [row["vertex"] for row in rows("names.csv")]
    dimacs = run("softmhv export graph --labels labels --format dimacs").stdout.splitlines()
    pairs = (line.split()[1:] for line in dimacs if line.startswith("e"))
    found = {frozenset(names[int(end) - 1] for end in pair) for pair in pairs}
    assert found == {edge for edge in edges if len(edge) == 2}


def test_cut_gzip_is_refused():
    Path("graph").write_bytes(gzip.compress(b"p edge 2 1 1\ne 1 2\nn 1 1\n")[:-5])
    assert "cut short" in run("softmhv solve graph", status=1).stderr


def test_names_are_escaped_in_json():
    names = ['a"b', "c\\d", "e\x1bf", "ü"]
    solve(b"1 2\n3 4\n", table(list(zip("1234", names)), []).encode())
    assert [each["colour"] for each in report("evaluate graph --labels labels")["classes"]] == names


def test_graphviz_draws_the_names_and_marks():
    names = ['a"b', "c\\N", "<d> &amp; e\\", "ü"]
    solve(
        table(list(zip(names, names[1:])), [("from", "to")]).encode(),
        table([(names[0], "x"), (names[3], "y")], [("vertex", "colour")]).encode(),
    )
    run("softmhv solve graph --labels labels --rho 1 --output out.csv")
    dot = run(
        "softmhv export graph --labels labels --rho 1 --colouring out.csv --format dot"
    ).stdout
    picture = json.loads(run("dot -Tjson", input=dot).stdout)
    nodes = {node["_ldraw_"][-1]["text"]: node for node in picture["objects"]}
    assert sorted(nodes) == sorted(names) and len(picture["edges"]) == 3
    for row in rows("out.csv"):
        node = nodes[row["vertex"]]
        assert (node["shape"] == "square") == (row["vertex"] in (names[0], names[3]))
        assert ("dashed" in node["style"]) == (row["happy"] == "0")
    assert nodes[names[0]]["fillcolor"] != nodes[names[3]]["fillcolor"]


def test_a_picture_has_a_legend_and_whole_tooltips():
    colours = ["a\\Nb", "<c> & d\\", *(f"small {i}" for i in range(14))]
    labels = list(enumerate([colours[0]] * 2 + [colours[1]] * 3 + colours[2:]))
    edges = [(v, v + 1) for v in range(len(labels))]
    exact = "--names exact"
    solve(table(edges, []).encode(), table(labels, [("vertex", "colour")]).encode(), exact)
    dot = run("softmhv export graph --labels labels --format dot", exact).stdout
    picture = ElementTree.fromstring(run("dot -Tsvg", input=dot).stdout)
    tips = {value for x in picture.iter() for key, value in x.items() if key.endswith("}title")}
    assert tips == set(colours)
    legend = [x.text for x in picture.iter() if x.text and x.text.endswith(")")]
    assert legend[:2] == [f"{colours[1]} (3)", f"{colours[0]} (2)"] and len(legend) == 14
    nodes = json.loads(run("dot -Tjson", input=dot).stdout)["objects"]
    assert (nodes[2]["fillcolor"], nodes[0]["fillcolor"]) == ("#E69F00", "#56B4E9")


def test_gzip_with_trailing_bytes_is_refused():
    Path("graph").write_bytes(gzip.compress(b"p edge 2 1 1\ne 1 2\nn 1 1\n") + b"junk")
    assert "follows the gzip data" in run("softmhv solve graph", status=1).stderr
