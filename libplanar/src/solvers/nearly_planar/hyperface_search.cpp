#include "solvers/nearly_planar/hyperface_search.hpp"

#include <algorithm>
#include <cassert>
#include <map>

#include <fmt/core.h>

#include "planar/planarity.hpp"

namespace planar {
namespace {

/// Listing 9: a left-first search that backs off from a crossing with its own path, and from a
/// cycle whose darts all have a hyperface already.
class LeftmostCycles {
 public:
  enum class Outcome { found, none_exists, gave_up };

  LeftmostCycles(const PreparedNetwork& prepared, WorkMeter& work)
      : embedding_(rotations(prepared)),
        crossings_(crossing_lists(prepared)),
        work_(work),
        covered_(embedding_.dart_id_count()),
        edge_on_path_(embedding_.dart_id_count() / 2),
        left_at_(embedding_.node_count(), off_path) {}

  bool is_covered(Dart dart) const { return covered_[dart]; }

  Outcome search(Dart start, std::vector<std::vector<Dart>>& boundaries) {
    constexpr std::size_t most_steps = 20'000;
    Outcome outcome = Outcome::gave_up;
    Dart next = start;
    for (std::size_t step = 0; step < most_steps && outcome == Outcome::gave_up; ++step) {
      work_.spend();
      if (!path_.empty() && next == reverse(path_.back())) {
        next = embedding_.clockwise(pop());
      } else if (crosses_path(next)) {
        next = embedding_.clockwise(next);
      } else if (push(next); left_at_[embedding_.head(next)] == off_path) {
        next = embedding_.next_in_face(next);
      } else {
        const auto cycle = std::span(path_).subspan(left_at_[embedding_.head(next)]);
        if (accept(cycle, boundaries)) outcome = Outcome::found;
        if (outcome != Outcome::found) next = embedding_.clockwise(pop());
      }
      if (path_.empty()) outcome = Outcome::none_exists;
    }
    while (!path_.empty()) pop();
    return outcome;
  }

 private:
  static constexpr std::uint32_t off_path = UINT32_MAX;

  bool crosses_path(Dart dart) const {
    return std::ranges::any_of(crossings_.along(edge_of(dart)), [&](const Passage& passage) {
      const Edge other = edge_of(crossings_[passage.crossing].darts[1 - passage.role]);
      return other == edge_of(dart) || edge_on_path_[other];
    });
  }

  void push(Dart dart) {
    assert(left_at_[embedding_.tail(dart)] == off_path && "the path is simple");
    left_at_[embedding_.tail(dart)] = static_cast<std::uint32_t>(path_.size());
    edge_on_path_[edge_of(dart)] = true;
    path_.push_back(dart);
  }

  Dart pop() {
    const Dart dart = path_.back();
    path_.pop_back();
    left_at_[embedding_.tail(dart)] = off_path;
    edge_on_path_[edge_of(dart)] = false;
    return dart;
  }

  bool accept(std::span<const Dart> cycle, std::vector<std::vector<Dart>>& boundaries) {
    assert(embedding_.head(cycle.back()) == embedding_.tail(cycle.front()));
    if (std::ranges::all_of(cycle, [&](Dart dart) { return is_covered(dart); })) return false;
    for (const Dart dart : cycle) covered_[dart] = true;
    boundaries.emplace_back(cycle.begin(), cycle.end());
    return true;
  }

  const Embedding& embedding_;
  const CrossingLists& crossings_;
  WorkMeter& work_;
  IdVector<Dart, bool> covered_;
  IdVector<Edge, bool> edge_on_path_;
  IdVector<Node, std::uint32_t> left_at_;
  std::vector<Dart> path_;
};

/// Sparse Gaussian elimination modulo a prime. A cycle is known by its edges outside a forest.
class CycleBasis {
 public:
  CycleBasis(const SpanningForest& forest, WorkMeter& work) : forest_(forest), work_(work) {}

  bool has_pivot(Edge edge) const { return rows_.contains(edge); }

  void add(std::span<const Dart> cycle) {
    Row row;
    for (const Dart dart : cycle) {
      if (!forest_.holds(edge_of(dart))) row[edge_of(dart)] = is_forward(dart) ? 1 : prime - 1;
    }
    while (!row.empty()) {
      const auto [known, is_new] = rows_.try_emplace(row.begin()->first, row);
      if (is_new) return;
      const std::uint64_t factor =
          (prime - row.begin()->second) * inverse(known->second.begin()->second) % prime;
      work_.spend(known->second.size());
      for (const auto& [edge, value] : known->second) {
        if ((row[edge] = (row[edge] + factor * value) % prime) == 0) row.erase(edge);
      }
      assert(row.empty() || row.begin()->first < known->first);
    }
  }

 private:
  static constexpr std::uint64_t prime = 2'147'483'647;
  using Row = std::map<Edge, std::uint64_t, std::greater<>>;

  static std::uint64_t inverse(std::uint64_t base) {
    std::uint64_t power = 1;
    for (std::uint64_t exponent = prime - 2; exponent > 0;
         exponent /= 2, base = base * base % prime) {
      if (exponent % 2 == 1) power = power * base % prime;
    }
    return power;
  }

  const SpanningForest& forest_;
  WorkMeter& work_;
  std::map<Edge, Row> rows_;
};

std::vector<std::vector<Dart>> cycles_outside_span(const Network& network,
                                                   const std::vector<std::vector<Dart>>& cycles,
                                                   WorkMeter& work) {
  const SpanningForest forest(network, {});
  CycleBasis basis(forest, work);
  for (const std::vector<Dart>& cycle : cycles) basis.add(cycle);
  std::vector<std::vector<Dart>> missing;
  for (const Edge edge : network.edges()) {
    if (forest.holds(edge) || basis.has_pivot(edge)) continue;
    const Dart dart = forward_dart(edge);
    missing.push_back(forest.path(network.head(dart), network.tail(dart)));
    missing.back().push_back(dart);
  }
  return missing;
}

}  // namespace

SpanningForest::SpanningForest(const Network& network, std::span<const Node> preferred)
    : network_(network), places_(network.node_count()) {
  const auto grow = [&](Node root) {
    if (places_[root].root != none<Node>) return;
    places_[root].root = root;
    std::vector<Node> queue{root};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const Dart dart : network.darts_from(queue[next])) {
        if (places_[network.head(dart)].root != none<Node>) continue;
        places_[network.head(dart)] = {root, reverse(dart), places_[queue[next]].depth + 1};
        queue.push_back(network.head(dart));
      }
    }
  };
  for (const Node node : preferred) grow(node);
  for (const Node node : network.nodes()) grow(node);
}

bool SpanningForest::holds(Edge edge) const {
  const Dart dart = forward_dart(edge);
  return places_[network_.tail(dart)].up == dart ||
         places_[network_.head(dart)].up == reverse(dart);
}

std::vector<Dart> SpanningForest::path(Node from, Node to) const {
  assert(root(from) == root(to));
  std::vector<Dart> up;
  std::vector<Dart> down;
  while (from != to) {
    if (places_[from].depth >= places_[to].depth) {
      from = network_.head(up.emplace_back(places_[from].up));
    } else {
      to = network_.tail(down.emplace_back(reverse(places_[to].up)));
    }
  }
  up.insert(up.end(), down.rbegin(), down.rend());
  return up;
}

// Listing 8. The right side of a dart is the left side of its reverse, so one loop does both.
Hyperfaces find_hyperfaces(const PreparedNetwork& prepared, WorkMeter& work) {
  using enum LeftmostCycles::Outcome;
  Hyperfaces result;
  LeftmostCycles cycles(prepared, work);
  const Planarization& plane = planarization(prepared);
  std::vector<std::pair<Dart, LeftmostCycles::Outcome>> open;
  for (const Dart dart : prepared.network().darts()) {
    const Dart piece = forward_dart(plane.pieces(edge_of(dart)).first);
    if (plane.embedding.left_face(piece) == plane.embedding.right_face(piece))
      continue;  // A bridge.
    LeftmostCycles::Outcome outcome = found;
    while (outcome == found && !cycles.is_covered(dart))
      outcome = cycles.search(dart, result.boundaries);
    if (outcome != found) open.emplace_back(dart, outcome);
  }
  for (const auto& [dart, outcome] : open) {
    result.uncovered_darts += cycles.is_covered(dart) ? 0 : 1;
    result.undecided_darts += !cycles.is_covered(dart) && outcome == gave_up ? 1 : 0;
  }
  result.missing_cycles = cycles_outside_span(prepared.network(), result.boundaries, work);
  return result;
}

Hyperfaces hyperfaces(const PreparedNetwork& prepared, std::uint64_t work) {
  WorkMeter meter;
  meter.set_budget(
      work, fmt::format("k = {} crossing edges", planar_part(prepared).crossing_edges.size()));
  return find_hyperfaces(prepared, meter);
}

}  // namespace planar
