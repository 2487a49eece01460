"""Quality at equal time, on three families of graphs, through `softmhv experiment --equal-time`."""

import csv
import random
import subprocess
import sys
import tempfile
from collections import defaultdict

COMMAND, GRAPHS, SECONDS = sys.argv[1], 40, 0.25
PIPELINES = "auto,communities+els,greedy,ngc,growth+rls,lmc+ls,lmc+els,rls,memetic,ce-ls"


def softmhv(*words):
    done = subprocess.run([COMMAND, *map(str, words)], check=True, capture_output=True, text=True)
    return done.stdout


def draw_sparse(path, seed):
    """A mean degree of 4 to 20, 50% to 90% of it inside communities, and 1% to 10% fixed."""
    draw = random.Random(seed)
    n, k, degree = draw.randint(1000, 10000), draw.randint(2, 20), draw.randint(4, 20)
    inside, pcc = draw.uniform(0.5, 0.9), 1 + n // k * draw.randint(1, 10) // 100
    p, q = degree * inside * k / n, degree * (1 - inside) * k / (k - 1) / n
    model = "--n", n, "--k", k, "--p", p, "--q", q, "--pcc", pcc, "--seed", seed
    softmhv("generate", *model, "--shuffle", "--output", path)
    return round(draw.uniform(0.3, 0.9), 3)


def compete(*instances):
    table = softmhv("experiment", *instances, "--algorithms", PIPELINES, "--equal-time", SECONDS)
    return list(csv.DictReader(table.splitlines()))


def cell(rows, pipeline):
    best = defaultdict(int)
    for row in rows:
        best[row["instance"]] = max(best[row["instance"]], int(row["happy"]))
    own = [row for row in rows if row["algorithm"] == pipeline]
    wins = sum(int(row["happy"]) == best[row["instance"]] for row in own)
    return f"{sum(float(row['alpha']) for row in own) / len(own):.4f} ({wins})"


with tempfile.TemporaryDirectory() as folder:
    rhos = {(path := f"{folder}/{seed}.col"): draw_sparse(path, seed) for seed in range(GRAPHS)}
    families = [
        compete("--count", GRAPHS, "--shuffle"),
        [row for path, rho in rhos.items() for row in compete(path, "--rho", rho)],
        compete(folder, "--rho", 1),
    ]
print("| pipeline | the paper's graphs | sparse, rho 0.3 to 0.9 | sparse, rho 1 |")
print("| --- | --- | --- | --- |")
for name in PIPELINES.split(","):
    print(f"| `{name}` |", " | ".join(cell(rows, name) for rows in families), "|")
