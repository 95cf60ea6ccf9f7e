// Selecting with the spatial index, against the definition of each form.
#include "node_index.hpp"

#include <random>

#include "geo/geometry.hpp"
#include "support/streets.hpp"
#include "terminals/regions.hpp"

namespace planarflow::test {
namespace {

template <class Predicate>
std::vector<Node> nodes_where(const Dataset& dataset, Predicate holds) {
  std::vector<Node> nodes;
  for (const Node node : dataset.network().nodes()) {
    if (holds(node)) nodes.push_back(node);
  }
  return nodes;
}

void expect_set(const Dataset& dataset, const TerminalSpec& spec, const std::vector<Node>& nodes) {
  TerminalSelector selector(dataset);
  if (nodes.empty()) {
    const std::string error = error_of([&] { selector.select(spec); });
    EXPECT_NE(error, "no error");
    EXPECT_EQ(error_of([&] { selector.select_set(spec); }), error);
    return;
  }
  EXPECT_EQ(selector.select(spec).nodes, nodes);
  const planar::NodeSet set = selector.select_set(spec);
  EXPECT_EQ(set.nodes(), nodes);
  EXPECT_TRUE(std::ranges::equal(set.border(), planar::NodeSet(dataset.network(), nodes).border()));
}

/// The parameter is the corner of the streets, and their CRS.
class Selecting : public testing::TestWithParam<std::pair<Point, std::string>> {
 protected:
  Selecting() { node_index(dataset.prepared); }

  /// With the index and without it, inside and outside.
  void expect_nodes(TerminalSpec spec, const std::vector<Node>& inside) const {
    const std::vector<Node> outside =
        nodes_where(dataset, [&](Node node) { return !std::ranges::binary_search(inside, node); });
    Dataset unindexed = dataset;
    unindexed.prepared = planar::PreparedNetwork(dataset.network(), dataset.drawing());
    for (const Dataset* each : {&dataset, &std::as_const(unindexed)}) {
      spec.outside = false;
      expect_set(*each, spec, inside);
      spec.outside = true;
      if (!inside.empty()) expect_set(*each, spec, outside);
    }
  }

  Point at(Node node) const { return dataset.drawing().position(node); }
  Point some_node() { return at(id_at<Node>(random() % dataset.network().node_count())); }
  double up_to(double most) { return std::uniform_real_distribution<double>(0, most)(random); }
  Point some_point() {
    const Point near = some_node();
    return {near.x + up_to(0.02) - 0.01, near.y + up_to(0.02) - 0.01};
  }

  static constexpr int trials = 25;
  const Dataset dataset = streets(50, GetParam().first, GetParam().second);
  std::mt19937 random{1};
};

TEST_P(Selecting, Boxes) {
  const planar::Drawing& drawing = dataset.drawing();
  for (int trial = 0; trial < trials; ++trial) {
    const Box corners =
        bounding_box(std::array{drawing.unwrapped(some_node()), drawing.unwrapped(some_node())});
    expect_nodes({"", Box{drawing.wrapped(corners.low), drawing.wrapped(corners.high)}},
                 nodes_where(dataset, [&](Node node) {
                   return corners.contains(drawing.unwrapped(at(node)));
                 }));
  }
}

TEST_P(Selecting, Circles) {
  for (int trial = 0; trial < trials; ++trial) {
    const Point centre = some_point();
    const double metres = dataset.crs.metres(centre, some_node());
    expect_nodes({"", TerminalSpec::Circle{centre, metres}}, nodes_where(dataset, [&](Node node) {
                   return dataset.crs.metres(centre, at(node)) <= metres;
                 }));
  }
}

TEST_P(Selecting, PolygonsThatMayCrossThemselves) {
  for (int trial = 0; trial < trials; ++trial) {
    Polygon rings(1 + trial % 2);
    for (Polyline& ring : rings) ring = {some_point(), some_node(), some_point(), some_node()};
    const PreparedPolygon polygon(rings);
    expect_nodes({"", TerminalSpec::Geometry{{rings}}}, nodes_where(dataset, [&](Node node) {
                   return polygon.box().contains(at(node)) && polygon.covers(at(node));
                 }));
  }
}

TEST_P(Selecting, Sides) {
  for (int trial = 0; trial < trials; ++trial) {
    const double share = trial == 0 ? 1 : trial == 1 ? 1e-9 : up_to(1);
    std::vector<Node> nodes = nodes_where(dataset, [](Node) { return true; });
    std::ranges::stable_sort(nodes, {}, [&](Node node) {
      const auto [x, y] = dataset.drawing().unwrapped(at(node));
      return std::array{x, -x, y, -y}[trial % 4];
    });
    nodes.resize(std::max(1LL, std::llround(share * static_cast<double>(nodes.size()))));
    std::ranges::sort(nodes);
    expect_nodes(
        {"", TerminalSpec::Side{static_cast<TerminalSpec::Side::Compass>(trial % 4), share}},
        nodes);
  }
}

TEST_P(Selecting, Points) {
  const std::vector<Node> all = nodes_where(dataset, [](Node) { return true; });
  for (int trial = 0; trial < trials; ++trial) {
    Point point = some_point();
    if (trial % 5 == 0) point.y -= up_to(3);
    expect_nodes({"", TerminalSpec::Nearest{point}}, {std::ranges::min(all, {}, [&](Node node) {
                   return dataset.crs.metres(point, at(node));
                 })});
  }
}

INSTANTIATE_TEST_SUITE_P(Anywhere, Selecting,
                         testing::Values(std::pair(Point{9, 52}, "EPSG:4326"),
                                         std::pair(Point{179.975, -17}, "EPSG:4326"),
                                         std::pair(Point{20, 89.9}, "EPSG:4326"),
                                         std::pair(Point{0, 0}, "none")));

TEST(NodeIndex, MostOfAWideAreaIsInterior) {
  const Dataset dataset = streets(100);
  planar::FoundNodes found;
  node_index(dataset.prepared).find(BoxRegion(dataset, {{9.005, 52.005}, {9.095, 52.095}}), found);
  EXPECT_GT(found.interior.size(), 3 * found.rim.size());
}

TEST(NodeIndex, IsBuiltForManyQuestionsAndNotForOne) {
  const Dataset dataset = streets(10);
  value(dataset, "point:9,52", "point:9.009,52.009");
  EXPECT_EQ(node_index_if_it_pays(dataset.prepared), nullptr);
  for (int pair = 0; pair < 10; ++pair) value(Dataset(dataset), "side:west", "side:east");
  EXPECT_NE(node_index_if_it_pays(dataset.prepared), nullptr);
}

TEST(Terminals, APointOnASmallIslandIsAWarning) {
  const Dataset dataset = read_text(
      "a.csv", streets_table(40, {9, 52}) + "a,b,1,1,9.05,52,9.051,52\nb,c,1,0,9.051,52,9.052,52\n",
      {.crs = "EPSG:4326"});
  EXPECT_TRUE(
      mentions(select(dataset, "point:9.052,52").warnings.at(0), "small island of 3 nodes"));
  EXPECT_TRUE(select(dataset, "point:9.02,52.02").warnings.empty());
}

}  // namespace
}  // namespace planarflow::test
