"""Runs the Processing provider in qgis_process, without a display.

QGIS_PROCESS names the command of another QGIS than the system's, and PLANARFLOW another tool.
"""

import json
import os
import re
import shlex
import shutil
import sqlite3
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
TOOL = os.environ.get("PLANARFLOW", ROOT / "build/release/bin/planarflow")
# Debian 12's wrapper script adds an option that its own program refuses.
SYSTEM_QGIS = shutil.which("qgis_process.bin") or "qgis_process"
PROGRAM, *OPTIONS = shlex.split(os.environ.get("QGIS_PROCESS", SYSTEM_QGIS))
TOWN = {"FILE": ROOT / "samples/town.osm", "FROM": "place:Riverside", "TO": "place:Highfield"}


@pytest.fixture(scope="session")
def qgis(tmp_path_factory):
    environment = {
        "HOME": str(tmp_path_factory.mktemp("home")),
        "PATH": os.defpath,  # QGIS needs the system's Python.
        "PLANARFLOW": str(TOOL),
        "QGIS_PLUGINPATH": str(ROOT / "tools/qgis"),
        "QT_QPA_PLATFORM": "offscreen",
    }

    def run(arguments, settings=()):
        command = [shutil.which(PROGRAM), *OPTIONS, *arguments]
        variables = environment | dict(settings)
        return subprocess.run(command, env=variables, capture_output=True, text=True, check=False)

    def run_algorithm(name, settings=(), **values):
        parameters = [f"{key}={value}" for key, value in values.items()]
        return run(["run", f"planarflow:{name}", "--json", "--", *parameters], settings)

    assert run(["plugins", "enable", "planarflow_qgis"]).returncode == 0
    return run_algorithm


def results(outcome):
    assert outcome.returncode == 0, outcome.stderr
    return json.loads(outcome.stdout)["results"]


def column(file, name):
    return [row[0] for row in sqlite3.connect(file).execute(f'SELECT "{name}" FROM "{file.stem}"')]


def test_capacity_gives_styled_layers(qgis, tmp_path):
    cut, flow = tmp_path / "cut.gpkg", tmp_path / "flow.gpkg"
    assert results(qgis("solve", **TOWN, CUT=cut, FLOW=flow))["VALUE"] == 3100
    assert sorted(column(cut, "name")) == ["Mill Bridge", "Old Bridge", "Station Bridge"]
    assert "Bottleneck" in cut.with_suffix(".qml").read_text()
    assert "More than half full" in flow.with_suffix(".qml").read_text()
    every_label = 'displayAll="1"|overlapHandling="AllowOverlapIfRequired"'
    assert re.search(every_label, cut.with_suffix(".qml").read_text())


def test_the_tool_gets_the_users_settings_and_not_those_of_qgis(qgis, tmp_path):
    libraries = "GDAL_DRIVER_PATH GDAL_DATA GEOTIFF_CSV PROJ_AUX_DB LD_LIBRARY_PATH PYTHONPATH"
    of_qgis = dict.fromkeys(libraries.split(), str(tmp_path / "qgis"))
    of_qgis |= {"OGR_SQLITE_JOURNAL": "WAL", "CPL_DEBUG": "OFF", "PROJ_NETWORK": "OFF"}
    of_user = {"PGSERVICE": "roads", "no_proxy": "localhost", "AWS_PROFILE": "maps"}
    of_user |= {"GDAL_HTTP_TIMEOUT": "9", "LC_TIME": "C", "TMPDIR": str(tmp_path)}
    recorder, record = tmp_path / "recorder", tmp_path / "record"
    recorder.write_text(f'#!/bin/sh\nenv > "{record}"\nexec "{TOOL}" "$@"\n')
    recorder.chmod(0o755)
    outcome = qgis("solve", of_qgis | of_user | {"PLANARFLOW": str(recorder)}, **TOWN)
    assert results(outcome)["VALUE"] == 3100
    received = dict(line.split("=", 1) for line in record.read_text().splitlines())
    assert of_user.items() <= received.items()
    assert not received.keys() & {*of_qgis, "PROJ_DATA", "QGIS_PLUGINPATH"}


def test_layers_serve_as_network_and_terminals(qgis, tmp_path):
    roads, areas = tmp_path / "roads.gpkg", tmp_path / "result.gpkg"
    subprocess.run([TOOL, "convert", TOWN["FILE"], "-o", roads], check=True)
    question = ["--from", TOWN["FROM"], "--to", TOWN["TO"]]
    subprocess.run([TOOL, "solve", TOWN["FILE"], *question, "-o", areas], check=True)
    outcome = qgis(
        "solve",
        INPUT=roads,
        FROM_LAYER=f"{areas}|layername=terminals|subset=role LIKE 'source'",
        TO_LAYER=f"{areas}|layername=terminals|subset=role LIKE 'sink'",
        OPTIONS="--close 'road:Old Bridge'",
    )
    assert results(outcome)["VALUE"] == 2500


def test_critical_roads_are_ranked(qgis, tmp_path):
    results(qgis("critical", **TOWN, CRITICAL=tmp_path / "critical.gpkg"))
    assert column(tmp_path / "critical.gpkg", "loss")[0] == 1500


def test_crossings_are_those_of_the_tool(qgis, tmp_path):
    results(qgis("info", FILE=TOWN["FILE"], CROSSINGS=tmp_path / "crossings.gpkg"))
    report = json.loads(subprocess.check_output([TOOL, "info", TOWN["FILE"], "--json"]))
    assert len(column(tmp_path / "crossings.gpkg", "kind")) == report["network"]["crossings"] > 0


def test_an_evacuation_takes_people_and_shelters_as_layers(qgis, tmp_path):
    def points(name, field, rows):
        features = [
            {
                "type": "Feature",
                "properties": {field: count},
                "geometry": {"type": "Point", "coordinates": place},
            }
            for place, count in rows
        ]
        (tmp_path / name).write_text(
            json.dumps({"type": "FeatureCollection", "features": features})
        )
        return tmp_path / name

    pockets, stranded = tmp_path / "pockets.gpkg", tmp_path / "stranded.gpkg"
    outcome = qgis(
        "evacuate",
        FILE=TOWN["FILE"],
        POPULATION=points("people.geojson", "souls", [([8.993, 52.001], 1000)]),
        POPULATION_FIELD="souls",
        PEOPLE_PER_VEHICLE=2,
        TO_LAYER=points("shelters.geojson", "spaces", [([9.01, 52.01], 300)]),
        ROOM_FIELD="spaces",
        POCKETS=pockets,
        STRANDED=stranded,
    )
    numbers = results(outcome)
    assert (numbers["ALL_VEHICLES"], numbers["STRANDED_VEHICLES"]) == (500, 200)
    assert 0 < numbers["AT_LEAST"] <= numbers["AT_MOST"] <= numbers["AT_LEAST"] + 1
    assert column(stranded, "reason") == ["no_room"]
    assert "Worst pocket" in pockets.with_suffix(".qml").read_text()


def test_exits_are_those_of_the_tool(qgis, tmp_path):
    numbers = results(qgis("exits", FILE=TOWN["FILE"], VEHICLES=900, AREAS=tmp_path / "areas.gpkg"))
    command = [TOOL, "exits", TOWN["FILE"], "--vehicles", "900", "--json"]
    report = json.loads(subprocess.check_output(command))
    assert numbers["NODES_WITH_ONE_EXIT"] == report["nodes_with_one_exit"] > 0
    assert column(tmp_path / "areas.gpkg", "nodes") == [area["nodes"] for area in report["areas"]]


def test_the_tools_error_reaches_the_user(qgis):
    outcome = qgis("solve", **TOWN | {"TO": "place:Hihgfield"})
    assert outcome.returncode != 0
    assert "Highfield" in outcome.stdout + outcome.stderr


def test_turn_rules_hold_unless_ignored_or_left_behind(qgis, tmp_path):
    question = {
        "FILE": ROOT / "tests/importers/formats/town-v2.pfn",
        "FROM": "side:west",
        "TO": "side:east",
    }
    obeyed = results(qgis("solve", **question))
    assert (obeyed["VALUE"], obeyed["VALUE_WITHOUT_TURNS"]) == (1600, 2700)
    assert results(qgis("solve", **question, IGNORE_TURNS="true"))["VALUE"] == 2700
    roads = tmp_path / "roads.gpkg"
    subprocess.run([TOOL, "convert", question["FILE"], "-o", roads], check=True)
    outcome = qgis("solve", INPUT=f"{roads}|layername=edges", FROM="side:west", TO="side:east")
    assert "give it as a file" in outcome.stdout


def test_the_options_of_the_registry_are_parameters(qgis, tmp_path):
    routes = tmp_path / "routes.gpkg"
    options = {"CLOSE": "Old Bridge", "ROUTES_OPTION": "true", "CUT_OPTION": "sink", "THREADS": 1}
    assert results(qgis("solve", **TOWN, **options, ROUTES=routes))["VALUE"] == 2500
    assert sum(column(routes, "flow")) == 2500


def test_the_lane_range_gives_numbers(qgis):
    assert results(qgis("solve", **TOWN))["ONE_LANE_MORE"] is None
    numbers = results(qgis("solve", **TOWN, LANE_RANGE="yes"))
    command = [TOOL, "solve", TOWN["FILE"], "--from", TOWN["FROM"], "--to", TOWN["TO"]]
    report = json.loads(subprocess.check_output([*command, "--lane-range=yes", "--json"]))
    assert numbers["ONE_LANE_FEWER"] == report["lane_range"]["one_fewer"] < numbers["VALUE"]
    assert numbers["ONE_LANE_MORE"] == report["lane_range"]["one_more"] > numbers["VALUE"]


def test_a_trip_table_gives_a_multiplier_and_loads(qgis, tmp_path):
    study = {
        "FILE": TOWN["FILE"],
        "TRIPS": ROOT / "samples/trips.csv",
        "ZONES": ROOT / "samples/zones.csv",
    }
    found = results(qgis("reserve", **study, BOTTLENECKS=tmp_path / "worst.gpkg"))
    assert found["MULTIPLIER_AT_MOST"] == pytest.approx(3100 / 2550)
    assert "Old Bridge" in column(tmp_path / "worst.gpkg", "name")
    results(qgis("assign", **study, ASSIGNMENT=tmp_path / "flows.gpkg"))
    assert max(column(tmp_path / "flows.gpkg", "saturation")) > 1


def test_closures_and_projects_give_their_numbers(qgis, tmp_path):
    assert results(qgis("critical", **TOWN, TOGETHER_OPTION=2))["TOGETHER_VALUE"] == 600
    offer = {"PROJECTS_OPTION": ROOT / "samples/projects.csv", "BUDGET": 10}
    found = results(qgis("upgrade", **TOWN, **offer, PROJECTS=tmp_path / "projects.gpkg"))
    assert (found["BEFORE"], found["AFTER"], found["COST"]) == (3100, 5500, 10)
    assert "Willow Bridge" in column(tmp_path / "projects.gpkg", "project")
