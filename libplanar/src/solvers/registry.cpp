#include "solvers/registry.hpp"

#include <algorithm>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "planar/error.hpp"

namespace planar {
namespace {

std::vector<SolverRow> tuned_rows() {
  using enum Requirement;
  const SolverOption search_budget{
      "budget",
      "100",
      {},
      "nodes that the search may scan before pseudoflow takes over, in "
      "percent of the core"};
  // On roads pseudoflow takes about as long as 32 rounds, however little flow is left to find.
  const SolverOption search_rounds{
      "rounds",
      "32",
      {},
      "rounds of the search between wide terminals before pseudoflow takes over"};
  const SolverOption core{
      "core",
      "auto",
      {"auto", "none", "outer", "inner"},
      "what to solve on: none is the whole network, and outer and inner both mean the kernel"};
  return {
      {solve_automatically,
       {"auto",
        any_network,
        "O(n^2 m)",
        "",
        "The default: chooses by the terminals",
        {search_budget, search_rounds, core}}},
      {solve_guided,
       {"guided",
        any_network,
        "O(n^2 m)",
        "",
        "Small terminals; reads little of the network",
        {search_budget, core}}},
      {solve_downhill,
       {"downhill",
        any_network,
        "O(n^2 m)",
        "",
        "Large terminals on roads, which need few paths",
        {search_rounds, core}}},
      {solve_pseudoflow,
       {"pseudoflow",
        any_network,
        "O(n^2 m)",
        "Hochbaum, The Pseudoflow Algorithm, Operations Research 56(4), 2008",
        "Large terminals with capacities that all differ, and hard instances",
        {core}}},
  };
}

std::vector<SolverRow> planar_rows() {
  using enum Requirement;
  return {
      {solve_hassin,
       {"hassin", one_face, "O(n log C)",
        "Hassin, Maximum Flow in (s,t) Planar Networks, Information Processing Letters 13(3), 1981",
        "From side to side of a plane network; the fastest there"}},
      {solve_uppermost_path,
       {"uppermost-path", one_face, "O(n log n)",
        "Berge's algorithm, as in Hochstein, Maximum Flows in Nearly-planar Graphs, 2007, 3.3",
        "Research: Hassin's flow, path by path, on dynamic trees"}},
      {solve_uppermost_fragments,
       {"uppermost-fragments", one_face, "O(n log n)",
        "Galil and Naamad, Network Flow and Generalized Path Compression, STOC 1979",
        "Research: the same on path fragments in 2-3 trees"}},
      {solve_borradaile_klein,
       {"borradaile-klein", plane, "O(n log n) for each pair of terminal groups",
        "Borradaile and Klein, An O(n log n) Algorithm for Maximum st-Flow in a Directed Planar "
        "Graph, JACM 56(2), 2009",
        "Any terminals in a plane network, with a guarantee"}},
  };
}

const std::vector<SolverRow>& rows() {
  static const std::vector<SolverRow> table = [] {
    std::vector<SolverRow> all;
    const auto add = [&](Family family, std::vector<SolverRow> some) {
      for (SolverRow& row : some) all.emplace_back(std::move(row)).info.family = family;
    };
    add(Family::tuned, tuned_rows());
    add(Family::planar, planar_rows());
    add(Family::nearly_planar, nearly_planar_rows());
    add(Family::general, general_rows());
    return all;
  }();
  return table;
}

}  // namespace

std::span<const SolverInfo> solvers() {
  static const std::vector<SolverInfo> infos = [] {
    std::vector<SolverInfo> all;
    for (const SolverRow& row : rows()) all.push_back(row.info);
    return all;
  }();
  return infos;
}

std::string_view describe(Requirement requirement) {
  switch (requirement) {
    case Requirement::any_network:
      break;
    case Requirement::plane:
      return "no crossings";
    case Requirement::one_face:
      return "no crossings; terminals on one face";
    case Requirement::drawing:
      return "coordinates";
    case Requirement::drawn_one_face:
      return "coordinates; terminals on one face";
  }
  return "any network";
}

ChosenSolver choose_solver(std::string_view choice) {
  const std::string_view name = choice.substr(0, choice.find(':'));
  const std::string_view assignments = choice.substr(std::min(name.size() + 1, choice.size()));
  std::vector<std::string_view> names;
  for (const auto& [run, info] : rows()) {
    if (info.name == name) return {info.name, run, SolverSettings(info, assignments)};
    names.push_back(info.name);
  }
  throw Error(Fault::bad_usage, fmt::format("there is no solver '{}'. Choose one of {}", name,
                                            fmt::join(names, ", ")));
}

bool obeys_turns(std::string_view choice) {
  const Family family =
      std::ranges::find(solvers(), choose_solver(choice).name, &SolverInfo::name)->family;
  return family == Family::tuned || family == Family::general;
}

void check_solver_choice(std::string_view choice) {
  choose_solver(choice);
}

}  // namespace planar
