// Projects in words.
#include <algorithm>
#include <array>
#include <set>

#include "core/result/names.hpp"
#include "questions/upgrade/upgrade.hpp"

namespace planarflow {
namespace {

/// The different names of some roads, from any of their edges.
std::string roads_in_words(const Dataset& dataset, std::span<const Edge> edges,
                           std::size_t most_named = 2) {
  constexpr std::size_t most_looked_at = 200;
  std::vector<std::string> names;
  std::set<std::string_view> ids;
  for (const Edge edge : edges) {
    if (ids.size() < most_looked_at && ids.insert(dataset.id(edge)).second)
      names.push_back(shortened(road_name(dataset, forward_dart(edge))));
  }
  return in_words(each_once(names), most_named);
}

/// The edges that a project changes, or those that it adds, with their capacities.
struct Works {
  void add(planar::CapacityChange change) {
    edges.push_back(edge_of(change.dart));
    capacities.at(is_forward(change.dart) ? 0 : 1).insert(change.capacity);
  }
  bool is_one_way() const {
    return std::ranges::any_of(capacities,
                               [](const auto& set) { return set.empty() || *set.rbegin() == 0; });
  }
  std::string capacities_in_words(const Dataset& dataset) const {
    const auto words = [&](const std::set<Capacity>& set) {
      const std::string most = with_unit(dataset, *set.rbegin());
      return set.size() == 1
                 ? most
                 : fmt::format("between {} and {}", amount_text(dataset.text(*set.begin())), most);
    };
    const auto& [along, against] = capacities;
    if (along.size() == 1 && against.size() == 1 && along != against)
      return fmt::format("{} as drawn and {} against that", words(along), words(against));
    std::set<Capacity> all = along;
    all.insert(against.begin(), against.end());
    return words(all);
  }

  std::vector<Edge> edges;
  std::array<std::set<Capacity>, 2> capacities;  ///< Along the edges, and against them.
};

}  // namespace

std::string programme_in_words(const Offer& offer, const UpgradeAnswer::Programme& programme) {
  std::vector<std::string> names;
  std::vector<Edge> widened;
  for (const std::uint32_t project : programme.projects) {
    names.push_back(shortened(offer.names[project], 30));
    if (const auto& darts = offer.projects[project].darts; !darts.empty())
      widened.push_back(edge_of(darts.front().dart));
  }
  return offer.terms_of_lanes.empty() ? in_words(std::move(names), 5)
                                      : roads_in_words(offer.linked.dataset, widened, 3);
}

std::vector<std::string> names_in(const Offer& offer, const UpgradeAnswer::Programme& programme) {
  std::vector<std::string> names;
  for (const std::uint32_t project : programme.projects) names.push_back(offer.names[project]);
  return names;
}

std::string works_of(const Offer& offer, std::uint32_t project) {
  const Dataset& dataset = offer.linked.dataset;
  const planar::Project& works = offer.projects[project];
  Works changed;
  Works added;
  for (const planar::CapacityChange change : works.darts) {
    if (dataset.network().is_open(edge_of(change.dart))) {
      changed.add(change);
    } else if (change.capacity > 0) {
      added.add(change);
    }
  }
  std::vector<std::string> parts;
  if (!changed.edges.empty())
    parts.push_back(fmt::format("{} at {}", roads_in_words(dataset, changed.edges),
                                changed.capacities_in_words(dataset)));
  std::set<Feature> links;
  for (const Edge edge : added.edges) links.insert(dataset.edge_features[index_of(edge)]);
  if (!links.empty()) {
    parts.push_back(fmt::format("{} at {}",
                                links.size() > 1     ? counted(links.size(), "new link")
                                : added.is_one_way() ? "a new one-way link"
                                                     : "a new two-way link",
                                added.capacities_in_words(dataset)));
  }
  if (!works.contraflow.empty())
    parts.push_back("a contraflow on " + roads_in_words(dataset, works.contraflow));
  if (!works.nodes.empty()) {
    const auto [node, capacity] = works.nodes.front();
    parts.push_back(fmt::format("{}{} at {}",
                                entry_name(dataset, {.kind = CutEntry::Kind::node,
                                                     .id = std::string(dataset.id(node)),
                                                     .node = node}),
                                and_more(works.nodes.size()), with_unit(dataset, capacity)));
  }
  return capitalized(fmt::to_string(fmt::join(parts, "; ")));
}

}  // namespace planarflow
