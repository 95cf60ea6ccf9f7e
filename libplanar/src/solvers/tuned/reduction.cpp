#include "solvers/tuned/reduction.hpp"

#include <cassert>
#include <span>
#include <utility>

namespace planar {

/// Holds the shrinking graph. A node never has more links than it had darts, so its links live in
/// a fixed run of slots.
class Reduction::Builder {
 public:
  explicit Builder(Reduction& reduction) : out_(reduction), network_(reduction.network_) {
    runs_.reserve(network_.node_count());
    std::uint32_t first = 0;
    for (const Node node : network_.nodes()) {
      runs_.push_back({.first = first});
      first += static_cast<std::uint32_t>(network_.darts_from(node).size());
    }
    slots_.resize(first);
    slot_of_.reserve(out_.dart_count_ + 2 * out_.bundles_.capacity());
    slot_of_.resize(out_.dart_count_);
  }

  void build() {
    for (const Edge edge : network_.edges()) add_edge(forward_dart(edge));
    eliminate_in_rounds();
    slot_of_ = IdVector<Link, std::uint32_t>();
    out_.core_links_.reserve(network_.edge_count());
    for (const Node node : network_.nodes()) {
      for (const Slot& slot : slots_of(node)) {
        if (node < slot.neighbour) out_.core_links_.push_back(slot.link);
      }
    }
  }

 private:
  /// Between two hubs, looking for an existing link would be quadratic. Parallel links are as
  /// exact.
  static constexpr std::uint32_t longest_scan = 32;

  struct Slot {
    Node neighbour;
    Link link;
  };
  struct Run {
    std::uint32_t first = 0;
    std::uint32_t degree = 0;
    std::uint32_t postponed_to_round = 0;
  };

  std::span<const Slot> slots_of(Node node) const {
    return {slots_.data() + runs_[node].first, runs_[node].degree};
  }

  void eliminate_in_rounds() {
    std::vector<Node> candidates;
    std::vector<Node> postponed;
    candidates.reserve(network_.node_count());
    for (const Node node : network_.nodes()) candidates.push_back(node);
    for (std::uint32_t round = 0; !candidates.empty(); ++round) {
      for (const Node node : candidates) {
        if (runs_[node].degree > 2 || runs_[node].postponed_to_round > round) continue;
        for (const Slot& slot : slots_of(node)) {
          if (std::exchange(runs_[slot.neighbour].postponed_to_round, round + 1) <= round) {
            postponed.push_back(slot.neighbour);
          }
        }
        eliminate(node);
      }
      candidates.swap(postponed);
      postponed.clear();
    }
  }

  void eliminate(Node node) {
    assert(out_.in_core_[node] && runs_[node].degree <= 2);
    Elimination& elimination = out_.eliminations_[node];
    std::size_t count = 0;
    for (const Slot& slot : slots_of(node)) {
      elimination.up[count++] = slot.link;
      detach(reverse(slot.link));
    }
    runs_[node].degree = 0;
    out_.in_core_[node] = false;
    if (count < 2) return;
    const auto [first, second] = elimination.up;
    const Capacity along = std::min(out_.capacity(reverse(first)), out_.capacity(second));
    const Capacity against = std::min(out_.capacity(reverse(second)), out_.capacity(first));
    const Node from = out_.head(first);
    const Node to = out_.head(second);
    if (from == to || (along == 0 && against == 0)) return;
    const std::uint32_t route = out_.dart_count_ + index_of(node);
    if (const Link parallel = find_link(from, to); parallel != none<Link>) {
      elimination.bypass = add_route(parallel, along, against, route);
    } else {
      elimination.bypass = attach(new_bundle({{along, against}, {to, from}, {route, no_part}}));
    }
  }

  void add_edge(Dart dart) {
    const Link own{index_of(dart)};
    const Capacity along = out_.capacity(own);
    const Capacity against = out_.capacity(reverse(own));
    if (out_.tail(own) == out_.head(own) || (along == 0 && against == 0)) return;
    if (const Link parallel = find_link(out_.tail(own), out_.head(own)); parallel != none<Link>) {
      add_route(parallel, along, against, index_of(dart));
    } else {
      attach(own);
    }
  }

  /// Returns the bundle that has the link's routes and this one, which runs the same way.
  Link add_route(Link link, Capacity along, Capacity against, std::uint32_t route) {
    if (out_.is_dart(link)) {
      detach(link);
      detach(reverse(link));
      link = attach(new_bundle({{out_.capacity(link), out_.capacity(reverse(link))},
                                {out_.head(link), out_.tail(link)},
                                {index_of(link), no_part}}));
    }
    Bundle& bundle = out_.bundles_[out_.bundle_index(link)];
    bundle.capacities[side(link)] += along;
    bundle.capacities[side(reverse(link))] += against;
    if (route < out_.dart_count_) route ^= side(link);
    const auto next = static_cast<std::uint32_t>(out_.more_parts_.size());
    out_.more_parts_.push_back(std::exchange(bundle.first, {route, next}));
    return link;
  }

  Link new_bundle(const Bundle& bundle) {
    const Link link = slot_of_.next_id();
    out_.bundles_.push_back(bundle);
    slot_of_.resize(slot_of_.size() + 2);
    return link;
  }

  Link find_link(Node from, Node to) const {
    const bool swapped = runs_[to].degree < runs_[from].degree;
    if (swapped) std::swap(from, to);
    if (runs_[from].degree > longest_scan) return none<Link>;
    for (const Slot& slot : slots_of(from)) {
      if (slot.neighbour == to) return swapped ? reverse(slot.link) : slot.link;
    }
    return none<Link>;
  }

  Link attach(Link link) {
    for (const Link half : {link, reverse(link)}) {
      Run& run = runs_[out_.tail(half)];
      assert(run.degree < network_.darts_from(out_.tail(half)).size());
      slot_of_[half] = run.first + run.degree++;
      slots_[slot_of_[half]] = {out_.head(half), half};
    }
    return link;
  }

  void detach(Link link) {
    Run& run = runs_[out_.tail(link)];
    assert(run.degree > 0 && slots_[slot_of_[link]].link == link);
    const Slot last = slots_[run.first + --run.degree];
    slots_[slot_of_[link]] = last;
    slot_of_[last.link] = slot_of_[link];
  }

  Reduction& out_;
  const Network& network_;
  IdVector<Node, Run> runs_;
  std::vector<Slot> slots_;
  IdVector<Link, std::uint32_t> slot_of_;
};

Reduction::Reduction(const Network& network)
    : network_(network),
      dart_count_(static_cast<std::uint32_t>(network.dart_count())),
      eliminations_(network.node_count()),
      in_core_(network.node_count(), true) {
  bundles_.reserve(network.node_count());  // Pages that stay unused cost no memory.
  Builder(*this).build();
}

}  // namespace planar
