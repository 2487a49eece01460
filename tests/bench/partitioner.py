"""Draws partitioner.png: `auto` under class sizes against time, beside METIS with the same limit of
3% over an even share. METIS runs for the cut and for the communication volume. Times leave out the
reading, and are those that were taken, not those that were allowed.
"""

import math
import re
import subprocess
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.ticker import LogLocator
from scipy.sparse import coo_matrix

from families import blocks, hubs, mesh, report

CASES = [
    ("mesh", mesh, 50_000, 16, "1"),
    ("mesh", mesh, 1_000_000, 16, "1"),
    ("mesh", mesh, 200_000, 1000, "0.8"),
    ("hubs", hubs, 20_000, 8, "0.5"),
    ("hubs", hubs, 20_000, 8, "0.8"),
    ("blocks", blocks, 200_000, 10, "0.5"),
]
SHARES_OF_METIS = 0.15, 0.33, 0.6, 1, 2, 4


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


figure, panels = plt.subplots(2, 3, figsize=(11, 6), layout="constrained")
with tempfile.TemporaryDirectory() as folder:
    graph = Path(folder, "g.graph")
    for (name, make, n, k, rho), panel in zip(CASES, panels.flat):
        write_metis(graph, n, *make(n))
        problem = [graph, "--format", "metis", "--rho", rho]
        runs = [by_metis(graph, k, problem, objective) for objective in ("cut", "vol")]
        problem += ["--colours", k, "--sizes", f"..{math.ceil(1.03 * n / k)}"]
        limits = [share * runs[0][1] for share in SHARES_OF_METIS]
        ours = [report("solve", *problem, "--time-limit", limit) for limit in limits]
        points = [(run["solve_seconds"], 100 * run["happy"] / n) for run in ours]
        panel.semilogx(*zip(*points), "o-", color="#0072b2", label="auto")
        for (happy, seconds), mark, aim in zip(runs, "s^", ("cut", "volume")):
            panel.plot(seconds, 100 * happy / n, mark, color="#d55e00", label=f"METIS, {aim}")
        panel.set_title(f"{name} of {n:,} in {k:,} classes, rho {rho}", fontsize=10)
        panel.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        panel.xaxis.set_major_formatter("{x:g}")
        panel.xaxis.set_minor_formatter("")
        panel.grid(alpha=0.3, which="both")
        print(name, n, k, runs, points, flush=True)
panels[0, 0].legend()
figure.supxlabel("seconds")
figure.supylabel("happy vertices, %")
figure.savefig("partitioner.png", dpi=90)
