"""The Python API gives what the command line gives."""

import html
import itertools
import os
import pickle
import shutil
import warnings
from decimal import Decimal

import geopandas
import numpy
import planarflow
import pytest
import shapely

ENDS = ("place:Riverside", "place:Highfield")


@pytest.fixture(scope="module")
def network(town):
    return planarflow.read(town)


def test_the_report_is_that_of_the_command(network, tool, town):
    answer = network.solve(*ENDS, close="road:Old Bridge", demand=5000)
    options = ["--from", ENDS[0], "--to", ENDS[1], "--close", "road:Old Bridge", "--demand", "5000"]
    expected = tool.json("solve", town, *options)
    assert answer.report | {"seconds": 0} == expected | {"seconds": 0}
    ranged = network.solve(*ENDS, close="road:Old Bridge", demand=5000, lane_range=True)
    assert str(ranged) == tool.run("solve", town, *options).stdout.rstrip()
    assert (answer.value, answer.value_before, answer.hours, answer.unit) == (
        2500,
        3100,
        2,
        "veh/h",
    )
    assert list(answer.changes.name) == ["Old Bridge"]


def cells(column):
    return list(column.astype(object).fillna(""))


def test_frames_equal_the_written_layers(network, tmp_path):
    answer = network.solve(*ENDS, routes=True)
    ranking, overview = network.critical(*ENDS), network.info()
    for result, names in (
        (answer, ["flow", "cut", "terminals", "routes"]),
        (ranking, ["critical", "widen"]),
        (overview, ["crossings", "crossing_edges", "faces", "assumed"]),
    ):
        (file,) = result.write_layers(tmp_path / f"{names[0]}.gpkg")
        for name in names:
            ours, written = getattr(result, name), geopandas.read_file(file, layer=name)
            assert len(ours) > 0 and ours.crs == written.crs
            assert ours.geometry.geom_equals_exact(written.geometry, 0).all()
            for column in ours.columns.drop("geometry"):
                assert cells(ours[column]) == cells(written[column])
    assert answer.cut.capacity.sum() == answer.routes.flow.sum() == ranking.answer.value == 3100


def test_geometries_select_like_text_in_any_crs(network):
    box = network.solve(*ENDS).terminals.query("role == 'source'").total_bounds
    expected = network.solve("bbox:" + ",".join(map(str, box)), ENDS[1])
    area = shapely.box(*box).buffer(1e-7, join_style="mitre")
    projected = geopandas.GeoSeries([area], crs=network.crs).to_crs(25832)
    for terminal in (area, [area], projected, projected.to_frame("geometry")):
        assert list(network.solve(terminal, ENDS[1]).terminals.id) == list(expected.terminals.id)


def test_limits_and_changes(network):
    limited = planarflow.Limited(ENDS[0], 1200.5)
    assert network.solve(limited, ENDS[1]).value == Decimal("1200.5")
    assert network.solve(*ENDS, set={"road:Old Bridge": 100}).value == 2600
    assert network.solve(*ENDS, junctions={5: 0}).value == 1600
    bridge = network.solve(*ENDS).cut.query("name == 'Old Bridge'").geometry.iloc[0]
    assert network.solve(*ENDS, close=bridge.centroid.buffer(1e-5)).value == 2500


@pytest.mark.parametrize(
    ("arguments", "options", "kind", "words"),
    [
        (("place:Riversid", ENDS[1]), {}, planarflow.Error, "Riverside"),
        (([], ENDS[1]), {}, planarflow.Error, "empty"),
        ((shapely.LineString([(9, 52), (9, 53)]), ENDS[1]), {}, planarflow.Error, "Buffer"),
        ((numpy.array([True, False]), ENDS[1]), {}, TypeError, "flatnonzero"),
        (((9, 52), ENDS[1]), {}, TypeError, "tuple"),
        ((shapely.Polygon(), ENDS[1]), {}, planarflow.Error, "empty"),
        ((planarflow.Limited(ENDS[0] + "@1", 5), ENDS[1]), {}, planarflow.Error, "two limits"),
        (ENDS, {"close": numpy.array([1, 2])}, TypeError, "edge:ID"),
        (ENDS, {"closed": "edge:1"}, TypeError, "closed"),
        (ENDS, {"set": {"edge:1": -5}}, planarflow.Error, "0 or more"),
        (ENDS, {"solver": "hassin"}, planarflow.Error, "crossings"),
    ],
)
def test_mistakes_are_named(network, arguments, options, kind, words):
    with pytest.raises(kind, match=words):
        network.solve(*arguments, **options)


def test_errors_and_networks_survive_a_pickle(network):
    with pytest.raises(planarflow.Error) as caught:
        network.solve(*ENDS, solver="hassin")
    assert pickle.loads(pickle.dumps(caught.value)).fault == "not_applicable"
    assert str(pickle.loads(pickle.dumps(network)).solve(*ENDS)) == str(network.solve(*ENDS))


def test_an_evacuation_has_a_lane_range_on_request(network):
    result = network.evacuate(*ENDS, vehicles=3000, lane_range=True)
    assert result.report["lane_range"]["one_fewer"]["at_least"] > result.clearance.at_most
    assert "lane_range" not in network.evacuate(*ENDS, vehicles=3000).report


def test_lane_ranges_joint_widening_and_titles(network, tmp_path):
    answer = network.solve(*ENDS, lane_range=True)
    wider = network.solve(*ENDS, set={"Old Bridge": 1200})
    assert answer.report["lane_range"]["one_more"] >= wider.value > answer.value
    answer.write_map(tmp_path / "a.svg", title="Plan B")
    assert "<title>Plan B</title>" in (tmp_path / "a.svg").read_text()
    chain = planarflow.from_arrays(source=[0, 1, 2], target=[1, 2, 3], capacity=[4, 4, 9])
    assert list(chain.critical(0, 3).widen_together.gain) == [5, 5]


def test_a_notebook_gets_the_map_page(network, tmp_path):
    answer = network.solve(*ENDS)
    answer.write_map(tmp_path / "map.html")
    assert html.unescape(answer._repr_html_().split('"')[1]) == (tmp_path / "map.html").read_text()
    with pytest.raises(planarflow.Error, match="overwrite"):
        answer.write_map(tmp_path / "map.html")


def test_matrix_and_sweep_go_on_past_a_bad_row(network):
    rows = list(network.matrix({"R": ENDS[0], "H": ENDS[1], "X": "node:nowhere"}))
    assert rows[0] == ("R", "H", 3100, None)
    assert [row.error is None for row in rows] == [True, False, True, False, False, False]
    scenarios = {
        "bad": {"close": "road:Nowhere"},
        "empty": {"close": shapely.Point()},
        "flood": {"close": "road:Old Bridge"},
    }
    bad, empty, flood = network.sweep(*ENDS, scenarios)
    assert "Nowhere" in bad.error and "empty" in empty.error and flood == ("flood", 2500, None)


@pytest.mark.parametrize("turns", ["obey", "ignore"])
def test_a_sweep_gives_the_values_and_errors_of_solve(network, turns):
    roads = [f"edge:{edge}" for edge in dict.fromkeys(network.edge_ids)]
    floods = [shapely.Point(8.98 + step / 200, 52).buffer(0.001) for step in range(9)]
    scenarios = [
        *({"close": where} for where in [*roads, *floods, roads[:5], roads[::7]]),
        *({"set": {"road:Old Bridge": amount}} for amount in (100, Decimal("0.25"), 9000)),
        {"set": {"road:Old Bridge": 100}, "close": "road:Old Bridge"},
        {"set": {f"node:{network.node_ids[0]}": 10}},
        {"contraflow": "road:Old Bridge"},
        {"close": "edge:none"},
        {"close": shapely.box(0, 0, 1, 1)},
        {},
    ]

    def solved(changes):
        try:
            with warnings.catch_warnings(action="ignore"):
                return network.solve(*ENDS, turns=turns, **changes).value, None
        except planarflow.Error as error:
            return None, str(error)

    rows = [row[1:] for row in network.sweep(*ENDS, scenarios, turns=turns)]
    assert rows == [solved(changes) for changes in scenarios]
    assert len({value for value, _ in rows}) > 5


def test_a_bad_terminal_is_the_error_of_each_scenario(network):
    for terminal in ("node:nowhere", "circle:1"):
        with pytest.raises(planarflow.Error) as raised:
            network.solve(terminal, ENDS[1])
        rows = network.sweep(terminal, ENDS[1], [{}, {"close": "road:Old Bridge"}])
        assert [row.error for row in rows] == [str(raised.value)] * 2


def test_geometries_in_a_matrix_give_what_they_give_alone(network):
    shapes = [shapely.Point(8.98, 52), shapely.Point(9.02, 52), shapely.box(8.999, 51, 9.004, 53)]
    zones = geopandas.GeoSeries(shapes, crs=4326)
    with warnings.catch_warnings(action="ignore"):
        expected = [network.solve(*ends).value for ends in itertools.permutations(shapes, 2)]
    assert len(set(expected)) > 1
    assert [row.value for row in network.matrix(zones.to_crs(25832))] == expected
    assert [
        row.value for row in network.matrix(pairs=itertools.permutations(shapes, 2))
    ] == expected
    assert "no zone 4" in next(network.matrix(zones, [(0, 4)])).error


def test_a_files_name_need_not_be_utf8(town, tmp_path):
    copy = shutil.copy(town, tmp_path / os.fsdecode(b"t\xe9.osm"))
    network = pickle.loads(pickle.dumps(planarflow.read(copy)))
    assert network.convert(copy.with_suffix(".pfn")) == [str(copy.with_suffix(".pfn"))]
    assert "nodes" in repr(network) and network.info().report["network"]["edges"] > 0


def test_embeddings_obey_eulers_formula(network):
    assert not network.embedding().is_plane
    part = network.embedding("planar_part")
    assert part.is_plane and network.embedding("planarization").is_plane
    assert (part.left_faces < 0).sum() == 2 * len(network.info().crossing_edges)


def test_every_general_solver_reports_its_counters(network):
    assert {"auto", "dinic"} <= {solver["name"] for solver in planarflow.solvers()}
    assert network.solve(*ENDS, solver="dinic").stats["phases"] > 0


def test_turn_rules_hold_unless_ignored(root):
    network = planarflow.read(root / "tests/importers/formats/town-v2.pfn")
    sides = ("side:west", "side:east")
    answer = network.solve(*sides)
    assert (answer.value, answer.value_without_turns, answer.verified) == (1600, 2700, True)
    assert pickle.loads(pickle.dumps(network)).solve(*sides).value == 1600
    for turns, value in (("obey", 1600), ("ignore", 2700)):
        assert network.critical(*sides, turns=turns).answer.value == value
        assert next(network.matrix(pairs=[sides], turns=turns)).value == value
        assert next(network.sweep(*sides, [{}], turns=turns)).value == value
    with pytest.warns(planarflow.DataWarning, match="cannot obey turn rules"):
        network.matrix(pairs=[sides], solver="k-crossing")
    with pytest.raises(ValueError, match="'obey' or 'ignore'"):
        network.solve(*sides, turns="no")


def test_contraflow_widens_two_way_bridges(network):
    assert network.solve(*ENDS, contraflow="road:Old Bridge").value == 3500  # Its street binds.
    assert next(network.sweep(*ENDS, [{"contraflow": "all"}])).value == 6200


def test_the_bounds_are_those_of_the_command(network, tool, town):
    ends = ("side:south", "side:north")
    expected = tool.json("solve", town, "--from", ends[0], "--to", ends[1], "--bounds")["bounds"]
    assert network.solve(*ends, bounds=True).report["bounds"] == expected
    assert "bounds" not in network.solve(*ends).report
