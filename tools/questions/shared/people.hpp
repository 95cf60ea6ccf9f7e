// Who has to leave: the options that say so, and how a result tells of them.
#pragma once

#include <string>
#include <vector>

#include "core/options/arguments.hpp"
#include "core/result/json.hpp"
#include "core/run.hpp"

namespace planarflow {
OptionGroup population_options();
void check_population(const Arguments& arguments);
bool has_population(const Arguments& arguments);

/// Those in the zone, or all if that is empty.
Population population_of(const Arguments& arguments, const std::vector<TerminalSpec>& zone,
                         const Run& run);

/// In whole ones.
std::string whole_text(Vehicles vehicles);
/// The same with their noun, which may be trains.
std::string vehicles_text(const Dataset& dataset, Vehicles vehicles);

Json vehicles_json(Vehicles vehicles);

std::string population_sentence(const Dataset& dataset, const Population& population);
/// A brief is handed on, and where its author keeps the files is nobody's concern.
std::string population_without_folders(const Dataset& dataset, Population population);
Json population_json(const Population& population);

}  // namespace planarflow
