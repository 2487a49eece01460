"""What each tactic and bound of `auto` earns: the happy vertices lost, or the rise in the bound,
when it is left out and the others share its work. With no time limit, the figures repeat."""

import random
import tempfile
from pathlib import Path

import numpy as np

from families import any_rho, generate, mesh, paper, report, sparse

GRAPHS = 6
SETTINGS = ["--threads", 2, "--set", "auto.effort=0.25"]


def model(draw_model):
    def make(draw, seed, path):
        *parameters, rho = draw_model(draw)
        generate(parameters, seed, path)
        return [path, "--rho", rho]

    return make


def mesh_in_even_classes(draw, seed, path):
    np.savetxt(path, np.column_stack(mesh(3000)), "%d")
    return [path, "--format", "edges", "--rho", any_rho(draw), "--colours", 8, "--sizes", "5%"]


FAMILIES = {
    "rho 1": model(lambda d: sparse(d, 20_000, d.randint(3, 6), 0.2, "1")),
    "dense": model(lambda d: paper(d, 300, 1200)),
    "large": model(lambda d: sparse(d, 50_000, 20, 0.02, f"{d.uniform(0.35, 0.6):.2f}")),
    "sizes": mesh_in_even_classes,
}


def solve(instance, without=""):
    return report("solve", *instance, *SETTINGS, "--set", f"auto.without={without}")


def earnings(family, folder):
    """For each name, over the graphs on which it does any work."""
    draw, earned = random.Random(family), {}
    for seed in range(GRAPHS):
        instance = FAMILIES[family](draw, seed, folder / "graph")
        full = solve(instance)
        for name in (tactic["name"] for tactic in full["tactics"][1:] if tactic["work"] > 0):
            less = solve(instance, name)
            happy, bound = earned.get(name, (0, 0))
            earned[name] = (
                happy + full["happy"] - less["happy"],
                bound + less["upper_bound"] - full["upper_bound"],
            )
    return earned, [tactic["name"] for tactic in full["tactics"][1:]]


with tempfile.TemporaryDirectory() as scratch:
    columns = [earnings(family, Path(scratch)) for family in FAMILIES]
names = columns[0][1]
print(f"Sums over {GRAPHS} graphs; a dash where it did no work.\n")
print(f"| without | {' | '.join(FAMILIES)} |\n|{' --- |' * (len(FAMILIES) + 1)}")
for name in names:
    is_bound = names.index(name) >= names.index("chains")
    cells = [str(earned[name][is_bound]) if name in earned else "–" for earned, _ in columns]
    if set(cells) != {"–"}:
        print(f"| `{name}` | {' | '.join(cells)} |")
