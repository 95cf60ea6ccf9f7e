#include "derived/derived_network.hpp"

#include <algorithm>
#include <cassert>

namespace planar {

DerivedNetwork::DerivedNetwork(PreparedNetwork original)
    : prepared_(std::move(original)),
      own_nodes_(network().node_count()),
      own_edges_(network().edge_count()) {}

Dart DerivedNetwork::image(Dart original) const {
  const auto moved = std::ranges::lower_bound(images_, original, {}, &std::pair<Dart, Dart>::first);
  return moved != images_.end() && moved->first == original ? moved->second : original;
}

DerivedNetwork DerivedNetwork::then(const DerivedNetwork& next) const {
  assert(next.own_nodes_ == network().node_count() && next.own_edges_ == network().edge_count());
  DerivedNetwork both = *this;
  both.prepared_ = next.prepared_;
  for (const Node node : next.added_nodes_) both.added_nodes_.push_back(place(node));
  for (const Origin added : next.added_edges_)
    both.added_edges_.push_back(added.kind == Origin::Kind::edge ? origin(Dart{added.index})
                                                                 : added);

  // Only backward darts move, and always to a forward one. So none moves twice.
  for (const auto& moved : next.images_) {
    if (index_of(edge_of(moved.first)) < own_edges_ && image(moved.first) == moved.first)
      both.images_.push_back(moved);
  }
  std::ranges::sort(both.images_);
  return both;
}

PulledBack DerivedNetwork::pull_back(Solution solution) const {
  if (added_edges_.empty()) return {std::move(solution)};
  std::size_t kept = 0;
  for (const auto [dart, amount] : solution.flow) {
    const Origin from = origin(dart);
    if (from.kind == Origin::Kind::edge) solution.flow[kept++] = {Dart{from.index}, amount};
  }
  solution.flow.resize(kept);

  std::vector<Origin> cut_limits;
  for (const Dart dart : std::exchange(solution.cut, {})) {
    const Origin from = origin(dart);
    assert(from.kind != Origin::Kind::connector);
    if (from.kind == Origin::Kind::edge) {
      solution.cut.push_back(Dart{from.index});
    } else {
      cut_limits.push_back(from);
    }
  }
  std::ranges::sort(solution.cut);
  return {std::move(solution), std::move(cut_limits)};
}

DerivedNetwork::Builder::Builder(const PreparedNetwork& original)
    : result_(original),
      heads_(original.network().heads().begin(), original.network().heads().end()),
      capacities_(original.network().capacities().begin(), original.network().capacities().end()) {}

Node DerivedNetwork::Builder::add_node(Node place) {
  result_.added_nodes_.push_back(place);
  return id_at<Node>(result_.own_nodes_ + result_.added_nodes_.size() - 1);
}

void DerivedNetwork::Builder::reattach(Edge edge, Ends forwards, Ends backwards) {
  const Dart backward = backward_dart(edge);
  heads_[forward_dart(edge)] = forwards.head;
  heads_[backward] = forwards.tail;
  if (backwards == Ends{forwards.head, forwards.tail}) return;
  assert(result_.images_.empty() || result_.images_.back().first < backward);
  result_.images_.emplace_back(backward, heads_.next_id());
  add_edge(backwards, std::exchange(capacities_[backward], 0),
           {Origin::Kind::edge, index_of(backward)});
}

void DerivedNetwork::Builder::add_edge(Ends ends, Capacity capacity, Origin origin) {
  heads_.insert(heads_.end(), {ends.head, ends.tail});
  capacities_.insert(capacities_.end(), {capacity, 0});
  result_.added_edges_.push_back(origin);
}

DerivedNetwork DerivedNetwork::Builder::finish() && {
  Drawing drawing = extended_drawing();
  result_.prepared_ = PreparedNetwork(
      {result_.own_nodes_ + result_.added_nodes_.size(), std::vector<Node>(std::move(heads_)),
       std::vector<Capacity>(std::move(capacities_))},
      std::move(drawing));
  return std::move(result_);
}

// Added edges are straight, so the bends are shared with the original.
Drawing DerivedNetwork::Builder::extended_drawing() const {
  const Drawing& drawing = result_.prepared_.drawing();
  if (drawing.empty() || (result_.added_nodes_.empty() && result_.added_edges_.empty()))
    return drawing;
  std::vector<Point> positions(drawing.positions().begin(), drawing.positions().end());
  for (const Node node : result_.added_nodes_) positions.push_back(drawing.position(node));
  std::vector<std::uint32_t> first_bend(drawing.bend_offsets().begin(),
                                        drawing.bend_offsets().end());
  if (!first_bend.empty()) first_bend.resize(heads_.size() / 2 + 1, first_bend.back());
  Drawing::Parts parts = drawing.parts();
  parts.positions = std::move(positions);
  parts.first_bend = std::move(first_bend);
  return Drawing::restored(std::move(parts));
}

}  // namespace planar
