"""Experiments: the distribution, resuming, shards and the report."""

import os
import shutil
import signal
import statistics
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from tools import DATA, SOURCE, report, rows, run, start, wait_until

SCRIPTS = SOURCE / "examples/experiment"
PLAN = "--count 14 --algorithms greedy,lmc+ls,growth --seed 5"


def timeless(path):
    return [{**row, "seconds": None, "seconds_to_best": None} for row in rows(path)]


def single_run(plan=PLAN):
    run("softmhv experiment --threads 1 --output single.csv", plan)
    return timeless("single.csv")


def test_instances_follow_the_papers_distribution():
    found = single_run("--count 60 --algorithms greedy")
    for row in found:
        n, k, p, q, pcc, rho = (float(row[key]) for key in ("n", "k", "p", "q", "pcc", "rho"))
        assert 200 <= n < 3000 and 2 <= k <= 20 and 0 < q <= p / 2 <= 0.5 and 1 <= pcc <= 10
        mu, xi_tilde = q / (p + (k - 1) * q), p / (p + (k - 1) * q)
        assert row["regime"] == ("low" if rho < mu else "middle" if rho <= xi_tilde else "high")
        assert float(row["alpha"]) == pytest.approx(int(row["happy"]) / n, abs=1e-6)
    for key, middle in (("n", 1600), ("k", 11), ("p", 0.5), ("rho", 0.5)):
        assert statistics.mean(float(row[key]) for row in found) == pytest.approx(middle, rel=0.25)


def test_an_instance_depends_only_on_the_seed_and_its_number():
    expected = [row for row in single_run() if row["algorithm"] == "growth"]
    run("softmhv experiment --count 6 --algorithms growth --seed 5 --threads 3 --output few.csv")
    assert timeless("few.csv") == expected[:6]


def test_many_precoloured_vertices():
    found = single_run("--count 10 --algorithms greedy --many-pcc")
    assert all(int(row["pcc"]) <= int(row["n"]) // int(row["k"]) for row in found)
    assert max(int(row["pcc"]) for row in found) > 10


def test_files_give_their_parameters():
    run("softmhv generate --n 90 --k 3 --p 0.6 --q 0.1 --pcc 2 --index-base 0 --output a,b.txt")
    Path("plain.col").write_text("p edge 2 1 1\ne 1 2\nn 1 1\n")
    Path("list").write_text("plain.col\r\n")
    first, second = single_run("a,b.txt --list list --algorithms ls --rho 0.4")
    assert [first[key] for key in ("instance", "p", "q", "regime")] == [
        "a,b.txt",
        "0.6",
        "0.1",
        "middle",
    ]
    assert int(first["happy"]) == report("solve a,b.txt --algorithm ls --rho 0.4")["happy"]
    assert (second["happy"], second["p"], second["regime"]) == ("2", "", "")


def test_it_resumes_from_any_cut():
    expected = single_run()
    whole = Path("single.csv").read_bytes()
    for length in (0, 20, whole.index(b"\n") + 1, 700, len(whole) // 2, len(whole) - 3, len(whole)):
        Path("out.csv").write_bytes(whole[:length])
        run("softmhv experiment --output out.csv", PLAN)
        assert timeless("out.csv") == expected


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_it_resumes_after_a_signal(ending):
    plan = "--algorithms ls,lmc --output out.csv"
    with start("softmhv experiment --count 1000000", plan, stderr=subprocess.PIPE) as process:
        wait_until(lambda: os.path.exists("out.csv") and os.path.getsize("out.csv") > 1000)
        rival = run("softmhv experiment --count 1000000", plan, status=None)
        process.send_signal(ending)
    assert "another experiment" in rival.stderr and process.returncode != 0
    count = len(rows("out.csv")) // 2 + 5
    run(f"softmhv experiment --count {count}", plan)
    assert timeless("out.csv") == single_run(f"--count {count} --algorithms ls,lmc")


@pytest.mark.parametrize(
    "other",
    ["--seed 6", "--algorithms ls", "--shuffle", "--shard 2/2", "--memory-limit 1G", "--repeats 2"],
)
def test_another_experiments_file_is_left_alone(other):
    expected = single_run()
    done = run("softmhv experiment --output single.csv", PLAN, other, status=1)
    assert "not a row of this experiment" in done.stderr and timeless("single.csv") == expected


def test_gnu_parallel_shards_merge_to_a_single_run():
    run(SCRIPTS / "parallel.sh", "merged.csv 3", PLAN)
    assert timeless("merged.csv") == single_run()


def slurm(task, count, status=0, **more):
    names = {"SLURM_ARRAY_TASK_ID": str(task), "SLURM_ARRAY_TASK_COUNT": str(count), **more}
    return run(SCRIPTS / "slurm.sh", PLAN, env={**os.environ, **names}, status=status)


def merge(names="shard-3.csv shard-1.csv shard-2.csv", status=0):
    return run(SCRIPTS / "merge.sh", names, status=status)


def test_slurm_resumes_some_shards_with_the_first_count():
    assert "SHARDS" in slurm(2, 2, 2, SLURM_ARRAY_TASK_MIN="2", SLURM_ARRAY_TASK_MAX="3").stderr
    for task in (1, 2, 3):
        slurm(task, 3)
    Path("shard-2.csv").write_bytes(Path("shard-2.csv").read_bytes()[:400])
    slurm(2, 1)
    Path("merged.csv").write_text(merge().stdout)
    assert timeless("merged.csv") == single_run()


DAMAGE = {
    "cut": lambda lines: [*lines[:-1], lines[-1][:-9]],
    "joined": lambda lines: [*lines[:3], lines[3][:20], *lines[4:]],
    "doubled": lambda lines: lines + lines[1:4],
    "missing": lambda lines: lines[:4] + lines[7:],
}


@pytest.mark.parametrize("has_plans", [True, False])
def test_unsound_shards_are_refused_by_name(has_plans):
    for task in (1, 2, 3):
        slurm(task, 3)
    for plan in [] if has_plans else Path().glob("*.plan"):
        plan.unlink()
    Path("merged.csv").write_text(merge().stdout)
    assert timeless("merged.csv") == single_run()
    assert "shard 2/3" in merge("shard-1.csv shard-3.csv", 1).stderr
    assert "doubled" in merge("shard-1.csv shard-2.csv shard-3.csv shard-2.csv", 1).stderr
    lines = Path("shard-2.csv").read_text().splitlines(keepends=True)
    for cause, damage in DAMAGE.items():
        Path("shard-2.csv").write_text("".join(damage(lines)))
        done = merge(status=1)
        assert done.stdout == "" and done.stderr.startswith("shard-2.csv") and cause in done.stderr
    Path("shard-2.csv").write_text("".join(lines[:-3]))
    assert not has_plans or "run shard 2/3 again" in merge(status=1).stderr


OWN = "own --rho 0.4 --rho 2/3 --repeats 3 --algorithms lmc,auto --set auto.effort=0.02"


def make_folder():
    os.mkdir("own")
    files = "--output own/a_1.col --truth own/a_1.truth.csv"
    run("softmhv generate --n 60 --k 3 --p 0.3 --q 0.1", files)
    shutil.copy(DATA / "pantry.csv", "own/b.v2.csv")
    shutil.copy(DATA / "pantry-labels.csv", "own/b.v2.labels.csv")
    Path("own/README.md").write_text("Two graphs.")


def test_a_folder_with_repeats_and_several_rhos():
    make_folder()
    run("softmhv experiment --output own/results.csv", OWN)
    found = rows("own/results.csv")
    assert [(r["instance"], r["rho"][:3], r["seed"], r["algorithm"]) for r in found] == list(
        product(["own/a_1.col", "own/b.v2.csv"], ["0.4", "0.6"], "012", ["lmc", "auto"])
    )
    assert len({row["happy"] for row in found[6:12:2]}) > 1
    for row in found:
        assert (row["acd"] != "") == row["instance"].endswith("col")
        assert 0 < float(row["seconds_to_best"]) <= float(row["seconds"])
        assert row["upper_bound"] == "" or int(row["upper_bound"]) >= int(row["happy"])
        assert (row["upper_bound"] != "") == (row["algorithm"] == "auto")
    run(SCRIPTS / "parallel.sh", "merged.csv 5", OWN)
    assert timeless("merged.csv") == timeless("own/results.csv")


def test_a_repeat_keeps_its_graph_and_rho():
    first = single_run("--count 3 --algorithms lmc")
    run("softmhv experiment --count 3 --algorithms lmc --repeats 2 --output twice.csv")
    found = timeless("twice.csv")
    assert [{**row, "settings": ""} for row in found[::2]] == first
    assert [(x["edges"], x["rho"]) for x in found[1::2]] == [(x["edges"], x["rho"]) for x in first]


def test_the_report_on_own_instances():
    make_folder()
    found = single_run(OWN)
    run("softmhv solve own/a_1.col --rho 2/3 --trace auto.csv")
    tables = run([sys.executable, SCRIPTS / "report.py"], "single.csv auto.csv").stdout
    counts, best = [int(row["happy"]) for row in found[18::2]], found[-1]["happy"]
    spread = f"{statistics.mean(counts):.1f} ± {statistics.stdev(counts):.1f}"
    assert f"{max(counts)} ({spread}) | **{best}\\* ({best}.0 ± 0.0)** |\n" in tables
    assert "| auto | 4 | 4 |" in tables
    latex = Path("report/tables.tex").read_text()
    assert r"own/a\_1.col & 0.4 & 60" in latex and latex.count(r"\begin{tabular}") == 6
    for name in ("heuristics", "gaps", "instances", "convergence"):
        assert Path(f"report/{name}.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("has_sums", [True, False])
def test_a_replaced_instance_is_noticed(has_sums):
    """Without the sums, as from an earlier release, the size of the graph still tells."""
    make_folder()
    single_run(OWN)
    before = Path("single.csv").read_text()
    if has_sums:
        lines = Path("own/a_1.col").read_text().splitlines(keepends=True)
        Path("own/a_1.col").write_text("".join(lines[:-1]))
    else:
        Path("single.csv.sums").unlink()
        run("softmhv generate --n 50 --k 2 --p 0.3 --q 0.1 --output own/a_1.col")
    assert "own/a_1.col" in run("softmhv experiment", OWN, "--output single.csv", status=1).stderr
    assert Path("single.csv").read_text() == before


def test_the_report():
    found = single_run()
    ours = "--count 3 --algorithms auto,communities --time-limit 0.05 --output o"
    assert run("softmhv experiment", ours).stderr == ""
    tables = run([sys.executable, SCRIPTS / "report.py"], "single.csv o").stdout
    alpha = statistics.mean(float(row["alpha"]) for row in found if row["algorithm"] == "lmc+ls")
    assert f"| lmc | ls | 14 | {alpha:.3f} |" in tables and "| communities |  | 3 |" in tables
    high = [row for row in found if row["algorithm"] == "greedy" and row["regime"] == "high"]
    assert f"| 0 of {len(high)} |\n" in tables
    for name in ("heuristics", "improvements"):
        assert Path(f"report/no-limit/{name}.png").read_bytes().startswith(b"\x89PNG")
    Path("other.csv").write_text("a,b\n1,2\n")
    assert (
        "other.csv:2" in run([sys.executable, SCRIPTS / "report.py"], "other.csv", status=1).stderr
    )
