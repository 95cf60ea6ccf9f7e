"""HiGHS on the integer program of Wood, Deterministic Network Interdiction, 1993.

usage: closure_peer.py CLOSURES SECONDS < ARCS

The arcs are JSON: tail, head, capacity and road, where -1 is no limit and no road. Vertex 0 is the
source and 1 the sink. It prints the least value, or -1 after SECONDS without a proof, and the time
that the solver took.
"""

import json
import sys
import time

import highspy
import numpy as np
from scipy import sparse


def main() -> None:
    closures, seconds = int(sys.argv[1]), float(sys.argv[2])
    tails, heads, capacities, roads = np.array(json.load(sys.stdin)).T
    sides = sparse.identity(max(tails.max(), heads.max()) + 1, format="csr")
    is_road = roads >= 0
    left_open = sparse.identity(len(roads), format="csc")[:, is_road]
    closed = sparse.csc_matrix(
        (np.ones(is_road.sum()), (np.flatnonzero(is_road), roads[is_road])),
        (len(roads), roads.max() + 1),
    )
    # An arc from the source's side to the sink's is paid for, or its road is closed.
    matrix = sparse.bmat(
        [
            [sides[heads] - sides[tails], -left_open, -closed],
            [None, None, np.ones((1, closed.shape[1]))],
        ],
        format="csc",
    )
    program = highspy.HighsLp()
    program.num_row_, program.num_col_ = matrix.shape
    program.col_cost_ = np.concatenate(
        [np.zeros(sides.shape[0]), capacities[is_road], np.zeros(closed.shape[1])]
    )
    program.col_lower_ = np.eye(1, program.num_col_, 1).ravel()
    program.col_upper_ = 1 - np.eye(1, program.num_col_).ravel()
    program.row_lower_ = np.full(program.num_row_, -np.inf)
    program.row_upper_ = np.append(np.zeros(len(roads)), closures)
    kind = highspy.HighsVarType
    program.integrality_ = [kind.kContinuous] * (program.num_col_ - closed.shape[1]) + [
        kind.kInteger
    ] * closed.shape[1]
    program.a_matrix_.start_ = matrix.indptr
    program.a_matrix_.index_ = matrix.indices
    program.a_matrix_.value_ = matrix.data
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("time_limit", seconds)
    solver.passModel(program)
    start = time.perf_counter()
    solver.run()
    taken = time.perf_counter() - start
    is_solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    print(round(solver.getObjectiveValue()) if is_solved else -1, taken)


if __name__ == "__main__":
    main()
