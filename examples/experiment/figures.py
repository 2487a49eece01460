"""The report's figures."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from results import Case, Columns, Results, mean

MEASURES = {
    "alpha": "share of happy vertices (alpha)",
    "acd": "accuracy (ACD)",
    "seconds": "seconds",
}
AXES = {"n": "vertices (n)", "rho": "rho", "k": "communities (k)", "pcc": "fixed a community (pcc)"}
IMPROVEMENTS = {"ls": ("-.", "o"), "rls": ("--", "s"), "els": (":", "^")}
# Mostly Okabe and Ito's, for colour-blind readers.
COLOURS = ("#E69F00", "#56B4E9", "#009E73", "#CC79A7", "#0072B2", "#999999", "#8C6D31", "#332288")
OURS = {"auto": "#000000", "communities": "#D55E00"}
BINS = 14
MOST_IN_ONE_PICTURE = 10
MOST_INSTANCES_DRAWN = 40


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
        return {"color": OURS[name], "linewidth": 2.5, "marker": "o", "ms": 4}
    bases = list(dict.fromkeys(each.split("+")[0] for each in names if each not in OURS))
    base = bases.index(name.split("+")[0])
    dashes, marker = IMPROVEMENTS.get(name.partition("+")[2], ("-", "vDPX*<>h"[base % 8]))
    colour = COLOURS[base % len(COLOURS)]
    return {"color": colour, "linestyle": dashes, "linewidth": 1.2, "marker": marker, "ms": 4}


def save(figure: Figure, panel: Any, path: Path) -> None:
    place = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "frameon": False, "fontsize": 12}
    figure.legend(*panel.get_legend_handles_labels(), ncol=6, **place)
    figure.savefig(path, dpi=80, bbox_inches="tight")


def draw_trends(pipelines: dict[str, Columns], names: list[str], path: Path) -> None:
    def values(column: str) -> Any:
        every = np.concatenate([pipelines[name][column] for name in names])
        return np.unique(every[~np.isnan(every)])

    measures = [measure for measure in MEASURES if len(values(measure))]
    axes = [axis for axis in AXES if len(values(axis)) > 1] or ["n"]
    figure = Figure(figsize=(2 + 2.75 * len(axes), 3 * len(measures)), layout="constrained")
    grid: Any = figure.subplots(len(measures), len(axes), sharex="col", sharey="row", squeeze=False)
    for panels, measure in zip(grid, measures):
        for panel, axis in zip(panels, axes):
            for name in names:
                points = curve(pipelines[name][axis], pipelines[name][measure])
                panel.plot(*points, label=name, **style(name, list(pipelines)))
            panel.set(xlabel=AXES[axis], ylabel=MEASURES[measure])
            if measure == "seconds":
                panel.set(yscale="log")
            else:
                panel.set(ylim=(-0.02, 1.02))
            panel.locator_params(axis="x", integer=axis != "rho", nbins=4)
            panel.grid(alpha=0.3)
            panel.label_outer()
    save(figure, grid[0, 0], path)


def draw_gaps(results: Results, path: Path) -> None:
    figure = Figure(figsize=(8, 5), layout="constrained")
    panel: Any = figure.subplots()
    for name in results.pipelines:
        gaps = np.sort([gap for case in results.cases if not np.isnan(gap := case.gap(name))])
        steps = np.r_[0, gaps, 100], np.r_[np.arange(len(gaps) + 1), len(gaps)] / max(len(gaps), 1)
        look = style(name, list(results.pipelines))
        panel.step(*steps, where="post", label=name, markevery=0.1, **look)
    panel.set_xscale("symlog", linthresh=0.1)
    panel.xaxis.set_major_formatter("{x:g}")
    panel.set(xlim=(0, 100), ylim=(-0.02, 1.02), xlabel="gap to the bound, in % of n")
    panel.set(ylabel="share of instances within that gap")
    panel.grid(alpha=0.3)
    save(figure, panel, path)


def draw_instances(cases: list[Case], names: list[str], path: Path) -> None:
    figure = Figure(figsize=(9, 1 + len(cases) * (0.2 + 0.05 * len(names))), layout="constrained")
    panel: Any = figure.subplots()
    for i, name in enumerate(names):
        rows = [(y, case) for y, case in enumerate(cases) if name in case.happy]
        lags = [100 * (case.best - np.array(case.happy[name])) / max(case.n, 1) for _, case in rows]
        middle, least, most = np.array([(lag.mean(), lag.min(), lag.max()) for lag in lags]).T
        heights = [y + 0.7 * ((i + 0.5) / len(names) - 0.5) for y, _ in rows]
        look = style(name, names) | {"linestyle": "", "linewidth": 1.2, "ms": 5, "label": name}
        panel.errorbar(middle, heights, xerr=np.abs([middle - least, most - middle]), **look)
    titles = [f"{Path(c.instance).name}, rho {c.rho}{' *' * c.is_proven}" for c in cases]
    panel.set_yticks(range(len(cases)), [title.replace("$", r"\$") for title in titles])
    panel.set_yticks(np.arange(len(cases)) + 0.5, minor=True)
    panel.tick_params(axis="y", which="both", length=0)
    panel.grid(axis="y", which="minor", alpha=0.5)
    panel.set_xscale("symlog", linthresh=1)
    panel.xaxis.set_major_formatter("{x:g}")
    panel.set(xlim=(-0.05, None), ylim=(len(cases) - 0.5, -0.5))
    panel.set(xlabel="behind the best, in % of n: mean and range (* the best is proven optimal)")
    save(figure, panel, path)


def draw_convergence(traces: dict[str, Columns], path: Path) -> None:
    figure = Figure(figsize=(8, 5), layout="constrained")
    panel: Any = figure.subplots()
    end = 1.5 * max(trace["seconds"][-1] for trace in traces.values())
    for i, (name, trace) in enumerate(traces.items()):
        seconds = np.maximum(np.r_[trace["seconds"], end], 1e-6)
        look = {"where": "post", "color": COLOURS[i % len(COLOURS)]}
        for column, dashes, title in (("happy", "-", name), ("upper_bound", "--", f"{name} bound")):
            counts = np.r_[trace[column], trace[column][-1]]
            if not np.isnan(counts).all():
                panel.step(seconds, counts, linestyle=dashes, label=title, **look)
    panel.set(xscale="log", xlabel="seconds", ylabel="happy vertices")
    panel.grid(alpha=0.3)
    save(figure, panel, path)


def draw_all(results: Results, folder: Path) -> None:
    if results.traces:
        draw_convergence(results.traces, folder / "convergence.png")
    names = list(results.pipelines)
    if not names:
        return
    # Too many for one picture are parted, but an improvement stays beside what it improves.
    is_few = len(names) <= MOST_IN_ONE_PICTURE
    single = [name for name in names if is_few or "+" not in name]
    bases = {name.split("+")[0] for name in names if "+" in name}
    improved = [name for name in names if name.split("+")[0] in bases or name in OURS]
    draw_trends(results.pipelines, single or names, folder / "heuristics.png")
    if bases:
        draw_trends(results.pipelines, improved, folder / "improvements.png")
    if any(np.isfinite(case.bound) for case in results.cases):
        draw_gaps(results, folder / "gaps.png")
    if len(results.cases) <= MOST_INSTANCES_DRAWN:
        draw_instances(results.cases, names, folder / "instances.png")
