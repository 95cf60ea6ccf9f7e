"""Dask, on worker processes on loopback."""

import itertools
import os
import signal

import distributed
import planarflow
import pytest


@pytest.fixture(scope="module")
def network(town):
    return planarflow.read(town)


@pytest.fixture
def client():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client


def collect_and_kill(rows, client, victims):
    """Ends worker processes after the first row, with most of the work still to come."""
    first = next(rows)
    for process in list(client.run(os.getpid).values())[:victims]:
        os.kill(process, signal.SIGKILL)
    return [first, *rows]


def test_a_matrix_survives_the_loss_of_a_worker(network, client):
    pairs = [*itertools.permutations(map(int, network.node_ids[:90]), 2), ("node:nowhere", 1)]
    expected = list(network.matrix(pairs=pairs))
    assert collect_and_kill(network.matrix(pairs=pairs, client=client), client, 1) == expected
    assert expected[-1].error and len({row.value for row in expected}) > 3


def test_a_sweep_survives_the_loss_of_all_workers(network, client):
    scenarios = [{"close": f"edge:{edge}"} for edge in network.edge_ids]
    question = ("place:Riverside", "place:Highfield", scenarios)
    expected = list(network.sweep(*question))
    assert collect_and_kill(network.sweep(*question, client=client), client, 2) == expected
    assert len({row.value for row in expected}) > 3


def test_evacuations_survive_the_loss_of_a_worker(network, client, root):
    scenarios = [{"close": f"edge:{edge}"} for edge in network.edge_ids[::20]]
    question = ("place:Riverside", "place:Highfield", scenarios)
    people = root / "samples/people.csv"
    expected = list(network.evacuations(*question, population=people))
    rows = network.evacuations(*question, population=people, client=client)
    assert collect_and_kill(rows, client, 1) == expected
    assert len({row.at_least for row in expected}) > 1


@pytest.mark.parametrize("question", ["evacuate", "simulate"])
def test_a_table_of_scenarios_is_the_same_on_the_workers(network, client, root, question):
    table = root / "samples/scenarios.csv"
    options = {"from_": "Riverside", "to": "Highfield", "vehicles": 3000}
    expected = network.scenarios(table, question, **options)
    assert network.scenarios(table, question, client=client, **options).equals(expected)
    assert len(expected) == 4 and expected.error.isna().all()


def test_any_question_runs_on_the_workers_with_rows_in_memory(network, client):
    scenarios = [{"close": name} for name in ("Old Bridge", "Mill Bridge")]
    people = dict.fromkeys(network.node_ids[:50], 2)
    expected = list(network.ask_each("exits", scenarios, population=people))
    assert list(network.ask_each("exits", scenarios, population=people, client=client)) == expected
    assert [reply.report["vehicles"] for reply in expected] == [100, 100]


def test_the_network_is_packed_once_and_cleared_away(network, client, monkeypatch):
    packed = []
    pack = planarflow.Network.__reduce__
    monkeypatch.setattr(planarflow.Network, "__reduce__", lambda n: packed.append(n) or pack(n))
    zones = {node: f"node:{node}" for node in network.node_ids[:40]}
    assert len(list(network.matrix(zones, client=client))) == 40 * 39
    assert len(packed) == 1
    plugins = client.run(lambda dask_worker: list(dask_worker.plugins))
    assert not [name for names in plugins.values() for name in names if "planarflow" in name]
