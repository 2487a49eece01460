"""Wilcoxon's signed-rank test for each pair of pipelines, with Holm's correction."""

from __future__ import annotations

import warnings
from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
from scipy.stats import rankdata, wilcoxon

from results import Case, Results


@dataclass
class Comparison:
    first: str
    second: str
    graphs: int
    lead: float  # of the first, as a mean share of n
    effect: float  # the rank-biserial correlation: 1 if the first always leads, -1 if it trails
    p: float
    holm: float = 1


def leads_by_graph(cases: list[Case], first: str, second: str) -> Any:
    """Repeats and values of rho on one graph are not independent, so each graph counts once."""
    leads = defaultdict(list)
    for case in cases:
        if first in case.happy and second in case.happy:
            leads[case.problem[1:]].append((case.mean(first) - case.mean(second)) / max(case.n, 1))
    return np.array([np.mean(each) for each in leads.values()]).round(12)


def compare(first: str, second: str, leads: Any) -> Comparison:
    unequal = leads[leads != 0]
    if len(unequal) == 0:
        return Comparison(first, second, len(leads), 0, 0, 1)
    ranks = rankdata(abs(unequal))
    effect = (ranks * np.sign(unequal)).sum() / ranks.sum()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of few graphs, which the table shows
        return Comparison(first, second, len(leads), leads.mean(), effect, wilcoxon(unequal).pvalue)


def compare_all(results: Results) -> list[Comparison]:
    pairs = combinations(results.pipelines, 2)
    leads = {pair: leads_by_graph(results.cases, *pair) for pair in pairs}
    comparisons = [compare(*pair, each) for pair, each in leads.items() if len(each) > 1]
    corrected = 0.0
    for i, each in enumerate(sorted(comparisons, key=lambda each: each.p)):
        each.holm = corrected = min(1, max(corrected, (len(comparisons) - i) * each.p))
    return comparisons
