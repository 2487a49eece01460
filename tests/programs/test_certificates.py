"""Certificates against the independent checker, and OPB against clasp."""

import json
import random
import re
import sys
from pathlib import Path

import pytest

from tools import SOURCE, report, run

VERIFY = [sys.executable, "-B", SOURCE / "examples/verify/verify.py"]
BOUNDS = {"chains", "pairs", "eigenvalue", "relaxation", "cores"}
# Where each argument bites: the generator's flags, and rho.
FAMILIES = {
    "chains": ("--n 200 --k 4 --p 0.04 --q 0.01 --pcc 8", "1"),
    "pairs": ("--n 200 --k 5 --p 0.8 --q 0.3 --pcc 4", "0.85"),
    "eigenvalue": ("--n 300 --k 12 --p 0.7 --q 0.3 --pcc 4", "0.55"),
    "relaxation": ("--n 200 --k 4 --p 0.07 --q 0.01 --pcc 8", "0.85"),
    "cores": ("--n 40 --k 3 --p 0.3 --q 0.1 --pcc 3", "2/3"),
}


def certify(argument, seed, flags=""):
    model, rho = FAMILIES[argument]
    run("softmhv generate", model, f"--seed {seed} --shuffle --output g.col")
    without = ",".join(sorted(BOUNDS - {argument, "chains"}))
    flags += f" --rho {rho} --set auto.without={without} --certificate c.json"
    return report("solve g.col --threads 1", flags), json.loads(Path("c.json").read_text())


def rejection(certificate, **changes):
    Path("altered.json").write_text(json.dumps(certificate | changes))
    said = run(VERIFY, "g.col altered.json", status=1).stderr
    assert said.startswith("not verified: ")
    return said


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("argument", FAMILIES)
def test_each_bound_is_verified_and_each_alteration_is_not(argument, seed):
    result, certificate = certify(argument, seed)
    assert result["bound_argument"] == argument
    verdict = json.loads(run(VERIFY, "g.col c.json").stdout)
    assert verdict == {key: result[key] for key in ("happy", "upper_bound", "optimal")}
    assert "colouring" in rejection(certificate, happy=result["happy"] + 1)
    assert argument in rejection(certificate, upper_bound=result["happy"] - 1)
    spoilt = {
        "chains": {"chains": random.Random(seed).sample(certificate["chains"], result["vertices"])},
        "pairs": {"bound_argument": "chains"},
        "eigenvalue": {"eigenvalue": 0.001},
        "relaxation": {"offers": certificate["offers"][::2]},
        "cores": {"cores": [2 * loss for loss in certificate["cores"]], "upper_bound": 0},
    }
    rejection(certificate, **spoilt[argument])


def test_a_certificate_is_of_one_graph_and_keeps_its_labels():
    _, certificate = certify("chains", 0)
    shifted = [(colour + 1) % 4 for colour in certificate["colouring"]]
    assert "a label is changed" in rejection(certificate, colouring=shifted)
    run("softmhv generate", FAMILIES["chains"][0], "--seed 9 --shuffle --output g.col")
    rejection(certificate)


def test_under_rules_it_checks_sizes_and_names_the_rest():
    run("softmhv generate --n 24 --k 2 --p 0.9 --q 0 --output g.col")
    run("softmhv solve g.col --sizes even --certificate c.json")
    assert json.loads(run(VERIFY, "g.col c.json").stdout)["optimal"]
    certificate = json.loads(Path("c.json").read_text())
    assert "sizes" in rejection(certificate, sizes=[[0, 13, 24]])
    Path("apart").write_text("3,4\n")
    run("softmhv solve g.col --apart apart --certificate c.json")
    assert "apart 3, 4" in run(VERIFY, "g.col c.json", status=1).stderr
    assert (
        "auto or exact"
        in run("softmhv solve g.col --algorithm ls --certificate x", status=2).stderr
    )


def test_a_stored_certificate_is_verified():
    old = SOURCE / "tests/released/1.4.0"
    assert json.loads(run(VERIFY, old / "graph.col", old / "certificate.json").stdout)["optimal"]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "rules",
    ["", "--sizes even", "--apart rows", "--together rows --need 2", "--spread t --unmixed x"],
)
def test_clasp_finds_the_same_optimum_in_opb(rules, seed):
    run(f"softmhv generate --n 15 --k 3 --p 0.6 --q 0.25 --seed {seed} --output g.col")
    Path("rows").write_text("2,3\n4,7,8\n")
    Path("t").write_text("vertex,x\n" + "".join(f"{v},{'ab'[v > 10]}\n" for v in range(1, 16)))
    flags = rules if "need" in rules else f"{rules} --rho 0.6"
    exact = run("softmhv solve g.col --algorithm exact --json", flags, status=None)
    run("softmhv export g.col --format opb --output m.opb", flags)
    said = run("clasp m.opb", status=None).stdout
    if exact.returncode:
        assert "infeasible" in exact.stderr and "UNSATISFIABLE" in said
    else:
        unhappy = int(re.findall(r"^o (\d+)", said, re.MULTILINE)[-1])
        assert "OPTIMUM FOUND" in said and 15 - unhappy == json.loads(exact.stdout)["happy"]


def test_opb_refuses_what_it_cannot_say():
    run("softmhv generate --n 9 --k 3 --p 0.6 --q 0.25 --output g.col")
    assert "lp can" in run("softmhv export g.col --format opb --cost edges=1", status=1).stderr
