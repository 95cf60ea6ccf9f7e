"""A table of scenarios, whose rows are shared out and come back as one data frame."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import pandas

from planarflow import _core
from planarflow._errors import warn
from planarflow._many import Runner
from planarflow._options import Options
from planarflow._registry import respelled
from planarflow._tables import cell_text

#: A scenario's cells by their columns, as text.
Row: TypeAlias = dict[str, str]


def scenario_rows(scenarios: Any, question: str, dataset: _core.Dataset) -> list[Row]:
    if isinstance(scenarios, str | bytes | os.PathLike):
        named = _core.scenarios_in(os.fsencode(scenarios), question, dataset)
        return [{"name": name, **cells} for name, cells in named]
    if isinstance(scenarios, pandas.DataFrame):
        scenarios = dict(zip(scenarios.index, scenarios.to_dict("records"), strict=True))
    return [
        {"name": str(name), **_cells(keywords)}
        for name, keywords in (
            scenarios.items() if isinstance(scenarios, Mapping) else enumerate(scenarios, 1)
        )
    ]


def _cells(keywords: Mapping[str, Any]) -> Row:
    """The values of an option that repeats are parted by a bar."""
    return {
        keyword.rstrip("_"): " | ".join(map(_text, value if isinstance(value, list) else [value]))
        for keyword, value in keywords.items()
    }


def _text(value: Any) -> str:
    return os.fspath(value) if isinstance(value, os.PathLike) else cell_text(value)


@dataclass(frozen=True)
class ScenarioJob:
    """Each batch is a table of its own, whose rows the library answers on all its cores."""

    question: str
    options: Options

    def start(self, dataset: _core.Dataset) -> Runner:
        def run(batch: list[Row], stop: _core.Stop) -> list[Any]:
            keys = dict.fromkeys(key for row in batch for key in row)
            columns = [(key, [row.get(key, "") for row in batch]) for key in keys]
            table = _core.Table("the scenarios", [row["name"] for row in batch], columns)
            options: Options = [*self.options, ("scenarios", (table, ""))]
            result = _core.ask(self.question, dataset, options, _core.Purpose.figures, stop)
            return [json.loads(result.json())]

        return run


def scenario_frame(reports: Iterable[dict[str, Any]]) -> pandas.DataFrame:
    rows: list[dict[str, Any]] = []
    warnings: dict[str, None] = {}
    for report in reports:
        rows += report["scenarios"]
        warnings.update(dict.fromkeys(report["warnings"]))
    warn(list(warnings))
    for row in rows:
        row["error"] = row["error"] and respelled(row["error"])
        if row.get("spare", True) is None:
            row["spare"] = {"at_least": float("inf"), "at_most": float("inf")}
    return pandas.json_normalize(rows, sep="_").set_index("name")
