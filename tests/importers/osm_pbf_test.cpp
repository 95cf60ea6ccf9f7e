// The ways in which the PBF format may write one street.
#include <cstdint>
#include <string>
#include <vector>

#include <protozero/pbf_writer.hpp>

#include "support/layer_files.hpp"
#include "support/networks.hpp"

namespace planarflow::test {
namespace {

std::string bytes_field(int number, const std::string& bytes) {
  std::string field;
  protozero::pbf_writer(field).add_bytes(number, bytes);
  return field;
}

std::string number_field(int number, std::uint64_t value) {
  std::string field;
  protozero::pbf_writer(field).add_uint64(number, value);
  return field;
}

enum class ListForm { packed, unpacked, in_pieces };

std::string list_field(int number, const std::vector<std::uint64_t>& values, ListForm form) {
  std::string field;
  protozero::pbf_writer writer(field);
  if (form == ListForm::packed) writer.add_packed_uint64(number, values.begin(), values.end());
  for (const std::uint64_t& value : values) {
    if (form == ListForm::unpacked) writer.add_uint64(number, value);
    if (form == ListForm::in_pieces) writer.add_packed_uint64(number, &value, &value + 1);
  }
  return field;
}

std::string file_block(const std::string& type, const std::string& blob) {
  const std::string header = bytes_field(1, type) + number_field(3, blob.size());
  return std::string(3, '\0') + static_cast<char>(header.size()) + header + blob;
}

std::string file_header(const std::string& feature = "DenseNodes") {
  return file_block("OSMHeader",
                    bytes_field(1, bytes_field(4, "OsmSchema-V0.6") + bytes_field(4, feature)));
}

std::string texts_of_a_street(const std::string& name) {
  std::string texts;
  for (const std::string& text :
       std::vector<std::string>{"", "highway", "trunk", "lanes", "6", "name", name})
    texts += bytes_field(1, text);
  return bytes_field(1, texts);
}

/// Way 7, over the nodes 1, 2 and 3. Signed numbers are doubled, and each adds to the one before.
std::string way_group(ListForm form) {
  return bytes_field(
      2, bytes_field(3, number_field(1, 7) + list_field(2, {1, 3, 5}, form) +
                            list_field(3, {2, 4, 6}, form) + list_field(8, {2, 2, 2}, form)));
}

std::string dense_nodes(const std::vector<std::uint64_t>& steps, ListForm form) {
  return bytes_field(
      2, list_field(1, steps, form) + list_field(8, steps, form) + list_field(9, steps, form));
}

std::string street_block(ListForm form = ListForm::packed, const std::string& name = "Ring") {
  return texts_of_a_street(name) + bytes_field(2, dense_nodes({2, 2, 2}, form)) + way_group(form);
}

std::string raw_data(const std::string& block) {
  return file_block("OSMData", bytes_field(1, block));
}

std::string street_in(const std::string& file) {
  return both_ways(read_text("a.pbf", file), "1", "3");
}

TEST(PbfForms, AListMayBeUnpackedOrInPieces) {
  for (const ListForm form : {ListForm::packed, ListForm::unpacked, ListForm::in_pieces})
    EXPECT_EQ(street_in(file_header() + raw_data(street_block(form))), "6000/6000");
}

TEST(PbfForms, ThePiecesOfAMessageAreOne) {
  const std::string nodes =
      dense_nodes({2}, ListForm::packed) + dense_nodes({2, 2}, ListForm::packed);
  EXPECT_EQ(street_in(file_header() + raw_data(bytes_field(2, nodes) + texts_of_a_street("Ring") +
                                               way_group(ListForm::packed) + bytes_field(1, ""))),
            "6000/6000");
}

TEST(PbfForms, PlainNodesHaveTheGranularityAndOffsetsOfTheirBlock) {
  std::string nodes;
  for (const std::uint64_t twice : {2, 4, 6})
    nodes +=
        bytes_field(1, number_field(1, twice) + number_field(8, twice) + number_field(9, twice));
  const Dataset dataset = read_text(
      "a.pbf",
      file_header() + raw_data(texts_of_a_street("Ring") + bytes_field(2, nodes) +
                               way_group(ListForm::unpacked) + number_field(17, 1'000'000) +
                               number_field(19, 40'000'000'000) + number_field(20, 7'000'000'000)));
  const planar::Point end = dataset.drawing().position(dataset.nodes_with_id("3").front());
  EXPECT_NEAR(end.x, 7.003, 1e-9);
  EXPECT_NEAR(end.y, 40.003, 1e-9);
}

TEST(PbfForms, ALongTextIsCut) {
  EXPECT_EQ(
      street_in(file_header() + raw_data(street_block(ListForm::packed, std::string(3000, 'n')))),
      "6000/6000");
}

TEST(PbfBlocks, ThoseOfOtherTypesAreSkippedButAMisspeltOneIsDamage) {
  const std::string index = file_block("TileIndex", "anything") + file_block("Mark", "");
  const std::string data = raw_data(street_block());
  EXPECT_EQ(street_in(index + file_header() + index + file_header() + data + index), "6000/6000");
  EXPECT_TRUE(
      mentions(read_error("a.pbf", file_header() + data + file_block("OSMDatb", "x")), "damaged"));
  EXPECT_TRUE(mentions(read_error("a.pbf", file_header("Wormholes") + data),
                       "needs the feature 'Wormholes'"));
}

TEST(PbfBlocks, MayBePackedByAnyMethod) {
  const Folder folder;
  const std::string block = street_block();
  const auto by = [&](const std::string& program, const std::string& extension) {
    return contents(packed(folder.write("block", block), program, extension));
  };
  // Each of these two holds the block as it is, after a head that gives its length.
  const std::string lz4 = std::string{'\xF0', static_cast<char>(block.size() - 15)} + block;
  const std::string zstd = std::string("\x28\xB5\x2F\xFD\x20") + static_cast<char>(block.size()) +
                           static_cast<char>(block.size() << 3U | 1U) +
                           static_cast<char>(block.size() >> 5U) + '\0' + block;
  for (const std::string& data :
       {bytes_field(4, by("xz", ".xz")), bytes_field(5, by("bzip2", ".bz2")), bytes_field(6, lz4),
        bytes_field(7, zstd)}) {
    for (const std::string& other : {number_field(2, block.size()), number_field(15, 1)})
      EXPECT_EQ(street_in(file_header() + file_block("OSMData", other + data)), "6000/6000");
    EXPECT_TRUE(mentions(
        read_error("a.pbf", file_header() + file_block("OSMData", number_field(2, 9) + data)),
        "cannot be unpacked"));
  }
}

}  // namespace
}  // namespace planarflow::test
