// `exits`, as a user asks for it.
#include <fmt/format.h>

#include "common/strings.hpp"
#include "support/osm_text.hpp"
#include "support/program_json.hpp"

namespace planarflow::test {
namespace {

TEST(Exits, ListTheOutermostEdgeWithAllBehindIt) {
  const Folder folder;
  folder.write("a.csv",
               "id,source,target,capacity,reverse_capacity\nr1,safe,a,1,1\nr2,a,b,1,1\n"
               "r3,b,safe,1,1\nneck,b,c,1,1\nend,c,d,1,1\nin,a,trap,1,0\n");
  folder.write("cars.csv", "node,vehicles\na,1\nc,2\nd,4\ntrap,8\n");
  const auto result = json_of(folder, "exits a.csv --to node:safe --population cars.csv");
  ASSERT_EQ(result["areas"].size(), 1);
  EXPECT_EQ(result["areas"][0]["id"], "neck");
  EXPECT_EQ(result["areas"][0]["vehicles"], 6);
  EXPECT_EQ(result["nodes_with_one_exit"], 2);
  EXPECT_EQ(result["vehicles_without_route"], 8);
  EXPECT_TRUE(
      mentions(run_expecting(1, folder, "exits a.csv").err, "Say where safety is with --to"));
  EXPECT_TRUE(mentions(run_ok(folder, "exits '" + town + "'").out, "Meadow Road"));
}

/// A dead end of one node, one of two, and one of three hang on `safe`.
void write_three_dead_ends(const Folder& folder) {
  folder.write("a.csv",
               "id,source,target,capacity,reverse_capacity\n1,safe,a,1,1\n2,safe,b1,1,1\n"
               "3,b1,b2,1,1\n4,safe,c1,1,1\n5,c1,c2,1,1\n6,c2,c3,1,1\n");
  folder.write("cars.csv", "node,vehicles\na,50\nb2,30\nc3,4\n");
}

TEST(Exits, LeaveOutSmallNeighbourhoodsAndSaySo) {
  const Folder folder;
  write_three_dead_ends(folder);
  const std::string question = "exits a.csv --to node:safe --population cars.csv ";
  const auto by_nodes = json_of(folder, question + "--least-nodes 2");
  EXPECT_EQ(by_nodes["areas"].size(), 2);
  EXPECT_EQ(by_nodes["nodes_with_one_exit"], 5);
  EXPECT_EQ(by_nodes["too_small"]["vehicles"], 50);
  EXPECT_TRUE(mentions(run_ok(folder, question + "--least-nodes 2 --least-vehicles 5").out,
                       "Left out as too small: 4 nodes in 2 neighbourhoods, with 54 vehicles"));
  EXPECT_TRUE(
      mentions(run_expecting(2, folder, "exits a.csv --to node:safe --least-vehicles 5").err,
               "--population"));
}

TEST(Exits, CountOnlyTheZone) {
  const Folder folder;
  write_three_dead_ends(folder);
  const auto result =
      json_of(folder, "exits a.csv --to node:safe --from node:c2,c3,safe --population cars.csv");
  ASSERT_EQ(result["areas"].size(), 1);
  EXPECT_EQ(result["areas"][0]["id"], "4");
  EXPECT_EQ(result["nodes_with_one_exit"], 2);
  EXPECT_EQ(result["vehicles"], 4);
}

TEST(Exits, LeadWithThoseWhomAClosureCutsOff) {
  const Folder folder;
  write_three_dead_ends(folder);
  const std::string question = "exits a.csv --to node:safe --population cars.csv --close edge:2";
  EXPECT_TRUE(
      run_ok(folder, question).out.starts_with("No way out: 2 of 7 nodes, with 30 vehicles"));
  EXPECT_EQ(json_of(folder, question)["closed"][0]["id"], "2");
}

/// A village hangs on a primary road by Link. From it East Road leads through the nodes given.
std::string village(const std::string& header, const std::vector<long>& east_road) {
  return osm(header + osm_node(1, 0, -1) + osm_node(2, 0, 0) + osm_node(3, 2, 0) +
             osm_node(4, 6, 0) + osm_node(5, 2, 1) + osm_way(1, {1, 2}, "highway=primary") +
             osm_way(2, {2, 3}, "highway=residential name=Link") +
             osm_way(3, east_road, "highway=residential name=East") +
             osm_way(4, {3, 5}, "highway=residential"));
}

std::string bounds_to(double east) {
  return fmt::format("<bounds minlat='51.99' minlon='8.99' maxlat='52.01' maxlon='{}'/>", east);
}

TEST(ExtractBorder, IsToldFromATrueDeadEnd) {
  const Folder folder;
  folder.write("inside.osm", village(bounds_to(9.02), {3, 4}));
  folder.write("beyond.osm", village(bounds_to(9.004), {3, 4}));
  folder.write("clipped.osm", village("", {3, 4, 99}));
  run_ok(folder, "convert beyond.osm -o beyond.pfn");
  run_ok(folder, "convert clipped.osm -o clipped.pfn");
  for (const std::string file :
       {"inside.osm", "beyond.osm", "clipped.osm", "beyond.pfn", "clipped.pfn"}) {
    SCOPED_TRACE(file);
    const bool is_cut = file != "inside.osm";
    const auto exits = json_of(folder, "exits " + file);
    EXPECT_EQ(exits["nodes_with_one_exit"], 3);
    EXPECT_EQ(exits["at_border"]["nodes"], is_cut ? 3 : 0);
    EXPECT_EQ(contains(exits["warnings"].dump(), "border"), is_cut);
    const Outcome evacuation = run_ok(folder, "evacuate " + file + " --vehicles 900 --to node:1");
    EXPECT_EQ(contains(evacuation.err, "border"), is_cut);
    EXPECT_TRUE(mentions(
        evacuation.out, is_cut ? "within the extract, Link. More may lie beyond its border, by East"
                               : "its only way out, Link."));
  }
}

// An extract that was cut along a polygon declares nothing.
TEST(ExtractBorder, IsWhereAThroughRoadStopsWithNothingBeyondIt) {
  constexpr long side = 33;
  std::string town_grid;
  for (long line = 0; line < side; ++line) {
    std::vector<long> row;
    std::vector<long> column;
    for (long step = 0; step < side; ++step) {
      row.push_back(1 + line * side + step);
      column.push_back(1 + step * side + line);
      town_grid += osm_node(row.back(), static_cast<double>(step), static_cast<double>(line));
    }
    town_grid +=
        osm_way(1 + line, row, "highway=primary") + osm_way(101 + line, column, "highway=primary");
  }
  const Folder folder;
  folder.write(
      "a.osm",
      osm(town_grid + osm_node(2001, -3, 0) + osm_node(2002, -3, 5) + osm_node(2003, 16.5, 16.5) +
          osm_way(201, {1, 2001}, "highway=secondary name=Leaving") +
          osm_way(202, {1 + 5 * side, 2002}, "highway=residential name=Lane") +
          osm_way(203, {1 + 16 * side + 16, 2003}, "highway=secondary name=Inner")));
  const auto result = json_of(folder, "exits a.osm");
  ASSERT_EQ(result["areas"].size(), 3);
  for (const auto& area : result["areas"])
    EXPECT_EQ(area["to_border"].size(), area["name"] == "Leaving" ? 1 : 0) << area;
}

}  // namespace
}  // namespace planarflow::test
