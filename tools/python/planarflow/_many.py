"""Jobs of many pairs or scenarios, cut into batches that can run here or on another machine."""

import itertools
import json
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache, partial
from numbers import Integral
from typing import Any, NamedTuple, Protocol, TypeAlias

import pandas

from planarflow import _core
from planarflow._errors import Error, warn
from planarflow._evacuations import times_in
from planarflow._options import Options, question_options
from planarflow._registry import keyword_of, respelled
from planarflow._results import Amount, amount
from planarflow._terminals import Changes, Spec, one_spec, only_changes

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


class Reply(NamedTuple):
    """One scenario of any question. It has either all that --json prints, or an error."""

    scenario: Any
    report: dict[str, Any] | None
    error: str | None


#: Gives the rows of a batch, which depend on no other batch. Threads may share it.
Runner: TypeAlias = Callable[[list[Any], _core.Stop], list[Any]]


class Job(Protocol):
    """All that its batches share. It can be pickled, and each process starts it once."""

    def start(self, dataset: _core.Dataset) -> Runner: ...


def _values(result: _core.Result) -> dict[str, Any]:
    return dict(json.loads(result.json(), parse_float=Decimal))


@dataclass
class AskJob:
    """One question in many scenarios, whose keywords go with the options that all share."""

    question: str
    options: Options
    purpose: _core.Purpose = _core.Purpose.program
    #: The shared keywords that make one option together, so that a scenario may replace just one.
    joint: dict[str, Any] = field(default_factory=dict)

    def start(self, dataset: _core.Dataset) -> Runner:
        return lambda batch, stop: [self._reply(dataset, key, own, stop) for key, own in batch]

    def _reply(self, dataset: _core.Dataset, key: Any, keywords: Any, stop: _core.Stop) -> Reply:
        if self.joint.keys() & keywords.keys():
            keywords = {**self.joint, **keywords}
        try:
            options = [option for option in self.options if keyword_of(option[0]) not in keywords]
            options += question_options(self.question, keywords, dataset.crs())
            result = _core.ask(self.question, dataset, options, self.purpose, stop)
        except Error as error:
            return Reply(key, None, str(error))
        return Reply(key, _values(result), None)


def clearance_in(reply: Reply) -> Clearance:
    if reply.report is None:
        return Clearance(reply.scenario, error=reply.error)
    everyone, nine_tenths, stranded = times_in(reply.report)
    doubt = "the bounds are wider than a minute or 2%; evacuate says why"
    return Clearance(
        reply.scenario, *everyone, *nine_tenths, stranded, None if reply.report["narrow"] else doubt
    )


def _ask_matrix(
    dataset: _core.Dataset, options: Options, pairs: list[tuple[str, str]], stop: _core.Stop
) -> _core.Result:
    columns = [(name, [pair[end] for pair in pairs]) for end, name in enumerate(("from", "to"))]
    rows = _core.Table("the pairs", [], columns)
    return _core.ask(
        "matrix", dataset, [*options, ("pairs", (rows, ""))], _core.Purpose.program, stop
    )


def warnings_ahead(dataset: _core.Dataset, options: Options) -> list[str]:
    """What holds for any pair: that the solver ignores turn rules, or that a change is doubtful."""
    try:
        return _ask_matrix(dataset, options, [], _core.Stop()).warnings()
    except Error:  # The job itself reports an unknown solver or road.
        return []


@dataclass
class MatrixJob:
    """Its rows are pairs with their doubts and warnings, which only the caller can tell."""

    zones: dict[Any, Spec]
    options: Options

    def start(self, dataset: _core.Dataset) -> Runner:
        return partial(self._run, dataset)

    def _run(self, dataset: _core.Dataset, batch: list[Any], stop: _core.Stop) -> list[Any]:
        crs = dataset.crs()
        used: dict[int, Spec] = {}
        words = []
        faults: dict[int, dict[str, Any]] = {}
        for row, (start, end) in enumerate(batch):
            try:
                words.append((self._word(start, crs, used), self._word(end, crs, used)))
            except Error as error:
                faults[row] = {"error": str(error), "doubts": [], "warnings": []}
        zones: Options = [("zones", spec._replace(name=_zone_word(spec))) for spec in used.values()]
        solved = iter(_values(_ask_matrix(dataset, self.options + zones, words, stop))["rows"])
        rows = []
        for row, (start, end) in enumerate(batch):
            found = faults.get(row) or next(solved)
            reason = respelled(found["error"]) or None
            value = None if reason else amount(str(found["value"]))
            rows.append((Pair(start, end, value, reason), found["doubts"], found["warnings"]))
        return rows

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
                is_told = len(warned) < MOST_WARNINGS
                warn([warning if is_told else "other terminals are doubtful too"])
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
    """The value of `solve` in many scenarios, which share one flow and repair it."""

    options: Options

    def start(self, dataset: _core.Dataset) -> Runner:
        # A malformed terminal is the error of each scenario, so it is parsed with the first.
        sweep = cache(lambda: _core.Sweep(dataset, self.options))

        def outcome(key: Any, changes: Changes, stop: _core.Stop) -> Outcome:
            try:
                scenario = question_options("solve", only_changes(changes), dataset.crs())
                value, is_exact = sweep().value_with(scenario, stop)
            except Error as error:
                return Outcome(key, None, str(error))
            doubt = None if is_exact else "the value is only an upper bound; solve says why"
            return Outcome(key, amount(value), doubt)

        return lambda batch, stop: [outcome(key, changes, stop) for key, changes in batch]


def batches(items: Iterable[Any], size: int) -> Iterator[list[Any]]:
    remaining = iter(items)
    return iter(lambda: list(itertools.islice(remaining, size)), [])
