// A network itself as layers, which the importers read back.
#pragma once

#include "planarflow/layers.hpp"

namespace planarflow {

/// A pgRouting table, with a field for each attribute that the dataset has.
Layer edges_layer(const Dataset& dataset);

/// A point for each forbidden turn. It names two features of `edges_layer` by their numbers from 1,
/// which are negative against the line.
Layer turns_layer(const Dataset& dataset);

}  // namespace planarflow
