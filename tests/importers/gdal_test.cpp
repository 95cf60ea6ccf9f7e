// What we do ourselves because GDAL's C interface does not.
#include <string>
#include <vector>

#include <cpl_http.h>
#include <ogr_srs_api.h>

#include "geo/geometry.hpp"
#include "planarflow/crs.hpp"
#include "rows/gdal_layer.hpp"
#include "support/layer_files.hpp"

namespace planarflow::test {
namespace {

/// Takes the place of every server, and counts the requests.
CPLHTTPResult* count_request(const char* /*url*/, CSLConstList /*options*/,
                             GDALProgressFunc /*progress*/, void* /*progress_data*/,
                             CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/, void* count) {
  ++*static_cast<int*>(count);
  return static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
}

TEST(Gdal, FetchesNoCrsFromAServer) {
  const std::string url = "http://crs.invalid/1";
  int requests = 0;
  CPLHTTPPushFetchCallback(count_request, &requests);
  EXPECT_TRUE(mentions(error_of([&] { Crs::parse(url, {}); }), "is unknown"));
  EXPECT_EQ(requests, 0);
  EXPECT_EQ(Crs::parse("http://www.opengis.net/def/crs/EPSG/0/25832", {5e5, 5e6}).definition,
            "EPSG:25832");

  // Left to itself, GDAL does ask.
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  OGRSpatialReference().SetFromUserInput(url.c_str());
  EXPECT_EQ(requests, 1);
  CPLHTTPPopFetchCallback();
}

TEST(Gdal, ReadsWkbWithAndWithoutAnSridInBothByteOrders) {
  for (const char* wkb : {"0101000000000000000000F03F0000000000000040",
                          "0101000020E6100000000000000000F03F0000000000000040",
                          "0020000001000010E63FF00000000000004000000000000000",
                          "01010000A0E6100000000000000000F03F00000000000000400000000000000840"}) {
    EXPECT_EQ(parse_shapes(wkb).value_or(Shapes{}).points, (std::vector<Point>{{1, 2}})) << wkb;
  }
  for (const char* cut_short : {"0", "01", "0101000020E610", "0101000020E6100000"})
    EXPECT_FALSE(parse_shapes(cut_short)) << cut_short;
}

TEST(Gdal, TakesEveryKindOfCollectionApart) {
  const Shapes shapes =
      parse_shapes(
          "GEOMETRYCOLLECTION(POINT EMPTY,MULTIPOINT(1 2,3 4),MULTILINESTRING Z((0 0 1,1 0 1)),"
          "TIN(((0 0,1 0,0 1,0 0))),POLYGON((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1)),POLYGON EMPTY)")
          .value_or(Shapes{});
  EXPECT_EQ(shapes.points, (std::vector<Point>{{1, 2}, {3, 4}}));
  EXPECT_EQ(shapes.lines, (std::vector<Polyline>{{{0, 0}, {1, 0}}}));
  ASSERT_EQ(shapes.polygons.size(), 2);
  EXPECT_EQ(shapes.polygons[1].size(), 2);
}

TEST(Gdal, GivesListsAsJson) {
  const Folder folder;
  const std::string path = folder.write(
      "a.geojson", layer({feature(R"("a":["x\"y","z"],"b":[1,2],"c":[5000000000],"d":[0.1,2.5])",
                                  "[[0,0],[1,0]]")}));
  Findings findings;
  const GdalFile file(path, path, {{}, {}, findings}, GdalFile::Sheets::as_layers);
  EXPECT_EQ(GdalLayer(file, "a").as_delimited_text(),
            R"("[ ""x\""y"", ""z"" ]","[ 1, 2 ]","[ 5000000000 ]","[ 0.1, 2.5 ]")"
            "\n");
}

}  // namespace
}  // namespace planarflow::test
