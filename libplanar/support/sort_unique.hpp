#pragma once

#include <algorithm>
#include <vector>

namespace planar {

/// Sorts the values and removes duplicates.
template <class Value>
void sort_unique(std::vector<Value>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace planar
