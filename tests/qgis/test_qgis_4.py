"""What QGIS 4 asks of a plugin and QGIS 3 does not, so that running in the latter hides it."""

import configparser
import re

PLUGIN = "tools/qgis/planarflow_qgis"
# Qt 6 knows a member only through its enum, as in Class.Enum.Member. This finds Class.Name where
# that is neither followed further, nor called, nor an enum that is given a shorter name.
UNSCOPED = re.compile(r"\bQ[gt]\w*\.(?!SourceType\b)[A-Z]\w*\b(?![.(])")


def test_the_metadata_admits_qgis_4(root):
    metadata = configparser.ConfigParser()
    metadata.read(root / PLUGIN / "metadata.txt")
    assert float(metadata["general"]["qgisMaximumVersion"]) > 4


def test_enums_are_scoped(root):
    source = "".join(file.read_text() for file in (root / PLUGIN).glob("*.py"))
    assert UNSCOPED.search("add(features, QgsFeatureSink.FastInsert)")
    assert source and UNSCOPED.findall(source) == []
