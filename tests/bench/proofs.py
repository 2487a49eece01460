"""The time to a proof: `exact`, beside CBC on the exported model and clasp's core-guided search.

Each has one thread and the same limit. Times are of the whole process, and a miss counts as the
limit. Wherever two of them finish, their optima must agree.
"""

import json
import math
import random
import re
import subprocess
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path

from families import SOFTMHV, any_rho, generate, paper, sparse

LIMIT, GRAPHS = 5, 8
FAMILIES = {
    "30 to 60 vertices": lambda d: sparse(d, d.randint(30, 60), d.randint(4, 10), 0.2, any_rho(d)),
    "60 to 200": lambda d: sparse(d, d.randint(60, 200), d.randint(4, 10), 0.1, any_rho(d)),
    "1,000, sparse, rho 1": lambda d: sparse(d, 1000, d.randint(3, 6), 0.1, "1"),
    "1,000, sparse, rho 0.8": lambda d: sparse(d, 1000, d.randint(3, 6), 0.1, "0.8"),
    "the paper's, 200 to 400": lambda d: paper(d, 200, 400),
}


def timed(*command):
    started = time.monotonic()
    try:
        output = subprocess.run(command, capture_output=True, text=True, timeout=LIMIT).stdout
    except subprocess.TimeoutExpired:
        output = ""
    return output, min(time.monotonic() - started, LIMIT)


def pseudo_boolean(graph, rho):
    """A variable for each vertex and colour, and one for each vertex that says it is unhappy."""
    lines = [line.split() for line in graph.read_text().splitlines()]
    n, _, k = next(map(int, line[2:]) for line in lines if line[0] == "p")
    around = {v: [] for v in range(1, n + 1)}
    for u, v in (map(int, line[1:]) for line in lines if line[0] == "e"):
        around[u].append(v)
        around[v].append(u)
    rows = [f"+1 x{int(x[2]) * n + int(x[1])} >= 1" for x in lines if x[0] == "n"]
    for v, neighbours in around.items():
        need = math.ceil(Fraction(rho) * len(neighbours))
        rows.append(" ".join(f"+1 x{c * n + v}" for c in range(1, k + 1)) + " = 1")
        for c in range(1, k + 1) if need else ():
            same = " ".join(f"+1 x{c * n + u}" for u in neighbours)
            rows.append(f"{same} -{need} x{c * n + v} +{need} x{v} >= 0")
    objective = "min: " + " ".join(f"+1 x{v}" for v in around)
    header = f"* #variable= {(k + 1) * n} #constraint= {len(rows)}\n"
    return n, header + "".join(f"{row} ;\n" for row in [objective, *rows])


def by_exact(graph, rho):
    flags = f"--algorithm exact --rho {rho} --threads 1 --json".split()
    output, seconds = timed(SOFTMHV, "solve", graph, *flags)
    return json.loads(output)["happy"] if '"optimal": true' in output else None, seconds


def by_cbc(graph, rho):
    model = graph.with_suffix(".lp")
    flags = ["--rho", rho, "--format", "lp", "--output", model]
    subprocess.run([SOFTMHV, "export", graph, *flags], check=True)
    output, seconds = timed("cbc", model, "solve")
    found = re.search(r"Optimal solution found\s+Objective value:\s+(\S+)", output)
    return abs(round(float(found[1]))) if found else None, seconds


def by_clasp(graph, rho):
    n, text = pseudo_boolean(graph, rho)
    graph.with_suffix(".opb").write_text(text)
    output, seconds = timed("clasp", "--opt-strategy=usc", graph.with_suffix(".opb"))
    costs = re.findall(r"^o (\d+)", output, re.MULTILINE)
    return n - int(costs[-1]) if "OPTIMUM FOUND" in output else None, seconds


def compete(family, graph):
    draw, runs = random.Random(family), []
    for seed in range(GRAPHS):
        *model, rho = FAMILIES[family](draw)
        generate(model, seed, graph)
        runs.append([solver(graph, rho) for solver in (by_exact, by_cbc, by_clasp)])
        if len({optimum for optimum, _ in runs[-1]} - {None}) > 1:
            sys.exit(f"the optima differ at rho {rho} on {model}: {runs[-1]}")
    for column in zip(*runs):
        typical = math.exp(sum(math.log(seconds) for _, seconds in column) / GRAPHS)
        yield f"{sum(optimum is not None for optimum, _ in column)}, {typical:.3f} s"


print(f"Proven of {GRAPHS} within {LIMIT} s, and the geometric mean time.\n")
print("| family | `exact` | CBC | clasp |\n| --- | --- | --- | --- |")
with tempfile.TemporaryDirectory() as folder:
    for name in FAMILIES:
        print(f"| {name} | {' | '.join(compete(name, Path(folder, 'g.col')))} |", flush=True)
