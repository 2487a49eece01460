"""The rarer spellings of network files: each gives the right graph, or a refusal with its cause."""

from pathlib import Path

import pytest

from tools import report, rows, run

PAJEK = '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n'
PATH = "*Edges\n1 2\n2 3\n"
GML = 'node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ]\n'
NODES = '<node id="a"/><node id="b"/><node id="c"/>'
AB, BC = '<edge source="a" target="b"/>', '<edge source="b" target="c"/>'
WEIGHT = '<key id="w" for="all" attr.name="weight" attr.type="double">{}</key>'
CLUB = '<key id="k" for="all" attr.name="club" attr.type="string"/>'


def graphml(body, keys="", encoding="UTF-8"):
    head = f'<?xml version="1.0" encoding="{encoding}"?>\n<graphml xmlns:y="y">{keys}\n'
    return f'{head}<graph edgedefault="undirected">{body}</graph></graphml>\n'.encode(encoding)


def weighed(ends, weight):
    return f'<edge source="{ends[0]}" target="{ends[1]}"><data key="w">{weight}</data></edge>'


def drawn(node, label):
    shape = f"<y:ShapeNode><y:NodeLabel>{label}</y:NodeLabel></y:ShapeNode>"
    return f'<node id="{node}"><data key="g">{shape}</data></node>'


def save(content):
    Path("graph").write_bytes(content if isinstance(content, bytes) else content.encode())


def edges_read(flags=""):
    run("softmhv export graph --colours 2 --format csv --output names.csv", flags)
    names = [row["vertex"] for row in rows("names.csv")]
    lines = run("softmhv export graph --colours 2 --format dimacs", flags).stdout.splitlines()
    ends = [line.split()[1:] for line in lines if line.startswith("e ")]
    return " ".join(sorted("-".join(sorted(names[int(v) - 1] for v in pair)) for pair in ends))


GOOD = {
    "METIS with edge weights": ("4 3 1\n2 5\n1 5 3 7\n2 7 4 9\n3 9\n", "1-2 2-3 3-4"),
    "METIS with vertex weights": ("4 3 10\n4 2\n4 1 3\n2 2 4\n1 3\n", "1-2 2-3 3-4"),
    "METIS with tabs and a comment": ("4\t3\n% a star\n2\t3\t4\n1\n1\n1\n", "1-2 1-3 1-4"),
    "Pajek of two modes": ('*Vertices 3 1\n1 "a"\n2 "b"\n3 "c"\n*Matrix\n1 1\n', "a-b a-c"),
    "Pajek with relations": (PAJEK + "*Edges\n2: 1 2\n1: 2 3\n", "a-b b-c"),
    "Pajek with entities": (PAJEK.replace('"a"', '"&#248;"') + PATH, "b-c b-ø"),
    "Pajek with a partition of one mode": (
        "*Network n\n" + PAJEK.replace("3\n", "3 1\n", 1) + PATH + "*Partition p\n*Vertices 1\n1\n",
        "a-b b-c",
    ),
    "GML with entities": (
        "graph [\n" + GML.replace('"a"', '"&oslash;"') + "edge [ source 1 target 2 ] ]",
        "b-ø",
    ),
    "GML in mid-line": (f'Creator "x" graph [ {GML} edge [ source 1 target 3 ] ]', "a-c"),
    "GraphML in Windows-1252": (
        graphml((NODES + AB).replace('"a"', '"œ"'), encoding="windows-1252"),
        "b-œ",
    ),
    "yEd": (
        graphml(
            drawn("a", "Oak") + drawn("b", "Elm") + AB,
            '<key id="g" for="node" yfiles.type="nodegraphics"/>',
        ),
        "Elm-Oak",
    ),
    "hexadecimal weights": (
        graphml(NODES + weighed("ab", "0x0p+0") + weighed("bc", "0x1.4p+1"), WEIGHT.format("")),
        "b-c",
    ),
    "a default for all": (
        graphml(NODES + AB + weighed("bc", 2), WEIGHT.format("<default>0</default>")),
        "b-c",
    ),
    "NodeXL": (
        ",,Visual Properties,,Labels\nVertex 1,Vertex 2,Color,Width,Label\na,b,,1,\nb,c,,2,\n",
        "a-b b-c",
    ),
}


@pytest.mark.parametrize("name", GOOD)
def test_the_edges_are_right(name):
    content, edges = GOOD[name]
    save(content)
    assert edges_read() == edges


@pytest.mark.parametrize(
    "content, arcs",
    [
        (f"graph [\n{GML} edge [ source 1 target 2 ] edge [ source 2 target 3 ] directed 1 ]", 2),
        (f"graph [\n{GML} edge [ source 1 target 2 directed 1 ] edge [ source 2 target 3 ] ]", 3),
        (graphml(f'{NODES}<node id="d"><graph edgedefault="directed">{AB}</graph></node>{BC}'), 3),
        (graphml(f'{NODES}<edge source="a" target="b" directed="1"/>{BC}'), 3),
    ],
    ids=["late", "on one edge", "of an inner graph", "as a digit"],
)
def test_a_direction_holds_where_it_is_declared(content, arcs):
    save(content)
    assert report("evaluate graph --colours 2 --directed")["edges"] == arcs


@pytest.mark.parametrize(
    "content, labels",
    [
        ("*Partition club\n*Vertices 3\n5\n5\n7\n*Network n\n" + PAJEK + PATH, "5 5 7"),
        ('*Vertices 2\n1 "a" 0.1 0.2 star club x\n2 "b" 0.3 0.4 box club y\n*Edges\n1 2\n', "x y"),
        (
            graphml(
                '<node id="a"><data key="k">x</data><graph><data key="k">z</data></graph></node>'
                f'<node id="b"><data key="k">y</data></node>{AB}',
                CLUB,
            ),
            "x y",
        ),
    ],
    ids=["a partition first", "an odd shape", "an inner graph's data"],
)
def test_labels_go_to_their_vertices(content, labels):
    save(content)
    run("softmhv export graph --labels-attribute club --format csv --output o.csv")
    assert [row["colour"] for row in rows("o.csv")] == labels.split()


MULTIPLEX = "".join(f"{i // 20 + 1} {i % 20 // 2 + 1} {7 * i % 20 + 1} 1\n" for i in range(60))
SAID = {
    "a table of 0 and 1": ("1 0 0\n1 1 0\n0 1 1\n0 0 1\n1 0 1\n", "matrix"),
    "an unknown section": (PAJEK + PATH + "*Ties\n1 3\n", "*Ties"),
    "two graphs": (graphml(f"{NODES}{AB}</graph><graph>{BC}"), "second graph"),
    "near ids": (graphml(f'{NODES}<node id="a "/>{AB}'), "space"),
    "weights called value": (f"graph [\n{GML} edge [ source 1 target 2 value 3 ] ]", "weights"),
    "weights that change": (
        '<gexf><graph mode="dynamic"><attributes class="edge" mode="dynamic">'
        '<attribute id="weight" title="weight" type="float"/></attributes>'
        f'<nodes>{NODES}</nodes><edges><edge source="a" target="b"><attvalues>'
        '<attvalue for="weight" value="2" end="1"/><attvalue for="weight" value="0" start="1"/>'
        "</attvalues></edge></edges></graph></gexf>",
        "dynamic",
    ),
    "a multiplex": (MULTIPLEX, "--columns 2,3"),
    "a long quote": ('source,target\na,"b\n' + "c\n" * 1200 + '"\n', "limit of 1000 lines"),
}


@pytest.mark.parametrize("name", SAID)
def test_what_is_not_read_is_named(name):
    content, cause = SAID[name]
    save(content)
    assert cause in run("softmhv solve graph --colours 2", status=None).stderr


def test_a_partition_file_is_not_taken_for_rows_of_labels():
    save(PAJEK + PATH)
    Path("kinds.clu").write_text("*Vertices 3\n1\n1\n2\n")
    assert "partition" in run("softmhv solve graph --labels kinds.clu", status=1).stderr


def test_xml_keeps_to_the_limits():
    save(graphml(f'<node id="a" note="{"x" * 3_000_000}"/><node id="b"/>{AB}'))
    assert edges_read() == "a-b"
    done = run("softmhv solve graph --colours 2 --memory-limit 3M", status=1)
    assert "memory limit" in done.stderr
    save(graphml(f'<node id="a" note="{"x" * 9_000_000}"/>'))
    assert "longer than the limit" in run("softmhv solve graph --colours 2", status=1).stderr
