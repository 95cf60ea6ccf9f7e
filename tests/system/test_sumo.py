"""SUMO runs the scenarios that we write, and its queue model agrees with ours."""

import subprocess
from xml.etree import ElementTree

import pytest

ZONE = ["--from", "Riverside", "--to", "Highfield", "--vehicles", "2000"]


def arrivals_in_sumo(folder):
    """The sorted minutes at which its vehicles arrive."""
    subprocess.run(["sumo", "-c", "case.sumocfg"], cwd=folder, check=True, capture_output=True)
    trips = ElementTree.parse(folder / "case.trips.xml").findall("tripinfo")
    return sorted(float(trip.get("arrival")) / 60 for trip in trips)


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--depart", "rayleigh:20", "--contraflow", "Mill Bridge"],
        ["--close", "Mill Bridge", "--profile", "car-evacuation"],
        ["--depart", "40", "--close", "Mill Bridge@5", "--close", "Station Bridge@5"],
    ],
)
def test_nine_tenths_take_about_as_long(tool, town, options):
    ours = tool.json("simulate", town, *ZONE, "--informed", "0", *options, "-o", "case.sumocfg")
    arrivals = arrivals_in_sumo(tool.folder)
    assert len(arrivals) == 2000
    assert ours["minutes_90"] == pytest.approx(arrivals[1799], rel=0.2)
