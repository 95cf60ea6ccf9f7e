// The program where GDAL or a plugin of it cannot be loaded, which shows what needs them.
#include <string>
#include <string_view>

#include <link.h>

#include "support/program.hpp"

namespace planarflow::test {
namespace {

/// The loader searches a program's RPATH before LD_LIBRARY_PATH. conda's compilers set one.
bool is_linked_with_rpath() {
  const auto* entry = _DYNAMIC;
  while (entry->d_tag != DT_NULL && entry->d_tag != DT_RPATH) ++entry;
  return entry->d_tag == DT_RPATH;
}

/// The loader meets an empty file of GDAL's name before the library itself.
class WithoutGdal : public testing::Test {
 protected:
  void SetUp() override {
    constexpr std::string_view library = PLANARFLOW_GDAL_LIBRARY;
    if (library.starts_with('/') || is_linked_with_rpath())
      GTEST_SKIP() << "This GDAL is loaded from a fixed folder";
    folder_.write(library, "");
  }

  Outcome outcome_of(const std::string& arguments, int status = 0) const {
    return run_expecting(status, folder_, arguments, "LD_LIBRARY_PATH=.:$LD_LIBRARY_PATH");
  }

  Folder folder_;
};

TEST_F(WithoutGdal, OurOwnFormatsAndPlainTablesAreReadAndWritten) {
  folder_.write("a.csv", "source,target,capacity\na,b,7\n");
  folder_.write("a.pbf", contents(PLANARFLOW_SOURCE_DIR "/tests/fuzz/seeds/osm/small.pbf"));
  folder_.write("a.max", "p max 2 1\nn 1 s\nn 2 t\na 1 2 7\n");
  for (const std::string& arguments : std::initializer_list<std::string>{
           "--version", "solve --help",
           "solve '" + town + "' --from side:west --to side:east --map a.html", "info a.pbf",
           "convert '" + town + "' -o a.pfn", "solve a.pfn --from side:west --to side:east",
           "solve a.max", "solve a.csv --from node:a --to node:b"}) {
    outcome_of(arguments);
  }
}

TEST_F(WithoutGdal, WhatNeedsItSaysSo) {
  folder_.write("a.geojson", R"({"type":"FeatureCollection","features":[]})");
  for (const std::string& arguments :
       {std::string("info a.geojson"), "solve" + across_the_river + "-o a.gpkg"}) {
    EXPECT_TRUE(mentions(outcome_of(arguments, 1).err, "needs GDAL, which cannot be loaded"));
  }
  EXPECT_FALSE(folder_.names().contains("a.gpkg"));
}

TEST(GdalPlugins, OneThatCannotBeLoadedFailsNoOutput) {
  Folder folder;
  folder.write("ogr_Foreign.so", "not a library");
  run_ok(folder, "solve" + across_the_river + "-o a.gpkg", "GDAL_DRIVER_PATH=.");
  EXPECT_TRUE(folder.names().contains("a.gpkg"));
}

}  // namespace
}  // namespace planarflow::test
