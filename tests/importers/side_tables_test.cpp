// The tables that go with a question are read as the main one is.
#include "planarflow/side_tables.hpp"

#include "planarflow/population.hpp"
#include "support/layer_files.hpp"
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

/// The capacity in the only row, or the error.
std::string changed_capacity(const std::string& path, DecimalMark mark = DecimalMark::detect) {
  Dataset dataset;
  dataset.text_format.decimal_mark = mark;
  std::string result;
  const std::string error = error_of([&] {
    for (const Zone& zone : read_zones(
             path, dataset, {.limit = "capacity", .limit_is_optional = true}, dataset.findings)) {
      const planar::Decimal limit = zone.spec.limit.value_or(planar::Decimal{});
      result +=
          zone.spec.limit
              ? fmt::to_string(static_cast<double>(limit.digits) * std::pow(10, limit.exponent))
              : "closed";
    }
  });
  return result.empty() ? error : result;
}

TEST(SideTables, HeadersMayHaveUnitsButNoMisspellings) {
  const Folder folder;
  const auto with_header = [&](const std::string& header) {
    return changed_capacity(folder.write("a.csv", "Road works\n" + header + "\nedge:1,900\n"));
  };
  for (const std::string header :
       {"Where,Capacity (veh/h)", "where,capacity [vph]", " WHERE , capacity veh/h"})
    EXPECT_EQ(with_header(header), "900") << header;
  for (const std::string header : {"where,capacty", "where,new capacity", "where,cap_vph"})
    EXPECT_TRUE(mentions(with_header(header), "Rename"));
  EXPECT_EQ(with_header("where,cost"), "closed");
}

TEST(SideTables, WarnOfNumbersThatMayHaveBeenMeant) {
  const Folder folder;
  for (const auto& [text, finding] : {std::pair("where,limit\nedge:1,900\n", "unused_amounts"),
                                      {"where,capacity,note\nedge:1,1,800\n", "split_numbers"}}) {
    Dataset dataset;
    read_zones(folder.write("a.csv", text), dataset,
               {.limit = "capacity", .limit_is_optional = true}, dataset.findings);
    EXPECT_EQ(count_of(dataset, finding), 1) << text;
  }
}

TEST(SideTables, FollowTheDecimalMark) {
  const Folder folder;
  const std::string path = folder.write("a.csv", "where;capacity\nedge:1;1.500\n");
  EXPECT_EQ(changed_capacity(path, DecimalMark::comma), "1500");
  EXPECT_EQ(changed_capacity(path, DecimalMark::point), "1.5");
  EXPECT_TRUE(mentions(changed_capacity(path), "--decimal-mark"));
}

TEST(SideTables, MayBeWorkbooksOrPacked) {
  const Folder folder;
  const std::string path =
      folder.write("a.csv", "where,capacity,from,to,node\nedge:1,900,node:1,node:2,7\n");
  for (const std::string& file :
       {saved_as(path, folder / "a.xlsx"), saved_as(path, folder / "a.ods"),
        packed(path, "gzip", ".gz"), packed(path, "bzip2", ".bz2"), packed(path, "xz", ".xz")}) {
    EXPECT_EQ(changed_capacity(file), "900") << file;
    EXPECT_EQ(PairsFile(file).next().value_or(PairsFile::Row{}).to, "node:2") << file;
    EXPECT_EQ(read_amounts(file, "node", "capacity").ids, std::vector<std::string>{"7"}) << file;
  }
}

TEST(SideTables, JoinTheListOfTheirRunAndNotTheNetworks) {
  const Folder folder;
  const Dataset dataset = read_text("a.csv", "WKT,capacity\n\"LINESTRING (9 47,9.001 47)\",900\n");
  const std::string path =
      folder.write("side.csv", "x,y,from,to,left,right,id,vehicles\n9,47,a,b,c,d,e,1\n");
  const std::vector zone{TerminalSpec::parse("file:" + path)};
  const std::string people = folder.write("people.csv", "x,y,vehicles\n9,47,1\n");
  Findings findings;
  using Files = const InputFiles&;
  const std::vector<std::function<void(Files)>> readers{
      [&](Files files) { TerminalSelector(dataset, files).select(zone.front()); },
      [&](Files files) { read_zones(path, dataset, {}, findings, files); },
      [&](Files files) { read_amounts(path, "id", "vehicles", dataset, files); },
      [&](Files files) { read_name_pairs(path, dataset.text_format, files); },
      [&](Files files) { PairsFile(path, dataset, files).next(); },
      [&](Files files) { read_population(path, dataset, {.files = files}); },
      [&](Files files) { read_population(people, dataset, {.zone = zone, .files = files}); },
      [&](Files files) { spread_vehicles(10, dataset, zone, files); }};
  for (const auto& read : readers) {
    const InputFiles files;
    read(files);
    EXPECT_TRUE(files.holds(path));
    EXPECT_FALSE(dataset.files.holds(path) || dataset.files.holds(people));
  }
  read_amounts(path, "id", "vehicles", dataset);
  EXPECT_TRUE(dataset.files.holds(path));
}

TEST(EveryTable, RefusesAnUnquotedNumberThatShiftsARow) {
  const Folder folder;
  for (const std::string text :
       {"where,capacity\nedge:1,1,800\n", "where,capacity,note\nedge:1,1,800,\n",
        "where,capacity,note\nedge:2,5\nedge:1,1,800\n"}) {
    const std::string path = folder.write("a.csv", text);
    EXPECT_TRUE(mentions(error_of([&] { read_zones(path, Crs(), {.limit = "capacity"}); }),
                         "double quotes"))
        << text;
  }
  EXPECT_TRUE(mentions(read_error("a.csv", "source,target,capacity,name\na,b,900,\nb,c,1,800,\n"),
                       "line 3"));
  EXPECT_EQ(first_edge(read_text("a.csv", "source,target,capacity,reverse_capacity\na,b,1,800\n")),
            "1/800");
}

TEST(EveryTable, SkipsTotalsButNotANodeOfThatName) {
  const Dataset summed = read_text("a.csv", "source,target,capacity\na,b,1\nb,c,2\nTotal,,3\n");
  EXPECT_EQ(summed.network().edge_count(), 2);
  EXPECT_EQ(count_of(summed, "totals_rows"), 1);
  EXPECT_EQ(read_text("a.csv", "source,target,capacity\na,b,1\nTotal,a,1\n").network().edge_count(),
            2);
}

TEST(EveryTable, ARowThatNamesNodesIsNoRowOfTotals) {
  const auto edges_in = [](const std::string& rows) {
    return read_text("a.csv",
                     "name,ref,source,target,capacity\nAube,D1,1,2,3\nEure,D2,2,5,4\n" + rows)
        .network()
        .edge_count();
  };
  EXPECT_EQ(edges_in("Summe,,5,6,9\nOrne,,6,7,1\n"), 4);
  EXPECT_EQ(edges_in("Somme,,5,6,7\n"), 3);
  EXPECT_EQ(edges_in("Total,,,,7\n"), 2);
  EXPECT_EQ(edges_in("Total,,3,7,7\n"), 2);
}

TEST(SideTables, NameTheColumnsOfChangesThatAreNotUsed) {
  const Folder folder;
  const auto warnings_of = [&](const std::string& text) {
    Dataset dataset;
    read_zones(folder.write("a.csv", text), dataset,
               {.limit = "capacity", .limit_is_optional = true, .role = TerminalSpec::Role::change},
               dataset.findings);
    return dataset.findings.sentences();
  };
  EXPECT_TRUE(
      mentions(warnings_of("where,capacity,until,side\nedge:1,0,9,left\n").at(0), "until, side"));
  EXPECT_TRUE(warnings_of("name,x,y,capacity\nweir,1,2,0\n").empty());
}

TEST(EveryTable, WarnsOfIdsThatDifferOnlyInCaseOrSpaces) {
  const Dataset dataset = read_text("a.csv", "source,target,capacity\na,Mill 1,1\nmill1,b,1\n");
  EXPECT_EQ(value(dataset, "node:a", "node:b"), "0");
  ASSERT_EQ(count_of(dataset, "similar_ids"), 1);
  EXPECT_TRUE(mentions(dataset.findings.sentences().front(), "mill1"));
}

TEST(EveryTable, KeepsLengthsAndTimesInTheirUnits) {
  const Dataset dataset = read_text(
      "a.csv", "source,target,capacity,Length (km),Time [min],speed mph/h\na,b,1,2,3,4\n");
  EXPECT_EQ(first_measure(dataset, "metres"), 2000);
  EXPECT_EQ(first_measure(dataset, "seconds"), 180);
  EXPECT_EQ(first_measure(dataset, "speed"), 4);  // In a unit that nobody knows.
}

}  // namespace
}  // namespace planarflow::test
