"""`softmhv groups`, from sheets as people type them, and the same rules in the other commands."""

import itertools
import re
from collections import Counter
from pathlib import Path

import networkx
import pytest

from tools import CLASS, DATA, PANTRY, placed, report, rows, run

PUPILS = {
    name: (sex, reading, [wish for wish in wishes if wish])
    for name, sex, reading, *wishes in (
        line.split(",") for line in CLASS.read_text().splitlines()[2:]
    )
}
APART = DATA / "class-apart.csv"
RULES = ["--groups", 4, "--spread", CLASS, "--spread-columns", "name,sex,reading", "--apart", APART]
QUICK = "--set auto.effort=0.05"


def write(**files):
    for name, text in files.items():
        Path(name).write_text(text)


def test_the_class_keeps_its_rules_and_is_reported_truly():
    result = report("groups", CLASS, RULES, "--output o.csv")
    group = placed()
    granted = {name: sum(group[w] == group[name] for w in it[2]) for name, it in PUPILS.items()}
    assert sorted(Counter(group.values()).values()) == [6] * 4
    for column in (0, 1):
        held = Counter((it[column], group[name]) for name, it in PUPILS.items())
        for value in {it[column] for it in PUPILS.values()}:
            counts = [held[value, each] for each in "1234"]
            assert max(counts) - min(counts) <= 1
    for row in (line.split(",") for line in APART.read_text().splitlines()):
        assert len({group[name] for name in row}) == len(row)
    unhappy = {name: set(it[2]) for name, it in PUPILS.items() if it[2] and not granted[name]}
    assert {each["person"]: set(each["named"]) for each in result["unhappy"]} == unhappy
    assert (result["happy"], result["wishes_granted"]) == (24 - len(unhappy), sum(granted.values()))
    girls = sum(it[0] == "girl" and group[name] == "1" for name, it in PUPILS.items())
    assert f"sex=girl: {girls}" in result["groups"][0]["attributes"]


def test_an_edited_copy_is_checked():
    run("softmhv groups", CLASS, RULES, QUICK, "--output o.csv")
    check = ["evaluate", CLASS, *RULES, "--colouring", "o.csv"]
    assert report(check)["feasible"] is True
    group = placed()
    one, other = APART.read_text().splitlines()[0].split(",")
    group[one] = group[other]
    write(**{"o.csv": "vertex;colour\n" + "".join(f"{v};{c}\n" for v, c in group.items())})
    result = report(check)
    broken = str(result["broken_rules"])
    assert not result["feasible"] and "class-apart.csv:1" in broken and "sizes" in broken


@pytest.mark.parametrize(
    "sheet",
    [
        "name,first,second\nAda Li,Zoë,\nZoë,Ada Li,Bo\nBo,Cy,\nCy,,\nDi,,\n",
        "Year 4;;\n\nPupil;Wish 1;Wish 2\nAda Li; Zoë;\nZoë;Ada Li;Bo\nBo;;Cy\nCy\nDi;;\n;;\n",
        "Ada Li\tZoë\nZoë\tAda Li\tBo\nBo\tCy\nCy\nDi\n",
        "no,name,sex,wish 1,wish 2\n"
        "1,Ada Li,f,Zoë,\n2,Zoë,f,Ada Li,Bo\n3,Bo,m,Cy,\n4,Cy,m,,\n5,Di,f,,\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252"])
def test_a_sheet_as_it_is_typed(sheet, encoding):
    Path("sheet").write_bytes(sheet.encode(encoding))
    flags = "--encoding windows-1252" if encoding == "cp1252" else ""
    result = report("groups sheet --groups 2", flags, QUICK)
    members = [set(each["members"]) for each in result["groups"]]
    assert (result["people"], result["wishes"], result["wishes_granted"]) == (5, 4, 3)
    assert sorted(sorted(group - {"Di"}) for group in members) == [["Ada Li", "Zoë"], ["Bo", "Cy"]]


@pytest.mark.parametrize(
    "last, flags, status, words",
    [
        ("Cyril,Cyril,Ada", "", 0, "sheet:4.*Cyril"),
        ("Cyril,Ada,Ada", "", 0, "sheet:4.*twice"),
        ("Cyril,Ada,Bruna", "", 1, "sheet:4.*Bruna.*Bruno"),
        ("Cyril,Ada,Bruna", "--spread roll", 1, "sheet:4.*Bruna.*Bruno"),
        ("Ada,Bruno,", "", 1, "sheet:4.*Ada"),
    ],
)
def test_slips_of_the_pen(last, flags, status, words):
    write(sheet=f"name,wish 1,wish 2\nAda,Bruno,\nBruno,Ada,\n{last}\n")
    write(roll="name,sex\nAda,f\nBruno,m\nCyril,m\nDora,f\n")
    assert re.search(words, run("softmhv groups sheet --groups 2", flags, status=status).stderr)


def test_the_roll_places_everyone_and_labels_pin():
    write(sheet="name,a\nAda,Bo\nBo,Ada\n", roll="name,sex\nAda,f\nBo,m\nCy,m\nDi,f\n")
    write(pins="name,group\nCy,Owls\n")
    run("softmhv groups sheet --groups 2 --spread roll --labels pins --output o.csv")
    assert placed() == {"Ada": "1", "Bo": "1", "Cy": "Owls", "Di": "Owls"}


@pytest.mark.parametrize(
    "files, named",
    [
        ({"apart": "Ada,Bo,Cy\n"}, ["apart:1", "Ada"]),
        ({"apart": "Di,Ed\nAda,Bo\n", "together": "Bo,Ada\n"}, ["apart:2", "together:1"]),
        ({"apart": "Ada,Bo\nDi,Ed\nBo,Cy\nCy,Ada\n"}, ["apart:1", "apart:3", "apart:4"]),
        ({"forbid": "Ada,1\nAda,2\n"}, ["forbid:1", "forbid:2"]),
    ],
)
def test_impossible_rules_are_named_and_nothing_is_written(files, named):
    write(sheet="name,a\nAda,Bo\nBo,Cy\nCy,Di\nDi,Ed\nEd,Flo\nFlo,Ada\n", **files)
    flags = [f"--{name}={name}" for name in files]
    done = run("softmhv groups sheet --groups 2 --output o.csv", flags, status=1)
    assert "infeasible" in done.stderr and "Di" not in done.stderr
    assert all(name in done.stderr for name in named) and not Path("o.csv").exists()


def test_none_found_is_not_called_infeasible():
    write(sheet="name,a\nAda,Bo\nBo,Cy\nCy,Ada\nDi,Bo\n", apart="Ada,Bo\nBo,Cy\nCy,Ada\n")
    flags = "--apart apart --set auto.without=conflicts --time-limit 0.05 --output o.csv"
    refusal = run("softmhv groups sheet --groups 2", flags, status=1).stderr
    assert "in the time" in refusal and "apart:" in refusal and "infeasible" not in refusal
    assert not Path("o.csv").exists()


def test_every_flag_at_once_gives_the_optimum():
    graph = networkx.gnp_random_graph(8, 0.35, 3, directed=True)
    write(edges="".join(f"{u},{v}\n" for u, v in graph.edges), needs="0,2\n5,0\n")
    write(sizes="1,2,2\n2,2,4\n3,1,3\n", apart="0,1\n", together="2,7\n", forbid="3,2\n")

    def score(c):
        sizes = [c.count(colour) for colour in "123"]
        if sizes[0] != 2 or sizes[1] not in (2, 3, 4) or sizes[2] not in (1, 2, 3):
            return -1, 0
        alike = [sum(c[u] == c[v] for u in graph[v]) for v in graph]
        happy = sum(alike[v] >= min({0: 2, 5: 0}.get(v, 1), len(graph[v])) for v in graph)
        return (happy, sum(alike)) if c[0] != c[1] and c[2] == c[7] and c[3] != "2" else (-1, 0)

    flags = [f"--{name}={name}" for name in ("needs", "sizes", "apart", "together", "forbid")]
    fixed = "--directed --colours 3 --need 1 --tie-break edges --output o.csv"
    result = report("solve edges", flags, fixed)
    best = max(map(score, itertools.product("123", repeat=8)))
    assert score([placed()[str(v)] for v in graph]) == best
    assert (result["happy"], result["agreeing_edges"]) == best


def test_a_partition_is_repaired_and_polished():
    networkx.write_edgelist(networkx.path_graph(40), "path", data=False)
    write(part="0\n" * 25 + "1\n" * 15)
    done = run("softmhv solve path --colours 2 --sizes even --rho 1 --start part --output o.csv")
    assert "repaired" in done.stderr and re.search(r"happy +38", done.stdout)
    assert list(Counter(placed().values()).values()) == [20, 20]


def test_sizes_are_kept_or_refused():
    assert "auto" in run("softmhv solve", PANTRY, "--sizes even --algorithm ls", status=1).stderr
    refusal = run("softmhv solve", PANTRY, "--sizes ..5", status=1).stderr
    assert re.search("infeasible.*15.*35", refusal)
    run("softmhv experiment --count 2 --sizes 5% --need 3 --time-limit 0.05 --output e.csv")
    assert all({"sizes=5%", "need=3"} <= set(row["settings"].split()) for row in rows("e.csv"))
