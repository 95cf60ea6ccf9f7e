"""A matrix with changes, between neighbours and as a square, and names without their form."""

from decimal import Decimal

import pandas
import planarflow
import pytest

ZONES = {"R": "Riverside", "H": "Highfield"}


@pytest.fixture(scope="module")
def network(town):
    return planarflow.read(town)


@pytest.fixture(scope="module")
def street():
    return planarflow.from_arrays([0, 1], [1, 2], [5, 3], [2, 4])


@pytest.mark.parametrize(
    "changes",
    [
        {"close": "Old Bridge"},
        {"set": {"Old Bridge": 2.125}},
        {"contraflow": "all"},
        {"junctions": {5: 100}},
    ],
)
def test_changes_give_what_solve_gives(network, changes):
    expected = network.solve(*ZONES.values(), **changes).value
    assert expected != 3100
    assert next(network.matrix(ZONES, **changes)).value == expected


def test_three_decimals_are_no_question(network):
    assert network.solve("Riverside", f"Highfield@{2.125}").value == Decimal("2.125")
    limited = [
        ("Riverside", "Highfield@2.125"),
        ("Riverside", planarflow.Limited("Highfield", 2.125)),
    ]
    assert [row.value for row in network.matrix(pairs=limited)] == [Decimal("2.125")] * 2
    assert planarflow.from_dataframe(
        pandas.DataFrame({"source": [0], "target": [1]}), capacity=2.125
    ).solve(0, 1).value == Decimal("2.125")


def test_neighbours_get_a_value_and_one_warning(street):
    with pytest.warns(planarflow.DataWarning, match="W to E, .* share nodes") as caught:
        rows = list(street.matrix({"W": [0, 1], "E": [1, 2]}))
    assert rows == [("W", "E", 3, None), ("E", "W", 2, None)] and len(caught) == 1


def test_the_first_points_that_miss_the_network_get_a_warning(network):
    pairs = [(f"9.0{10 + row // 2},52.1", "Riverside") for row in range(26)]
    with pytest.warns(planarflow.DataWarning) as caught:
        assert not any(row.error for row in network.matrix(pairs=pairs))
    assert ["m away" in str(one.message) for one in caught] == 10 * [True] + [False]


def test_a_square_keeps_its_failures(street):
    with pytest.warns(planarflow.DataWarning, match="4 of the pairs failed"):
        square = street.matrix({"W": 0, "X": 9, "E": 2}, square=True)
    assert list(square.index) == list(square.columns) == ["W", "X", "E"]
    assert square.fillna(-1).to_numpy().tolist() == [[-1, -1, 3], [-1, -1, -1], [2, -1, -1]]
    assert "no node '9'" in square.attrs["failed"][0].error
    assert street.matrix({"W": 0, "E": 2}, square=True, set={"edge:1": 0.5}).loc["W", "E"] == 0.5
    with pytest.raises(planarflow.Error, match="Leave out the pairs"):
        street.matrix(pairs=[(0, 2)], square=True)


def test_a_change_that_finds_nothing_is_an_error(network):
    with pytest.raises(planarflow.Error, match="no road named"):
        list(network.matrix(ZONES, close="Nowhere"))
