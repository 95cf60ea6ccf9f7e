"""HiGHS and AequilibraE as peers for a trip table.

usage: trip_peers.py multiplier|objective SECONDS < PROBLEM

The problem is JSON with `links` (tail, head, capacity, time, b, power), `trips` (origin,
destination, trips), `centroids`, the nodes without through traffic, `projects` (link, added
capacity, cost) and a `budget`. It prints the value in millionths, or -1 after SECONDS without one,
and the time that the peer's solver took.
"""

import contextlib
import json
import os
import sys
import time
from typing import Any

import numpy as np


def multiplier(problem: dict[str, Any], seconds: float) -> tuple[float | None, float]:
    """One program, with a flow for each origin on each link, and a choice for each project."""
    import highspy
    from scipy import sparse

    links, trips = np.array(problem["links"]), np.array(problem["trips"])
    tails, heads = links[:, 0].astype(int), links[:, 1].astype(int)
    nodes = max(tails.max(), heads.max()) + 1
    identity = sparse.identity(nodes, format="csc")
    incidence = identity[:, heads] - identity[:, tails]
    on_links = sparse.identity(len(links), format="csc")
    passes_a_centroid = np.isin(tails, problem["centroids"])
    balances, loads, demands = [], [], []
    for origin in np.unique(trips[:, 0]).astype(int):
        usable = ~passes_a_centroid | (tails == origin)
        own = trips[trips[:, 0] == origin]
        demand = np.bincount(own[:, 1].astype(int), own[:, 2], nodes)
        demand[origin] = -demand.sum()
        balances.append(incidence[:, usable])
        loads.append(on_links[:, usable])
        demands.append(-demand)
    factor = sparse.csc_matrix(np.concatenate(demands)[:, None])
    widened, added, costs = np.array(problem["projects"]).reshape(-1, 3).T
    gains = on_links[:, widened.astype(int)].multiply(-added)
    matrix = sparse.bmat(
        [
            [factor, sparse.block_diag(balances), None],
            [None, sparse.hstack(loads), gains],
            [None, None, sparse.csc_matrix(costs[None, :])],
        ],
        format="csc",
    )
    flows = matrix.shape[1] - len(costs)
    program = highspy.HighsLp()
    program.num_row_, program.num_col_ = matrix.shape
    program.col_cost_ = -np.eye(1, program.num_col_).ravel()
    program.col_lower_ = np.zeros(program.num_col_)
    program.col_upper_ = np.append(np.full(flows, np.inf), np.ones(len(costs)))
    program.row_lower_ = np.concatenate(
        [np.zeros(factor.shape[0]), gains @ np.ones(len(costs)), [0]]
    )
    program.row_upper_ = np.concatenate(
        [np.zeros(factor.shape[0]), links[:, 2], [problem["budget"]]]
    )
    program.a_matrix_.start_ = matrix.indptr
    program.a_matrix_.index_ = matrix.indices
    program.a_matrix_.value_ = matrix.data
    solver = highspy.Highs()
    solver.silent()
    if len(costs) > 0:
        kind = highspy.HighsVarType
        program.integrality_ = [kind.kContinuous] * flows + [kind.kInteger] * len(costs)
        solver.setOptionValue("mip_rel_gap", 0.001)
    else:
        # On Anaheim its simplex method takes more than fifty times as long.
        solver.setOptionValue("solver", "ipm")
        solver.setOptionValue("run_crossover", "off")
    solver.setOptionValue("time_limit", seconds)
    solver.passModel(program)
    start = time.perf_counter()
    solver.run()
    taken = time.perf_counter() - start
    is_solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return -solver.getObjectiveValue() if is_solved else None, taken


def objective(problem: dict[str, Any], _seconds: float) -> tuple[float | None, float]:
    """Bi-conjugate Frank-Wolfe on all cores, in the quicker of its two variants."""
    os.environ["AEQ_SHOW_PROGRESS"] = "FALSE"
    import pandas
    from aequilibrae.matrix import AequilibraeMatrix
    from aequilibrae.routing import Network
    from aequilibrae.traffic import TrafficAssignment, TrafficClass
    from aequilibrae.traffic.vdf import bpr

    columns = ["a_node", "b_node", "capacity", "time", "b", "power"]
    links = pandas.DataFrame(problem["links"], columns=columns)
    links = links.assign(link_id=links.index + 1, direction=1, modes="c")
    # It refuses a time of 0, and a power below 1, which the collection has only where b is 0.
    given = links.assign(time=links["time"].clip(lower=1e-9), power=links["power"].clip(lower=1))
    trips = np.array(problem["trips"])
    zones = np.union1d(trips[:, :2], problem["centroids"]).astype(int)
    cells = np.zeros((len(zones), len(zones)))
    cells[np.searchsorted(zones, trips[:, 0]), np.searchsorted(zones, trips[:, 1])] = trips[:, 2]
    demand = AequilibraeMatrix(zones)
    demand["trips"] = cells
    runs = []
    for conjugacy in TrafficAssignment.all_bfw_conjugacies:
        blocking = {"block_centroid_flows": bool(problem["centroids"])}
        cars = TrafficClass(
            name="car", mode="c", cost="time", demand=demand, graph_options=blocking
        )
        assignment = TrafficAssignment(
            network=Network(given, centroids=zones),
            classes=[cars],
            time_field="time",
            capacity_field="capacity",
            vdf=bpr,
            name_mapping={"alpha": "b", "beta": "power"},
            algorithm="bfw",
        )
        start = time.perf_counter()
        results = assignment.execute(
            max_iterations=100_000, rgap=1e-6, cores=0, bfw_conjugacy=conjugacy
        )
        taken = time.perf_counter() - start
        flow = results["PCE_tot"].reindex(links["link_id"]).fillna(0).to_numpy()
        delay = links["b"] * (flow / links["capacity"]) ** links["power"] / (links["power"] + 1)
        runs.append((float((flow * links["time"] * (1 + delay)).sum()), taken))
    return min(runs, key=lambda run: run[1])


def main() -> None:
    solve = {"multiplier": multiplier, "objective": objective}[sys.argv[1]]
    with contextlib.redirect_stdout(sys.stderr):
        value, seconds = solve(json.load(sys.stdin), float(sys.argv[2]))
    print(-1 if value is None else round(value * 1e6), seconds)


if __name__ == "__main__":
    main()
