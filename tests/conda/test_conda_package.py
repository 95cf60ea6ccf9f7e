"""The package of `make conda`, in an empty environment outside the checkout.

The environment is never activated, so planarflow must find its libraries and their data unaided.
"""

import json
import os
import subprocess
import zipfile

import pytest

QUESTION = ["--from", "place:Riverside", "--to", "place:Highfield"]

PYTHON = """import planarflow, sys
town, roads = map(planarflow.read, sys.argv[1:])
answer = town.solve("place:Riverside", "place:Highfield")
print(answer.value, len(answer.cut), roads.solve("side:west", "side:east").value)"""


@pytest.fixture(scope="module")
def prefix(root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("conda") / "environment"
    channels = ["--override-channels", "-c", (root / "build/conda").as_uri(), "-c", "conda-forge"]
    create = [root / "scripts/conda", "create", "--yes", "--quiet", "--prefix", folder]
    subprocess.run([*create, *channels, "planarflow"], check=True)
    return folder


@pytest.fixture
def samples(prefix):
    return prefix / "share/planarflow/samples"


@pytest.fixture
def run(prefix, tmp_path):
    def output_of(program, *arguments, **settings):
        command, environment = [prefix / "bin" / program, *arguments], {"PATH": os.defpath}
        return subprocess.check_output(command, cwd=tmp_path, env=environment | settings, text=True)

    return output_of


@pytest.fixture
def ask(run):
    return lambda *arguments: json.loads(run("planarflow", *arguments, "--json"))


@pytest.fixture
def parquet(prefix, run, samples):
    """The town's roads in another CRS, which needs PROJ's database."""
    run("planarflow", "convert", samples / "town.osm", "-o", "roads.gpkg")
    arguments = ["-t_srs", "EPSG:25832", "roads.parquet", "roads.gpkg", "edges"]
    run("ogr2ogr", *arguments, PROJ_DATA=str(prefix / "share/proj"))
    return "roads.parquet"


def test_solve_writes_layers_and_a_map(ask, run, samples, tmp_path):
    answer = ask("solve", samples / "town.osm", *QUESTION, "-o", "a.gpkg", "--map", "a.html")
    assert answer["value"] == 3100
    assert "Feature Count: 3\n" in run("ogrinfo", "-so", "a.gpkg", "cut")
    assert "Leaflet" in (tmp_path / "a.html").read_text()


def test_evacuate(ask, samples):
    people = ["--population", samples / "people.csv", "--people-per-vehicle", "2"]
    clearance = ask("evacuate", samples / "town.osm", *QUESTION, *people)["clearance"]
    assert 97 < clearance["at_least"] <= clearance["at_most"] < 98


def test_parquet_is_read_and_terminals_are_reprojected_to_it(ask, samples, parquet):
    ask("solve", samples / "town.osm", *QUESTION, "-o", "a.gpkg")
    sides = ["--from", "file:a.gpkg,role=source", "--to", "file:a.gpkg,role=sink"]
    assert ask("solve", parquet, *sides)["value"] == 3100


def test_a_zip_archive_is_read(ask, tmp_path):
    with zipfile.ZipFile(tmp_path / "roads.zip", "w") as archive:
        archive.writestr("roads.csv", "source,target,capacity\na,b,7\n")
    assert ask("solve", "roads.zip", "--from", "node:a", "--to", "node:b")["value"] == 7


def test_the_python_package_agrees_with_the_command(ask, run, samples, parquet):
    across = ask("solve", parquet, "--from", "side:west", "--to", "side:east")["value"]
    assert run("python", "-c", PYTHON, samples / "town.osm", parquet) == f"3100 3 {across}\n"


def test_only_the_c_library_comes_from_the_system(prefix):
    (module,) = prefix.glob("lib/python3.??/site-packages/planarflow/_core*.so")
    for file in (prefix / "bin/planarflow", module):
        lines = subprocess.check_output(["ldd", file], text=True).splitlines()
        foreign = [line for line in lines if "=>" in line and str(prefix) not in line]
        names = {line.split(".so")[0].strip() for line in foreign}
        assert names <= {"libc", "libdl", "libm", "libpthread", "librt"}
