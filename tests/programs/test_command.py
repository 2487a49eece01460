"""solve, evaluate, generate, thresholds and algorithms, as a user meets them."""

import json
import os
import pty
import re
import signal
import subprocess
from pathlib import Path

import networkx
import pytest

from tools import DATA, PANTRY, placed, report, rows, run, start

MODEL = "--n 600 --k 4 --p 0.3 --q 0.05 --pcc 3 --shuffle --output g.col --truth truth.csv"
HARD = "--n 3000 --k 10 --p 0.02 --q 0.002 --pcc 30 --output g.col"


def test_the_output_is_scored_rightly():
    result = report("solve", PANTRY, "--rho 3/4 --output out.csv")
    graph = networkx.Graph((row["source"], row["target"]) for row in rows(DATA / "pantry.csv"))
    colour = placed("out.csv")
    happy = {
        v: 4 * sum(colour[u] == colour[v] for u in graph[v]) >= 3 * len(graph[v]) for v in graph
    }
    assert {row["vertex"]: row["happy"] == "1" for row in rows("out.csv")} == happy
    assert list(result) == [
        "vertices",
        "edges",
        "colours",
        "rho",
        "algorithm",
        "seed",
        "happy",
        "alpha",
        "upper_bound",
        "bound_argument",
        "optimal",
        "score",
        "tactics",
        "stop_reason",
        "load_seconds",
        "solve_seconds",
        "graph_read",
        "labels_read",
        "warnings",
    ]
    assert (result["vertices"], result["edges"]) == (len(graph), graph.size())
    assert (result["algorithm"], result["happy"]) == ("auto", sum(happy.values()))


def test_the_output_reads_back_as_labels_and_as_a_start():
    best = report("solve", PANTRY, "--rho 0,7 --output out.csv")["happy"]
    assert report("solve", PANTRY, "--rho 0.7 --start out.csv --algorithm els")["happy"] == best
    assert report("solve", DATA / "pantry.csv", "--rho 0.7 --labels out.csv")["happy"] == best
    assert report("evaluate", DATA / "pantry.csv", "--rho 0.7 --colouring out.csv")["happy"] == best


def test_a_start_that_is_thrown_away_gets_a_note():
    run("softmhv solve", PANTRY, "--output out.csv")
    assert "afresh" in run("softmhv solve", PANTRY, "--start out.csv --algorithm random").stderr


def test_communities_have_a_confidence_and_an_accuracy():
    run("softmhv generate", MODEL)
    assert (
        report("solve g.col --algorithm communities --truth truth.csv --output o.csv")["acd"] == 1
    )
    assert list(rows("o.csv")[0]) == ["vertex", "colour", "happy", "confidence", "label_support"]
    result = report("evaluate g.col --colouring o.csv --truth truth.csv")
    assert result["acd"] == 1
    assert result["classes"] == [{"colour": str(c), "size": 150} for c in (1, 2, 3, 4)]
    assert (result["p"], result["q"]) == pytest.approx((0.3, 0.05), rel=0.05)
    shares = [row["alpha"] for row in result["across_rho"]]
    assert shares == sorted(shares, reverse=True) and (shares[0], shares[-1]) == (1, 0)


def test_the_communities_command():
    run("softmhv generate --n 900 --k 3 --p 0.03 --q 0.008 --pcc 30 --output g.col --truth t.csv")
    result = report("communities g.col --truth t.csv --output o.csv --probabilities p.csv")
    found = rows("o.csv")
    for each in result["communities"]:
        members = [float(row["confidence"]) for row in found if row["colour"] == each["colour"]]
        assert (each["size"], each["labels"]) == (len(members), 30)
        mean = (sum(members) - 30) / (len(members) - 30)
        assert each["mean_confidence"] == pytest.approx(mean, abs=1e-4)
    assert result["estimated_accuracy"] == pytest.approx(result["acd"], abs=0.1)
    assert all(p[row["colour"]] == row["confidence"] for p, row in zip(rows("p.csv"), found))
    same = report("solve g.col --algorithm communities")
    assert (same["estimated_accuracy"], same["unreached"]) == (result["estimated_accuracy"], 0)
    assert "labels 30  mean_confidence" in run("softmhv communities g.col").stdout


def test_labels_alone_get_a_pointer_to_communities():
    assert "softmhv communities" in run("softmhv solve", PANTRY).stderr
    assert run("softmhv solve", PANTRY, "--rho 0.5").stderr == ""


def test_the_trace_has_each_improvement():
    result = report("solve", PANTRY, "--rho 0.7 --trace t.csv")
    steps = [(int(row["happy"]), -int(row["upper_bound"] or 99)) for row in rows("t.csv")]
    for column in (*zip(*steps), [float(row["seconds"]) for row in rows("t.csv")]):
        assert list(column) == sorted(column)
    assert len(set(steps)) == len(steps) > 2
    assert steps[-1] == (result["happy"], -result["upper_bound"])


def test_rho_auto_is_just_under_xi_tilde():
    run("softmhv generate", MODEL)
    done = run("softmhv solve g.col --rho auto --algorithm ls --json")
    rho = json.loads(done.stdout)["rho"]
    assert 0.6 < rho < 0.3 / 0.45 and f"chose rho {rho}" in done.stderr


def test_one_large_class_gets_a_note():
    run("softmhv generate", MODEL)
    note = run("softmhv solve g.col --algorithm greedy").stderr
    assert "--algorithm communities" in note and note.count("\n") == 1
    assert run("softmhv solve g.col --rho 0.3").stderr == ""


def test_thresholds():
    result = report("thresholds --k 4 --p 0.7 --q 0.1 --n 100 --epsilon 0.001 --rho 2/3")
    assert result.pop("warnings") == []
    assert result == pytest.approx(
        {
            "mu": 0.1,
            "xi_tilde": 0.7,
            "xi": 0.6557,
            "epsilon": 0.001,
            "rho": 2 / 3,
            "regime": "middle",
            "sufficient": False,
        },
        rel=1e-4,
    )


def test_every_listed_algorithm_and_parameter_works():
    listing = report("algorithms")
    settings = [f"--set={each['name']}={each['default']}" for each in listing["parameters"]]
    for name in (each["name"] for each in listing["algorithms"]):
        assert report("solve", PANTRY, settings, "--algorithm", name)["algorithm"] == name


def test_a_seed_repeats_and_another_differs():
    run("softmhv generate --n 2000 --k 5 --p 0.012 --q 0.001 --pcc 40 --output g.col")
    solve = "softmhv solve g.col --rho 0.6 --set auto.effort=0.05 --threads 2 --output - --seed"
    outputs = [run(solve, seed).stdout for seed in "112"]
    assert outputs[0] == outputs[1] != outputs[2]


def test_the_trace_and_the_json_say_what_gained():
    run("softmhv generate --n 2000 --k 5 --p 0.012 --q 0.001 --pcc 40 --output g.col")
    solve = "solve g.col --rho 0.8 --threads 1 --set auto.effort=0.05 --trace trace.csv"
    gained = {each["name"] for each in report(solve)["tactics"] if each["gain"] > 0}
    assert {"ls", "chains"} < gained <= {row["source"] for row in rows("trace.csv")}
    left_out = gained - {"start", "chains"}
    again = report(solve, f"--set auto.without={','.join(left_out)}")["tactics"]
    assert [each for each in again if each["name"] in left_out and each["work"] > 0] == []


def test_wrong_labels_are_suspected_and_kept():
    run("softmhv generate", MODEL)
    labels = {row["vertex"]: row["colour"] for row in rows("truth.csv")[::7]}
    wrong = list(labels)[::30]
    labels.update({vertex: str(int(labels[vertex]) % 4 + 1) for vertex in wrong})
    Path("labels.csv").write_text("".join(f"{v},{c}\n" for v, c in labels.items()))
    result = report("communities g.col --labels labels.csv --output o.csv")
    assert {each["vertex"] for each in result["suspect_labels"]} == set(wrong)
    supported = [row for row in rows("o.csv") if row["label_support"]]
    assert {row["vertex"]: row["colour"] for row in supported} == labels
    assert all((float(row["label_support"]) < 0.5) == (row["vertex"] in wrong) for row in supported)


def test_labels_of_one_class_get_a_warning():
    Path("labels.csv").write_text("basil,a\nmiso,a\n")
    assert "only one class" in run("softmhv communities", PANTRY[0], "--labels labels.csv").stderr


def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best():
    run("softmhv generate", HARD)
    screen, terminal = pty.openpty()
    with start(
        "softmhv solve g.col --rho 0.8 --time-limit 600 --output out.csv --json",
        stdout=subprocess.PIPE,
        stderr=terminal,
    ) as process:
        os.close(terminal)
        shown = b""
        while not re.search(rb"bound \d+, \d+ happy \(Ctrl-C stops", shown):
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        result = json.load(process.stdout)
    os.close(screen)
    assert (process.returncode, result["stop_reason"]) == (0, "cancelled")
    assert sum(int(row["happy"]) for row in rows("out.csv")) == result["happy"] > 0


def test_a_terminal_shows_loading():
    screen, terminal = pty.openpty()
    with start("softmhv communities -", stdin=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"reading, " not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait() == -signal.SIGINT
    os.close(screen)


@pytest.mark.parametrize(
    "arguments, status, cause",
    [
        ("", 2, "Usage"),
        ("salve", 2, "'salve' (did you mean 'solve'?)"),
        ("solve g.col --tiem-limit 1", 2, "did you mean '--time-limit'?"),
        ("solve g.col -rho 1", 2, "did you mean '--rho'?"),
        ("solve g.col --algorithm lmc+gredy", 2, "did you mean 'greedy'?"),
        ("solve g.col --set auto.efort=1", 2, "did you mean 'auto.effort'?"),
        ("solve g.col --zzz", 2, "'--zzz'; see"),
        ("solve g.col --trace t --output ./t", 2, "different files"),
        ("solve", 2, "graph file"),
        ("solve g.col --rho 50", 2, "rho"),
        ("solve g.col --rho half", 2, "half"),
        ("solve g.col --rho 1/0", 2, "rho"),
        ("solve g.col --rho", 2, "needs a value"),
        ("solve g.col --speed 3", 2, "--speed"),
        ("solve g.col --algorithm lmc+lss", 2, "lss"),
        ("solve g.col --seed -1", 2, "--seed"),
        ("solve g.col --set order=up", 2, "ascending"),
        ("solve - --labels -", 2, "standard input"),
        ("generate --n 5 --k 2 --p 2 --q 0", 2, "p is 2"),
        ("export g.col --format png", 2, "png"),
        ("experiment", 2, "--count"),
        ("experiment --count 4 --shard 3/2", 2, "--shard"),
        ("solve absent.col", 1, "absent.col"),
        ("solve .", 1, "directory"),
        ("solve g.col --memory-limit 1K", 1, "memory limit"),
        ("solve g.col --output ./g.col", 1, "over an input"),
        ("solve g.col --output absent/out.csv", 1, "absent/out.csv"),
        ("solve g.col --output /dev/full", 1, "No space"),
    ],
)
def test_errors_name_their_cause(arguments, status, cause):
    text = "p edge 2 1 1\ne 1 2\nn 1 1\n"
    Path("g.col").write_text(text)
    done = run("softmhv", arguments, status=status)
    assert cause in done.stderr and done.stdout == ""
    assert Path("g.col").read_text() == text


def test_a_full_standard_output_is_reported():
    with open("/dev/full", "w") as full:
        assert "No space" in run("softmhv solve", PANTRY, stdout=full, status=1).stderr
