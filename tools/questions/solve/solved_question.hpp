#pragma once

#include "core/options/arguments.hpp"
#include "core/run.hpp"
#include "planar/problem.hpp"

namespace planarflow {
/// An answer, with the problem that gave it.
struct SolvedQuestion {
  Answer answer;
  planar::Problem problem;
  planar::ProblemSolution solved;
};

SolvedQuestion solve_question(const Question& question, Run& run);

/// What the options of `solve` state, with the extras that the run's purpose is worth.
Question flow_question_of(const Arguments& arguments, Run& run);

}  // namespace planarflow
