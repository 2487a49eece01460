"""Joins the shards of `softmhv experiment`, unless rows are cut, doubled or missing.

Shard I of N has the trials I, I + N and so on, each with a row for every pipeline. Beside it the
command leaves FILE.plan, which says how many rows that makes. A shard from version 1.0 has no plan,
so it can only be checked against the others.
"""

from __future__ import annotations

import csv
import io
import re
import sys
from dataclasses import dataclass
from itertools import groupby, zip_longest
from math import gcd
from pathlib import Path

Row = dict[str, str]
TRIAL = ("instance", "seed", "settings", "rho")


class Unsound(Exception):
    pass


@dataclass
class Shard:
    path: Path
    header: list[str]
    trials: list[list[Row]]
    part: int = 0  # these two are 0 without a plan
    parts: int = 0

    def refuse(self, cause: str, remedy: str = "run") -> Unsound:
        name = f"shard {self.part}/{self.parts}" if self.parts else "this shard"
        return Unsound(f"{self.path}: {cause}; {remedy} {name} again")


def read_shard(path: Path) -> Shard:
    text = path.read_text(encoding="utf-8", errors="surrogateescape")
    header, *lines = list(csv.reader(io.StringIO(text))) or [[]]
    rows = [dict(zip(header, line)) for line in lines]
    shard, planned = Shard(path, header, []), len(rows)
    plan = Path(f"{path}.plan")
    if plan.exists() and (numbers := re.findall(r"\d+", plan.read_text())):
        shard.part, shard.parts, planned = map(int, numbers)
    if not text.endswith("\n"):
        raise shard.refuse("its last row is cut short")
    if not {*TRIAL, "algorithm"} <= set(header):
        raise Unsound(f"{path}: this is not a file of softmhv experiment")
    for number, line in enumerate(lines, 2):
        if len(line) != len(header):
            raise shard.refuse(f"line {number} is cut, or joined to another", "delete it and run")
    shard.trials = [list(trial) for _, trial in groupby(rows, lambda r: [r[k] for k in TRIAL])]
    if len(rows) < planned:
        raise shard.refuse(f"rows are missing: it has {len(rows)} of {planned}")
    if len(rows) > planned:
        raise shard.refuse(f"rows are doubled: it has {len(rows)}", "delete it and run")
    return shard


def check_rows(shards: list[Shard]) -> None:
    """Every trial has the same pipelines and options, and none comes twice."""
    trials = [(shard, trial) for shard in shards for trial in shard.trials]
    pipelines = list(dict.fromkeys(row["algorithm"] for _, trial in trials for row in trial))
    homes: dict[tuple[str, ...], Path] = {}
    for shard, trial in trials:
        key, found = tuple(trial[0][name] for name in TRIAL), [row["algorithm"] for row in trial]
        if key in homes or len(set(found)) < len(found):
            cause = f"the rows of instance {key[0]} are doubled, in {homes.get(key, shard.path)}"
            raise shard.refuse(cause, "give it once, or delete it and run")
        if found != pipelines:
            raise shard.refuse(f"rows of instance {key[0]} are missing")
        if experiment_of(trial[0]) != experiment_of(trials[0][1][0]):
            cause = f"its options are not those of {trials[0][0].path}"
            raise shard.refuse(cause, "delete it and run")
        homes[key] = shard.path


def experiment_of(row: Row) -> tuple[str, str]:
    """What all rows of one experiment share. Version 1.0 left the memory limit out."""
    settings = re.sub(r"\b(rho|memory-limit)=\S+ ?", "", row["settings"]).strip()
    return settings, "" if "repeats=" in settings else row["seed"]


def check_plans(shards: list[Shard]) -> None:
    parts = shards[0].parts
    for shard in shards:
        if shard.parts != parts:
            cause = f"it is one of {shard.parts}, but {shards[0].path} is one of {parts}"
            raise Unsound(f"{shard.path}: {cause}; delete the wrong ones and run them again")
    if absent := sorted(set(range(1, parts + 1)) - {shard.part for shard in shards}):
        raise Unsound(f"rows are missing; run shard {', '.join(f'{i}/{parts}' for i in absent)}")


def place_by_numbers(shards: list[Shard]) -> None:
    """Without plans, drawn graphs still show by their numbers which shard is which."""
    numbers = [[int(trial[0]["instance"]) for trial in shard.trials] for shard in shards]
    every = [number for found in numbers for number in found]
    if len(set(every)) < len(every):
        return
    parts = gcd(*(n - found[0] for found in numbers for n in found)) or len(shards)
    for shard, found in zip(shards, numbers):
        shard.part = found[0] % parts + 1 if found else parts
    if absent := sorted(set(range(max(every, default=0))) - set(every)):
        part = absent[0] % parts + 1
        paths = "".join(f"{shard.path}: " for shard in shards if shard.part == part)
        raise Unsound(f"{paths}instance {absent[0]} is missing; run shard {part}/{parts} again")


def merge(paths: list[Path]) -> None:
    shards = [read_shard(path) for path in paths]
    check_rows(shards)
    if all(shard.parts for shard in shards):
        check_plans(shards)
    elif all(trial[0]["instance"].isdigit() for shard in shards for trial in shard.trials):
        place_by_numbers(shards)
    shards.sort(key=lambda shard: shard.part)
    most = max(len(shard.trials) for shard in shards)
    for shard in shards:
        if len(shard.trials) < most - 1:
            raise shard.refuse("rows are missing: it is shorter than the others")
    text = io.StringIO()
    header = max((shard.header for shard in shards), key=len)
    writer = csv.DictWriter(text, header, lineterminator="\n")
    writer.writeheader()
    for trials in zip_longest(*(shard.trials for shard in shards)):
        writer.writerows(row for trial in trials if trial for row in trial)
    sys.stdout.buffer.write(text.getvalue().encode(errors="surrogateescape"))


if __name__ == "__main__":
    try:
        # A pattern such as shard-* finds the plans too.
        names = [Path(name) for name in sys.argv[1:] if not name.endswith(".plan")]
        if not names:
            sys.exit("usage: merge.sh SHARD... > OUTPUT")
        merge(names)
    except (Unsound, OSError, ValueError, csv.Error) as error:
        sys.exit(str(error))
