"""The Python package's whole call against the time inside the library, on 5 million edges."""

import time
import warnings

import numpy as np
from scipy.sparse import coo_matrix

import softmhv
from softmhv._library import Context

N = 500_000
inside = []
plain_call = Context.call


def timed_call(*arguments):
    started = time.perf_counter()
    plain_call(*arguments)
    inside.append(time.perf_counter() - started)


Context.call = timed_call
warnings.simplefilter("ignore")
edges, labels, _ = softmhv.generate(N, 10, 140 / N, 60 / 9 / N, pcc=N // 1000, shuffle=True)
known = {int(v): int(labels[v]) for v in np.flatnonzero(labels >= 0)}
matrix = coo_matrix((np.ones(len(edges)), edges.T), (N, N))
scattered = np.random.default_rng(0).permutation(N) * 2654435761
INPUTS = {
    "an array": (edges.astype(np.int64), known),
    "an array with 50-bit ids": (scattered[edges], {scattered[v]: c for v, c in known.items()}),
    "a SciPy matrix": ((matrix + matrix.T).tocsr(), labels),
}
print("| input | whole call, s | library, s | times |\n| --- | --- | --- | --- |")
for name, arguments in INPUTS.items():
    runs = []
    for _ in range(3):
        inside.clear()
        started = time.perf_counter()
        softmhv.communities(*arguments)
        runs.append((time.perf_counter() - started, sum(inside)))
    whole, library = min(runs)
    print(f"| {name} | {whole:.2f} | {library:.2f} | {whole / library:.2f} |")
