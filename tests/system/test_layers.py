"""The check that dependencies run one way refuses what it should."""

import subprocess
import sys

import pytest


def complaints(root, tree, files):
    for name, text in files.items():
        (tree / name).parent.mkdir(parents=True, exist_ok=True)
        (tree / name).write_text(text)
    command = [sys.executable, root / "scripts/check_layers.py", tree]
    outcome = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (outcome.returncode == 0) == (outcome.stderr == "")
    return outcome.stderr


@pytest.mark.parametrize(
    ("file", "header", "name", "allowed"),
    [
        ("tools/questions/one/a.cpp", "tools/core/b.hpp", "core/b.hpp", True),
        ("tools/questions/one/a.cpp", "tools/questions/one/b.hpp", "questions/one/b.hpp", True),
        ("tools/questions/one/a.cpp", "tools/questions/two/b.hpp", "questions/two/b.hpp", False),
        ("tools/questions/one/a.cpp", "tools/render/b.hpp", "render/b.hpp", False),
        ("tools/render/a.cpp", "tools/questions/one/b.hpp", "questions/one/b.hpp", False),
        ("tools/cli/a.cpp", "tools/questions/one/b.hpp", "questions/one/b.hpp", False),
        ("tools/core/a.cpp", "tools/output/b.hpp", "output/b.hpp", False),
        ("tools/cli/a.cpp", "importers/include/planarflow/b.hpp", "planarflow/b.hpp", True),
        ("tools/cli/a.cpp", "importers/src/text/b.hpp", "text/b.hpp", False),
        (
            "libplanar/src/network/a.cpp",
            "libplanar/src/structures/b.hpp",
            "structures/b.hpp",
            False,
        ),
        (
            "libplanar/src/flow/a.cpp",
            "libplanar/include/planar/what_if.hpp",
            "planar/what_if.hpp",
            False,
        ),
        ("importers/src/pfn/a.cpp", "importers/src/lines/b.hpp", "lines/b.hpp", False),
        ("tools/new/a.cpp", "tools/core/b.hpp", "core/b.hpp", False),
    ],
)
def test_includes(root, tmp_path, file, header, name, allowed):
    found = complaints(root, tmp_path, {file: f'#include "{name}"\n', header: ""})
    assert (file not in found) == allowed


def test_python_modules_may_not_import_each_other(root, tmp_path):
    files = {
        "tools/python/planarflow/_a.py": "from planarflow._b import x\n",
        "tools/python/planarflow/_b.py": "def f():\n    from planarflow import _a\n",
    }
    assert "import each other" in complaints(root, tmp_path, files)
