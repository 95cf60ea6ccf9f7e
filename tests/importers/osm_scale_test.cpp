// OpenStreetMap files of many blocks, which several threads read at once.
#include <cstdint>
#include <random>
#include <set>
#include <string>
#include <thread>
#include <vector>

#include <osmium/io/pbf_output.hpp>
#include <osmium/io/writer.hpp>

#include "osm/node_table.hpp"
#include "osm/osm_objects.hpp"
#include "pfn/pfn.hpp"
#include "planarflow/read.hpp"
#include "support/files.hpp"

namespace planarflow::test {
namespace {

constexpr int grid_side = 140;
constexpr std::size_t grid_streets = 2 * grid_side * (grid_side - 1);

/// A way for each side of a city block. Some have doubtful tags, and the classes take turns.
std::vector<OsmDraft> street_grid() {
  std::vector<OsmDraft> nodes;
  std::vector<OsmDraft> ways;
  const auto add_way = [&](OsmId from, OsmId to) {
    const auto id = static_cast<OsmId>(ways.size()) + 1;
    ways.push_back({.type = osmium::item_type::way,
                    .id = id,
                    .version = 1,
                    .tags = {{"highway", id % 3 == 0 ? "primary" : "residential"},
                             {"lanes", id % 5000 == 0 ? "many" : "2"}},
                    .nodes = {from, to}});
  };
  for (int y = 0; y < grid_side; ++y) {
    for (int x = 0; x < grid_side; ++x) {
      const OsmId id = y * grid_side + x + 1;
      nodes.push_back({osmium::item_type::node, id, 1, false, location_at(x / 1e3, y / 1e3)});
      if (x > 0) add_way(id - 1, id);
      if (y > 0) add_way(id - grid_side, id);
    }
  }
  nodes.insert(nodes.end(), ways.begin(), ways.end());
  return nodes;
}

std::string saved_as_pbf(const std::vector<OsmDraft>& objects, const std::string& path) {
  osmium::memory::Buffer buffer = growing_buffer();
  for (const OsmDraft& object : objects) object.append_to(buffer);
  osmium::io::Writer writer(path, osmium::io::overwrite::allow);
  writer(std::move(buffer));
  writer.close();
  return path;
}

TEST(ManyBlocks, GiveTheSameBytesOnAnyNumberOfThreads) {
  const Folder folder;
  const std::string path = saved_as_pbf(street_grid(), folder / "a.osm.pbf");
  std::set<std::string> versions;
  for (const int threads : {1, 0}) {
    ReadOptions options;
    options.threads = threads;
    options.progress = [caller = std::this_thread::get_id()](std::string_view, double) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
    };
    const Dataset dataset = read(path, options);
    EXPECT_EQ(dataset.network().node_count(), grid_side * grid_side);
    EXPECT_EQ(dataset.network().edge_count(), grid_streets);
    ASSERT_EQ(dataset.findings.all().size(), 1);
    EXPECT_TRUE(mentions(dataset.findings.sentences().front(),
                         "(way 5000: lanes=many; way 10000: lanes=many; way 15000"));
    std::string bytes;
    write_pfn(dataset, [&](std::string_view piece) { bytes += piece; });
    versions.insert(bytes);
  }
  EXPECT_EQ(versions.size(), 1);
}

TEST(ManyBlocks, AreSearchedForANewerVersionThatStartsABlockOfItsOwn) {
  std::vector<OsmDraft> objects = street_grid();
  OsmDraft footway = objects.back();
  footway.version = 2;
  footway.tags = {{"highway", "footway"}};
  // The node ends the block of ways, so that the ids ascend within each.
  objects.push_back({osmium::item_type::node, 1'000'000, 1, false, location_at(1, 1)});
  objects.push_back(footway);
  const Folder folder;
  EXPECT_EQ(read(saved_as_pbf(objects, folder / "a.osm.pbf")).network().edge_count(),
            grid_streets - 1);
}

TEST(ManyBlocks, AreRefusedIfOneIsDamagedWithin) {
  const Folder folder;
  std::string bytes = contents(saved_as_pbf(street_grid(), folder / "a.osm.pbf"));
  bytes[bytes.rfind("OSMData") + 100] ^= 1;
  EXPECT_TRUE(mentions(error_of([&] { read(folder.write("b.osm.pbf", bytes)); }), "damaged"));
}

TEST(NodeTables, FindJustTheirIdsHoweverTheseAreSpread) {
  std::mt19937_64 random(1);
  std::vector<OsmId> clustered{-5, 0};
  while (clustered.size() < 50'000) {
    const auto start = static_cast<OsmId>(random() % 10'000'000'000);
    for (auto count = random() % 2000; count > 0; --count)
      clustered.push_back(start + static_cast<OsmId>(random() % 3000));
  }
  std::vector<OsmId> extreme = clustered;
  extreme.insert(extreme.end(), {INT64_MAX, INT64_MIN});
  for (const std::vector<OsmId>& ids : {clustered, extreme, {7, 7}, {}}) {
    const NodeTable table(ids);
    const std::set<OsmId> distinct(ids.begin(), ids.end());
    ASSERT_EQ(table.size(), distinct.size());
    std::vector<OsmId> rows = ids;
    table.turn_into_rows(rows);
    NodeTable::Cursor cursor;
    for (std::size_t i = 0; i < ids.size(); ++i) {
      ASSERT_EQ(table.id(rows[i]), ids[i]);
      ASSERT_EQ(table.find(ids[i], cursor), rows[i]);
      ASSERT_EQ(table.find(ids[i] ^ 1, cursor).has_value(), distinct.contains(ids[i] ^ 1));
    }
    EXPECT_FALSE(table.find(-4));
  }
}

}  // namespace
}  // namespace planarflow::test
