"""Frames, graphs and arrays, against NetworkX and against the same data in files."""

import random
from decimal import Decimal

import geopandas
import networkx
import numpy
import osmnx
import pandas
import planarflow
import pytest
import shapely

pytestmark = pytest.mark.filterwarnings("ignore::planarflow.DataWarning")


@pytest.mark.parametrize("directed", [True, False])
def test_graphs_and_arrays_agree_with_networkx(directed):
    for seed in range(30):
        dice = random.Random(seed)
        graph = networkx.gnm_random_graph(12, 40, seed, directed)
        graph.add_edge(0, 11)
        for _, _, data in graph.edges(data=True):
            data["capacity"] = dice.randrange(10**15)
        expected = networkx.maximum_flow_value(graph, 0, 11)
        assert planarflow.from_networkx(graph).solve(0, 11).value == expected

        source, target, capacity = numpy.array(list(graph.edges(data="capacity"))).T
        network = planarflow.from_arrays(source, target, capacity, None if directed else capacity)
        answer = network.solve(0, 11)
        sent = numpy.zeros(12, int)
        numpy.add.at(sent, source, answer.edge_flows)
        numpy.subtract.at(sent, target, answer.edge_flows)
        assert list(sent) == [expected, *[0] * 10, -expected]
        assert capacity[answer.cut_edges].sum() == expected


def test_frames_may_hold_tags_in_a_mapping_and_rows_may_be_directed():
    line = [shapely.LineString([(0, 0), (9, 0)])]
    tags = {"highway": "trunk", "name": "St John's (A)", "oneway": "-1"}
    for cell in (tags, list(tags.items())):
        network = planarflow.from_dataframe(geopandas.GeoDataFrame({"tags": [cell]}, geometry=line))
        assert (network.solve(1, 2).value, network.solve(2, 1).value) == (0, 2000)
    plain = geopandas.GeoDataFrame({"capacity": [7]}, geometry=line)
    assert planarflow.from_dataframe(plain).solve(2, 1).value == 7
    assert planarflow.from_dataframe(plain, directed=True).solve(2, 1).value == 0


def test_parallel_edges_add_up_and_any_label_is_an_id():
    graph = networkx.MultiDiGraph()
    graph.add_weighted_edges_from([("a", (0, 1), 0.1), ("a", (0, 1), 0.2)], weight="lanes_open")
    network = planarflow.from_networkx(graph, capacity="lanes_open")
    answer = network.solve("node:a", "node:(0, 1)")
    assert answer.value == Decimal("0.3")
    assert list(answer.cut.geometry) == [None, None] and answer._repr_html_() is None


def test_osmnx_graphs_and_frames_read_like_their_files(town, tmp_path):
    graph = osmnx.graph_from_xml(town, simplify=False, retain_all=True)
    graph.remove_edges_from([e for e in graph.edges if "highway" not in graph.edges[e]])
    osmnx.save_graphml(graph, tmp_path / "town.graphml")
    networks = [
        planarflow.read(tmp_path / "town.graphml"),
        planarflow.from_networkx(graph),
        planarflow.from_dataframe(osmnx.graph_to_gdfs(graph, nodes=False)),
    ]
    values = {network.solve("side:west,0.3", "side:east,0.3").value for network in networks}
    assert len(values) == 1 and values.pop() > 0
    assert networks[1].crs == networks[2].crs == "EPSG:4326"


@pytest.mark.parametrize(
    ("along", "against", "expected"),
    [
        ({"capacity": 100}, {"capacity": 10}, (100, 10)),
        (*[{"highway": "primary", "lanes:forward": "2", "lanes:backward": "1"}] * 2, (3000, 1500)),
    ],
)
def test_each_direction_of_an_osmnx_street_counts_once(along, against, expected):
    graph = networkx.MultiDiGraph(crs="EPSG:3857")
    graph.add_nodes_from([(1, {"x": 0, "y": 0}), (2, {"x": 100, "y": 0})])
    graph.add_edge(1, 2, osmid=7, oneway=False, reversed=False, **along)
    graph.add_edge(2, 1, osmid=7, oneway=False, reversed=True, **against)
    lines = osmnx.graph_to_gdfs(graph, nodes=False)
    west, east = shapely.Point(0, 0), shapely.Point(100, 0)
    for network, ends in (
        (planarflow.from_networkx(graph), (1, 2)),
        (planarflow.from_dataframe(networkx.to_pandas_edgelist(graph)), (1, 2)),
        (planarflow.from_dataframe(lines), (west, east)),
        (planarflow.from_dataframe(lines.iloc[::-1].reset_index(drop=True)), (west, east)),
    ):
        assert (network.solve(*ends).value, network.solve(*ends[::-1]).value) == expected


@pytest.mark.parametrize("collection", [list, tuple, set, numpy.array])
def test_merged_tags_count_as_their_least(collection):
    frame = table(None).drop(columns="capacity")
    frame["highway"] = pandas.Series({7: collection(["primary", "residential"])})
    assert planarflow.from_dataframe(frame).solve(1, 2).value == 600


def test_options_apply_to_frames_and_graphs():
    network = planarflow.from_dataframe(table(1.125), decimal_mark="comma")
    assert network.solve(1, 2).value == Decimal("1.125")
    graph = networkx.DiGraph([(1, 2, {"capacity": 5, "back": 2, "oneway": True})])
    with pytest.raises(planarflow.Error, match="direction= does not apply"):
        planarflow.from_networkx(graph, direction="oneway")
    with pytest.warns(planarflow.DataWarning, match="undirected graph"):
        planarflow.from_networkx(graph.to_undirected())
    del graph.edges[1, 2]["oneway"]
    assert planarflow.from_networkx(graph, reverse_capacity="back").solve(2, 1).value == 2


def test_lines_join_at_shared_vertices_and_keep_their_index():
    lines = [shapely.LineString(points) for points in ([(0, 0), (5, 0), (9, 0)], [(5, 0), (5, 4)])]
    data = {"cap": numpy.array([7, 0.1], "float32"), "name": ["=Main", None]}
    frame = geopandas.GeoDataFrame(data, ["p", "q"], geometry=lines, crs=25832)
    network = planarflow.from_dataframe(frame.rename_geometry("shape_"), capacity="cap")
    answer = network.solve(shapely.Point(0, 0), shapely.Point(5, 4))
    assert answer.value == Decimal("0.1")
    assert list(answer.cut.id) == ["q"] and answer.cut.crs == frame.crs
    assert answer.flow.name[0] == "=Main"


def test_positions_reach_the_planar_solvers():
    points = [(0, 0), (1, 1), (2, 0)]
    network = planarflow.from_arrays([0, 1, 0], [1, 2, 2], [9, 4, numpy.inf], positions=points)
    assert network.solve("point:0,0", 1, solver="hassin").value == 9
    with pytest.raises(planarflow.Error, match="unbounded"):
        network.solve(0, 2)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: planarflow.from_arrays([0], [1], [numpy.nan]), "NaN"),
        (lambda: planarflow.from_arrays([0, 1], [1], 5), "same length"),
        (lambda: planarflow.from_arrays([0], [-1], 5, positions=[(0, 0)]), "only the nodes"),
        (lambda: planarflow.from_networkx(networkx.path_graph(2)), "no field gives a capacity"),
        (lambda: planarflow.from_networkx(networkx.Graph([(1, "1")])), "look alike"),
        (lambda: planarflow.from_dataframe(pandas.DataFrame({"a": [1]})), "source and target"),
        (lambda: planarflow.from_dataframe(table("1,200")), "row 7: the capacity '1,200' is ambig"),
        (lambda: planarflow.from_dataframe(table(None)), "row 7: the capacity is blank"),
    ],
)
def test_bad_data_is_named(make, words):
    with pytest.raises(planarflow.Error, match=words):
        make()


def table(capacity):
    return pandas.DataFrame({"source": [1], "target": [2], "capacity": [capacity]}, [7])


def test_findings_are_warnings_at_the_callers_line():
    lines = [shapely.LineString([(0, 0), (1, 0)]), None]
    with pytest.warns(planarflow.DataWarning, match="no line") as caught:
        planarflow.from_dataframe(geopandas.GeoDataFrame(geometry=lines), capacity=1)
    assert caught[0].filename == __file__
