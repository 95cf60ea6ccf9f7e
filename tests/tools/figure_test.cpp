// What a figure holds. Tests in a browser check how it looks and prints.
#include <cmath>

#include "planar/drawing.hpp"
#include "support/program.hpp"
#include "support/streets.hpp"

namespace planarflow::test {
namespace {

std::vector<planar::Point> badges_in(const std::string& figure) {
  std::vector<planar::Point> badges;
  for (std::size_t at = 0; (at = figure.find(R"(class="badge")", at + 1)) != std::string::npos;) {
    const auto number = [&](const std::string& key) {
      return std::stod(figure.substr(figure.find(key, at) + key.size(), 12));
    };
    badges.push_back({number("cx=\""), number("cy=\"")});
  }
  return badges;
}

TEST(Figure, IsWhatAnOutputOfItsExtensionGets) {
  const Folder folder;
  for (const std::string& question : {"solve" + across_the_river, "critical" + across_the_river,
                                      "evacuate" + across_the_river + "--vehicles 90",
                                      "exits '" + town + "'", "info '" + town + "'"}) {
    run_ok(folder, question + " -o a.svg --map a.html --overwrite");
    run_ok(folder, question + " -o b.HTML --map b.svg --overwrite");
    EXPECT_TRUE(mentions(contents(folder / "a.svg"), "</svg>")) << question;
    EXPECT_TRUE(contents(folder / "a.svg") == contents(folder / "b.svg")) << question;
    EXPECT_TRUE(contents(folder / "a.html") == contents(folder / "b.HTML")) << question;
    EXPECT_TRUE(contents(folder / "a.html").find(contents(folder / "a.svg")) != std::string::npos)
        << question;
  }
  EXPECT_TRUE(mentions(run_expecting(1, folder, "solve" + across_the_river + "-o a.svg").err,
                       "--overwrite"));
  run_expecting(2, folder, "solve" + across_the_river + "--title Plan");
}

TEST(Page, HoldsOnlyTheRegionOfALocalQuestion) {
  const Folder folder;
  constexpr int side = 210;
  const auto place = [](int node) {
    return fmt::format("9.{:03},52.{:03}", node % side, node / side);
  };
  std::string table = "source,target,capacity,x1,y1,x2,y2\n";
  for (int node = side; node < side * side; ++node) {
    for (const int other : {node - side, node % side > 0 ? node - 1 : node - side})
      table += fmt::format("{},{},1,{},{}\n", node, other, place(node), place(other));
  }
  folder.write("streets.csv", table);
  run_ok(folder, "convert streets.csv --undirected --crs EPSG:4326 -o streets.pfn");
  const auto backdrop_of = [&](const std::string& terminals) {
    run_ok(folder, "solve streets.pfn -o a.html --overwrite " + terminals);
    const std::string page = contents(folder / "a.html");
    const std::size_t start = page.find(R"("title": "Network)");
    return page.substr(start, page.find(R"("title")", start + 1) - start);
  };
  const std::string local = backdrop_of("--from circle:9.02,52.02,200 --to circle:9.03,52.02,200");
  EXPECT_GT(std::ranges::count(local, ';'), 2000);
  EXPECT_LT(std::ranges::count(local, ';'), 20'000);
  const std::string whole = backdrop_of("--from side:west --to side:east");
  EXPECT_TRUE(mentions(whole, "without its narrowest roads"));
  EXPECT_NEAR(std::ranges::count(whole, ';'), 80'000, 2);
  const std::string page = contents(folder / "a.html");
  const std::string flow = page.substr(page.find(R"("title": "Flow,)"));
  EXPECT_TRUE(mentions(flow, R"("fields": ["flow"])"));
  EXPECT_LT(page.size(), 6'000'000);
}

TEST(Figure, FramesALargeNetworkAcrossTheAntimeridian) {
  const Folder folder;
  folder.write("streets.csv", streets_table(120, {179.95, -17}));
  run_ok(folder, "info streets.csv --crs EPSG:4326 -o a.svg");
  const std::string figure = contents(folder / "a.svg");
  EXPECT_TRUE(mentions(figure, ">1 km<") || mentions(figure, ">2 km<"));
}

TEST(Figure, SaysWhereItLiesAndWhatIsClosed) {
  const Folder folder;
  run_ok(folder, "convert '" + town + "' -o town.pfn");
  run_ok(
      folder,
      "solve town.pfn --from side:west --to side:east -o a.svg --close 'file:" PLANARFLOW_SOURCE_DIR
      "/samples/flood.geojson'");
  const std::string figure = contents(folder / "a.svg");
  for (const char* part :
       {">Alder<", ">Highfield<", ">N<", " m<", "url(#hatching)", ">Closed area<", ">Closed<",
        ">Old Bridge<", "OpenStreetMap contributors"})
    EXPECT_TRUE(figure.find(part) != std::string::npos) << part;
}

TEST(Figure, KeepsTheBadgesOfBottlenecksApartHoweverTheyCrowd) {
  constexpr std::size_t edges = 70;
  const Folder folder;
  std::string table =
      "source,target,capacity,x1,y1,x2,y2\ns,a,inf,0,0,1000,0\nb,t,inf,1000,0,1000,900\n";
  for (std::size_t edge = 0; edge < edges; ++edge) table += "a,b,2,1000,0,1000,0\n";
  folder.write("a.csv", table);
  run_ok(folder, "solve a.csv --from node:s --to node:t -o a.svg");
  const std::string figure = contents(folder / "a.svg");
  const std::vector<planar::Point> badges = badges_in(figure);
  EXPECT_EQ(badges.size(), 3 * 60) << "in the picture, its close-up and the key";
  for (std::size_t i = 0; i < badges.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j)
      EXPECT_GE(std::hypot(badges[i].x - badges[j].x, badges[i].y - badges[j].y), 18);
  }
  EXPECT_TRUE(figure.find("and 10 more, with 20 in all") != std::string::npos);
  EXPECT_TRUE(figure.find(">N<") == std::string::npos) << "without a CRS, north is unknown";
}

}  // namespace
}  // namespace planarflow::test
