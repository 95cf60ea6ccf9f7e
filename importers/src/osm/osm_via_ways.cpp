#include "osm/osm_via_ways.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace planarflow {
namespace {

/// Real ones have a few. The sequences of an only_* restriction grow with the square.
constexpr std::size_t most_via_edges = 200;

class ViaWayFollower {
 public:
  ViaWayFollower(std::span<const ViaWayRestriction> restrictions, NetworkBuilder& builder)
      : builder_(builder) {
    for (const ViaWayRestriction& restriction : restrictions) {
      for (const Feature way : restriction.via) darts_of_[way];
    }
    const auto darts = planar::first_ids<Dart>(2 * builder.edge_count());
    for (const Dart dart : darts) {
      const auto way = darts_of_.find(way_of(dart));
      if (way == darts_of_.end()) continue;
      way->second.push_back(dart);
      exits_[builder.head(dart)];
    }
    for (const Dart dart : darts) {
      const auto node = exits_.find(builder.head(reverse(dart)));
      if (node != exits_.end()) node->second.push_back(dart);
    }
  }

  void forbid(const ViaWayRestriction& restriction) {
    for (const Feature way : std::set(restriction.via.begin(), restriction.via.end())) {
      for (const Dart first : darts_of_.at(way)) {
        for (const Dart back : exits_after(reverse(first))) {
          if (is_on(restriction.from, back) && back != first && builder_.is_open(reverse(back)))
            forbid(restriction, route_from(reverse(back), first, restriction));
        }
      }
    }
  }

 private:
  Feature way_of(Dart dart) const { return builder_.feature(edge_of(dart)); }
  bool is_on(const std::vector<Feature>& ways, Dart dart) const {
    return std::ranges::count(ways, way_of(dart)) > 0;
  }
  const std::vector<Dart>& exits_after(Dart dart) const { return exits_.at(builder_.head(dart)); }

  /// Over all via ways, up to the node where a `to` way starts. Empty if they lead to none.
  std::vector<Dart> route_from(Dart entry, Dart first, const ViaWayRestriction& restriction) const {
    std::vector<Dart> route{entry, first};
    std::set<Feature> ways_left(restriction.via.begin(), restriction.via.end());
    const auto is_new = [&](Dart dart) {
      return std::ranges::count(route, edge_of(dart), planar::edge_of) == 0;
    };
    const auto ends = [&](Dart dart) {
      return is_on(restriction.to, dart) && dart != reverse(route.back());
    };
    while (route.size() <= most_via_edges && builder_.is_open(route.back())) {
      ways_left.erase(way_of(route.back()));
      const std::vector<Dart>& exits = exits_after(route.back());
      if (ways_left.empty() && std::ranges::any_of(exits, ends)) return route;
      auto next =
          std::ranges::find_if(exits, [&](Dart dart) { return ways_left.contains(way_of(dart)); });
      if (next == exits.end())
        next = std::ranges::find_if(
            exits, [&](Dart dart) { return is_on(restriction.via, dart) && is_new(dart); });
      if (next == exits.end()) break;
      route.push_back(*next);
    }
    return {};
  }

  void forbid(const ViaWayRestriction& restriction, const std::vector<Dart>& route) {
    std::vector<Dart> so_far;
    for (const Dart dart : route) {
      so_far.push_back(dart);
      const bool is_last = so_far.size() == route.size();
      if (!is_last && !restriction.is_the_only_way) continue;
      for (const Dart exit : exits_after(dart)) {
        const bool follows = is_last ? is_on(restriction.to, exit) : exit == route[so_far.size()];
        if (follows == restriction.is_the_only_way || exit == reverse(dart)) continue;
        ForbiddenSequence sequence{fmt::format("relation {}", restriction.id), so_far};
        sequence.darts.push_back(exit);
        builder_.forbid_sequence(std::move(sequence));
      }
    }
  }

  NetworkBuilder& builder_;
  std::unordered_map<Feature, std::vector<Dart>> darts_of_;  ///< Each via way.
  std::unordered_map<Node, std::vector<Dart>> exits_;        ///< Of each node on one.
};

}  // namespace

void forbid_sequences(std::span<const ViaWayRestriction> restrictions, NetworkBuilder& builder) {
  if (restrictions.empty()) return;
  ViaWayFollower follower(restrictions, builder);
  for (const ViaWayRestriction& restriction : restrictions) follower.forbid(restriction);
}

}  // namespace planarflow
