"""Requests with a known answer that a search can miss: tight, steep, sparse or already valid."""

import itertools
import random
from pathlib import Path

import pytest

from tools import placed, report, run


def write_sheet(count, cells, seed=0):
    """Each names two others at random. Returns those wishes."""
    draw = random.Random(seed)
    wishes = [draw.sample([u for u in range(count) if u != v], 2) for v in range(count)]
    lines = [f"p{v},{cells(v)},p{a},p{b}\n" for v, (a, b) in enumerate(wishes)]
    Path("s.csv").write_text("name,x,y,wish 1,wish 2\n" + "".join(lines))
    return wishes


def test_two_unmixed_columns_are_dealt_out_together():
    write_sheet(300, lambda v: f"{'ab'[v // 25 % 2]},{'cde'[v // 25 % 3]}")
    run(
        "softmhv groups s.csv --groups 12 --unmixed x --unmixed y",
        "--set auto.effort=0.01 --output o.csv",
    )
    kinds = {(group, int(name[1:]) // 25 % 6) for name, group in placed().items()}
    assert len(kinds) == 12


def test_many_values_in_many_groups_take_little_memory():
    write_sheet(6000, lambda v: f"f{v // 2},s{v % 600}")
    limits = "--memory-limit 20M --threads 1 --time-limit 0.1"
    assert report("groups s.csv --groups 3000 --unmixed x", limits)["feasible"]
    Path("rooms").write_text("".join(f"r{i},{4 + i % 2 * 4}\n" for i in range(1000)))
    spread = "--spread s.csv --spread-columns name,y --proportional --best-effort"
    assert report("groups s.csv --sizes rooms", spread, limits)["people"] == 6000


@pytest.mark.parametrize("seed", range(6))
def test_a_steep_cost_finds_the_optimum(seed):
    values = random.Random(seed).choices("abc", k=7)
    wishes = write_sheet(7, lambda v: f"{values[v]},z", seed)
    Path("pairs").write_text("p0,p1\np2,p3\n")

    def score(groups):
        happy = sum(any(groups[u] == groups[v] for u in wishes[v]) for v in range(7))
        held = [[it for it, own in zip(values, groups) if own == group] for group in range(3)]
        odd = sum(len(each) - max(map(each.count, "abc")) for each in held)
        return happy - 1000 * odd - 100 * ((groups[0] != groups[1]) + (groups[2] != groups[3]))

    even = (it for it in itertools.product(range(3), repeat=7) if min(map(it.count, range(3))) == 2)
    rules = "--unmixed x --cost x=1000 --together pairs --cost together=100"
    assert report("groups s.csv --groups 3", rules)["score"] == max(map(score, even))


def test_a_valid_start_is_never_made_worse():
    write_sheet(100, lambda v: "a,b")
    Path("start").write_text(
        "vertex,colour\n" + "".join(f"p{v},{max(v % 6, 2) - 1}\n" for v in range(100))
    )
    rules = "s.csv --groups 4 --cost sizes=0.01"
    before = report("evaluate", rules, "--colouring start")["score"]
    assert (
        report("groups", rules, "--start start --cost moves=5 --time-limit 1e-6")["score"] >= before
    )


def test_slack_in_the_sizes_turns_no_unmixed_class_over():
    """Each names the next of a ring of five, so all are happy only if the rings are the groups."""
    rows = (f"p{v},{'abb'[v // 5 % 3]},p{v - v % 5 + (v + 1) % 5}\n" for v in range(150))
    Path("s.csv").write_text("name,x,wish\n" + "".join(rows))
    rules = "--groups 30 --sizes 4..6 --unmixed x --threads 1 --set auto.effort=0.2"
    assert report("groups s.csv", rules)["happy"] == 150


@pytest.mark.parametrize("cost", [0.05, 0.3])
def test_a_cost_on_moves_gains_more_than_a_pass_of_exchanges(cost):
    wishes = write_sheet(100, lambda v: "a,b")
    start = [v % 4 for v in range(100)]
    Path("start").write_text("vertex,colour\n" + "".join(f"p{v},{v % 4 + 1}\n" for v in range(100)))

    def score(groups):
        happy = sum(groups[v] in (groups[a], groups[b]) for v, (a, b) in enumerate(wishes))
        return happy - cost * sum(now != before for now, before in zip(groups, start))

    best = start
    for one, other in itertools.combinations(range(100), 2):
        tried = best.copy()
        tried[one], tried[other] = tried[other], tried[one]
        best = max(best, tried, key=score)
    rules = f"--groups 4 --start start --cost moves={cost} --threads 1 --set auto.effort=0.2"
    assert report("groups s.csv", rules)["score"] > score(best) > score(start)


def test_an_empty_graph_and_a_share_of_slack():
    Path("empty.col").write_text("p edge 0 0\n")
    assert report("solve empty.col --colours 2 --sizes even")["happy"] == 0
    Path("ring").write_text("".join(f"{v},{(v + 1) % 12}\n" for v in range(12)))
    run("softmhv solve ring --colours 12 --sizes 3% --output o.csv")
    assert len(set(placed().values())) == 12


def test_a_class_with_no_label_lowers_the_confidence_and_is_pointed_to():
    run("softmhv generate --n 900 --k 3 --p 0.1 --q 0.002 --pcc 30 --output all.col")
    lines = Path("all.col").read_text().splitlines(keepends=True)
    Path("two.col").write_text("".join(it for it in lines if it[0] != "n" or it.split()[2] != "3"))
    assert report("communities all.col")["estimated_accuracy"] > 0.9
    result = report("communities two.col")
    assert result["uncovered"] == pytest.approx(300 / 840, abs=0.1)
    assert result["estimated_accuracy"] == pytest.approx(540 / 840, abs=0.15)
    assert int(result["label_next"][0]["vertex"]) > 600


def test_a_long_path_changes_colour_once_and_has_no_estimate():
    Path("path").write_text("".join(f"{v},{v + 1}\n" for v in range(199)))
    Path("ends").write_text("0,a\n199,b\n")
    assert "estimated_accuracy" not in report("communities path --labels ends --output o.csv")
    assert "".join(placed().values()) == "a" * 100 + "b" * 100
