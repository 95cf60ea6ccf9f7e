"""The generated reference of the API holds the public names and their comments."""

import html
import re
import subprocess

import planarflow
import pytest


@pytest.fixture(scope="module")
def reference(root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("reference")
    subprocess.run([root / "scripts/reference/build", folder], check=True)
    return folder


def words_of(page):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", page.read_text())).split())


def test_the_first_page_leads_to_both_halves(reference):
    links = re.findall(r'href="(.*?)"', (reference / "index.html").read_text())
    assert [(reference / link).is_file() for link in links] == [True, True]


def test_cpp_has_the_public_names_only(reference):
    classes = words_of(reference / "cpp/annotated.html")
    for name in ("Workspace", "EvacuationProblem", "Dataset", "Answer"):
        assert name in classes
    assert "FlowRepair" not in classes
    assert "Use one for each thread" in words_of(reference / "cpp/classplanar_1_1Workspace.html")


def test_cpp_shows_the_comment_at_the_top_of_a_header(reference):
    assert "Maximum flows and minimum cuts" in words_of(reference / "cpp/files.html")
    assert "a face lies to the left of its darts" in words_of(reference / "cpp/embedding_8hpp.html")


def test_python_has_every_public_name_and_inherited_methods(reference):
    page = (reference / "python/planarflow.html").read_text()
    for name in [*planarflow.__all__, "Network.solve", "Answer.write_map"]:
        assert f'id="{name}"' in page
