"""The mixed-integer program, solved by the real CBC, against brute force."""

import itertools
import random
from fractions import Fraction
from pathlib import Path

import networkx
import pytest

from tools import PANTRY, report, run


def optimum(graph, fixed, k, rho):
    choices = [[fixed[v]] if v in fixed else range(k) for v in graph]
    return max(
        sum(sum(colour[u] == colour[v] for u in graph[v]) >= rho * len(graph[v]) for v in graph)
        for colour in itertools.product(*choices)
    )


def solve_exactly(*instance):
    run("softmhv export", *instance, "--format lp --output model.lp")
    run("cbc model.lp solve solution answer.txt")
    verdict = Path("answer.txt").read_text().splitlines()[0]
    result = report("evaluate", *instance, "--colouring answer.txt")
    assert verdict.startswith("Optimal") and result["uncoloured"] == 0
    assert abs(float(verdict.split()[-1])) == pytest.approx(result["happy"])
    return result["happy"]


@pytest.mark.parametrize("rho", ["0", "1/3", "1/2", "3/4", "1"])
def test_cbc_agrees_with_brute_force(rho):
    draw = random.Random(rho)
    for _ in range(10):
        n, k = draw.randint(5, 10), draw.randint(1, 3)
        graph = networkx.gnp_random_graph(n, draw.uniform(0.1, 0.7), draw)
        fixed = {v: draw.randrange(k) for v in draw.sample(range(n), draw.randint(3, n))}
        lines = [f"p edge {n} {graph.size()} {k}"]
        lines += [f"e {u + 1} {v + 1}" for u, v in graph.edges]
        lines += [f"n {v + 1} {colour + 1}" for v, colour in fixed.items()]
        Path("g.col").write_text("\n".join(lines))
        assert solve_exactly("g.col --rho", rho) == optimum(graph, fixed, k, Fraction(rho))


def test_auto_meets_cbc_on_a_graph_with_names():
    assert solve_exactly(PANTRY, "--rho 0.7") == report("solve", PANTRY, "--rho 0.7")["happy"]


def test_an_unsolved_program_is_refused():
    model = run("softmhv export", PANTRY, "--format lp").stdout
    Path("model.lp").write_text(model.replace(" one = 1", " one = 2"))
    run("cbc model.lp solve solution answer.txt")
    assert "no colouring" in run("softmhv solve", PANTRY, "--start answer.txt", status=1).stderr


@pytest.mark.parametrize("damage", ["cut", "unknown"])
def test_a_doubtful_solution_is_not_taken_in_silence(damage):
    solve_exactly(PANTRY, "--rho 0.7")
    text = Path("answer.txt").read_text()
    unknown = text.replace("Optimal", "Status unknown")
    Path("answer.txt").write_text(text[: text.index("\n", 300)] if damage == "cut" else unknown)
    done = run("softmhv evaluate", PANTRY, "--colouring answer.txt", status=None)
    assert "answer.txt" in done.stderr and damage in done.stderr


def test_the_example_ends_with_a_proof():
    assert report("solve", PANTRY, "--rho 0.7")["optimal"]


def test_cadical_ignores_the_environment(monkeypatch):
    monkeypatch.setenv("CADICAL_API_TRACE", "trace")
    monkeypatch.setenv("CADICAL_VERBOSE", "3")
    run("softmhv generate --n 45 --k 5 --p 0.3 --q 0.12 --pcc 2 --output g.col")
    result = report("solve g.col --algorithm exact --rho 0.5")
    assert (result["optimal"], result["bound_argument"]) == (True, "cores")
    assert not Path("trace").exists()
