"""Soft happy colouring and seeded community detection, on libsoftmhv.

`communities` finds the groups that a few labels stand for, and says how sure it is. `solve` makes
the most vertices happy, and proves a bound. `generate` draws a graph with planted communities.
"""

from ._generator import BlockModel, generate
from ._library import VERSION as __version__
from ._library import Progress
from ._result import Result
from ._solving import communities, solve

__all__ = ["BlockModel", "Progress", "Result", "__version__", "communities", "generate", "solve"]
