// Which objects of an OpenStreetMap file exist, and whether the file is whole.
#include "support/layer_files.hpp"
#include "support/networks.hpp"
#include "support/osm_text.hpp"

namespace planarflow::test {
namespace {

const std::string two_ends = osm_node(1, 0, 0) + osm_node(2, 1, 0);
const std::string small_pbf = PLANARFLOW_SOURCE_DIR "/tests/fuzz/seeds/osm/small.pbf";

std::string way_with(const std::string& attributes, const std::string& road_class) {
  return "<way " + attributes + "><nd ref='1'/><nd ref='2'/>" + osm_tags("highway=" + road_class) +
         "</way>";
}

TEST(OsmObjects, OnlyTheNewestVersionExistsUnlessItIsDeleted) {
  const auto with_street = [](const std::string& ways) {
    return value(read_text("a.osm", osm(two_ends + way_with("id='1'", "living_street") + ways)),
                 "node:1", "node:2");
  };
  EXPECT_EQ(with_street(way_with("id='2' action='delete'", "trunk")), "300");
  EXPECT_EQ(with_street(way_with("id='2' action='modify'", "trunk")), "2300");
  EXPECT_EQ(with_street(way_with("id='2' version='9'", "primary") +
                        way_with("id='2' version='3'", "trunk")),
            "1800");
  EXPECT_EQ(with_street(way_with("id='2' version='2'", "footway") +
                        way_with("id='2' version='1'", "trunk")),
            "300");
  EXPECT_EQ(with_street(way_with("id='2' version='1'", "trunk") +
                        "<way id='2' version='2' visible='false'/>"),
            "300");
}

TEST(OsmObjects, ABarrierClosesUnlessItIsListedAsPassable) {
  const auto through = [](const std::string& tags) {
    return value(read_text("a.osm", osm(two_ends + osm_node(3, 0.5, 0, tags) +
                                        osm_way(1, {1, 3, 2}, "highway=trunk"))),
                 "node:1", "node:2");
  };
  for (const std::string barrier : {"chain", "yes", "tank_trap", "gate;bollard", "gate locked=yes",
                                    "lift_gate access=yes locked=yes"})
    EXPECT_EQ(through("barrier=" + barrier), "0") << barrier;
  for (const std::string barrier :
       {"lift_gate", "cattle_grid", "chain motorcar=yes", "gate locked=no"})
    EXPECT_EQ(through("barrier=" + barrier), "2000") << barrier;
}

TEST(OsmFiles, APbfIsWholeBlocksAndNothingElse) {
  const std::string whole = contents(small_pbf);
  EXPECT_EQ(read_text("a.pbf", whole).network().edge_count(), 2);
  for (const std::string& broken : {whole + std::string(2, '\0'), whole + "\n",
                                    whole + whole.substr(0, 20), whole.substr(0, whole.size() - 1)})
    EXPECT_TRUE(mentions(read_error("a.pbf", broken), "cut short"));
}

TEST(OsmFiles, ABlockWithoutATypeIsDamaged) {
  // The field that holds the last block's type gets a number that means nothing.
  std::string bytes = contents(small_pbf);
  bytes[bytes.rfind("OSMData") - 2] = '\x4A';
  EXPECT_TRUE(mentions(read_error("a.pbf", bytes), "damaged"));
}

TEST(OsmFiles, AZeroByteInATagIsDamage) {
  std::string bytes = contents(small_pbf);
  bytes[bytes.find("primary") + 2] = '\0';
  EXPECT_TRUE(mentions(read_error("a.pbf", bytes), "a tag of way 1 holds a zero byte"));
}

TEST(Overpass, AnAnswerWithAnErrorIsRefused) {
  const std::string remark = "runtime error: Query timed out in query at line 3 after 26 seconds.";
  EXPECT_TRUE(mentions(read_error("a.osm", osm(two_ends + way_with("id='1'", "trunk") + "<remark>" +
                                               remark + "</remark>")),
                       "timed out"));
  EXPECT_TRUE(mentions(read_error("a.json", R"({"elements": [], "remark": ")" + remark + "\"}"),
                       "timed out"));
  EXPECT_TRUE(mentions(read_error("a.json", R"({"elements": [{"type": "node", "id": 1)"),
                       "Download it again"));
}

TEST(Overpass, JsonAndGeometryAreReadAsPlainXmlIs) {
  const std::string way =
      R"({"type":"way","id":7,"nodes":[1,2],"tags":{"highway":"trunk","oneway":"yes"})";
  const std::vector<std::string> answers{
      R"({"version":0.6,"elements":[)" + way +
          R"(},{"type":"node","id":1,"lon":9,"lat":52},{"type":"node","id":2,"lon":9.001,"lat":52}]})",
      R"({"elements":[)" + way + R"(,"geometry":[{"lon":9,"lat":52},{"lon":9.001,"lat":52}]}]})",
      osm("<way id='7'><nd ref='1' lon='9' lat='52'/><nd ref='2' lon='9.001' lat='52'/>" +
          osm_tags("highway=trunk oneway=yes") + "</way>")};
  for (const std::string& answer : answers) {
    const Dataset dataset = read_text("export", answer);
    EXPECT_EQ(both_ways(dataset, "1", "2"), "2000/0");
    EXPECT_EQ(value(dataset, "point:9,52", "point:9.001,52"), "2000");
  }
}

TEST(PackedFiles, AreReadWholeOrNotAtAll) {
  const Folder folder;
  const std::string plain = folder.write("a.osm", contents(town));
  for (const auto& [program, extension] :
       {std::pair("gzip", ".gz"), {"bzip2", ".bz2"}, {"xz", ".xz"}}) {
    const std::string path = packed(plain, program, extension);
    EXPECT_EQ(value(planarflow::read(path), "place:Riverside", "place:Highfield"), "3100");
    const std::string bytes = contents(path);
    EXPECT_TRUE(mentions(read_error("a.osm", bytes.substr(0, bytes.size() - 3)), "cut short"))
        << program;
  }
}

TEST(PackedFiles, MayHaveSeveralStreamsAndPaddingButNoDamage) {
  const Folder folder;
  for (const auto& [program, extension] :
       {std::pair("gzip", ".gz"), {"bzip2", ".bz2"}, {"xz", ".xz"}}) {
    const std::string first = contents(
        packed(folder.write("a.csv", "source,target,capacity\na,b,1\n"), program, extension));
    const std::string both =
        first + contents(packed(folder.write("a.csv", "a,b,20\n"), program, extension));
    EXPECT_EQ(both_ways(read_text("a.csv", both + std::string(512, '\0')), "a", "b"), "21/0");
    for (const std::size_t offset : {first.size(), both.size() - 6}) {
      std::string damaged = both;
      damaged[offset] ^= 1;
      EXPECT_TRUE(mentions(read_error("a.csv", damaged), "damaged")) << program << offset;
    }
  }
}

}  // namespace
}  // namespace planarflow::test
