// Text in other encodings than UTF-8 gives the right names, and a warning where it was guessed.
#include <filesystem>
#include <memory>

#include "planarflow/side_tables.hpp"
#include "support/layer_files.hpp"
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

const std::string edge_header = "source,target,capacity\n";

std::string encoded(const std::string& text, const char* encoding) {
  const std::unique_ptr<char, decltype(&VSIFree)> bytes(CPLRecode(text.c_str(), "UTF-8", encoding),
                                                        VSIFree);
  return bytes.get();
}

std::string warnings_of(const Dataset& dataset) {
  return fmt::to_string(fmt::join(dataset.findings.sentences(), "\n"));
}

/// Two lines in a row, with these names as their ids.
std::string two_named_lines(const std::string& first, const std::string& second) {
  return layer({feature(R"("capacity":5,"id":")" + first + '"', "[[0,0],[100,0]]"),
                feature(R"("capacity":5,"id":")" + second + '"', "[[100,0],[200,0]]")});
}

TEST(Encodings, AFewWesternAccentsAreWindows1252) {
  for (const std::string name : {"Köln", "Città", "Grüße", "üß", "éé", "São João", "ÇÃO",
                                 "Hyvinkää", "l’été", "Île", "Nº 5", "€", "Fróðá"}) {
    const Dataset dataset = read_text("a.csv", encoded(edge_header + name + ",b,5\n", "CP1252"));
    EXPECT_EQ(dataset.id(planar::Node{0}), name);
    EXPECT_TRUE(mentions(warnings_of(dataset), "windows-1252"));
    EXPECT_TRUE(mentions(warnings_of(dataset), "--encoding"));
  }
}

TEST(Encodings, OtherAlphabetsAreDetected) {
  for (const auto& [name, encoding] : {std::pair("Тверская улица", "CP1251"),
                                       {"Λεωφόρος Βασιλίσσης Σοφίας", "CP1253"},
                                       {"東京の青山通りとみなとみらい", "SHIFT_JIS"},
                                       {"서울특별시 강남구 테헤란로", "EUC-KR"}}) {
    const Dataset dataset = read_text("a.csv", encoded(edge_header + name + ",b,5\n", encoding));
    EXPECT_EQ(dataset.id(planar::Node{0}), name);
    EXPECT_EQ(count_of(dataset, "guessed_encoding"), 1);
  }
}

TEST(Encodings, TheOptionOverrulesAGuessButNotAMark) {
  const std::string table = edge_header + "Łódź,b,5\n";
  for (const std::string& bytes : {encoded(table, "CP1250"), "\uFEFF" + table}) {
    const Dataset dataset = read_text("a.csv", bytes, {.encoding = "windows-1250"});
    EXPECT_EQ(dataset.id(planar::Node{0}), "Łódź");
    EXPECT_EQ(warnings_of(dataset), "");
  }
  EXPECT_TRUE(mentions(read_error("a.csv", table, {.encoding = "klingon"}), "no encoding"));
  EXPECT_TRUE(mentions(read_error("a.csv", edge_header + "\xF6,b,5\n", {.encoding = "utf-8"}),
                       "is not valid utf-8"));
}

TEST(Encodings, StrayBytesLeaveTheRestOfUtf8Alone) {
  const Dataset dataset = read_text("a.csv", edge_header + "Köln,Zürich,5\nx\xE9,x\xE8,7\n");
  EXPECT_EQ(both_ways(dataset, "Köln", "Zürich"), "5/0");
  EXPECT_EQ(both_ways(dataset, "x%XE9", "x%XE8"), "7/0");
  EXPECT_EQ(count_of(dataset, "stray_bytes"), 1);
  EXPECT_TRUE(mentions(warnings_of(dataset), "line 3"));
}

TEST(Encodings, GeoJsonIsGuessedFromAllItsValues) {
  const std::string bytes = encoded(two_named_lines("Яр", "Ленинградский проспект"), "CP1251");
  const Dataset guessed = read_text("a.geojson", bytes);
  EXPECT_EQ(guessed.id(planar::Edge{0}), "Яр");
  EXPECT_TRUE(mentions(warnings_of(guessed), "windows-1251"));
  const Dataset named = read_text("a.geojson", bytes, {.encoding = "windows-1251"});
  EXPECT_EQ(named.id(planar::Edge{0}), "Яр");
  EXPECT_EQ(warnings_of(named), "");
}

TEST(Encodings, AShapefileIsGuessedUnlessItDeclaresItsCodePage) {
  constexpr std::size_t language_offset = 29;
  constexpr char ansi = 87;
  for (const auto& [name, encoding] :
       {std::pair("Ленинградский проспект", "CP1251"), {"Große Straße", "CP1252"}}) {
    const Folder folder;
    const std::string path = saved_as(folder.write("a.geojson", two_named_lines(name, "b")),
                                      folder / "a.shp", std::string("-lco ENCODING=") + encoding);
    const auto expect_guesses = [&, wanted = name](int count, const ReadOptions& options) {
      const Dataset dataset = planarflow::read(path, options);
      EXPECT_EQ(dataset.id(planar::Edge{0}), wanted);
      EXPECT_EQ(count_of(dataset, "guessed_encoding"), count) << wanted;
    };
    expect_guesses(0, {});
    std::filesystem::remove(folder / "a.cpg");
    for (const char language : {'\0', ansi}) {
      std::string table = contents(folder / "a.dbf");
      table[language_offset] = language;
      folder.write("a.dbf", table);
      expect_guesses(1, {});
      expect_guesses(0, {.encoding = encoding});
    }
  }
}

TEST(Encodings, AnAnsiShapefileIsNotTakenForUtf8ByChance) {
  const Folder folder;
  const std::string lines = folder.write("a.geojson", two_named_lines("Schloß\u00A0Weg", "«Fuß»"));
  const Dataset dataset = planarflow::read(saved_as(lines, folder / "a.shp", ""));
  EXPECT_EQ(dataset.id(planar::Edge{0}), "Schloß\u00A0Weg");
  EXPECT_EQ(dataset.id(planar::Edge{1}), "«Fuß»");
}

TEST(Encodings, ALongTableKeepsItsFirstGuess) {
  std::string text = "from,to\nЛенинградский проспект,Тверская улица\n";
  for (int row = 0; row < 30'000; ++row) text += "node:a,node:b\n";
  const Folder folder;
  PairsFile pairs(folder.write("a.csv", encoded(text + "Юг,b\n", "CP1251")));
  std::string last;
  while (const auto row = pairs.next()) last = row->from;
  EXPECT_EQ(last, "Юг");
}

TEST(Encodings, ALongTableOfPairsIsReadWholeAndCountsItsLines) {
  constexpr int rows = 50'000;
  std::string text = "from;to\r\n";
  for (int row = 0; row < rows; ++row) text += fmt::format("Köln {};\"a\r\nb\"\r\n", row);
  const Folder folder;
  PairsFile pairs(folder.write("a.csv", text + "a;b\r\n\"x\"y;z\r\n"));
  for (int row = 0; row < rows; ++row)
    ASSERT_EQ(pairs.next().value_or(PairsFile::Row{}).from, fmt::format("Köln {}", row));
  EXPECT_EQ(pairs.next().value_or(PairsFile::Row{}).to, "b");
  EXPECT_GT(pairs.share_read(), 0.99);
  EXPECT_TRUE(mentions(error_of([&] { pairs.next(); }), "a.csv, line 100003:"));
}

}  // namespace
}  // namespace planarflow::test
