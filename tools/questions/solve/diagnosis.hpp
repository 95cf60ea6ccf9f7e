// Why an answer may not be the one that the user was after.
#pragma once

#include <optional>
#include <string>

#include "planar/problem.hpp"
#include "planarflow/answer.hpp"

namespace planarflow {

/// Warnings that name the places at which the value is not proved.
std::vector<std::string> explain_unproved(const Dataset& dataset,
                                          const planar::ProblemSolution& solved);

/// A warning if the field with a terminal's limits is named like a number of people or vehicles.
std::optional<std::string> explain_stock_as_rate(const TerminalSpec& spec);

/// A warning if one side is a single node whose own edges hold no more than `value`.
std::optional<std::string> explain_terminal_bottleneck(const Dataset& dataset,
                                                       const planar::Terminals& terminals,
                                                       planar::Capacity value);

}  // namespace planarflow
