"""Jobs of many pairs or scenarios, cut into batches that can run here or on another machine."""

import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from numbers import Integral
from typing import Any, NamedTuple, Protocol, TypeAlias

import pandas

from planarflow import _core
from planarflow._errors import Error, warn
from planarflow._results import Amount, amount
from planarflow._terminals import Changes, Spec, change_specs, one_spec

#: About the terminals of a matrix, in which every pair may have its own.
MOST_WARNINGS = 10


class Pair(NamedTuple):
    """One row of a matrix. It has either a value or an error."""

    from_: Any
    to: Any
    value: Amount | None
    error: str | None


class Outcome(NamedTuple):
    """One scenario of a sweep, by its key or number.

    It has either a value or an error. Only a value that is not `Answer.verified` comes with both.
    """

    scenario: Any
    value: Amount | None
    error: str | None


class Clearance(NamedTuple):
    """One scenario of an evacuation, with the minutes for all and for nine tenths.

    It has either numbers or an error. Only bounds that are not `Evacuation.narrow` come with both.
    """

    scenario: Any
    at_least: float | None = None
    at_most: float | None = None
    at_least_90: float | None = None
    at_most_90: float | None = None
    stranded: Amount | None = None
    error: str | None = None


#: Gives the rows of a batch, which depend on no other batch. Threads may share it.
Runner: TypeAlias = Callable[[list[Any], _core.Stop], list[Any]]


class Job(Protocol):
    """All that its batches share. It can be pickled, and each process starts it once."""

    def start(self, dataset: _core.Dataset) -> Runner: ...


@dataclass
class MatrixJob:
    """Its rows are pairs with their doubts and warnings, which only the caller can tell."""

    zones: dict[Any, Spec]
    junctions: list[Spec]
    changes: list[Spec]
    contraflow: list[Spec]
    solver: str
    turns: str
    threads: int

    def question(self) -> _core.Question:
        specs = self.junctions, self.changes, self.contraflow
        return _core.Question([], [], *specs, None, False, "source", self.solver, self.turns)

    def start(self, dataset: _core.Dataset) -> Runner:
        return partial(self._run, dataset)

    def _run(self, dataset: _core.Dataset, batch: list[Any], stop: _core.Stop) -> list[Any]:
        crs = dataset.crs()
        used: dict[int, Spec] = {}
        words = []
        faults: dict[int, tuple[str, str, list[str], list[str]]] = {}
        for row, (start, end) in enumerate(batch):
            try:
                words.append((self._word(start, crs, used), self._word(end, crs, used)))
            except Error as error:
                faults[row] = ("", str(error), [], [])
        zones = {_zone_word(spec): spec for spec in used.values()}
        solved = iter(_core.matrix(dataset, words, zones, self.question(), self.threads, stop))
        outcomes = (faults.get(row) or next(solved) for row in range(len(batch)))
        return [
            (Pair(start, end, None if error else amount(value), error or None), *remarks)
            for (start, end), (value, error, *remarks) in zip(batch, outcomes, strict=True)
        ]

    def _word(self, end: Any, crs: str, used: dict[int, Spec]) -> str:
        """Text that the library can parse, or the name of a zone, which is added to `used`."""
        spec = self.zones.get(end) if _can_hash(end) else None
        if spec is None and self.zones and isinstance(end, Integral):
            raise Error(f"there is no zone {end}. For a node, write node:{end}")
        spec = spec or one_spec(end, crs)
        if spec == Spec(spec.text):
            return spec.text
        used[id(spec)] = spec
        return _zone_word(spec)


def telling_doubts(rows: Iterable[tuple[Pair, list[str], list[str]]]) -> Iterator[Pair]:
    """Tells each doubt once, at the first pair that has it, and the first warnings of terminals."""
    told: set[str] = set()
    warned: set[str] = set()
    for pair, doubts, warnings in rows:
        for warning in warnings:
            if warning not in warned and len(warned) <= MOST_WARNINGS:
                has_room = len(warned) < MOST_WARNINGS
                warn([warning if has_room else "other terminals are doubtful too"])
                warned.add(warning)
        if new := [doubt for doubt in doubts if doubt not in told]:
            warn(f"{pair.from_} to {pair.to}, and perhaps more: {doubt}" for doubt in new)
            told.update(new)
        yield pair


def square_frame(names: list[Any], pairs: Iterable[Pair]) -> pandas.DataFrame:
    """From each zone to each other, in that order. Pairs that failed are in `attrs["failed"]`."""
    solved = list(pairs)
    is_whole = all(isinstance(pair.value, int | None) for pair in solved)
    values = (p.value if is_whole or p.value is None else float(p.value) for p in solved)
    places = range(len(names))
    cells = [[None if row == column else next(values) for column in places] for row in places]
    frame = pandas.DataFrame(cells, names, names, object).astype("Int64" if is_whole else "Float64")
    frame.attrs["failed"] = failed = [pair for pair in solved if pair.error]
    if failed:
        start, end, _, error = failed[0]
        warn([f"{len(failed)} of the pairs failed. The first is {start} to {end}: {error}"])
    return frame


def _can_hash(value: Any) -> bool:
    return all(map(_can_hash, value)) if isinstance(value, tuple) else isinstance(value, Hashable)


def _zone_word(spec: Spec) -> str:
    return f"\0{id(spec)}"


@dataclass
class SweepJob:
    from_: list[Spec]
    to: list[Spec]
    junctions: list[Spec]
    solver: str
    turns: str

    def start(self, dataset: _core.Dataset) -> Runner:
        # A malformed terminal is the error of each scenario, so it is parsed with the first.
        @cache
        def sweep() -> _core.Sweep:
            sides = self.from_, self.to, self.junctions
            question = _core.Question(
                *sides, [], [], None, False, "source", self.solver, self.turns
            )
            return _core.Sweep(dataset, question)

        def outcome(key: Any, changes: Changes, stop: _core.Stop) -> Outcome:
            try:
                specs = change_specs(changes, dataset.crs())
                value, is_exact = sweep().value_with(*specs, stop)
            except Error as error:
                return Outcome(key, None, str(error))
            doubt = None if is_exact else "the value is only an upper bound; solve says why"
            return Outcome(key, amount(value), doubt)

        return lambda batch, stop: [outcome(key, changes, stop) for key, changes in batch]


@dataclass
class EvacuationJob:
    """The population is placed once, and travels with the job."""

    from_: list[Spec]
    to: list[Spec]
    junctions: list[Spec]
    turns: str
    population: _core.Population
    speed: float | None
    budget: int

    def start(self, dataset: _core.Dataset) -> Runner:
        return lambda batch, stop: [
            self._clear(dataset, key, changes, stop) for key, changes in batch
        ]

    def _clear(
        self, dataset: _core.Dataset, key: Any, changes: Changes, stop: _core.Stop
    ) -> Clearance:
        try:
            specs = self.from_, self.to, self.junctions, *change_specs(changes, dataset.crs())
            question = _core.Question(*specs, None, False, "source", "auto", self.turns)
            minutes, stranded, is_narrow = _core.clearance(
                dataset, question, self.population, self.speed, self.budget, stop
            )
        except Error as error:
            return Clearance(key, error=str(error))
        doubt = None if is_narrow else "the bounds are wider than a minute or 2%; evacuate says why"
        return Clearance(key, *minutes, amount(stranded), doubt)


def batches(items: Iterable[Any], size: int) -> Iterator[list[Any]]:
    remaining = iter(items)
    return iter(lambda: list(itertools.islice(remaining, size)), [])
