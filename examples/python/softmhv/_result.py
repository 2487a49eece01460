"""What `solve`, `groups` and `communities` return."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ._library import Array, Rule
from ._nodes import object_array

MOST_CLASSES_SHOWN = 12


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """A colouring, and what is known about it. Mappings by node are made when first used.

    Attributes:
        colours: each node's class.
        happy: how many nodes share their class with at least rho of their neighbours.
        stop_reason: "finished", "optimal", "time_limit" or "cancelled".
        nodes: the nodes, in the order of every array here.
        classes: the labels, in the order of the columns of `probability_array`.
        rho: the proportion that was used.
        seconds: how long the algorithm ran.
        upper_bound: a proven limit on `happy`, from "auto" and "exact"; otherwise None.
        bound_argument: the name of the argument that proved it, or None.
        confidence_array: from communities, the chance that each node's class is right; or None.
        probability_array: on request, each node's chance of every class; or None.
        estimated_accuracy: from communities, the expected share of right classes among the free
            nodes that a label can reach; None if the labels are too few to check that.
        uncovered: from communities, the share of the nodes that are far from every label.
        label_next: from communities, a node from each region that needs a label; or None.
        unreached: from communities, how many nodes no label can reach; or None.
        label_support_array: from communities, the chance that each label was given while it was
            held out, and NaN for the other nodes; or None.
        suspect_labels: from communities, the nodes whose labels are more likely wrong than
            right; or None.
        agreeing_edges: the edges whose ends have one class; None from communities.
        tactics: from "auto" and "exact", each tactic's and bound's (work, gain); or None.
        score: the happy count less all costs.
        feasible: whether the rules that must be kept are, as they always are without best_effort.
        broken_rules: each Rule that is broken, with where.
        moved: the nodes whose class is not their start's; None without a start.
        left, joined: from groups with a start, the names that only it has, and the new people.
        named_nobody: from groups, how many have no wish. `happy` counts them too.
    """

    happy: int
    stop_reason: str
    nodes: Array
    classes: list[Hashable]
    rho: float
    seconds: float
    score: float
    _codes: Array
    _is_happy: Array
    feasible: bool = True
    upper_bound: int | None = None
    bound_argument: str | None = None
    confidence_array: Array = None
    probability_array: Array = None
    estimated_accuracy: float | None = None
    unreached: int | None = None
    uncovered: float | None = None
    label_next: list[Hashable] | None = None
    label_support_array: Array = None
    suspect_labels: list[Hashable] | None = None
    agreeing_edges: int | None = None
    tactics: dict[str, tuple[int, int]] | None = None
    broken_rules: list[Rule] = field(default_factory=list)
    moved: list[Hashable] | None = None
    left: list[str] | None = None
    joined: list[Hashable] | None = None
    named_nobody: int | None = None

    @cached_property
    def colours(self) -> dict[Hashable, Hashable]:
        """Each node's class."""
        return self._by_node(self.colour_array.tolist())

    def _by_node(self, values: Any) -> dict[Hashable, Any]:
        return dict(zip(self.nodes.tolist(), values))

    @property
    def alpha(self) -> float:
        """The share of the nodes that are happy."""
        return self.happy / len(self.nodes) if len(self.nodes) else 1.0

    @property
    def optimal(self) -> bool:
        """Whether it is proven that no colouring has a greater score."""
        return self.feasible and self.score == self.upper_bound

    @cached_property
    def colour_array(self) -> Array:
        """Each node's class: as numbers if all classes are of one such type, else as objects."""
        kinds = set(map(type, self.classes))
        is_plain = kinds in ({int}, {float}, {bool})
        return (np.array(self.classes) if is_plain else object_array(self.classes))[self._codes]

    @cached_property
    def confidence(self) -> dict[Hashable, float] | None:
        """`confidence_array` by node."""
        array = self.confidence_array
        return None if array is None else self._by_node(array.tolist())

    @cached_property
    def label_support(self) -> dict[Hashable, float] | None:
        """`label_support_array` by node, for the labels that were held out."""
        array = self.label_support_array
        if array is None:
            return None
        return {node: it for node, it in self._by_node(array.tolist()).items() if it == it}

    @cached_property
    def members(self) -> dict[Hashable, list[Hashable]]:
        """The nodes of each class."""
        members: dict[Hashable, list[Hashable]] = {label: [] for label in self.classes}
        for node, label in self.colours.items():
            members[label].append(node)
        return members

    @cached_property
    def unhappy(self) -> list[Hashable]:
        """The nodes that have too few neighbours in their class."""
        return list(self.nodes[self._is_happy == 0].tolist())

    @cached_property
    def probabilities(self) -> dict[Hashable, dict[Hashable, float]] | None:
        """`probability_array` by node, and then by class."""
        if self.probability_array is None:
            return None
        return self._by_node(dict(zip(self.classes, p)) for p in self.probability_array.tolist())

    def to_dataframe(self) -> Any:
        """A pandas row for each node: colour, happy, and any findings of communities."""
        import pandas

        columns = {"colour": self.colour_array, "happy": self._is_happy.astype(bool)}
        if self.confidence_array is not None:
            columns["confidence"] = self.confidence_array
        if self.label_support:
            columns["label_support"] = self.label_support_array
        if self.probability_array is not None:
            columns.update(zip((f"p({name})" for name in self.classes), self.probability_array.T))
        index = pandas.Index(self.nodes.tolist(), name="node", tupleize_cols=False)
        return pandas.DataFrame(columns, index)

    def __repr__(self) -> str:
        facts = [f"{len(self.nodes)} nodes", f"{self.happy} happy at rho {self.rho:g}"]
        if self.upper_bound is not None:
            facts.append(f"upper bound {self.upper_bound}")
        if self.estimated_accuracy is not None:
            facts.append(f"estimated accuracy {self.estimated_accuracy:.3f}")
            facts.append(f"{self.unreached} unreached")
        lines = [f"Result: {', '.join(facts)} ({self.stop_reason})"]
        sizes = np.bincount(self._codes, minlength=len(self.classes))
        for code in np.argsort(-sizes, kind="stable")[:MOST_CLASSES_SHOWN]:
            lines.append(f"  {self.classes[code]!r}: {sizes[code]} nodes")
            if self.confidence_array is not None and sizes[code]:
                lines[-1] += f", confidence {self.confidence_array[self._codes == code].mean():.2f}"
        if len(sizes) > MOST_CLASSES_SHOWN:
            lines.append(f"  and {len(sizes) - MOST_CLASSES_SHOWN} smaller classes")
        return "\n".join(lines)
