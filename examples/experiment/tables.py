"""The report's tables, in Markdown and in LaTeX."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from paired import compare_all
from results import FAULTS, REGIMES, Case, Columns, Results, mean

LATEX = {
    **{mark: "\\" + mark for mark in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "±": r"$\pm$",
    "[": "{[}",
}


class Bold(str):
    """A cell that stands out."""


@dataclass
class Table:
    title: str
    header: list[str]
    rows: list[list[str]]

    def markdown(self) -> str:
        def cell(text: str) -> str:
            plain = re.sub(r"[|*\\]", r"\\\g<0>", text)
            return f"**{plain}**" if isinstance(text, Bold) else plain

        lines = [self.header, ["---"] * len(self.header), *self.rows]
        return f"## {self.title}\n\n" + "".join(f"| {' | '.join(map(cell, x))} |\n" for x in lines)

    def latex(self) -> str:
        def cell(text: str) -> str:
            plain = "".join(LATEX.get(letter, letter) for letter in text)
            return rf"\textbf{{{plain}}}" if isinstance(text, Bold) else plain

        head, *body = (" & ".join(map(cell, row)) + r" \\" for row in [self.header, *self.rows])
        columns = "l" + "r" * (len(self.header) - 1)
        lines = [r"\begin{table}", r"\centering", rf"\caption{{{cell(self.title)}}}"]
        lines += [rf"\begin{{tabular}}{{{columns}}}", r"\hline", head, r"\hline", *body, r"\hline"]
        return "\n".join([*lines, r"\end{tabular}", r"\end{table}", ""])


def shown(value: float, pattern: str = ".3f") -> str:
    return format(value, pattern) if np.isfinite(value) else ""


def complete_table(results: Results) -> Table:
    def cell(columns: Columns, regime: str) -> str:
        inside = columns["regime"] == regime
        complete = inside & (columns["happy"] == columns["n"])
        accuracy = shown(mean(columns["acd"][complete]))
        return f"{complete.sum()} of {inside.sum()}" + (f" ({accuracy})" if accuracy else "")

    rows = [[name, *(cell(x, r) for r in REGIMES)] for name, x in results.pipelines.items()]
    is_known = any(case.regime for case in results.cases)
    header = ["pipeline", *REGIMES.values()]
    return Table("Complete colourings (and their ACD)", header, rows if is_known else [])


def means_table(results: Results) -> Table:
    def row(name: str, columns: Columns) -> list[str]:
        base, _, last = name.rpartition("+")
        alpha, acd, seconds = (mean(columns[measure]) for measure in ("alpha", "acd", "seconds"))
        stages = [base, last] if base else [name, ""]
        return [*stages, str(len(columns["n"])), shown(alpha), shown(acd), shown(1000 * seconds)]

    header = ["base", "improvement", "runs", "alpha", "ACD", "total ms"]
    rows = [row(*each) for each in results.pipelines.items()]
    is_even = len(results.shared_cases) == len(results.cases)
    return Table("Means" if is_even else "Means, each on its own instances", header, rows)


def wins_table(results: Results) -> Table:
    """By the mean of each pipeline's runs, on the cases that all of them ran."""
    names, ran = list(results.pipelines), results.shared_cases
    means = np.array([[case.mean(name) for name in names] for case in ran]).reshape(-1, len(names))
    leads = means == means.max(axis=1, keepdims=True)
    alone = leads & (leads.sum(axis=1, keepdims=True) == 1)
    rows = []
    for i, name in enumerate(names):
        optimal = sum(case.is_proven and max(case.happy[name]) == case.best for case in ran)
        counts = len(ran), leads[:, i].sum(), alone[:, i].sum(), optimal
        to_best = mean(results.pipelines[name]["seconds_to_best"])
        rows.append([name, *map(str, counts), shown(1000 * to_best)])
    header = ["pipeline", "instances", "best or tied", "best alone", "proven optimum", "ms to best"]
    left_out = len(results.cases) - len(ran)
    note = f", without the {left_out} instances that only some pipelines ran" if left_out else ""
    return Table("Wins" + note, header, rows)


def fault_table(results: Results) -> Table:
    rows = [
        [name, *(str((columns["stop_reason"] == fault).sum()) for fault in FAULTS)]
        for name, columns in results.pipelines.items()
        if np.isin(columns["stop_reason"], FAULTS).any()
    ]
    return Table("Runs with no answer, which count as 0 happy", ["pipeline", *FAULTS], rows)


def paired_table(results: Results) -> Table:
    rows = [
        [it.first, it.second, str(it.graphs), f"{100 * it.lead:+.3f}", f"{it.effect:+.2f}"]
        + [f"{it.p:.2g}", (Bold if it.holm < 0.05 else str)(f"{it.holm:.2g}")]
        for it in compare_all(results)
    ]
    header = ["pipeline", "against", "graphs", "lead, % of n", "rank-biserial", "p", "Holm's p"]
    return Table("Wilcoxon's signed-rank test, on the graphs that both ran", header, rows)


def gap_table(results: Results) -> Table:
    bounded = [case for case in results.shared_cases if np.isfinite(case.bound)]
    groups = {title: [c for c in bounded if c.regime == r] for r, title in REGIMES.items()}
    groups = {title: cases for title, cases in groups.items() if cases} | {"all": bounded}
    proven = {title: [case for case in cases if case.is_proven] for title, cases in groups.items()}

    def cell(name: str, title: str) -> str:
        gap, sure = (mean([case.gap(name) for case in each[title]]) for each in (groups, proven))
        return shown(gap, ".2f") + (f" ({sure:.2f})" if np.isfinite(sure) else "")

    rows = [[name, *(cell(name, title) for title in groups)] for name in results.pipelines]
    rows.append(["proven", *(f"{len(proven[title])} of {len(groups[title])}" for title in groups)])
    title = "Mean gap to the bound, in % of n (and to the optimum, where that is proven)"
    return Table(title, ["pipeline", *groups], rows if bounded else [])


def instance_table(results: Results) -> Table:
    def cell(case: Case, name: str) -> str:
        runs = case.happy.get(name)
        if not runs:
            return ""
        text = str(max(runs)) + ("*" if case.is_proven and max(runs) == case.best else "")
        if len(runs) > 1:
            text += f" ({np.mean(runs):.1f} ± {np.std(runs, ddof=1):.1f})"
        return Bold(text) if max(runs) == case.best else text

    rows = [
        [case.instance, case.rho, str(case.n), shown(case.bound, ".0f")]
        + [cell(case, name) for name in results.pipelines]
        for case in results.cases
    ]
    title = "Happy vertices: best (mean ± standard deviation); a star marks a proven optimum"
    return Table(title, ["instance", "rho", "n", "bound", *results.pipelines], rows)


def summary_tables(results: Results) -> list[Table]:
    makers = complete_table, means_table, fault_table, wins_table, gap_table, paired_table
    return [table for make in makers if (table := make(results)).rows]
