#include "evacuation/static_flow.hpp"

#include <algorithm>
#include <numeric>

#include "structures/radix_queue.hpp"

namespace planar::over_time {

StaticFlow::StaticFlow(IdVector<Vertex, Capacity> supplies, std::span<const Link> links)
    : excess_(std::move(supplies)),
      labels_(excess_.size()),
      ways_(2 * links.size()),
      residuals_(ways_.size()),
      mates_(ways_.size()) {
  std::vector<std::uint32_t> next(excess_.size() + 1);
  for (const Link& link : links) {
    ++next[index_of(link.tail) + 1];
    ++next[index_of(link.head) + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  first_.reserve(next.size());
  for (const std::uint32_t first : next) first_.push_back(Slot{first});
  against_.reserve(links.size());
  for (const auto [tail, head, capacity, length] : links) {
    const Slot along{next[index_of(tail)]++};
    const Slot against{next[index_of(head)]++};
    ways_[along] = {head, length, capacity > 0, false};
    ways_[against] = {tail, static_cast<Length>(-length), false, capacity > 0};
    residuals_[along] = capacity;
    mates_[along] = against;
    mates_[against] = along;
    against_.push_back(against);
    has_lengths_ = has_lengths_ || length > 0;
  }
  maximize();
}

// The labels are made exact again once the scans have cost about as much as that does.
void StaticFlow::maximize() {
  std::vector<Vertex> pass;
  do {
    waiting_.clear();
    has_lengths_ ? label_by_lengths() : label_by_hops();
    std::ranges::reverse(waiting_);
    const std::size_t most_scans = waiting_.size() / 2;
    for (std::size_t scans = 0; !waiting_.empty() && scans <= most_scans;) {
      pass.swap(waiting_);
      waiting_.clear();
      for (const Vertex vertex : pass) scans += discharge(vertex);
    }
  } while (!waiting_.empty());
}

// Whether a slot leads to a new vertex is hard to predict, so the loop does not branch on it.
void StaticFlow::label_by_hops() {
  waiting_.resize(excess_.size() + 1);
  std::size_t count = 0;
  for (const Vertex vertex : excess_.ids()) {
    labels_[vertex] = excess_[vertex] < 0 ? 0 : dead;
    if (excess_[vertex] < 0) waiting_[count++] = vertex;
  }
  for (std::size_t next = 0; next < count; ++next) {
    const Vertex vertex = waiting_[next];
    const Label behind = labels_[vertex] + 1;
    for (const Slot slot : slots_of(vertex)) {
      const Way way = ways_[slot];
      const Label offered = way.is_mate_open ? behind : dead;
      const Label old = labels_[way.head];
      labels_[way.head] = std::min(old, offered);
      waiting_[count] = way.head;
      count += offered < old ? 1 : 0;
    }
  }
  waiting_.resize(count);
}

// Dijkstra's algorithm, with the old labels as potentials.
void StaticFlow::label_by_lengths() {
  IdVector<Vertex, Label> exact(labels_.size(), dead);
  RadixQueue<Vertex> queue;
  const auto reach = [&](Vertex vertex, Label label) {
    if (label >= exact[vertex] || labels_[vertex] == dead) return;
    exact[vertex] = label;
    queue.push(label - labels_[vertex], vertex);
  };
  for (const Vertex vertex : excess_.ids()) {
    if (excess_[vertex] < 0) reach(vertex, 0);
  }
  while (!queue.empty()) {
    const auto [rise, vertex] = queue.pop();
    if (rise > exact[vertex] - labels_[vertex]) continue;
    waiting_.push_back(vertex);
    for (const Slot slot : slots_of(vertex)) {
      const Way way = ways_[slot];
      if (way.is_mate_open) reach(way.head, exact[vertex] - way.length + 1);
    }
  }
  labels_ = std::move(exact);
}

inline void StaticFlow::push(Vertex tail, Slot slot) {
  Way& way = ways_[slot];
  Way& back = ways_[mates_[slot]];
  const Capacity amount = std::min(excess_[tail], residuals_[slot]);
  residuals_[slot] -= amount;
  residuals_[mates_[slot]] += amount;
  way.is_open = back.is_mate_open = residuals_[slot] > 0;
  back.is_open = way.is_mate_open = true;
  if (excess_[way.head] <= 0 && excess_[way.head] + amount > 0) waiting_.push_back(way.head);
  excess_[way.head] += amount;
  excess_[tail] -= amount;
}

std::size_t StaticFlow::discharge(Vertex vertex) {
  std::size_t scans = 0;
  while (excess_[vertex] > 0 && labels_[vertex] != dead) {
    ++scans;
    Label lowest = dead;
    for (const Slot slot : slots_of(vertex)) {
      const Way way = ways_[slot];
      if (!way.is_open || labels_[way.head] == dead) continue;
      if (const Label through = labels_[way.head] + way.length + 1; through > labels_[vertex]) {
        lowest = std::min(lowest, through);
        continue;
      }
      push(vertex, slot);
      if (excess_[vertex] == 0) return scans;
    }
    labels_[vertex] = lowest;
  }
  return scans;
}

IdVector<Vertex, bool> StaticFlow::source_side() const {
  IdVector<Vertex, bool> is_inside(excess_.size());
  std::vector<Vertex> pending;
  const auto reach = [&](Vertex vertex) {
    if (!is_inside[vertex]) pending.push_back(vertex);
    is_inside[vertex] = true;
  };
  for (const Vertex vertex : excess_.ids()) {
    if (excess_[vertex] > 0) reach(vertex);
  }
  while (!pending.empty()) {
    const Vertex vertex = pending.back();
    pending.pop_back();
    for (const Slot slot : slots_of(vertex)) {
      if (ways_[slot].is_open) reach(ways_[slot].head);
    }
  }
  return is_inside;
}

}  // namespace planar::over_time
