"""The library's questions and options, and how Python spells them."""

import json
import keyword
import re
from typing import Any

from planarflow import _core

#: Each question's options by their keys, as `planarflow describe` prints them.
OPTIONS: dict[str, dict[str, dict[str, Any]]] = {
    question["name"]: {option["key"]: option for option in question["options"]}
    for question in json.loads(_core.describe())["questions"]
    if question["reads_network"]
}
ALL_OPTIONS = {key: option for options in OPTIONS.values() for key, option in options.items()}

#: What a result has in place of an option of the command line.
RESULT_MEMBERS = {"--json": ".report", "-o": ".write_layers()"}

# Text in quotes is the user's own, and text in backticks a command for the shell. Elsewhere this
# finds an option, and the word after it.
MENTION = re.compile(
    r"(?<!\w)'[^']*'(?!\w)|`[^`]*`|(?<![^\s(])(--[a-z][a-z-]*|-o\b)(?= (\S*\w)|)( \2)?"
)


def keyword_of(key: str) -> str:
    name = key.replace("-", "_")
    return f"{name}_" if keyword.iskeyword(name) else name


def respelled(message: str) -> str:
    """The library writes an option as --key, as in "add --turns ignore". This gives the keyword."""
    return MENTION.sub(_keyword_in, message)


def _keyword_in(mention: re.Match[str]) -> str:
    name, word, rest = mention[1] or "", mention[2] or "", mention[3] or ""
    if name in RESULT_MEMBERS:
        return RESULT_MEMBERS[name] + rest
    option = ALL_OPTIONS.get(name.removeprefix("--"))
    if option is None:
        return mention[0]
    start = f"{keyword_of(option['key'])}="
    if option["type"] == "flag":
        return f"{start}True{rest}"
    if word in (*option["choices"], *option["suggestions"], "none") or ":" in word:
        return f'{start}"{word}"'
    if word == option["value_name"] and "=" in word:
        return f"{start}{{{word.replace('=', ': ')}}}"
    is_value = re.fullmatch(r"[A-Z|]{2,}|N|[\d.]+", word)
    return start + (word if is_value else rest)
