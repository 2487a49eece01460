#!/usr/bin/env python3
"""Turns the CSV files of `softmhv experiment` into the paper's tables and figures."""

from __future__ import annotations

import argparse
import csv
import sys
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

Columns = dict[str, Any]  # an array for each column
Results = dict[str, Columns]  # for each pipeline

NUMBERS = ("n", "k", "pcc", "rho", "happy", "alpha", "acd", "seconds")
REGIMES = {"low": "rho < mu", "middle": "mu to xi-tilde", "high": "above xi-tilde"}
MEASURES = {
    "alpha": "share of happy vertices (alpha)",
    "acd": "accuracy (ACD)",
    "seconds": "seconds",
}
AXES = {"n": "vertices (n)", "rho": "rho", "k": "communities (k)", "pcc": "fixed a community (pcc)"}
IMPROVEMENTS = {"ls": ("-", "o"), "rls": ("--", "s"), "els": (":", "^")}
# Mostly Okabe and Ito's, for colour-blind readers.
COLOURS = ("#E69F00", "#56B4E9", "#009E73", "#CC79A7", "#0072B2", "#999999", "#8C6D31", "#332288")
OURS = {"auto": "#000000", "communities": "#D55E00"}
BINS = 14


def read(paths: list[Path]) -> Results:
    rows: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for path in paths:
        with path.open(encoding="utf-8-sig", newline="") as file:
            table = csv.DictReader(file)
            for row in table:
                try:
                    columns = rows[row["algorithm"]]
                    columns["regime"].append(row["regime"])
                    for name in NUMBERS:
                        columns[name].append(float("nan" if row[name] == "" else row[name]))
                except (KeyError, TypeError, ValueError):
                    sys.exit(f"{path}:{table.line_num}: not a whole row of softmhv experiment")
    if not rows:
        sys.exit("there are no rows to report")
    return {
        name: {key: np.array(cells) for key, cells in row.items()} for name, row in rows.items()
    }


def mean(values: Any) -> float:
    known = values[~np.isnan(values)]
    return float(known.mean()) if len(known) else np.nan


def shown(value: float, pattern: str = ".3f") -> str:
    return "" if np.isnan(value) else format(value, pattern)


def markdown(title: str, header: list[str], rows: Iterable[list[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return f"## {title}\n\n" + "".join(f"| {' | '.join(line)} |\n" for line in lines)


def complete_table(results: Results) -> str:
    def cell(columns: Columns, regime: str) -> str:
        inside = columns["regime"] == regime
        complete = inside & (columns["happy"] == columns["n"])
        accuracy = shown(mean(columns["acd"][complete]))
        return f"{complete.sum()} of {inside.sum()}" + (f" ({accuracy})" if accuracy else "")

    rows = ([name, *(cell(results[name], regime) for regime in REGIMES)] for name in results)
    return markdown("Complete colourings (and their ACD)", ["pipeline", *REGIMES.values()], rows)


def means_table(results: Results) -> str:
    def row(name: str) -> list[str]:
        base, _, last = name.rpartition("+")
        alpha, acd, seconds = (mean(results[name][measure]) for measure in MEASURES)
        stages = [base, last] if base else [name, ""]
        count = len(results[name]["n"])
        return [*stages, str(count), shown(alpha), shown(acd), shown(1000 * seconds)]

    header = ["base", "improvement", "graphs", "alpha", "ACD", "total ms"]
    return markdown("Means", header, map(row, results))


def curve(x: Any, y: Any) -> tuple[list[float], list[float]]:
    """Means at each value of x, or where there are many, in bins with equal numbers of rows."""
    x, y = x[~np.isnan(x)], y[~np.isnan(x)]
    edges = np.unique(x)
    if len(edges) > 20:
        edges = np.quantile(x, np.arange(BINS) / BINS)
    bins = np.digitize(x, edges)
    used = np.unique(bins)
    return [mean(x[bins == i]) for i in used], [mean(y[bins == i]) for i in used]


def style(name: str, names: list[str]) -> dict[str, Any]:
    """The colour shows the base algorithm; the dashes and marker show the improvement."""
    if name in OURS:
        return {"color": OURS[name], "linewidth": 2.5}
    bases = list(dict.fromkeys(each.split("+")[0] for each in names))
    base = bases.index(name.split("+")[0])
    dashes, marker = IMPROVEMENTS.get(name.partition("+")[2], ("-", "os^vDPX*"[base % 8]))
    colour = COLOURS[base % len(COLOURS)]
    return {"color": colour, "linestyle": dashes, "linewidth": 1.2, "marker": marker, "ms": 4}


def draw_trends(results: Results, names: list[str], path: Path) -> None:
    figure = Figure(figsize=(13, 9), layout="constrained")
    grid: Any = figure.subplots(
        len(MEASURES), len(AXES), sharex="col", sharey="row", gridspec_kw={"wspace": 0.06}
    )
    for panels, measure in zip(grid, MEASURES):
        for panel, axis in zip(panels, AXES):
            for name in names:
                points = curve(results[name][axis], results[name][measure])
                panel.plot(*points, label=name, **style(name, names))
            panel.set(xlabel=AXES[axis], ylabel=MEASURES[measure])
            if measure == "seconds":
                panel.set(yscale="log")
            else:
                panel.set(ylim=(-0.02, 1.02))
            panel.locator_params(axis="x", integer=axis != "rho", nbins=5)
            panel.grid(alpha=0.3)
            panel.label_outer()
    figure.legend(
        *grid[0, 0].get_legend_handles_labels(),
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncol=7,
        frameon=False,
        fontsize=12,
    )
    figure.savefig(path, dpi=80, bbox_inches="tight")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("csv", nargs="+", type=Path, help="one or more results files")
    parser.add_argument("--output", type=Path, default=Path("report"), help="a folder to write to")
    options = parser.parse_args()
    results = read(options.csv)
    options.output.mkdir(parents=True, exist_ok=True)
    tables = complete_table(results) + "\n" + means_table(results)
    (options.output / "tables.md").write_text(tables)
    print(tables, end="")
    single = [name for name in results if "+" not in name and name not in OURS]
    improved = [name for name in results if "+" in name]
    for title, names in (("heuristics", single), ("improvements", improved)):
        if names or title == "heuristics":
            beside = [name for name in OURS if name in results]
            draw_trends(results, names + beside, options.output / f"{title}.png")


if __name__ == "__main__":
    try:
        main()
    except (OSError, UnicodeError) as error:
        sys.exit(str(error))
