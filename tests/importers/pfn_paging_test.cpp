// Prepared files that are read block by block, as large ones are.
#include <random>
#include <thread>

#include "pfn/pfn.hpp"
#include "planar/kernel.hpp"
#include "support/pfn_seal.hpp"
#include "support/random_turns.hpp"
#include "support/streets.hpp"

namespace planarflow::test {
namespace {

Dataset read_paged(const std::string& path) {
  return read_pfn(path, "a.pfn", {}, 0);
}

/// Each of its larger arrays has several blocks.
const std::string& streets_pfn() {
  static const std::string bytes = pfn_of(streets(90));
  return bytes;
}

template <class Value>
void overwrite(std::string& bytes, std::string_view section, std::size_t index, Value value) {
  std::memcpy(bytes.data() + section_of(bytes, section).offset + index * sizeof value, &value,
              sizeof value);
}

/// What goes wrong with a file that has this item, and the right checksums.
template <class Value, class Use>
std::string forgery_error(std::string_view section, std::size_t index, Value value, Use use) {
  std::string bytes = streets_pfn();
  overwrite(bytes, section, index, value);
  seal(bytes);
  const Folder folder;
  return error_of([&] { use(read_paged(folder.write("a.pfn", bytes))); });
}

TEST(PagedPfn, AnswersAndConvertsAsItsSourceDoes) {
  const Folder folder;
  for (const planar::Point corner : {planar::Point{9, 52}, planar::Point{179.97, -17}}) {
    const Dataset source = streets(90, corner);
    const std::string path = folder.write("a.pfn", pfn_of(source));
    const Dataset paged = read_paged(path);
    ASSERT_NE(paged.network().heads().pager(), nullptr);
    EXPECT_EQ(paged.network().finite_total(), source.network().finite_total());
    EXPECT_EQ(paged.distinct_node_count(), source.distinct_node_count());
    EXPECT_EQ(value(paged, "side:west", "side:east"), value(source, "side:west", "side:east"));
    EXPECT_TRUE(pfn_of(read_paged(path)) == contents(path));
  }
}

TEST(PagedPfn, ALargeNetworkBringsItsKernel) {
  const Dataset source = streets(360);
  ASSERT_GE(source.network().edge_count(), least_edges_for_a_stored_kernel);
  const planar::Terminals sides{select(source, "side:west").nodes,
                                select(source, "side:east").nodes};
  const planar::Solution expected = solve(source.prepared, sides, {"auto:core=none"});
  const Folder folder;
  std::string bytes = pfn_of(source);
  const std::string path = folder.write("a.pfn", bytes);
  const Dataset paged = read_paged(path);
  ASSERT_NE(kernel(paged.prepared).moves.pager(), nullptr);
  for (const char* solver : {"auto", "auto:core=outer", "auto:core=inner"}) {
    const planar::Solution solution = solve(paged.prepared, sides, {solver});
    EXPECT_EQ(solution.cut, expected.cut) << solver;
    EXPECT_GT(solution.stat("undone_moves"), 0) << solver;
  }

  overwrite(bytes, "kernel.edge_consumers", 0, UINT32_MAX - 1);
  seal(bytes);
  const Dataset forged = read_paged(folder.write("b.pfn", bytes));
  EXPECT_TRUE(mentions(error_of([&] { kernel(forged.prepared).consumers[0]; }), "is damaged"));
}

TEST(PagedPfn, AStoredKernelWithFlipsStillAnswers) {
  const Dataset stored =
      read_paged(PLANARFLOW_SOURCE_DIR "/tests/importers/formats/grid-v2-flips.pfn");
  const planar::Kernel& contracted = kernel(stored.prepared);
  ASSERT_GT(std::ranges::count(contracted.moves, planar::Kernel::Kind::flip,
                               &planar::Kernel::Record::kind),
            0);
  for (const Node source : stored.network().nodes()) {
    for (const Node sink : {Node{13}, Node{77}, Node{130}}) {
      if (sink == source) continue;
      const planar::Terminals ends{{source}, {sink}};
      ASSERT_EQ(solve(stored.prepared, ends, {"auto:core=inner"}).cut,
                solve(stored.prepared, ends, {"dinic"}).cut);
    }
  }
}

std::string packed_pfn_of(const Dataset& dataset) {
  std::string bytes;
  write_pfn(
      dataset, [&](std::string_view part) { bytes += part; }, 0);
  return bytes;
}

TEST(PagedPfn, PackedSectionsHoldTheSame) {
  const Folder folder;
  const std::string bytes = packed_pfn_of(streets(90));
  EXPECT_LT(bytes.size(),
            streets_pfn().size() - section_of(streets_pfn(), "darts.capacity").bytes / 2);
  EXPECT_EQ(section_of(bytes, "darts.capacity.lz4").need, PfnSection::Need::essential);
  const Dataset packed = planarflow::read(folder.write("a.pfn", bytes));
  packed.check_whole_file();
  EXPECT_TRUE(pfn_of(packed) == streets_pfn());
}

TEST(PagedPfn, AStoredFileWithPackedSectionsOpens) {
  const std::string path = PLANARFLOW_SOURCE_DIR "/tests/importers/formats/town-v2-packed.pfn";
  ASSERT_GT(section_of(contents(path), "darts.capacity.lz4").bytes, 0);
  const Dataset dataset = planarflow::read(path);
  EXPECT_EQ(value(dataset, "place:Riverside", "place:Highfield"), "3100");
  EXPECT_EQ(dataset.turns.forbidden().size(), 1);
  EXPECT_EQ(dataset.name(Edge{0}), "Old Bridge");
}

TEST(PagedPfn, DamageToAPackedSectionOrItsRecordIsNoticed) {
  const Folder folder;
  const std::string sound = packed_pfn_of(streets(40));
  std::mt19937 random(1);
  for (const auto* name : {"darts.capacity.lz4", "packing"}) {
    const PfnSection section = section_of(sound, name);
    for (int i = 0; i < 30; ++i) {
      std::string bytes = sound;
      bytes[section.offset + random() % section.bytes] ^= 0x55;
      const auto use = [&] {
        const Dataset dataset = planarflow::read(folder.write("a.pfn", bytes));
        dataset.network().capacities().span();
        dataset.check_whole_file();
      };
      EXPECT_TRUE(mentions(error_of(use), "is damaged")) << name;
    }
  }
}

TEST(PagedPfn, RulesAndChangesLeaveTheRestUnread) {
  Dataset source = streets(90);
  std::mt19937 random(1);
  source.turns = {source.network(), random_turns(source.network(), 50, random)};
  std::string bytes = pfn_of(source);
  for (const auto* name : {"darts.head", "darts.capacity"})
    bytes[section_of(bytes, name).offset] ^= 1;
  const Folder folder;
  const Dataset paged = read_paged(folder.write("a.pfn", bytes));
  EXPECT_TRUE(std::ranges::equal(paged.turns.forbidden(), source.turns.forbidden()));
  for (const Node node : source.network().nodes())
    ASSERT_EQ(paged.turns.has_rule(node), source.turns.has_rule(node));

  const auto last = id_at<Dart>(source.network().dart_count() - 1);
  const std::vector<planar::CapacityChange> changes{{last, 1}, {last, 77}};
  const planar::Network changed = paged.network().with_changes(changes);
  EXPECT_EQ(changed.capacity(last), 77);
  EXPECT_EQ(changed.capacity(reverse(last)), source.network().capacity(reverse(last)));
  EXPECT_EQ(changed.finite_total(),
            source.network().finite_total() + 77 - source.network().capacity(last));
  EXPECT_TRUE(mentions(error_of([&] { changed.capacity(Dart{0}); }), "a.pfn: is damaged"));
}

TEST(PagedPfn, AnAreaFindsAnEdgeThatOnlyBendsThroughIt) {
  const Folder folder;
  std::string table = "id,source,target,capacity,wkt\n0,a,b,1,\"LINESTRING(0 0,900 900,1 0)\"\n";
  for (int i = 1; i < 200; ++i)
    table += fmt::format("{0},{0},{1},1,\"LINESTRING({0} 5,{1} 5)\"\n", i, i + 1);
  std::string bytes = pfn_of(read_text("a.csv", table));
  const auto edges_in_the_corner = [&] {
    const Dataset dataset = planarflow::read(folder.write("a.pfn", bytes));
    std::vector<std::string> warnings;
    return TerminalSelector(dataset).edges(TerminalSpec::parse("bbox:890,890,910,910"), warnings);
  };
  EXPECT_EQ(edges_in_the_corner(), std::vector{Edge{0}});

  // As in a file whose index knows of no bends.
  overwrite(bytes, "index.reach", 0, std::int64_t{0});
  const PfnSection cells = section_of(bytes, "index.cells");
  std::fill_n(bytes.data() + cells.offset, cells.bytes, '\0');
  seal(bytes);
  EXPECT_EQ(edges_in_the_corner(), std::vector{Edge{0}});
}

TEST(PagedPfn, AStoredFileOpensEitherWay) {
  const std::string path = PLANARFLOW_SOURCE_DIR "/tests/importers/formats/town-v2-blocks.pfn";
  for (const Dataset& dataset : {planarflow::read(path), read_paged(path)}) {
    EXPECT_EQ(value(dataset, "side:west", "side:east"), "1600");
    EXPECT_EQ(value(dataset, "place:Riverside", "place:Highfield"), "3100");
    EXPECT_EQ(dataset.turns.forbidden().size(), 1);
    EXPECT_EQ(dataset.name(Edge{0}), "Old Bridge");
  }
  EXPECT_NE(read_paged(path).network().heads().pager(), nullptr);
}

TEST(PagedPfn, AFileWithoutChecksumsOfBlocksIsReadWhole) {
  const Dataset dataset = read_paged(PLANARFLOW_SOURCE_DIR "/tests/importers/formats/town-v2.pfn");
  EXPECT_EQ(dataset.network().heads().pager(), nullptr);
  EXPECT_EQ(value(dataset, "side:west", "side:east"), "1600");
}

TEST(PagedPfn, DamageShowsWhereItIsReadAndInTheWholeCheck) {
  const Folder folder;
  std::string sound = streets_pfn();
  edit_sections(sound, [&](const PfnSection& section) {
    std::string bytes = sound;
    bytes[section.offset + section.bytes - 1] ^= 1;
    const std::string path = folder.write("a.pfn", bytes);
    EXPECT_TRUE(mentions(error_of([&] { read_paged(path).check_whole_file(); }), section.key()));
  });

  std::string bytes = streets_pfn();
  for (const auto* name : {"darts.head", "darts.capacity", "nodes.darts", "nodes.position"})
    bytes[section_of(bytes, name).offset] ^= 1;
  const Dataset dataset = read_paged(folder.write("a.pfn", bytes));
  EXPECT_EQ(select(dataset, "circle:9.08,52.08,200").nodes,
            select(streets(90), "circle:9.08,52.08,200").nodes);
  for (int attempt = 0; attempt < 2; ++attempt)
    EXPECT_TRUE(mentions(error_of([&] { dataset.network().head(Dart{0}); }), "a.pfn: is damaged"));
}

TEST(PagedPfn, OutlivesItsNameButNotItsContents) {
  const Folder folder;
  const std::string path = folder.write("a.pfn", streets_pfn());
  const Dataset replaced = read_paged(path);
  std::filesystem::rename(folder.write("b.pfn", streets_pfn()), path);
  const Dataset cut_short = read_paged(path);
  const Node head = cut_short.network().head(Dart{0});
  std::filesystem::resize_file(path, 0);
  EXPECT_TRUE(pfn_of(replaced) == streets_pfn());
  EXPECT_EQ(cut_short.network().head(Dart{0}), head);
  EXPECT_TRUE(mentions(error_of([&] { pfn_of(cut_short); }), "cut short while it was in use"));
}

TEST(PagedPfn, ThreadsMayFetchAtOnce) {
  const Folder folder;
  const Dataset source = streets(300);
  const Dataset paged = read_paged(folder.write("a.pfn", pfn_of(source)));
  const auto& capacities = paged.network().capacities();
  const auto compare = [&](unsigned seed) {
    std::mt19937 random(seed);
    for (int i = 0; i < 100; ++i) {
      const std::size_t dart = random() % capacities.size();
      EXPECT_EQ(capacities[dart], source.network().capacities()[dart]);
    }
    EXPECT_TRUE(std::ranges::equal(capacities, source.network().capacities()));
  };
  const std::array threads{std::jthread(compare, 1), std::jthread(compare, 2),
                           std::jthread(compare, 3)};
}

TEST(PagedPfn, ItemsThatContradictOthersAreAMessage) {
  const auto list_darts = [](const Dataset& dataset) {
    for (const Node node : dataset.network().nodes()) dataset.network().darts_from(node);
  };
  const auto read_capacity = [](const Dataset& dataset) { dataset.network().capacity(Dart{5000}); };
  const auto read_id = [](const Dataset& dataset) { dataset.id(Node{4096}); };
  const auto find_parts = [](const Dataset& dataset) { dataset.parts_of(Node{1}); };
  for (const std::string& error :
       {forgery_error("darts.head", 5000, Node{99'999}, list_darts),
        forgery_error("darts.head", 5000, Node{0}, list_darts),
        forgery_error("nodes.darts", 5000, Dart{0}, list_darts),
        forgery_error("nodes.first_dart", 4096, std::uint32_t{0}, list_darts),
        forgery_error("nodes.first_dart", 0, std::uint32_t{1}, list_darts),
        forgery_error("darts.capacity", 5000, Capacity{1000}, read_capacity),
        forgery_error("darts.capacity", 5000, Capacity{-1}, read_capacity),
        forgery_error("nodes.id.ends", 4096, std::uint32_t{0}, read_id),
        forgery_error("nodes.by_id", 0, Node{7000}, find_parts)}) {
    EXPECT_TRUE(mentions(error, "a.pfn: is damaged"));
  }
}

// The sanitizers watch the rest.
TEST(PagedPfn, AForgedFileGivesAnAnswerOrAMessage) {
  const Folder folder;
  std::mt19937 random(1);
  std::string sound = pfn_of(streets(20));
  std::size_t refused = 0;
  edit_sections(sound, [&](const PfnSection& section) {
    for (const std::uint32_t word : {0U, 7U, 0x7FF8'0000U, 0xFFFF'FFFFU}) {
      std::string bytes = sound;
      const std::size_t at = section.offset + random() % section.bytes / sizeof word * sizeof word;
      std::memcpy(bytes.data() + at, &word, sizeof word);
      seal(bytes);
      const std::string error = error_of([&] {
        const Dataset dataset = read_paged(folder.write("a.pfn", bytes));
        value(dataset, "side:west", "point:9.018,52.01");
        pfn_of(dataset);
      });
      EXPECT_FALSE(mentions(error, "checksum"));
      refused += error == "no error" ? 0 : 1;
    }
  });
  EXPECT_GT(refused, 20);
}

}  // namespace
}  // namespace planarflow::test
