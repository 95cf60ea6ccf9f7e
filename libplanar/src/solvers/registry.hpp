#pragma once

#include <string_view>

#include "solvers/query.hpp"
#include "solvers/solver_settings.hpp"

namespace planar {

using SolverFunction = void (*)(Query&);

void solve_automatically(Query& query);
void solve_guided(Query& query);
void solve_downhill(Query& query);
void solve_pseudoflow(Query& query);
void solve_hassin(Query& query);
void solve_uppermost_path(Query& query);
void solve_uppermost_fragments(Query& query);
void solve_borradaile_klein(Query& query);

struct SolverRow {
  SolverFunction run;
  SolverInfo info;
};

std::vector<SolverRow> nearly_planar_rows();
std::vector<SolverRow> general_rows();

/// An option with the values on and off, for which 1 and 0 are accepted too.
inline SolverOption switch_option(std::string_view name, std::string_view usual,
                                  std::string_view meaning) {
  return {name, usual, {"off", "on"}, meaning};
}

inline SolverOption work_option(std::string_view usual) {
  return {"work", usual, {}, "the budget, in millions of steps"};
}

struct ChosenSolver {
  std::string_view name;
  SolverFunction run;
  SolverSettings settings;
};

/// Looks up NAME[:option=value,...]. Throws Fault::bad_usage.
ChosenSolver choose_solver(std::string_view choice);

}  // namespace planar
