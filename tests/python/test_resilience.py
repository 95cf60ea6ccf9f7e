"""Closures together, and projects from files and from memory."""

from pathlib import Path

import geopandas
import pandas
import planarflow
import pytest
import shapely

SAMPLES = Path(__file__).parents[2] / "samples"


@pytest.fixture(scope="module")
def alderford():
    return planarflow.read(SAMPLES / "town.osm")


def test_the_worst_closures_come_as_a_curve_and_a_layer(alderford):
    ranking = alderford.critical("Riverside", "Highfield", together=2, among="bridges")
    assert ranking.report["together"]["value"] == 600
    assert list(ranking.together.query("is_last").name) == ["Station Bridge", "Mill Bridge"]
    assert ranking.answer.value == 3100


def test_projects_may_be_a_file_or_a_frame(alderford):
    for projects in (SAMPLES / "projects.csv", pandas.read_csv(SAMPLES / "projects.csv")):
        result = alderford.upgrade("Riverside", "Highfield", projects=projects, budget=10)
        assert (result.before, result.after, result.cost, result.proved) == (3100, 5500, 10, True)
        assert list(result.frontier.cost) == [0, 3, 8, 10]
        assert set(result.projects.query("chosen")["project"]) == set(result.chosen)


def test_a_line_in_another_crs_joins_the_network(alderford):
    line = shapely.LineString([(8.99721, 51.99729), (9.00339, 51.99693)])
    row = {"project": ["Willow Bridge"], "cost": [9], "capacity": [1000]}
    drawn = geopandas.GeoDataFrame(row, geometry=[line], crs=4326).to_crs(25832)
    result = alderford.upgrade(
        trips=SAMPLES / "trips.csv", zones=SAMPLES / "zones.csv", projects=drawn, budget=9, snap=3
    )
    assert result.chosen == ["Willow Bridge"]
    assert result.after.at_least > result.before.at_most
