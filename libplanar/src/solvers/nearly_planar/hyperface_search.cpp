#include "solvers/nearly_planar/hyperface_search.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "planar/planarity.hpp"
#include "solvers/nearly_planar/chords.hpp"
#include "solvers/nearly_planar/leftmost_cycles.hpp"

namespace planar {
namespace {

/// The boundaries of the two regions into which a chord cuts the one left of a cycle. The first
/// starts with the cycle's first dart.
std::pair<Cycle, Cycle> split_along(const Network& network, const Cycle& cycle,
                                    std::vector<Dart> chord) {
  const auto after = [&](Node node) {
    return std::ranges::find(cycle, node, [&](Dart dart) { return network.head(dart); }) + 1;
  };
  if (after(network.head(chord.back())) < after(network.tail(chord.front())))
    chord = reversed_path(chord);
  const auto leaves = after(network.tail(chord.front()));
  const auto returns = after(network.head(chord.back()));
  Cycle shortened(cycle.begin(), leaves);
  shortened.insert(shortened.end(), chord.begin(), chord.end());
  shortened.insert(shortened.end(), returns, cycle.end());
  Cycle cut_off = reversed_path(chord);
  cut_off.insert(cut_off.end(), leaves, returns);
  return {std::move(shortened), std::move(cut_off)};
}

class HyperfaceSearch {
 public:
  HyperfaceSearch(const DrawnGraph& graph, WorkMeter& work)
      : graph_(graph),
        work_(work),
        cycles_(graph, work),
        chords_(graph, work),
        span_(graph.network, work),
        is_covered_(graph.network.dart_count()) {}

  Hyperfaces run() && {
    cover_darts();
    complete_span();
    return std::move(result_);
  }

 private:
  using IsWanted = LeftmostCycles::IsWanted;
  enum class Outcome : std::uint8_t { added, none_exists, gave_up };

  static constexpr std::uint64_t least_patience = 5'000;
  static constexpr std::uint64_t first_patience = 1'000'000;

  /// The allowance shrinks with each failure, so that the search finishes even in a city with many
  /// hard places.
  StepAllowance allowance() const { return {work_, steps_allowed_}; }
  Outcome give_up() {
    steps_allowed_ = std::max(least_patience, steps_allowed_ * 7 / 8);
    return Outcome::gave_up;
  }

  // Listing 8. The right side of a dart is the left side of its reverse, so one loop does both.
  void cover_darts() {
    std::vector<std::pair<Dart, Outcome>> open;
    for (const Dart dart : graph_.network.darts()) {
      if (graph_.blocks[edge_of(dart)] == none<Edge>) continue;
      Outcome outcome = Outcome::added;
      while (outcome == Outcome::added && !is_covered_[dart]) outcome = cover_from(dart);
      if (outcome != Outcome::added) open.emplace_back(dart, outcome);
    }
    for (const auto& [dart, outcome] : open) {
      result_.uncovered_darts += is_covered_[dart] ? 0 : 1;
      result_.undecided_darts += !is_covered_[dart] && outcome == Outcome::gave_up ? 1 : 0;
    }
  }

  Outcome cover_from(Dart start) {
    const auto is_open = [&](Dart dart) { return !is_covered_[dart]; };
    std::optional<Cycle> cycle = cycles_.find(
        start, [&](std::span<const Dart> found) { return std::ranges::any_of(found, is_open); },
        {work_, least_patience});
    if (cycle) {
      std::rotate(cycle->begin(), std::ranges::find_if(*cycle, is_open), cycle->end());
    } else if (cycle = chords_.closing(start, allowance()); cycle && !cycle->empty()) {
      cycle->insert(cycle->begin(), start);
    }
    return add_within(std::move(cycle), [](std::span<const Dart> /*first*/) { return true; });
  }

  /// A few searches may fail before all blocks that are left count as undecided.
  void complete_span() {
    std::map<Edge, std::vector<Edge>> lacking;  // The edges of each block that lacks a dimension.
    for (const Edge edge : graph_.network.edges()) {
      if (span_.lacks(edge)) lacking[graph_.blocks[edge]];
    }
    for (const Edge edge : graph_.network.edges()) {
      if (lacking.contains(graph_.blocks[edge])) lacking[graph_.blocks[edge]].push_back(edge);
    }
    for (auto& [block, edges] : lacking) {
      std::stable_partition(edges.begin(), edges.end(),
                            [&](Edge edge) { return !graph_.crossed[edge].empty(); });
      const bool is_certain = search_block(edges);
      for (const Edge edge : edges) {
        if (!span_.lacks(edge)) continue;
        result_.missing_cycles.push_back(span_.cycle_through(edge));
        result_.undecided_cycles += is_certain ? 0 : 1;
      }
    }
  }

  /// Returns whether all of the block's plane cycles now lie in the span.
  bool search_block(std::span<const Edge> edges) {
    const auto is_new = [&](std::span<const Dart> cycle) { return !span_.contains(cycle); };
    auto lacking = std::ranges::count_if(edges, [&](Edge edge) { return span_.lacks(edge); });
    bool is_certain = true;
    for (const Edge edge : edges) {
      if (failures_left_ == 0) return false;
      Outcome outcome = Outcome::added;
      while (outcome == Outcome::added) {
        outcome = add_within(cycles_.find(forward_dart(edge), is_new, allowance()), is_new);
        if (outcome == Outcome::added && --lacking == 0) return true;
      }
      if (outcome == Outcome::gave_up) --failures_left_;
      is_certain = is_certain && outcome == Outcome::none_exists;
      cycles_.leave_out(edge);
    }
    return is_certain;
  }

  /// Adds a hyperface from the region left of a cycle that a search has returned. Of the two parts
  /// of a split it keeps the one with the first dart, unless that is not wanted.
  Outcome add_within(std::optional<Cycle> cycle, const IsWanted& is_wanted) {
    if (!cycle) return give_up();
    if (cycle->empty()) return Outcome::none_exists;
    for (const StepAllowance for_splitting = allowance();;) {
      ChordFinder::Outcome chord = chords_.left_of(*cycle, for_splitting);
      if (!chord) return give_up();
      if (chord->empty()) break;
      auto [one, other] = split_along(graph_.network, *cycle, std::move(*chord));
      cycle = std::move(is_wanted(one) ? one : other);
    }
    for (const Dart dart : *cycle) is_covered_[dart] = true;
    span_.add(*cycle);
    result_.boundaries.push_back(std::move(*cycle));
    return Outcome::added;
  }

  const DrawnGraph& graph_;
  WorkMeter& work_;
  LeftmostCycles cycles_;
  ChordFinder chords_;
  CycleSpan span_;
  IdVector<Dart, bool> is_covered_;
  std::uint64_t steps_allowed_ = first_patience;
  int failures_left_ = 10;
  Hyperfaces result_;
};

}  // namespace

Hyperfaces find_hyperfaces(const DrawnGraph& graph, WorkMeter& work) {
  return HyperfaceSearch(graph, work).run();
}

Hyperfaces hyperfaces(const PreparedNetwork& prepared, std::uint64_t work) {
  WorkMeter meter;
  meter.set_budget(
      work, fmt::format("k = {} crossing edges", planar_part(prepared).crossing_edges.size()));
  return find_hyperfaces({prepared.network(), rotations(prepared), crossing_lists(prepared),
                          [](Edge edge) { return edge; }},
                         meter);
}

}  // namespace planar
