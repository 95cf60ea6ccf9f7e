#pragma once

#include <functional>
#include <queue>
#include <vector>

namespace planar {

/// A priority queue whose top is its least entry.
template <class Entry>
using MinHeap = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

}  // namespace planar
