"""`auto` under class sizes, beside METIS with the same limit of 3% over an even share.

METIS runs for the cut and for the communication volume, and its happier answer counts. `auto` then
gets as long as METIS's first run took, and again one second more. Times leave out the reading.
"""

import math
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from scipy.sparse import coo_matrix

from families import blocks, hubs, mesh, report

CASES = [
    ("mesh", mesh, 20_000, 16, "1"),
    ("mesh", mesh, 1_000_000, 16, "1"),
    ("hubs", hubs, 20_000, 8, "0.5"),
    ("hubs", hubs, 20_000, 8, "0.8"),
    ("blocks", blocks, 200_000, 10, "0.5"),
]


def write_metis(path, n, one, other):
    one, other = one[one != other], other[one != other]
    ends = np.r_[one, other], np.r_[other, one]
    rows = coo_matrix((np.ones(len(ends[0])), ends), (n, n)).tocsr()
    lines = (" ".join(map(str, row)) for row in np.split(rows.indices + 1, rows.indptr[1:-1]))
    path.write_text(f"{n} {rows.nnz // 2}\n" + "\n".join(lines) + "\n")


def by_metis(path, k, problem, objective):
    command = ["gpmetis", "-ufactor=30", f"-objtype={objective}", path, str(k)]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    happy = report("evaluate", *problem, "--colouring", f"{path}.part.{k}")["happy"]
    return happy, float(re.search(r"Partitioning:\s+(\S+)", log)[1])


print("| graph | vertices | classes | rho | METIS | its time | `auto` in that time | in 1 s more |")
print("|" + " --- |" * 8)
with tempfile.TemporaryDirectory() as folder:
    graph = Path(folder, "g.graph")
    for name, make, n, k, rho in CASES:
        write_metis(graph, n, *make(n))
        problem = [graph, "--format", "metis", "--rho", rho]
        runs = [by_metis(graph, k, problem, objective) for objective in ("cut", "vol")]
        seconds = runs[0][1]
        problem += ["--colours", k, "--sizes", f"..{math.ceil(1.03 * n / k)}"]
        ours = [report("solve", *problem, "--time-limit", seconds + s)["happy"] for s in (0, 1)]
        shares = [f"{100 * happy / n:.2f}%" for happy in (max(runs)[0], *ours)]
        cells = name, f"{n:,}", k, rho, shares[0], f"{seconds:.2f} s", *shares[1:]
        print(f"| {' | '.join(map(str, cells))} |", flush=True)
