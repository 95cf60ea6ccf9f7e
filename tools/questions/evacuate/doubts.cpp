#include "questions/evacuate/doubts.hpp"

#include <algorithm>

#include "core/result/names.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/shared/catchment.hpp"
#include "questions/shared/left_out.hpp"
#include "questions/shared/neighbourhood_views.hpp"
#include "questions/shared/people.hpp"

namespace planarflow {
namespace {

using Warnings = std::vector<std::string>;

/// Whether the pocket's queue is most of the time.
bool sets_the_time(const Evacuation::Pocket& pocket, const Evacuation& evacuation) {
  return 2 * pocket.minutes >= evacuation.times.all.at_least;
}

/// What the largest group without a route would need.
std::string advice_on_routes(const Evacuation& evacuation) {
  const Evacuation::Stranded& largest =
      *std::ranges::find(evacuation.stranded, Lack::route, &Evacuation::Stranded::lack);
  // It reads the input again. After a change, the user knows the cause.
  if (many_are_stranded(evacuation) && !evacuation.before) {
    planar::Terminals ends{largest.nodes, {}};
    for (const Evacuation::Sink& sink : evacuation.sinks)
      ends.sinks.insert(ends.sinks.end(), sink.nodes.begin(), sink.nodes.end());
    if (const std::optional<std::string> cause = explain_left_out(evacuation.dataset, ends))
      return fmt::format("For {} of them, {}", whole_text(largest.vehicles), *cause);
  }
  const auto cut_off = std::ranges::find_if(
      evacuation.stranded, [](const Neighbourhood& group) { return !group.to_border.empty(); });
  if (cut_off == evacuation.stranded.end()) return "Check the closures and the one-way streets";
  return "Some may have one beyond the extract's border, by " +
         border_roads(evacuation.dataset, *cut_off);
}

void warn_of_stranded(const Evacuation& evacuation, Warnings& warnings) {
  const auto text_for = [&](Lack lack) { return whole_text(evacuation.stranded_for(lack)); };
  if (evacuation.stranded_for(Lack::route) > 0) {
    warnings.push_back(
        fmt::format("{} vehicles have no route to safety, and are left out of the times. {}",
                    text_for(Lack::route), advice_on_routes(evacuation)));
  }
  if (evacuation.stranded_for(Lack::room) > 0) {
    warnings.push_back(
        fmt::format("{} vehicles find no room, and are left out of the times. Add a shelter, or an "
                    "exit with another --to",
                    text_for(Lack::room)));
  }
}

void warn_of_unreachable_safety(const Evacuation& evacuation, Catchment catchment,
                                Warnings& warnings) {
  constexpr std::size_t most_named = 10;
  std::vector<std::string> clauses;
  for (const Evacuation::Sink& sink : evacuation.sinks) {
    if (catchment.are_enough(sink.vehicles, sink.room)) continue;
    const std::optional<Vehicles> few = catchment.too_few_reach(sink.nodes, sink.room);
    if (!few) continue;
    clauses.push_back(fmt::format(
        "{} can reach {}", *few == 0 ? "nobody" : "only " + vehicles_text(evacuation.dataset, *few),
        in_quotes(sink.name.empty() ? sink.text : sink.name)));
  }
  if (clauses.empty()) return;
  warnings.push_back(
      fmt::format("a shelter or exit is out of reach: {}. Check its position, the one-way streets "
                  "and the closures",
                  in_words(std::move(clauses), most_named)));
}

const Evacuation::Pocket* pocket_at_border(const Evacuation& evacuation) {
  const auto found = std::ranges::find_if(evacuation.pockets, [&](const Evacuation::Pocket& each) {
    return !each.to_border.empty() && sets_the_time(each, evacuation);
  });
  return found == evacuation.pockets.end() ? nullptr : &*found;
}

Vehicles vehicles_at(const Evacuation& evacuation, Node node) {
  const auto home = std::ranges::lower_bound(evacuation.homes, node, {}, &Population::Home::node);
  return home != evacuation.homes.end() && home->node == node ? home->vehicles : 0;
}

/// The nodes that are the fewest edges away and are not safe, with the node itself as the first.
std::vector<Node> nodes_around(const Evacuation& evacuation, Node node, std::size_t count) {
  const planar::Network& network = evacuation.dataset.network();
  const auto is_safe = [&](Node other) {
    return std::ranges::any_of(evacuation.sinks, [&](const Evacuation::Sink& sink) {
      return std::ranges::binary_search(sink.nodes, other);
    });
  };
  std::vector<Node> nodes{node};
  for (std::size_t next = 0; next < nodes.size() && nodes.size() < count;) {
    for (const Dart dart : network.darts_from(nodes[next++])) {
      const Node head = network.head(dart);
      if (std::ranges::count(nodes, head) == 0 && !is_safe(head)) nodes.push_back(head);
    }
  }
  return nodes;
}

}  // namespace

std::optional<std::string> border_sentence(const Evacuation& evacuation) {
  const Evacuation::Pocket* pocket = pocket_at_border(evacuation);
  if (pocket == nullptr) return std::nullopt;
  return fmt::format(
      "the extract's border may hide a way out of a pocket that sets the time ({}), by {}",
      title_of(evacuation.dataset, *pocket), border_roads(evacuation.dataset, *pocket));
}

// Spreading the node's vehicles helps only if they could then start beyond the pocket's ways out,
// so the pocket must be no larger than the streets that they would be spread over.
std::optional<std::string> crowded_street_sentence(const Evacuation& evacuation) {
  constexpr std::size_t nodes_of_a_quarter = 24;
  constexpr std::size_t least_nodes_to_compare = 4;
  constexpr Vehicles least_crowd = 100 * one_vehicle;
  constexpr Vehicles least_times_the_mean = 8;
  const Dataset& dataset = evacuation.dataset;
  if (evacuation.pockets.empty() || !evacuation.population.is_placed_by_position)
    return std::nullopt;
  const Evacuation::Pocket& pocket = evacuation.pockets.front();
  if (pocket.nodes.size() > nodes_of_a_quarter || !sets_the_time(pocket, evacuation))
    return std::nullopt;
  const auto vehicles_of = [&](Node node) { return vehicles_at(evacuation, node); };
  const Node crowded = std::ranges::max(pocket.nodes, {}, vehicles_of);
  const std::vector<Node> around = nodes_around(evacuation, crowded, nodes_of_a_quarter);
  if (around.size() < least_nodes_to_compare) return std::nullopt;
  Vehicles others = 0;
  for (const Node node : std::span(around).subspan(1)) others += vehicles_of(node);
  const Vehicles mean = others / (std::ssize(around) - 1);
  if (vehicles_of(crowded) <
      std::max({least_crowd, least_times_the_mean * mean, pocket.vehicles / 3}))
    return std::nullopt;
  return fmt::format(
      "the population is coarse, and one crowded street sets the time: {} start at one node ({}), "
      "and {} on average at the nodes around it",
      vehicles_text(dataset, vehicles_of(crowded)), title_of(dataset, pocket), whole_text(mean));
}

std::vector<std::string> doubts_about(const Evacuation& evacuation, const planar::Problem& roads,
                                      const VehiclesByNode& vehicles) {
  Warnings warnings;
  warn_of_stranded(evacuation, warnings);
  warn_of_unreachable_safety(evacuation, {evacuation.dataset, roads, vehicles}, warnings);
  if (const std::optional<std::string> border = border_sentence(evacuation)) {
    const Node end = roads.prepared.network().head(pocket_at_border(evacuation)->to_border.front());
    warnings.push_back(
        fmt::format("{}. If such a road goes on, use a larger extract, or count its end as safety, "
                    "as with --to node:{}",
                    *border, printable(evacuation.dataset.id(end))));
  }
  if (const std::optional<std::string> crowded = crowded_street_sentence(evacuation))
    warnings.push_back(*crowded + ". Unless they do live there, use polygons or finer points");
  return warnings;
}

}  // namespace planarflow
