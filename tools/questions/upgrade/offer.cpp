#include "questions/upgrade/offer.hpp"

#include "patched_array.hpp"
#include "questions/upgrade/offer_parts.hpp"

namespace planarflow {

OptionGroup project_options() {
  using enum Option::Type;
  return {"Projects",
          {Option::file("projects",
                        "Rows with project, cost and capacity, and with where, or source and "
                        "target, or a line; by default one more lane on any road",
                        layer_files(), projects),
           Option{"budget", number, "N", "The most that the projects may cost together"}.required(),
           {"link-snap", number, "METRES",
            "How far the ends of a new line may reach; by default as --snap, else 10"},
           Option{"lane-cost", number, "X",
                  "Without projects, the cost of a lane for each kilometre of road"}
               .by_default("1"),
           {"lane-capacity", number, "N",
            "What such a lane carries; by default what is usual for the road's class"}}};
}

std::vector<ProjectRow> project_rows(const Arguments& arguments, Run& run) {
  if (const auto* rows = arguments.given_as<TableValue>("projects"))
    return read_projects(rows->table, run.dataset, run.findings);
  if (!arguments.has("projects")) return {};
  return read_projects(arguments.text("projects"), run.dataset, run.findings, run.files);
}

std::vector<Decimal> capacities_on_offer(std::span<const ProjectRow> rows,
                                         const Arguments& arguments) {
  std::vector<Decimal> capacities{arguments.decimal("lane-capacity")};
  for (const ProjectRow& row : rows)
    capacities.insert(capacities.end(),
                      {row.capacity.value_or(Decimal{}), row.reverse_capacity.value_or(Decimal{})});
  return capacities;
}

Offer::Offer(std::span<const ProjectRow> rows, const Dataset& dataset,
             std::span<const planar::NodeLimit> limits, const Arguments& arguments, Run& run)
    : linked{dataset} {
  std::vector<Decimal> amounts = rows.empty() ? offer_lanes(arguments, *this)
                                              : offer_rows(rows, limits, arguments, run, *this);
  amounts.push_back(arguments.decimal("budget"));
  planar::ScaledCapacities whole;
  try {
    whole = planar::scale_to_integers(amounts);
  } catch (const Error&) {
    fail(Fault::too_large,
         "the costs and the budget add up to more than 4.6e18. Give them in a larger unit");
  }
  cost_decimals = whole.decimals;
  budget = whole.capacities.back();
  for (std::size_t position = 0; position < projects.size(); ++position)
    projects[position].cost = whole.capacities[position];
}

Dataset Offer::dataset_with(const planar::Network& network,
                            std::span<const std::uint32_t> built) const {
  Dataset dataset = linked.dataset;
  dataset.prepared = planar::PreparedNetwork(network, dataset.drawing());
  std::vector<planar::Patch<std::uint8_t>> known;
  for (const std::uint32_t position : built.first(terms_of_lanes.empty() ? built.size() : 0)) {
    for (const planar::CapacityChange change : projects[position].darts)
      known.emplace_back(index_of(change.dart), 0);
  }
  dataset.assumed_darts = patched(dataset.assumed_darts, std::move(known));
  return dataset;
}

}  // namespace planarflow
