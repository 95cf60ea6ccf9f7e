#include "planar/node_set.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdlib>
#include <new>

#include <fmt/format.h>

#include "planar/error.hpp"
#include "sort_unique.hpp"

namespace planar {
namespace {

std::size_t words_for(std::size_t node_count) {
  return (node_count + 63) / 64;
}

}  // namespace

NodeSet::NodeSet(const Network& network, std::span<const Node> nodes,
                 std::span<const Node> interior)
    : node_count_(network.node_count()) {
  // Pages of zeros that are never written cost nothing.
  auto* const words =
      static_cast<std::uint64_t*>(std::calloc(words_for(node_count_) + 1, sizeof(std::uint64_t)));
  if (words == nullptr) throw std::bad_alloc();
  words_.reset(words, std::free);
  std::size_t size = 0;
  for (const std::span<const Node> listed : {nodes, interior}) {
    for (const Node node : listed) {
      if (index_of(node) >= network.node_count()) {
        throw Error(Fault::bad_input,
                    fmt::format("terminal {} is no node: there are {}, numbered from 0",
                                index_of(node), node_count_));
      }
      std::uint64_t& word = words[index_of(node) / 64];
      const std::uint64_t bit = std::uint64_t{1} << (index_of(node) % 64);
      size += (word & bit) == 0 ? 1 : 0;
      word |= bit;
    }
  }
  size_ = size;

  // The border is the same from both sides, so it is read from the one that has fewer nodes.
  const bool from_outside = node_count_ - size_ < nodes.size();
  const std::vector<Node> others = from_outside ? complement().nodes() : std::vector<Node>();
  std::vector<Dart> border;
  for (const Node node : from_outside ? std::span(others) : nodes) {
    for (const Dart dart : network.darts_from(node)) {
      if (contains(network.head(dart)) == from_outside)
        border.push_back(from_outside ? reverse(dart) : dart);
    }
  }
  sort_unique(border);
  border_ = std::move(border);
}

NodeSet NodeSet::complement() const {
  NodeSet others = *this;
  others.inversion_ = ~inversion_;
  others.size_ = node_count_ - size_;
  std::vector<Dart> border(border_.size());
  std::ranges::transform(border_, border.begin(), [](Dart dart) { return reverse(dart); });
  others.border_ = std::move(border);
  return others;
}

std::vector<Node> NodeSet::nodes() const {
  std::vector<Node> members;
  members.reserve(size_);
  for (std::size_t i = 0; members.size() < size_; ++i) {
    for (std::uint64_t bits = word(i); bits != 0 && members.size() < size_; bits &= bits - 1)
      members.push_back(id_at<Node>(64 * i + std::countr_zero(bits)));
  }
  return members;
}

Node NodeSet::first_shared(const NodeSet& other) const {
  assert(node_count_ == other.node_count_);
  for (std::size_t i = 0; i < words_for(node_count_); ++i) {
    if (const std::uint64_t both = word(i) & other.word(i); both != 0) {
      const std::size_t first = 64 * i + std::countr_zero(both);
      return first < node_count_ ? id_at<Node>(first) : none<Node>;
    }
  }
  return none<Node>;
}

}  // namespace planar
