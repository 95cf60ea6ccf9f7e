"""Prints a header with its comments in the form that Doxygen needs.

The headers' comments are plain text. So the comment at the top is marked as the file's
documentation, and signs that Doxygen would take for commands, HTML or dashes are escaped.
"""

import re
import sys
from pathlib import Path

TOP_COMMENT = re.compile(r"\A(?://.*\n)+")
DOCUMENTATION = re.compile(r"(///<?)(.*)")
CODE_OR_SIGN = re.compile(r"(`[^`]*`)|--|[\\@<>&#%]")


def as_file_documentation(top_comment: re.Match[str]) -> str:
    return re.sub(r"^//(?!/)", "///", top_comment[0], flags=re.MULTILINE) + "\n"


def escaped(comment: re.Match[str]) -> str:
    return comment[1] + CODE_OR_SIGN.sub(lambda found: found[1] or "\\" + found[0], comment[2])


def main() -> None:
    text = Path(sys.argv[1]).read_text(encoding="utf-8")
    text = DOCUMENTATION.sub(escaped, TOP_COMMENT.sub(as_file_documentation, text))
    sys.stdout.buffer.write(f"/// \\file\n{text}".encode())


if __name__ == "__main__":
    main()
