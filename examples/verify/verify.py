#!/usr/bin/env python3
"""Checks a certificate of `softmhv solve --certificate` against a DIMACS graph.

It shares no code with the library. Counts are integers and fractions; the one use of floating
point, Cholesky's method, has a proven margin. It needs NumPy, and clasp for the argument `cores`.

Words: a vertex's *spare* in a colour is how many free neighbours it could do without and be happy
in it. With no spare of 0 or more it is *hopeless*. It is *open* if the colouring decides whether it
is happy. Only the colours of fixed vertices matter: giving any other class one of those loses no
happy vertex.
"""

from __future__ import annotations

import json
import re
import subprocess
import sys
from collections import Counter, defaultdict
from fractions import Fraction
from itertools import accumulate
from math import ceil
from pathlib import Path
from typing import Any, Iterable

import numpy as np

WHOLE = 1 << 30  # the worth of a happy vertex, in the units of the offers
LIFT = Fraction(1, 100_000)


class Rejected(Exception):
    pass


def require(holds: object, step: str) -> None:
    if not holds:
        raise Rejected(step)


def join(groups: Iterable[Iterable[int]]) -> dict[int, int]:
    """Names the component of each vertex that is in a group, where each group is tied together."""
    parent: dict[int, int] = {}

    def root(v: int) -> int:
        while parent.setdefault(v, v) != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    for first, *others in groups:
        root(first)
        for v in others:
            parent[root(v)] = root(first)
    return {v: root(v) for v in list(parent)}


class Instance:
    def __init__(self, text: str, claim: dict[str, Any]) -> None:
        lines = [line.split() for line in text.splitlines() if line.strip()]
        vertex = {int(name): i for i, name in enumerate(claim["vertices"])}
        colour = {int(name): i for i, name in enumerate(claim["colours"])}
        self.n = n = next(int(words[2]) for words in lines if words[0] == "p")
        require(len(vertex) == len(claim["vertices"]) == n, "graph: it has other vertices")
        around: list[set[int]] = [set() for _ in range(n)]
        for u, v in ((vertex[int(w[1])], vertex[int(w[2])]) for w in lines if w[0] == "e"):
            if u != v:
                around[u].add(v)
                around[v].add(u)
        self.around = [sorted(each) for each in around]
        self.fixed = {vertex[int(w[1])]: colour[int(w[2])] for w in lines if w[0] == "n"}
        self.free = [[u for u in each if u not in self.fixed] for each in self.around]
        self.colours = sorted(set(self.fixed.values())) or [0]
        self.rho = Fraction(claim["rho"])
        self.need = [ceil(self.rho * len(each)) for each in around]
        self.room = {c: n for c in colour.values()}
        for c, _, most in claim["sizes"]:
            self.room[c] = min(self.room[c], most)
        self.spares = [self.find_spares(v) for v in range(n)]
        self.hopeless = {v for v in range(n) if not self.spares[v]}
        self.open = [v for v in range(n) if self.spares[v] and not self.is_always_happy(v)]
        self.always = n - len(self.hopeless) - len(self.open)

    def find_spares(self, v: int) -> dict[int, int]:
        """By colour, where it can be happy."""
        if self.need[v] >= (
            self.room[self.fixed[v]] if v in self.fixed else max(self.room.values())
        ):
            return {}
        sure = Counter(self.fixed[u] for u in self.around[v] if u in self.fixed)
        colours = [self.fixed[v]] if v in self.fixed else self.colours
        spares = {c: sure[c] + len(self.free[v]) - self.need[v] for c in colours}
        return {c: spare for c, spare in spares.items() if spare >= 0}

    def is_always_happy(self, v: int) -> bool:
        return self.need[v] == 0 or (
            v in self.fixed and self.spares[v][self.fixed[v]] >= len(self.free[v])
        )

    def one_colour(self) -> int:
        """The most that are happy if all the happy open vertices have one colour."""
        most = max(sum(c in self.spares[v] for v in self.open) for c in self.colours)
        return self.always + min(most, max(self.room.values()))

    def matrix(self, lists: list[list[int]], kind: type) -> Any:
        rows: Any = np.zeros((self.n, self.n), kind)
        for v, each in enumerate(lists):
            rows[v, each] = 1
        return rows


def count_happy(graph: Instance, claim: dict[str, Any]) -> int:
    colours = claim["colouring"]
    require(len(colours) == graph.n and set(colours) <= set(graph.room), "colouring: incomplete")
    require(all(colours[v] == c for v, c in graph.fixed.items()), "colouring: a label is changed")
    sizes = Counter(colours)
    require(all(low <= sizes[c] <= high for c, low, high in claim["sizes"]), "colouring: sizes")
    alike = [sum(colours[u] == colours[v] for u in graph.around[v]) for v in range(graph.n)]
    return sum(have >= need for have, need in zip(alike, graph.need))


def cannot_all_be_happy(graph: Instance, chain: list[int]) -> bool:
    """A happy vertex with no spare shares its colour with all its free neighbours."""
    tight = [v for v in chain if max(graph.spares[v].values(), default=0) == 0]
    component = join([[v] for v in chain] + [[v, *graph.free[v]] for v in tight])
    possible: dict[int, set[int]] = defaultdict(lambda: set(graph.colours))
    for v in chain:
        possible[component[v]] &= set(graph.spares[v])
    return not all(possible.values())


def losses_by_offers(graph: Instance, offers: Any, part: dict[int, int]) -> Counter[int]:
    """A happy vertex pays its price to each free neighbour of its colour, so to all but its spare.
    Payments cancel, so the happy number at most the sum of what each vertex could keep and get."""
    prices = {(v, c): row for v, c, *row in offers}
    worth: dict[int, Counter[int]] = defaultdict(Counter)
    for v in graph.open:
        for c, spare in graph.spares[v].items():
            row = prices.get((v, c), [0] * len(graph.free[v]))
            is_sound = all(isinstance(price, int) and price >= 0 for price in row)
            require(is_sound and len(row) == len(graph.free[v]), f"relaxation: the offer of {v}")
            worth[v][c] += max(0, WHOLE - sum(sorted(row, reverse=True)[spare:]))
            for u, price in zip(graph.free[v], row):
                worth[u][c] += price
    total: Counter[int] = Counter()
    for v, by_colour in worth.items():
        total[part[v]] += max(by_colour.values())
    sizes = Counter(part[v] for v in graph.open)
    return Counter({p: size - total[p] // WHOLE for p, size in sizes.items()})


def must_lose(graph: Instance, members: list[int], loss: int) -> bool:
    """Asks clasp for a colouring in which fewer of these open vertices are unhappy."""
    number: dict[tuple[int, int], int] = {}

    def x(v: int, c: int) -> str:
        return f"x{number.setdefault((v, c), len(number) + 1)}"

    unhappy = -1  # in place of a colour
    rows = []
    for v in members:
        choices = [graph.fixed[v]] if v in graph.fixed else graph.colours
        for c in choices:
            lack = len(graph.free[v]) - graph.spares[v].get(c, -1)
            helpers = " ".join(f"+1 {x(u, c)}" for u in graph.free[v])
            if lack > 0:
                rows.append(f"+{lack} {x(v, unhappy)} -{lack} {x(v, c)} {helpers} >= 0 ;")
    for v in sorted({v for v, _ in number}):
        choices = [graph.fixed[v]] if v in graph.fixed else graph.colours
        rows.append(" ".join(f"+1 {x(v, c)}" for c in choices) + " = 1 ;")
    goal = "min: " + " ".join(f"+1 {x(v, unhappy)}" for v in members) + " ;"
    model = "\n".join([f"* #variable= {len(number)} #constraint= {len(rows)}", goal, *rows, ""])
    command = ["clasp", "--opt-strategy=usc", f"--opt-mode=opt,{loss - 1}", "--quiet"]
    said = subprocess.run(command, input=model, capture_output=True, text=True).stdout
    return bool(re.search("^s UNSATISFIABLE", said, re.MULTILINE))


def bound_by_parts(graph: Instance, claim: dict[str, Any]) -> int:
    """An open vertex depends only on its free neighbours, so the losses of parts add up."""
    part = join([v, *graph.free[v]] for v in graph.open)
    chains: dict[int, list[int]] = defaultdict(list)
    for v, chain in enumerate(claim["chains"]):
        chains[chain].append(v)
    chains.pop(0, None)
    loss: Counter[int] = Counter()
    for number, chain in chains.items():
        parts = {part[v] for v in set(chain).intersection(graph.open)}
        is_sound = len(parts) == 1 and graph.hopeless.isdisjoint(chain)
        require(
            is_sound and cannot_all_be_happy(graph, chain), f"chains: chain {number} can be happy"
        )
        loss[parts.pop()] += 1
    if claim["offers"]:
        loss |= losses_by_offers(graph, claim["offers"], part)
    bound = graph.n - len(graph.hopeless) - sum(loss.values())
    if bound <= claim["upper_bound"] or claim["sizes"]:
        return bound
    cores: dict[int, int] = {part[v]: lost for v, lost in enumerate(claim["cores"]) if lost > 0}
    cores = {p: lost for p, lost in cores.items() if lost > loss[p]}
    members = [v for v in graph.open if part[v] in cores]
    require(not cores or must_lose(graph, members, sum(cores.values())), "cores: clasp does better")
    return bound - sum(lost - loss[p] for p, lost in cores.items())


def bound_by_pairs(graph: Instance) -> int:
    """Let u and v be happy in different colours, with c free neighbours in common. Then v is next
    to at least c - spare(v) of the at most spare(u) that u does without: v's excess. So no excess
    is above spare(u), and all add up to at most the degrees of those. That limits u's rivals."""
    free = graph.matrix(graph.free, np.float64)[graph.open]  # small integers, so it is exact
    spare = np.array([max(graph.spares[v].values()) for v in graph.open])
    excesses = np.maximum(free @ free.T - spare, 0).astype(np.int64)
    rivals = []
    for i, u in enumerate(graph.open):
        degrees = sorted((len(graph.around[w]) for w in graph.free[u]), reverse=True)
        excess = np.sort(np.delete(excesses[i], i))
        rivals.append(int((excess[excess <= spare[i]].cumsum() <= sum(degrees[: spare[i]])).sum()))
    rivals.sort(reverse=True)
    # If `fewest` are happy in the smallest class, they have all the rest as rivals, and vice versa.
    most = 0
    for fewest in range(1, len(rivals) + 1):
        happy = min(fewest + rivals[fewest - 1], sum(count >= fewest for count in rivals))
        most = max(most, happy if happy >= 2 * fewest else 0)
    return max(graph.one_colour(), graph.always + most)


def is_semidefinite(graph: Instance, level: float) -> bool:
    """Of C = level D + (1 - level + LIFT) d d' / V + diag(need - rho d) - A, scaled by D^(-1/2).

    Each entry is made with under 32 roundings of terms of at most 1, which moves no eigenvalue by
    more than 2^-46 n. If Cholesky's method ends on a matrix, none of that matrix's eigenvalues is
    below -2^-52 (n + 1) trace (Rump, BIT 46, 2006), and the trace is under 4 n."""
    keep = [v for v in range(graph.n) if graph.around[v]]
    degree = np.array([len(graph.around[v]) for v in keep], float)
    rounded_up = [float(graph.need[v] - graph.rho * len(graph.around[v])) for v in keep]
    root, n = np.sqrt(degree), len(keep)
    matrix = (1 - level + float(LIFT)) / degree.sum() * np.outer(root, root)
    matrix -= graph.matrix(graph.around, np.float64)[np.ix_(keep, keep)] / np.outer(root, root)
    margin = 2.0**-46 * n + 2.0**-50 * n * (n + 1)
    matrix[np.diag_indices(n)] += level + rounded_up / degree - margin
    try:
        np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        return False
    return True


def least_deficit(graph: Instance, level: Fraction, living: int, room: int, small: int) -> Fraction:
    """By C, a class whose degrees add up to s lacks s (slope - bend s) agreeing neighbours. That
    is concave, so the sum is least where all classes but one are smallest, or just lack nothing."""
    slope, bend = graph.rho - level, (1 - level + LIFT) / sum(map(len, graph.around))

    def deficit(size: Fraction | int) -> Fraction:
        return max(size * (slope - bend * size), Fraction(0))

    if slope / bend <= small:
        return Fraction(0)
    rests = {
        full: room - full * slope / bend - (living - 1 - full) * small for full in range(living)
    }
    return min(
        (living - 1 - full) * deficit(small) + min(deficit(rest), deficit(small))
        for full, rest in rests.items()
        if rest >= small
    )


def bound_by_eigenvalue(graph: Instance, level: float) -> int:
    """A colour lives if an open vertex is happy in it, and free vertices need no other. The needs
    of the unhappy vertices in living classes must cover the deficits of those classes."""
    require(0 <= level <= 1 and is_semidefinite(graph, level), "eigenvalue: C is not semidefinite")
    degree = [len(each) for each in graph.around]
    volume = sum(degree)
    small = min(
        (
            degree[v] + sum(sorted(degree[u] for u in graph.around[v])[: graph.need[v]])
            for v in graph.open
        ),
        default=volume,
    )

    def least_totals(values: dict[int, int]) -> list[int]:
        """Entry j is the least sum over the fixed vertices of j colours."""
        sums = [
            sum(values.get(v, 0) for v, own in graph.fixed.items() if own == c)
            for c in graph.colours
        ]
        return [0, *accumulate(sorted(sums))]

    cover = {v: graph.need[v] for v in graph.hopeless}
    dead_open, dead_cover = least_totals(dict.fromkeys(graph.open, 1)), least_totals(cover)
    dead_volume = least_totals(dict(enumerate(degree)))
    greatest_needs = [0, *accumulate(sorted((graph.need[v] for v in graph.open), reverse=True))]
    bound = graph.one_colour()
    for dead in range(len(graph.colours) - 1):
        living, room = len(graph.colours) - dead, volume - dead_volume[dead]
        if living * small <= room:
            deficit = least_deficit(graph, Fraction(level), living, room, small)
            deficit -= sum(cover.values()) - dead_cover[dead]
            unhappy = min(sum(total < deficit for total in greatest_needs), len(graph.open))
            bound = max(bound, graph.n - len(graph.hopeless) - dead_open[dead] - unhappy)
    return bound


def verify(text: str, claim: dict[str, Any]) -> dict[str, Any]:
    require(claim["version"] == 1, f"version: {claim['version']} is not known")
    argument, others = claim["bound_argument"], claim["other_rules"]
    require(not others, f"rules: the bound by {argument} cannot be checked under {others[:3]}")
    graph = Instance(text, claim)
    happy = count_happy(graph, claim)
    require(happy == claim["happy"], f"colouring: {happy} are happy, and not {claim['happy']}")
    if argument == "pairs":
        bound = bound_by_pairs(graph)
    elif argument == "eigenvalue":
        bound = bound_by_eigenvalue(graph, claim["eigenvalue"])
    else:
        bound = bound_by_parts(graph, claim)
    cause = (
        "cannot be checked under class sizes; without them it gives" if claim["sizes"] else "gives"
    )
    require(bound <= claim["upper_bound"], f"{argument}: the evidence {cause} only {bound}")
    return {
        "happy": happy,
        "upper_bound": claim["upper_bound"],
        "optimal": happy == claim["upper_bound"],
    }


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit("usage: verify.py GRAPH.col CERTIFICATE.json")
    try:
        graph_text, claim_text = (Path(path).read_text("utf-8-sig") for path in sys.argv[1:])
        print(json.dumps(verify(graph_text, json.loads(claim_text))))
    except (Rejected, OSError) as error:
        sys.exit(f"not verified: {error}")
    except (ArithmeticError, LookupError, StopIteration, TypeError, ValueError) as error:
        sys.exit(f"not verified: this is not a certificate of this DIMACS graph ({error!r})")
