#include "solvers/general/current_edges.hpp"

#include <bit>
#include <numeric>

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include "planar/error.hpp"
#include "solvers/general/edge_orders.hpp"

namespace planar {
namespace {

EdgeOrders chosen_orders(const SolverSettings& settings, std::size_t size) {
  return {settings.text("order"), settings.number("seed"), size};
}

/// Section 9, run and counted. Threads look at the next stretches of a list side by side. The
/// paper's p processors have every p-th place each, so one round of theirs covers p places.
class ListSearch {
 public:
  ListSearch(const SolverSettings& settings, WorkMeter& work)
      : found_(std::clamp<std::uint64_t>(settings.number("threads"), 1, 64)),
        processors_(processor_count(settings)),
        work_(work) {}

  /// Moves `place` to the first index from there that passes the test, or to `size`.
  template <class Test>
  void advance(std::uint32_t& place, std::size_t size, SearchCounts& counts, Test test) {
    constexpr std::size_t stretch = 64;
    const auto scan = [&](std::size_t first, std::size_t last) {
      while (first < last && !test(first)) ++first;
      return first;
    };
    std::size_t next = place;
    while (found_.size() > 1 && size - next >= found_.size() * stretch && !test(next)) {
      const std::size_t start = next;
      tbb::parallel_for(std::size_t{0}, found_.size(), [&](std::size_t i) {
        found_[i] = scan(start + i * stretch, start + (i + 1) * stretch);
      });
      for (std::size_t i = 0; i < found_.size() && next == start + i * stretch; ++i)
        next = found_[i];
    }
    next = scan(next, size);
    counts.probes += next - place + 1;
    counts.rounds += (next - place) / processors_ + 1;
    work_.spend(next - place + 1);
    place = static_cast<std::uint32_t>(next);
  }

 private:
  std::vector<std::size_t> found_;
  std::uint64_t processors_;
  WorkMeter& work_;
};

/// Lemma 8.1: a pointer into each node's list. O(nm) in all.
class EdgeLists final : public CurrentEdges {
 public:
  EdgeLists(const FlowGraph& graph, const SolverSettings& settings)
      : CurrentEdges(graph),
        search_(settings, graph.work()),
        orders_(chosen_orders(settings, graph.node_count())),
        residual_(graph.dart_count()),
        places_(graph.node_count()) {
    lists_ = group_by_key<Node, Entry>(graph.node_count(), [&](auto emit) {
      for (const Dart dart : graph.darts()) emit(graph.tail(dart), Entry{dart, graph.head(dart)});
    });
    for (const Node node : graph.nodes())
      std::ranges::stable_sort(
          lists_[node], {}, [&](Entry entry) { return orders_.key(node, index_of(entry.head)); });
  }

  void set_residual(Dart dart, bool residual) override { residual_[dart] = residual ? 1 : 0; }

  void relabel(Node node) override {
    ++labels_[node];
    orders_.renew(lists_[node]);
    places_[node] = 0;
  }

  Dart find(Node node) override {
    const std::span<const Entry> list = lists_[node];
    search_.advance(places_[node], list.size(), counts_, [&](std::size_t i) {
      return labels_[list[i].head] + 1 == labels_[node] && residual_[list[i].dart] != 0;
    });
    return places_[node] < list.size() ? list[places_[node]].dart : none<Dart>;
  }

 private:
  struct Entry {
    Dart dart;
    Node head;
  };

  ListSearch search_;
  EdgeOrders orders_;
  Grouping<Node, Entry> lists_;
  IdVector<Dart, std::uint8_t> residual_;
  IdVector<Node, std::uint32_t> places_;
};

/// Theorem 6.1 and Lemma 8.2: a row of residual bits for each node, and a row of members for each
/// label. One AND tests a *block* of x heads. An order permutes whole blocks, which raises the
/// external coascent at most x times (Lemma 8.5). Theorem 8.2 takes x = log n, and a whole machine
/// word is quicker. No block straddles two words.
class EdgeMatrix final : public CurrentEdges {
 public:
  EdgeMatrix(const FlowGraph& graph, const SolverSettings& settings)
      : CurrentEdges(graph),
        graph_(graph),
        search_(settings, graph.work()),
        block_bits_(settings.text("block") == "word" ? word_bits
                                                     : std::bit_width(graph.node_count()) - 1),
        used_bits_(word_bits - word_bits % block_bits_),
        blocks_((graph.node_count() + block_bits_ - 1) / block_bits_),
        words_((graph.node_count() + used_bits_ - 1) / used_bits_),
        orders_(chosen_orders(settings, blocks_)),
        residual_(graph.node_count() * words_),
        members_(2 * graph.node_count() * words_),
        block_order_(graph.node_count() * blocks_),
        places_(graph.node_count()) {
    for (const Node node : graph.nodes()) {
      const std::size_t index = index_of(node);
      columns_.push_back(static_cast<Column>(index / used_bits_ * word_bits + index % used_bits_));
    }
    for (const Node node : graph.nodes()) {
      set(members_, labels_[node], node, true);
      const std::span<Column> order = order_of(node);
      std::iota(order.begin(), order.end(), 0);
      std::ranges::stable_sort(order, {}, [&](Column block) { return orders_.key(node, block); });
      for (Column& block : order) block = columns_[id_at<Node>(block * block_bits_)];
    }
  }

  void set_residual(Dart dart, bool residual) override {
    set(residual_, index_of(graph_.tail(dart)), graph_.head(dart), residual);
  }

  void relabel(Node node) override {
    set(members_, labels_[node], node, false);
    set(members_, ++labels_[node], node, true);
    orders_.renew(order_of(node));
    places_[node] = 0;
  }

  Dart find(Node node) override {
    if (labels_[node] == 0) return none<Dart>;
    const std::span<const Column> order = order_of(node);
    const std::size_t row = index_of(node) * words_;
    const std::size_t below = (labels_[node] - 1) * words_;
    const std::uint64_t mask = UINT64_MAX >> (word_bits - block_bits_);
    const auto admissible = [&](std::size_t place) {
      const std::size_t word = order[place] / word_bits;
      return (residual_[row + word] & members_[below + word]) >> order[place] % word_bits & mask;
    };
    search_.advance(places_[node], blocks_, counts_,
                    [&](std::size_t place) { return admissible(place) != 0; });
    if (places_[node] == blocks_) return none<Dart>;
    const std::size_t column = order[places_[node]] + std::countr_zero(admissible(places_[node]));
    const auto head = id_at<Node>(column / word_bits * used_bits_ + column % word_bits);
    return *std::ranges::lower_bound(graph_.darts_from(node), head, {},
                                     [&](Dart dart) { return graph_.head(dart); });
  }

 private:
  /// The place of a bit in its row.
  using Column = std::uint16_t;
  static constexpr std::size_t word_bits = 64;
  static_assert(2 * max_matrix_nodes <= UINT16_MAX, "blocks use more than half of each word");

  /// The first column of each block.
  std::span<Column> order_of(Node node) {
    return std::span(block_order_).subspan(index_of(node) * blocks_, blocks_);
  }

  void set(std::vector<std::uint64_t>& matrix, std::size_t row, Node node, bool value) const {
    std::uint64_t& word = matrix[row * words_ + columns_[node] / word_bits];
    const std::uint64_t bit = std::uint64_t{1} << columns_[node] % word_bits;
    word = value ? word | bit : word & ~bit;
  }

  const FlowGraph& graph_;
  ListSearch search_;
  std::size_t block_bits_;
  std::size_t used_bits_;  // Of each word.
  std::size_t blocks_;     // Of each row.
  std::size_t words_;      // The same.
  EdgeOrders orders_;
  IdVector<Node, Column> columns_;
  std::vector<std::uint64_t> residual_;
  std::vector<std::uint64_t> members_;
  std::vector<Column> block_order_;
  IdVector<Node, std::uint32_t> places_;
};

}  // namespace

std::uint64_t processor_count(const SolverSettings& settings) {
  return std::clamp<std::uint64_t>(settings.number("processors"), 1, UINT32_MAX);
}

std::unique_ptr<CurrentEdges> CurrentEdges::create(const FlowGraph& graph,
                                                   const SolverSettings& settings) {
  if (settings.text("edges") == "lists") return std::make_unique<EdgeLists>(graph, settings);
  if (graph.node_count() <= max_matrix_nodes) return std::make_unique<EdgeMatrix>(graph, settings);
  throw Error(Fault::too_large, fmt::format("the matrix holds at most {} nodes, and this network "
                                            "has {}. Use the solver option edges=lists",
                                            max_matrix_nodes, graph.node_count()));
}

}  // namespace planar
