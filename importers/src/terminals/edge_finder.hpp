#pragma once

#include "planarflow/terminals.hpp"

namespace planarflow {

/// The edges that end at the selection's nodes or touch its areas, ascending.
std::vector<planar::Edge> edges_touching(const Dataset& dataset, const Selection& selection);

/// By the ids of their features, or by a name or route number in any case and spacing. Fails where
/// nothing matches.
std::vector<planar::Edge> edges_with_ids(const Dataset& dataset, std::string_view ids);
std::vector<planar::Edge> edges_with_name(const Dataset& dataset, std::string_view name);

/// By a list of classes in any letter case. Fails unless one of them exists, and warns of the
/// others.
std::vector<planar::Edge> edges_with_classes(const Dataset& dataset, std::string_view classes,
                                             std::vector<std::string>& warnings);

}  // namespace planarflow
