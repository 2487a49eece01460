"""The two promises: what a release wrote still opens, and its colourings are still made."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from tools import PANTRY, SOURCE, report, rows, run

RELEASED = SOURCE / "tests/released"
PLAN = "softmhv experiment --count 6 --seed 3 --algorithms greedy,lmc+ls"


@pytest.fixture(params=["1.0.0", "1.1.0", "1.2.0", "1.3.0", "1.4.0"])
def release(request):
    return RELEASED / request.param


def timeless(path):
    """Nor with `run_seed`, which older files lack."""
    kept = [key for key in rows(path)[0] if "seconds" not in key and key != "run_seed"]
    return [{key: row[key] for key in kept} for row in rows(path)]


def colours(path):
    return [(row["vertex"], row["colour"]) for row in rows(path)]


@pytest.mark.parametrize("graph", ["from-one.col", "sparse.col"])
def test_the_published_algorithms_give_the_same_colourings(release, graph):
    recorded = [row for row in rows(release / "colourings.csv") if row["graph"] == graph]
    assert recorded
    for row in recorded:
        flags = [f"--{name}={row[name]}" for name in ("algorithm", "order", "seed")]
        output = run("softmhv solve", release / graph, flags, "--rho 0.6 --output -").stdout
        assert run("cksum", input=output).stdout.split()[0] == row["cksum"], row


@pytest.mark.parametrize("name, base", [("from-one.col", 1), ("from-zero.col", 0)])
def test_dimacs_opens_whole_and_is_still_generated(release, name, base):
    stored = (release / name).read_text()
    again = run("softmhv export", release / name, f"--format dimacs --index-base {base}")
    assert (again.stdout, again.stderr) == (stored, "")
    assert report("evaluate", release / name)["uncoloured"] == 52
    model = f"--n 60 --k 4 --p 0.3 --q 0.05 --pcc 2 --shuffle --index-base {base}"
    assert run("softmhv generate", model).stdout == stored


@pytest.mark.parametrize("name", ["numbered.csv", "truth.csv", "odd-colours.csv", "named.csv"])
def test_colourings_open_whole(release, name):
    graph = PANTRY[0] if name == "named.csv" else release / "from-one.col"
    run("softmhv export", graph, "--labels", release / name, "--format csv --output again.csv")
    assert colours("again.csv") == colours(release / name)


def test_a_half_finished_experiment_resumes(release):
    shutil.copy(release / "experiment-cut.csv", "results.csv")
    run(PLAN, "--memory-limit 1G" * (release.name == "1.0.0"), "--output results.csv")
    kept = (release / "experiment-cut.csv").read_text().rpartition("\n")[0]
    assert Path("results.csv").read_text().startswith(kept)
    expected = timeless(release / "experiment.csv")
    assert timeless("results.csv") == expected
    run(PLAN, "--output anew.csv")
    same = list(expected[0])
    for new, old in zip(rows("anew.csv"), expected, strict=True):
        assert [new[name] for name in same] == [old[name] for name in same]


def test_old_shards_merge_with_new_ones():
    old = RELEASED / "1.1.0"
    run(PLAN, "--shard 2/2 --output new.csv")
    assert Path("new.csv.plan").read_text() == (old / "shard-2.csv.plan").read_text()
    merged = run(SOURCE / "examples/experiment/merge.sh", old / "shard-1.csv", "new.csv")
    Path("all.csv").write_text(merged.stdout)
    assert timeless("all.csv") == timeless(old / "experiment.csv")


def test_an_old_trace_is_drawn_and_probabilities_keep_their_shape():
    old = RELEASED / "1.1.0"
    run([sys.executable, "-B", SOURCE / "examples/experiment/report.py", old / "trace.csv"])
    assert Path("report/convergence.png").exists()
    run("softmhv communities", PANTRY, "--probabilities new.csv")
    new, stored = rows("new.csv"), rows(old / "probabilities.csv")
    assert [(*row, row["vertex"]) for row in new] == [(*row, row["vertex"]) for row in stored]


@pytest.mark.parametrize("version", ["1.2.0", "1.3.0", "1.4.0"])
def test_stored_groups_open_under_their_rules(version):
    old = RELEASED / version
    rules = [old / "sheet.csv", "--groups", 4, "--spread", old / "sheet.csv", "--spread-slack", 1]
    for kind in "sizes", "apart", "together", "forbid", "needs":
        rules += [f"--{kind}", old / f"{kind}.csv"]
    stored = json.loads((old / "groups-report.json").read_text())
    checked = report("evaluate", rules, "--colouring", old / "groups.csv")
    assert checked["feasible"] and checked["happy"] == stored["happy"]
    again = report("groups", rules, "--start", old / "groups.csv", "--output again.csv")
    assert again["happy"] >= stored["happy"] and set(stored) <= set(again)
    assert [set(group) <= set(again["groups"][0]) for group in stored["groups"]] == [True] * 4
