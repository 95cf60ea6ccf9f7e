// A 0-1 matrix with given sums as a feasible flow (Wilf, Algorithms and Complexity, 3.8). Each row
// supplies its sum, each column demands its sum, and each cell is an edge of capacity 1.
#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "network/overflow.hpp"
#include "planar/applications.hpp"

namespace planar {

ZeroOneMatrix zero_one_matrix(std::span<const std::int64_t> row_sums,
                              std::span<const std::int64_t> column_sums) {
  const std::size_t height = row_sums.size();
  const std::size_t width = column_sums.size();
  if (height * width > max_matrix_cells)
    throw Error(Fault::too_large,
                fmt::format("a matrix may have {} cells at most", max_matrix_cells));
  IdVector<Node, Capacity> supplies(row_sums.begin(), row_sums.end());
  supplies.insert(supplies.end(), column_sums.begin(), column_sums.end());
  if (std::ranges::any_of(supplies, [](Capacity sum) { return sum < 0; }))
    throw Error(Fault::bad_input, "a sum is negative");
  for (Capacity& sum : std::span(supplies).subspan(height)) sum = -sum;
  if (std::accumulate(supplies.begin(), supplies.end(), WideCapacity{0}) != 0) {
    throw Error(
        Fault::bad_input,
        "the row sums and the column sums must have the same total, since both count all ones");
  }
  std::vector<EdgeSpec> cells;
  for (std::size_t cell = 0; cell < height * width; ++cell)
    cells.push_back({id_at<Node>(cell / width), id_at<Node>(height + cell % width), 1});
  const FeasibleFlow found = feasible_flow(PreparedNetwork({height + width, cells}), supplies);

  ZeroOneMatrix matrix;
  if (!found.obstacle) {
    matrix.rows.assign(height, std::vector<bool>(width));
    for (const DartFlow& one : found.flow)
      matrix.rows[index_of(edge_of(one.dart)) / width][index_of(edge_of(one.dart)) % width] = true;
    return matrix;
  }
  ZeroOneMatrix::Obstacle& obstacle = matrix.obstacle.emplace(ZeroOneMatrix::Obstacle{});
  for (const Node node : supplies.ids()) {
    const bool inside = std::ranges::binary_search(found.obstacle->nodes, node);
    const bool is_row = index_of(node) < height;
    if (inside) (is_row ? obstacle.needed : obstacle.possible) += std::abs(supplies[node]);
    if (is_row && inside) obstacle.rows.push_back(index_of(node));
    if (!is_row && !inside) obstacle.columns.push_back(index_of(node) - height);
  }
  obstacle.possible += static_cast<std::int64_t>(obstacle.rows.size() * obstacle.columns.size());
  return matrix;
}

}  // namespace planar
