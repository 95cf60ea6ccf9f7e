#include "evacuation/pockets.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "evacuation/static_flow.hpp"
#include "network/overflow.hpp"
#include "sort_unique.hpp"

namespace planar::over_time {
namespace {

using Region = std::vector<Vertex>;

struct Ratio {
  Capacity vehicles = 0;
  Capacity capacity = 1;

  bool exceeds(Ratio other) const {
    return WideCapacity{vehicles} * other.capacity > WideCapacity{other.vehicles} * capacity;
  }
};

/// Finds the set with the greatest ratio of vehicles to outgoing capacity, by Newton's method
/// (Dinkelbach, Management Science 13(7), 1967).
///
/// Give each arc its capacity times a ratio, and each source its vehicles. The source side of the
/// minimum cut is then *overfull*: the set with the most vehicles beyond what that ratio lets out.
/// Its own ratio is greater, and the next to try; if it is empty, the last set was the worst.
///
/// The overfull sets are nested (Gallo, Grigoriadis and Tarjan, SIAM Journal on Computing 18(1),
/// 1989), so each cut is sought within the last one only. They stay on a stack: taking a pocket's
/// vehicles away can only shrink them, so the search for the next starts in the smallest that is
/// still overfull. Its streets stay, since a dead end is no way out for those who live before it.
///
/// A set may hold a sink that can fill up, whose room then counts against its vehicles. That spoils
/// the nesting, so each cut is then sought in the whole graph.
class PocketFinder {
 public:
  PocketFinder(const EvacuationGraph& graph, const GroupAmounts& vehicles,
               const GroupAmounts& rooms, const std::function<void()>& poll)
      : graph_(graph),
        vehicles_(vehicles),
        rooms_(rooms),
        poll_(poll),
        is_taken_(graph.vertex_count()),
        local_(graph.vertex_count(), none<Vertex>) {
    const Capacity total = std::reduce(vehicles.begin(), vehicles.end());
    Region everything;
    for (const Vertex vertex : graph.vertices()) {
      if (room_at(vertex) >= total) continue;
      everything.push_back(vertex);
      is_nested_ = is_nested_ && room_at(vertex) == 0;
    }
    levels_.push_back({Ratio{}, std::move(everything)});
  }

  std::optional<Pocket> next() {
    for (; !levels_.empty(); levels_.pop_back()) {
      Level& level = levels_.back();
      const Region start = overfull(level.region, level.ratio);
      if (start.empty()) continue;
      // At ratio 0 the set depends only on rounding, so later sets need not lie within it.
      if (is_nested_ && level.ratio.vehicles > 0) level.region = start;
      return take(worst_from(start));
    }
    return std::nullopt;
  }

 private:
  struct Level {
    Ratio ratio;
    Region region;  ///< It holds the overfull set of that ratio.
  };
  struct Piece {
    Ratio ratio;
    Region region;
  };

  Capacity vehicles_at(Vertex vertex) const {
    return graph_.is_source(vertex) && !is_taken_[vertex] ? vehicles_[graph_.source_at(vertex)] : 0;
  }

  Capacity room_at(Vertex vertex) const {
    return graph_.is_sink(vertex) ? rooms_[graph_.sink_at(vertex)] : 0;
  }

  /// Numbers the region's vertices in `local_`, and no others. That region is then *in focus*.
  void focus_on(const Region& region) {
    for (const Vertex vertex : focus_) local_[vertex] = none<Vertex>;
    focus_ = region;
    for (std::size_t i = 0; i < region.size(); ++i) local_[region[i]] = id_at<Vertex>(i);
  }
  bool is_in_focus(Vertex vertex) const { return local_[vertex] != none<Vertex>; }

  // The exact products could overflow, so they are scaled to as many digits as fit, and arcs are
  // rounded up. A set is thus overfull only if it truly is, and missed only if by less than that.
  Region overfull(const Region& region, Ratio ratio) {
    poll_();
    focus_on(region);
    const Vertex outside = id_at<Vertex>(region.size());
    Capacity total = 0;
    std::size_t link_count = 0;
    for (const Vertex vertex : region) {
      total += vehicles_at(vertex);
      link_count += graph_.arcs_from(vertex).size();
    }
    if (total == 0) return {};
    const double scale = std::exp2(std::floor(std::log2(most / static_cast<double>(total + 1))));
    const auto whole = [&](double amount) { return static_cast<Capacity>(std::min(amount, most)); };
    const double scaled_ratio =
        scale * static_cast<double>(ratio.vehicles) / static_cast<double>(ratio.capacity);
    IdVector<Vertex, Capacity> supplies;
    std::vector<StaticFlow::Link> links;
    links.reserve(link_count);
    for (const Vertex vertex : region) {
      supplies.push_back(whole(scale * static_cast<double>(vehicles_at(vertex))) -
                         whole(std::ceil(scale * static_cast<double>(room_at(vertex)))));
      for (const Arc arc : graph_.arcs_from(vertex)) {
        const EvacuationGraph::ArcData& data = graph_[arc];
        const Capacity capacity = whole(
            data.capacity == unlimited ? most
                                       : scaled_ratio * static_cast<double>(data.capacity) + 2);
        links.push_back(
            {local_[vertex], is_in_focus(data.head) ? local_[data.head] : outside, capacity});
      }
    }
    supplies.push_back(-max_total_capacity);
    const IdVector<Vertex, bool> is_inside = StaticFlow(std::move(supplies), links).source_side();
    Region inside = region;
    std::erase_if(inside, [&](Vertex vertex) { return !is_inside[local_[vertex]]; });
    return inside;
  }

  /// Takes the connected piece around a vertex out of the focus.
  Piece piece_around(Vertex first) {
    Piece piece{{0, 0}, {}};
    const auto reach = [&](Vertex vertex) {
      if (!is_in_focus(vertex) || local_[vertex] == visited) return;
      local_[vertex] = visited;
      piece.region.push_back(vertex);
    };
    reach(first);
    for (std::size_t i = 0; i < piece.region.size(); ++i) {
      const Vertex vertex = piece.region[i];
      piece.ratio.vehicles += vehicles_at(vertex) - room_at(vertex);
      for (const Arc arc : graph_.arcs_into(vertex)) reach(graph_[arc].tail);
      for (const Arc arc : graph_.arcs_from(vertex)) {
        if (!is_in_focus(graph_[arc].head)) piece.ratio.capacity += graph_[arc].capacity;
        reach(graph_[arc].head);
      }
    }
    return piece;
  }

  /// A set's ratio lies between those of its connected pieces, so the worst piece takes Newton's
  /// method further.
  Piece worst_piece(const Region& region) {
    focus_on(region);
    Piece worst;
    for (const Vertex vertex : region) {
      Piece piece = piece_around(vertex);
      if (piece.ratio.exceeds(worst.ratio)) worst = std::move(piece);
    }
    return worst;
  }

  Piece worst_from(Region region) {
    while (true) {
      Piece worst = worst_piece(region);
      region = overfull(levels_.back().region, worst.ratio);
      if (region.empty()) return worst;
      levels_.push_back({worst.ratio, is_nested_ ? region : levels_.front().region});
    }
  }

  Pocket take(const Piece& piece) {
    focus_on(piece.region);
    Pocket pocket{.vehicles = piece.ratio.vehicles, .capacity = piece.ratio.capacity};
    for (const Group source : taken_sources_) {
      const auto starts_inside = [&](Arc start) { return is_in_focus(graph_[start].head); };
      if (std::ranges::all_of(graph_.arcs_from(graph_.source_vertex(source)), starts_inside))
        pocket.vehicles_behind += vehicles_[source];
    }
    for (const Vertex vertex : piece.region) {
      const bool was_taken = is_taken_[vertex];
      is_taken_[vertex] = true;
      if (graph_.is_source(vertex)) {
        taken_sources_.push_back(graph_.source_at(vertex));
        pocket.sources.push_back(graph_.source_at(vertex));
        for (const Arc start : graph_.arcs_from(vertex)) pocket.nodes.push_back(graph_[start].end);
        continue;
      }
      if (graph_.is_sink(vertex)) {
        pocket.sinks.push_back(graph_.sink_at(vertex));
        pocket.room += room_at(vertex);
        continue;
      }
      if (!was_taken) pocket.nodes.push_back(graph_.place(vertex));
      for (const Arc arc : graph_.arcs_from(vertex)) {
        const EvacuationGraph::ArcData& data = graph_[arc];
        if (is_in_focus(data.head)) continue;
        if (data.dart != none<Dart>) pocket.exits.push_back(data.dart);
        if (data.dart == none<Dart>) pocket.limited_exits.push_back(data.end);
      }
    }
    sort_unique(pocket.nodes);
    std::ranges::sort(pocket.sources);
    std::ranges::sort(pocket.sinks);
    std::ranges::sort(pocket.exits);
    std::ranges::sort(pocket.limited_exits);
    return pocket;
  }

  /// The greatest scaled amount. The error in such a double is less than arcs are rounded up by.
  static constexpr double most = 0x1p48;
  static constexpr Vertex visited{UINT32_MAX - 1};

  const EvacuationGraph& graph_;
  const GroupAmounts& vehicles_;
  const GroupAmounts& rooms_;
  const std::function<void()>& poll_;
  bool is_nested_ = true;
  IdVector<Vertex, bool> is_taken_;  // Whether an earlier pocket has the vertex.
  std::vector<Group> taken_sources_;
  std::vector<Level> levels_;
  Region focus_;
  IdVector<Vertex, Vertex> local_;
};

}  // namespace

std::vector<Pocket> worst_pockets(const EvacuationGraph& graph, const GroupAmounts& vehicles,
                                  const GroupAmounts& rooms, std::size_t count,
                                  const std::function<void()>& poll) {
  std::vector<Pocket> pockets;
  PocketFinder finder(graph, vehicles, rooms, poll);
  while (pockets.size() < count) {
    std::optional<Pocket> pocket = finder.next();
    if (!pocket) break;
    pockets.push_back(std::move(*pocket));
  }
  return pockets;
}

}  // namespace planar::over_time
