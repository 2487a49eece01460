"""The whole job from the command: rules that bend, a handout and a second round."""

import json
from collections import Counter, defaultdict
from pathlib import Path
from statistics import mean

import pytest

from cohort import invent
from tools import DATA, placed, report, run

QUICK = "--set auto.effort=0.1"
CAMP = [DATA / "camp.csv", "--sizes", DATA / "camp-cabins.csv", "--unmixed", "Sex"]
PARTED = ["--apart-columns", "Keep apart from"]


def by_group(table, column):
    found, group = defaultdict(list), placed()
    for name, value in zip(table["name"], table[column]):
        found[group[name]].append(value)
    return found


def test_a_balance_and_not_alone_are_kept():
    table = invent()
    run("softmhv groups sheet.csv --groups 9 --balance mark=2 --not-alone sex=m --output o.csv")
    means = [mean(marks) for marks in by_group(table, "mark").values()]
    assert max(abs(it - table["mark"].mean()) for it in means) <= 2
    assert all(sexes.count("m") != 1 for sexes in by_group(table, "sex").values())


def test_the_camp_and_its_second_round():
    assert "--apart-columns" in run("softmhv groups", CAMP, status=1).stderr
    result = report("groups", CAMP, PARTED, QUICK, "--output o.csv --handout h.csv")
    first = placed()
    assert (result["people"], result["wishes"], len(result["wish_columns"])) == (15, 25, 1)
    assert {"typed": "LINNET", "person": "Linnet Cole"}.items() <= next(
        it for it in result["loose_matches"] if it["line"] == 6
    ).items()
    assert first["Wren Birch"] != first["Merle Elm"] and first["Jay Ives"] != first["Lark Heath"]
    assert Path("h.csv").read_text("utf-8-sig").splitlines()[1:] == sorted(
        f"{group},{name}" for name, group in first.items()
    )
    Path("parted.csv").write_text("one,other,reason\ndrake,hawk,they quarrelled\n")
    again = "--apart parted.csv --start o.csv --cost moves=0.6 --output o2.csv"
    moved = {it["vertex"] for it in report("groups", CAMP, PARTED, QUICK, again)["moved"]}
    second = placed("o2.csv")
    assert moved == {name for name in first if first[name] != second[name]} and len(moved) <= 3
    assert second["Drake North"] != second["Hawk Moor"]


def test_best_effort_says_what_it_broke():
    invent()
    Path("pair.csv").write_text("Tree Aa,Tree Ab\n")
    job = "groups sheet.csv --groups 4 --apart pair.csv --together pair.csv --output o.csv"
    assert "infeasible" in run("softmhv", job, status=1).stderr and not Path("o.csv").exists()
    result = report(job, QUICK, "--best-effort")
    (broken,) = result["broken_rules"]
    assert not result["feasible"] and broken["excess"] == 1
    assert (broken["kind"] == "apart") == (placed()["Tree Aa"] == placed()["Tree Ab"])


def test_loads_are_kept_and_a_partition_is_written():
    Path("g.graph").write_text("4 3 010\n3 2\n1 1 3\n1 2 4\n1 3\n")
    job = "softmhv solve g.graph --colours 2 --sizes even"
    assert "--loads" in run(job).stderr
    run(job, "--loads graph --output g.part --output-format partition")
    assert Path("g.part").read_text().split() in (list("0111"), list("1000"))


@pytest.mark.parametrize(
    "flags, status, cause",
    [
        ("--cost apart=1", 1, "apart"),
        ("--cost sizes=-1", None, "-1"),
        ("--balance sex", 1, "sheet.csv:2"),
        ("--spread sheet.csv --spread-columns name,mark", 0, "--balance"),
        ("--sizes rooms.csv --spread sheet.csv --spread-columns name,sex", 1, "--proportional"),
    ],
)
def test_nothing_is_ignored_in_silence(flags, status, cause):
    invent()
    Path("rooms.csv").write_text("Heron,30,30\nOwl,6,6\n")
    assert cause in run("softmhv groups sheet.csv --groups 2", QUICK, flags, status=status).stderr


def test_a_range_of_sizes_picks_the_number():
    invent()
    run("softmhv groups sheet.csv --sizes 4..5 --output o.csv", QUICK)
    assert sorted(Counter(placed().values()).values()) == [4] * 4 + [5] * 4


RING = [("Ash", "Tall"), ("Elm", "Wide"), ("Fir", "Thin"), ("Oak", "Old"), ("Yew", "Dark")]


@pytest.mark.parametrize(
    "header, row, ending, answer",
    [
        ("Last name,Class,First name,Buddy", "{last},3A,{first},{friend}", "", ""),
        ("Name,Buddy", "{first} {last},{friend}", "5 pupils\n", "--skip-rows 7"),
        ("Name,Buddy,Notes", "{first} {last},{friend},quarrels with {other}", "", ""),
    ],
)
def test_only_wishes_are_read_as_wishes(header, row, ending, answer):
    names = [" ".join(person) for person in RING]
    lines = [
        row.format(first=first, last=last, friend=names[i - 1], other=names[i - 2])
        for i, (first, last) in enumerate(RING)
    ]
    Path("s.csv").write_text("\n".join([header, *lines, ending]))
    assert answer in run("softmhv groups s.csv --groups 5", status=int(bool(answer))).stderr
    done = run("softmhv groups s.csv --groups 5 --json", answer)
    named = {it["person"]: it["named"] for it in json.loads(done.stdout)["unhappy"]}
    assert named == {name: [names[i - 1]] for i, name in enumerate(names)}
