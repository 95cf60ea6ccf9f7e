// The classic applications of planar/applications.hpp, on users' files and ids.
#pragma once

#include "planar/applications.hpp"
#include "planarflow/layers.hpp"

namespace planarflow {

struct Assignment {
  std::vector<std::pair<std::string, std::string>> pairs;
  std::vector<std::string> left_cover;
  std::vector<std::string> right_cover;
};

/// From a table of the allowed pairs, with the columns `left` and `right`, or with just two.
Assignment match(const std::string& path);

struct WeakestCut {
  Dataset dataset;
  planar::Connectivity connectivity;
};

/// Directions and turn rules play no part in it. The parts of a node count as one.
WeakestCut weakest_cut(const Dataset& dataset);

struct Distribution {
  Dataset dataset;
  planar::FeasibleFlow result;
};

/// `supplies` is a table with `node` and `supply`, which is negative for a demand. `lower_bounds`,
/// if given, has `edge` and `minimum`, which is negative against the edge's direction.
Distribution distribute(const Dataset& dataset, const std::string& supplies,
                        const std::string& lower_bounds = "");

/// `cut`.
std::vector<Layer> layers_of(const WeakestCut& weakest);

/// `flow`, or else `obstacle`.
std::vector<Layer> layers_of(const Distribution& distribution);

}  // namespace planarflow
