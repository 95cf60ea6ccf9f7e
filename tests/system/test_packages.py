"""The installed C++ package and the .deb, used from outside the checkout."""

import shutil
import subprocess

import pytest


def run(*command, **options):
    return subprocess.check_output(command, text=True, **options)


@pytest.mark.parametrize(("without_gdal", "count"), [("OFF", 3), ("ON", 2)])
def test_the_samples_build_against_the_installed_package(root, tmp_path, without_gdal, count):
    run("cmake", "--install", root / "build/release", "--prefix", tmp_path / "installed")
    prefix = (tmp_path / "installed").rename(tmp_path / "moved")
    project, build = shutil.copytree(root / "samples", tmp_path / "samples"), tmp_path / "build"
    options = [f"-DCMAKE_PREFIX_PATH={prefix}", f"-DCMAKE_DISABLE_FIND_PACKAGE_GDAL={without_gdal}"]
    run("cmake", "-S", project, "-B", build, "-GNinja", *options)
    run("cmake", "--build", build)
    assert f"0 tests failed out of {count}" in run("ctest", "--test-dir", build)
    assert "gdal" not in run("ldd", build / "sample_small_network")


def test_each_public_header_compiles_alone_and_needs_no_private_one(root):
    folders = list(root.glob("*/include"))
    headers = [path for folder in folders for path in folder.rglob("*.hpp")]
    command = ["c++", "-std=c++20", "-fsyntax-only", "-w", *(f"-I{folder}" for folder in folders)]
    assert headers
    assert subprocess.run([*command, *headers], check=False).returncode == 0


@pytest.fixture(scope="module")
def usr(root, tmp_path_factory):
    (package,) = root.glob("build/release/planarflow_*.deb")
    depends = run("dpkg-deb", "--field", package, "Depends")
    assert "libgdal" in depends and "libtbb" in depends  # One is loaded, the other linked.
    folder = tmp_path_factory.mktemp("deb")
    run("dpkg-deb", "--extract", package, folder)
    return folder / "usr"


def test_the_deb_solves_its_sample(usr):
    question = ["--from", "place:Riverside", "--to", "place:Highfield"]
    town = usr / "share/planarflow/samples/town.osm"
    assert run(usr / "bin/planarflow", "solve", town, *question).startswith("Capacity: 3100 veh/h")


def test_the_deb_has_the_data_of_the_samples(root, usr):
    code = {".cpp", ".md", ".py", ".txt"}
    data = {file.name for file in root.glob("samples/*.*") if file.suffix not in code}
    assert {file.name for file in (usr / "share/planarflow/samples").iterdir()} == data


def test_the_manual_page_renders_without_a_warning(usr):
    page = usr / "share/man/man1/planarflow.1"
    text = run("groff", "-man", "-ww", "-Tascii", "-P-cbou", page, stderr=subprocess.STDOUT)
    assert "troff:" not in text and "--join-crossings" in text


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("cri", ["critical"]),
        ("solve a.osm --ro", ["--routes"]),
        ("solve --cut s", ["source", "sink"]),
        ("matrix --solver pseu", ["pseudoflow"]),
        ("solve tow", []),
    ],
)
def test_completion(usr, line, expected):
    script = """source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _planarflow "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}" """
    files = [usr / "share/bash-completion/completions/planarflow", usr / "bin/planarflow"]
    assert run("bash", "-c", script, "bash", *files, *line.split()).split() == expected
