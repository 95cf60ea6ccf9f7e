#pragma once

#include "core/options/arguments.hpp"
#include "core/run.hpp"
#include "core/scenario/scenario.hpp"
#include "core/scenario/sides.hpp"

namespace planarflow {
/// An answer, with the problem that gave it.
struct SolvedQuestion {
  Answer answer;
  planar::Problem problem;
  planar::ProblemSolution solved;
};

/// A question with its changes made and its terminals selected.
struct PosedQuestion {
  Scenario scenario;
  Sides sides;
  std::vector<std::string> warnings;
};

/// The dataset gets enough decimals for the `numbers` too.
PosedQuestion pose(const Question& question, Run& run, std::vector<Decimal> numbers = {});
/// The run's dataset has the scenario's nodes and edges.
SolvedQuestion solve_question(const Question& question, const PosedQuestion& posed, Run& run);
inline SolvedQuestion solve_question(const Question& question, Run& run) {
  return solve_question(question, pose(question, run), run);
}

/// What the options of `solve` state, with the extras that the run's purpose is worth.
Question flow_question_of(const Arguments& arguments, Run& run);

}  // namespace planarflow
