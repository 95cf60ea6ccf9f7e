// Places that are mapped by their outlines.
#include "support/networks.hpp"
#include "support/osm_road.hpp"

namespace planarflow::test {
namespace {

/// The nodes 1 to 4 in a row, and the corners 11 to 14 of a box around the first two.
const std::string road_and_corners =
    osm_road({"highway=primary", "highway=primary", "highway=primary"}) + osm_node(11, 0.5, -1) +
    osm_node(12, 2.5, -1) + osm_node(13, 2.5, 1) + osm_node(14, 0.5, 1);

std::size_t nodes_in_holm(const std::string& objects) {
  return select(read_text("a.osm", osm(road_and_corners + objects)), "place:Holm").nodes.size();
}

TEST(OutlinedPlaces, SelectWhatLiesInside) {
  const std::string halves = osm_way(21, {11, 12, 13}, "") + osm_way(22, {13, 14, 11}, "");
  for (const std::string kind : {"suburb", "island", "locality"}) {
    const std::string tags = "name=Holm place=" + kind;
    EXPECT_EQ(nodes_in_holm(osm_way(20, {11, 12, 13, 14, 11}, tags)), 2) << kind;
    for (const std::string type : {" type=multipolygon", " type=boundary"})
      EXPECT_EQ(nodes_in_holm(halves + osm_relation(5, "outer:w21 outer:w22", tags + type)), 2)
          << kind;
  }
}

TEST(OutlinedPlaces, WinOverTheirOwnNodeButASquareDoesNotOverAStation) {
  const auto with = [](const std::string& outline, const std::string& node) {
    return nodes_in_holm(osm_node(30, 1.5, 0.5, "name=Holm " + node) +
                         osm_way(20, {11, 12, 13, 14, 11}, "name=Holm " + outline));
  };
  EXPECT_EQ(with("place=suburb", "place=suburb"), 2);
  EXPECT_EQ(with("place=square", "railway=station"), 4);
}

TEST(OutlinedPlaces, OneThatTheExtractCutsSaysSo) {
  EXPECT_TRUE(mentions(error_of([] {
                         nodes_in_holm(osm_way(21, {11, 12, 13}, "") +
                                       osm_relation(5, "outer:w21 outer:w22",
                                                    "type=multipolygon place=island name=Holm"));
                       }),
                       "is not whole"));
}

TEST(Overpass, TheMembersOfABoundaryMayBringTheirGeometry) {
  const auto relation = [](const std::string& last_corner) {
    return "<relation id='5'><member type='node' ref='90' role='label' lat='52' lon='9'/>"
           "<member type='way' ref='21' role='outer'><nd lon='9' lat='51.9'/><nd lon='9.0025' "
           "lat='51.9'/>"
           "<nd lon='9.0025' lat='52.1'/></member><member type='way' ref='22' role='outer'>"
           "<nd lon='9' lat='51.9'/>" +
           last_corner + "<nd lon='9.0025' lat='52.1'/></member>" +
           osm_tags("type=boundary boundary=administrative name=Holm") + "</relation>";
  };
  EXPECT_EQ(nodes_in_holm(relation("<nd lon='9' lat='52.1'/>")), 2);
  EXPECT_TRUE(mentions(error_of([&] { nodes_in_holm(relation("<nd/>")); }), "is not whole"));

  const Dataset dataset = read_text("a.json", R"({"elements": [
    {"type": "way", "id": 1, "nodes": [1, 2], "tags": {"highway": "trunk"},
     "geometry": [{"lon": 3, "lat": 1}, {"lon": 6, "lat": 1}]},
    {"type": "relation", "id": 5, "tags": {"type": "multipolygon", "place": "island", "name": "Holm"},
     "members": [{"type": "way", "ref": 21, "role": "outer", "geometry": [
       {"lon": 2, "lat": 0}, {"lon": 4, "lat": 0}, {"lon": 3, "lat": 2}, {"lon": 2, "lat": 0}]}]}]})");
  EXPECT_EQ(value(dataset, "place:Holm", "node:2"), "2000");
}

}  // namespace
}  // namespace planarflow::test
