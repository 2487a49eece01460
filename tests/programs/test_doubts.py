"""Right, or asked: a drawn sheet is read as it was drawn, or refused with a way on."""

import csv
import json
import random
import re
from pathlib import Path

import pytest

from cohort import invent
from tools import BUILD, placed, report, run

TREES = "Alder Aspen Birch Cedar Élm Hazel Larch Linden Maple Rowan Sum Total Willow Yew".split()
PLACES = "Brook Dale Field Glen Heath Marsh".split()
HEADINGS = [
    ("Name", "Friend {}"),
    ("Prénom et nom", "Ami {}"),
    ("Who are you?", "Name at least one friend ({})"),
    ("Uczeń", "Wybór {}"),
]


def draw_sheet(draw):
    names = draw.sample([f"{tree} {place}" for tree in TREES for place in PLACES], 16)
    wishes = {name: draw.sample([it for it in names if it != name], 2) for name in names}
    person, wish = draw.choice(HEADINGS)
    spell = draw.choice([str, str.lower, lambda name: " ".join(name.split()[::-1])])
    table = [[name, draw.choice("fm"), *map(spell, wishes[name])] for name in names]
    return [[person, "Sex", wish.format(1), wish.format(2)], *table], wishes


def add_snag(draw, table, names):
    """None of these changes the people or their wishes."""
    row = draw.choice(table[1:])
    snag = draw.choice(["total", "remark", "foes", "slip", "twice", "note"])
    if snag == "total":
        table.append([draw.choice(["Headcount", "Razem", "Sum"]), str(len(names))])
    elif snag == "remark":
        row[2] += f"; not {draw.choice([it for it in names if it != row[0]])}"
    elif snag == "foes":
        for i, each in enumerate(table):
            each.append(names[i - 2] if i else "Student you argue with")
    elif snag == "slip":
        row[3] = row[3][:2] + "x" + row[3][2:]
    elif snag == "twice":
        table.append([row[0], row[1], *names[:2]])
    else:
        table.append(["Thank you for filling this in!"])


@pytest.mark.parametrize("seed", range(60))
def test_a_sheet_is_read_rightly_or_asked_about(seed):
    draw = random.Random(seed)
    table, wishes = draw_sheet(draw)
    if has_snag := seed % 2:
        add_snag(draw, table, list(wishes))
    if draw.random() < 0.3:
        table = [[i - 1 if i else "", *row] for i, row in enumerate(table)]
    with open("s.csv", "w", newline="", encoding=draw.choice(["utf-8", "utf-16"])) as file:
        title = draw.choice([[], [["Year 4"], []]])
        csv.writer(file, delimiter=draw.choice(",;\t")).writerows(title + table)
    done = run("softmhv groups s.csv --groups 16 --json --output o.csv", status=None)
    if done.returncode:
        assert has_snag and re.search(r"s.csv:\d+: .*\n.* --\w", done.stderr), done.stderr
        assert report("inspect s.csv", status=None)["doubts"] and not Path("o.csv").exists()
    else:
        named = {it["person"]: set(it["named"]) for it in json.loads(done.stdout)["unhappy"]}
        assert named == {name: set(each) for name, each in wishes.items()}


LISTED_KINDS = ("apart", "avoid", "together")
ENTRIES = {
    "sizes": "8..10",
    "balance": "mark=9",
    "not-alone": "sex=m",
    "cost": "sizes=2",
    "need": "2",
}


@pytest.mark.parametrize("seed", range(4))
def test_a_request_in_any_order_gives_the_same_groups_everywhere(softmhv, seed):
    draw = random.Random(seed)
    invent(seed, 18 * 2)
    entries = draw.sample(sorted(ENTRIES.items()), draw.randint(2, 4))
    run(
        "softmhv groups sheet.csv --groups 4 --threads 1 --output o.csv",
        [word for kind, it in entries for word in (f"--{kind}", it)],
    )
    draw.shuffle(entries)
    in_c = run(
        BUILD / "examples/embed/sheet", "sheet.csv 4", [word for it in entries for word in it]
    )
    assert {name: group for group, name in csv.reader(in_c.stdout.splitlines()[1:])} == placed()
    keywords = {kind.replace("-", "_"): int(it) if kind == "need" else it for kind, it in entries}
    found = softmhv.groups("sheet.csv", 4, **keywords).colours
    assert {name: str(group) for name, group in found.items()} == placed()


@pytest.mark.parametrize("seed", range(3))
def test_the_order_of_rows_of_rules_changes_nothing(softmhv, seed):
    draw = random.Random(seed)
    invent(seed, 36)
    names = list(softmhv.groups("sheet.csv", 4, parameters={"auto.effort": 0.001}).colours)
    people = iter(draw.sample(names, len(names)))
    rows = {kind: [[next(people), next(people)] for _ in range(4)] for kind in LISTED_KINDS}
    rows["forbid"] = [[name, group] for name in names[:3] for group in (1, 2)]
    for kind, each in rows.items():
        Path(f"{kind}.csv").write_text("".join(f"{one},{other}\n" for one, other in each))
        draw.shuffle(each)
    flags = [word for kind in rows for word in (f"--{kind}", f"{kind}.csv")]
    run("softmhv groups sheet.csv --groups 4 --threads 1 --output o.csv", flags)
    found = softmhv.groups("sheet.csv", 4, **rows).colours
    assert {name: str(group) for name, group in found.items()} == placed()


def test_the_example_asks_and_does_a_second_round():
    Path("s.csv").write_text("name,friend\nAsh,Elm\nElm,Ash\nFir,Oak\nOak,Fir\nOak,Ash\n")
    assert (
        "also has the row"
        in run(BUILD / "examples/embed/sheet", "s.csv 2", input="", status=1).stderr
    )
    done = run(BUILD / "examples/embed/sheet", "s.csv 2", input="b\n")
    assert len(done.stdout.splitlines()) == 5 and "avoid Ash, Elm" in done.stderr


def test_a_respelt_name_is_asked_about_and_keeps_its_group():
    text = invent().to_csv(index=False)
    run("softmhv groups sheet.csv --groups 4 --set auto.effort=0.02 --output o.csv")
    Path("now.csv").write_text(text.replace("Tree Ca", "Trree Ca"))
    again = "groups now.csv --start o.csv --cost moves=9 --set auto.effort=0.02 --output o2.csv"
    assert "--renamed" in run("softmhv", again, status=1).stderr
    assert report(again, "--renamed 'Tree Ca=Trree Ca'")["moved"] == []
    assert placed("o2.csv")["Trree Ca"] == placed()["Tree Ca"]
    parted = report(again, "--renamed 'Tree Ca='")
    assert (parted["left"], parted["joined"]) == (["Tree Ca"], ["Trree Ca"])
