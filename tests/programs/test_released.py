"""The two promises: what a release wrote still opens, and its colourings are still made."""

import shutil
from pathlib import Path

import pytest

from tools import PANTRY, SOURCE, report, rows, run

FIRST = SOURCE / "tests/released/1.0.0"


def colours(path):
    return [(row["vertex"], row["colour"]) for row in rows(path)]


@pytest.mark.parametrize("graph", ["from-one.col", "sparse.col"])
def test_the_published_algorithms_give_the_same_colourings(graph):
    recorded = [row for row in rows(FIRST / "colourings.csv") if row["graph"] == graph]
    assert recorded
    for row in recorded:
        flags = [f"--{name}={row[name]}" for name in ("algorithm", "order", "seed")]
        output = run("softmhv solve", FIRST / graph, flags, "--rho 0.6 --output -").stdout
        assert run("cksum", input=output).stdout.split()[0] == row["cksum"], row


@pytest.mark.parametrize("name, base", [("from-one.col", 1), ("from-zero.col", 0)])
def test_dimacs_opens_whole_and_is_still_generated(name, base):
    stored = (FIRST / name).read_text()
    again = run("softmhv export", FIRST / name, f"--format dimacs --index-base {base}")
    assert (again.stdout, again.stderr) == (stored, "")
    assert report("evaluate", FIRST / name)["uncoloured"] == 52
    model = f"--n 60 --k 4 --p 0.3 --q 0.05 --pcc 2 --shuffle --index-base {base}"
    assert run("softmhv generate", model).stdout == stored


@pytest.mark.parametrize(
    "graph, name",
    [
        (FIRST / "from-one.col", "numbered.csv"),
        (FIRST / "from-one.col", "truth.csv"),
        (FIRST / "from-one.col", "odd-colours.csv"),
        (PANTRY[0], "named.csv"),
    ],
)
def test_colourings_open_whole(graph, name):
    run("softmhv export", graph, "--labels", FIRST / name, "--format csv --output again.csv")
    assert colours("again.csv") == colours(FIRST / name)


def test_a_half_finished_experiment_resumes():
    shutil.copy(FIRST / "experiment-cut.csv", "results.csv")
    plan = "softmhv experiment --count 6 --seed 3 --algorithms greedy,lmc+ls"
    run(plan, "--memory-limit 1G --output results.csv")
    kept = (FIRST / "experiment-cut.csv").read_text().rpartition("\n")[0]
    assert Path("results.csv").read_text().startswith(kept)
    found, expected = rows("results.csv"), rows(FIRST / "experiment.csv")
    assert [{**row, "seconds": 0} for row in found] == [{**row, "seconds": 0} for row in expected]
    run(plan, "--output anew.csv")
    same = [name for name in expected[0] if name != "seconds"]
    for new, old in zip(rows("anew.csv"), expected, strict=True):
        assert [new[name] for name in same] == [old[name] for name in same]
