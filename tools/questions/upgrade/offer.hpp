// The projects that are on offer, as the search takes them.
#pragma once

#include <string>
#include <vector>

#include "common/vocabulary.hpp"
#include "core/options/arguments.hpp"
#include "core/run.hpp"
#include "planar/resilience.hpp"
#include "planarflow/projects.hpp"

namespace planarflow {

OptionGroup project_options();

/// The rows of the option `projects`. There are none without it.
std::vector<ProjectRow> project_rows(const Arguments& arguments, Run& run);
/// The capacities on offer, for which the dataset may need more decimals.
std::vector<Decimal> capacities_on_offer(std::span<const ProjectRow> rows,
                                         const Arguments& arguments);

struct Offer {
  /// `dataset` and `limits` are with the question's changes. Without rows, each road may get a
  /// lane.
  Offer(std::span<const ProjectRow> rows, const Dataset& dataset,
        std::span<const planar::NodeLimit> limits, const Arguments& arguments, Run& run);

  std::string cost_text(std::int64_t cost) const {
    return planar::format_capacity(cost, cost_decimals);
  }
  double real_cost(std::int64_t cost) const { return parse_double(cost_text(cost)).value_or(0); }
  /// The dataset with the new links, and with the capacities of a network in which these are built.
  Dataset dataset_with(const planar::Network& network, std::span<const std::uint32_t> built) const;

  LinkedNetwork linked;
  std::vector<planar::Project> projects;
  std::vector<std::string> names;
  int cost_decimals = 0;
  std::int64_t budget = 0;
  /// What lanes were offered in place of projects, and at what cost. Empty if there are rows.
  std::string terms_of_lanes;
  std::vector<std::string> warnings;
};

}  // namespace planarflow
