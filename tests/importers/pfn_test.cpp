#include "pfn/pfn.hpp"

#include <numeric>

#include "planar/planarity.hpp"
#include "support/facts.hpp"
#include "support/networks.hpp"
#include "support/pfn_seal.hpp"

namespace planarflow::test {
namespace {

const std::string version_1 = PLANARFLOW_SOURCE_DIR "/tests/importers/formats/town-v1.pfn";

TEST(Pfn, Version1OpensWhole) {
  const Dataset dataset = planarflow::read(version_1);
  EXPECT_EQ(value(dataset, "place:Riverside", "place:Highfield"), "3100");
  EXPECT_EQ(dataset.name(planar::Edge{0}), "Old Bridge");
  EXPECT_EQ(count_of(dataset, "turns_not_stored"), 1);
  EXPECT_EQ(dataset.unit, "veh/h");
  EXPECT_EQ(dataset.crs.definition, "EPSG:4326");
  EXPECT_EQ(crossing_lists(dataset.prepared).contacts.size(), 7);
  EXPECT_TRUE(is_plane(planarization(dataset.prepared).embedding));
}

// The sample town, with a restriction from Bridge Street onto Station Bridge.
TEST(Pfn, Version2OpensWhole) {
  const Dataset dataset =
      planarflow::read(PLANARFLOW_SOURCE_DIR "/tests/importers/formats/town-v2.pfn");
  EXPECT_EQ(value(dataset, "side:west", "side:east"), "1600");
  EXPECT_EQ(dataset.turns.forbidden().size(), 1);
  EXPECT_EQ(dataset.turn_rule_counts.front().count, 1);
  EXPECT_EQ(value(dataset, "place:Riverside", "place:Highfield"), "3100");
  EXPECT_EQ(dataset.name(planar::Edge{0}), "Old Bridge");
  EXPECT_EQ(dataset.unit, "veh/h");
  EXPECT_EQ(dataset.crs.definition, "EPSG:4326");
  EXPECT_EQ(crossing_lists(dataset.prepared).contacts.size(), 7);
  EXPECT_TRUE(is_plane(planarization(dataset.prepared).embedding));
}

/// The town, with something of its own in each member that the town leaves empty or as usual.
Dataset town_with_everything() {
  Dataset dataset = planarflow::read(town);
  dataset.turns =
      planarflow::read(PLANARFLOW_SOURCE_DIR "/tests/importers/formats/town-v2.pfn").turns;
  dataset.turn_rule_counts = {{"obeyed", 3, true}, {"ignored", 2, false}};
  dataset.crs.metres_per_unit = 0.75;
  dataset.decimals = 2;
  dataset.default_terminals = {{Node{3}, Node{1}}, {Node{2}}};
  dataset.findings.add({"placed", "A summary", "A remedy"}, "here", Point{9.5, 52.25});
  dataset.time_findings.add({"unplaced", "Another summary", "Another remedy"}, "somewhere");
  for (const AttributeKey key : edge_attributes) {
    if (key->type != Attribute::Type::real) continue;
    std::vector<double> values(dataset.feature_levels.size());
    std::iota(values.begin(), values.end(), 1 / static_cast<double>(3 + key.index()));
    dataset.set_column(key, planar::SharedArray<double>(std::move(values)));
  }
  dataset.set_column("normal_dir", dataset.feature_classes);
  dataset.set_column("span_name", dataset.feature_ids);
  return dataset;
}

// The reader and the writer follow one layout, so what that omits is missing from a file and from
// its rewriting alike. Only the source can show it.
TEST(Pfn, LosesNothingOnTheWayBack) {
  const Folder folder;
  for (const Dataset& source :
       {town_with_everything(), planarflow::read(town, {.profile = "rail"}),
        planarflow::read(version_1), read_text("a.max", "p max 2 1\nn 1 s\nn 2 t\na 1 2 0.5\n")}) {
    const std::string bytes = pfn_of(source);
    const std::string path = folder.write("a.pfn", bytes);
    for (const std::uint64_t least_paged_bytes : {least_paged_pfn_bytes, std::uint64_t{0}}) {
      const Dataset stored = read_pfn(path, "a.pfn", {}, least_paged_bytes);
      EXPECT_TRUE(are_the_same(all_facts(stored), all_facts(source))) << source.input;
      EXPECT_TRUE(pfn_of(stored) == bytes) << source.input;
    }
  }
}

TEST(Pfn, RefusesATruncatedDamagedOrNewerFile) {
  for (std::string bytes : {contents(version_1), pfn_of(planarflow::read(town))}) {
    for (const std::size_t size : {std::size_t{3}, std::size_t{24}, bytes.size() - 1})
      EXPECT_TRUE(mentions(read_error("a.pfn", bytes.substr(0, size)), "cut short"));
    for (const std::size_t at :
         {std::size_t{24}, std::size_t{31}, std::size_t{80}, bytes.size() / 4}) {
      std::string damaged = bytes;
      damaged[at] ^= 1;
      EXPECT_TRUE(mentions(read_error("a.pfn", damaged), "damaged"));
    }
    bytes[pfn_magic.size()] = 99;
    EXPECT_TRUE(mentions(read_error("a.pfn", bytes), "newer planarflow"));
  }
  EXPECT_TRUE(mentions(error_of([] { planarflow::read(version_1, {.profile = "rail"}); }),
                       "prepared already"));
}

TEST(Pfn, ChecksASectionWhenItIsFirstUsed) {
  std::string bytes = pfn_of(planarflow::read(town));
  bytes[section_of(bytes, "embedding.contacts").offset] ^= 1;
  const Dataset dataset = read_text("a.pfn", bytes);
  EXPECT_EQ(value(dataset, "place:Riverside", "place:Highfield"), "3100");
  EXPECT_TRUE(mentions(error_of([&] { crossing_lists(dataset.prepared); }), "embedding.contacts"));
}

TEST(Pfn, SkipsAnUnknownSectionUnlessTheAnswersDependOnIt) {
  const auto with_unknown = [](PfnSection::Need need) {
    std::string bytes = pfn_of(planarflow::read(town));
    edit_sections(bytes, [&](PfnSection& section) {
      if (section.name.data() != std::string_view("embedding.rotations")) return;
      section.name.front() = 'X';
      section.need = need;
    });
    seal(bytes);
    return bytes;
  };
  const Dataset dataset = read_text("a.pfn", with_unknown(PfnSection::Need::optional));
  EXPECT_TRUE(is_plane(planarization(dataset.prepared).embedding));
  EXPECT_TRUE(
      mentions(read_error("a.pfn", with_unknown(PfnSection::Need::essential)), "newer planarflow"));
}

TEST(Pfn, RotationsThatAreNotTheDrawnOnesAreAMessage) {
  for (std::string bytes : {contents(version_1), pfn_of(planarflow::read(town))}) {
    const Dataset sound = read_text("a.pfn", bytes);
    const planar::Embedding& embedding = rotations(sound.prepared);
    Node junction{0};
    while (embedding.darts_around(junction).size() < 3) junction = Node{index_of(junction) + 1};
    const auto bytes_at = [](std::span<const Dart> darts) {
      return std::string_view(reinterpret_cast<const char*>(darts.data()), darts.size_bytes());
    };
    const std::string_view all = bytes_at(embedding.rotations());
    char* const first = bytes.data() + bytes.find(all) +
                        (bytes_at(embedding.darts_around(junction)).data() - all.data());
    std::swap_ranges(first, first + sizeof(Dart), first + sizeof(Dart));
    seal(bytes);
    const Dataset forged = read_text("a.pfn", bytes);
    EXPECT_TRUE(mentions(error_of([&] { rotations(forged.prepared); }),
                         "a.pfn: is damaged: the rotations"));
  }
}

TEST(Pfn, AFileThatIsCutShortWhileInUseEndsNoProgram) {
  const Folder folder;
  const std::string old_file = folder.write("1.pfn", contents(version_1));
  const std::string new_file = folder.write("2.pfn", pfn_of(planarflow::read(town)));
  for (const std::string& path : {old_file, new_file}) {
    const Dataset dataset = planarflow::read(path);
    std::filesystem::resize_file(path, 0);
    EXPECT_EQ(value(dataset, "place:Riverside", "place:Highfield"), "3100");
    EXPECT_TRUE(mentions(error_of([&] { rotations(dataset.prepared); }),
                         path == old_file ? "no error" : "cut short while it was in use"));
  }
}

}  // namespace
}  // namespace planarflow::test
