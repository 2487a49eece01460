"""A study of an outside solver: seeds, equal time, faults and the report's comparisons."""

import csv
import shlex
import sys
import time
from pathlib import Path

import pytest
from scipy.stats import wilcoxon

from tools import SOURCE, report, rows, run

SOLVER = shlex.join([sys.executable, str(SOURCE / "examples/experiment/my_solver.py")])
REPORT = [sys.executable, "-B", SOURCE / "examples/experiment/report.py"]


def draw(*names):
    for seed, name in enumerate(names):
        run(f"softmhv generate --n 90 --k 3 --p 0.2 --q 0.05 --pcc 2 --seed {seed} --output", name)


def external(name, command):
    return ["--external", f"{name}={command}"]


def test_a_row_is_repeated_by_its_seed_wherever_its_file_is_listed():
    draw("a.col", "b.col")
    run("softmhv experiment b.col --algorithms random+ls --seed 1 --repeats 2 --output alone.csv")
    run("softmhv experiment a.col b.col --algorithms random+ls --seed 1 --repeats 2 --output 2.csv")
    run("softmhv experiment --count 1 --algorithms random+ls --save saved --output drawn.csv")
    for one, other in zip(rows("alone.csv"), rows("2.csv")[2:]):
        assert [one[key] for key in ("rho", "happy")] == [other[key] for key in ("rho", "happy")]
    for graph, row in ("b.col", rows("2.csv")[3]), ("saved/0.col", rows("drawn.csv")[0]):
        flags = f"--algorithm random+ls --rho {row['rho']} --seed {row['run_seed']}"
        assert report("solve", graph, flags)["happy"] == int(row["happy"])
    assert len(rows("saved/0.truth.csv")) == int(row["n"])


def test_an_outside_solver_is_counted_again_and_its_faults_are_rows():
    draw("a.col")
    solvers = [
        external("mine", f"{SOLVER} {{graph}} {{seed}} {{output}}"),
        external("dies", "false {graph} {output}"),
        external("slow", "sh -c 'sleep 60' {graph} {output}"),
        external("mute", "true {graph} {output}"),
        external("part", "sh -c 'echo 2,1 >$1' {graph} {output}"),
    ]
    started = time.monotonic()
    run("softmhv experiment a.col --rho 0.5 --time-limit 2 --set auto.effort=0.01", *solvers,
        "--algorithms mine,dies,slow,mute,part,ls --output o.csv")
    assert time.monotonic() - started < 50
    reasons = [row["stop_reason"] for row in rows("o.csv")]
    assert reasons[:5] == ["finished", "crashed", "late", "invalid", "invalid"]
    assert [row["happy"] for row in rows("o.csv")[1:5]] == [""] * 4
    run(shlex.split(SOLVER), "a.col 0 own.csv")
    assert report("evaluate a.col --colouring own.csv")["happy"] == int(rows("o.csv")[0]["happy"])
    assert "| slow | 0 | 1 | 0 |" in run(REPORT, "o.csv").stdout


@pytest.mark.parametrize(
    "definition, words",
    [
        ("ls=x {graph} {output}", "as an algorithm is"),
        ("mine=x {graph}", "{output}"),
        ("mine=x {graph} {output} {seconds}", "--time-limit"),
        ("mine=x '{graph} {output}", "quote"),
        ("mine=./absent {graph} {output}", "cannot run"),
    ],
)
def test_a_wrong_command_is_refused(definition, words):
    draw("a.col")
    done = run("softmhv experiment a.col", ["--external", definition], status=None)
    assert done.returncode > 0 and words in done.stderr


def test_at_equal_time_the_best_restart_counts():
    draw("a.col")
    run("softmhv experiment a.col --rho 0.9 --algorithms random --equal-time 0.05 --output o.csv")
    (row,) = rows("o.csv")
    again = [
        report("solve a.col --rho 0.9 --algorithm random --order random --seed", seed)["happy"]
        for seed in (row["run_seed"], 0)
    ]
    assert int(row["happy"]) == again[0] >= again[1] and float(row["seconds"]) >= 0.05


def test_the_report_compares_like_with_like():
    draw(*(f"{i}.col" for i in range(9)))
    graphs = [f"{i}.col" for i in range(8)]
    run("softmhv experiment", graphs, "--rho 0.7 --algorithms random,lmc,auto --output a.csv")
    run("softmhv experiment 8.col --rho 0.7 --algorithms random --output b.csv")
    run("softmhv experiment 0.col --rho 0.7 --algorithms ls --time-limit 9 --output c.csv")
    run(REPORT, "a.csv b.csv c.csv")
    tables = Path("report/no-limit/tables.md").read_text()
    assert "| random | 8 | 0 | 0 |" in tables and "| ls |" not in tables
    assert "| ls |" in Path("report/time-limit=9/tables.md").read_text()
    table = rows("a.csv")
    leads = [int(a["happy"]) - int(b["happy"]) for a, b in zip(table[::3], table[2::3])]
    line = next(line for line in tables.splitlines() if line.startswith("| random | auto |"))
    effect, p, holm = (float(cell.strip("* ")) for cell in line.split("|")[5:8])
    assert effect == -1 and p == pytest.approx(wilcoxon(leads).pvalue, rel=0.05)
    assert p <= holm <= 3.1 * p
    table[0]["happy"] = str(int(table[2]["upper_bound"]) + 1)
    with open("wrong.csv", "w", newline="") as file:
        csv.writer(file).writerows([table[0].keys(), *(row.values() for row in table)])
    assert "random claims" in run(REPORT, "wrong.csv", status=1).stderr
