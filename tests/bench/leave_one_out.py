"""What each tactic and bound of `auto` earns: the happy vertices lost, or the rise in the bound,
when it is left out and the others share its time."""

import random
import tempfile
from pathlib import Path

from families import any_rho, generate, paper, report, sparse

SECONDS, GRAPHS = 0.25, 6
SIZES = ["--sizes", "5%"]
FAMILIES = {
    "small": (lambda d: sparse(d, d.randint(40, 120), d.randint(4, 10), 0.15, any_rho(d)), []),
    "sparse": (lambda d: sparse(d, 3000, d.randint(4, 12), d.choice([0.02, 0.2]), any_rho(d)), []),
    "rho 1": (lambda d: sparse(d, 3000, d.randint(3, 6), 0.1, "1"), []),
    "dense": (lambda d: paper(d, 300, 1200), []),
    "threshold": (lambda d: (800, 8, 0.3, 0.03, 10, f"{d.uniform(0.5, 0.66):.2f}"), []),
    "large": (lambda d: sparse(d, 30_000, d.randint(10, 30), 0.01, any_rho(d)), []),
    "sizes": (lambda d: sparse(d, 3000, d.randint(4, 12), d.choice([0, 0.02]), any_rho(d)), SIZES),
}


def solve(instance, without=""):
    return report("solve", *instance, "--time-limit", SECONDS, "--set", f"auto.without={without}")


def earnings(family, folder):
    """For each name, over the graphs on which it does any work."""
    model_of, flags = FAMILIES[family]
    draw, earned = random.Random(family), {}
    for seed in range(GRAPHS):
        *model, rho = model_of(draw)
        generate(model, seed, folder / "g.col")
        instance = [folder / "g.col", "--rho", rho, *flags]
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
print(f"Sums over {GRAPHS} graphs at {SECONDS} s each; a dash where it did no work.\n")
print(f"| without | {' | '.join(FAMILIES)} |\n|{' --- |' * (len(FAMILIES) + 1)}")
for name in names:
    is_bound = names.index(name) >= names.index("chains")
    cells = [str(earned[name][is_bound]) if name in earned else "–" for earned, _ in columns]
    print(f"| `{name}` | {' | '.join(cells)} |")
