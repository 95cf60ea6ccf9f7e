"""OR-Tools as a peer, over the protocol in docs/benchmark.md."""

import sys
import time

import numpy as np
from ortools.graph.python import max_flow


def main() -> None:
    arcs = np.loadtxt(sys.stdin, dtype=np.int64, skiprows=3, usecols=(1, 2, 3), ndmin=2)
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(
        arcs[:, 0].astype(np.int32) - 1, arcs[:, 1].astype(np.int32) - 1, arcs[:, 2]
    )
    start = time.perf_counter()
    solver.solve(0, 1)
    seconds = time.perf_counter() - start
    print(solver.optimal_flow(), seconds)


if __name__ == "__main__":
    main()
