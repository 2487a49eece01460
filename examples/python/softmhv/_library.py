"""Loads the C library, and wraps a context: its calls, errors, warnings and handles."""

from __future__ import annotations

import ctypes
import ctypes.util
import os
import sys
import threading
import time
import warnings
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import ExitStack, suppress
from ctypes import byref, c_char_p, c_double, c_int32, c_int64, c_void_p
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

Array = Any  # a NumPy array, whose types differ between its versions

_NAMES = {"darwin": "libsoftmhv.1.dylib", "win32": "libsoftmhv-1.dll"}
_RESULT_TYPES = {
    c_void_p: "context_new context_last_progress context_file request_new",
    c_char_p: "version context_error context_bound_argument stop_reason_name progress_algorithm "
    "progress_source progress_tactic context_doubt context_doubt_answer sheet_column",
    c_double: "context_rho context_seconds progress_seconds",
    c_int64: "graph_edges",
}
_WarningCallback = ctypes.CFUNCTYPE(None, c_char_p, c_void_p)
_ProgressCallback = ctypes.CFUNCTYPE(c_int32, c_void_p, c_void_p)
_PROGRESS_SECONDS = 0.1
_STOP_POLL_SECONDS = 0.005
_MOST_TOLD = 20


@dataclass(frozen=True)
class Rule:
    """A rule, by its kind (such as "apart"), its name in messages, and its nodes. `cost` is None if
    it must be kept. In a result, `breach` has how far it is broken in each class where it is."""

    kind: str
    name: str
    members: list[Hashable]
    cost: float | None = None
    breach: dict[Hashable, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Answer:
    """A keyword of the call, the value to give it or to add to its list, and what that does."""

    keyword: str
    value: str
    meaning: str


@dataclass(frozen=True)
class Doubt:
    """Something in the input that is not guessed at. Lines and columns count from 1, or are 0."""

    kind: str
    file: str
    line: int
    column: int
    text: str
    question: str
    match: str = ""
    answers: Sequence[Answer] = ()

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}: " if self.line else f"{self.file}: " * bool(self.file)
        answers = (f"\n    {it.keyword}={it.value!r} {it.meaning}" for it in self.answers)
        return place + self.question + "".join(answers)


class DoubtError(ValueError):
    """The input can be read in more than one way. `doubts` has each, with its answers."""

    def __init__(self, doubts: Sequence[Doubt]) -> None:
        super().__init__(doubts)
        self.doubts = doubts

    def __str__(self) -> str:
        further = [f"and {len(self.doubts) - _MOST_TOLD} more"] * (len(self.doubts) > _MOST_TOLD)
        return "\n".join([*map(str, self.doubts[:_MOST_TOLD]), *further])


class InfeasibleError(ValueError):
    """It is proven that no colouring keeps the rules. `rules` are those that conflict."""

    rules: Sequence[Rule] = ()


_EXCEPTIONS = {1: ValueError, 2: MemoryError, 4: OSError, 5: ValueError, 8: InfeasibleError}


def _load() -> ctypes.CDLL:
    """The library inside the package, or else the system's."""
    name = _NAMES.get(sys.platform, "libsoftmhv.so.1")
    bundled = Path(__file__).with_name(name)
    try:
        loaded = ctypes.CDLL(str(bundled) if bundled.exists() else name)
    except OSError as error:
        found = ctypes.util.find_library("softmhv")
        if not found:
            raise OSError(f"{error}; install this package with pip, or libsoftmhv") from None
        loaded = ctypes.CDLL(found)
    if not hasattr(loaded, "softmhv_request_apply"):
        raise OSError(f"{name} is older than 1.4; install this package with pip, or a newer one")
    for result_type, functions in _RESULT_TYPES.items():
        for function in functions.split():
            getattr(loaded, "softmhv_" + function).restype = result_type
    return loaded


_library = _load()


def ask(name: str, *arguments: object) -> Any:
    """Calls a function that cannot fail."""
    answer = getattr(_library, "softmhv_" + name)(*arguments)
    return answer.decode() if isinstance(answer, bytes) else answer


VERSION: str = ask("version")


@dataclass(frozen=True)
class Progress:
    """The state of a run. `happy` is 0 before it has counted, and `upper_bound` may be None."""

    algorithm: str
    seconds: float
    happy: int
    upper_bound: int | None
    source: str = ""  # the tactic or algorithm that found the best count


def is_path(given: object) -> bool:
    return isinstance(given, (str, os.PathLike))


def as_texts(texts: Iterable[str | None]) -> Any:
    """An array of C strings."""
    encoded = [None if text is None else text.encode() for text in texts]
    return (c_char_p * len(encoded))(*encoded)


class Context:
    """A context, which frees itself and its handles at the end of a `with` block."""

    def __init__(self) -> None:
        self._frees = ExitStack()
        self.borrowed: list[Any] = []  # arrays that a graph points into
        self.notes: list[str] = []
        self.parameters: dict[str, str] = {}
        self.handle = c_void_p(ask("context_new"))
        if not self.handle:
            raise MemoryError
        self._failure: BaseException | None = None
        self._on_warning = _WarningCallback(lambda text, _: self.notes.append(text.decode()))
        self._on_progress: Any = None
        self._frees.callback(ask, "context_free", self.handle)
        self.call("context_set_warning_callback", self._on_warning, None)

    def __enter__(self) -> Context:
        return self

    def __exit__(self, *failure: object) -> None:
        self._frees.close()

    def warn(self, stacklevel: int) -> None:
        for note in self.notes:
            warnings.warn(note, stacklevel=stacklevel + 1)
        self.notes.clear()

    def own(self, kind: str) -> c_void_p:
        """An empty handle, such as for a graph, which is freed with the context."""
        handle = c_void_p()
        self._frees.callback(ask, f"{kind}_free", handle)
        return handle

    def own_new(self, kind: str) -> c_void_p:
        handle = self.own(kind)
        handle.value = ask(f"{kind}_new")
        if not handle:
            raise MemoryError
        return handle

    def find_vertex(self, graph: c_void_p, name: str) -> int:
        return int(ask("graph_find_vertex", graph, name.encode()))

    def _answers(self, doubt: int) -> list[Answer]:
        answers: list[Answer] = []
        texts = c_char_p(), c_char_p()
        while it := ask(
            "context_doubt_answer", self.handle, doubt, len(answers), *map(byref, texts)
        ):
            name, value = (os.fsdecode(text.value or b"") for text in texts)
            answers.append(Answer(name.replace("-", "_"), value, it))
        return answers

    def doubts(self) -> list[Doubt]:
        found: list[Doubt] = []
        line, column, texts = c_int64(), c_int32(), [c_char_p() for _ in range(4)]
        outputs = byref(texts[0]), byref(line), byref(column), *map(byref, texts[1:])
        while kind := ask("context_doubt", self.handle, len(found), *outputs):
            file, text, match, question = (os.fsdecode(it.value or b"") for it in texts)
            answers = self._answers(len(found))
            found.append(
                Doubt(kind, file, line.value, column.value, text, question, match, answers)
            )
        return found

    def call(self, name: str, *arguments: object) -> None:
        status = ask(name, self.handle, *arguments)
        if status != 0 and (doubts := self.doubts()):
            raise DoubtError(doubts)
        if status != 0:
            raise _EXCEPTIONS.get(status, RuntimeError)(ask("context_error", self.handle))

    def call_long(self, name: str, *arguments: object) -> None:
        """Only the main thread sees Ctrl-C, and only between calls, so it has another work."""
        if threading.current_thread() is threading.main_thread():
            self._call_beside(name, arguments)
        else:
            self.call(name, *arguments)
        if self._failure:
            raise self._failure

    def _call_beside(self, name: str, arguments: tuple[object, ...]) -> None:
        running, abandoned, done = threading.Lock(), threading.Event(), threading.Event()

        def work() -> None:
            try:
                with running:
                    if not abandoned.is_set():
                        self.call(name, *arguments)
            except Exception as failure:
                self._failure = self._failure or failure
            done.set()

        try:
            try:
                threading.Thread(target=work).start()
            except RuntimeError:  # no thread can start while Python shuts down
                work()
            while not done.wait(_PROGRESS_SECONDS):
                pass
        except BaseException:
            # The context must outlive the call, even one that Ctrl-C caught starting.
            abandoned.set()
            while running.locked():
                with suppress(KeyboardInterrupt):
                    ask("context_interrupt", self.handle)
                    time.sleep(_STOP_POLL_SECONDS)
            raise

    def give(self, name: Any, data: bytes) -> None:
        """Has the library take these bytes for the file of that name."""
        self.call("context_set_file", os.fsencode(name), data, c_int64(len(data)))

    def set_parameter(self, name: str, value: object) -> None:
        text = ("yes" if value else "no") if isinstance(value, bool) else str(value)
        self.call("context_set_parameter", name.encode(), text.encode())
        self.parameters[name] = text

    def follow(self, callback: Callable[[Progress], object]) -> None:
        def report(address: int, _: object) -> int:
            view = c_void_p(address)
            algorithm, seconds, happy, bound, source = (
                ask(f"progress_{name}", view)
                for name in ("algorithm", "seconds", "happy", "upper_bound", "source")
            )
            state = Progress(algorithm, seconds, happy, None if bound < 0 else bound, source)
            try:
                answer = callback(state)
            except BaseException as failure:
                self._failure = failure
                return 1
            return isinstance(answer, (bool, np.bool_)) and bool(answer)

        self._on_progress = _ProgressCallback(report)
        interval = c_double(_PROGRESS_SECONDS)
        self.call("context_set_progress_callback", self._on_progress, None, interval)

    def fetch(self, name: str, handle: c_void_p, shape: Any, dtype: type) -> Array:
        """Calls a getter that fills an array."""
        array: Array = np.empty(shape, dtype)
        self.call(name, handle, array.ctypes, c_int64(array.size))
        return array
