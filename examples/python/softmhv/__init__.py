"""Soft happy colouring and seeded community detection, on libsoftmhv.

`communities` finds the groups that a few labels stand for, and says how sure it is. `groups` places
people in even groups, each with someone that they named. `solve` makes the most vertices happy,
within any sizes and rules, and proves a bound. `generate` draws a graph with planted communities.
"""

from ._generator import BlockModel, generate
from ._library import VERSION as __version__
from ._library import Answer, Doubt, DoubtError, InfeasibleError, Progress, Rule
from ._result import Result
from ._sheets import Column, Inspection
from ._solving import communities, groups, inspect, solve

__all__ = [
    "Answer",
    "BlockModel",
    "Column",
    "Doubt",
    "DoubtError",
    "InfeasibleError",
    "Inspection",
    "Progress",
    "Result",
    "Rule",
    "__version__",
    "communities",
    "generate",
    "groups",
    "inspect",
    "solve",
]
