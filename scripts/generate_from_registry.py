"""Writes Python's methods and the manual's tables of options from `planarflow describe`.

usage: generate_from_registry.py PLANARFLOW [--check]
"""

import json
import keyword
import re
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PACKAGE = ROOT / "tools/python/planarflow"
Row = dict[str, Any]

PATH = "str | os.PathLike[str]"
TYPES = {
    "flag": "bool",
    "text": "str",
    "whole": "int",
    "number": "float",
    "field_or_number": "str | Number",
    "file": PATH,
    "terminal": "Terminal",
    "roads": "Terminal",
    "road_capacities": "Mapping[Terminal, Number]",
    "junctions": f"Mapping[Terminal, Number] | {PATH}",
    "population": "Any",
}
#: What Python takes beside the command line's text.
IN_PYTHON = {
    "road_capacities": "A mapping from places to capacities",
    "junctions": "Or a mapping from nodes to their limits",
    "population": "Or data in memory; see `People`",
}
MODULE = '''\
"""A method for each question. `make generated` writes this file from the registry."""

import os
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypedDict, TypeVar

{imports}
from planarflow._terminals import Number, Terminal

AnyResult = TypeVar("AnyResult", bound=Result)


class ReadOptions(TypedDict, total=False):
{reading}


class Questions(ABC):
    @abstractmethod
    def _ask(self, kind: type[AnyResult], question: str, keywords: dict[str, Any]) -> AnyResult: ...
{methods}'''
PAGE = """\
# Options

`planarflow describe` prints all of this as JSON, and `make generated` writes this page from that.
[Python](python.md) spells `--lane-range` as `lane_range=`, and [QGIS](qgis.md) as `LANE_RANGE`.
"""


def keyword_of(key: str) -> str:
    name = key.replace("-", "_")
    return f"{name}_" if keyword.iskeyword(name) else name


def meaning(option: Row) -> str:
    return str(option["help"]) + (f" (default: {option['default']})" if option["default"] else "")


def type_of(option: Row) -> str:
    if choices := option["choices"]:
        return f"Literal[{json.dumps(choices)[1:-1]}]" + (" | bool" if "yes" in choices else "")
    if option["type"] == "text" and option["extensions"]:  # A name, a file, or such as a CRS.
        return "Any"
    single = TYPES[option["type"]]
    return f"{single} | Iterable[{single}]" if option["repeats"] and single == PATH else single


def docstring(summary: str, options: list[Row], indent: str) -> str:
    def wrapped(text: str, hanging: str = "") -> str:
        return textwrap.fill(text, 100, initial_indent=indent, subsequent_indent=indent + hanging)

    lines = [wrapped(f'"""{summary}'), ""]
    for option in options:
        words = [meaning(option).replace("; may repeat", ""), IN_PYTHON.get(option["type"])]
        text = ". ".join(filter(None, words))
        lines.append(wrapped(f"{keyword_of(option['key'])}: {text}.", "    "))
    return "\n".join([*lines, f'{indent}"""'])


def parameters(options: list[Row]) -> list[str]:
    """The terminals come first, and may be positional."""
    ends, others = ["self"], []
    for option in options:
        name, kind = keyword_of(option["key"]), type_of(option)
        default = "False" if kind == "bool" else "None"
        optional = kind if kind in ("bool", "Any", "Terminal") else f"{kind} | None"
        text = f"{name}: {kind}" if option["required"] else f"{name}: {optional} = {default}"
        (ends if option["type"] == "terminal" else others).append(text)
        if option["type"] == "population":
            others.append("field: str | int | None = None")
    return [*ends, "*", *others]


def method(question: Row, result: str) -> str:
    # Python's numbers are no text, so they have no decimal mark.
    options = [o for o in question["options"] if "asking" in o["stage"]]
    options = [option for option in options if option["key"] != "decimal-mark"]
    signature = "".join(f"        {parameter},\n" for parameter in parameters(options))
    summary = f"{question['summary']} {question['caveat']}".strip()
    return (
        f"\n    def {keyword_of(question['name'])}(\n{signature}    ) -> {result}:\n"
        f"{docstring(summary, options, ' ' * 8)}\n"
        f'        return self._ask({result}, "{question["name"]}", locals())\n'
    )


def result_classes() -> dict[str, tuple[str, str]]:
    """The module and the name of each class that says which question it answers."""
    pattern = r'^class (\w+)\(Result\):(?:(?!^class ).)*?^    _question = "([\w-]+)"'
    return {
        question: (file.stem, name)
        for file in PACKAGE.glob("*.py")
        for name, question in re.findall(pattern, file.read_text(), re.MULTILINE | re.DOTALL)
    }


def python_module(questions: list[Row]) -> str:
    """A question that writes its own file has no layers, and its method is written by hand."""
    classes, plain = result_classes(), ("_results", "Result")
    used = sorted({plain, *classes.values()})
    imports = [
        f"from planarflow.{module} import {', '.join(name for own, name in used if own == module)}"
        for module in dict(used)
    ]
    reading = [o for o in questions[0]["options"] if "reading" in o["stage"] and not o["required"]]
    summary = 'How a network is read. Fields are detected, and "none" switches one off.'
    fields = [f"    {keyword_of(option['key'])}: {type_of(option)}" for option in reading]
    return MODULE.format(
        imports="\n".join(imports),
        reading="\n".join([docstring(summary, reading, " " * 4), "", *fields]),
        methods="".join(
            method(question, classes.get(question["name"], plain)[1])
            for question in questions
            if question["layers"]
        ),
    )


def option_table(options: list[Row]) -> str:
    rows = ["| Option | Meaning |", "|---|---|"]
    for option in options:
        names = [f"-{option['letter']}," if option["letter"] else "", f"--{option['key']}"]
        usage = " ".join(
            filter(None, [*([] if option["positional"] else names), option["value_name"]])
        )
        rows.append(
            "| `{}` | {} |".format(*(cell.replace("|", "\\|") for cell in (usage, meaning(option))))
        )
    return "\n".join(rows)


def options_page(questions: list[Row]) -> str:
    """A group of options that several questions have alike stands once, at the end."""
    users: dict[tuple[str, str], list[str]] = {}
    for question in questions:
        for title in dict.fromkeys(option["group"] for option in question["options"]):
            table = option_table([o for o in question["options"] if o["group"] == title])
            users.setdefault((title, table), []).append(question["name"])
    parts = [PAGE]
    for question in questions:
        parts.append(f"## `{question['name']}`\n\n{question['summary']}\n")
        parts += [
            f"**{title}**\n\n{table}\n"
            for (title, table), names in users.items()
            if names == [question["name"]]
        ]
    parts.append("## Shared options\n")
    for (title, table), names in users.items():
        if len(names) > 1:
            parts.append(
                f"**{title}**, for {', '.join(f'`{name}`' for name in names)}\n\n{table}\n"
            )
    return "\n".join(parts)


def main() -> None:
    questions = json.loads(subprocess.check_output([sys.argv[1], "describe"]))["questions"]
    files = {
        PACKAGE / "_questions.py": python_module(questions),
        ROOT / "docs/options.md": options_page(questions),
    }
    for file, text in files.items():
        if "--check" not in sys.argv:
            file.write_text(text)
        elif file.read_text() != text:
            sys.exit(f"{file.relative_to(ROOT)} differs from the registry. Run make generated")


if __name__ == "__main__":
    main()
