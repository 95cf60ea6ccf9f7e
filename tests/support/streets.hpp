#pragma once

#include <cmath>
#include <random>
#include <string>

#include "support/networks.hpp"

namespace planarflow::test {

/// A crooked grid of `side` by `side` places, 0.001 degrees apart from `corner` on, with gaps,
/// one-way streets and a few long roads. Many nodes share a coordinate.
inline std::string streets_table(int side, planar::Point corner, unsigned seed = 1) {
  std::mt19937 random(seed);
  const auto place = [&](int node) {
    const int row = node / side;
    const double x = corner.x + (node % side + node % 7 / 16.0) / 1000;
    return fmt::format("{},{}", std::remainder(x, 360), corner.y + (row + node % 3 / 8.0) / 1000);
  };
  std::string table = "source,target,capacity,reverse_capacity,x1,y1,x2,y2\n";
  const auto join = [&](int from, int to) {
    table += fmt::format("{},{},{},{},{},{}\n", from, to, 1 + random() % 9, random() % 5,
                         place(from), place(to));
  };
  for (int node = 0; node < side * side; ++node) {
    if (node % side > 0 && random() % 5 > 0) join(node, node - 1);
    if (node >= side && random() % 5 > 0) join(node - side, node);
    if (node > 0 && random() % 300 == 0) join(node, static_cast<int>(random() % node));
  }
  return table;
}

inline Dataset streets(int side, planar::Point corner = {9, 52},
                       const std::string& crs = "EPSG:4326") {
  return read_text("a.csv", streets_table(side, corner), {.crs = crs});
}

}  // namespace planarflow::test
