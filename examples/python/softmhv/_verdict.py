"""Reads back from the library how a colouring stands against its rules and its start."""

from __future__ import annotations

from ctypes import byref, c_char_p, c_double, c_int32, c_int64, c_void_p
from itertools import count, takewhile
from typing import Any

import numpy as np

from ._instance import Instance
from ._library import Context, Rule, ask


def _rule(context: Context, instance: Instance, number: int, is_judged: bool) -> Rule:
    kind, cost, size, colouring = c_char_p(), c_double(), c_int32(), instance.colouring
    outputs = byref(kind), None, None, None, byref(cost), byref(size)
    context.call("colouring_get_rule", colouring, number, *outputs)
    members, breach = np.empty(size.value, np.int32), np.zeros(len(instance.classes), np.int64)
    array = members.ctypes, c_int64(len(members))
    context.call("colouring_get_rule_members", colouring, number, *array)
    if is_judged:
        arrays = breach.ctypes, c_int64(len(breach)), None, c_int64(0), byref(size)
        context.call("colouring_get_breaches", colouring, number, *arrays)
    return Rule(
        (kind.value or b"").decode(),
        ask("colouring_rule_name", colouring, number),
        instance.nodes[members].tolist(),
        None if np.isinf(cost.value) else cost.value,
        {instance.classes[code]: int(breach[code]) for code in np.flatnonzero(breach)},
    )


def failed_rules(context: Context, instance: Instance) -> list[Rule]:
    numbers = (ask("context_failed_rule", context.handle, index) for index in count())
    return [_rule(context, instance, it, False) for it in takewhile(lambda it: it >= 0, numbers)]


def _listed(context: Context, getter: str, most: int, *handles: c_void_p) -> list[int]:
    array, size = np.empty(most, np.int32), c_int32()
    context.call(getter, *handles, array.ctypes, c_int64(most), byref(size))
    return list(array[: size.value].tolist())


def verdict(context: Context, instance: Instance, start: c_void_p | None) -> dict[str, Any]:
    colouring, excess, score = instance.colouring, c_int64(), c_double()
    context.call("score", instance.graph, colouring, byref(excess), byref(score), None)
    numbers = _listed(context, "colouring_get_broken", ask("colouring_rules", colouring), colouring)
    broken = [_rule(context, instance, number, True) for number in numbers]
    moved = None
    if start is not None:
        places = _listed(context, "colouring_get_moved", len(instance.nodes), colouring, start)
        moved = instance.nodes[places].tolist()
    return {
        "score": score.value,
        "feasible": excess.value == 0,
        "broken_rules": [rule for rule in broken if rule.kind != "moves"],
        "moved": moved,
    }
