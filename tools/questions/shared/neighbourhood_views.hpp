// A neighbourhood in words, in JSON and on a map.
#pragma once

#include <string>

#include "core/map/map.hpp"
#include "core/result/json.hpp"
#include "planarflow/evacuation.hpp"

namespace planarflow {
/// So many have an entry in the key of a map.
inline constexpr std::size_t most_neighbourhoods_in_key = 12;

/// Its place and its street, or else a node's id.
std::string title_of(const Dataset& dataset, const Neighbourhood& neighbourhood);

/// "Gagoz and Neue Churerstrasse", for its roads to the extract's border.
std::string border_roads(const Dataset& dataset, const Neighbourhood& neighbourhood);

Json neighbourhood_json(const Dataset& dataset, const Neighbourhood& neighbourhood,
                        Json::Members own);

/// Around its nodes and the edges between them.
Polyline outline_of(const Dataset& dataset, const Neighbourhood& neighbourhood);

Sheet neighbourhoods_sheet(std::string title, std::string meaning, std::size_t count);

}  // namespace planarflow
