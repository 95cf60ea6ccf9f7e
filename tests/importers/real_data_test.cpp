// Real networks are not part of the project. PLANARFLOW_TEST_DATA names a folder of them.
#include "planar/planarity.hpp"
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

std::vector<std::filesystem::path> real_networks(const std::filesystem::path& data) {
  const std::set<std::string> extensions{".pbf", ".osm", ".gz",      ".bz2",    ".gpkg",
                                         ".fgb", ".shp", ".geojson", ".graphml"};
  constexpr std::array no_networks{"_nodes.geojson", "population", "households", "fire_reports"};
  std::vector<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(data)) {
    const std::string name = entry.path().filename();
    const auto is_named = [&](const char* word) { return name.find(word) != std::string::npos; };
    if (std::ranges::any_of(no_networks, is_named)) continue;
    if (extensions.contains(entry.path().extension()) || name == "link.csv" ||
        name.ends_with("_net.tntp"))
      paths.push_back(entry.path());
  }
  return paths;
}

TEST(RealData, EveryNetworkIsEmbeddedAndGetsTheSameCutFromTwoSolvers) {
  const char* data = std::getenv("PLANARFLOW_TEST_DATA");
  if (data == nullptr) GTEST_SKIP() << "PLANARFLOW_TEST_DATA is not set";
  for (const std::filesystem::path& path : real_networks(data)) {
    const bool is_rail = path.filename().string().starts_with("rail-");
    const Dataset dataset = planarflow::read(
        path, {.profile = is_rail ? "rail" : "car", .places = false, .fields = {.capacity = "1"}});
    EXPECT_TRUE(is_plane(planar_part(dataset.prepared).embedding)) << path;
    if (dataset.drawing().empty()) continue;  // It has no planarization and no sides.
    EXPECT_TRUE(is_plane(planarization(dataset.prepared).embedding)) << path;
    const planar::Terminals terminals{select(dataset, "side:west").nodes,
                                      select(dataset, "side:east").nodes};
    EXPECT_EQ(planar::solve(dataset.prepared, terminals).cut,
              planar::solve(dataset.prepared, terminals, {"boost-bk"}).cut)
        << path;
  }
}

}  // namespace
}  // namespace planarflow::test
