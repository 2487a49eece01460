"""Times each feature through each interface, beside a peer or the plainest way to do that work.

Graphs have 10,000 and 100,000 vertices, and a mean degree of 16. Sheets have a fifth as many
people. The C rows call the library through ctypes, which adds microseconds. The table is sorted by
the gap.
"""

import csv
import ctypes
import json
import os
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import igraph
import networkx
import numpy
import pandas
import scipy.io
import scipy.sparse
import softmhv

COMMAND = str(Path(sys.argv[1]).resolve())
PACKAGE = Path(__file__).resolve().parents[2] / "build-web/package/index.js"
LIBRARY = ctypes.CDLL("libsoftmhv.so.1")
LIBRARY.softmhv_context_new.restype = ctypes.c_void_p
IN_NODE = """
import { readFileSync } from "node:fs";
const { Context, load } = await import(process.argv[1]);
const context = new Context(await load());
const request = context.newRequest();
const [kind, path] = process.argv.slice(2);
const started = performance.now();
context.set({ colours: "2" });
context.run("softmhv_request_add_file", request, kind, context.give(path, readFileSync(path)));
context.apply(request);
console.log((performance.now() - started) / 1000);
"""


def seconds(work):
    """The best of three."""
    times = []
    for _ in range(3):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def command(words):
    line = [COMMAND, *words.split(), "--threads", "1"]
    return seconds(lambda: subprocess.run(line, check=True, capture_output=True))


def in_node(kind, path):
    line = ["node", "--input-type=module", "--eval", IN_NODE, str(PACKAGE), kind, path]
    return min(json.loads(subprocess.check_output(line)) for _ in range(3))


def in_c(name, *arguments):
    """For a function that ends by giving a graph."""
    context, graph = ctypes.c_void_p(LIBRARY.softmhv_context_new()), ctypes.c_void_p()

    def call():
        extra = [None] if name == "read" else []
        assert LIBRARY[f"softmhv_{name}"](context, *arguments, ctypes.byref(graph), *extra) == 0
        LIBRARY.softmhv_graph_free(graph)

    return seconds(call)


def files(n, edges, names, peer):
    Path("numbers.txt").write_text("".join(f"{u} {v}\n" for u, v in edges.tolist()))
    Path("names.txt").write_text("".join(f"{u} {v}\n" for u, v in names[edges].tolist()))
    scipy.io.mmwrite("g.mtx", peer.get_adjacency_sparse(), field="pattern", symmetry="symmetric")
    lists = "".join(" ".join(str(u + 1) for u in each) + "\n" for each in peer.get_adjlist())
    Path("g.graph").write_text(f"{n} {len(edges)}\n{lists}")
    readers = {
        "numbers.txt": igraph.Graph.Read_Edgelist,
        "names.txt": igraph.Graph.Read_Ncol,
        "g.gml": igraph.Graph.Read_GML,
        "g.graphml": igraph.Graph.Read_GraphML,
        "g.net": igraph.Graph.Read_Pajek,
    }
    for path, read in readers.items():
        if path.startswith("g."):
            peer.write(path)
        yield f"C: read `{path}`", in_c("read", path.encode(), None), "igraph", seconds(
            lambda: read(path)
        )
    for path in "g.mtx", "g.graph":
        split = seconds(
            lambda: numpy.fromstring(Path(path).read_text().rpartition("%")[2], sep=" ")
        )
        yield f"C: read `{path}`", in_c("read", path.encode(), None), "NumPy", split
    if PACKAGE.exists():
        yield "JavaScript: read an edge list", in_node("graph", "numbers.txt"), "C", in_c(
            "read", b"numbers.txt", None
        )


def commands(peer, labels):
    Path("labels.csv").write_text("".join(f"{v},{c}\n" for v, c in labels.items()))
    given = "numbers.txt --labels labels.csv"
    solved = command(f"solve {given} --algorithm ls --output o.csv")
    yield "command: `evaluate`", command(
        f"evaluate {given} --colouring o.csv"
    ), "`solve` by `ls`", solved
    for form, write in ("dimacs", peer.write_edgelist), ("dot", peer.write_dot):
        took = command(f"export {given} --colouring o.csv --format {form} --output out")
        yield f"command: read, and write {form}", took, "igraph, writing", seconds(
            lambda: write("out")
        )
    for form in "lp", "opb", "csv", "partition":
        took = command(f"export {given} --colouring o.csv --format {form} --output out")
        text = Path("out").read_text()
        copied = solved + seconds(lambda: Path("out").write_text(text))
        yield f"command: read, and write {form}", took, "`solve`, and a copy", copied
    initial = [labels.get(v, -1) for v in range(peer.vcount())]
    fixed = [colour >= 0 for colour in initial]
    spread = seconds(lambda: peer.community_label_propagation(initial=initial, fixed=fixed))
    yield "command: `communities`", command(
        f"communities {given}"
    ), "igraph's label propagation", spread


def python(edges, names, peer, labels):
    def solve(graph, known=labels):
        return seconds(lambda: softmhv.solve(graph, known, algorithm="ls"))

    plain, graph = solve(edges), networkx.Graph(edges.tolist())
    table = pandas.DataFrame(names[edges], columns=["source", "target"])
    matrix = scipy.sparse.csr_matrix(peer.get_adjacency_sparse())
    walk = seconds(lambda: [u for around in graph.adj.values() for u in around])
    factorize = seconds(lambda: pandas.factorize(table.to_numpy().ravel()))
    by_command = command("solve numbers.txt --labels labels.csv --algorithm ls")
    yield "Python: an array", plain, "the command", by_command
    yield "Python: a path", solve("numbers.txt", "labels.csv"), "the command", by_command
    yield "Python: SciPy", solve(matrix), "an array", plain
    yield "Python: igraph", solve(peer), "its edge list, and an array", seconds(
        peer.get_edgelist
    ) + plain
    yield "Python: networkx", solve(graph), "a walk, and an array", walk + plain
    named = {names[v]: colour for v, colour in labels.items()}
    yield "Python: a table of texts", solve(
        table, named
    ), "`factorize`, and an array", factorize + plain
    lists = matrix.shape[0], matrix.indptr.astype(numpy.int64).ctypes, matrix.indices.ctypes
    copied = in_c("graph_from_adjacency", *lists)
    yield "C: borrow arrays", in_c("graph_borrow_adjacency", *lists), "copying them", copied


def sheets(count):
    draw = numpy.random.default_rng(0)
    names = numpy.array(
        [f"Tree {''.join(chr(97 + int(it)) for it in str(v))}" for v in range(count)]
    )
    wishes = (numpy.arange(count)[:, None] + draw.integers(1, 9, (count, 3)) + [0, 8, 16]) % count
    table = pandas.DataFrame(
        names[wishes], pandas.Index(names, name="name"), ["wish 1", "wish 2", "wish 3"]
    )
    table.to_csv("sheet.csv")

    def look_up():
        with open("sheet.csv") as file:
            _, *rows = csv.reader(file)
        place = {row[0]: i for i, row in enumerate(rows)}
        return [[place[name] for name in row[1:]] for row in rows]

    exact, by_command = seconds(look_up), command("inspect sheet.csv")
    yield "command: `inspect`", by_command, "Python's `csv`, exact names", exact
    yield "Python: `inspect`", seconds(
        lambda: softmhv.inspect(table.reset_index())
    ), "the command", by_command
    if PACKAGE.exists():
        yield "JavaScript: read a sheet", in_node("wishes", "sheet.csv"), "the command", by_command
    first = command(f"groups sheet.csv --groups {count // 25} --output o.csv")
    again = command("groups sheet.csv --start o.csv --cost moves=0.3")
    yield "command: a second round", again, "the first", first


def measure(n):
    model = softmhv.generate(n, 4, 48 / n, 16 / 3 / n, pcc=n // 400, shuffle=True)
    names = numpy.array([f"user_{v * 7919 % n:x}" for v in range(n)], object)
    peer, labels = igraph.Graph(n, model.edges.tolist()), {
        v: int(c) for v, c in enumerate(model.labels) if c >= 0
    }
    yield from files(n, model.edges, names, peer)
    yield from commands(peer, labels)
    yield from python(model.edges, names, peer, labels)
    yield from sheets(n // 5)


warnings.simplefilter("ignore")
with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    usual, large = list(measure(10_000)), list(measure(100_000))
print("| feature | ms | ms at ten times the size | growth | beside | gap |")
print("| --- | --- | --- | --- | --- | --- |")
for (name, small, _, _), (_, took, peer, theirs) in sorted(
    zip(usual, large), key=lambda it: it[1][3] / it[1][1]
):
    figures = f"{1000 * small:.1f} | {1000 * took:.0f} | {took / small:.0f}"
    print(f"| {name} | {figures} | {peer} | {took / theirs:.2f} |")
