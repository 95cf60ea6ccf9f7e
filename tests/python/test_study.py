"""Departures, hazards, simulations and tables of scenarios."""

import math

import pandas
import planarflow
import pytest


@pytest.fixture(scope="module")
def network(town):
    return planarflow.read(town)


@pytest.fixture(scope="module")
def study(root):
    return {
        "from_": "Riverside",
        "to": "Highfield",
        "population": root / "samples/people.csv",
        "people_per_vehicle": 2,
        "depart": root / "samples/departures.csv",
        "hazard": root / "samples/fire-in-gale.geojson",
    }


def flags(options):
    return [
        word
        for key, value in options.items()
        for word in (f"--{key.rstrip('_').replace('_', '-')}", str(value))
    ]


def test_an_evacuation_tells_who_is_caught(network, study, tool, town):
    result = network.evacuate(**study)
    expected = tool.json("evacuate", town, *flags(study))
    assert result.spare._asdict() == expected["spare"]
    assert result.spare.at_most < 0 < result.caught.at_least
    assert result.caught_places.vehicles.sum() == pytest.approx(float(result.caught.at_most))
    assert list(result.zones.name) == list(result.routes.zone.unique()) == ["Riverside"]


def test_orders_and_departures_take_numbers(network):
    options = {"from_": "Riverside", "to": "Highfield", "vehicles": 10, "depart": 30}
    early = network.evacuate(**options)
    late = network.evacuate(**options, order={"Riverside": 45})
    assert late.clearance.at_least == pytest.approx(early.clearance.at_least + 45, abs=1)
    assert late.spare is None


def test_a_simulation_is_that_of_the_command(network, study, tool, town):
    result = network.simulate(**study, runs=2, seed=5)
    expected = tool.json("simulate", town, *flags(study), "--runs", "2", "--seed", "5")
    assert (result.minutes, result.caught) == (expected["minutes"], expected["caught"])
    assert list(result.runs.seed) == [5, 6]
    assert result.not_safe.vehicles.sum() == result.caught >= result.best_case.caught.at_least
    assert result.exit_use.vehicles.sum() == result.safe
    assert len(result.queues) > 0 < len(result.traffic)
    result.write_sumo(tool.folder / "case.sumocfg")
    assert (tool.folder / "case.net.xml").exists()


def test_scenarios_come_as_a_file_a_frame_or_keywords(network, study, root):
    from_file = network.scenarios(root / "samples/scenarios.csv", **study)
    assert list(from_file.caught_at_most > 0) == [False, False, True, False]
    cases = {"Gale, contraflow": {"contraflow": ["South Road", "Meadow Road"]}, "Gale": {}}
    for scenarios in (cases, pandas.DataFrame(list(cases.values()), index=list(cases))):
        table = network.scenarios(scenarios, **study)
        assert table.spare_at_least.equals(from_file.spare_at_least[list(cases)])


def test_a_scenario_that_fails_keeps_its_row(network):
    table = network.scenarios([{"depart": 5}, {"close": "Nowhere"}], from_="Riverside", vehicles=9)
    assert math.isinf(table.spare_at_least.iloc[0])
    assert "Nowhere" in table.error.iloc[1]
