#include "common/vocabulary.hpp"
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

const std::string header = "id,source,target,capacity\n";

std::string utf16le(std::u16string_view text) {
  std::string bytes;
  for (const char16_t unit : text)
    bytes += {static_cast<char>(unit & 0xFFU), static_cast<char>(unit >> 8U)};
  return bytes;
}

TEST(EdgeTable, RowsAreOneWayUnlessToldOtherwise) {
  const std::string table = header + "1,a,b,4\n2,a,b,0.5\n3,a,b,-1\n";
  EXPECT_EQ(both_ways(read_text("a.csv", table), "a", "b"), "4.5/0");
  EXPECT_EQ(both_ways(read_text("a.csv", table, {.undirected = true}), "a", "b"), "4.5/4.5");
  EXPECT_EQ(both_ways(read_text("a.csv", "source,target,capacity,reverse_capacity\na,b,-1,7\n"),
                      "a", "b"),
            "0/7");
}

TEST(EdgeTable, IdsAreText) {
  const Dataset dataset = read_text("a.csv", header + "1,1,01,4\n2,1.0,\"x,y\",5\n");
  EXPECT_EQ(dataset.network().node_count(), 4U);
  EXPECT_EQ(both_ways(dataset, "1.0", "x,y"), "5/0");
}

TEST(EdgeTable, ReadsFilesAsPeopleSaveThem) {
  const std::vector<std::string> files{
      "\xEF\xBB\xBFid,source,target,capacity\r\n1,Köln,Bonn,1200.5\r\n",
      "id,source,target,capacity\r1,Köln,Bonn,1200.5",
      "Netz \"2026;;;\n\n ID ; Source;TARGET ;Capacity\n;;;\n1;K\xF6ln;Bonn;1.200,5\n",
      "sep=;\nid;source;target;capacity;\n1; Köln ;Bonn;1 200,5;\n",
      "\"id\",\"source\",\"target\",\"capacity\"\n\"a \"\"b\"\"\nc\",\"Köln\",Bonn,\"1,200.5\"\n",
      "id|source|target|capacity\n1|Köln|Bonn|1.2005e3\nid|source|target|capacity\n",
      utf16le(u"\uFEFFid\tsource\ttarget\tcapacity\r\n1\tKöln\tBonn\t1200,5\r\n"),
      utf16le(u"id\tsource\ttarget\tcapacity\n1\tKöln\tBonn\t1200.5\n")};
  for (const std::string& file : files) {
    EXPECT_EQ(both_ways(read_text("a.csv", file), "Köln", "Bonn"), "1200.5/0") << file;
  }
}

TEST(EdgeTable, AnAmbiguousNumberNeedsEvidenceOrAnOption) {
  const auto capacity = [](const std::string& rows, DecimalMark mark = DecimalMark::detect) {
    return value(read_text("a.csv", "source;target;capacity\n" + rows, {.decimal_mark = mark}),
                 "node:a", "node:b");
  };
  EXPECT_TRUE(mentions(error_of([&] { capacity("a;b;1,200\n"); }),
                       "line 2: the capacity '1,200' is ambiguous"));
  EXPECT_TRUE(mentions(error_of([&] { capacity("a;b;1.200\n"); }), "--decimal-mark"));
  EXPECT_EQ(capacity("a;b;1,200\n", DecimalMark::point), "1200");
  EXPECT_EQ(capacity("a;b;1,200\n", DecimalMark::comma), "1.2");
  EXPECT_EQ(capacity("a;b;1,200\nb;c;0,5\n"), "1.2");
  EXPECT_EQ(capacity("a;b;1.200\nb;c;0,5\n"), "1200");
  EXPECT_EQ(value(read_text("a.csv", header + "1,a,b,1.200\n"), "node:a", "node:b"), "1.2");
}

TEST(EdgeTable, ErrorsNameTheLineAndTheCause) {
  const auto error = [](const std::string& rows) {
    return read_error("a.csv", header + "1,a,b,1\n" + rows);
  };
  EXPECT_TRUE(mentions(error("2,a,b,NaN\n"), "line 3: the capacity 'NaN' is not a number"));
  EXPECT_TRUE(mentions(error("2,a,b,12 34\n"), "is not a number"));
  EXPECT_TRUE(mentions(error("2,a,b\n"), "line 3: the capacity is blank"));
  EXPECT_TRUE(mentions(error("2,,b,1\n"), "line 3: the source is blank"));
  EXPECT_TRUE(mentions(error("2,a,b,1,200\n"), "line 3: has 5 cells"));
  EXPECT_TRUE(mentions(error("2,\"a,b,1\n"), "line 3: a quote is never closed"));
  EXPECT_TRUE(mentions(error("2,a,b,9e18\n"), "too large"));
  EXPECT_TRUE(mentions(read_error("a.csv", "fruit,price\nfig,1\n"), "fruit, price"));
  EXPECT_TRUE(
      mentions(read_error("a.csv", "source,target,capacity,Capacity\na,b,1,2\n"), "two columns"));
  EXPECT_TRUE(mentions(read_error("a.csv", header), "no edge"));
}

TEST(EdgeTable, RoundingIsReported) {
  const Dataset dataset = read_text("a.csv", header + "1,a,b,1e15\n2,b,c,0.1234567\n");
  EXPECT_EQ(value(dataset, "node:a", "node:c"), "0.123");
  EXPECT_TRUE(mentions(dataset.findings.sentences().at(0), "off by less than 0.001"));
}

TEST(EdgeTable, ALineDrawnBackwardsIsTurnedRound) {
  const Dataset dataset = read_text("a.csv",
                                    "source,target,capacity,wkt\na,b,1,\"LINESTRING(0 0,1 0)\"\n"
                                    "b,c,1,\"LINESTRING(3 3,2 2,2 1,1 0)\"\n");
  const Polyline expected{{1, 0}, {2, 1}, {2, 2}, {3, 3}};
  EXPECT_EQ(dataset.drawing().polyline(dataset.network(), forward_dart(planar::Edge{1})), expected);
}

TEST(Dimacs, BringsItsOwnTerminals) {
  const Dataset dataset =
      read_text("a.max", "c a path\r\np max 3 2\r\nn 1 s\r\nn 3 t\r\n\r\na 1 2 5\r\na\t2\t3\t4");
  EXPECT_EQ(planar::solve(dataset.prepared, dataset.default_terminals).value, 4);
}

TEST(Dimacs, RefusesWhatDoesNotMatchItsHeader) {
  EXPECT_TRUE(mentions(read_error("a.max", "p max 2 2\na 1 2 5\n"), "announces 2 arcs but has 1"));
  EXPECT_TRUE(mentions(read_error("a.max", "p max 2 1\na 1 2 5\na 1 2 5\n"),
                       "line 3: there are more arcs"));
  EXPECT_TRUE(mentions(read_error("a.max", "p max 2 1\na 1 3 5\n"), "line 2: the node '3'"));
  EXPECT_TRUE(mentions(read_error("a.max", "p max 2 1\na 1 2 1 200\n"), "'200' follows"));
  EXPECT_TRUE(mentions(read_error("a.max", "p max 1000000000000 1\n"), "past the limit"));
}

TEST(Dimacs, AnnouncedNodesCostNoMemory) {
  EXPECT_EQ(read_text("a.max", "p max 400000000 1\na 1 400000000 5\n").network().node_count(), 2U);
}

TEST(Tables, ABlankIdIsNeverAnotherRows) {
  const Dataset dataset =
      read_text("a.csv", "id,source,target,capacity\n2,s,t,5\n,s,t,7\n,s,t,1\nrow-2,s,t,1\n");
  EXPECT_EQ(dataset.id(Edge{0}), "2");
  EXPECT_EQ(dataset.id(Edge{1}), "row-row-2");
  EXPECT_EQ(dataset.id(Edge{2}), "3");
  EXPECT_EQ(count_of(dataset, "blank_ids"), 1);
}

}  // namespace
}  // namespace planarflow::test
