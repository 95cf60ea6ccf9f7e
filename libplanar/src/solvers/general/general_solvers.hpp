#pragma once

#include "solvers/general/flow_graph.hpp"

namespace planar {

void solve_ford_fulkerson(Query& query);
void solve_edmonds_karp(Query& query);
void solve_dinic(Query& query);
void solve_karzanov(Query& query);
void solve_mpm(Query& query);
void solve_galil_naamad(Query& query);
void solve_galil_naamad_big_edges(Query& query);
void solve_sleator_tarjan(Query& query);
void solve_push_relabel_fifo(Query& query);
void solve_push_relabel_highest(Query& query);
void solve_shortest_augmenting(Query& query);
void solve_shortest_augmenting_trees(Query& query);
void solve_quasi_flow(Query& query);
void solve_quasi_flow_trees(Query& query);
void solve_excess_scaling(Query& query);
void solve_wave_scaling(Query& query);
void solve_wave_scaling_trees(Query& query);
void solve_incremental(Query& query);
void solve_boost_push_relabel(Query& query);
void solve_boost_boykov_kolmogorov(Query& query);

/// Shortest augmenting paths from the graph's present flow, to finish another solver's work.
void run_shortest_augmenting(Query& query, FlowGraph& graph);

}  // namespace planar
