#include "planarflow/population.hpp"

#include <random>

#include "evacuation/area_shares.hpp"
#include "evacuation/point_grid.hpp"
#include "support/layer_files.hpp"
#include "support/networks.hpp"
#include "support/osm_text.hpp"

namespace planarflow::test {
namespace {

/// In metres east and north of 500000, 5760000: a street from a at 0 over b at 100 to c at 400, and
/// a motorway 100 further north. A lane at 3000 north widens the extract.
Dataset village() {
  return read_text("village.csv",
                   "source,target,capacity,class,x1,y1,x2,y2\n"
                   "a,b,600,residential,500000,5760000,500100,5760000\n"
                   "b,c,600,residential,500100,5760000,500400,5760000\n"
                   "m,n,600,motorway,500000,5760100,500400,5760100\n"
                   "y,z,600,residential,500000,5763000,500400,5763000\n",
                   {.crs = "EPSG:25832"});
}

/// "a=1 b=2.5 remote=3", to hundredths.
std::string summary(const Dataset& dataset, const Population& population) {
  const auto text = [](Vehicles vehicles) {
    return std::round(static_cast<double>(vehicles) / one_vehicle * 100) / 100;
  };
  std::vector<std::string> parts;
  Vehicles remote = population.total();
  for (const auto [node, vehicles] : population.homes) {
    parts.push_back(fmt::format("{}={}", dataset.id(node), text(vehicles)));
    remote -= vehicles;
  }
  if (remote > 0) parts.push_back(fmt::format("remote={}", text(remote)));
  return fmt::to_string(fmt::join(parts, " "));
}

class People : public testing::Test {
 protected:
  /// Its summary and warnings, or the error.
  std::string from(const std::string& source, const PopulationOptions& options = {}) const {
    std::string text;
    const std::string error = error_of([&] {
      const Population population = read_population(source, dataset_, options);
      text = summary(dataset_, population);
      for (const std::string& warning : population.warnings) text += "; " + warning;
    });
    return text.empty() ? error : text;
  }

  std::string from_table(const std::string& rows, const PopulationOptions& options = {}) const {
    return from(folder_.write("people.csv", rows), options);
  }

  /// One row of cells of 250 m along the street, from -250 on.
  std::string raster(std::vector<double> cells, const std::string& name = "people.tif",
                     int bands = 1) const {
    GDALAllRegister();
    const auto width = static_cast<int>(cells.size());
    const GDALDatasetUniquePtr file(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        (folder_ / name).c_str(), width, 1, bands, GDT_Float64, nullptr));
    std::array<double, 6> place{499'750, 250, 0, 5'760'050, 0, -100};
    file->SetGeoTransform(place.data());
    OGRSpatialReference crs;
    crs.importFromEPSG(32632);
    file->SetSpatialRef(&crs);
    GDALRasterBand& band = *file->GetRasterBand(bands);
    band.SetNoDataValue(-200);
    EXPECT_EQ(band.RasterIO(GF_Write, 0, 0, width, 1, cells.data(), width, 1, GDT_Float64, 0, 0),
              CE_None);
    return folder_ / name;
  }

  /// A view of `raster({0, 20, 10})`, with these elements in its band.
  std::string labelled(const std::string& elements, int size = 3) const {
    raster({0, 20, 10});
    return folder_.write(
        "view.vrt",
        fmt::format("<VRTDataset rasterXSize='{0}' rasterYSize='{0}'><SRS>EPSG:32632</SRS>"
                    "<GeoTransform>499750,250,0,5760050,0,-100</GeoTransform>"
                    "<VRTRasterBand dataType='Float64'>{1}<SimpleSource>"
                    "<SourceFilename relativeToVRT='1'>people.tif</SourceFilename>"
                    "<SrcRect xOff='0' yOff='0' xSize='3' ySize='1'/>"
                    "<DstRect xOff='0' yOff='0' xSize='3' ySize='1'/>"
                    "</SimpleSource></VRTRasterBand></VRTDataset>",
                    size, elements));
  }

  const Folder& folder() const { return folder_; }
  const Dataset& dataset() const { return dataset_; }

 private:
  Folder folder_;
  Dataset dataset_ = village();
};

TEST_F(People, ATableNamesNodes) {
  EXPECT_EQ(from_table("node,vehicles\na,5\nc,2.5\na,1\n"), "a=6 c=2.5");
  EXPECT_EQ(from_table("Node;Residents\na;7,5\n", {.people_per_vehicle = 2.5}), "a=3");
  EXPECT_TRUE(mentions(from_table("node,vehicles\na,5\n", {.people_per_vehicle = 2}),
                       "a=5; " + folder() / "people.csv@vehicles counts vehicles"));
  EXPECT_TRUE(mentions(from_table("node,vehicles\na,5\nb,\n"), "have no count"));
  EXPECT_TRUE(
      mentions(from_table("node,population (thousands)\na,5\n"), "is read as a plain count"));
}

TEST_F(People, APlaceMayBeCalledLikeATotal) {
  EXPECT_EQ(from_table("name,code,x,y,people\nSomme,,500000,5760000,4\n"), "a=4");
}

TEST_F(People, BadRowsAndFieldsAreErrors) {
  EXPECT_TRUE(mentions(from_table("node,vehicles\na,5\nb,-1\n"), "line 3"));
  EXPECT_TRUE(mentions(from_table("node,vehicles\nb,-1\n"), "is negative"));
  EXPECT_TRUE(mentions(from_table("node,vehicles\nb,many\n"), "'many'"));
  EXPECT_TRUE(mentions(from_table("node,vehicles\nq,1\n"), "is no node"));
  EXPECT_TRUE(mentions(from_table("node,vehicles\na,2e9\n"), "past the limit"));
  EXPECT_TRUE(mentions(from_table("node,vehicles\na,0\n"), "counts nobody"));
  EXPECT_TRUE(mentions(from_table("node,souls\na,5\n"), "It has: node, souls"));
  EXPECT_TRUE(mentions(from(folder() / "people.csv@soul"), "has no field 'soul'"));
  EXPECT_EQ(from(folder() / "people.csv@souls"), "a=5");
  EXPECT_TRUE(mentions(from_table("x,y,people\n5760000,500000,5\n"), "has nobody near a street"));
}

TEST_F(People, APointGoesToTheNearestStreetWithDwellings) {
  EXPECT_EQ(from_table("x,y,people\n500010,5760099,4\n500300,5759990,3\n"), "a=4 c=3");
  EXPECT_EQ(from_table("longitude,latitude,people\n9.0014,51.99052,4\n"), "b=4");
}

TEST_F(People, NobodyIsMovedFarInSilence) {
  const std::string rows = "x,y,people\n500000,5760000,1\n500000,5760300,2\n500000,5761500,4\n";
  for (const char* part : {"a=3 remote=4;", "4 people lie beyond", "2 people lie between 200 and"})
    EXPECT_TRUE(mentions(from_table(rows), part));
  EXPECT_TRUE(mentions(from_table(rows, {.reach_metres = 200}), "a=1 remote=6;"));
  EXPECT_TRUE(
      mentions(from_table("x,y,people\n500000,5760000,1\n500000,5759700,2\n"), "a=1 remote=2;"));
}

TEST_F(People, AnAreaSharesItsPeopleByStreetLengthInAnyCrs) {
  const std::string file = folder().write(
      "blocks.geojson",
      layer({feature(R"("pop":80)",
                     "[[[499990,5759990],[500410,5759990],[500410,5760200],[499990,5760200],"
                     "[499990,5759990]]]",
                     "Polygon")}));
  EXPECT_EQ(from(file), "a=10 b=40 c=30");
  EXPECT_EQ(from(saved_as(file, folder() / "blocks.gpkg", "-t_srs EPSG:3035")), "a=10 b=40 c=30");
  EXPECT_EQ(from(saved_as(file, folder() / "blocks.shp", "-t_srs EPSG:4326")), "a=10 b=40 c=30");
  EXPECT_EQ(from(file, {.zone = {TerminalSpec::parse("node:a,b")}}), "a=10 b=40");
}

std::string square(double west, double south, double side) {
  return fmt::format("({0} {1},{2} {1},{2} {3},{0} {3},{0} {1})", 500'000 + west, 5'760'000 + south,
                     500'000 + west + side, 5'760'000 + south + side);
}

TEST_F(People, AnAreaWithoutStreetsIsNotMovedToItsCentre) {
  const auto of = [&](const std::string& wkt) {
    return from_table("people,wkt\n8,\"" + wkt + "\"\n");
  };
  EXPECT_EQ(of("MULTIPOLYGON((" + square(0, 20, 10) + "),(" + square(0, 2950, 10) + "))"),
            "a=4 y=4");
  EXPECT_TRUE(
      mentions(of("MULTIPOLYGON((" + square(-5, -5, 40) + "),(" + square(0, 1500, 40) + "))"),
               "a=4 remote=4;"));
  EXPECT_TRUE(mentions(
      of("POLYGON(" + square(-9000, -9000, 18'000) + "," + square(-6000, -6000, 12'000) + ")"),
      "has nobody near a street"));
}

TEST_F(People, AZoneGetsItsShareOfAnAreaBeyondTheExtract) {
  const std::string file = folder().write(
      "county.csv", "people,wkt\n4000,\"POLYGON(" + square(-10'000, -10'000, 20'000) + ")\"\n");
  const auto within = [&](const char* zone) {
    return read_population(file, dataset(), {.zone = {TerminalSpec::parse(zone)}});
  };
  EXPECT_EQ(read_population(file, dataset()).total(), 4000 * one_vehicle);
  EXPECT_TRUE(within("bbox:499900,5759900,500500,5762000").remote.empty());
  EXPECT_NEAR(within("bbox:480000,5740000,502000,5780000").total(), 2400 * one_vehicle,
              10 * one_vehicle);
  EXPECT_NEAR(within("circle:500000,5760000,8000").total(), 2011 * one_vehicle, 40 * one_vehicle);
}

TEST_F(People, ARasterHasEmptyCellsAndFarOnes) {
  std::vector<double> cells{-200, 20, 10, NAN};
  EXPECT_EQ(from(raster(cells)), "a=4 b=16 c=10");
  EXPECT_EQ(from(packed(raster(cells), "gzip", ".gz")), from(raster(cells)));
  cells.resize(100);
  cells.back() = 7;
  EXPECT_TRUE(mentions(from(raster(cells)), "remote=7;"));
  EXPECT_TRUE(mentions(from(raster({1, -9999})), "row 0, column 1: the count -9999 is negative"));
  EXPECT_TRUE(mentions(from(raster({0, 0, 4}, "two.tif", 2)), "has several bands"));
  EXPECT_EQ(from(folder() / "two.tif@2"), from(raster({0, 0, 4})));
}

TEST(PeopleAtPoints, ARowOfTotalsMayHaveAPosition) {
  const Dataset dataset = read(town);
  const Folder folder;
  const auto total_with = [&](const std::string& last_row) {
    const std::string rows = "name,longitude,latitude,people\nA,9.001,52.004,40\nB,9.01,52,60\n";
    return read_population(folder.write("a.csv", rows + last_row), dataset).total() / one_vehicle;
  };
  EXPECT_EQ(total_with("Total,9.005,52.002,100\n"), 100);
  EXPECT_EQ(total_with("Somme,9.005,52.002,30\n"), 130);
}

TEST_F(People, ADensityOrThousandsAreToldByTheirLabel) {
  const auto under = [&](const std::string& header) {
    return from(folder().write("people.csv", "node;" + header + "\na;5\n") + "@" + header);
  };
  for (const char* header : {"PopDens", "PopDen", "POP_DEN", "pop_ha", "pop_km2", "pop_km²",
                             "Einwohnerdichte", "people per ha", "pop_sqmi"})
    EXPECT_TRUE(mentions(under(header), "like a density")) << header;
  for (const char* header :
       {"pop (000s)", "POP_THOU", "pop_share", "pop_k", "Einwohner in 1.000", "pop (millions)"})
    EXPECT_TRUE(mentions(under(header), "like thousands")) << header;
  for (const char* header : {"pop2000", "pop_1km2", "pop_1000m", "residents", "pop (per cell)"})
    EXPECT_EQ(under(header), "a=5");
  for (const char* label : {"<UnitType>km-2</UnitType>", "<UnitType>people/acre</UnitType>",
                            "<Description>Population density</Description>"})
    EXPECT_TRUE(mentions(from(labelled(label)), "like a density")) << label;
  for (const char* name : {"town_density.tif", "lie_pd_2020_1km.tif"})
    EXPECT_TRUE(mentions(from(raster({0, 1}, name)), "like a density")) << name;
  EXPECT_EQ(from(raster({0, 20, 10}, "pop_54009_1000_1K.tif")), "a=4 b=16 c=10");
  EXPECT_EQ(from(labelled("<UnitType>people/pixel</UnitType>")), "a=4 b=16 c=10");
}

TEST_F(People, ABandMayCountVehicles) {
  EXPECT_TRUE(mentions(from(labelled("<Description>Vehicles</Description>") + "@vehicles",
                            {.people_per_vehicle = 2}),
                       "a=4 b=16 c=10;"));
  EXPECT_EQ(from(labelled(""), {.people_per_vehicle = 2}), "a=2 b=8 c=5");
}

TEST_F(People, OfAnAtlasOnlyThePartAroundTheNetworkIsRead) {
  EXPECT_TRUE(mentions(from(labelled("", 500'000)), "a=4 b=16 c=10; a raster reaches far beyond"));
}

void copy_raster(const std::string& from, const std::string& to, const char* driver) {
  const GDALDatasetUniquePtr source(GDALDataset::Open(from.c_str()));
  const GDALDatasetUniquePtr copy(GetGDALDriverManager()->GetDriverByName(driver)->CreateCopy(
      to.c_str(), source.get(), FALSE, nullptr, nullptr, nullptr));
  ASSERT_TRUE(copy);
}

TEST_F(People, AVariableIsChosenByItsName) {
  const std::string file = folder() / "two.nc";
  std::string view = contents(labelled(""));
  view.insert(view.find("<VRTRasterBand"), "<VRTRasterBand dataType='Float64'/>");
  copy_raster(folder().write("two.vrt", view), file, "netCDF");
  EXPECT_TRUE(mentions(from(file), "has several variables"));
  EXPECT_TRUE(mentions(from(file + "@Band3"), "Band1, Band2"));
  EXPECT_EQ(from(file + "@band2"), "a=4 b=16 c=10");
  EXPECT_EQ(from(file + "@Band2:1"), "a=4 b=16 c=10");
}

TEST_F(People, APackedRasterHasThePrjBesideIt) {
  const std::string grid = folder().write(
      "cells.asc", "ncols 1\nnrows 1\nxllcorner 8.9999\nyllcorner 51.9902\ncellsize 0.0006\n6\n");
  folder().write("cells.prj", SRS_WKT_WGS84_LAT_LONG);
  EXPECT_EQ(from(packed(grid, "gzip", ".gz")), "a=6");
}

TEST(Longitudes, MayRunTo360) {
  const Folder folder;
  const Dataset dataset = read_text("greenwich.csv",
                                    "source,target,capacity,x1,y1,x2,y2\n"
                                    "w,e,600,-0.4,51.5,0.4,51.5\n",
                                    {.crs = "EPSG:4326"});
  const auto from = [&](const std::string& name, const std::string& text) {
    return summary(dataset, read_population(folder.write(name, text), dataset));
  };
  EXPECT_EQ(from("a.csv", "lon,lat,pop\n359.7,51.5,3\n0.3,51.5,2\n"), "w=3 e=2");
  EXPECT_EQ(
      from("b.csv", "pop;wkt\n3;POLYGON((359.7 51.499,359.8 51.499,359.8 51.501,359.7 51.499))\n"),
      "w=3");
  std::string cells = "ncols 3600\nnrows 1\nxllcorner 0\nyllcorner 51.499\ndx 0.1\ndy 0.002\n2";
  for (int column = 2; column < 3600; ++column) cells += " 0";
  EXPECT_EQ(from("c.asc", cells + " 3\n"), "w=3 e=2");
}

TEST_F(People, AreasThatCountTheSamePeopleGetAWarning) {
  const auto of = [&](const std::string& one, const std::string& other) {
    return from_table("people;wkt\n4;POLYGON(" + one + ")\n4;POLYGON(" + other + ")\n");
  };
  const std::string ward = square(-10, -50, 100);
  EXPECT_TRUE(mentions(of(square(-20, -200, 500), ward), "counted twice"));
  EXPECT_TRUE(mentions(of(ward, ward), "counted twice"));
  EXPECT_FALSE(mentions(of(ward, square(89, -50, 100)), "counted twice"));
  EXPECT_FALSE(mentions(of(square(-20, -200, 500) + "," + ward, ward), "counted twice"));
}

TEST_F(People, UnknownCoordinatesAreAnErrorThatNamesTheKnownOnes) {
  EXPECT_TRUE(mentions(from_table("x_1km,y_1km,people\n4100500,2900500,3\n"), "longitude"));
}

TEST(Overflow, AStreetThatClipsAnAreaDoesNotGetAllItsPeople) {
  const Dataset dataset = read_text("edge.csv",
                                    "source,target,capacity,x1,y1,x2,y2\n"
                                    "a,b,600,499880,5760010,500040,5760010\n"
                                    "c,d,600,499990,5760400,499990,5760580\n"
                                    "y,z,600,503000,5760000,503000,5763000\n",
                                    {.crs = "EPSG:25832"});
  const Folder folder;
  const auto of = [&](int people) {
    const std::string rows = fmt::format("people;wkt\n{};POLYGON({})\n", people, square(0, 0, 800));
    return read_population(folder.write("cell.csv", rows), dataset);
  };
  EXPECT_EQ(summary(dataset, of(30)), "b=30");
  const Population crowd = of(3440);
  EXPECT_EQ(summary(dataset, crowd), "a=800 b=840 c=900 d=900");
  EXPECT_TRUE(mentions(crowd.warnings.at(0), "3000 people lie in coarse cells"));
}

TEST_F(People, PointsOfAGridAreSpreadOverTheirCells) {
  std::string rows = "x,y,people\n";
  for (int cell = 0; cell < 9; ++cell) {
    rows += fmt::format("{},{},{}\n", 499'700 + cell % 3 * 500, 5'759'500 + cell / 3 * 500,
                        cell == 4 ? 80 : 0);
  }
  EXPECT_TRUE(mentions(from_table(rows + ",,0\n"),
                       "a=10 b=40 c=30; the population's points form a coarse grid, 500 m apart"));
}

/// Two in five points of a lattice, each a few metres off.
std::vector<Point> thinned_lattice(Point first, Point second) {
  std::minstd_rand random(7);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  const auto off = [&] { return static_cast<double>(random() % 5); };
  std::vector<Point> points;
  for (int i = 0; i < 30; ++i) {
    for (int j = 0; j < 30; ++j) {
      if (random() % 5 < 2)
        points.push_back({i * first.x + j * second.x + off(), i * first.y + j * second.y + off()});
    }
  }
  return points;
}

TEST(PointGrid, AnyLatticeGivesCellsThatFillThePlane) {
  for (const auto& [first, second] : std::vector<std::pair<Point, Point>>{{{200, 0}, {0, 200}},
                                                                          {{200, 0}, {100, 173}},
                                                                          {{160, 120}, {-120, 160}},
                                                                          {{200, 0}, {0, 450}},
                                                                          {{200, 0}, {270, 230}}}) {
    const GridCell cell =
        coarse_grid_cell(thinned_lattice(first, second), {}, {}).value_or(GridCell{});
    ASSERT_NEAR(cell.metres, 200, 2);
    const double area = first.x * second.y - first.y * second.x;
    EXPECT_NEAR(area_within({cell.outline}, bounding_box(cell.outline)), area, area / 50);
  }
}

TEST(PointGrid, AddressesAreNoGrid) {
  std::vector<Point> scattered;
  std::vector<Point> along_a_road;
  for (int i = 0; i < 300; ++i) {
    scattered.push_back({1.0 * (i * i * i % 4001), 1.0 * (37 * i * i % 3989)});
    along_a_road.push_back({100.0 * i, 0});
  }
  EXPECT_FALSE(coarse_grid_cell(scattered, {}, {}));
  EXPECT_FALSE(coarse_grid_cell(along_a_road, {}, {}));
  EXPECT_FALSE(coarse_grid_cell(thinned_lattice({30, 0}, {0, 30}), {}, {}));
}

TEST_F(People, TheTotalIsKeptExactly) {
  std::string rows = "x,y,people\n";
  for (int row = 0; row < 3000; ++row)
    rows += fmt::format("{},{},1\n", 500'000 + row % 400, 5'760'000 + row);
  const std::string file = folder().write("people.csv", rows);
  EXPECT_EQ(read_population(file, dataset(), {.people_per_vehicle = 3}).total(),
            1000 * one_vehicle);
  EXPECT_EQ(spread_vehicles(1000, planarflow::read(town)).total(), 1000 * one_vehicle);
}

TEST_F(People, ANumberIsSpreadOverTheStreetsWithDwellings) {
  EXPECT_EQ(summary(dataset(), spread_vehicles(16, dataset())), "a=1 b=4 c=3 y=4 z=4");
  EXPECT_TRUE(
      mentions(error_of([&] { spread_vehicles(1, dataset(), {TerminalSpec::parse("node:m")}); }),
               "no open street with dwellings"));
}

TEST(PlaceNames, OfOverlappingCirclesTheNearestCounts) {
  const Dataset dataset =
      read_text("a.osm", "<osm version='0.6'>" + osm_node(1, 0, 0) + osm_node(2, 0, 2) +
                             osm_node(3, 0, 90) + osm_node(8, 1, 0, "place=village name=South") +
                             osm_node(9, 1, 2, "place=village name=North") +
                             osm_way(1, {1, 2}, "highway=residential") +
                             osm_way(2, {2, 3}, "highway=residential") + "</osm>");
  std::vector<std::vector<Population::Home>> groups;
  for (const char* id : {"1", "2", "3"}) groups.push_back({{dataset.nodes_with_id(id).front(), 1}});
  const std::vector<PlaceName> names = place_names(dataset, groups);
  EXPECT_EQ(names[0].name + "," + names[1].name + "," + names[2].name, "South,North,");
  EXPECT_TRUE(names[0].is_only_near);
}

}  // namespace
}  // namespace planarflow::test
