#!/usr/bin/env python3
"""A solver for `softmhv experiment --external`, as short as one can be: in a few sweeps, each free
vertex takes the commonest colour around it.

usage: my_solver.py GRAPH.col SEED OUTPUT.csv
"""

import random
import sys
from collections import Counter
from pathlib import Path

SWEEPS = 5

graph, seed, output = sys.argv[1:]
lines = [line.split() for line in Path(graph).read_text().splitlines()]
n = next(int(words[2]) for words in lines if words[0] == "p")
colour = {int(words[1]): words[2] for words in lines if words[0] == "n"}
around: dict[int, list[int]] = {v: [] for v in range(1, n + 1)}
for u, v in ((int(words[1]), int(words[2])) for words in lines if words[0] == "e"):
    around[u].append(v)
    around[v].append(u)

free = [v for v in around if v not in colour]
random.seed(int(seed))
for _ in range(SWEEPS):
    random.shuffle(free)
    for v in free:
        if votes := Counter(colour[u] for u in around[v] if u in colour):
            colour[v] = votes.most_common(1)[0][0]

Path(output).write_text("vertex,colour\n" + "".join(f"{v},{colour.get(v, 1)}\n" for v in around))
