"""`softmhv groups` with no time limit, on invented cohorts in groups of 25.

Each person names four others, mostly from a circle of twelve. Sex and level are spread evenly, and
a tenth as many pairs as people are kept apart. GNU time measures the memory.
"""

import json
import subprocess
import tempfile
from pathlib import Path

from families import RANDOM, SOFTMHV

CIRCLE, WISHES, WITHIN_CIRCLE = 12, 4, 0.75


def wishes_of(person: int, people: int) -> set[int]:
    wishes: set[int] = set()
    while len(wishes) < WISHES:
        near = (person - person % CIRCLE + RANDOM.integers(CIRCLE)) % people
        wishes |= {near if RANDOM.random() < WITHIN_CIRCLE else RANDOM.integers(people)} - {person}
    return wishes


def write_cohort(sheet: Path, apart: Path, people: int) -> None:
    rows = ["name,sex,level," + ",".join(f"wish {i + 1}" for i in range(WISHES))]
    for person in range(people):
        sex, level = RANDOM.choice(["f", "m"]), RANDOM.choice(["low", "middle", "high"])
        named = ",".join(f"p{other}" for other in wishes_of(person, people))
        rows.append(f"p{person},{sex},{level},{named}")
    sheet.write_text("\n".join(rows) + "\n")
    pairs = RANDOM.permutation(people)[: people // 10 * 2].reshape(-1, 2)
    apart.write_text("".join(f"p{one},p{other}\n" for one, other in pairs))


print("| people | with a friend | wishes granted | seconds | MB |\n|" + " --- |" * 5)
with tempfile.TemporaryDirectory() as folder:
    sheet, apart = Path(folder, "sheet.csv"), Path(folder, "apart.csv")
    for people in (100, 1000, 5000, 50_000):
        write_cohort(sheet, apart, people)
        rules = ["--groups", str(people // 25), "--spread", sheet, "--apart", apart]
        command = ["time", "-f", "%M", SOFTMHV, "groups", sheet, *rules, "--json"]
        done = subprocess.run(command, capture_output=True, check=True)
        result, megabytes = json.loads(done.stdout), int(done.stderr.split()[-1]) / 1024
        granted = result["wishes_granted"] / result["wishes"]
        print(
            f"| {people:,} | {result['happy']:,} | {granted:.0%}"
            f" | {result['solve_seconds']:.1f} | {megabytes:.0f} |",
            flush=True,
        )
