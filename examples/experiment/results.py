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
FAULTS = ("crashed", "late", "invalid")  # of an external solver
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
    problem: tuple[str, ...]  # rho, and then all else that tells instances apart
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

    @property
    def shared_cases(self) -> list[Case]:
        """Those that every pipeline ran on."""
        return [case for case in self.cases if len(case.happy) == len(self.pipelines)]


def mean(values: Any) -> float:
    known = np.asarray(values, float)
    known = known[~np.isnan(known)]
    return float(known.mean()) if len(known) else np.nan


def number(text: str) -> float:
    return float("nan" if text == "" else text)


def settings_of(row: dict[str, str], *names: str) -> list[str]:
    words = row["settings"].partition("external=")[0].split()
    return sorted(word for word in words if word.partition("=")[0] in names)


def add_run(row: dict[str, str], columns: Columns, cases: dict[Any, Case]) -> None:
    """A run that gave no valid colouring counts as one with nobody happy."""
    if row["stop_reason"] in FAULTS:
        row = row | {"happy": "0", "alpha": "0"}
    for name in ("regime", "stop_reason"):
        columns[name].append(row[name])
    for name in NUMBERS + NEWER_NUMBERS:
        columns[name].append(number(row[name] if name in NUMBERS else row.get(name, "")))
    # Drawn graphs of two experiments share their numbers, so the rest must agree too.
    key = tuple(row[name] for name in ("rho", "instance", "n", "edges", "k", "p", "q", "pcc"))
    key += tuple(settings_of(row, "shuffle", "sizes", "need"))
    case = cases.setdefault(key, Case(key[1], key[0], int(row["n"]), row["regime"], {}, key))
    case.happy.setdefault(row["algorithm"], []).append(int(row["happy"]))
    case.bound = min(case.bound, float(row.get("upper_bound") or "inf"))


def share_bounds(cases: list[Case]) -> None:
    """A bound holds whatever time it took to prove, so a count above one is a mistake."""
    least: dict[Any, float] = {}
    for case in cases:
        least[case.problem] = min(least.get(case.problem, np.inf), case.bound)
    for case in cases:
        case.bound = least[case.problem]
        for name, runs in case.happy.items():
            if max(runs) > min(case.bound, case.n):
                sys.exit(
                    f"{name} claims {max(runs)} happy on {case.instance} at rho {case.rho}, but "
                    f"at most {min(case.bound, case.n):.0f} can be; count its colouring again"
                )


def read(paths: list[Path]) -> dict[str, Results]:
    """The results for each time limit, such as "time-limit=0.5", or "" for none. Traces go with
    the first."""
    pipelines: dict[str, dict[str, Columns]] = defaultdict(dict)
    cases: dict[str, dict[Any, Case]] = defaultdict(dict)
    traces: dict[str, Columns] = defaultdict(lambda: defaultdict(list))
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
                        limit = " ".join(settings_of(row, "time-limit", "equal-time"))
                        runs = pipelines[limit].setdefault(row["algorithm"], defaultdict(list))
                        add_run(row, runs, cases[limit])
                except (KeyError, TypeError, ValueError, AttributeError):
                    sys.exit(f"{path}:{table.line_num}: not a whole row of softmhv experiment")
    if not pipelines and not traces:
        sys.exit("there are no rows to report")
    for group in (*pipelines.values(), traces):
        for columns in group.values():
            columns.update({name: np.array(cells) for name, cells in columns.items()})
    share_bounds([case for group in cases.values() for case in group.values()])
    return {
        limit: Results(pipelines[limit], list(cases[limit].values()), {} if i else dict(traces))
        for i, limit in enumerate(list(pipelines) or [""])
    }
