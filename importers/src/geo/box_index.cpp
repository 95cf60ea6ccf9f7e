#include "geo/box_index.hpp"

#include <algorithm>
#include <utility>

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace planarflow {
namespace {

namespace geometry = boost::geometry;
using TreePoint = geometry::model::point<double, 2, geometry::cs::cartesian>;
using TreeBox = geometry::model::box<TreePoint>;
using Entry = std::pair<TreeBox, std::uint32_t>;

TreeBox tree_box(const Box& box) {
  return {{box.low.x, box.low.y}, {box.high.x, box.high.y}};
}

}  // namespace

struct BoxIndex::Tree : geometry::index::rtree<Entry, geometry::index::linear<16>> {
  using rtree::rtree;
};

BoxIndex::BoxIndex(std::span<const Box> boxes) {
  std::vector<Entry> entries;
  entries.reserve(boxes.size());
  for (const Box& box : boxes) entries.emplace_back(tree_box(box), entries.size());
  tree_ = std::make_unique<Tree>(entries.begin(), entries.end());
}

BoxIndex::~BoxIndex() = default;

std::vector<std::uint32_t> BoxIndex::touching(const Box& box) const {
  std::vector<Entry> entries;
  tree_->query(geometry::index::intersects(tree_box(box)), std::back_inserter(entries));
  std::vector<std::uint32_t> indices(entries.size());
  std::ranges::transform(entries, indices.begin(), &Entry::second);
  std::ranges::sort(indices);
  return indices;
}

bool BoxIndex::touches(const Box& box) const {
  return tree_->qbegin(geometry::index::intersects(tree_box(box))) != tree_->qend();
}

}  // namespace planarflow
