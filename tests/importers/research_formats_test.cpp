// TNTP, GMNS and GraphML.
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

const std::string tntp_header =
    "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n~ from to "
    "capacity length ;\n";
const std::string tntp_links = "2 1 9 1 ;\n1 3 8 1 ;\n2 3 0.5 1 ;\n";

TEST(Tntp, LetsNothingThroughAZoneAndFindsItsNodes) {
  const Folder folder;
  folder.write("a_NODE.tntp", "1 100 200\n2 300 200\n3 300 400\n");
  const Dataset dataset = planarflow::read(folder.write("A_net.tntp", tntp_header + tntp_links));
  EXPECT_EQ(value(dataset, "node:2", "node:3"), "0.5");
  EXPECT_EQ(value(dataset, "point:100,200", "node:3"), "8");
  EXPECT_EQ(value(dataset, "node:2", "node:1"), "9");
  EXPECT_EQ(dataset.distinct_node_count(), 3);
}

TEST(Tntp, TakesLooseHeadersOtherNamesAndUnits) {
  const Folder folder;
  folder.write("Town_nodes_2016.tntp", "Node\tY\tX\t;\n0\t5000\t1000\t;\n1\t5000\t2000\t;\n");
  const Dataset dataset =
      planarflow::read(folder.write("Town_network_2016.tntp",
                                    "<number of links>1\n<END OF METADATA> ~ Init Term Capacity "
                                    "Length (km) Time (min)\n0\t1\t9.5e+002\t2\t1.5;\n"));
  EXPECT_EQ(value(dataset, "point:1000,5000", "point:2000,5000"), "950");
  EXPECT_EQ(first_measure(dataset, "metres"), 2000);
  EXPECT_EQ(first_measure(dataset, "seconds"), 90);
}

TEST(Tntp, SaysWhichUnitOfTimeItAssumes) {
  const auto of = [](const std::string& measures) {
    const Dataset dataset =
        read_text("a.tntp", "<NUMBER OF LINKS> 1\n<END OF METADATA>\n1 2 9 " + measures + " ;\n");
    return fmt::format("{} {}", first_measure(dataset, "seconds"),
                       dataset.time_findings.sentences().at(0));
  };
  const std::string assumed = " the free-flow times have no unit, so one is assumed ";
  EXPECT_TRUE(mentions(of("7 0.125 0.15 4 0"), "450" + assumed + "(hours"));
  EXPECT_TRUE(mentions(of("120 1.5 0.15 4 80"), "5400" + assumed + "(hours"));
  EXPECT_TRUE(mentions(of("0.5 0.5 0.15 4 60"), "30" + assumed + "(minutes"));
  EXPECT_TRUE(mentions(of("90 2 0.15 4 0"), "120" + assumed + "(minutes"));
}

TEST(Dimacs, AShortestPathGraphNeedsACapacityAndKeepsItsLengths) {
  const Folder folder;
  const std::string path = folder.write("a.gr", "c roads\np sp 2 2\na 1 2 40\na 1 2 50\n");
  folder.write("a.co", "p aux sp co 2\nv 1 9000000 52000000\nv 2 9001000 52000000\n");
  EXPECT_TRUE(mentions(error_of([&] { planarflow::read(path); }), "--capacity"));
  const Dataset dataset = planarflow::read(path, {.fields = {.capacity = "3"}});
  EXPECT_EQ(both_ways(dataset, "1", "2"), "6/0");
  EXPECT_EQ(first_measure(dataset, "length"), 40);
  EXPECT_EQ(value(dataset, "point:9,52", "point:9.001,52"), "6");
}

TEST(Tntp, RefusesAShortFileAndAHugeHeader) {
  EXPECT_TRUE(
      mentions(read_error("a.tntp", tntp_header + "2 1 9 1 ;\n"), "announces 3 links but has 1"));
  EXPECT_TRUE(
      mentions(read_error("a.tntp", "<NUMBER OF NODES> 1000000000000\n"), "past the limit"));
}

TEST(Gmns, MultipliesByLanesAndTakesBlankForDirected) {
  const Folder folder;
  folder.write("node.csv", "node_id,x_coord,y_coord\n1,0,0\n2,9,0\n3,9,9\n");
  folder.write(
      "link.csv",
      "link_id,from_node_id,to_node_id,directed,dir_flag,geometry,capacity,lanes,allowed_uses\n"
      "a,1,2,,-1,\"LINESTRING(9 0,6 1,3 1,0 "
      "0)\",900,2,\nb,2,3,false,,,500,1,auto\nc,1,3,,,,,,walk\n");
  const Dataset dataset = planarflow::read(folder / "");
  EXPECT_EQ(both_ways(dataset, "1", "2"), "1800/0");
  EXPECT_EQ(both_ways(dataset, "2", "3"), "500/500");
  EXPECT_EQ(dataset.drawing().bends(planar::Edge{0})[0].x, 3);
  EXPECT_TRUE(mentions(read_error("link.csv", "link_id,from_node_id,to_node_id,capacity\na,1,2,\n"),
                       "--capacity"));
}

std::string graphml(const std::string& kind, const std::string& edges) {
  std::string keys;
  for (const char* name : {"highway", "lanes", "oneway", "from", "name"})
    keys += fmt::format("<key id='{0}' for='edge' attr.name='{0}'/>", name);
  return "<graphml>" + keys + "<graph edgedefault='" + kind + "'>" + edges + "</graph></graphml>";
}

std::string street(const std::string& ends, const std::string& highway, const std::string& more) {
  return "<edge " + ends + "><data key='highway'>" + highway + "</data>" + more + "</edge>";
}

TEST(Graphml, CountsEachDirectionOnceAndTakesTheWeakestOfAList) {
  const std::string tags =
      "<data key='lanes'>['6', '4']</data><data key='oneway'>False</data><data key='name'>['A, B', "
      "\"C's\"]</data>";
  const Dataset dataset = read_text(
      "a.graphml",
      graphml("directed", street("source='1' target='2'", "['primary', 'secondary']", tags) +
                              street("source='2' target='1'", "primary", tags) +
                              street("source='1' target='2'", "['footway', 'primary']", "")));
  EXPECT_EQ(both_ways(dataset, "1", "2"), "2000/3000");
  EXPECT_EQ(dataset.name(planar::Edge{0}), "A, B;C's");
}

TEST(Graphml, FollowsFromInAnUndirectedGraph) {
  const std::string edge = street("source='1' target='2'", "primary",
                                  "<data key='oneway'>True</data><data key='from'>2</data>");
  EXPECT_EQ(both_ways(read_text("a.graphml", graphml("undirected", edge)), "1", "2"), "0/1500");
}

TEST(Graphml, RefusesEntitiesAndDeepNesting) {
  std::string deep = "<graphml>";
  for (int level = 0; level < 200; ++level) deep += "<a>";
  EXPECT_TRUE(mentions(read_error("a.graphml", deep), "deeper than 100"));
  EXPECT_TRUE(
      mentions(read_error("a.graphml", "<!DOCTYPE a [<!ENTITY b 'c'>]><graphml/>"), "entity"));
}

}  // namespace
}  // namespace planarflow::test
