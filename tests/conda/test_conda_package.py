"""The package of `make conda`, in environments outside the checkout.

None is ever activated, so planarflow must find its libraries and their data unaided.
"""

import json
import os
import shutil
import subprocess
import zipfile

import pytest

QUESTION = ["--from", "place:Riverside", "--to", "place:Highfield"]

PYTHON = """import planarflow, sys
town, roads = map(planarflow.read, sys.argv[1:])
answer = town.solve("place:Riverside", "place:Highfield")
print(answer.value, len(answer.cut), roads.solve("side:west", "side:east").value)"""

NEIGHBOURS = ["osmnx", "rasterio", "dask"]

TOGETHER = """import dask.distributed, numpy, osmnx, planarflow, rasterio, sys
with rasterio.open("people.tif", "w", "GTiff", 1, 1, 1, "EPSG:4326",
                   rasterio.Affine(0.01, 0, 8.995, 0, -0.01, 52.01), "float32") as raster:
    raster.write(numpy.full((1, 1, 1), 600))
town = planarflow.read(sys.argv[1])
print(round(town.evacuate(to="Highfield", population="people.tif", people_per_vehicle=2).vehicles))
graph = planarflow.from_networkx(osmnx.graph_from_xml(sys.argv[1]))
print(graph.solve("side:west", "side:east").value > 0)
local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
with dask.distributed.Client(processes=False, **local) as client:
    print(next(town.matrix(pairs=[("Riverside", "Highfield")], client=client)).value)"""


@pytest.fixture(
    scope="module",
    params=[[["planarflow"]], [["planarflow", *NEIGHBOURS]], [["planarflow"], NEIGHBOURS]],
    ids=["alone", "made with others", "others added"],
)
def steps(request):
    """The packages that the environment is made with, and those that are added to it."""
    return request.param


@pytest.fixture(scope="module")
def prefix(root, tmp_path_factory, steps):
    folder = tmp_path_factory.mktemp("conda") / "environment"
    channels = ["--override-channels", "-c", (root / "build/conda").as_uri(), "-c", "conda-forge"]
    for action, packages in zip(("create", "install"), steps, strict=False):
        command = [root / "scripts/conda", action, "--yes", "--quiet", "--prefix", folder]
        subprocess.run([*command, *channels, *packages], check=True)
    yield folder
    shutil.rmtree(folder)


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


def test_it_works_with_osmnx_rasterio_and_dask(run, samples, steps, prefix):
    if "osmnx" not in steps[-1]:
        pytest.skip("this environment has none of them")
    data = str(prefix / "share/proj")  # Unlike planarflow, they need it.
    assert (
        run("python", "-c", TOGETHER, samples / "town.osm", PROJ_DATA=data) == "300\nTrue\n3100\n"
    )


def test_only_libraries_that_break_their_interface_are_pinned(root):
    (index,) = (root / "build/conda").glob("linux-*/repodata.json")
    (package,) = json.loads(index.read_text())["packages.conda"].values()
    needs = dict(need.partition(" ")[::2] for need in package["depends"])
    assert needs["libgdal-core"] == ">=3.6,<4" and needs["tbb"].startswith(">=2021.")
    assert "<" not in needs["libdeflate"] and not {"fmt", "libboost"} & needs.keys()


def test_only_the_c_library_comes_from_the_system(prefix):
    (module,) = prefix.glob("lib/python3.??/site-packages/planarflow/_core*.so")
    for file in (prefix / "bin/planarflow", module):
        lines = subprocess.check_output(["ldd", file], text=True).splitlines()
        foreign = [line for line in lines if "=>" in line and str(prefix) not in line]
        names = {line.split(".so")[0].strip() for line in foreign}
        assert names <= {"libc", "libdl", "libm", "libpthread", "librt"}
