// How much can get from here to there in each of many scenarios?
#pragma once

#include <memory>
#include <span>

#include "planarflow/answer.hpp"

namespace planarflow {

/// Solves a question once, with the first scenario, and repairs that flow for each scenario that
/// only closes or narrows edges. All others are solved afresh. Threads may share it: their repairs
/// take turns, and their fresh solves run side by side.
class Sweep {
 public:
  struct Value {
    planar::Capacity amount = 0;
    int decimals = 0;      ///< As in `Dataset`. A scenario may need more than the dataset has.
    bool is_exact = true;  ///< As in `Answer`.
  };

  /// It has no use for the question's demand, routes, choice of cut and progress.
  Sweep(Dataset dataset, Question question);
  Sweep(const Sweep&) = delete;
  Sweep& operator=(const Sweep&) = delete;
  ~Sweep();

  /// The verified value or the error that `solve` gives with these changes after the question's.
  Value value_with(std::span<const Change> changes, const Progress& progress = {}) const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace planarflow
