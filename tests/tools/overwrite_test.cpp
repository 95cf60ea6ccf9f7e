// What --overwrite may replace, and what must go with the old result.
#include <filesystem>

#include "support/layer_files.hpp"
#include "support/networks.hpp"
#include "support/program.hpp"

namespace planarflow::test {
namespace {

TEST(Overwrite, NeverReplacesAFileThatTheRunReads) {
  const Folder folder;
  folder.write("net.csv", "id,source,target,capacity,x1,y1,x2,y2\n1,a,b,5,0,0,9,0\n");
  for (const std::string name : {"side.csv", "r_cut.csv", "side.svg"})
    folder.write(name,
                 "name,where,node,capacity,supply,from,to,x,y\nA,node:a,a,3,0,node:a,node:b,0,0\n");
  folder.write("link.csv", "link_id,from_node_id,to_node_id,capacity\n1,a,b,5\n");
  folder.write("node.csv", "node_id,x_coord,y_coord\na,0,0\nb,9,0\n");
  folder.write("tiny.max", "p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n");
  std::filesystem::create_symlink("side.csv", folder / "soft.csv");
  std::filesystem::create_hard_link(folder / "side.csv", folder / "hard.csv");
  const auto before = files_in(folder);
  const std::string solve = "solve net.csv --to node:b --from ";
  for (const std::string& command : std::vector<std::string>{
           solve + "node:a --changes side.csv -o side.csv",
           solve + "node:a --junctions soft.csv -o side.csv",
           solve + "node:a --changes side.csv -o hard.csv",
           solve + "node:a --changes r_cut.csv -o r.csv --map r.svg",
           solve + "file:side.csv -o side.csv", solve + "file:side.csv@capacity -o ./side.csv",
           solve + "node:a --close file:side.svg -o r.gpkg --map side.svg", "info . -o node.csv",
           "convert link.csv -o node.csv", "convert - -o net.csv <net.csv",
           "convert /vsisubfile/0,net.csv -o net.csv", "convert - -o tiny.max <tiny.max",
           "matrix net.csv --pairs side.csv -o side.csv",
           "matrix net.csv --zones side.csv -o side.csv",
           "distribute net.csv --supplies side.csv -o side.csv",
           "experiment --solver auto --file link.csv --from node:a --to node:b -o node.csv"}) {
    const Outcome outcome = run_expecting(1, folder, command + " --overwrite");
    EXPECT_TRUE(mentions(outcome.err, "is an input")) << command;
    ASSERT_EQ(files_in(folder), before) << command;
  }
}

TEST(Overwrite, SparesAFileThatOnlyARowOfPairsNames) {
  const Folder folder;
  folder.write("net.csv", "source,target,capacity,x1,y1,x2,y2\na,b,5,0,0,9,0\n");
  folder.write("points.csv", "x,y\n0,0\n");
  folder.write("pairs.csv", "from,to\nfile:points.csv,node:b\n");
  EXPECT_TRUE(mentions(
      run_expecting(1, folder, "matrix net.csv --pairs pairs.csv -o points.csv --overwrite").err,
      "is an input"));
  EXPECT_EQ(contents(folder / "points.csv"), "x,y\n0,0\n");
}

TEST(Overwrite, TakesAwayTheOldResultsLayersButNoOtherFile) {
  for (const std::string extension : {".csv", ".shp", ".geojson", ".fgb"}) {
    const Folder fresh;
    const Folder reused;
    const std::string solve = "solve" + across_the_river + "--overwrite -o r" + extension;
    run_ok(reused, "critical" + across_the_river + "--routes --close edge:1 -o r" + extension);
    for (const Folder* folder : {&fresh, &reused}) {
      folder->write("r_faces" + extension, "id,name\n1,mine\n");
      run_ok(*folder, solve);
    }
    EXPECT_EQ(reused.names(), fresh.names());
    EXPECT_TRUE(reused.names().contains("r_faces" + extension));
  }
}

TEST(Overwrite, ATableTakesAwayTheLayersThatItReplaces) {
  const Folder folder;
  folder.write("pairs.csv", "from,to\nside:west,side:east\n");
  run_ok(folder, "solve" + across_the_river + "-o r.csv");
  run_ok(folder, "matrix '" + town + "' --pairs pairs.csv -o r.csv --overwrite");
  EXPECT_EQ(folder.names(), (std::set<std::string>{"pairs.csv", "r.csv"}));
}

TEST(Overwrite, LeavesNoProjectionThatIsNotTheFilesOwn) {
  const Folder folder;
  folder.write("plain.csv", "source,target,capacity,x1,y1,x2,y2\na,b,5,0,0,900,0\n");
  for (const std::string output : {"a.csv", "b.shp"}) {
    run_ok(folder, "convert '" + town + "' -o " + output);
    EXPECT_TRUE(planarflow::read(folder / output).crs.known());
    run_ok(folder, "convert plain.csv --overwrite -o " + output);
    EXPECT_FALSE(planarflow::read(folder / output).crs.known());
  }
  run_ok(folder, "convert '" + town + "' -o c.shp");
  const std::string projection = contents(folder / "c.prj");
  run_ok(folder, "convert c.shp -o c.csv");
  EXPECT_TRUE(mentions(run_expecting(1, folder, "convert plain.csv --overwrite -o c.csv").err,
                       "belongs to another file"));
  EXPECT_EQ(contents(folder / "c.prj"), projection);
}

TEST(Output, AShapefileSaysWhatItCutsShort) {
  const Folder folder;
  folder.write("a.csv", "source,target,capacity,x1,y1,x2,y2,name\na,b,5,0,0,9,0," +
                            std::string(255, 'n') + "\n");
  EXPECT_TRUE(
      mentions(run_ok(folder, "convert a.csv -o b.shp").err, "reverse_capacity to reverse_ca"));
  EXPECT_TRUE(mentions(run_ok(folder, "solve a.csv --from node:a --to node:b -o r.shp").err,
                       "after 254 bytes"));
}

}  // namespace
}  // namespace planarflow::test
