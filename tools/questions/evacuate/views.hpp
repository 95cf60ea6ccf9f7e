// The parts of an evacuation's result.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/map/map.hpp"
#include "core/result/changed_edges.hpp"
#include "core/result/json.hpp"
#include "core/result/sections.hpp"

namespace planarflow {

using Lack = Evacuation::Lack;

/// It refers to the evacuation.
Result result_of(const Evacuation& evacuation);
/// The times, and who is safe, caught and stranded.
Json::Members times_members(const ClearanceTimes& times);
Json curve_json(std::span<const Evacuation::Moment> curve);
Json values_of(const Evacuation& evacuation);
Sections sections_of(const Evacuation& evacuation);
Map map_of(const Evacuation& evacuation);

// The words of the report that the map has too.

/// That of its row in a file of shelters, or else its terminal in words.
std::string sink_name(const Dataset& dataset, const Evacuation::Sink& sink);
/// Where its vehicles live, or "the door of" its shelters.
std::string pocket_title(const Dataset& dataset, const Evacuation::Pocket& pocket);
/// "its only way out, South Road".
std::string ways_out(const Dataset& dataset, const Evacuation::Pocket& pocket);

bool many_are_stranded(const Evacuation& evacuation);
/// Whether the caught lead the report, or more than one in a hundred are left. A time that leaves
/// them out is then no headline.
bool many_are_left(const Evacuation& evacuation);
/// "Stranded: 900 of 1000 vehicles (90%) cannot reach safety", or the same of the caught.
std::string headline_of_those_left(const Evacuation& evacuation);
/// What follows the headline: the times, the stranded, exclaves and what the changes did; one
/// sentence each.
std::vector<std::string> outcome_sentences(const Evacuation& evacuation);
std::string proof_sentence(const Evacuation& evacuation);
/// What it assumes of the clock and of the drivers.
std::vector<std::string> best_case_sentences(const Evacuation& evacuation);

// The parts of its map that a simulation's has too.
void add_areas(Map& map, const Evacuation& evacuation);
void add_shelters(Map& map, const Evacuation& evacuation);
/// From 0 for nothing to 9 for all; anything at all is at least 1.
char digit_for(double share);
/// A mark's size goes with the root of its amount, so that its area goes with the amount.
double weight_of(double amount, double most);
/// The same for the width of a street, which may be thinner.
double line_weight_of(double amount, double most);
Timeline timeline_of(const Dataset& dataset, std::span<const Evacuation::Moment> curve);

extern const LayerType pockets_type, pocket_exits_type, stranded_type, streets_type, homes_type,
    arrivals_type, caught_type;

// Each has one row for each item of the result that it is named after, in their order.
Layer pockets_layer(const Evacuation& evacuation);
Layer streets_layer(const Evacuation& evacuation);
Layer homes_layer(const Evacuation& evacuation);

Layer pocket_exits_layer(const Evacuation& evacuation);
Layer stranded_layer(const Evacuation& evacuation);
Layer caught_layer(const Evacuation& evacuation);
Layer arrivals_layer(const Evacuation& evacuation);

// In the order of their fields, for those who read the rows.
enum StrandedField : std::size_t { stranded_reason = 0, stranded_vehicles = 2 };
enum ArrivalField : std::size_t { arrival_vehicles = 1 };

}  // namespace planarflow
