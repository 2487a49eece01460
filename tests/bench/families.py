"""What the benchmarks in Python share: the command, and graphs drawn from its block model."""

import json
import subprocess
import sys
from pathlib import Path

SOFTMHV = Path(sys.argv[1]).resolve()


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
