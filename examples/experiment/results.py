"""Reads the files of `softmhv experiment` and `softmhv solve --trace`."""

from __future__ import annotations

import csv
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

Columns = dict[str, Any]  # an array for each column

NUMBERS = ("n", "k", "pcc", "rho", "happy", "alpha", "acd", "seconds")
NEWER_NUMBERS = ("upper_bound", "seconds_to_best")  # version 1.0 did not write these
TRACE = ["seconds", "happy", "upper_bound"]
REGIMES = {"low": "rho < mu", "middle": "mu to xi-tilde", "high": "above xi-tilde"}


@dataclass
class Case:
    """One instance at one rho, with the counts of every run on it."""

    instance: str
    rho: str
    n: int
    regime: str
    happy: dict[str, list[int]]
    bound: float = np.inf  # the least that any run proved

    @property
    def best(self) -> int:
        return max(count for runs in self.happy.values() for count in runs)

    @property
    def is_proven(self) -> bool:
        return self.best in (self.bound, self.n)

    def mean(self, pipeline: str) -> float:
        runs = self.happy.get(pipeline)
        return sum(runs) / len(runs) if runs else np.nan

    def gap(self, pipeline: str) -> float:
        """From the pipeline's mean to the bound, in % of n."""
        gap = 100 * (self.bound - self.mean(pipeline)) / max(self.n, 1)
        return np.nan if self.bound == np.inf else gap


@dataclass
class Results:
    pipelines: dict[str, Columns]
    cases: list[Case]
    traces: dict[str, Columns]


def mean(values: Any) -> float:
    known = np.asarray(values, float)
    known = known[~np.isnan(known)]
    return float(known.mean()) if len(known) else np.nan


def number(text: str) -> float:
    return float("nan" if text == "" else text)


def add_run(row: dict[str, str], columns: Columns, cases: dict[Any, Case]) -> None:
    columns["regime"].append(row["regime"])
    for name in NUMBERS + NEWER_NUMBERS:
        columns[name].append(number(row[name] if name in NUMBERS else row.get(name, "")))
    # Drawn graphs of two experiments share their numbers, so the rest must agree too.
    key = tuple(row[name] for name in ("instance", "rho", "n", "edges", "k", "p", "q", "pcc"))
    key += tuple(word for word in row["settings"].split() if word == "shuffle")
    case = cases.setdefault(key, Case(key[0], key[1], int(row["n"]), row["regime"], {}))
    case.happy.setdefault(row["algorithm"], []).append(int(row["happy"]))
    case.bound = min(case.bound, float(row.get("upper_bound") or "inf"))


def read(paths: list[Path]) -> Results:
    pipelines: dict[str, Columns] = defaultdict(lambda: defaultdict(list))
    traces: dict[str, Columns] = defaultdict(lambda: defaultdict(list))
    cases: dict[Any, Case] = {}
    for path in paths:
        with path.open(encoding="utf-8-sig", newline="") as file:
            table = csv.DictReader(file)
            label = path.stem if [each.stem for each in paths].count(path.stem) == 1 else str(path)
            for row in table:
                try:
                    if list(table.fieldnames or [])[: len(TRACE)] == TRACE:
                        for name in TRACE:
                            traces[label][name].append(number(row[name]))
                    else:
                        add_run(row, pipelines[row["algorithm"]], cases)
                except (KeyError, TypeError, ValueError, AttributeError):
                    sys.exit(f"{path}:{table.line_num}: not a whole row of softmhv experiment")
    if not pipelines and not traces:
        sys.exit("there are no rows to report")
    for columns in (*pipelines.values(), *traces.values()):
        columns.update({name: np.array(cells) for name, cells in columns.items()})
    return Results(dict(pipelines), list(cases.values()), dict(traces))
