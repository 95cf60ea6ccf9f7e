// Each limit of docs/formats.md, in each reader that it applies to.
#include <filesystem>

#include <sys/mman.h>

#include "build/text_column_builder.hpp"
#include "planarflow/side_tables.hpp"
#include "planarflow/table.hpp"
#include "support/layer_files.hpp"
#include "support/networks.hpp"
#include "support/osm_text.hpp"

namespace planarflow::test {
namespace {

/// With each {} standing for the number of the copy.
std::string copies(std::size_t count, std::string_view pattern) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += fmt::format(fmt::runtime(pattern), i);
  return text;
}

TEST(ReadingLimits, NodesAndEdges) {
  for (const std::string text :
       {"p max 500000001 1\n", "p max 2 500000001\n", "p sp 500000001 1\n", "p tw 2 500000001\n",
        "<NUMBER OF NODES> 500000001\n", "<NUMBER OF LINKS> 500000001\n"})
    EXPECT_TRUE(mentions(read_error("a", text, {.fields = {.capacity = "1"}}), "500000000"))
        << text;
}

TEST(ReadingLimits, TheSizeOfText) {
  const Folder folder;
  const std::string padding(1 << 16, '\n');
  for (const auto& [name, start] : {std::pair("a.csv", "source,target,capacity"),
                                    {"a.max", "p max 2 1"},
                                    {"a.tntp", "<NUMBER OF LINKS> 1"},
                                    {"a.graphml", "<graphml>"},
                                    {"a.xml", "<network>"},
                                    {"a.json", "{\"elements\": ["}}) {
    const std::string path = folder.write(name, start + padding);
    std::filesystem::resize_file(path,
                                 (std::size_t{16} << 30U) + 1);  // A hole, which needs no space.
    EXPECT_TRUE(mentions(error_of([&] { planarflow::read(path); }), "limit of 16 GB")) << name;
  }
  EXPECT_TRUE(mentions(error_of([&] { read_zones(folder / "a.csv", Crs()); }), "limit of 16 GB"));
}

// Every reader keeps its ids and names in such columns.
TEST(ReadingLimits, IdsAndNames) {
  const std::size_t size = UINT32_MAX;
  void* const zeros =  // Pages that nobody touches need no space.
      mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  ASSERT_NE(zeros, MAP_FAILED);
  TextColumnBuilder names;
  names.add("a");
  const std::string_view the_rest(static_cast<const char*>(zeros), size);
  EXPECT_TRUE(mentions(error_of([&] { names.add(the_rest); }), "limit of 4 GB"));
  munmap(zeros, size);
}

TEST(ReadingLimits, Columns) {
  const Folder folder;
  const std::string header = "source,target,capacity,where,from,to";
  const std::string row = "\na,b,1,edge:1,node:a,node:b\n";
  EXPECT_EQ(read_text("a.csv", header + copies(9'994, ",c{}") + row).network().edge_count(), 1);
  // NOLINTNEXTLINE(bugprone-string-constructor): it is meant to be that long.
  const std::string commas(30'000'000, ',');
  for (const std::string& text :
       {header + copies(9'995, ",c{}") + row, header + row + commas + "x"}) {
    const std::string path = folder.write("a.csv", text);
    EXPECT_TRUE(mentions(error_of([&] { planarflow::read(path); }), "10000 columns"));
    EXPECT_TRUE(mentions(error_of([&] { read_zones(path, Crs()); }), "10000 columns"));
    EXPECT_TRUE(mentions(error_of([&] {
                           for (PairsFile pairs(path); pairs.next();) {
                           }
                         }),
                         "10000 columns"));
  }
  EXPECT_TRUE(mentions(
      read_error("a.geojson", layer({feature(copies(10'000, "\"c{}\":1,") + "\"capacity\":1",
                                             "[[0,0],[1,0]]")})),
      "10000 columns"));
  Table table{"frame", {"0"}, {{"source", {"a"}}, {"target", {"b"}}, {"capacity", {"1"}}}};
  table.columns.resize(10'001, {"more", {""}});
  EXPECT_TRUE(mentions(error_of([&] { planarflow::read(table); }), "10000 columns"));
  EXPECT_TRUE(
      mentions(read_error("a.graphml", "<graphml>" + copies(1001, "<key id='k{}' for='node'/>")),
               "1000 keys"));
}

TEST(ReadingLimits, Nesting) {
  for (const std::string root : {"<graphml>", "<network>", "<osm>"})
    EXPECT_TRUE(mentions(read_error("a", root + copies(100, "<a>")), "100")) << root;
  EXPECT_TRUE(mentions(read_error("a", "{\"elements\":" + std::string(101, '[')), "100 levels"));
  const Folder folder;
  const ReadOptions deep{.profile = folder.write("a.toml", copies(100, "a.") + "a = 1\n")};
  EXPECT_TRUE(mentions(error_of([&] { planarflow::read(town, deep); }), "100 dots"));

  const std::string wkt =
      copies(33, "GEOMETRYCOLLECTION(") + "LINESTRING(0 0,1 0)" + std::string(33, ')');
  EXPECT_TRUE(mentions(read_error("a.csv", "capacity;wkt\n1;" + wkt), "32 levels"));
  const std::string json = copies(33, R"({{"type":"GeometryCollection","geometries":[)") +
                           R"({"type":"LineString","coordinates":[[0,0],[1,0]]})" +
                           copies(33, "]}}");
  EXPECT_TRUE(mentions(
      read_error(
          "a.geojson",
          layer({R"({"type":"Feature","properties":{"capacity":1},"geometry":)" + json + "}"})),
      "32 levels"));
}

TEST(ReadingLimits, TheSizeOfAProfile) {
  const Folder folder;
  const ReadOptions large{.profile = folder.write("a.toml", std::string((1 << 20) + 1, '\n'))};
  EXPECT_TRUE(mentions(error_of([&] { planarflow::read(town, large); }), "1 MB"));
}

TEST(ReadingLimits, WhatMeetsAtOneNode) {
  std::string star = osm_node(5000, -1, 0);
  for (long arm = 1; arm <= 1001; ++arm)
    star += osm_node(arm, 1, static_cast<double>(arm)) + osm_way(arm, {5000, arm}, "railway=rail");
  EXPECT_TRUE(mentions(read_error("a.osm", osm(star), {.profile = "rail"}), "1000"));
  EXPECT_TRUE(
      mentions(read_error("a.csv", "railway;wkt\n" + copies(1001, "rail;LINESTRING(0 0,5 {})\n"),
                          {.profile = "rail"}),
               "1000"));

  const Folder folder;
  folder.write("link.csv",
               "link_id,from_node_id,to_node_id,capacity\n" + copies(1001, "{0},{0},hub,1\n"));
  folder.write("movement.csv", "node_id,ib_link_id,ob_link_id\nhub,1,2\n");
  EXPECT_TRUE(mentions(error_of([&] { planarflow::read(folder / ""); }), "1000 links"));
  EXPECT_TRUE(mentions(read_error("a.csv", "class;wkt;connectors\nprimary;LINESTRING(0 0,1 0);[" +
                                               copies(1000, "{},") + "0]\n"),
                       "1000 items"));
}

TEST(ReadingLimits, TheSumOfCapacities) {
  const std::string large = "4000000000000000000";
  for (const std::string& text :
       {"source,target,capacity\n" + copies(2, "a,b," + large + "\n"),
        "p max 2 2\n" + copies(2, "a 1 2 " + large + "\n"),
        "<NUMBER OF LINKS> 2\n<END OF METADATA>\n" + copies(2, "1 2 " + large + " 1\n"),
        "link_id,from_node_id,to_node_id,capacity,lanes\n1,a,b," + large + ",2\n",
        "<network><nodes><node id='a' x='0' y='0'/></nodes><links>" +
            copies(2, "<link id='{}' from='a' to='a' capacity='" + large + "'/>") +
            "</links></network>"})
    EXPECT_TRUE(mentions(read_error("a", text), "large")) << text;
}

TEST(Errors, QuoteNoMoreThanALine) {
  const std::string word(100'000, 'x');
  for (const std::string& text :
       {word, "source,target,capacity\na,b," + word, "p max 2 1\n" + word,
        copies(9000, "c{},") + "\n1", "<osm><node id='" + word + "'/></osm>",
        "{\"elements\":[" + word, "<graphml><" + word + ">"}) {
    const std::string message = read_error("a", text);
    EXPECT_TRUE(mentions(message, "/a"));
    EXPECT_LT(message.size(), 700) << message.substr(0, 200);
  }
}

}  // namespace
}  // namespace planarflow::test
