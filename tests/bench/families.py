"""What the benchmarks in Python share: the command, and families of generated graphs."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy.spatial import Delaunay

SOFTMHV = Path(sys.argv[1]).resolve()
RANDOM = np.random.default_rng(0)


def sparse(draw, n, degree, fixed, rho):
    k, inside = draw.randint(2, 6), draw.uniform(0.5, 0.8)
    p, q = degree * inside * k / n, degree * (1 - inside) * k / (k - 1) / n
    return n, k, min(p, 1), q, max(1, round(fixed * n / k)), rho


def paper(draw, least, most):
    p = draw.uniform(0.1, 1)
    model = draw.randint(least, most), draw.randint(2, 20), p, draw.uniform(0, p / 2)
    return *model, draw.randint(1, 10), f"{draw.uniform(0.05, 1):.2f}"


def any_rho(draw):
    return f"{draw.uniform(0.4, 1):.2f}"


def generate(model, seed, path, *more):
    flags = [f"--{name}={value}" for name, value in zip(("n", "k", "p", "q", "pcc"), model)]
    subprocess.run(
        [SOFTMHV, "generate", *flags, "--shuffle", f"--seed={seed}", f"--output={path}", *more],
        check=True,
    )


def report(*arguments):
    command = [SOFTMHV, *map(str, arguments), "--json"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def mesh(n):
    corners = Delaunay(RANDOM.random((n, 2))).simplices
    return corners.ravel(), np.roll(corners, 1, axis=1).ravel()


def blocks(n, k=10, degree=20, inside=0.6):
    one, other = RANDOM.integers(n, size=(2, n * degree // 2))
    near = np.minimum(other - other % k + one % k, n - 1)
    order = RANDOM.permutation(n)
    return order[one], order[np.where(RANDOM.random(len(one)) < inside, near, other)]


def hubs(n, degree=8):
    """Degrees follow a power law, and most edges are short on a ring."""
    weights = RANDOM.pareto(1.8, n) + 1
    one, far = RANDOM.choice(n, size=(2, n * degree // 2), p=weights / weights.sum())
    near = (one + RANDOM.geometric(0.02, len(one))) % n
    return one, np.where(RANDOM.random(len(one)) < 0.7, near, far)
